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
