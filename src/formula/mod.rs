//! First-order formulas over the reals, always in negation normal form.

mod inspect;
mod line;
#[cfg(test)]
pub(crate) mod random;
mod transform;

pub use line::{Span, against, fixed, spans};

use crate::number::{Sign, Signs};
use crate::poly::{Poly, Var};
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::fmt;

/// "The sign of `poly` is one of `signs`." Invariant: `poly` is primitive, not constant and has a positive
/// leading coefficient, and `signs` is neither empty nor full.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Atom {
    pub poly: Poly,
    pub signs: Signs,
}

impl Atom {
    pub fn is_equation(&self) -> bool {
        self.signs == Signs::EQ
    }

    pub fn negate(&self) -> Atom {
        Atom { poly: self.poly.clone(), signs: !self.signs }
    }

    /// An inequality's polynomial, turned so that its signs are `LT` or `LE`.
    pub fn below_zero(&self) -> Option<(Poly, Signs)> {
        match self.signs {
            Signs::LT | Signs::LE => Some((self.poly.clone(), self.signs)),
            Signs::GT | Signs::GE => Some((-&self.poly, -self.signs)),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Quantifier {
    Exists,
    Forall,
}

impl Quantifier {
    pub fn dual(self) -> Quantifier {
        if self == Quantifier::Exists { Quantifier::Forall } else { Quantifier::Exists }
    }
}

/// Cheap to clone. The constructors keep connectives flat, with two parts or more and no constants.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Formula {
    Const(bool),
    Atom(Atom),
    And(Rc<[Formula]>),
    Or(Rc<[Formula]>),
    Quantified(Quantifier, Rc<[Var]>, Rc<Formula>),
}

impl Formula {
    pub const TRUE: Formula = Formula::Const(true);
    pub const FALSE: Formula = Formula::Const(false);

    pub fn atom(poly: Poly, signs: Signs) -> Formula {
        if poly.is_constant() || signs == Signs::NONE || signs == Signs::ANY {
            return Formula::Const(signs.contains(poly.leading_sign()));
        }
        let signs = if poly.leading_sign() == Sign::Negative { -signs } else { signs };
        Formula::Atom(Atom { poly: poly.normalized(), signs })
    }

    pub fn and(parts: impl IntoIterator<Item = Formula>) -> Formula {
        Formula::join(true, parts)
    }

    pub fn or(parts: impl IntoIterator<Item = Formula>) -> Formula {
        Formula::join(false, parts)
    }

    /// The conjunction or the disjunction of `parts`.
    pub fn join(conjunction: bool, parts: impl IntoIterator<Item = Formula>) -> Formula {
        Formula::join_all(conjunction, &mut parts.into_iter())
    }

    fn join_all(conjunction: bool, parts: &mut dyn Iterator<Item = Formula>) -> Formula {
        let mut flat = Vec::new();
        for part in parts {
            if matches!(part, Formula::Const(truth) if truth != conjunction) {
                return part;
            }
            flat.extend_from_slice(part.parts(conjunction));
        }
        match flat.len() {
            0 | 1 => flat.pop().unwrap_or(Formula::Const(conjunction)),
            _ if conjunction => Formula::And(flat.into()),
            _ => Formula::Or(flat.into()),
        }
    }

    pub fn exists(vars: impl IntoIterator<Item = Var>, body: Formula) -> Formula {
        Formula::quantified(Quantifier::Exists, vars, body)
    }

    pub fn forall(vars: impl IntoIterator<Item = Var>, body: Formula) -> Formula {
        Formula::quantified(Quantifier::Forall, vars, body)
    }

    /// Adjacent quantifiers of one kind become one block.
    pub fn quantified(quantifier: Quantifier, vars: impl IntoIterator<Item = Var>, body: Formula) -> Formula {
        let mut vars: Vec<Var> = vars.into_iter().collect();
        let body = match body {
            _ if vars.is_empty() => return body,
            Formula::Const(_) => return body,
            Formula::Quantified(inner, more, body) if inner == quantifier => {
                vars.extend_from_slice(&more);
                body
            }
            _ => Rc::new(body),
        };
        vars.sort_unstable();
        vars.dedup();
        Formula::Quantified(quantifier, vars.into(), body)
    }

    /// The formula's parts when read as a conjunction, or as a disjunction.
    pub fn parts(&self, conjunction: bool) -> &[Formula] {
        match self {
            Formula::And(parts) if conjunction => parts,
            Formula::Or(parts) if !conjunction => parts,
            Formula::Const(truth) if *truth == conjunction => &[],
            _ => core::slice::from_ref(self),
        }
    }

    pub fn conjuncts(&self) -> &[Formula] {
        self.parts(true)
    }

    pub fn disjuncts(&self) -> &[Formula] {
        self.parts(false)
    }

    pub fn as_atom(&self) -> Option<&Atom> {
        if let Formula::Atom(atom) = self { Some(atom) } else { None }
    }
}

impl From<Atom> for Formula {
    fn from(atom: Atom) -> Self {
        Formula::Atom(atom)
    }
}

impl fmt::Debug for Atom {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let index = Signs::RELATIONS.iter().position(|&signs| signs == self.signs).unwrap_or(6);
        write!(out, "{:?} {} 0", self.poly, ["=", "<", ">", "<=", ">=", "!=", "?"][index])
    }
}

impl fmt::Debug for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Formula::Const(truth) => truth.fmt(out),
            Formula::Atom(atom) => atom.fmt(out),
            Formula::And(parts) => write!(out, "and{parts:?}"),
            Formula::Or(parts) => write!(out, "or{parts:?}"),
            Formula::Quantified(quantifier, vars, body) => write!(out, "{quantifier:?}{vars:?}({body:?})"),
        }
    }
}
