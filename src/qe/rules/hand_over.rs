//! A plan that only guesses gives an easy block, such as the case that a divisor is zero, to the general methods.

use crate::budget::{Result, Stop};
use crate::formula::Formula;
use crate::qe::rule::{Block, Context, Efforts, FIRST_SLICE, Move};

const EASY: u64 = FIRST_SLICE / 3;
const EFFORTS: [u64; 3] = [FIRST_SLICE, 4 * FIRST_SLICE, 16 * FIRST_SLICE];

#[derive(Default)]
struct Failures([Efforts; 2]);

fn next_try(block: &Block, context: &Context, stage: usize, amounts: &[u64]) -> Result<Option<Move>> {
    let formula = block.formula();
    let task = |work| context.attempt(work, || context.by_general_methods().eliminate(&formula));
    let found: Option<Formula> =
        context.memory::<Failures>().0[stage].next_try(&formula, amounts, context.budget(), &task)?;
    Ok(found.map(Move::handed_on))
}

pub fn if_easy(block: &Block, context: &Context) -> Result<Option<Move>> {
    next_try(block, context, 0, &[EASY])
}

/// A hard block ends the turn, since the other plans are at work on it anyway.
pub fn at_last(block: &Block, context: &Context) -> Result<Option<Move>> {
    next_try(block, context, 1, &EFFORTS)?.map(Some).ok_or(Stop::Slice)
}
