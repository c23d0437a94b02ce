//! Fraction-free division by a list of polynomials.
//!
//! The dividend lives in buckets of geometrically growing size (Yan 1998), so a step costs about the divisor's
//! length. A step also multiplies the whole dividend by an integer; each bucket just notes what it owes.

use alloc::vec::Vec;

use super::packed::Packed;
use super::ring::{Ring, divides, quotient, support};
use crate::budget::{Budget, Result};
use crate::number::{Int, Rational, product_cost};

pub struct Divisor {
    pub poly: Packed,
    /// How far the degree that the polynomial would have, had the input been homogenised, exceeds that of its lead.
    pub excess: u64,
    /// Roughly the work of one step of division by it.
    pub size: u64,
    support: u64,
}

impl Divisor {
    pub fn new(poly: Packed, sugar: u64, ring: &Ring) -> Divisor {
        let size = poly.len() as u64 * (64 + poly.height());
        Divisor {
            excess: sugar.saturating_sub(ring.degree(poly.lead(ring))),
            size,
            support: support(poly.lead(ring)),
            poly,
        }
    }
}

pub struct Remainder {
    /// Primitive.
    pub poly: Packed,
    /// Positive; `multiplier * dividend - poly` lies in the ideal.
    pub multiplier: Rational,
    pub sugar: u64,
}

struct Dividend<'a> {
    ring: &'a Ring,
    budget: &'a Budget,
    /// Each with the factor that it owes.
    buckets: Vec<(Packed, Int)>,
    /// The irreducible terms, descending, each with the factor that arose between the term before and itself.
    done: Vec<(Vec<u64>, Int, Int)>,
    since_done: Int,
}

impl Dividend<'_> {
    fn add(&mut self, mut poly: Packed) -> Result<()> {
        let mut level = poly.len().max(1).ilog2() as usize / 2;
        loop {
            if self.buckets.len() <= level {
                self.buckets.resize(level + 1, (Packed::default(), Int::ONE));
            }
            let (mut bucket, owed) = core::mem::replace(&mut self.buckets[level], (Packed::default(), Int::ONE));
            bucket.scale(&owed, self.budget)?;
            poly = bucket.plus(poly, self.ring, self.budget)?;
            if poly.len() < 8 << (2 * level) {
                self.buckets[level].0 = poly;
                return Ok(());
            }
            level += 1;
        }
    }

    fn scale(&mut self, factor: &Int) {
        for (_, owed) in self.buckets.iter_mut().filter(|bucket| !bucket.0.is_zero()) {
            *owed = &*owed * factor;
        }
        self.since_done = &self.since_done * factor;
    }

    fn pop_leading_term(&mut self) -> Result<Option<(Vec<u64>, Int)>> {
        let ring = self.ring;
        loop {
            let leads = self.buckets.iter().filter(|bucket| !bucket.0.is_zero()).map(|bucket| bucket.0.lead(ring));
            let Some(lead) = leads.max_by(|a, b| ring.compare(a, b)).map(<[u64]>::to_vec) else { return Ok(None) };
            let mut sum = Int::ZERO;
            for (poly, owed) in self.buckets.iter_mut().filter(|(poly, _)| !poly.is_zero() && poly.lead(ring) == lead) {
                let number = poly.pop(ring);
                self.budget.spend(10 + product_cost(number.bits(), owed.bits()))?;
                sum.add_product(&number, owed);
            }
            if !sum.is_zero() {
                return Ok(Some((lead, sum)));
            }
        }
    }

    /// Empties the dividend into one polynomial.
    fn collect(&mut self) -> Result<Packed> {
        let mut all = Packed::default();
        for (mut poly, owed) in self.buckets.drain(..) {
            poly.scale(&owed, self.budget)?;
            all = all.plus(poly, self.ring, self.budget)?;
        }
        let mut owed = core::mem::replace(&mut self.since_done, Int::ONE);
        while let Some((monomial, number, earlier)) = self.done.pop() {
            self.budget.spend(2 * product_cost(number.bits(), owed.bits()))?;
            all.push(&monomial, number * &owed);
            owed = owed * earlier;
        }
        Ok(all)
    }
}

/// Reduces every term of `poly`, by the first divisor that fits.
pub fn reduce(poly: Packed, mut sugar: u64, divisors: &[&Divisor], ring: &Ring, budget: &Budget) -> Result<Remainder> {
    let mut dividend = Dividend { ring, budget, buckets: vec![], done: vec![], since_done: Int::ONE };
    // Contents are removed whenever the multiplier has outgrown the coefficients.
    let mut tolerance = 256 + poly.height();
    let (mut multiplier, mut recent) = (Rational::from(1), Int::ONE);
    dividend.add(poly)?;
    loop {
        let term = if recent.bits() > tolerance { None } else { dividend.pop_leading_term()? };
        let Some((monomial, number)) = term else {
            let finished = recent.bits() <= tolerance;
            let mut poly = dividend.collect()?;
            if poly.is_zero() {
                return Ok(Remainder { poly, multiplier, sugar });
            }
            let content = poly.remove_content(budget)?;
            multiplier = &multiplier * &Rational::new(core::mem::replace(&mut recent, Int::ONE), content);
            if finished {
                return Ok(Remainder { poly, multiplier, sugar });
            }
            tolerance = 256 + poly.height();
            dividend.add(poly)?;
            continue;
        };
        budget.spend(10 + divisors.len() as u64 / 4)?;
        let absent = !support(&monomial);
        let fits = |divisor: &&&Divisor| divisor.support & absent == 0 && divides(divisor.poly.lead(ring), &monomial);
        let Some(divisor) = divisors.iter().find(fits) else {
            dividend.done.push((monomial, number, core::mem::replace(&mut dividend.since_done, Int::ONE)));
            continue;
        };
        sugar = sugar.max(divisor.excess + ring.degree(&monomial));
        let (factor, cofactor) = cancelling(&number, divisor.poly.leading_number(), budget)?;
        if !factor.is_one() {
            dividend.scale(&factor);
            recent = recent * factor;
        }
        dividend.add(divisor.poly.tail_times(&quotient(&monomial, divisor.poly.lead(ring)), &cofactor, budget)?)?;
    }
}

/// The least `u > 0` and the `v` with `u a + v b = 0`.
pub fn cancelling(a: &Int, b: &Int, budget: &Budget) -> Result<(Int, Int)> {
    if b.is_one() {
        return Ok((Int::ONE, -a));
    }
    budget.spend(20 * product_cost(a.bits(), b.bits()))?;
    let common = if b.is_negative() { -a.gcd(b) } else { a.gcd(b) };
    Ok((b.div_floor(&common), -a.div_floor(&common)))
}
