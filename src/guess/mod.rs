//! Exact guesses from searches in floats: points where a formula holds, and slices of space that hold an optimum.

mod model;
mod point;
mod slice;

pub use model::{Model, cases};
pub use point::point;
pub use slice::Slice;
