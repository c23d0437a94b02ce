//! A point where a formula holds, by descent on the inequality that is hardest to meet.

use super::model::{Model, cases};
use super::slice::Slice;
use crate::algebraic::RealAlgebraic;
use crate::budget::Result;
use crate::cad::{self, Order};
use crate::formula::Formula;
use crate::number::Rational;
use crate::numeric::relative_value;
use crate::poly::{Algebra, Var};
use alloc::vec::Vec;

const MOST_CASES: usize = 16;
const SAMPLES: usize = 60;
const STARTS: usize = 5;
/// A minimum below this may be negative for all that floats can tell.
const DOUBTFUL: f64 = 1e-9;
/// The simplest points come first.
const SHARES: [f64; 4] = [0.1, 1e-3, 1e-7, 1e-13];
/// For the variables that equations and radicals determine.
const COMPLETING_WORK: u64 = 1_500_000;

/// Exact values for all the variables, at which the formula holds. `None` says nothing.
pub fn point(formula: &Formula, algebra: &Algebra) -> Result<Option<Vec<(Var, RealAlgebraic)>>> {
    algebra.budget.spend(4 * formula.weight())?;
    for case in cases(formula, MOST_CASES).filter(|_| formula.is_quantifier_free()).unwrap_or_default() {
        if let Some(mut values) = in_conjunction(&case, algebra)? {
            let idle: Vec<Var> =
                formula.free_vars().into_iter().filter(|&v| values.iter().all(|own| own.0 != v)).collect();
            values.extend(idle.into_iter().map(|var| (var, Rational::ZERO.into())));
            return Ok(Some(values));
        }
    }
    Ok(None)
}

fn in_conjunction(formula: &Formula, algebra: &Algebra) -> Result<Option<Vec<(Var, RealAlgebraic)>>> {
    let Some(mut model) = Model::of(formula) else { return Ok(None) };
    let Some((goal, _)) = model.take_goal() else { return Ok(None) };
    let (space, budget, mut tried) = (model.space(), &algebra.budget, Vec::new());
    let samples = space.samples(SAMPLES, budget)?;
    let mut minima =
        space.minima(&|point| relative_value(&goal, point), goal.weight() / 2, &samples, STARTS, budget)?;
    minima.retain(|minimum| minimum.0 < DOUBTFUL);
    // A descent runs off to the worst point, but the first sample that will do is a plainer one.
    let plain = samples.iter().find(|point| relative_value(&goal, point) < DOUBTFUL);
    for point in plain.into_iter().chain(minima.iter().map(|minimum| &minimum.1)) {
        for slice in SHARES.map(|share| Slice::at(point, &model, share, false)) {
            if tried.contains(&slice) {
                continue;
            }
            let rest = slice.of(formula, budget)?;
            let complete = || {
                let Some(found) = cad::find_point(&rest, &Order::candidate(&rest, 0), algebra)? else {
                    return Ok(None);
                };
                let exact = found.iter().map(|(var, own)| Ok((*var, RealAlgebraic::of(own, algebra)?)));
                exact.collect::<Result<Vec<_>>>().map(Some)
            };
            if let Some(Some(mut values)) = budget.within(COMPLETING_WORK, complete)? {
                values.extend(slice.values.into_iter().map(|(var, value)| (var, value.into())));
                return Ok(Some(values));
            }
            tried.push(slice);
        }
    }
    Ok(None)
}
