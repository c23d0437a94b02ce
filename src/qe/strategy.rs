//! The strategy. Reductions that never hurt come first. No method wins on all that is left, so several plans take
//! turns with growing slices of work; solved blocks, resultants and factors carry over from one turn to the next.

use super::block::Block;
use super::solver::{Shared, Solver};
use super::{Answer, Feature, Method, Options, cgs, substitution, symmetry};
use crate::budget::{Result, Stop};
use crate::cad::{self, Order};
use crate::formula::Formula;
use crate::poly::Algebra;
use crate::simplify::minimise;

/// What to do with a block that no reduction fits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Plan {
    /// Leave it.
    Reduce,
    /// CAD, inner quantifiers and all.
    Decompose,
    /// Inside out: split cases and substitute linear roots, then CAD.
    Linear,
    /// Inside out: split cases and substitute linear and quadratic roots, then CAD.
    Quadratic,
    /// Inside out: CGS-QE on every conjunction with an equation, and otherwise as `Quadratic`.
    Groebner,
}

impl Plan {
    /// Dividing by a polynomial raises degrees, and the other plans make good use of the equation as it stands.
    pub fn substitutes(self) -> bool {
        matches!(self, Plan::Linear | Plan::Quadratic)
    }
}

/// About five milliseconds.
const FIRST_SLICE: u64 = 1_000_000;
/// An answer that needed larger slices than this stands as it is.
const MAX_SLICE_RETRIED: u64 = 30_000_000;
const MAX_READABLE_ATOMS: usize = 12;
/// The longer the answer, the more work a shorter one is worth.
const RETRY_WORK_PER_ATOM: u64 = 1_500_000;
const MAX_RETRY_WORK: u64 = 100_000_000;

pub fn eliminate(formula: &Formula, options: &Options, algebra: &Algebra) -> Result<Answer> {
    let shared = Shared::new(options);
    let plain = Solver {
        algebra,
        shared: &shared,
        plan: Plan::Reduce,
        context: Formula::TRUE,
        moves_free_vars: true,
        squarings: 0,
    };
    let assumption = plain.solve(&options.assume, &Formula::TRUE)?;
    shared.steps.borrow_mut().clear();
    let formula = if assumption == Formula::FALSE {
        Formula::FALSE
    } else {
        plain.knowing(&assumption).solve(formula, &assumption)?
    };
    Ok(Answer { formula, steps: shared.steps.take() })
}

impl Solver<'_> {
    fn plans(&self) -> &'static [Plan] {
        match self.shared.options.method {
            Method::Auto => &[Plan::Linear, Plan::Quadratic, Plan::Decompose, Plan::Groebner],
            Method::Cgs => &[Plan::Groebner],
            Method::Vs => &[Plan::Quadratic],
            Method::Cad => &[Plan::Decompose],
        }
    }

    fn solve(&self, formula: &Formula, assumption: &Formula) -> Result<Formula> {
        let budget = &self.algebra.budget;
        budget.enter("simplifying");
        let simplified = self.simplify(formula)?;
        self.record("simplification", formula, &simplified);
        let reduced = self.walk(&simplified)?;
        if reduced.is_quantifier_free() {
            let shortest = if formula.is_quantifier_free() && formula.atom_count() < reduced.atom_count() {
                formula
            } else {
                &reduced
            };
            return self.polish(shortest, assumption, budget.done());
        }
        let first_step = self.shared.steps.borrow().len();
        let (answer, slice) = self.take_turns(&reduced)?;
        let answer = self.polish(&answer, assumption, budget.done())?;
        if slice > MAX_SLICE_RETRIED { Ok(answer) } else { self.retry(&reduced, answer, first_step, assumption) }
    }

    /// The first answer that any plan finds, and the slice that it needed.
    fn take_turns(&self, formula: &Formula) -> Result<(Formula, u64)> {
        let (mut plans, mut slice) = (self.plans().to_vec(), FIRST_SLICE);
        loop {
            for plan in plans.clone() {
                match self.attempt(slice, || self.following(plan).walk(formula)) {
                    Ok(Some(answer)) => return Ok((answer, slice)),
                    Ok(None) => {}
                    // One plan's degrees may explode where another's do not.
                    Err(Stop::Limit(_)) if plans.len() > 1 => plans.retain(|&other| other != plan),
                    Err(stop) => return Err(stop),
                }
            }
            slice = slice.saturating_mul(3);
        }
    }

    /// The quickest way need not give the shortest answer, least of all where a symmetry split the free variables'
    /// space into cases. So a long answer earns each plan a last turn without such symmetries.
    fn retry(&self, formula: &Formula, mut best: Formula, first_step: usize, assumption: &Formula) -> Result<Formula> {
        for &plan in self.plans().iter().rev() {
            if best.atom_count() <= MAX_READABLE_ATOMS {
                break;
            }
            self.shared.forget_answers();
            let steps = self.shared.steps.borrow_mut().split_off(first_step);
            let work = (RETRY_WORK_PER_ATOM * best.atom_count() as u64).min(MAX_RETRY_WORK);
            let direct = Solver { moves_free_vars: false, ..self.following(plan) };
            match self.attempt(work, || direct.walk(formula)) {
                Ok(Some(answer)) if answer.atom_count() < best.atom_count() => {
                    best = self.polish(&answer, assumption, 0)?
                }
                Ok(_) | Err(Stop::Limit(_)) => drop(self.shared.steps.borrow_mut().splice(first_step.., steps)),
                Err(stop) => return Err(stop),
            }
        }
        Ok(best)
    }

    /// Solves a block that no reduction fits.
    pub(super) fn solve_block(&self, block: &Block) -> Result<Formula> {
        if self.plan != Plan::Decompose && !block.body.is_quantifier_free() {
            let body = self.each_part(&block.body, &|solver, part| solver.shortened(part))?;
            if body != block.body {
                return self.walk(&block.over(body));
            }
        }
        if self.plan == Plan::Reduce {
            return Ok(block.formula());
        }
        if let Some(answer) = self.by_symmetry_of_free_vars(block)? {
            return Ok(answer);
        }
        if self.plan != Plan::Decompose {
            if let Some(cases) = block.cases(true) {
                return self.proceed(block, ("case distinction", cases));
            }
            if self.plan == Plan::Groebner
                && let Some(step) = cgs::best_move(block, self)?
            {
                return self.proceed(block, step);
            }
            self.algebra.budget.enter("virtual substitution");
            if let Some(step) = substitution::best_move(block, self, if self.plan == Plan::Linear { 1 } else { 2 })? {
                return self.proceed(block, step);
            }
            if self.may_square(block)
                && let Some(step) = symmetry::lower_bound_power(self, block, true)?
            {
                return self.having_squared(true).proceed(block, step);
            }
        }
        self.by_decomposition(block)
    }

    /// Solves a part of the problem and shortens the result, which is about to be worked on again.
    pub(super) fn shortened(&self, part: &Formula) -> Result<Formula> {
        let start = self.algebra.budget.done();
        let result = self.walk(part)?;
        if !result.is_quantifier_free() || result.atom_count() <= 2 || !self.uses(Feature::Minimisation) {
            return Ok(result);
        }
        let work = FIRST_SLICE / 2 + 2 * (self.algebra.budget.done() - start);
        minimise(&result, &self.context, self.rules(true), work, self.algebra)
    }

    /// The paper's OtherQE.
    pub fn eliminate_without_cgs(&self, formula: &Formula) -> Result<Formula> {
        self.following(Plan::Quadratic).eliminate(formula)
    }

    /// True only if a little work shows that the formula holds nowhere in the context.
    pub fn is_empty(&self, formula: &Formula) -> Result<bool> {
        let simplified = self.simplify(formula)?;
        let search = || cad::find_point(&simplified, &Order::candidate(&simplified, 1), self.algebra);
        Ok(simplified == Formula::FALSE
            || simplified.is_quantifier_free() && matches!(self.attempt(FIRST_SLICE / 2, search)?, Some(None)))
    }
}
