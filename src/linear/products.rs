//! The variables to give values to, so that every product becomes linear (Borralleras and others 2012).

use crate::arrange::Arrange;
use crate::budget::{Budget, Result};
use crate::formula::Formula;
use crate::number::{Int, Rational, Signs};
use crate::poly::{Poly, Power, Var, total_degree};
use alloc::vec::Vec;

/// A variable, and the monomials that are taken as it times a shorter monomial.
pub struct Factor {
    pub var: Var,
    /// Each of those shorter monomials.
    pub cofactors: Vec<Poly>,
}

/// Each monomial of degree two or more, cofactors too, belongs to one factor. Variables with few values or a known sign
/// are preferred, since small values are likely to suit them, and then those in many monomials.
pub fn factors(formula: &Formula, budget: &Budget) -> Result<Vec<Factor>> {
    let terms = formula.atoms().flat_map(|atom| atom.poly.terms()).filter(|term| total_degree(term.0) > 1);
    let mut open: Vec<Poly> = terms.map(|term| Poly::term(term.0, Int::ONE)).collect();
    let mut narrowness = vec![0; formula.unused_var() as usize];
    for part in formula.conjuncts() {
        if let [var] = part.free_vars()[..] {
            let has_equation = part.atoms().any(|atom| atom.signs == Signs::EQ);
            narrowness[var as usize] = narrowness[var as usize].max(1 + usize::from(has_equation));
        }
    }
    let mut factors = Vec::new();
    loop {
        budget.spend(100 * open.len() as u64 + narrowness.len() as u64)?;
        open.arrange();
        open.dedup();
        let mut uses = vec![0; narrowness.len()];
        open.iter().flat_map(Poly::vars).for_each(|var| uses[var as usize] += 1);
        let used = (0..uses.len()).filter(|&var| uses[var] > 0);
        let Some(var) = used.max_by_key(|&var| (narrowness[var], uses[var])).map(|var| var as Var) else {
            return Ok(factors);
        };
        let mut cofactors: Vec<Poly> = Vec::new();
        for mut monomial in core::mem::take(&mut open) {
            while monomial.contains(var) && monomial.total_degree() > 1 {
                budget.spend(100 + cofactors.len() as u64)?;
                monomial = monomial.over_monomial(&[Power::new(var, 1)]);
                if !cofactors.contains(&monomial) {
                    cofactors.push(monomial.clone());
                }
            }
            open.extend((monomial.total_degree() > 1).then_some(monomial));
        }
        factors.push(Factor { var, cofactors });
    }
}

/// The values that each stage adds to those that a factor may take.
pub fn values(stage: usize) -> Option<[Rational; 2]> {
    let fraction = |(numer, denom): (i64, i64)| Rational::new(numer.into(), denom.into());
    let stages = [[(0, 1), (1, 1)], [(-1, 1), (2, 1)], [(1, 2), (3, 1)], [(-2, 1), (4, 1)]];
    stages.get(stage).map(|values| values.map(fraction))
}
