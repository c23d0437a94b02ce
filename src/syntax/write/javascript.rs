//! An arrow function of the free variables, in floating point. Undefined terms come out as NaN, which makes every
//! comparison false.

use alloc::string::String;
use alloc::vec::Vec;

use super::aliases::Aliases;
use super::infix::{self, Level, Writer};
use crate::number::Signs;
use crate::syntax::Syntax;
use crate::syntax::error::{Error, Result};
use crate::syntax::tree::{Op, Tree, numeral, stored};

const RESERVED: &str = "arguments await break case catch class const continue debugger default delete do else enum \
    eval export extends false finally for function if implements import in instanceof interface let new null package \
    private protected public return static super switch this throw true try typeof undefined var void while with yield \
    Math NaN Infinity";

pub fn write(tree: &Tree) -> Result<String> {
    if tree.any(|part| matches!(part.op, Op::Quantified(..))) {
        return Err(Error::unsupported("JavaScript has no quantifiers: eliminate them first", None));
    }
    if tree.any(|part| matches!(part.op, Op::Root(..) | Op::Tan)) {
        return Err(Error::unsupported(
            "JavaScript has no root(p, t, k), and no tan that is ever undefined: use qe for a polynomial form",
            None,
        ));
    }
    let is_plain = |name: &str| {
        name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
            && !RESERVED.split(' ').any(|word| word == name)
    };
    let aliases = Aliases::safe(tree, &is_plain);
    let parameters = tree.free_names().iter().map(|name| aliases.get(name)).collect::<Vec<_>>().join(", ");
    let body = infix::write(tree, Syntax::Javascript, &aliases);
    Ok(format!("{}({parameters}) => {body}", aliases.legend("/* ", " */ ")))
}

fn may_be_undefined(term: &Tree) -> bool {
    match term.op {
        Op::Divide => !numeral::is_plainly_nonzero(&term.args[1]),
        Op::Cases => true,
        Op::Power(above, below) => above < 0 || below > 1,
        _ => false,
    }
}

impl Writer<'_> {
    /// Writes the node, if JavaScript has a form of its own for it.
    pub fn javascript_node(&mut self, tree: &Tree) -> bool {
        match tree.op {
            // NaN !== 0 is true.
            Op::Relation(Signs::NE) if tree.any(may_be_undefined) => {
                self.out += "Math.abs(";
                self.operand(&tree.args[0], Level::Sum);
                self.out += " - ";
                self.operand(&tree.args[1], Level::Product);
                self.out += ") > 0";
            }
            Op::Implies | Op::Iff => {
                self.out += if tree.op == Op::Implies { "!" } else { "" };
                self.operand(&tree.args[0], Level::Primary);
                self.out += if tree.op == Op::Implies { " || " } else { " === " };
                self.operand(&tree.args[1], Level::Primary);
            }
            Op::Divide if may_be_undefined(tree) => {
                self.operand(&tree.args[0], Level::Signed);
                self.out += " / (";
                self.operand(&tree.args[1], Level::Sum);
                self.out += " || NaN)";
            }
            // -x ** 2 does not parse.
            Op::Negate if !tree.args[0].args.is_empty() => self.between("-(", &tree.args, ")"),
            Op::Power(above, below) => self.javascript_power(&tree.args, above, below),
            Op::Abs | Op::Min | Op::Max | Op::Sin | Op::Cos => {
                self.between(&format!("Math.{}(", stored::type_name(&tree.op)), &tree.args, ")");
            }
            Op::Cases => {
                for case in tree.args.chunks(2) {
                    self.between("", &case[1..], " ? ");
                    self.between("", &case[..1], " : ");
                }
                self.out += "NaN";
            }
            _ => return false,
        }
        true
    }

    fn javascript_power(&mut self, base: &[Tree], above: i32, below: u32) {
        // NaN ** 0 is 1, and 0 ** -1 is Infinity.
        self.out += if above <= 0 { "(" } else { "" };
        match below {
            1 => self.operand(&base[0], Level::Primary),
            2 => self.between("Math.sqrt(", base, ")"),
            3 => self.between("Math.cbrt(", base, ")"),
            _ if below.is_multiple_of(2) => self.between("Math.pow(", base, &format!(", 1 / {below})")),
            _ => self.between(&format!("((t) => Math.sign(t) * Math.abs(t) ** (1 / {below}))("), base, ")"),
        }
        match above {
            1 => {}
            0 => self.out += " * 0 + 1)",
            ..0 => self.out += &format!(" || NaN) ** {above}"),
            _ => self.out += &format!(" ** {above}"),
        }
    }
}
