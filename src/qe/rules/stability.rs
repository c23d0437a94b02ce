//! Two equations that are the real and imaginary parts of `p(x + iy)` describe the complex roots of `p`. Whether one lies
//! in a half-plane, or outside the unit circle, is told by Hurwitz's determinants (Liénard and Chipart 1914).

use crate::budget::{Budget, Result};
use crate::formula::{Atom, Formula};
use crate::number::{Sign, Signs};
use crate::poly::{Poly, Var, characteristic_polynomials};
use crate::qe::rule::{Block, Context, Move, Reason};
use crate::qe::virtual_roots::just_above_zero;
use alloc::vec::Vec;

/// Below this, substitution does as well.
const LEAST_DEGREE: u32 = 3;

pub fn apply(block: &Block, context: &Context) -> Result<Option<Move>> {
    let (&[first, second], parts @ [_, _, _], budget) = (&block.vars[..], block.body.conjuncts(), context.budget())
    else {
        return Ok(None);
    };
    for (x, y) in [(first, second), (second, first)] {
        for real in block.equations().map(|atom| &atom.poly).filter(|real| real.degree(x) >= LEAST_DEGREE) {
            budget.spend(6 * real.weight())?;
            // Both parts are harmonic, which rules out nearly all other equations at once.
            if !(real.derivative(x).derivative(x) + real.derivative(y).derivative(y)).is_zero() {
                continue;
            }
            let poly = real.coefficient(y, 0);
            let [own_real, imaginary] = complex_parts(&poly, x, y, budget)?;
            let lead = context.simplifier()?.signs_of(&poly.leading_coefficient(x))?;
            let region = block.atoms().find(|atom| atom.signs != -atom.signs);
            let Some(region) = region.filter(|_| own_real == *real && [Signs::GT, Signs::LT].contains(&lead)) else {
                continue;
            };
            let is_zero_set =
                |part: &&Formula| part.disjuncts().iter().all(|case| case.as_atom().is_some_and(Atom::is_equation));
            for part in parts.iter().filter(is_zero_set) {
                if Poly::product(&part.polys(), budget)? == imaginary.normalized() {
                    let poly = if lead == Signs::LT { -&poly } else { poly.clone() };
                    let Some(answer) = has_root_in(region, &poly, [x, y], budget)? else { continue };
                    let words = "The equations say that {} + {} i is a complex root of {}, and Hurwitz's determinants tell whether a root has {}.";
                    let particulars = [x.into(), y.into(), poly.into(), Formula::from(region.clone()).into()];
                    return Ok(Some(Move::to(answer, Reason::new(words, particulars))));
                }
            }
        }
    }
    Ok(None)
}

/// Those of `poly` at `x + iy`.
fn complex_parts(poly: &Poly, x: Var, y: Var, budget: &Budget) -> Result<[Poly; 2]> {
    let ([mut real, mut imaginary], [across, up]) = ([Poly::zero(), Poly::zero()], [x, y].map(Poly::var));
    for coefficient in poly.coefficients(x).into_iter().rev() {
        budget.spend(8 * real.weight())?;
        (real, imaginary) = (&real * &across - &imaginary * &up + coefficient, &real * &up + &imaginary * &across);
    }
    Ok([real, imaginary])
}

/// The leading coefficient must be positive. `None` for other regions than those that the module names.
fn has_root_in(region: &Atom, poly: &Poly, [x, y]: [Var; 2], budget: &Budget) -> Result<Option<Formula>> {
    let outward = if region.signs.contains(Sign::Positive) { region.poly.clone() } else { -&region.poly };
    // A root is in the open region exactly if it stays in the closed one when that recedes by an infinitesimal `y`.
    let margin = if region.signs.contains(Sign::Zero) { Poly::zero() } else { Poly::var(y) };
    let (z, one) = (Poly::var(x), Poly::one());
    // This Möbius transformation takes the right half-plane to the region.
    let (numer, denom) = match &outward.coefficients(x)[..] {
        [offset, slope] if slope.is_constant() && !offset.contains(y) => (&(z + margin) - offset, slope.clone()),
        _ if outward == &(Poly::var_power(x, 2) + Poly::var_power(y, 2)) - &one => {
            ((margin + &one) * (&one + &z), &one - &z)
        }
        _ => return Ok(None),
    };
    let moved = poly.substitute_fraction(x, &numer, &denom, budget)?;
    let highest_first: Vec<Poly> = (0..=poly.degree(x)).rev().map(|power| moved.coefficient(x, power)).collect();
    Ok(Some(just_above_zero(&is_stable(&highest_first, budget)?.negate(), y, budget)?))
}

/// That the first coefficient is positive, and every root has a negative real part.
fn is_stable(coefficients: &[Poly], budget: &Budget) -> Result<Formula> {
    let order = coefficients.len() - 2;
    let entry = |row: usize, column: usize| (2 * column + 1).checked_sub(row).and_then(|index| coefficients.get(index));
    let negated_row = |row| (0..order).map(|column| entry(row, column).map_or_else(Poly::zero, |own| -own)).collect();
    let matrix: Vec<Vec<Poly>> = (0..order).map(negated_row).collect();
    let dot =
        |a: &[Poly], b: &[Poly]| a.iter().zip(b).try_fold(Poly::zero(), |sum, (a, b)| Ok(sum + a.times(b, budget)?));
    let minors = characteristic_polynomials(&matrix, Poly::one(), &|entry| -entry, &dot)?;
    let needed = minors.iter().rev().step_by(2).filter_map(|own| own.last());
    let positive = coefficients.iter().rev().step_by(2).chain(&coefficients[..1]).chain(needed);
    Ok(Formula::and(positive.map(|poly| Formula::atom(poly.clone(), Signs::GT))))
}
