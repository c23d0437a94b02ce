//! A conjunction that is linear in the bound variables, with numbers for their coefficients, projects to a conjunction.
//! Substitution would cut that convex set into cases.

use crate::budget::Result;
use crate::linear::{convex_atoms, project};
use crate::qe::rule::{Block, Context, Move, Particular, Reason};
use alloc::vec::Vec;

pub fn apply(block: &Block, context: &Context) -> Result<Option<Move>> {
    let Some(atoms) = convex_atoms(&block.body).filter(|_| block.is_linear_in_bound_vars()) else { return Ok(None) };
    context.budget().enter("projecting");
    let facts: Vec<_> = context.facts().conjuncts().iter().filter_map(convex_atoms).flatten().collect();
    let answer = project(&atoms, &block.vars, &facts, context.budget())?;
    let words =
        "Compare each lower bound on {} with each upper bound, and drop the conditions that follow from others.";
    Ok(Some(Move::to(answer, Reason::new(words, [Particular::list(block.vars.iter().copied())]))))
}
