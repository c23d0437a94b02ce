//! A proof under way: what is known, and the steps so far.

use super::product::Product;
use super::radicals::{self, Radical};
use super::signs::{Facts, is_one_sided};
use super::step::{Claim, Expr, Step};
use super::{polynomial, radicals::monomial};
use crate::arrange::Arrange;
use crate::budget::{Budget, Result};
use crate::formula::{Atom, Formula};
use crate::number::{Sign, Signs};
use crate::numeric::{Root, Space};
use crate::poly::{Algebra, Poly, Var};
use alloc::vec::Vec;

/// Rewritings and lemmas may nest this deep.
const MOST_DEPTH: u32 = 7;

#[derive(Clone, Copy)]
pub struct Effort {
    /// For each method on each polynomial.
    pub work: u64,
    /// Whether the steps will be read. If so, the shortest certificate is sought. If not, they may have gaps where a
    /// decomposition showed the sign.
    pub is_shown: bool,
}

#[derive(Clone)]
pub struct Argument<'a> {
    pub algebra: &'a Algebra,
    pub effort: Effort,
    /// The facts that describe the domain, and that certificates may be built from.
    pub hypotheses: Vec<Atom>,
    pub facts: Facts,
    /// Each uses only those before it.
    pub radicals: Vec<Radical>,
    pub steps: Vec<Step>,
    /// The first unused variable.
    pub fresh: Var,
    depth: u32,
}

/// A claim with `GE` or `GT`, whose left side less its right is `beside * poly`. `beside` has such a sign evidently.
pub struct Goal<'a> {
    pub claim: &'a Claim,
    pub beside: Product,
    pub poly: Poly,
}

impl<'a> Argument<'a> {
    pub fn new(fresh: Var, effort: Effort, algebra: &'a Algebra) -> Self {
        let (hypotheses, radicals, steps) = Default::default();
        Argument { algebra, effort, hypotheses, facts: Facts::default(), radicals, steps, fresh, depth: 0 }
    }

    pub fn budget(&self) -> &'a Budget {
        &self.algebra.budget
    }

    pub fn new_var(&mut self) -> Var {
        self.fresh += 1;
        self.fresh - 1
    }

    pub fn assume(&mut self, poly: &Poly, signs: Signs) {
        self.facts.add(poly, signs);
        let atom = Formula::atom(poly.clone(), signs).as_atom().cloned();
        let is_new = |atom: &Atom| !self.hypotheses.contains(atom);
        self.hypotheses.extend(atom.filter(is_new));
    }

    /// A name for a term with these signs.
    pub fn abbreviate(&mut self, value: Expr, signs: Signs) -> Var {
        let name = self.new_var();
        self.steps.push(Step::Let { name, value });
        self.assume(&Poly::var(name), signs);
        name
    }

    /// Records that a polynomial has the signs of a term that it equals.
    pub fn note(&mut self, poly: &Poly, signs: Signs, equals: Expr) {
        self.steps.push(Step::identity(Claim::sign_of(poly.clone().into(), signs), equals));
        self.facts.add(poly, signs);
    }

    /// Runs `task` on a copy, whose steps and facts are kept if it succeeds. Its hypotheses are its own affair.
    pub fn attempt(&mut self, task: &mut dyn FnMut(&mut Self) -> Result<bool>) -> Result<bool> {
        self.budget().spend(300 + 20 * (self.facts.0.len() + self.steps.len()) as u64)?;
        let mut inner = Argument { depth: self.depth + 1, ..self.clone() };
        let is_done = self.depth < MOST_DEPTH && task(&mut inner)?;
        if is_done {
            *self = Argument { depth: self.depth, hypotheses: core::mem::take(&mut self.hypotheses), ..inner };
        }
        Ok(is_done)
    }

    /// Proves the statement's last claim. If it is `continuous`, that is defined and continuous wherever the
    /// hypotheses hold, and those also hold at points nearby where no variable is zero.
    pub fn prove(&mut self, claim: &Claim, value: &Product, is_continuous: bool) -> Result<bool> {
        let has_radicals =
            self.radicals_in(&value.vars()).iter().any(|own| !monomial::is_monomial(&own.radicand, &self.facts));
        let may_vanish = |var: &Var| self.facts.of_var(*var).contains(Sign::Zero);
        let mut variables: Vec<Var> = self.base_vars(&value.vars()).into_iter().filter(may_vanish).collect();
        variables.retain(|_| is_continuous && claim.signs == Signs::GE);
        let is_plain_first = variables.is_empty() || self.effort.is_shown && !has_radicals;
        if is_plain_first && self.attempt(&mut |inner| monomial::show(inner, claim, value))? {
            return Ok(true);
        }
        Ok(!variables.is_empty()
            && self.attempt(&mut |inner| {
                inner.steps.push(Step::Continuity { variables: variables.clone() });
                for &var in &variables {
                    inner.facts.add(&Poly::var(var), Signs::NE);
                    let own = inner.hypotheses.iter_mut().filter(|atom| atom.poly == Poly::var(var));
                    own.for_each(|atom| atom.signs = atom.signs & Signs::NE);
                }
                inner.sign_radicals();
                monomial::show(inner, claim, value)
            })?)
    }

    /// Adds steps, the last of which has the claim. That is with `GE` or `GT`, and its sides differ by `value`.
    pub fn show(&mut self, claim: &Claim, value: &Product) -> Result<bool> {
        let Some(value) = self.with_low_powers(value)? else { return Ok(false) };
        let value = value.factored(self.algebra)?;
        let is_strict = claim.signs == Signs::GT;
        let (mut rest, mut unsigned) = (Product::from(1), value.powers.clone());
        unsigned.retain(|(factor, exponent)| !self.is_settled(factor, *exponent, is_strict));
        unsigned.arrange_by_key(|(factor, exponent)| (*exponent > 0, factor.len()));
        // The largest factor is the problem itself. The others get lemmas, or else join it.
        let largest = unsigned.len().saturating_sub(1);
        for (place, (factor, exponent)) in unsigned.iter().enumerate() {
            if (place < largest || *exponent < 0) && self.settle(factor, is_strict || *exponent < 0)? {
                continue;
            }
            if *exponent < 0 && self.facts.of(factor).contains(Sign::Zero) {
                return Ok(false);
            }
            rest = rest.times(&Product::from(factor).pow(2 - exponent.rem_euclid(2)));
        }
        if !self.facts.of_product(&value.over(&rest)).is_subset(Signs::GE) {
            rest = rest.negated();
        }
        let goal = Goal { claim, beside: value.over(&rest), poly: rest.fraction(self.budget())?[0].clone() };
        // A strict claim's factors in `beside` may lack a sign only if they also divide `poly`, which is then not zero.
        if self.facts.of(&goal.poly).is_subset(claim.signs) && !(is_strict && value.is_zero()) {
            self.steps.push(Step::identity(claim.clone(), self.facts.shown(&value)));
            return Ok(true);
        }
        if goal.poly.is_constant() {
            return Ok(false);
        }
        if goal.poly.vars().any(|var| self.radical(var).is_some()) {
            return radicals::show(self, &goal);
        }
        polynomial::show(self, &goal)
    }

    /// Whether the power evidently keeps one sign, and is defined.
    fn is_settled(&self, factor: &Poly, exponent: i32, is_strict: bool) -> bool {
        let signs = self.facts.of(factor);
        let may_vanish = signs.contains(Sign::Zero) && (is_strict || exponent < 0);
        !may_vanish && (exponent % 2 == 0 || is_one_sided(signs))
    }

    /// Makes it evident that the polynomial keeps one sign, with a lemma if need be.
    pub fn settle(&mut self, poly: &Poly, is_strict: bool) -> Result<bool> {
        if self.is_settled(poly, 1, is_strict) {
            return Ok(true);
        }
        let signs = if is_strict && self.facts.of(poly).contains(Sign::Zero) { Signs::GT } else { Signs::GE };
        for oriented in [poly.clone(), -poly] {
            let claim = Claim::sign_of(oriented.clone().into(), signs);
            if self.attempt(&mut |inner| inner.show(&claim, &(&oriented).into()))? {
                self.facts.add(&oriented, signs);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// [`Argument::settle`] for each factor that needs it.
    pub fn settle_all(&mut self, product: &Product, is_strict: bool) -> Result<bool> {
        for (factor, exponent) in &product.powers {
            if !self.is_settled(factor, *exponent, is_strict) && !self.settle(factor, is_strict || *exponent < 0)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The hypotheses without radicals that bear on the variables, directly or through each other, and the variables of
    /// all that.
    pub(super) fn bearing_on(&self, vars: &[Var]) -> (Vec<Atom>, Vec<Var>) {
        let (mut found, mut vars): (Vec<Atom>, _) = (Vec::new(), vars.to_vec());
        let is_usable = |atom: &&Atom| atom.signs != Signs::NE && atom.poly.vars().all(|v| self.radical(v).is_none());
        let is_next = |atom: &Atom, found: &[Atom], vars: &[Var]| {
            !found.contains(atom) && atom.poly.vars().any(|var| vars.contains(&var))
        };
        while let Some(atom) = self.hypotheses.iter().filter(is_usable).find(|atom| is_next(atom, &found, &vars)) {
            vars.extend(atom.poly.vars());
            found.push(atom.clone());
        }
        vars.arrange();
        vars.dedup();
        (found, vars)
    }

    /// Points in floats where the hypotheses on these variables hold.
    pub(super) fn space(&self, vars: &[Var]) -> Result<Space> {
        let mut roots = Vec::new();
        for radical in self.radicals_in(vars) {
            let [numer, denom] = radical.radicand.fraction(self.budget())?;
            roots.push(Root { var: radical.var, index: radical.index, numer, denom });
        }
        Ok(Space::new(vars, &self.bearing_on(&self.base_vars(vars)).0, roots))
    }
}
