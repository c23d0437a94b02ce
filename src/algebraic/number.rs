//! A real algebraic number on its own: its minimal polynomial and an isolating interval.

use super::Point;
use crate::budget::{Result, Stop};
use crate::number::{Int, Rational, Sign};
use crate::poly::{Algebra, Poly, UPoly, Var};
use alloc::vec::Vec;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RealAlgebraic {
    /// Irreducible and primitive, with a positive leading coefficient.
    pub polynomial: UPoly,
    /// The ends are equal if the number is rational. Otherwise it is the only root between them, and they
    /// agree to more digits than a float has.
    pub low: Rational,
    pub high: Rational,
}

impl RealAlgebraic {
    pub fn rational(&self) -> Option<&Rational> {
        (self.low == self.high).then_some(&self.low)
    }

    pub fn to_f64(&self) -> f64 {
        self.low.to_f64()
    }

    pub fn negated(&self) -> RealAlgebraic {
        let mirrored = |(number, exponent): (&Int, u32)| if exponent % 2 == 0 { number.clone() } else { -number };
        let polynomial = UPoly::new(self.polynomial.coefficients().iter().zip(0..).map(mirrored).collect());
        RealAlgebraic { polynomial: polynomial.normalized(), low: -&self.high, high: -&self.low }
    }

    /// `base` extended by this number as the value of `var`.
    pub fn above(&self, base: &Point, var: Var, algebra: &Algebra) -> Result<Point> {
        let (mut conjugates, index) = self.conjugates(base, var, algebra)?;
        Ok(conjugates.swap_remove(index))
    }

    /// Simple fractions on either side, with no other root of the polynomial between them.
    pub fn isolating_fractions(&self, algebra: &Algebra) -> Result<[Rational; 2]> {
        let (conjugates, index) = self.conjugates(&Point::origin(), 0, algebra)?;
        let (before, own) = (index.checked_sub(1).map(|before| &conjugates[before]), Some(&conjugates[index]));
        Ok([
            Point::rational_between(before, own, algebra)?,
            Point::rational_between(own, conjugates.get(index + 1), algebra)?,
        ])
    }

    /// The real roots of the polynomial, and this number's place among them.
    fn conjugates(&self, base: &Point, var: Var, algebra: &Algebra) -> Result<(Vec<Point>, usize)> {
        let minimal = self.polynomial.to_poly(var);
        algebra.know_irreducible(&minimal);
        let roots = base.roots(&minimal, var, algebra)?.unwrap_or_default();
        for (index, root) in roots.iter().enumerate() {
            if root.compare_with_rational(&self.low, algebra)?.is_ge() {
                return Ok((roots, index));
            }
        }
        Err(Stop::Internal("a number is no root of its polynomial"))
    }

    /// The last coordinate of `point`.
    pub fn of(point: &Point, algebra: &Algebra) -> Result<RealAlgebraic> {
        point.settle(algebra)?;
        if let Some(value) = point.rational() {
            return Ok(value.into());
        }
        let minimal = minimal_polynomial(point, algebra)?;
        // A root of a polynomial in its own variable alone is isolated from its conjugates already.
        let mut conjugates = if point.root().is_some_and(|root| root.poly == minimal) {
            vec![point.clone()]
        } else {
            Point::origin().roots(&minimal, point.0.var, algebra)?.unwrap_or_default()
        };
        let mut bits = 64;
        loop {
            point.refine(bits, algebra)?;
            conjugates.retain(|conjugate| (conjugate.range() - point.range()).sign().is_none());
            conjugates.iter().try_for_each(|conjugate| conjugate.refine(bits, algebra))?;
            let (low, high) = point.bounds();
            conjugates.retain(|conjugate| conjugate.bounds().0 <= high && low <= conjugate.bounds().1);
            let (low, high) =
                conjugates.first().ok_or(Stop::Internal("a number is no root of its polynomial"))?.bounds();
            if conjugates.len() == 1 && &high - &low <= low.abs() * Rational::dyadic(&1.into(), -56) {
                return Ok(RealAlgebraic { polynomial: UPoly::from_poly(&minimal), low, high });
            }
            bits *= 2;
        }
    }
}

impl From<Rational> for RealAlgebraic {
    fn from(value: Rational) -> Self {
        RealAlgebraic {
            polynomial: UPoly::new(vec![-value.numer(), value.denom().clone()]),
            low: value.clone(),
            high: value,
        }
    }
}

/// Removes the lower coordinates from the defining polynomial one at a time, by resultants.
fn minimal_polynomial(point: &Point, algebra: &Algebra) -> Result<Poly> {
    let lost = Stop::Internal("a number is no root of its polynomial");
    let (var, base) = (point.0.var, point.base());
    let mut poly = point.root().ok_or(lost)?.poly;
    loop {
        // Some factor vanishes at the point, and none does so identically, because their product does not.
        let factors = algebra.factors(&base.specialize(&poly, algebra)?)?;
        let candidates = factors.polys().filter(|factor| factor.contains(var)).collect();
        let vanishing = vanishing_factor(point, candidates, algebra)?.ok_or(lost)?;
        poly = base.trim(vanishing, var, algebra)?;
        let Some(lower) = poly.vars().rev().nth(1) else {
            if poly == *vanishing {
                return Ok(poly);
            }
            continue;
        };
        let coordinate = base.coordinate(lower)?;
        let Some(mut definition) = coordinate.root().map(|root| root.poly) else { continue };
        // The resultant would vanish identically if `poly` did so at another root of the definition.
        let lead = coordinate.base().trim(&poly.leading_coefficient(var), lower, algebra)?;
        while lead.contains(lower) {
            let common = coordinate.base().gcd(&definition, &lead, lower, algebra)?;
            if !common.contains(lower) {
                break;
            }
            definition = coordinate.base().quotient(&definition, &common, lower, algebra)?;
        }
        // The resultant of a polynomial in a power of `var` is one in that power, of far lower degree.
        let step = poly.exponent_step(var);
        let deflated = poly.with_power_replaced(var, step, 1);
        poly = algebra.resultant(&deflated, &definition, lower)?.with_power_replaced(var, 1, step);
    }
}

/// One of the irreducible `factors` that vanishes at the point, given that some do. Proving a zero is far dearer than
/// ruling the others out.
fn vanishing_factor<'a>(point: &Point, mut factors: Vec<&'a Poly>, algebra: &Algebra) -> Result<Option<&'a Poly>> {
    let mut precision = 64;
    for index in (0..factors.len()).rev() {
        if factors.len() > 1 && point.enclose(factors[index], 2 * precision, algebra)?.sign().is_some() {
            factors.remove(index);
        }
    }
    while factors.len() > 1 {
        let factor = factors.remove(0);
        // Two in one variable share no root, so that enclosures tell them apart in the end.
        if factor.vars().len() > 1 {
            if point.sign_of(factor, algebra)? == Sign::Zero {
                return Ok(Some(factor));
            }
        } else if point.enclose(factor, precision, algebra)?.sign().is_none() {
            factors.push(factor);
            precision += precision / 2;
        }
    }
    Ok(factors.pop())
}
