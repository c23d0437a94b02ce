//! The readers and writers, through the crate's public interface.

mod angles;
mod answers;
mod json;
mod layout;
mod limits;
mod manual;
mod notations;
mod properties;
mod random;
mod roots;
mod text;
mod typed;

use realqe::budget::Budget;
use realqe::formula::Formula;
use realqe::poly::Algebra;
use realqe::query;
use realqe::syntax::json::Json;
use realqe::syntax::{self, Error, Input, Naming, Reading, Source, Syntax};

fn read_as(input: &Input, naming: Option<Naming>) -> Result<Reading, Error> {
    syntax::read(&[Source::Formula(input)], naming, &Budget::unlimited())
}

/// The lowered formula, as text.
fn meaning(input: &Input) -> String {
    let reading = read_as(input, None).unwrap_or_else(|error| panic!("{error} in {input:?}"));
    reading.names.text(&reading.formulas[0])
}

fn written(input: &Input, syntax: Syntax) -> String {
    let tree = syntax::parse(input, None).unwrap_or_else(|error| panic!("{error} in {input:?}"));
    syntax::format(&tree, syntax, &Budget::unlimited()).unwrap()
}

/// Checks rows of an input and the clean text that means the same.
fn check_same(wrap: fn(String) -> Input, rows: &[(&str, &str)]) {
    for &(source, clean) in rows {
        assert_eq!(meaning(&wrap(source.into())), meaning(&clean.into()), "{source}");
    }
}

/// Checks rows of an input, its error's code, the text in the error's span, and part of the message.
fn check_refused(wrap: fn(String) -> Input, rows: &[(&str, &str, &str, &str)]) {
    for &(source, code, marked, cause) in rows {
        let Err(error) = read_as(&wrap(source.into()), None) else { panic!("{source} was read") };
        let units: Vec<u16> = source.encode_utf16().collect();
        let [start, end] = error.span.unwrap_or_default();
        let found = String::from_utf16(&units[start as usize..end as usize]).unwrap();
        assert_eq!((error.code(), &*found), (code, marked), "{source}: {error}");
        assert!(error.message.contains(cause), "{source}: {error}");
    }
}

fn mathjson(json: String) -> Input {
    Input::from_json(&format!("{{\"mathjson\": {json}}}"))
}

/// The input that another notation's writer makes of this one, for each notation that is also read.
fn rewritten(input: &Input) -> [Input; 5] {
    [
        Input::Text(written(input, Syntax::Text)),
        Input::Latex(written(input, Syntax::Latex)),
        Input::from_json(&Json::of(&syntax::parse(input, None).unwrap()).0),
        mathjson(written(input, Syntax::Mathjson)),
        Input::Smtlib(written(input, Syntax::Smtlib)),
    ]
}

/// Asks the solver whether the input means the same as a plain text.
fn is_equivalent(input: &Input, plain: &str) -> bool {
    let (algebra, plain) = (Algebra::unlimited(), Input::from(plain));
    let reading =
        syntax::read(&[Source::Formula(input), Source::Formula(&plain)], Some(Naming::Words), &algebra.budget);
    let Reading { formulas, names, .. } = reading.unwrap_or_else(|error| panic!("{error} in {input:?}"));
    let free: Vec<_> = names.free().collect();
    query::counterexample(&formulas[0], &formulas[1], &Formula::TRUE, &free, &algebra).unwrap().is_none()
}

fn assert_equivalent(input: &Input, plain: &str) {
    assert!(is_equivalent(input, plain), "{input:?} was read as {}", meaning(input));
}
