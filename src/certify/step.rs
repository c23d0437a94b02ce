//! The steps of a proof. `docs/proofs.md` says what each kind claims, and `realqe/verify` checks it.

use super::symmetry::Symmetry;
use crate::number::{Int, Rational, Signs};
use crate::poly::{Poly, Var};
use alloc::rc::Rc;
use alloc::vec::Vec;

/// A term as the proof shows it. Its variables may stand for radicals or abbreviations.
#[derive(Clone, Debug)]
pub enum Expr {
    /// A term of the statement, by a number of the caller's choosing.
    Given(usize),
    Poly(Poly),
    Sum(Rc<[Expr]>),
    Product(Rational, Rc<[(Expr, i32)]>),
    /// The sum of the term's images under a group.
    Orbit(Symmetry, Rc<Expr>),
}

impl From<Poly> for Expr {
    fn from(poly: Poly) -> Expr {
        Expr::Poly(poly)
    }
}

impl Expr {
    pub fn zero() -> Expr {
        Poly::zero().into()
    }

    pub fn sum(terms: Vec<Expr>) -> Expr {
        let mut flat = Vec::new();
        for term in terms {
            match term {
                Expr::Sum(inner) => flat.extend_from_slice(&inner),
                Expr::Poly(poly) if poly.is_zero() => {}
                _ => flat.push(term),
            }
        }
        if flat.len() > 1 { Expr::Sum(flat.into()) } else { flat.pop().unwrap_or_else(Expr::zero) }
    }

    pub fn product(mut number: Rational, factors: Vec<(Expr, i32)>) -> Expr {
        let mut flat = Vec::new();
        for (factor, exponent) in factors.into_iter().filter(|factor| factor.1 != 0) {
            let (own, inner) = match factor {
                Expr::Product(own, inner) => (own, inner.to_vec()),
                Expr::Poly(poly) if poly.len() == 1 => {
                    let (monomial, own) = poly.term_at(0);
                    let vars =
                        monomial.iter().rev().map(|power| (Poly::var(power.var()).into(), power.exponent() as i32));
                    (own.clone().into(), vars.collect())
                }
                _ => (Rational::ONE, vec![(factor, 1)]),
            };
            let power = own.pow(exponent.unsigned_abs());
            number = if exponent < 0 { &number / &power } else { &number * &power };
            for (base, own) in inner {
                let is_same =
                    |known: &&mut (Expr, i32)| matches!((&known.0, &base), (Expr::Poly(a), Expr::Poly(b)) if a == b);
                match flat.iter_mut().find(|known| is_same(known) && (known.1 > 0) == (own * exponent > 0)) {
                    Some(known) => known.1 += own * exponent,
                    None => flat.push((base, own * exponent)),
                }
            }
        }
        Expr::Product(number, flat.into())
    }

    pub fn times(&self, other: &Expr) -> Expr {
        Expr::product(Rational::ONE, vec![(self.clone(), 1), (other.clone(), 1)])
    }

    pub fn scaled(&self, number: Rational) -> Expr {
        Expr::product(number, vec![(self.clone(), 1)])
    }

    pub fn pow(&self, exponent: i32) -> Expr {
        Expr::product(Rational::ONE, vec![(self.clone(), exponent)])
    }

    pub fn minus(&self, other: &Expr) -> Expr {
        Expr::sum(vec![self.clone(), other.scaled((-1).into())])
    }

    pub fn orbit(self, symmetry: &Symmetry) -> Expr {
        if symmetry.vars.is_empty() { self } else { Expr::Orbit(symmetry.clone(), self.into()) }
    }

    /// About the number of symbols that a reader must take in.
    pub fn length(&self) -> u64 {
        let digits = |number: &Int| number.bits() / 3;
        match self {
            Expr::Given(_) => 1,
            Expr::Poly(poly) => poly.terms().map(|(monomial, number)| 1 + monomial.len() as u64 + digits(number)).sum(),
            Expr::Sum(terms) => terms.iter().map(Expr::length).sum(),
            Expr::Product(number, factors) => {
                digits(number.numer()) + digits(number.denom()) + factors.iter().map(|own| own.0.length()).sum::<u64>()
            }
            Expr::Orbit(_, term) => 2 + term.length(),
        }
    }
}

/// The left side minus the right side has one of the signs.
#[derive(Clone, Debug)]
pub struct Claim {
    pub sides: [Expr; 2],
    pub signs: Signs,
}

impl Claim {
    pub fn sign_of(term: Expr, signs: Signs) -> Claim {
        Claim { sides: [term, Expr::zero()], signs }
    }
}

/// In preorder, the two coordinates that each node compares, and `None` for each leaf.
pub type Splits = Vec<Option<[usize; 2]>>;

/// A list `cyclic` that is not empty repeats the step for each rotation of those variables.
#[derive(Clone, Debug)]
pub enum Step {
    Let { name: Var, value: Expr },
    Substitute { variable: Var, name: Var, power: u32 },
    Continuity { variables: Vec<Var> },
    Identity { claim: Claim, equals: Expr, cyclic: Vec<Var>, is_tangent: bool },
    Power { claim: Claim, exponent: u32 },
    Mean { terms: Vec<Expr>, weights: Vec<Int>, mean: Expr, cyclic: Vec<Var> },
    Sum { claim: Claim, of: Vec<usize>, times: Expr },
    Coefficients { claim: Claim, names: Vec<Var>, splits: Splits },
    Order { symmetry: Symmetry, claim: Claim, steps: Vec<Step> },
    Cases { term: Expr, branches: [Vec<Step>; 2] },
}

impl Step {
    pub fn identity(claim: Claim, equals: Expr) -> Step {
        Step::Identity { claim, equals, cyclic: Vec::new(), is_tangent: false }
    }
}

/// Why a polynomial is not negative: after the steps, it equals a term whose sign is evident.
pub struct Certificate {
    pub steps: Vec<Step>,
    pub equals: Expr,
    /// If this is not trivial, all that holds only with its variables in order.
    pub ordered: Symmetry,
    /// For choosing the most readable one. See [`Expr::length`].
    pub length: u64,
}

impl From<Expr> for Certificate {
    fn from(equals: Expr) -> Certificate {
        Certificate { steps: Vec::new(), length: equals.length(), equals, ordered: Symmetry::default() }
    }
}
