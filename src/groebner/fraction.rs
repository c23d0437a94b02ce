//! Functions of the parameters on a segment: polynomials modulo its equations, over products of its leading factors.

use alloc::vec::Vec;

use super::Segment;
use super::basis::Reducer;
use super::ring::Ring;
use crate::budget::{Budget, Result, Stop};
use crate::number::{Int, Rational};
use crate::poly::Poly;

/// `scale * poly * product of factor^power`, over the segment's leading factors. Powers may be negative.
#[derive(Clone)]
pub(super) struct Fraction {
    scale: Rational,
    pub poly: Poly,
    pub powers: Vec<i32>,
}

impl Fraction {
    pub fn is_zero(&self) -> bool {
        self.poly.is_zero()
    }

    pub fn negated(&self) -> Fraction {
        Fraction { poly: -&self.poly, ..self.clone() }
    }
}

pub(super) struct Fractions<'a> {
    factors: &'a [Poly],
    equations: Option<Reducer>,
    pub budget: &'a Budget,
}

impl<'a> Fractions<'a> {
    /// Only the variables of the segment and of `others` may occur later.
    pub fn new(segment: &'a Segment, others: &[Poly], budget: &'a Budget) -> Result<Self> {
        let mut fractions = Fractions { factors: &segment.leading_factors, equations: None, budget };
        if !segment.vanishing.is_empty() {
            let polys = segment.vanishing.iter().chain(&segment.basis).chain(others);
            let parameters = polys.flat_map(Poly::vars).filter(|var| !segment.unknowns.contains(var));
            let ring = Ring::new(&[], &parameters.map(Poly::var).collect::<Vec<Poly>>());
            fractions.equations = Some(Reducer::new(&segment.vanishing, ring, budget)?);
        }
        Ok(fractions)
    }

    pub fn integer(&self, value: i64) -> Fraction {
        Fraction { scale: Rational::from(1), poly: Poly::constant(value.into()), powers: vec![0; self.factors.len()] }
    }

    pub fn of(&self, poly: &Poly) -> Result<Fraction> {
        self.reduced(Fraction { poly: poly.clone(), ..self.integer(1) })
    }

    /// The reciprocal of a leading coefficient.
    pub fn reciprocal(&self, poly: &Poly) -> Result<Fraction> {
        let mut fraction = Fraction { poly: poly.clone(), ..self.integer(1) };
        self.pull_out_factors(&mut fraction)?;
        let number =
            fraction.poly.as_constant().ok_or(Stop::Internal("a leading coefficient has an unknown factor"))?;
        Ok(Fraction {
            scale: Rational::new(Int::ONE, number.abs()),
            poly: Poly::constant((number.sign() as i64).into()),
            powers: fraction.powers.iter().map(|power| -power).collect(),
        })
    }

    fn pull_out_factors(&self, fraction: &mut Fraction) -> Result<()> {
        for (factor, power) in self.factors.iter().zip(&mut fraction.powers) {
            while let Some(quotient) = fraction.poly.divide(factor, self.budget)? {
                fraction.poly = quotient;
                *power += 1;
            }
        }
        Ok(())
    }

    fn reduced(&self, mut fraction: Fraction) -> Result<Fraction> {
        if fraction.is_zero() {
            return Ok(self.integer(0));
        }
        self.pull_out_factors(&mut fraction)?;
        let multiplier;
        if let Some(equations) = &self.equations {
            (fraction.poly, multiplier) = equations.remainder(&fraction.poly, self.budget)?;
        } else {
            self.budget.spend(3 * fraction.poly.weight())?;
            let content = fraction.poly.content();
            (fraction.poly, multiplier) = (fraction.poly.unscale(&content), Rational::new(Int::ONE, content));
        }
        fraction.scale = &fraction.scale / &multiplier;
        Ok(if fraction.is_zero() { self.integer(0) } else { fraction })
    }

    /// The sum of the products.
    pub fn dot(&self, pairs: &mut dyn Iterator<Item = (&Fraction, &Fraction)>) -> Result<Fraction> {
        let mut products = Vec::new();
        for (a, b) in pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero()) {
            let bits = a.scale.bits() + b.scale.bits();
            self.budget.spend(200 + 40 * crate::number::product_cost(bits, bits))?;
            let powers = a.powers.iter().zip(&b.powers).map(|(a, b)| a + b).collect();
            products.push(Fraction { scale: &a.scale * &b.scale, poly: a.poly.times(&b.poly, self.budget)?, powers });
        }
        self.budget.spend(50)?;
        if products.len() <= 1 {
            return self.reduced(products.pop().unwrap_or_else(|| self.integer(0)));
        }
        let lowest = |index: usize| products.iter().map(|product| product.powers[index]).min().unwrap_or(0);
        let powers: Vec<i32> = (0..self.factors.len()).map(lowest).collect();
        let numer = Int::gcd_of(products.iter().map(|product| product.scale.numer()));
        let denom = products.iter().fold(Int::ONE, |lcm, product| lcm.lcm(product.scale.denom()));
        let mut summands = Vec::new();
        for product in &products {
            let number = product.scale.numer().div_floor(&numer) * denom.div_floor(product.scale.denom());
            let mut cofactor = Poly::constant(number);
            for ((factor, own), common) in self.factors.iter().zip(&product.powers).zip(&powers) {
                if own > common {
                    cofactor = cofactor.times(&factor.pow((own - common) as u32, self.budget)?, self.budget)?;
                }
            }
            summands.push(product.poly.times(&cofactor, self.budget)?);
        }
        self.reduced(Fraction { scale: Rational::new(numer, denom), poly: Poly::sum(summands), powers })
    }

    /// A polynomial with the fraction's sign all over the segment.
    pub fn sign_poly(&self, fraction: &Fraction) -> Result<Poly> {
        let odd = self.factors.iter().zip(&fraction.powers).filter(|entry| entry.1 % 2 != 0).map(|entry| entry.0);
        Poly::product(odd.chain([&fraction.poly]), self.budget)
    }
}
