//! Products. Exponents are packed into one word; a dense product accumulates in an array, and a sparse
//! one in a hash table or, with few rows, through a heap (Johnson 1974).

use super::monomial::{Packing, Power, push_product};
use super::sparse::{Poly, Terms};
use crate::Map;
use crate::budget::{Budget, Result, Stop};
use crate::number::{Int, Sums, product_cost};
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::ops::Mul;

/// Far below the 32 bits of an exponent, so that the few unmetered products cannot overflow either.
const MAX_DEGREE: u32 = 1 << 24;

/// An array slot costs about a sixteenth of a heap step.
const SLOTS_PER_PRODUCT: u64 = 8;
const LEAST_ROWS_HASHED: usize = 16;
const MAX_SLOTS: u64 = 1 << 21;

impl Poly {
    /// The product, paid for in advance.
    pub fn times(&self, other: &Poly, budget: &Budget) -> Result<Poly> {
        let highest = |poly: &Poly| poly.degrees().iter().map(|power| power.exponent()).max().unwrap_or(0);
        if highest(self).saturating_add(highest(other)) > MAX_DEGREE {
            return Err(Stop::Limit("a polynomial's degree exceeds 16,777,216"));
        }
        let products = self.len() as u64 * other.len() as u64;
        let each = product_cost(self.height(), other.height()) + self.merging_cost(other);
        budget.spend(products.saturating_mul(each).saturating_add(2 * (self.weight() + other.weight())))?;
        let product = self * other;
        budget.spend(product.weight())?;
        Ok(product)
    }

    /// What it takes to put each product of two terms in its place, where that is not an array's slot.
    fn merging_cost(&self, other: &Poly) -> u64 {
        let rows = self.len().min(other.len()) as u64;
        if rows < 8 {
            return 0;
        }
        let degrees = product_degrees(self, other);
        let slots = degrees.iter().fold(1u64, |slots, power| slots.saturating_mul(u64::from(power.exponent()) + 1));
        let levels = u64::from(rows.ilog2());
        match Packing::new(&degrees) {
            None => levels * self.term_at(0).0.len().max(8) as u64 * 2,
            Some(_) if is_dense(slots, self, other) => 0,
            Some(_) => levels.min(3),
        }
    }

    pub fn pow(&self, exponent: u32, budget: &Budget) -> Result<Poly> {
        match exponent {
            0 => Ok(Poly::one()),
            1 => Ok(self.clone()),
            _ if exponent % 2 == 1 => self.pow(exponent - 1, budget)?.times(self, budget),
            _ => {
                let root = self.pow(exponent / 2, budget)?;
                root.times(&root, budget)
            }
        }
    }

    pub fn product<'a>(polys: impl IntoIterator<Item = &'a Poly>, budget: &Budget) -> Result<Poly> {
        polys.into_iter().try_fold(Poly::one(), |product, poly| product.times(poly, budget))
    }
}

impl Mul for &Poly {
    type Output = Poly;
    fn mul(self, other: &Poly) -> Poly {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        if short.is_zero() || long.is_one() {
            return short.clone();
        }
        if short.is_one() {
            return long.clone();
        }
        if short.len() == 1 {
            return long.times_term(short.term_at(0).0, short.leading_number());
        }
        let Some(packing) = Packing::new(&product_degrees(short, long)) else {
            return by_halves(short, 0..short.len(), long);
        };
        let keys = |poly: &Poly| poly.terms().map(|term| packing.pack(term.0)).collect::<Vec<u64>>();
        let (rows, columns) = ((&keys(short)[..], short.numbers()), (&keys(long)[..], long.numbers()));
        let mut terms = Terms::with_capacity(2 * long.len());
        let emit = &mut |key: u64, n: Int| terms.push(packing.unpack(key), n);
        let slots = rows.0[0] + columns.0[0] + 1;
        let array = || Sums::new(slots, short.len(), [short.height(), long.height()]);
        match is_dense(slots, short, long).then(array).flatten() {
            Some(mut sums) => {
                sums.add_products(&sums.digits(rows.0, rows.1), &sums.digits(columns.0, columns.1));
                for key in (0..slots).rev() {
                    let sum = sums.sum(key);
                    if !sum.is_zero() {
                        emit(key, sum);
                    }
                }
            }
            None if short.len() >= LEAST_ROWS_HASHED => by_hashing(rows, columns, emit),
            None => by_heap(rows, columns, emit),
        }
        terms.finish()
    }
}

/// Whether an array of so many slots is cheaper than a heap for this product.
fn is_dense(slots: u64, a: &Poly, b: &Poly) -> bool {
    slots <= MAX_SLOTS.min(SLOTS_PER_PRODUCT * a.len() as u64 * b.len() as u64)
}

fn product_degrees(a: &Poly, b: &Poly) -> Vec<Power> {
    let mut degrees = Vec::new();
    push_product(&mut degrees, a.degrees(), b.degrees());
    degrees
}

type Packed<'a> = (&'a [u64], &'a [Int]);

/// A sparse product of long polynomials has far fewer terms than products of terms, so only the terms are sorted.
fn by_hashing(rows: Packed, columns: Packed, emit: &mut impl FnMut(u64, Int)) {
    let mut sums: Map<u64, Int> = Map::default();
    for (row, a) in rows.0.iter().zip(rows.1) {
        for (column, b) in columns.0.iter().zip(columns.1) {
            sums.entry(row + column).or_default().add_product(a, b);
        }
    }
    let mut keys: Vec<u64> = sums.keys().copied().collect();
    keys.sort_unstable();
    keys.into_iter().rev().for_each(|key| emit(key, sums.remove(&key).unwrap_or_default()));
}

fn by_heap(rows: Packed, columns: Packed, emit: &mut impl FnMut(u64, Int)) {
    let mut heap = BinaryHeap::from([(rows.0[0] + columns.0[0], 0u32, 0u32)]);
    let mut sum = Int::ZERO;
    while let Some(&(key, row, column)) = heap.peek() {
        let (i, j) = (row as usize, column as usize);
        sum.add_product(&rows.1[i], &columns.1[j]);
        match columns.0.get(j + 1) {
            Some(next) => heap.peek_mut().into_iter().for_each(|mut top| *top = (rows.0[i] + next, row, column + 1)),
            None => drop(heap.pop()),
        }
        if j == 0 && i + 1 < rows.0.len() {
            heap.push((rows.0[i + 1] + columns.0[0], row + 1, 0));
        }
        if heap.peek().is_none_or(|next| next.0 != key) {
            emit(key, core::mem::take(&mut sum));
        }
    }
}

/// For monomials too wide to pack.
fn by_halves(short: &Poly, rows: core::ops::Range<usize>, long: &Poly) -> Poly {
    if rows.len() == 1 {
        let (monomial, n) = short.term_at(rows.start);
        return long.times_term(monomial, n);
    }
    let middle = rows.start + rows.len() / 2;
    by_halves(short, rows.start..middle, long) + by_halves(short, middle..rows.end, long)
}
