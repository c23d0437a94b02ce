//! Small dense square matrices.

use super::{add_multiple, dot};
use alloc::vec::Vec;

#[derive(Clone, Debug)]
pub struct Matrix {
    pub order: usize,
    /// Row by row.
    pub entries: Vec<f64>,
}

impl Matrix {
    pub fn diagonal(order: usize, value: f64) -> Matrix {
        Matrix { order, entries: vec![0.0; order * order] }.shifted(value)
    }

    /// Plus a multiple of the identity.
    pub fn shifted(mut self, value: f64) -> Matrix {
        self.entries.iter_mut().step_by(self.order + 1).for_each(|entry| *entry += value);
        self
    }

    pub fn row(&self, index: usize) -> &[f64] {
        &self.entries[index * self.order..][..self.order]
    }

    /// The lower triangular `L` with `L L^T` equal to this, if it is positive definite (Cholesky).
    pub fn cholesky(&self) -> Option<Matrix> {
        let (n, mut lower) = (self.order, Matrix::diagonal(self.order, 0.0));
        for i in 0..n {
            for j in 0..=i {
                let rest = self.row(i)[j] - dot(&lower.row(i)[..j], &lower.row(j)[..j]);
                lower.entries[i * n + j] = match j < i {
                    true => rest / lower.row(j)[j],
                    false if rest > 0.0 => libm::sqrt(rest),
                    false => return None,
                };
            }
        }
        Some(lower)
    }

    /// Solves `L L^T x = vector` in place, where this is `L`.
    pub fn solve(&self, vector: &mut [f64]) {
        for i in 0..self.order {
            vector[i] = (vector[i] - dot(&self.row(i)[..i], vector)) / self.row(i)[i];
        }
        for i in (0..self.order).rev() {
            vector[i] /= self.row(i)[i];
            let known = vector[i];
            add_multiple(&mut vector[..i], -known, self.row(i));
        }
    }

    /// Peels squares off a semidefinite matrix, largest first, while their weight exceeds `least`. Each is the index
    /// of its pivot, and a vector that is 1 there and 0 at the earlier pivots.
    pub fn squares(&self, least: f64) -> Vec<(usize, Vec<f64>)> {
        let (n, mut rest, mut squares) = (self.order, self.clone(), Vec::new());
        while squares.len() < n {
            let pivot = (0..n).fold(0, |best, i| if rest.row(i)[i] > rest.row(best)[best] { i } else { best });
            let (weight, row) = (rest.row(pivot)[pivot], rest.row(pivot).to_vec());
            if weight <= least || weight.is_nan() {
                break;
            }
            for (target, entry) in rest.entries.chunks_mut(n).zip(&row) {
                add_multiple(target, -entry / weight, &row);
            }
            squares.push((pivot, row.iter().map(|entry| entry / weight).collect()));
        }
        squares
    }

    /// A basis of the span of [`Matrix::squares`], in which each vector is 0 at all pivots but its own. Unlike the
    /// squares, it depends only on the span, and so is rational if that is.
    pub fn range(&self, least: f64) -> Vec<Vec<f64>> {
        let mut squares = self.squares(least);
        for index in (1..squares.len()).rev() {
            let (earlier, [(pivot, vector), ..]) = squares.split_at_mut(index) else { break };
            for (_, other) in earlier {
                let factor = -other[*pivot];
                add_multiple(other, factor, vector);
            }
        }
        squares.into_iter().map(|square| square.1).collect()
    }
}
