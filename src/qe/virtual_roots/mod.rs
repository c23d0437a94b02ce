//! The mathematics of virtual substitution in degrees one and two (Weispfenning 1988, 1997; Loos and Weispfenning
//! 1993). A set of solutions that is not empty has a lower end, so finitely many test points stand for all values of a
//! variable.

mod candidates;
mod point;

pub use candidates::Candidates;
pub use point::{Root, at_infinity, satisfiable, vanishes_identically};

use crate::budget::{Budget, Result};
use crate::formula::Formula;
use crate::number::Sign;
use crate::poly::{Poly, Var};
use alloc::vec::Vec;

/// That one of `roots` exists, and `formula` holds there. No variable of the roots may be bound in `formula`.
pub fn at_roots(formula: &Formula, roots: &[Root], budget: &Budget) -> Result<Formula> {
    let case = |root: &Root| Ok(Formula::and([root.guard(budget)?, root.substitute(formula, Sign::Zero, budget)?]));
    Ok(Formula::or(roots.iter().map(case).collect::<Result<Vec<_>>>()?))
}

/// That `formula` holds for all small enough positive values of `var`.
pub fn just_above_zero(formula: &Formula, var: Var, budget: &Budget) -> Result<Formula> {
    Root::of_rising(&Poly::var(var), var).substitute(formula, Sign::Positive, budget)
}

/// An estimate of how much `formula` grows when `var` is replaced by a root of `poly`.
pub fn growth(formula: &Formula, var: Var, poly: &Poly) -> u64 {
    let (terms, degree) = (poly.len() as u64 - 1, u64::from(poly.total_degree()));
    let others = formula.atoms().filter(|atom| atom.poly != *poly);
    let spread: u64 =
        others.map(|atom| u64::from(atom.poly.degree(var)).pow(2).min(1 << 16) * atom.poly.len() as u64).sum();
    (spread + 1).saturating_mul(terms * degree * degree)
}
