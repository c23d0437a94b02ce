use super::*;
use crate::budget::Budget;
use crate::cad::{self, Order};
use crate::formula::Formula;
use crate::formula::random::cases;
use crate::number::{Int, Random, Signs};
use crate::poly::{Algebra, Poly, Var};
use alloc::vec::Vec;

/// Small and sparse, so that planes are often parallel, or many meet in a point.
fn atom(vars: Var, has_products: bool, relations: &[Signs], random: &mut Random) -> Formula {
    let mut poly = Poly::constant(random.within(2).into());
    for _ in 0..=random.below(3) {
        let other = if has_products && random.below(2) == 0 { Poly::var(random.below(vars)) } else { Poly::one() };
        poly = poly + (Poly::var(random.below(vars)) * other).scale(&random.within(2).into());
    }
    Formula::atom(poly, relations[random.below(relations.len() as u32) as usize])
}

fn is_satisfiable(formula: &Formula) -> bool {
    cad::find_point(formula, &Order::candidate(formula, 0), &Algebra::unlimited()).unwrap().is_some()
}

/// In slices so small that the search is stopped at all kinds of places.
fn verdict(formula: &Formula) -> Option<bool> {
    let budget = &Budget::unlimited();
    let mut search = Search::new(formula, budget).unwrap();
    match (1..).find_map(|turn| budget.within(300 * turn, || search.run(budget)).unwrap()).unwrap() {
        Outcome::Point(point) => Some(formula.holds_at(|var| point[var as usize].clone()))
            .filter(|&holds| holds)
            .or_else(|| panic!("{formula:?}")),
        Outcome::Unsatisfiable => Some(false),
        Outcome::Unknown => None,
    }
}

#[test]
fn a_projection_agrees_with_cells_and_has_no_redundant_atom() {
    let relations = [Signs::LE, Signs::GE, Signs::LE, Signs::GE, Signs::LT, Signs::GT, Signs::LE, Signs::GE, Signs::EQ];
    let mut proper = 0;
    for seed in cases(400) {
        let (random, vars) = (&mut Random::new(seed), 3 + seed as Var % 3);
        let parts: Vec<Formula> = (0..4 + seed % 7).map(|_| atom(vars, false, &relations, random)).collect();
        let body = Formula::and(parts.into_iter().filter(|part| part.as_atom().is_some()));
        let given = if seed % 4 == 0 { atom(2, false, &relations, random) } else { Formula::TRUE };
        let (Some(atoms), Some(facts)) = (convex_atoms(&body), convex_atoms(&given)) else { continue };
        let bound: Vec<Var> = (2..vars).collect();
        let shadow = project(&atoms, &bound, &facts, &Budget::unlimited()).unwrap();
        let block = Formula::exists(body.free_vars().into_iter().filter(|&var| var >= 2), body);
        for (a, b) in [(&block, &shadow), (&shadow, &block)] {
            assert!(!is_satisfiable(&Formula::and([given.clone(), a.clone(), b.negate()])), "{block:?}: {shadow:?}");
        }
        for part in shadow.conjuncts().iter().filter(|_| shadow != Formula::FALSE) {
            let mut others = shadow.conjuncts().to_vec();
            others.remove(others.iter().position(|other| other == part).unwrap());
            assert!(
                is_satisfiable(&Formula::and(others.into_iter().chain([given.clone(), part.negate()]))),
                "{shadow:?}"
            );
        }
        proper += usize::from(shadow.atom_count() > 1);
    }
    assert!(proper >= 60, "{proper}");
}

#[test]
fn the_ends_that_pivots_reach_are_those_of_the_projection() {
    let (relations, budget, mut bounded) = ([Signs::LE, Signs::LT, Signs::LE], &Budget::unlimited(), 0);
    for seed in cases(200) {
        let (random, vars) = (&mut Random::new(seed), 3 + seed as Var % 4);
        // Many planes pass through the origin, where pivots can cycle.
        let mut row = |_| {
            let form = Poly::sum((0..vars).map(|var| Poly::var(var).scale(&random.within(3).into())));
            Formula::atom(form - Poly::constant(i64::from(random.below(3)).into()), relations[random.below(3) as usize])
        };
        let Some(atoms) = convex_atoms(&Formula::and((0..2 * vars + 1).map(&mut row))) else { continue };
        let found = shadow(&atoms, Some(0), budget).unwrap();
        let expected = project(&atoms, &(1..vars).collect::<Vec<Var>>(), &[], budget).unwrap();
        for (a, b) in [(&found, &expected), (&expected, &found)] {
            assert!(!is_satisfiable(&Formula::and([a.clone(), b.negate()])), "{atoms:?}: {found:?}");
        }
        bounded += usize::from(found.atom_count() == 2);
    }
    assert!(bounded >= 60, "{bounded}");
}

#[test]
fn of_many_tangents_and_lines_beside_them_only_the_tangents_remain() {
    let line = |(at, gap): (i64, i64)| {
        let tangent = Poly::var(0).scale(&Int::from(2 * at)) - Poly::constant((at * at + gap).into());
        Formula::atom(Poly::var(1) - tangent, Signs::GE)
    };
    let all = Formula::and((0..3).rev().flat_map(|gap| (0..50).map(move |at| (at, gap))).map(line));
    let tangents = Formula::and((0..50).map(|at| line((at, 0))));
    let budget = &Budget::unlimited();
    assert_eq!(facets(&all, &Formula::TRUE, budget), Ok(Some(tangents.clone())));
    assert_eq!(facets(&all.negate(), &Formula::TRUE, budget), Ok(Some(tangents.negate())));
}

#[test]
fn the_search_agrees_with_cells() {
    let mut verdicts = [0; 2];
    for seed in cases(600) {
        let (random, has_products) = (&mut Random::new(seed), seed % 2 == 0);
        let vars = if has_products { 2 + seed as Var % 4 / 2 } else { 4 };
        let mut part = |conjunction: bool, size: u64| {
            Formula::join(
                conjunction,
                (0..size).map(|_| atom(vars, has_products, &Signs::RELATIONS, random)).collect::<Vec<_>>(),
            )
        };
        let clause = |index: u64| Formula::or([part(true, 1 + index % 2), part(false, index % 3)]);
        let formula = Formula::and((0..2 + seed % u64::from(4 * vars)).map(clause));
        match verdict(&formula) {
            Some(truth) => {
                assert_eq!(truth, is_satisfiable(&formula), "{formula:?}");
                verdicts[usize::from(truth)] += 1;
            }
            None => assert!(has_products, "{formula:?}"),
        }
    }
    assert!(verdicts.iter().all(|&count| count >= 120), "{verdicts:?}");
}

#[test]
fn shortening_keeps_the_set() {
    let (mut before, mut after) = (0, 0);
    for seed in cases(200) {
        let (random, has_products) = (&mut Random::new(seed), seed % 4 == 0);
        let vars = if has_products { 2 } else { 3 };
        let atoms: Vec<Formula> = (0..7).map(|_| atom(vars, has_products, &Signs::RELATIONS, random)).collect();
        let mut pick = || atoms[random.below(7) as usize].negate_if(random.below(3) == 0);
        let assumption = if seed % 3 == 0 { Formula::or([pick(), pick()]) } else { Formula::TRUE };
        let formula = Formula::or((0..4).map(|_| Formula::and([pick(), pick(), Formula::or([pick(), pick()])])));
        let shorter = shorten(&formula, &assumption, 20_000 << (seed % 10), &Budget::unlimited()).unwrap();
        for (a, b) in [(&formula, &shorter), (&shorter, &formula)] {
            assert!(!is_satisfiable(&Formula::and([assumption.clone(), a.clone(), b.negate()])), "{formula:?}");
        }
        assert!(shorter.atom_count() <= formula.atom_count());
        // The others are meant to run out of work.
        if seed % 10 >= 6 {
            (before, after) = (before + formula.atom_count(), after + shorter.atom_count());
        }
    }
    assert!(2 * after < before, "{before} became {after}");
}

/// Enough conflicts for restarts.
#[test]
fn jobs_fit_exactly_if_their_lengths_do() {
    let start = |job: Var| Poly::var(job);
    let end = |job: Var| start(job) + Poly::constant(i64::from(job + 1).into());
    let is_before = |a: Poly, b: Poly| Formula::atom(a - b, Signs::LE);
    for (signs, fits) in [(Signs::LE, true), (Signs::LT, false)] {
        let mut parts = Vec::new();
        for job in 0..6 {
            parts.extend([
                is_before(Poly::zero(), start(job)),
                Formula::atom(end(job) - Poly::constant(21.into()), signs),
            ]);
            parts.extend(
                (0..job)
                    .map(|other| Formula::or([is_before(end(job), start(other)), is_before(end(other), start(job))])),
            );
        }
        assert_eq!(verdict(&Formula::and(parts)), Some(fits));
    }
}
