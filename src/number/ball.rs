//! Dyadic intervals of any precision, in fixed point. The caller keeps the number of fractional bits.

use super::{Int, Interval, Rational, Sign};
use core::ops::AddAssign;

/// The numbers within `radius` of `middle`, both in units of `2^-precision`.
#[derive(Clone, Debug, Default)]
pub struct Ball {
    pub middle: Int,
    pub radius: Int,
}

impl Ball {
    pub fn exact(middle: Int) -> Ball {
        Ball { middle, radius: Int::ZERO }
    }

    pub fn of_rational(value: &Rational, precision: u64) -> Ball {
        let (middle, rest) = (value.numer() << precision).div_mod(value.denom());
        Ball { middle, radius: i64::from(!rest.is_zero()).into() }
    }

    /// The sign of every member, if they agree and it is not zero.
    pub fn sign(&self) -> Option<Sign> {
        let clear = self.middle.bits() > self.radius.bits() || self.middle.abs() > self.radius;
        clear.then(|| self.middle.sign())
    }

    /// An upper bound on the magnitude of the members.
    pub fn magnitude(&self) -> Int {
        self.middle.abs() + &self.radius
    }

    pub fn scaled(&self, factor: &Int) -> Ball {
        Ball { middle: &self.middle * factor, radius: (&self.radius * factor).abs() }
    }

    /// Multiplies by `2^exponent`.
    pub fn shifted(&self, exponent: i64) -> Ball {
        let rounding = Int::from(if exponent < 0 { 2 } else { 0 });
        Ball { middle: self.middle.shifted(exponent), radius: self.radius.shifted(exponent) + rounding }
    }

    pub fn halve(&mut self) {
        self.middle.halve();
        self.radius.halve();
        self.radius += &Int::ONE;
    }

    /// Divides by a positive integer.
    pub fn divided(&self, divisor: &Int) -> Ball {
        Ball { middle: self.middle.div_floor(divisor), radius: self.radius.div_floor(divisor) + Int::from(2) }
    }

    pub fn times(&self, other: &Ball, precision: u64) -> Ball {
        let mut radius = &self.radius * &other.magnitude();
        radius += &(&self.middle * &other.radius).abs();
        Ball { middle: &self.middle * &other.middle, radius }.shifted(-(precision as i64))
    }

    /// Encloses the ball times `2^exponent`.
    pub fn to_interval(&self, exponent: i64) -> Interval {
        let middle = Interval::dyadic(&self.middle, exponent);
        if self.radius.is_zero() {
            return middle;
        }
        let radius = Interval::dyadic(&self.radius, exponent);
        middle + radius.hull(-radius)
    }
}

impl AddAssign<&Ball> for Ball {
    fn add_assign(&mut self, other: &Ball) {
        self.middle += &other.middle;
        self.radius += &other.radius;
    }
}
