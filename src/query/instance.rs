//! A point where a formula holds. A direct search, which stops at the first such point, takes turns with the full
//! strategy, which is better at refuting and at machine-made formulas with many variables.

use super::{Assignment, eliminate, intervals};
use crate::algebraic::{Point, RealAlgebraic};
use crate::arrange::Arrange;
use crate::budget::{Result, Stop};
use crate::cad::{self, Order};
use crate::formula::{Formula, fixed};
use crate::guess;
use crate::number::Rational;
use crate::poly::{Algebra, Var};
use alloc::vec::Vec;

const FIRST_SLICE: u64 = 1_000_000;
/// The variable orders tried for a rational point once any point is known.
const ORDERS_FOR_RATIONALS: u32 = 6;

/// Values for `vars`, which include the free variables. They have been checked against `formula`.
pub fn find_instance(formula: &Formula, vars: &[Var], algebra: &Algebra) -> Result<Option<Assignment>> {
    let open = formula.opened(formula.unused_var())?;
    let Some(values) = search(&open, algebra)? else { return Ok(None) };
    if !holds(&open, &values, algebra)? {
        return Err(Stop::Internal("a witness failed its check"));
    }
    let used = formula.free_vars();
    let value = |var: &Var| values.iter().find(|value| value.0 == *var && used.contains(var)).cloned();
    Ok(Some(vars.iter().map(|var| value(var).unwrap_or_else(|| (*var, Rational::ZERO.into()))).collect()))
}

fn search(formula: &Formula, algebra: &Algebra) -> Result<Option<Assignment>> {
    let (budget, mut slice, mut round) = (&algebra.budget, FIRST_SLICE, 0);
    let irrational = |values: &Assignment| values.iter().filter(|value| value.1.rational().is_none()).count();
    let (mut is_satisfiable, mut is_guessed) = (false, false);
    loop {
        budget.enter("searching");
        if let Some(outcome) = budget.within(slice, || directly(formula, round, algebra))? {
            let Some(mut best) = outcome else { return Ok(None) };
            for order in 0..ORDERS_FOR_RATIONALS {
                if irrational(&best) > 0 {
                    let other = budget.within(FIRST_SLICE, || directly(formula, order, algebra))?.flatten();
                    best = other.filter(|other| irrational(other) < irrational(&best)).unwrap_or(best);
                }
            }
            return Ok(Some(best));
        }
        if !is_guessed && let Some(guess) = budget.within(4 * slice, || guess::point(formula, algebra))? {
            if let Some(values) = guess {
                return Ok(Some(values));
            }
            is_guessed = true;
        }
        if !is_satisfiable {
            match budget
                .within(3 * slice, || eliminate(&Formula::exists(formula.free_vars(), formula.clone()), algebra))?
            {
                Some(Formula::FALSE) => return Ok(None),
                outcome => is_satisfiable = outcome.is_some(),
            }
        }
        if is_satisfiable && let Some(values) = budget.within(10 * slice, || one_at_a_time(formula, algebra))? {
            return Ok(Some(values));
        }
        (slice, round) = (slice.saturating_mul(3), round + 1);
    }
}

fn directly(formula: &Formula, order: u32, algebra: &Algebra) -> Result<Option<Assignment>> {
    let point = cad::find_point(formula, &Order::candidate(formula, order), algebra)?;
    point
        .map(|point| {
            point.iter().map(|(var, coordinate)| Ok((*var, RealAlgebraic::of(coordinate, algebra)?))).collect()
        })
        .transpose()
}

/// Fixes the variables of a satisfiable formula in turn, each at a value that leaves it satisfiable.
pub(super) fn one_at_a_time(formula: &Formula, algebra: &Algebra) -> Result<Assignment> {
    let (mut rest, mut values) = (formula.clone(), Vec::new());
    for var in formula.free_vars() {
        let others = Formula::exists(rest.free_vars().into_iter().filter(|&other| other != var), rest.clone());
        let mut guesses = [1, 0, 2, -1].into_iter().map(Rational::from);
        let value = loop {
            let Some(guess) = guesses.next() else {
                let members = intervals(&others, var, algebra)?.into_iter().map(|span| span.member);
                break members
                    .min_by_key(|member| member.polynomial.degree())
                    .ok_or(Stop::Internal("a solution was lost"))?;
            };
            if eliminate(&others.specialize(var, &guess, &algebra.budget)?, algebra)? == Formula::TRUE {
                break guess.into();
            }
        };
        rest = fixed(&rest, var, &value, algebra)?;
        values.push((var, value));
    }
    Ok(values)
}

/// Evaluates the formula afresh, from the values as they will be reported.
fn holds(formula: &Formula, values: &Assignment, algebra: &Algebra) -> Result<bool> {
    if !formula.is_quantifier_free() {
        let pinned =
            values.iter().try_fold(formula.clone(), |rest, (var, value)| fixed(&rest, *var, value, algebra))?;
        return Ok(eliminate(&Formula::exists(pinned.free_vars(), pinned), algebra)? == Formula::TRUE);
    }
    let mut sorted: Vec<&(Var, RealAlgebraic)> = values.iter().collect();
    sorted.arrange_by_key(|value| value.0);
    let point =
        sorted.into_iter().try_fold(Point::origin(), |point, (var, value)| value.above(&point, *var, algebra))?;
    formula.holds_at_point(&point, algebra)
}
