//! The writers. Those for notations that give division by zero another meaning, or lack roots, write such atoms
//! in their polynomial form.

pub mod aliases;
mod infix;
mod javascript;
pub mod latex;
pub mod mathjson;
mod qepcad;
pub mod smtlib;

use alloc::string::String;

use crate::budget::Budget;
use crate::syntax::error::Result;
use crate::syntax::tree::survey::Survey;
use crate::syntax::tree::{Name, Op, Tree, numeral, words};
use crate::syntax::{Syntax, lower};
use aliases::Aliases;

pub fn write(tree: &Tree, syntax: Syntax, budget: &Budget) -> Result<String> {
    match syntax {
        Syntax::Text => Ok(tree.text()),
        Syntax::Latex => Ok(tree.latex()),
        Syntax::Mathjson => Ok(mathjson::write(tree)),
        Syntax::Smtlib => Ok(smtlib::write(&polynomial(tree, budget)?)),
        Syntax::Qepcad => qepcad::write(tree, budget),
        Syntax::Redlog => Ok(redlog(&polynomial(tree, budget)?)),
        Syntax::Mathematica => Ok(mathematica(&polynomial(tree, budget)?)),
        Syntax::Javascript => javascript::write(tree),
    }
}

impl Tree {
    /// In the text syntax, which reads back as the same formula.
    pub fn text(&self) -> String {
        self.spelled(Syntax::Text, false, &self.survey())
    }

    pub fn latex(&self) -> String {
        self.spelled(Syntax::Latex, false, &self.survey())
    }

    /// As text or as LaTeX, the two notations that can spell every name.
    pub(super) fn spelled(&self, syntax: Syntax, has_chains: bool, survey: &Survey) -> String {
        let aliases = Aliases::spelled(survey, &|name| match syntax {
            Syntax::Latex => latex::name(name),
            _ if words::is_bare(name, survey) => name.into(),
            _ => format!("`{}`", name.replace('`', "``")),
        });
        infix::write_with(self, syntax, &aliases, has_chains)
    }
}

/// The same formula, with each atom that is not polynomial as written replaced by its lowered form.
fn polynomial(tree: &Tree, budget: &Budget) -> Result<Tree> {
    match tree.op {
        // An angle is replaced at its quantifier.
        Op::Quantified(..) if tree.has_trigonometry() => lowered(tree, budget),
        Op::Relation(_) if tree.any(is_beyond_polynomials) => lowered(tree, budget),
        Op::Relation(_) => Ok(tree.clone()),
        _ => {
            let mut args = vec![];
            for arg in &tree.args {
                args.push(polynomial(arg, budget)?);
            }
            Tree::new(tree.op.clone(), args, None)
        }
    }
}

#[inline(never)]
fn lowered(atom: &Tree, budget: &Budget) -> Result<Tree> {
    let reading = lower::lower(core::slice::from_ref(atom), budget)?;
    Ok(reading.names.tree(&reading.formulas[0]))
}

/// A zeroth power counts, because systems differ on 0^0.
fn is_beyond_polynomials(term: &Tree) -> bool {
    match term.op {
        Op::Abs | Op::Min | Op::Max | Op::Root(..) | Op::Cases | Op::Sin | Op::Cos | Op::Tan => true,
        Op::Divide => !numeral::is_plainly_nonzero(&term.args[1]),
        Op::Power(1.., 1) => false,
        Op::Power(..) => !numeral::is_plainly_nonzero(term),
        _ => false,
    }
}

/// REDUCE ignores case, and has many reserved words, so only a small letter with digits is sure to be a variable.
fn redlog(tree: &Tree) -> String {
    let aliases = Aliases::safe(tree, &|name| aliases::is_indexed_letter(name) && !["e", "i", "t"].contains(&name));
    aliases.legend("% ", "\n") + &infix::write(tree, Syntax::Redlog, &aliases)
}

/// Mathematica's own names begin with a capital, and `_` makes a pattern.
fn mathematica(tree: &Tree) -> String {
    let is_plain = |name: &str| match name.as_bytes() {
        [capital @ b'A'..=b'Z'] => !b"CDEIKNO".contains(capital),
        [b'a'..=b'z', rest @ ..] => rest.iter().all(u8::is_ascii_alphanumeric),
        [b'A'..=b'Z', rest @ ..] => rest.iter().all(u8::is_ascii_digit),
        _ => false,
    };
    // What realqe would not read back as a name is replaced too.
    let survey = tree.survey();
    let aliases = Aliases::safe(tree, &|name| is_plain(name) && words::is_bare(name, &survey));
    aliases.legend("(* ", " *)\n") + &infix::write(tree, Syntax::Mathematica, &aliases)
}

/// Compute Engine binds one variable with each quantifier. A list so long that nesting it could pass the limits stays.
fn names_per_quantifier(names: &[Name]) -> usize {
    if names.len() <= 32 { 1 } else { names.len() }
}
