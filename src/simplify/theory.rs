//! The atoms known to hold at a place in a formula, and the signs that follow from them.

use super::range::{End, Range};
use super::record::{Record, bounded_var};
use super::{Rules, linear_program, white_box};
use crate::algebraic::Point;
use crate::budget::Result;
use crate::formula::Atom;
use crate::number::{Int, Rational, Sign, Signs};
use crate::poly::{Algebra, Poly, Power, Var};
use alloc::vec::Vec;
use core::cmp::Ordering;

/// Bounds on the work for one atom, which keep the whole simplifier close to linear.
const MAX_PREMISES: usize = 12;
const MAX_PREMISES_ASKED_AGAIN: usize = 64;
const MAX_TERMS: usize = 64;
const MAX_TERMS_FOR_SIGNS_OF_VARS: usize = 12;
const MAX_DEGREE: u32 = 64;

pub struct Theory<'a> {
    pub rules: Rules,
    pub algebra: &'a Algebra,
    pub record: Record,
    /// Remembers the roots of polynomials in one variable.
    origin: Point,
}

impl<'a> Theory<'a> {
    pub fn new(rules: Rules, algebra: &'a Algebra) -> Self {
        Theory { rules, algebra, record: Record::new(), origin: Point::origin() }
    }

    pub fn mentions(&self, var: Var) -> bool {
        !self.record.about(var).premises.is_empty()
    }

    pub fn assume(&mut self, atom: &Atom) -> Result<()> {
        self.algebra.budget.spend(60 + 2 * atom.poly.weight())?;
        let (mark, poly) = (self.record.mark(), &atom.poly);
        self.record.restrict(poly, atom.signs);
        if !atom.signs.contains(Sign::Zero)
            && let Some(factors) = self.algebra.known_factors(poly)
        {
            factors.polys().filter(|&factor| factor != poly).for_each(|factor| self.record.restrict(factor, Signs::NE));
        }
        if self.rules.intervals && (2..=MAX_TERMS).contains(&poly.len()) {
            self.bound_vars(atom)?;
        }
        self.record.push_premise(atom);
        if self.rules.white_box { self.deduce_all_signs(atom, mark) } else { Ok(()) }
    }

    /// The repeat loop of White-Box (Algorithm 7): whenever a variable's signs narrow, its premises are asked again, so
    /// the order in which they came does not matter. Signs can narrow three times at most, so this ends.
    fn deduce_all_signs(&mut self, newest: &Atom, mut mark: usize) -> Result<()> {
        self.deduce_signs(newest)?;
        while let Some(var) = self.record.next_narrowed(&mut mark) {
            let count = self.record.about(var).premises.len();
            for place in count.saturating_sub(MAX_PREMISES_ASKED_AGAIN)..count {
                self.deduce_signs(&self.record.premise(self.record.about(var).premises[place]).clone())?;
            }
        }
        Ok(())
    }

    /// Narrows the signs of the premise's variables.
    fn deduce_signs(&mut self, premise: &Atom) -> Result<()> {
        if bounded_var(&premise.poly).is_some() || premise.poly.len() > MAX_TERMS_FOR_SIGNS_OF_VARS {
            return Ok(());
        }
        for var in premise.poly.vars() {
            let known = self.record.var_signs().of(var);
            if known != Signs::LT && known != Signs::GT {
                self.algebra.budget.spend(4 * premise.poly.weight())?;
                let signs = white_box::variable_sign(var, premise, self.record.var_signs());
                if !known.is_subset(signs) {
                    self.record.restrict_var(var, signs);
                }
            }
        }
        Ok(())
    }

    /// Bounds the variables of a bounded sum of non-negative terms: `x^2 + y^2 < 2` gives `|x| < 2`.
    fn bound_vars(&mut self, atom: &Atom) -> Result<()> {
        let (last, constant) = atom.poly.term_at(atom.poly.len() - 1);
        let terms = || atom.poly.terms().take(atom.poly.len() - 1);
        let is_nonnegative = |term| white_box::term_sign(term, self.record.var_signs()).is_subset(Signs::GE);
        let is_bounded = atom.signs.is_subset(Signs::LE) && last.is_empty() && constant.is_negative();
        if !is_bounded || bounded_var(&atom.poly).is_some() || !terms().all(is_nonnegative) {
            return Ok(());
        }
        for (monomial, n) in terms() {
            let [power] = monomial else { continue };
            if power.exponent() <= 2 {
                self.algebra.budget.spend(400 + constant.bits().pow(2) / 256)?;
                let mut limit = Rational::new(constant.abs(), n.abs());
                if power.exponent() == 2 {
                    let root = (limit.numer() * limit.denom() - Int::ONE).sqrt() + Int::ONE;
                    limit = Rational::new(root, limit.denom().clone());
                }
                let below = atom.signs | Signs::LT;
                self.record.bound_var(power.var(), below, &limit);
                self.record.bound_var(power.var(), -below, &-&limit);
            }
        }
        Ok(())
    }

    /// The most recent equations in `var`.
    pub fn equations(&self, var: Var) -> impl Iterator<Item = &Poly> {
        let recent = self.record.about(var).equations.iter().rev().take(MAX_PREMISES / 2);
        recent.map(|&number| &self.record.premise(number).poly)
    }

    /// The signs that a normalized polynomial can have, by every deduction in use.
    pub fn signs(&self, poly: &Poly, is_irreducible: bool) -> Result<Signs> {
        let (budget, var_signs) = (&self.algebra.budget, self.record.var_signs());
        budget.spend(40 + 3 * poly.weight())?;
        let mut signs = self.record.signs(poly) & white_box::polynomial_sign(poly, var_signs);
        let is_open =
            |signs: Signs| !matches!(signs, Signs::NONE | Signs::LT | Signs::EQ | Signs::GT) && poly.len() <= MAX_TERMS;
        if self.rules.intervals && is_open(signs) && bounded_var(poly).is_none() {
            signs = signs & self.signs_by_ranges(poly, is_irreducible)?;
        }
        if !is_open(signs) {
            return Ok(signs);
        }
        let (premises, mut rows) = (self.premises_near(poly), Vec::new());
        for premise in premises.iter().filter(|_| self.rules.white_box) {
            budget.spend(poly.weight() + premise.poly.weight())?;
            signs = signs & white_box::deduce_sign(poly, premise, var_signs, &mut rows);
        }
        if self.rules.linear_programs && is_open(signs) && premises.len() > 1 {
            signs = linear_program::signs(poly, signs, &premises, var_signs, budget)?;
        }
        Ok(signs)
    }

    /// Recent premises that share a variable with `poly`, then those that share one with these.
    fn premises_near(&self, poly: &Poly) -> Vec<&Atom> {
        let (mut premises, mut next, mut current) = (Vec::<&Atom>::with_capacity(MAX_PREMISES), 0, poly);
        loop {
            let share = MAX_PREMISES.div_ceil(current.degrees().len()) + 2;
            for var in current.vars() {
                let (all, mut taken) = (&self.record.about(var).premises, 0);
                for &number in all[all.len().saturating_sub(2 * MAX_PREMISES)..].iter().rev() {
                    let premise = self.record.premise(number);
                    if premises.len() == MAX_PREMISES {
                        return premises;
                    } else if taken < share && premise.signs != Signs::NE && premise.poly.len() <= MAX_TERMS {
                        taken += 1;
                        if premises.iter().all(|&known| !core::ptr::eq(known, premise)) {
                            premises.push(premise);
                        }
                    }
                }
            }
            let Some(premise) = premises.get(next).filter(|_| self.rules.linear_programs) else { return premises };
            (current, next) = (&premise.poly, next + 1);
        }
    }

    fn signs_by_ranges(&self, poly: &Poly, is_irreducible: bool) -> Result<Signs> {
        let (degree, range) = (poly.total_degree(), |var: Var| &self.record.about(var).range);
        if let ([power], 2..=MAX_DEGREE, true) = (poly.degrees(), degree, is_irreducible) {
            return self.signs_in_one_variable(poly, power.var());
        }
        let mut signs = if degree == 2 { quadratic_signs(poly, self.algebra)? } else { Signs::ANY };
        if degree <= MAX_DEGREE && poly.vars().any(|var| range(var).says_more_than_signs()) {
            let mut sum = Range::point(Rational::ZERO);
            for (monomial, n) in poly.terms() {
                self.algebra.budget.spend(150 * monomial.len() as u64 + 2 * n.bits())?;
                let factor = |product: Range, power: &Power| product.mul(&range(power.var()).pow(power.exponent()));
                sum = sum.add(&monomial.iter().fold(Range::point(n.clone().into()), factor));
                if sum.is_everything() {
                    break;
                }
            }
            signs = signs & sum.signs(&Rational::ZERO);
        }
        Ok(signs)
    }

    /// An irreducible polynomial of degree two or more has simple irrational roots only.
    fn signs_in_one_variable(&self, poly: &Poly, var: Var) -> Result<Signs> {
        let range = &self.record.about(var).range;
        let mut sign = Sign::Positive;
        for root in self.origin.roots(poly, var, self.algebra)?.unwrap_or_default() {
            let is_beyond = |end: &Option<End>, side| -> Result<bool> {
                end.as_ref().map_or(Ok(false), |end| Ok(root.compare_with_rational(&end.value, self.algebra)? == side))
            };
            if is_beyond(&range.high, Ordering::Greater)? {
                sign = -sign;
            } else if !is_beyond(&range.low, Ordering::Less)? {
                return Ok(Signs::ANY);
            }
        }
        Ok(sign.into())
    }
}

/// The signs of a polynomial of total degree two over all of space, by completing squares.
pub fn quadratic_signs(poly: &Poly, algebra: &Algebra) -> Result<Signs> {
    let Some(var) = poly.main_var() else { return Ok(poly.leading_sign().into()) };
    if poly.vars().any(|var| poly.degree(var) != 2) {
        return Ok(Signs::ANY);
    }
    let rest = -quadratic_signs(&algebra.discriminant(poly, var)?.primitive(), algebra)?;
    Ok((Signs::GE + rest) * poly.leading_sign().into())
}
