//! Sign deduction from the signs of variables and one premise (Brown and Strzeboński 2010, "Black-box/white-box
//! simplification and applications to quantifier elimination").

use super::record::VarSigns;
use crate::formula::Atom;
use crate::number::{Int, Sign, Signs};
use crate::poly::{Poly, Power, Var};
use alloc::vec::Vec;
use core::cmp::Ordering;

/// MonomialSign.
pub fn monomial_sign(monomial: &[Power], vars: VarSigns) -> Signs {
    let mut signs = Signs::GT;
    for power in monomial {
        let own = vars.of(power.var()).pow(power.exponent());
        if own != Signs::GT {
            signs = if signs == Signs::GT { own } else { signs * own };
        }
    }
    signs
}

pub fn term_sign((monomial, number): (&[Power], &Int), vars: VarSigns) -> Signs {
    let signs = monomial_sign(monomial, vars);
    if number.is_negative() { -signs } else { signs }
}

/// PolynomialSign.
pub fn polynomial_sign(poly: &Poly, vars: VarSigns) -> Signs {
    let (mut signs, mut index) = (Signs::EQ, 0);
    while index < poly.len() && signs != Signs::ANY {
        signs = signs + term_sign(poly.term_at(index), vars);
        index += 1;
    }
    signs
}

/// The signs of `var` under which the premise's terms can add up as it says: one step of DeduceAllSigns.
pub fn variable_sign(var: Var, premise: &Atom, vars: VarSigns) -> Signs {
    // For a positive `var`: the sums of the terms without it, with an even power of it, and with an odd one.
    let [mut without, mut even, mut odd] = [Signs::EQ; 3];
    for (monomial, number) in premise.poly.terms() {
        let Some(place) = monomial.iter().position(|power| power.var() == var) else {
            without = without + term_sign((monomial, number), vars);
            if without == Signs::ANY {
                return Signs::ANY;
            }
            continue;
        };
        let sum = if monomial[place].exponent() % 2 == 0 { &mut even } else { &mut odd };
        *sum = *sum + term_sign((&monomial[..place], number), vars) * monomial_sign(&monomial[place + 1..], vars);
    }
    let allowed = |sign: Signs, sum: Signs| if sum & premise.signs == Signs::NONE { Signs::NONE } else { sign };
    allowed(Signs::LT, without + even + -odd) | allowed(Signs::EQ, without) | allowed(Signs::GT, without + even + odd)
}

/// One monomial of `p + t q`: its signs, and its coefficients in `p` and `q`.
pub struct Row<'a>(Signs, &'a Int, &'a Int);

impl Row<'_> {
    /// Compares the `t` at which the rows vanish. Both must be in `q`.
    fn compare_roots(&self, other: &Row) -> Ordering {
        let order = (other.1 * self.2).cmp(&(self.1 * other.2));
        if self.2.is_negative() == other.2.is_negative() { order } else { order.reverse() }
    }
}

/// DeduceSign: the signs of `poly`, if adding a multiple of the premise makes all its terms agree in sign. What
/// [`polynomial_sign`] finds may be left out. `rows` is room to work in.
pub fn deduce_sign<'a>(poly: &'a Poly, premise: &'a Atom, vars: VarSigns, rows: &mut Vec<Row<'a>>) -> Signs {
    const ZERO: &Int = &Int::ZERO;
    let term = |poly: &'a Poly, index: usize| (index < poly.len()).then(|| poly.term_at(index));
    let (mut own, mut other) = (0, 0);
    rows.clear();
    loop {
        let (monomial, a, b) = match (term(poly, own), term(&premise.poly, other)) {
            (None, None) => break,
            (Some((left, a)), Some((right, b))) => match left.cmp(right) {
                Ordering::Greater => (left, a, ZERO),
                Ordering::Equal => (left, a, b),
                Ordering::Less => (right, ZERO, b),
            },
            (Some((left, a)), None) => (left, a, ZERO),
            (None, Some((right, b))) => (right, ZERO, b),
        };
        // A term of unknown sign must cancel, and that takes one in each polynomial unless `t` is zero.
        let signs = monomial_sign(monomial, vars);
        if Signs::NE.is_subset(signs) && (a.is_zero() || b.is_zero()) {
            return Signs::ANY;
        }
        (own, other) = (own + usize::from(!a.is_zero()), other + usize::from(!b.is_zero()));
        rows.push(Row(signs, a, b));
    }
    // As `p = (p + t q) + t (-q)`, the premise is one more row.
    rows.push(Row(-premise.signs, ZERO, const { &Int::ONE }));
    signs_on_side(rows, Sign::Positive) & signs_on_side(rows, Sign::Negative)
}

/// FindIntervals: the `t` for which no row has the sign opposite to `side`, and the signs of the sum at one of them.
fn signs_on_side(rows: &[Row], side: Sign) -> Signs {
    // The rows that bound `t` most tightly.
    let (mut low, mut high) = (None::<&Row>, None::<&Row>);
    for row @ &Row(signs, a, b) in rows {
        for (sign, wanted) in [(Sign::Positive, side), (Sign::Negative, -side)] {
            if !signs.contains(sign) {
                continue;
            } else if b.is_zero() {
                if a.sign() != wanted {
                    return Signs::ANY;
                }
                continue;
            }
            let (end, inward) =
                if b.sign() == wanted { (&mut low, Ordering::Greater) } else { (&mut high, Ordering::Less) };
            if end.is_none_or(|end| row.compare_roots(end) == inward) {
                *end = Some(row);
            }
        }
    }
    // An interior `t` keeps every strict row strict. If there is just one `t`, the rows with that root vanish.
    let only = match low.zip(high).map(|(low, high)| low.compare_roots(high)) {
        Some(Ordering::Greater) => return Signs::ANY,
        Some(Ordering::Equal) => low,
        _ => None,
    };
    let mut sum = Signs::EQ;
    for row @ &Row(signs, _, b) in rows {
        if signs != Signs::EQ && (b.is_zero() || only.is_none_or(|only| row.compare_roots(only).is_ne())) {
            sum = sum + (Signs::from(side) | signs & Signs::EQ);
        }
    }
    sum
}
