//! Reduced Gröbner bases and normal forms, in terms of [`Poly`].

use alloc::vec::Vec;

use super::buchberger::Buchberger;
use super::reduce::{Divisor, reduce};
use super::ring::Ring;
use crate::budget::{Budget, Result};
use crate::number::Rational;
use crate::poly::{Poly, Var};

/// The reduced Gröbner basis over the rationals, by ascending leading monomial. Each element is primitive with a
/// positive leading coefficient, so the basis of an inconsistent system is `[1]`.
///
/// Earlier blocks are eliminated first. Within a block the order is graded reverse lexicographic, and earlier
/// variables are greater. Variables in no block form a last one, the highest number first.
pub fn basis(polys: &[Poly], blocks: &[Vec<Var>], budget: &Budget) -> Result<Vec<Poly>> {
    Buchberger::new(polys, blocks, budget)?.finish(budget)
}

/// A positive multiple of the remainder of `poly` by a basis for these blocks. It has the sign of `poly` wherever
/// the basis vanishes.
pub fn normal_form(poly: &Poly, basis: &[Poly], blocks: &[Vec<Var>], budget: &Budget) -> Result<Poly> {
    let reducer = Reducer::new(basis, Ring::new(blocks, basis.iter().chain([poly])), budget)?;
    Ok(reducer.remainder(poly, budget)?.0)
}

/// The ideal with the components on which `poly` vanishes taken away, by Rabinowitsch's trick.
pub fn saturation(polys: &[Poly], poly: &Poly, budget: &Budget) -> Result<Vec<Poly>> {
    let inverse = polys.iter().chain([poly]).filter_map(Poly::main_var).max().map_or(0, |var| var + 1);
    let inverted = &Poly::var(inverse) * poly - Poly::one();
    let mut elements = basis(&[polys, &[inverted]].concat(), &[vec![inverse]], budget)?;
    elements.retain(|element| !element.contains(inverse));
    Ok(elements)
}

/// A basis packed once for many divisions.
pub(super) struct Reducer {
    ring: Ring,
    divisors: Vec<Divisor>,
}

impl Reducer {
    pub fn new(basis: &[Poly], ring: Ring, budget: &Budget) -> Result<Reducer> {
        let mut divisors = Vec::new();
        for poly in basis.iter().filter(|poly| !poly.is_zero()) {
            budget.spend(8 * poly.weight())?;
            divisors.push(Divisor::new(ring.pack(poly)?, 0, &ring));
        }
        Ok(Reducer { ring, divisors })
    }

    /// The primitive remainder, and the positive `m` for which it is congruent to `m * poly`.
    pub fn remainder(&self, poly: &Poly, budget: &Budget) -> Result<(Poly, Rational)> {
        budget.spend(10 * poly.weight())?;
        let divisors: Vec<&Divisor> = self.divisors.iter().collect();
        let remainder = reduce(self.ring.pack(poly)?, 0, &divisors, &self.ring, budget)?;
        Ok((self.ring.unpack(&remainder.poly), remainder.multiplier))
    }
}
