//! Linear arithmetic over the reals, with each monomial as an unknown of its own: feasibility, projection of polyhedra,
//! and a search through Boolean structure that learns from its conflicts.

mod clauses;
mod polyhedron;
mod products;
mod search;
mod shorten;
mod tableau;
#[cfg(test)]
mod tests;

pub use polyhedron::{convex_atoms, facets, project, shadow, signs_within};
pub use search::{Outcome, Search, case_at};
pub use shorten::shorten;
