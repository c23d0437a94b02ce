//! Signs that can be seen at a glance. `realqe/verify` sees all of these too, so they need no step in a proof.

use super::product::Product;
use super::step::Expr;
use crate::formula::{Atom, Formula};
use crate::number::{Sign, Signs};
use crate::poly::{Poly, Var};
use alloc::vec::Vec;

#[derive(Clone, Default)]
pub struct Facts(pub Vec<Atom>);

impl Facts {
    pub fn add(&mut self, poly: &Poly, signs: Signs) {
        self.0.extend(Formula::atom(poly.clone(), signs).as_atom().cloned());
    }

    fn stated(&self, poly: &Poly) -> Signs {
        let normalized = poly.normalized();
        let signs = self.0.iter().filter(|atom| atom.poly == normalized).fold(Signs::ANY, |all, atom| all & atom.signs);
        if poly.leading_sign() == Sign::Negative { -signs } else { signs }
    }

    pub fn of_var(&self, var: Var) -> Signs {
        self.stated(&Poly::var(var))
    }

    /// From the signs of its terms.
    pub fn by_terms(&self, poly: &Poly) -> Signs {
        let vars: Vec<(Var, Signs)> = poly.vars().map(|var| (var, self.of_var(var))).collect();
        let of_var = |var: Var| vars.iter().find(|known| known.0 == var).map_or(Signs::ANY, |known| known.1);
        let mut total = Signs::EQ;
        for (monomial, number) in poly.terms() {
            let factors = monomial.iter().map(|power| of_var(power.var()).pow(power.exponent()));
            total = total + factors.fold(number.sign().into(), |product: Signs, factor| product * factor);
        }
        total
    }

    pub fn of(&self, poly: &Poly) -> Signs {
        self.stated(poly) & self.by_terms(poly)
    }

    /// Where it is defined.
    pub fn of_product(&self, product: &Product) -> Signs {
        let powers = product.powers.iter().map(|(poly, exponent)| self.of(poly).pow(exponent.unsigned_abs()));
        powers.fold(product.number.sign().into(), |product: Signs, factor| product * factor)
    }

    /// With negative factors turned round.
    pub fn shown(&self, product: &Product) -> Expr {
        let (mut number, mut factors) = (product.number.clone(), Vec::new());
        for (poly, exponent) in &product.powers {
            let signs = self.of(poly);
            // Of `b - a` and `a - b`, the latter is as people write it.
            let is_backwards = poly.len() == 2 && poly.term_at(1).1.is_negative() && !poly.term_at(1).0.is_empty();
            let is_turned = signs.is_subset(Signs::LE) || signs.contains(Sign::Negative) && is_backwards;
            if is_turned && exponent % 2 != 0 {
                number = -&number;
            }
            factors.push((if is_turned { -poly } else { poly.clone() }.into(), *exponent));
        }
        Expr::product(number, factors)
    }
}

/// Whether the signs are all weakly the same.
pub fn is_one_sided(signs: Signs) -> bool {
    signs.is_subset(Signs::GE) || signs.is_subset(Signs::LE)
}
