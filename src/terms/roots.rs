//! Terms for one real root of a polynomial. Signs at a sample choose among the formulas, so a term names the same root
//! throughout any cell around the sample where the polynomial is delineable and those signs stay.

use super::{Symbols, Term, powers};
use crate::algebraic::Point;
use crate::budget::{Result, Stop};
use crate::number::{Int, Sign};
use crate::poly::{Poly, Var};
use alloc::vec::Vec;
use num_integer::Integer;

/// The naming of the last coordinate of a point.
pub struct Naming<'a> {
    symbols: &'a Symbols<'a>,
    at: &'a Point,
    var: Var,
    /// The polynomials in the lower variables whose signs the terms depend on.
    pub consulted: Vec<Poly>,
}

impl<'a> Naming<'a> {
    pub fn new(symbols: &'a Symbols<'a>, at: &'a Point, var: Var) -> Self {
        Naming { symbols, at, var, consulted: Vec::new() }
    }

    fn sign(&mut self, poly: &Poly) -> Result<Sign> {
        self.consulted.push(poly.clone());
        self.at.base().sign_of(poly, self.symbols.algebra)
    }

    /// The polynomial without the leading terms that vanish here.
    pub fn trimmed(&mut self, poly: &Poly) -> Result<Poly> {
        let mut poly = poly.clone();
        while !poly.is_zero() && self.sign(&poly.leading_coefficient(self.var))? == Sign::Zero {
            poly = poly.reductum(self.var);
        }
        Ok(poly)
    }

    /// `root(poly, t, k)`. The polynomial vanishes at the point, and not on the whole line.
    pub fn by_index(&self, poly: &Poly) -> Result<Term> {
        let algebra = self.symbols.algebra;
        let count = self.at.base().roots(poly, self.var, algebra)?.map_or(0, |roots| roots.len());
        for index in 0..count {
            if index + 1 == count || self.at.compare_with_root(poly, index, algebra)?.is_eq() {
                return Ok(self.symbols.indexed_root(poly, self.var, index));
            }
        }
        Err(Stop::Internal("an indexed root is missing"))
    }

    /// All the ways to write the root with radicals; several where branches meet. `poly` vanishes at the point, and
    /// its leading coefficient does not. It must be linear or quadratic in a power of `scale * x + offset`.
    pub fn by_radicals(&mut self, poly: &Poly) -> Result<Vec<Term>> {
        let (var, symbols) = (self.var, self.symbols);
        let Some(Centred { poly, scale, offset, exponent }) = Centred::of(poly, var, symbols)? else {
            return Ok(Vec::new());
        };
        let base = Poly::var(var).scale(&scale) + &offset;
        let powers = match &poly.coefficients(var)[..] {
            [c, b] => vec![symbols.quotient(-c, b.clone())?],
            [c, b, a] => self.quadratic([a, b, c], &base.pow(exponent, &symbols.algebra.budget)?)?,
            _ => return Ok(Vec::new()),
        };
        let mut terms = Vec::new();
        if exponent == 1 {
            terms = powers;
        } else {
            // The base changes its sign only where zero is a root.
            self.sign(&poly.coefficient(var, 0))?;
            let side = self.at.sign_of(&base, symbols.algebra)?;
            for power in &powers {
                terms.extend(self.nth_roots(power, exponent, side)?);
            }
            terms.extend((side == Sign::Zero).then(|| Term::from(Poly::zero())));
        }
        let (shift, scale) = (Term::from(-&offset), Poly::constant(scale));
        terms.iter().map(|term| symbols.divided(&symbols.sum(term, &shift)?, &scale)).collect()
    }

    /// The usual formula for the root `value`. With a discriminant `h^2 d`, the slope `2 a value + b` is `h sqrt(d)` or
    /// its negative.
    fn quadratic(&mut self, [a, b, c]: [&Poly; 3], value: &Poly) -> Result<Vec<Term>> {
        let (symbols, algebra) = (self.symbols, self.symbols.algebra);
        let budget = &algebra.budget;
        let discriminant = b.times(b, budget)? - a.times(c, budget)?.scale(&Int::from(4));
        let (outside, inside) = powers::split(&discriminant, 2, algebra)?;
        let twice = a.scale(&Int::from(2));
        let vertex = symbols.quotient(-b, twice.clone())?;
        let is_double = self.sign(&discriminant)? == Sign::Zero;
        let slope =
            if is_double { Sign::Zero } else { self.at.sign_of(&(twice.times(value, budget)? + b), algebra)? };
        let mut terms = Vec::new();
        if self.sign(&inside)? != Sign::Negative {
            let root = symbols.product(&symbols.radical(2, &inside.into())?, &outside.clone().into())?;
            let distance = symbols.divided(&root, &twice)?;
            for branch in branches(slope * self.sign(&outside)?) {
                terms.push(symbols.sum(&vertex, &distance.negated_if(branch == Sign::Negative))?);
            }
        }
        terms.extend(is_double.then_some(vertex));
        Ok(terms)
    }

    /// The terms for the number of sign `side` whose `exponent`th power is `power`.
    fn nth_roots(&mut self, power: &Term, exponent: u32, side: Sign) -> Result<Vec<Term>> {
        let (symbols, algebra) = (self.symbols, self.symbols.algebra);
        let (mut root, mut branch) = (symbols.radical(exponent, power)?, side);
        if !symbols.has_symbols(power) {
            let (above, numer) = powers::split(&power.numer, exponent, algebra)?;
            let (below, denom) = powers::split(&power.denom, exponent, algebra)?;
            if exponent.is_even() && self.sign(&numer)? * self.sign(&denom)? == Sign::Negative {
                return Ok(Vec::new());
            }
            branch = side * self.sign(&above)? * self.sign(&below)?;
            let inside = symbols.radical(exponent, &symbols.quotient(numer, denom)?)?;
            root = symbols.product(&inside, &symbols.quotient(above, below)?)?;
        }
        let branches = branches(if exponent.is_even() { branch } else { Sign::Positive });
        Ok(branches.map(|branch| root.negated_if(branch == Sign::Negative)).collect())
    }
}

/// Zero lies on both branches.
fn branches(sign: Sign) -> impl Iterator<Item = Sign> {
    [Sign::Negative, Sign::Positive].into_iter().filter(move |&branch| sign == branch || sign == Sign::Zero)
}

/// A polynomial in `(scale * x + offset)^exponent`.
pub(super) struct Centred {
    pub poly: Poly,
    pub scale: Int,
    pub offset: Poly,
    pub exponent: u32,
}

impl Centred {
    /// Above degree two, the shift cancels the second coefficient. `None` if that would need a division.
    pub fn of(poly: &Poly, var: Var, symbols: &Symbols) -> Result<Option<Centred>> {
        let (budget, degree) = (&symbols.algebra.budget, poly.degree(var));
        let (mut poly, mut scale, mut offset) = (poly.clone(), Int::ONE, Poly::zero());
        let (lead, second) = (poly.leading_coefficient(var), poly.coefficient(var, degree.saturating_sub(1)));
        if degree > 2 && !second.is_zero() {
            let Some(ratio) = second.divide(&lead.primitive(), budget)? else { return Ok(None) };
            let multiple = lead.content() * Int::from(i64::from(degree));
            let common = multiple.gcd(&ratio.content());
            (scale, offset) = (multiple.div_floor(&common), ratio.unscale(&common));
            let shifted = Poly::var(var) - &offset;
            poly = poly.substitute_fraction(var, &shifted, &Poly::constant(scale.clone()), budget)?.primitive();
        }
        let exponent = poly.exponent_step(var).max(1);
        Ok(Some(Centred { poly: poly.with_power_replaced(var, exponent, 1), scale, offset, exponent }))
    }
}
