//! Minimisation by CAD: of the whole formula if the work allows, and otherwise of its parts.

use super::{Rules, Simplifier};
use crate::arrange::Arrange;
use crate::budget::Result;
use crate::cad::{self, Order};
use crate::formula::Formula;
use crate::linear::{convex_atoms, facets, shorten};
use crate::poly::Algebra;
use alloc::vec::Vec;

/// The shortest equivalent under `assumption` that about `work` units find; it never has more atoms.
pub fn minimise(
    formula: &Formula,
    assumption: &Formula,
    rules: Rules,
    work: u64,
    algebra: &Algebra,
) -> Result<Formula> {
    algebra.budget.enter("minimising");
    let (minimiser, budget) = (Minimiser { rules, algebra }, &algebra.budget);
    let is_long = formula.atom_count() > MOST_ATOMS_LEFT_TO_CELLS && convex_atoms(formula).is_none();
    if !is_long || !rules.linear_programs || !formula.is_quantifier_free() || !assumption.is_quantifier_free() {
        return minimiser.minimise(formula, assumption, work);
    }
    let start = budget.done();
    let shorter = shorten(formula, assumption, if formula.is_linear() { work } else { work / 4 }, budget)?;
    minimiser.minimise(&shorter, assumption, work.saturating_sub(budget.done() - start))
}

struct Minimiser<'a> {
    rules: Rules,
    algebra: &'a Algebra,
}

/// A longer formula is first shortened by linear reasoning.
const MOST_ATOMS_LEFT_TO_CELLS: usize = 12;
/// Below this, a decomposition has hardly begun.
const LEAST_WORK: u64 = 30_000;
/// Beyond three variables, listing all cells seldom ends while checking a guess often does.
const MAX_VARS_DECOMPOSED: usize = 3;

impl Minimiser<'_> {
    fn minimise(&self, formula: &Formula, assumption: &Formula, work: u64) -> Result<Formula> {
        if matches!(formula, Formula::Const(_)) || work < LEAST_WORK {
            return Ok(formula.clone());
        }
        let vars = formula.free_vars();
        let is_relevant =
            |part: &&Formula| part.is_quantifier_free() && part.free_vars().iter().all(|var| vars.contains(var));
        let assumption = &Formula::and(assumption.conjuncts().iter().filter(is_relevant).cloned());
        if *assumption == Formula::FALSE {
            return Ok(Formula::FALSE);
        }
        if let Formula::Quantified(..) = formula {
            return formula.map_children(&mut |body| self.minimise(body, assumption, work));
        }
        let conjunction = matches!(formula, Formula::And(_));
        let groups = Formula::independent_groups(formula.parts(conjunction), &|_| true);
        if groups.len() > 1 {
            let share = work / groups.len() as u64;
            let parts =
                groups.into_iter().map(|group| self.minimise(&Formula::join(conjunction, group), assumption, share));
            return Ok(Formula::join(conjunction, parts.collect::<Result<Vec<Formula>>>()?));
        }
        if let Some(shortest) =
            self.algebra.budget.within(work, || facets(formula, assumption, &self.algebra.budget))?.flatten()
        {
            return Ok(shortest);
        }
        if let Some(formula) = self.as_a_whole(formula, assumption, work / 2)? {
            return Ok(formula);
        }
        let by_parts = self.by_parts(formula, assumption, work / 3)?;
        let again = if by_parts.atom_count() < formula.atom_count() {
            self.as_a_whole(&by_parts, assumption, work / 3)?
        } else {
            None
        };
        Ok(again.unwrap_or(by_parts))
    }

    fn as_a_whole(&self, formula: &Formula, assumption: &Formula, work: u64) -> Result<Option<Formula>> {
        if !formula.is_quantifier_free() || matches!(formula, Formula::Const(_)) {
            return Ok(None);
        }
        let (algebra, budget) = (self.algebra, &self.algebra.budget);
        let order = Order::candidate(&Formula::and([formula.clone(), assumption.clone()]), 0);
        let mut best = None;
        if order.free() > 2 || formula.atom_count() == 1 {
            let shorter = budget.within(work, || cad::shorten(formula, assumption, &order, algebra))?;
            best = shorter.map(|shorter| shorter.unwrap_or_else(|| formula.clone()));
        }
        let current = best.as_ref().unwrap_or(formula);
        let is_worth_decomposing = current.atom_count() > 1 && (order.free() <= 2 || best.is_some());
        if is_worth_decomposing && order.free() as usize <= MAX_VARS_DECOMPOSED {
            let work = if best.is_some() { work / 4 } else { work };
            if let Some(found) = budget.within(work, || cad::decompose(current, assumption, &order, algebra))? {
                best = Some(core::cmp::min_by_key(current.clone(), found, |formula| {
                    (formula.atom_count(), formula.weight())
                }));
            }
        }
        Ok(best)
    }

    /// Minimises each part where the other parts leave it any say, largest part first.
    fn by_parts(&self, formula: &Formula, assumption: &Formula, work: u64) -> Result<Formula> {
        let conjunction = matches!(formula, Formula::And(_));
        let mut parts: Vec<Formula> = formula.children().to_vec();
        if parts.is_empty() {
            return Ok(formula.clone());
        }
        parts.arrange_by_key(|part| core::cmp::Reverse(part.weight()));
        let total = formula.atom_count() as u64;
        for index in 0..parts.len() {
            let share = work / total * parts[index].atom_count() as u64;
            if share < LEAST_WORK {
                continue;
            }
            let others =
                parts.iter().enumerate().filter(|other| other.0 != index).map(|other| other.1.negate_if(!conjunction));
            let context = Formula::and(others.filter(Formula::is_quantifier_free).chain([assumption.clone()]));
            parts[index] = if self
                .never_holds(&Formula::and([context.clone(), parts[index].negate_if(conjunction)]), share / 3)?
            {
                Formula::Const(conjunction)
            } else {
                let atoms = Formula::and(context.conjuncts().iter().filter(|part| part.as_atom().is_some()).cloned());
                self.minimise(&parts[index], &atoms, share * 2 / 3)?
            };
        }
        Simplifier::assuming(assumption, self.rules, self.algebra)?.simplify(&Formula::join(conjunction, parts))
    }

    fn never_holds(&self, formula: &Formula, work: u64) -> Result<bool> {
        let search = || cad::find_point(formula, &Order::candidate(formula, 1), self.algebra);
        Ok(formula.is_quantifier_free() && matches!(self.algebra.budget.within(work, search)?, Some(None)))
    }
}
