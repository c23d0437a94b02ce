//! A proof, in rigorous intervals, that a formula holds somewhere near a point in floats (after Krawczyk 1969).
//!
//! Let `f` be the polynomials that should vanish, `J` their Jacobian, and `Y` roughly a right inverse of it at `x`.
//! If `|f(x)| <= r/2`, and `|I - J Y| <= 1/2` on a box that holds `x + Y u` for all `|u| <= r`, in the maximum norm,
//! then `u - f(x + Y u)` maps that cube into itself. By Brouwer's theorem `f` has a zero in the box.

use crate::budget::{Budget, Result};
use crate::formula::Formula;
use crate::number::{Interval, Sign};
use crate::numeric::{Matrix, add_gradient, dot};
use crate::poly::Poly;
use alloc::vec::Vec;

const ZERO: Interval = Interval::exact(0.0);

fn magnitude(range: Interval) -> Interval {
    Interval::exact(range.high.max(-range.low).min(f64::MAX))
}

/// Whether `vanishing` have a common zero near `point`, at which `formula` holds. `false` says nothing.
pub fn holds_near(formula: &Formula, vanishing: &[Poly], point: &[f64], budget: &Budget) -> Result<bool> {
    let (count, width) = (vanishing.len() as u64, point.len() as u64);
    budget.spend(4 * formula.weight() + count * count * width)?;
    let Some(inverse) = right_inverse(vanishing, point) else { return Ok(false) };
    let at_point = |poly: &Poly| magnitude(poly.enclose(|var| Interval::exact(point[var as usize]))).high;
    let radius = 2.0 * vanishing.iter().map(at_point).fold(0.0, f64::max);
    if radius >= 1.0 || !point.iter().chain(inverse.iter().flatten()).all(|value| value.is_finite()) {
        return Ok(false);
    }
    let shifts = Interval { low: -radius, high: radius };
    let side = |place: usize| {
        inverse.iter().fold(Interval::exact(point[place]), |sum, column| sum + Interval::exact(column[place]) * shifts)
    };
    let sides: Vec<Interval> = (0..point.len()).map(side).collect();
    let on_box = |poly: &Poly| poly.enclose(|var| sides[var as usize]);
    for (own, poly) in vanishing.iter().enumerate() {
        budget.spend(poly.vars().len() as u64 * (poly.weight() + 4 * count))?;
        let mut row = vec![ZERO; inverse.len()];
        row[own] = Interval::exact(1.0);
        for var in poly.vars() {
            let slope = on_box(&poly.derivative(var));
            for (entry, column) in row.iter_mut().zip(&inverse) {
                *entry = *entry - slope * Interval::exact(column[var as usize]);
            }
        }
        if row.into_iter().fold(ZERO, |sum, entry| sum + magnitude(entry)).high > 0.5 {
            return Ok(false);
        }
    }
    let sign = |poly: &Poly| if vanishing.contains(poly) { Some(Sign::Zero) } else { on_box(poly).sign() };
    Ok(formula.holds_when(&mut |atom| sign(&atom.poly).is_some_and(|sign| atom.signs.contains(sign))))
}

/// The columns of `J^T (J J^T)^-1`.
fn right_inverse(polys: &[Poly], point: &[f64]) -> Option<Vec<Vec<f64>>> {
    let mut rows = vec![vec![0.0; point.len()]; polys.len()];
    rows.iter_mut().zip(polys).for_each(|(row, poly)| add_gradient(row, 1.0, poly, point));
    let mut products = Matrix::diagonal(polys.len(), 0.0);
    for (place, entry) in products.entries.iter_mut().enumerate() {
        *entry = dot(&rows[place / polys.len()], &rows[place % polys.len()]);
    }
    let lower = products.cholesky()?;
    for place in 0..point.len() {
        let mut column: Vec<f64> = rows.iter().map(|row| row[place]).collect();
        lower.solve(&mut column);
        rows.iter_mut().zip(column).for_each(|(row, entry)| row[place] = entry);
    }
    Some(rows)
}
