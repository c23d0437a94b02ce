//! Dense polynomials in one variable over the integers.

use super::monomial::{Power, Var, total_degree};
use super::sparse::{Poly, Terms};
use crate::number::{Field, Int, Rational, Sign};
use alloc::vec::Vec;
use core::ops::{Add, Mul, Sub};

/// Coefficients, lowest first. Invariant: the last is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct UPoly(Vec<Int>);

impl UPoly {
    pub fn new(mut coefficients: Vec<Int>) -> UPoly {
        while coefficients.last().is_some_and(Int::is_zero) {
            coefficients.pop();
        }
        UPoly(coefficients)
    }

    /// Reads a polynomial that has at most one variable.
    pub fn from_poly(poly: &Poly) -> UPoly {
        debug_assert!(poly.vars().len() <= 1);
        let mut coefficients = vec![Int::ZERO; poly.total_degree() as usize + 1];
        poly.terms().for_each(|(monomial, n)| coefficients[total_degree(monomial) as usize] = n.clone());
        UPoly::new(coefficients)
    }

    pub fn to_poly(&self, var: Var) -> Poly {
        let mut terms = Terms::with_capacity(self.0.len());
        for (exponent, n) in self.0.iter().enumerate().rev() {
            terms.push((exponent > 0).then(|| Power::new(var, exponent as u32)), n.clone());
        }
        terms.finish()
    }

    pub(super) fn from_residues(field: Field, residues: &[u32]) -> UPoly {
        UPoly::new(residues.iter().map(|&a| field.balanced(a)).collect())
    }

    pub(super) fn residues(&self, field: Field) -> Vec<u32> {
        super::modular::trimmed(self.0.iter().map(|n| field.reduce(n)).collect())
    }

    pub fn coefficients(&self) -> &[Int] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree; zero for the zero polynomial too.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn leading(&self) -> &Int {
        self.0.last().unwrap_or(const { &Int::ZERO })
    }

    /// The bits of the largest coefficient.
    pub fn height(&self) -> u64 {
        self.0.iter().map(Int::bits).max().unwrap_or(0)
    }

    pub fn map(&self, replace: impl Fn(&Int) -> Int) -> UPoly {
        UPoly::new(self.0.iter().map(replace).collect())
    }

    /// Primitive, with a positive leading coefficient.
    pub fn normalized(&self) -> UPoly {
        let content = Int::gcd_of(self.0.iter());
        let content = if self.leading().is_negative() { -content } else { content };
        self.map(|n| n.div_floor(&content))
    }

    pub fn sign_at(&self, value: &Rational) -> Sign {
        let (mut sum, mut power) = (Int::ZERO, Int::ONE);
        for n in self.0.iter().rev() {
            sum = &sum * value.numer() + n * &power;
            power = &power * value.denom();
        }
        sum.sign()
    }

    /// The quotient and the remainder by a monic divisor, with balanced residues for coefficients.
    pub(super) fn div_rem_modulo(&self, divisor: &UPoly, modulus: &Int) -> (UPoly, UPoly) {
        let (mut rest, degree) = (self.0.clone(), divisor.degree());
        for top in (degree..rest.len()).rev() {
            rest[top] = rest[top].balanced_residue(modulus);
            let factor = -&rest[top];
            rest[top - degree..top].iter_mut().zip(&divisor.0).for_each(|(sum, n)| sum.add_product(&factor, n));
        }
        let quotient = rest.split_off(degree.min(rest.len()));
        (UPoly::new(quotient), UPoly(rest).map(|n| n.balanced_residue(modulus)))
    }

    fn combine(&self, other: &UPoly, update: fn(&mut Int, &Int)) -> UPoly {
        let mut result = self.0.clone();
        result.resize(self.0.len().max(other.0.len()), Int::ZERO);
        result.iter_mut().zip(&other.0).for_each(|(a, b)| update(a, b));
        UPoly::new(result)
    }
}

impl Add for &UPoly {
    type Output = UPoly;
    fn add(self, other: &UPoly) -> UPoly {
        self.combine(other, |a, b| *a += b)
    }
}

impl Sub for &UPoly {
    type Output = UPoly;
    fn sub(self, other: &UPoly) -> UPoly {
        self.combine(other, |a, b| *a -= b)
    }
}

impl Mul for &UPoly {
    type Output = UPoly;
    fn mul(self, other: &UPoly) -> UPoly {
        let mut product = vec![Int::ZERO; self.0.len().strict_add(other.0.len())];
        for (offset, a) in self.0.iter().enumerate().filter(|term| !term.1.is_zero()) {
            product[offset..].iter_mut().zip(&other.0).for_each(|(sum, b)| sum.add_product(a, b));
        }
        UPoly::new(product)
    }
}

crate::number::by_value!(UPoly: Add add, Sub sub, Mul mul);
