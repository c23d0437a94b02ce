//! Rational bounds on an `n`th root `t`, which touch it where a chosen `L` equals it. For a square root, AM-GM gives
//! `t <= (L + t^2/L)/2`, `t >= (3L - L^3/t^2)/2` and `t >= 2Lt^2/(t^2 + L^2)`. Where the `L` of several roots sum to 1,
//! the first two add up to Cauchy-Schwarz and Hölder. The loss is about `(t - L)^2`, so a rough `L` will do.

use crate::budget::Result;
use crate::certify::argument::Argument;
use crate::certify::product::Product;
use crate::certify::step::{Claim, Expr};
use crate::number::{Rational, Sign, Signs};
use crate::numeric::power;

/// In the order above.
#[derive(Clone, Copy, PartialEq)]
pub enum Bound {
    Above,
    Below,
    /// Closer than `Below`, but each root brings a denominator of its own.
    Harmonic,
}

/// That a root is above or below `value`, since their difference `equals` a square times a term that is not negative.
pub struct Lemma {
    pub claim: Claim,
    pub equals: Expr,
    pub value: Product,
}

fn fraction(numer: i32, denom: i32) -> Rational {
    Rational::new(i64::from(numer).into(), i64::from(denom).into())
}

impl Bound {
    /// The bound's distance from `t`.
    pub fn loss(self, t: f64, l: f64, n: u32) -> f64 {
        let cofactor = |u: f64, v: f64, degree: u32| {
            (0..=degree).map(|k| f64::from(k + 1) * power(u, k as i32) * power(v, (degree - k) as i32)).sum::<f64>()
        };
        let (count, exponent) = (f64::from(n), n as i32);
        let rest = match self {
            _ if t == l => 0.0,
            Bound::Above => cofactor(l, t, n - 2) / (count * power(l, exponent - 1)),
            Bound::Below => cofactor(t, l, n - 1) / (count * power(t, exponent)),
            Bound::Harmonic => t * cofactor(t, l, n - 2) / ((count - 1.0) * power(t, exponent) + power(l, exponent)),
        };
        (t - l) * (t - l) * rest
    }

    /// For `root`, whose `exponent`th power is `power`, and with `touching` for `L`. `None` if a sign is not shown.
    pub fn lemma(
        self,
        root: &Product,
        exponent: u32,
        power: &Product,
        touching: &Product,
        argument: &mut Argument,
    ) -> Result<Option<Lemma>> {
        // What `t` and `L` share and may be zero is taken out of both.
        let mut shared = Product::common(&[root.clone(), touching.clone()]);
        shared.powers.retain(|(poly, exponent)| *exponent > 0 && argument.facts.of(poly).contains(Sign::Zero));
        shared.number = if argument.facts.of_product(&shared).is_subset(Signs::GE) { 1 } else { -1 }.into();
        let n = exponent as i32;
        let (t, l, power) = (root.over(&shared), touching.over(&shared), power.over(&shared.pow(n)));
        let divisor = if self == Bound::Below { &t } else { &l };
        let is_signed = argument.settle_all(divisor, true)? && argument.settle_all(&l, false)?;
        let (facts, budget) = (&argument.facts, argument.budget());
        let are_non_negative = [&t, &l, &shared].iter().all(|own| facts.of_product(own).is_subset(Signs::GE));
        if !is_signed || !are_non_negative || facts.of_product(divisor) != Signs::GT {
            return Ok(None);
        }
        let shown = |product: &Product| facts.shown(product);
        let shown_sum = |summands: &[Product]| Expr::sum(summands.iter().map(shown).collect());
        let scaled = |product: &Product, numer: i32, denom: i32| product.times(&fraction(numer, denom).into());
        let cofactor = |u: &Product, v: &Product, degree: i32| {
            Expr::sum((0..=degree).map(|k| shown(&scaled(&u.pow(k).times(&v.pow(degree - k)), k + 1, 1))).collect())
        };
        let two_parts = |parts: [Product; 2]| {
            let parts = parts.map(|part| shared.times(&part));
            Ok((Product::sum(&parts, budget)?, shown_sum(&parts)))
        };
        let ((value, bound), rest) = match self {
            Bound::Above => (
                two_parts([scaled(&l, n - 1, n), scaled(&power.over(&l.pow(n - 1)), 1, n)])?,
                cofactor(&l, &t, n - 2).times(&shown(&scaled(&l.pow(1 - n), 1, n))),
            ),
            Bound::Below => (
                two_parts([scaled(&l, n + 1, n), scaled(&l.pow(n + 1).over(&power), -1, n)])?,
                cofactor(&t, &l, n - 1).times(&shown(&scaled(&power.pow(-1), 1, n))),
            ),
            Bound::Harmonic => {
                let (above, below) = (scaled(&touching.times(&power), n, 1), [scaled(&power, n - 1, 1), l.pow(n)]);
                let over = shown_sum(&below).pow(-1);
                let bound = (above.over(&Product::sum(&below, budget)?), shown(&above).times(&over));
                (bound, cofactor(&t, &l, n - 2).times(&shown(&t)).times(&over))
            }
        };
        let sides = if self == Bound::Above { [bound, shown(root)] } else { [shown(root), bound] };
        let equals = shown(&shared).times(&shown(&t).minus(&shown(&l)).pow(2)).times(&rest);
        Ok(Some(Lemma { claim: Claim { sides, signs: Signs::GE }, equals, value }))
    }
}
