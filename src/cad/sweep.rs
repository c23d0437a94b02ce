//! Covering the line above a point with cells, one uncovered sample at a time.

use super::cell::{Cell, End};
use super::reason::Reason;
use crate::algebraic::{Fiber, Point};
use crate::budget::Result;
use crate::poly::{Algebra, Poly, Var};
use alloc::vec::Vec;

/// A step that runs out of work leaves the sweep as it was, so it can be resumed.
pub struct Sweep {
    fiber: Fiber,
    /// Cells in ascending order, none inside the union of the others, each with the number of its sample.
    cells: Vec<(Cell, usize)>,
    samples: usize,
    /// The latest sample, until it is covered.
    pending: Option<Sample>,
}

/// A point that no cell covers.
#[derive(Clone)]
pub struct Sample {
    pub point: Point,
    /// Its polynomial, if it is a lone root between two cells.
    pinned: Option<Poly>,
}

impl Sweep {
    pub fn new(base: &Point, var: Var) -> Self {
        Sweep { fiber: Fiber::new(base, var), cells: Vec::new(), samples: 0, pending: None }
    }

    pub fn base(&self) -> &Point {
        self.fiber.base()
    }

    pub fn next_sample(&mut self, algebra: &Algebra) -> Result<Option<Sample>> {
        if self.pending.is_none() {
            self.pending = self.uncovered_point(algebra)?;
        }
        Ok(self.pending.clone())
    }

    /// Rational samples come first: they are cheaper, and their cells may swallow the roots.
    fn uncovered_point(&mut self, algebra: &Algebra) -> Result<Option<Sample>> {
        algebra.budget.spend(150 + 12 * self.cells.len() as u64)?;
        let mut lone: Option<&End> = None;
        for index in 0..=self.cells.len() {
            let (before, after) = (index.checked_sub(1).map(|i| &self.cells[i].0), self.cells.get(index).map(|c| &c.0));
            let first = before.map_or(Some(0), |cell| cell.places().1.checked_add(1));
            let last = after.map_or(Some(usize::MAX), |cell| cell.places().0.checked_sub(1));
            let Some((first, last)) = first.zip(last).filter(|(first, last)| first <= last) else { continue };
            let (low, high) = (before.and_then(|cell| cell.high.as_ref()), after.and_then(|cell| cell.low.as_ref()));
            if first < last || first % 2 == 0 {
                let point = self.fiber.sample_between(low.map(|b| &b.at), high.map(|b| &b.at), algebra)?;
                return Ok(Some(Sample { point, pinned: None }));
            }
            lone = lone.into_iter().chain(low).chain(high).min_by_key(|bound| (bound.at.degree(), &bound.poly));
        }
        Ok(lone.map(|bound| Sample { point: bound.at.clone(), pinned: Some(bound.poly.clone()) }))
    }

    pub fn cover(&mut self, sample: Sample, reason: Reason, algebra: &Algebra) -> Result<()> {
        let cell = Cell::around(sample.point, reason, sample.pinned, &mut self.fiber, algebra)?;
        // The sample was uncovered, so the new cell is inside no other.
        let (first, last) = cell.places();
        self.cells.retain(|(other, _)| other.places().0 < first || last < other.places().1);
        let index = self.cells.partition_point(|(other, _)| other.places().0 < first);
        self.cells.insert(index, (cell, self.samples));
        (self.samples, self.pending) = (self.samples + 1, None);
        let mut index = index.saturating_sub(1).max(1);
        for _ in 0..3 {
            let Some([before, _, after]) = self.cells.get(index - 1..index + 2) else { break };
            if after.0.places().0 <= before.0.places().1 + 1 { drop(self.cells.remove(index)) } else { index += 1 }
        }
        Ok(())
    }

    /// Why the line stays covered around the base, once no sample is left.
    pub fn covering_reason(&mut self, algebra: &Algebra) -> Result<Reason> {
        let mut reason = Reason::default();
        for (index, (cell, _)) in self.cells.iter().enumerate() {
            cell.project(false, &mut reason, &mut self.fiber, algebra)?;
            reason.reaches_closure &= !cell.has_barriers();
            if let Some((high, low)) =
                cell.high.as_ref().zip(self.cells.get(index + 1).and_then(|next| next.0.low.as_ref()))
            {
                reason.require_no_crossing(&high.poly, &low.poly, self.fiber.var(), algebra)?;
            }
        }
        Ok(reason)
    }

    /// Why a point like `sample` exists around the base.
    pub fn witness_reason(&mut self, sample: Sample, reason: Reason, algebra: &Algebra) -> Result<Reason> {
        let cell = Cell::around(sample.point, reason, sample.pinned, &mut self.fiber, algebra)?;
        let mut reason = Reason::default();
        cell.project(true, &mut reason, &mut self.fiber, algebra)?;
        cell.bar_escapes(&mut reason, &self.fiber, algebra)?;
        Ok(reason)
    }

    /// The covering's cells, each with the number of its sample, and the fiber that orders their bounds.
    pub fn cells_and_fiber(&mut self) -> (&[(Cell, usize)], &mut Fiber) {
        (&self.cells, &mut self.fiber)
    }
}
