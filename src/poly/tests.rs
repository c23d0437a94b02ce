use super::resultant::{Collins, by_bezout, by_chain};
use super::*;
use crate::budget::Budget;
use crate::number::{Int, Random, Rational, Sign};
use alloc::vec::Vec;

/// A polynomial in the variables below `vars`, with at most `terms` terms and `degree` in each variable.
pub fn random_poly(random: &mut Random, vars: u32, degree: u32, terms: u32, range: u32) -> Poly {
    Poly::from_terms((0..terms).map(|_| {
        let monomial = (0..vars).map(|var| Power::new(var, random.below(degree + 1))).collect();
        (monomial, random.within(range).into())
    }))
}

fn varied_poly(random: &mut Random, vars: u32) -> Poly {
    let (terms, power) = (1 + random.below(6), 1 + 30 * (random.below(4) / 3));
    random_poly(random, vars, if vars == 1 { 6 } else { 2 }, terms, 9).map_numbers(|_, n| n.pow(power))
}

fn cases(seed: u64, count: u32) -> impl Iterator<Item = [Poly; 3]> {
    let mut random = Random::new(seed);
    (0..count)
        .map(move |case| [(); 3].map(|()| varied_poly(&mut random, 1 + case % 4)))
        .filter(|polys| !polys.iter().any(Poly::is_zero))
}

#[test]
fn arithmetic_commutes_with_evaluation() {
    let budget = &Budget::unlimited();
    let at = |var: Var| Rational::new((2 * i64::from(var) - 3).into(), 2.into());
    for [a, b, c] in cases(1, 300) {
        let [x, y, z] = [&a, &b, &c].map(|poly| poly.evaluate(at));
        assert_eq!((&a * &b - &c).evaluate(at), &x * &y - &z);
        assert_eq!(
            a.substitute(0, &b, budget).unwrap().evaluate(at),
            a.evaluate(|v| if v == 0 { y.clone() } else { at(v) })
        );
        assert_eq!(a.specialize(0, &at(0), budget).unwrap().evaluate(at), &x * &Rational::from(2).pow(a.degree(0)));
        assert_eq!((&a * &b).derivative(0), &a.derivative(0) * &b + &a * &b.derivative(0));
        assert_eq!(Poly::from_coefficients(0, &a.coefficients(0)), a);
        assert_eq!((&a * &b).divide(&b, budget), Ok(Some(a.clone())));
        assert!(b.is_constant() || (&a * &b + Poly::one()).divide(&b, budget) == Ok(None));
        if let Some(gap) = a.degree(0).checked_sub(b.degree(0)) {
            let (quotient, rest) = a.pseudo_divide(&b, 0, budget).unwrap();
            assert_eq!(b.leading_coefficient(0).pow(gap + 1, budget).unwrap() * &a, quotient * &b + &rest);
            assert!(rest.is_zero() || rest.degree(0) < b.degree(0));
        }
    }
}

#[test]
fn monomials_too_wide_to_pack_do_not_wrap() {
    let (random, budget) = (&mut Random::new(2), &Budget::unlimited());
    let [a, b] = [(); 2].map(|()| random_poly(random, 40, 1000, 5, 9));
    let at = |var: Var| Rational::from(1 - 2 * i64::from(var % 2));
    assert_eq!((&a * &b).evaluate(at), a.evaluate(at) * b.evaluate(at));
    assert_eq!((&a * &b).divide(&b, budget), Ok(Some(a)));
    assert!(Poly::var(0).pow(1 << 30, budget).is_err());
}

#[test]
fn gcds_hold_the_common_factor_and_leave_coprime_parts() {
    let budget = &Budget::unlimited();
    for [a, b, c] in cases(3, 300) {
        let common = gcd(&(&a * &c), &(&b * &c), budget).unwrap();
        assert_eq!(common, (gcd(&a, &b, budget).unwrap() * &c).normalized());
        let [a, b] = [a, b].map(|poly| (poly * &c).divide_exactly(&common, budget).unwrap());
        for var in a.vars().filter(|&var| b.contains(var) && a.len() + b.len() < 8) {
            assert!(gcd::by_chain(&a, &b, var, budget).unwrap().is_constant());
        }
    }
}

#[test]
fn resultants_agree_and_are_multiplicative() {
    let (algebra, budget) = (Algebra::unlimited(), &Budget::unlimited());
    for [a, b, c] in cases(4, 200).filter(|polys| polys.iter().all(|poly| poly.contains(0) && !poly.contains(3))) {
        let res = |a: &Poly, b: &Poly| resultant(a, b, 0, budget).unwrap();
        let product = &a * &b;
        let expected = res(&a, &c) * res(&b, &c);
        assert_eq!(res(&product, &c), expected);
        assert_eq!(Collins::plan(&product, &c, 0, 0).unwrap().run(&product, &c, 0, budget).unwrap(), expected);
        if product.degree(0) >= c.degree(0) {
            assert_eq!(by_chain(&product, &c, 0, budget).unwrap(), expected);
            assert_eq!(by_bezout(&product, &c, 0, budget).unwrap(), expected);
        }
        let disc = |poly: &Poly| algebra.discriminant(poly, 0).unwrap();
        assert_eq!(disc(&product), disc(&a) * disc(&b) * res(&a, &b) * res(&a, &b));
    }
}

#[test]
fn modular_subresultants_match_the_chain() {
    let (random, budget) = (&mut Random::new(6), &Budget::unlimited());
    for _ in 0..200 {
        let mut pair = [(); 2].map(|()| random_poly(random, 2, 6, 4, 3));
        pair.sort_by_key(|poly| poly.degree(1));
        let [b, a] = &pair;
        let chain = if b.contains(1) { subresultants(a, b, 1, budget).unwrap() } else { continue };
        for j in 0..b.degree(1) {
            let member = Collins::plan(a, b, 1, j).unwrap().run(a, b, 1, budget).unwrap();
            let regular = Some(&member).filter(|member| !member.coefficient(1, j).is_zero());
            assert_eq!(regular, chain.iter().find(|member| member.degree(1) == j));
        }
    }
}

#[test]
fn factoring_a_product_merges_the_factorizations() {
    for [a, b, c] in cases(5, 300) {
        let factors = |poly: &Poly| Algebra::unlimited().factors(poly).unwrap();
        let flat = |poly: &Poly| -> Vec<Poly> {
            factors(poly).powers.iter().flat_map(|(part, count)| vec![part.clone(); *count as usize]).collect()
        };
        let product = &a * &b * &c * &c;
        let mut expected = [&a, &b, &c, &c].map(flat).concat();
        expected.sort();
        assert_eq!(flat(&product), expected);
        assert_eq!(Poly::product(&expected, &Budget::unlimited()).unwrap(), product.normalized());
        assert_eq!(factors(&product).sign == Sign::Positive, product.primitive() == product.normalized());
    }
}

#[test]
fn cyclotomic_and_swinnerton_dyer_polynomials_factor() {
    let algebra = Algebra::unlimited();
    for n in 1..=60 {
        let divisors = (1..=n).filter(|d| n % d == 0).count();
        assert_eq!(algebra.factors(&(Poly::var_power(0, n) - Poly::one())).unwrap().powers.len(), divisors);
    }
    let mut poly = Poly::var(0);
    for prime in [2, 3, 5, 7, 11] {
        let shifted = poly.substitute(0, &(Poly::var(0) + Poly::var(1)), &algebra.budget).unwrap();
        poly = algebra.resultant(&shifted, &(Poly::var_power(1, 2) - Poly::constant(Int::from(prime))), 1).unwrap();
        assert!(algebra.factors(&poly).unwrap().is_irreducible());
    }
}

#[test]
fn long_products_match_sums_of_rows_and_divide_back() {
    for seed in crate::formula::random::cases(150) {
        let (random, budget) = (&mut Random::new(seed), &Budget::unlimited());
        let (vars, degree) = [(1, 40), (2, 6), (3, 3), (4, 30)][seed as usize % 4];
        let [a, b] = [(); 2].map(|()| {
            let bits = 1 + u64::from(random.below(if seed % 7 == 0 { 2000 } else { [34, 130][seed as usize / 4 % 2] }));
            let (full, terms) = ((&Int::ONE << bits) - Int::ONE, 10 + random.below(50));
            // Full digits of one sign make the largest sums.
            let number = |_: &[Power], n: &Int| if seed % 3 == 0 { full.clone() } else { full.div_floor(n) + n };
            random_poly(random, vars, degree, terms, 99).map_numbers(number)
        });
        let product = Poly::sum(a.terms().map(|(monomial, n)| b.times_term(monomial, n)));
        assert_eq!(&a * &b, product, "{seed}");
        assert_eq!(product.divide(&b, budget), Ok(Some(a.clone())), "{seed}");
        let stray = Poly::term(product.term_at(product.len() / 2).0, Int::ONE);
        // A multiple of the prime escapes the test on a line.
        let hidden = stray.scale(&i64::from(crate::number::Field::LARGEST.prime()).into());
        for wrong in [&product + &stray, &product + &hidden] {
            assert_eq!(wrong.divide(&b, budget), Ok(None), "{seed}");
        }
    }
}

#[test]
fn a_quotient_may_have_far_longer_numbers_than_its_dividend() {
    let budget = &Budget::unlimited();
    let less_one = |degree: u32| Poly::var_power(0, degree) - Poly::one();
    let [dividend, divisor] = [less_one(16), less_one(1)].map(|poly| poly.pow(40, budget).unwrap());
    let quotient = Poly::sum((0..16).map(|degree| Poly::var_power(0, degree))).pow(40, budget).unwrap();
    assert_eq!(dividend.divide(&divisor, budget), Ok(Some(quotient)));
}
