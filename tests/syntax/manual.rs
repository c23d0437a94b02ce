//! Runs the examples of `docs/syntax.md`.

use realqe::syntax::{Input, Syntax};

use crate::{mathjson, read_as, written};

#[test]
fn the_examples_hold() {
    let manual = include_str!("../../docs/syntax.md");
    let formatted = manual.split("`format(\"").nth(1).unwrap().split('"').next().unwrap();
    let (mut count, mut misses) = (0, vec![]);
    for block in manual.split("```").skip(1).step_by(2) {
        let notation = block.lines().next().unwrap();
        for (source, expected) in block.lines().filter_map(|line| line.split_once(" ↦ ")) {
            let source = source.trim().replace('⏎', "\n");
            let outcome = |input: Input| match read_as(&input, None) {
                Ok(reading) => reading.names.text(&reading.formulas[0]),
                Err(error) => error.code().into(),
            };
            let found = match notation {
                "text" => outcome(Input::Text(source)),
                "latex" => outcome(Input::Latex(source)),
                "smtlib" => outcome(Input::Smtlib(source)),
                "json" => outcome(mathjson(source)),
                "tree" => outcome(Input::from_json(&source)),
                _ => {
                    let (_, syntax) = Syntax::NAMED.into_iter().find(|(name, _)| *name == source).unwrap();
                    written(&formatted.into(), syntax).trim().replace('\n', " ")
                }
            };
            misses.extend((found != expected).then(|| format!("{found}, not {expected}")));
            count += 1;
        }
    }
    assert_eq!(misses, [""; 0]);
    assert_eq!(count, manual.matches(" ↦ ").count());
}
