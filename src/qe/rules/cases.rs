//! One block for each case of a disjunction among the conjuncts.

use crate::budget::Result;
use crate::formula::Formula;
use crate::qe::rule::{Block, Context, Move, Reason};

/// A block with more conjunctions in its disjunctive form is left to the methods that take any formula.
const MOST_CONJUNCTIONS: u64 = 64;

/// Splits a disjunction whose every case brings an equation.
pub fn with_equations(block: &Block, _: &Context) -> Result<Option<Move>> {
    Ok(best_disjunction(block)
        .filter(|either| lacking_equations(block, either) == 0)
        .map(|either| split(block, either)))
}

/// Splits any disjunction beside an equation, on the way to the conjunctions that CGS-QE takes.
pub fn beside_equations(block: &Block, _: &Context) -> Result<Option<Move>> {
    let is_wanted = block.equations().next().is_some() && conjunctions(&block.body) <= MOST_CONJUNCTIONS;
    Ok(best_disjunction(block).filter(|_| is_wanted).map(|either| split(block, either)))
}

fn best_disjunction(block: &Block) -> Option<&Formula> {
    let disjunctions = block.body.conjuncts().iter().filter(|part| matches!(part, Formula::Or(_)));
    disjunctions.min_by_key(|either| (lacking_equations(block, either), either.disjuncts().len()))
}

/// The number of cases with no equation in a bound variable.
fn lacking_equations(block: &Block, either: &Formula) -> usize {
    let binds_equation = |part: &Formula| {
        part.as_atom().is_some_and(|atom| atom.is_equation() && atom.poly.vars().any(|var| block.binds(var)))
    };
    either.disjuncts().iter().filter(|case| !case.conjuncts().iter().any(binds_equation)).count()
}

fn split(block: &Block, either: &Formula) -> Move {
    let rest = Formula::and(block.body.conjuncts().iter().filter(|&part| part != either).cloned());
    let cases = either.disjuncts().iter().map(|case| block.over(Formula::and([rest.clone(), case.clone()])));
    Move::to(Formula::or(cases), Reason::new("Take the cases of {} one at a time.", [either.clone().into()]))
}

fn conjunctions(formula: &Formula) -> u64 {
    let counts = formula.children().iter().map(conjunctions);
    if matches!(formula, Formula::Or(_)) {
        counts.fold(0, u64::saturating_add)
    } else {
        counts.fold(1, u64::saturating_mul)
    }
}

/// All the cases, if they are few.
pub fn of_few(block: &Block, _: &Context) -> Result<Option<Move>> {
    const FEW: usize = 40;
    let Some(cases) = crate::guess::cases(&block.body, FEW).filter(|cases| cases.len() > 1) else { return Ok(None) };
    let cases = Formula::or(cases);
    Ok(Some(Move::to(block.over_each(&cases), Reason::new("Take the cases of {} one by one.", [cases.into()]))))
}
