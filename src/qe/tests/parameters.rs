//! The rules for many parameters, whose answers are beyond a decomposition, held against the input at many points.

use super::{WORK, answer};
use crate::algebraic::Point;
use crate::cad::{self, Order};
use crate::formula::Formula;
use crate::formula::random::cases;
use crate::number::{Random, Rational};
use crate::poly::{Algebra, Var};
use crate::qe::{Options, eliminate};
use crate::syntax::from_text;
use alloc::vec::Vec;

/// Small integers, which put many points on the boundaries. Returns the answer.
fn check(input: &str, method: &str, points: u64) -> Formula {
    let (formula, algebra) = (from_text(input).0, &Algebra::unlimited());
    let options = Options { explain: true, ..Options::default() };
    let found = algebra.budget.within(20 * WORK, || eliminate(&formula, &options, algebra)).unwrap().expect(input);
    assert!(found.steps.iter().any(|step| step.method == method), "{input}");
    let mut truths = [0; 2];
    for seed in cases(points) {
        let random = &mut Random::new(seed);
        let values: Vec<Rational> = (0..formula.unused_var())
            .map(|_| {
                Rational::new(
                    random.within(1 + seed as u32 % 4).into(),
                    (1 + i64::from(random.below(1 + seed as u32 % 5))).into(),
                )
            })
            .collect();
        let fix = |formula: Formula, var: Var| formula.specialize(var, &values[var as usize], &algebra.budget).unwrap();
        let sentence = formula.free_vars().into_iter().fold(formula.clone(), fix);
        let sentence = sentence.rename_apart(&mut Vec::new(), &mut sentence.unused_var()).unwrap();
        let truth = cad::find_point(&sentence, &Order::candidate(&sentence, 0), algebra).unwrap().is_some();
        assert_eq!(found.formula.holds_at(|var| values[var as usize].clone()), truth, "{input} at {values:?}");
        truths[usize::from(truth)] += 1;
    }
    assert!(truths.iter().all(|&count| count > 0), "{input}");
    found.formula
}

#[test]
fn roots_are_counted_for_every_relation_and_range() {
    for relation in ["=", "<", ">="] {
        for (poly, range) in [
            ("a*x^4 + b*x^3 + x^2 + c*x + d", "true"),
            ("x^6 + a*x^3 + b*x^2 + c*x + d", "x > 0"),
            ("a*x^4 + b*x^2 + c*x + d", "x <= 0"),
            ("x^3 + a*x + b", "c < x <= d"),
            ("x^3 + a*x^2 + b", "(c*x > 1 or x = d)"),
        ] {
            let input = format!("exists x: {poly} {relation} 0 and {range}");
            // A monic polynomial is large far to the right.
            if !(poly.starts_with("x^6") && relation == ">=") {
                check(&input, "real root counting", 400);
            }
        }
    }
}

/// Random coefficients seldom give multiple roots, which is where the tables' don't-cares could go wrong.
#[test]
fn roots_are_counted_where_they_coincide() {
    let algebra = &Algebra::unlimited();
    let factors = ["x", "x - 1", "x + 1", "x - 2", "x + 2", "x^2 + 1", "x^2 + x + 1", "x^2 - 2*x + 2", "x^2 - 2"]
        .map(|factor| from_text(&format!("{factor} = 0")).0.polys().remove(0));
    for (degree, poly) in [(4, "x^4 + a*x^3 + b*x^2 + c*x + d"), (5, "x^5 + a*x^4 + b*x^3 + c*x^2 + d*x + e")] {
        for condition in ["<= 0 and x > 0", "< 0 and x > 0", "= 0 and x <= 0"] {
            let formula = from_text(&format!("exists x: {poly} {condition}")).0;
            let found = eliminate(&formula, &Options::default(), algebra).unwrap().formula;
            let (free, Formula::Quantified(_, bound, body)) = (formula.free_vars(), &formula) else { panic!() };
            let general = body.polys().into_iter().find(|poly| poly.degree(bound[0]) == degree).unwrap();
            for seed in cases(500) {
                let (random, mut product) = (&mut Random::new(seed), crate::poly::Poly::one());
                while product.degree(0) < degree {
                    let factor = &factors[random.below(9) as usize];
                    if product.degree(0) + factor.degree(0) <= degree {
                        product = &product * factor;
                    }
                }
                let value = |var: Var| {
                    Rational::from(product.coefficient(0, general.derivative(var).degree(bound[0])).constant_term())
                };
                let fix = |body: Formula, &var: &Var| body.specialize(var, &value(var), &algebra.budget).unwrap();
                let sentence = Formula::exists(bound.iter().copied(), free.iter().fold(Formula::clone(body), fix));
                let truth = crate::formula::random::truth_by_roots(&sentence, &Point::origin(), algebra);
                assert_eq!(found.holds_at(value), truth, "{poly} {condition} for {product:?}");
            }
        }
    }
}

#[test]
fn a_positive_quartic_is_quick_and_short() {
    let formula = from_text("forall x: x >= 0 -> x^4 + a*x^3 + b*x^2 + c*x + d > 0").0;
    assert!(answer(&formula, &Options::default()).unwrap().formula.atom_count() <= 12);
}

#[test]
fn complex_roots_are_located_in_half_planes_and_the_disc() {
    let cubic = "x^3 - 3*x*y^2 + a*(x^2 - y^2) + b*x + c = 0 and 3*x^2*y - y^3 + 2*a*x*y + b*y = 0";
    let quartic = "x^4 - 6*x^2*y^2 + y^4 + a*(x^3 - 3*x*y^2) + b*(x^2 - y^2) + c*x + d = 0 and \
                   4*x^3*y - 4*x*y^3 + a*(3*x^2*y - y^3) + 2*b*x*y + c*y = 0";
    for roots in [cubic, quartic] {
        for region in ["2*x < 1", "x <= 0", "x > -1", "x^2 + y^2 < 1", "x^2 + y^2 <= 1"] {
            let found = check(&format!("forall x, y: {roots} -> {region}"), "Routh-Hurwitz criterion", 150);
            assert!(region.contains('=') || found.atom_count() <= 5, "{found:?}");
        }
    }
}

#[test]
fn an_ellipse_lies_in_a_circle() {
    for relation in ["=", "<="] {
        let ellipse = format!("b^2*(x - c)^2 + a^2*(y - d)^2 {relation} a^2*b^2");
        check(&format!("a != 0 and b != 0 and forall x, y: {ellipse} -> x^2 + y^2 <= 4"), "parametrising a conic", 300);
    }
}

#[test]
fn two_polynomials_share_a_root() {
    for input in [
        "exists x: x^3 + a*x + b = 0 and x^5 + c*x^2 + d*x + 1 = 0 and x > 0",
        "exists x: a > 0 and a*x^3 + b*x + 1 = 0 and x^4 + c*x + d = 0 and x^3 > 2*x",
    ] {
        check(input, "greatest common divisor of two equations", 2000);
    }
}

#[test]
fn a_schedule_has_a_least_length() {
    let input = "exists r, s, t, u: r >= 0 and s >= a and t >= 0 and u >= 0 and r + 1 <= b and s + 1 <= b and t + 1 < b \
                 and u <= b and (r + 1 <= s or s + 1 <= r) and (r + 1 <= t or t + 1 <= r) and (s + 1 <= t or t + 1 <= s) \
                 and (u > r + s or u + 1 < t)";
    check(input, "clause learning", 600);
}
