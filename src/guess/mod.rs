//! Exact guesses from searches in floats: points where a formula holds, and slices of space that hold an optimum.

mod enclosure;
mod local_search;
mod model;
mod point;
mod slice;
#[cfg(test)]
mod tests;

pub use local_search::finds_solution;
pub use model::{Model, cases};
pub use point::point;
pub use slice::Slice;
