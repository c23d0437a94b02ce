//! Questions about a formula's shape, and its truth at a rational point.

use super::{Atom, Formula};
use crate::algebraic::Point;
use crate::arrange::Arrange;
use crate::budget::Result;
use crate::number::Rational;
use crate::poly::{Algebra, Poly, Var};

use alloc::vec::Vec;

impl Formula {
    /// The formulas directly inside this one.
    pub fn children(&self) -> &[Formula] {
        match self {
            Formula::Const(_) | Formula::Atom(_) => &[],
            Formula::And(parts) | Formula::Or(parts) => parts,
            Formula::Quantified(_, _, body) => core::slice::from_ref(body),
        }
    }

    /// This formula and all those inside it, in reading order.
    pub fn subformulas(&self) -> impl Iterator<Item = &Formula> {
        let mut stack = vec![self];
        core::iter::from_fn(move || stack.pop().inspect(|top| stack.extend(top.children().iter().rev())))
    }

    pub fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.subformulas().filter_map(Formula::as_atom)
    }

    pub fn atom_count(&self) -> usize {
        self.atoms().count()
    }

    /// The distinct polynomials of the atoms, in ascending order.
    pub fn polys(&self) -> Vec<Poly> {
        let mut polys: Vec<Poly> = self.atoms().map(|atom| atom.poly.clone()).collect();
        polys.arrange();
        polys.dedup();
        polys
    }

    /// The work of one pass over the atoms' terms.
    pub fn weight(&self) -> u64 {
        self.atoms().map(|atom| atom.poly.weight()).sum()
    }

    pub fn is_quantifier_free(&self) -> bool {
        !matches!(self, Formula::Quantified(..)) && self.children().iter().all(Formula::is_quantifier_free)
    }

    pub fn is_linear(&self) -> bool {
        self.atoms().all(|atom| atom.poly.total_degree() == 1)
    }

    /// Whether `var` occurs free.
    pub fn mentions(&self, var: Var) -> bool {
        match self {
            Formula::Atom(atom) => atom.poly.contains(var),
            Formula::Quantified(_, vars, _) if vars.contains(&var) => false,
            _ => self.children().iter().any(|part| part.mentions(var)),
        }
    }

    /// The free variables, in ascending order.
    pub fn free_vars(&self) -> Vec<Var> {
        let mut vars = Vec::new();
        self.push_free_vars(&mut vars);
        vars.sort_unstable();
        vars.dedup();
        vars
    }

    fn push_free_vars(&self, vars: &mut Vec<Var>) {
        match self {
            Formula::Atom(atom) => vars.extend(atom.poly.vars()),
            Formula::Quantified(_, bound, body) => {
                vars.extend(body.free_vars().into_iter().filter(|var| bound.binary_search(var).is_err()));
            }
            _ => self.children().iter().for_each(|part| part.push_free_vars(vars)),
        }
    }

    /// Divides `parts` into the most groups such that no two share a free variable that `links` accepts.
    pub fn independent_groups(parts: &[Formula], links: &dyn Fn(Var) -> bool) -> Vec<Vec<Formula>> {
        let mut leaders: Vec<usize> = (0..parts.len()).collect();
        let find = |leaders: &mut [usize], mut index: usize| {
            while leaders[index] != index {
                leaders[index] = leaders[leaders[index]];
                index = leaders[index];
            }
            index
        };
        let mut first_user = crate::Map::default();
        for (index, part) in parts.iter().enumerate() {
            for var in part.free_vars().into_iter().filter(|&var| links(var)) {
                let (a, b) = (find(&mut leaders, *first_user.entry(var).or_insert(index)), find(&mut leaders, index));
                leaders[a.max(b)] = a.min(b);
            }
        }
        let mut groups = vec![Vec::new(); parts.len()];
        parts.iter().enumerate().for_each(|(index, part)| groups[find(&mut leaders, index)].push(part.clone()));
        groups.retain(|group| !group.is_empty());
        groups
    }

    /// A variable above all that occur, free or bound.
    pub fn unused_var(&self) -> Var {
        let highest = self.subformulas().filter_map(|part| match part {
            Formula::Atom(atom) => atom.poly.main_var(),
            Formula::Quantified(_, vars, _) => vars.last().copied(),
            _ => None,
        });
        highest.max().map_or(0, |var| var + 1)
    }

    /// The truth of a quantifier-free formula at a rational point.
    ///
    /// # Panics
    /// On a quantifier.
    pub fn holds_at(&self, value_of: impl Fn(Var) -> Rational) -> bool {
        // One copy serves all callers, which keeps the wasm small.
        fn holds(formula: &Formula, value_of: &dyn Fn(Var) -> Rational) -> bool {
            formula.holds_when(&mut |atom| atom.signs.contains(atom.poly.evaluate(value_of).sign()))
        }
        holds(self, &value_of)
    }

    /// The truth of a quantifier-free formula at an algebraic point.
    pub fn holds_at_point(&self, point: &Point, algebra: &Algebra) -> Result<bool> {
        let settled =
            self.map_atoms(&mut |atom| Ok(Formula::Const(atom.signs.contains(point.sign_of(&atom.poly, algebra)?))))?;
        Ok(settled == Formula::TRUE)
    }

    /// The truth of a quantifier-free formula, given that of its atoms.
    ///
    /// # Panics
    /// On a quantifier.
    pub fn holds_when(&self, holds: &mut dyn FnMut(&Atom) -> bool) -> bool {
        match self {
            Formula::Const(truth) => *truth,
            Formula::Atom(atom) => holds(atom),
            Formula::And(parts) => parts.iter().all(|part| part.holds_when(holds)),
            Formula::Or(parts) => parts.iter().any(|part| part.holds_when(holds)),
            Formula::Quantified(..) => panic!("a quantified formula cannot be evaluated"),
        }
    }
}
