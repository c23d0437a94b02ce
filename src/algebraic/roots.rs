//! The real roots of a polynomial over a point.

use super::isolate::{Bracket, isolate};
use super::point::{Point, Root, Value};
use crate::budget::Result;
use crate::number::{Ball, Rational, Sign};
use crate::poly::{Algebra, Poly, Power, UPoly, Var, square_free_part};
use alloc::vec::Vec;

/// Up to this degree, two terms are isolated like any others.
const MAX_DEGREE_OF_PLAIN_BINOMIALS: u32 = 8;

impl Point {
    /// This point extended by each real root in `var` of `poly`, in ascending order. `var` is above the
    /// point's variables, and the only one of `poly` without a value. `None` if `poly` vanishes identically.
    pub fn roots(&self, poly: &Poly, var: Var, algebra: &Algebra) -> Result<Option<Vec<Point>>> {
        // The roots depend only on the coordinates that `poly` uses, so all points above those share them.
        let owner = self.up_to(poly.vars().rfind(|&lower| lower != var));
        if !poly.contains(var) {
            return Ok((owner.sign_of(poly, algebra)? != Sign::Zero).then(Vec::new));
        }
        let known = owner.0.roots.borrow().get(poly).cloned();
        let values = match known {
            Some(values) => values,
            None => {
                let values =
                    owner.isolate_roots(poly, var, algebra)?.map(|roots| roots.iter().map(Point::value).collect());
                owner.0.roots.borrow_mut().entry(poly.clone()).or_insert(values).clone()
            }
        };
        algebra.budget.spend(20 + 60 * values.as_ref().map_or(0, Vec::len) as u64)?;
        Ok(values.map(|values| values.into_iter().map(|value| Point::new(Some(self.clone()), var, value)).collect()))
    }

    fn isolate_roots(&self, poly: &Poly, var: Var, algebra: &Algebra) -> Result<Option<Vec<Point>>> {
        for lower in poly.vars().filter(|&lower| lower != var) {
            self.coordinate(lower)?.settle(algebra)?;
        }
        let whole = self.trim(&self.reduce(&self.specialize(poly, algebra)?, algebra)?, var, algebra)?;
        (!whole.is_zero()).then(|| self.isolate_trimmed(&whole, var, algebra)).transpose()
    }

    /// The leading coefficient does not vanish at this point.
    pub(super) fn isolate_trimmed(&self, whole: &Poly, var: Var, algebra: &Algebra) -> Result<Vec<Point>> {
        algebra.budget.spend(100 + 3 * whole.weight())?;
        let mut rest = whole.clone();
        while let Some(constant) = Some(rest.coefficient(var, 0)).filter(|_| rest.contains(var))
            && self.sign_of(&constant, algebra)? == Sign::Zero
        {
            rest = rest.over_monomial(&[Power::new(var, 1)]);
        }
        let mut roots = if rest.contains(var) { self.nonzero_roots(rest.clone(), var, algebra)? } else { Vec::new() };
        if rest.degree(var) < whole.degree(var) {
            let mut negative = 0;
            for root in &roots {
                negative += usize::from(root.compare_with_rational(&Rational::ZERO, algebra)?.is_lt());
            }
            roots.insert(negative, self.with(var, Rational::ZERO));
        }
        Ok(roots)
    }

    fn nonzero_roots(&self, mut poly: Poly, var: Var, algebra: &Algebra) -> Result<Vec<Point>> {
        let (mut is_square_free, mut attempt) = (poly.degree(var) == 1, 0);
        let brackets = loop {
            let is_exact = poly.vars().len() == 1;
            if is_exact && poly.degree(var) == 1 {
                return Ok(vec![self.with(var, Rational::new(-poly.constant_term(), poly.leading_number().clone()))]);
            }
            if poly.degree(var) > MAX_DEGREE_OF_PLAIN_BINOMIALS && !poly.reductum(var).contains(var) {
                break self.binomial_roots(&poly, var, algebra)?;
            }
            let precision = (attempt > 0).then(|| 64 << attempt);
            let coefficients = if is_exact {
                UPoly::from_poly(&poly).coefficients().iter().cloned().map(Ball::exact).collect()
            } else {
                self.enclose_coefficients(&poly, var, precision.unwrap_or(64), algebra)?
            };
            if let Some(brackets) = isolate(&coefficients, precision, 521 + 2 * attempt, &algebra.budget)? {
                break brackets;
            }
            // Failure suggests a multiple root. Over an algebraic point those are dear, so they wait a round.
            if !is_exact && !is_square_free && (attempt > 0 || poly.degree(var) <= 3) {
                return self.roots_by_turning_points(&poly, var, algebra);
            }
            if is_exact && !is_square_free {
                is_square_free = true;
                let is_irreducible = algebra.known_factors(&poly).is_some_and(|factors| factors.is_irreducible());
                let simple = if is_irreducible { poly.clone() } else { square_free_part(&poly, var, &algebra.budget)? };
                if simple.degree(var) < poly.degree(var) {
                    (poly, attempt) = (simple, 0);
                    continue;
                }
            }
            attempt += 1;
        };
        Ok(brackets.into_iter().map(|bracket| self.with_root(&poly, var, bracket)).collect())
    }

    pub(super) fn with_root(&self, poly: &Poly, var: Var, bracket: Bracket) -> Point {
        let Bracket { low, high, scale, sign_at_high } = bracket;
        let root = Root { poly: poly.clone(), low, high, scale, sign_at_high, is_settled: false, guard_bits: 8 };
        Point::new(Some(self.clone()), var, Value::Root(root))
    }

    /// Lazard's evaluation (1994): differentiates by each coordinate in turn until the polynomial no longer
    /// vanishes identically there. The result takes the place of a polynomial that is nullified at this point.
    pub fn lazard_residue(&self, poly: &Poly, algebra: &Algebra) -> Result<Poly> {
        let Some(var) = self.var() else { return Ok(poly.clone()) };
        let mut residue = self.base().lazard_residue(poly, algebra)?;
        while residue.contains(var) && self.nullifies(&residue, algebra)? {
            residue = residue.derivative(var);
        }
        Ok(residue)
    }

    /// Whether `poly` vanishes for all values of the variables above this point.
    pub fn nullifies(&self, poly: &Poly, algebra: &Algebra) -> Result<bool> {
        let Some(var) = poly.main_var().filter(|&var| Some(var) > self.var()) else {
            return Ok(self.sign_of(poly, algebra)? == Sign::Zero);
        };
        algebra.budget.spend(poly.weight())?;
        for coefficient in poly.coefficients(var) {
            if !self.nullifies(&coefficient, algebra)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
