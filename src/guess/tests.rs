//! The local search never claims a solution that a decomposition denies, however near the miss.

use super::enclosure::holds_near;
use super::finds_solution;
use crate::budget::Budget;
use crate::cad::{self, Order};
use crate::formula::Formula;
use crate::formula::random::{Generator, cases};
use crate::poly::Algebra;
use crate::qe::{Options, eliminate};
use crate::syntax::from_text;
use alloc::string::String;
use alloc::vec::Vec;

fn is_found(formula: &Formula, starts: u64) -> bool {
    (0..starts).any(|seed| finds_solution(formula, seed, &Budget::unlimited()).unwrap())
}

#[test]
fn what_is_found_exists_and_most_that_exists_is_found() {
    let [mut found, mut missed, mut empty] = [0; 3];
    for seed in cases(400) {
        let (mut generator, algebra) = (Generator::new(seed, 1 + seed as u32 % 3, 2), &Algebra::unlimited());
        let formula = Formula::and([(); 3].map(|()| generator.formula(1 + seed as u32 % 2)));
        let exists = cad::find_point(&formula, &Order::candidate(&formula, 0), algebra).unwrap().is_some();
        match (is_found(&formula, 6), exists) {
            (true, true) => found += 1,
            (true, false) => panic!("{formula:?} holds nowhere"),
            (false, true) => missed += 1,
            (false, false) => empty += 1,
        }
    }
    assert!(found > 4 * missed && empty > 40, "{found} found, {missed} missed, {empty} empty");
}

#[test]
fn a_miss_that_floats_cannot_see_is_no_solution() {
    for input in [
        "x^2 + y^2 = 1 and x >= 1 + 10^-20",
        "x^2 + y^2 = 2 and x + y >= 2 + 10^-20",
        "x^2 + y^2 = 3 and (x + y)^2 > 6",
        "x^2 = 2 and x*y = 1 and 2*y^2 = 1 + 10^-20",
        "(x^2 - 2)^2 + 10^-40 <= 0",
        "x*y = 1 and x = 0",
        "x^2 = 2 and x^4 != 4",
    ] {
        assert!(!is_found(&from_text(input).0, 30), "{input}");
    }
}

#[test]
fn a_rough_point_is_confirmed_only_if_its_whole_box_meets_the_inequalities() {
    let holds = |input: &str, x: f64| {
        let formula = from_text(input).0;
        let equation = formula.atoms().find(|atom| atom.is_equation()).unwrap().poly.clone();
        holds_near(&formula, &[equation], &[x], &Budget::unlimited()).unwrap()
    };
    assert!(holds("x^2 = 2 and x > 1.3", 1.42));
    assert!(!holds("x^2 = 2 and x > 1.415", 1.42));
    assert!(!holds("1000*x^2 + 1 = 0", 0.01) && !holds("x^2 = 2", f64::NAN) && !holds("x^2 = 2", 1e200));
}

fn is_true_by_search(input: &str) -> bool {
    let (options, algebra) = (Options { explain: true, ..Options::default() }, &Algebra::unlimited());
    let answer = algebra.budget.within(500_000_000, || eliminate(&from_text(input).0, &options, algebra));
    let answer = answer.unwrap().expect(input);
    answer.formula == Formula::TRUE && answer.steps.iter().any(|step| step.method == "numerical search")
}

#[test]
fn twelve_points_on_an_ellipse_keep_their_distance() {
    let names: Vec<String> = (0..12).map(|i| format!("x{i}, y{i}")).collect();
    let on_ellipse = (0..12).map(|i| format!("x{i}^2 + 3*y{i}^2 = 7"));
    let apart = (0..12).flat_map(|i| (0..i).map(move |j| format!("(x{i} - x{j})^2 + (y{i} - y{j})^2 >= 1")));
    let conditions: Vec<String> = on_ellipse.chain(apart).collect();
    assert!(is_true_by_search(&format!("exists {}: {}", names.join(", "), conditions.join(" and "))));
}

/// Three points on a line, by their distances: the equations depend on each other wherever they hold.
#[test]
fn dependent_equations_are_solved_in_whole_numbers() {
    let input = "(a - c)^2 + (b - d)^2 = 1 and a*d = b*c and a^2 + b^2 = 4 and c^2 + d^2 = 9 and a*c + b*d = 6";
    assert!(is_found(&from_text(input).0, 6));
}
