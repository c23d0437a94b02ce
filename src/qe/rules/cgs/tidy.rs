//! Shorter formulas for segments, and for their disjunction. Minimising the whole answer is often
//! out of reach because of the generic segment, while each step here looks only at a thin set.

use alloc::vec::Vec;

use super::effort::SMALL_WORK;
use super::memory;
use crate::arrange::Arrange;
use crate::budget::Result;
use crate::formula::Formula;
use crate::groebner::normal_form;
use crate::number::Signs;
use crate::poly::{Poly, Var};
use crate::qe::rule::Context;

/// "The basis vanishes and the conditions hold", with few equations, and without the `!=` conditions that they imply.
pub fn on_variety(basis: &[Poly], conditions: &Formula, context: &Context) -> Result<Formula> {
    let mut parts: Vec<Formula> =
        few_generators(basis, context)?.into_iter().map(|p| Formula::atom(p, Signs::EQ)).collect();
    for part in conditions.conjuncts() {
        if let Some(atom) = part.as_atom().filter(|atom| atom.signs == Signs::NE && basis.len() > 1) {
            let meet = || memory::basis(&[basis, core::slice::from_ref(&atom.poly)].concat(), &[], context);
            if context.algebra.budget.within(SMALL_WORK, meet)? == Some(vec![Poly::one()]) {
                continue;
            }
        }
        parts.push(part.clone());
    }
    Ok(Formula::and(parts))
}

/// A block for each variable, the highest first.
pub fn lexicographic(polys: &[Poly]) -> Vec<Vec<Var>> {
    Poly::vars_of(polys).iter().rev().map(|&var| vec![var]).collect()
}

/// Often two or three elements of a long basis generate its ideal, or else its lexicographic basis is short.
fn few_generators(basis: &[Poly], context: &Context) -> Result<Vec<Poly>> {
    let (budget, mut fewest) = (&context.algebra.budget, basis.to_vec());
    let subset = || {
        let (mut kept, mut ideal) = (Vec::new(), Vec::new());
        for poly in basis {
            if !normal_form(poly, &ideal, &[], budget)?.is_zero() {
                kept.push(poly.clone());
                ideal = memory::basis(&kept, &[], context)?;
            }
        }
        Ok(kept)
    };
    let triangular = || memory::basis(basis, &lexicographic(basis), context);
    for generators in [&subset as &dyn Fn() -> Result<Vec<Poly>>, &triangular] {
        if fewest.len() > 2 {
            fewest =
                budget.within(2 * SMALL_WORK, generators)?.filter(|new| new.len() < fewest.len()).unwrap_or(fewest);
        }
    }
    Ok(fewest)
}

/// Drops `!=` conditions that change nothing, then the cases that the others contain. Whatever is
/// not done when the budget ends stays as it was.
pub fn tidy(cases: &mut Vec<Formula>, context: &Context) -> Result<()> {
    let is_within_others = |part: Formula, cases: &[Formula], index: usize| {
        let others = cases[..index].iter().chain(&cases[index + 1..]).map(Formula::negate);
        memory::is_empty(&Formula::and(others.chain([part])), context)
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
