//! Minimisation by CAD: of the whole formula if the work allows, and otherwise of its parts.

use super::{Rules, Simplifier};
use crate::budget::Result;
use crate::cad::{self, Order};
use crate::formula::Formula;
use crate::poly::Algebra;
use alloc::vec::Vec;

pub struct Minimised {
    pub formula: Formula,
    /// Whether the whole formula was minimised at once, so that more work would not help.
    pub is_final: bool,
}

/// The shortest equivalent under `assumption` that about `work` units find; it never has more atoms.
pub fn minimise(
    formula: &Formula,
    assumption: &Formula,
    rules: Rules,
    work: u64,
    algebra: &Algebra,
) -> Result<Minimised> {
    algebra.budget.enter("minimising");
    Minimiser { rules, algebra }.minimise(formula, assumption, work)
}

struct Minimiser<'a> {
    rules: Rules,
    algebra: &'a Algebra,
}

/// Below this, a decomposition has hardly begun.
const LEAST_WORK: u64 = 30_000;
/// Beyond three variables, listing all cells seldom ends while checking a guess often does.
const MAX_VARS_DECOMPOSED: usize = 3;

impl Minimiser<'_> {
    fn minimise(&self, formula: &Formula, assumption: &Formula, work: u64) -> Result<Minimised> {
        if matches!(formula, Formula::Const(_)) || work < LEAST_WORK {
            return Ok(Minimised { formula: formula.clone(), is_final: work >= LEAST_WORK });
        }
        let vars = formula.free_vars();
        let is_relevant =
            |part: &&Formula| part.is_quantifier_free() && part.free_vars().iter().all(|var| vars.contains(var));
        let assumption = &Formula::and(assumption.conjuncts().iter().filter(is_relevant).cloned());
        if *assumption == Formula::FALSE {
            return Ok(Minimised { formula: Formula::FALSE, is_final: true });
        }
        if let Formula::Quantified(..) = formula {
            let formula = formula.map_children(&mut |body| Ok(self.minimise(body, assumption, work)?.formula))?;
            return Ok(Minimised { formula, is_final: false });
        }
        let conjunction = matches!(formula, Formula::And(_));
        let groups = Formula::independent_groups(formula.parts(conjunction), &|_| true);
        if groups.len() > 1 {
            let (mut parts, mut is_final, share) = (Vec::new(), true, work / groups.len() as u64);
            for group in groups {
                let part = self.minimise(&Formula::join(conjunction, group), assumption, share)?;
                is_final &= part.is_final;
                parts.push(part.formula);
            }
            return Ok(Minimised { formula: Formula::join(conjunction, parts), is_final });
        }
        if let Some(formula) = self.as_a_whole(formula, assumption, work / 2)? {
            return Ok(Minimised { formula, is_final: true });
        }
        let by_parts = self.by_parts(formula, assumption, work / 3)?;
        let again = if by_parts.atom_count() < formula.atom_count() {
            self.as_a_whole(&by_parts, assumption, work / 3)?
        } else {
            None
        };
        Ok(Minimised { is_final: again.is_some(), formula: again.unwrap_or(by_parts) })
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
            if let Some(found) =
                budget.within(work, || cad::decompose(current, assumption, &order, algebra)?.formula(algebra))?
            {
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
        parts.sort_by_cached_key(|part| core::cmp::Reverse(part.weight()));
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
                self.minimise(&parts[index], &atoms, share * 2 / 3)?.formula
            };
        }
        Simplifier::assuming(assumption, self.rules, self.algebra)?.simplify(&Formula::join(conjunction, parts))
    }

    fn never_holds(&self, formula: &Formula, work: u64) -> Result<bool> {
        let search = || cad::find_point(formula, &Order::candidate(formula, 1), self.algebra);
        Ok(formula.is_quantifier_free() && matches!(self.algebra.budget.within(work, search)?, Some(None)))
    }
}
