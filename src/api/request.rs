use alloc::string::String;
use alloc::vec::Vec;

use serde::Deserialize;

use super::Failure;
use crate::syntax::{self, FormulaTree, Input, Naming, Syntax};

#[derive(Deserialize)]
pub struct Request {
    pub(super) call: Call,
    pub(super) inputs: Vec<Argument>,
    pub(super) options: Options,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Call {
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
}

impl Request {
    /// The inputs, and then the assumption if there is one.
    pub(super) fn arguments(&self) -> impl Iterator<Item = &Argument> {
        self.inputs.iter().chain(&self.options.assume)
    }

    /// The first input as it was written.
    pub(super) fn tree(&self) -> Result<FormulaTree, Failure> {
        let input = self.inputs.first().ok_or_else(|| Failure::malformed("there is no input"))?;
        syntax::parse(&input.source, self.options.names).map_err(|error| self.blame(error))
    }

    pub(super) fn blame(&self, error: syntax::Error) -> Failure {
        Failure::in_argument(&error, self.arguments().nth(error.source as usize))
    }
}
