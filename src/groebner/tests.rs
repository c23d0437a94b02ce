use alloc::vec::Vec;

use super::*;
use crate::budget::{Budget, Stop};
use crate::number::{Int, Random, Rational, Sign};
use crate::poly::tests::random_poly;
use crate::poly::{Algebra, Poly, Power, Var, exponent_of};

fn number(n: i64) -> Poly {
    Poly::constant(n.into())
}

/// The leading term, by the definition of the block order.
fn leading_term(poly: &Poly, blocks: &[Vec<Var>]) -> (Vec<Power>, Int) {
    let key = |monomial: &[Power]| -> Vec<(i64, Vec<i64>)> {
        let negated = |block: &Vec<Var>| block.iter().rev().map(|&v| -i64::from(exponent_of(monomial, v))).collect();
        blocks.iter().map(negated).map(|exponents: Vec<i64>| (-exponents.iter().sum::<i64>(), exponents)).collect()
    };
    poly.terms().max_by_key(|term| key(term.0)).map(|(monomial, n)| (monomial.to_vec(), n.clone())).unwrap()
}

fn s_polynomial(a: &Poly, b: &Poly, blocks: &[Vec<Var>]) -> Poly {
    let ((a_lead, a_number), (b_lead, b_number)) = (leading_term(a, blocks), leading_term(b, blocks));
    let common = Poly::from_terms([(a_lead.clone(), 1.into()), (b_lead.clone(), 1.into())]).monomial_content();
    (a.times_term(&b_lead, &b_number) - b.times_term(&a_lead, &a_number)).over_monomial(&common).primitive()
}

fn reduces_to_zero(mut poly: Poly, basis: &[Poly], blocks: &[Vec<Var>]) -> bool {
    while !poly.is_zero() {
        let lead = Poly::term(&leading_term(&poly, blocks).0, Int::ONE);
        let fits = |divisor: &&Poly| !lead.over_monomial(&leading_term(divisor, blocks).0).is_zero();
        let Some(divisor) = basis.iter().find(fits) else { return false };
        poly = s_polynomial(&poly, divisor, blocks);
    }
    true
}

fn is_groebner_basis(basis: &[Poly], blocks: &[Vec<Var>]) -> bool {
    let pair_reduces = |a, b| reduces_to_zero(s_polynomial(a, b, blocks), basis, blocks);
    basis.iter().enumerate().all(|(index, a)| basis[..index].iter().all(|b| pair_reduces(a, b)))
}

#[test]
fn bases_pass_buchbergers_criterion_and_keep_a_planted_zero() {
    let (random, budget) = (&mut Random::new(1), &Budget::unlimited());
    let at = |var: Var| Rational::from(i64::from(var) - 2);
    let orders = [vec![vec![3, 2, 1, 0]], vec![vec![0, 3], vec![1, 2]], vec![vec![1], vec![0], vec![3, 2]]];
    for case in 0..150 {
        let polys: Vec<Poly> = (0..2 + case % 2).map(|_| random_poly(random, 4, 1, 3, 50)).collect();
        let polys: Vec<Poly> = polys.iter().map(|p| p - &Poly::constant(p.evaluate(at).floor())).collect();
        let blocks = &orders[case % 3];
        let found = basis(&polys, blocks, budget).unwrap();
        assert!(is_groebner_basis(&found, blocks));
        assert!(polys.iter().all(|poly| reduces_to_zero(poly.clone(), &found, blocks)));
        assert!(found.iter().all(|poly| poly.evaluate(at).is_zero()));
        // The reduced basis is unique, whatever generates the ideal.
        assert_eq!(basis(&basis(&polys, &[], budget).unwrap(), blocks, budget).unwrap(), found);
        let other = random_poly(random, 5, 3, 6, 9);
        let remainder = normal_form(&other, &found, blocks, budget).unwrap();
        assert_eq!(remainder.evaluate(at).sign(), other.evaluate(at).sign());
        assert_eq!(normal_form(&(&other * &polys[0] + &other), &found, blocks, budget).unwrap(), remainder);
    }
}

#[test]
fn the_cyclic_five_roots_are_seventy() {
    let algebra = &Algebra::unlimited();
    let run = |start: Var, length: Var| (start..start + length).fold(number(1), |run, var| run * Poly::var(var % 5));
    let mut polys: Vec<Poly> = (1..5).map(|length| Poly::sum((0..5).map(|start| run(start, length)))).collect();
    polys.push(run(0, 5) - number(1));
    let unknowns = vec![0, 1, 2, 3, 4];
    let found = basis(&polys, core::slice::from_ref(&unknowns), &algebra.budget).unwrap();
    assert_eq!(Segment::generic(&found, &unknowns, algebra).unwrap().solution_count(), Ok(70));
}

#[test]
fn degenerate_inputs_and_limits() {
    let (budget, x, y) = (&Budget::unlimited(), Poly::var(0), Poly::var(1));
    assert_eq!(basis(&[Poly::zero()], &[], budget), Ok(vec![]));
    assert_eq!(basis(&[number(-3)], &[], budget), Ok(vec![number(1)]));
    assert_eq!(basis(&[&x * &y - number(1), x.clone()], &[], budget), Ok(vec![number(1)]));
    assert_eq!(saturation(&[&x * &x * &y], &x, budget), Ok(vec![y.clone()]));
    let tower = [&y - &Poly::var_power(0, 20_000), &y * &y];
    assert!(matches!(basis(&tower, &[vec![1]], budget), Err(Stop::Limit(_))));
    assert!(matches!(basis(&[Poly::var_power(0, 1 << 16)], &[], budget), Err(Stop::Limit(_))));
}

#[test]
fn the_segment_of_each_point_specialises_to_a_basis() {
    let (random, algebra) = (&mut Random::new(2), &Algebra::unlimited());
    let (budget, blocks) = (&algebra.budget, [vec![3, 2]]);
    for case in 0..25 {
        let polys: Vec<Poly> = (0..2 + case % 2).map(|_| random_poly(random, 4, 1, 3, 2)).collect();
        for point in (0..9).map(|code| [code / 3 - 1, code % 3 - 1].map(Rational::from)) {
            let at = |p: &Poly| p.specialize(0, &point[0], budget).unwrap().specialize(1, &point[1], budget).unwrap();
            let expected = basis(&polys.iter().map(at).collect::<Vec<_>>(), &blocks, budget).unwrap();
            let mut ideal = polys.clone();
            let segment = loop {
                let segment = Segment::generic(&basis(&ideal, &blocks, budget).unwrap(), &blocks[0], algebra).unwrap();
                match segment.leading_factors.iter().find(|factor| at(factor).is_zero()) {
                    Some(factor) => ideal.push(factor.clone()),
                    None => break segment,
                }
            };
            let on_segment = segment.vanishing.iter().all(|poly| at(poly).is_zero());
            assert_eq!(on_segment, expected != [number(1)]);
            let special: Vec<Poly> = segment.basis.iter().map(at).collect();
            assert!(!on_segment || is_groebner_basis(&special, &blocks));
            assert!(!on_segment || basis(&special, &blocks, budget).unwrap() == expected);
        }
    }
}

#[test]
fn hermite_forms_and_norms_match_known_solutions() {
    let (random, algebra) = (&mut Random::new(3), &Algebra::unlimited());
    let (a, x, y) = (Poly::var(0), Poly::var(1), Poly::var(2));
    // The solutions are x in {1 / a, 1} and y in {x, a}: they collide for a = 1 and a = -1.
    let polys = [(&a * &x - number(1)) * (&x - &number(1)), (&y - &x) * (&y - &a)];
    let segment = Segment::generic(&basis(&polys, &[vec![2, 1]], &algebra.budget).unwrap(), &[2, 1], algebra).unwrap();
    for _ in 0..20 {
        let h = random_poly(random, 3, 2, 3, 2);
        let mut quotient = Quotient::new(&segment, core::slice::from_ref(&h), &algebra.budget).unwrap();
        let (element, trace) = (quotient.element(&h).unwrap(), quotient.trace_form().unwrap());
        let form = quotient.weighted(&[trace], &element).unwrap().remove(0);
        let (coefficients, norm) = (quotient.spectrum(&form).unwrap().coefficients, quotient.norm(&element).unwrap());
        for a in [-2, -1, 1, 2].map(Rational::from) {
            let xs = [&Rational::from(1) / &a, Rational::from(1)];
            let mut points: Vec<_> = xs.iter().flat_map(|x| [x, &a].map(|y| [&a, x, y])).collect();
            points.sort();
            points.dedup();
            let values: Vec<Sign> = points.iter().map(|at| h.evaluate(|var| at[var as usize].clone()).sign()).collect();
            assert_eq!(norm.evaluate(|_| a.clone()).is_zero(), values.contains(&Sign::Zero));
            let mut signs = vec![Sign::Positive];
            signs.extend(coefficients.iter().map(|coefficient| coefficient.evaluate(|_| a.clone()).sign()));
            let rank = signs.iter().rposition(|&sign| sign != Sign::Zero).unwrap();
            assert_eq!(rank, values.iter().filter(|&&sign| sign != Sign::Zero).count());
            signs.retain(|&sign| sign != Sign::Zero);
            let variations = signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
            assert_eq!(variations, values.iter().filter(|&&sign| sign == Sign::Positive).count());
        }
    }
}

#[test]
fn the_univariate_representation_has_the_planted_solutions() {
    let (algebra, mut random) = (&Algebra::unlimited(), Random::new(5));
    let (x, y) = (Poly::var(0), Poly::var(1));
    for _ in 0..40 {
        // A grid, so that no coordinate tells its points apart, with repeated lines and a pair of complex ones.
        let [xs, ys] = [(); 2].map(|()| (0..1 + random.below(3)).map(|_| random.within(2)).collect::<Vec<i64>>());
        let lines = |form: &Poly, values: &[i64]| values.iter().fold(Poly::one(), |all, &v| all * (form - &number(v)));
        let (slope, complex) = (random.within(1), &x * &x * number(random.below(2).into()) + number(1));
        let system = [lines(&x, &xs) * complex, lines(&(&y - &(&x * &number(slope))), &ys)];
        let basis = basis(&system, &[vec![0, 1]], &algebra.budget).unwrap();
        let solutions = Univariate::of(&basis, &[0, 1], 30, algebra).unwrap().unwrap();
        let value = |poly: &Poly, root: &crate::algebraic::Point| {
            root.settle(algebra).unwrap();
            let [above, below] =
                solutions.ratio(poly, &Poly::one()).unwrap().map(|own| own.evaluate(|_| root.rational().unwrap()));
            above / below
        };
        let roots = solutions.real_solutions(algebra).unwrap();
        let mut found: Vec<_> = roots.iter().map(|root| [&x, &y, &(&x * &y)].map(|poly| value(poly, root))).collect();
        let point = |a: i64, b: i64| [a, b + slope * a, a * (b + slope * a)].map(Rational::from);
        let mut planted: Vec<_> = xs.iter().flat_map(|&a| ys.iter().map(move |&b| point(a, b))).collect();
        found.sort();
        planted.sort();
        planted.dedup();
        assert_eq!(found, planted, "{system:?}");
    }
    let curve = basis(&[&x * &y], &[vec![0, 1]], &algebra.budget).unwrap();
    assert!(Univariate::of(&curve, &[0, 1], 30, algebra).unwrap().is_none());
}

#[test]
fn a_basis_that_is_interrupted_many_times_is_the_same() {
    let orders = [vec![vec![3, 2, 1, 0]], vec![vec![0, 3], vec![1, 2]], vec![vec![1], vec![0], vec![3, 2]]];
    let mut stops = 0;
    for seed in crate::formula::random::cases(150) {
        let (random, budget) = (&mut Random::new(seed), &Budget::unlimited());
        let polys: Vec<Poly> = (0..2 + seed % 2).map(|_| random_poly(random, 4, 1, 3, 9)).collect();
        let blocks = &orders[seed as usize % 3];
        let (mut resumed, mut slice) = (Buchberger::new(&polys, blocks, budget).unwrap(), 50);
        let found = loop {
            match budget.within(slice, || resumed.finish(budget)).unwrap() {
                Some(found) => break found,
                None => (slice, stops) = (slice + 3 + slice / 32, stops + 1),
            }
        };
        assert_eq!(found, basis(&polys, blocks, budget).unwrap(), "{seed}");
    }
    assert!(stops > 3000);
}
