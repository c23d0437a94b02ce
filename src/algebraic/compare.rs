//! The order of the last coordinates of points with one base.

use super::point::{Point, Value};
use crate::budget::{Result, Stop};
use crate::number::{Rational, Sign};
use crate::poly::{Algebra, Poly};
use core::cmp::Ordering;

impl Point {
    pub fn compare_with_rational(&self, value: &Rational, algebra: &Algebra) -> Result<Ordering> {
        let (low, high) = self.bounds();
        let Some(root) = self.root() else { return Ok(low.cmp(value)) };
        if *value <= low || high <= *value {
            return Ok(if *value <= low { Ordering::Greater } else { Ordering::Less });
        }
        let sign = self.base().sign_of(&root.poly.specialize(self.0.var, value, &algebra.budget)?, algebra)?;
        if sign == Sign::Zero {
            self.redefine(Value::Rational(value.clone()));
        }
        Ok(Sign::Zero.cmp(&(sign * root.sign_at_high)))
    }

    /// Compares the last coordinates of two points that have the same base and last variable.
    pub fn compare(&self, other: &Point, algebra: &Algebra) -> Result<Ordering> {
        let (mut bits, mut is_root_of_other) = (8, false);
        loop {
            algebra.budget.spend(10)?;
            if self.is(other) {
                return Ok(Ordering::Equal);
            }
            if let Some(sign) = (self.range() - other.range()).sign() {
                return Ok(sign.cmp(&Sign::Zero));
            }
            algebra.budget.spend(150)?;
            let (own, theirs) = (self.bounds(), other.bounds());
            let Some(root) = other.root() else { return self.compare_with_rational(&theirs.0, algebra) };
            if self.rational().is_some() {
                return Ok(other.compare_with_rational(&own.0, algebra)?.reverse());
            }
            if own.1 <= theirs.0 || theirs.1 <= own.0 {
                return Ok(own.0.cmp(&theirs.0));
            }
            if is_root_of_other && theirs.0 <= own.0 && own.1 <= theirs.1 {
                return Ok(Ordering::Equal);
            }
            if bits == 128 {
                is_root_of_other = self.sign_of(&root.poly, algebra)? == Sign::Zero;
            }
            self.refine(bits, algebra)?;
            if !is_root_of_other {
                other.refine(bits, algebra)?;
            }
            bits *= 2;
        }
    }

    /// Compares the last coordinate with the real root of `poly` that has `index` others below it.
    pub fn compare_with_root(&self, poly: &Poly, index: usize, algebra: &Algebra) -> Result<Ordering> {
        let roots = self.base().roots(poly, self.0.var, algebra)?.unwrap_or_default();
        let root = roots.get(index).ok_or(Stop::Internal("an indexed root is missing"))?;
        if self.sign_of(poly, algebra)? != Sign::Zero {
            return self.compare(root, algebra);
        }
        // This is one of the roots, so intervals will show which. Theirs may overlap at first.
        for bits in (2..).map(|doubling| 1 << doubling) {
            algebra.budget.spend(200 * roots.len() as u64)?;
            let (low, high) = self.bounds();
            let below = roots.iter().rposition(|root| root.bounds().1 < low).map_or(0, |last| last + 1);
            if roots.get(below + 1).is_none_or(|next| high < next.bounds().0) {
                return Ok(below.cmp(&index));
            }
            [self, &roots[below], &roots[below + 1]].iter().try_for_each(|point| point.refine(bits, algebra))?;
        }
        Err(Stop::Internal("an indexed root is missing"))
    }

    /// A simple rational strictly between the last coordinates of two such points, where `low < high` and
    /// `None` is infinite.
    pub fn rational_between(low: Option<&Point>, high: Option<&Point>, algebra: &Algebra) -> Result<Rational> {
        let mut bits = 4;
        loop {
            algebra.budget.spend(300 + 20 * bits)?;
            low.iter().chain(&high).try_for_each(|end| end.refine(bits, algebra))?;
            let (below, above) = (low.map(Point::bounds), high.map(Point::bounds));
            // A gap narrower than the intervals around it would force a needlessly long fraction.
            let is_roomy = below
                .as_ref()
                .zip(above.as_ref())
                .is_none_or(|(a, b)| a.1 < b.0 && &b.1 - &a.0 <= (&b.0 - &a.1) * Rational::from(2));
            if is_roomy {
                return Ok(Rational::simplest_between(below.as_ref().map(|b| &b.1), above.as_ref().map(|b| &b.0)));
            }
            bits *= 2;
        }
    }
}
