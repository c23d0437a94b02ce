//! Questions about formulas, answered with exact values.

mod instance;
mod line;
mod objective;
mod optimum;

pub use crate::formula::{Span, fixed};
pub use instance::find_instance;
pub use line::intervals;
pub use optimum::{Optimum, maximize, minimize};

use crate::algebraic::RealAlgebraic;
use crate::budget::Result;
use crate::formula::{Formula, Quantifier};
use crate::poly::{Algebra, Var};
use crate::qe;
use alloc::vec::Vec;

pub type Assignment = Vec<(Var, RealAlgebraic)>;

pub struct Decision {
    pub truth: bool,
    /// Values for the outermost block: a witness of a true `exists`, or a counterexample to a false `forall`.
    pub witness: Option<Assignment>,
}

/// Decides a formula without free variables.
pub fn decide(sentence: &Formula, algebra: &Algebra) -> Result<Decision> {
    let Formula::Quantified(quantifier, vars, body) = sentence else {
        return Ok(Decision { truth: eliminate(sentence, algebra)? == Formula::TRUE, witness: None });
    };
    let is_universal = *quantifier == Quantifier::Forall;
    let witness = find_instance(&body.negate_if(is_universal), vars, algebra)?;
    Ok(Decision { truth: witness.is_some() != is_universal, witness })
}

/// Values for `vars` at which `assumption` holds and the two formulas differ. `None` if they are equivalent there.
pub fn counterexample(
    a: &Formula,
    b: &Formula,
    assumption: &Formula,
    vars: &[Var],
    algebra: &Algebra,
) -> Result<Option<Assignment>> {
    let only = |a: &Formula, b: &Formula| Formula::and([assumption.clone(), a.clone(), b.negate()]);
    find_instance(&Formula::or([only(a, b), only(b, a)]), vars, algebra)
}

fn eliminate(formula: &Formula, algebra: &Algebra) -> Result<Formula> {
    Ok(qe::eliminate(formula, &qe::Options::default(), algebra)?.formula)
}

#[cfg(test)]
mod properties;
#[cfg(test)]
mod tests;
