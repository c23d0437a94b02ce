//! Descent on the sum of the squares by which a formula's atoms are missed (Levenberg 1944; Marquardt 1963).

use super::{Matrix, power, value};
use crate::budget::{Budget, Result};
use crate::formula::{Atom, Formula};
use crate::number::{Sign, Signs};
use crate::poly::Poly;
use alloc::vec::Vec;

/// A penalty below this is zero for all that floats can tell.
pub const MET: f64 = 1e-26;
/// How far inside an inequality a point should lie, as a share of the largest coefficient.
pub const MARGIN: f64 = 1e-3;
const MOST_STEPS: usize = 200;
/// A descent has stalled if this many steps do not take a tenth off the penalty.
const PATIENCE: usize = 8;

/// For a formula without quantifiers. Points are indexed by variable.
pub struct Penalty<'a> {
    pub formula: &'a Formula,
    /// Whether weak inequalities may do without the margin.
    pub may_touch: bool,
}

/// An atom, and its signed distance from being met, in units of its largest coefficient.
type Miss<'a> = (&'a Atom, f64);

fn unit(poly: &Poly) -> f64 {
    libm::scalbn(1.0, poly.height() as i32 - 1)
}

/// Adds `factor` times the gradient to `slopes`.
pub fn add_gradient(slopes: &mut [f64], factor: f64, poly: &Poly, point: &[f64]) {
    for (monomial, number) in poly.terms() {
        for varied in monomial {
            let lowered = monomial.iter().map(|own| {
                power(point[own.var() as usize], own.exponent() as i32 - i32::from(own.var() == varied.var()))
            });
            slopes[varied.var() as usize] +=
                factor * number.to_f64() * f64::from(varied.exponent()) * lowered.product::<f64>();
        }
    }
}

impl<'a> Penalty<'a> {
    /// The penalty, and the atoms of the case that is nearest to being true.
    pub fn at(&self, point: &[f64]) -> (f64, Vec<Miss<'a>>) {
        let mut case = Vec::new();
        (self.add_nearest_case(self.formula, point, &mut case), case)
    }

    fn add_nearest_case(&self, part: &'a Formula, point: &[f64], case: &mut Vec<Miss<'a>>) -> f64 {
        match part {
            Formula::Atom(atom) => {
                let miss = self.miss(atom.signs, value(&atom.poly, point) / unit(&atom.poly));
                case.push((atom, miss));
                miss * miss
            }
            Formula::Or(choices) => {
                let (start, mut least) = (case.len(), f64::INFINITY);
                for choice in choices.iter() {
                    let end_of_best = case.len();
                    let own = self.add_nearest_case(choice, point, case);
                    case.drain(if own < least { start..end_of_best } else { end_of_best..case.len() });
                    least = least.min(own);
                }
                least
            }
            _ => part.children().iter().map(|child| self.add_nearest_case(child, point, case)).sum(),
        }
    }

    fn miss(&self, signs: Signs, value: f64) -> f64 {
        let margin = if self.may_touch && signs.contains(Sign::Zero) { 0.0 } else { MARGIN };
        match (signs.contains(Sign::Negative), signs.contains(Sign::Positive)) {
            (false, false) => value,
            (true, may_be_positive) if !may_be_positive || value < 0.0 => (value + margin).max(0.0),
            _ => (value - margin).min(0.0),
        }
    }

    /// Moves the coordinates in `open` downhill, and returns the penalty that is left.
    pub fn descend(&self, point: &mut Vec<f64>, open: &[usize], budget: &Budget) -> Result<f64> {
        let ((mut penalty, mut case), order) = (self.at(point), open.len() as u64);
        let (mut damping, mut checkpoint, work) = (1.0, f64::INFINITY, self.formula.weight());
        for step in 0..MOST_STEPS {
            if penalty < MET || step % PATIENCE == 0 && !(..0.9 * checkpoint).contains(&penalty) {
                break;
            }
            checkpoint = if step % PATIENCE == 0 { penalty } else { checkpoint };
            budget.spend(work + order * order * (order + 24) / 24)?;
            let (normal, mut downhill) = normal_equations(&case, point, open, budget)?;
            // Damping by the size of the misses converges quickly even where the solutions are not isolated.
            let mut moved = point.clone();
            if let Some(lower) = normal.shifted(damping * libm::sqrt(penalty) + 1e-14).cholesky() {
                lower.solve(&mut downhill);
                open.iter().zip(downhill).for_each(|(&place, change)| moved[place] += change);
            }
            let there = self.at(&moved);
            damping *= if there.0 < penalty { 0.4 } else { 6.0 };
            if there.0 < penalty {
                (*point, (penalty, case)) = (moved, there);
            }
        }
        Ok(penalty)
    }
}

/// `J^T J` and `-J^T r`, for the misses `r` and their slopes `J` along `open`.
fn normal_equations(case: &[Miss], point: &[f64], open: &[usize], budget: &Budget) -> Result<(Matrix, Vec<f64>)> {
    let (mut normal, mut downhill) = (Matrix::diagonal(open.len(), 0.0), vec![0.0; open.len()]);
    for &(atom, miss) in case.iter().filter(|own| own.1 != 0.0 || own.0.is_equation()) {
        budget.spend(atom.poly.weight() + (point.len() + atom.poly.vars().len().pow(2)) as u64 / 3)?;
        let mut slopes = vec![0.0; point.len()];
        add_gradient(&mut slopes, 1.0 / unit(&atom.poly), &atom.poly, point);
        let row: Vec<(usize, f64)> = open.iter().map(|&at| slopes[at]).enumerate().filter(|own| own.1 != 0.0).collect();
        for &(i, slope) in &row {
            downhill[i] -= slope * miss;
            row.iter().for_each(|&(j, other)| normal.entries[i * open.len() + j] += slope * other);
        }
    }
    Ok((normal, downhill))
}
