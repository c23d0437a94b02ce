//! Least and greatest values. Three ways take turns: the set of all values, the set of their bounds, which is what
//! searches and certificates can find, and the critical points.

use super::line::intervals_over;
use super::objective::Objective;
use super::{Assignment, eliminate, find_instance, intervals};
use crate::algebraic::RealAlgebraic;
use crate::budget::{Result, Stop};
use crate::constants::Constants;
use crate::critical::{self, Least};
use crate::formula::{Formula, Span, against, fixed};
use crate::number::{Rational, Signs};
use crate::poly::{Algebra, Var};
use alloc::vec::Vec;
use core::cell::OnceCell;

const FIRST_SLICE: u64 = 4_000_000;
const LOST: Stop = Stop::Internal("a solution was lost");

/// `None` if it does not fit.
type Way<'a> = &'a dyn Fn() -> Result<Option<Optimum>>;

#[derive(Clone, Debug)]
pub enum Optimum {
    Attained(RealAlgebraic, Assignment),
    Approached(RealAlgebraic),
    Unbounded,
    Infeasible,
}

/// The least `value` that `formula` allows, and where it is attained, the values of `vars` there.
pub fn minimize(formula: &Formula, value: Var, vars: &[Var], algebra: &Algebra) -> Result<Optimum> {
    Problem { formula, value, vars, is_least: true, algebra }.solve()
}

/// The greatest `value`; see [`minimize`].
pub fn maximize(formula: &Formula, value: Var, vars: &[Var], algebra: &Algebra) -> Result<Optimum> {
    Problem { formula, value, vars, is_least: false, algebra }.solve()
}

pub(super) struct Problem<'a> {
    pub formula: &'a Formula,
    pub value: Var,
    pub vars: &'a [Var],
    pub is_least: bool,
    pub algebra: &'a Algebra,
}

impl Problem<'_> {
    fn solve(&self) -> Result<Optimum> {
        let objective = Objective::of(self.formula, self.value, self.vars, &self.algebra.budget)?;
        let Some(objective) = objective else { return self.by_values() };
        let known = OnceCell::new();
        let by_values = || self.by_values().map(Some);
        let by_critical_points = || self.by_critical_points(&objective);
        let by_bounds = || self.by_bounds(&objective, &known).map(Some);
        let mut ways: Vec<(Way, u64)> = vec![(&by_values, 1), (&by_critical_points, 4), (&by_bounds, 4)];
        let mut slice = FIRST_SLICE;
        loop {
            for (way, share) in core::mem::take(&mut ways) {
                match self.algebra.budget.within(slice.saturating_mul(share), way) {
                    Ok(Some(Some(optimum))) => return Ok(optimum),
                    Ok(None) => ways.push((way, share)),
                    Ok(Some(None)) => {}
                    Err(Stop::Limit(_)) if share > 1 => {}
                    Err(stop) => return Err(stop),
                }
            }
            slice = slice.saturating_mul(5);
        }
    }

    /// The end of the spans on the side of the optimum, and whether it belongs to them.
    fn best_end(&self, mut spans: Vec<Span>) -> Option<(Option<RealAlgebraic>, bool)> {
        match self.is_least {
            true => spans.into_iter().next().map(|span| (span.from, span.includes_from)),
            false => spans.pop().map(|span| (span.to, span.includes_to)),
        }
    }

    /// Any feasible point bounds the optimum, so only the values beyond it are examined.
    pub fn by_values(&self) -> Result<Optimum> {
        let Problem { formula, value, vars, is_least, algebra } = *self;
        let mut formulas = [formula.clone()];
        let first_unused = vars.iter().chain([&value]).map(|var| var + 1).fold(formula.unused_var(), Var::max);
        let constants = Constants::extract(&mut formulas, first_unused, algebra)?;
        let others = formulas[0].free_vars().into_iter().filter(|&var| var != value && !constants.contains(var));
        let values = Formula::exists(others, formulas[0].clone());
        let definition = constants.definition(algebra)?;
        let pinned = |formula: Formula| {
            Formula::exists(
                constants.numbers().iter().map(|constant| constant.0),
                Formula::and([definition.clone(), formula]),
            )
        };
        let Some([(_, first)]) =
            find_instance(&pinned(values.clone()), &[value], algebra)?.and_then(|found| <[_; 1]>::try_from(found).ok())
        else {
            return Ok(Optimum::Infeasible);
        };
        let beyond = if is_least {
            against(value, Signs::LE, &first.high.ceil().into())
        } else {
            against(value, Signs::GE, &first.low.floor().into())
        };
        let spans = intervals_over(&Formula::and([values, beyond]), value, &constants, algebra)?;
        Ok(match self.best_end(spans).ok_or(LOST)? {
            (None, _) => Optimum::Unbounded,
            (Some(best), false) => Optimum::Approached(best),
            (Some(best), true) => {
                let there = pinned(Formula::exists([value], fixed(&formulas[0], value, &best, algebra)?));
                Optimum::Attained(best, find_instance(&there, vars, algebra)?.ok_or(LOST)?)
            }
        })
    }

    /// `known` keeps the values that can be beaten for a later turn.
    pub fn by_bounds(&self, objective: &Objective, known: &OnceCell<Formula>) -> Result<Optimum> {
        let Problem { value, vars, is_least, algebra, .. } = *self;
        let reached = |signs: Signs| objective.compared(value, if is_least { signs } else { -signs }, &algebra.budget);
        let find_beaten = || {
            let beaten = reached(Signs::LT)?;
            eliminate(&Formula::exists(beaten.free_vars().into_iter().filter(|&var| var != value), beaten), algebra)
        };
        let beaten = known.get().cloned().map_or_else(find_beaten, Ok)?;
        let best = match self.best_end(intervals(known.get_or_init(|| beaten), value, algebra)?) {
            None => return Ok(Optimum::Infeasible),
            Some((None, _)) => return Ok(Optimum::Unbounded),
            Some((Some(best), _)) => best,
        };
        Ok(match find_instance(&fixed(&reached(Signs::LE)?, value, &best, algebra)?, vars, algebra)? {
            Some(point) => Optimum::Attained(best, point),
            None => Optimum::Approached(best),
        })
    }

    pub fn by_critical_points(&self, objective: &Objective) -> Result<Option<Optimum>> {
        let ([case], algebra) = (&objective.cases[..], self.algebra) else { return Ok(None) };
        let refutes = |claim: &Formula| {
            Ok(eliminate(&Formula::exists(claim.free_vars(), claim.clone()), algebra)? == Formula::FALSE)
        };
        let above = if self.is_least { case.above.clone() } else { -&case.above };
        for quotient in [[above.clone(), case.below.clone()], [-&above, -&case.below]] {
            if let Some(least @ Least { is_attained: true, .. }) =
                critical::least(&quotient, &case.conditions, &refutes, algebra)?
            {
                let occurs = |var: Var| case.conditions.mentions(var) || quotient.iter().any(|poly| poly.contains(var));
                let coordinate = |&var: &Var| {
                    Ok((var, if occurs(var) { least.coordinate(var, algebra)? } else { Rational::ZERO.into() }))
                };
                let best = if self.is_least { least.value.clone() } else { least.value.negated() };
                return Ok(Some(Optimum::Attained(best, self.vars.iter().map(coordinate).collect::<Result<_>>()?)));
            }
        }
        Ok(None)
    }
}
