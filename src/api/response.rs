//! The parts that many results share.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use crate::algebraic::RealAlgebraic;
use crate::query::Span;
use crate::syntax::json::{OrNull, ToJson, json_object};
use crate::terms;

pub struct Text {
    pub text: String,
    pub latex: String,
}
json_object!(Text { text, latex });

/// An object whose keys are the user's.
pub struct Assignment<Value = RealNumber>(pub Vec<(String, Value)>);

impl<Value: ToJson> ToJson for Assignment<Value> {
    fn write(&self, out: &mut String) {
        out.push('{');
        for (index, (name, value)) in self.0.iter().enumerate() {
            *out += if index > 0 { "," } else { "" };
            name.write(out);
            out.push(':');
            value.write(out);
        }
        out.push('}');
    }
}

pub struct RealNumber {
    value: f64,
    text: String,
    latex: String,
    polynomial: Vec<String>,
    interval: [String; 2],
}
json_object!(RealNumber { value, text, latex, polynomial, interval });

impl From<&RealAlgebraic> for RealNumber {
    fn from(number: &RealAlgebraic) -> RealNumber {
        let (text, latex) = terms::write_number(number);
        RealNumber {
            value: number.to_f64(),
            text,
            latex,
            polynomial: number.polynomial.coefficients().iter().map(ToString::to_string).collect(),
            interval: [number.low.to_string(), number.high.to_string()],
        }
    }
}

pub struct Interval {
    from: OrNull<RealNumber>,
    to: OrNull<RealNumber>,
    includes_from: bool,
    includes_to: bool,
}
json_object!(Interval { from, to, includes_from, includes_to });

impl From<&Span> for Interval {
    fn from(span: &Span) -> Interval {
        let [from, to] = [&span.from, &span.to].map(|end| OrNull(end.as_ref().map(RealNumber::from)));
        Interval { from, to, includes_from: span.includes_from, includes_to: span.includes_to }
    }
}
