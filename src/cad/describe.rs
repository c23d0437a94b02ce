//! Solution formulas of plain atoms, learnt from samples. The smallest formula that fits the signs at the samples
//! so far is compared with the oracle on every cell; cells where it errs become samples. Polynomials are added until
//! signs tell true samples from false ones (after Brown 1999). Each round adds a sign vector, so this ends.

use super::evaluate::Node;
use super::separate::{separator, thresholds};
use super::tree::{Oracle, Space, Verdict, visit_cells};
use crate::algebraic::Point;
use crate::budget::{Result, Stop};
use crate::cover::smallest_formula;
use crate::formula::Formula;
use crate::number::Sign;
use crate::poly::{Algebra, Poly};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// The least work given to the search for a shorter formula, about 20 ms.
const IMPROVEMENT_WORK: u64 = 4_000_000;

pub struct Learner<'a> {
    oracle: &'a dyn Oracle,
    space: Space,
    columns: Vec<Poly>,
    samples: Vec<Sample>,
    started_at: u64,
    algebra: &'a Algebra,
}

struct Sample {
    point: Point,
    truth: bool,
    /// The signs of the first so many columns.
    signs: Vec<Sign>,
}

impl<'a> Learner<'a> {
    pub fn new(oracle: &'a dyn Oracle, space: Space, samples: Vec<(Point, bool)>, algebra: &'a Algebra) -> Self {
        let samples = samples.into_iter().map(|(point, truth)| Sample { point, truth, signs: Vec::new() }).collect();
        Learner { oracle, space, columns: Vec::new(), samples, started_at: algebra.budget.done(), algebra }
    }

    pub fn correct_formula(&mut self, columns: &[Poly]) -> Result<Formula> {
        self.formula_below(usize::MAX, columns)?.ok_or(Stop::Internal("no formula was found"))
    }

    /// Tries for fewer atoms with `extra` polynomials and some that are derived from those in use.
    pub fn improve(&mut self, formula: Formula, mut extra: Vec<Poly>) -> Result<Formula> {
        let (algebra, atoms) = (self.algebra, formula.atom_count());
        if atoms <= 1 {
            return Ok(formula);
        }
        let work = IMPROVEMENT_WORK * atoms.min(12) as u64 / 2 + 2 * (algebra.budget.done() - self.started_at);
        let shorter = algebra.budget.within(work, || {
            for poly in formula.polys() {
                for var in poly.vars() {
                    for derived in [Poly::var(var), poly.derivative(var), poly.leading_coefficient(var)] {
                        extra.extend(algebra.projection_factors(&derived)?.polys().cloned());
                    }
                }
            }
            self.formula_below(atoms, &extra)
        })?;
        Ok(shorter.flatten().unwrap_or(formula))
    }

    /// A correct formula with fewer than `limit` atoms, unless the samples already call for that many.
    pub fn formula_below(&mut self, limit: usize, columns: &[Poly]) -> Result<Option<Formula>> {
        for poly in columns {
            self.add_column(poly)?;
        }
        for round in 1.. {
            self.resolve_conflicts()?;
            let guess = self.fit()?;
            if guess.atom_count() >= limit {
                break;
            }
            if self.check(&guess, 4 * round)? {
                return Ok(Some(guess));
            }
        }
        Ok(None)
    }

    fn add_column(&mut self, poly: &Poly) -> Result<()> {
        let poly = poly.normalized();
        if !poly.is_constant() && !self.columns.contains(&poly) {
            self.columns.extend(
                thresholds(&poly, self.algebra)?.into_iter().filter(|t| !self.columns.contains(t)).collect::<Vec<_>>(),
            );
            self.columns.push(poly);
        }
        Ok(())
    }

    fn resolve_conflicts(&mut self) -> Result<()> {
        loop {
            for sample in &mut self.samples {
                for poly in &self.columns[sample.signs.len()..] {
                    sample.signs.push(sample.point.sign_of(poly, self.algebra)?);
                }
            }
            self.algebra.budget.spend(self.samples.len() as u64 * (20 + self.columns.len() as u64))?;
            // Samples come in the order of the walk, so the closest pair has the most telling divider.
            let mut latest: BTreeMap<&[Sign], usize> = BTreeMap::new();
            let pairs = self
                .samples
                .iter()
                .enumerate()
                .filter_map(|(index, sample)| Some((latest.insert(&sample.signs, index)?, index)));
            let conflicts = pairs.filter(|&(a, b)| self.samples[a].truth != self.samples[b].truth);
            let Some((a, b)) = conflicts.min_by_key(|(a, b)| b - a) else { return Ok(()) };
            let points = [&self.samples[a].point, &self.samples[b].point];
            let divider =
                self.oracle.divider(points, self.algebra)?.ok_or(Stop::Internal("two cells were not told apart"))?;
            let poly = separator(&divider, points, self.algebra)?;
            self.add_column(&poly)?;
        }
    }

    fn fit(&self) -> Result<Formula> {
        let rows = |truth: bool| -> Vec<Vec<Sign>> {
            self.samples.iter().filter(|sample| sample.truth == truth).map(|sample| sample.signs.clone()).collect()
        };
        let cost = |poly: &Poly| poly.len() as u32 * (2 + poly.total_degree() + (poly.height() / 4) as u32);
        let costs: Vec<u32> = self.columns.iter().map(cost).collect();
        let expression = smallest_formula(&rows(true), &rows(false), &costs, &self.algebra.budget)?;
        Ok(expression.formula(&|column, signs| Formula::atom(self.columns[column].clone(), signs)))
    }

    /// Whether `guess` agrees with the oracle everywhere. The walk ends early after `patience` errors.
    fn check(&mut self, guess: &Formula, patience: usize) -> Result<bool> {
        let both = Both { oracle: self.oracle, guess: Node::compile(guess, [true; 2], self.algebra)? };
        let (mut met, mut errors) = (Vec::new(), 0);
        let note = &mut |point, agrees: bool| {
            met.push((point, agrees));
            errors += usize::from(!agrees);
            errors < patience
        };
        visit_cells(&both, &self.space, note, self.algebra)?;
        for (point, agrees) in met {
            let truth = both.guess.truth(&point, self.algebra)? == Some(agrees);
            if !agrees || self.samples.len() < MAX_AGREEING_SAMPLES {
                self.samples.push(Sample { point, truth, signs: Vec::new() });
            }
        }
        Ok(errors == 0)
    }
}

/// Samples where a guess was right still spare later rounds, but each one costs a sign for every column.
const MAX_AGREEING_SAMPLES: usize = 3000;

/// True where the guess agrees with the oracle.
struct Both<'a> {
    oracle: &'a dyn Oracle,
    guess: Node,
}

impl Oracle for Both<'_> {
    fn judge(&self, point: &Point, algebra: &Algebra) -> Result<Option<Verdict>> {
        let Some(mut verdict) = self.oracle.judge(point, algebra)? else { return Ok(None) };
        if let Some(truth) = verdict.truth {
            let Some(guessed) = self.guess.truth(point, algebra)? else { return Ok(None) };
            self.guess.explain(point, &mut verdict.reason, algebra)?;
            verdict.truth = Some(guessed == truth);
        }
        Ok(Some(verdict))
    }
}
