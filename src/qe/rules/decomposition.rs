//! CAD as an eliminator: variable orders take turns with growing slices of work.

use crate::Map;
use crate::budget::{Result, Stop};
use crate::cad::{Decomposition, Order};
use crate::formula::Formula;
use crate::qe::rule::{Block, Context, Move, Particular, Reason, Unfinished};
use alloc::vec::Vec;
use core::cell::RefCell;

const FIRST_SLICE: u64 = 300_000;

/// A formula, and the facts under which it is solved.
type Problem = [Formula; 2];

/// How many attempts each problem has used up, so that no plan repeats another's failures.
#[derive(Default)]
struct Attempts(RefCell<Map<Problem, usize>>);

/// For each order, once it has been begun.
type Cells = Vec<Option<Decomposition>>;

pub fn apply(block: &Block, context: &Context) -> Result<Option<Move>> {
    let (formula, unfinished) = (block.formula(), context.memory::<Unfinished<Problem, Cells>>());
    if let Formula::Const(_) = formula {
        return Ok(Some(Move::handed_on(formula)));
    }
    context.budget().enter("cylindrical decomposition");
    let problem = [formula, context.facts().clone()];
    let mut cells = unfinished.take(&problem).unwrap_or_default();
    let answer = in_turns(&problem, &mut cells, context).inspect_err(|_| unfinished.keep(problem, cells))?;
    let reason = reason(block, &answer);
    Ok(Some(Move::to(answer, reason)))
}

fn in_turns(problem: &Problem, cells: &mut Cells, context: &Context) -> Result<Formula> {
    let (algebra, attempts) = (context.algebra, &context.memory::<Attempts>().0);
    let ([formula, facts], whole) = (problem, Formula::and(problem.clone()));
    let failed = attempts.borrow().get(problem).copied().unwrap_or(0);
    let (mut orders, mut number, mut slice) = (Vec::new(), 0, FIRST_SLICE);
    for round in 0.. {
        algebra.budget.spend(20 * whole.weight())?;
        let candidate = Order::candidate(&whole, round);
        if !orders.contains(&candidate) {
            orders.push(candidate);
        }
        cells.resize_with(cells.len().max(orders.len()), || None);
        for (rank, (order, cells)) in orders.iter().zip(cells.iter_mut()).enumerate() {
            number += 1;
            if number <= failed {
                continue;
            }
            let share = slice / (1 + rank as u64 * rank as u64 / 2);
            algebra.budget.afford(share)?;
            let go_on = || match cells {
                Some(cells) => cells.find_cells(algebra),
                None => cells.insert(Decomposition::new(formula, facts, order, algebra)?).find_cells(algebra),
            };
            if let Some((_, cells)) = context.attempt(share, go_on)?.zip(cells.as_mut()) {
                return cells.formula(algebra);
            }
            attempts.borrow_mut().insert(problem.clone(), number);
        }
        slice = slice.saturating_mul(3);
    }
    Err(Stop::Timeout)
}

fn reason(block: &Block, answer: &Formula) -> Reason {
    let polys = Particular::zeros(block.body.polys());
    match answer {
        Formula::Const(_) => Reason::new(
            "Cut space into cells on which the signs of {} do not change, and test one point of each cell.",
            [polys],
        ),
        _ => Reason::new(
            "Cut space into cells on which the signs of {} do not change, and test one point of each cell. The signs \
             of {} tell the true cells from the false ones.",
            [polys, Particular::zeros(answer.polys())],
        ),
    }
}
