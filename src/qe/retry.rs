//! The quickest way need not give the shortest answer. A long one earns two more ideas: that it may be constant, and
//! that another plan may do better.

use super::answer::polish;
use super::options::Method;
use super::rule::{Context, Particular, Plan, Reason};
use super::strategy::plans;
use super::walk::{forget_answers, walk};
use crate::budget::{Result, Stop};
use crate::formula::Formula;
use crate::number::{Random, Rational};

const MAX_READABLE_ATOMS: usize = 12;
/// The longer the answer, the more work a shorter one is worth.
const WORK_PER_ATOM: u64 = 1_500_000;
const MAX_WORK: u64 = 100_000_000;
/// An answer with both truth values at so many points is not constant.
const TRIAL_POINTS: u64 = 24;

pub struct Retry<'a> {
    pub posed: &'a Formula,
    /// What the turns began with, after so many steps.
    pub reduced: &'a Formula,
    pub first_step: usize,
    pub assumption: &'a Formula,
    pub context: &'a Context<'a>,
}

impl Retry<'_> {
    /// Conditions that stood outside the quantifiers do not count.
    fn is_long(&self, answer: &Formula) -> bool {
        let found = answer.conjuncts().iter().filter(|part| !self.reduced.conjuncts().contains(part));
        found.map(Formula::atom_count).sum::<usize>() > MAX_READABLE_ATOMS
    }

    /// A try at a shorter answer than `best`, which may run out of work or time.
    fn attempt(&self, best: &Formula, part: u64, task: &dyn Fn() -> Result<Formula>) -> Result<Option<Formula>> {
        match self.context.budget().while_time_lasts(|| self.context.attempt(work_for(best) / part, task)) {
            Err(Stop::Limit(_)) => Ok(None),
            outcome => Ok(outcome?.flatten()),
        }
    }

    /// The truth value that a long answer has everywhere, or else the answer. With its free variables bound the problem
    /// is open to certificates and to any order of variables, and may be far easier than minimising the answer.
    pub fn if_constant(&self, answer: Formula) -> Result<Formula> {
        let (context, free) = (self.context, self.posed.free_vars());
        if !self.is_long(&answer) || context.call.options.method != Method::Auto {
            return Ok(answer);
        }
        let first_step = context.call.steps.borrow().len();
        let constant = self.attempt(&answer, 1, &|| {
            let Some(truth) = truth_at_trial_points(&answer, context)? else { return Ok(answer.clone()) };
            let exception = Formula::exists(free.iter().copied(), self.posed.negate_if(truth));
            let has_exception = context.without_facts().eliminate_in_turns(&exception)?;
            Ok(if has_exception == Formula::FALSE { Formula::Const(truth) } else { answer.clone() })
        })?;
        let Some(constant @ Formula::Const(_)) = constant else {
            context.call.steps.borrow_mut().truncate(first_step);
            return Ok(answer);
        };
        let reason = Reason::new("No values of {} give the other truth value.", [Particular::list(free)]);
        context.record_assuming(self.assumption, "binding the free variables", reason, &answer, &constant);
        Ok(constant)
    }

    /// Gives each plan a last turn, without the symmetries that split the free variables' space into cases. The
    /// turns ended at `slice`, and one that is hardly longer has little hope.
    pub fn by_each_plan(&self, mut best: Formula, slice: u64) -> Result<Formula> {
        let (context, steps) = (self.context, &self.context.call.steps);
        let plans = plans(context.call.options.method);
        for &plan in plans.iter().rev() {
            if !self.is_long(&best) || work_for(&best) / 2 < slice || context.budget().was_cut_short() {
                break;
            }
            forget_answers(context);
            let steps_of_best = steps.borrow_mut().split_off(self.first_step);
            let direct = context.following(plan).keeping_free_vars();
            // The other plans end in a decomposition too, and of fewer variables.
            let part = if plan == Plan::Decompose && plans.len() > 1 { 8 } else { 1 };
            match self.attempt(&best, part, &|| walk(self.reduced, &direct))? {
                Some(answer) if answer.atom_count() < best.atom_count() => {
                    best = polish(&answer, self.assumption, 0, context)?;
                }
                _ => drop(steps.borrow_mut().splice(self.first_step.., steps_of_best)),
            }
        }
        Ok(best)
    }
}

fn work_for(answer: &Formula) -> u64 {
    (WORK_PER_ATOM * answer.atom_count() as u64).min(MAX_WORK)
}

/// `None` if it differs between them, or rests on an equation, which such points seldom meet.
fn truth_at_trial_points(answer: &Formula, context: &Context) -> Result<Option<bool>> {
    let mut truths = [false; 2];
    for seed in 0..TRIAL_POINTS {
        context.budget().spend(20 * answer.weight())?;
        let value_of = |var: u32| {
            let mut random = Random::new(seed << 32 | u64::from(var));
            let number = random.within(4);
            Rational::new(if seed % 2 == 0 { number } else { number.abs() }.into(), (1 + seed as i64 % 3).into())
        };
        truths[usize::from(answer.holds_at(value_of))] = true;
        if truths == [true; 2] {
            return Ok(None);
        }
    }
    let is_thin = |truth: bool| {
        answer.negate_if(truth).conjuncts().iter().filter_map(Formula::as_atom).any(|atom| atom.is_equation())
    };
    Ok(Some(truths[1]).filter(|&truth| !is_thin(truth)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::Algebra;
    use crate::qe::Options;
    use crate::qe::rule::Call;
    use crate::syntax::from_text;
    use alloc::vec::Vec;

    #[test]
    fn an_answer_is_constant_only_if_no_point_escapes_the_trials() {
        let (options, algebra) = (Options::default(), Algebra::unlimited());
        let call = Call::new(&options, walk);
        let (context, anywhere) = (&Context::new(&call, Plan::Reduce, &algebra), &Formula::TRUE);
        for (squared_radius, is_empty) in [("0", true), ("10^-12", false)] {
            let discs: Vec<_> = (0..13).map(|at| format!("(x - {at})^2 + (y - 1/7)^2 < {squared_radius}")).collect();
            for is_negated in [false, true] {
                let posed = &from_text(&discs.join(" or ")).0.negate_if(is_negated);
                let retry = Retry { posed, reduced: anywhere, first_step: 0, assumption: anywhere, context };
                let expected = if is_empty { Formula::Const(is_negated) } else { posed.clone() };
                assert_eq!(retry.if_constant(posed.clone()), Ok(expected));
            }
        }
    }
}
