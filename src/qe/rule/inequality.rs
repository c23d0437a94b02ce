//! A block, read as one inequality under hypotheses.

use super::Block;
use crate::formula::Formula;
use crate::guess::Model;
use crate::number::Signs;
use crate::poly::Poly;

/// The block's body is `hypotheses`, and that `poly` has one of `signs`, which are `LT` or `LE`.
pub struct Inequality {
    pub poly: Poly,
    pub signs: Signs,
    /// With no free variable of the block, and no quantifier.
    pub hypotheses: Formula,
}

impl Inequality {
    /// The only conjunct with free variables, or if there are none, the one that looks most like a conclusion.
    pub fn main_one(block: &Block) -> Option<Inequality> {
        let has_free_var = |part: &&Formula| block.free_vars().iter().any(|&var| part.mentions(var));
        let (poly, signs) = match Formula::and(block.body.conjuncts().iter().filter(has_free_var).cloned()) {
            Formula::Const(_) => Model::of(&block.body)?.take_goal()?,
            part => part.as_atom()?.below_zero()?,
        };
        let own = Formula::atom(poly.clone(), signs);
        let hypotheses = Formula::and(block.body.conjuncts().iter().filter(|&part| *part != own).cloned());
        hypotheses.is_quantifier_free().then_some(Inequality { poly, signs, hypotheses })
    }
}
