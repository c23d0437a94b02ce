use super::*;
use crate::syntax::{from_text, from_texts};
use alloc::string::{String, ToString};

fn shown(value: &RealAlgebraic) -> String {
    value.rational().map_or_else(|| format!("{:.4}", value.to_f64()), ToString::to_string)
}

fn listed(values: &Assignment) -> String {
    values.iter().map(|value| shown(&value.1)).collect::<Vec<_>>().join(", ")
}

#[test]
fn sentences_come_with_witnesses_and_counterexamples() {
    for (text, truth, witness) in [
        ("exists x: x^2 = 2 and x < 0", true, Some("-1.4142")),
        ("exists x, y: y = x^2 and y > 1 and y < 3 and x > 0", true, Some("3/2, 9/4")),
        ("exists x, y: x^2 + y^2 = 4 and x = y and x > 0", true, Some("1.4142, 1.4142")),
        ("exists x: x^2 < 0", false, None),
        ("forall x: x^2 > 0", false, Some("0")),
        ("forall x, y: x^2 + y^2 >= 2*x*y", true, None),
        ("exists a: forall x: (x - a)^2 + x >= x^2 + a^2", true, Some("1/2")),
        ("(exists x: x > 0) and (forall x: x > 0)", false, None),
    ] {
        let decision = decide(&from_text(text).0, &Algebra::unlimited()).unwrap();
        assert_eq!((decision.truth, decision.witness.as_ref().map(listed).as_deref()), (truth, witness), "{text}");
    }
}

#[test]
fn formulas_that_differ_at_one_point_are_told_apart() {
    let ([a, b, positive], _) = from_texts(["x^2 > 0", "exists y: y > x", "x > 0"]);
    let differ = |assumption| counterexample(&a, &b, assumption, &[0], &Algebra::unlimited()).unwrap();
    assert_eq!(differ(&Formula::TRUE).as_ref().map(listed).as_deref(), Some("0"));
    assert_eq!(differ(&positive), None);
}

#[test]
fn intervals_keep_their_ends() {
    for (text, expected) in [
        ("x^2 != 1 and x <= 3", "(-inf, -1) (-1, 1) (1, 3]"),
        ("x^2*(x^2 - 2) >= 0", "(-inf, -1.4142] [0, 0] [1.4142, inf)"),
        ("exists y: x*y = 1 and y > 1", "(0, 1)"),
        ("x^2 < 0", ""),
        ("x^2 >= 0", "(-inf, inf)"),
    ] {
        let spans = intervals(&from_text(text).0, 0, &Algebra::unlimited()).unwrap().into_iter().map(|span| {
            let (from, to) =
                (span.from.as_ref().map_or("-inf".into(), shown), span.to.as_ref().map_or("inf".into(), shown));
            format!(
                "{}{from}, {to}{}",
                if span.includes_from { '[' } else { '(' },
                if span.includes_to { ']' } else { ')' }
            )
        });
        assert_eq!(spans.collect::<Vec<_>>().join(" "), expected, "{text}");
    }
}

#[test]
fn optima_are_attained_approached_or_absent() {
    let told = |optimum: Result<Optimum>| match optimum.unwrap() {
        Optimum::Attained(value, at) => format!("{} at {}", shown(&value), listed(&at)),
        Optimum::Approached(value) => format!("near {}", shown(&value)),
        other => format!("{other:?}"),
    };
    for (text, least, greatest) in [
        ("v = x + y and x^2 + y^2 <= 1", "-1.4142 at -0.7071, -0.7071", "1.4142 at 0.7071, 0.7071"),
        ("v = x^2 + (x*y - 1)^2", "near 0", "Unbounded"),
        ("v = x*y and x + y = 2 and x > 0 and y > 0", "near 0", "1 at 1, 1"),
        ("v = x and x > y and y > x", "Infeasible", "Infeasible"),
    ] {
        let (formula, algebra) = (from_text(text).0, &Algebra::unlimited());
        assert_eq!(told(minimize(&formula, 0, &[1, 2], algebra)), least, "{text}");
        assert_eq!(told(maximize(&formula, 0, &[1, 2], algebra)), greatest, "{text}");
    }
}

#[test]
fn fixing_one_variable_at_a_time_reaches_irrational_points() {
    let formula = from_text("x^2 = 2 and x > 0 and y^2 = x and y < 0 and z > y^2").0;
    assert_eq!(listed(&instance::one_at_a_time(&formula, &Algebra::unlimited()).unwrap()), "1.4142, -1.1892, 2");
}
