//! Growing one prime cube around a row, towards the rows still to be covered: Espresso's EXPAND
//! (Brayton, Hachtel, McMullen, Sangiovanni-Vincentelli 1984) on three-valued columns.

use alloc::vec::Vec;

use super::Cube;
use super::bits::Bits;
use super::table::{Goal, Implicant, Table};
use crate::budget::{Result, Stop};
use crate::number::{Random, Signs};

pub fn shuffle<T>(items: &mut [T], random: &mut Random) {
    for index in 1..items.len() {
        items.swap(index, random.below(index as u32 + 1) as usize);
    }
}

impl Table<'_> {
    /// A prime that holds `seed`, then each row of `wanted` in turn if it can, then much of `open`.
    pub fn grow(&self, seed: usize, wanted: &[usize], open: &Bits, random: &mut Random) -> Result<Implicant> {
        let hull = self.hull(seed, wanted)?;
        let mut cube = match self.goal {
            Goal::Literals(_) => self.few_literals(&hull, open, random)?,
            Goal::Cubes => hull,
        };
        shuffle(&mut cube, random);
        self.relax(&mut cube, random)?;
        self.budget.spend(60 + cube.len() as u64 * self.on.words() / 4)?;
        Ok(self.implicant(cube))
    }

    fn is_implicant(&self, cube: &Cube) -> Result<bool> {
        const BLOCK: usize = 16;
        if let Some(is_free_of_false_rows) = self.rule {
            self.budget.spend(4 * self.columns as u64)?;
            return Ok(is_free_of_false_rows(cube));
        }
        let mut work = 2;
        let mut free = true;
        for (index, all) in self.off.all.chunks(BLOCK).enumerate() {
            let block = &mut [0; BLOCK][..all.len()];
            block.copy_from_slice(all);
            free = cube.iter().any(|&(column, signs)| {
                work += 1 + all.len() as u64 / 8;
                let words = &self.off.with(column, signs)[index * BLOCK..];
                block.iter_mut().zip(words).fold(0, |left, (a, b)| {
                    *a &= b;
                    left | *a
                }) == 0
            });
            if !free {
                break;
            }
        }
        self.budget.spend(work)?;
        Ok(free)
    }

    /// The smallest cube around `seed` and the rows of `wanted` that fit in with it.
    fn hull(&self, seed: usize, wanted: &[usize]) -> Result<Cube> {
        let mut hull: Cube = self.on.rows[seed].iter().map(|&sign| sign.into()).enumerate().collect();
        let mut wider = Vec::new();
        self.budget.spend((1 + wanted.len() as u64) * (1 + self.columns as u64 / 2))?;
        for row in wanted.iter().map(|&index| self.on.rows[index]) {
            wider.clear();
            wider.extend(hull.iter().map(|&(column, signs)| (column, signs | row[column].into())));
            wider.retain(|&(_, signs)| signs != Signs::ANY);
            if wider != hull && self.is_implicant(&wider)? {
                core::mem::swap(&mut hull, &mut wider);
            }
        }
        Ok(hull)
    }

    /// Greedily picks literals implied by `hull` that shut out many `off` rows and keep many `open` ones.
    fn few_literals(&self, hull: &Cube, open: &Bits, random: &mut Random) -> Result<Cube> {
        let (mut kept, mut threats) = (open.clone(), self.off.all.clone());
        let mut cube = Cube::new();
        while !threats.is_empty() {
            self.budget.spend(hull.len() as u64 * (6 + self.on.words() + self.off.words()))?;
            let mut best = (0, 0, Signs::ANY);
            for &(column, needed) in hull {
                let (threats, kept) = (self.off.tally(column, &threats), self.on.tally(column, &kept));
                for signs in Signs::RELATIONS {
                    let shut_out = threats.with(!signs);
                    if shut_out > 0 && needed.is_subset(signs) {
                        let score = shut_out * (1 + kept.with(signs)) * (24 + u64::from(random.below(8)));
                        if score >= best.0 {
                            best = best.max((score, column, signs));
                        }
                    }
                }
            }
            let (score, column, signs) = best;
            if score == 0 {
                return Err(Stop::Internal("a row of a sign table is both true and false"));
            }
            kept.keep(self.on.with(column, signs));
            threats.keep(self.off.with(column, signs));
            match cube.iter_mut().find(|literal| literal.0 == column) {
                Some(literal) => literal.1 = literal.1 & signs,
                None => cube.push((column, signs)),
            }
        }
        Ok(cube)
    }

    /// Makes an implicant prime: drops whole literals first, then lets single signs in.
    fn relax(&self, cube: &mut Cube, random: &mut Random) -> Result<()> {
        for index in (0..cube.len()).rev() {
            let literal = cube.remove(index);
            if !self.is_implicant(cube)? {
                cube.insert(index, literal);
            }
        }
        for index in 0..cube.len() {
            let narrow = cube[index].1;
            let mut wider = [Signs::LE, Signs::GE, Signs::NE];
            shuffle(&mut wider, random);
            for signs in wider.into_iter().filter(|&signs| signs != narrow && narrow.is_subset(signs)) {
                cube[index].1 = signs;
                if self.is_implicant(cube)? {
                    break;
                }
                cube[index].1 = narrow;
            }
        }
        Ok(())
    }
}
