//! The walk through a formula. Each quantified part is brought to a [`Block`] and rewritten, with the atoms around
//! it as context, until the strategy's plan has no move left.

use super::block::Block;
use super::decomposition::Attempts;
use super::strategy::Plan;
use super::{Answer, Feature, Options, Step};
use crate::Map;
use crate::arrange::Arrange;
use crate::budget::Result;
use crate::formula::{Formula, Quantifier};
use crate::poly::Algebra;
use crate::simplify::{Rules, Simplifier};
use alloc::vec::Vec;
use core::cell::RefCell;

/// Solved blocks are forgotten when there are this many.
const MAX_REMEMBERED: usize = 20_000;
const MAX_VARS_ALWAYS_SIMPLIFIED: usize = 32;
const MAX_ATOMS_ALWAYS_SIMPLIFIED: usize = 200;

/// What all attempts of one call share.
pub(super) struct Shared<'a> {
    pub options: &'a Options,
    pub steps: RefCell<Vec<Step>>,
    /// The answer for each block in its context.
    solved: RefCell<Map<(Formula, Formula), Answer>>,
    pub attempts: Attempts,
    pub cgs: super::cgs::Memory,
}

impl<'a> Shared<'a> {
    pub fn new(options: &'a Options) -> Self {
        Shared {
            options,
            steps: RefCell::default(),
            solved: RefCell::default(),
            attempts: Attempts::default(),
            cgs: Default::default(),
        }
    }

    pub fn forget_answers(&self) {
        self.solved.borrow_mut().clear();
    }
}

#[derive(Clone)]
pub struct Solver<'a> {
    pub algebra: &'a Algebra,
    pub(super) shared: &'a Shared<'a>,
    pub(super) plan: Plan,
    /// A conjunction of atoms. Results need only be right where it holds.
    pub(super) context: Formula,
    /// Off while a symmetry is being undone, which would otherwise find it again, and in the search for a shorter answer.
    pub(super) moves_free_vars: bool,
    /// How often a variable's degree has been halved at the price of doubling others, on the way to this problem.
    pub(super) squarings: u8,
}

/// A formula that is equivalent in context, and the name of the rule that says so.
pub(super) type Move = (&'static str, Formula);

impl<'a> Solver<'a> {
    pub(super) fn uses(&self, feature: Feature) -> bool {
        !self.shared.options.without.contains(&feature)
    }

    pub(super) fn rules(&self, splits_atoms: bool) -> Rules {
        Rules {
            white_box: self.uses(Feature::WhiteBox),
            intervals: self.uses(Feature::Intervals),
            linear_programs: self.uses(Feature::LinearPrograms) && !splits_atoms,
            equations: self.uses(Feature::Equations),
            splits_atoms,
        }
    }

    pub(super) fn following(&self, plan: Plan) -> Solver<'a> {
        Solver { plan, ..self.clone() }
    }

    /// With the atoms among the conjuncts of `facts` added to the context.
    pub(super) fn knowing(&self, facts: &Formula) -> Solver<'a> {
        let atoms = facts.conjuncts().iter().filter(|part| part.as_atom().is_some()).cloned();
        Solver { context: Formula::and(atoms.chain([self.context.clone()])), ..self.clone() }
    }

    pub(super) fn simplifier(&self) -> Result<Simplifier<'a>> {
        Simplifier::assuming(&self.context, self.rules(true), self.algebra)
    }

    pub fn simplify(&self, formula: &Formula) -> Result<Formula> {
        self.simplifier()?.simplify(formula)
    }

    /// Runs `task` with at most `work` units, and drops its steps if it fails.
    pub(super) fn attempt<T>(&self, work: u64, task: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        let steps = self.shared.steps.borrow().len();
        let outcome = self.algebra.budget.within(work, task);
        if !matches!(outcome, Ok(Some(_))) {
            self.shared.steps.borrow_mut().truncate(steps);
        }
        outcome
    }

    pub(super) fn record(&self, method: &'static str, before: &Formula, after: &Formula) {
        if self.shared.options.explain && before != after {
            let (before, after, assuming) = (before.clone(), after.clone(), self.context.clone());
            self.shared.steps.borrow_mut().push(Step { method, before, after, assuming });
        }
    }

    /// An equivalent without quantifiers, unless the plan is [`Plan::Reduce`].
    pub fn eliminate(&self, formula: &Formula) -> Result<Formula> {
        self.walk(&self.simplify(formula)?)
    }

    /// Like [`Solver::eliminate`], for a formula that is already simplified.
    pub(super) fn walk(&self, formula: &Formula) -> Result<Formula> {
        match formula {
            _ if formula.is_quantifier_free() => Ok(formula.clone()),
            Formula::Quantified(Quantifier::Exists, ..) => self.existential(formula),
            Formula::Quantified(..) => {
                let first_step = self.shared.steps.borrow().len();
                let answer = self.existential(&formula.negate())?.negate();
                // The steps were taken on the negation, and are told of the formula itself.
                for step in &mut self.shared.steps.borrow_mut()[first_step..] {
                    (step.before, step.after) = (step.before.negate(), step.after.negate());
                }
                Ok(answer)
            }
            _ => self.each_part(formula, &|solver, part| solver.walk(part)),
        }
    }

    /// Replaces the quantified parts of a conjunction or disjunction, smallest first, each in the context of the rest.
    pub(super) fn each_part(
        &self,
        formula: &Formula,
        solve: &dyn Fn(&Solver, &Formula) -> Result<Formula>,
    ) -> Result<Formula> {
        let conjunction = !matches!(formula, Formula::Or(_));
        let (mut done, mut pending): (Vec<Formula>, Vec<Formula>) =
            formula.parts(conjunction).iter().cloned().partition(Formula::is_quantifier_free);
        pending.arrange_by_key(Formula::weight);
        let mut solver = self.knowing(&Formula::join(conjunction, done.clone()).negate_if(!conjunction));
        let (mut is_changed, first_context) = (false, solver.context.clone());
        for part in pending {
            let result =
                solve(&solver, &if solver.context == first_context { part.clone() } else { solver.simplify(&part)? })?;
            if result == Formula::Const(!conjunction) {
                return Ok(result);
            }
            is_changed |= result != part;
            solver = solver.knowing(&result.negate_if(!conjunction));
            done.push(result);
        }
        let joined = if is_changed { Formula::join(conjunction, done) } else { return Ok(formula.clone()) };
        // Simplifying a large formula again at every level of its nesting would take quadratic time.
        let is_worthwhile = solver.context != first_context || joined.atom_count() <= MAX_ATOMS_ALWAYS_SIMPLIFIED;
        if is_worthwhile { self.simplify(&joined) } else { Ok(joined) }
    }

    /// Without the facts about variables that are not free in `formula`.
    pub(super) fn focused(&self, formula: &Formula) -> Solver<'a> {
        let free = formula.free_vars();
        let is_relevant = |part: &&Formula| part.free_vars().iter().all(|var| free.binary_search(var).is_ok());
        let mut facts: Vec<Formula> = self.context.conjuncts().iter().filter(is_relevant).cloned().collect();
        facts.arrange();
        facts.dedup();
        Solver { context: Formula::and(facts), ..self.clone() }
    }

    fn existential(&self, formula: &Formula) -> Result<Formula> {
        let solver = self.focused(formula);
        let key = (formula.with_canonical_bound_vars(), solver.context.clone());
        if let Some(Answer { formula: answer, steps }) = self.shared.solved.borrow().get(&key) {
            self.shared.steps.borrow_mut().extend_from_slice(steps);
            return Ok(answer.clone());
        }
        let first_step = self.shared.steps.borrow().len();
        let answer = solver.reduce_and_solve(formula.clone())?;
        if answer.is_quantifier_free() {
            let mut solved = self.shared.solved.borrow_mut();
            if solved.len() >= MAX_REMEMBERED {
                solved.clear();
            }
            solved.insert(
                key,
                Answer { formula: answer.clone(), steps: self.shared.steps.borrow()[first_step..].to_vec() },
            );
        }
        Ok(answer)
    }

    /// Reductions can follow each other by the thousand, so they loop where other moves recurse.
    fn reduce_and_solve(&self, mut formula: Formula) -> Result<Formula> {
        let mut unsimplified = 0;
        while let Formula::Quantified(Quantifier::Exists, ..) = formula {
            self.algebra.budget.spend(200 + formula.weight())?;
            let mut taken = Formula::and([self.context.clone(), formula.clone()]).free_vars();
            let block = Block::gather(
                &formula.rename_apart(&mut taken, &mut formula.unused_var().max(self.context.unused_var()))?,
            );
            if let Some(narrowed) = block.narrowed() {
                return self.eliminate(&narrowed);
            }
            let (method, after) = match self.reduction(&block)? {
                Some(found) => found,
                None if unsimplified > 0 => return self.eliminate(&formula),
                None => return self.focused(&formula).solve_block(&block),
            };
            // One reduction changes little in a block with very many variables, so its simplification can wait.
            let is_due = unsimplified >= block.vars.len().saturating_sub(MAX_VARS_ALWAYS_SIMPLIFIED) / 4
                || !matches!(after, Formula::Quantified(..));
            (formula, unsimplified) = if is_due { (self.simplify(&after)?, 0) } else { (after, unsimplified + 1) };
            self.record(method, &block.formula(), &formula);
        }
        self.walk(&formula)
    }

    /// Makes a move and carries on from its result.
    pub(super) fn proceed(&self, block: &Block, (method, after): Move) -> Result<Formula> {
        let after = self.simplify(&after)?;
        self.record(method, &block.formula(), &after);
        self.walk(&after)
    }
}
