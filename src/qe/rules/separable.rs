//! An inequality on a sum of functions that share neither variables nor conditions. Each is as low as it can be on its
//! own.

use crate::budget::Result;
use crate::formula::Formula;
use crate::number::Signs;
use crate::poly::Poly;
use crate::qe::rule::{Block, Context, Inequality, Move, Reason};
use alloc::vec::Vec;

pub fn apply(block: &Block, context: &Context) -> Result<Option<Move>> {
    let Some(Inequality { poly, signs, hypotheses }) = Inequality::main_one(block) else { return Ok(None) };
    let terms: Vec<Poly> = poly.terms().map(|(monomial, number)| Poly::term(monomial, number.clone())).collect();
    let (bound, mut sum): (Vec<Poly>, _) = terms.into_iter().partition(|term| term.vars().any(|var| block.binds(var)));
    if bound.iter().any(|term| term.vars().any(|var| !block.binds(var))) {
        return Ok(None);
    }
    let links = bound.iter().map(|term| Formula::atom(Poly::sum(term.vars().map(Poly::var)), Signs::EQ));
    let parts: Vec<Formula> = hypotheses.conjuncts().iter().cloned().chain(links).collect();
    let groups = Formula::independent_groups(&parts, &|_| true);
    // A sum of single variables is what this rule leaves.
    if groups.len() < 2 || groups.len() == block.vars.len() && bound.iter().all(|term| term.total_degree() == 1) {
        return Ok(None);
    }
    let (fresh, mut ranges) = (block.formula().unused_var(), Vec::new());
    for (group, level) in groups.into_iter().zip(fresh..) {
        let vars = Formula::and(group).free_vars();
        let conditions = hypotheses.conjuncts().iter().filter(|own| vars.iter().any(|&var| own.mentions(var))).cloned();
        let function = Poly::sum(bound.iter().filter(|term| term.vars().any(|var| vars.contains(&var))).cloned());
        let reaches = Formula::and(conditions.chain([Formula::atom(function - Poly::var(level), Signs::LE)]));
        ranges.push(context.without_facts().eliminate_in_turns(&Formula::exists(vars, reaches))?);
        sum.push(Poly::var(level));
    }
    let levels = fresh..fresh + ranges.len() as u32;
    let together = Formula::and(ranges.into_iter().chain([Formula::atom(Poly::sum(sum), signs)]));
    let answer = context.by_general_methods().eliminate(&Formula::exists(levels, together))?;
    Ok(Some(Move::to(
        answer,
        Reason::new("The summands of the inequality are independent, so each is bounded alone.", []),
    )))
}
