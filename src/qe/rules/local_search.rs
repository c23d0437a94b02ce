//! A block without free variables is true if a descent from some random point ends beside a proven solution.

use crate::Map;
use crate::budget::Result;
use crate::formula::Formula;
use crate::guess;
use crate::qe::rule::{Block, Context, FIRST_SLICE, Move, Particular, Reason};
use core::cell::RefCell;

/// Each step solves a dense linear system.
const MOST_VARS: usize = 200;
/// The work for the first visit to a block. It triples, as the turns do.
const FIRST_SHARE: u64 = FIRST_SLICE / 2;

/// For each block, the visits and the starts so far.
#[derive(Default)]
struct Progress(RefCell<Map<Formula, usize>>, RefCell<Map<Formula, usize>>);

pub fn apply(block: &Block, context: &Context) -> Result<Option<Move>> {
    if !block.free_vars().is_empty() || block.vars.len() > MOST_VARS || !block.body.is_quantifier_free() {
        return Ok(None);
    }
    let (budget, progress) = (context.budget(), context.memory::<Progress>());
    let [visits, starts] = [&progress.0, &progress.1];
    let count = |counts: &RefCell<Map<Formula, usize>>| counts.borrow().get(&block.body).copied().unwrap_or(0);
    let count_on = |counts| {
        let next = count(counts) + 1;
        counts.borrow_mut().insert(block.body.clone(), next);
    };
    budget.enter("searching");
    let share = FIRST_SHARE.saturating_mul(3u64.saturating_pow(count(visits) as u32));
    count_on(visits);
    let found = budget.within(share, || {
        while !guess::finds_solution(&block.body, count(starts) as u64, budget)? {
            count_on(starts);
        }
        Ok(Formula::TRUE)
    })?;
    let words = "A numerical search finds values of {}, and rigorous bounds confirm a solution beside them.";
    Ok(found.map(|answer| Move::to(answer, Reason::new(words, [Particular::list(block.vars.iter().copied())]))))
}
