//! Writes a vector as a combination of others with positive weights. Floats choose a few of them, and exact
//! elimination finds their weights.

use super::symmetry::{Permutation, Symmetry};
use crate::Map;
use crate::budget::{Budget, Result, Stop};
use crate::number::{Int, Rational, Sign, relations};
use crate::numeric::{Column, non_negative_fit};
use crate::poly::{Poly, Power};
use alloc::vec::Vec;

/// Rows and their entries. A row may repeat.
pub type Vector = Vec<(usize, Int)>;

/// A fit with a larger residual is not worth an exact solution.
const CLOSE: f64 = 1e-10;
const SHORTENING_WORK: u64 = 5_000_000;

pub fn in_floats(vector: &Vector) -> Column {
    vector.iter().map(|(row, entry)| (*row, entry.to_f64())).collect()
}

pub fn dense(vector: &Vector, rows: usize) -> Vec<Int> {
    let mut entries = vec![Int::ZERO; rows];
    vector.iter().for_each(|(row, entry)| entries[*row] += entry);
    entries
}

/// The vectors used, with their weights. Those of the first `signed` may be negative.
pub type Used = Vec<(usize, Rational)>;

/// Like [`combination`], but spends some more work on leaving out one vector after another, in case a shorter
/// combination does without it. `length` is that of a vector as it is written.
pub fn short_combination(
    vectors: &[Vector],
    signed: usize,
    target: &Vector,
    rows: usize,
    length: &dyn Fn(usize) -> u64,
    budget: &Budget,
) -> Result<Option<Used>> {
    let Some(mut best) = combination(vectors, signed, target, rows, budget)? else { return Ok(None) };
    let total = |used: &Used| used.iter().map(|(index, weight)| length(*index) + weight.bits() / 2).sum::<u64>();
    let (mut allowed, mut last) = (vectors.to_vec(), best.clone());
    let mut kept = Vec::new();
    let mut improve = || {
        loop {
            let open = last.iter().filter(|own| own.0 >= signed && !kept.contains(&own.0));
            let Some(&(longest, _)) = open.max_by_key(|(index, weight)| length(*index) + weight.bits()) else { break };
            let left_out = core::mem::take(&mut allowed[longest]);
            match combination(&allowed, signed, target, rows, budget)? {
                Some(found) if 2 * total(&found) <= 3 * total(&best) => last = found,
                _ => {
                    allowed[longest] = left_out;
                    kept.push(longest);
                }
            }
            if total(&last) < total(&best) {
                best = last.clone();
            }
        }
        Ok(())
    };
    match budget.within(SHORTENING_WORK, &mut improve) {
        Ok(_) | Err(Stop::Slice) => Ok(Some(best)),
        Err(stop) => Err(stop),
    }
}

pub fn combination(
    vectors: &[Vector],
    signed: usize,
    target: &Vector,
    rows: usize,
    budget: &Budget,
) -> Result<Option<Used>> {
    let (columns, target): (Vec<Column>, _) = (vectors.iter().map(in_floats).collect(), dense(target, rows));
    let approximate: Vec<f64> = target.iter().map(Int::to_f64).collect();
    let (fit, error) = non_negative_fit(&columns, signed, &approximate, budget)?;
    if error > CLOSE || error.is_nan() {
        return Ok(None);
    }
    let mut chosen: Vec<Vec<Int>> = fit.iter().map(|&(index, _)| dense(&vectors[index], rows)).collect();
    chosen.push(target);
    let Some((_, weights)) = relations(&chosen, budget)?.pop().filter(|last| last.0 == fit.len()) else {
        return Ok(None);
    };
    let weight = |(used, weight): (&(usize, f64), &Int)| (used.0, Rational::new(-weight, weights[fit.len()].clone()));
    let used: Used = fit.iter().zip(&weights).map(weight).filter(|own| !own.1.is_zero()).collect();
    Ok(used.iter().all(|(index, weight)| *index < signed || weight.sign() == Sign::Positive).then_some(used))
}

/// A row for each orbit of monomials. Two polynomials have the same vector exactly if their sums over the group agree.
pub struct Orbits {
    pub group: Vec<Permutation>,
    rows: Map<Vec<Power>, usize>,
    pub count: usize,
}

impl Orbits {
    pub fn new(symmetry: &Symmetry) -> Orbits {
        Orbits { group: symmetry.permutations(), rows: Map::default(), count: 0 }
    }

    pub fn row(&mut self, monomial: &[Power]) -> usize {
        if let Some(&row) = self.rows.get(monomial) {
            return row;
        }
        let term = Poly::term(monomial, Int::ONE);
        for permutation in &self.group {
            self.rows.insert(term.rename(|var| permutation.of(var)).term_at(0).0.into(), self.count);
        }
        self.count += 1;
        self.count - 1
    }

    pub fn vector(&mut self, poly: &Poly) -> Vector {
        poly.terms().map(|(monomial, number)| (self.row(monomial), number.clone())).collect()
    }

    /// What a weight becomes when its term is summed over the group.
    pub fn shared(&self, weight: &Rational) -> Rational {
        weight / &Rational::from(self.group.len() as i64)
    }

    pub fn sum(&self, poly: &Poly) -> Poly {
        Poly::sum(self.group.iter().map(|permutation| poly.rename(|var| permutation.of(var))))
    }
}
