//! The turns. Reductions that never hurt come first. No plan wins on all that is left, so several take turns with
//! growing slices of work; solved blocks, resultants and factors carry over from one turn to the next.

use super::answer::polish;
use super::commentary::why_simpler;
use super::options::{Feature, Method, Options};
use super::retry::Retry;
use super::rule::{Call, Context, FIRST_SLICE, Plan};
use super::step::Step;
use super::strategy::plans;
use super::walk::{walk, work_remembered};
use crate::budget::{Result, Stop};
use crate::formula::{Atom, Formula};
use crate::poly::Algebra;
use alloc::vec::Vec;

/// Guessing gives up early where it does not fit, so it can have more than the other plans.
const SHARE_OF_GUESSING: u64 = 4;
/// A system of equations that outlasts this slice has left the other plans with a decomposition that seldom ends.
const MAX_SLICE_SHARED_EVENLY: u64 = 9 * FIRST_SLICE;
const MAX_SHARE: u64 = 9;
const MAX_ATOMS_GUESSED: usize = 60;
/// What simplifying and reducing may take before guessing has its first turn.
const REDUCING_SLICE: u64 = 8_000_000;
/// A plan that spends its turn on solving parts of the problem is on its way, and gets up to so many turns in a row.
const MAX_TURNS_IN_A_ROW: u32 = 3;

#[derive(Clone, Debug)]
pub struct Answer {
    pub formula: Formula,
    /// Empty unless [`Options::explain`] is set.
    pub steps: Vec<Step>,
}

/// If the deadline passes while the answer is being shortened, it is returned as it stands, and the budget says so.
pub fn eliminate(formula: &Formula, options: &Options, algebra: &Algebra) -> Result<Answer> {
    let call = Call::new(options, walk);
    let plain = Context::new(&call, Plan::Reduce, algebra);
    let assumption = solve(&options.assume, &Formula::TRUE, &plain)?;
    call.steps.borrow_mut().clear();
    let formula = match assumption {
        Formula::FALSE => Formula::FALSE,
        _ => solve(formula, &assumption, &plain.knowing(&assumption))?,
    };
    Ok(Answer { formula, steps: call.steps.take() })
}

fn solve(formula: &Formula, assumption: &Formula, context: &Context) -> Result<Formula> {
    let (budget, mut guessing) = (context.budget(), Guessing::new(formula, context));
    let mut slice = REDUCING_SLICE;
    // Even simplifying can take longer than a certificate.
    let reduced = loop {
        let slice_or_all = if guessing.is_on { slice } else { u64::MAX };
        if let Some(reduced) = context.attempt(slice_or_all, || reduce(formula, context))? {
            break reduced;
        }
        if let Some(answer) = guessing.take_turn(slice)? {
            return polish(&answer, assumption, 0, context);
        }
        slice = slice.saturating_mul(10);
    };
    if reduced.is_quantifier_free() {
        let was_shorter = formula.is_quantifier_free() && formula.atom_count() < reduced.atom_count();
        return polish(if was_shorter { formula } else { &reduced }, assumption, budget.done(), context);
    }
    let first_step = context.call.steps.borrow().len();
    let (answer, slice) = take_turns(&reduced, &mut guessing, context)?;
    let retry = Retry { posed: formula, reduced: &reduced, first_step, assumption, context };
    let answer = polish(&retry.if_constant(answer)?, assumption, budget.done(), context)?;
    retry.by_each_plan(answer, slice)
}

fn reduce(formula: &Formula, context: &Context) -> Result<Formula> {
    context.budget().enter("simplifying");
    let simplified = context.simplify(formula)?;
    if context.call.options.explain {
        context.record("simplification", why_simpler(formula, &simplified, context), formula, &simplified);
    }
    walk(&simplified, context)
}

/// The plan [`Plan::Guess`] starts from the formula as it was posed, since the reductions hide its symmetry and its
/// radicals.
struct Guessing<'a> {
    posed: &'a Formula,
    context: Context<'a>,
    is_on: bool,
}

impl<'a> Guessing<'a> {
    fn new(posed: &'a Formula, context: &Context<'a>) -> Self {
        let is_wanted = context.uses(Feature::Guesses) && context.call.options.method == Method::Auto;
        let fits =
            !posed.is_quantifier_free() && posed.atom_count() <= MAX_ATOMS_GUESSED && posed.free_vars().len() <= 1;
        Guessing { posed, context: context.following(Plan::Guess), is_on: is_wanted && fits }
    }

    /// With an answer, its steps take the place of all others.
    fn take_turn(&mut self, slice: u64) -> Result<Option<Formula>> {
        let (work, steps) = (slice.saturating_mul(SHARE_OF_GUESSING), &self.context.call.steps);
        let other_steps = steps.borrow().len();
        match self.is_on.then(|| self.context.attempt(work, || walk(self.posed, &self.context))) {
            Some(Ok(Some(answer))) => {
                steps.borrow_mut().drain(..other_steps);
                return Ok(Some(answer));
            }
            Some(Err(Stop::Limit(_))) => self.is_on = false,
            Some(Err(stop)) => return Err(stop),
            None | Some(Ok(None)) => {}
        }
        Ok(None)
    }
}

/// The first answer that any plan finds, and the slice that it needed. A guess counts as needing the most.
fn take_turns(formula: &Formula, guessing: &mut Guessing, context: &Context) -> Result<(Formula, u64)> {
    let (mut plans, mut slice) = (plans(context.call.options.method).to_vec(), FIRST_SLICE);
    if let [only] = plans[..] {
        let start = context.budget().done();
        let answer = walk(formula, &context.following(only))?;
        return Ok((answer, context.budget().done() - start));
    }
    let is_system = formula.atoms().all(Atom::is_equation);
    loop {
        for plan in plans.clone() {
            let is_favourite = plan == Plan::Groebner && is_system;
            let share = if is_favourite { (slice / MAX_SLICE_SHARED_EVENLY).clamp(1, MAX_SHARE) } else { 1 };
            match take_turn(formula, slice.saturating_mul(share), &context.following(plan)) {
                Ok(Some(answer)) => return Ok((answer, slice)),
                Ok(None) => {}
                // One plan's degrees may explode where another's do not.
                Err(Stop::Limit(_)) if plans.len() > 1 => plans.retain(|&other| other != plan),
                Err(stop) => return Err(stop),
            }
        }
        slice = slice.saturating_mul(3);
        if let Some(answer) = guessing.take_turn(slice)? {
            return Ok((answer, u64::MAX));
        }
    }
}

fn take_turn(formula: &Formula, work: u64, context: &Context) -> Result<Option<Formula>> {
    for _ in 0..MAX_TURNS_IN_A_ROW {
        let remembered = work_remembered(context);
        let answer = context.attempt(work, || walk(formula, context))?;
        if answer.is_some() || work_remembered(context) - remembered < work / 3 {
            return Ok(answer);
        }
    }
    Ok(None)
}
