//! Finds a quotient of polynomials with small positive coefficients that is close to a root where an inequality is
//! tight. It is linearised least squares (Sanathanan and Koerner 1963), reweighted towards the worst points, and rounded.

use super::bound::Bound;
use crate::budget::{Budget, Result};
use crate::certify::product::Product;
use crate::certify::squares::monomials;
use crate::certify::symmetry::Permutation;
use crate::number::Int;
use crate::numeric::{Column, dot, fraction_near, non_negative_fit, value};
use crate::poly::{Poly, Var};
use alloc::vec::Vec;

const ROUNDS: usize = 4;
/// The greatest coefficients that are tried.
const HEIGHTS: [u32; 17] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 19, 23, 28, 36];
/// A fit that loses this many times the slack is not kept.
const HOPELESS: f64 = 1.001;

/// One term of an orbit at one sample, seen as the orbit's first term at a permuted point.
pub struct Row {
    sample: usize,
    point: Vec<f64>,
    root: f64,
    /// What `L` should be. Where there is slack, a lower bound need not reach the root.
    aim: f64,
    /// What turns a loss into a share of the sample's slack.
    price: f64,
}

pub struct Subject<'a> {
    pub rows: Vec<Row>,
    pub exponent: u32,
    pub is_lower: bool,
    /// The numerator is fixed by these, and the denominator by the whole group, so that the orbit shares it.
    pub stabiliser: Vec<&'a Permutation>,
    pub group: &'a [Permutation],
}

pub struct Shape<'a> {
    pub vars: &'a [Var],
    /// Of the numerator and the denominator.
    pub degrees: [u32; 2],
    pub is_exact: bool,
}

#[derive(Clone)]
pub struct Fit {
    pub ratio: Product,
    pub bound: Bound,
    /// For each sample, the share of its slack that the orbit's bounds lose.
    pub losses: Vec<f64>,
    pub worst: f64,
}

/// A polynomial, and its value in each row.
#[derive(Clone)]
struct Tabled {
    poly: Poly,
    values: Vec<f64>,
}

fn orbit_sum(poly: &Poly, group: &mut dyn Iterator<Item = &Permutation>) -> Poly {
    Poly::sum(group.map(|permutation| poly.rename(|var| permutation.of(var)))).primitive()
}

impl Subject<'_> {
    /// `needed` is the share of the positive terms that makes up for the negative ones.
    pub fn add(&mut self, sample: usize, point: Vec<f64>, root: f64, needed: f64, price: f64) {
        if root.is_finite() && price.is_finite() {
            self.rows.push(Row { sample, point, root, aim: if self.is_lower { root * needed } else { root }, price });
        }
    }

    fn tabled(&self, poly: Poly, budget: &Budget) -> Result<Tabled> {
        budget.spend(self.rows.len() as u64 * (2 + 3 * poly.len() as u64))?;
        Ok(Tabled { values: self.rows.iter().map(|row| value(&poly, &row.point)).collect(), poly })
    }

    /// From the simplest to the closest, each closer than the one before.
    pub fn fits(&self, shape: &Shape, samples: usize, budget: &Budget) -> Result<Vec<Fit>> {
        let mut bases: [Vec<Tabled>; 2] = Default::default();
        for (side, basis) in bases.iter_mut().enumerate() {
            for monomial in monomials(shape.vars, shape.degrees[side], shape.is_exact).unwrap_or_default() {
                let poly = match side {
                    0 => orbit_sum(&monomial, &mut self.stabiliser.iter().copied()),
                    _ => orbit_sum(&monomial, &mut self.group.iter()),
                };
                if basis.iter().all(|known| known.poly != poly) {
                    basis.push(self.tabled(poly, budget)?);
                }
            }
        }
        let tightness = |row: &&Row| row.root * row.price;
        let Some(anchor) = self.rows.iter().max_by(|a, b| tightness(a).total_cmp(&tightness(b))) else {
            return Ok(vec![]);
        };
        let coefficients = self.least_squares(&bases, samples, budget)?;
        let mut numers = self.roundings(&bases[0], &coefficients[..bases[0].len()], budget)?;
        numers.extend(bases[0].iter().filter(|own| own.poly.len() == 1).cloned());
        let denoms = self.roundings(&bases[1], &coefficients[bases[0].len()..], budget)?;
        let bounds: &[Bound] = if self.is_lower { &[Bound::Below, Bound::Harmonic] } else { &[Bound::Above] };
        let mut fits: Vec<Fit> = Vec::new();
        for &bound in bounds {
            for numer in &numers {
                // As in the inequalities of Hölder and Cauchy-Schwarz.
                let is_summed = shape.degrees[0] == shape.degrees[1];
                let own = is_summed.then(|| self.tabled(orbit_sum(&numer.poly, &mut self.group.iter()), budget));
                for denom in own.transpose()?.iter().chain(&denoms) {
                    let ideal = anchor.root * value(&denom.poly, &anchor.point) / value(&numer.poly, &anchor.point);
                    let leeway = (0.1 / libm::sqrt(tightness(&anchor))).min(0.1);
                    let Some(scale) = fraction_near(ideal, ideal * leeway).filter(|scale| !scale.is_zero()) else {
                        continue;
                    };
                    let limit = fits.last().map_or(HOPELESS, |last| 0.8 * last.worst);
                    let losses = self.losses(bound, scale.to_f64(), [numer, denom], samples, limit, budget)?;
                    fits.extend(losses.map(|losses| {
                        let ratio = Product::from(&numer.poly).over(&(&denom.poly).into()).times(&scale.into());
                        Fit { ratio, bound, worst: losses.iter().copied().fold(0.0, f64::max), losses }
                    }));
                }
            }
        }
        Ok(fits)
    }

    /// `None` as soon as one exceeds `limit`.
    fn losses(
        &self,
        bound: Bound,
        scale: f64,
        [numer, denom]: [&Tabled; 2],
        samples: usize,
        limit: f64,
        budget: &Budget,
    ) -> Result<Option<Vec<f64>>> {
        let mut losses = vec![0.0; samples];
        budget.spend(500)?;
        for (place, row) in self.rows.iter().enumerate() {
            let touching = scale * numer.values[place] / denom.values[place];
            losses[row.sample] += row.price * bound.loss(row.root, touching, self.exponent);
            if losses[row.sample] > limit || losses[row.sample].is_nan() {
                return budget.spend(10 * place as u64).map(|()| None);
            }
        }
        budget.spend(10 * self.rows.len() as u64).map(|()| Some(losses))
    }

    /// The coefficients of both bases, with the denominator's summing to 1.
    fn least_squares(&self, bases: &[Vec<Tabled>; 2], samples: usize, budget: &Budget) -> Result<Vec<f64>> {
        let (split, count) = (bases[0].len(), self.rows.len());
        let mut coefficients = vec![1.0; split + bases[1].len()];
        let (mut emphases, bound) = (vec![1.0; samples], if self.is_lower { Bound::Below } else { Bound::Above });
        for round in 0..if coefficients.len() > 2 { ROUNDS } else { 0 } {
            let at = |side: usize, place: usize| {
                let values: Vec<f64> = bases[side].iter().map(|own| own.values[place]).collect();
                dot(&values, &coefficients[side * split..])
            };
            let mut losses = vec![0.0; samples];
            for (place, row) in self.rows.iter().enumerate().filter(|_| round > 0) {
                losses[row.sample] += row.price * bound.loss(row.root, at(0, place) / at(1, place), self.exponent);
            }
            emphases.iter_mut().zip(losses).for_each(|(own, loss)| *own *= 1.0 + (6.0 * loss).min(20.0));
            let weight = |(place, row): (usize, &Row)| {
                let weight = libm::sqrt(emphases[row.sample] * (row.price * row.root / (row.aim * row.aim)).min(1e9))
                    / at(1, place);
                if weight.is_finite() { weight } else { 0.0 }
            };
            let weights: Vec<f64> = self.rows.iter().enumerate().map(weight).collect();
            let mut columns: Vec<Column> = Vec::new();
            for (index, own) in bases.iter().flatten().enumerate() {
                let entry = |place: usize| if index < split { 1.0 } else { -self.rows[place].aim };
                columns.push((0..count).map(|at| (at, weights[at] * own.values[at] * entry(at))).collect());
                columns[index].extend((index >= split).then_some((count, 1.0)));
            }
            let mut target = vec![0.0; count + 1];
            target[count] = 1.0;
            budget.spend((4 * count * (10 + columns.len())) as u64)?;
            let (used, _) = non_negative_fit(&columns, 0, &target, budget)?;
            coefficients.fill(0.0);
            used.into_iter().for_each(|(index, weight)| coefficients[index] = weight);
        }
        Ok(coefficients)
    }

    fn roundings(&self, basis: &[Tabled], coefficients: &[f64], budget: &Budget) -> Result<Vec<Tabled>> {
        let (greatest, mut found) = (coefficients.iter().copied().fold(0.0, f64::max), Vec::<Tabled>::new());
        for height in HEIGHTS {
            let whole = |own: &f64| Int::from(libm::round(own / greatest * f64::from(height)) as i64);
            let poly = Poly::sum(basis.iter().zip(coefficients).map(|(own, number)| own.poly.scale(&whole(number))));
            if !poly.is_zero() && found.iter().all(|known| known.poly != poly.primitive()) {
                found.push(self.tabled(poly.primitive(), budget)?);
            }
        }
        Ok(found)
    }
}
