//! Monomials packed for a block order. Each block has a field for its degree and then its exponents, last variable
//! first. With the exponent fields inverted, comparing words is graded reverse lexicographic within each block.
//! The top bit of every field stays clear: it catches overflow in products and borrows in divisibility tests.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

use super::packed::Packed;
use crate::arrange::Arrange;
use crate::budget::{Result, Stop};
use crate::poly::{Poly, Power, Var};

const GUARDS: u64 = 0x8000_8000_8000_8000;
const TOO_HIGH: Stop = Stop::Limit("a degree in a Gröbner basis exceeds 32,767");

pub struct Ring {
    /// Each variable with its own field and its block's degree field, sorted by variable.
    vars: Vec<(Var, usize, usize)>,
    /// The exponent fields of each block. Its degree field comes just before them.
    blocks: Vec<Range<usize>>,
    inverted: Vec<u64>,
}

fn shift(field: usize) -> usize {
    48 - 16 * (field % 4)
}

fn get(monomial: &[u64], field: usize) -> u64 {
    monomial[field / 4] >> shift(field) & 0xffff
}

fn raise(monomial: &mut [u64], field: usize, amount: u64) -> Result<()> {
    if get(monomial, field) + amount >= 0x8000 {
        return Err(TOO_HIGH);
    }
    monomial[field / 4] += amount << shift(field);
    Ok(())
}

pub fn divides(divisor: &[u64], monomial: &[u64]) -> bool {
    divisor.iter().zip(monomial).all(|(a, b)| b.wrapping_sub(*a) & GUARDS == 0)
}

/// A bit for each non-zero field, folded into one word. A divisor's bits are among those of its multiple.
pub fn support(monomial: &[u64]) -> u64 {
    monomial.iter().fold(0, |bits: u64, word| bits.rotate_left(1) | (word + !GUARDS) & GUARDS)
}

pub fn quotient(monomial: &[u64], divisor: &[u64]) -> Vec<u64> {
    monomial.iter().zip(divisor).map(|(a, b)| a - b).collect()
}

/// Multiplies each of a run of monomials by `factor`.
pub fn products(monomials: &[u64], factor: &[u64]) -> Result<Vec<u64>> {
    let mut products = monomials.to_vec();
    let mut all = 0;
    for product in products.chunks_exact_mut(factor.len()) {
        for (word, more) in product.iter_mut().zip(factor) {
            *word += more;
            all |= *word;
        }
    }
    if all & GUARDS == 0 { Ok(products) } else { Err(TOO_HIGH) }
}

impl Ring {
    /// The other variables of `polys` form a last block, the highest first.
    pub fn new<'a>(blocks: &[Vec<Var>], polys: impl IntoIterator<Item = &'a Poly>) -> Ring {
        let mut others: Vec<Var> = polys.into_iter().flat_map(Poly::vars).collect();
        others.retain(|var| !blocks.iter().any(|block| block.contains(var)));
        others.arrange();
        others.dedup();
        others.reverse();
        Ring::of_blocks(&[blocks, &[others]].concat())
    }

    fn of_blocks(blocks: &[Vec<Var>]) -> Ring {
        let mut ring = Ring { vars: vec![], blocks: vec![], inverted: vec![] };
        let mut fields = 0;
        for block in blocks.iter().filter(|block| !block.is_empty()) {
            ring.vars.extend(block.iter().rev().zip(fields + 1..).map(|(&var, field)| (var, field, fields)));
            ring.blocks.push(fields + 1..fields + 1 + block.len());
            fields += 1 + block.len();
        }
        ring.vars.arrange();
        ring.inverted = vec![0; fields.div_ceil(4).max(1)];
        ring.vars.iter().for_each(|&(_, field, _)| ring.inverted[field / 4] |= 0xffff << shift(field));
        ring
    }

    /// The words in a monomial.
    pub fn width(&self) -> usize {
        self.inverted.len()
    }

    #[inline]
    pub fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        let difference = a.iter().zip(b).zip(&self.inverted).find(|((a, b), _)| a != b);
        difference.map_or(Ordering::Equal, |((a, b), inverted)| (a ^ inverted).cmp(&(b ^ inverted)))
    }

    pub fn degree(&self, monomial: &[u64]) -> u64 {
        self.blocks.iter().map(|block| get(monomial, block.start - 1)).sum()
    }

    pub fn lcm(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
        let mut lcm = a.to_vec();
        for &(_, field, degree_field) in &self.vars {
            let more = get(b, field).saturating_sub(get(a, field));
            raise(&mut lcm, degree_field, more)?;
            raise(&mut lcm, field, more)?;
        }
        Ok(lcm)
    }

    pub fn pack_monomial(&self, powers: &[Power]) -> Result<Vec<u64>> {
        let mut monomial = vec![0; self.width()];
        for power in powers {
            let index = self.vars.binary_search_by_key(&power.var(), |entry| entry.0);
            let (_, field, degree_field) = self.vars[index.or(Err(Stop::Internal("a variable is not in the ring")))?];
            raise(&mut monomial, degree_field, power.exponent().into())?;
            raise(&mut monomial, field, power.exponent().into())?;
        }
        Ok(monomial)
    }

    pub fn unpack_monomial(&self, monomial: &[u64]) -> Vec<Power> {
        let powers = self.vars.iter().rev().map(|&(var, field, _)| Power::new(var, get(monomial, field) as u32));
        powers.filter(|power| power.exponent() > 0).collect()
    }

    pub fn pack(&self, poly: &Poly) -> Result<Packed> {
        let mut terms = Vec::with_capacity(poly.len());
        for (powers, number) in poly.terms() {
            terms.push((self.pack_monomial(powers)?, number));
        }
        terms.arrange_by(|a, b| self.compare(&a.0, &b.0));
        let mut packed = Packed::default();
        terms.into_iter().for_each(|(monomial, number)| packed.push(&monomial, number.clone()));
        Ok(packed)
    }

    pub fn unpack(&self, packed: &Packed) -> Poly {
        let monomials = packed.monomials.chunks_exact(self.width()).map(|monomial| self.unpack_monomial(monomial));
        Poly::from_terms(monomials.zip(packed.numbers.iter().cloned()))
    }
}
