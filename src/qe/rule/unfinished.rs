//! For a rule that goes on in the next turn where its work ran out.

use super::FIRST_SLICE;
use alloc::vec::Vec;
use core::cell::RefCell;

/// Older work is dropped, to bound the memory.
const MOST_KEPT: usize = 12;

/// The progress on each problem, the latest first.
pub struct Unfinished<Problem, Progress>(RefCell<Vec<(Problem, Progress)>>);

impl<Problem, Progress> Default for Unfinished<Problem, Progress> {
    fn default() -> Self {
        Unfinished(RefCell::default())
    }
}

impl<Problem: PartialEq, Progress> Unfinished<Problem, Progress> {
    pub fn is_empty(&self) -> bool {
        self.0.borrow().is_empty()
    }

    pub fn take(&self, problem: &Problem) -> Option<Progress> {
        let mut kept = self.0.borrow_mut();
        kept.iter().position(|known| known.0 == *problem).map(|place| kept.remove(place).1)
    }

    pub fn keep(&self, problem: Problem, progress: Progress) {
        let mut kept = self.0.borrow_mut();
        kept.insert(0, (problem, progress));
        kept.truncate(MOST_KEPT);
    }
}

/// The work for a search that may give up, after so many turns. It triples, as the turns do.
pub fn share_after(turns: u32) -> u64 {
    (FIRST_SLICE / 2).saturating_mul(3u64.saturating_pow(turns))
}
