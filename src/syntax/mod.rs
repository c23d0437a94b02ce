//! Readers and writers. `docs/syntax.md` describes the notations.
//!
//! Every reader gives a [`FormulaTree`], which keeps the formula as it was written, and every writer takes one.
//! [`read`] lowers trees to the core's [`Formula`]; [`Names::tree`] is the way back. Each arrow is a folder:
//!
//! ```text
//! input ──read──▶ tree ──lower──▶ Formula
//!  text ◀──write── tree ◀──raise── Formula
//! ```
//!
//! ```
//! use realqe::budget::Budget;
//! use realqe::syntax::{self, Input, Source};
//!
//! let input = Input::Latex(r"4c \le b^2".into());
//! let reading = syntax::read(&[Source::Formula(&input)], None, &Budget::unlimited()).unwrap();
//! assert_eq!(reading.names.tree(&reading.formulas[0]).text(), "b^2 - 4*c >= 0");
//! ```

mod error;
mod input;
pub mod json;
mod lower;
mod raise;
mod read;
mod tree;
mod write;

use alloc::string::String;
use alloc::vec::Vec;

pub use error::{Error, ErrorKind, Refusal, limits};
pub use input::Input;

pub use lower::lower;
pub use raise::names::Names;
pub use tree::numeral::value as decimal_value;
pub use tree::{FormulaTree, Name, Node, Op};

use crate::budget::Budget;
use crate::formula::Formula;
use crate::poly::Var;
use error::Result;
use json::json_object;

/// Is `xy` one variable or a product? Where the caller does not say, it is one, and doubtful names are refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    Words,
    Letters,
}

/// A notation that [`format`] can write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    Text,
    Latex,
    Mathjson,
    Smtlib,
    Qepcad,
    Redlog,
    Mathematica,
    Javascript,
}

impl Syntax {
    /// Under the names that the package gives them.
    pub const NAMED: [(&str, Syntax); 8] = [
        ("text", Syntax::Text),
        ("latex", Syntax::Latex),
        ("mathjson", Syntax::Mathjson),
        ("smtlib", Syntax::Smtlib),
        ("qepcad", Syntax::Qepcad),
        ("redlog", Syntax::Redlog),
        ("mathematica", Syntax::Mathematica),
        ("javascript", Syntax::Javascript),
    ];
}

/// One of the inputs of a call.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    Formula(&'a Input),
    /// A bare term, such as an objective. It is read as the formula `value = term`, for a fresh variable.
    Term(&'a Input),
}

/// The inputs of one call, over one table of names.
pub struct Reading {
    /// One for each source, in order.
    pub formulas: Vec<Formula>,
    /// The fresh variable of each [`Source::Term`], in order.
    pub values: Vec<Var>,
    pub names: Names,
    /// Readings that may not be the ones meant.
    pub notes: Vec<String>,
}

/// The inputs of one call, as they were written.
pub struct Parsed {
    /// One for each source, in order.
    pub trees: Vec<FormulaTree>,
    /// Readings that may not be the ones meant.
    pub notes: Vec<String>,
}

/// A formula as the package returns it.
#[derive(Clone, Debug)]
pub struct Written {
    pub text: String,
    pub latex: String,
    pub tree: FormulaTree,
    /// The free variables, in order.
    pub variables: Vec<String>,
    pub atoms: u32,
}
json_object!(Written { text, latex, tree, variables, atoms });

impl Written {
    /// With `a < x and x < b` written as `a < x < b`.
    pub fn with_chains(tree: FormulaTree) -> Written {
        Written::new(tree, true)
    }

    fn new(tree: FormulaTree, has_chains: bool) -> Written {
        let survey = tree.survey();
        let variables = survey.free_names().iter().map(|name| String::from(&**name)).collect();
        let [text, latex] = [Syntax::Text, Syntax::Latex].map(|syntax| tree.spelled(syntax, has_chains, &survey));
        Written { text, latex, variables, atoms: tree.atom_count(), tree }
    }
}

impl From<FormulaTree> for Written {
    fn from(tree: FormulaTree) -> Self {
        Written::new(tree, false)
    }
}

/// Reads the inputs of one call. Their free variables are numbered from 0 in the order of their names, and every
/// quantifier gets variables of its own above those.
pub fn read(sources: &[Source], naming: Option<Naming>, budget: &Budget) -> Result<Reading> {
    let Parsed { trees, notes } = parse_all(sources, naming)?;
    Ok(Reading { notes, ..lower(&trees, budget)? })
}

/// The first half of [`read`]: checks the inputs of one call, and leaves them as they were written.
pub fn parse_all(sources: &[Source], naming: Option<Naming>) -> Result<Parsed> {
    read::trees(sources, naming)
}

/// Reads a formula and leaves it as it was written.
pub fn parse(input: &Input, naming: Option<Naming>) -> Result<FormulaTree> {
    Ok(parse_all(&[Source::Formula(input)], naming)?.trees.remove(0))
}

/// Writes a formula, as close to its tree as the notation allows.
pub fn format(tree: &FormulaTree, syntax: Syntax, budget: &Budget) -> Result<String> {
    write::write(tree, syntax, budget)
}

/// For tests and examples: `let (formula, names) = from_text("x < 1")`, and `names.text(&formula)` to go back.
///
/// # Panics
/// If the text is refused.
pub fn from_text(text: &str) -> (Formula, Names) {
    let ([formula], names) = from_texts([text]);
    (formula, names)
}

/// Like [`from_text`], for several formulas over the same names.
pub fn from_texts<const N: usize>(texts: [&str; N]) -> ([Formula; N], Names) {
    let inputs = texts.map(Input::from);
    let reading = read(&inputs.each_ref().map(Source::Formula), Some(Naming::Words), &Budget::unlimited())
        .unwrap_or_else(|error| panic!("{error} in {texts:?}"));
    (core::array::from_fn(|index| reading.formulas[index].clone()), reading.names)
}
