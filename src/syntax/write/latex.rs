//! What is particular to LaTeX: fractions, roots, implicit products, and names that stay names.

use alloc::string::String;

use super::infix::{Level, Writer};
use crate::syntax::tree::{Op, Tree, stored, words};

pub fn name(name: &str) -> String {
    let stem = name.trim_end_matches('\'');
    let (base, subscript) = stem.split_once('_').map_or((stem, None), |(base, subscript)| (base, Some(subscript)));
    let is_plain = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let greek = if base.is_ascii() { None } else { words::greek().find(|(letter, _)| base.chars().eq([*letter])) };
    let mut written = match greek {
        _ if !subscript.is_none_or(is_plain) => return verbatim(name),
        Some((_, command)) => format!("\\{command}"),
        None if !is_plain(base) || !base.starts_with(words::is_letter) || words::is_reserved(base) => {
            return verbatim(name);
        }
        None if base.len() == 1 => base.into(),
        None => format!("\\mathit{{{base}}}"),
    };
    if let Some(subscript) = subscript {
        written += &format!("_{{{subscript}}}");
    }
    written + &name[stem.len()..]
}

/// Characters that TeX acts on, each with a spelling that KaTeX, MathJax and MathLive all show as that character.
pub const ESCAPES: [(char, &str); 13] = [
    ('_', "\\_"),
    ('#', "\\#"),
    ('$', "\\$"),
    ('%', "\\%"),
    ('&', "\\& "),
    ('{', "\\{"),
    ('}', "\\}"),
    (' ', "\\ "),
    ('<', "\\lt "),
    ('>', "\\gt "),
    ('\\', "\\backslash "),
    ('^', "\\hat{}"),
    ('~', "\\tilde{}"),
];

/// A name with any characters. One that is neither ASCII nor a letter is given by its code.
fn verbatim(name: &str) -> String {
    let mut written = String::from("\\mathtt{");
    for c in name.chars() {
        match ESCAPES.iter().find(|escape| escape.0 == c) {
            Some((_, spelling)) => written += spelling,
            None if c.is_ascii_graphic() && !"\"'`".contains(c) => written.push(c),
            None => match words::greek().find(|(letter, _)| *letter == c) {
                Some((_, command)) => written += &format!("\\{command} "),
                None if words::is_letter(c) || c.is_ascii_graphic() => written += &format!("\\text{{{c}}}"),
                None => written += &format!("\\langle{{{:X}}}\\rangle{{}}", c as u32),
            },
        }
    }
    written + "}"
}

/// The variable that a factor ends in, or a power of which it does.
fn base_name(mut factor: &Tree) -> Option<&str> {
    while let (Op::Negate | Op::Product, Some(last)) = (&factor.op, factor.args.last()) {
        factor = last;
    }
    let base = if matches!(factor.op, Op::Power(_, 1)) { &factor.args[0] } else { factor };
    if let Op::Variable(name) = &base.op { Some(name) } else { None }
}

impl Writer<'_> {
    /// Writes the node, if LaTeX has a form of its own for it.
    pub fn latex_node(&mut self, tree: &Tree) -> bool {
        match tree.op {
            Op::Product => self.latex_product(&tree.args),
            Op::Divide => {
                self.between("\\frac{", &tree.args[..1], "}");
                self.between("{", &tree.args[1..], "}");
            }
            Op::Power(1, 2) => self.between("\\sqrt{", &tree.args, "}"),
            Op::Power(1, degree @ 3..) => self.between(&format!("\\sqrt[{degree}]{{"), &tree.args, "}"),
            Op::Power(above, below) => {
                // Compute Engine takes x'^2 for a derivative.
                match &tree.args[0].op {
                    Op::Variable(name) if name.ends_with('\'') => self.between("{", &tree.args, "}"),
                    _ => self.operand(&tree.args[0], Level::Primary),
                }
                self.out += &if below == 1 { format!("^{{{above}}}") } else { format!("^{{{above}/{below}}}") };
            }
            Op::Abs => self.between("\\left|", &tree.args, "\\right|"),
            Op::Min | Op::Max | Op::Sin | Op::Cos | Op::Tan => {
                self.between(&format!("\\{}\\left(", stored::type_name(&tree.op)), &tree.args, "\\right)");
            }
            Op::Cases => {
                for (index, case) in tree.args.chunks(2).enumerate() {
                    self.between(if index == 0 { "\\begin{cases} " } else { " \\\\ " }, &case[..1], " & \\text{if } ");
                    self.operand(&case[1], Level::Arrow);
                }
                self.out += " \\end{cases}";
            }
            // Compute Engine ends a quantifier's body at the first connective.
            Op::Quantified(quantifier, ref names) => {
                names.chunks(super::names_per_quantifier(names)).for_each(|names| self.quantifier(quantifier, names));
                let is_nested = matches!(tree.args[0].op, Op::Quantified(..));
                self.operand(&tree.args[0], if is_nested { Level::Any } else { Level::Relation });
            }
            _ => return false,
        }
        true
    }

    fn latex_product(&mut self, factors: &[Tree]) {
        self.operand(&factors[0], Level::Signed);
        for (before, factor) in factors.iter().zip(&factors[1..]) {
            let is_raised = matches!(factor.op, Op::Power(..));
            let first = if is_raised { &factor.args[0] } else { factor };
            // Side by side, digits would run together, and a fraction would make a mixed number.
            let joins_number = matches!(first.op, Op::Number(_)) || factor.op == Op::Divide;
            // MathLive would fuse two words, a name before a bracket looks like a function, and d x like a differential.
            let is_word =
                |factor: &Tree| base_name(factor).is_some_and(|name| self.aliases.get(name).starts_with("\\math"));
            let is_root = matches!(factor.op, Op::Power(1, 2..));
            let opens = !is_root && self.level(first) < if is_raised { Level::Primary } else { Level::Power };
            let joins_name = |name: &str| opens || name == "d" || is_word(before) || is_word(factor);
            let needs_dot = joins_number || base_name(before).is_some_and(joins_name);
            self.out += if needs_dot { " \\cdot " } else { " " };
            self.operand(factor, Level::Power);
        }
    }
}
