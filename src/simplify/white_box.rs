//! Sign deduction from the signs of variables and one premise (Brown and Strzeboński 2010, "Black-box/white-box
//! simplification and applications to quantifier elimination").

use crate::formula::Atom;
use crate::number::{Int, Rational, Sign, Signs};
use crate::poly::{Poly, Power, Var, exponent_of};
use alloc::vec::Vec;

pub type VarSigns<'a> = &'a dyn Fn(Var) -> Signs;

/// MonomialSign.
pub fn monomial_sign(monomial: &[Power], vars: VarSigns) -> Signs {
    monomial.iter().fold(Signs::GT, |signs, power| signs * vars(power.var()).pow(power.exponent()))
}

/// PolynomialSign.
pub fn polynomial_sign(poly: &Poly, vars: VarSigns) -> Signs {
    sum_sign(&mut poly.terms(), vars)
}

fn sum_sign(terms: &mut dyn Iterator<Item = (&[Power], &Int)>, vars: VarSigns) -> Signs {
    let mut signs = Signs::EQ;
    while let Some((monomial, n)) = terms.next().filter(|_| signs != Signs::ANY) {
        signs = signs + monomial_sign(monomial, vars) * n.sign().into();
    }
    signs
}

/// The signs of `var` under which the premise's terms can add up as it says: one step of DeduceAllSigns.
pub fn variable_sign(var: Var, premise: &Atom, vars: VarSigns) -> Signs {
    let is_possible = |sign: &Sign| {
        let supposed = &|other: Var| if other == var { (*sign).into() } else { vars(other) };
        let mut terms = premise.poly.terms().filter(|term| *sign != Sign::Zero || exponent_of(term.0, var) == 0);
        sum_sign(&mut terms, supposed) & premise.signs != Signs::NONE
    };
    Sign::ALL.into_iter().filter(is_possible).fold(Signs::NONE, |signs, sign| signs | sign.into())
}

/// One monomial of `p + t q`: its signs, and its coefficients in `p` and `q`.
type Row<'a> = (Signs, &'a Int, &'a Int);

/// DeduceSign: the signs of `poly`, if adding a multiple of the premise makes all its terms agree in sign.
pub fn deduce_sign(poly: &Poly, premise: &Atom, vars: VarSigns) -> Signs {
    let mut rows: Vec<Row> = Vec::new();
    let (mut own, mut other) = (poly.terms().peekable(), premise.poly.terms().peekable());
    while let Some(monomial) = own.peek().map(|term| term.0).max(other.peek().map(|term| term.0)) {
        let a = own.next_if(|term| term.0 == monomial).map_or(const { &Int::ZERO }, |term| term.1);
        let b = other.next_if(|term| term.0 == monomial).map_or(const { &Int::ZERO }, |term| term.1);
        let signs = monomial_sign(monomial, vars);
        if b.is_zero() && Signs::NE.is_subset(signs) {
            return Signs::ANY;
        }
        rows.push((signs, a, b));
    }
    // As `p = (p + t q) - t q`, the premise is one more row.
    let minus_one = Int::from(-1);
    rows.push((premise.signs, const { &Int::ZERO }, &minus_one));
    [Sign::Positive, Sign::Negative].into_iter().fold(Signs::ANY, |signs, side| signs & signs_on_side(&rows, side))
}

/// FindIntervals: the `t` for which no row has the sign opposite to `side`, and the signs of the sum at one of them.
fn signs_on_side(rows: &[Row], side: Sign) -> Signs {
    let (mut low, mut high) = (None::<Rational>, None::<Rational>);
    for &(signs, a, b) in rows {
        for wanted in (signs & Signs::NE).iter().map(|sign| sign * side) {
            if b.is_zero() && a.sign() != wanted {
                return Signs::ANY;
            } else if b.sign() == wanted {
                low = low.max(Some(Rational::new(-a, b.clone())));
            } else if !b.is_zero() {
                high = high.into_iter().chain([Rational::new(-a, b.clone())]).min();
            }
        }
    }
    // An interior `t` keeps every strict row strict.
    let t = match (low, high) {
        (Some(low), Some(high)) if low > high => return Signs::ANY,
        (Some(low), Some(high)) => (low + high) / Rational::from(2),
        (Some(low), None) => low + Rational::ONE,
        (None, high) => high.unwrap_or(Rational::ZERO) - Rational::ONE,
    };
    rows.iter().fold(Signs::EQ, |sum, &(signs, a, b)| sum + signs * (a * t.denom() + b * t.numer()).sign().into())
}
