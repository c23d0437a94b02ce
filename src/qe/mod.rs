//! Quantifier elimination: three eliminators, the reductions that come before them, and the strategy over all.

mod answer;
mod block;
mod cgs;
mod decomposition;
mod reduce;
mod simplex;
mod solver;
mod strategy;
mod substitution;
mod symmetry;

pub use cgs::table as sign_table;
pub use solver::Solver;
pub use strategy::eliminate;

use crate::formula::Formula;
use alloc::vec::Vec;

/// The eliminator that is used wherever it applies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    #[default]
    Auto,
    Cgs,
    Vs,
    Cad,
}

/// A part that can be switched off, to measure what it gains.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    WhiteBox,
    Intervals,
    LinearPrograms,
    Equations,
    Minimisation,
    Reductions,
    Even,
    Scaling,
    Shift,
    Rotation,
    Coefficients,
}

impl Feature {
    pub const NAMED: [(&str, Feature); 11] = [
        ("white-box", Feature::WhiteBox),
        ("intervals", Feature::Intervals),
        ("linear-programs", Feature::LinearPrograms),
        ("equations", Feature::Equations),
        ("minimisation", Feature::Minimisation),
        ("reductions", Feature::Reductions),
        ("even", Feature::Even),
        ("scaling", Feature::Scaling),
        ("shift", Feature::Shift),
        ("rotation", Feature::Rotation),
        ("coefficients", Feature::Coefficients),
    ];
}

#[derive(Clone, Debug)]
pub struct Options {
    pub method: Method,
    /// The answer need only be right where this holds.
    pub assume: Formula,
    pub explain: bool,
    pub without: Vec<Feature>,
}

impl Default for Options {
    fn default() -> Self {
        Options { method: Method::Auto, assume: Formula::TRUE, explain: false, without: Vec::new() }
    }
}

#[derive(Clone, Debug)]
pub struct Answer {
    pub formula: Formula,
    /// Empty unless [`Options::explain`] is set.
    pub steps: Vec<Step>,
}

/// `before` and `after` are equivalent wherever `assuming` holds.
#[derive(Clone, Debug)]
pub struct Step {
    pub method: &'static str,
    pub before: Formula,
    pub after: Formula,
    pub assuming: Formula,
}

#[cfg(test)]
mod tests;
