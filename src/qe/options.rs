//! What a caller may choose.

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
    Guesses,
}

impl Feature {
    pub const NAMED: [(&str, Feature); 12] = [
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
        ("guesses", Feature::Guesses),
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
