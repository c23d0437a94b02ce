use alloc::string::String;
use alloc::vec::Vec;
use core::cell::RefCell;

use serde::Deserialize;

use super::{Failure, Result};
use crate::qe::{Feature, Method};
use crate::simplify::Level;
use crate::syntax::{self, FormulaTree, Input, Naming, Source, Syntax};

#[derive(Deserialize)]
pub struct Request {
    pub(super) call: Call,
    pub(super) inputs: Vec<Argument>,
    pub(super) options: Options,
    /// What the caller should know besides the result, gathered as the call goes.
    #[serde(skip)]
    pub(super) notes: RefCell<Vec<String>>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Call {
    Qe,
    Simplify,
    Solve,
    Decide,
    Prove,
    FindInstance,
    Equivalent,
    Minimize,
    Maximize,
    Intervals,
    Region,
    Parse,
    Format,
}

/// A formula or term, and the name by which errors refer to it.
#[derive(Deserialize)]
pub struct Argument {
    pub argument: String,
    pub source: Input,
}

/// The options of all calls together.
#[derive(Deserialize)]
pub struct Options {
    pub assume: Option<Argument>,
    pub names: Option<Naming>,
    pub syntax: Option<Syntax>,
    #[serde(default)]
    pub explain: bool,
    #[serde(rename = "for")]
    pub unknowns: Option<Vec<String>>,
    pub over: Option<Vec<String>>,
    #[serde(default)]
    pub all: bool,
    method: Option<String>,
    level: Option<String>,
    #[serde(default)]
    without: Vec<String>,
    #[serde(default)]
    pub axes: Vec<String>,
    /// Names and fractions in turn.
    #[serde(default)]
    pub parameters: Vec<String>,
    /// Four fractions, or none.
    #[serde(default, rename = "box")]
    pub frame: Vec<String>,
    pub tolerance: Option<f64>,
    pub cells: Option<bool>,
    /// Whether a region's objective, which comes before its formula, is to be maximised.
    #[serde(default)]
    pub maximizes: bool,
    /// Two fractions, or none.
    #[serde(default)]
    pub through: Vec<String>,
    #[serde(default, rename = "valuesFirst")]
    pub values_first: bool,
}

impl Request {
    pub(super) fn note(&self, note: &str) {
        let mut notes = self.notes.borrow_mut();
        if !notes.iter().any(|known| known == note) {
            notes.push(note.into());
        }
    }

    /// The inputs, and then the assumption if there is one.
    pub(super) fn arguments(&self) -> impl Iterator<Item = &Argument> {
        self.inputs.iter().chain(&self.options.assume)
    }

    /// The first input as it was written.
    pub(super) fn tree(&self) -> Result<FormulaTree> {
        let input = self.inputs.first().ok_or_else(|| Failure::malformed("there is no input"))?;
        let sources = [Source::Formula(&input.source)];
        let mut parsed = syntax::parse_all(&sources, self.options.names).map_err(|error| self.blame(error))?;
        parsed.notes.iter().for_each(|note| self.note(note));
        Ok(parsed.trees.remove(0))
    }

    /// The arguments as they were written, where all are formulas.
    pub(super) fn trees(&self) -> Result<Vec<FormulaTree>> {
        let sources: Vec<Source> = self.arguments().map(|argument| Source::Formula(&argument.source)).collect();
        Ok(syntax::parse_all(&sources, self.options.names).map_err(|error| self.blame(error))?.trees)
    }

    pub(super) fn blame(&self, error: syntax::Error) -> Failure {
        Failure::in_argument(&error, self.arguments().nth(error.source as usize))
    }
}

impl Options {
    pub fn method(&self) -> Result<Method> {
        let methods = [("auto", Method::Auto), ("cgs", Method::Cgs), ("vs", Method::Vs), ("cad", Method::Cad)];
        choose("method", self.method.as_deref().unwrap_or("auto"), &methods)
    }

    pub fn level(&self) -> Result<Level> {
        choose("level", self.level.as_deref().unwrap_or("full"), &[("fast", Level::Fast), ("full", Level::Full)])
    }

    pub fn without(&self) -> Result<Vec<Feature>> {
        self.without.iter().map(|name| choose("Each of without", name, &Feature::NAMED)).collect()
    }
}

fn choose<T: Copy>(option: &str, name: &str, choices: &[(&str, T)]) -> Result<T> {
    choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or_else(|| {
        let names: Vec<String> = choices.iter().map(|choice| format!("\"{}\"", choice.0)).collect();
        Failure::new("invalid-option", format!("{option} must be one of {}, not \"{name}\".", names.join(", ")))
    })
}
