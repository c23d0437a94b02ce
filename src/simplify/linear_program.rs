//! Deduction from several premises at once, by the simplex method, with each monomial as an unknown of its own.

use super::record::VarSigns;
use super::white_box::monomial_sign;
use crate::arrange::Arrange;
use crate::budget::{Budget, Result};
use crate::formula::Atom;
use crate::linear::signs_within;
use crate::number::{Int, Signs};
use crate::poly::{Poly, Power};
use alloc::vec::Vec;

const MAX_UNKNOWNS: usize = 40;

/// Those of `signs` that `poly` can have. No premise is an inequation.
pub fn signs(poly: &Poly, signs: Signs, premises: &[&Atom], vars: VarSigns, budget: &Budget) -> Result<Signs> {
    let mut monomials: Vec<&[Power]> = Vec::new();
    premises.iter().for_each(|premise| monomials.extend(premise.poly.terms().map(|term| term.0)));
    budget.spend(20 * monomials.len() as u64)?;
    let is_free = |monomial: &[Power]| Signs::NE.is_subset(monomial_sign(monomial, vars));
    for (monomial, _) in poly.terms() {
        if is_free(monomial) && !monomials.contains(&monomial) {
            return Ok(signs);
        }
        monomials.push(monomial);
    }
    monomials.retain(|monomial| !monomial.is_empty());
    monomials.arrange();
    monomials.dedup();
    if monomials.len() >= MAX_UNKNOWNS {
        return Ok(signs);
    }
    let mut atoms: Vec<Atom> = premises.iter().copied().cloned().collect();
    for monomial in monomials.into_iter().filter(|monomial| !is_free(monomial)) {
        atoms.push(Atom { poly: Poly::term(monomial, Int::ONE), signs: monomial_sign(monomial, vars) });
    }
    signs_within(&atoms, poly, signs, budget)
}
