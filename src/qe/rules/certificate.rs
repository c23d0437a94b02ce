//! A block is false if its other conditions prove the opposite of one inequality, by [a certificate](crate::certify).

use crate::budget::Result;
use crate::certify::refute;
use crate::formula::Formula;
use crate::qe::rule::{Block, Context, Efforts, Move, Particular, Reason};

/// The work for each method, in one turn after another.
const EFFORTS: [u64; 4] = [3_000_000, 15_000_000, 60_000_000, 300_000_000];

#[derive(Default)]
struct Failures(Efforts);

pub fn apply(block: &Block, context: &Context) -> Result<Option<Move>> {
    // An equation that ties a free variable to the others, such as `value = objective`, mostly has solutions.
    if block.equations().any(|atom| block.free_vars().iter().any(|&var| atom.poly.degree(var) == 1)) {
        return Ok(None);
    }
    let problem = Formula::and([block.body.clone(), context.facts().clone()]);
    context.budget().enter("seeking a certificate");
    let task = |work| Ok(refute(&problem, work, context.algebra)?.then_some(Formula::FALSE));
    let found = context.memory::<Failures>().0.next_try(&problem, &EFFORTS, context.budget(), &task)?;
    let words = "For all {}, the other conditions imply the opposite of one inequality, as exact estimates show.";
    Ok(found.map(|answer| Move::to(answer, Reason::new(words, [Particular::list(block.vars.iter().copied())]))))
}
