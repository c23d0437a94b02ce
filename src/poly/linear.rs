//! Operations that take one pass over the terms: sums, scaling, coefficients and derivatives.

use super::monomial::{Power, Var, exponent_of, push_product, quotient};
use super::sparse::{Poly, Terms};
use crate::number::{Int, by_value};
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::{Add, Neg, Sub};

impl Poly {
    pub fn is_homogeneous(&self) -> bool {
        let degree = self.total_degree();
        self.terms().all(|(monomial, _)| super::total_degree(monomial) == degree)
    }

    pub fn sum(polys: impl IntoIterator<Item = Poly>) -> Poly {
        let mut level: Vec<Poly> = polys.into_iter().collect();
        while level.len() > 1 {
            level = level.chunks(2).map(|pair| if let [a, b] = pair { a + b } else { pair[0].clone() }).collect();
        }
        level.pop().unwrap_or_else(Poly::zero)
    }

    /// Replaces each coefficient, given with its monomial; zeros are dropped.
    pub fn map_numbers(&self, mut replace: impl FnMut(&[Power], &Int) -> Int) -> Poly {
        let mut terms = Terms::with_capacity(self.len());
        self.terms().for_each(|(monomial, n)| terms.push(monomial.iter().copied(), replace(monomial, n)));
        terms.finish()
    }

    pub fn scale(&self, factor: &Int) -> Poly {
        if factor.is_one() { self.clone() } else { self.map_numbers(|_, n| n * factor) }
    }

    /// Divides by an integer that divides every coefficient.
    pub fn unscale(&self, divisor: &Int) -> Poly {
        if divisor.is_one() { self.clone() } else { self.map_numbers(|_, n| n.div_floor(divisor)) }
    }

    /// The non-negative greatest common divisor of the coefficients.
    pub fn content(&self) -> Int {
        Int::gcd_of(self.numbers().iter())
    }

    /// Divided by its content, which keeps its sign at every point.
    pub fn primitive(&self) -> Poly {
        self.unscale(&self.content())
    }

    /// Primitive, with a positive leading coefficient.
    pub fn normalized(&self) -> Poly {
        self.unscale(&if self.leading_number().is_negative() { -self.content() } else { self.content() })
    }

    pub fn times_term(&self, monomial: &[Power], factor: &Int) -> Poly {
        let mut terms = Terms::with_capacity(self.len());
        for (own, n) in self.terms().filter(|_| !factor.is_zero()) {
            push_product(&mut terms.powers, own, monomial);
            terms.end_term(n * factor);
        }
        terms.finish()
    }

    /// The greatest monomial that divides every term.
    pub fn monomial_content(&self) -> Vec<Power> {
        let mut common = self.terms().next_back().map_or(Vec::new(), |term| term.0.to_vec());
        for (monomial, _) in self.terms() {
            common.retain_mut(|power| {
                *power = (*power).min(Power::new(power.var(), exponent_of(monomial, power.var())));
                power.exponent() > 0
            });
        }
        common
    }

    /// The terms that `monomial` divides, divided by it.
    pub fn over_monomial(&self, monomial: &[Power]) -> Poly {
        if monomial.is_empty() {
            return self.clone();
        }
        let mut terms = Terms::with_capacity(self.len());
        for (own, n) in self.terms() {
            if let Some(rest) = quotient(own, monomial) {
                terms.push(rest, n.clone());
            }
        }
        terms.finish()
    }

    /// The coefficients of `var^0`, `var^1`, ... up to the degree.
    pub fn coefficients(&self, var: Var) -> Vec<Poly> {
        let mut parts: Vec<Terms> = (0..=self.degree(var)).map(|_| Terms::default()).collect();
        for (monomial, n) in self.terms() {
            parts[exponent_of(monomial, var) as usize].push(without(monomial, var), n.clone());
        }
        parts.into_iter().map(Terms::finish).collect()
    }

    pub fn coefficient(&self, var: Var, exponent: u32) -> Poly {
        let mut terms = Terms::default();
        for (monomial, n) in self.terms().filter(|term| exponent_of(term.0, var) == exponent) {
            terms.push(without(monomial, var), n.clone());
        }
        terms.finish()
    }

    pub fn leading_coefficient(&self, var: Var) -> Poly {
        self.coefficient(var, self.degree(var))
    }

    /// Without the terms of highest degree in `var`.
    pub fn reductum(&self, var: Var) -> Poly {
        let degree = self.degree(var);
        self.map_numbers(|monomial, n| if exponent_of(monomial, var) < degree { n.clone() } else { Int::ZERO })
    }

    /// The inverse of [`Poly::coefficients`].
    pub fn from_coefficients(var: Var, coefficients: &[Poly]) -> Poly {
        let mut terms = Terms::default();
        for (exponent, coefficient) in coefficients.iter().enumerate().rev() {
            let power = [Power::new(var, exponent as u32)];
            for (monomial, n) in coefficient.terms() {
                push_product(&mut terms.powers, monomial, &power[..exponent.min(1)]);
                terms.end_term(n.clone());
            }
        }
        terms.finish_unordered()
    }

    pub fn derivative(&self, var: Var) -> Poly {
        let scaled = self.map_numbers(|monomial, n| n * &Int::from(i64::from(exponent_of(monomial, var))));
        scaled.over_monomial(&[Power::new(var, 1)])
    }

    /// Replaces each power. The powers of one monomial must keep distinct variables.
    pub fn map_powers(&self, mut replace: impl FnMut(Power) -> Power) -> Poly {
        let mut terms = Terms::with_capacity(self.len());
        for (monomial, n) in self.terms() {
            let start = terms.powers.len();
            terms.powers.extend(monomial.iter().map(|&power| replace(power)).filter(|power| power.exponent() > 0));
            terms.powers[start..].sort_unstable_by(|a, b| b.cmp(a));
            terms.end_term(n.clone());
        }
        terms.finish_unordered()
    }

    /// The gcd of the exponents of `var`; zero if it does not occur.
    pub fn exponent_step(&self, var: Var) -> u32 {
        self.terms().fold(0, |step, (monomial, _)| num_integer::gcd(step, exponent_of(monomial, var)))
    }

    /// With `var^above` for each `var^below`, where `below` divides all its exponents.
    pub fn with_power_replaced(&self, var: Var, below: u32, above: u32) -> Poly {
        let replace = |power: Power| Power::new(var, power.exponent() / below * above);
        self.map_powers(|power| if power.var() == var { replace(power) } else { power })
    }

    /// Renames the variables; distinct ones must stay distinct.
    pub fn rename(&self, rename: impl Fn(Var) -> Var) -> Poly {
        if self.vars().all(|var| rename(var) == var) {
            return self.clone();
        }
        self.map_powers(|power| Power::new(rename(power.var()), power.exponent()))
    }

    fn merge(&self, other: &Poly, subtract: bool) -> Poly {
        let mut terms = Terms::with_capacity(self.len() + other.len());
        let (mut left, mut right) = (self.terms().peekable(), other.terms().peekable());
        loop {
            let (a, b) = (left.peek().map(|term| term.0), right.peek().map(|term| term.0));
            let (Some(monomial), order) = (a.max(b), a.cmp(&b)) else { return terms.finish() };
            let a = left.next_if(|_| order != Ordering::Less).map(|term| term.1);
            let coefficient = match (a, right.next_if(|_| order != Ordering::Greater).map(|term| term.1)) {
                (Some(a), Some(b)) if subtract => a - b,
                (Some(a), Some(b)) => a + b,
                (None, Some(b)) if subtract => -b,
                (a, b) => a.or(b).cloned().unwrap_or_default(),
            };
            terms.push(monomial.iter().copied(), coefficient);
        }
    }
}

pub(super) fn without(monomial: &[Power], var: Var) -> impl Iterator<Item = Power> {
    monomial.iter().copied().filter(move |power| power.var() != var)
}

impl Add for &Poly {
    type Output = Poly;
    fn add(self, other: &Poly) -> Poly {
        match (self.is_zero(), other.is_zero()) {
            (_, true) => self.clone(),
            (true, _) => other.clone(),
            _ => self.merge(other, false),
        }
    }
}

impl Sub for &Poly {
    type Output = Poly;
    fn sub(self, other: &Poly) -> Poly {
        if other.is_zero() { self.clone() } else { self.merge(other, true) }
    }
}

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        self.map_numbers(|_, n| -n)
    }
}

by_value!(Poly: Add add, Sub sub, Mul mul);
