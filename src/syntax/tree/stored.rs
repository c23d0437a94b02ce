//! The stored form of a tree. Users keep these, so whatever this file has ever read, it must go on reading.

use alloc::string::String;
use alloc::vec::Vec;

use super::{Name, Op, Tree, numeral};
use crate::formula::Quantifier;
use crate::number::Signs;
use crate::syntax::error::{Error, Result, quote};
use crate::syntax::json::{Data, ToJson};

/// The types whose nodes hold nothing but operands.
const PLAIN: [(&str, Op); 25] = [
    ("sum", Op::Sum),
    ("product", Op::Product),
    ("negate", Op::Negate),
    ("divide", Op::Divide),
    ("abs", Op::Abs),
    ("min", Op::Min),
    ("max", Op::Max),
    ("piecewise", Op::Cases),
    ("sin", Op::Sin),
    ("cos", Op::Cos),
    ("tan", Op::Tan),
    ("pi", Op::Pi),
    ("true", Op::Bool(true)),
    ("false", Op::Bool(false)),
    ("=", Op::Relation(Signs::EQ)),
    ("!=", Op::Relation(Signs::NE)),
    ("<", Op::Relation(Signs::LT)),
    ("<=", Op::Relation(Signs::LE)),
    (">", Op::Relation(Signs::GT)),
    (">=", Op::Relation(Signs::GE)),
    ("not", Op::Not),
    ("and", Op::And),
    ("or", Op::Or),
    ("implies", Op::Implies),
    ("iff", Op::Iff),
];

/// The name of an operator in the stored form.
pub fn type_name(op: &Op) -> &'static str {
    match op {
        Op::Number(_) => "number",
        Op::Variable(_) => "variable",
        Op::Power(..) => "power",
        Op::Root(..) => "root",
        Op::Quantified(Quantifier::Exists, _) => "exists",
        Op::Quantified(Quantifier::Forall, _) => "forall",
        _ => PLAIN.iter().find(|(_, plain)| plain == op).map_or("", |(name, _)| name),
    }
}

/// One small frame for each level, as the stack of a JavaScript engine needs.
impl ToJson for Tree {
    fn write(&self, out: &mut String) {
        write_operator(&self.op, out);
        for (index, arg) in self.args.iter().enumerate() {
            *out += if index == 0 { ",\"args\":[" } else { "," };
            arg.write(out);
        }
        *out += if self.args.is_empty() { "}" } else { "]}" };
    }
}

/// Opens a node, and writes its fields but for `args`.
#[inline(never)]
fn write_operator(op: &Op, out: &mut String) {
    let mut field = |opener: &str, value: &dyn ToJson| {
        *out += opener;
        value.write(out);
    };
    field("{\"type\":", &type_name(op));
    match op {
        Op::Number(decimal) => field(",\"value\":", decimal),
        Op::Variable(name) => field(",\"name\":", name),
        Op::Power(above, 1) => field(",\"exponent\":", &format!("{above}")),
        Op::Power(above, below) => field(",\"exponent\":", &format!("{above}/{below}")),
        Op::Root(name, index) => {
            field(",\"variable\":", name);
            field(",\"index\":", index);
        }
        Op::Quantified(_, names) => field(",\"variables\":", names),
        _ => {}
    }
}

pub fn read(data: &Data) -> Result<Tree> {
    let mut args = vec![];
    if let Some(operands) = data.field("args") {
        for operand in operands.as_array().ok_or_else(|| missing("args", "an array"))? {
            args.push(read(operand)?);
        }
    }
    node(data, args)
}

#[inline(never)]
fn node(data: &Data, args: Vec<Tree>) -> Result<Tree> {
    let text = |field: &str| data.field(field).and_then(Data::as_str).ok_or_else(|| missing(field, "a string"));
    let op = match text("type")? {
        "number" if args.is_empty() => return numeral::literal(text("value")?, None),
        "power" if args.len() == 1 => {
            return numeral::power(args[0].clone(), &numeral::literal(text("exponent")?, None)?);
        }
        "root" if args.len() == 1 => {
            let Some(Data::Number(index)) = data.field("index") else { return Err(missing("index", "a number")) };
            let unknown = Tree::variable(text("variable")?.into());
            return Tree::root(args[0].clone(), &unknown, &numeral::literal(index, None)?, None);
        }
        kind @ ("number" | "power" | "root") => {
            return Err(Error::syntax(format!("a {kind} has the wrong number of args"), None));
        }
        "variable" => Op::Variable(text("name")?.into()),
        kind @ ("exists" | "forall") => {
            let list = data.field("variables").and_then(Data::as_array).filter(|list| !list.is_empty());
            let names = list.and_then(|list| list.iter().map(|name| name.as_str().map(Name::from)).collect());
            let quantifier = if kind == "exists" { Quantifier::Exists } else { Quantifier::Forall };
            Op::Quantified(quantifier, names.ok_or_else(|| missing("variables", "an array of names"))?)
        }
        kind => match PLAIN.iter().find(|(name, _)| *name == kind) {
            Some((_, op)) => op.clone(),
            None => return Err(Error::syntax(format!("a formula tree has no node of type {}", quote(kind)), None)),
        },
    };
    Tree::new(op, args, None)
}

fn missing(field: &str, sort: &str) -> Error {
    Error::syntax(format!("expected \"{field}\" to be {sort} in a node of the formula tree"), None)
}
