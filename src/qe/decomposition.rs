//! CAD as an eliminator: variable orders take turns with growing slices of work.

use super::block::Block;
use super::solver::Solver;
use crate::Map;
use crate::budget::Result;
use crate::cad::{self, Order};
use crate::formula::Formula;
use alloc::vec::Vec;
use core::cell::RefCell;

const FIRST_SLICE: u64 = 300_000;

/// How many attempts each problem has used up, so that no plan repeats another's failures.
#[derive(Default)]
pub(super) struct Attempts(RefCell<Map<Formula, usize>>);

impl Solver<'_> {
    pub(super) fn by_decomposition(&self, block: &Block) -> Result<Formula> {
        let (algebra, formula) = (self.algebra, block.formula());
        algebra.budget.enter("cylindrical decomposition");
        let problem = Formula::and([formula.clone(), self.context.clone()]);
        let failed = self.shared.attempts.0.borrow().get(&problem).copied().unwrap_or(0);
        let (mut orders, mut number, mut slice) = (Vec::new(), 0, FIRST_SLICE);
        for round in 0.. {
            algebra.budget.spend(20 * problem.weight())?;
            let candidate = Order::candidate(&problem, round);
            if !orders.contains(&candidate) {
                orders.push(candidate);
            }
            for (rank, order) in orders.iter().enumerate() {
                number += 1;
                if number <= failed {
                    continue;
                }
                let share = slice / (1 + rank as u64 * rank as u64 / 2);
                algebra.budget.afford(share)?;
                if let Some(cells) = self.attempt(share, || cad::decompose(&formula, &self.context, order, algebra))? {
                    let answer = cells.formula(algebra)?;
                    self.record("cylindrical algebraic decomposition", &formula, &answer);
                    return Ok(answer);
                }
                self.shared.attempts.0.borrow_mut().insert(problem.clone(), number);
            }
            slice = slice.saturating_mul(3);
        }
        Err(crate::budget::Stop::Timeout)
    }
}
