//! Finds positive semidefinite matrices that meet linear equations, with the greatest ranks that they can have.
//!
//! It minimises `t >= 0` such that `X - t I` meets the equations and `X` is semidefinite. The primal-dual path
//! (Helmberg, Rendl, Vanderbei and Wolkowicz 1996, with Mehrotra's corrector) ends in the middle of the solutions.

use super::least_squares::{dense, orthogonalize};
use super::{Column, FLOPS_PER_UNIT, Matrix, add_multiple, dot};
use crate::budget::{Budget, Result};
use alloc::vec::Vec;

const MOST_ITERATIONS: usize = 45;
/// Below this duality gap, rounding takes over.
const LEAST_GAP: f64 = 1e-15;
/// A path that ends with a wider gap has not told the zero eigenvalues from the small ones.
const USEFUL_GAP: f64 = 1e-8;

/// The sum of each matrix entry times its column, and of any multiples of the `signed` columns, is `target`.
pub struct Program<'a> {
    pub orders: Vec<usize>,
    /// For each matrix in turn, its entries row by row. Mirrored entries have the same column.
    pub columns: Vec<Column>,
    pub signed: &'a [Column],
    pub target: &'a [f64],
}

pub enum Gram {
    Definite(Vec<Matrix>),
    /// All solutions seem singular. In these matrices, an eigenvalue below the bound stands for zero.
    Singular(Vec<Matrix>, f64),
}

/// The matrices' entries in one list, and then `t` as a last matrix.
type Blocks = Vec<f64>;

struct Path {
    orders: Vec<usize>,
    /// Each has its right side as one more entry.
    equations: Vec<Blocks>,
}

impl Program<'_> {
    pub fn solve(&self, budget: &Budget) -> Result<Option<Gram>> {
        let (rows, width) = (self.target.len() as u64, self.columns.len() as u64);
        budget.spend(4 * rows * rows * (width + self.signed.len() as u64) / FLOPS_PER_UNIT)?;
        let Some(equations) = self.orthonormal_equations() else { return Ok(None) };
        Path { orders: [&self.orders[..], &[1]].concat(), equations }.follow(budget)
    }

    /// Without the signed columns, and with a place for `t`. `None` if they contradict each other.
    fn orthonormal_equations(&self) -> Option<Vec<Blocks>> {
        let (rows, width) = (self.target.len(), self.columns.len());
        let mut axes: Vec<Vec<f64>> = Vec::new();
        for column in self.signed {
            extend_axes(&mut axes, dense(column, rows), rows);
        }
        let mut equations = vec![vec![0.0; width + 2]; rows];
        let columns =
            self.columns.iter().map(|column| dense(column, rows)).chain([vec![0.0; rows], self.target.into()]);
        for (place, mut column) in columns.enumerate() {
            orthogonalize(&mut column, &axes, rows);
            equations.iter_mut().zip(column).for_each(|(equation, entry)| equation[place] = entry);
        }
        let (size, mut independent) = (libm::sqrt(dot(self.target, self.target)), Vec::new());
        for equation in equations {
            if extend_axes(&mut independent, equation, width).is_some_and(|rest| rest.abs() > 1e-7 * size) {
                return None;
            }
        }
        let size = libm::sqrt(independent.iter().map(|equation| equation[width + 1] * equation[width + 1]).sum());
        independent.iter_mut().for_each(|equation| equation[width + 1] /= size);
        Some(independent)
    }
}

/// Adds the new direction of `vector`'s first `measured` entries. If there is none, returns what is left of its last.
fn extend_axes(axes: &mut Vec<Vec<f64>>, mut vector: Vec<f64>, measured: usize) -> Option<f64> {
    let whole = dot(&vector[..measured], &vector);
    orthogonalize(&mut vector, axes, measured);
    let rest = dot(&vector[..measured], &vector);
    if rest <= 1e-18 * whole || rest < 1e-24 {
        return vector.pop();
    }
    let length = libm::sqrt(rest);
    vector.iter_mut().for_each(|entry| *entry /= length);
    axes.push(vector);
    None
}

impl Path {
    fn matrices(&self, blocks: &[f64]) -> Vec<Matrix> {
        let mut rest = blocks.iter().copied();
        self.orders
            .iter()
            .map(|&order| Matrix { order, entries: rest.by_ref().take(order * order).collect() })
            .collect()
    }

    fn product(&self, left: &[f64], right: &[f64]) -> Blocks {
        let (mut product, mut start) = (Vec::with_capacity(left.len()), 0);
        for &n in &self.orders {
            product.resize(start + n * n, 0.0);
            for (target, row) in product[start..].chunks_mut(n).zip(left[start..].chunks(n)) {
                for (&entry, other) in row.iter().zip(right[start..].chunks(n)) {
                    add_multiple(target, entry, other);
                }
            }
            start += n * n;
        }
        product
    }

    fn inverse(&self, blocks: &[f64]) -> Option<Blocks> {
        let mut inverse = Vec::new();
        for matrix in self.matrices(blocks) {
            let (lower, mut identity) = (matrix.cholesky()?, Matrix::diagonal(matrix.order, 1.0));
            identity.entries.chunks_mut(matrix.order).for_each(|row| lower.solve(row));
            inverse.append(&mut identity.entries);
        }
        Some(inverse)
    }

    fn symmetric_part(&self, blocks: &[f64]) -> Blocks {
        let mut mean = Vec::new();
        for Matrix { order: n, entries } in self.matrices(blocks) {
            mean.extend((0..n * n).map(|at| (entries[at] + entries[at % n * n + at / n]) / 2.0));
        }
        mean
    }

    fn is_definite(&self, blocks: &[f64]) -> bool {
        self.matrices(blocks).iter().all(|matrix| matrix.cholesky().is_some())
    }

    /// As far along `direction` as stays well inside the cone, and at most all the way.
    fn advanced(&self, from: &[f64], direction: &[f64]) -> (Blocks, f64) {
        let at = |share: f64| from.iter().zip(direction).map(|(from, step)| from + share * step).collect::<Blocks>();
        let mut share = 1.0;
        while share > 1e-4 && !self.is_definite(&at(1.05 * share)) {
            share *= if share > 0.7 { 0.92 } else { 0.7 };
        }
        (at(share), share)
    }

    fn follow(mut self, budget: &Budget) -> Result<Option<Gram>> {
        let identity: Blocks = self.orders.iter().flat_map(|&order| Matrix::diagonal(order, 1.0).entries).collect();
        let (t, dimension) = (identity.len() - 1, self.orders.iter().sum::<usize>() as f64);
        // The shortest solution has length 1, so twice the identity makes it definite.
        let mut primal: Blocks = identity.iter().map(|entry| 2.0 * entry).collect();
        for equation in &mut self.equations {
            add_multiple(&mut primal, equation[t + 1], equation);
        }
        self.equations.iter_mut().for_each(|equation| equation[t] = -dot(&identity, equation));
        let mut dual: Blocks = identity.iter().map(|entry| entry / dimension).collect();
        // The objective, less the equations times their multipliers, less `dual`.
        let mut dual_error: Blocks = dual.iter().map(|entry| -entry).collect();
        dual_error[t] += 1.0;
        let (count, cubes) = (self.equations.len(), self.orders.iter().map(|n| n * n * n).sum::<usize>());
        let mut gap = 1.0;
        for _ in 0..MOST_ITERATIONS {
            budget.spend(((2 * count + 20) * cubes + count * count * (t + count) / 2) as u64 / FLOPS_PER_UNIT)?;
            gap = dot(&primal, &dual) / dimension;
            let lowered = |by: f64| self.matrices(&primal).into_iter().map(move |matrix| matrix.shifted(-by));
            if lowered(3.0 * primal[t]).take(self.orders.len() - 1).all(|matrix| matrix.cholesky().is_some()) {
                return Ok(Some(Gram::Definite(lowered(primal[t]).take(self.orders.len() - 1).collect())));
            }
            let is_out_of_reach = primal[t] > 1e-9 + 1e3 * dimension * gap && dot(&dual_error, &dual_error) < 1e-16;
            if is_out_of_reach {
                return Ok(None);
            }
            if gap < LEAST_GAP || self.step(&mut primal, &mut dual, &mut dual_error, gap).is_none() {
                break;
            }
        }
        let mut matrices = self.matrices(&primal);
        matrices.pop();
        Ok((gap < USEFUL_GAP).then(|| Gram::Singular(matrices, libm::pow(gap, 0.55))))
    }

    /// `None` if rounding leaves no way on.
    fn step(&self, primal: &mut Blocks, dual: &mut Blocks, dual_error: &mut Blocks, gap: f64) -> Option<()> {
        let (inverse, count) = (self.inverse(dual)?, self.equations.len());
        let scaled = |middle: &[f64]| self.product(&self.product(primal, middle), &inverse);
        let mut schur = Matrix::diagonal(count, 0.0);
        for (index, equation) in self.equations.iter().enumerate() {
            let image = scaled(equation);
            for (other, entry) in self.equations[..=index].iter().zip(&mut schur.entries[index * count..]) {
                *entry = dot(&image, other);
            }
            schur.entries[index * count + index] *= 1.0 + 1e-14;
        }
        let (schur, scaled_error) = (schur.cholesky()?, scaled(dual_error));
        // The Newton step that would take the primal matrices to `aim` if the dual ones stood still.
        let direction = |aim: &[f64]| {
            let miss = |equation: &Blocks| equation[aim.len()] - dot(aim, equation) + dot(&scaled_error, equation);
            let mut multipliers: Vec<f64> = self.equations.iter().map(miss).collect();
            schur.solve(&mut multipliers);
            let mut dual_step = dual_error.clone();
            for (equation, multiplier) in self.equations.iter().zip(multipliers) {
                add_multiple(&mut dual_step, -multiplier, equation);
            }
            let mut primal_step = aim.to_vec();
            add_multiple(&mut primal_step, -1.0, primal);
            add_multiple(&mut primal_step, -1.0, &scaled(&dual_step));
            (self.symmetric_part(&primal_step), dual_step)
        };
        let (primal_step, dual_step) = direction(&vec![0.0; primal.len()]);
        let predicted = dot(&self.advanced(primal, &primal_step).0, &self.advanced(dual, &dual_step).0);
        let shrinking = predicted / dot(primal, dual);
        let mut aim: Blocks =
            inverse.iter().map(|entry| entry * gap * (shrinking * shrinking).clamp(0.03, 1.0)).collect();
        add_multiple(&mut aim, -1.0, &self.product(&self.product(&primal_step, &dual_step), &inverse));
        let (primal_step, dual_step) = direction(&aim);
        let ((next_primal, primal_share), (next_dual, dual_share)) =
            (self.advanced(primal, &primal_step), self.advanced(dual, &dual_step));
        if primal_share.min(dual_share) < 1e-3 {
            return None;
        }
        (*primal, *dual) = (next_primal, next_dual);
        dual_error.iter_mut().for_each(|entry| *entry *= 1.0 - dual_share);
        Some(())
    }
}
