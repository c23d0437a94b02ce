//! All prime cubes, shortest first. A cube bans some signs in some columns, and it is prime when its bans are a
//! minimal set that hits every `off` row. Those sets are listed as by Murakami and Uno (2014).

use alloc::vec::Vec;

use super::bits::Bits;
use super::table::{Goal, Implicant, Pool, Table};
use crate::budget::Result;
use crate::number::Signs;

/// Offers `pool` every prime that covers an `on` row and could be part of a cover as cheap as `known`.
pub fn collect(table: &Table, known: &[Implicant], pool: &mut Pool) -> Result<()> {
    let most_literals = match table.goal {
        Goal::Literals(_) => known.iter().map(|implicant| implicant.cube.len()).sum(),
        Goal::Cubes => table.columns + 1,
    };
    let allowed = vec![Signs::ANY; table.columns];
    let (bannable, bans, choices) = (allowed.clone(), vec![], vec![]);
    let mut walk = Walk { table, pool, allowed, bannable, bans, choices, stands_alone: false, cut_short: false };
    for literals in 1..=most_literals {
        (walk.stands_alone, walk.cut_short) = (literals == most_literals, false);
        walk.extend(literals, &table.on.all, &table.off.all, &Bits::empty(table.off.rows.len()))?;
        // No longer cube can beat one that covers everything.
        if !walk.cut_short || walk.pool.cheapest(&table.on.all).is_some_and(|cube| cube.len() <= literals) {
            break;
        }
    }
    Ok(())
}

struct Walk<'a> {
    table: &'a Table<'a>,
    pool: &'a mut Pool,
    allowed: Vec<Signs>,
    /// Bans that an earlier branch has explored are taken out of this.
    bannable: Vec<Signs>,
    bans: Vec<(usize, Signs)>,
    /// A stack of the bans that each level is trying.
    choices: Vec<(usize, Signs)>,
    /// Whether the cube leaves no literal for another, so that it must keep every `on` row.
    stands_alone: bool,
    cut_short: bool,
}

impl Walk<'_> {
    /// `room` counts the literals left. `threats` are the `off` rows that no ban hits, and `once` those that one does.
    fn extend(&mut self, room: usize, kept: &Bits, threats: &Bits, once: &Bits) -> Result<()> {
        let Table { on, off, budget, columns, .. } = self.table;
        budget.spend(30 + 2 * *columns as u64)?;
        let Some(row) = self.hardest(threats) else {
            if room == 0 {
                budget.spend(100 + 4 * on.words())?;
                let cube = self.allowed.iter().copied().enumerate().filter(|literal| literal.1 != Signs::ANY);
                self.pool.offer(&self.table.implicant(cube.collect()));
            }
            return Ok(());
        };
        let first = self.choices.len();
        for (column, &sign) in off.rows[row].iter().enumerate() {
            if self.bannable[column].contains(sign) {
                self.choices.push((column, sign.into()));
            }
        }
        for choice in first..self.choices.len() {
            let (column, ban) = self.choices[choice];
            self.bannable[column] = self.bannable[column] & !ban;
            let before = self.allowed[column];
            let Some(room) = room.checked_sub(usize::from(before == Signs::ANY)) else {
                self.cut_short = true;
                continue;
            };
            budget.spend(20 + (on.words() + off.words()) / 2)?;
            if !kept.meets(on.with(column, !ban)) || self.stands_alone && kept.meets(on.with(column, ban)) {
                continue;
            }
            let hit = off.with(column, ban);
            let mut once = once.without(hit);
            if self.bans.iter().all(|&(column, ban)| once.meets(off.with(column, ban))) {
                once.0.iter_mut().zip(threats.iter().zip(hit)).for_each(|(once, (threat, hit))| *once |= threat & hit);
                self.allowed[column] = before & !ban;
                self.bans.push((column, ban));
                self.extend(room, &kept.and(on.with(column, !ban)), &threats.without(hit), &once)?;
                self.bans.pop();
                self.allowed[column] = before;
            }
        }
        for &(column, ban) in &self.choices[first..] {
            self.bannable[column] = self.bannable[column] | ban;
        }
        self.choices.truncate(first);
        Ok(())
    }

    /// Of the first few threats, the one that the fewest bans can hit.
    fn hardest(&self, threats: &Bits) -> Option<usize> {
        let mut hardest = (usize::MAX, None);
        for row in threats.members().take(4) {
            let mut count = 0;
            for (&sign, bannable) in self.table.off.rows[row].iter().zip(&self.bannable) {
                count += usize::from(bannable.contains(sign));
            }
            if count < hardest.0 {
                hardest = (count, Some(row));
            }
        }
        hardest.1
    }
}
