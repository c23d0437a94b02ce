//! Local search for a cheaper cover. As in Espresso, cubes are given up and grown again; rows that stay
//! uncovered gain weight until some cube takes them (the row weighting of Gao, Yao, Weise and Li 2015).

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::Cube;
use super::bits::Bits;
use super::grow::shuffle;
use super::table::{Goal, Implicant, MAJOR, Pool, Table, total_cost};
use crate::arrange::Arrange;
use crate::budget::Result;
use crate::number::Random;

pub struct Search<'a> {
    table: &'a Table<'a>,
    pub best: Vec<Implicant>,
    /// Oldest first.
    current: Vec<Implicant>,
    weights: Vec<u64>,
    random: Random,
}

impl<'a> Search<'a> {
    /// Completes the given cubes to a first, irredundant cover.
    pub fn start(table: &'a Table<'a>, given: &[Cube], pool: &mut Pool) -> Result<Self> {
        let weights = vec![1; table.on.rows.len()];
        let current = given.iter().map(|cube| table.implicant(cube.clone())).collect();
        let mut search = Search { table, best: vec![], current, weights, random: Random::new(1) };
        let mut open = search.open_and_once()?.0;
        while !open.is_empty() {
            let implicant = search.candidate(&open, pool)?;
            open.remove(&implicant.rows);
            search.current.push(implicant);
        }
        search.drop_redundant()?;
        search.best = search.current.clone();
        Ok(search)
    }

    /// Runs until the budget's slice ends, or until many steps in a row have gained nothing.
    pub fn improve(&mut self, pool: &mut Pool) -> Result<()> {
        let mut idle_steps = 0;
        while idle_steps < 20 * self.best.len().pow(3) {
            idle_steps += 1;
            if self.open_and_once()?.0.is_empty() {
                self.drop_redundant()?;
                if total_cost(&self.current) < total_cost(&self.best) {
                    self.best = self.current.clone();
                    idle_steps = 0;
                }
            }
            // Leave room for one more cube below the best cost.
            while !self.current.is_empty() && total_cost(&self.current) / MAJOR + 1 >= total_cost(&self.best) / MAJOR {
                self.drop_least_useful()?;
            }
            let open = self.open_and_once()?.0;
            if !open.is_empty() {
                let implicant = self.candidate(&open, pool)?;
                open.without(&implicant.rows).members().for_each(|row| self.weights[row] += 1);
                self.current.push(implicant);
            }
        }
        Ok(())
    }

    /// The rows that no cube covers, and those that exactly one does.
    fn open_and_once(&self) -> Result<(Bits, Bits)> {
        self.table.budget.spend(20 + self.current.len() as u64 * (2 + self.table.on.words() / 4))?;
        let (mut open, mut once) = (self.table.on.all.clone(), Bits::empty(self.weights.len()));
        for implicant in &self.current {
            for ((open, once), rows) in open.0.iter_mut().zip(&mut once.0).zip(&implicant.rows.0) {
                *once = *once & !rows | *open & rows;
                *open &= !rows;
            }
        }
        Ok((open, once))
    }

    /// The weight of the rows of `among` that an implicant covers, per unit of its cost.
    fn worth(&self, implicant: &Implicant, among: &Bits) -> u64 {
        let weight: u64 = implicant.rows.and(among).members().map(|row| self.weights[row]).sum();
        weight * 1024 / (implicant.cost / MAJOR).max(1)
    }

    fn drop_redundant(&mut self) -> Result<()> {
        loop {
            let once = self.open_and_once()?.1;
            let redundant = (0..self.current.len()).filter(|&index| !self.current[index].rows.meets(&once));
            let Some(dearest) = redundant.max_by_key(|&index| self.current[index].cost) else { return Ok(()) };
            self.current.remove(dearest);
        }
    }

    /// Spares the newest cube, or the last step would just be undone.
    fn drop_least_useful(&mut self) -> Result<()> {
        let once = self.open_and_once()?.1;
        self.table.budget.spend(once.count() / 2 + self.current.len() as u64 * (8 + self.table.on.words() / 2))?;
        let least = (0..self.current.len() - 1).min_by_key(|&index| self.worth(&self.current[index], &once));
        self.current.remove(least.unwrap_or(0));
        Ok(())
    }

    /// The worthiest of a few primes grown around one open row.
    fn candidate(&mut self, open: &Bits, pool: &mut Pool) -> Result<Implicant> {
        let mut rows: Vec<usize> = open.members().collect();
        self.table.budget.spend(8 * rows.len() as u64)?;
        shuffle(&mut rows, &mut self.random);
        let seed = rows[0];
        let mut best = self.table.grow(seed, &[], open, &mut self.random)?;
        pool.offer(&best);
        for attempt in 0..2 {
            if attempt == 1 {
                rows.arrange_by_key(|&row| Reverse(self.weights[row]));
            }
            let wanted = match self.table.goal {
                // A hull around many rows tends to need many literals.
                Goal::Literals(_) => &rows[..rows.len().min(if attempt == 0 { 3 } else { 32 })],
                Goal::Cubes => &rows[..],
            };
            let other = self.table.grow(seed, wanted, open, &mut self.random)?;
            pool.offer(&other);
            if self.worth(&other, open) > self.worth(&best, open) {
                best = other;
            }
        }
        Ok(best)
    }
}
