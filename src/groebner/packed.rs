//! Polynomials over a [`Ring`]'s packed monomials.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::ring::{Ring, products};
use crate::budget::{Budget, Result};
use crate::number::{Int, product_cost};

/// Terms ascend, so that the leading one is cheap to take off.
#[derive(Clone, Default)]
pub struct Packed {
    pub monomials: Vec<u64>,
    pub numbers: Vec<Int>,
}

impl Packed {
    pub fn len(&self) -> usize {
        self.numbers.len()
    }

    pub fn is_zero(&self) -> bool {
        self.numbers.is_empty()
    }

    #[inline]
    pub fn push(&mut self, monomial: &[u64], number: Int) {
        monomial.iter().for_each(|&word| self.monomials.push(word));
        self.numbers.push(number);
    }

    /// The leading monomial of a non-zero polynomial.
    #[inline]
    pub fn lead(&self, ring: &Ring) -> &[u64] {
        &self.monomials[self.monomials.len() - ring.width()..]
    }

    pub fn leading_number(&self) -> &Int {
        &self.numbers[self.len() - 1]
    }

    /// Removes the leading term and returns its coefficient.
    pub fn pop(&mut self, ring: &Ring) -> Int {
        self.monomials.truncate(self.monomials.len() - ring.width());
        self.numbers.pop().unwrap_or_default()
    }

    pub fn degree(&self, ring: &Ring) -> u64 {
        self.monomials.chunks_exact(ring.width()).map(|monomial| ring.degree(monomial)).max().unwrap_or(0)
    }

    pub fn height(&self) -> u64 {
        self.numbers.iter().map(Int::bits).max().unwrap_or(0)
    }

    /// Stands for the height where a pass over all terms would cost too much.
    fn sampled_height(&self) -> u64 {
        self.numbers.iter().step_by(self.len() / 3 + 1).map(Int::bits).max().unwrap_or(0)
    }

    pub fn scale(&mut self, factor: &Int, budget: &Budget) -> Result<()> {
        if !factor.is_one() {
            budget.spend(self.len() as u64 * product_cost(self.sampled_height(), factor.bits()))?;
            self.numbers.iter_mut().for_each(|number| *number = &*number * factor);
        }
        Ok(())
    }

    /// Divides by the content, and returns it.
    pub fn remove_content(&mut self, budget: &Budget) -> Result<Int> {
        let height = self.sampled_height();
        budget.spend(40 * product_cost(height, height))?;
        let content = Int::gcd_of(self.numbers.iter());
        if !content.is_one() {
            budget
                .spend(self.len() as u64 * 6 * product_cost(height.saturating_sub(content.bits()), content.bits()))?;
            self.numbers.iter_mut().for_each(|number| *number = number.div_floor(&content));
        }
        Ok(content)
    }

    /// All terms but the leading one, times a term.
    pub fn tail_times(&self, monomial: &[u64], number: &Int, budget: &Budget) -> Result<Packed> {
        let length = self.len() - 1;
        budget.spend(20 + length as u64 * product_cost(self.sampled_height(), number.bits()))?;
        Ok(Packed {
            monomials: products(&self.monomials[..length * monomial.len()], monomial)?,
            numbers: self.numbers[..length].iter().map(|own| own * number).collect(),
        })
    }

    pub fn plus(self, other: Packed, ring: &Ring, budget: &Budget) -> Result<Packed> {
        if self.is_zero() {
            return Ok(other);
        }
        let (width, length) = (ring.width(), self.len() + other.len());
        budget.spend(20 + 2 * length as u64 + other.len() as u64 * (other.sampled_height() / 64).min(8))?;
        let mut sum = Packed { monomials: Vec::with_capacity(length * width), numbers: Vec::with_capacity(length) };
        let (mut a, mut b) = (&self.monomials[..], &other.monomials[..]);
        let (mut a_numbers, mut b_numbers) = (self.numbers.into_iter(), other.numbers.into_iter());
        while !a.is_empty() && !b.is_empty() {
            let order = ring.compare(a, b);
            let (monomial, numbers) = if order.is_le() { (a, &mut a_numbers) } else { (b, &mut b_numbers) };
            let mut number = numbers.next().unwrap_or_default();
            if order == Ordering::Equal {
                number += &b_numbers.next().unwrap_or_default();
            }
            if !number.is_zero() {
                sum.push(&monomial[..width], number);
            }
            a = &a[if order.is_le() { width } else { 0 }..];
            b = &b[if order.is_ge() { width } else { 0 }..];
        }
        sum.monomials.extend(a.iter().chain(b));
        sum.numbers.extend(a_numbers.chain(b_numbers));
        Ok(sum)
    }
}
