//! Least and greatest values. Any feasible point bounds the optimum, so only the values beyond it are examined.

use super::instance::{against, fixed};
use super::{Assignment, find_instance, intervals};
use crate::algebraic::RealAlgebraic;
use crate::budget::{Result, Stop};
use crate::formula::Formula;
use crate::number::Signs;
use crate::poly::{Algebra, Var};

#[derive(Clone, Debug)]
pub enum Optimum {
    Attained(RealAlgebraic, Assignment),
    Approached(RealAlgebraic),
    Unbounded,
    Infeasible,
}

/// The least `value` that `formula` allows, and where it is attained, the values of `vars` there.
pub fn minimize(formula: &Formula, value: Var, vars: &[Var], algebra: &Algebra) -> Result<Optimum> {
    optimize(formula, value, vars, true, algebra)
}

/// The greatest `value`; see [`minimize`].
pub fn maximize(formula: &Formula, value: Var, vars: &[Var], algebra: &Algebra) -> Result<Optimum> {
    optimize(formula, value, vars, false, algebra)
}

fn optimize(formula: &Formula, value: Var, vars: &[Var], is_least: bool, algebra: &Algebra) -> Result<Optimum> {
    let lost = Stop::Internal("a solution was lost");
    let others = formula.free_vars().into_iter().filter(|&var| var != value);
    let values = Formula::exists(others, formula.clone());
    let Some([(_, first)]) =
        find_instance(&values, &[value], algebra)?.and_then(|found| <[_; 1]>::try_from(found).ok())
    else {
        return Ok(Optimum::Infeasible);
    };
    let beyond = if is_least {
        against(value, Signs::LE, &first.high.ceil().into())
    } else {
        against(value, Signs::GE, &first.low.floor().into())
    };
    let mut spans = intervals(&Formula::and([values, beyond]), value, algebra)?.into_iter();
    let end = if is_least {
        spans.next().map(|span| (span.from, span.includes_from))
    } else {
        spans.next_back().map(|span| (span.to, span.includes_to))
    };
    Ok(match end.ok_or(lost)? {
        (None, _) => Optimum::Unbounded,
        (Some(best), false) => Optimum::Approached(best),
        (Some(best), true) => {
            let there = Formula::exists([value], fixed(formula, value, &best, algebra)?);
            Optimum::Attained(best, find_instance(&there, vars, algebra)?.ok_or(lost)?)
        }
    })
}
