//! Prime fields below 2^31, whose products fit wasm's 64-bit multiply, and Chinese remaindering.

use super::Int;
use alloc::vec::Vec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    prime: u32,
}

impl Field {
    pub const LARGEST: Field = Field { prime: (1 << 31) - 1 };

    /// The fields of 31-bit primes, downwards.
    pub fn large() -> impl Iterator<Item = Field> {
        let rest = (1 << 30..Field::LARGEST.prime).rev().filter(|&n| is_prime(n));
        core::iter::once(Field::LARGEST).chain(rest.map(|prime| Field { prime }))
    }

    /// The fields of the odd primes from `start` upwards.
    pub fn from(start: u32) -> impl Iterator<Item = Field> {
        (start.max(3)..1 << 31).filter(|&n| is_prime(n)).map(|prime| Field { prime })
    }

    pub fn prime(self) -> u32 {
        self.prime
    }

    pub fn reduce(self, n: &Int) -> u32 {
        n.residue(self.prime)
    }

    /// The integer of least magnitude with this residue.
    pub fn balanced(self, a: u32) -> Int {
        Int::from(i64::from(a) - if a > self.prime / 2 { i64::from(self.prime) } else { 0 })
    }

    #[inline(always)]
    pub fn add(self, a: u32, b: u32) -> u32 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    #[inline(always)]
    pub fn sub(self, a: u32, b: u32) -> u32 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.prime))
    }

    pub fn neg(self, a: u32) -> u32 {
        self.sub(0, a)
    }

    #[inline(always)]
    pub fn mul(self, a: u32, b: u32) -> u32 {
        (u64::from(a) * u64::from(b) % u64::from(self.prime)) as u32
    }

    pub fn pow(self, mut base: u32, mut exponent: u32) -> u32 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            exponent >>= 1;
            if exponent > 0 {
                base = self.mul(base, base);
            }
        }
        power
    }

    /// The inverse of a non-zero element.
    pub fn inverse(self, a: u32) -> u32 {
        let (mut r, mut next_r, mut t, mut next_t) = (self.prime, a, 0i64, 1i64);
        while next_r != 0 {
            (r, next_r, t, next_t) = (next_r, r % next_r, next_t, t - i64::from(r / next_r) * next_t);
        }
        (if t < 0 { t + i64::from(self.prime) } else { t }) as u32
    }

    /// Multiplication by a fixed element, with Shoup's precomputed quotient in place of division.
    #[inline]
    pub fn multiplier(self, factor: u32) -> impl Fn(u32) -> u32 + Copy {
        let quotient = ((u64::from(factor) << 32) / u64::from(self.prime)) as u32;
        move |a| {
            let estimate = ((u64::from(quotient) * u64::from(a)) >> 32) as u32;
            let rest = factor.wrapping_mul(a).wrapping_sub(estimate.wrapping_mul(self.prime));
            rest.min(rest.wrapping_sub(self.prime))
        }
    }

    /// `target += factor * source`, over the shorter of the two.
    pub fn add_multiple(self, target: &mut [u32], factor: u32, source: &[u32]) {
        let times = self.multiplier(factor);
        for (sum, &a) in target.iter_mut().zip(source) {
            *sum = self.add(*sum, times(a));
        }
    }
}

/// Miller-Rabin with bases 2, 7 and 61, which is exact below 2^32 (Jaeschke 1993).
fn is_prime(n: u32) -> bool {
    if let Some(&divisor) = [2, 3, 5, 7, 11, 13, 17, 19, 61].iter().find(|&&divisor| n.is_multiple_of(divisor)) {
        return n == divisor;
    }
    let (ring, twos) = (Field { prime: n }, (n - 1).trailing_zeros());
    [2, 7, 61].iter().all(|&base| {
        let start = ring.pow(base % n, (n - 1) >> twos);
        let mut squares = core::iter::successors(Some(start), |&a| Some(ring.mul(a, a))).take(twos as usize);
        start == 1 || squares.any(|a| a == n - 1)
    })
}

/// A vector of integers known modulo a growing product of primes, as balanced residues.
pub struct Remainders {
    pub values: Vec<Int>,
    pub modulus: Int,
}

impl Remainders {
    pub fn new(length: usize) -> Remainders {
        Remainders { values: vec![Int::ZERO; length], modulus: Int::ONE }
    }

    /// Takes in the residues modulo one more prime. Returns whether any value changed.
    pub fn include(&mut self, field: Field, residues: &[u32]) -> bool {
        let over_modulus = field.multiplier(field.inverse(field.reduce(&self.modulus)));
        let mut changed = false;
        for (value, &residue) in self.values.iter_mut().zip(residues) {
            let digit = over_modulus(field.sub(residue, field.reduce(value)));
            if digit != 0 {
                value.add_product(&self.modulus, &field.balanced(digit));
                changed = true;
            }
        }
        self.modulus = &self.modulus * &Int::from(i64::from(field.prime));
        changed
    }
}
