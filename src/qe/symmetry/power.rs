//! A variable that occurs only through a power `x^n` or `(x - c)^n`, apart from linear atoms, gives way to that power.

use super::Scene;
use crate::budget::{Budget, Result};
use crate::formula::{Atom, Formula};
use crate::number::{Int, Sign, Signs};
use crate::poly::{Poly, Power, Var, exponent_of};
use crate::qe::Feature;
use crate::qe::block::Block;
use crate::qe::solver::{Move, Solver};
use crate::qe::strategy::Plan;
use crate::qe::substitution::Root;
use alloc::vec::Vec;
use num_integer::Integer;

const METHOD: &str = "substitution for a common power";

/// Two variables in one linear atom could double each other's degrees in turn for ever.
const MAX_SQUARINGS: u8 = 2;

impl<'a> Solver<'a> {
    /// Whether a linear atom with other variables may be squared, to halve the degree of one.
    pub(in crate::qe) fn may_square(&self, block: &Block) -> bool {
        self.plan == Plan::Quadratic && self.squarings < MAX_SQUARINGS && block.equations().next().is_none()
    }

    pub(in crate::qe) fn having_squared(&self, has_squared: bool) -> Solver<'a> {
        Solver { squarings: self.squarings + u8::from(has_squared), ..self.clone() }
    }
}

/// `x = (X^(1/exponent) - offset) / scale`, for a new variable `X` that takes over the number of `x`.
struct Substitution {
    var: Var,
    /// Two, or odd.
    exponent: u32,
    scale: Int,
    offset: Poly,
    /// Whether linear atoms may have other variables, whose degrees then double.
    is_wide: bool,
    /// The formula after the shift alone.
    centred: Formula,
}

impl Substitution {
    /// `may_use` tells which other variables an offset may have.
    fn find(
        formula: &Formula,
        var: Var,
        may_use: &dyn Fn(Var) -> bool,
        is_wide: bool,
        budget: &Budget,
    ) -> Result<Option<Substitution>> {
        budget.spend(4 * formula.atom_count() as u64)?;
        let is_linear = |poly: &Poly| is_linear(poly, var, is_wide);
        let polys = || formula.atoms().map(|atom| &atom.poly).filter(|poly| poly.contains(var) && !is_linear(poly));
        let Some(simplest) = polys().min_by_key(|poly| (poly.degree(var), poly.len())) else { return Ok(None) };
        let degree = simplest.degree(var);
        if polys().fold(0, |common, poly| poly.degree(var).gcd(&common)) < 2 {
            return Ok(None);
        }
        // Only the shift that cancels the second coefficient can work.
        let (lead, second) = (simplest.leading_coefficient(var), simplest.coefficient(var, degree - 1));
        let Some(ratio) = second.divide(&lead.primitive(), budget)?.filter(|ratio| ratio.vars().all(may_use)) else {
            return Ok(None);
        };
        let scale = lead.content() * Int::from(i64::from(degree));
        let common = scale.gcd(&ratio.content());
        let (scale, offset) = (scale.div_floor(&common), ratio.unscale(&common));
        let (numer, denom) = (Poly::var(var) - &offset, Poly::constant(scale.clone()));
        let centre = || {
            formula.map_atoms_with(var, &mut |atom| {
                Ok(Formula::atom(atom.poly.substitute_fraction(var, &numer, &denom, budget)?, atom.signs))
            })
        };
        let centred =
            if offset.is_zero() { Some(formula.clone()) } else { budget.within(200 * formula.weight(), centre)? };
        let Some(centred) = centred else { return Ok(None) };
        let terms = centred.atoms().filter(|atom| !is_linear(&atom.poly)).flat_map(|atom| atom.poly.terms());
        let exponent = match terms.fold(0, |common, term| exponent_of(term.0, var).gcd(&common)) {
            0 | 1 => return Ok(None),
            even if even.is_even() => 2,
            _ if is_wide => return Ok(None),
            odd => odd,
        };
        Ok(Some(Substitution { var, exponent, scale, offset, is_wide, centred }))
    }

    /// The formula in `X` for each sign that the root can be given, with that sign's condition on `x`.
    fn branches(&self, budget: &Budget) -> Result<Vec<(Signs, Formula)>> {
        let (var, square) = (self.var, self.centred.unused_var());
        let has_bounds = self.centred.atoms().any(|atom| is_linear(&atom.poly, var, self.is_wide));
        let sides = if self.exponent == 2 && has_bounds { &[Signs::GE, Signs::LE][..] } else { &[Signs::ANY] };
        let lower = |atom: &Atom, side: Signs| {
            if !is_linear(&atom.poly, var, self.is_wide) {
                let lowered = |power: Power| {
                    if power.var() == var { Power::new(var, power.exponent() / self.exponent) } else { power }
                };
                return Ok(Formula::atom(atom.poly.map_powers(lowered), atom.signs));
            }
            if self.exponent > 2 {
                return Ok(Formula::atom(atom.poly.map_numbers(|_, n| n.pow(self.exponent)), atom.signs));
            }
            let root = Root::square_root(var, square, if side == Signs::GE { Sign::Positive } else { Sign::Negative });
            Ok(root
                .substitute(&atom.clone().into(), Sign::Zero, budget)?
                .rename(&|other| if other == square { var } else { other }))
        };
        let range = Formula::atom(Poly::var(var), if self.exponent == 2 { Signs::GE } else { Signs::ANY });
        let branch = |&side: &Signs| {
            Ok((side, Formula::and([range.clone(), self.centred.map_atoms_with(var, &mut |atom| lower(atom, side))?])))
        };
        sides.iter().map(branch).collect()
    }
}

/// Whether `poly` is linear in `var` and, unless `is_wide`, has no other variable.
fn is_linear(poly: &Poly, var: Var, is_wide: bool) -> bool {
    poly.degree(var) == 1 && (is_wide || poly.vars().len() == 1)
}

pub fn lower_bound_power(solver: &Solver, block: &Block, is_wide: bool) -> Result<Option<Move>> {
    let (budget, outer) = (&solver.algebra.budget, block.body.free_vars());
    for &var in block.vars.iter().filter(|_| solver.uses(Feature::Even)) {
        if let Some(substitution) =
            Substitution::find(&block.body, var, &|other| outer.contains(&other), is_wide, budget)?
        {
            return Ok(Some((
                METHOD,
                Formula::or(substitution.branches(budget)?.into_iter().map(|branch| block.over(branch.1))),
            )));
        }
    }
    Ok(None)
}

pub(super) fn lower_free_power(scene: &Scene) -> Result<Option<Move>> {
    let (budget, is_wide) = (&scene.solver.algebra.budget, scene.solver.may_square(scene.block));
    for &var in scene.free.iter().filter(|_| scene.solver.uses(Feature::Even)) {
        let is_symmetric =
            |poly: &Poly| is_linear(poly, var, false) || poly.terms().all(|term| exponent_of(term.0, var).is_even());
        let mut found = None;
        for problem in [scene.block.formula(), scene.with_context(&is_symmetric)] {
            let Some(substitution) = Substitution::find(&problem, var, &|_| false, is_wide, budget)? else { break };
            found = Some(substitution);
        }
        let Some(substitution) = found else { continue };
        let centred = Poly::var(var).scale(&substitution.scale) + &substitution.offset;
        let power = centred.pow(substitution.exponent, budget)?;
        let squares = |atom: &Atom| is_linear(&atom.poly, var, is_wide) && !is_linear(&atom.poly, var, false);
        let solver = scene.fresh_solver().having_squared(substitution.centred.atoms().any(squares));
        let mut cases = Vec::new();
        for (side, problem) in substitution.branches(budget)? {
            let answer = solver.eliminate(&problem)?.substitute(var, &power, budget)?;
            cases.push(Formula::and([Formula::atom(centred.clone(), side), answer]));
        }
        return Ok(Some((METHOD, Formula::or(cases))));
    }
    Ok(None)
}
