//! Quantifier elimination, as a table of rules. Each module uses only those declared before it.

mod options;

mod step;

mod block;

mod rule;

// Mathematics that several rules share.
mod inertia;
mod symmetry;
mod virtual_roots;

mod rules;

mod strategy;

mod answer;
mod commentary;
mod walk;

mod retry;

mod solver;

pub use options::{Feature, Method, Options};
pub use rules::cgs::table as sign_table;
pub use solver::{Answer, eliminate};
pub use step::{Particular, Reason, Step};

#[cfg(test)]
mod tests;
