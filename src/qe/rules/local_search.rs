//! A block without free variables is true if a descent from some random point ends beside a proven solution.

use crate::Map;
use crate::budget::Result;
use crate::formula::Formula;
use crate::guess;
use crate::qe::rule::{Block, Context, Move, Particular, Reason, share_after};
use core::cell::RefCell;

/// Each step solves a dense linear system.
const MOST_VARS: usize = 200;

#[derive(Clone, Copy, Default)]
struct Progress {
    visits: u32,
    failed_starts: u64,
}

/// The next turn goes on with new starts.
#[derive(Default)]
struct Searches(RefCell<Map<Formula, Progress>>);

pub fn apply(block: &Block, context: &Context) -> Result<Option<Move>> {
    if !block.free_vars().is_empty() || block.vars.len() > MOST_VARS || !block.body.is_quantifier_free() {
        return Ok(None);
    }
    let (budget, searches) = (context.budget(), context.memory::<Searches>());
    let mut searches = searches.0.borrow_mut();
    let progress = searches.entry(block.body.clone()).or_default();
    let share = share_after(progress.visits);
    progress.visits += 1;
    budget.enter("searching");
    let found = budget.within(share, || {
        while !guess::finds_solution(&block.body, progress.failed_starts, budget)? {
            progress.failed_starts += 1;
        }
        Ok(Formula::TRUE)
    })?;
    let words = "A numerical search finds values of {}, and rigorous bounds confirm a solution beside them.";
    Ok(found.map(|answer| Move::to(answer, Reason::new(words, [Particular::list(block.vars.iter().copied())]))))
}
