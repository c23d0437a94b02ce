//! The costly steps of one call, remembered. An elimination that ran out of work starts again, and finds them here.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use super::{SMALL_WORK, Solver};
use crate::Map;
use crate::budget::Result;
use crate::formula::Formula;
use crate::groebner;
use crate::poly::{Poly, Var};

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
}

#[derive(Default)]
pub struct Memory {
    known: RefCell<Map<(Question, Vec<Poly>), Answer>>,
    weight: Cell<u64>,
}

fn recall(
    question: Question,
    polys: &[Poly],
    solver: &Solver,
    work_out: &dyn Fn() -> Result<Answer>,
) -> Result<Answer> {
    let Memory { known, weight } = &solver.shared.cgs;
    let asked = match &question {
        Question::Emptiness([formula, _]) | Question::Signatures([formula, _], ..) => formula.weight(),
        _ => 0,
    };
    let key = (question, polys.to_vec());
    solver.algebra.budget.spend(100 + asked / 8)?;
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
    solver: &Solver,
    work_out: &dyn Fn() -> Result<Vec<Poly>>,
) -> Result<Vec<Poly>> {
    Ok(recall(question, polys, solver, &|| Ok(Answer { polys: work_out()?, formula: Formula::TRUE }))?.polys)
}

pub fn formula(
    question: Question,
    polys: &[Poly],
    solver: &Solver,
    work_out: &dyn Fn() -> Result<Formula>,
) -> Result<Formula> {
    Ok(recall(question, polys, solver, &|| Ok(Answer { polys: vec![], formula: work_out()? }))?.formula)
}

pub fn basis(polys: &[Poly], blocks: &[Vec<Var>], solver: &Solver) -> Result<Vec<Poly>> {
    ideal(Question::Basis(blocks.to_vec()), polys, solver, &|| groebner::basis(polys, blocks, &solver.algebra.budget))
}

pub fn saturation(polys: &[Poly], poly: &Poly, solver: &Solver) -> Result<Vec<Poly>> {
    ideal(Question::Saturation(poly.clone()), polys, solver, &|| {
        groebner::saturation(polys, poly, &solver.algebra.budget)
    })
}

/// True only if a little work shows that the formula has no real point.
pub fn is_empty(set: &Formula, solver: &Solver) -> Result<bool> {
    let test = || Ok(Formula::Const(solver.attempt(SMALL_WORK, || solver.is_empty(set))? == Some(true)));
    Ok(formula(Question::Emptiness([set.clone(), solver.context.clone()]), &[], solver, &test)? == Formula::TRUE)
}
