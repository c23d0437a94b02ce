//! Nested expressions from two-level covers. Shared literals are factored out of the disjunctive and of the
//! conjunctive form. Each part is then minimised again, on just the rows that the other parts leave to it.

use alloc::vec::Vec;

use super::table::{Goal, literal_cost};
use super::{Cube, Expression, Row, cube_holds, entries, minimise};
use crate::arrange::Arrange;
use crate::budget::{Budget, Result};
use crate::number::Signs;

pub struct Factorer<'a> {
    pub column_costs: &'a [u32],
    pub budget: &'a Budget,
}

fn rows_where<'a>(rows: &[Row<'a>], wanted: &dyn Fn(Row) -> bool) -> Vec<Row<'a>> {
    rows.iter().copied().filter(|row| wanted(row)).collect()
}

impl Factorer<'_> {
    fn cost(&self, expression: &Expression) -> u64 {
        expression.weight(&|column| literal_cost(self.column_costs, column))
    }

    pub fn shortest(&self, on: &[Row], off: &[Row], effort: u64) -> Result<Expression> {
        let end = self.budget.done() + effort;
        let two_level = |on, off| {
            let cubes = minimise(on, off, Goal::Literals(self.column_costs), effort / 8, self.budget)?;
            self.factored(cubes, on)
        };
        let disjunctive = two_level(on, off)?;
        // Up to two literals, both forms are the same.
        if disjunctive.literal_count() <= 2 {
            return Ok(disjunctive);
        }
        let mut forms = [disjunctive, two_level(off, on)?.negated()];
        if self.cost(&forms[1]) < self.cost(&forms[0]) {
            forms.swap(0, 1);
        }
        let [better, worse] = forms;
        let left = || end.saturating_sub(self.budget.done());
        let same = better == worse;
        let better = self.reworked(better, on, off, left() / 3 * 2)?;
        if same || better.literal_count() <= 3 {
            return Ok(better);
        }
        let worse = self.reworked(worse, on, off, left())?;
        Ok(if self.cost(&worse) < self.cost(&better) { worse } else { better })
    }

    /// Writes the cubes as `literal and (...) or ...`, for the literal that saves most.
    fn factored(&self, mut cubes: Vec<Cube>, on: &[Row]) -> Result<Expression> {
        let mut parts = Vec::new();
        let mut on = on.to_vec();
        loop {
            self.budget.spend((cubes.len() * (on.len() + 4 * cubes.len()) * 4) as u64)?;
            let own_rows = keep_needed(&mut cubes, &on);
            let Some((column, signs)) = most_shared(&cubes, &own_rows) else { break };
            let mut quotient = Vec::new();
            for (mut cube, own) in core::mem::take(&mut cubes).into_iter().zip(&own_rows) {
                if takes_factor(&cube, own, column, signs) {
                    cube.retain(|&(other, _)| other != column);
                    quotient.push(cube);
                } else {
                    cubes.push(cube);
                }
            }
            let inner_on = rows_where(&on, &|row| !cubes.iter().any(|cube| cube_holds(cube, row)));
            let inner = self.factored(quotient, &inner_on)?;
            let part = Expression::and(vec![Expression::Literal(column, signs), inner]);
            on.retain(|row| !part.holds(row));
            parts.push(part);
        }
        parts.splice(0..0, cubes.iter().map(|cube| Expression::of_cube(cube)));
        Ok(Expression::or(parts))
    }

    /// Minimises again each operand of the outermost connective, and all but one of them together.
    fn reworked(&self, expression: Expression, on: &[Row], off: &[Row], effort: u64) -> Result<Expression> {
        let mut parts = match expression {
            _ if expression.literal_count() <= 3 || effort < 2_000 + 16 * entries(on, off) => return Ok(expression),
            Expression::Or(parts) => parts,
            _ => return Ok(self.reworked(expression.negated(), off, on, effort)?.negated()),
        };
        let end = self.budget.done() + effort;
        let left = || end.saturating_sub(self.budget.done());
        parts.arrange_by_key(Expression::literal_count);
        for index in (0..parts.len()).rev() {
            let part = parts.remove(index);
            let own = rows_where(on, &|row| !parts.iter().any(|other| other.holds(row)));
            let pending = parts[..index].iter().filter(|other| other.literal_count() > 1).count() as u64;
            let share = left() / (1 + pending + u64::from(parts.len() > 1));
            parts.insert(index, self.no_longer_than(part, &own, off, share)?);
        }
        parts.retain(|part| *part != Expression::Or(vec![]));
        // Single literals go aside together, since they cannot gain from being regrouped.
        let literals = parts.iter().take_while(|part| part.literal_count() == 1).count();
        let splits = if literals > 0 { 1 } else { parts.len() };
        for split in 0..splits {
            let aside = literals.max(1);
            if parts.len() < aside + 2 {
                break;
            }
            let rest = Expression::or(parts.split_off(aside));
            let own = rows_where(on, &|row| !parts.iter().any(|other| other.holds(row)));
            match self.no_longer_than(rest, &own, off, left() / (splits - split).min(2) as u64)? {
                Expression::Or(rest) => parts.extend(rest),
                other => parts.push(other),
            }
            parts.rotate_left(aside);
        }
        parts.arrange_by_key(Expression::literal_count);
        Ok(Expression::or(parts))
    }

    fn no_longer_than(&self, known: Expression, on: &[Row], off: &[Row], effort: u64) -> Result<Expression> {
        if on.is_empty() {
            return Ok(Expression::Or(vec![]));
        }
        if known.literal_count() == 1 || effort < 1_000 + 4 * entries(on, off) {
            return Ok(known);
        }
        let fresh = self.shortest(on, off, effort)?;
        Ok(if self.cost(&fresh) < self.cost(&known) { fresh } else { known })
    }
}

/// Drops the cubes that the others make needless, and gives each row to one cube that holds it.
fn keep_needed<'a>(cubes: &mut Vec<Cube>, on: &[Row<'a>]) -> Vec<Vec<Row<'a>>> {
    let mut own_rows = vec![Vec::new(); cubes.len()];
    let holders = |row: Row| -> Vec<usize> { (0..cubes.len()).filter(|&at| cube_holds(&cubes[at], row)).collect() };
    let mut rows: Vec<(Vec<usize>, Row)> = on.iter().map(|&row| (holders(row), row)).collect();
    rows.arrange_by_key(|(holders, _)| holders.len());
    for (holders, row) in rows {
        let owner = holders.iter().find(|&&index| !own_rows[index].is_empty()).unwrap_or(&holders[0]);
        own_rows[*owner].push(row);
    }
    let mut needed = own_rows.iter().map(|rows| !rows.is_empty());
    cubes.retain(|_| needed.next() == Some(true));
    own_rows.retain(|rows| !rows.is_empty());
    own_rows
}

/// Whether a cube can stand under the given literal and lose one of its own by that.
fn takes_factor(cube: &Cube, own_rows: &[Row], column: usize, signs: Signs) -> bool {
    cube.iter().any(|&(other, allowed)| other == column && signs.is_subset(allowed))
        && own_rows.iter().all(|row| signs.contains(row[column]))
}

fn most_shared(cubes: &[Cube], own_rows: &[Vec<Row>]) -> Option<(usize, Signs)> {
    let shares = |&(column, signs): &(usize, Signs)| {
        cubes.iter().zip(own_rows).filter(|(cube, own)| takes_factor(cube, own, column, signs)).count()
    };
    let mut literals = cubes.concat();
    literals.arrange();
    literals.dedup();
    literals.into_iter().map(|literal| (shares(&literal), literal)).max().filter(|best| best.0 > 1).map(|best| best.1)
}
