//! Polynomials in `X` and `Y` over the field that a formula's constants generate.

use super::{X, Y};
use crate::algebraic::Point;
use crate::budget::Result;
use crate::constants::Constants;
use crate::number::{Interval, Sign};
use crate::poly::{Algebra, Poly, Power, Var, exponent_of};
use alloc::vec::Vec;
use num_integer::gcd;

/// Up to this degree a polynomial is cheap whatever its shape. Beyond it, its few terms must be put to use.
pub(super) const LOW_DEGREE: u32 = 8;
/// Beyond this degree, a polynomial in `X` is factored only once one of its roots is needed.
const MAX_DEGREE_FACTORED: u32 = 64;

/// The constants are the base of every tower, and their variables are below `X`.
#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub constants: &'a Constants,
    pub algebra: &'a Algebra,
}

/// The total degree, in which constants do not count.
pub fn degree(poly: &Poly) -> u32 {
    poly.terms().map(|(monomial, _)| exponent_of(monomial, X) + exponent_of(monomial, Y)).max().unwrap_or(0)
}

pub fn varies(poly: &Poly) -> bool {
    poly.main_var() >= Some(X)
}

pub fn has_constants(poly: &Poly) -> bool {
    poly.vars().next().is_some_and(|lowest| lowest < X)
}

/// The distinct monomials in the variables from `X` up, each with its coefficient in the constants.
pub fn collected(poly: &Poly) -> Vec<(Vec<Power>, Poly)> {
    let mut groups: Vec<(Vec<Power>, Poly)> = Vec::new();
    for (monomial, number) in poly.terms() {
        let (varying, constant) = monomial.split_at(monomial.partition_point(|power| power.var() >= X));
        let term = Poly::term(constant, number.clone());
        match groups.last_mut().filter(|group| group.0 == varying) {
            Some(group) => group.1 = &group.1 + &term,
            None => groups.push((varying.to_vec(), term)),
        }
    }
    groups
}

impl Field<'_> {
    pub fn base(&self) -> &Point {
        self.constants.point()
    }

    pub fn is_zero(&self, poly: &Poly) -> Result<bool> {
        if has_constants(poly) { self.base().nullifies(poly, self.algebra) } else { Ok(poly.is_zero()) }
    }

    /// Encloses a polynomial in the constants, times `2^exponent`.
    pub(super) fn enclose(&self, poly: &Poly, exponent: i64) -> Interval {
        let term = |(monomial, number): (&[Power], _)| {
            let value = |power: &Power| self.base().up_to(Some(power.var())).range().pow(power.exponent());
            monomial.iter().fold(Interval::dyadic(number, exponent), |product, power| product * value(power))
        };
        poly.terms().map(term).reduce(|sum, term| sum + term).unwrap_or(Interval::exact(0.0))
    }

    /// A positive multiple of `poly` in which no coefficient is zero in disguise.
    pub fn tidy(&self, poly: &Poly) -> Result<Poly> {
        if !has_constants(poly) {
            return Ok(poly.clone());
        }
        let mut terms = Vec::new();
        for (monomial, coefficient) in collected(&self.constants.reduce(poly, self.algebra)?) {
            if self.base().sign_of(&coefficient, self.algebra)? != Sign::Zero {
                terms.push(coefficient.times_term(&monomial, &1.into()));
            }
        }
        Ok(Poly::sum(terms).primitive())
    }

    /// The gcd of two tidy polynomials in `var`, up to a factor that is free of `var`.
    fn loose_gcd(&self, a: &Poly, b: &Poly, var: Var) -> Result<Poly> {
        let (a, b) = if a.degree(var) >= b.degree(var) { (a, b) } else { (b, a) };
        for j in 0..b.degree(var) {
            let member = self.algebra.subresultant(a, b, var, j)?;
            if !self.is_zero(&member.coefficient(var, j))? {
                return if j == 0 { Ok(Poly::one()) } else { self.tidy(&member) };
            }
        }
        Ok(b.clone())
    }

    /// The factor that is free of `Y`, and the rest, each up to a constant.
    pub fn split_content(&self, poly: &Poly) -> Result<[Poly; 2]> {
        let mut content = poly.leading_coefficient(Y);
        for coefficient in poly.coefficients(Y).iter().filter(|coefficient| !coefficient.is_zero()) {
            if varies(&content) && *coefficient != content {
                content = self.loose_gcd(&content, coefficient, X)?;
            }
        }
        if !varies(&content) {
            return Ok([Poly::one(), poly.clone()]);
        }
        let rest = self.tidy(&poly.pseudo_divide(&content, X, &self.algebra.budget)?.0)?;
        Ok([content, rest])
    }

    /// The common factor that has the main variable of `a`, up to a constant. Both are tidy.
    pub fn gcd(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        if !a.contains(Y) {
            return self.loose_gcd(a, b, X);
        }
        if !b.contains(Y) || self.eliminate(a, b)?.is_some() {
            return Ok(Poly::one());
        }
        let [_, common] = self.split_content(&self.loose_gcd(a, b, Y)?)?;
        Ok(common)
    }

    /// `a / b` up to a constant. If `b` has `Y`, then `a` has no factor that is free of `Y`.
    pub fn quotient(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        let var = if b.contains(Y) { Y } else { X };
        let multiple = self.tidy(&a.pseudo_divide(b, var, &self.algebra.budget)?.0)?;
        let [_, rest] = if var == Y { self.split_content(&multiple)? } else { [Poly::one(), multiple] };
        Ok(rest)
    }

    /// Polynomials in `X`, one of which vanishes below each common zero of the curve and `other`, apart from the
    /// pieces of the curve on which `other` vanishes throughout.
    pub fn shadow(&self, curve: &Poly, other: &Poly) -> Result<Vec<Poly>> {
        let other = self.tidy(other)?;
        if !varies(&other) {
            return Ok(Vec::new());
        }
        if let Some(upright) = [curve, &other].into_iter().find(|poly| !poly.contains(Y)) {
            return self.split(upright);
        }
        let Some(polys) = self.eliminate(curve, &other)? else {
            let rest = self.quotient(curve, &self.gcd(curve, &other)?)?;
            return if varies(&rest) { self.shadow(&rest, &other) } else { Ok(Vec::new()) };
        };
        Ok(polys.iter().map(|poly| self.split(poly)).collect::<Result<Vec<_>>>()?.concat())
    }

    /// Polynomials in `X`, one of which vanishes wherever the square-free curve has a repeated root above it.
    pub fn critical(&self, curve: &Poly) -> Result<Vec<Poly>> {
        if curve.degree(Y) > LOW_DEGREE {
            return self.shadow(curve, &curve.derivative(Y));
        }
        self.split(&self.algebra.discriminant(curve, Y)?)
    }

    /// Polynomials with the same roots as one in `X`: its factors, where they are cheap. None if it is zero.
    pub fn split(&self, poly: &Poly) -> Result<Vec<Poly>> {
        let poly = self.tidy(poly)?;
        if !varies(&poly) {
            return Ok(Vec::new());
        }
        let lowest = exponent_of(&poly.monomial_content(), X);
        if lowest > 0 {
            let rest = self.split(&poly.over_monomial(&[Power::new(X, lowest)]))?;
            return Ok([vec![Poly::var(X)], rest].concat());
        }
        if poly.degree(X) == 1 || poly.degree(X) > MAX_DEGREE_FACTORED || has_constants(&poly) {
            return Ok(vec![poly.normalized()]);
        }
        Ok(self.algebra.factors(&poly)?.polys().cloned().collect())
    }

    /// Polynomials with the zeros of the resultant in `Y`, or `None` if that is zero. For `x^100 + y^100` the resultant
    /// itself would be a huge power, so monomial factors and common factors of the exponents come off first.
    fn eliminate(&self, a: &Poly, b: &Poly) -> Result<Option<Vec<Poly>>> {
        let mut polys = Vec::new();
        if a.degree(Y).max(b.degree(Y)) <= LOW_DEGREE {
            polys.push(self.algebra.resultant(a, b, Y)?);
        } else {
            let monomial: Vec<Power> = b.monomial_content().into_iter().filter(|power| power.var() >= X).collect();
            polys
                .extend(monomial.iter().map(|power| if power.var() == X { Poly::var(X) } else { a.coefficient(Y, 0) }));
            let rest = b.over_monomial(&monomial);
            polys.push(if rest.contains(Y) { self.deflated_resultant(a, &rest)? } else { rest });
        }
        for poly in &polys {
            if self.is_zero(poly)? {
                return Ok(None);
            }
        }
        Ok(Some(polys))
    }

    fn deflated_resultant(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        let step_of = |var| gcd(a.exponent_step(var), b.exponent_step(var)).max(1);
        let steps = [step_of(X), step_of(Y)];
        let rescale = |poly: &Poly, change: fn(u32, u32) -> u32| {
            poly.map_powers(|power| match power.var().checked_sub(X) {
                Some(axis) => Power::new(power.var(), change(power.exponent(), steps[axis as usize])),
                None => power,
            })
        };
        let [a, b] = [a, b].map(|poly| rescale(poly, |exponent, step| exponent / step));
        let resultant = match (as_binomial(&a), as_binomial(&b)) {
            // With coprime exponents, y^m = p and y^n = q have a common root exactly if p^n = q^m.
            (Some([lead_a, rest_a]), Some([lead_b, rest_b])) => {
                let (m, n, budget) = (a.degree(Y), b.degree(Y), &self.algebra.budget);
                let side = |rest: &Poly, power, lead: &Poly, other| {
                    (-rest).pow(power, budget)?.times(&lead.pow(other, budget)?, budget)
                };
                side(&rest_a, n, &lead_b, m)? - side(&rest_b, m, &lead_a, n)?
            }
            _ => self.algebra.resultant(&a, &b, Y)?,
        };
        Ok(rescale(&resultant, |exponent, step| exponent * step))
    }
}

/// `[a, b]` if the polynomial is `a*Y^n + b`.
pub(super) fn as_binomial(poly: &Poly) -> Option<[Poly; 2]> {
    let rest = poly.reductum(Y);
    (poly.contains(Y) && !rest.contains(Y)).then(|| [poly.leading_coefficient(Y), rest])
}
