//! Rigorous intervals of floats. Every operation widens its result by one unit in the last place,
//! which covers IEEE rounding, overflow and underflow alike.

use super::{Int, Rational, Sign};
use core::ops::{Add, Mul, Neg, Sub};

/// Invariant: `low <= high`, `low < inf` and `high > -inf`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    pub const ALL: Interval = Interval { low: f64::NEG_INFINITY, high: f64::INFINITY };

    pub const fn exact(value: f64) -> Interval {
        Interval { low: value, high: value }
    }

    #[inline(always)]
    fn widened(low: f64, high: f64) -> Interval {
        Interval { low: low.next_down(), high: high.next_up() }
    }

    /// Encloses every number within two units in the last place of `value`.
    fn around(value: f64) -> Interval {
        Interval::widened(value.next_down().next_down(), value.next_up().next_up())
    }

    /// Encloses `mantissa * 2^exponent`.
    pub fn dyadic(mantissa: &Int, exponent: i64) -> Interval {
        let value = mantissa.to_scaled_f64(exponent);
        if mantissa.bits() <= 53 && exponent.abs() < 900 { Interval::exact(value) } else { Interval::around(value) }
    }

    pub fn hull(self, other: Interval) -> Interval {
        Interval { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// The sign of every member, if they agree and it is not zero.
    #[inline]
    pub fn sign(self) -> Option<Sign> {
        if self.low > 0.0 { Some(Sign::Positive) } else { (self.high < 0.0).then_some(Sign::Negative) }
    }

    /// Encloses the mean of a member of each.
    #[inline]
    pub fn mean(self, other: Interval) -> Interval {
        let sum = self + other;
        Interval::widened(sum.low * 0.5, sum.high * 0.5)
    }

    pub fn reciprocal(self) -> Interval {
        if self.sign().is_some() { Interval::widened(1.0 / self.high, 1.0 / self.low) } else { Interval::ALL }
    }

    pub fn pow(self, exponent: u32) -> Interval {
        match exponent {
            0 => Interval::exact(1.0),
            1 => self,
            _ if exponent % 2 == 1 => self.pow(exponent - 1) * self,
            _ => {
                let root = self.pow(exponent / 2);
                let square = root * root;
                Interval { low: square.low.max(0.0), ..square }
            }
        }
    }
}

impl From<&Int> for Interval {
    fn from(n: &Int) -> Self {
        Interval::dyadic(n, 0)
    }
}

impl From<&Rational> for Interval {
    fn from(value: &Rational) -> Self {
        if value.is_integer() { value.numer().into() } else { Interval::around(value.to_f64()) }
    }
}

impl Add for Interval {
    type Output = Interval;
    #[inline]
    fn add(self, other: Interval) -> Interval {
        Interval::widened(self.low + other.low, self.high + other.high)
    }
}

impl Neg for Interval {
    type Output = Interval;
    fn neg(self) -> Interval {
        Interval { low: -self.high, high: -self.low }
    }
}

impl Sub for Interval {
    type Output = Interval;
    fn sub(self, other: Interval) -> Interval {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Interval;
    #[inline(always)]
    fn mul(self, other: Interval) -> Interval {
        // Members are finite, so zero times an infinite end is zero.
        let product = |a: f64, b: f64| if a == 0.0 || b == 0.0 { 0.0 } else { a * b };
        let ordered = |a: f64, b: f64| if a < b { (a, b) } else { (b, a) };
        let first = ordered(product(self.low, other.low), product(self.low, other.high));
        let second = ordered(product(self.high, other.low), product(self.high, other.high));
        Interval::widened(ordered(first.0, second.0).0, ordered(first.1, second.1).1)
    }
}
