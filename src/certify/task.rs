//! What the methods for polynomials get.

use super::signs::Facts;
use super::symmetry::Symmetry;
use crate::budget::Budget;
use crate::formula::Atom;
use crate::number::Signs;
use crate::poly::{Poly, Var};
use alloc::vec::Vec;

/// To show that `poly` has one of the `wanted` signs, which are `GE` or `GT`.
#[derive(Clone)]
pub struct Task<'a> {
    pub poly: &'a Poly,
    pub wanted: Signs,
    /// Those of the polynomial and of the conditions, in ascending order.
    pub vars: Vec<Var>,
    /// The hypotheses, other than that variables are not negative.
    pub conditions: Vec<Atom>,
    /// All that is known, the conditions included.
    pub facts: &'a Facts,
    /// It keeps the polynomial, the conditions and the signs of the variables.
    pub symmetry: Symmetry,
    /// No proof uses this variable yet, nor any above it.
    pub fresh: Var,
    /// Whether a short certificate is worth more work.
    pub is_shown: bool,
    pub budget: &'a Budget,
}

impl Task<'_> {
    pub fn is_non_negative(&self, var: Var) -> bool {
        self.facts.of_var(var).is_subset(Signs::GE)
    }
}
