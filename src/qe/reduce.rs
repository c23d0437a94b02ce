//! Reductions: moves that remove a variable or lower a degree without making the block larger.

use super::block::Block;
use super::solver::{Move, Solver};
use super::{Feature, Method, simplex, substitution, symmetry};
use crate::arrange::Arrange;
use crate::budget::Result;
use crate::formula::{Atom, Formula};
use crate::number::{Sign, Signs};
use crate::poly::Var;
use alloc::vec::Vec;

/// Each choice is weighed against the whole block.
const MAX_CHOICES: usize = 32;

/// Below this, substitution is as quick, and its steps show more.
const LEAST_VARS_FOR_SIMPLEX: usize = 3;

type Rule = fn(&Solver, &Block) -> Result<Option<Move>>;

impl Solver<'_> {
    pub(super) fn reduction(&self, block: &Block) -> Result<Option<Move>> {
        // Symmetries come before the equations whose solution would hide them.
        let rules: [Rule; 7] = [
            |solver, block| solver.solve_linear_equation(block, true),
            |solver, block| solver.drop_loose_variable(block),
            |solver, block| solver.solve_linear_program(block),
            symmetry::fix_bound_var,
            |solver, block| symmetry::lower_bound_power(solver, block, false),
            |solver, block| solver.solve_linear_equation(block, false),
            |solver, block| solver.avoid_zeros(block),
        ];
        for rule in rules {
            if let Some(found) = rule(self, block)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Solves `a x + b = 0` for `x`, where `a` and `b` cannot both vanish.
    fn solve_linear_equation(&self, block: &Block, wants_number: bool) -> Result<Option<Move>> {
        if !self.uses(Feature::Reductions) || !wants_number && !self.plan.substitutes() {
            return Ok(None);
        }
        let mut choices: Vec<(u64, Var, &Atom)> = Vec::new();
        for equation in block.equations() {
            if choices.len() >= MAX_CHOICES {
                break;
            }
            for var in equation.poly.vars().filter(|&var| block.binds(var) && equation.poly.degree(var) == 1) {
                self.algebra.budget.spend(equation.poly.weight())?;
                if equation.poly.leading_coefficient(var).is_constant() == wants_number {
                    choices.push((substitution::growth(block, var, &equation.poly), var, equation));
                }
            }
        }
        if choices.is_empty() {
            return Ok(None);
        }
        self.algebra.budget.spend((choices.len() * block.body.atom_count()) as u64 * 10)?;
        choices.arrange();
        let mut known = self.knowing(if wants_number { &Formula::TRUE } else { &block.body }).simplifier()?;
        for (_, var, equation) in choices {
            let degenerate = substitution::vanishes_identically(&equation.poly, var);
            if wants_number || known.simplify(&degenerate)? == Formula::FALSE {
                let solved = substitution::at_roots(&block.body, var, &equation.poly, &known, self.algebra)?;
                return Ok(Some(("solving a linear equation", block.over(solved))));
            }
        }
        Ok(None)
    }

    /// Removes a variable that one atom alone constrains, or that is bounded at most once on one side.
    fn drop_loose_variable(&self, block: &Block) -> Result<Option<Move>> {
        if !self.uses(Feature::Reductions) {
            return Ok(None);
        }
        let may_substitute = matches!(self.shared.options.method, Method::Auto | Method::Vs);
        for &var in &block.vars {
            self.algebra.budget.spend(8 * block.body.atom_count() as u64)?;
            let (with, without) = block.split_on(var);
            let pushed = pushed_inward(var, &with);
            let replacement = match &with {
                _ if !matches!(pushed, Formula::Quantified(..)) => Some(("moving a quantifier inward", pushed)),
                Formula::Atom(atom)
                    if atom.poly.degree(var) % 2 == 1 && atom.poly.leading_coefficient(var).is_constant() =>
                {
                    Some(("intermediate value theorem", Formula::TRUE))
                }
                _ if may_substitute && with.is_quantifier_free() => {
                    substitution::if_no_larger(&with, var, &without, self)?
                        .map(|result| ("virtual substitution", result))
                }
                _ => None,
            };
            if let Some((method, replacement)) = replacement {
                let others = block.vars.iter().copied().filter(|&other| other != var);
                return Ok(Some((method, Formula::exists(others, Formula::and([without, replacement])))));
            }
        }
        Ok(None)
    }

    fn solve_linear_program(&self, block: &Block) -> Result<Option<Move>> {
        let is_wanted = self.uses(Feature::Reductions) && self.shared.options.method == Method::Auto;
        if !is_wanted || block.vars.len() < LEAST_VARS_FOR_SIMPLEX {
            return Ok(None);
        }
        Ok(simplex::eliminate(block, &self.algebra.budget)?.map(|answer| ("simplex method", answer)))
    }

    /// If every atom in a variable is strict, its solutions form an open set, which finitely many zeros cannot empty.
    fn avoid_zeros(&self, block: &Block) -> Result<Option<Move>> {
        for &var in block.vars.iter().filter(|_| self.uses(Feature::Reductions)) {
            let with = block.split_on(var).0;
            let atoms = || with.atoms().filter(|atom| atom.poly.contains(var));
            let is_open = with.is_quantifier_free() && atoms().all(|atom| !atom.signs.contains(Sign::Zero));
            if is_open && atoms().any(|atom| atom.signs == Signs::NE) {
                let generic = &mut |atom: &Atom| match atom.signs {
                    Signs::NE => Ok(substitution::vanishes_identically(&atom.poly, var).negate()),
                    _ => Ok(atom.clone().into()),
                };
                return Ok(Some((
                    "avoiding finitely many zeros",
                    block.over(block.body.map_atoms_with(var, generic)?),
                )));
            }
        }
        Ok(None)
    }
}

/// `exists var: formula` with the quantifier as deep inside as it goes when only bounds on `var` may be repeated.
fn pushed_inward(var: Var, formula: &Formula) -> Formula {
    let (with, without): (Vec<Formula>, Vec<Formula>) =
        formula.conjuncts().iter().cloned().partition(|part| part.mentions(var));
    let is_bound = |part: &Formula| part.as_atom().is_some_and(|atom| atom.poly.vars().len() == 1);
    let (bounds, others): (Vec<Formula>, Vec<Formula>) = with.iter().cloned().partition(is_bound);
    let inner = match &others[..] {
        [Formula::Or(cases)] if bounds.is_empty() || cases.iter().any(|case| !case.mentions(var)) => {
            let (rest, free): (Vec<Formula>, Vec<Formula>) = cases.iter().cloned().partition(|case| case.mentions(var));
            let bounded = |case: Formula| pushed_inward(var, &Formula::and(bounds.iter().cloned().chain([case])));
            Formula::or(rest.into_iter().chain([Formula::or(free)]).map(bounded))
        }
        _ => Formula::exists([var], Formula::and(with)),
    };
    Formula::and(without.into_iter().chain([inner]))
}
