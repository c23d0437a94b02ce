//! Undoing needless case distinctions in a disjunction of segments' formulas. Minimising the whole answer is often
//! out of reach because of the generic segment, while each step here looks only at a thin set.

use alloc::vec::Vec;

use super::{Solver, memory};
use crate::arrange::Arrange;
use crate::budget::Result;
use crate::formula::Formula;
use crate::number::Signs;

/// Drops `!=` conditions that change nothing, then the cases that the others contain. Whatever is
/// not done when the budget ends stays as it was.
pub fn tidy(cases: &mut Vec<Formula>, solver: &Solver) -> Result<()> {
    let is_within_others = |part: Formula, cases: &[Formula], index: usize| {
        let others = cases[..index].iter().chain(&cases[index + 1..]).map(Formula::negate);
        memory::is_empty(&Formula::and(others.chain([part])), solver)
    };
    // Special cases come after the generic ones, and go first here.
    for index in (0..cases.len()).rev() {
        let mut conjuncts = cases[index].conjuncts().to_vec();
        conjuncts.arrange_by_key(Formula::weight);
        for position in (0..conjuncts.len()).rev() {
            if conjuncts[position].as_atom().is_some_and(|atom| atom.signs == Signs::NE) {
                let dropped = conjuncts.remove(position);
                let gained = Formula::and(conjuncts.iter().cloned().chain([dropped.negate()]));
                if is_within_others(gained, cases, index)? {
                    cases[index] = Formula::and(conjuncts.iter().cloned());
                } else {
                    conjuncts.insert(position, dropped);
                }
            }
        }
    }
    for index in (0..cases.len()).rev() {
        let is_thin = cases[index].conjuncts().iter().any(|part| part.as_atom().is_some_and(|atom| atom.is_equation()));
        if is_thin && is_within_others(cases[index].clone(), cases, index)? {
            cases.remove(index);
        }
    }
    Ok(())
}
