//! The text syntax: how it binds, what it refuses, and how a call's inputs share their names.

use realqe::budget::Budget;
use realqe::syntax::{self, Input, Naming, Source, Syntax};

use crate::{check_refused, check_same, meaning, read_as, written};

#[test]
fn operators_bind_as_documented() {
    for (source, bracketed) in [
        ("a>0 or b>0 and c>0", "a > 0 or (b > 0 and c > 0)"),
        ("a>0 -> b>0 -> c>0 <-> d>0", "(a > 0 -> (b > 0 -> c > 0)) <-> d > 0"),
        ("not a>0 and b>0", "not (a > 0) and b > 0"),
        ("a>0 and exists x: x>a or x<b", "a > 0 and (exists x: x > a or x < b)"),
        ("a - b - c = a/b/c*d", "a - b - c = a/b/c*d"),
        ("a - (b - c) = a/(b/c)", "a - (b - c) = a/(b/c)"),
        ("-x^2 = (-x)^2^3", "-x^2 = (-x)^8"),
        ("x^-1 = 2*-y", "x^(-1) = 2*(-y)"),
        ("0 <= x < 1.50", "0 <= x and x < 1.50"),
        ("x<-1", "x < -1"),
    ] {
        assert_eq!(written(&source.into(), Syntax::Text), bracketed);
    }
}

#[test]
fn not_in_spells_out_no_condition_for_ends_that_are_always_defined() {
    let text = written(&"x not in [a/2, sqrt(2) + cbrt(a)]".into(), Syntax::Text);
    assert_eq!(text, written(&"not (a/2 <= x <= sqrt(2) + cbrt(a))".into(), Syntax::Text));
}

#[test]
fn typed_forms_mean_the_clean_text() {
    check_same(
        Input::Text,
        &[
            ("2x + 3(x+1) = (x+1)(x-1)", "2*x + 3*(x+1) = (x+1)*(x-1)"),
            ("a x^2 + a(x+1) > x^2y", "a*x^2 + a*(x+1) > x^2*y"),
            ("0 < 2 x < 3y < 1", "0 < 2*x < 3*y < 1"),
            ("x**2 == 1 && y <> 2 || !(z>0)", "x^2 = 1 and y != 2 or z <= 0"),
            (r"x>0 /\ y>0 \/ z>0 ==> w>0 => v>0", "x>0 and y>0 or z>0 -> w>0 -> v>0"),
            ("|x| + 2|y| < ||x| - 1|", "abs(x) + 2*abs(y) < abs(abs(x) - 1)"),
            ("|x||y| > 1 || |z| > 2", "abs(x)*abs(y) > 1 or abs(z) > 2"),
            ("x > .5 + 1e-3 + 2.5E2", "x > 1/2 + 1/1000 + 250"),
            ("EXISTS x: x > y AND Not x > 1", "exists x: x > y and x <= 1"),
            ("exists x (x > y and x < 1)", "exists x: x > y and x < 1"),
            ("exists x (x > y) or y > 0", "(exists x: x > y) or y > 0"),
            ("exists x (x+1)(x-1) = y", "exists x: x^2 - 1 = y"),
            ("forall x exists y (x < y z)", "forall x: exists y: x < y*z"),
            ("exists x y. x y > z", "exists x, y: x*y > z"),
            ("exists x, x^2 = y", "exists x: x^2 = y"),
            ("(∀x)(∃y)(x < y + z)", "forall x: exists y: x < y + z"),
            ("∀ε>0 ∃δ>0: δ < ε + a", "forall ε: ε > 0 -> exists δ: δ > 0 and δ < ε + a"),
            ("∃x∈ℝ, y in R: x y = z", "exists x, y: x*y = z"),
            ("x > 0 # positive\r\nand y > 0 # too\rand z > 0.", "x > 0 and y > 0 and z > 0"),
            ("\u{feff}x\u{a0}≤ 1 ∧ y ≦ −2 ∨ ¬(z ≠ 3) → w ≥ 1", "x <= 1 and y <= -2 or z = 3 -> w >= 1"),
            ("2×x·y ÷ 3 = √z + √(z+1)", "2*x*y/3 = sqrt(z) + sqrt(z+1)"),
            ("x²y¹⁰ + x⁻¹ = ½x₁x₂", "x^2*y^10 + 1/x = x_1*x_2/2"),
            ("ｘ＾２＋１０＜（ｙ－１）", "x^2 + 10 < y - 1"),
            ("𝑥 + 𝛼 > x′", "x + α > x'"),
            ("∄x: x² = y", "not exists x: x^2 = y"),
        ],
    );
}

#[test]
fn refusals_name_their_cause_and_place() {
    check_refused(
        Input::Text,
        &[
            ("", "syntax", "", "input ends"),
            ("x + 1", "syntax", "x + 1", "expected a formula"),
            ("(x > 1", "syntax", "", "\")\""),
            ("x > 1)", "syntax", ")", "never opened"),
            ("x > 1,5", "syntax", "1,5", "decimal comma"),
            ("(x > 1,5)", "syntax", "1,5", "decimal comma"),
            ("x > 0, y > 0 or z > 0", "ambiguous", "or", "commas"),
            ("𝑥 + 😀 > 0", "syntax", "😀", "U+1F600"),
            ("x => 0", "syntax", "x =>", ">="),
            ("x! > 1", "syntax", "!", "factorial"),
            ("x 2 > 1", "syntax", "2", "operator"),
            ("(x > 0) + 1 > 0", "syntax", "(x > 0)", "expected a term"),
            ("some x > 0", "syntax", "some", "not part"),
            ("exists x x > 0", "syntax", "x", "\":\""),
            ("exists x, y > 0", "syntax", "exists x, y > 0", "\":\""),
            (r"x \le 1", "syntax", r"\le", "LaTeX"),
            ("`x > 1", "syntax", "`x > 1", "backquote"),
            ("sin(x) > 0", "unsupported", "sin(x)", "not quantified"),
            ("exp(x) > 0", "unsupported", "exp", "polynomials"),
            ("2πr > 1", "unsupported", "π", "transcendental"),
            ("1 < 2^x", "unsupported", "2^x", "exponent"),
            ("x^sqrt(2) > 1", "unsupported", "sqrt(2)", "fraction"),
            ("exists n in Z: n > 0", "unsupported", "Z", "real"),
            ("x^2 + xy + y^2 < 1", "ambiguous", "xy", "\"x*y\" or set names to \"letters\""),
            ("exists x: ax^2 + bx + c = 0", "ambiguous", "ax", "\"words\""),
            ("2e-3 < e", "ambiguous", "2e-3", "2*10^-3"),
            ("1/2x > 1", "ambiguous", "/2x", "brackets"),
            ("2½ < x", "ambiguous", "2½", "mixed"),
            ("√2x > 1", "ambiguous", "√2x", "brackets"),
            ("|2|x|-1| > 0", "ambiguous", "|2|x|", "paired"),
            ("x\ny > 2", "ambiguous", "x\ny", "line break"),
            ("x > -3 y > 2", "ambiguous", "-3 y", "two relations"),
            ("x > 0 y > 0", "ambiguous", "0 y", "two relations"),
            ("x > 1 och y > 2", "ambiguous", "1 och y", "two relations"),
            ("x != y != z", "ambiguous", "!=", "ends"),
            ("f(x) > 0", "ambiguous", "f", "function"),
            ("sinx > x", "ambiguous", "sinx", "sin(x)"),
            ("x₁ > x1", "ambiguous", "x₁", "alike"),
            ("exists x (x > 0) and x < 1", "ambiguous", "x", "after the bracket"),
            ("exists x, y z > x", "ambiguous", "y", "list"),
        ],
    );
}

#[test]
fn the_names_option_settles_doubts() {
    let with = |source: &str, naming| {
        let reading = read_as(&source.into(), Some(naming)).unwrap();
        reading.names.text(&reading.formulas[0])
    };
    assert_eq!(
        with("exists x: ax^2 + bx + c1x_2 = 0", Naming::Letters),
        meaning(&"exists x: a*x^2 + b*x + c1*x_2 = 0".into())
    );
    assert_eq!(with("xy + x + y > 0", Naming::Words), "x + `xy` + y > 0");
    assert_eq!(meaning(&"__Z__5__ + x_0 + pi + Z1_Z2 > 0".into()), "Z1_Z2 + __Z__5__ + pi + x_0 > 0");
}

#[test]
fn the_inputs_of_a_call_share_their_names() {
    let inputs = ["exists x: x > x10 + b", "x2 > 0 and x > 0", "value/b"].map(Input::from);
    let sources = [Source::Formula(&inputs[0]), Source::Formula(&inputs[1]), Source::Term(&inputs[2])];
    let reading = syntax::read(&sources, None, &Budget::unlimited()).unwrap();
    let free: Vec<_> = reading.names.free().map(|var| reading.names.name(var).to_string()).collect();
    assert_eq!(free, ["b", "value", "x", "x2", "x10"]);
    assert_eq!(reading.names.text(&reading.formulas[0]), "exists x': x' - b - x10 > 0");
    assert_eq!(reading.names.text(&reading.formulas[2]), "b != 0 and b*value' - value = 0");
    assert_eq!(&*reading.names.name(reading.values[0]), "value'");

    let inputs = ["x > y", "xy > 0"].map(Input::from);
    let error = syntax::read(&inputs.each_ref().map(Source::Formula), None, &Budget::unlimited()).err().unwrap();
    assert_eq!((error.code(), error.source, error.span), ("ambiguous", 1, Some([0, 2])));
}
