//! The points that meet some conditions: samples of them, and descents among them.

use super::{add_multiple, dot, measure, power, value};
use crate::arrange::Arrange;
use crate::budget::{Budget, Result};
use crate::formula::Atom;
use crate::number::{Random, Sign, Signs};
use crate::poly::{Poly, Var};
use alloc::vec::Vec;

/// `denom * var^index = numer`, and `var` is not negative if the index is even.
#[derive(Clone, PartialEq)]
pub struct Root {
    pub var: Var,
    pub index: u32,
    pub numer: Poly,
    pub denom: Poly,
}

/// Points are indexed by variable. Strict conditions are taken as weak, except that a positive variable stays so.
pub struct Space {
    /// The variables that are not roots, each with the signs that the conditions allow it.
    pub vars: Vec<(Var, Signs)>,
    /// Each uses only the roots before it.
    roots: Vec<Root>,
    conditions: Vec<Atom>,
    width: usize,
}

type Point = Vec<f64>;
type Function<'a> = &'a dyn Fn(&[f64]) -> f64;

/// As a share of its terms' magnitudes, a condition that is missed by this much is met.
const TOLERANCE: f64 = 1e-14;
const MOST_PROJECTIONS: usize = 30;
const MOST_STEPS: usize = 150;
/// A descent that leaves `1/FAR..FAR` is on its way to a limit.
const FAR: f64 = 1e7;

impl Space {
    /// `vars` are all the variables that will be asked for, roots or not.
    pub fn new(vars: &[Var], conditions: &[Atom], roots: Vec<Root>) -> Space {
        let mut all = vars.to_vec();
        all.extend(conditions.iter().flat_map(|atom| atom.poly.vars()));
        all.extend(roots.iter().flat_map(|root| root.numer.vars().chain(root.denom.vars()).chain([root.var])));
        all.arrange();
        all.dedup();
        let width = all.last().map_or(0, |&var| var as usize + 1);
        all.retain(|&var| roots.iter().all(|root| root.var != var));
        let signs_of = |var: Var| {
            let own = conditions.iter().filter(|atom| atom.poly == Poly::var(var));
            own.fold(Signs::ANY, |signs, atom| signs & atom.signs)
        };
        let vars: Vec<(Var, Signs)> = all.into_iter().map(|var| (var, signs_of(var))).collect();
        let is_built_in =
            |atom: &Atom| vars.iter().any(|&(var, signs)| signs == Signs::GT && atom.poly == Poly::var(var));
        let conditions = conditions.iter().filter(|atom| atom.signs != Signs::NE && !is_built_in(atom)).cloned();
        Space { conditions: conditions.collect(), vars, roots, width }
    }

    fn evaluation_work(&self) -> u64 {
        let roots = self.roots.iter().map(|root| root.numer.weight() + root.denom.weight());
        (roots.sum::<u64>() + self.conditions.iter().map(|atom| atom.poly.weight()).sum::<u64>()) / 3 + 20
    }

    /// Gives the roots their values.
    pub fn complete(&self, point: &mut [f64]) {
        for root in &self.roots {
            let (numer, magnitude) = measure(&root.numer, point);
            let radicand = if numer.abs() < TOLERANCE * magnitude { 0.0 } else { numer / value(&root.denom, point) };
            point[root.var as usize] = match root.index {
                2 => libm::sqrt(radicand),
                index if index % 2 == 0 => libm::pow(radicand, 1.0 / f64::from(index)),
                index => libm::pow(radicand.abs(), 1.0 / f64::from(index)).copysign(radicand),
            };
        }
    }

    /// Steps are relative to each coordinate's size, and multiply a positive variable.
    fn moved(&self, from: &[f64], step: &[f64]) -> Point {
        let mut point = from.to_vec();
        for (&(var, signs), &step) in self.vars.iter().zip(step) {
            let value = &mut point[var as usize];
            *value = match signs {
                Signs::GT if step < 0.0 => *value / (1.0 - step),
                Signs::GT => *value * (1.0 + step),
                _ => *value + step * (1.0 + value.abs()),
            };
            if !signs.contains(Sign::Negative) && signs != Signs::GT && value.abs() < TOLERANCE {
                *value = 0.0;
            }
        }
        self.complete(&mut point);
        point
    }

    fn step_between(&self, from: &[f64], to: &[f64]) -> Vec<f64> {
        let step_of = |&(var, signs): &(Var, Signs)| {
            let (from, to) = (from[var as usize], to[var as usize]);
            (to - from) / if signs == Signs::GT { from.min(to) } else { 1.0 + from.abs() }
        };
        self.vars.iter().map(step_of).collect()
    }

    /// The gradient without the part that the conditions block, as a very short step shows it.
    fn along_the_border(&self, gradient: Vec<f64>, point: &[f64], budget: &Budget) -> Result<Vec<f64>> {
        let rate = 1e-6 / libm::sqrt(dot(&gradient, &gradient));
        let tried = self.moved(point, &gradient.iter().map(|slope| -rate * slope).collect::<Vec<f64>>());
        let settled = if self.holds_at(&tried) { None } else { self.settled(tried, budget)? };
        Ok(settled.map_or(gradient, |near| self.step_between(point, &near).iter().map(|step| -step / rate).collect()))
    }

    /// The points a small step along each axis, and those as far the other way.
    fn neighbours(&self, point: &[f64]) -> Vec<[Point; 2]> {
        let along = |axis: usize, size: f64| {
            let mut step = vec![0.0; self.vars.len()];
            step[axis] = size;
            self.moved(point, &step)
        };
        (0..self.vars.len()).map(|axis| [along(axis, 1e-6), along(axis, -1e-6)]).collect()
    }

    pub fn holds_at(&self, point: &[f64]) -> bool {
        self.conditions.iter().all(|atom| {
            let (value, magnitude) = measure(&atom.poly, point);
            let sign = if value > 0.0 { Sign::Positive } else { Sign::Negative };
            atom.signs.contains(sign) || value.abs() <= TOLERANCE * magnitude
        })
    }

    /// A nearby point that meets the conditions, by projecting onto their tangents until they are met.
    pub fn settled(&self, mut point: Point, budget: &Budget) -> Result<Option<Point>> {
        self.complete(&mut point);
        for _ in 0..MOST_PROJECTIONS {
            budget.spend(self.evaluation_work())?;
            if !point.iter().all(|value| value.is_finite()) {
                break;
            }
            if self.holds_at(&point) {
                return Ok(Some(point));
            }
            budget.spend(2 * self.vars.len() as u64 * self.evaluation_work())?;
            let neighbours = self.neighbours(&point);
            let tangent = |atom: &Atom| {
                let here = value(&atom.poly, &point);
                (here, slopes(&|point| value(&atom.poly, point), here, &neighbours), atom.signs)
            };
            let tangents: Vec<_> = self.conditions.iter().map(tangent).collect();
            point = self.moved(&point, &shortest_step(&tangents, self.vars.len(), budget)?);
        }
        Ok(None)
    }

    /// Many lie on or near the places where inequalities are tight: where variables are equal, or far apart in size.
    pub fn samples(&self, count: usize, budget: &Budget) -> Result<Vec<Point>> {
        let (mut random, mut samples) = (Random::new(1), Vec::new());
        let mut uniform = move || f64::from(random.below(1 << 24)) / f64::from(1 << 24);
        for attempt in 0..3 * count {
            let is_scattered = attempt % 3 == 2;
            let noise = if attempt < 9 || attempt % 4 == 0 { 0.0 } else { libm::pow(10.0, -3.0 * uniform()) };
            let scale = if attempt < 20 || uniform() < 0.4 { 1.0 } else { libm::exp(5.0 * (uniform() - 0.5)) };
            let (small, other) = (libm::pow(10.0, -6.0 * uniform()), libm::exp(4.0 * (uniform() - 0.5)));
            let mut point = vec![0.0; self.width];
            for &(var, signs) in &self.vars {
                let size = match uniform() {
                    _ if attempt == 0 => 1.0,
                    _ if is_scattered => libm::exp(power(3.4 * (uniform() - 0.5), 3) + uniform() - 0.5),
                    0.55..0.72 => small,
                    0.72..0.8 => libm::pow(10.0, -6.0 * uniform()),
                    0.8.. => other,
                    _ => 1.0,
                };
                let is_negative = signs.contains(Sign::Negative) && attempt > 0 && uniform() < 0.4;
                let sign = if is_negative || !signs.contains(Sign::Positive) { -1.0 } else { 1.0 };
                point[var as usize] = sign * scale * size * (1.0 + noise * (uniform() - 0.5));
            }
            budget.spend(40 * self.vars.len() as u64)?;
            samples.extend(self.settled(point, budget)?);
            if samples.len() == count {
                break;
            }
        }
        Ok(samples)
    }

    /// Local minima with their values, least first, from the best of `samples` and from some others. One evaluation of
    /// the objective costs `work`.
    pub fn minima(
        &self,
        objective: Function,
        work: u64,
        samples: &[Point],
        starts: usize,
        budget: &Budget,
    ) -> Result<Vec<(f64, Point)>> {
        budget.spend(work * samples.len() as u64)?;
        let mut ranked: Vec<(f64, &Point)> = samples.iter().map(|point| (objective(point), point)).collect();
        ranked.retain(|start| start.0.is_finite());
        ranked.arrange_by(|a, b| a.0.total_cmp(&b.0));
        let (count, mut minima) = (starts.min(ranked.len()), Vec::new());
        for number in 0..count {
            let place = number + (ranked.len() - count) * number.pow(3) / count.pow(3);
            minima.push(self.descend(objective, work, ranked[place].1.clone(), budget)?);
        }
        minima.arrange_by(|a, b| a.0.total_cmp(&b.0));
        Ok(minima)
    }

    /// Projected gradient steps, of the length that the last change of gradient suggests (Barzilai and Borwein 1988).
    fn descend(&self, objective: Function, work: u64, mut point: Point, budget: &Budget) -> Result<(f64, Point)> {
        let (mut least, mut rate, mut last) = (objective(&point), f64::INFINITY, None::<(Vec<f64>, Vec<f64>)>);
        for _ in 0..MOST_STEPS {
            budget.spend(2 * self.vars.len() as u64 * (work + self.evaluation_work()))?;
            let gradient = self.along_the_border(slopes(objective, least, &self.neighbours(&point)), &point, budget)?;
            if let Some((step, mut change)) = last {
                add_multiple(&mut change, -1.0, &gradient);
                let curvature = -dot(&step, &change);
                rate = if curvature > 0.0 { dot(&step, &step) / curvature } else { 4.0 * rate };
            }
            let steepness = libm::sqrt(dot(&gradient, &gradient));
            rate = rate.min(2.0 / steepness);
            let next = loop {
                if !(rate * steepness > 1e-11 && rate.is_finite()) {
                    return Ok((least, point));
                }
                budget.spend(work)?;
                let step: Vec<f64> = gradient.iter().map(|slope| -rate * slope).collect();
                match self.settled(self.moved(&point, &step), budget)? {
                    Some(next) if objective(&next) < least => break next,
                    _ => rate /= 4.0,
                }
            };
            last = Some((self.step_between(&point, &next), gradient));
            (least, point) = (objective(&next), next);
            let is_far = |&(var, signs): &(Var, Signs)| {
                point[var as usize].abs() > FAR || signs == Signs::GT && point[var as usize] < 1.0 / FAR
            };
            if self.vars.iter().any(is_far) {
                break;
            }
        }
        Ok((least, point))
    }
}

/// Central differences, or one-sided ones at the edge of the function's domain.
fn slopes(function: Function, here: f64, neighbours: &[[Point; 2]]) -> Vec<f64> {
    let slope = |[after, before]: &[Point; 2]| {
        let (after, before) = (function(after), function(before));
        let estimates = [(after - before) / 2.0, after - here, here - before];
        estimates.into_iter().find(|change| change.is_finite()).unwrap_or(0.0) / 1e-6
    };
    neighbours.iter().map(slope).collect()
}

/// The shortest step after which each linear function, given by its value and slopes, has one of its signs or is
/// zero. Hildreth's method (1957) adjusts one multiplier at a time.
fn shortest_step(tangents: &[(f64, Vec<f64>, Signs)], dimension: usize, budget: &Budget) -> Result<Vec<f64>> {
    let (mut step, mut multipliers) = (vec![0.0; dimension], vec![0.0; tangents.len()]);
    for _ in 0..200 {
        budget.spend((tangents.len() * (2 + dimension)) as u64)?;
        let mut movement = 0.0;
        for ((value, slopes, signs), multiplier) in tangents.iter().zip(&mut multipliers) {
            let steepness = dot(slopes, slopes);
            let wanted: f64 = *multiplier - (value + dot(slopes, &step)) / steepness;
            let is_idle = signs.contains(if wanted < 0.0 { Sign::Positive } else { Sign::Negative });
            let change = if is_idle || !wanted.is_finite() { 0.0 } else { wanted } - *multiplier;
            add_multiple(&mut step, change, slopes);
            *multiplier += change;
            movement += change * change * steepness;
        }
        if movement <= 1e-12 * dot(&step, &step) {
            break;
        }
    }
    Ok(step)
}
