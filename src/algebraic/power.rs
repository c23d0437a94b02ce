//! Powers and linear functions of one number. Their minimal polynomials follow from its own, with no factoring.

use super::point::{Root, Value};
use super::{Point, RealAlgebraic};
use crate::budget::{Budget, Result, Stop};
use crate::number::{Ball, Int, Rational, largest_prime_factor, product_cost};
use crate::poly::{Algebra, Poly, UPoly, resultant, square_free_part};

impl RealAlgebraic {
    /// The powers of a number's conjugates are the conjugates of its power, each equally often.
    pub fn pow(&self, exponent: u32, algebra: &Algebra) -> Result<RealAlgebraic> {
        if let Some(value) = self.rational() {
            return Ok(value.pow(exponent).into());
        }
        let (mut minimal, mut rest) = (self.polynomial.to_poly(0), exponent);
        // Each step lengthens the coefficients, so the dearest go first.
        while let Some(prime) = largest_prime_factor(rest) {
            minimal = square_free_part(&with_roots_raised(&minimal, prime, &algebra.budget)?, 0, &algebra.budget)?
                .normalized();
            rest /= prime;
        }
        self.image(minimal, &|end| end.pow(exponent), algebra)
    }

    /// `slope` times the number, plus `offset`.
    pub fn mapped(&self, slope: &Rational, offset: &Rational, algebra: &Algebra) -> Result<RealAlgebraic> {
        let apply = |value: &Rational| slope * value + offset;
        if self.rational().is_some() || slope.is_zero() {
            return Ok(apply(&self.low).into());
        }
        if *slope == Rational::ONE && offset.is_zero() {
            return Ok(self.clone());
        }
        let numer = (Poly::var(0).scale(offset.denom()) - Poly::constant(offset.numer().clone())).scale(slope.denom());
        let denom = Poly::constant(slope.numer() * offset.denom());
        let minimal = self.polynomial.to_poly(0).substitute_fraction(0, &numer, &denom, &algebra.budget)?.normalized();
        self.image(minimal, &apply, algebra)
    }

    /// The root of `minimal` that a function, monotone near this number, takes it to. The image of its bounds holds
    /// that root, and holds no other once the derivative has one sign there.
    fn image(&self, minimal: Poly, apply: &dyn Fn(&Rational) -> Rational, algebra: &Algebra) -> Result<RealAlgebraic> {
        let (own, polynomial) = (self.as_point(), UPoly::from_poly(&minimal));
        if let [last, lead] = polynomial.coefficients() {
            return Ok(Rational::new(-last, lead.clone()).into());
        }
        let derivative = UPoly::from_poly(&minimal.derivative(0));
        for bits in (6..).map(|doubling| 1 << doubling) {
            own.refine(bits, algebra)?;
            let (from, to) = own.bounds();
            let ends = [apply(&from), apply(&to)].map(|end| (end.numer() << bits).div_floor(end.denom()));
            let (low, high) = ((&ends[0]).min(&ends[1]) - &Int::ONE, (&ends[0]).max(&ends[1]) + &Int::ONE);
            let around = Ball { middle: &low + &high, radius: &high - &low };
            let mut slope = Ball::default();
            for coefficient in derivative.coefficients().iter().rev() {
                algebra.budget.spend(4 * product_cost(polynomial.height() + bits, bits))?;
                slope = slope.times(&around, bits + 1);
                slope += &Ball::exact(coefficient << bits);
            }
            let [low, high] = [low, high].map(|end| Rational::dyadic(&end, -(bits as i64)));
            if slope.sign().is_some() && is_tight(&low, &high) {
                return Ok(RealAlgebraic { polynomial, low, high });
            }
        }
        Err(LOST)
    }

    /// An irrational number as a point, without isolating its conjugates. Its bounds are rounded inwards to dyadic
    /// numbers, so finely that the root stays between them.
    fn as_point(&self) -> Point {
        let sign_at_high = self.polynomial.sign_at(&self.high);
        let mut scale = self.low.denom().bits().max(self.high.denom().bits());
        loop {
            let scaled = |end: &Rational| end * &Rational::dyadic(&Int::ONE, scale as i64);
            let (low, high) = (scaled(&self.low).ceil(), scaled(&self.high).floor());
            let sign_at = |end: &Int| self.polynomial.sign_at(&Rational::dyadic(end, -(scale as i64)));
            if low < high && sign_at(&high) == sign_at_high && sign_at(&low) != sign_at_high {
                let poly = self.polynomial.to_poly(0);
                let root = Root { poly, low, high, scale, sign_at_high, is_settled: true, guard_bits: 8 };
                return Point::new(Some(Point::origin()), 0, Value::Root(root));
            }
            scale *= 2;
        }
    }
}

const LOST: Stop = Stop::Internal("a number is no root of its polynomial");

fn is_tight(low: &Rational, high: &Rational) -> bool {
    high - low <= low.abs() * Rational::dyadic(&1.into(), -56)
}

/// A polynomial in the variable 0 whose roots are the `prime`th powers of those of `poly`.
fn with_roots_raised(poly: &Poly, prime: u32, budget: &Budget) -> Result<Poly> {
    let step = poly.exponent_step(0);
    if step.is_multiple_of(prime) {
        return Ok(poly.with_power_replaced(0, prime, 1));
    }
    let power = Poly::var(1) - Poly::var_power(0, prime);
    let raised = resultant(&poly.with_power_replaced(0, step, 1), &power, 0, budget)?;
    Ok(raised.rename(|_| 0).with_power_replaced(0, 1, step))
}
