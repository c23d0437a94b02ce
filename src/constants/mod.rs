//! Constants such as `sqrt(2)` as numbers rather than quantified variables.
//!
//! Lowering writes `sqrt(2)` as `exists r: r >= 0 and r^2 = 2 and ...`, once in each atom. Eliminating `r` would bring
//! in every conjugate. Here it becomes a free variable instead, which all formulas share and whose value is known.

mod extract;

pub use extract::{Solutions, solutions};

use crate::algebraic::{Point, RealAlgebraic};
use crate::budget::{Result, Stop};
use crate::formula::{Atom, Formula, against};
use crate::number::{Int, Rational, Sign, Signs};
use crate::poly::{Algebra, Poly, UPoly, Var};
use alloc::vec::Vec;

/// Trial division this far takes the usual squares out from under a root. One left in costs only tidiness.
const LARGEST_TRIAL: i64 = 100;

/// Known to this many bits, the constants let floats settle most signs.
const FLOAT_BITS: u64 = 56;

/// Variables that stand for distinct irrational numbers.
///
/// They may depend on each other, as `sqrt(6)` does on `sqrt(2)` and `sqrt(3)`. So a polynomial in them can be zero
/// although [`Constants::reduce`] leaves it standing, and only its sign at [`Constants::point`] tells.
#[derive(Clone)]
pub struct Constants {
    numbers: Vec<(Var, RealAlgebraic)>,
    point: Point,
    unused: Var,
}

/// A number as a polynomial in the constants over a positive integer.
#[derive(Clone, Debug)]
pub struct Quotient {
    pub numer: Poly,
    pub denom: Int,
}

impl From<&Rational> for Quotient {
    fn from(value: &Rational) -> Quotient {
        Quotient { numer: Poly::constant(value.numer().clone()), denom: value.denom().clone() }
    }
}

impl Quotient {
    /// A positive multiple of `poly` with this value for `var`.
    pub fn put_in(&self, poly: &Poly, var: Var, algebra: &Algebra) -> Result<Poly> {
        poly.substitute_fraction(var, &self.numer, &Poly::constant(self.denom.clone()), &algebra.budget)
    }
}

impl Constants {
    /// None yet. Their variables will count up from `first_unused`.
    pub fn new(first_unused: Var) -> Constants {
        Constants { numbers: Vec::new(), point: Point::origin(), unused: first_unused }
    }

    /// Replaces each bound variable that the conditions beside it pin to one number, and drops its quantifier. The
    /// formulas keep their meaning where the constants have their values. `first_unused` is above all their variables.
    pub fn extract(formulas: &mut [Formula], first_unused: Var, algebra: &Algebra) -> Result<Constants> {
        let mut constants = Constants::new(first_unused);
        for formula in formulas.iter_mut() {
            *formula = constants.absorb(formula, algebra)?;
        }
        if !constants.is_empty() {
            constants.retain(&|var| formulas.iter().any(|formula| formula.mentions(var)), algebra)?;
        }
        Ok(constants)
    }

    /// Forgets the constants that are not used.
    pub fn retain(&mut self, is_used: &dyn Fn(Var) -> bool, algebra: &Algebra) -> Result<()> {
        if !self.numbers.iter().all(|(var, _)| is_used(*var)) {
            self.numbers.retain(|(var, _)| is_used(*var));
            self.point = self.point_with(&|var| var, algebra)?;
            self.point.prefixes().try_for_each(|constant| constant.refine(FLOAT_BITS, algebra))?;
        }
        Ok(())
    }

    /// In ascending order of the variables.
    pub fn numbers(&self) -> &[(Var, RealAlgebraic)] {
        &self.numbers
    }

    pub fn is_empty(&self) -> bool {
        self.numbers.is_empty()
    }

    pub fn contains(&self, var: Var) -> bool {
        self.numbers.binary_search_by_key(&var, |constant| constant.0).is_ok()
    }

    /// A variable above all the constants.
    pub fn unused_var(&self) -> Var {
        self.unused
    }

    /// The constants at their values. It is the base of a tower whose other variables are higher.
    pub fn point(&self) -> &Point {
        &self.point
    }

    /// The same numbers as the variables `0, 1, ...` in their order, and so below any others.
    pub fn lowest(&self, algebra: &Algebra) -> Result<Constants> {
        let mut lowest = Constants::new(0);
        for (_, number) in &self.numbers {
            lowest.push(number.clone(), algebra)?;
        }
        Ok(lowest)
    }

    /// The variable that `var` is in [`Constants::lowest`], if it is a constant.
    pub fn place_of(&self, var: Var) -> Option<Var> {
        self.numbers.binary_search_by_key(&var, |constant| constant.0).ok().map(|place| place as Var)
    }

    /// [`Constants::point`] under other names, which must keep the constants' order.
    pub fn point_with(&self, rename: &dyn Fn(Var) -> Var, algebra: &Algebra) -> Result<Point> {
        self.numbers.iter().try_fold(Point::origin(), |base, (var, number)| number.above(&base, rename(*var), algebra))
    }

    /// A conjunction of atoms that holds only where the constants have their values.
    pub fn definition(&self, algebra: &Algebra) -> Result<Formula> {
        let mut parts = Vec::new();
        for (var, number) in &self.numbers {
            parts.push(Formula::atom(number.polynomial.to_poly(*var), Signs::EQ));
            for (end, side) in number.isolating_fractions(algebra)?.iter().zip([Signs::GT, Signs::LT]) {
                parts.push(against(*var, side, end));
            }
        }
        Ok(Formula::and(parts))
    }

    /// A positive multiple of `poly`, given the constants' values, of lower degree in each than its minimal polynomial.
    pub fn reduce(&self, poly: &Poly, algebra: &Algebra) -> Result<Poly> {
        let mut rest = poly.clone();
        for (var, number) in &self.numbers {
            if rest.degree(*var) as usize >= number.polynomial.degree() {
                rest = rest.pseudo_remainder(&number.polynomial.to_poly(*var), *var, &algebra.budget)?;
            }
        }
        Ok(rest)
    }

    /// The formula with its polynomials reduced, and the atoms in constants alone decided.
    pub fn reduce_formula(&self, formula: &Formula, algebra: &Algebra) -> Result<Formula> {
        formula.map_atoms(&mut |atom| self.reduce_atom(atom, algebra))
    }

    fn reduce_atom(&self, Atom { poly, signs }: &Atom, algebra: &Algebra) -> Result<Formula> {
        let poly = self.reduce(poly, algebra)?;
        if poly.vars().all(|var| self.contains(var)) {
            return Ok(Formula::Const(signs.contains(self.point.sign_of(&poly, algebra)?)));
        }
        Ok(Formula::atom(poly, *signs))
    }

    /// The formula with `value` for the free occurrences of `var`.
    pub fn substitute(&self, formula: &Formula, var: Var, value: &Quotient, algebra: &Algebra) -> Result<Formula> {
        formula.map_atoms_with(var, &mut |atom| {
            self.reduce_atom(&Atom { poly: value.put_in(&atom.poly, var, algebra)?, signs: atom.signs }, algebra)
        })
    }

    /// The number in terms of the constants, which gain one if they must. A quadratic irrational is written with the
    /// square root of an integer, so `sqrt(8)` and `(1 - sqrt(2))/3` share a variable.
    pub fn adjoin(&mut self, number: &RealAlgebraic, algebra: &Algebra) -> Result<Quotient> {
        if let Some(value) = number.rational() {
            return Ok(value.into());
        }
        let [c, b, a] = number.polynomial.coefficients() else { return self.adjoin_multiple(number, algebra) };
        let (outside, radicand) = split_square(b * b - &Int::from(4) * &(a * c));
        let square = UPoly::new(vec![-radicand, Int::ZERO, Int::ONE]).to_poly(0);
        let root = Point::origin().roots(&square, 0, algebra)?.and_then(|mut roots| roots.pop());
        let root = root.ok_or(Stop::Internal("a quadratic irrational has no real discriminant"))?;
        let root = self.adjoin_multiple(&RealAlgebraic::of(&root, algebra)?, algebra)?;
        // The polynomial rises through the larger root.
        let outside = if number.polynomial.sign_at(&number.high) == Sign::Positive { outside } else { -outside };
        let numer = root.numer.scale(&outside) - Poly::constant(b * &root.denom);
        let denom = &Int::from(2) * &(a * &root.denom);
        let common = numer.content().gcd(&denom);
        Ok(Quotient { numer: numer.unscale(&common), denom: denom.div_floor(&common) })
    }

    /// A small rational multiple of a constant, if the irrational number is one, and otherwise a new constant.
    fn adjoin_multiple(&mut self, number: &RealAlgebraic, algebra: &Algebra) -> Result<Quotient> {
        for (var, known) in &self.numbers {
            algebra.budget.spend(10)?;
            if known.polynomial.degree() != number.polynomial.degree() {
                continue;
            }
            let Some(ratio) = simple_fraction_near(number.to_f64() / known.to_f64())
                .or_else(|| (known.polynomial == number.polynomial).then_some(Rational::ONE))
            else {
                continue;
            };
            let multiple = Quotient { numer: Poly::var(*var).scale(ratio.numer()), denom: ratio.denom().clone() };
            let difference = Poly::var(self.unused).scale(&multiple.denom) - multiple.numer.clone();
            if number.above(&self.point, self.unused, algebra)?.sign_of(&difference, algebra)? == Sign::Zero {
                return Ok(multiple);
            }
        }
        Ok(Quotient { numer: Poly::var(self.push(number.clone(), algebra)?), denom: Int::ONE })
    }

    fn push(&mut self, number: RealAlgebraic, algebra: &Algebra) -> Result<Var> {
        let var = self.unused;
        let point = number.above(&self.point, var, algebra)?;
        point.refine(FLOAT_BITS, algebra)?;
        self.point = point;
        self.numbers.push((var, number));
        self.unused += 1;
        Ok(var)
    }
}

/// `(m, r)` with `value = m^2 * r`.
fn split_square(mut value: Int) -> (Int, Int) {
    let mut outside = Int::ONE;
    for trial in 2..=LARGEST_TRIAL {
        while let Some(rest) = value.divide(&Int::from(trial * trial)) {
            (outside, value) = (&outside * &Int::from(trial), rest);
        }
    }
    (outside, value)
}

/// A guess: a fraction too short to agree with `value` by chance.
fn simple_fraction_near(value: f64) -> Option<Rational> {
    let margin = value.abs() * 1e-14;
    let (low, high) = (Rational::from_f64(value - margin)?, Rational::from_f64(value + margin)?);
    (low < high).then(|| Rational::simplest_between(Some(&low), Some(&high))).filter(|guess| guess.bits() <= 36)
}

#[cfg(test)]
mod tests;
