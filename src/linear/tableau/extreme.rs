//! The least and greatest values of a variable within the bounds, by the primal simplex method (Dantzig 1947).

use super::{FREE_PIVOTS, Tableau, Value, ZERO};
use crate::budget::{Budget, Result};
use crate::number::{Int, Rational, product_cost};
use crate::poly::{Poly, Var};

/// How far an unknown can move before this one, perhaps itself, reaches this bound.
type Obstacle = (Value, usize, Value);

impl Tableau {
    /// The least value of `var` on side 0, and the greatest on side 1. `None` if there is no end. There must be no
    /// [`Tableau::conflict`].
    pub fn extreme(&mut self, var: Var, side: usize, budget: &Budget) -> Result<Option<Value>> {
        let (goal, mut pivots) = (self.unknown(Poly::var(var)), 0);
        while let Some((entering, towards)) = self.improvement(goal, side, pivots < FREE_PIVOTS) {
            let Some((_, blocking, end)) = self.first_obstacle(entering, towards) else { return Ok(None) };
            match self.unknowns[blocking].row {
                Some(row) => self.pivot(row, entering, end),
                None => self.move_to(entering, end),
            }
            budget.spend(core::mem::take(&mut self.owed))?;
            pivots += 1;
        }
        Ok(Some(self.value(goal)))
    }

    /// An unknown that is not basic, and the side to which it can move so that `goal` moves to `side`. It is the
    /// steepest if that is wanted, and otherwise the first.
    fn improvement(&self, goal: usize, side: usize, wants_steepest: bool) -> Option<(usize, usize)> {
        let can_move = |&(unknown, towards): &(usize, usize)| {
            let own = &self.unknowns[unknown];
            own.bounds[towards].as_ref().is_none_or(|bound| bound.0 != *own.value.as_ref().unwrap_or(ZERO))
        };
        let Some(row) = self.unknowns[goal].row else { return Some((goal, side)).filter(can_move) };
        let others = self.rows[row].terms.iter().map(|term| term.0).filter(|&unknown| unknown != goal);
        let mut moves = others.map(|unknown| (unknown, self.linked_side(row, unknown, side))).filter(can_move);
        if wants_steepest { moves.max_by_key(|own| self.rows[row].coefficient(own.0).abs()) } else { moves.next() }
    }

    /// As one of `unknown` and the row's basic unknown moves to `side`, the other moves to this side.
    fn linked_side(&self, row: usize, unknown: usize, side: usize) -> usize {
        let row = &self.rows[row];
        if row.coefficient(unknown).sign() == row.coefficient(row.basic).sign() { 1 - side } else { side }
    }

    /// Ties go to the first unknown, as Bland's rule asks.
    fn first_obstacle(&mut self, entering: usize, towards: usize) -> Option<Obstacle> {
        let mut first = self.obstacle(entering, towards, &Rational::ONE);
        for row in self.unknowns[entering].column.clone() {
            let basic = self.rows[row].basic;
            let [own, other]: [Int; 2] = [basic, entering].map(|unknown| self.rows[row].coefficient(unknown).abs());
            self.owed += 40 * product_cost(own.bits(), other.bits());
            let obstacle = self.obstacle(basic, self.linked_side(row, entering, towards), &Rational::new(own, other));
            first = first.into_iter().chain(obstacle).min();
        }
        first
    }

    /// The entering unknown moves `ratio` times as fast as this one.
    fn obstacle(&mut self, unknown: usize, side: usize, ratio: &Rational) -> Option<Obstacle> {
        let (end, _) = self.unknowns[unknown].bounds[side].clone()?;
        let (value, ratio) = (self.value(unknown), if side == 0 { -ratio } else { ratio.clone() });
        Some(([0, 1].map(|part| (&end[part] - &value[part]) * &ratio), unknown, end))
    }
}
