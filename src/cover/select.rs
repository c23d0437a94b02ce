//! The cheapest cover from a pool of implicants, by branch and bound.

use alloc::vec::Vec;

use super::bits::Bits;
use super::table::{Implicant, Pool, Table, total_cost};
use crate::arrange::Arrange;
use crate::budget::{Budget, Result};

/// Replaces `best` with each cheaper cover as it is found, so that running out of work loses nothing.
pub fn improve(table: &Table, mut pool: Pool, best: &mut Vec<Implicant>) -> Result<()> {
    best.iter().for_each(|implicant| pool.offer(implicant));
    let (budget, size, words) = (table.budget, table.on.rows.len(), table.on.words());
    let mut implicants: Vec<Implicant> = Vec::new();
    for implicant in pool.into_implicants() {
        budget.spend(words + implicants.len() as u64 / 2)?;
        if !implicants.iter().any(|cheaper| implicant.rows.is_subset(&cheaper.rows)) {
            implicants.push(implicant);
        }
    }
    let mut rows: Vec<RowCovers> = (0..size).map(|row| RowCovers { row, by: vec![], reach: Bits(vec![]) }).collect();
    for (index, implicant) in implicants.iter().enumerate() {
        budget.spend(implicant.rows.count() / 2)?;
        implicant.rows.members().for_each(|row| rows[row].by.push(index));
    }
    rows.arrange_by_key(|covers| covers.by.len());
    let excluded = vec![false; implicants.len()];
    Selection { implicants: &implicants, rows, excluded, chosen: vec![], best, budget }.branch(&table.on.all, 0)
}

struct RowCovers {
    row: usize,
    /// The implicants that cover the row, cheapest first.
    by: Vec<usize>,
    /// The rows that share an implicant with this one. Filled in on first use.
    reach: Bits,
}

struct Selection<'a> {
    implicants: &'a [Implicant],
    /// Rows with the fewest choices come first.
    rows: Vec<RowCovers>,
    excluded: Vec<bool>,
    chosen: Vec<usize>,
    best: &'a mut Vec<Implicant>,
    budget: &'a Budget,
}

impl Selection<'_> {
    fn branch(&mut self, open: &Bits, cost: u64) -> Result<()> {
        if cost + self.lower_bound(open)? >= total_cost(self.best) {
            return Ok(());
        }
        let Some(hardest) = self.rows.iter().find(|covers| open.contains(covers.row)) else {
            *self.best = self.chosen.iter().map(|&index| self.implicants[index].clone()).collect();
            return Ok(());
        };
        let mut choices: Vec<usize> = hardest.by.iter().copied().filter(|&index| !self.excluded[index]).collect();
        self.budget.spend(choices.len() as u64 * (4 + open.len() as u64))?;
        choices.arrange_by_key(|&index| self.implicants[index].cost / self.implicants[index].rows.count_common(open));
        for &index in &choices {
            self.chosen.push(index);
            self.branch(&open.without(&self.implicants[index].rows), cost + self.implicants[index].cost)?;
            self.chosen.pop();
            self.excluded[index] = true;
        }
        choices.iter().for_each(|&index| self.excluded[index] = false);
        Ok(())
    }

    /// Rows that share no implicant each need one of their own.
    fn lower_bound(&mut self, open: &Bits) -> Result<u64> {
        self.budget.spend(20 + self.rows.len() as u64 / 4)?;
        let mut unreached = open.clone();
        let mut bound = 0;
        for covers in &mut self.rows {
            if !unreached.contains(covers.row) {
                continue;
            }
            if covers.reach.0.is_empty() {
                self.budget.spend(covers.by.len() as u64 * (1 + open.len() as u64 / 4))?;
                covers.reach = Bits(vec![0; open.len()]);
                covers.by.iter().for_each(|&index| covers.reach.add(&self.implicants[index].rows));
            }
            unreached.remove(&covers.reach);
            bound += covers.by.first().map_or(0, |&index| self.implicants[index].cost);
        }
        Ok(bound)
    }
}
