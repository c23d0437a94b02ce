//! What the infix notations share: precedence, and where brackets go.

use alloc::borrow::ToOwned;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem::take;

use super::aliases::Aliases;
use crate::formula::Quantifier;
use crate::number::Signs;
use crate::syntax::Syntax;
use crate::syntax::tree::{Name, Op, Tree, stored};

/// How tightly a written node holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Level {
    Any,
    Arrow,
    /// `and` and `or` are one level, so that a mixture is always bracketed: few readers are sure of their order.
    Junction,
    Relation,
    Not,
    Sum,
    /// Whatever begins with a minus sign.
    Signed,
    Product,
    Power,
    Primary,
}

/// An operand that is no deeper is written by recursion, which is quicker.
const LEVELS_AT_ONCE: u32 = 16;

/// Writes one node at a time and leaves its deep operands for later, because the stack of a JavaScript engine is
/// too small for a thousand levels of these methods.
pub struct Writer<'a> {
    /// The node's text since its last operand.
    pub out: String,
    /// The node's operands so far, each with the text before it.
    operands: Vec<(String, Option<Tree>)>,
    pub syntax: Syntax,
    pub aliases: &'a Aliases,
    /// Whether `a < x and x < b` is written `a < x < b`.
    has_chains: bool,
}

pub fn write(tree: &Tree, syntax: Syntax, aliases: &Aliases) -> String {
    write_with(tree, syntax, aliases, false)
}

pub fn write_with(tree: &Tree, syntax: Syntax, aliases: &Aliases, has_chains: bool) -> String {
    let mut writer = Writer { out: String::new(), operands: vec![], syntax, aliases, has_chains };
    let (mut written, mut pending) = (String::new(), vec![(String::new(), Some(tree.clone()))]);
    while let Some((text, operand)) = pending.pop() {
        written += &text;
        if let Some(operand) = operand {
            writer.node(&operand);
            pending.push((take(&mut writer.out), None));
            pending.extend(writer.operands.drain(..).rev());
        }
    }
    written
}

impl Writer<'_> {
    /// Picks from a row of spellings for text, LaTeX, Redlog, Mathematica, JavaScript and QEPCAD.
    fn spelling(&self, row: [&'static str; 6]) -> &'static str {
        row[match self.syntax {
            Syntax::Latex => 1,
            Syntax::Redlog => 2,
            Syntax::Mathematica => 3,
            Syntax::Javascript => 4,
            Syntax::Qepcad => 5,
            _ => 0,
        }]
    }

    fn operator(&self, op: &Op) -> &'static str {
        self.spelling(match *op {
            Op::Bool(true) => ["true", "\\mathrm{True}", "true", "True", "true", "[0 = 0]"],
            Op::Bool(false) => ["false", "\\mathrm{False}", "false", "False", "false", "[0 = 1]"],
            Op::Pi => ["π", "\\pi", "", "", "Math.PI", ""],
            Op::Not => ["not ", "\\neg ", "not ", "Not[", "!", "~"],
            Op::And => [" and ", " \\land ", " and ", " && ", " && ", " /\\ "],
            Op::Or => [" or ", " \\lor ", " or ", " || ", " || ", " \\/ "],
            Op::Implies => [" -> ", " \\Rightarrow ", " impl ", "Implies[", " || ", " ==> "],
            Op::Iff => [" <-> ", " \\Leftrightarrow ", " equiv ", "Equivalent[", " === ", " <==> "],
            Op::Relation(Signs::EQ) => [" = ", " = ", " = ", " == ", " === ", " = "],
            Op::Relation(Signs::NE) => [" != ", " \\ne ", " <> ", " != ", " !== ", " /= "],
            Op::Relation(Signs::LE) => [" <= ", " \\le ", " <= ", " <= ", " <= ", " <= "],
            Op::Relation(Signs::GE) => [" >= ", " \\ge ", " >= ", " >= ", " >= ", " >= "],
            Op::Relation(Signs::LT) => [" < "; 6],
            Op::Relation(_) => [" > "; 6],
            Op::Divide => ["/", "/", "/", "/", " / ", "/"],
            _ => ["*", " ", "*", "*", " * ", " "],
        })
    }

    pub fn level(&self, tree: &Tree) -> Level {
        match tree.op {
            Op::Quantified(..) if matches!(self.syntax, Syntax::Text | Syntax::Latex) => Level::Any,
            Op::Implies | Op::Iff if self.syntax != Syntax::Mathematica => Level::Arrow,
            Op::And if self.has_chains && matches!(&tree.args[..], [low, high] if is_chain(low, high)) => {
                Level::Relation
            }
            Op::And | Op::Or => Level::Junction,
            Op::Relation(_) => Level::Relation,
            Op::Not if self.syntax != Syntax::Mathematica => Level::Not,
            Op::Sum => Level::Sum,
            Op::Negate => Level::Signed,
            Op::Divide if self.syntax == Syntax::Latex => Level::Power,
            Op::Product | Op::Divide if starts_with_minus(tree, self.syntax) => Level::Signed,
            Op::Product | Op::Divide => Level::Product,
            Op::Power(1, 2 | 3) if self.syntax == Syntax::Text => Level::Primary,
            Op::Power(..) => Level::Power,
            Op::Cases if self.syntax != Syntax::Text => Level::Any,
            _ => Level::Primary,
        }
    }

    /// Writes the tree, in brackets if it is looser than `level`.
    pub fn operand(&mut self, tree: &Tree, level: Level) {
        let is_tall = self.syntax == Syntax::Latex && tree.has_division;
        let (open, close) = match self.syntax {
            _ if self.level(tree) >= level => ("", ""),
            Syntax::Qepcad if tree.is_formula() => ("[", "]"),
            _ if is_tall => ("\\left(", "\\right)"),
            _ => ("(", ")"),
        };
        self.out += open;
        if tree.depth <= LEVELS_AT_ONCE {
            self.node(tree);
        } else {
            self.operands.push((take(&mut self.out), Some(tree.clone())));
        }
        self.out += close;
    }

    pub fn between(&mut self, open: &str, trees: &[Tree], close: &str) {
        self.out += open;
        self.joined(trees, ", ", Level::Any);
        self.out += close;
    }

    fn joined(&mut self, trees: &[Tree], separator: &str, level: Level) {
        for (index, tree) in trees.iter().enumerate() {
            self.out += if index > 0 { separator } else { "" };
            self.operand(tree, level);
        }
    }

    fn node(&mut self, tree: &Tree) {
        let is_written = match self.syntax {
            Syntax::Latex => self.latex_node(tree),
            Syntax::Javascript => self.javascript_node(tree),
            _ => false,
        };
        let operator = self.operator(&tree.op);
        match &tree.op {
            _ if is_written => {}
            Op::Number(decimal) => self.number(decimal),
            Op::Variable(name) => self.out += self.aliases.get(name),
            Op::Bool(_) | Op::Pi => self.out += operator,
            Op::Sum => self.sum(&tree.args),
            Op::Negate => {
                self.out.push('-');
                self.operand(&tree.args[0], Level::Product);
            }
            Op::Product | Op::Divide => {
                self.operand(&tree.args[0], Level::Signed);
                self.out += operator;
                self.joined(&tree.args[1..], operator, Level::Power);
            }
            Op::Power(1, 2) => self.between("sqrt(", &tree.args, ")"),
            Op::Power(1, 3) => self.between("cbrt(", &tree.args, ")"),
            Op::Root(name, index) => {
                let (open, close) = if self.syntax == Syntax::Latex {
                    ("\\operatorname{root}\\left(", "\\right)")
                } else {
                    ("root(", ")")
                };
                self.between(open, &tree.args, &format!(", {}, {index}{close}", self.aliases.get(name)));
            }
            &Op::Power(above, below) => {
                self.operand(&tree.args[0], Level::Primary);
                self.exponent(above, below);
            }
            Op::Abs | Op::Min | Op::Max | Op::Sin | Op::Cos | Op::Tan => {
                self.out += stored::type_name(&tree.op);
                self.between("(", &tree.args, ")");
            }
            Op::Cases => {
                for (index, case) in tree.args.chunks(2).enumerate() {
                    self.between(if index == 0 { "piecewise((" } else { ", (" }, case, ")");
                }
                self.out.push(')');
            }
            Op::Not if self.syntax == Syntax::Mathematica => self.between(operator, &tree.args, "]"),
            Op::Not => {
                self.out += operator;
                self.operand(&tree.args[0], Level::Primary);
            }
            Op::And if self.has_chains => self.chains(&tree.args),
            Op::Relation(_) | Op::And | Op::Or => self.joined(&tree.args, operator, Level::Relation),
            Op::Implies | Op::Iff if self.syntax == Syntax::Mathematica => self.between(operator, &tree.args, "]"),
            Op::Implies | Op::Iff => self.joined(&tree.args, operator, Level::Junction),
            Op::Quantified(quantifier, names) => {
                self.quantifier(*quantifier, names);
                self.operand(&tree.args[0], Level::Any);
                self.out += self.spelling(["", "", ")", "]", "", ""]);
            }
        }
    }

    fn chains(&mut self, parts: &[Tree]) {
        self.operand(&parts[0], Level::Relation);
        for (before, part) in parts.iter().zip(&parts[1..]) {
            if is_chain(before, part) {
                self.out += self.operator(&part.op);
                self.operand(&part.args[1], Level::Relation);
            } else {
                self.out += self.operator(&Op::And);
                self.operand(part, Level::Relation);
            }
        }
    }

    /// Computer algebra systems take a decimal for a float.
    fn number(&mut self, decimal: &str) {
        match decimal.split_once('.').filter(|_| matches!(self.syntax, Syntax::Redlog | Syntax::Mathematica)) {
            Some(_) => self.out += &format!("({})", crate::syntax::tree::numeral::value(decimal)),
            None => self.out += decimal,
        }
    }

    fn sum(&mut self, terms: &[Tree]) {
        self.operand(&terms[0], Level::Sum);
        for term in &terms[1..] {
            let is_negated = term.op == Op::Negate;
            self.out += if is_negated { " - " } else { " + " };
            self.operand(if is_negated { &term.args[0] } else { term }, Level::Product);
        }
    }

    fn exponent(&mut self, above: i32, below: u32) {
        self.out += &match (above, below) {
            (0.., 1) => format!("^{above}"),
            (_, 1) => format!("^({above})"),
            _ => format!("^({above}/{below})"),
        };
    }

    pub fn quantifier(&mut self, quantifier: Quantifier, names: &[Name]) {
        self.out += self.spelling(match quantifier {
            Quantifier::Exists => ["exists ", "\\exists ", "ex({", "Exists[{", "", ""],
            Quantifier::Forall => ["forall ", "\\forall ", "all({", "ForAll[{", "", ""],
        });
        for (index, name) in names.iter().enumerate() {
            self.out += if index > 0 { ", " } else { "" };
            self.out += self.aliases.get(name);
        }
        self.out += self.spelling([": ", "\\colon ", "}, ", "}, ", "", ""]);
        // Without the domain, Mathematica takes a variable that stands in no inequality as complex.
        if self.syntax == Syntax::Mathematica {
            let list = self.out[self.out.rfind('{').unwrap_or(0)..self.out.len() - 2].to_owned();
            self.out += &["Element[", &list, ", Reals], "].concat();
        }
    }
}

/// Are they a lower and then an upper bound on one variable?
fn is_chain(low: &Tree, high: &Tree) -> bool {
    [low, high].iter().all(|bound| matches!(bound.op, Op::Relation(Signs::LT | Signs::LE)))
        && matches!(low.args[1].op, Op::Variable(_))
        && low.args[1].op == high.args[0].op
}

fn starts_with_minus(mut tree: &Tree, syntax: Syntax) -> bool {
    while tree.op == Op::Product || tree.op == Op::Divide && syntax != Syntax::Latex {
        tree = &tree.args[0];
    }
    tree.op == Op::Negate
}
