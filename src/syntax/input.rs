//! What a caller may pass as a formula.

use alloc::string::String;

use crate::syntax::error::{Error, limits};
use crate::syntax::json::Data;

/// Data of the wrong shape or size becomes [`Input::Refused`], so that reading it gives an error that names the input.
#[derive(Clone, Debug)]
pub enum Input {
    Text(String),
    Latex(String),
    Smtlib(String),
    MathJson(Data),
    /// A [`FormulaTree`](crate::syntax::FormulaTree) in its stored form.
    Tree(Data),
    Refused(Error),
}

impl Input {
    /// The input that the package's callers pass as this JSON.
    pub fn from_json(json: &str) -> Input {
        Data::parse(json, limits::VALUES).map_or_else(Input::Refused, Input::from)
    }
}

impl From<&str> for Input {
    fn from(text: &str) -> Input {
        Input::Text(text.into())
    }
}

impl From<Data> for Input {
    fn from(mut data: Data) -> Input {
        if let Data::String(text) = data {
            return Input::Text(text);
        }
        if data.field("type").is_some() {
            return Input::Tree(data);
        }
        // A result holds one formula three times over. Any other mixture of notations leaves a choice.
        let is_given = |name: &&str| !matches!(data.field(name), None | Some(Data::Null));
        let mut given = ["tree", "text", "latex", "mathjson", "smtlib"].into_iter().filter(is_given);
        let notation = given.next().filter(|&first| first == "tree" || given.next().is_none());
        match notation.map(|name| (name, data.take(name))) {
            Some(("tree", tree)) => Input::Tree(tree),
            // `format` gives MathJSON as text. No symbol begins as JSON does, so that text can be told from one.
            Some(("mathjson", Data::String(json))) if json.trim_start().starts_with(['[', '{', '"']) => {
                Data::parse(&json, limits::VALUES).map_or_else(Input::Refused, Input::MathJson)
            }
            Some(("mathjson", expression)) => Input::MathJson(expression),
            Some(("latex", Data::String(text))) => Input::Latex(text),
            Some(("smtlib", Data::String(text))) => Input::Smtlib(text),
            Some((_, Data::String(text))) => Input::Text(text),
            _ => Input::Refused(Error::syntax(
                "expected a string, a formula, a formula tree, { latex }, { mathjson } or { smtlib }",
                None,
            )),
        }
    }
}
