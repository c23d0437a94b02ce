//! Polynomials over the integers: arithmetic, gcds, factors and resultants.

mod divide;
mod linear;
mod monomial;
mod multiply;
mod sparse;
mod substitute;

pub use monomial::{Power, Var, exponent_of, total_degree};
pub use sparse::Poly;
