//! Whether one polynomial takes a sign anywhere on the line, or at any positive number. The signs at the ends settle most
//! cases, and in the rest the question is whether it has a root.

use super::table::has_root;
use crate::budget::Result;
use crate::formula::Formula;
use crate::number::{Sign, Signs};
use crate::poly::{Poly, Power, Var};
use crate::qe::rule::Context;
use crate::qe::virtual_roots::vanishes_identically;

#[derive(Clone, Copy, PartialEq)]
pub enum Domain {
    Line,
    Positive,
}

/// `exists var` in the domain where `poly` has one of `signs`. `None` if a table would be too large.
pub fn somewhere(poly: &Poly, signs: Signs, var: Var, domain: Domain, context: &Context) -> Result<Option<Formula>> {
    if !poly.contains(var) {
        return Ok(Some(Formula::atom(poly.clone(), signs)));
    }
    if signs == Signs::NE {
        return Ok(Some(vanishes_identically(poly, var).negate()));
    }
    let lead = poly.leading_coefficient(var);
    let is_odd = domain == Domain::Line && poly.degree(var) % 2 == 1;
    let mut cases = vec![];
    for sign in context.simplifier()?.signs_of(&lead)?.iter() {
        let guard = Formula::atom(lead.clone(), sign.into());
        let context = &context.knowing(&guard);
        let case = match sign {
            Sign::Zero => somewhere(&poly.reductum(var), signs, var, domain, context)?,
            _ if is_odd || signs.contains(sign) => Some(Formula::TRUE),
            Sign::Positive => falls(poly, signs.contains(Sign::Zero), var, domain, context)?,
            Sign::Negative => falls(&-poly, signs.contains(Sign::Zero), var, domain, context)?,
        };
        let Some(case) = case else { return Ok(None) };
        cases.push(Formula::and([guard, case]));
    }
    Ok(Some(Formula::or(cases)))
}

/// That a polynomial with a positive leading coefficient is negative somewhere, or zero if that `is_enough`.
fn falls(poly: &Poly, is_enough: bool, var: Var, domain: Domain, context: &Context) -> Result<Option<Formula>> {
    if !poly.contains(var) {
        return Ok(Some(Formula::FALSE));
    }
    let at_zero = poly.coefficient(var, 0);
    // It is negative somewhere exactly if it still has a root when raised by an infinitesimal.
    let is_raised = !is_enough;
    if domain == Domain::Line {
        return has_root(poly, is_raised, var, domain, context);
    }
    let mut cases = vec![];
    for sign in context.simplifier()?.signs_of(&at_zero)?.iter() {
        let guard = Formula::atom(at_zero.clone(), sign.into());
        let context = &context.knowing(&guard);
        let case = match sign {
            Sign::Negative => Some(Formula::TRUE),
            Sign::Zero => {
                falls(&(poly - &at_zero).over_monomial(&[Power::new(var, 1)]), is_enough, var, domain, context)?
            }
            Sign::Positive => has_root(poly, is_raised, var, domain, context)?,
        };
        let Some(case) = case else { return Ok(None) };
        cases.push(Formula::and([guard, case]));
    }
    Ok(Some(Formula::or(cases)))
}
