//! The irreducible curves of a formula, and the abscissas at which their arrangement can change.

use super::{X, Y};
use crate::algebraic::Point;
use crate::budget::Result;
use crate::formula::Formula;
use crate::number::{Rational, Sign};
use crate::poly::{Algebra, Poly};
use alloc::vec::Vec;

pub struct Curves {
    /// The distinct irreducible factors of the formula's polynomials. None vanishes on a whole vertical line unless
    /// it is free of `Y`.
    pub polys: Vec<Poly>,
    formula: Formula,
    /// The atoms' polynomials in ascending order, and each as a product of `polys`.
    atoms: Vec<Poly>,
    products: Vec<Product>,
}

struct Product {
    sign: Sign,
    powers: Vec<(usize, u32)>,
}

impl Curves {
    /// `formula` has no quantifiers, and no variables but `X` and `Y`.
    pub fn new(formula: &Formula, algebra: &Algebra) -> Result<Curves> {
        let (atoms, mut polys, mut products) = (formula.polys(), Vec::new(), Vec::new());
        for atom in &atoms {
            let (factors, mut powers) = (algebra.factors(atom)?, Vec::new());
            for (factor, exponent) in &factors.powers {
                algebra.budget.spend(polys.len() as u64)?;
                let index = polys.iter().position(|known| known == factor).unwrap_or_else(|| {
                    polys.push(factor.clone());
                    polys.len() - 1
                });
                powers.push((index, *exponent));
            }
            products.push(Product { sign: factors.sign, powers });
        }
        Ok(Curves { polys, formula: formula.clone(), atoms, products })
    }

    /// The formula's truth where `polys` have these signs.
    pub(super) fn holds(&self, signs: &[Sign]) -> bool {
        self.formula.holds_when(&mut |atom| atom.signs.contains(self.sign_of(&atom.poly, signs)))
    }

    /// Whether the signs that are not zero decide the formula, so that it is constant around the point.
    pub(super) fn is_settled_by(&self, signs: &[Sign]) -> bool {
        let guessing = |guess: bool| {
            self.formula.holds_when(&mut |atom| match self.sign_of(&atom.poly, signs) {
                Sign::Zero => guess,
                sign => atom.signs.contains(sign),
            })
        };
        guessing(true) == guessing(false)
    }

    fn sign_of(&self, atom: &Poly, signs: &[Sign]) -> Sign {
        let product = &self.products[self.atoms.partition_point(|other| other < atom)];
        product.powers.iter().fold(product.sign, |sign, &(index, exponent)| sign * signs[index].pow(exponent))
    }

    pub(super) fn is_singular(&self, curve: usize, point: &Point, algebra: &Algebra) -> Result<bool> {
        let is_flat = |var| Ok(point.sign_of(&self.polys[curve].derivative(var), algebra)? == Sign::Zero);
        Ok(is_flat(Y)? && is_flat(X)?)
    }

    /// Irreducible polynomials in `X`. Between their roots, the arcs that lie between `levels` meet neither each
    /// other nor a level. Leading coefficients are not needed: an arc crosses a level before it can escape.
    pub(super) fn projection(&self, levels: [&Rational; 4], algebra: &Algebra) -> Result<Vec<Poly>> {
        let mut projection = Vec::new();
        let mut add = |poly: Poly| -> Result<()> {
            if !poly.is_constant() {
                projection.extend(algebra.factors(&poly)?.polys().cloned());
            }
            Ok(())
        };
        for (index, poly) in self.polys.iter().enumerate() {
            if !poly.contains(Y) {
                add(poly.clone())?;
                continue;
            }
            add(algebra.discriminant(poly, Y)?)?;
            for level in levels {
                add(poly.specialize(Y, level, &algebra.budget)?)?;
            }
            for other in self.polys[..index].iter().filter(|other| other.contains(Y)) {
                add(algebra.resultant(poly, other, Y)?)?;
            }
        }
        Ok(projection)
    }
}

/// A polynomial in `X` that vanishes below every common zero of the two. It is zero if they share a curve.
pub(super) fn shadow(a: &Poly, b: &Poly, algebra: &Algebra) -> Result<Poly> {
    match [a, b].into_iter().find(|poly| !poly.contains(Y)) {
        Some(poly) => Ok(poly.clone()),
        None => algebra.resultant(a, b, Y),
    }
}
