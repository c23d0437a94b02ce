//! Simplification. The rules run in polynomial time: Dolzmann and Sturm's simplifier (1997) carries a theory of
//! known atoms through any nesting, and the White-Box deductions (Brown and Strzeboński 2010) work out signs from
//! that theory. Minimisation by CAD goes further, within a set amount of work.

mod atom;
mod connective;
#[cfg(test)]
mod deduction_tests;
mod linear_program;
mod minimise;
mod range;
mod record;
mod theory;
mod white_box;

pub use connective::Simplifier;
pub use minimise::minimise;

use crate::budget::Result;
use crate::formula::Formula;
use crate::poly::Algebra;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// The polynomial-time rules.
    Fast,
    /// The rules, then minimisation by CAD.
    Full,
}

/// The deductions in use.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    pub white_box: bool,
    pub intervals: bool,
    pub linear_programs: bool,
    pub equations: bool,
    /// Whether an atom may become several simpler ones, which suits elimination but lengthens an answer.
    pub splits_atoms: bool,
}

impl Rules {
    pub const SHORTENING: Rules =
        Rules { white_box: true, intervals: true, linear_programs: true, equations: true, splits_atoms: false };
}

/// About two seconds.
const FULL_WORK: u64 = 400_000_000;

/// A formula that is equivalent where `assumption` holds, and has no more atoms.
pub fn simplify(formula: &Formula, assumption: &Formula, level: Level, algebra: &Algebra) -> Result<Formula> {
    algebra.budget.enter("simplifying");
    let fast = Simplifier::assuming(assumption, Rules::SHORTENING, algebra)?.simplify(formula)?;
    if level == Level::Fast {
        return Ok(fast);
    }
    let full =
        algebra.budget.while_time_lasts(|| minimise(&fast, assumption, Rules::SHORTENING, FULL_WORK, algebra))?;
    Ok(full.unwrap_or(fast))
}

#[cfg(test)]
mod tests;
