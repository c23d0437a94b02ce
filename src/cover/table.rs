//! A sign table indexed by literal, so that the rows of a cube are an intersection of bit sets.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::bits::Bits;
use super::{Cube, Row, Rule};
use crate::Map;
use crate::arrange::Arrange;
use crate::budget::Budget;
use crate::number::{Sign, Signs};

/// A cost is `MAJOR` times what is minimised, plus what breaks ties.
pub const MAJOR: u64 = 1 << 32;

#[derive(Clone, Copy)]
pub enum Goal<'a> {
    /// The fewest literals, and then the cheapest columns.
    Literals(&'a [u32]),
    /// The fewest cubes, and then the fewest literals.
    Cubes,
}

pub fn literal_cost(column_costs: &[u32], column: usize) -> u64 {
    MAJOR + u64::from(column_costs[column].min(1 << 20))
}

/// The `on` or the `off` half of a table.
pub struct Half<'a> {
    pub rows: &'a [Row<'a>],
    pub all: Bits,
    /// For each column and each set of signs in turn, the words of the rows that have them.
    by_literal: Vec<u64>,
}

#[inline(always)]
fn slot(column: usize, signs: Signs) -> usize {
    let has = |sign| usize::from(signs.contains(sign));
    8 * column + has(Sign::Negative) + 2 * has(Sign::Zero) + 4 * has(Sign::Positive)
}

impl<'a> Half<'a> {
    fn new(rows: &'a [Row<'a>], columns: usize) -> Self {
        let all = Bits::full(rows.len());
        let words = all.len();
        let mut by_literal = vec![0; 8 * columns * words];
        for (index, row) in rows.iter().enumerate() {
            for (column, &sign) in row.iter().enumerate() {
                by_literal[slot(column, sign.into()) * words + index / 64] |= 1 << (index % 64);
            }
        }
        for column in 0..columns {
            for signs in [Signs::LE, Signs::NE, Signs::GE, Signs::ANY] {
                let (own, opposite) = (slot(column, signs) * words, slot(column, !signs) * words);
                (0..words).for_each(|word| by_literal[own + word] = all[word] & !by_literal[opposite + word]);
            }
        }
        Half { rows, all, by_literal }
    }

    #[inline(always)]
    pub fn with(&self, column: usize, signs: Signs) -> &[u64] {
        &self.by_literal[slot(column, signs) * self.all.len()..][..self.all.len()]
    }

    pub fn tally(&self, column: usize, rows: &Bits) -> Tally {
        let count = |signs: Signs| rows.count_common(self.with(column, signs));
        Tally { negative: count(Signs::LT), zero: count(Signs::EQ), positive: count(Signs::GT) }
    }

    pub fn inside(&self, cube: &Cube) -> Bits {
        let mut rows = self.all.clone();
        cube.iter().for_each(|&(column, signs)| rows.keep(self.with(column, signs)));
        rows
    }

    pub fn words(&self) -> u64 {
        self.all.len() as u64
    }
}

/// How many rows have each sign in one column.
pub struct Tally {
    negative: u64,
    zero: u64,
    positive: u64,
}

impl Tally {
    #[inline(always)]
    pub fn with(&self, signs: Signs) -> u64 {
        let share = |sign: Sign, count: u64| if signs.contains(sign) { count } else { 0 };
        share(Sign::Negative, self.negative) + share(Sign::Zero, self.zero) + share(Sign::Positive, self.positive)
    }
}

/// A cube without `off` rows.
#[derive(Clone)]
pub struct Implicant {
    pub cube: Cube,
    pub rows: Bits,
    pub cost: u64,
}

pub fn total_cost(cover: &[Implicant]) -> u64 {
    cover.iter().map(|implicant| implicant.cost).sum()
}

/// The cheapest implicant seen for each set of rows.
#[derive(Default)]
pub struct Pool(Map<Bits, (u64, Cube)>);

impl Pool {
    /// Bounds the memory of a long search.
    const CAPACITY: usize = 20_000;

    pub fn offer(&mut self, implicant: &Implicant) {
        if self.0.len() < Self::CAPACITY && self.0.get(&implicant.rows).is_none_or(|known| implicant.cost < known.0) {
            self.0.insert(implicant.rows.clone(), (implicant.cost, implicant.cube.clone()));
        }
    }

    pub fn cheapest(&self, rows: &Bits) -> Option<&Cube> {
        self.0.get(rows).map(|known| &known.1)
    }

    /// The cheapest first, and among those the widest.
    pub fn into_implicants(self) -> Vec<Implicant> {
        let mut all: Vec<Implicant> =
            self.0.into_iter().map(|(rows, (cost, cube))| Implicant { cube, rows, cost }).collect();
        let rank = |own: &Implicant| (own.cost, Reverse(own.rows.count()));
        all.arrange_by(|a, b| rank(a).cmp(&rank(b)).then_with(|| a.rows.cmp(&b.rows)));
        all
    }
}

pub struct Table<'a> {
    pub on: Half<'a>,
    pub off: Half<'a>,
    pub columns: usize,
    pub goal: Goal<'a>,
    /// Stands in for `off` where the false rows are too many to list.
    pub rule: Option<Rule<'a>>,
    pub budget: &'a Budget,
}

impl<'a> Table<'a> {
    pub fn new(on: &'a [Row<'a>], off: &'a [Row<'a>], goal: Goal<'a>, budget: &'a Budget) -> Self {
        let columns = on[0].len();
        Table { on: Half::new(on, columns), off: Half::new(off, columns), columns, goal, rule: None, budget }
    }

    pub fn column_cost(&self, column: usize) -> u64 {
        match self.goal {
            Goal::Literals(costs) => literal_cost(costs, column),
            Goal::Cubes => 1,
        }
    }

    pub fn implicant(&self, mut cube: Cube) -> Implicant {
        cube.arrange();
        let fixed = if matches!(self.goal, Goal::Cubes) { MAJOR } else { 0 };
        let cost = fixed + cube.iter().map(|&(column, _)| self.column_cost(column)).sum::<u64>();
        Implicant { rows: self.on.inside(&cube), cube, cost }
    }

    /// The same rows, by literals that allow no sign in vain: `> 0` reads better than `!= 0`.
    pub fn tightened(&self, implicant: &Implicant) -> Cube {
        let used = |column: usize| {
            let signs = Sign::ALL.into_iter().map(Signs::from);
            signs.filter(|&sign| implicant.rows.meets(self.on.with(column, sign))).fold(Signs::NONE, |a, b| a | b)
        };
        implicant.cube.iter().map(|&(column, _)| (column, used(column))).collect()
    }
}
