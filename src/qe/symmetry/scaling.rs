//! Scaling invariance: every polynomial is homogeneous for some weights, so one variable may be 1, 0 or -1.

use super::Scene;
use super::invariance::invariant_combinations;
use crate::arrange::Arrange;
use crate::budget::{Result, Stop};
use crate::formula::Formula;
use crate::number::{Int, Sign, Signs};
use crate::poly::{Poly, Power, Var, exponent_of};
use alloc::vec::Vec;

/// Larger weights would raise the answer's degree by more than a variable is worth.
const MAX_WEIGHT_BITS: u64 = 5;

pub fn apply(scene: &Scene) -> Result<Option<Formula>> {
    let (budget, movable) = (&scene.solver.algebra.budget, &scene.movable);
    let euler = |i: usize, poly: &Poly| {
        let degree = |monomial: &[Power]| i64::from(exponent_of(monomial, movable[i]));
        poly.map_numbers(|monomial, _| (degree(monomial) - degree(poly.term_at(0).0)).into())
    };
    let weightings = invariant_combinations(movable.len(), &scene.polys, &euler, budget)?;
    if weightings.is_empty() {
        return Ok(None);
    }
    // A variable of known sign needs fewer cases.
    let known = scene.solver.knowing(&scene.block.body).simplifier()?;
    let mut choices = scene
        .fixable()
        .into_iter()
        .map(|var| Ok((known.signs_of(&Poly::var(var))?, var)))
        .collect::<Result<Vec<_>>>()?;
    choices.arrange_by_key(|choice| choice.0.iter().count());
    for (signs, var) in choices {
        let slot = |var: Var| movable.partition_point(|&other| other < var);
        let ratio = |weights: &[Int], other: Var| {
            weights[slot(other)].divide(&weights[slot(var)]).filter(|n| n.bits() <= MAX_WEIGHT_BITS)
        };
        let is_usable = |weights: &&Vec<Int>| {
            !weights[slot(var)].is_zero() && scene.free.iter().all(|&other| ratio(weights, other).is_some())
        };
        let Some(weights) = weightings.iter().find(is_usable) else { continue };
        let mut cases = Vec::new();
        for sign in Sign::ALL {
            let value = i64::from(sign as i8).into();
            if scene.free.is_empty() {
                if signs.contains(sign) {
                    cases.push(scene.block.over(scene.block.body.specialize(var, &value, budget)?));
                }
                continue;
            }
            let is_invariant = |poly: &Poly| {
                Poly::sum(weights.iter().enumerate().map(|(i, weight)| euler(i, poly).scale(weight))).is_zero()
            };
            let answer =
                scene.fresh_solver().eliminate(&scene.with_context(&is_invariant).specialize(var, &value, budget)?)?;
            let weight = |other: Var| ratio(weights, other).and_then(|n| n.to_i64()).unwrap_or(0);
            let answer = answer
                .map_atoms(&mut |atom| Ok(Formula::atom(homogenize(&atom.poly, var, sign, &weight)?, atom.signs)))?;
            cases.push(Formula::and([Formula::atom(Poly::var(var), Signs::from(sign)), answer]));
        }
        return Ok(Some(Formula::or(cases)));
    }
    Ok(None)
}

/// `poly` with each `y` divided by `|var|^weight(y)`, and the denominator cleared, where `var` has this sign.
fn homogenize(poly: &Poly, var: Var, sign: Sign, weight: &dyn Fn(Var) -> i64) -> Result<Poly> {
    if sign == Sign::Zero {
        return Ok(poly.clone());
    }
    let degree = |monomial: &[Power]| {
        monomial.iter().map(|power| weight(power.var()) * i64::from(power.exponent())).sum::<i64>()
    };
    let highest = poly.terms().map(|term| degree(term.0)).max().unwrap_or(0);
    let terms = poly.terms().map(|(monomial, n)| {
        let missing =
            u32::try_from(highest - degree(monomial)).map_err(|_| Stop::Limit("a polynomial's degree is too large"))?;
        Ok((
            [monomial, &[Power::new(var, missing)]].concat(),
            if sign.pow(missing) == Sign::Negative { -n } else { n.clone() },
        ))
    });
    Ok(Poly::from_terms(terms.collect::<Result<Vec<_>>>()?))
}
