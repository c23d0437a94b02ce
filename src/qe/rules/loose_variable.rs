//! Removes a variable that one atom alone constrains, or that is bounded at most once on one side. The three ways share
//! one pass over the variables, which in a long chain ends at the first.

use crate::budget::Result;
use crate::formula::{Atom, Formula};
use crate::number::Signs;
use crate::poly::Var;
use crate::qe::options::Method;
use crate::qe::rule::{Block, Context, Move, Reason};
use crate::qe::virtual_roots::{Candidates, satisfiable};
use alloc::vec::Vec;

pub fn apply(block: &Block, context: &Context) -> Result<Option<Move>> {
    let may_substitute = matches!(context.call.options.method, Method::Auto | Method::Vs);
    for &var in &block.vars {
        context.budget().spend(8 * block.body.atom_count() as u64)?;
        let (with, without) = block.split_on(var);
        let pushed = pushed_inward(var, &with);
        let found = match &with {
            _ if !matches!(pushed, Formula::Quantified(..)) => {
                let reason = Reason::new("Each case can have a value of {} of its own.", [var.into()]);
                Some(Move::to(pushed, reason).by("moving a quantifier inward"))
            }
            Formula::Atom(atom) if takes_every_value(atom, var) => {
                let words = "{} has an odd degree in {}, so it takes every value.";
                let reason = Reason::new(words, [atom.poly.clone().into(), var.into()]);
                Some(Move::to(Formula::TRUE, reason).by("intermediate value theorem"))
            }
            _ if may_substitute => if_no_larger(&with, var, &context.knowing(&without))?,
            _ => None,
        };
        if let Some(found) = found {
            let others = block.vars.iter().copied().filter(|&other| other != var);
            return Ok(Some(Move { after: Formula::exists(others, Formula::and([without, found.after])), ..found }));
        }
    }
    Ok(None)
}

fn takes_every_value(atom: &Atom, var: Var) -> bool {
    atom.poly.degree(var) % 2 == 1 && atom.poly.leading_coefficient(var).is_constant()
}

/// `exists var: formula` by virtual substitution, if the result is sure to be no harder.
fn if_no_larger(formula: &Formula, var: Var, context: &Context) -> Result<Option<Move>> {
    let degree = if formula.as_atom().is_some() { 2 } else { 1 };
    if !formula.is_quantifier_free() || formula.atoms().any(|atom| atom.poly.degree(var) > degree) {
        return Ok(None);
    }
    // Two atoms that each bound it on both sides give two test points, which is known without the costly simplifier.
    let mut two_sided = formula.atoms().filter(|atom| atom.signs == -atom.signs && atom.poly.contains(var));
    if two_sided.next().is_some_and(|first| two_sided.any(|other| other.poly != first.poly)) {
        return Ok(None);
    }
    let mut known = context.about(&formula.free_vars()).simplifier()?;
    let candidates = Candidates::fewest(formula, var, degree, &known, context.algebra)?;
    let Some(candidates) = candidates.filter(|candidates| degree == 2 || candidates.len() <= 1) else {
        return Ok(None);
    };
    let (result, reason) = match formula.as_atom() {
        Some(atom) if atom.poly.degree(var) == 2 => {
            (satisfiable(atom, var, context.algebra)?, by_the_discriminant(atom, var, context)?)
        }
        _ => (Formula::or(candidates.substitute(formula, context.budget())?), candidates.reason()),
    };
    let result = known.simplify(&result)?;
    Ok((result.atom_count() <= formula.atom_count() + 1).then(|| Move::to(result, reason)))
}

fn by_the_discriminant(atom: &Atom, var: Var, context: &Context) -> Result<Reason> {
    let (a, discriminant) = (atom.poly.leading_coefficient(var), context.algebra.discriminant(&atom.poly, var)?);
    let (poly, var, discriminant) = (atom.poly.clone().into(), var.into(), discriminant.into());
    Ok(match atom.signs {
        Signs::NE => Reason::new("{} is zero for all {} only if all its coefficients are.", [poly, var]),
        Signs::EQ if a.is_constant() => Reason::new(
            "The quadratic {} in {} has a real root exactly if its discriminant {} is not negative.",
            [poly, var, discriminant],
        ),
        _ => Reason::new(
            "The signs that {} takes as {} varies follow from its leading coefficient {} and its discriminant {}.",
            [poly, var, a.into(), discriminant],
        ),
    })
}

/// `exists var: formula` with the quantifier as deep inside as it goes when only bounds on `var` may be repeated.
fn pushed_inward(var: Var, formula: &Formula) -> Formula {
    let (with, without): (Vec<Formula>, Vec<Formula>) =
        formula.conjuncts().iter().cloned().partition(|part| part.mentions(var));
    let is_bound = |part: &Formula| part.as_atom().is_some_and(|atom| atom.poly.vars().len() == 1);
    let (bounds, others): (Vec<Formula>, Vec<Formula>) = with.iter().cloned().partition(is_bound);
    let inner = match &others[..] {
        [Formula::Or(cases)] if bounds.is_empty() || cases.iter().any(|case| !case.mentions(var)) => {
            let (rest, free): (Vec<Formula>, Vec<Formula>) = cases.iter().cloned().partition(|case| case.mentions(var));
            let bounded = |case: Formula| pushed_inward(var, &Formula::and(bounds.iter().cloned().chain([case])));
            Formula::or(rest.into_iter().chain([Formula::or(free)]).map(bounded))
        }
        _ => Formula::exists([var], Formula::and(with)),
    };
    Formula::and(without.into_iter().chain([inner]))
}
