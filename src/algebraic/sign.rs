//! The exact sign of a polynomial at a point, and the algebra over the tower that proves a zero.

use super::point::{Point, Root, Value};
use crate::budget::Result;
use crate::number::{Interval, Rational, Sign};
use crate::poly::{Algebra, Poly, Var};

/// Enough that a value still in doubt is nearly always zero.
const FIRST_PRECISION: u64 = 64;
const LAST_PRECISION_BEFORE_ALGEBRA: u64 = 256;

const MAX_DEGREE_SETTLED_EAGERLY: u32 = 40;

impl Point {
    /// The sign of `poly`, all of whose variables must have values.
    pub fn sign_of(&self, poly: &Poly, algebra: &Algebra) -> Result<Sign> {
        let Some(var) = poly.main_var() else { return Ok(poly.leading_sign()) };
        let point = self.coordinate(var)?;
        algebra.budget.spend(8)?;
        if let Some(&sign) = point.0.signs.borrow().get(poly) {
            return Ok(sign);
        }
        let sign = match point.sign_by_floats(poly, algebra)? {
            Some(sign) => sign,
            None => point.sign_in_doubt(poly, algebra)?,
        };
        point.0.signs.borrow_mut().insert(poly.clone(), sign);
        Ok(sign)
    }

    fn sign_by_floats(&self, poly: &Poly, algebra: &Algebra) -> Result<Option<Sign>> {
        algebra.budget.spend(20 + poly.len() as u64 * 6 * poly.vars().len().min(4) as u64)?;
        Ok(poly.enclose(|var| self.coordinate(var).map_or(Interval::ALL, Point::range)).sign())
    }

    fn sign_in_doubt(&self, poly: &Poly, algebra: &Algebra) -> Result<Sign> {
        // Factoring a definition of high degree costs far more than narrowing its interval.
        if self.degree() > MAX_DEGREE_SETTLED_EAGERLY
            && let Some(sign) = self.enclose(poly, FIRST_PRECISION, algebra)?.sign()
        {
            return Ok(sign);
        }
        for var in poly.vars() {
            self.coordinate(var)?.settle(algebra)?;
        }
        let poly = self.specialize(poly, algebra)?;
        if poly.is_constant() {
            return Ok(poly.leading_sign());
        }
        let precisions = [FIRST_PRECISION, LAST_PRECISION_BEFORE_ALGEBRA + poly.height()];
        for precision in precisions.into_iter().take(poly.vars().len()) {
            if let Some(sign) = self.enclose(&poly, precision, algebra)?.sign() {
                return Ok(sign);
            }
        }
        if self.vanishes(&poly, algebra)? { Ok(Sign::Zero) } else { self.nonzero_sign(&poly, algebra) }
    }

    /// The sign of a polynomial that is known not to vanish.
    pub(super) fn nonzero_sign(&self, poly: &Poly, algebra: &Algebra) -> Result<Sign> {
        let mut precision = FIRST_PRECISION;
        loop {
            if let Some(sign) = self.enclose(poly, precision, algebra)?.sign() {
                return Ok(sign);
            }
            precision *= 2;
        }
    }

    fn vanishes(&self, poly: &Poly, algebra: &Algebra) -> Result<bool> {
        let Some(var) = poly.main_var() else { return Ok(poly.is_zero()) };
        let point = self.coordinate(var)?;
        let Some(root) = point.root() else { return self.vanishes(&point.specialize(poly, algebra)?, algebra) };
        if root.is_settled && root.poly.vars().len() == 1 && poly.vars().len() == 1 {
            return Ok(poly.divide(&root.poly, &algebra.budget)?.is_some());
        }
        let base = point.base();
        let rest = base.trim(&point.reduce(poly, algebra)?, var, algebra)?;
        if !rest.contains(var) {
            return Ok(rest.is_zero());
        }
        // The gcd divides the defining polynomial, so its only possible root in the interval is this simple one.
        let common = base.gcd(&root.poly, &rest, var, algebra)?;
        if !common.contains(var) {
            return Ok(false);
        }
        if is_swollen(&common, &root.poly) {
            return Ok(point.sign_change(&common, algebra)?.is_some());
        }
        point.adopt(&common, algebra)
    }

    /// The sign at the high end of the last coordinate's interval, if it is another at the low end. Neither is zero.
    fn sign_change(&self, poly: &Poly, algebra: &Algebra) -> Result<Option<Sign>> {
        let (low, high) = self.bounds();
        let sign_at =
            |end: &Rational| self.base().nonzero_sign(&poly.specialize(self.0.var, end, &algebra.budget)?, algebra);
        let sign_at_high = sign_at(&high)?;
        Ok((sign_at(&low)? != sign_at_high).then_some(sign_at_high))
    }

    /// Takes a divisor of the defining polynomial as the definition if the coordinate is a root of it.
    pub(super) fn adopt(&self, divisor: &Poly, algebra: &Algebra) -> Result<bool> {
        let Some(root) = self.root() else { return Ok(self.sign_of(divisor, algebra)? == Sign::Zero) };
        let Some(sign_at_high) = self.sign_change(divisor, algebra)? else { return Ok(false) };
        self.redefine(Value::Root(Root { poly: divisor.clone(), sign_at_high, is_settled: false, ..root }));
        Ok(true)
    }

    /// Gives the last coordinate its minimal polynomial if that is cheap, or its value if that is a small fraction.
    pub fn settle(&self, algebra: &Algebra) -> Result<()> {
        let Some(root) = self.root().filter(|root| !root.is_settled) else { return Ok(()) };
        let poly = self.base().specialize(&root.poly, algebra)?;
        if poly.vars().len() == 1 {
            let factors = algebra.factors(&poly)?;
            if factors.is_irreducible() {
                let sign_at_high = root.sign_at_high * factors.sign;
                self.redefine(Value::Root(Root { poly: factors.powers[0].0.clone(), sign_at_high, ..root }));
            }
            for factor in factors.polys().filter(|_| !factors.is_irreducible()) {
                if self.adopt(factor, algebra)? {
                    break;
                }
            }
        }
        self.refine(48, algebra)?;
        let Some(root) = self.root() else { return Ok(()) };
        if root.poly.vars().len() > 1 {
            let (low, high) = self.bounds();
            let guess = Rational::simplest_between(Some(&low), Some(&high));
            if guess.denom().bits() <= 16 && self.compare_with_rational(&guess, algebra)?.is_eq() {
                return Ok(());
            }
        }
        self.redefine(Value::Root(Root { is_settled: true, ..root }));
        Ok(())
    }

    /// `poly` times a factor that is not zero here, reduced by the defining polynomials where that pays.
    pub(super) fn reduce(&self, poly: &Poly, algebra: &Algebra) -> Result<Poly> {
        let mut rest = poly.clone();
        for point in self.prefixes() {
            let var = point.0.var;
            if rest.degree(var) >= point.degree() {
                rest = match point.root() {
                    Some(root) if would_swell(&rest, &root.poly, var) => continue,
                    Some(root) => rest.pseudo_remainder(&root.poly, var, &algebra.budget)?,
                    None => rest.specialize(var, &point.bounds().0, &algebra.budget)?,
                };
                algebra.budget.spend(2 * rest.weight())?;
                rest = rest.primitive();
            }
        }
        Ok(rest)
    }

    /// `poly` without the leading terms in `var` whose coefficients vanish here.
    pub(super) fn trim(&self, poly: &Poly, var: Var, algebra: &Algebra) -> Result<Poly> {
        let mut rest = poly.clone();
        while !rest.is_zero() && self.sign_of(&rest.leading_coefficient(var), algebra)? == Sign::Zero {
            rest = rest.reductum(var);
        }
        Ok(rest)
    }

    /// A gcd in `var`, at this point, of two trimmed polynomials of positive degree: the lowest subresultant
    /// whose principal coefficient does not vanish.
    pub(super) fn gcd(&self, a: &Poly, b: &Poly, var: Var, algebra: &Algebra) -> Result<Poly> {
        let (a, b) = if a.degree(var) >= b.degree(var) { (a, b) } else { (b, a) };
        for j in 0..b.degree(var) {
            let member = algebra.subresultant(a, b, var, j)?;
            if self.sign_of(&member.coefficient(var, j), algebra)? != Sign::Zero {
                return if j > 0 { self.reduce(&member.primitive(), algebra) } else { Ok(Poly::one()) };
            }
        }
        Ok(b.clone())
    }

    /// `a / b` in `var` at this point, up to a factor that is not zero.
    pub(super) fn quotient(&self, a: &Poly, b: &Poly, var: Var, algebra: &Algebra) -> Result<Poly> {
        self.reduce(&a.pseudo_divide(b, var, &algebra.budget)?.0.primitive(), algebra)
    }
}

/// Each step of a pseudo-division lengthens all coefficients, which can outweigh the terms that it saves.
fn would_swell(poly: &Poly, divisor: &Poly, var: Var) -> bool {
    let (m, n) = (u64::from(poly.degree(var)), u64::from(divisor.degree(var)));
    let height = poly.height() + 64;
    n > 4 && n * (height + (m - n + 1) * divisor.height()) > 2 * (m + 1) * height
}

/// A definition of lower degree is no gain if it is far larger, since it enters all later arithmetic over the point.
fn is_swollen(divisor: &Poly, definition: &Poly) -> bool {
    let size = |poly: &Poly| poly.len() as u64 * (64 + poly.height());
    size(divisor) > 2 * size(definition) || divisor.height() > 64 + 4 * definition.height()
}
