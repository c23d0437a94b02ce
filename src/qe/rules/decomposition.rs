//! CAD as an eliminator: variable orders take turns with growing slices of work.

use crate::Map;
use crate::budget::{Result, Stop};
use crate::cad::{Decomposition, Order};
use crate::formula::Formula;
use crate::qe::rule::{Block, Context, Move, Particular, Reason};
use alloc::vec::Vec;
use core::cell::RefCell;

const FIRST_SLICE: u64 = 300_000;

/// The cells of older problems are dropped, to bound the memory.
const MAX_PROBLEMS_RESUMED: usize = 8;

/// The work on unfinished problems, so that each plan goes on where another has stopped.
#[derive(Default)]
struct Unfinished {
    /// How many attempts each has used up.
    attempts: RefCell<Map<Formula, usize>>,
    /// Their decompositions by order, the latest problem last.
    cells: RefCell<Vec<(Formula, Cells)>>,
}

type Cells = Vec<Option<Decomposition>>;

pub fn apply(block: &Block, context: &Context) -> Result<Option<Move>> {
    let (formula, unfinished) = (block.formula(), context.memory::<Unfinished>());
    if let Formula::Const(_) = formula {
        return Ok(Some(Move::handed_on(formula)));
    }
    context.budget().enter("cylindrical decomposition");
    let problem = Formula::and([formula.clone(), context.facts().clone()]);
    let mut kept = unfinished.cells.borrow_mut();
    let mut cells = kept.iter().position(|known| known.0 == problem).map_or(Vec::new(), |at| kept.remove(at).1);
    let answer = in_turns(&formula, &problem, &mut cells, context).inspect_err(|_| {
        kept.push((problem, cells));
        if kept.len() > MAX_PROBLEMS_RESUMED {
            kept.remove(0);
        }
    })?;
    let reason = reason(block, &answer);
    Ok(Some(Move::to(answer, reason)))
}

/// `problem` is `formula` with the facts.
fn in_turns(formula: &Formula, problem: &Formula, cells: &mut Cells, context: &Context) -> Result<Formula> {
    let (algebra, attempts) = (context.algebra, &context.memory::<Unfinished>().attempts);
    let failed = attempts.borrow().get(problem).copied().unwrap_or(0);
    let (mut orders, mut number, mut slice) = (Vec::new(), 0, FIRST_SLICE);
    for round in 0.. {
        algebra.budget.spend(20 * problem.weight())?;
        let candidate = Order::candidate(problem, round);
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
                None => cells.insert(Decomposition::new(formula, context.facts(), order, algebra)?).find_cells(algebra),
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
