//! Blocks with many cases, by a search that learns from its conflicts. With free variables, each point that it finds
//! lies in a polyhedron whose projection joins the answer, and the search goes on outside it (Monniaux 2008).

use crate::budget::Result;
use crate::formula::Formula;
use crate::linear::{Outcome, Search, case_at, convex_atoms};
use crate::qe::rule::{Block, Context, Move, Particular, Reason, Unfinished, share_after};
use alloc::vec::Vec;

/// About a fifth of a second, which is less than reducing such a block takes.
const OPENING_WORK: u64 = 35_000_000;

#[derive(Default)]
struct Progress {
    search: Option<Search>,
    /// The projections so far.
    found: Vec<Formula>,
    turns: u32,
}

type Searches = Unfinished<Formula, Progress>;

/// Always finishes, given the work.
pub fn of_linear(block: &Block, context: &Context) -> Result<Option<Move>> {
    if block.body.is_linear() && convex_atoms(&block.body).is_none() {
        resume(block, context, &|_| u64::MAX)
    } else {
        Ok(None)
    }
}

/// Takes a share of the turn, and may find nothing.
pub fn for_a_while(block: &Block, context: &Context) -> Result<Option<Move>> {
    resume(block, context, &share_after)
}

/// One short try, unless the call has left a search unfinished already.
pub fn as_opening(block: &Block, context: &Context) -> Result<Option<Move>> {
    let is_first = context.memory::<Searches>().is_empty();
    let is_polyhedron = || block.body.is_linear() && convex_atoms(&block.body).is_some();
    if is_first && !is_polyhedron() { resume(block, context, &|_| OPENING_WORK) } else { Ok(None) }
}

/// `share` gives the work that is allowed after so many turns.
fn resume(block: &Block, context: &Context, share: &dyn Fn(u32) -> u64) -> Result<Option<Move>> {
    let (budget, searches, key) = (context.budget(), context.memory::<Searches>(), block.formula());
    if !block.body.is_quantifier_free() {
        return Ok(None);
    }
    budget.enter("searching");
    let mut progress = searches.take(&key).unwrap_or_default();
    let first_step = context.call.steps.borrow().len();
    let outcome = budget.within(share(progress.turns), || progress.finish(block, context));
    context.call.steps.borrow_mut().truncate(first_step);
    let Ok(Some(Some(answer))) = outcome else {
        progress.turns += 1;
        searches.keep(key, progress);
        return outcome.map(|_| None);
    };
    let words = match answer {
        Formula::TRUE if block.free_vars().is_empty() => "A search through the cases finds values of {} that work.",
        Formula::FALSE => "In every case, linear combinations of the conditions on {} contradict each other.",
        _ => "Find a case that the answer so far misses, eliminate {} from its linear conditions, and repeat.",
    };
    Ok(Some(Move::to(answer, Reason::new(words, [Particular::list(block.vars.iter().copied())]))))
}

impl Progress {
    fn finish(&mut self, block: &Block, context: &Context) -> Result<Option<Formula>> {
        let search = match &mut self.search {
            Some(search) => search,
            none => none.insert(Search::new(&block.body, context.budget())?),
        };
        loop {
            let point = match search.run(context.budget())? {
                Outcome::Point(_) if block.free_vars().is_empty() => return Ok(Some(Formula::TRUE)),
                Outcome::Point(point) if block.body.is_linear() => point,
                Outcome::Unsatisfiable => return Ok(Some(Formula::or(self.found.clone()))),
                Outcome::Point(_) | Outcome::Unknown => return Ok(None),
            };
            let shadow = context.without_facts().eliminate(&block.over(case_at(&block.body, &point)))?;
            search.require(&shadow.negate());
            self.found.push(shadow);
        }
    }
}
