//! Formulas in one variable: their solutions as intervals, and atoms that pin the variable to a number.

use super::Formula;
use crate::algebraic::{Fiber, Point, RealAlgebraic};
use crate::budget::Result;
use crate::number::{Rational, Signs};
use crate::poly::{Algebra, Poly, Var};
use alloc::vec::Vec;

/// A maximal interval of solutions. `None` is infinite.
#[derive(Clone, Debug)]
pub struct Span {
    pub from: Option<RealAlgebraic>,
    pub to: Option<RealAlgebraic>,
    pub includes_from: bool,
    pub includes_to: bool,
    /// A solution in it, rational unless it is a single point.
    pub member: RealAlgebraic,
}

/// The solutions in ascending order of a formula without quantifiers. Its other variables are those of `base`.
pub fn spans(formula: &Formula, base: &Point, var: Var, algebra: &Algebra) -> Result<Vec<Span>> {
    let mut fiber = Fiber::new(base, var);
    for poly in formula.polys() {
        fiber.roots(&poly, algebra)?;
    }
    let roots = fiber.points().to_vec();
    let value = |point: Option<&Point>| point.map(|point| RealAlgebraic::of(point, algebra)).transpose();
    let (mut spans, mut continues): (Vec<Span>, _) = (Vec::new(), false);
    // Even places are the sectors, and odd places the roots between them.
    for place in 0..=2 * roots.len() {
        let (is_root, high) = (place % 2 == 1, roots.get(place / 2));
        let low = place.checked_sub(1).map(|before| &roots[before / 2]);
        let sample = if is_root { roots[place / 2].clone() } else { fiber.sample_between(low, high, algebra)? };
        let holds = formula.holds_at_point(&sample, algebra)?;
        if holds {
            let member = RealAlgebraic::of(&sample, algebra)?;
            let piece =
                Span { from: value(low)?, to: value(high)?, includes_from: is_root, includes_to: is_root, member };
            match spans.last_mut().filter(|_| continues) {
                Some(span) if is_root => (span.to, span.includes_to) = (piece.to, true),
                Some(span) => (span.to, span.includes_to, span.member) = (piece.to, false, piece.member),
                None => spans.push(piece),
            }
        }
        continues = holds;
    }
    Ok(spans)
}

/// The formula with `var` at `value`: substituted if that is rational, and otherwise pinned by atoms.
pub fn fixed(formula: &Formula, var: Var, value: &RealAlgebraic, algebra: &Algebra) -> Result<Formula> {
    if let Some(value) = value.rational() {
        return formula.specialize(var, value, &algebra.budget);
    }
    let [low, high] = value.isolating_fractions(algebra)?;
    let is_root = Formula::atom(value.polynomial.to_poly(var), Signs::EQ);
    Ok(Formula::and([formula.clone(), is_root, against(var, Signs::GT, &low), against(var, Signs::LT, &high)]))
}

/// The atom that compares `var` with `value`.
pub fn against(var: Var, signs: Signs, value: &Rational) -> Formula {
    Formula::atom(Poly::var(var).scale(value.denom()) - Poly::constant(value.numer().clone()), signs)
}
