//! Many sums of products of integers, side by side in one array. The integers are cut into digits so short that no
//! sum of their products overflows a word. So the inner loop has no carries, and allocates nothing.

use super::Int;
use alloc::vec::Vec;
use num_bigint::{BigInt, BigUint};

/// Bounds the memory to 32 megabytes.
const MAX_WORDS: u64 = 1 << 22;
/// With two factors longer than this, Karatsuba's method in num-bigint is the quicker.
const MAX_BITS_OF_BOTH: u64 = 1500;
/// The bits of a word that a sum may fill. The rest is left for its sign and a carry.
const ROOM: u64 = 62;

pub struct Sums {
    digit_bits: u64,
    /// The words of each sum, lowest first.
    width: usize,
    words: Vec<i64>,
}

/// The digits of some integers that are not zero, each with the place of its word.
pub type Digits = Vec<(usize, i64)>;

impl Sums {
    /// So many sums, each of at most `terms` products of factors with at most these bits. `None` if that would not pay.
    pub fn new(slots: u64, terms: usize, [a, b]: [u64; 2]) -> Option<Sums> {
        let bits_of = |count: u64| u64::from(count.ilog2()) + 1;
        let fits_a_word = a + b + bits_of(terms as u64) <= ROOM;
        // Any digit that is taken has at least sixteen bits.
        let digit_bits = if fits_a_word { ROOM } else { (ROOM - bits_of(terms as u64 * (a.min(b) / 16 + 1))) / 2 };
        let width = a.div_ceil(digit_bits) + b.div_ceil(digit_bits) - 1;
        let pays = digit_bits >= 16 && a.min(b) <= MAX_BITS_OF_BOTH && slots.saturating_mul(width) <= MAX_WORDS;
        pays.then(|| Sums { digit_bits, width: width as usize, words: vec![0; (slots * width) as usize] })
    }

    /// The digits of each number, at its slot.
    pub fn digits(&self, slots: &[u64], numbers: &[Int]) -> Digits {
        let mut digits = Vec::with_capacity(numbers.len());
        for (&slot, number) in slots.iter().zip(numbers) {
            let (mut place, sign) = (slot as usize * self.width, number.sign() as i64);
            if let Some(small) = number.to_i64().filter(|_| number.bits() <= self.digit_bits) {
                digits.push((place, small));
                continue;
            }
            let (mut pending, mut pending_bits) = (0u64, 0);
            for limb in number.big().iter_u32_digits().chain([0]) {
                (pending, pending_bits) = (pending | u64::from(limb) << pending_bits, pending_bits + 32);
                while pending_bits >= self.digit_bits {
                    let digit = pending & self.mask() as u64;
                    if digit != 0 {
                        digits.push((place, sign * digit as i64));
                    }
                    (pending, pending_bits, place) =
                        (pending >> self.digit_bits, pending_bits - self.digit_bits, place + 1);
                }
            }
        }
        digits
    }

    /// Adds the product of each two numbers at the sum of their slots.
    pub fn add_products(&mut self, rows: &Digits, columns: &Digits) {
        for &(row, a) in rows {
            let words = &mut self.words[row..];
            for &(column, b) in columns {
                words[column] += a * b;
            }
        }
    }

    #[inline]
    pub fn sum(&self, slot: u64) -> Int {
        match &self.words[slot as usize * self.width..][..self.width] {
            [low, rest @ ..] if rest.iter().all(|&word| word == 0) => Int::from(*low),
            words => self.carried(words, 1).or_else(|| self.carried(words, -1).map(|n| -n)).unwrap_or_default(),
        }
    }

    /// `sign` times the number with these words, unless that is negative.
    fn carried(&self, words: &[i64], sign: i64) -> Option<Int> {
        let mut limbs = Vec::with_capacity(words.len() + 3);
        let (mut carry, mut pending, mut pending_bits) = (0i64, 0u64, 0);
        let mut rest = words.iter();
        while rest.len() > 0 || carry > 0 {
            carry += sign * rest.next().unwrap_or(&0);
            pending |= ((carry & self.mask()) as u64) << pending_bits;
            (carry, pending_bits) = (carry >> self.digit_bits, pending_bits + self.digit_bits);
            if pending_bits >= 32 {
                limbs.push(pending as u32);
                (pending, pending_bits) = (pending >> 32, pending_bits - 32);
            }
        }
        limbs.push(pending as u32);
        (carry == 0).then(|| BigInt::from(BigUint::new(limbs)).into())
    }

    fn mask(&self) -> i64 {
        (1 << self.digit_bits) - 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;

    #[test]
    fn sums_match_those_of_plain_products_even_when_every_digit_is_full() {
        let mut random = Random::new(1);
        for round in 0..600 {
            let (terms, bits) = (1 + random.below(40) as usize, [0, 1].map(|_| 1 + u64::from(random.below(200))));
            let bits = if round % 2 == 0 { bits } else { bits.map(|bits| bits % 36 + 1) };
            let [a, b] = bits.map(|bits| {
                let full = (&Int::ONE << bits) - Int::ONE;
                let mut number = |_| match round % 3 {
                    0 => full.clone(),
                    _ => full.div_floor(&(1 + i64::from(random.below(999))).into()) * Int::from(random.within(1)),
                };
                (0..terms).map(&mut number).collect::<Vec<Int>>()
            });
            let mut expected = vec![Int::ZERO; 2 * terms];
            (0..terms).for_each(|i| (0..terms).for_each(|j| expected[i + j].add_product(&a[i], &b[j])));
            let slots: Vec<u64> = (0..terms as u64).collect();
            let mut sums = Sums::new(2 * terms as u64, terms, bits).unwrap();
            sums.add_products(&sums.digits(&slots, &a), &sums.digits(&slots, &b));
            assert_eq!((0..2 * terms as u64).map(|slot| sums.sum(slot)).collect::<Vec<_>>(), expected);
        }
    }
}
