//! A rule's surroundings: the facts that hold, the budget, and the way to ask for a subproblem.

use crate::arrange::Arrange;
use crate::budget::{Budget, Result, Stop};
use crate::formula::Formula;
use crate::poly::{Algebra, Var};
use crate::qe::options::{Feature, Options};
use crate::qe::step::{Reason, Step};
use crate::simplify::{Rules, Simplifier, minimise};
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::any::Any;
use core::cell::RefCell;

/// A set of rows of the strategy's table, which says what each plan does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plan {
    /// The reductions alone, which may leave quantifiers.
    Reduce,
    Decompose,
    Linear,
    Quadratic,
    Groebner,
    /// Searches in floats and certificates, on the problem as it was posed. It may give up.
    Guess,
}

/// Two variables in one linear atom could double each other's degrees in turn for ever.
const MAX_DEGREE_RAISES: u8 = 2;
/// About five milliseconds.
pub const FIRST_SLICE: u64 = 1_000_000;
/// About two milliseconds.
const LEAST_SHORTENING_WORK: u64 = 500_000;

/// Eliminates the quantifiers of a simplified formula, as far as the context's plan goes.
pub type Walk = fn(&Formula, &Context) -> Result<Formula>;

/// What all the contexts of one call share.
pub struct Call<'a> {
    pub options: &'a Options,
    pub steps: RefCell<Vec<Step>>,
    walk: Walk,
    memories: RefCell<Vec<Rc<dyn Any>>>,
}

impl<'a> Call<'a> {
    pub fn new(options: &'a Options, walk: Walk) -> Self {
        Call { options, steps: RefCell::default(), walk, memories: RefCell::default() }
    }
}

#[derive(Clone)]
pub struct Context<'a> {
    pub algebra: &'a Algebra,
    pub call: &'a Call<'a>,
    plan: Plan,
    facts: Formula,
    moves_free_vars: bool,
    degree_raises: u8,
}

impl<'a> Context<'a> {
    pub fn new(call: &'a Call<'a>, plan: Plan, algebra: &'a Algebra) -> Self {
        Context { algebra, call, plan, facts: Formula::TRUE, moves_free_vars: true, degree_raises: 0 }
    }

    pub fn budget(&self) -> &'a Budget {
        &self.algebra.budget
    }

    pub fn uses(&self, feature: Feature) -> bool {
        !self.call.options.without.contains(&feature)
    }

    /// A conjunction of atoms, which may contradict each other. Results need only be right where it holds.
    pub fn facts(&self) -> &Formula {
        &self.facts
    }

    /// With the atoms among the conjuncts of `formula` as further facts.
    pub fn knowing(&self, formula: &Formula) -> Self {
        let atoms = formula.conjuncts().iter().filter(|part| part.as_atom().is_some()).cloned();
        Context { facts: Formula::and(atoms.chain([self.facts.clone()])), ..self.clone() }
    }

    /// With only the facts about `vars`, which are sorted, and in one order, so that equal contexts compare equal.
    pub fn about(&self, vars: &[Var]) -> Self {
        let is_relevant = |fact: &&Formula| fact.free_vars().iter().all(|var| vars.binary_search(var).is_ok());
        let mut facts: Vec<Formula> = self.facts.conjuncts().iter().filter(is_relevant).cloned().collect();
        facts.arrange();
        facts.dedup();
        Context { facts: Formula::and(facts), ..self.clone() }
    }

    /// For a subproblem in transformed variables, to which the facts do not apply.
    pub fn without_facts(&self) -> Self {
        Context { facts: Formula::TRUE, ..self.clone() }
    }

    pub fn plan(&self) -> Plan {
        self.plan
    }

    pub fn following(&self, plan: Plan) -> Self {
        Context { plan, ..self.clone() }
    }

    /// For a subproblem that is left to virtual substitution and CAD.
    pub fn by_general_methods(&self) -> Self {
        self.following(Plan::Quadratic)
    }

    pub fn moves_free_vars(&self) -> bool {
        self.moves_free_vars
    }

    /// Without the symmetries of free variables: while one is being undone, it would be found again.
    pub fn keeping_free_vars(&self) -> Self {
        Context { moves_free_vars: false, ..self.clone() }
    }

    /// A rule that halves one degree at the price of doubling others must ask first, and report it.
    pub fn may_raise_degrees(&self) -> bool {
        self.degree_raises < MAX_DEGREE_RAISES
    }

    pub fn having_raised_degrees(&self, has_raised: bool) -> Self {
        Context { degree_raises: self.degree_raises + u8::from(has_raised), ..self.clone() }
    }

    pub fn simplifier_rules(&self, splits_atoms: bool) -> Rules {
        Rules {
            white_box: self.uses(Feature::WhiteBox),
            intervals: self.uses(Feature::Intervals),
            linear_programs: self.uses(Feature::LinearPrograms) && !splits_atoms,
            equations: self.uses(Feature::Equations),
            splits_atoms,
        }
    }

    pub fn simplifier(&self) -> Result<Simplifier<'a>> {
        Simplifier::assuming(&self.facts, self.simplifier_rules(true), self.algebra)
    }

    /// Guessing needs the signs and the radicals as they were written, so it leaves a quantified formula alone.
    pub fn simplify(&self, formula: &Formula) -> Result<Formula> {
        if self.plan == Plan::Guess && !formula.is_quantifier_free() {
            return Ok(formula.clone());
        }
        self.simplifier()?.simplify(formula)
    }

    /// Solves a subproblem: an equivalent without quantifiers. Reductions must not ask for one.
    pub fn eliminate(&self, formula: &Formula) -> Result<Formula> {
        let answer = (self.call.walk)(&self.simplify(formula)?, self)?;
        if answer.is_quantifier_free() { Ok(answer) } else { Err(Stop::Internal("a subproblem kept a quantifier")) }
    }

    /// Like [`Context::eliminate`], for a subproblem that any plan might be the one to solve.
    pub fn eliminate_in_turns(&self, formula: &Formula) -> Result<Formula> {
        let mut slice = FIRST_SLICE;
        loop {
            for (plan, share) in [(Plan::Guess, 8), (Plan::Quadratic, 1), (Plan::Decompose, 1), (Plan::Linear, 1)] {
                if let Some(answer) = self.attempt(share * slice, || self.following(plan).eliminate(formula))? {
                    return Ok(answer);
                }
            }
            slice = slice.saturating_mul(3);
        }
    }

    /// The result of `solve`, minimised with work in proportion to its own, since it is about to be worked on again.
    pub fn shortened(&self, solve: &dyn Fn() -> Result<Formula>) -> Result<Formula> {
        let start = self.budget().done();
        let result = solve()?;
        if !result.is_quantifier_free() || result.atom_count() <= 2 || !self.uses(Feature::Minimisation) {
            return Ok(result);
        }
        let work = LEAST_SHORTENING_WORK + 2 * (self.budget().done() - start);
        minimise(&result, &self.facts, self.simplifier_rules(true), work, self.algebra)
    }

    /// Runs `task` with at most `work` units, and drops its steps if it fails.
    pub fn attempt<T>(&self, work: u64, task: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        let steps = self.call.steps.borrow().len();
        let outcome = self.budget().within(work, task);
        if !matches!(outcome, Ok(Some(_))) {
            self.call.steps.borrow_mut().truncate(steps);
        }
        outcome
    }

    /// Adds a step for `explain`. A rule's own move is recorded for it.
    pub fn record(&self, method: &'static str, reason: Reason, before: &Formula, after: &Formula) {
        self.record_assuming(&self.facts, method, reason, before, after);
    }

    pub fn record_assuming(
        &self,
        assuming: &Formula,
        method: &'static str,
        reason: Reason,
        before: &Formula,
        after: &Formula,
    ) {
        if self.call.options.explain && before != after {
            let (before, after, assuming) = (before.clone(), after.clone(), assuming.clone());
            self.call.steps.borrow_mut().push(Step { method, reason, is_negated: false, before, after, assuming });
        }
    }

    /// The call's one value of type `T`, where a rule keeps work for the next turn.
    pub fn memory<T: Default + 'static>(&self) -> Rc<T> {
        let mut memories = self.call.memories.borrow_mut();
        let known = memories.iter().find_map(|memory| memory.clone().downcast().ok());
        known.unwrap_or_else(|| {
            let memory = Rc::new(T::default());
            memories.push(memory.clone());
            memory
        })
    }
}
