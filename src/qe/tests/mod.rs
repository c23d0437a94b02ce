mod homogeneous;
mod parameters;
mod rules;

use super::*;
use crate::formula::Formula;
use crate::formula::random::{Generator, boundary_points, cases, truth_by_roots};
use crate::number::Signs;
use crate::poly::{Algebra, Poly};
use crate::syntax::{from_text, from_texts};
use alloc::vec::Vec;

const METHODS: [Method; 4] = [Method::Auto, Method::Cad, Method::Vs, Method::Cgs];
const SYMMETRIES: [Feature; 5] =
    [Feature::Coefficients, Feature::Even, Feature::Scaling, Feature::Shift, Feature::Rotation];
/// A random case that needs more is skipped; each test checks that few are.
const WORK: u64 = 30_000_000;

/// The eliminator with nothing in front of it to take its cases.
fn bare(method: Method) -> Options {
    Options { method, without: Feature::NAMED.iter().map(|named| named.1).collect(), ..Options::default() }
}

fn answer(formula: &Formula, options: &Options) -> Option<Answer> {
    let algebra = Algebra::unlimited();
    let outcome = algebra.budget.within(WORK, || eliminate(formula, options, &algebra));
    outcome.unwrap_or_else(|stop| panic!("{stop:?} on {formula:?} with {options:?}"))
}

fn assert_same_truth(a: &Formula, b: &Formula, vars: u32, source: &dyn core::fmt::Debug) {
    let algebra = &Algebra::unlimited();
    for point in boundary_points(&[a.polys(), b.polys()].concat(), vars, algebra) {
        assert_eq!(
            truth_by_roots(a, &point, algebra),
            truth_by_roots(b, &point, algebra),
            "{a:?}\nagainst {b:?}\nfrom {source:?}"
        );
    }
}

/// Holds the answers under each of `settings` against the first. Returns whether all were found.
fn agree(formula: &Formula, free: u32, settings: &[Options]) -> bool {
    let answers: Vec<Formula> =
        settings.iter().filter_map(|options| answer(formula, options)).map(|answer| answer.formula).collect();
    for other in answers.iter().skip(1) {
        assert!(other.is_quantifier_free());
        assert_same_truth(&answers[0], other, free, formula);
    }
    answers.len() == settings.len()
}

fn all_settings() -> Vec<Options> {
    [Method::Cad, Method::Vs, Method::Cgs].map(bare).into_iter().chain([Options::default()]).collect()
}

fn assert_mostly(finished: impl Iterator<Item = bool>) {
    let finished: Vec<bool> = finished.collect();
    assert!(finished.iter().filter(|&&done| done).count() * 10 >= finished.len() * 8, "{finished:?}");
}

#[test]
fn one_quantifier_agrees_with_trying_every_root() {
    assert_mostly(cases(200).map(|seed| {
        let mut generator = Generator::new(seed, 2 + seed as u32 % 2, 2 + u32::from(seed % 3 == 0));
        let (free, body) = (generator.vars - 1, generator.formula(1 + seed as u32 % 4));
        let formula = generator.bind(free, body);
        let answers: Vec<Answer> = all_settings().iter().filter_map(|options| answer(&formula, options)).collect();
        answers.iter().for_each(|answer| assert_same_truth(&formula, &answer.formula, free, &seed));
        answers.len() == 4
    }));
}

#[test]
fn the_eliminators_agree_under_alternation() {
    assert_mostly(cases(150).map(|seed| {
        let mut generator = Generator::new(seed, 3 + seed as u32 % 2, 2);
        let (vars, free, mut formula) = (generator.vars, seed as u32 / 2 % 3, generator.formula(2));
        for var in (free..vars).rev() {
            generator.vars = var + 1;
            // A side condition makes the formula not prenex, and its own quantifier shadows a variable.
            let mut side = Generator::new(seed * 8 + u64::from(var), var + 1, 2).formula(1);
            if generator.random.below(4) == 0 {
                side = generator.bind(0, side);
            }
            let body = Formula::join(generator.random.below(4) > 0, [formula, side]);
            formula = generator.bind(var, body);
        }
        agree(&formula, free, &all_settings())
    }));
}

#[test]
fn the_eliminators_agree_where_polynomials_are_nullified() {
    assert_mostly(cases(100).map(|seed| {
        let mut generator = Generator::new(seed, 4, 1);
        // Each polynomial vanishes identically above x0 = x1 = 0, and so do its projections.
        let nullified = &mut |generator: &mut Generator| {
            let [a, b] = [(); 2].map(|()| {
                Poly::var(2 + generator.random.below(2))
                    * Poly::var(generator.random.below(4))
                        .pow(generator.random.below(2), &crate::budget::Budget::unlimited())
                        .unwrap()
                    + Poly::constant(generator.random.within(1).into())
            });
            Poly::var(0) * a + Poly::var(1) * b
        };
        let body = Formula::and([generator.formula_over(2, nullified), generator.formula(1)]);
        let inner = generator.bind(3, body);
        agree(&generator.bind(2, inner), 2, &[bare(Method::Cad), bare(Method::Vs)])
    }));
}

#[test]
fn the_simplex_method_agrees_with_substitution() {
    let mut answers = crate::Set::default();
    assert_mostly(cases(600).map(|seed| {
        let (mut random, free) = (crate::number::Random::new(seed), u32::from(seed % 4 > 0));
        let vars = 2 + random.below(4);
        // Small coefficients, many of them zero, make for degenerate vertices and parallel faces.
        let atoms = (0..2 + random.below(2 * vars)).map(|_| {
            let terms = (0..vars).map(Poly::var).chain([Poly::one()]);
            let poly = Poly::sum(terms.map(|term| term.scale(&(random.within(2) * random.within(1)).into())));
            let relations = [Signs::GE, Signs::LE, Signs::GE, Signs::LE, Signs::GT, Signs::LT, Signs::EQ];
            Formula::atom(poly, relations[random.below(7) as usize])
        });
        let block = block::Block::gather(&Formula::exists(free..vars, Formula::and(atoms))).unwrap();
        let Some(found) = super::rules::simplex::eliminate(&block, &crate::budget::Budget::unlimited()).unwrap() else {
            return false;
        };
        let Some(expected) = answer(&block.formula(), &bare(Method::Vs)) else { return false };
        assert_same_truth(&found, &expected.formula, free, &seed);
        answers.insert(found);
        true
    }));
    assert!(answers.len() > 50, "{}", answers.len());
}

#[test]
fn each_symmetry_alone_keeps_the_answer() {
    let invariants: [&[&str]; 7] = [
        &["a^2", "(x - 1)^2", "y^2", "b", "x", "a"],
        &["a^3", "x^3", "b", "y"],
        &["a*x", "x^2", "b", "y*x", "a^2"],
        &["a - x", "b + 2*y", "x - y"],
        &["a^2 + b^2", "a*x + b*y", "x^2 + y^2", "a*y - b*x"],
        &["(a^2 + a*b)*x", "x*y + x^2", "a^2 + a*b", "y^2 + x*y"],
        &["x^4 + y^4", "x^2*y^4", "a^3", "b*y^4", "x + y", "a*x"],
    ];
    for (invariants, feature) in invariants.into_iter().zip([
        Feature::Even,
        Feature::Even,
        Feature::Scaling,
        Feature::Shift,
        Feature::Rotation,
        Feature::Coefficients,
        Feature::Even,
    ]) {
        let polys: Vec<Poly> = invariants
            .iter()
            .map(|text| from_texts([&format!("{text} > 0"), "a + b + x + y > 0"]).0[0].polys().remove(0))
            .collect();
        let mut uses = 0;
        assert_mostly(cases(30).map(|seed| {
            let mut generator = Generator::new(seed, 4, 1);
            let combination = &mut |generator: &mut Generator| {
                let first = generator.random.below(polys.len() as u32) as usize;
                let second = generator.random.below(polys.len().min(4) as u32) as usize;
                let constant = if feature == Feature::Scaling { 0 } else { generator.random.within(2) };
                &polys[first]
                    + &polys[second].scale(&generator.random.within(if first < 4 { 2 } else { 0 }).into())
                    + Poly::constant(constant.into())
            };
            let body = generator.formula_over(3, combination);
            let formula = Formula::exists(if seed % 3 == 0 { 0..4 } else { 2..4 }, body).negate_if(seed % 2 == 0);
            let mut alone = Options { explain: true, ..bare(if seed % 4 < 2 { Method::Auto } else { Method::Vs }) };
            alone.without.retain(|&other| other != feature);
            let steps = answer(&formula, &alone).map_or(Vec::new(), |answer| answer.steps);
            uses +=
                usize::from(steps.iter().any(|step| {
                    ["invariance", "power", "coefficients"].iter().any(|word| step.method.ends_with(word))
                }));
            agree(&formula, 2, &[alone, Options { without: SYMMETRIES.to_vec(), ..Options::default() }])
        }));
        assert!(uses >= 5, "{feature:?} was used {uses} times");
    }
}

#[test]
fn every_step_is_an_equivalence_in_its_context() {
    let mut checked = 0;
    for seed in cases(60) {
        let mut generator = Generator::new(seed, 3, 2);
        let (assume, body) = (Generator::new(seed, 1, 2).formula(2), generator.formula(4));
        let inner = generator.bind(2, body);
        let formula = generator.bind(1, inner);
        let Some(explained) =
            answer(&formula, &Options { explain: true, assume: assume.clone(), ..Options::default() })
        else {
            continue;
        };
        let steps = explained.steps.into_iter().map(|step| (step.method, step.before, step.after, step.assuming));
        for (method, before, after, assuming) in steps.chain([("all", formula, explained.formula, assume)]) {
            let differ = Formula::and([
                assuming,
                Formula::or([Formula::and([before.clone(), after.negate()]), Formula::and([before.negate(), after])]),
            ]);
            if let Some(verdict) = answer(&Formula::exists(differ.free_vars(), differ), &bare(Method::Cad)) {
                assert_eq!(verdict.formula, Formula::FALSE, "{method} on {before:?}");
                checked += 1;
            }
        }
    }
    assert!(checked > 120);
}

#[test]
fn textbook_answers_come_out_as_printed() {
    for (input, expected) in [
        ("exists x: x^2 + b*x + c = 0", "b^2 - 4*c >= 0"),
        ("forall x: x^2 + x + m >= 0", "m >= 1/4"),
        ("exists y: x^2 + (y - 1)^2 = 4", "x^2 <= 4"),
        ("forall x: exists y: x^2 + x*y + b > 0 and x + a*y^2 + b <= 0", "a < 0 and b > 0"),
        ("exists y: y^2 = x - x^2 and y > 0", "x > 0 and x < 1"),
        ("forall x: a*x^2 + b*x + c > 0 or a <= 0", "a <= 0 or b^2 - 4*a*c < 0"),
        ("exists x: x^3 - 3*x + a = 0 and x > 0", "a <= 2"),
        ("exists x: x^2 = 2 and x > 0 and a = x", "a > 0 and a^2 = 2"),
        // Halving the degree in `a` doubles that in `b`, and the other way round.
        ("exists y: b + y*a^2*x <= 0 and y*b + y*a = 0", "b <= 0 or (x != 0 and a + b = 0)"),
    ] {
        let (formula, names) = from_text(input);
        for method in METHODS {
            let answer = answer(&formula, &Options { method, ..Options::default() }).unwrap();
            assert_eq!(names.text(&answer.formula), expected, "{input} by {method:?}");
        }
    }
}

#[test]
fn siblings_that_share_a_polynomial_keep_their_own_relations() {
    let (formula, _) =
        from_text("exists x: (exists y: a*x = b and y^4 + y < x) and (exists y: a*x > b and y^2 < x and y > a)");
    for method in METHODS {
        assert_eq!(answer(&formula, &Options { method, ..Options::default() }).unwrap().formula, Formula::FALSE);
    }
}

fn steps_of(input: &str, method: Method) -> Vec<Step> {
    let options = Options { method, explain: true, ..Options::default() };
    eliminate(&from_text(input).0, &options, &Algebra::unlimited()).unwrap().steps
}

#[test]
fn linear_atoms_beside_even_ones_are_squared_under_every_method() {
    for input in ["exists x: x^4 + a*x^2 + b < 0 and x > a", "exists x: x^4 + a*x^2 + b = 0 and x > a"] {
        for method in METHODS {
            let steps = steps_of(input, method);
            let is_counted = method == Method::Cgs && steps.iter().any(|step| step.method.contains("Gröbner"));
            assert!(is_counted || steps.iter().any(|step| step.method.ends_with("power")), "{input} by {method:?}");
        }
    }
}

#[test]
fn scaling_needs_no_negative_case_where_signs_do_not_matter() {
    let has_negative_case = |input: &str| {
        let steps = steps_of(input, Method::Cad);
        let scaling = steps.iter().rfind(|step| step.method == "scaling invariance").unwrap();
        let Particular::Formula(values) = &scaling.reason.particulars[1] else { panic!("no cases") };
        values.holds_at(|_| (-1).into())
    };
    assert!(!has_negative_case("exists x, y: x^3 + a*x*y^2 + y^3 = 0 and x^2 > x*y"));
    assert!(has_negative_case("exists x, y: x^3 + a*x*y^2 + y^3 > 0 and x^2 > x*y"));
    assert!(!has_negative_case("exists x: x^3 + a*x^2 + b^3 = 0 and x^2 < a*b"));
    assert!(has_negative_case("exists x: x^3 + a*x^2 + b^3 > 0 and x^2 < a*b"));
}

#[test]
fn an_answer_outlives_a_deadline_that_passes_while_it_is_shortened() {
    struct NoTimeToShorten;
    impl crate::budget::Host for NoTimeToShorten {
        fn carry_on(&self, _: &'static str, _: u64) -> bool {
            true
        }
        fn keep_improving(&self, _: &'static str, _: u64) -> bool {
            false
        }
    }
    let (formula, _) = from_text("exists x: x^2 + a*x < b and a*x^2 > x + b and x^2 > a + b*x");
    let algebra = Algebra::new(crate::budget::Budget::with_host(alloc::boxed::Box::new(NoTimeToShorten)));
    let hurried = eliminate(&formula, &Options::default(), &algebra).unwrap().formula;
    assert!(algebra.budget.was_cut_short() && hurried.is_quantifier_free());
    assert_same_truth(&formula, &hurried, 2, &"a deadline");
}

#[test]
fn a_long_chain_of_variables_collapses() {
    for (relation, expected) in [("=", "x0 < -99"), (">", "x0 < -99"), ("<", "true")] {
        let links: Vec<_> = (1..100).map(|i| format!("x{i} {relation} x{} + 1", i - 1)).collect();
        let bound: Vec<_> = (1..100).map(|i| format!("x{i}")).collect();
        let (formula, names) = from_text(&format!("exists {}: {} and x99 < 0", bound.join(", "), links.join(" and ")));
        assert_eq!(names.text(&answer(&formula, &Options::default()).unwrap().formula), expected);
    }
}

#[test]
fn a_long_sum_of_absolute_values_keeps_its_meaning() {
    // The distances to 0, ..., 12 add up to 42 at 6, and to 43 at 5 and 7.
    let distances = (0..13).map(|i| format!("abs(x - {i})")).collect::<Vec<_>>().join(" + ");
    for (input, expected) in [
        (format!("{distances} <= 43"), "x >= 5 and x <= 7"),
        (format!("forall x: not {distances} < k"), "k <= 42"),
        (format!("not {distances} + abs(0/(x - 7)) <= 43"), "x < 5 or x >= 7"),
    ] {
        let (formula, names) = from_text(&input);
        let answer = eliminate(&formula, &Options::default(), &Algebra::unlimited()).unwrap();
        assert_eq!(names.text(&answer.formula), expected);
    }
}

#[test]
fn a_linear_program_in_many_variables_is_solved() {
    // Each variable is in three of the 30 sums, so the total is at most 10, which equal thirds attain.
    let vars: Vec<_> = (0..30).map(|i| format!("x{i}")).collect();
    let rows = (0..30).map(|i| format!("x{i} > 0 and x{i} + x{} + x{} <= 1", (i + 1) % 30, (i + 7) % 30));
    let rows = rows.collect::<Vec<_>>().join(" and ");
    let (formula, names) = from_text(&format!("exists {}: k = {} and {rows}", vars.join(", "), vars.join(" + ")));
    let answer = eliminate(&formula, &Options::default(), &Algebra::unlimited()).unwrap();
    assert_eq!(names.text(&answer.formula), "k > 0 and k <= 10");
}
