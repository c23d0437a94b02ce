//! Linear relations between vectors of integers, by fraction-free elimination (Bareiss 1968).

use super::{Int, product_cost};
use crate::budget::{Budget, Result};
use alloc::vec::Vec;

/// For each vector that depends on those before it: its index, and weights for all the vectors that sum them to zero.
/// They are coprime, its own is positive, and the other dependent vectors have none.
pub fn relations(vectors: &[Vec<Int>], budget: &Budget) -> Result<Vec<(usize, Vec<Int>)>> {
    let length = vectors.first().map_or(0, Vec::len);
    let mut rows: Vec<Vec<Int>> =
        (0..length).map(|row| vectors.iter().map(|vector| vector[row].clone()).collect()).collect();
    let (mut pivots, mut last, mut found) = (Vec::new(), Int::ONE, Vec::new());
    for column in 0..vectors.len() {
        let rank = pivots.len();
        let candidates = (rank..length).filter(|&row| !rows[row][column].is_zero());
        let Some(chosen) = candidates.min_by_key(|&row| rows[row][column].bits()) else {
            // Each pivot row has `last` at its own pivot, and zero at the others.
            let mut weights = vec![Int::ZERO; vectors.len()];
            pivots.iter().zip(&rows).for_each(|(&pivot, row)| weights[pivot] = -&row[column]);
            weights[column] = last.clone();
            let content = Int::gcd_of(weights.iter());
            let divisor = if last.is_negative() { -content } else { content };
            found.push((column, weights.iter().map(|weight| weight.div_floor(&divisor)).collect()));
            continue;
        };
        rows.swap(rank, chosen);
        let pivot_row = rows[rank].clone();
        let pivot = &pivot_row[column];
        budget
            .spend((length * (vectors.len() - column)) as u64 * (3 + 3 * product_cost(pivot.bits(), pivot.bits())))?;
        for (_, row) in rows.iter_mut().enumerate().filter(|row| row.0 != rank) {
            let factor = row[column].clone();
            for (entry, above) in row.iter_mut().zip(&pivot_row).skip(column) {
                *entry = (&*entry * pivot - &factor * above).div_floor(&last);
            }
        }
        last = pivot.clone();
        pivots.push(column);
    }
    Ok(found)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;

    #[test]
    fn planted_dependences_are_found_and_sum_to_zero() {
        let mut random = Random::new(1);
        for _ in 0..200 {
            let (rank, count) = (random.below(5) as usize, random.below(4) as usize);
            // Vectors in echelon form are independent, and the others are made from those before them.
            let mut vectors: Vec<Vec<Int>> = Vec::new();
            let mut planted = Vec::new();
            for pivot in 0..rank {
                let entry = |at| {
                    if at == pivot { 1 + i64::from(random.below(9)) } else { random.within(9) * i64::from(at < pivot) }
                };
                vectors.push((0..5).map(entry).map(Int::from).collect());
                for _ in 0..count / 2 {
                    let weights: Vec<Int> = vectors.iter().map(|_| random.within(2).into()).collect();
                    planted.push(vectors.len());
                    vectors.push(combined(&vectors, &weights));
                }
            }
            let found = relations(&vectors, &Budget::unlimited()).unwrap();
            assert_eq!(found.iter().map(|relation| relation.0).collect::<Vec<_>>(), planted);
            for (own, weights) in found {
                assert!(weights[own] > Int::ZERO && combined(&vectors, &weights).iter().all(Int::is_zero));
            }
        }
    }

    fn combined(vectors: &[Vec<Int>], weights: &[Int]) -> Vec<Int> {
        (0..5)
            .map(|at| vectors.iter().zip(weights).fold(Int::ZERO, |sum, (own, weight)| sum + &own[at] * weight))
            .collect()
    }
}
