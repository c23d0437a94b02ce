//! The questions' answers on random formulas, against trying every root.

use super::*;
use crate::algebraic::Point;
use crate::formula::random::{Generator, boundary_points, cases, truth_by_roots};
use core::cmp::Ordering;

/// A formula in variable 0. Its quantified parts all bind variable 1, so that merging them would capture it.
fn random_formula(seed: u64) -> Formula {
    let mut generator = Generator::new(seed, 2, 2);
    let mut parts = vec![Generator::new(!seed, 1, 3).formula(1 + seed as u32 % 2)];
    for _ in 0..seed % 3 {
        let body = generator.formula(2);
        parts.push(generator.bind(1, body));
    }
    Formula::join(!seed.is_multiple_of(5), parts)
}

fn place(value: &RealAlgebraic, algebra: &Algebra) -> Point {
    value.above(&Point::origin(), 0, algebra).unwrap()
}

fn contains(span: &Span, point: &Point, algebra: &Algebra) -> bool {
    let is_within = |end: &Option<RealAlgebraic>, is_included: bool, inward: Ordering| {
        let order = end.as_ref().map_or(inward, |end| point.compare(&place(end, algebra), algebra).unwrap());
        order == inward || order == Ordering::Equal && is_included
    };
    is_within(&span.from, span.includes_from, Ordering::Greater)
        && is_within(&span.to, span.includes_to, Ordering::Less)
}

/// The formula's intervals, once they have been held against its truth on and between their ends.
fn checked_intervals(formula: &Formula, algebra: &Algebra) -> Vec<Span> {
    let spans = intervals(formula, 0, algebra).unwrap();
    let ends = spans.iter().flat_map(|span| span.from.iter().chain(&span.to));
    let polys: Vec<_> = ends.map(|end| end.polynomial.to_poly(0)).chain(formula.polys()).collect();
    for point in boundary_points(&polys, 1, algebra) {
        let holders = spans.iter().filter(|span| contains(span, &point, algebra)).count();
        assert_eq!(holders, usize::from(truth_by_roots(formula, &point, algebra)), "{formula:?} gave {spans:?}");
    }
    spans
}

#[test]
fn an_instance_is_found_wherever_there_is_an_interval() {
    let mut outcomes = [0; 2];
    for seed in cases(200) {
        let (formula, algebra) = (random_formula(seed), &Algebra::unlimited());
        let instance = find_instance(&formula, &[0], algebra).unwrap();
        assert_eq!(instance.is_none(), checked_intervals(&formula, algebra).is_empty(), "{formula:?}");
        for (_, value) in instance.iter().flatten() {
            assert!(truth_by_roots(&formula, &place(value, algebra), algebra), "{formula:?} at {value:?}");
        }
        outcomes[usize::from(instance.is_some())] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 20), "{outcomes:?}");
}

#[test]
fn the_optima_are_the_outermost_ends_of_the_intervals() {
    for seed in cases(200) {
        let (formula, algebra) = (random_formula(seed), &Algebra::unlimited());
        let spans = checked_intervals(&formula, algebra);
        let least = (minimize(&formula, 0, &[], algebra), spans.first().map(|span| (&span.from, span.includes_from)));
        let greatest = (maximize(&formula, 0, &[], algebra), spans.last().map(|span| (&span.to, span.includes_to)));
        for (optimum, end) in [least, greatest] {
            let agrees = match (optimum.unwrap(), end) {
                (Optimum::Infeasible, None) | (Optimum::Unbounded, Some((None, _))) => true,
                (Optimum::Attained(value, _), Some((Some(end), true)))
                | (Optimum::Approached(value), Some((Some(end), false))) => {
                    place(&value, algebra).compare(&place(end, algebra), algebra).unwrap() == Ordering::Equal
                }
                _ => false,
            };
            assert!(agrees, "{formula:?} with the intervals {spans:?}");
        }
    }
}

/// The status and the value, once the point is seen to attain it.
fn summary(optimum: Optimum, formula: &Formula, algebra: &Algebra) -> (u8, Option<Point>) {
    match optimum {
        Optimum::Attained(best, at) => {
            let values = at.iter().map(|(var, value)| (*var, value)).chain([(2, &best)]);
            let point = values.fold(Point::origin(), |point, (var, value)| value.above(&point, var, algebra).unwrap());
            assert!(formula.holds_at_point(&point, algebra).unwrap(), "{formula:?} at {at:?}");
            (0, Some(place(&best, algebra)))
        }
        Optimum::Approached(best) => (1, Some(place(&best, algebra))),
        Optimum::Unbounded => (2, None),
        Optimum::Infeasible => (3, None),
    }
}

#[test]
fn the_three_ways_to_an_optimum_agree() {
    use crate::number::Signs;
    use crate::poly::Poly;
    let mut compared = [0; 2];
    for seed in cases(120) {
        let (mut generator, algebra) = (Generator::new(seed, 2, 2), &Algebra::unlimited());
        let disc = Poly::var_power(0, 2) + Poly::var_power(1, 2) - Poly::constant(4.into());
        let bounded = if seed % 4 == 0 { Formula::TRUE } else { Formula::atom(disc, Signs::LE) };
        let divisor =
            if seed % 3 == 0 { Poly::var(0) + Poly::constant(generator.random.within(3).into()) } else { Poly::one() };
        let definition = Formula::atom(&Poly::var(2) * &divisor - generator.poly(), Signs::EQ);
        let conditions = generator.formula(1 + seed as u32 % 2);
        let formula = &Formula::and([bounded, conditions, Formula::atom(divisor, Signs::NE), definition]);
        let problem = optimum::Problem { formula, value: 2, vars: &[0, 1], is_least: seed % 5 < 3, algebra };
        let within =
            |way: &dyn Fn() -> Result<Option<Optimum>>| algebra.budget.within(10_000_000, way).unwrap().flatten();
        let Some(objective) = objective::Objective::of(formula, 2, &[0, 1], &algebra.budget).unwrap() else { continue };
        let Some(expected) = within(&|| problem.by_values().map(Some)) else { continue };
        let (status, value) = summary(expected, formula, algebra);
        let by_bounds = within(&|| problem.by_bounds(&objective, &Default::default()).map(Some));
        for (found, count) in
            [by_bounds, within(&|| problem.by_critical_points(&objective))].into_iter().zip(&mut compared)
        {
            let Some((own_status, own_value)) = found.map(|found| summary(found, formula, algebra)) else { continue };
            assert_eq!(own_status, status, "{formula:?}");
            assert!(own_value.iter().zip(&value).all(|(a, b)| a.compare(b, algebra).unwrap().is_eq()), "{formula:?}");
            *count += 1;
        }
    }
    assert!(compared[0] >= 80 && compared[1] >= 20, "{compared:?}");
}
