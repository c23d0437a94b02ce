//! Two equations in one variable become one of lower degree. Where one of them keeps its degree, their greatest common
//! divisor is the lowest subresultant whose leading coefficient does not vanish (Habicht 1948, Collins 1967).

use crate::arrange::Arrange;
use crate::budget::Result;
use crate::formula::{Atom, Formula};
use crate::number::{Sign, Signs};
use crate::poly::Var;
use crate::qe::rule::{Block, Context, Move, Reason};
use alloc::vec::Vec;

/// With a second variable, the cases would bring new equations in that, and the two could take turns for ever.
pub fn apply(block: &Block, context: &Context) -> Result<Option<Move>> {
    let &[var] = &block.vars[..] else { return Ok(None) };
    let mut equations: Vec<&Atom> = block.equations().filter(|atom| atom.poly.contains(var)).collect();
    equations.arrange_by_key(|atom| (atom.poly.degree(var), atom.poly.len()));
    let [low, high, ..] = equations[..] else { return Ok(None) };
    let lead = context.knowing(&block.body).simplifier()?.signs_of(&low.poly.leading_coefficient(var))?;
    (!lead.contains(Sign::Zero)).then(|| by_gcd(block, [low, high], var, context)).transpose()
}

fn by_gcd(block: &Block, [low, high]: [&Atom; 2], var: Var, context: &Context) -> Result<Move> {
    let chain = context.algebra.subresultants(&high.poly, &low.poly, var)?;
    let is_other = |part: &&Formula| part.as_atom().is_none_or(|atom| atom != low && atom != high);
    let (budget, degree) = (context.budget(), low.poly.degree(var));
    let reduced = |part: &Formula| match part.as_atom().filter(|atom| atom.poly.degree(var) >= degree) {
        Some(atom) => {
            // The remainder carries a power of the leading coefficient, which must be even to keep the sign.
            let missing = low.poly.leading_coefficient(var).pow((atom.poly.degree(var) - degree + 1) % 2, budget)?;
            Ok(Formula::atom(atom.poly.pseudo_remainder(&low.poly, var, budget)?.times(&missing, budget)?, atom.signs))
        }
        None => Ok(part.clone()),
    };
    let mut conditions: Vec<Formula> =
        block.body.conjuncts().iter().filter(is_other).map(reduced).collect::<Result<_>>()?;
    // The two equations may be among the reasons why the degree is kept.
    conditions.push(Formula::atom(low.poly.leading_coefficient(var), Signs::NE));
    let mut cases = Vec::new();
    for member in chain.iter().rev().chain([&low.poly]) {
        let lead = |signs: Signs| Formula::atom(member.leading_coefficient(var), signs);
        let divisor = Formula::atom(member.clone(), Signs::EQ);
        if member.contains(var) {
            cases.push(Formula::and(conditions.iter().cloned().chain([lead(Signs::NE), divisor])));
        }
        conditions.push(lead(Signs::EQ));
    }
    let words = "The common roots in {} of {} and {} are those of their greatest common divisor, which has one case for \
                 each degree.";
    let [low, high] = [low, high].map(|atom| Formula::from(atom.clone()).into());
    Ok(Move::to(block.over_each(&Formula::or(cases)), Reason::new(words, [var.into(), low, high])))
}
