use super::*;
use crate::number::{Int, Random, Rational, Sign};
use crate::poly::tests::random_poly;
use crate::poly::{Algebra, Poly, UPoly};
use alloc::vec::Vec;

fn number(n: i64) -> Poly {
    Poly::constant(n.into())
}

fn roots(base: &Point, poly: &Poly, var: u32, algebra: &Algebra) -> Vec<Point> {
    base.roots(poly, var, algebra).unwrap().unwrap_or_default()
}

#[test]
fn planted_roots_are_found_once_each_and_in_order() {
    let (random, algebra) = (&mut Random::new(1), &Algebra::unlimited());
    for _ in 0..200 {
        let denom = Int::from(1 + i64::from(random.below(4))).pow([1, 1, 80][random.below(3) as usize]);
        let offset = &denom * &random.within(1).into();
        let mut planted: Vec<Rational> = (0..1 + random.below(8))
            .map(|_| Rational::new(&offset + &random.within(9).into(), denom.clone()))
            .collect();
        let linear = |value: &Rational| Poly::var(0).scale(value.denom()) - Poly::constant(value.numer().clone());
        let poly = planted.iter().fold(Poly::var_power(0, 2) + number(1), |product, value| product * linear(value));
        planted.sort();
        planted.dedup();
        let found = roots(&Point::origin(), &poly, 0, algebra);
        found.iter().for_each(|root| root.settle(algebra).unwrap());
        assert_eq!(found.iter().filter_map(Point::rational).collect::<Vec<_>>(), planted);
    }
}

#[test]
fn nested_radicals_satisfy_their_identities() {
    let algebra = &Algebra::unlimited();
    let [a, b, c, d] = [0, 1, 2, 3].map(Poly::var);
    let radicands = [number(2), number(3), &a * &b * number(2) + number(5), number(6)];
    let point = (0..4).fold(Point::origin(), |base, var| {
        roots(&base, &(Poly::var_power(var, 2) - &radicands[var as usize]), var, algebra).pop().unwrap()
    });
    let sign = |poly: Poly| point.sign_of(&poly, algebra).unwrap();
    assert_eq!(sign(&a + &b - &c), Sign::Zero);
    assert_eq!(sign(&a * &b - &d), Sign::Zero);
    assert_eq!(sign(&a * &b + &d), Sign::Positive);
    assert_eq!(sign((&a + &b - &c).scale(&Int::from(10).pow(200)) - number(1)), Sign::Negative);
    let sum = RealAlgebraic::of(point.base(), algebra).unwrap();
    assert_eq!(sum.polynomial, UPoly::new([1, 0, -10, 0, 1].map(Int::from).to_vec()));
    assert!((sum.to_f64() - 3.146_264_369_941_972).abs() < 1e-15);
}

#[test]
fn roots_over_a_tower_merge_as_products_say() {
    let (random, algebra) = (&mut Random::new(2), &Algebra::unlimited());
    let mut merged = 0;
    for _ in 0..150 {
        let first = roots(&Point::origin(), &random_poly(random, 1, 3, 3, 4), 0, algebra);
        let second: Vec<Point> =
            first.iter().flat_map(|base| roots(base, &random_poly(random, 2, 2, 4, 3), 1, algebra)).collect();
        for base in second.iter().take(2) {
            let [f, g] = [(); 2].map(|()| random_poly(random, 3, 2, 3, 3));
            let Some(together) = base.roots(&(&f * &f * &g), 2, algebra).unwrap() else { continue };
            let mut fiber = Fiber::new(base, 2);
            fiber.roots(&f, algebra).unwrap();
            fiber.roots(&g, algebra).unwrap();
            assert_eq!(together.len(), fiber.points().len());
            for (root, same) in together.iter().zip(fiber.points()) {
                assert_eq!(root.sign_of(&(&f * &g), algebra), Ok(Sign::Zero));
                assert!(root.compare(same, algebra).unwrap().is_eq());
                let alone = RealAlgebraic::of(root, algebra).unwrap();
                assert_eq!(root.sign_of(&alone.polynomial.to_poly(2), algebra), Ok(Sign::Zero));
                assert!(root.compare_with_rational(&alone.low, algebra).unwrap().is_ge());
                assert!(root.compare_with_rational(&alone.high, algebra).unwrap().is_le());
                merged += 1;
            }
        }
    }
    assert!(merged > 100);
}

#[test]
fn a_nullified_polynomial_has_the_roots_of_its_residue() {
    let algebra = &Algebra::unlimited();
    let [x, y, z] = [0, 1, 2].map(Poly::var);
    let two = &x * &x - number(2);
    let base = roots(&Point::origin(), &two, 0, algebra)[0].with(1, Rational::ZERO);
    let poly = &two * &z + y * (&z - &number(3));
    assert!(base.roots(&poly, 2, algebra).unwrap().is_none());
    let found = Fiber::new(&base, 2).roots(&poly, algebra).unwrap();
    assert_eq!(
        found.iter().map(|root| RealAlgebraic::of(root, algebra).unwrap()).collect::<Vec<_>>(),
        [Rational::from(3).into()]
    );
}

#[test]
fn planted_multiple_roots_over_irrational_points_keep_their_order_and_identity() {
    for seed in crate::formula::random::cases(48) {
        let (random, algebra) = (&mut Random::new(seed), &Algebra::unlimited());
        let [a, b, y, z] = [0, 1, 2, 3].map(Poly::var);
        let first = roots(&Point::origin(), &(&a * &a - number(2)), 0, algebra).swap_remove(seed as usize % 2);
        // The second definition is reducible over the first for some seeds, and has a double root for others.
        let second = [&b * &b - &a - number(2), &b * &b - number(8), (&b - &a) * (&b - &a) * (&b * &b - number(3))];
        let mut bases = roots(&first, &second[seed as usize % 3], 1, algebra);
        let base = bases.swap_remove(random.below(bases.len() as u32) as usize);
        let (mut poly, mut planted) = (if seed % 5 == 0 { &y * &y + &a * &a } else { &a - &number(1) }, Vec::new());
        while poly.degree(2) < 3 + seed as u32 % 4 {
            let mut value = Poly::sum([number(1), a.clone(), b.clone()].map(|unit| unit * number(random.within(1))));
            if random.below(8) == 0 {
                value = number(0);
            }
            let scale = Int::from(2).pow([0, 0, 0, 40][random.below(4) as usize]);
            let factor = (&y - &value).scale(&scale) - number(if scale.is_one() { 0 } else { 1 });
            poly = poly * factor.pow(1 + random.below(3), &algebra.budget).unwrap();
            planted.push(factor);
        }
        // Zero is set aside before the others are isolated, so their brackets may hold it.
        if seed % 4 == 1 {
            poly = poly * &y;
            planted.push(y.clone());
        }
        let mut fiber = Fiber::new(&base, 2);
        let ranked: Vec<Point> =
            planted.iter().map(|factor| fiber.roots(factor, algebra).unwrap()[0].clone()).collect();
        // Each use starts from the brackets as they were found, before another has narrowed them.
        let found = || roots(&base, &poly, 2, algebra);
        assert_eq!(found().len(), fiber.points().len(), "{seed}");
        for (index, expected) in fiber.points().iter().enumerate() {
            let root = || found().swap_remove(index);
            for other in 0..fiber.points().len() {
                assert_eq!(root().compare(&found()[other], algebra), Ok(index.cmp(&other)), "{seed}");
                assert_eq!(root().compare(&fiber.points()[other], algebra), Ok(index.cmp(&other)), "{seed}");
                assert_eq!(root().compare_with_root(&poly, other, algebra), Ok(index.cmp(&other)), "{seed}");
            }
            for (factor, zero) in planted.iter().zip(&ranked) {
                assert_eq!(
                    root().sign_of(factor, algebra).unwrap().cmp(&Sign::Zero),
                    index.cmp(&zero.rank()),
                    "{seed}"
                );
            }
            let [own, plain] = [&root(), expected].map(|point| RealAlgebraic::of(point, algebra).unwrap());
            assert_eq!(own.polynomial, plain.polynomial, "{seed}");
            assert!(own.low <= plain.high && plain.low <= own.high, "{seed}");
            // The root serves as a coordinate, with a definition that need not be square-free.
            let above = roots(&root(), &((&z - &y) * (&z - &y) * (&z - &y - number(1))), 3, algebra);
            assert_eq!(above.len(), 2, "{seed}");
            assert_eq!(RealAlgebraic::of(&above[0], algebra).unwrap().polynomial, plain.polynomial, "{seed}");
        }
    }
}
