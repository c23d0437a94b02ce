//! The permutations of variables that leave a problem as it is: all those of some variables, or their rotations.

use crate::formula::{Atom, Formula};
use crate::poly::Var;
use alloc::vec::Vec;

/// More would make the group too large to list.
const MOST_PERMUTED: usize = 5;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Symmetry {
    /// None, or at least two.
    pub vars: Vec<Var>,
    /// Whether it has all their permutations, or only the rotations.
    pub is_full: bool,
}

/// Each variable that may move, with its image.
#[derive(Clone, Default)]
pub struct Permutation(Vec<(Var, Var)>);

impl Permutation {
    fn new(from: &[Var], to: &[Var]) -> Permutation {
        Permutation(from.iter().copied().zip(to.iter().copied()).collect())
    }

    fn rotation(vars: &[Var], by: usize) -> Permutation {
        Permutation::new(vars, &[&vars[by..], &vars[..by]].concat())
    }

    pub fn of(&self, var: Var) -> Var {
        self.0.iter().find(|pair| pair.0 == var).map_or(var, |pair| pair.1)
    }

    pub fn keeps_all(&self, atoms: &[Atom]) -> bool {
        let image = |atom: &Atom| Formula::atom(atom.poly.rename(|var| self.of(var)), atom.signs);
        atoms.iter().all(|atom| image(atom).as_atom().is_some_and(|image| atoms.contains(image)))
    }
}

impl Symmetry {
    /// The largest group that is found among the permutations of `vars` that `keeps` accepts.
    pub fn find(vars: &[Var], keeps: &dyn Fn(&Permutation) -> bool) -> Symmetry {
        let mut largest = Vec::new();
        for (place, &first) in vars.iter().enumerate() {
            if vars.len() - place <= largest.len() {
                break;
            }
            let swaps = |other: &Var| *other == first || keeps(&Permutation::new(&[first, *other], &[*other, first]));
            let class: Vec<Var> = vars[place..].iter().copied().filter(swaps).take(MOST_PERMUTED).collect();
            largest = if class.len() > largest.len().max(1) { class } else { largest };
        }
        if largest.len() < 3 {
            // Variables that rotate are written in their order, and parameters stand before or after them.
            let runs = (3..=vars.len()).rev().flat_map(|length| vars.windows(length));
            if let Some(run) = runs.into_iter().find(|run| keeps(&Permutation::rotation(run, 1))) {
                return Symmetry { vars: run.into(), is_full: false };
            }
        }
        Symmetry { is_full: largest.len() > 2, vars: largest }
    }

    pub fn rotations(&self) -> Symmetry {
        Symmetry { vars: self.vars.clone(), is_full: false }
    }

    /// The identity comes first.
    pub fn permutations(&self) -> Vec<Permutation> {
        if !self.is_full {
            return (0..self.vars.len().max(1)).map(|by| Permutation::rotation(&self.vars, by)).collect();
        }
        let mut orders = vec![self.vars.clone()];
        for place in 1..self.vars.len() {
            for index in 0..orders.len() {
                for other in 0..place {
                    let mut order = orders[index].clone();
                    order.swap(place, other);
                    orders.push(order);
                }
            }
        }
        orders.iter().map(|order| Permutation::new(&self.vars, order)).collect()
    }
}
