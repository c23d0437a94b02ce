//! Shorter formulas by asking the search, which reaches far more variables and atoms than a decomposition does.

use super::search::{Outcome, Search, case_at};
use crate::arrange::Arrange;
use crate::budget::{Budget, Result};
use crate::formula::Formula;
use crate::number::Signs;
use alloc::vec::Vec;

/// An equivalent where `assumption` holds, with no more atoms. Neither may have a quantifier.
pub fn shorten(formula: &Formula, assumption: &Formula, work: u64, budget: &Budget) -> Result<Formula> {
    let is_linear = formula.is_linear() && assumption.is_linear();
    let pruned = |formula: &Formula| prune(formula, &Formula::TRUE, &mut Search::new(assumption, budget)?, budget);
    let (mut best, end) = (formula.clone(), budget.done() + work);
    // The disjunctive form, the conjunctive one, and the form that it has. Each gets half of the work that is left.
    for negation in [Some(false), Some(true), None].into_iter().filter(|negation| is_linear || negation.is_none()) {
        let found = budget.within(end.saturating_sub(budget.done()) / 2, || match negation {
            Some(negate) => {
                let cubes = primes(&best.negate_if(negate), assumption, best.atom_count(), budget)?;
                cubes.map_or(Ok(best.clone()), |cubes| {
                    Ok(pruned(&factored(pruned(&cubes)?.disjuncts()))?.negate_if(negate))
                })
            }
            None => pruned(&best),
        })?;
        best = found.filter(|found| found.atom_count() < best.atom_count()).unwrap_or(best);
    }
    Ok(best)
}

/// A disjunction of conjunctions that cannot be widened, each grown around a point that the others miss. `None` if
/// there are more than `most`.
fn primes(formula: &Formula, assumption: &Formula, most: usize, budget: &Budget) -> Result<Option<Formula>> {
    let search = |side: Formula| Search::new(&Formula::and([assumption.clone(), side]), budget);
    let (mut missed, mut outside, mut cubes) = (search(formula.clone())?, search(formula.negate())?, Vec::new());
    while cubes.len() <= most {
        let point = match missed.run(budget)? {
            Outcome::Point(point) => point,
            Outcome::Unsatisfiable => return Ok(Some(Formula::or(cubes))),
            Outcome::Unknown => break,
        };
        let mut cube = case_at(formula, &point).conjuncts().to_vec();
        cube.arrange_by_key(|atom| (atom.weight(), atom.clone()));
        cube.dedup();
        for index in (0..cube.len()).rev() {
            let Formula::Atom(atom) = cube[index].clone() else { continue };
            let wider = [Signs::ANY, Signs::LE, Signs::GE, Signs::NE].into_iter();
            for signs in wider.filter(|&signs| atom.signs.is_subset(signs) && signs != atom.signs) {
                cube[index] = Formula::atom(atom.poly.clone(), signs);
                if !outside.admits(&Formula::and(cube.clone()), budget)? {
                    break;
                }
                cube[index] = atom.clone().into();
            }
        }
        let cube = Formula::and(cube);
        missed.require(&cube.negate());
        cubes.push(cube);
    }
    Ok(None)
}

/// The disjunction, with the commonest conjunct taken out again and again.
fn factored(cubes: &[Formula]) -> Formula {
    let mut all: Vec<&Formula> = cubes.iter().flat_map(Formula::conjuncts).collect();
    all.arrange();
    let Some(&[common, _, ..]) = all.chunk_by(|a, b| a == b).max_by_key(|run| run.len()) else {
        return Formula::or(cubes.to_vec());
    };
    let (mut with, without): (Vec<Formula>, Vec<Formula>) =
        cubes.iter().cloned().partition(|cube| cube.conjuncts().contains(common));
    for cube in &mut with {
        *cube = Formula::and(cube.conjuncts().iter().filter(|&part| part != common).cloned());
    }
    Formula::or([Formula::and([common.clone(), factored(&with)]), factored(&without)])
}

/// Replaces each part whose truth is settled wherever it has any say (Dillig, Dillig and Aiken 2010).
fn prune(formula: &Formula, context: &Formula, search: &mut Search, budget: &Budget) -> Result<Formula> {
    for truth in [false, true] {
        if !search.admits(&Formula::and([context.clone(), formula.negate_if(truth)]), budget)? {
            return Ok(Formula::Const(truth));
        }
    }
    let (conjunction, mut parts) = (matches!(formula, Formula::And(_)), formula.children().to_vec());
    if parts.is_empty() {
        return Ok(formula.clone());
    }
    parts.arrange_by_key(Formula::weight);
    for index in (0..parts.len()).rev() {
        let part = core::mem::replace(&mut parts[index], Formula::Const(conjunction));
        let others = Formula::join(conjunction, parts.clone()).negate_if(!conjunction);
        parts[index] = prune(&part, &Formula::and([context.clone(), others]), search, budget)?;
    }
    Ok(Formula::join(conjunction, parts))
}
