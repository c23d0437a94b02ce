//! From a point in floats to a slice of space that is likely to hold the exact point.

use super::model::Model;
use crate::arrange::Arrange;
use crate::budget::{Budget, Result};
use crate::formula::Formula;
use crate::number::{Rational, Signs};
use crate::numeric::fraction_near;
use crate::poly::{Poly, Var};
use alloc::vec::Vec;
use core::cmp::Reverse;

/// Coordinates that agree to this share are equal, and one this small, or its reciprocal, is heading for a limit.
const NEAR: f64 = 2e-3;
/// A descent gets no closer to a least point that is very flat.
const ROUGH: f64 = 0.05;
const MOST_NARROW: usize = 6;

/// Some variables have rational values, and some equal others. The rest are open.
#[derive(Clone, Default, PartialEq)]
pub struct Slice {
    pub values: Vec<(Var, Rational)>,
    pub twins: Vec<(Var, Var)>,
}

impl Slice {
    /// Gives each variable the simplest value within this share of its own, but leaves one open for each equation.
    /// With `keeps_limits`, those heading for a limit that is out of bounds stay open too.
    pub fn at(point: &[f64], model: &Model, share: f64, keeps_limits: bool) -> Slice {
        let mut vars = model.space().vars;
        let is_limit = |&(var, signs): &(Var, Signs)| {
            let size = point[var as usize].abs();
            size > 1.0 / NEAR || size < NEAR && signs & Signs::EQ == Signs::NONE
        };
        let mut open: Vec<Var> = vars.iter().filter(|own| keeps_limits && is_limit(own)).map(|own| own.0).collect();
        for equation in model.hypotheses.iter().filter(|atom| atom.is_equation()) {
            vars.retain(|own| !open.contains(&own.0));
            let own = vars.iter().map(|own| own.0).filter(|&var| equation.poly.contains(var));
            open.extend(own.max_by(|&a, &b| point[a as usize].abs().total_cmp(&point[b as usize].abs())));
        }
        let snapped = |&(var, signs): &(Var, Signs)| {
            let value = point[var as usize];
            let near_zero = if signs & Signs::EQ == Signs::NONE { 0.0 } else { share };
            Some((var, fraction_near(value, share * value.abs() + near_zero)?))
        };
        let values = vars.iter().filter(|own| !open.contains(&own.0)).filter_map(snapped).collect();
        Slice { values, twins: Vec::new() }
    }

    /// Only says which variables are zero, and which are equal.
    pub fn through(point: &[f64], model: &Model) -> Slice {
        let (mut slice, mut open) = (Slice::default(), Vec::<Var>::new());
        for (var, signs) in model.space().vars {
            let value = point[var as usize];
            let twin = open.iter().find(|&&other| (point[other as usize] - value).abs() <= NEAR * value.abs());
            match twin {
                _ if value.abs() < NEAR * NEAR && signs & Signs::EQ == Signs::EQ => {
                    slice.values.push((var, Rational::ZERO))
                }
                Some(&twin) => slice.twins.push((var, twin)),
                None => open.push(var),
            }
        }
        slice
    }

    /// Slices that may hold a least point of `objective`, the smallest first. `minima` are local ones, least first.
    pub fn holding(minima: &[(f64, Vec<f64>)], objective: &dyn Fn(&[f64]) -> f64, model: &Model) -> Vec<Slice> {
        let (space, least) = (model.space(), minima[0].0);
        let is_least = |value: f64| value <= least + 1e-5 * (1.0 + least.abs());
        let mut points: Vec<Vec<f64>> = minima.iter().filter(|own| is_least(own.0)).map(|own| own.1.clone()).collect();
        for point in &mut points {
            // If the scale does not matter, the search has left it anywhere.
            let greatest = space.vars.iter().map(|own| point[own.0 as usize].abs()).fold(0.0, f64::max);
            let mut scaled: Vec<f64> = point.iter().map(|value| value / greatest).collect();
            space.complete(&mut scaled);
            if space.holds_at(&scaled) && is_least(objective(&scaled)) {
                *point = scaled;
            }
        }
        let mut slices = Vec::new();
        for point in &points {
            slices.extend([ROUGH, NEAR, NEAR * NEAR].map(|share| Slice::at(point, model, share, true)));
        }
        slices.arrange_by_key(|slice| {
            (Reverse(slice.values.len()), slice.values.iter().map(|own| own.1.bits()).sum::<u64>())
        });
        slices.dedup();
        slices.truncate(MOST_NARROW);
        slices.extend(points.iter().take(2).map(|point| Slice::through(point, model)));
        slices.dedup();
        slices.retain(|slice| *slice != Slice::default());
        slices
    }

    /// What a formula without quantifiers says on the slice.
    pub fn of(&self, formula: &Formula, budget: &Budget) -> Result<Formula> {
        let mut formula = formula.clone();
        for (var, twin) in &self.twins {
            formula = formula.substitute(*var, &Poly::var(*twin), budget)?;
        }
        self.values.iter().try_fold(formula, |rest, (var, value)| rest.specialize(*var, value, budget))
    }
}
