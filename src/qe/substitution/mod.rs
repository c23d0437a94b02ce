//! Virtual substitution in degrees one and two (Weispfenning 1988, 1997; Loos and Weispfenning 1993). A set of
//! solutions that is not empty has a lower end, so finitely many test points stand for all values of a variable.

mod candidates;
mod point;

pub(super) use point::{Root, at_infinity, vanishes_identically};

use super::block::Block;
use super::solver::{Move, Solver};
use crate::budget::Result;
use crate::formula::Formula;
use crate::number::{Sign, Signs};
use crate::poly::{Algebra, Poly, Var};
use crate::simplify::Simplifier;
use alloc::vec::Vec;
use candidates::Candidates;

/// Eliminates one variable by roots of degree at most `degree`: by an equation if there is one, and otherwise
/// the variable and side with the fewest test points.
pub(super) fn best_move(block: &Block, solver: &Solver, degree: u32) -> Result<Option<Move>> {
    let (algebra, known) = (solver.algebra, solver.knowing(&block.body).simplifier()?);
    let solvable = block.equations().flat_map(|equation| {
        let vars = equation.poly.vars().filter(|&var| block.binds(var) && equation.poly.degree(var) <= degree);
        vars.map(|var| (equation.poly.degree(var), growth(block, var, &equation.poly), var, &equation.poly))
    });
    if let Some((_, _, var, poly)) = solvable.min() {
        let others = block.body.conjuncts().iter().filter(|part| part.as_atom().is_none_or(|atom| atom.poly != *poly));
        let degenerate = Formula::and(others.cloned().chain([vanishes_identically(poly, var)]));
        let body = Formula::or([at_roots(&block.body, var, poly, &known, algebra)?, degenerate]);
        return Ok(Some(("virtual substitution of an equation's roots", spread(block, &body))));
    }
    let mut best: Option<(u64, Candidates)> = None;
    for &var in &block.vars {
        let (with, without) = block.split_on(var);
        let known = solver.knowing(&without).simplifier()?;
        if let Some(candidates) = Candidates::fewest(&with, var, degree, &known, algebra)? {
            let cost = candidates.cost() * with.weight();
            best = best.into_iter().chain([(cost, candidates)]).min_by_key(|choice| choice.0);
        }
    }
    let Some((_, candidates)) = best else { return Ok(None) };
    let (with, without) = block.split_on(candidates.var);
    let cases =
        candidates.substitute(&with, &algebra.budget)?.into_iter().map(|case| Formula::and([case, without.clone()]));
    Ok(Some(("virtual substitution", spread(block, &Formula::or(cases)))))
}

/// The block's quantifiers over each case, so that the simplifier does not merge the cases again.
fn spread(block: &Block, cases: &Formula) -> Formula {
    Formula::or(cases.disjuncts().iter().map(|case| block.over(case.clone())))
}

/// `exists var: formula` without its quantifier, if that is sure to be no harder.
pub(super) fn if_no_larger(formula: &Formula, var: Var, beside: &Formula, solver: &Solver) -> Result<Option<Formula>> {
    let degree = if formula.as_atom().is_some() { 2 } else { 1 };
    if formula.atoms().any(|atom| atom.poly.degree(var) > degree) {
        return Ok(None);
    }
    let mut known = solver.knowing(beside).focused(formula).simplifier()?;
    let candidates = Candidates::fewest(formula, var, degree, &known, solver.algebra)?;
    let Some(candidates) = candidates.filter(|candidates| degree == 2 || candidates.len() <= 1) else {
        return Ok(None);
    };
    let result = match formula.as_atom() {
        Some(atom) if atom.poly.degree(var) == 2 => point::satisfiable(atom, var, solver.algebra)?,
        _ => Formula::or(candidates.substitute(formula, &solver.algebra.budget)?),
    };
    let result = known.simplify(&result)?;
    Ok((result.atom_count() <= formula.atom_count() + 1).then_some(result))
}

/// `formula` at some root of `poly`, which has degree one or two in `var`. `known` must hold wherever `formula` does.
pub(super) fn at_roots(
    formula: &Formula,
    var: Var,
    poly: &Poly,
    known: &Simplifier,
    algebra: &Algebra,
) -> Result<Formula> {
    let mut cases = Vec::new();
    for root in Root::all(poly, var, Signs::NE, known)? {
        cases
            .push(Formula::and([root.guard(&algebra.budget)?, root.substitute(formula, Sign::Zero, &algebra.budget)?]));
    }
    Ok(Formula::or(cases))
}

/// An estimate of how much the block grows when `var` is replaced by a root of `poly`.
pub(super) fn growth(block: &Block, var: Var, poly: &Poly) -> u64 {
    let (terms, degree) = (poly.len() as u64 - 1, u64::from(poly.total_degree()));
    let others = block.body.atoms().filter(|atom| atom.poly != *poly);
    let spread: u64 =
        others.map(|atom| u64::from(atom.poly.degree(var)).pow(2).min(1 << 16) * atom.poly.len() as u64).sum();
    (spread + 1).saturating_mul(terms * degree * degree)
}
