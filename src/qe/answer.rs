//! The last stage: an answer that a student can read.

use super::options::Feature;
use super::rule::{Context, Particular, Reason};
use crate::budget::Result;
use crate::formula::{Atom, Formula};
use crate::linear::facets;
use crate::number::{Rational, Sign, Signs};
use crate::poly::{Algebra, Poly, UPoly};
use crate::simplify::{Simplifier, minimise};
use alloc::vec::Vec;

/// The least work for minimising the answer, for each of its atoms up to a limit.
const WORK_PER_ATOM: u64 = 4_000_000;
const MAX_ATOMS_FUNDED: u64 = 30;
/// Enough for two hundred facets in twenty dimensions.
const POLYHEDRON_WORK: u64 = 400_000_000;

/// An answer that took `effort` to find earns up to twice the usual work.
pub fn polish(answer: &Formula, assumption: &Formula, effort: u64, context: &Context) -> Result<Formula> {
    let (algebra, rules) = (context.algebra, context.simplifier_rules(false));
    let mut shortest = answer.clone();
    algebra.budget.while_time_lasts(|| {
        // The simplifier's weaker linear programs would take longer on a large polyhedron than finding it did.
        let is_large = answer.atom_count() as u64 > MAX_ATOMS_FUNDED && context.uses(Feature::Minimisation);
        let by_facets = || facets(answer, assumption, &algebra.budget);
        if is_large && let Some(polyhedron) = algebra.budget.within(POLYHEDRON_WORK, by_facets)?.flatten() {
            shortest = polyhedron;
            return Ok(());
        }
        let plain = answer.map_atoms(&mut |atom| as_bounds(atom, algebra))?;
        shortest = Simplifier::assuming(assumption, rules, algebra)?.simplify(&plain)?;
        let funded = WORK_PER_ATOM * (shortest.atom_count() as u64).min(MAX_ATOMS_FUNDED);
        let funded = if shortest.atoms().any(is_beyond_decomposition) { funded / 8 } else { funded };
        let work = if context.uses(Feature::Minimisation) { funded + effort.min(funded) } else { 0 };
        shortest = minimise(&shortest, assumption, rules, work, algebra)?;
        Ok(())
    })?;
    let words = "Both forms have the same truth on every cell that the zeros of {} cut out.";
    let reason = Reason::new(words, [Particular::zeros(Formula::and([answer.clone(), shortest.clone()]).polys())]);
    context.record_assuming(assumption, "minimisation", reason, answer, &shortest);
    Ok(shortest)
}

/// A polynomial as large as the discriminant of a general quartic can hardly be projected, so cells seldom shorten it.
fn is_beyond_decomposition(atom: &Atom) -> bool {
    atom.poly.len() >= 16 && atom.poly.degrees().iter().filter(|power| power.exponent() >= 3).count() >= 4
}

/// `0 < x and x < 1` says more at a glance than `x^2 - x < 0`, although `x^2 <= 4` is best left alone.
fn as_bounds(atom: &Atom, algebra: &Algebra) -> Result<Formula> {
    let is_pure_power = atom.poly.len() == 2 && !atom.poly.constant_term().is_zero();
    let factors = algebra.known_factors(&atom.poly).filter(|_| atom.poly.vars().len() == 1 && !is_pure_power);
    let Some(factors) = factors.filter(|factors| factors.polys().all(|factor| factor.total_degree() == 1)) else {
        return Ok(atom.clone().into());
    };
    let root = |linear: &Poly| Rational::new(-linear.constant_term(), linear.leading_number().clone());
    let mut roots: Vec<(Rational, &Poly)> = Vec::new();
    for factor in factors.polys() {
        roots.insert(roots.partition_point(|known| known.0 < root(factor)), (root(factor), factor));
    }
    let (dense, mut cases) = (UPoly::from_poly(&atom.poly), Vec::new());
    let ends = if atom.signs.contains(Sign::Zero) { Signs::EQ } else { Signs::NONE };
    for gap in 0..=roots.len() {
        algebra.budget.spend(10 * atom.poly.weight())?;
        let (low, high) = (gap.checked_sub(1).map(|before| &roots[before]), roots.get(gap));
        let inside = Rational::simplest_between(low.map(|end| &end.0), high.map(|end| &end.0));
        let bound =
            |end: Option<&(Rational, &Poly)>, side: Signs| end.map(|end| Formula::atom(end.1.clone(), side | ends));
        if atom.signs.contains(dense.sign_at(&inside)) {
            cases.push(Formula::and(bound(low, Signs::GT).into_iter().chain(bound(high, Signs::LT))));
        }
        cases.extend(bound(high, Signs::NONE));
    }
    Ok(Formula::or(cases))
}
