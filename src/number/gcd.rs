//! Greatest common divisors of integers, by Lehmer's algorithm (Knuth, TAOCP 4.5.2, Algorithm L).

use super::Int;
use alloc::vec::Vec;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

impl Int {
    /// The non-negative greatest common divisor.
    pub fn gcd(&self, other: &Int) -> Int {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) if a != i64::MIN && b != i64::MIN => a.gcd(&b).into(),
            (Some(0), _) => other.abs(),
            (_, Some(0)) => self.abs(),
            (None, Some(_)) => other.gcd(&self.div_mod(other).1),
            (Some(_), None) => other.gcd(self),
            _ => BigInt::from(lehmer(self.big().magnitude().clone(), other.big().magnitude().clone())).into(),
        }
    }

    /// The non-negative least common multiple.
    pub fn lcm(&self, other: &Int) -> Int {
        if self.is_zero() { Int::ZERO } else { (self.div_floor(&self.gcd(other)) * other).abs() }
    }

    /// The greatest common divisor of all the values; zero if there are none.
    pub fn gcd_of<'a>(values: impl Iterator<Item = &'a Int> + Clone) -> Int {
        if values.clone().any(Int::is_one) {
            return Int::ONE;
        }
        // Starting from the shortest value keeps every later step to one division.
        let mut divisor = values.clone().filter(|n| !n.is_zero()).min_by_key(|n| n.bits()).map_or(Int::ZERO, Int::abs);
        for value in values {
            if divisor.is_one() {
                break;
            }
            divisor = divisor.gcd(value);
        }
        divisor
    }
}

fn lehmer(mut a: BigUint, mut b: BigUint) -> BigUint {
    if a < b {
        core::mem::swap(&mut a, &mut b);
    }
    while b.bits() > 0 {
        let (mut x, mut y) = (a.to_u32_digits(), b.to_u32_digits());
        while y.len() > 2 && x.len() <= y.len() + 1 && simulated_steps(&mut x, &mut y) {}
        a = BigUint::new(y);
        b = if a.bits() == 0 { return BigUint::new(x) } else { BigUint::new(x) % &a };
    }
    a
}

/// Applies at once the Euclidean steps that the leading 62 bits determine. False if there were none.
fn simulated_steps(x: &mut Vec<u32>, y: &mut Vec<u32>) -> bool {
    let length = x.len();
    y.resize(length, 0);
    let dropped = 34 - x[length - 1].leading_zeros();
    let top = |n: &[u32]| (n[length - 3..].iter().rev().fold(0u128, |t, &d| t << 32 | u128::from(d)) >> dropped) as i64;
    let (mut u, mut v) = (top(x), top(y));
    let (mut a, mut b, mut c, mut d) = (1i64, 0i64, 0i64, 1i64);
    while v + c > 0 && v + d > 0 {
        let quotient = (u + a) / (v + c);
        // Cofactors below 2^30 keep the combinations below within an i64.
        if quotient >= 1 << 30 || quotient != (u + b) / (v + d) || (b - quotient * d).abs() >= 1 << 30 {
            break;
        }
        (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
        (u, v) = (v, u - quotient * v);
    }
    let (mut x_carry, mut y_carry) = (0i64, 0i64);
    for (x_digit, y_digit) in x.iter_mut().zip(y.iter_mut()) {
        let (s, t) = (i64::from(*x_digit), i64::from(*y_digit));
        x_carry += a * s + b * t;
        y_carry += c * s + d * t;
        (*x_digit, *y_digit) = (x_carry as u32, y_carry as u32);
        x_carry >>= 32;
        y_carry >>= 32;
    }
    for digits in [x, y] {
        while digits.last() == Some(&0) {
            digits.pop();
        }
    }
    b != 0
}
