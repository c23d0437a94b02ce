//! The unit of elimination: one block of existential quantifiers over a conjunction.

use crate::budget::Result;
use crate::formula::{Atom, Formula, Quantifier};
use crate::poly::{Power, Var, total_degree};
use alloc::vec::Vec;

/// [`Block::gather`] is the only constructor, and ensures that no variable is bound twice, or both bound and free,
/// and that each of `vars` occurs. Nothing more holds: atoms may repeat, contradict each other or factor, and the body
/// may have any connectives and further quantifiers.
pub struct Block {
    /// In ascending order.
    pub vars: Vec<Var>,
    pub body: Formula,
    free: Vec<Var>,
}

impl Block {
    /// Existential conjuncts join the block, so that their equations are in reach.
    pub fn gather(formula: &Formula) -> Result<Block> {
        let free = formula.free_vars();
        let formula = formula.rename_apart(&mut free.clone(), &mut formula.unused_var())?;
        let (mut vars, mut conjuncts, mut open) = (Vec::new(), Vec::new(), vec![&formula]);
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
        Ok(Block { vars, body, free })
    }

    pub fn formula(&self) -> Formula {
        self.over(self.body.clone())
    }

    /// The same quantifiers over another body.
    pub fn over(&self, body: Formula) -> Formula {
        Formula::exists(self.vars.iter().copied(), body)
    }

    /// The quantifiers over each case, so that the simplifier does not merge the cases again.
    pub fn over_each(&self, cases: &Formula) -> Formula {
        Formula::or(cases.disjuncts().iter().map(|case| self.over(case.clone())))
    }

    pub fn binds(&self, var: Var) -> bool {
        self.vars.binary_search(&var).is_ok()
    }

    /// In ascending order.
    pub fn free_vars(&self) -> &[Var] {
        &self.free
    }

    /// The conjuncts that are atoms.
    pub fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.body.conjuncts().iter().filter_map(Formula::as_atom)
    }

    pub fn equations(&self) -> impl Iterator<Item = &Atom> {
        self.atoms().filter(|atom| atom.is_equation())
    }

    /// Whether the body has no quantifier, and each bound variable occurs only as a term by itself.
    pub fn is_linear_in_bound_vars(&self) -> bool {
        let is_plain =
            |monomial: &[Power]| total_degree(monomial) == 1 || !monomial.iter().any(|power| self.binds(power.var()));
        self.body.is_quantifier_free() && self.body.atoms().all(|atom| atom.poly.terms().all(|term| is_plain(term.0)))
    }

    /// The conjunction of the conjuncts that mention `var`, and that of the others.
    pub fn split_on(&self, var: Var) -> (Formula, Formula) {
        let (with, without): (Vec<Formula>, Vec<Formula>) =
            self.body.conjuncts().iter().cloned().partition(|part| part.mentions(var));
        (Formula::and(with), Formula::and(without))
    }
}
