//! Factoring a monic square-free polynomial over a prime field (Cantor and Zassenhaus 1981).

use crate::budget::{Budget, Result};
use crate::number::{Field, Random};
use crate::poly::modular::{div_rem, gcd, mul_mod, pow_mod, sub, trimmed};
use alloc::vec::Vec;

pub struct DistinctDegrees {
    pub field: Field,
    /// `x^(ip)` modulo the polynomial, for each `i` below its degree.
    frobenius: Vec<Vec<u32>>,
    /// Each degree with the product of the irreducible factors of that degree.
    products: Vec<(usize, Vec<u32>)>,
}

impl DistinctDegrees {
    pub fn new(field: Field, poly: Vec<u32>, budget: &Budget) -> Result<DistinctDegrees> {
        let n = poly.len() - 1;
        let step = 60 + (n as u64 + 8) * n as u64 / 2;
        budget.spend(step * (n as u64 + 8))?;
        let x_to_the_p = pow_mod(field, &[0, 1], field.prime(), &poly);
        let rows = core::iter::successors(Some(vec![1]), |row| Some(mul_mod(field, &x_to_the_p, row, &poly)));
        let mut split = DistinctDegrees { field, frobenius: rows.take(n).collect(), products: Vec::new() };
        let (mut rest, mut power, mut degree) = (poly, vec![0, 1], 1);
        while 2 * degree < rest.len() {
            budget.spend(2 * step)?;
            power = split.to_the_p(&power);
            let common = gcd(field, sub(field, &power, &[0, 1]), rest.clone());
            if common.len() > 1 {
                rest = div_rem(field, rest, &common).0;
                split.products.push((degree, common));
            }
            degree += 1;
        }
        if rest.len() > 1 {
            split.products.push((rest.len() - 1, rest));
        }
        Ok(split)
    }

    /// The degree of each irreducible factor.
    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        self.products.iter().flat_map(|(degree, product)| core::iter::repeat_n(*degree, (product.len() - 1) / degree))
    }

    pub fn irreducible_factors(&self, budget: &Budget) -> Result<Vec<Vec<u32>>> {
        let (field, mut random) = (self.field, Random::new(2));
        let (mut open, mut factors) = (self.products.clone(), Vec::new());
        while let Some((degree, product)) = open.pop() {
            if product.len() == degree + 1 {
                factors.push(product);
                continue;
            }
            budget.spend(((degree + 10) * (product.len() + 8) * self.frobenius.len()) as u64)?;
            // The norm of a random element lies in the prime field modulo each factor, and is a square in half.
            let mut conjugate = trimmed((1..product.len()).map(|_| random.below(field.prime())).collect());
            let mut norm = conjugate.clone();
            for _ in 1..degree {
                conjugate = div_rem(field, self.to_the_p(&conjugate), &product).1;
                norm = mul_mod(field, &norm, &conjugate, &product);
            }
            let character = pow_mod(field, &norm, field.prime() / 2, &product);
            let part = gcd(field, sub(field, &character, &[1]), product.clone());
            let parts = [div_rem(field, product, &part).0, part];
            open.extend(parts.into_iter().filter(|part| part.len() > 1).map(|part| (degree, part)));
        }
        Ok(factors)
    }

    fn to_the_p(&self, a: &[u32]) -> Vec<u32> {
        let mut image = vec![0; self.frobenius.len()];
        a.iter().zip(&self.frobenius).for_each(|(&factor, row)| self.field.add_multiple(&mut image, factor, row));
        trimmed(image)
    }
}
