//! LaTeX, MathJSON, SMT-LIB, stored trees, and the notations that are only written.

use realqe::syntax::json::Json;
use realqe::syntax::{self, Input, Syntax, Written};
use serde_json::json;

use crate::{check_refused, check_same, mathjson, meaning, read_as, rewritten, written};

#[test]
fn latex_is_read_as_it_prints() {
    check_same(
        Input::Latex,
        &[
            (r"ax^2+bx+c\geq0", "a*x^2 + b*x + c >= 0"),
            (r"\frac12x+\dfrac{x}{y}\cdot\frac x3\neq x^2y^{-1}", "x/2 + (x/y)*(x/3) != x^2*y^-1"),
            (r"\sqrt2x<\sqrt[3]{y}+x^{\frac{3}{2}}", "sqrt(2)*x < y^(1/3) + x^(3/2)"),
            (r"\left|x\right|+\lvert y\rvert\leqslant2|z|", "|x| + |y| <= 2*|z|"),
            (r"\exists x, x>a\land x<b", "exists x: x > a and x < b"),
            (r"\forall x\,\exists y\;x<yz", "forall x: exists y: x < y*z"),
            (r"\forall x,y\in\R\left(x>y\Rightarrow x>a\right)", "forall x, y: x > y -> x > a"),
            (r"$x_1^2+x_{12}+y'+z^{\prime}+\mathrm{cost}_a\not=0$ % note", "x_1^2 + x_12 + y' + z' + cost_a != 0"),
            (r"x>0\text{ and }\lnot\left[\min\{x,y\}\lt1\right]", "x > 0 and not min(x, y) < 1"),
            (r"\left\{\begin{array}{l}x&>0\lor z>0\\y&>0\\\end{array}\right.", "(x > 0 or z > 0) and y > 0"),
            (r"{(x+1)}^2+\left|{x+1}\right|>\operatorname{abs}(y)", "(x+1)^2 + |x+1| > |y|"),
            (r"2e-3<e", "2*e - 3 < e"),
        ],
    );
    check_refused(
        Input::Latex,
        &[
            (r"\sin x>0", "unsupported", r"\sin x", "polynomials"),
            (r"x<2\pi", "unsupported", r"\pi", "transcendental"),
            (r"e^{x}>1", "unsupported", r"e^{x}", "exponent"),
            (r"x_{n+1}>0", "unsupported", r"_{n+1}", "subscript"),
            (r"\int x>0", "unsupported", r"\int", "not known"),
            (r"\exists n\in\mathbb{Z}:n>0", "unsupported", r"\mathbb{Z}", "real"),
            (r"x>1{,}500", "ambiguous", "1{,}500", "thousands"),
            (r"x^10>1", "syntax", "0", "operator"),
            (r"\frac{1}{\placeholder{}}>1", "syntax", r"\placeholder", "empty"),
            (r"x>2\frac{1}{2}", "ambiguous", r"2\frac", "mixed"),
            (r"a\quad y>b", "ambiguous", r"a\quad y", "wide space"),
            (r"x>1e-3", "ambiguous", "1e-3", "power of ten"),
            (r"{x+1}^2>0", "ambiguous", "{x+1}", "braces"),
            (r"2{(x)+1}>0", "ambiguous", "{(x)+1}", "braces"),
            (r"x>1 or y>1", "ambiguous", "or", "word"),
            (r"x>1andy>1", "ambiguous", "andy", "word"),
            (r"sqrt(x)>1", "ambiguous", "sqrt", "word"),
        ],
    );
}

#[test]
fn mathjson_is_read_raw_and_canonical() {
    check_same(
        mathjson,
        &[
            (r#"["Less", ["Subtract", "x", ["Rational", 1, 3]], 0.1]"#, "x - 1/3 < 1/10"),
            (r#"{"fn": ["Equal", {"sym": "x"}, {"num": "-1.5e2"}]}"#, "x = -150"),
            (r#"["Equal", "x", "-0.1(6)"]"#, "x = -1/6"),
            (r#"["Less", 0, ["LessEqual", "x", 1]]"#, "0 < x <= 1"),
            (r#"["LessEqual", ["Less", 0, "x"], 1]"#, "0 < x <= 1"),
            (
                r#"["Greater", ["InvisibleOperator", 2, ["Delimiter", ["Add", "x", "Half"]]], ["Root", "y", 3]]"#,
                "2(x+1/2) > y^(1/3)",
            ),
            (
                r#"["Less", ["Max", ["Delimiter", ["Sequence", ["Subscript", "x", 1], "y"], "'(,)'"]], 1]"#,
                "max(x_1, y) < 1",
            ),
            (
                r#"["ForAll", ["Element", ["Tuple", "x", "y"], "RealNumbers"], ["Less", "x", "y", "z"]]"#,
                "forall x, y: x < y < z",
            ),
            (r#"["Exists", ["Less", 0, "x"], ["Less", "x", "a"]]"#, "exists x: 0 < x < a"),
        ],
    );
    check_refused(
        mathjson,
        &[
            (r#"["Less", ["Sin", "x"], 1]"#, "unsupported", "", "polynomials"),
            (r#"["Less", ["Power", 2, "x"], 1]"#, "unsupported", "", "exponent"),
            (r#"["Less", "x", "ExponentialE"]"#, "unsupported", "", "constant"),
            (r#"["Less", "x", {"num": "NaN"}]"#, "syntax", "", "number"),
            (r#"["Less", "x", "'text'"]"#, "syntax", "", "string"),
            (r#"["Less", "c", ["Less", "a", "b"]]"#, "ambiguous", "", "direction"),
            (r#"["Less", "x"]"#, "syntax", "", "two sides"),
            (r#"["Less", "x", ["Error", "'missing'"]]"#, "syntax", "", "error"),
        ],
    );
}

#[test]
fn smtlib_keeps_its_meaning() {
    let script = |body: String| Input::Smtlib(format!("(declare-const x Real)(declare-fun |y| () Real) {body}"));
    check_same(
        script,
        &[
            ("(assert (< 0 x (- y 1 2))) ; note\n(assert (> (- x) (/ 1 (- 2)) -1))", "0 < x < y - 3 and -x > -1/2"),
            ("(assert (let ((x y) (y x)) (< x (* 2 y))))", "y < 2x"),
            ("(assert (let ((a x)) (exists ((x Real)) (< a (* x x)))))", "exists x': x < x'^2"),
            ("(define-fun f ((a Real)) Bool (forall ((y Real)) (< a (* x y)))) (assert (f y))", "forall y': y < x*y'"),
            ("(define-fun f ((a Real)) Real (+ a x)) (assert (let ((x 1)) (< (f x) 0)))", "1 + x < 0"),
            ("(assert (< (+ 1 (ite (< x 0) y x)) 3))", "x < 0 and y < 2 or x >= 0 and x < 2"),
            ("(assert (=> (< x 0) (< y 0) (distinct x y 1)))", "x < 0 and y < 0 -> x != y and x != 1 and y != 1"),
            ("(assert (xor (< x 0) (< y 0)))", "not (x < 0 <-> y < 0)"),
            (
                "(assert (! (< x 0) :named a)) (assert (or a (< y 0))) (check-sat) (exit) (assert false)",
                "x < 0 and (x < 0 or y < 0)",
            ),
            (
                "(set-info :note \"a \"\"(\"\" b\") (assert (forall ((p Bool)) (= p (< x 0))))",
                "forall p: p > 0 <-> x < 0",
            ),
        ],
    );
    check_refused(
        Input::Smtlib,
        &[
            ("(assert (< z 0))", "syntax", "z", "not declared"),
            ("(assert (< 1 0)", "syntax", "(", "close"),
            ("(assert 1)", "syntax", "1", "Bool"),
            ("(declare-const |😀| Int)", "unsupported", "Int", "Real"),
            ("(assert (< (/ 1 0) 0))", "unsupported", "(/ 1 0)", "unspecified"),
            ("(declare-sort U 0)", "unsupported", "declare-sort", "not known"),
            ("(check-sat)(assert true)", "unsupported", "(assert true)", "second question"),
            ("(define-fun f ((a Real)) Real (f a)) (assert (< (f 1) 0))", "unsupported", "(f a)", "not known"),
        ],
    );
}

#[test]
fn the_stored_form_stays_as_it_is() {
    let (x, two) = (json!({"type": "variable", "name": "x"}), json!({"type": "number", "value": "2.5"}));
    let node = |kind: &str, args: &[&serde_json::Value]| json!({"type": kind, "args": args});
    let root = json!({"type": "power", "exponent": "-1/2", "args": [x]});
    let sum = node("sum", &[&root, &node("negate", &[&node("product", &[&two, &x])])]);
    let stored = json!({"type": "exists", "variables": ["x"], "args": [node("<=", &[&sum, &two])]});
    let text = "exists x: x^(-1/2) - 2.5*x <= 2.5";
    let json = Json::of(&syntax::parse(&text.into(), None).unwrap()).0;
    assert_eq!(serde_json::from_str::<serde_json::Value>(&json).unwrap(), stored);
    assert_eq!(written(&Input::from_json(&stored.to_string()), Syntax::Text), text);
}

#[test]
fn a_result_is_an_input_and_other_data_is_not() {
    let result = Written::from(syntax::parse(&"b > 0 or 0 < a < 1".into(), None).unwrap());
    assert_eq!((&result.variables, result.atoms), (&vec!["a".to_string(), "b".to_string()], 3));
    assert_eq!(written(&Input::from_json(&Json::of(&result).0), Syntax::Text), result.text);
    for data in ["1", "null", "[]", "{}", r#"{"latex": 1}"#, r#"{"latex": "x>0", "smtlib": ""}"#, r#"{"type": "<"}"#] {
        assert_eq!(read_as(&Input::from_json(data), None).err().unwrap().code(), "syntax", "{data}");
    }
}

#[test]
fn odd_names_stay_names() {
    let names = [
        "__proto__",
        "<b>&\"</script>",
        "a`b",
        "`",
        "",
        "}\\input{x",
        "*/ (* ] \n",
        "and",
        "Pi",
        "π",
        "1",
        "ｘ",
        "变量",
        "x'_1",
        "oo",
        "sinθ",
        "aかつb",
        "~^#\\'",
        "x'''",
        "x'''''",
    ];
    for name in names {
        let variable = json!({"type": "variable", "name": name});
        let input =
            Input::from_json(&json!({"type": "<", "args": [variable, {"type": "number", "value": "1"}]}).to_string());
        let [lossless @ .., smtlib] = rewritten(&input);
        for again in lossless {
            assert_eq!(*syntax::parse(&again, None).unwrap().free_names(), [name.into()], "{again:?}");
        }
        assert!(meaning(&smtlib) == meaning(&input) || meaning(&smtlib) == "v1 < 1", "{smtlib:?}");
        let unescaped = ["\\& ", "\\$", "\\%"]
            .iter()
            .fold(written(&input, Syntax::Latex), |latex, escape| latex.replace(escape, ""));
        assert!(!unescaped.trim_end_matches("< 1").contains(['<', '&', '$', '%']));
        for syntax in [Syntax::Redlog, Syntax::Mathematica, Syntax::Qepcad] {
            assert_eq!(meaning(&Input::Text(written(&input, syntax))), meaning(&input), "{syntax:?}");
        }
        assert!(
            written(&input, Syntax::Javascript).ends_with(" */ (v1) => v1 < 1") || ["and", "Pi", "oo"].contains(&name)
        );
        assert!(written(&input, Syntax::Javascript).matches("*/").count() <= 1);
        assert_eq!(written(&input, Syntax::Qepcad).matches(']').count(), 2);
        assert_eq!(written(&input, Syntax::Mathematica).matches("(*").count(), 1);
    }
}

#[test]
fn other_systems_get_their_own_spelling() {
    let input = Input::from("forall x: x > 0.5 -> 1/x < E");
    let body = "x != 0 and v1*x^2 - x > 0";
    assert_eq!(
        written(&input, Syntax::Redlog),
        format!("% v1 stands for E\nall({{x}}, x > (1/2) impl {})", body.replace("!=", "<>"))
    );
    assert_eq!(
        written(&input, Syntax::Mathematica),
        format!(
            "(* v1 stands for E *)\nForAll[{{x}}, Element[{{x}}, Reals], Implies[x > (1/2), {}]]",
            body.replace("and", "&&")
        )
    );
}

#[test]
fn bounds_on_one_variable_may_be_written_as_a_chain() {
    let chained = |text: &str| Written::with_chains(syntax::parse(&text.into(), None).unwrap());
    assert_eq!(chained("a < x and x <= 1 or x = 2").text, "a < x <= 1 or x = 2");
    assert_eq!(chained("a > 0 and a < x and x < 1 and y < 1").latex, r"a > 0 \land a < x < 1 \land y < 1");
    assert_eq!(chained("not (0 < x and x < 1) and 0 < 2x and 2x < 1").text, "not (0 < x < 1) and 0 < 2*x and 2*x < 1");
}
