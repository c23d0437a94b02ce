//! Why a truth value holds around a sample, and Lazard's projection of one polynomial.

use crate::algebraic::Point;
use crate::arrange::Arrange;
use crate::budget::Result;
use crate::number::Sign;
use crate::poly::{Algebra, Poly, Var};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// What must stay the same about a polynomial. The two differ only where it vanishes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    Sign,
    /// Lazard's valuation, which delineability above depends on.
    Valuation,
}

/// A claim holds on every cell around the sample on which these irreducible polynomials are invariant.
#[derive(Clone, Debug)]
pub struct Reason {
    pub polys: BTreeMap<Poly, Need>,
    /// The claim also holds on the cell's boundary, except where a barrier vanishes. Weak inequalities hold in the
    /// limit, so strict problems need no algebraic sample (Bär, Nalbach, Ábrahám and Brown 2023).
    pub reaches_closure: bool,
    /// Some of `polys`, none of which vanishes at the sample.
    pub(super) barriers: Vec<Poly>,
    /// The claim follows from the polynomials' signs alone, so it holds on a disconnected set too.
    pub is_direct: bool,
}

impl Default for Reason {
    fn default() -> Self {
        Reason { polys: BTreeMap::new(), reaches_closure: true, barriers: Vec::new(), is_direct: true }
    }
}

impl Reason {
    pub(super) fn insert(&mut self, factor: &Poly, need: Need) {
        let known = self.polys.entry(factor.clone()).or_insert(need);
        *known = need.max(*known);
    }

    pub(super) fn absorb(&mut self, other: &Reason) {
        other.polys.iter().for_each(|(poly, &need)| self.insert(poly, need));
        self.reaches_closure &= other.reaches_closure;
        self.is_direct &= other.is_direct;
        other.barriers.iter().for_each(|barrier| self.bar(barrier));
    }

    pub(super) fn bar(&mut self, factor: &Poly) {
        if self.reaches_closure && !self.barriers.contains(factor) {
            self.barriers.push(factor.clone());
        }
    }

    /// Keeps the claim from the zeros of `poly`, or from the whole boundary if `base` is one of them.
    pub(super) fn bar_zeros(&mut self, poly: &Poly, base: &Point, algebra: &Algebra) -> Result<()> {
        self.reaches_closure &= !poly.is_zero();
        if self.reaches_closure && !poly.is_constant() {
            for factor in algebra.projection_factors(poly)?.polys() {
                self.reaches_closure &= base.sign_of(factor, algebra)? != Sign::Zero;
                self.insert(factor, Need::Sign);
                self.bar(factor);
            }
        }
        Ok(())
    }

    pub fn require(&mut self, poly: &Poly, need: Need, algebra: &Algebra) -> Result<()> {
        if !poly.is_constant() {
            algebra.projection_factors(poly)?.polys().for_each(|factor| self.insert(factor, need));
        }
        Ok(())
    }

    /// Removes and returns the polynomials whose main variable is `var`, the highest.
    pub(super) fn take_level(&mut self, var: Var) -> Vec<(Poly, Need)> {
        self.polys.extract_if(.., |poly, _| poly.main_var() == Some(var)).collect()
    }

    /// Makes an irreducible polynomial Lazard-delineable around `base` (McCallum, Parusiński and Paunescu 2019).
    /// The trailing coefficient matters only where it is nullified (Brown and McCallum 2020).
    pub fn require_delineable(&mut self, poly: &Poly, var: Var, base: &Point, algebra: &Algebra) -> Result<()> {
        if poly.vars().len() == 1 {
            return Ok(());
        }
        self.require(&algebra.discriminant(poly, var)?, Need::Valuation, algebra)?;
        algebra.budget.spend(poly.weight())?;
        let leading = poly.leading_coefficient(var);
        self.require(&leading, Need::Valuation, algebra)?;
        if base.sign_of(&leading, algebra)? != Sign::Zero {
            return Ok(());
        }
        let mut coefficients = poly.coefficients(var);
        coefficients.arrange();
        for coefficient in &coefficients {
            if base.sign_of(coefficient, algebra)? != Sign::Zero {
                return self.require(coefficient, Need::Sign, algebra);
            }
        }
        self.require(&poly.coefficient(var, 0), Need::Valuation, algebra)
    }

    /// Keeps the roots of two irreducible polynomials from meeting or parting.
    pub fn require_no_crossing(&mut self, a: &Poly, b: &Poly, var: Var, algebra: &Algebra) -> Result<()> {
        if a == b || a.vars().len() + b.vars().len() == 2 {
            return Ok(());
        }
        self.require(&algebra.resultant(a, b, var)?, Need::Valuation, algebra)
    }
}
