//! A variable that occurs only through a power `x^n` or `(x - c)^n`, apart from linear atoms, gives way to that power
//! (Iwane's Theorems 2 and 5, and Corollaries 3 and 6). A linear atom is then squared. If it has other variables, their
//! degrees double, and that *wide* form is a rule of its own.

use crate::budget::{Budget, Result};
use crate::formula::{Atom, Formula};
use crate::number::{Int, Sign, Signs};
use crate::poly::{Poly, Var};
use crate::qe::rule::{Block, Context, Move, Particular, Reason};
use crate::qe::symmetry::Scene;
use crate::qe::virtual_roots::Root;
use alloc::vec::Vec;
use num_integer::Integer;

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
        let curved = centred.atoms().filter(|atom| !is_linear(&atom.poly));
        let exponent = match curved.fold(0, |common, atom| atom.poly.exponent_step(var).gcd(&common)) {
            0 | 1 => return Ok(None),
            even if even.is_even() => 2,
            _ if is_wide => return Ok(None),
            odd => odd,
        };
        Ok(Some(Substitution { var, exponent, scale, offset, is_wide, centred }))
    }

    /// What is raised to the power.
    fn base(&self) -> Poly {
        Poly::var(self.var).scale(&self.scale) + &self.offset
    }

    /// The paper leaves open when squaring pays. Here it does if it halves a degree of four or more, or if no variable's
    /// highest degree rises.
    fn is_worthwhile(&self) -> bool {
        let polys = || self.centred.atoms().map(|atom| &atom.poly);
        let highest = |var: Var| polys().map(|poly| poly.degree(var)).max().unwrap_or(0);
        let is_harmless = |poly: &Poly| poly.vars().all(|other| 2 * poly.degree(other) <= highest(other));
        !self.is_wide || highest(self.var) >= 4 || polys().filter(|poly| poly.degree(self.var) == 1).all(is_harmless)
    }

    fn reason(&self) -> Reason {
        let power = Particular::Power(self.base(), self.exponent);
        let words = match self.centred.atoms().any(|atom| atom.poly.degree(self.var) == 1) {
            true => "Apart from linear conditions, {} occurs only through {}, which takes its place.",
            false => "{} occurs only through {}, which takes its place.",
        };
        Reason::new(words, [self.var.into(), power])
    }

    /// The formula in `X` for each sign that the root can be given, with that sign's condition on `x`.
    fn branches(&self, budget: &Budget) -> Result<Vec<(Signs, Formula)>> {
        let (var, square) = (self.var, self.centred.unused_var());
        let has_bounds = self.centred.atoms().any(|atom| is_linear(&atom.poly, var, self.is_wide));
        let sides = if self.exponent == 2 && has_bounds { &[Signs::GE, Signs::LE][..] } else { &[Signs::ANY] };
        let lower = |atom: &Atom, side: Signs| {
            if !is_linear(&atom.poly, var, self.is_wide) {
                return Ok(Formula::atom(atom.poly.with_power_replaced(var, self.exponent, 1), atom.signs));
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

pub fn of_a_bound_var<const IS_WIDE: bool>(block: &Block, context: &Context) -> Result<Option<Move>> {
    let (budget, outer) = (context.budget(), block.body.free_vars());
    for &var in block.vars.iter().filter(|_| !IS_WIDE || context.may_raise_degrees()) {
        let found = Substitution::find(&block.body, var, &|other| outer.contains(&other), IS_WIDE, budget)?;
        let Some(substitution) = found.filter(Substitution::is_worthwhile) else { continue };
        let cases = Formula::or(substitution.branches(budget)?.into_iter().map(|branch| block.over(branch.1)));
        return Ok(Some(Move { raises_degrees: IS_WIDE, ..Move::to(cases, substitution.reason()) }));
    }
    Ok(None)
}

pub fn of_a_free_var<const IS_WIDE: bool>(block: &Block, context: &Context) -> Result<Option<Move>> {
    let (budget, Some(scene)) = (context.budget(), Scene::of_all_vars(block, context)) else { return Ok(None) };
    for &var in scene.free.iter().filter(|_| !IS_WIDE || context.may_raise_degrees()) {
        let find = |problem: &Formula| Substitution::find(problem, var, &|_| false, IS_WIDE, budget);
        let Some(bare) = find(&block.formula())?.filter(Substitution::is_worthwhile) else { continue };
        let is_symmetric = |poly: &Poly| is_linear(poly, var, false) || poly.exponent_step(var).is_even();
        let substitution = find(&scene.with_facts(&is_symmetric))?.unwrap_or(bare);
        let power = substitution.base().pow(substitution.exponent, budget)?;
        let inner = context.without_facts().having_raised_degrees(IS_WIDE);
        let mut cases = Vec::new();
        for (side, problem) in substitution.branches(budget)? {
            let answer = inner.eliminate(&problem)?.substitute(var, &power, budget)?;
            cases.push(Formula::and([Formula::atom(substitution.base(), side), answer]));
        }
        return Ok(Some(Move::to(Formula::or(cases), substitution.reason())));
    }
    Ok(None)
}
