//! Proofs of inequalities by certificates. `docs/proofs.md` describes the methods.
//!
//! Floats find the certificates, but each method checks its own in exact arithmetic, so a proof that is returned is
//! right. Finding none says nothing.

mod argument;
mod chart;
mod combination;
mod homogenise;
mod means;
mod polynomial;
mod product;
mod radicals;
mod refute;
mod signs;
mod squares;
mod step;
mod strictness;
mod subdivision;
mod symmetry;
mod task;
#[cfg(test)]
mod tests;

pub use argument::{Argument, Effort};
pub use product::Product;
pub use radicals::Radical;
pub use refute::refute;
pub use signs::is_one_sided;
pub use step::{Claim, Expr, Step};
pub use symmetry::Symmetry;
