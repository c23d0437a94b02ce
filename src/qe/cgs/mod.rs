//! Quantifier elimination by comprehensive Gröbner systems and real root counting (Weispfenning 1998; Fukasaku,
//! Iwane, Sato 2015). `docs/cgs.md` explains the method.

mod counting;
mod finite;
mod independent;
mod memory;
mod search;
mod signature;
mod system;
pub mod table;
#[cfg(test)]
mod tests;
mod tidy;

pub(super) use memory::Memory;

use alloc::vec::Vec;

use super::Solver;
use super::block::Block;
use super::solver::Move;
use crate::budget::{Result, Stop};
use crate::formula::{Atom, Formula};
use crate::poly::Var;

/// A block with more conjunctions in its disjunctive form is left to the methods that take any formula.
const MOST_CONJUNCTIONS: u64 = 64;

/// Some two hundred terms.
const LEAST_WEIGHT_TIDIED: u64 = 2_000;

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
    let input = Formula::exists(vars.iter().copied(), Formula::and(atoms.iter().cloned().map(Formula::Atom)));
    let mut search = search::Search { vars, solver, found: vec![], input, by_others: None };
    match search.solve(system::System::new(atoms, solver.algebra)?) {
        Err(Stop::Limit(_)) => return Ok(None),
        outcome => outcome?,
    }
    if search.by_others.is_some() {
        return Ok(search.by_others);
    }
    // Minimising takes care of an answer whose polynomials are small.
    if search.found.iter().map(Formula::weight).sum::<u64>() > LEAST_WEIGHT_TIDIED {
        solver.algebra.budget.within(16 * SMALL_WORK, || tidy::tidy(&mut search.found, solver))?;
    }
    Ok(Some(Formula::or(search.found)))
}

/// About five milliseconds: what a step may cost when its result is only a help.
const SMALL_WORK: u64 = 1_000_000;

/// Gives `attempt(false)` and `attempt(true)` growing slices of work in turn, until one of them finishes.
/// The first has the better results, and gets the larger share.
fn race<T>(solver: &Solver, attempt: &mut dyn FnMut(bool) -> Result<T>) -> Result<T> {
    let mut work = 8 * SMALL_WORK;
    loop {
        for second in [false, true] {
            if let Some(result) = solver.attempt(if second { work / 4 } else { work }, || attempt(second))? {
                return Ok(result);
            }
        }
        work = work.saturating_mul(4);
    }
}
