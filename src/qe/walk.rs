//! The walk through a formula. Each quantified part is brought to a block and rewritten by the table's rules, with
//! the atoms around it as facts, until the plan has no rule left.

use super::rule::{Context, Move, Task};
use super::step::Step;
use super::strategy::{self, Row};
use crate::Map;
use crate::arrange::Arrange;
use crate::budget::Result;
use crate::formula::{Formula, Quantifier};
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

/// Solved blocks are forgotten when there are this many.
const MAX_REMEMBERED: usize = 20_000;
const MAX_VARS_ALWAYS_SIMPLIFIED: usize = 32;
const MAX_ATOMS_ALWAYS_SIMPLIFIED: usize = 200;

type AnswerWithSteps = (Formula, Vec<Step>);

#[derive(Default)]
struct Solved {
    /// For each block with its facts.
    answers: RefCell<Map<[Formula; 2], AnswerWithSteps>>,
    work: Cell<u64>,
}

/// The work that has gone into blocks which were solved, and so need not be done again.
pub fn work_remembered(context: &Context) -> u64 {
    context.memory::<Solved>().work.get()
}

pub fn forget_answers(context: &Context) {
    context.memory::<Solved>().answers.borrow_mut().clear();
}

/// An equivalent without quantifiers, unless the plan only reduces.
pub fn walk(formula: &Formula, context: &Context) -> Result<Formula> {
    match formula {
        _ if formula.is_quantifier_free() => Ok(formula.clone()),
        Formula::Quantified(Quantifier::Exists, ..) => existential(formula, context),
        Formula::Quantified(..) => {
            let first_step = context.call.steps.borrow().len();
            let answer = existential(&formula.negate(), context)?.negate();
            // The steps were taken on the negation, and are told of the formula itself.
            for step in &mut context.call.steps.borrow_mut()[first_step..] {
                (step.before, step.after) = (step.before.negate(), step.after.negate());
                step.is_negated = !step.is_negated;
            }
            Ok(answer)
        }
        _ => each_part(formula, context, &walk),
    }
}

/// Replaces the quantified parts of a conjunction or disjunction, smallest first, each in the context of the rest.
fn each_part(
    formula: &Formula,
    outer: &Context,
    solve: &dyn Fn(&Formula, &Context) -> Result<Formula>,
) -> Result<Formula> {
    let conjunction = !matches!(formula, Formula::Or(_));
    let (mut done, mut pending): (Vec<Formula>, Vec<Formula>) =
        formula.parts(conjunction).iter().cloned().partition(Formula::is_quantifier_free);
    pending.arrange_by_key(Formula::weight);
    let mut context = outer.knowing(&Formula::join(conjunction, done.clone()).negate_if(!conjunction));
    let (mut is_changed, first_facts) = (false, context.facts().clone());
    for part in pending {
        let simplified = if *context.facts() == first_facts { part.clone() } else { context.simplify(&part)? };
        let result = solve(&simplified, &context)?;
        if result == Formula::Const(!conjunction) {
            return Ok(result);
        }
        is_changed |= result != part;
        context = context.knowing(&result.negate_if(!conjunction));
        done.push(result);
    }
    let joined = if is_changed { Formula::join(conjunction, done) } else { return Ok(formula.clone()) };
    // Simplifying a large formula again at every level of its nesting would take quadratic time.
    let is_worthwhile = *context.facts() != first_facts || joined.atom_count() <= MAX_ATOMS_ALWAYS_SIMPLIFIED;
    if is_worthwhile { outer.simplify(&joined) } else { Ok(joined) }
}

fn existential(formula: &Formula, context: &Context) -> Result<Formula> {
    let (context, solved) = (context.about(&formula.free_vars()), context.memory::<Solved>());
    let (key, steps) = ([formula.with_canonical_bound_vars(), context.facts().clone()], &context.call.steps);
    if let Some((answer, its_steps)) = solved.answers.borrow().get(&key) {
        steps.borrow_mut().extend_from_slice(its_steps);
        return Ok(answer.clone());
    }
    let (first_step, work_forgotten) = (steps.borrow().len(), context.budget().done() - solved.work.get());
    let answer = reduce_and_solve(formula.clone(), &context)?;
    if answer.is_quantifier_free() {
        solved.work.set(context.budget().done() - work_forgotten);
        let mut solved = solved.answers.borrow_mut();
        if solved.len() >= MAX_REMEMBERED {
            solved.clear();
        }
        solved.insert(key, (answer.clone(), steps.borrow()[first_step..].to_vec()));
    }
    Ok(answer)
}

/// Reductions can follow each other by the thousand, so they loop where other moves recurse.
fn reduce_and_solve(mut formula: Formula, context: &Context) -> Result<Formula> {
    let mut unsimplified = 0;
    while let Formula::Quantified(Quantifier::Exists, ..) = formula {
        context.budget().spend(200 + formula.weight())?;
        let task = Task::new(&formula, context)?;
        let mut found = match first_move(strategy::REDUCTIONS, &task)? {
            Some(found) => found,
            None if unsimplified > 0 => return walk(&context.simplify(&formula)?, context),
            None => return solve_block(&task),
        };
        // One reduction changes little in a block with very many variables, so its simplification can wait.
        let is_due = unsimplified >= task.block().vars.len().saturating_sub(MAX_VARS_ALWAYS_SIMPLIFIED) / 4
            || !matches!(found.after, Formula::Quantified(..));
        if is_due {
            found.after = context.simplify(&found.after)?;
        }
        unsimplified = if is_due { 0 } else { unsimplified + 1 };
        formula = recorded(found, &task, context);
    }
    walk(&formula, context)
}

/// Solves a block that no reduction fits.
fn solve_block(task: &Task) -> Result<Formula> {
    let (block, context) = (task.block(), task.context());
    if !strategy::keeps_inner_quantifiers(context.plan()) && !block.body.is_quantifier_free() {
        let body = each_part(&block.body, context, &|part, context| context.shortened(&|| walk(part, context)))?;
        if body != block.body {
            return walk(&block.over(body), context);
        }
    }
    let Some(mut found) = first_move(strategy::MOVES, task)? else { return Ok(block.formula()) };
    let context = &context.having_raised_degrees(found.raises_degrees);
    found.after = context.simplify(&found.after)?;
    walk(&recorded(found, task, context), context)
}

fn first_move(rows: &[Row], task: &Task) -> Result<Option<Move>> {
    for row in rows.iter().filter(|row| row.is_used_on(task.block(), task.context())) {
        if let Some(found) = task.apply(row.rule)? {
            return Ok(Some(Move { method: found.method.or(Some(row.name)), ..found }));
        }
    }
    Ok(None)
}

/// The move's result, once its step is recorded.
#[inline(never)]
fn recorded(found: Move, task: &Task, context: &Context) -> Formula {
    if let Some((method, reason)) = found.method.zip(found.reason) {
        context.record(method, reason, &task.block().formula(), &found.after);
    }
    found.after
}
