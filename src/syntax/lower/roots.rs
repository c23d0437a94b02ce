//! `root(p, t, k)`: the condition for a new variable to be the `k`th smallest distinct real root of a polynomial.

use alloc::vec::Vec;

use super::Lowering;
use super::atom::{Premise, Premises};
use super::piecewise::Piecewise;
use crate::algebraic::{Point, RealAlgebraic};
use crate::budget::{self, Budget, Stop};
use crate::formula::{Formula, against};
use crate::number::{Int, Rational, Signs};
use crate::poly::{Algebra, Poly, Var};
use crate::syntax::error::{Error, Result, limits, quote};
use crate::syntax::tree::{Name, Op, Tree};

/// Stands for `t` until the root has a variable, so that equal roots have equal polynomials.
const UNKNOWN: Var = limits::BOUND_VARIABLES as Var;

/// For factoring and isolating. Without them the condition is only harder to solve.
const ALGEBRA_WORK: u64 = 10_000_000;

impl Lowering<'_> {
    #[inline(never)]
    pub(super) fn indexed_root(
        &mut self,
        name: &Name,
        index: u32,
        of: &Tree,
        premises: &mut Premises,
    ) -> Result<Piecewise> {
        self.budget.spend(of.size.into())?;
        if polynomial_use(of, name).is_none() {
            let message = format!("root(p, t, k) needs p to be a polynomial in {}", quote(name));
            return Err(Error::unsupported(message, of.span));
        }
        self.scopes.entry(name.clone()).or_default().push(UNKNOWN);
        let was_in_root = core::mem::replace(&mut self.in_root, true);
        let value = self.term(of, premises)?;
        self.in_root = was_in_root;
        self.scopes.get_mut(name).and_then(Vec::pop);
        self.root_of(value.numerator().ok_or(Stop::Internal("a root's polynomial has cases"))?, index, premises)
    }

    /// The root of a polynomial in [`UNKNOWN`].
    #[inline(never)]
    fn root_of(&mut self, poly: &Poly, index: u32, premises: &mut Premises) -> Result<Piecewise> {
        let poly = self.without_repeated_factors(poly, premises)?;
        let undefined = |premises: &mut Premises| {
            premises.push(Premise::Defined(Formula::FALSE));
            Ok(Poly::zero().into())
        };
        if index > poly.degree(UNKNOWN) {
            return undefined(premises);
        }
        let key = Some((poly.clone(), index));
        for premise in premises.iter() {
            if let Premise::Unique { var, root, .. } = premise
                && *root == key
            {
                return Ok(Poly::var(*var).into());
            }
        }
        let isolated = match poly.vars().len() {
            1 => with_algebra(self.budget, &|algebra| isolate(&poly, index, algebra))?,
            _ => None,
        };
        let number = match isolated {
            Some(None) => return undefined(premises),
            Some(Some((number, _))) if number.rational().is_some() => return Ok(number.low.into()),
            other => other.flatten(),
        };
        let var = self.auxiliary_for(premises)?;
        let condition = match &number {
            Some((number, [low, high])) => Formula::and([
                Formula::atom(number.polynomial.to_poly(var), Signs::EQ),
                against(var, Signs::GT, low),
                against(var, Signs::LT, high),
            ]),
            None if poly.degree(UNKNOWN) <= 3 => by_derivatives(&at(&poly, var), var, index, self.budget)?,
            None => self.by_counting(&poly, var, index)?,
        };
        premises.push(Premise::Unique { var, condition, is_total: number.is_some(), root: key });
        Ok(Poly::var(var).into())
    }

    /// A polynomial with the same roots, wherever the factors without the unknown leave it non-zero.
    fn without_repeated_factors(&self, poly: &Poly, premises: &mut Premises) -> Result<Poly> {
        if !poly.contains(UNKNOWN) {
            return Ok(poly.clone());
        }
        let Some(factors) = with_algebra(self.budget, &|algebra| algebra.factors(poly))? else {
            return Ok(poly.normalized());
        };
        let constants = factors.polys().filter(|factor| !factor.contains(UNKNOWN));
        premises.extend(constants.map(|factor| Premise::Defined(Formula::atom(factor.clone(), Signs::NE))));
        Ok(Poly::product(factors.polys().filter(|factor| factor.contains(UNKNOWN)), self.budget)?)
    }

    /// Names the roots below, and says that there are no others. All stand in one polynomial, so a decomposition
    /// has nothing new to project.
    fn by_counting(&mut self, poly: &Poly, root: Var, index: u32) -> Result<Formula> {
        self.budget.spend(4 * poly.weight() * u64::from(index + 1))?;
        let related = |a: Var, b: Var, signs: Signs| Formula::atom(&Poly::var(a) - &Poly::var(b), signs);
        let (mut below, mut parts) = (vec![], vec![]);
        for _ in 1..index {
            let var = self.auxiliary("r")?;
            parts.push(Formula::atom(at(poly, var), Signs::EQ));
            parts.push(related(var, below.last().copied().unwrap_or(root), Signs::LT));
            below.push(var);
        }
        if index == poly.degree(UNKNOWN) {
            parts.push(Formula::atom(poly.leading_coefficient(UNKNOWN), Signs::NE));
        } else {
            let other = self.auxiliary("r")?;
            let mut excuses = vec![Formula::atom(at(poly, other), Signs::NE), related(other, root, Signs::GE)];
            excuses.extend(below.iter().map(|&var| related(other, var, Signs::EQ)));
            parts.push(Formula::forall([other], Formula::or(excuses)));
        }
        Ok(Formula::and([Formula::atom(at(poly, root), Signs::EQ), Formula::exists(below, Formula::and(parts))]))
    }
}

/// Whether the term uses the name, or `None` if it is no polynomial in it.
fn polynomial_use(term: &Tree, name: &Name) -> Option<bool> {
    if term.op.bound_names().contains(name) {
        return Some(false);
    }
    let mut is_used = matches!(&term.op, Op::Variable(own) if own == name);
    for (index, arg) in term.args.iter().enumerate() {
        if polynomial_use(arg, name)? {
            is_used = true;
            if !matches!(
                (&term.op, index),
                (Op::Sum | Op::Product | Op::Negate | Op::Power(0.., 1), _) | (Op::Divide, 0)
            ) {
                return None;
            }
        }
    }
    Some(is_used)
}

/// The task's result, unless it needs too much work.
fn with_algebra<T>(budget: &Budget, task: &dyn Fn(&Algebra) -> budget::Result<T>) -> Result<Option<T>> {
    let algebra = Algebra::unlimited();
    let outcome = algebra.budget.within(ALGEBRA_WORK, || task(&algebra))?;
    budget.spend(algebra.budget.done())?;
    Ok(outcome)
}

fn isolate(poly: &Poly, index: u32, algebra: &Algebra) -> budget::Result<Option<(RealAlgebraic, [Rational; 2])>> {
    let roots = Point::origin().roots(&at(poly, 0), 0, algebra)?.unwrap_or_default();
    let Some(root) = roots.get(index as usize - 1) else { return Ok(None) };
    let number = RealAlgebraic::of(root, algebra)?;
    let [mut low, mut high] = number.isolating_fractions(algebra)?;
    // Whole neighbours say more about the root than a fraction far from it.
    if number.rational().is_none() {
        (low, high) = (low.max(number.low.floor().into()), high.min(number.high.ceil().into()));
    }
    Ok(Some((number, [low, high])))
}

fn at(poly: &Poly, var: Var) -> Poly {
    poly.rename(|own| if own == UNKNOWN { var } else { own })
}

/// For degrees up to three. At a root `r`, `p(r + u)/u = c1 + c2*u + c3*u^2`, where `ci` is the `i`th derivative over
/// `i!`. The roots of `p` below `r` are its negative roots, which the signs of the `ci` and of its discriminant count.
fn by_derivatives(poly: &Poly, root: Var, index: u32, budget: &Budget) -> Result<Formula> {
    let degree = poly.degree(root);
    if index > degree {
        return Ok(Formula::FALSE);
    }
    let lead = poly.leading_coefficient(root);
    let c1 = poly.derivative(root);
    let c2 = c1.derivative(root).unscale(&Int::from(2));
    let (slope, bend) = (c1.times(&lead, budget)?, c2.times(&lead, budget)?);
    let is = |poly: &Poly, signs: Signs| Formula::atom(poly.clone(), signs);
    let has_its_place = match degree {
        1 => Formula::TRUE,
        2 => is(&slope, if index == 1 { Signs::LE } else { Signs::GT }),
        _ => {
            let discriminant = &c2.times(&c2, budget)? - &slope.scale(&Int::from(4));
            match index {
                1 => Formula::or([
                    is(&discriminant, Signs::LT),
                    Formula::and([is(&slope, Signs::GE), is(&bend, Signs::LE)]),
                ]),
                2 => {
                    let has_double_root = Formula::or([is(&slope, Signs::EQ), is(&discriminant, Signs::EQ)]);
                    Formula::or([is(&slope, Signs::LT), Formula::and([is(&bend, Signs::GT), has_double_root])])
                }
                _ => Formula::and([is(&discriminant, Signs::GT), is(&slope, Signs::GT), is(&bend, Signs::GT)]),
            }
        }
    };
    let lower =
        if lead.is_constant() { Formula::FALSE } else { by_derivatives(&poly.reductum(root), root, index, budget)? };
    Ok(Formula::or([
        Formula::and([is(&lead, Signs::NE), is(poly, Signs::EQ), has_its_place]),
        Formula::and([is(&lead, Signs::EQ), lower]),
    ]))
}
