//! Uses up a nonlinear hypothesis. One such as `a*b*c = 1` or `a^2 + b^2 <= 2` only fixes or bounds the scale, so it
//! gives a term of positive degree that is 1. Raising the goal's lower terms by that leaves a form, with no hypothesis.

use super::argument::{Argument, Goal};
use super::product::Product;
use super::signs::is_one_sided;
use super::step::Expr;
use crate::budget::Result;
use crate::formula::Atom;
use crate::number::{Int, Signs};
use crate::poly::{Poly, total_degree};
use alloc::vec::Vec;

/// The terms of each degree that occurs, highest first.
fn forms(poly: &Poly) -> Vec<(u32, Poly)> {
    let form =
        |degree| poly.map_numbers(|own, number| if total_degree(own) == degree { number.clone() } else { Int::ZERO });
    (0..=poly.total_degree()).rev().map(|degree| (degree, form(degree))).filter(|own| !own.1.is_zero()).collect()
}

fn nonlinear_hypotheses(argument: &Argument, goal: &Goal, are_equations: bool) -> Vec<Atom> {
    let mut atoms = argument.bearing_on(&goal.poly.vars().collect::<Vec<_>>()).0;
    atoms.retain(|atom| atom.is_equation() == are_equations && atom.poly.total_degree() > 1);
    atoms
}

pub fn by_equation(argument: &mut Argument, goal: &Goal) -> Result<bool> {
    by_scale(argument, goal, true)
}

pub fn by_inequality(argument: &mut Argument, goal: &Goal) -> Result<bool> {
    by_scale(argument, goal, false)
}

fn by_scale(argument: &mut Argument, goal: &Goal, is_equation: bool) -> Result<bool> {
    let atoms = nonlinear_hypotheses(argument, goal, is_equation);
    let Some(atom) = atoms.iter().find(|atom| forms(&atom.poly).len() == 2) else { return Ok(false) };
    let poly = if atom.signs.is_subset(Signs::LE) { -&atom.poly } else { atom.poly.clone() };
    let [(high_degree, high), (low_degree, low)] = &forms(&poly)[..] else { return Ok(false) };
    if !argument.settle(low, true)? {
        return Ok(false);
    }
    // `unit` is 1 under an equation. Under an inequality it is at least 1 if `low` is negative, and else at most 1.
    let (gap, is_above) = (high_degree - low_degree, argument.facts.of(low) == Signs::LT);
    let (mut unit, positive) = (Product::from(high).over(&(&-low).into()), if is_above { high.clone() } else { -high });
    let parts = forms(&goal.poly);
    let needs_root = parts.iter().any(|part| !(parts[0].0 - part.0).is_multiple_of(gap));
    let is_evident = argument.facts.of(&positive).is_subset(Signs::GE);
    if argument.facts.of(&positive) != Signs::GT && (needs_root || !is_evident || !is_equation) {
        match (is_above, is_equation) {
            (true, _) => argument.note(&positive, Signs::GT, Expr::sum(vec![poly.clone().into(), (-low).into()])),
            (false, true) => argument.note(&positive, Signs::GT, low.clone().into()),
            (false, false) if argument.settle(high, true)? && argument.facts.of(&positive) == Signs::GT => {}
            (false, false) => return Ok(false),
        }
    }
    argument.hypotheses.retain(|other| other != atom);
    if !is_evident {
        argument.assume(&positive, Signs::GT);
    }
    // This is `unit - 1` or `1/unit - 1`, written so that its sign is evident.
    let mut excess = Expr::from(poly.clone()).times(&Expr::from(if is_above { -low } else { low.clone() }).pow(-1));
    if needs_root {
        let Some(root) = argument.root(&unit, gap, None)? else { return Ok(false) };
        unit = root;
        let root = argument.facts.shown(&unit);
        excess = excess.times(&Expr::sum((0..gap as i32).map(|exponent| root.pow(exponent)).collect()).pow(-1));
    }
    if !is_above {
        excess = excess.times(&argument.facts.shown(&unit).pow(-1));
    }
    if !is_equation {
        let stretch = Poly::var(argument.abbreviate(excess, Signs::GE)) + Poly::one();
        unit = unit.times(&Product::from(&stretch).pow(if is_above { -1 } else { 1 }));
    } else if needs_root {
        let [numer, denom] = unit.fraction(argument.budget())?;
        let sign = if is_above { excess } else { excess.times(&argument.facts.shown(&unit.negated())) };
        argument.note(&(numer - &denom), Signs::EQ, sign.times(&denom.into()));
    }
    let step = if needs_root { 1 } else { gap };
    let raised = |(degree, form): &(u32, Poly)| unit.pow(((parts[0].0 - degree) / step) as i32).times(&form.into());
    let form = Product::sum(&parts.iter().map(raised).collect::<Vec<_>>(), argument.budget())?;
    argument.show(goal.claim, &goal.beside.times(&form))
}

/// Solves an equation for a variable, such as `c = 1/(a*b)`, where the other hypotheses on it then go without saying.
pub fn by_solving(argument: &mut Argument, goal: &Goal) -> Result<bool> {
    for equation in nonlinear_hypotheses(argument, goal, true) {
        for var in equation.poly.vars().rev().filter(|&var| equation.poly.degree(var) == 1) {
            let [rest, slope] = [0, 1].map(|exponent| equation.poly.coefficient(var, exponent));
            let value = Product::from(&-&rest).over(&(&slope).into());
            if !argument.settle_all(&(&slope).into(), true)? {
                continue;
            }
            let (own, solved) = (argument.facts.of_var(var), argument.facts.of_product(&value));
            let is_free = !is_one_sided(own) || solved.is_subset(own | Signs::EQ);
            if is_free {
                argument.hypotheses.retain(|atom| !atom.poly.contains(var));
                let rest = Product::with_powers(&goal.poly, var, &|exponent| value.pow(exponent), argument.budget())?;
                return argument.show(goal.claim, &goal.beside.times(&rest));
            }
        }
    }
    Ok(false)
}
