//! Gröbner bases over the integers, the segments of comprehensive Gröbner systems, and their quotient algebras.

mod basis;
mod buchberger;
mod fraction;
mod hermite;
mod packed;
mod quotient;
mod reduce;
mod ring;
mod segment;
#[cfg(test)]
mod tests;
mod univariate;

pub use basis::{basis, normal_form, saturation};
pub use buchberger::Buchberger;
pub use hermite::{Spectrum, TraceForm};
pub use quotient::{Element, Quotient};
pub use segment::Segment;
pub use univariate::Univariate;
