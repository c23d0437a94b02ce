//! Dense polynomials in one variable over a prime field: residues, lowest first, the last not zero.

use crate::number::Field;
use alloc::vec::Vec;

pub fn trimmed(mut a: Vec<u32>) -> Vec<u32> {
    trim(&mut a);
    a
}

fn trim(a: &mut Vec<u32>) {
    while a.last() == Some(&0) {
        a.pop();
    }
}

pub fn scale(field: Field, a: &mut [u32], factor: u32) {
    let times = field.multiplier(factor);
    a.iter_mut().for_each(|n| *n = times(*n));
}

pub fn monic(field: Field, mut a: Vec<u32>) -> Vec<u32> {
    if let Some(&leading) = a.last() {
        scale(field, &mut a, field.inverse(leading));
    }
    a
}

pub fn sub(field: Field, a: &[u32], b: &[u32]) -> Vec<u32> {
    let at = |poly: &[u32], index: usize| poly.get(index).copied().unwrap_or(0);
    trimmed((0..a.len().max(b.len())).map(|index| field.sub(at(a, index), at(b, index))).collect())
}

pub fn mul(field: Field, a: &[u32], b: &[u32]) -> Vec<u32> {
    let mut product = vec![0; a.len() + b.len()];
    for (offset, &factor) in a.iter().enumerate().filter(|term| *term.1 != 0) {
        field.add_multiple(&mut product[offset..], factor, b);
    }
    trimmed(product)
}

pub fn derivative(field: Field, a: &[u32]) -> Vec<u32> {
    trimmed(a.iter().enumerate().skip(1).map(|(exponent, &n)| field.mul(n, exponent as u32)).collect())
}

/// The quotient and the remainder by a non-zero divisor.
pub fn div_rem(field: Field, mut a: Vec<u32>, divisor: &[u32]) -> (Vec<u32>, Vec<u32>) {
    let degree = divisor.len() - 1;
    let over_leading = field.multiplier(field.inverse(divisor[degree]));
    for top in (degree..a.len()).rev() {
        a[top] = over_leading(a[top]);
        let factor = field.neg(a[top]);
        field.add_multiple(&mut a[top - degree..top], factor, divisor);
    }
    (a.split_off(degree.min(a.len())), trimmed(a))
}

pub fn mul_mod(field: Field, a: &[u32], b: &[u32], modulus: &[u32]) -> Vec<u32> {
    div_rem(field, mul(field, a, b), modulus).1
}

pub fn pow_mod(field: Field, base: &[u32], exponent: u32, modulus: &[u32]) -> Vec<u32> {
    (0..=exponent.max(1).ilog2()).rev().fold(vec![1], |power, bit| {
        let square = mul_mod(field, &power, &power, modulus);
        if exponent >> bit & 1 == 1 { mul_mod(field, base, &square, modulus) } else { square }
    })
}

/// The monic greatest common divisor.
pub fn gcd(field: Field, mut a: Vec<u32>, mut b: Vec<u32>) -> Vec<u32> {
    while !b.is_empty() {
        a = div_rem(field, a, &b).1;
        core::mem::swap(&mut a, &mut b);
    }
    monic(field, a)
}

/// The inverse of `a` modulo `modulus`, if they are coprime.
pub fn inverse_mod(field: Field, a: &[u32], modulus: &[u32]) -> Option<Vec<u32>> {
    let (mut r, mut next_r, mut t, mut next_t) = (modulus.to_vec(), a.to_vec(), vec![], vec![1]);
    while !next_r.is_empty() {
        let (quotient, rest) = div_rem(field, r, &next_r);
        let following = sub(field, &t, &mul(field, &quotient, &next_t));
        (r, next_r, t, next_t) = (next_r, rest, next_t, following);
    }
    (r.len() == 1).then(|| mul(field, &t, &[field.inverse(r[0])]))
}

/// The `j`th subresultant of two polynomials of degree above `j`, by Euclid's algorithm without inversions.
/// It is the returned coefficients, times the first number, over the second. Both arguments are overwritten.
pub fn subresultant<'a>(field: Field, mut a: &'a mut [u32], mut b: &'a mut [u32], j: u32) -> (&'a [u32], u32, u32) {
    let (mut numer, mut denom) = (1, 1);
    loop {
        let (m, n) = (a.len() as u32 - 1, b.len() as u32 - 1);
        let leading = b[n as usize];
        if n == j {
            return (b, field.mul(numer, field.pow(leading, m - j - 1)), denom);
        }
        let times_leading = field.multiplier(leading);
        let (mut length, mut scalings) = (a.len(), 0);
        while length >= b.len() || length > 0 && a[length - 1] == 0 {
            length -= 1;
            if a[length] != 0 {
                let times_top = field.multiplier(a[length]);
                let (low, high) = a[..length].split_at_mut(length - n as usize);
                low.iter_mut().for_each(|x| *x = times_leading(*x));
                high.iter_mut().zip(b.iter()).for_each(|(x, &y)| *x = field.sub(times_leading(*x), times_top(y)));
                scalings += 1;
            }
        }
        // S_j(a, b) = (-1)^((m-j)(n-j)) lc^(m - deg r) S_j(b, r), and the remainder here is lc^scalings r.
        let (gained, lost) = (m - (length as u32).saturating_sub(1).max(j), scalings * (n - j));
        if gained >= lost {
            numer = field.mul(numer, field.pow(leading, gained - lost));
        } else {
            denom = field.mul(denom, field.pow(leading, lost - gained));
        }
        if (m - j) & (n - j) & 1 == 1 {
            numer = field.neg(numer);
        }
        if length as u32 <= j {
            return (&a[..if j + 1 == n { length } else { 0 }], numer, denom);
        }
        (a, b) = (b, &mut a[..length]);
    }
}
