//! Reading has multiplied each inequality by its divisors, and stated that they are not zero. Where their signs are
//! evident, they cancel.

use crate::budget::Result;
use crate::certify::Facts;
use crate::formula::Formula;
use crate::number::Signs;
use crate::qe::rule::{Block, Context, Move, Reason};
use alloc::vec::Vec;

pub fn apply(block: &Block, context: &Context) -> Result<Option<Move>> {
    let facts = Facts(block.atoms().cloned().collect());
    let stated = block.atoms().filter(|atom| atom.signs == Signs::NE).map(|atom| (&atom.poly, facts.of(&atom.poly)));
    let divisors: Vec<_> = stated.filter(|own| own.1 == Signs::GT || own.1 == Signs::LT).collect();
    let mut parts = Vec::new();
    for part in block.body.conjuncts() {
        // The atoms that the signs were read from stay as they are.
        let is_source = |poly: &_| divisors.iter().any(|own| own.0 == poly);
        let Some(atom) = part.as_atom().filter(|own| own.signs != -own.signs && !is_source(&own.poly)) else {
            parts.push(part.clone());
            continue;
        };
        let (mut poly, mut signs) = (atom.poly.clone(), atom.signs);
        for (divisor, sign) in &divisors {
            while let Some(quotient) = poly.divide(divisor, context.budget())? {
                (poly, signs) = (quotient, signs * *sign);
            }
        }
        parts.push(Formula::atom(poly, signs));
    }
    let body = Formula::and(parts);
    Ok((body != block.body)
        .then(|| Move::to(block.over(body), Reason::new("Cancel the divisors, whose signs are known.", []))))
}
