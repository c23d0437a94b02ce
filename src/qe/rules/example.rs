//! A block without free variables is true if a numerical search leads to an exact solution.

use crate::budget::Result;
use crate::formula::Formula;
use crate::guess;
use crate::qe::rule::{Block, Context, Efforts, Move, Particular, Reason};

#[derive(Default)]
struct Failures(Efforts);

pub fn apply(block: &Block, context: &Context) -> Result<Option<Move>> {
    if !block.free_vars().is_empty() {
        return Ok(None);
    }
    context.budget().enter("searching");
    let task = |_| Ok(guess::point(&block.body, context.algebra)?.map(|_| Formula::TRUE));
    let found = context.memory::<Failures>().0.next_try(&block.body, &[u64::MAX], context.budget(), &task)?;
    let words = "A numerical search finds values of {}, and exact arithmetic confirms them.";
    Ok(found.map(|answer| Move::to(answer, Reason::new(words, [Particular::list(block.vars.iter().copied())]))))
}
