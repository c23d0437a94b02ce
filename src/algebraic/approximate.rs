//! Numerical work at a point: narrowing coordinates, and enclosing the values of polynomials.

use super::point::{Point, Root, Value};
use crate::budget::{Budget, Result};
use crate::number::{Ball, Int, Sign, product_cost};
use crate::poly::{Algebra, Poly, Power, Var};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::Range;

impl Point {
    /// Narrows the last coordinate's interval to a width of at most `2^-bits`.
    pub fn refine(&self, bits: u64, algebra: &Algebra) -> Result<()> {
        while let Some(mut root) = self.root().filter(|root| (&root.high - &root.low).bits() + bits > root.scale) {
            let extension = (bits + 3).saturating_sub(root.scale);
            (root.low, root.high, root.scale) =
                (&root.low << extension, &root.high << extension, root.scale + extension);
            let precision = (root.scale + root.guard_bits).next_multiple_of(16);
            let coefficients = self.base().enclose_coefficients(&root.poly, self.0.var, precision, algebra)?;
            if !root.narrow(&coefficients, bits, &algebra.budget)? {
                root.guard_bits = 2 * root.guard_bits + 16;
            }
            self.redefine(Value::Root(root));
        }
        Ok(())
    }

    /// Encloses the value of `poly`, in units of `2^-precision`.
    pub(super) fn enclose(&self, poly: &Poly, precision: u64, algebra: &Algebra) -> Result<Ball> {
        Evaluator { point: self, precision, algebra, powers: BTreeMap::new() }.value(poly)
    }

    /// Encloses the coefficients in `var`, in units of `2^-precision`.
    pub(super) fn enclose_coefficients(
        &self,
        poly: &Poly,
        var: Var,
        precision: u64,
        algebra: &Algebra,
    ) -> Result<Vec<Ball>> {
        let mut evaluator = Evaluator { point: self, precision, algebra, powers: BTreeMap::new() };
        poly.coefficients(var).iter().map(|coefficient| evaluator.value(coefficient)).collect()
    }

    pub(super) fn ball(&self, precision: u64, algebra: &Algebra) -> Result<Ball> {
        self.refine(precision, algebra)?;
        Ok(match self.root() {
            Some(root) => {
                let doubled = Ball { middle: &root.high + &root.low, radius: &root.high - &root.low };
                doubled.shifted(precision as i64 - root.scale as i64 - 1)
            }
            None => Ball::of_rational(&self.bounds().0, precision),
        })
    }
}

struct Evaluator<'a> {
    point: &'a Point,
    precision: u64,
    algebra: &'a Algebra,
    powers: BTreeMap<Power, Ball>,
}

impl Evaluator<'_> {
    fn value(&mut self, poly: &Poly) -> Result<Ball> {
        self.algebra.budget.spend(poly.len() as u64 * 3 * product_cost(poly.height() + 32, self.precision))?;
        self.sum(poly, 0..poly.len(), 0)
    }

    /// The sum of `terms`, which share their first `depth` powers, without those powers.
    fn sum(&mut self, poly: &Poly, mut terms: Range<usize>, depth: usize) -> Result<Ball> {
        let mut sum = Ball::default();
        while !terms.is_empty() {
            let (monomial, n) = poly.term_at(terms.start);
            let run =
                terms.clone().take_while(|&index| poly.term_at(index).0.get(depth) == monomial.get(depth)).count();
            sum += &match monomial[depth..] {
                [] => Ball::exact(n << self.precision),
                [power] if run == 1 => self.power(power)?.scaled(n),
                [power, ..] => {
                    let (inner, precision) =
                        (self.sum(poly, terms.start..terms.start + run, depth + 1)?, self.precision);
                    inner.times(self.power(power)?, precision)
                }
            };
            terms.start += run;
        }
        Ok(sum)
    }

    fn power(&mut self, power: Power) -> Result<&Ball> {
        if !self.powers.contains_key(&power) {
            let (var, exponent, precision) = (power.var(), power.exponent(), self.precision);
            let ball = if exponent == 1 {
                self.point.coordinate(var)?.ball(precision, self.algebra)?
            } else {
                let half = self.power(Power::new(var, exponent / 2))?.clone();
                self.algebra.budget.spend(5 * product_cost(half.middle.bits(), precision))?;
                half.times(self.power(Power::new(var, exponent.div_ceil(2)))?, precision)
            };
            self.powers.insert(power, ball);
        }
        Ok(&self.powers[&power])
    }
}

impl Root {
    /// Quadratic interval refinement (Abbott 2006): bracket the secant's guess ever more tightly while that
    /// works, and bisect when it does not. False if the coefficients are too coarse to reach `bits`.
    fn narrow(&mut self, coefficients: &[Ball], bits: u64, budget: &Budget) -> Result<bool> {
        let (scale, rising) = (self.scale, self.sign_at_high);
        let height = coefficients.iter().map(|ball| ball.middle.bits()).max().unwrap_or(0);
        let value_at = |x: &Int| -> Result<Ball> {
            budget.spend(coefficients.len() as u64 * 4 * product_cost(height, scale))?;
            Ok(coefficients.iter().rev().fold(Ball::default(), |value, coefficient| {
                let mut value = value.scaled(x).shifted(-(scale as i64));
                value += coefficient;
                value
            }))
        };
        let mut values = [value_at(&self.low)?.middle.abs(), value_at(&self.high)?.middle.abs()];
        let probe = |root: &mut Root, values: &mut [Int; 2], x: Int| -> Result<Option<Sign>> {
            if x <= root.low || x >= root.high {
                return Ok(None);
            }
            let value = value_at(&x)?;
            match value.sign() {
                Some(sign) if sign == rising => (root.high, values[1]) = (x, value.middle.abs()),
                Some(_) => (root.low, values[0]) = (x, value.middle.abs()),
                None => {}
            }
            Ok(value.sign())
        };
        let mut gain = 2;
        loop {
            let width = &self.high - &self.low;
            if width.bits() + bits <= scale {
                return Ok(true);
            }
            let guess = (&width * &values[0]).div_floor(&(&values[0] + &values[1] + Int::ONE)) + &self.low;
            let margin = (&width >> gain).max(Int::ONE);
            probe(self, &mut values, &guess - &margin)?;
            probe(self, &mut values, &guess + &margin)?;
            if &self.high - &self.low <= &margin << 1 {
                gain *= 2;
                continue;
            }
            gain = (gain / 2).max(2);
            // The middle may be the root itself, whose sign no precision decides.
            let (low, rest) = (self.low.clone(), &self.high - &self.low);
            let stuck = probe(self, &mut values, &low + &(&rest >> 1))?.is_none()
                && probe(self, &mut values, &low + &(&rest >> 2))?.is_none();
            if stuck && &self.high - &self.low > &width - &(&width >> 3) - Int::ONE {
                return Ok(false);
            }
        }
    }
}
