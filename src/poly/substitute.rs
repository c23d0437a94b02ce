//! Substitution and evaluation.

use super::linear::without;
use super::monomial::{Var, exponent_of};
use super::sparse::{Poly, Terms};
use crate::budget::{Budget, Result};
use crate::number::{Int, Interval, Rational, product_cost};
use alloc::vec::Vec;

impl Poly {
    /// `denom^d * self(var = numer / denom)`, where `d` is the degree in `var`.
    pub fn substitute_fraction(&self, var: Var, numer: &Poly, denom: &Poly, budget: &Budget) -> Result<Poly> {
        budget.spend(self.weight())?;
        let mut coefficients = self.coefficients(var);
        let mut value = coefficients.pop().unwrap_or_else(Poly::zero);
        let mut power = Poly::one();
        for coefficient in coefficients.iter().rev() {
            power = power.times(denom, budget)?;
            value = value.times(numer, budget)? + coefficient.times(&power, budget)?;
        }
        Ok(value)
    }

    pub fn substitute(&self, var: Var, value: &Poly, budget: &Budget) -> Result<Poly> {
        if self.contains(var) { self.substitute_fraction(var, value, &Poly::one(), budget) } else { Ok(self.clone()) }
    }

    /// `denom^d * self(var = value)`, where `d` is the degree in `var`: a positive multiple of the value.
    pub fn specialize(&self, var: Var, value: &Rational, budget: &Budget) -> Result<Poly> {
        let degree = self.degree(var);
        if degree == 0 {
            return Ok(self.clone());
        }
        let bits = u64::from(degree) * value.numer().bits().max(value.denom().bits());
        let products = self.len() as u64 * product_cost(self.height(), bits);
        budget.spend(2 * self.weight() + products + u64::from(degree) * product_cost(bits / 2, bits / 2))?;
        let mut powers: Vec<Option<Int>> = vec![None; degree as usize + 1];
        let mut terms = Terms::with_capacity(self.len());
        for (monomial, n) in self.terms() {
            let exponent = exponent_of(monomial, var);
            let power = powers[exponent as usize]
                .get_or_insert_with(|| value.numer().pow(exponent) * value.denom().pow(degree - exponent));
            terms.push(without(monomial, var), n * &*power);
        }
        Ok(terms.finish_unordered())
    }

    pub fn evaluate(&self, value_of: impl Fn(Var) -> Rational) -> Rational {
        self.terms().fold(Rational::ZERO, |sum, (monomial, n)| {
            let powers = monomial.iter().map(|power| value_of(power.var()).pow(power.exponent()));
            sum + powers.fold(Rational::from(n.clone()), |product, power| product * power)
        })
    }

    /// Encloses the values on a box.
    pub fn enclose(&self, range_of: impl Fn(Var) -> Interval) -> Interval {
        self.terms().fold(Interval::exact(0.0), |sum, (monomial, n)| {
            let powers = monomial.iter().map(|power| range_of(power.var()).pow(power.exponent()));
            sum + powers.fold(Interval::from(n), |product, power| product * power)
        })
    }
}
