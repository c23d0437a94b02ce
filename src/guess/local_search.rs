//! Shows that a formula in many variables holds somewhere, by a descent from a random point.

use super::enclosure::holds_near;
use crate::arrange::Arrange;
use crate::budget::{Budget, Result};
use crate::formula::Formula;
use crate::number::{Random, Sign};
use crate::numeric::{MARGIN, MET, Penalty, fraction_near, measure};
use crate::poly::{Poly, Var};
use alloc::vec::Vec;

/// Coordinates and values that differ by less than this are taken to be equal.
const NEAR: f64 = 1e-9;
/// A longer fraction than this is near by chance.
const MOST_BITS: u64 = 16;

/// One start, which `seed` chooses. The formula has no quantifier. `false` says nothing.
pub fn finds_solution(formula: &Formula, seed: u64, budget: &Budget) -> Result<bool> {
    let vars = formula.free_vars();
    budget.spend(1000 + 4 * formula.weight())?;
    let formula = &formula.rename(&|var| vars.partition_point(|&other| other < var) as Var);
    let (mut random, spread) = (Random::new(seed), [1e-3, 1e-3, 4e-3][seed as usize % 3]);
    let mut point: Vec<f64> = vars.iter().map(|_| spread * random.within(700) as f64).collect();
    let mut open: Vec<usize> = (0..vars.len()).collect();

    let mut penalty = Penalty { formula, may_touch: false };
    let left = penalty.descend(&mut point, &open, budget)?;
    // Less than this may be the margins' doing.
    let is_close = left < formula.atom_count() as f64 * MARGIN * MARGIN;
    penalty.may_touch = true;
    if !is_close || penalty.descend(&mut point, &open, budget)? >= MET {
        return Ok(false);
    }
    if is_confirmed(formula, &point, budget)? {
        return Ok(true);
    }
    // Dependent equations have no such proof, but what freedom they leave can be spent on whole numbers.
    let mut untried = open.clone();
    loop {
        untried.arrange_by(|&a, &b| off_whole(point[b]).total_cmp(&off_whole(point[a])));
        let Some(place) = untried.pop() else { return is_confirmed(formula, &point, budget) };
        let (mut rounded, mut others) = (point.clone(), open.clone());
        rounded[place] = libm::round(point[place]);
        others.retain(|&other| other != place);
        if penalty.descend(&mut rounded, &others, budget)? < MET {
            (point, open) = (rounded, others);
        }
    }
}

fn off_whole(value: f64) -> f64 {
    (value - libm::round(value)).abs()
}

/// Coordinates that look like simple fractions get those values, and the others are enclosed.
fn is_confirmed(formula: &Formula, point: &[f64], budget: &Budget) -> Result<bool> {
    let mut formula = formula.clone();
    for (var, &value) in (0..).zip(point) {
        if let Some(simple) = fraction_near(value, NEAR).filter(|simple| simple.bits() <= MOST_BITS) {
            formula = formula.specialize(var, &simple, budget)?;
        }
    }
    let mut vanishing: Vec<Poly> = Vec::new();
    for (atom, _) in (Penalty { formula: &formula, may_touch: true }).at(point).1 {
        let (value, magnitude) = measure(&atom.poly, point);
        if atom.signs.contains(Sign::Zero) && value.abs() <= NEAR * magnitude && !vanishing.contains(&atom.poly) {
            vanishing.push(atom.poly.clone());
        }
    }
    Ok(vanishing.len() <= point.len() && holds_near(&formula, &vanishing, point, budget)?)
}
