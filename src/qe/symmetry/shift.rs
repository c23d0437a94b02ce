//! Translation invariance: every polynomial is constant along a direction, so one coordinate may be zero.

use super::Scene;
use super::invariance::invariant_combinations;
use crate::budget::Result;
use crate::formula::Formula;
use crate::number::Rational;
use crate::poly::Poly;

pub fn apply(scene: &Scene) -> Result<Option<Formula>> {
    let (budget, movable) = (&scene.solver.algebra.budget, &scene.movable);
    let directions =
        invariant_combinations(movable.len(), &scene.polys, &|i, poly| poly.derivative(movable[i]), budget)?;
    for var in scene.fixable() {
        let slot = movable.partition_point(|&other| other < var);
        let Some(direction) = directions.iter().find(|direction| !direction[slot].is_zero()) else { continue };
        if scene.free.is_empty() {
            return Ok(Some(scene.block.over(scene.block.body.specialize(var, &Rational::ZERO, budget)?)));
        }
        let is_invariant =
            |poly: &Poly| Poly::sum(movable.iter().zip(direction).map(|(&v, k)| poly.derivative(v).scale(k))).is_zero();
        let fixed = scene.with_context(&is_invariant).specialize(var, &Rational::ZERO, budget)?;
        let mut answer = scene.fresh_solver().eliminate(&fixed)?;
        let step = direction[slot].abs();
        for (&other, k) in movable.iter().zip(direction).filter(|(other, k)| **other != var && !k.is_zero()) {
            let k = if direction[slot].is_negative() { -k } else { k.clone() };
            let (moved, denom) =
                (Poly::var(other).scale(&step) - Poly::var(var).scale(&k), Poly::constant(step.clone()));
            answer = answer.map_atoms_with(other, &mut |atom| {
                Ok(Formula::atom(atom.poly.substitute_fraction(other, &moved, &denom, budget)?, atom.signs))
            })?;
        }
        return Ok(Some(answer));
    }
    Ok(None)
}
