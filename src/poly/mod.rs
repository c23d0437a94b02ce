//! Polynomials over the integers: arithmetic, gcds, factors and resultants.

mod algebra;
mod characteristic;
mod dense;
mod divide;
mod factor;
mod gcd;
mod grid;
mod linear;
mod modular;
mod monomial;
mod multiply;
mod resultant;
mod sparse;
mod subresultant;
mod substitute;

pub use algebra::Algebra;
pub use characteristic::characteristic_polynomials;
pub use dense::UPoly;
pub use factor::{Factors, square_free_part};
pub use gcd::{content_in, gcd};
pub use monomial::{Power, Var, exponent_of, total_degree};
pub use resultant::resultant;
pub use sparse::Poly;
pub use subresultant::subresultants;

#[cfg(test)]
pub(crate) mod tests;
