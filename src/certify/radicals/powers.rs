//! Raising both sides to a power, where that leaves fewer radicals. If `u >= 0` and `u^n >= v^n`, then `u >= v`.

use super::{Summand, common_power};
use crate::budget::Result;
use crate::certify::argument::{Argument, Goal};
use crate::certify::product::Product;
use crate::certify::step::{Claim, Expr, Step};
use crate::number::Signs;
use alloc::vec::Vec;

const MOST_EXPONENT: u32 = 8;
const MOST_SUMMANDS: usize = 4;

pub fn show(argument: &mut Argument, goal: &Goal, summands: &[Summand], samples: &[Vec<f64>]) -> Result<bool> {
    let budget = argument.budget();
    let exponent = common_power(summands.iter().map(|own| argument.clearing_exponent(&own.radicals)));
    if exponent > MOST_EXPONENT || summands.len() > if exponent == 2 { MOST_SUMMANDS } else { 2 } {
        return Ok(false);
    }
    let mut sides: [Vec<Product>; 2] = Default::default();
    for summand in summands {
        if !summand.seems(1.0, samples) {
            sides[1].push(summand.whole().negated());
        } else if argument.settle_all(&summand.whole(), false)? {
            sides[0].push(summand.whole());
        } else {
            return Ok(false);
        }
    }
    let is_non_negative = |summand: &Product| argument.facts.of_product(summand).is_subset(Signs::GE);
    // Two summands a side leave three, and three on one side leave four.
    if sides.iter().any(|side| !(1..=2).contains(&side.len())) || !sides[0].iter().all(is_non_negative) {
        return Ok(false);
    }
    let raised = |side: &[Product]| Ok(Product::sum(side, budget)?.pow(exponent as i32));
    let difference = Product::sum(&[raised(&sides[0])?, raised(&sides[1])?.negated()], budget)?;
    let shown = sides.map(|side| Expr::sum(side.iter().map(|summand| argument.facts.shown(summand)).collect()));
    let signs = goal.claim.signs;
    if !argument.show(&Claim { sides: shown.each_ref().map(|side| side.pow(exponent as i32)), signs }, &difference)? {
        return Ok(false);
    }
    argument.steps.push(Step::Power { claim: Claim { sides: shown, signs }, exponent });
    let (of, times) = (vec![argument.steps.len() - 1], argument.facts.shown(&goal.beside));
    argument.steps.push(Step::Sum { claim: goal.claim.clone(), of, times });
    Ok(true)
}
