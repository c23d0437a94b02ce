//! All prime cubes, shortest first. A cube bans some signs in some columns, and it is prime when its bans are a
//! minimal set that hits every `off` row. Those sets are listed as by Murakami and Uno (2014).

use alloc::vec::Vec;

use super::bits::Bits;
use super::table::{Pool, Table};
use crate::budget::Result;
use crate::number::Signs;

/// Offers `pool` every prime of at most `longest` literals that covers an `on` row.
pub fn collect(table: &Table, longest: usize, pool: &mut Pool) -> Result<()> {
    let allowed = vec![Signs::ANY; table.columns];
    let mut walk = Walk { table, pool, bannable: allowed.clone(), allowed, bans: vec![], cut_short: false };
    for literals in 1..=longest {
        walk.cut_short = false;
        walk.extend(literals, &table.on.all, &table.off.all, &Bits::empty(table.off.rows.len()))?;
        if !walk.cut_short {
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
    cut_short: bool,
}

impl Walk<'_> {
    /// `room` counts the literals left. `threats` are the `off` rows that no ban hits, and `once` those that one does.
    fn extend(&mut self, room: usize, kept: &Bits, threats: &Bits, once: &Bits) -> Result<()> {
        let Table { on, off, budget, columns, .. } = self.table;
        budget.spend(30 + 2 * *columns as u64)?;
        let choices = |row: usize| {
            let bans = off.rows[row].iter().map(|&sign| Signs::from(sign)).enumerate();
            bans.filter(|&(column, ban)| ban.is_subset(self.bannable[column]))
        };
        let Some(row) = threats.iter().take(4).min_by_key(|&row| choices(row).count()) else {
            if room == 0 {
                budget.spend(100 + 4 * on.words())?;
                let cube = self.allowed.iter().copied().enumerate().filter(|literal| literal.1 != Signs::ANY);
                self.pool.offer(&self.table.implicant(cube.collect()));
            }
            return Ok(());
        };
        let choices: Vec<(usize, Signs)> = choices(row).collect();
        for &(column, ban) in &choices {
            self.bannable[column] = self.bannable[column] & !ban;
            let before = self.allowed[column];
            let Some(room) = room.checked_sub(usize::from(before == Signs::ANY)) else {
                self.cut_short = true;
                continue;
            };
            budget.spend(20 + (on.words() + off.words()) / 2)?;
            if !kept.meets(on.with(column, !ban)) {
                continue;
            }
            let hit = off.with(column, ban);
            let mut once = once.without(hit);
            if self.bans.iter().all(|&(column, ban)| once.meets(off.with(column, ban))) {
                once.add(&threats.and(hit));
                self.allowed[column] = before & !ban;
                self.bans.push((column, ban));
                self.extend(room, &kept.and(on.with(column, !ban)), &threats.without(hit), &once)?;
                self.bans.pop();
                self.allowed[column] = before;
            }
        }
        choices.iter().for_each(|&(column, ban)| self.bannable[column] = self.bannable[column] | ban);
        Ok(())
    }
}
