//! The searches find what was planted.

use super::*;
use crate::budget::Budget;
use crate::formula::Atom;
use crate::number::Random;
use crate::syntax::from_text;
use alloc::vec::Vec;

fn random_vector(length: usize, random: &mut Random) -> Vec<f64> {
    (0..length).map(|_| random.within(5) as f64).collect()
}

#[test]
fn a_tolerance_counts_by_its_size_alone() {
    let fraction = |numer: i64, denom: i64| Some(Rational::new(numer.into(), denom.into()));
    for tolerance in [1e-2, -1e-2] {
        assert_eq!(fraction_near(0.33, tolerance), fraction(1, 3));
        assert_eq!(fraction_near(-2.499, tolerance), fraction(-5, 2));
    }
    assert_eq!(fraction_near(f64::NAN, 1.0).or(fraction_near(1.0, f64::INFINITY)), None);
}

#[test]
fn a_fit_reaches_a_target_in_the_cone_and_is_closest_to_one_outside() {
    let (mut random, budget) = (Random::new(1), &Budget::unlimited());
    for round in 0..100 {
        let vectors: Vec<Vec<f64>> = (0..1 + round % 9).map(|_| random_vector(6, &mut random)).collect();
        let columns: Vec<Column> = vectors.iter().map(|own| own.iter().copied().enumerate().collect()).collect();
        let mut target = if round % 2 == 0 { vec![0.0; 6] } else { random_vector(6, &mut random) };
        vectors.iter().for_each(|own| add_multiple(&mut target, random.below(3).into(), own));
        let (used, error) = non_negative_fit(&columns, 0, &target, budget).unwrap();
        used.iter().for_each(|&(index, weight)| add_multiple(&mut target, -weight, &vectors[index]));
        assert!(used.iter().all(|own| own.1 >= 0.0) && (round % 2 == 1 || error < 1e-10));
        assert!(vectors.iter().all(|own| dot(own, &target) < 1e-7), "a column would still help in round {round}");
    }
}

#[test]
fn a_program_tells_positive_quartics_from_those_with_a_zero_or_a_negative_value() {
    // Entry (i, j) of the Gram matrix adds to the coefficient of x^(i + j). The quartic is (x^2 - 1)^2 + shift.
    let solve = |shift: f64| {
        let columns = (0..9).map(|at| vec![(at / 3 + at % 3, 1.0)]).collect();
        let target = &[1.0 + shift, 0.0, -2.0, 0.0, 1.0];
        Program { orders: vec![3], columns, signed: &[], target }.solve(&Budget::unlimited()).unwrap()
    };
    assert!(matches!(solve(0.01), Some(Gram::Definite(_))));
    assert!(solve(-0.01).is_none());
    let Some(Gram::Singular(matrices, least)) = solve(0.0) else { panic!("a zero must make it singular") };
    let [square] = &matrices[0].range(least)[..] else { panic!("it is one square") };
    assert!((square[0] + square[2]).abs() < 1e-4 && square[1].abs() < 1e-4, "{square:?}");
}

#[test]
fn samples_meet_the_conditions_and_a_descent_ends_at_the_least_point() {
    let (formula, _) = from_text("x > 0 and y >= 0 and x^2 + y^2 + z^2 = 14 and x + y <= 10");
    let conditions: Vec<Atom> = formula.atoms().cloned().collect();
    let (space, budget) = (Space::new(&[0, 1, 2], &conditions, Vec::new()), &Budget::unlimited());
    let samples = space.samples(40, budget).unwrap();
    assert!(
        samples.len() == 40 && samples.iter().all(|p| p[0] > 0.0 && p[1] >= 0.0 && (dot(p, p) - 14.0).abs() < 1e-10)
    );
    let (least, point) = &space.minima(&|p| dot(p, &[-1.0, 2.0, 3.0]), 10, &samples, 4, budget).unwrap()[0];
    assert!((least + libm::sqrt(140.0)).abs() < 1e-7 && point[1].abs() < 1e-9, "{least} at {point:?}");
}
