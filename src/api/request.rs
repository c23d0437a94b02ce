//! A request, as `pkg-template/src/calls.ts` writes it.

use alloc::string::String;
use alloc::vec::Vec;
use core::cell::RefCell;

use super::{Failure, Result};
use crate::qe::{Feature, Method};
use crate::simplify::Level;
use crate::syntax::json::Data;
use crate::syntax::{self, FormulaTree, Input, Naming, Source, Syntax};

pub struct Request {
    pub call: String,
    /// The inputs, and then the assumption if there is one.
    pub arguments: Vec<Argument>,
    pub input_count: usize,
    pub options: Options,
    /// What the caller should know besides the result, gathered as the call goes.
    pub notes: RefCell<Vec<String>>,
}

/// A formula or term, and the name by which errors refer to it.
pub struct Argument {
    pub name: String,
    pub source: Input,
}

impl Argument {
    fn take(data: &mut Data) -> Argument {
        Argument { name: text_of(data, "argument").unwrap_or_default().into(), source: data.take("source").into() }
    }
}

fn text_of<'a>(data: &'a Data, field: &str) -> Option<&'a str> {
    data.field(field)?.as_str()
}

impl Request {
    pub fn parse(json: &str) -> Result<Request> {
        // The package has limited the size of each input.
        let mut data = Data::parse(json, usize::MAX).map_err(|error| Failure::malformed(&error.message))?;
        let (Data::Array(mut inputs), mut options) = (data.take("inputs"), data.take("options")) else {
            return Err(Failure::malformed("there are no inputs"));
        };
        let input_count = inputs.len();
        match options.take("assume") {
            Data::Null => {}
            assumption => inputs.push(assumption),
        }
        Ok(Request {
            call: text_of(&data, "call").unwrap_or_default().into(),
            arguments: inputs.iter_mut().map(Argument::take).collect(),
            input_count,
            options: Options(options),
            notes: RefCell::default(),
        })
    }

    pub fn note(&self, note: &str) {
        self.notes.borrow_mut().push(note.into());
    }

    /// The first `count` arguments as they were written, of which the first `terms` are terms.
    pub fn trees(&self, terms: usize, count: usize) -> Result<Vec<FormulaTree>> {
        let mut sources = Vec::new();
        for Argument { source, .. } in self.arguments.get(..count).unwrap_or_default() {
            sources.push(if sources.len() < terms { Source::Term(source) } else { Source::Formula(source) });
        }
        if sources.len() <= terms {
            return Err(Failure::malformed("an input is missing"));
        }
        let parsed = syntax::parse_all(&sources, self.options.naming()?).map_err(|error| self.blame(error))?;
        parsed.notes.iter().for_each(|note| self.note(note));
        Ok(parsed.trees)
    }

    pub fn blame(&self, error: syntax::Error) -> Failure {
        Failure::in_argument(&error, self.arguments.get(error.source as usize))
    }
}

/// Under the names that the package gives them. It has checked their types.
pub struct Options(Data);

impl Options {
    pub fn flag(&self, name: &str) -> Option<bool> {
        if let Data::Bool(value) = self.0.field(name)? { Some(*value) } else { None }
    }

    pub fn is_on(&self, name: &str) -> bool {
        self.flag(name) == Some(true)
    }

    pub fn positive_number(&self, name: &str) -> Option<f64> {
        if let Data::Number(decimal) = self.0.field(name)? {
            Some(syntax::decimal_value(decimal).to_f64())
        } else {
            None
        }
    }

    pub fn strings(&self, name: &str) -> Option<Vec<String>> {
        Some(self.0.field(name)?.as_array()?.iter().filter_map(Data::as_str).map(String::from).collect())
    }

    pub fn naming(&self) -> Result<Option<Naming>> {
        self.choice("names", &[("words", Naming::Words), ("letters", Naming::Letters)])
    }

    pub fn syntax(&self) -> Result<Syntax> {
        self.choice("syntax", &Syntax::NAMED)?.ok_or_else(|| Failure::malformed("format needs a syntax"))
    }

    pub fn method(&self) -> Result<Method> {
        let methods = [("auto", Method::Auto), ("cgs", Method::Cgs), ("vs", Method::Vs), ("cad", Method::Cad)];
        Ok(self.choice("method", &methods)?.unwrap_or(Method::Auto))
    }

    pub fn level(&self) -> Result<Level> {
        Ok(self.choice("level", &[("fast", Level::Fast), ("full", Level::Full)])?.unwrap_or(Level::Full))
    }

    pub fn without(&self) -> Result<Vec<Feature>> {
        let mut features = Vec::new();
        for name in self.strings("without").unwrap_or_default() {
            features.push(Feature::NAMED[place_among("Each of without", &name, &Feature::NAMED.map(|row| row.0))?].1);
        }
        Ok(features)
    }

    fn choice<T: Copy, const N: usize>(&self, option: &str, choices: &[(&str, T); N]) -> Result<Option<T>> {
        let Some(name) = text_of(&self.0, option) else { return Ok(None) };
        Ok(Some(choices[place_among(option, name, &choices.map(|row| row.0))?].1))
    }
}

fn place_among(option: &str, name: &str, names: &[&str]) -> Result<usize> {
    names.iter().position(|&known| known == name).ok_or_else(|| {
        let names = names.join("\", \"");
        Failure::new("invalid-option", format!("{option} must be one of \"{names}\", not \"{name}\"."))
    })
}
