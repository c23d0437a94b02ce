//! The unit of elimination: one block of existential quantifiers over a conjunction.

use crate::formula::{Atom, Formula, Quantifier};
use crate::poly::Var;
use alloc::vec::Vec;

/// Invariant: no variable is bound twice in it, or both bound and free.
pub struct Block {
    pub vars: Vec<Var>,
    pub body: Formula,
}

impl Block {
    /// Existential conjuncts join the block, so that their equations are in reach.
    pub fn gather(formula: &Formula) -> Block {
        let (mut vars, mut conjuncts, mut open) = (Vec::new(), Vec::new(), vec![formula]);
        while let Some(part) = open.pop() {
            match part {
                Formula::Quantified(Quantifier::Exists, bound, _) => vars.extend_from_slice(bound),
                Formula::And(_) => {}
                _ => {
                    conjuncts.push(part.clone());
                    continue;
                }
            }
            open.extend(part.children().iter().rev());
        }
        let body = Formula::and(conjuncts);
        let used = body.free_vars();
        vars.retain(|var| used.binary_search(var).is_ok());
        vars.sort_unstable();
        Block { vars, body }
    }

    pub fn formula(&self) -> Formula {
        self.over(self.body.clone())
    }

    /// The same quantifiers over another body.
    pub fn over(&self, body: Formula) -> Formula {
        Formula::exists(self.vars.iter().copied(), body)
    }

    pub fn binds(&self, var: Var) -> bool {
        self.vars.binary_search(&var).is_ok()
    }

    /// The conjuncts that are atoms.
    pub fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.body.conjuncts().iter().filter_map(Formula::as_atom)
    }

    pub fn equations(&self) -> impl Iterator<Item = &Atom> {
        self.atoms().filter(|atom| atom.is_equation())
    }

    /// The conjunction of the conjuncts that mention `var`, and that of the others.
    pub fn split_on(&self, var: Var) -> (Formula, Formula) {
        let (with, without): (Vec<Formula>, Vec<Formula>) =
            self.body.conjuncts().iter().cloned().partition(|part| part.mentions(var));
        (Formula::and(with), Formula::and(without))
    }

    /// The block with the quantifiers pushed inward, if they can be.
    pub fn narrowed(&self) -> Option<Formula> {
        if let Formula::Or(parts) = &self.body {
            return Some(Formula::or(parts.iter().map(|part| self.over(part.clone()))));
        }
        let groups = Formula::independent_groups(self.body.conjuncts(), &|var| self.binds(var));
        let bind = |group: Vec<Formula>| {
            let group = Formula::and(group);
            Formula::exists(group.free_vars().into_iter().filter(|&var| self.binds(var)), group)
        };
        (groups.len() > 1 || self.vars.is_empty()).then(|| Formula::and(groups.into_iter().map(bind)))
    }

    /// One block for each case of a disjunctive conjunct. A disjunction whose every case brings an equation is
    /// preferred, and with `needs_equations` no other will do.
    pub fn cases(&self, needs_equations: bool) -> Option<Formula> {
        let binds_equation = |part: &Formula| {
            part.as_atom().is_some_and(|atom| atom.is_equation() && atom.poly.vars().any(|var| self.binds(var)))
        };
        let lacking = |either: &Formula| {
            either.disjuncts().iter().filter(|case| !case.conjuncts().iter().any(binds_equation)).count()
        };
        let conjuncts = self.body.conjuncts();
        let disjunctions = conjuncts.iter().filter(|part| matches!(part, Formula::Or(_)));
        let chosen = disjunctions.min_by_key(|either| (lacking(either), either.disjuncts().len()))?;
        let rest = Formula::and(conjuncts.iter().filter(|&part| part != chosen).cloned());
        let cases = chosen.disjuncts().iter().map(|case| self.over(Formula::and([rest.clone(), case.clone()])));
        (!needs_equations || lacking(chosen) == 0).then(|| Formula::or(cases))
    }
}
