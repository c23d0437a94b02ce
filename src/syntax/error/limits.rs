//! The sizes beyond which an input is refused as `limit`. All are far above real use.

use super::{Error, Span};

/// Characters in one text.
pub const TEXT: usize = 8 << 20;
/// Values in a tree or in MathJSON.
pub const VALUES: usize = 2_000_000;
/// Levels of operators, or of brackets. Readers, lowering and writers recurse, and rely on this bound.
pub const NESTING: u32 = 1_000;
/// An exponent's numerator and denominator, and a variable's degree once products are multiplied out.
pub const EXPONENT: u32 = 10_000;
/// Different names in one call.
pub const VARIABLES: usize = 4_096;
/// Variables in one call, where each quantifier and each root brings its own.
pub const BOUND_VARIABLES: usize = 50_000;
/// Digits in one number.
pub const DIGITS: usize = 100_000;
/// Operators and operands, once `let` and `define-fun` are expanded.
pub const NODES: u32 = 4_000_000;
/// Atoms, once `<->` is expanded.
pub const ATOMS: u32 = 1_000_000;
/// The cases into which `abs`, `min`, `max` and `ite` split one term.
pub const CASES: usize = 4_096;
/// Budget units for multiplying out, beyond an allowance for each node.
pub const EXPANSION: u64 = 40_000_000;

pub(in crate::syntax) fn too_deep(span: Span) -> Error {
    Error::limit(format!("the formula is nested more than {NESTING} levels deep"), span)
}

pub(in crate::syntax) fn too_large(span: Span) -> Error {
    Error::limit(format!("the formula expands to more than {NODES} operators and operands"), span)
}

pub(in crate::syntax) fn too_high(span: Span) -> Error {
    Error::limit(format!("an exponent or degree is above {EXPONENT}"), span)
}

pub(in crate::syntax) fn too_many_variables(span: Span) -> Error {
    Error::limit(format!("there are more than {VARIABLES} variables"), span)
}

pub(in crate::syntax) fn too_many_cases(span: Span) -> Error {
    Error::limit(format!("a term splits into more than {CASES} cases"), span)
}

pub(in crate::syntax) fn too_much_work(span: Span) -> Error {
    Error::limit("the formula is too large once its products and cases are multiplied out", span)
}
