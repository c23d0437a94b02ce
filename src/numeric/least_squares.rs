//! Least squares with non-negative weights (Lawson and Hanson 1974). Columns join one at a time, the most useful
//! first, so the fit is sparse and its columns are independent.

use super::{FLOPS_PER_UNIT, add_multiple, dot};
use crate::budget::{Budget, Result};
use alloc::vec::Vec;

/// Rows and their entries. A row may repeat.
pub type Column = Vec<(usize, f64)>;

/// Relative to the target, a residual of this length is rounding.
const EXACT: f64 = 1e-13;
/// A column with less than this share outside the span of the others depends on them.
const DEPENDENT: f64 = 1e-9;

pub(super) fn dense(column: &Column, rows: usize) -> Vec<f64> {
    let mut entries = vec![0.0; rows];
    column.iter().for_each(|&(row, entry)| entries[row] += entry);
    entries
}

/// Takes from `vector` its parts along orthonormal `axes`, and returns their sizes. Twice is enough (Kahan).
pub(super) fn orthogonalize(vector: &mut [f64], axes: &[Vec<f64>], measured: usize) -> Vec<f64> {
    let mut sizes = vec![0.0; axes.len()];
    for _ in 0..2 {
        for (axis, size) in axes.iter().zip(&mut sizes) {
            let part = dot(&axis[..measured], vector);
            add_multiple(vector, -part, axis);
            *size += part;
        }
    }
    sizes
}

/// The columns in use, as a QR decomposition.
#[derive(Default)]
struct Chosen {
    indices: Vec<usize>,
    axes: Vec<Vec<f64>>,
    coordinates: Vec<Vec<f64>>,
}

impl Chosen {
    fn push(&mut self, index: usize, column: &Column, rows: usize) {
        let mut axis = dense(column, rows);
        let whole = dot(&axis, &axis);
        let mut coordinates = orthogonalize(&mut axis, &self.axes, rows);
        let length = libm::sqrt(dot(&axis, &axis));
        if length > DEPENDENT * libm::sqrt(whole) {
            axis.iter_mut().for_each(|entry| *entry /= length);
            coordinates.push(length);
            self.indices.push(index);
            self.axes.push(axis);
            self.coordinates.push(coordinates);
        }
    }

    /// The best weights of any sign, and the residual.
    fn fit(&self, target: &[f64]) -> (Vec<f64>, Vec<f64>) {
        let mut residual = target.to_vec();
        let mut weights = orthogonalize(&mut residual, &self.axes, target.len());
        for (place, coordinates) in self.coordinates.iter().enumerate().rev() {
            weights[place] /= coordinates[place];
            let known = weights[place];
            add_multiple(&mut weights[..place], -known, coordinates);
        }
        (weights, residual)
    }
}

/// The columns used with their weights, and the residual's length as a share of the target's. The weights of the
/// first `signed` columns may be negative.
pub fn non_negative_fit(
    columns: &[Column],
    signed: usize,
    target: &[f64],
    budget: &Budget,
) -> Result<(Vec<(usize, f64)>, f64)> {
    let (rows, size) = (target.len(), libm::sqrt(dot(target, target)));
    let entries: usize = columns.iter().map(Vec::len).sum();
    let pay = |vectors: usize| budget.spend(20 + (4 * rows * vectors) as u64 / FLOPS_PER_UNIT);
    let (mut chosen, mut lengths) = (Chosen::default(), Vec::new());
    for (index, column) in columns.iter().enumerate() {
        pay(if index < signed { index } else { 1 })?;
        if index < signed {
            chosen.push(index, column, rows);
        }
        let column = dense(column, rows);
        lengths.push(libm::sqrt(dot(&column, &column)));
    }
    let (mut weights, mut residual) = chosen.fit(target);
    for _ in 0..4 * rows.min(columns.len()) + 8 {
        budget.spend(entries as u64 / 2)?;
        let error = libm::sqrt(dot(&residual, &residual));
        let mut best = (0, DEPENDENT * error);
        for (index, column) in columns.iter().enumerate().skip(signed) {
            let gain = column.iter().map(|&(row, entry)| entry * residual[row]).sum::<f64>() / lengths[index];
            // Among columns that only rounding tells apart, the first is the simplest.
            if gain > best.1 * (1.0 + 1e-9) {
                best = (index, gain);
            }
        }
        if error <= EXACT * size || best.1 <= DEPENDENT * error {
            break;
        }
        chosen.push(best.0, &columns[best.0], rows);
        if chosen.indices.len() == weights.len() {
            lengths[best.0] = f64::INFINITY;
            continue;
        }
        weights.push(0.0);
        loop {
            pay(2 * weights.len())?;
            let ideal;
            (ideal, residual) = chosen.fit(target);
            // Go towards the ideal weights until one reaches zero, and drop its column.
            let mut blocked = (None, 1.0);
            for (place, (&now, &then)) in weights.iter().zip(&ideal).enumerate() {
                let share = if now > 0.0 { now / (now - then) } else { 0.0 };
                if chosen.indices[place] >= signed && then <= 0.0 && share <= blocked.1 {
                    blocked = (Some(place), share);
                }
            }
            weights.iter_mut().zip(&ideal).for_each(|(now, then)| *now += blocked.1 * (then - *now));
            let Some(place) = blocked.0 else { break };
            let later: Vec<(usize, f64)> = chosen.indices.drain(place..).zip(weights.drain(place..)).skip(1).collect();
            chosen.axes.truncate(place);
            chosen.coordinates.truncate(place);
            for (index, weight) in later {
                pay(weights.len())?;
                chosen.push(index, &columns[index], rows);
                weights.resize(chosen.indices.len(), weight);
            }
        }
    }
    let error = libm::sqrt(dot(&residual, &residual));
    Ok((chosen.indices.into_iter().zip(weights).collect(), if error == 0.0 { 0.0 } else { error / size }))
}
