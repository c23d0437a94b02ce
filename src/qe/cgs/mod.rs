//! Quantifier elimination by comprehensive Gröbner systems and real root counting (Weispfenning 1998; Fukasaku,
//! Iwane, Sato 2015). `docs/cgs.md` explains the method.

mod counting;
mod finite;
mod independent;
mod search;
mod signature;
mod system;
pub mod table;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;

use super::Solver;
use super::block::Block;
use super::solver::Move;
use crate::budget::{Result, Stop};
use crate::formula::{Atom, Formula};
use crate::poly::Var;

/// A block with more conjunctions in its disjunctive form is left to the methods that take any formula.
const MOST_CONJUNCTIONS: u64 = 64;

/// The block's answer if it is a conjunction with an equation, or a step towards such conjunctions.
pub(super) fn best_move(block: &Block, solver: &Solver) -> Result<Option<Move>> {
    if block.equations().next().is_none() || !block.body.is_quantifier_free() {
        return Ok(None);
    }
    if let Some(cases) = block.cases(false) {
        return Ok((conjunctions(&block.body) <= MOST_CONJUNCTIONS).then_some(("case distinction", cases)));
    }
    let atoms: Vec<Atom> = block.atoms().chain(solver.context.atoms()).cloned().collect();
    Ok(eliminate(&block.vars, &atoms, solver)?.map(|answer| ("comprehensive Gröbner system", answer)))
}

fn conjunctions(formula: &Formula) -> u64 {
    let counts = formula.children().iter().map(conjunctions);
    if matches!(formula, Formula::Or(_)) {
        counts.fold(0, u64::saturating_add)
    } else {
        counts.fold(1, u64::saturating_mul)
    }
}

/// Eliminates `exists vars` from a conjunction. `None` if no equation has one of the variables, or if the system is
/// beyond the sizes that the method can represent.
fn eliminate(vars: &[Var], atoms: &[Atom], solver: &Solver) -> Result<Option<Formula>> {
    if !atoms.iter().any(|atom| atom.is_equation() && vars.iter().any(|&var| atom.poly.contains(var))) {
        return Ok(None);
    }
    let mut search = search::Search { vars, solver, found: vec![] };
    match search.solve(system::System::new(atoms, solver.algebra)?) {
        Ok(()) => Ok(Some(Formula::or(search.found))),
        Err(Stop::Limit(_)) => Ok(None),
        Err(stop) => Err(stop),
    }
}

/// About five milliseconds: what a step may cost when its result is only a help.
const SMALL_WORK: u64 = 1_000_000;

/// Gives `attempt(false)` and `attempt(true)` growing slices of work in turn, until one of them finishes.
fn race<T>(solver: &Solver, attempt: &mut dyn FnMut(bool) -> Result<T>) -> Result<T> {
    let mut work = 2 * SMALL_WORK;
    loop {
        for second in [false, true] {
            if let Some(result) = solver.attempt(work, || attempt(second))? {
                return Ok(result);
            }
        }
        work = work.saturating_mul(4);
    }
}
