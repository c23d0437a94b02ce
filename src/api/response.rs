use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use serde::{Serialize, Serializer};

use super::optimum::OptimumByCases;
use super::prove::Verdict;
use super::region::Plane;
use super::solution::Solution;
use super::steps::Step;
use crate::algebraic::RealAlgebraic;
use crate::query::Span;
use crate::syntax::{FormulaTree, Written};
use crate::terms;

/// The package puts the notes on the result, if that has room for them.
#[derive(Serialize)]
pub struct Reply {
    pub result: Response,
    pub notes: Vec<String>,
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Response {
    Formula(Written),
    Explained {
        text: String,
        latex: String,
        tree: FormulaTree,
        variables: Vec<String>,
        atoms: u32,
        steps: Vec<Step>,
    },
    Text(String),
    Decision {
        truth: bool,
        #[serde(skip_serializing_if = "Option::is_none")]
        witness: Option<Assignment>,
    },
    Verdict(Box<Verdict>),
    Instance(Option<Assignment>),
    Equivalence {
        equivalent: bool,
        #[serde(skip_serializing_if = "Option::is_none")]
        counterexample: Option<Assignment>,
    },
    Optimum {
        status: &'static str,
        #[serde(skip_serializing_if = "Option::is_none")]
        value: Option<RealNumber>,
        #[serde(skip_serializing_if = "Option::is_none")]
        at: Option<Assignment>,
        #[serde(skip_serializing_if = "Option::is_none")]
        optimal: Option<Box<Solution>>,
    },
    OptimumByCases(OptimumByCases),
    Solution(Box<Solution>),
    Intervals(Vec<Interval>),
    Plane(alloc::boxed::Box<Plane>),
}

impl Response {
    pub(super) fn is_formula(&self) -> bool {
        matches!(self, Response::Formula(_) | Response::Explained { .. })
    }
}

#[derive(Serialize)]
pub struct Text {
    pub text: String,
    pub latex: String,
}

/// JSON has neither infinities nor a negative zero.
pub fn finite(value: f64) -> f64 {
    value.clamp(f64::MIN, f64::MAX) + 0.0
}

/// Serialises as a map, and is the only thing that does, since its keys are the user's.
pub struct Assignment<Value = RealNumber>(pub Vec<(String, Value)>);

impl<Value: Serialize> Serialize for Assignment<Value> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

#[derive(Serialize)]
pub struct RealNumber {
    value: f64,
    text: String,
    latex: String,
    polynomial: Vec<String>,
    interval: [String; 2],
}

impl From<&RealAlgebraic> for RealNumber {
    fn from(number: &RealAlgebraic) -> RealNumber {
        let (text, latex) = terms::write_number(number);
        RealNumber {
            value: finite(number.to_f64()),
            text,
            latex,
            polynomial: number.polynomial.coefficients().iter().map(ToString::to_string).collect(),
            interval: [number.low.to_string(), number.high.to_string()],
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Interval {
    from: Option<RealNumber>,
    to: Option<RealNumber>,
    includes_from: bool,
    includes_to: bool,
}

impl From<&Span> for Interval {
    fn from(span: &Span) -> Interval {
        let [from, to] = [&span.from, &span.to].map(|end| end.as_ref().map(RealNumber::from));
        Interval { from, to, includes_from: span.includes_from, includes_to: span.includes_to }
    }
}
