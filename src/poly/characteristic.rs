//! Characteristic polynomials without division (Berkowitz 1984), so that entries may come from any commutative ring.

use alloc::vec::Vec;

use crate::budget::Result;

/// The sum of the products of two slices' entries, as far as the shorter goes.
type Dot<'a, T> = &'a dyn Fn(&[T], &[T]) -> Result<T>;

/// For each `n` from zero up, the coefficients of `det(x - A)`, highest first, for the leading `n` by `n` part `A`.
pub fn characteristic_polynomials<T: Clone>(
    matrix: &[Vec<T>],
    one: T,
    negated: &dyn Fn(&T) -> T,
    dot: Dot<T>,
) -> Result<Vec<Vec<T>>> {
    let mut polynomials = vec![vec![one.clone()]];
    for (n, row) in matrix.iter().enumerate() {
        // Bordering A by a row R, a column C and a corner d multiplies its polynomial by the series
        // x - d - R C / x - R A C / x^2 - ...
        let mut series = vec![one.clone(), negated(&row[n])];
        let mut column: Vec<T> = matrix[..n].iter().map(|above| negated(&above[n])).collect();
        for power in 0..n {
            if power > 0 {
                column = matrix[..n].iter().map(|above| dot(above, &column)).collect::<Result<_>>()?;
            }
            series.push(dot(row, &column)?);
        }
        series.reverse();
        let product = (0..=n + 1).rev().map(|start| dot(&polynomials[n], &series[start..])).collect::<Result<_>>()?;
        polynomials.push(product);
    }
    Ok(polynomials)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;

    fn determinant(matrix: &[Vec<i64>]) -> i64 {
        let minor = |j: usize| matrix[1..].iter().map(|row| [&row[..j], &row[j + 1..]].concat()).collect::<Vec<_>>();
        let term = |j: usize| (-1i64).pow(j as u32) * matrix[0][j] * determinant(&minor(j));
        if matrix.is_empty() { 1 } else { (0..matrix.len()).map(term).sum() }
    }

    #[test]
    fn values_match_expansion_by_minors() {
        let mut random = Random::new(1);
        for _ in 0..20 {
            let matrix: Vec<Vec<i64>> = (0..5).map(|_| (0..5).map(|_| random.within(3)).collect()).collect();
            let dot = |a: &[i64], b: &[i64]| Ok(a.iter().zip(b).map(|(a, b)| a * b).sum());
            for (n, polynomial) in characteristic_polynomials(&matrix, 1, &|a| -a, &dot).unwrap().iter().enumerate() {
                for x in -3..=3 {
                    let row = |i: usize| (0..n).map(|j| x * i64::from(i == j) - matrix[i][j]).collect();
                    let value = polynomial.iter().fold(0, |value, coefficient| value * x + coefficient);
                    assert_eq!(value, determinant(&(0..n).map(row).collect::<Vec<_>>()));
                }
            }
        }
    }
}
