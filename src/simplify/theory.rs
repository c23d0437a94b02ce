//! The atoms known to hold at a place in a formula, and the signs that follow from them.

use super::range::Range;
use super::{Rules, linear_program, white_box};
use crate::Map;
use crate::algebraic::Point;
use crate::budget::Result;
use crate::formula::Atom;
use crate::number::{Int, Rational, Sign, Signs};
use crate::poly::{Algebra, Poly, Power, Var};
use alloc::vec::Vec;

/// Bounds on the work for one atom, which keep the whole simplifier close to linear.
const MAX_PREMISES: usize = 12;
const MAX_PREMISES_ASKED_AGAIN: usize = 64;
const MAX_TERMS: usize = 64;

pub struct Theory<'a> {
    pub rules: Rules,
    pub algebra: &'a Algebra,
    signs: Map<Poly, Signs>,
    /// The range of each polynomial without its constant term, so that `x < 1` bears on `x < 2`.
    ranges: Map<Poly, Range>,
    vars: Map<Var, About>,
    trail: Vec<Change>,
    /// Remembers the roots of polynomials in one variable.
    origin: Point,
}

struct About {
    range: Range,
    /// Those of the range, less zero if that was ruled out.
    signs: Signs,
    premises: Vec<Atom>,
    equations: Vec<Poly>,
}

impl Default for About {
    fn default() -> Self {
        About { range: Range::default(), signs: Signs::ANY, premises: Vec::new(), equations: Vec::new() }
    }
}

enum Change {
    Signs(Poly, Signs),
    Range(Poly, Range),
    Var(Var, Range, Signs),
    Premise(Atom),
}

/// `(key, origin)` such that `poly` has the sign of `key - origin`, given a positive leading coefficient.
fn split(poly: &Poly) -> (Poly, Rational) {
    let constant = poly.constant_term();
    if constant.is_zero() {
        return (poly.clone(), Rational::ZERO);
    }
    // The constant term is the last.
    let content = Int::gcd_of(poly.numbers()[..poly.len() - 1].iter());
    let key = poly.map_numbers(|monomial, n| if monomial.is_empty() { Int::ZERO } else { n.div_floor(&content) });
    (key, Rational::new(-constant, content))
}

fn as_var(key: &Poly) -> Option<Var> {
    key.main_var().filter(|_| key.len() == 1 && key.total_degree() == 1)
}

impl<'a> Theory<'a> {
    pub fn new(rules: Rules, algebra: &'a Algebra) -> Self {
        let (signs, ranges, vars) = Default::default();
        Theory { rules, algebra, signs, ranges, vars, trail: Vec::new(), origin: Point::origin() }
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// Forgets what was assumed since `mark`.
    pub fn undo(&mut self, mark: usize) {
        for change in self.trail.drain(mark..).rev() {
            match change {
                Change::Signs(poly, signs) => drop(self.signs.insert(poly, signs)),
                Change::Range(key, range) => drop(self.ranges.insert(key, range)),
                Change::Var(var, range, signs) => {
                    let about = self.vars.entry(var).or_default();
                    (about.range, about.signs) = (range, signs);
                }
                Change::Premise(atom) => {
                    for var in atom.poly.vars() {
                        let about = self.vars.entry(var).or_default();
                        about.premises.pop();
                        about.equations.truncate(about.equations.len() - usize::from(atom.is_equation()));
                    }
                }
            }
        }
    }

    pub fn mentions(&self, var: Var) -> bool {
        self.vars.get(&var).is_some_and(|about| !about.premises.is_empty())
    }

    pub fn assume(&mut self, atom: &Atom) -> Result<()> {
        self.algebra.budget.spend(60 + 2 * atom.poly.weight())?;
        let earlier: Vec<Signs> = atom.poly.vars().map(|var| self.var_signs(var)).collect();
        self.restrict(&atom.poly, atom.signs);
        if let Some(factors) = self.algebra.known_factors(&atom.poly).filter(|_| !atom.signs.contains(Sign::Zero)) {
            factors.polys().filter(|&factor| *factor != atom.poly).for_each(|factor| self.restrict(factor, Signs::NE));
        }
        for var in atom.poly.vars() {
            let about = self.vars.entry(var).or_default();
            about.premises.push(atom.clone());
            about.equations.extend(atom.is_equation().then(|| atom.poly.clone()));
        }
        self.trail.push(Change::Premise(atom.clone()));
        if self.rules.intervals && (2..=MAX_TERMS).contains(&atom.poly.len()) {
            self.bound_vars(atom)?;
        }
        if self.rules.white_box {
            let narrowed = atom.poly.vars().zip(earlier).filter(|&(var, signs)| self.var_signs(var) != signs);
            self.deduce_all_signs(atom, narrowed.map(|(var, _)| var).collect())?;
        }
        Ok(())
    }

    /// The repeat loop of White-Box (Algorithm 7): whenever a variable's signs narrow, its premises are asked again, so
    /// the order in which they came does not matter. Signs can narrow three times at most, so this ends.
    fn deduce_all_signs(&mut self, newest: &Atom, mut narrowed: Vec<Var>) -> Result<()> {
        self.deduce_signs(newest, &mut narrowed)?;
        while let Some(var) = narrowed.pop() {
            let premises = self.vars.get(&var).map_or(&[][..], |about| &about.premises);
            let recent = premises[premises.len().saturating_sub(MAX_PREMISES_ASKED_AGAIN)..].to_vec();
            recent.iter().try_for_each(|premise| self.deduce_signs(premise, &mut narrowed))?;
        }
        Ok(())
    }

    /// Narrows the signs of the premise's variables, and adds those that changed to `narrowed`.
    fn deduce_signs(&mut self, premise: &Atom, narrowed: &mut Vec<Var>) -> Result<()> {
        let is_bound = premise.poly.total_degree() == 1 && premise.poly.vars().len() == 1;
        if is_bound || premise.poly.len() > MAX_PREMISES {
            return Ok(());
        }
        for var in premise.poly.vars() {
            let known = self.var_signs(var);
            if known != Signs::LT && known != Signs::GT {
                self.algebra.budget.spend(4 * premise.poly.weight())?;
                let signs = white_box::variable_sign(var, premise, &|var| self.var_signs(var));
                if !known.is_subset(signs) {
                    self.restrict(&Poly::var(var), signs);
                    narrowed.extend((self.var_signs(var) != known).then_some(var));
                }
            }
        }
        Ok(())
    }

    /// Bounds the variables of a bounded sum of non-negative terms: `x^2 + y^2 < 2` gives `|x| < 2`.
    fn bound_vars(&mut self, atom: &Atom) -> Result<()> {
        let constant = atom.poly.constant_term();
        let terms = || atom.poly.terms().filter(|term| !term.0.is_empty());
        let is_nonnegative =
            |(monomial, n): (&[Power], &Int)| (self.monomial_signs(monomial) * n.sign().into()).is_subset(Signs::GE);
        if !atom.signs.is_subset(Signs::LE) || !constant.is_negative() || !terms().all(is_nonnegative) {
            return Ok(());
        }
        for (monomial, n) in terms() {
            let [power] = monomial else { continue };
            if power.exponent() == 2 || power.exponent() == 1 && atom.poly.len() > 2 {
                self.algebra.budget.spend(400 + constant.bits().pow(2) / 256)?;
                let (limit, var) = (Rational::new(constant.abs(), n.abs()), Poly::var(power.var()));
                let product = limit.numer() * limit.denom();
                let root = product.sqrt() + Int::from(i64::from(product.sqrt().pow(2) != product));
                let limit = if power.exponent() == 1 { limit } else { Rational::new(root, limit.denom().clone()) };
                let (scaled, number) = (var.scale(limit.denom()), Poly::constant(limit.numer().clone()));
                let below = atom.signs | Signs::LT;
                self.restrict(&(&scaled - &number), below);
                self.restrict(&(scaled + number), -below);
            }
        }
        Ok(())
    }

    fn restrict(&mut self, poly: &Poly, signs: Signs) {
        let known = self.signs.entry(poly.clone()).or_insert(Signs::ANY);
        self.trail.push(Change::Signs(poly.clone(), *known));
        *known = *known & signs;
        let (key, origin) = split(poly);
        let range = Range::of_signs(*known, &origin);
        if let Some(var) = as_var(&key) {
            let about = self.vars.entry(var).or_default();
            self.trail.push(Change::Var(var, about.range.clone(), about.signs));
            about.range = about.range.intersect(&range);
            let allowed = if signs == Signs::NE && origin.is_zero() { Signs::NE } else { Signs::ANY };
            about.signs = about.signs & allowed & about.range.signs(&Rational::ZERO);
        } else if !range.is_everything() {
            let known = self.ranges.entry(key.clone()).or_default();
            self.trail.push(Change::Range(key, known.clone()));
            *known = known.intersect(&range);
        }
    }

    fn var_signs(&self, var: Var) -> Signs {
        self.vars.get(&var).map_or(Signs::ANY, |about| about.signs)
    }

    pub fn monomial_signs(&self, monomial: &[Power]) -> Signs {
        white_box::monomial_sign(monomial, &|var| self.var_signs(var))
    }

    /// The most recent equations in `var`.
    pub fn equations(&self, var: Var) -> impl Iterator<Item = &Poly> {
        self.vars.get(&var).into_iter().flat_map(|about| about.equations.iter().rev().take(MAX_PREMISES / 2))
    }

    /// The signs of a normalized polynomial that were assumed, up to its constant term.
    pub fn recorded_signs(&self, poly: &Poly) -> Signs {
        let (key, origin) = split(poly);
        let range =
            as_var(&key).map_or_else(|| self.ranges.get(&key), |var| self.vars.get(&var).map(|about| &about.range));
        self.signs.get(poly).copied().unwrap_or(Signs::ANY) & range.map_or(Signs::ANY, |range| range.signs(&origin))
    }

    /// The signs that a normalized polynomial can have, by every deduction in use.
    pub fn signs(&self, poly: &Poly, is_irreducible: bool) -> Result<Signs> {
        let budget = &self.algebra.budget;
        budget.spend(40 + 3 * poly.weight())?;
        let var_signs = &|var| self.var_signs(var);
        let mut signs = self.recorded_signs(poly) & white_box::polynomial_sign(poly, var_signs);
        let is_open = |signs: Signs| signs.iter().count() > 1 && poly.len() <= MAX_TERMS;
        if self.rules.intervals && is_open(signs) {
            signs = signs & self.signs_by_ranges(poly, is_irreducible)?;
        }
        if !is_open(signs) {
            return Ok(signs);
        }
        let premises = self.premises_near(poly);
        for premise in premises.iter().filter(|_| self.rules.white_box) {
            budget.spend(poly.weight() + premise.poly.weight())?;
            signs = signs & white_box::deduce_sign(poly, premise, var_signs);
        }
        if self.rules.linear_programs && is_open(signs) && premises.len() > 1 {
            signs = linear_program::signs(poly, signs, &premises, var_signs, budget)?;
        }
        Ok(signs)
    }

    /// Recent premises that share a variable with `poly`, then those that share one with these.
    fn premises_near(&self, poly: &Poly) -> Vec<&Atom> {
        let (mut premises, mut next, mut current): (Vec<&Atom>, _, _) = (Vec::new(), 0, poly);
        loop {
            let share = MAX_PREMISES.div_ceil(current.vars().len());
            for about in current.vars().filter_map(|var| self.vars.get(&var)) {
                let usable = about.premises.iter().rev().take(2 * MAX_PREMISES);
                for premise in
                    usable.filter(|atom| atom.signs != Signs::NE && atom.poly.len() <= MAX_TERMS).take(share + 2)
                {
                    if premises.len() < MAX_PREMISES && !premises.contains(&premise) {
                        premises.push(premise);
                    }
                }
            }
            let more = premises.get(next).filter(|_| self.rules.linear_programs && premises.len() < MAX_PREMISES);
            let Some(premise) = more else { return premises };
            (current, next) = (&premise.poly, next + 1);
        }
    }

    fn range(&self, var: Var) -> Range {
        self.vars.get(&var).map_or_else(Range::default, |about| about.range.clone())
    }

    fn signs_by_ranges(&self, poly: &Poly, is_irreducible: bool) -> Result<Signs> {
        let degree = poly.total_degree();
        if let (Some(var), 1, 2..=64, true) = (poly.main_var(), poly.vars().len(), degree, is_irreducible) {
            return self.signs_in_one_variable(poly, var);
        }
        let is_bounded = |var: Var| self.vars.get(&var).is_some_and(|about| !about.range.is_everything());
        let mut signs = if degree == 2 { quadratic_signs(poly, self.algebra)? } else { Signs::ANY };
        if degree <= 64 && poly.vars().any(is_bounded) {
            let mut sum = Range::point(Rational::ZERO);
            for (monomial, n) in poly.terms() {
                self.algebra.budget.spend(150 * monomial.len() as u64 + 2 * n.bits())?;
                let factor =
                    |product: Range, power: &Power| product.mul(&self.range(power.var()).pow(power.exponent()));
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
        let range = self.range(var);
        let mut sign = Sign::Positive;
        for root in self.origin.roots(poly, var, self.algebra)?.unwrap_or_default() {
            let is_beyond = |end: &Option<super::range::End>, side| -> Result<bool> {
                end.as_ref().map_or(Ok(false), |end| Ok(root.compare_with_rational(&end.value, self.algebra)? == side))
            };
            if is_beyond(&range.high, core::cmp::Ordering::Greater)? {
                sign = -sign;
            } else if !is_beyond(&range.low, core::cmp::Ordering::Less)? {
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
