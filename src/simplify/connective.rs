//! The driver for any nesting. In a conjunction each part is simplified under the atoms beside it, and in a
//! disjunction under their negations. That is the White-Box extension's AndSimplify, OrSimplify and their nested
//! forms; an atom is never among its own premises.

use super::Rules;
use super::theory::Theory;
use crate::arrange::Arrange;
use crate::budget::Result;
use crate::formula::{Atom, Formula};
use crate::number::Signs;
use crate::poly::{Algebra, Poly, Var};
use alloc::vec::Vec;

/// A fixed point usually takes two or three passes; the cap keeps the time polynomial.
const MAX_PASSES: usize = 8;
/// Comparing every two parts is quadratic.
const MAX_PARTS_COMPARED: usize = 200;

pub struct Simplifier<'a> {
    theory: Theory<'a>,
}

impl<'a> Simplifier<'a> {
    /// Uses the atoms among the conjuncts of `assumption`.
    pub fn assuming(assumption: &Formula, rules: Rules, algebra: &'a Algebra) -> Result<Self> {
        let mut theory = Theory::new(rules, algebra);
        let mut atoms: Vec<&Atom> = assumption.conjuncts().iter().filter_map(Formula::as_atom).collect();
        atoms.arrange_by_key(|atom| complexity(&atom.poly));
        atoms.into_iter().try_for_each(|atom| theory.assume(atom))?;
        Ok(Simplifier { theory })
    }

    /// The signs that `poly` can have under the assumption.
    pub fn signs_of(&self, poly: &Poly) -> Result<Signs> {
        self.theory.signs_of(poly)
    }

    pub fn simplify(&mut self, formula: &Formula) -> Result<Formula> {
        match formula {
            Formula::Const(_) => Ok(formula.clone()),
            Formula::Atom(_) | Formula::And(_) => self.join(true, formula.clone()),
            Formula::Or(_) => self.join(false, formula.clone()),
            Formula::Quantified(quantifier, vars, body) => {
                // What is known about an outer variable says nothing about an inner one of the same number.
                let mut body = Formula::clone(body);
                let mut vars = vars.to_vec();
                for var in vars.iter_mut().filter(|var| self.theory.mentions(**var)) {
                    let start = formula.unused_var().max(body.unused_var());
                    let fresh = (start..Var::MAX).find(|&other| !self.theory.mentions(other)).unwrap_or(start);
                    body = body.rename(&|other| if other == *var { fresh } else { other });
                    *var = fresh;
                }
                let body = self.simplify(&body)?;
                let used = body.free_vars();
                vars.retain(|var| used.binary_search(var).is_ok());
                Ok(Formula::quantified(*quantifier, vars, body))
            }
        }
    }

    fn join(&mut self, conjunction: bool, mut formula: Formula) -> Result<Formula> {
        for pass in 1..=MAX_PASSES {
            let Some((atoms, compounds)) = separate(conjunction, &formula) else {
                return Ok(Formula::Const(!conjunction));
            };
            let mut parts: Vec<Formula> = atoms.iter().cloned().map(Formula::from).collect();
            self.rewrite_each_under_the_rest(conjunction, &mut parts)?;
            let is_kept =
                |(part, atom): (&Formula, &Atom)| part.as_atom() == Some(atom) || *part == Formula::Const(conjunction);
            let is_stable = parts.iter().zip(&atoms).all(is_kept);
            if !is_stable && pass < MAX_PASSES - 1 {
                formula = Formula::join(conjunction, parts.into_iter().chain(compounds));
                continue;
            }
            let mark = self.theory.record.mark();
            self.assume_all(conjunction, &parts)?;
            let compounds = Formula::join(conjunction, compounds);
            let compounds = match compounds.parts(conjunction) {
                [only] => self.simplify(only)?,
                _ => compounds.map_children(&mut |part| self.simplify(part))?,
            };
            self.theory.record.undo(mark);
            let has_new_atoms = compounds.parts(conjunction).iter().any(|part| part.as_atom().is_some());
            let is_alone = parts.iter().all(|part| *part == Formula::Const(conjunction))
                && compounds.parts(conjunction).len() == 1;
            formula = Formula::join(conjunction, parts.into_iter().chain([compounds]));
            if !has_new_atoms || is_alone {
                break;
            }
        }
        self.theory
            .algebra
            .budget
            .spend(40 * formula.parts(conjunction).len().min(MAX_PARTS_COMPARED).pow(2) as u64 / 8)?;
        Ok(tidy(conjunction, formula.parts(conjunction).to_vec()))
    }

    /// DeduceAll for every atom, in `n log n` assumptions: each half is rewritten while the other is assumed.
    /// The atoms come simplest first, and the most complex is the first to be dropped.
    fn rewrite_each_under_the_rest(&mut self, conjunction: bool, parts: &mut [Formula]) -> Result<()> {
        if parts.len() <= 1 {
            if let [Formula::Atom(atom)] = parts {
                parts[0] = self.theory.rewrite(atom)?;
            }
            return Ok(());
        }
        let (simple, complex) = parts.split_at_mut(parts.len() / 2);
        let mark = self.theory.record.mark();
        self.assume_all(conjunction, simple)?;
        self.rewrite_each_under_the_rest(conjunction, complex)?;
        self.theory.record.undo(mark);
        if !complex.contains(&Formula::Const(!conjunction)) {
            self.assume_all(conjunction, complex)?;
            self.rewrite_each_under_the_rest(conjunction, simple)?;
            self.theory.record.undo(mark);
        }
        Ok(())
    }

    fn assume_all(&mut self, conjunction: bool, parts: &[Formula]) -> Result<()> {
        let mut atoms = parts.iter().filter_map(Formula::as_atom);
        atoms.try_for_each(
            |atom| if conjunction { self.theory.assume(atom) } else { self.theory.assume(&atom.negate()) },
        )
    }
}

fn complexity(poly: &Poly) -> (usize, u32, usize) {
    (poly.vars().len(), poly.total_degree(), poly.len())
}

/// The atoms, one for each polynomial and simplest first, and the other parts. `None` if they settle the whole.
fn separate(conjunction: bool, formula: &Formula) -> Option<(Vec<Atom>, Vec<Formula>)> {
    let (mut atoms, mut compounds) = (Vec::new(), Vec::new());
    for part in formula.parts(conjunction) {
        match part {
            Formula::Const(_) => return None,
            Formula::Atom(atom) => atoms.push(atom.clone()),
            _ => compounds.push(part.clone()),
        }
    }
    atoms.arrange_by_key(|atom| (complexity(&atom.poly), atom.poly.clone()));
    atoms.dedup_by(|later, kept| {
        let is_same = later.poly == kept.poly;
        if is_same {
            kept.signs = if conjunction { kept.signs & later.signs } else { kept.signs | later.signs };
        }
        is_same
    });
    atoms.iter().all(|atom| atom.signs != Signs::NONE && atom.signs != Signs::ANY).then_some((atoms, compounds))
}

/// Sorts the parts, drops those that another absorbs, and factors out what all of them share.
fn tidy(conjunction: bool, mut parts: Vec<Formula>) -> Formula {
    parts.arrange();
    parts.dedup();
    let absorbs = |short: &Formula, long: &Formula| {
        let covers = |own: &Formula, other: &Formula| match (own, other) {
            (Formula::Atom(a), Formula::Atom(b)) if a.poly == b.poly => {
                if conjunction {
                    a.signs.is_subset(b.signs)
                } else {
                    b.signs.is_subset(a.signs)
                }
            }
            _ => own == other,
        };
        short.parts(!conjunction).iter().all(|own| long.parts(!conjunction).iter().any(|other| covers(own, other)))
    };
    for index in (0..if parts.len() <= MAX_PARTS_COMPARED { parts.len() } else { 0 }).rev() {
        let is_comparable = (2..=MAX_PARTS_COMPARED).contains(&parts[index].parts(!conjunction).len());
        if is_comparable && (0..parts.len()).any(|other| other != index && absorbs(&parts[other], &parts[index])) {
            parts.remove(index);
        }
    }
    let [first, rest @ ..] = &parts[..] else { return Formula::Const(conjunction) };
    let is_shared =
        |inner: &&Formula| !rest.is_empty() && rest.iter().all(|part| part.parts(!conjunction).contains(inner));
    let shared: Vec<Formula> =
        first.parts(!conjunction).iter().take(MAX_PARTS_COMPARED).filter(is_shared).cloned().collect();
    if shared.is_empty() {
        return Formula::join(conjunction, parts);
    }
    let remainder = |part: &Formula| {
        Formula::join(!conjunction, part.parts(!conjunction).iter().filter(|inner| !shared.contains(inner)).cloned())
    };
    let remainders = Formula::join(conjunction, parts.iter().map(remainder));
    Formula::join(!conjunction, shared.iter().cloned().chain([remainders]))
}
