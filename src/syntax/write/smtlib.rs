//! An SMT-LIB 2 script that asserts a polynomial formula.

use alloc::string::String;

use super::aliases::Aliases;
use crate::formula::Quantifier;
use crate::number::Signs;
use crate::syntax::tree::{Op, Tree};

pub const OPERATORS: [(&str, Op); 15] = [
    ("+", Op::Sum),
    ("*", Op::Product),
    ("-", Op::Negate),
    ("/", Op::Divide),
    ("=", Op::Relation(Signs::EQ)),
    ("distinct", Op::Relation(Signs::NE)),
    ("<", Op::Relation(Signs::LT)),
    ("<=", Op::Relation(Signs::LE)),
    (">", Op::Relation(Signs::GT)),
    (">=", Op::Relation(Signs::GE)),
    ("not", Op::Not),
    ("and", Op::And),
    ("or", Op::Or),
    ("=>", Op::Implies),
    ("=", Op::Iff),
];

/// Bars do not make these into other symbols.
const RESERVED: &str = "true false not and or xor ite distinct let exists forall match par as abs div mod to_real \
    to_int is_int _ ! = => < <= > >= + - * / ^";

pub fn write(tree: &Tree) -> String {
    let can_be_quoted = |name: &str| {
        !name.contains(|c: char| c == '|' || c == '\\' || c.is_control())
            && !name.starts_with(['@', '.'])
            && !name.is_empty()
            && !RESERVED.split(' ').any(|word| word == name)
    };
    let aliases = Aliases::safe(tree, &can_be_quoted);
    let logic = if tree.any(|part| matches!(part.op, Op::Quantified(..))) { "NRA" } else { "QF_NRA" };
    let mut script = Script { out: format!("{}(set-logic {logic})\n", aliases.legend("; ", "\n")), aliases };
    for name in tree.free_names() {
        script.symbol("(declare-const ", &name, " Real)\n");
    }
    script.out += "(assert ";
    script.term(tree);
    script.out + ")\n(check-sat)\n"
}

struct Script {
    out: String,
    aliases: Aliases,
}

impl Script {
    fn symbol(&mut self, before: &str, name: &str, after: &str) {
        let alias = self.aliases.get(name);
        // The other reserved words are commands, and the names of tokens in capitals.
        let is_simple = alias.starts_with(|c: char| c.is_ascii_alphabetic())
            && alias.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
            && !crate::syntax::tree::words::is_among(
                alias,
                "assert echo exit pop push reset binary decimal hexadecimal numeral string",
            );
        let bar = if is_simple { "" } else { "|" };
        self.out.extend([before, bar, alias, bar, after]);
    }

    fn term(&mut self, tree: &Tree) {
        match &tree.op {
            Op::Number(decimal) => self.out += decimal,
            Op::Variable(name) => self.symbol("", name, ""),
            Op::Bool(truth) => self.out += if *truth { "true" } else { "false" },
            &Op::Power(exponent, _) => self.power(&tree.args[0], exponent),
            Op::Quantified(quantifier, names) => {
                self.out += if *quantifier == Quantifier::Exists { "(exists (" } else { "(forall (" };
                // A name that is repeated in the list binds once.
                for (index, name) in crate::syntax::tree::survey::sorted(names.to_vec()).iter().enumerate() {
                    self.symbol(if index > 0 { " (" } else { "(" }, name, " Real)");
                }
                self.operands(")", &tree.args);
            }
            op => {
                self.out.push('(');
                self.operands(name_of(op), &tree.args);
            }
        }
    }

    fn operands(&mut self, before: &str, args: &[Tree]) {
        self.out += before;
        for arg in args {
            self.out.push(' ');
            self.term(arg);
        }
        self.out.push(')');
    }

    /// The standard has no powers. Repeated squaring keeps the text short, and captures nothing, as only `t` is used
    /// under the `let`. An exponent below one stands only on a non-zero constant.
    #[inline(never)]
    fn power(&mut self, base: &Tree, exponent: i32) {
        match exponent {
            ..0 => {
                self.out += "(/ 1 ";
                self.power(base, -exponent);
                self.out.push(')');
            }
            0 => self.out.push('1'),
            1 => self.term(base),
            2..=8 if base.args.is_empty() => self.operands("(*", &vec![base.clone(); exponent as usize]),
            _ => {
                self.out += "(let ((t ";
                self.term(base);
                self.out.extend([")) ", &power_of_t(exponent), ")"]);
            }
        }
    }
}

fn power_of_t(exponent: i32) -> String {
    if exponent <= 8 {
        return format!("(*{})", " t".repeat(exponent as usize));
    }
    let even = format!("(let ((t (* t t))) {})", power_of_t(exponent / 2));
    if exponent % 2 == 0 { even } else { format!("(* t {even})") }
}

#[inline(never)]
fn name_of(op: &Op) -> &'static str {
    OPERATORS.iter().find(|(_, own)| own == op).map_or("", |(name, _)| name)
}
