//! Polynomials whose signs tell apart two points that lie on different sides of an indexed root.

use crate::algebraic::Point;
use crate::budget::{Result, Stop};
use crate::poly::{Algebra, Poly, Var};
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

/// For a polynomial in one variable, linear polynomials that vanish between its roots: `m > 0` reads better than
/// the sign of a derivative.
pub fn thresholds(poly: &Poly, algebra: &Algebra) -> Result<Vec<Poly>> {
    let Some(var) = poly.main_var().filter(|_| poly.vars().len() == 1) else { return Ok(Vec::new()) };
    let roots = Point::origin().roots(poly, var, algebra)?.unwrap_or_default();
    let threshold = |pair: &[Point]| {
        let value = Point::rational_between(Some(&pair[0]), Some(&pair[1]), algebra)?;
        Ok(Poly::var(var).scale(value.denom()) - Poly::constant(value.numer().clone()))
    };
    roots.windows(2).map(threshold).collect()
}

/// A polynomial with different signs at the two points, which differ in their relation to a root of `divider`.
///
/// By Thom's lemma, a family closed under derivatives and Collins's projection has connected sign conditions,
/// over each of which `divider` is delineable. So the closure of `divider` holds a separator.
pub fn separator(divider: &Poly, points: [&Point; 2], algebra: &Algebra) -> Result<Poly> {
    let separates = |poly: &Poly| Ok(points[0].sign_of(poly, algebra)? != points[1].sign_of(poly, algebra)?);
    if separates(divider)? {
        return Ok(divider.clone());
    }
    for threshold in thresholds(divider, algebra)? {
        if separates(&threshold)? {
            return Ok(threshold);
        }
    }
    for is_thorough in [false, true] {
        let mut closure = Closure { seen: BTreeSet::new(), separates: &separates, found: None, is_thorough, algebra };
        closure.add(divider)?;
        for var in divider.vars().rev() {
            closure.project(var)?;
        }
        if let Some(found) = closure.found {
            return Ok(found);
        }
    }
    Err(Stop::Internal("two cells were not told apart"))
}

struct Closure<'a> {
    seen: BTreeSet<Poly>,
    separates: &'a dyn Fn(&Poly) -> Result<bool>,
    found: Option<Poly>,
    /// Whether to take reducta and all subresultants, which are seldom needed.
    is_thorough: bool,
    algebra: &'a Algebra,
}

impl Closure<'_> {
    /// Adds the factors of `poly`, and those of their derivatives in the main variable, until one separates.
    fn add(&mut self, poly: &Poly) -> Result<()> {
        if self.found.is_some() || poly.is_constant() {
            return Ok(());
        }
        let factors = self.algebra.factors(poly)?;
        let fresh: Vec<&Poly> = factors.polys().filter(|&factor| self.seen.insert(factor.clone())).collect();
        for &factor in &fresh {
            if self.found.is_none() && (self.separates)(factor)? {
                self.found = Some(factor.clone());
            }
        }
        fresh.iter().try_for_each(|factor| self.add(&factor.derivative(factor.main_var().unwrap_or(0))))
    }

    fn project(&mut self, var: Var) -> Result<()> {
        let mut level: Vec<Poly> = self.seen.iter().filter(|poly| poly.main_var() == Some(var)).cloned().collect();
        let mut index = 0;
        while index < level.len() && self.found.is_none() {
            let poly = level[index].clone();
            self.add(&poly.leading_coefficient(var))?;
            self.add_eliminants(&poly, &poly.derivative(var), var)?;
            level[..index].iter().try_for_each(|other| self.add_eliminants(&poly, other, var))?;
            match poly.reductum(var) {
                reductum if !self.is_thorough => drop(reductum),
                reductum if reductum.contains(var) => level.push(reductum),
                reductum => self.add(&reductum)?,
            }
            index += 1;
        }
        Ok(())
    }

    fn add_eliminants(&mut self, a: &Poly, b: &Poly, var: Var) -> Result<()> {
        let (a, b) = if a.degree(var) >= b.degree(var) { (a, b) } else { (b, a) };
        if self.found.is_some() || !b.contains(var) {
            return Ok(());
        }
        if !self.is_thorough {
            return self.add(&self.algebra.resultant(a, b, var)?);
        }
        self.algebra.subresultants(a, b, var)?.iter().try_for_each(|member| self.add(&member.leading_coefficient(var)))
    }
}
