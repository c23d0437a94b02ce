//! For a rule that tries harder in each turn, and otherwise leaves the block to the rows below it.

use crate::Map;
use crate::budget::{Budget, Result};
use crate::formula::Formula;
use core::cell::RefCell;

/// How many tries have failed on each problem.
#[derive(Default)]
pub struct Efforts(RefCell<Map<Formula, usize>>);

impl Efforts {
    /// Gives `task` the first of the `amounts` of work that has not failed on `problem`.
    pub fn next_try(
        &self,
        problem: &Formula,
        amounts: &[u64],
        budget: &Budget,
        task: &dyn Fn(u64) -> Result<Option<Formula>>,
    ) -> Result<Option<Formula>> {
        let (failed, start) = (self.0.borrow().get(problem).copied().unwrap_or(0), budget.done());
        let Some(&work) = amounts.get(failed) else { return Ok(None) };
        let found = task(work)?;
        if found.is_none() {
            // If nothing ran short of work, more would not help.
            let is_final = budget.done() - start < work / 4;
            self.0.borrow_mut().insert(problem.clone(), if is_final { amounts.len() } else { failed + 1 });
        }
        Ok(found)
    }
}
