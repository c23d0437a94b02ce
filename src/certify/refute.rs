//! That a conjunction has no solution, as the proof of an inequality.

use super::argument::{Argument, Effort};
use super::product::Product;
use super::step::{Claim, Expr};
use crate::budget::Result;
use crate::formula::{Atom, Formula};
use crate::guess::Model;
use crate::number::{Sign, Signs};
use crate::poly::{Algebra, Poly, Var};
use alloc::vec::Vec;

/// Whether a certificate was found, with at most `work` for each method.
pub fn refute(conjunction: &Formula, work: u64, algebra: &Algebra) -> Result<bool> {
    let Some(mut model) = Model::of(conjunction) else { return Ok(false) };
    let Some((goal, signs)) = model.take_goal() else { return Ok(false) };
    let mut argument = Argument::new(conjunction.unused_var(), Effort { work, is_shown: false }, algebra);
    let mut hypotheses = model.hypotheses.clone();
    hypotheses.retain(|atom| !atom.poly.vars().any(|var| model.is_root(var)));
    hypotheses.iter().for_each(|atom| argument.assume(&atom.poly, atom.signs));
    let mut roots: Vec<(Var, Product)> = Vec::new();
    for root in &model.roots {
        let [numer, denom] = [&root.numer, &root.denom].map(|own| Product::substituted(own, &roots, &algebra.budget));
        let denom = denom?.factored(algebra)?;
        // Where the denominator is zero, the equation does not define the variable.
        if denom.is_zero() || !argument.settle_all(&denom, true)? {
            return Ok(false);
        }
        let Some(value) = argument.root(&numer?.factored(algebra)?.over(&denom), root.index, None)? else {
            return Ok(false);
        };
        roots.push((root.var, value));
    }
    let value = Product::substituted(&goal, &roots, &algebra.budget)?;
    argument.prove(&Claim::sign_of(Expr::zero(), !signs), &value, allow_an_increase(&hypotheses))
}

/// Whether near each solution there are others, at which no variable is zero. A small increase of the variables keeps
/// their lower bounds of zero, and every strict inequality. Scaling then restores one form to its value, if not zero.
fn allow_an_increase(hypotheses: &[Atom]) -> bool {
    let is_sign = |atom: &Atom| atom.signs == Signs::GE && atom.poly.len() == 1 && atom.poly.total_degree() == 1;
    let closed: Vec<&Atom> = hypotheses.iter().filter(|own| own.signs.contains(Sign::Zero) && !is_sign(own)).collect();
    let is_level = |Atom { poly, .. }: &Atom| {
        !poly.constant_term().is_zero() && (poly - &Poly::constant(poly.constant_term())).is_homogeneous()
    };
    closed.len() <= 1 && closed.into_iter().all(is_level)
}
