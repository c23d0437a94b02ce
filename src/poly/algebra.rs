//! The budget and the caches of one call. Attempts that run out of work leave their factors and resultants
//! here, so the next attempt starts ahead.

use super::factor::{Factors, factor};
use super::resultant::{dense_subresultant, resultant};
use super::{Poly, Var, subresultants};
use crate::arrange::Arrange;
use crate::budget::{Budget, Result};
use crate::{Map, Set};
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

/// The caches are emptied when they hold about this many bytes.
const CACHE_BYTES: u64 = 96 << 20;

/// Resultants are often divisible by recent factors, and division is far cheaper than lifting.
const TRIAL_DIVISORS: usize = 64;
const TERMS_WORTH_TRIAL_DIVISION: usize = 24;

/// Zassenhaus's algorithm is cubic in the degree; this much work takes it to about degree 150.
const UNIVARIATE_FACTORING_WORK: u64 = 20_000_000;
const DEGREE_ALWAYS_FACTORED: u32 = 100;

type Pair = (Poly, Poly, Var);

pub struct Algebra {
    pub budget: Budget,
    factors: RefCell<Map<Poly, Rc<Factors>>>,
    /// Subresultants by their index. A discriminant is filed as the resultant of a polynomial with itself.
    resultants: RefCell<Map<(Pair, u32), Poly>>,
    chains: RefCell<Map<Pair, Rc<[Poly]>>>,
    hard_to_factor: RefCell<Set<Poly>>,
    recent_factors: RefCell<Vec<Poly>>,
    cached_bytes: Cell<u64>,
}

impl Algebra {
    pub fn new(budget: Budget) -> Algebra {
        Algebra {
            budget,
            factors: RefCell::default(),
            resultants: RefCell::default(),
            chains: RefCell::default(),
            hard_to_factor: RefCell::default(),
            recent_factors: RefCell::default(),
            cached_bytes: Cell::new(0),
        }
    }

    pub fn unlimited() -> Algebra {
        Algebra::new(Budget::unlimited())
    }

    /// The factorization, if it is at hand.
    pub fn known_factors(&self, poly: &Poly) -> Option<Rc<Factors>> {
        self.factors.borrow().get(poly).cloned()
    }

    /// Files a polynomial that is known to be irreducible and normalized, so that nothing factors it again.
    pub fn know_irreducible(&self, poly: &Poly) {
        self.make_room(poly);
        self.factors.borrow_mut().entry(poly.clone()).or_insert_with(|| Rc::new(Factors::whole(poly)));
    }

    pub fn factors(&self, poly: &Poly) -> Result<Rc<Factors>> {
        self.budget.spend(10)?;
        if let Some(known) = self.known_factors(poly) {
            return Ok(known);
        }
        let recent = self.recent_factors.borrow();
        let likely = if poly.len() >= TERMS_WORTH_TRIAL_DIVISION { &recent[..] } else { &[] };
        let factors = Rc::new(factor(poly, likely, &self.budget)?);
        drop(recent);
        self.make_room(poly);
        let (mut cache, mut recent) = (self.factors.borrow_mut(), self.recent_factors.borrow_mut());
        for part in factors.polys() {
            let alone = || Rc::new(Factors { sign: part.leading_sign(), powers: vec![(part.clone(), 1)] });
            cache.entry(part.clone()).or_insert_with(alone);
            if part.len() > 1 {
                recent.retain(|known| known != part);
                recent.insert(0, part.clone());
                recent.truncate(TRIAL_DIVISORS);
            }
        }
        cache.insert(poly.clone(), factors.clone());
        Ok(factors)
    }

    /// The factorization, if `work` units find it. A failure is remembered, and not repeated.
    pub fn try_factors(&self, poly: &Poly, work: u64) -> Result<Option<Rc<Factors>>> {
        if self.hard_to_factor.borrow().contains(poly) {
            return Ok(self.known_factors(poly));
        }
        let factors = self.budget.within(work, || self.factors(poly))?;
        if factors.is_none() {
            self.hard_to_factor.borrow_mut().insert(poly.clone());
        }
        Ok(factors)
    }

    /// Like [`Algebra::factors`], but a polynomial in one variable is left whole if it is hard to factor.
    /// Isolating its roots is then far cheaper, and it shares no factor with an irreducible one in more variables.
    pub fn projection_factors(&self, poly: &Poly) -> Result<Rc<Factors>> {
        if poly.vars().len() > 1 || poly.total_degree() <= DEGREE_ALWAYS_FACTORED {
            return self.factors(poly);
        }
        Ok(self.try_factors(poly, UNIVARIATE_FACTORING_WORK)?.unwrap_or_else(|| Rc::new(Factors::whole(poly))))
    }

    /// The product of powers of distinct irreducible normalized polynomials, filed with those factors.
    pub fn product(&self, mut powers: Vec<(Poly, u32)>) -> Result<Poly> {
        if let [(only, 1)] = &powers[..] {
            return Ok(only.clone());
        }
        let mut product = Poly::one();
        for (factor, multiplicity) in &powers {
            product = product.times(&factor.pow(*multiplicity, &self.budget)?, &self.budget)?;
        }
        if self.known_factors(&product).is_none() {
            powers.arrange();
            self.make_room(&product);
            self.factors
                .borrow_mut()
                .insert(product.clone(), Rc::new(Factors { sign: product.leading_sign(), powers }));
        }
        Ok(product)
    }

    /// The resultant in `var`, up to its sign.
    pub fn resultant(&self, a: &Poly, b: &Poly, var: Var) -> Result<Poly> {
        if a == b && a.contains(var) {
            return Ok(Poly::zero());
        }
        self.remembered((a.min(b).clone(), a.max(b).clone(), var), 0, &|| resultant(a, b, var, &self.budget))
    }

    /// The discriminant in `var`, in which the degree must be positive, with its sign and content: `b^2 - 4ac` exactly.
    pub fn discriminant(&self, poly: &Poly, var: Var) -> Result<Poly> {
        self.remembered((poly.clone(), poly.clone(), var), 0, &|| discriminant(poly, var, &self.budget))
    }

    /// The `j`th subresultant up to its sign, where `deg a >= deg b > j`; zero may stand for one of lower degree.
    pub fn subresultant(&self, a: &Poly, b: &Poly, var: Var, j: u32) -> Result<Poly> {
        if j == 0 {
            return self.resultant(a, b, var);
        }
        self.remembered((a.clone(), b.clone(), var), j, &|| match dense_subresultant(a, b, var, j, &self.budget)? {
            Some(member) => Ok(member),
            None => Ok(self
                .subresultants(a, b, var)?
                .iter()
                .find(|member| member.degree(var) == j)
                .cloned()
                .unwrap_or_else(Poly::zero)),
        })
    }

    /// See [`subresultants`].
    pub fn subresultants(&self, a: &Poly, b: &Poly, var: Var) -> Result<Rc<[Poly]>> {
        let key = (a.clone(), b.clone(), var);
        if let Some(known) = self.chains.borrow().get(&key) {
            return Ok(known.clone());
        }
        let chain: Rc<[Poly]> = subresultants(a, b, var, &self.budget)?.into();
        chain.iter().chain([a, b]).for_each(|poly| self.make_room(poly));
        self.chains.borrow_mut().insert(key, chain.clone());
        Ok(chain)
    }

    fn remembered(&self, pair: Pair, j: u32, compute: &dyn Fn() -> Result<Poly>) -> Result<Poly> {
        let key = (pair, j);
        self.budget.spend(10)?;
        if let Some(known) = self.resultants.borrow().get(&key) {
            return Ok(known.clone());
        }
        let value = compute()?;
        self.make_room(&value);
        self.resultants.borrow_mut().insert(key, value.clone());
        Ok(value)
    }

    fn make_room(&self, poly: &Poly) {
        let bytes = 400 + 2 * poly.len() as u64 * (24 + 8 * poly.vars().len().min(8) as u64 + poly.height() / 8);
        self.cached_bytes.set(self.cached_bytes.get() + bytes);
        if self.cached_bytes.get() > CACHE_BYTES {
            self.factors.borrow_mut().clear();
            self.resultants.borrow_mut().clear();
            self.chains.borrow_mut().clear();
            self.hard_to_factor.borrow_mut().clear();
            self.cached_bytes.set(0);
        }
    }
}

/// Euler's identity makes the discriminant a resultant of two polynomials of degree `n - 1`, the partial
/// derivatives of the binary form: `Res(f', n f - x f') = (-1)^(n(n-1)/2) n^(n-2) disc f`.
fn discriminant(poly: &Poly, var: Var, budget: &Budget) -> Result<Poly> {
    let n = poly.degree(var);
    if n < 2 {
        return Ok(Poly::one());
    }
    let (derivative, degree) = (poly.derivative(var), crate::number::Int::from(i64::from(n)));
    let other = poly.scale(&degree) - &derivative * &Poly::var(var);
    let missing = derivative.leading_coefficient(var).pow(n - 1 - other.degree(var), budget)?;
    let scaled = resultant(&derivative, &other, var, budget)?.times(&missing, budget)?;
    let unit = degree.pow(n - 2);
    Ok(scaled.unscale(&if n % 4 >= 2 { -unit } else { unit }))
}
