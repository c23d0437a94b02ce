//! Linear conjunctions with at most one free variable, by the simplex method. Substitution would take exponential time
//! on them.

use crate::budget::{Budget, Result};
use crate::formula::{Atom, Formula};
use crate::linear::shadow;
use crate::number::Signs;
use crate::qe::rule::{Block, Context, Move, Particular, Reason};
use alloc::vec::Vec;

/// Below this, substitution is as quick, and its steps show more.
const LEAST_VARS: usize = 3;

pub fn apply(block: &Block, context: &Context) -> Result<Option<Move>> {
    let answer = if block.vars.len() < LEAST_VARS { None } else { eliminate(block, context.budget())? };
    Ok(answer.map(|answer| {
        let size = Particular::Count(block.body.atom_count());
        let reason = match (&answer, block.free_vars()) {
            (Formula::Const(false), _) => Reason::new("The {} linear conditions have no common solution.", [size]),
            (_, &[var]) => Reason::new(
                "The {} linear conditions describe a convex set, so {} takes all values between its extremes there.",
                [size, var.into()],
            ),
            _ => Reason::new("The {} linear conditions have a common solution.", [size]),
        };
        Move::to(answer, reason)
    }))
}

/// The block without its quantifiers, if it is of that kind.
pub fn eliminate(block: &Block, budget: &Budget) -> Result<Option<Formula>> {
    let is_convex = |part: &Formula| part.as_atom().is_some_and(|a| a.signs != Signs::NE && a.poly.total_degree() == 1);
    if block.free_vars().len() > 1 || !block.body.conjuncts().iter().all(is_convex) {
        return Ok(None);
    }
    let atoms: Vec<Atom> = block.atoms().cloned().collect();
    shadow(&atoms, block.free_vars().first().copied(), budget).map(Some)
}
