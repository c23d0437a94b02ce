//! Rational functions, kept as products so that sums of fractions stay small and signs can be read off.

use crate::arrange::Arrange;
use crate::budget::{Budget, Result};
use crate::number::{Int, Rational};
use crate::numeric;
use crate::poly::{Algebra, Poly, Var};
use alloc::vec::Vec;

/// A polynomial that takes more to factor is kept whole.
const FACTORING_WORK: u64 = 3_000_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Product {
    pub number: Rational,
    /// Distinct normalized polynomials in ascending order, none constant, and no exponent zero. Zero has none.
    pub powers: Vec<(Poly, i32)>,
}

impl From<Rational> for Product {
    fn from(number: Rational) -> Product {
        Product { number, powers: Vec::new() }
    }
}

impl From<i64> for Product {
    fn from(number: i64) -> Product {
        Rational::from(number).into()
    }
}

impl From<&Poly> for Product {
    fn from(poly: &Poly) -> Product {
        if poly.is_zero() {
            return 0.into();
        }
        let monomial = poly.monomial_content();
        let rest = poly.over_monomial(&monomial).normalized();
        let number = poly.leading_number().div_floor(rest.leading_number());
        let vars = monomial.iter().map(|power| (Poly::var(power.var()), power.exponent() as i32));
        Product::new(number.into(), vars.chain([(rest, 1)]).collect())
    }
}

impl Product {
    /// The polynomials are normalized, but may repeat or be 1.
    pub fn new(number: Rational, mut unsorted: Vec<(Poly, i32)>) -> Product {
        unsorted.arrange();
        let mut powers: Vec<(Poly, i32)> = Vec::new();
        for (poly, exponent) in unsorted {
            match powers.last_mut() {
                Some(last) if last.0 == poly => last.1 += exponent,
                _ => powers.push((poly, exponent)),
            }
        }
        powers.retain(|(poly, exponent)| *exponent != 0 && !poly.is_constant() && !number.is_zero());
        Product { number, powers }
    }

    pub fn var(var: Var) -> Product {
        (&Poly::var(var)).into()
    }

    pub fn is_zero(&self) -> bool {
        self.number.is_zero()
    }

    pub fn times(&self, other: &Product) -> Product {
        Product::new(&self.number * &other.number, [&self.powers[..], &other.powers].concat())
    }

    /// `divisor` is not zero.
    pub fn over(&self, divisor: &Product) -> Product {
        self.times(&divisor.pow(-1))
    }

    pub fn negated(&self) -> Product {
        Product { number: -&self.number, powers: self.powers.clone() }
    }

    /// Zero has no negative powers.
    pub fn pow(&self, exponent: i32) -> Product {
        let number = self.number.pow(exponent.unsigned_abs());
        let powers = self.powers.iter().map(|(poly, own)| (poly.clone(), own * exponent)).collect();
        Product::new(if exponent < 0 { &Rational::ONE / &number } else { number }, powers)
    }

    pub fn exponent(&self, factor: &Poly) -> i32 {
        self.powers.iter().find(|power| power.0 == *factor).map_or(0, |power| power.1)
    }

    /// In ascending order.
    pub fn vars(&self) -> Vec<Var> {
        let mut vars: Vec<Var> = self.powers.iter().flat_map(|power| power.0.vars()).collect();
        vars.arrange();
        vars.dedup();
        vars
    }

    /// The numerator and the denominator, multiplied out.
    pub fn fraction(&self, budget: &Budget) -> Result<[Poly; 2]> {
        let mut sides = [self.number.numer(), self.number.denom()].map(|number| Poly::constant(number.clone()));
        for (poly, exponent) in &self.powers {
            let side = &mut sides[usize::from(*exponent < 0)];
            *side = side.times(&poly.pow(exponent.unsigned_abs(), budget)?, budget)?;
        }
        Ok(sides)
    }

    /// The greatest product that leaves each term a polynomial with whole coefficients.
    pub fn common(terms: &[Product]) -> Product {
        let mut powers: Vec<(Poly, i32)> = Vec::new();
        let terms = || terms.iter().filter(|term| !term.is_zero());
        for (poly, _) in terms().flat_map(|term| &term.powers) {
            if powers.iter().all(|known| known.0 != *poly) {
                powers.push((poly.clone(), terms().map(|term| term.exponent(poly)).min().unwrap_or(0)));
            }
        }
        let denom = terms().fold(Int::ONE, |denom, term| denom.lcm(term.number.denom()));
        Product::new(Rational::new(Int::ONE, denom), powers)
    }

    pub fn sum(terms: &[Product], budget: &Budget) -> Result<Product> {
        let (common, mut rest) = (Product::common(terms), Vec::new());
        for term in terms {
            let [numer, _] = term.over(&common).fraction(budget)?;
            budget.spend(200 + numer.weight())?;
            rest.push(numer);
        }
        Ok(common.times(&(&Poly::sum(rest)).into()))
    }

    /// With each factor replaced. `None` if a divisor became zero.
    pub fn mapped(&self, image: &dyn Fn(&Poly) -> Result<Product>) -> Result<Option<Product>> {
        let mut product = Product::from(self.number.clone());
        for (poly, exponent) in &self.powers {
            let image = image(poly)?;
            if image.is_zero() && *exponent < 0 {
                return Ok(None);
            }
            product = product.times(&image.pow(*exponent));
        }
        Ok(Some(product))
    }

    /// With irreducible factors, as far as they are cheap to find.
    pub fn factored(&self, algebra: &Algebra) -> Result<Product> {
        let mut powers = Vec::new();
        for (poly, exponent) in &self.powers {
            match algebra.try_factors(poly, FACTORING_WORK)? {
                Some(factors) => {
                    powers.extend(factors.powers.iter().map(|(factor, own)| (factor.clone(), *own as i32 * exponent)));
                }
                None => powers.push((poly.clone(), *exponent)),
            }
        }
        Ok(Product::new(self.number.clone(), powers))
    }

    pub fn renamed(&self, rename: &dyn Fn(Var) -> Var) -> Product {
        let image = |(poly, exponent): &(Poly, i32)| Product::from(&poly.rename(rename)).pow(*exponent);
        self.powers.iter().fold(self.number.clone().into(), |product: Product, power| product.times(&image(power)))
    }

    /// `poly`, with the `k`th power of `var` replaced by `power(k)`.
    pub fn with_powers(poly: &Poly, var: Var, power: &dyn Fn(i32) -> Product, budget: &Budget) -> Result<Product> {
        let coefficients = poly.coefficients(var);
        let terms: Vec<Product> = coefficients.iter().zip(0..).map(|(own, k)| power(k).times(&own.into())).collect();
        Product::sum(&terms, budget)
    }

    /// `poly` with values for some variables. The values use none of those, and are defined.
    pub fn substituted(poly: &Poly, values: &[(Var, Product)], budget: &Budget) -> Result<Product> {
        let (mut numer, mut denom) = (poly.clone(), Product::from(1));
        for (var, value) in values {
            let below = Product::common(&[value.clone(), 1.into()]);
            let [above, expanded] = value.fraction(budget)?;
            denom = denom.over(&below.pow(numer.degree(*var) as i32));
            numer = numer.substitute_fraction(*var, &above, &expanded, budget)?;
        }
        Ok(Product::from(&numer).over(&denom))
    }

    pub fn value(&self, point: &[f64]) -> f64 {
        let power = |(poly, exponent): &(Poly, i32)| numeric::power(numeric::value(poly, point), *exponent);
        self.powers.iter().map(power).product::<f64>() * self.number.to_f64()
    }
}
