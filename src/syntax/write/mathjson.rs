//! MathJSON, as JSON text.

use alloc::string::String;
use alloc::vec::Vec;

use super::aliases::Aliases;
use crate::formula::Quantifier;
use crate::number::Signs;
use crate::syntax::tree::{Name, Op, Tree, numeral, words};

pub const HEADS: [(&str, Op); 21] = [
    ("Add", Op::Sum),
    ("Multiply", Op::Product),
    ("Negate", Op::Negate),
    ("Divide", Op::Divide),
    ("Abs", Op::Abs),
    ("Min", Op::Min),
    ("Max", Op::Max),
    ("Sin", Op::Sin),
    ("Cos", Op::Cos),
    ("Tan", Op::Tan),
    ("Equal", Op::Relation(Signs::EQ)),
    ("NotEqual", Op::Relation(Signs::NE)),
    ("Less", Op::Relation(Signs::LT)),
    ("LessEqual", Op::Relation(Signs::LE)),
    ("Greater", Op::Relation(Signs::GT)),
    ("GreaterEqual", Op::Relation(Signs::GE)),
    ("Not", Op::Not),
    ("And", Op::And),
    ("Or", Op::Or),
    ("Implies", Op::Implies),
    ("Equivalent", Op::Iff),
];

/// Symbols that are never variables.
pub const CONSTANTS: &str = "True False Half Pi ExponentialE ImaginaryUnit GoldenRatio EulerGamma CatalanConstant \
    MachineEpsilon Infinity PositiveInfinity NegativeInfinity ComplexInfinity NaN Nothing Undefined";

/// Any decimal of so many digits survives a JSON parser's rounding to a float.
const SAFE_DIGITS: usize = 15;

pub fn write(tree: &Tree) -> String {
    let mut json = Json { out: String::new(), aliases: Aliases::safe(tree, &is_free_symbol) };
    json.expression(tree);
    json.out
}

/// Does Compute Engine take it for a variable? Its own names are `e`, `i`, a few words, and capitalised words.
fn is_free_symbol(name: &str) -> bool {
    let is_capitalised = matches!(name.as_bytes(), [b'A'..=b'Z', second, ..] if second.is_ascii_alphabetic());
    name.starts_with(words::is_letter)
        && name.chars().all(|c| words::continues_name(c) && c != '\'')
        && !is_capitalised
        && !["e", "i", "limits", "distribution"].contains(&name)
}

struct Json {
    out: String,
    aliases: Aliases,
}

impl Json {
    fn expression(&mut self, tree: &Tree) {
        if tree.args.is_empty() {
            return self.leaf(&tree.op);
        }
        let close = self.open(&tree.op);
        for index in 0..tree.args.len() {
            self.out.push(',');
            // `Which` has each condition before its value.
            self.expression(&tree.args[if tree.op == Op::Cases { index ^ 1 } else { index }]);
        }
        self.out += &close;
    }

    #[inline(never)]
    fn leaf(&mut self, op: &Op) {
        self.out += &match op {
            Op::Number(decimal) if decimal.contains('.') => {
                write(&Tree::rational(&numeral::value(decimal))).replacen("Divide", "Rational", 1)
            }
            Op::Number(digits) if digits.len() <= SAFE_DIGITS => String::from(&**digits),
            Op::Number(digits) => format!("{{\"num\":\"{digits}\"}}"),
            Op::Variable(name) => self.symbol(name),
            Op::Pi => "\"Pi\"".into(),
            _ => if *op == Op::Bool(true) { "\"True\"" } else { "\"False\"" }.into(),
        };
    }

    /// Writes what comes before the operands, and returns what comes after.
    #[inline(never)]
    fn open(&mut self, op: &Op) -> String {
        let (head, close) = match op {
            Op::Power(1, 2) => ("Sqrt", "]".into()),
            Op::Power(above, 1) => ("Power", format!(",{above}]")),
            Op::Power(1, degree) => ("Root", format!(",{degree}]")),
            Op::Power(above, degree) => ("Power\",[\"Root", format!(",{degree}],{above}]")),
            Op::Root(name, index) => ("RootOf", format!(",{},{index}]", self.symbol(name))),
            Op::Cases => ("Which", "]".into()),
            Op::Quantified(quantifier, names) => {
                let head = if *quantifier == Quantifier::Exists { "Exists" } else { "ForAll" };
                let binder = |names: &[Name]| match names {
                    [name] => format!("[\"{head}\",{}", self.symbol(name)),
                    _ => {
                        let symbols: Vec<String> = names.iter().map(|name| self.symbol(name)).collect();
                        format!("[\"{head}\",[\"Tuple\",{}]", symbols.join(","))
                    }
                };
                let binders: Vec<String> = names.chunks(super::names_per_quantifier(names)).map(binder).collect();
                self.out += &binders.join(",");
                return "]".repeat(binders.len());
            }
            _ => (HEADS.iter().find(|(_, own)| own == op).map_or("", |(head, _)| head), "]".into()),
        };
        self.out += &format!("[\"{head}\"");
        close
    }

    /// A name that was replaced travels in the field `variable`, which Compute Engine ignores.
    fn symbol(&self, name: &str) -> String {
        let alias = self.aliases.get(name);
        if alias == name {
            // In the short notation, Compute Engine takes other letters for a string.
            return if name.is_ascii() { format!("\"{name}\"") } else { format!("{{\"sym\":\"{name}\"}}") };
        }
        let mut out = format!("{{\"sym\":\"{alias}\",\"variable\":\"");
        for c in name.chars() {
            match c {
                '"' | '\\' | '<' | '>' | '&' | ..' ' | '\u{2028}' | '\u{2029}' => {
                    out += &format!("\\u{:04x}", c as u32)
                }
                _ => out.push(c),
            }
        }
        out + "\"}"
    }
}
