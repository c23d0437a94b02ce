//! Short formulas for tables of signs. The `on` rows must satisfy the formula, the `off` rows must not, and
//! every other sign vector is a don't-care.
//!
//! A local search finds a cover and a pool of good cubes. Prime cubes are then added to the pool, shortest first,
//! and branch and bound picks from it. Each stage stops after a fixed amount of counted work; when none has to,
//! the cover is a smallest one.

mod bits;
mod expression;
mod factor;
mod grow;
mod primes;
mod search;
mod select;
mod table;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;

use crate::arrange::Arrange;
use crate::budget::{Budget, Result};
use crate::number::{Sign, Signs};
pub use expression::Expression;
use table::{Goal, Pool, Table};

/// A conjunction: each listed column has one of the given signs. Columns ascend.
pub type Cube = Vec<(usize, Signs)>;

/// Tells whether a cube is free of false rows.
pub type Rule<'a> = &'a dyn Fn(&Cube) -> bool;

type Row<'a> = &'a [Sign];

/// The work spent on improving one cover: about two milliseconds.
const EFFORT: u64 = 400_000;

/// A disjunction of as few cubes as `effort` units of work can find. Ties go to fewer literals.
pub fn fewest_cubes(on: &[Vec<Sign>], off: &[Vec<Sign>], effort: u64, budget: &Budget) -> Result<Vec<Cube>> {
    minimise(&distinct(on), &distinct(off), Goal::Cubes, effort, budget)
}

/// Like [`fewest_cubes`], for false rows that are known only by a rule. The search starts from `given`, and the cubes
/// stay as wide as the rule allows, since `on` may be just a sample. There must be an `on` row.
pub fn fewest_cubes_by_rule(
    on: &[Vec<Sign>],
    rule: Rule,
    given: &[Cube],
    effort: u64,
    budget: &Budget,
) -> Result<Vec<Cube>> {
    let on = distinct(on);
    let table = Table { rule: Some(rule), ..Table::new(&on, &[], Goal::Cubes, budget) };
    let mut pool = Pool::default();
    let mut search = search::Search::start(&table, given, &mut pool)?;
    budget.within(effort, || search.improve(&mut pool))?;
    Ok(search.best.into_iter().map(|implicant| implicant.cube).collect())
}

/// A nested expression with few literals, never longer than the disjunctive and conjunctive forms that it starts from.
/// Ties go to the cheaper columns.
pub fn smallest_formula(
    on: &[Vec<Sign>],
    off: &[Vec<Sign>],
    column_costs: &[u32],
    budget: &Budget,
) -> Result<Expression> {
    let (on, off) = (distinct(on), distinct(off));
    let factorer = factor::Factorer { column_costs, budget };
    Ok(factorer.shortest(&on, &off, 8 * effort_for(&on, &off))?.tightened(&on, &off))
}

pub fn cube_holds(cube: &[(usize, Signs)], row: &[Sign]) -> bool {
    cube.iter().all(|&(column, signs)| signs.contains(row[column]))
}

fn distinct(rows: &[Vec<Sign>]) -> Vec<Row<'_>> {
    let mut rows: Vec<Row> = rows.iter().map(Vec::as_slice).collect();
    rows.arrange();
    rows.dedup();
    rows
}

fn entries(on: &[Row], off: &[Row]) -> u64 {
    (on.len() + off.len()) as u64 * on.first().map_or(0, |row| row.len()) as u64
}

fn effort_for(on: &[Row], off: &[Row]) -> u64 {
    EFFORT + 8 * entries(on, off)
}

fn minimise(on: &[Row], off: &[Row], goal: Goal, effort: u64, budget: &Budget) -> Result<Vec<Cube>> {
    if on.is_empty() || off.is_empty() {
        return Ok(if on.is_empty() { vec![] } else { vec![vec![]] });
    }
    budget.spend(entries(on, off))?;
    let table = Table::new(on, off, goal, budget);
    let mut pool = Pool::default();
    let mut search = search::Search::start(&table, &[], &mut pool)?;
    if budget.within(effort / 4, || primes::collect(&table, &search.best, &mut pool))?.is_none() {
        budget.within(effort / 2, || search.improve(&mut pool))?;
    }
    let mut best = search.best;
    budget.within(effort / 4, || select::improve(&table, pool, &mut best))?;
    let mut cubes: Vec<Cube> = best.iter().map(|implicant| table.tightened(implicant)).collect();
    cubes.arrange_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    Ok(cubes)
}
