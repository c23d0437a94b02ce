//! What every fuzz target checks, beyond the absence of panics.

use realqe::budget::Budget;
use realqe::syntax::json::Json;
use realqe::syntax::{self, Error, FormulaTree, Input, Naming, Source, Syntax};

pub fn check_json(notation: &str, source: &str) {
    check(&from_json(notation, source), source);
}

fn from_json(notation: &str, json: &str) -> Input {
    Input::from_json(&format!("{{\"{notation}\": {json}}}"))
}

pub fn check(input: &Input, source: &str) {
    let check_error = |error: Error| {
        assert_ne!(error.code(), "internal", "{error}");
        let [start, end] = error.span.unwrap_or_default();
        assert!(start <= end && end as usize <= source.encode_utf16().count(), "{error:?}");
    };
    let _ = syntax::parse(input, Some(Naming::Letters)).map_err(check_error);
    let Ok(tree) = syntax::parse(input, None).map_err(check_error) else { return };
    check_round_trips(&tree);
    // A small slice of work keeps the fuzzer from dwelling on large expansions.
    let budget = Budget::unlimited();
    let _ = budget.within(300_000, || {
        if let Ok(reading) = syntax::read(&[Source::Formula(input)], None, &budget).map_err(check_error) {
            check_round_trips(&reading.names.tree(&reading.formulas[0]));
        }
        for target in [Syntax::Smtlib, Syntax::Qepcad, Syntax::Redlog, Syntax::Mathematica, Syntax::Javascript] {
            match (syntax::format(&tree, target, &budget), target) {
                (Ok(script), Syntax::Smtlib) => _ = reread(&Input::Smtlib(script)),
                (Ok(_), Syntax::Javascript) | (Err(_), _) => {}
                (Ok(text), _) => _ = reread(&Input::Text(text)),
            }
        }
        Ok(())
    });
}

fn check_round_trips(tree: &FormulaTree) {
    let text = tree.text();
    let stored = from_json("tree", &Json::of(tree).0);
    for input in [Input::Text(text.clone()), Input::Latex(tree.latex()), stored] {
        if let Some(again) = reread(&input) {
            assert_eq!(again.free_names(), tree.free_names(), "{input:?}");
            assert!(matches!(input, Input::Latex(_)) || again.text() == text, "{text} became {}", again.text());
        }
    }
    let mathjson = syntax::format(tree, Syntax::Mathjson, &Budget::unlimited()).expect("MathJSON holds every tree");
    reread(&from_json("mathjson", &mathjson));
}

/// Writing may add a level or two to a formula that was just within the limits.
fn reread(input: &Input) -> Option<FormulaTree> {
    syntax::parse(input, None).inspect_err(|error| assert_eq!(error.code(), "limit", "{error} in {input:?}")).ok()
}
