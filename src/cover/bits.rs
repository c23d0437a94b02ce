//! Sets of row numbers. A set that is only read may be a slice of words in a larger table.

use alloc::vec::Vec;
use core::ops::Deref;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bits(pub Vec<u64>);

impl Deref for Bits {
    type Target = [u64];

    #[inline(always)]
    fn deref(&self) -> &[u64] {
        &self.0
    }
}

impl Bits {
    pub fn empty(size: usize) -> Bits {
        Bits(vec![0; size.div_ceil(64)])
    }

    pub fn full(size: usize) -> Bits {
        Bits((0..size.div_ceil(64)).map(|word| u64::MAX >> (64 * word + 64).saturating_sub(size)).collect())
    }

    pub fn contains(&self, index: usize) -> bool {
        self.0[index / 64] >> (index % 64) & 1 == 1
    }

    pub fn is_empty(&self) -> bool {
        !self.meets(self)
    }

    pub fn count(&self) -> u64 {
        self.count_common(self)
    }

    pub fn count_common(&self, other: &[u64]) -> u64 {
        self.0.iter().zip(other).map(|(a, b)| u64::from((a & b).count_ones())).sum()
    }

    pub fn meets(&self, other: &[u64]) -> bool {
        self.0.iter().zip(other).any(|(a, b)| a & b != 0)
    }

    pub fn is_subset(&self, other: &[u64]) -> bool {
        self.0.iter().zip(other).all(|(a, b)| a & !b == 0)
    }

    pub fn keep(&mut self, other: &[u64]) {
        self.0.iter_mut().zip(other).for_each(|(a, b)| *a &= b);
    }

    pub fn add(&mut self, other: &[u64]) {
        self.0.iter_mut().zip(other).for_each(|(a, b)| *a |= b);
    }

    pub fn remove(&mut self, other: &[u64]) {
        self.0.iter_mut().zip(other).for_each(|(a, b)| *a &= !b);
    }

    pub fn and(&self, other: &[u64]) -> Bits {
        let mut common = self.clone();
        common.keep(other);
        common
    }

    pub fn without(&self, other: &[u64]) -> Bits {
        let mut rest = self.clone();
        rest.remove(other);
        rest
    }

    /// In ascending order.
    pub fn members(&self) -> Members<'_> {
        Members { words: &self.0, next_word: 0, rest: 0 }
    }
}

pub struct Members<'a> {
    words: &'a [u64],
    next_word: usize,
    /// The bits of the word before that are still to come.
    rest: u64,
}

impl Iterator for Members<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        while self.rest == 0 {
            self.rest = *self.words.get(self.next_word)?;
            self.next_word += 1;
        }
        let member = 64 * (self.next_word - 1) + self.rest.trailing_zeros() as usize;
        self.rest &= self.rest - 1;
        Some(member)
    }
}
