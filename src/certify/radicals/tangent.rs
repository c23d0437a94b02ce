//! Replaces each summand with radicals by a rational [bound](super::bound), and proves what is left. Summands that a
//! symmetry takes to each other get the images of one bound.

use super::bound::Lemma;
use super::fit::{Fit, Shape, Subject};
use super::{Summand, common_power};
use crate::arrange::Arrange;
use crate::budget::Result;
use crate::certify::argument::{Argument, Goal};
use crate::certify::product::Product;
use crate::certify::step::{Claim, Expr, Step};
use crate::certify::symmetry::{Permutation, Symmetry};
use crate::number::{Int, Signs};
use crate::poly::{Poly, Var};
use alloc::vec::Vec;

const MOST_DEGREE: u32 = 4;
const MOST_EXPONENT: u32 = 12;

/// A summand of one evident sign. Its magnitude is `coefficient * radicals`, whose `exponent`th power is `power`.
#[derive(Clone)]
struct Term {
    is_positive: bool,
    magnitude: Summand,
    exponent: u32,
    power: Product,
}

impl Term {
    fn new(is_positive: bool, magnitude: Summand, exponent: u32, argument: &Argument) -> Result<Option<Term>> {
        if exponent == u32::MAX {
            return Ok(None);
        }
        let power = argument.with_low_powers(&magnitude.whole().pow(exponent as i32))?;
        let power = power.filter(|power| argument.radicals_in(&power.vars()).is_empty());
        Ok(power.map(|power| Term { is_positive, magnitude, exponent, power }))
    }

    fn is_image(&self, of: &Term, permutation: &Permutation) -> bool {
        (self.is_positive, self.exponent) == (of.is_positive, of.exponent)
            && self.power == of.power.renamed(&|var| permutation.of(var))
    }

    fn signed(&self, product: &Product) -> Product {
        if self.is_positive { product.clone() } else { product.negated() }
    }
}

/// Terms that the symmetry takes to each other, each with a permutation that takes the first to it.
type Orbit<'a> = Vec<(&'a Term, &'a Permutation)>;

pub fn show(argument: &mut Argument, goal: &Goal, summands: &[Summand], samples: &[Vec<f64>]) -> Result<bool> {
    let Some(terms) = signed_terms(argument, summands, samples)? else { return Ok(false) };
    let (hypotheses, vars) = argument.bearing_on(&argument.base_vars(&goal.poly.vars().collect::<Vec<_>>()));
    let has_image = |term, permutation: &_| terms.iter().any(|other| other.is_image(term, permutation));
    let keeps = |own: &Permutation| own.keeps_all(&hypotheses) && terms.iter().all(|term| has_image(term, own));
    argument.budget().spend(goal.poly.weight() * 100)?;
    let symmetry = Symmetry::find(&vars, &keeps);
    let group = symmetry.permutations();
    // The others are measured against a term that the symmetry fixes, at best one that is alone on its side.
    let mut pivots: Vec<&Term> = terms.iter().filter(|term| group.iter().all(|own| term.is_image(term, own))).collect();
    pivots.retain(|term| argument.facts.of_product(&term.magnitude.coefficient).is_subset(Signs::GE));
    pivots.arrange_by_key(|pivot| {
        (
            terms.iter().filter(|term| term.is_positive == pivot.is_positive).count(),
            pivot.magnitude.radicals.powers.len(),
        )
    });
    let mut unit = None;
    for pivot in pivots {
        if argument.settle_all(&pivot.magnitude.whole(), true)? {
            unit = Some(&pivot.magnitude);
            break;
        }
    }
    let one = Summand { coefficient: 1.into(), radicals: 1.into() };
    let (unit, mut ratios) = (unit.unwrap_or(&one), Vec::new());
    for Term { is_positive, magnitude, .. } in &terms {
        let radicals = magnitude.radicals.over(&unit.radicals);
        let exponent = argument.clearing_exponent(&radicals);
        let ratio = Summand { coefficient: magnitude.coefficient.over(&unit.coefficient), radicals };
        let Some(ratio) = Term::new(*is_positive, ratio, exponent, argument)? else { return Ok(false) };
        ratios.push(ratio);
    }
    let mut orbits: Vec<Orbit> = Vec::new();
    for term in &ratios {
        let from = |orbit: &Orbit| group.iter().find(|own| term.is_image(orbit[0].0, own));
        match orbits.iter().enumerate().find_map(|(place, orbit)| Some((place, from(orbit)?))) {
            Some((place, permutation)) => orbits[place].push((term, permutation)),
            None => orbits.push(vec![(term, &group[0])]),
        }
    }
    let times = goal.beside.times(&unit.whole());
    let vars = vars.into_iter().filter(|&var| argument.facts.of_var(var).is_subset(Signs::GE)).collect();
    Plan { goal, times, orbits, symmetry, group: &group, vars, samples }.search(argument)
}

/// A coefficient that changes sign is split into its positive and its negative terms.
fn signed_terms(argument: &mut Argument, summands: &[Summand], samples: &[Vec<f64>]) -> Result<Option<Vec<Term>>> {
    let exponent = common_power(summands.iter().map(|own| argument.clearing_exponent(&own.radicals)));
    let mut terms = Vec::new();
    for summand in summands {
        let mut coefficients = vec![summand.coefficient.clone()];
        let seems_signed = summand.seems(1.0, samples) || summand.seems(-1.0, samples);
        if !(seems_signed && argument.settle_all(&summand.coefficient, false)?) {
            let [whole, _] = summand.coefficient.fraction(argument.budget())?;
            let above = whole.map_numbers(|_, number| number.clone().max(Int::ZERO));
            coefficients = [&whole - &above, above].iter().filter(|own| !own.is_zero()).map(Product::from).collect();
        }
        for coefficient in coefficients {
            let is_positive = match argument.facts.of_product(&coefficient) {
                signs if signs.is_subset(Signs::GE) => true,
                signs if signs.is_subset(Signs::LE) => false,
                _ => return Ok(None),
            };
            if exponent > MOST_EXPONENT || !argument.facts.of_product(&summand.radicals).is_subset(Signs::GE) {
                return Ok(None);
            }
            let coefficient = if is_positive { coefficient } else { coefficient.negated() };
            let magnitude = Summand { coefficient, radicals: summand.radicals.clone() };
            terms.push(Term::new(is_positive, magnitude, exponent, argument)?);
        }
    }
    Ok(terms.into_iter().collect())
}

/// The degree of a quotient of forms.
fn degree(product: &Product) -> Option<i32> {
    let own = |(poly, exponent): &(Poly, i32)| poly.is_homogeneous().then(|| poly.total_degree() as i32 * exponent);
    product.powers.iter().map(own).sum()
}

struct Plan<'a> {
    goal: &'a Goal<'a>,
    /// The goal is this times the sum of the terms.
    times: Product,
    orbits: Vec<Orbit<'a>>,
    symmetry: Symmetry,
    group: &'a [Permutation],
    /// Those that an `L` may use.
    vars: Vec<Var>,
    samples: &'a [Vec<f64>],
}

/// For an orbit's first term: `L` is `factor * fit.ratio`.
#[derive(Clone)]
struct Choice {
    factor: Product,
    fit: Fit,
}

impl Plan<'_> {
    /// By how much the inequality holds, and the negative terms as a share of the positive ones.
    fn slack(&self, point: &[f64]) -> [f64; 2] {
        let terms = self.orbits.iter().flatten().map(|(term, _)| term.signed(&term.magnitude.whole()).value(point));
        let (sum, size) = terms.fold((0.0, 0.0), |(sum, size), value: f64| (sum + value, size + value.abs()));
        [sum.max(0.0) + 1e-13 * size, (size - sum) / (size + sum)]
    }

    /// The orbit's terms, over `factor` and its images, as numbers.
    fn subject(&self, orbit: &Orbit, factor: &Product, slacks: &[[f64; 2]]) -> Subject<'_> {
        let first = orbit[0].0;
        let stabiliser = self.group.iter().filter(|own| first.is_image(first, own)).collect();
        let (exponent, is_lower) = (first.exponent, first.is_positive);
        let mut subject = Subject { rows: Vec::new(), exponent, is_lower, stabiliser, group: self.group };
        for (sample, (point, &[slack, needed])) in self.samples.iter().zip(slacks).enumerate() {
            for (term, permutation) in orbit {
                let moved: Vec<f64> = (0..point.len()).map(|var| point[permutation.of(var as Var) as usize]).collect();
                let weight = factor.value(&moved);
                subject.add(sample, moved, term.magnitude.whole().value(point) / weight, needed, weight / slack);
            }
        }
        subject
    }

    /// Tries ever higher degrees for `L`. It is fitted to the whole term, or to its radicals alone.
    fn search(&self, argument: &mut Argument) -> Result<bool> {
        let budget = argument.budget();
        let slacks: Vec<[f64; 2]> = self.samples.iter().map(|point| self.slack(point)).collect();
        let irrational: Vec<&Orbit> = self.orbits.iter().filter(|orbit| orbit[0].0.exponent > 1).collect();
        let mut subjects = Vec::new();
        for (place, orbit) in irrational.iter().enumerate() {
            let first = orbit[0].0;
            for factor in [1.into(), first.magnitude.coefficient.clone()] {
                let own = degree(&first.power.over(&factor.pow(first.exponent as i32)));
                let is_whole = own.is_some_and(|own| own % first.exponent as i32 == 0);
                if factor == 1.into() || is_whole && !factor.powers.is_empty() {
                    budget.spend(600 * (self.samples.len() * orbit.len()) as u64)?;
                    let excess = own.filter(|_| is_whole).map_or(0, |own| own / first.exponent as i32);
                    subjects.push((place, self.subject(orbit, &factor, &slacks), factor, excess, is_whole));
                }
            }
        }
        let mut choices: Vec<Vec<Choice>> = vec![Vec::new(); irrational.len()];
        let mut tried: Vec<Vec<Product>> = Vec::new();
        for (degree, is_exact) in (0..=MOST_DEGREE).flat_map(|degree| [(degree, true), (degree, false)]) {
            for (place, subject, factor, excess, is_form) in &subjects {
                let degrees = [degree + excess.max(&0).unsigned_abs(), degree + excess.min(&0).unsigned_abs()];
                if degrees[0].max(degrees[1]) <= MOST_DEGREE && (is_exact || !is_form && (1..3).contains(&degree)) {
                    let fits =
                        subject.fits(&Shape { vars: &self.vars, degrees, is_exact }, self.samples.len(), budget)?;
                    choices[*place].extend(fits.into_iter().map(|fit| Choice { factor: factor.clone(), fit }));
                }
            }
            // First the simplest that keeps within its share of the slack, and then the closest.
            for share in [1.0 / irrational.len() as f64, 0.0] {
                let pick = |own: &Vec<Choice>| {
                    let closest = own.iter().min_by(|a, b| a.fit.worst.total_cmp(&b.fit.worst));
                    own.iter().find(|choice| choice.fit.worst <= share).or(closest).cloned()
                };
                let Some(picked) = choices.iter().map(pick).collect::<Option<Vec<Choice>>>() else { break };
                let loss = |sample: usize| picked.iter().map(|choice| choice.fit.losses[sample]).sum::<f64>();
                let key: Vec<Product> = picked.iter().map(|choice| choice.fit.ratio.times(&choice.factor)).collect();
                if (0..self.samples.len()).all(|sample| loss(sample) <= 1.0 + 1e-6) && !tried.contains(&key) {
                    if argument.attempt(&mut |inner| self.carry_out(inner, &picked))? {
                        return Ok(true);
                    }
                    tried.push(key);
                }
            }
        }
        Ok(false)
    }

    fn carry_out(&self, argument: &mut Argument, picked: &[Choice]) -> Result<bool> {
        let (mut picked, rotations) = (picked.iter(), self.symmetry.rotations());
        let (mut rest, mut shown, mut of) = (Vec::new(), Vec::new(), Vec::new());
        for orbit in &self.orbits {
            let first = orbit[0].0;
            let choice = if first.exponent > 1 { picked.next() } else { None };
            // In three variables or fewer, an orbit of that size is always one of rotations.
            let is_cyclic = orbit.len() == rotations.vars.len() && (orbit.len() <= 3 || !self.symmetry.is_full);
            let mut lemmas = Vec::new();
            for (term, permutation) in orbit {
                let Some(Choice { factor, fit }) = choice else {
                    rest.push(term.signed(&term.power));
                    shown.push(argument.facts.shown(&term.signed(&term.power)));
                    continue;
                };
                let touching = factor.times(&fit.ratio).factored(argument.algebra)?.renamed(&|var| permutation.of(var));
                let Some(lemma) =
                    fit.bound.lemma(&term.magnitude.whole(), term.exponent, &term.power, &touching, argument)?
                else {
                    return Ok(false);
                };
                rest.push(term.signed(&lemma.value));
                lemmas.push(lemma);
            }
            for Lemma { claim, equals, .. } in lemmas.into_iter().take(if is_cyclic { 1 } else { orbit.len() }) {
                let cyclic = if is_cyclic { rotations.clone() } else { Symmetry::default() };
                let bound = claim.sides[usize::from(first.is_positive)].clone().orbit(&cyclic);
                shown.push(bound.scaled(if first.is_positive { 1 } else { -1 }.into()));
                of.push(argument.steps.len());
                argument.steps.push(Step::Identity { claim, equals, cyclic: cyclic.vars, is_tangent: true });
            }
        }
        let rest = Product::sum(&rest, argument.budget())?;
        if !argument.show(&Claim::sign_of(Expr::sum(shown), self.goal.claim.signs), &rest)? {
            return Ok(false);
        }
        of.push(argument.steps.len() - 1);
        argument.steps.push(Step::Sum { claim: self.goal.claim.clone(), of, times: argument.facts.shown(&self.times) });
        Ok(true)
    }
}
