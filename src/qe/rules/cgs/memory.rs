//! The costly steps of one call, remembered. An elimination that ran out of work starts again, and finds them here.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use super::effort::SMALL_WORK;
use crate::Map;
use crate::budget::{Result, Stop};
use crate::cad::{self, Order};
use crate::formula::Formula;
use crate::groebner::{self, Buchberger};
use crate::poly::{Poly, Var};
use crate::qe::rule::{Context, Unfinished};

/// All is forgotten at this total weight, which is some tens of megabytes.
const MOST_WEIGHT: u64 = 4_000_000;

/// What was asked about a list of polynomials.
#[derive(PartialEq, Eq, Hash)]
pub enum Question {
    Basis(Vec<Vec<Var>>),
    Saturation(Poly),
    /// A formula, and the context.
    Emptiness([Formula; 2]),
    /// A segment and the context, for matrices of this order, and whether the polynomials are minors.
    Signatures([Formula; 2], usize, bool),
}

#[derive(Clone)]
struct Answer {
    polys: Vec<Poly>,
    formula: Formula,
    method: &'static str,
}

#[derive(Default)]
struct Memory {
    known: RefCell<Map<(Question, Vec<Poly>), Answer>>,
    weight: Cell<u64>,
}

fn recall(
    question: Question,
    polys: &[Poly],
    context: &Context,
    work_out: &dyn Fn() -> Result<Answer>,
) -> Result<Answer> {
    let memory = context.memory::<Memory>();
    let Memory { known, weight } = &*memory;
    let asked = match &question {
        Question::Emptiness([formula, _]) | Question::Signatures([formula, _], ..) => formula.weight(),
        _ => 0,
    };
    let key = (question, polys.to_vec());
    context.algebra.budget.spend(100 + asked / 8)?;
    if let Some(answer) = known.borrow().get(&key) {
        return Ok(answer.clone());
    }
    let answer = work_out()?;
    let size = asked + answer.formula.weight() + polys.iter().chain(&answer.polys).map(Poly::weight).sum::<u64>();
    weight.set(weight.get() + size);
    if weight.get() > MOST_WEIGHT {
        known.borrow_mut().clear();
        weight.set(0);
    }
    known.borrow_mut().insert(key, answer.clone());
    Ok(answer)
}

fn ideal(
    question: Question,
    polys: &[Poly],
    context: &Context,
    work_out: &dyn Fn() -> Result<Vec<Poly>>,
) -> Result<Vec<Poly>> {
    Ok(recall(question, polys, context, &|| Ok(Answer { polys: work_out()?, formula: Formula::TRUE, method: "" }))?
        .polys)
}

/// A formula, and the method that found it.
pub fn formula(
    question: Question,
    polys: &[Poly],
    context: &Context,
    work_out: &dyn Fn() -> Result<(Formula, &'static str)>,
) -> Result<(Formula, &'static str)> {
    let answer = || work_out().map(|(formula, method)| Answer { polys: vec![], formula, method });
    recall(question, polys, context, &answer).map(|answer| (answer.formula, answer.method))
}

pub fn basis(polys: &[Poly], blocks: &[Vec<Var>], context: &Context) -> Result<Vec<Poly>> {
    ideal(Question::Basis(blocks.to_vec()), polys, context, &|| {
        let (unfinished, problem) = (context.memory::<Unfinished<_, Buchberger>>(), (polys.to_vec(), blocks.to_vec()));
        let mut basis =
            unfinished.take(&problem).map_or_else(|| Buchberger::new(polys, blocks, context.budget()), Ok)?;
        let outcome = basis.finish(context.budget());
        if outcome == Err(Stop::Slice) {
            unfinished.keep(problem, basis);
        }
        outcome
    })
}

pub fn saturation(polys: &[Poly], poly: &Poly, context: &Context) -> Result<Vec<Poly>> {
    ideal(Question::Saturation(poly.clone()), polys, context, &|| {
        groebner::saturation(polys, poly, &context.algebra.budget)
    })
}

/// True only if a little work shows that the formula has no real point.
pub fn is_empty(set: &Formula, context: &Context) -> Result<bool> {
    let has_no_point = || {
        let simplified = context.simplify(set)?;
        let search = || cad::find_point(&simplified, &Order::candidate(&simplified, 1), context.algebra);
        Ok(simplified == Formula::FALSE
            || simplified.is_quantifier_free() && matches!(context.attempt(SMALL_WORK / 2, search)?, Some(None)))
    };
    let test = || Ok((Formula::Const(context.attempt(SMALL_WORK, has_no_point)? == Some(true)), ""));
    Ok(formula(Question::Emptiness([set.clone(), context.facts().clone()]), &[], context, &test)?.0 == Formula::TRUE)
}
