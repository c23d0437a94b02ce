//! Large and deep inputs: refused beyond the limits, and read within them on a stack of 1 MiB, as wasm has.

use realqe::budget::Budget;
use realqe::syntax::{self, Input, Source, Syntax};

use crate::{mathjson, read_as};

fn nested(open: &str, core: &str, close: &str, depth: usize) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

fn script(body: String) -> Input {
    Input::Smtlib(format!("(declare-const x Real)(assert {body})"))
}

fn deep_texts(depth: usize) -> Vec<Input> {
    let term = |open, close, levels| nested(open, "x", close, depth / levels) + " > 0";
    let texts = [
        term("(", ")", 1),
        term("-", "", 1),
        term("-(", ")", 1),
        term("x + (", ")", 1),
        term("1 + x*(", ")", 2),
        term("", "/2", 1),
        term("max(x, ", ")", 1),
        term("sqrt(", ")", 1),
        nested("not (", "x > 0", ")", depth),
        nested("x > 0 -> ", "x > 0", "", depth),
        nested("x > 0 and (x > 1 or (", "x > 0", "))", depth / 2),
        nested("exists x: forall y: ", "x > y", "", depth / 2),
        format!("x^{} > 0", nested("1^", "1", "", depth)),
    ];
    let latex = [term("{", "}", 1), term(r"\frac{", "}{2}", 1), term(r"\sqrt[3]{", "}", 1)];
    let scripts = [nested("(not ", "(> x 0)", ")", depth), nested("(let ((x x)) ", "(> x 0)", ")", depth)];
    texts.map(Input::Text).into_iter().chain(latex.map(Input::Latex)).chain(scripts.map(script)).collect()
}

/// Forms of which one level may count as several.
fn deep_forms(depth: usize) -> Vec<Input> {
    let term = |open, close| nested(open, "x", close, depth) + " > 0";
    let formula = |open, close| nested(open, "x > 0", close, depth);
    let texts = [
        formula("[x > 1, ", "]"),
        formula("(x > 1; ", ")"),
        formula("x > 1 {", "}"),
        formula("And(x > 1, ", ")"),
        formula("Exists[x, ", "]"),
        formula("exists x in [0, 1]: ", ""),
        formula("for all x > 1 such that ", ""),
        formula("exists x, x > 1, (", ")"),
        formula("if x > 1 then ", ""),
        formula("if ", " then x > 1"),
        formula("x in {x | ", "}"),
        formula("{x | ", "}"),
        formula("x > 1 and (", " for all x)"),
        formula("Reduce[", ", x]"),
        format!("x in {}", nested("{0} U (", "{1}", ")", depth)),
        format!("exists t: sin({}) > 0", nested("t + (", "t", ")", depth)),
        format!("exists t: {} > 0", nested("sin t + (", "1", ")", depth)),
        term("root(t - ", ", t, 1)"),
        term("piecewise((", ", x > 0))"),
        term("{x > 0: ", "}"),
    ];
    let latex = [formula(r"\begin{cases}x>1\\", r"\end{cases}"), term(r"\begin{cases}", r"&x>0\end{cases}+1")];
    let json = [mathjson(format!(
        r#"["Element", "x", {}]"#,
        nested(r#"["Union", "EmptySet", "#, r#""RealNumbers""#, "]", depth.min(1500))
    ))];
    texts.map(Input::Text).into_iter().chain(latex.map(Input::Latex)).chain(json).collect()
}

#[test]
fn deep_formulas_need_little_stack() {
    let mut inputs = deep_texts(998);
    inputs.push(mathjson(nested(r#"["Not", "#, "true", "]", 998)));
    inputs.push(Input::from_json(&nested(r#"{"type": "not", "args": ["#, r#"{"type": "true"}"#, "]}", 998)));
    let too_deep = [deep_texts(1002), deep_texts(100_000), deep_forms(5_000)].concat();
    let check = |input: &Input| {
        let reading = read_as(input, None).unwrap_or_else(|error| panic!("{error} in {:.60}", format!("{input:?}")));
        assert!(!reading.names.text(&reading.formulas[0]).is_empty());
        let tree = syntax::parse(input, None).unwrap();
        for target in [Syntax::Text, Syntax::Latex, Syntax::Mathjson, Syntax::Smtlib, Syntax::Qepcad] {
            let outcome = syntax::format(&tree, target, &Budget::unlimited());
            assert!(outcome.is_ok() || target == Syntax::Smtlib && outcome.is_err_and(|error| error.code() == "limit"));
        }
        assert_eq!(syntax::parse(&Input::Text(tree.text()), None).unwrap().text(), tree.text());
    };
    std::thread::scope(|scope| {
        let run = || {
            inputs.iter().for_each(check);
            too_deep.iter().for_each(assert_limit);
            for input in [30, 190, 320, 998].into_iter().flat_map(deep_forms) {
                let error = read_as(&input, None).err();
                assert!(
                    error.as_ref().is_none_or(|error| error.code() == "limit"),
                    "{error:?} in {:.60}",
                    format!("{input:?}")
                );
            }
        };
        std::thread::Builder::new().stack_size(1 << 20).spawn_scoped(scope, run).unwrap();
    });
}

fn assert_limit(input: &Input) {
    let budget = Budget::unlimited();
    let error = syntax::read(&[Source::Formula(input)], None, &budget).err();
    assert_eq!(error.map(|error| error.code()), Some("limit"), "{:.80}", format!("{input:?}"));
    assert!(budget.done() < 50_000_000);
}

#[test]
fn blow_ups_are_refused() {
    let texts = [
        " ".repeat(8 << 20) + "x > 0",
        "x > 1e999999999".into(),
        "x^10001 > 0".into(),
        "x^99999999999999999999 > 0".into(),
        "x^9^9^9 > 0".into(),
        "(x^10000)^10000 > 0".into(),
        "1/(x^10000)^10000 > 0".into(),
        "x > ((10^10000)^10000)^10000".into(),
        "(a+b+c+d)^10000 > 0".into(),
        format!("x > {}", "9".repeat(100_001)),
        joined(4097, " + ", |i| format!("x{i}")) + " > 0",
        joined(60, " <-> ", |i| format!("x > {i}")),
        joined(60, "*", |i| format!("abs(x - {i})")) + " > 0",
        joined(60, "*", |i| format!("(x{i} + 1)")) + " > 0",
        joined(60, " + ", |i| format!("1/(x{i} + 1)")) + " > 0",
        nested("abs(1 - x*", "x", ")", 60) + " > 0",
        nested("exists! x: x > 0 and ", "x < 1", "", 60),
        nested("sign(", "x", ")", 60) + " > 0",
        joined(3000, ", ", |i| format!("x{i}")) + " in {" + &joined(3000, ", ", |i| i.to_string()) + "}",
        joined(3000, ", ", |i| format!("x{i}")) + " > " + &joined(3000, " + ", |i| i.to_string()),
        "exists t: sin(t) = cos(100000t)".into(),
        "x = sin(pi/100000)".into(),
        joined(40, "", |i| format!("exists t{i} in [0, pi]: sin(t{i}) > 0 and ")) + "true",
    ];
    texts.map(Input::Text).iter().for_each(assert_limit);
    assert_limit(&script(nested("(let ((x (+ x x))) ", "(> x 0)", ")", 60)));
    assert_limit(&script(format!("(> (+ {}) 0)", "(ite (> x 0) 1 2)".repeat(60))));
    assert_limit(&script(format!("(distinct {})", "x ".repeat(100_000))));
    let doubling = joined(60, "", |i| format!("(define-fun f{} ((a Real)) Real (f{i} (f{i} a)))", i + 1));
    assert_limit(&Input::Smtlib(format!("(define-fun f0 ((a Real)) Real a){doubling}(assert (> (f60 1) 0))")));
}

#[test]
fn sizes_at_the_limits_are_read() {
    let variables = joined(4096, " + ", |i| format!("x{i}")) + " > 0";
    for text in [variables, "x^10000 > 1e10000".into(), " ".repeat((8 << 20) - 5) + "x > 0"] {
        assert_eq!(read_as(&Input::Text(text), None).unwrap().formulas[0].atom_count(), 1);
    }
}

#[test]
fn work_grows_about_linearly() {
    let work = |text: String| {
        let budget = Budget::unlimited();
        syntax::read(&[Source::Formula(&Input::Text(text))], None, &budget).unwrap();
        budget.done()
    };
    let atoms = |count| joined(count, " or ", |i| format!("x^2 + {i}*y > 1/3"));
    let terms = |count| joined(count, " + ", |i| format!("{i}*x^{}*y^{}", i % 200, i / 200)) + " > 0";
    assert!(work(atoms(20_000)) < 12 * work(atoms(2_000)));
    assert!(work(terms(20_000)) < 15 * work(terms(2_000)));
}

#[test]
fn data_with_too_many_values_is_refused() {
    let sum = format!("[\"Less\", 0, [\"Add\"{}]]", ",1".repeat(syntax::limits::VALUES));
    assert_limit(&mathjson(serde_json::to_string(&sum).unwrap()));
    assert_limit(&mathjson(sum));
}
