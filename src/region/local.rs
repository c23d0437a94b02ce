//! Coordinates that run from -1 to 1 across the frame. A curve is moved into them exactly, and only then rounded, so
//! floats serve as well at deep zoom as at any other.

use super::{X, Y};
use crate::algebraic::Point;
use crate::budget::{Budget, Result};
use crate::number::{Interval, Rational};
use crate::poly::{Algebra, Poly};
use alloc::vec::Vec;

/// Beyond this degree floats seldom separate the roots, and the moved polynomial is large.
const MAX_FLOAT_DEGREE: u32 = 48;
const BISECTIONS: u64 = 52;

pub(super) struct Axis {
    centre: Rational,
    pub radius: Rational,
}

impl Axis {
    pub fn new([low, high]: &[Rational; 2]) -> Axis {
        let radius = (high - low) / Rational::from(2);
        Axis { centre: low + &radius, radius }
    }

    /// Encloses the last coordinate of `point`, to nearly the precision of a float.
    pub fn local(&self, point: &Point, algebra: &Algebra) -> Result<Interval> {
        point.refine((48 + self.radius.denom().bits()).saturating_sub(self.radius.numer().bits()), algebra)?;
        let (low, high) = point.bounds();
        let local = |value: &Rational| Interval::from(&(&(value - &self.centre) / &self.radius));
        Ok(local(&low).hull(local(&high)))
    }

    pub fn global(&self, local: f64) -> Rational {
        &self.centre + &(&self.radius * &Rational::from_f64(local).unwrap_or(Rational::ZERO))
    }
}

/// Enclosures of a curve's coefficients in local coordinates: a row for each power of `Y`.
pub(super) struct LocalCurve(Vec<Vec<Interval>>);

impl LocalCurve {
    pub fn new(poly: &Poly, axes: &[Axis; 2], budget: &Budget) -> Result<Option<LocalCurve>> {
        if poly.total_degree() > MAX_FLOAT_DEGREE {
            return Ok(None);
        }
        let mut moved = poly.clone();
        for (var, Axis { centre, radius }) in [X, Y].into_iter().zip(axes) {
            let numer = &Poly::var(var).scale(&(radius.numer() * centre.denom()))
                + &Poly::constant(centre.numer() * radius.denom());
            moved = moved.substitute_fraction(var, &numer, &Poly::constant(centre.denom() * radius.denom()), budget)?;
        }
        let enclose = |number: &Poly| Interval::dyadic(&number.constant_term(), -(moved.height() as i64));
        let rows = moved.coefficients(Y);
        Ok(Some(LocalCurve(rows.iter().map(|row| row.coefficients(X).iter().map(enclose).collect()).collect())))
    }

    /// The ordinates between -1 and 1 above `x`, to within `error`, given that there are `count` of them. Each is
    /// proved by a change of sign. `None` where floats cannot do that.
    pub fn ordinates(&self, x: Interval, count: usize, error: f64, budget: &Budget) -> Result<Option<Vec<f64>>> {
        let coefficients: Vec<Interval> = self.0.iter().map(|row| enclose(row, x)).collect();
        budget.spend(BISECTIONS * (coefficients.len() as u64).pow(3) / 4)?;
        let roots = approximate_roots(&coefficients.iter().map(|value| value.low).collect::<Vec<_>>());
        let is_proved = |index: usize| {
            let root = roots[index];
            let low = index.checked_sub(1).map_or(-1.0, |before| (roots[before] + root) / 2.0);
            let high = roots.get(index + 1).map_or(1.0, |after| (root + after) / 2.0);
            let sign = |y: f64| enclose(&coefficients, Interval::exact(y)).sign();
            sign(low.max(root - error)).zip(sign(high.min(root + error))).is_some_and(|(below, above)| below != above)
        };
        Ok((roots.len() == count && (0..count).all(is_proved)).then_some(roots))
    }
}

fn enclose(coefficients: &[Interval], at: Interval) -> Interval {
    coefficients.iter().rev().fold(Interval::exact(0.0), |value, &coefficient| value * at + coefficient)
}

/// The changes of sign between -1 and 1. There is at most one between two of the derivative's (Rolle).
fn approximate_roots(coefficients: &[f64]) -> Vec<f64> {
    let mut roots = Vec::new();
    if coefficients.len() < 2 {
        return roots;
    }
    let derivative: Vec<f64> = (1..coefficients.len()).map(|power| power as f64 * coefficients[power]).collect();
    let is_positive =
        |at: f64| coefficients.iter().rev().fold(0.0, |value, coefficient| value * at + coefficient) > 0.0;
    let mut start = -1.0;
    for end in approximate_roots(&derivative).into_iter().chain([1.0]) {
        let (mut low, mut high, rises) = (start, end, is_positive(end));
        if is_positive(start) != rises {
            for _ in 0..BISECTIONS {
                let middle = (low + high) / 2.0;
                (low, high) = if is_positive(middle) == rises { (low, middle) } else { (middle, high) };
            }
            roots.push(low);
        }
        start = end;
    }
    roots
}
