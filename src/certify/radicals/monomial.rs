//! Roots of monomials vanish once the variables are powers: with `a = x^2` and `b = y^2`, `sqrt(a*b)` is `x*y`.

use super::common_power;
use crate::budget::Result;
use crate::certify::argument::Argument;
use crate::certify::product::Product;
use crate::certify::signs::Facts;
use crate::certify::step::{Claim, Step};
use crate::number::{Int, Rational, Sign, Signs};
use crate::poly::{Poly, Power, Var};
use alloc::vec::Vec;

const MOST_POWER: u32 = 12;

pub fn is_monomial(product: &Product, facts: &Facts) -> bool {
    product.powers.iter().all(|(poly, _)| poly.len() == 1 && facts.of(poly).is_subset(Signs::GE))
}

fn whole_root(number: &Int, index: u32) -> Option<Int> {
    let root = Int::from(libm::round(libm::pow(number.to_f64(), 1.0 / f64::from(index))) as i64);
    (root.pow(index) == *number).then_some(root)
}

/// The root of a number times a monomial in non-negative variables, if that is a perfect power.
pub fn exact_root(radicand: &Product, index: u32, facts: &Facts) -> Option<Product> {
    let is_power = radicand.powers.iter().all(|power| power.1 % index as i32 == 0);
    if !is_power || !is_monomial(radicand, facts) || radicand.number.sign() == Sign::Negative {
        return None;
    }
    let number =
        Rational::new(whole_root(radicand.number.numer(), index)?, whole_root(radicand.number.denom(), index)?);
    Some(Product::new(number, radicand.powers.iter().map(|(poly, own)| (poly.clone(), own / index as i32)).collect()))
}

/// Like [`Argument::show`], with the substitution too if there are such roots. It changes what the variables mean, so
/// it is for the statement's last claim only.
pub fn show(argument: &mut Argument, claim: &Claim, value: &Product) -> Result<bool> {
    let mut radicals = argument.radicals_in(&value.vars());
    radicals.retain(|radical| !radical.radicand.powers.is_empty());
    let all = radicals.len();
    radicals.retain(|radical| {
        is_monomial(&radical.radicand, &argument.facts) && argument.radicals_in(&radical.radicand.vars()).is_empty()
    });
    let power = common_power(radicals.iter().map(|radical| radical.index));
    if power == 1 || power > MOST_POWER {
        return argument.show(claim, value);
    }
    // A lone root is better raised to its power, which keeps the degree low.
    let is_first = radicals.len() > 1 || radicals.len() == all && argument.effort.is_shown;
    for substitutes in [is_first, !is_first] {
        let mut task = |inner: &mut Argument| match substitutes {
            true => substituted(inner, value, power)?.map_or(Ok(false), |value| inner.show(claim, &value)),
            false => inner.show(claim, value),
        };
        if argument.attempt(&mut task)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Replaces every non-negative variable, which keeps a symmetric problem so.
fn substituted(argument: &mut Argument, value: &Product, power: u32) -> Result<Option<Product>> {
    let mut names: Vec<(Var, Var)> = Vec::new();
    for variable in argument.bearing_on(&argument.base_vars(&value.vars())).1 {
        if argument.facts.of_var(variable).is_subset(Signs::GE) {
            let name = argument.new_var();
            argument.steps.push(Step::Substitute { variable, name, power });
            argument.facts.add(&Poly::var(name), argument.facts.of_var(variable));
            names.push((variable, name));
        }
    }
    let raised = |poly: &Poly| {
        poly.map_powers(|own| match names.iter().find(|pair| pair.0 == own.var()) {
            Some(&(_, name)) => Power::new(name, own.exponent() * power),
            None => own,
        })
    };
    for atom in argument.facts.0.clone() {
        argument.facts.add(&raised(&atom.poly), atom.signs);
    }
    for atom in core::mem::take(&mut argument.hypotheses) {
        let name = names.iter().find(|pair| atom.poly == Poly::var(pair.0)).map(|pair| Poly::var(pair.1));
        argument.assume(&name.unwrap_or_else(|| raised(&atom.poly)), atom.signs);
    }
    let (budget, mut roots) = (argument.budget(), Vec::<(Var, Product)>::new());
    let rewritten = |product: &Product, roots: &[(Var, Product)]| {
        product.mapped(&|poly| Product::substituted(&raised(poly), roots, budget))
    };
    for radical in argument.radicals_in(&value.vars()).into_iter().cloned().collect::<Vec<_>>() {
        let Some(radicand) = rewritten(&radical.radicand, &roots)? else { return Ok(None) };
        let Some(root) = argument.root(&radicand, radical.index, None)? else { return Ok(None) };
        roots.push((radical.var, root));
    }
    rewritten(value, &roots)
}
