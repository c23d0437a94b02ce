//! The solutions of a formula in one variable, as intervals.

use crate::budget::Result;
use crate::constants::Constants;
use crate::formula::{Formula, Span, spans};
use crate::poly::{Algebra, Var};
use crate::qe;
use alloc::vec::Vec;

/// The solutions in ascending order. No variable but `var` may be free.
pub fn intervals(formula: &Formula, var: Var, algebra: &Algebra) -> Result<Vec<Span>> {
    let mut formulas = [formula.clone()];
    let constants = Constants::extract(&mut formulas, formula.unused_var().max(var + 1), algebra)?;
    intervals_over(&formulas[0], var, &constants, algebra)
}

/// Like [`intervals`], where the constants may be free too.
pub(super) fn intervals_over(
    formula: &Formula,
    var: Var,
    constants: &Constants,
    algebra: &Algebra,
) -> Result<Vec<Span>> {
    let options = qe::Options { assume: constants.definition(algebra)?, ..Default::default() };
    let top = constants.unused_var();
    let formula =
        qe::eliminate(formula, &options, algebra)?.formula.rename(&|other| if other == var { top } else { other });
    spans(&constants.reduce_formula(&formula, algebra)?, constants.point(), top, algebra)
}
