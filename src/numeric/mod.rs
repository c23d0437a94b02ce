//! Searches in floats. They only ever guess: whatever they return is proved exactly by the caller, or dropped.

mod least_squares;
mod matrix;
mod penalty;
mod semidefinite;
mod space;

pub use least_squares::{Column, non_negative_fit};
pub use matrix::Matrix;
pub use penalty::{MARGIN, MET, Penalty, add_gradient};
pub use semidefinite::{Gram, Program};
pub use space::{Root, Space};

use crate::number::Rational;
use crate::poly::Poly;

/// Floats take about this many multiply-adds in the time of one unit of work.
const FLOPS_PER_UNIT: u64 = 4;

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// `target += factor * other`.
fn add_multiple(target: &mut [f64], factor: f64, other: &[f64]) {
    target.iter_mut().zip(other).for_each(|(target, other)| *target += factor * other);
}

pub fn power(mut base: f64, exponent: i32) -> f64 {
    let (mut result, mut rest) = (1.0, exponent.unsigned_abs());
    while rest > 0 {
        result *= if rest % 2 == 1 { base } else { 1.0 };
        (base, rest) = (base * base, rest / 2);
    }
    if exponent < 0 { 1.0 / result } else { result }
}

/// The value at a point that is indexed by variable, and the sum of the terms' magnitudes, which scales its error.
pub fn measure(poly: &Poly, point: &[f64]) -> (f64, f64) {
    let (mut value, mut magnitude) = (0.0, 0.0);
    for (monomial, number) in poly.terms() {
        let mut term = number.to_f64();
        for factor in monomial {
            term *= power(point[factor.var() as usize], factor.exponent() as i32);
        }
        (value, magnitude) = (value + term, magnitude + term.abs());
    }
    (value, magnitude)
}

pub fn value(poly: &Poly, point: &[f64]) -> f64 {
    measure(poly, point).0
}

/// The value as a share of the terms' magnitudes: between -1 and 1, and zero where they all are.
pub fn relative_value(poly: &Poly, point: &[f64]) -> f64 {
    let (value, magnitude) = measure(poly, point);
    if magnitude == 0.0 { 0.0 } else { value / magnitude }
}

/// The simplest fraction within `tolerance` on either side. `None` unless the floats are finite.
pub fn fraction_near(value: f64, tolerance: f64) -> Option<Rational> {
    let tolerance = tolerance.abs();
    let (low, high) = (Rational::from_f64((value - tolerance).next_down())?, Rational::from_f64(value + tolerance)?);
    Some(Rational::simplest_between(Some(&low), Some(&high)))
}

#[cfg(test)]
mod tests;
