//! Real algebraic numbers and points.
//!
//! A point is a tower: each coordinate is rational, or a simple root of a polynomial over the coordinates
//! below it, held in an isolating interval. Intervals settle every sign that is not zero; gcds over the tower
//! prove the zeros, and may shorten the defining polynomials. No primitive element is ever built.

mod approximate;
mod binomial;
mod compare;
mod fiber;
mod isolate;
mod multiple;
mod number;
mod point;
mod power;
mod roots;
mod sign;

pub use fiber::Fiber;
pub use number::RealAlgebraic;
pub use point::Point;

#[cfg(test)]
mod sparse_tests;
#[cfg(test)]
mod tests;
