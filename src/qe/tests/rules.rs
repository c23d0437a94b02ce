//! Every row of the table, alone, on blocks that nothing has simplified. A new row is tested by being there.

use super::{answer, assert_same_truth, bare};
use crate::budget::Result;
use crate::cad::{self, Order};
use crate::formula::random::{Generator, cases};
use crate::formula::{Formula, Quantifier};
use crate::number::{Random, Rational, Signs};
use crate::poly::{Algebra, Poly, Var};
use crate::qe::rule::{Call, Context, Plan, Task};
use crate::qe::strategy::{MOVES, REDUCTIONS, Row};
use crate::qe::{Method, Options};
use crate::syntax::from_texts;
use alloc::vec::Vec;

/// The variables `a` and `b` of the examples.
const FREE: Var = 2;
const WORK: u64 = 6_000_000;

/// Answers subproblems by one decomposition, so that no other rule has a part in the result.
fn by_decomposition(formula: &Formula, context: &Context) -> Result<Formula> {
    if formula.is_quantifier_free() {
        return Ok(formula.clone());
    }
    let formula = apart(formula, context.facts())?;
    let order = Order::candidate(&Formula::and([formula.clone(), context.facts().clone()]), 0);
    cad::decompose(&formula, context.facts(), &order, context.algebra)
}

fn apart(formula: &Formula, beside: &Formula) -> Result<Formula> {
    let both = Formula::and([formula.clone(), beside.clone()]);
    formula.rename_apart(&mut both.free_vars(), &mut both.unused_var())
}

fn relation(random: &mut Random) -> Signs {
    Signs::RELATIONS[random.below(7) as usize % 6]
}

/// The example with some relations changed, and with atoms added that repeat, contradict or multiply its own.
fn varied(example: &Formula, random: &mut Random) -> Formula {
    let Formula::Quantified(_, vars, body) = example else { panic!("an example must be a block") };
    let polys = body.polys();
    let changed = body.map_atoms(&mut |atom| {
        Ok(Formula::atom(atom.poly.clone(), if random.below(3) == 0 { relation(random) } else { atom.signs }))
    });
    let mut parts = vec![changed.unwrap()];
    for _ in 0..random.below(3) {
        let [p, q] = [(); 2].map(|()| polys[random.below(polys.len() as u32) as usize].clone());
        let [on_p, on_q] = [&p, &q].map(|poly| Formula::atom(poly.clone(), relation(random)));
        let inner = example.unused_var();
        parts.push(match random.below(9) {
            0 => Formula::atom(&p * &q, relation(random)),
            1 => Formula::atom(p * Poly::var(random.below(FREE)), relation(random)),
            2 => Formula::or([on_p, on_q]),
            // A sibling, whose atom joins the block only when that is gathered.
            3 => Formula::exists([inner], Formula::and([on_p, Formula::atom(Poly::var(inner), Signs::GT)])),
            // The truth of this part changes where none of its polynomials in the block's variables has a root.
            4 => {
                let above = Poly::var_power(inner, 2) + p;
                Formula::quantified(Quantifier::Forall, [inner], Formula::atom(above, relation(random) | Signs::GT))
            }
            _ => on_p,
        });
    }
    Formula::exists(vars.iter().copied(), Formula::and(parts))
}

fn arbitrary(seed: u64) -> Formula {
    let mut generator = Generator::new(seed, FREE + 1 + u32::from(seed.is_multiple_of(3)), 2);
    let (body, polys) = (generator.formula(2), &mut |generator: &mut Generator| generator.poly());
    let block = Formula::exists(FREE..generator.vars, Formula::and([body, generator.formula_over(1, polys)]));
    if matches!(block, Formula::Quantified(..)) { varied(&block, &mut generator.random) } else { block }
}

/// Atoms in the free variables, and one in a variable that the block binds.
fn facts(seed: u64) -> Formula {
    let mut generator = Generator::new(seed, FREE, 2);
    let signs = [0, 1, FREE].map(|var| Formula::atom(Poly::var(var), relation(&mut generator.random)));
    let facts = signs.into_iter().chain([generator.formula(1)]).collect::<Vec<_>>();
    Formula::and(facts.into_iter().filter(|fact| fact.as_atom().is_some() && generator.random.below(4) == 0))
}

/// Panics unless the two agree where the facts hold. False if that took too long to find out.
fn is_checked(before: &Formula, after: &Formula, facts: &Formula) -> bool {
    let only = |a: &Formula, b: &Formula| Formula::and([facts.clone(), a.clone(), b.negate()]);
    let differ = apart(&Formula::or([only(before, after), only(after, before)]), &Formula::TRUE).unwrap();
    let is_empty = |set: &Formula| {
        let algebra = &Algebra::unlimited();
        let found = algebra.budget.within(WORK, || cad::find_point(set, &Order::candidate(set, 0), algebra)).unwrap();
        assert!(!matches!(found, Some(Some(_))), "{before:?}\nbecame {after:?}\nwhere {facts:?}");
        found.is_some()
    };
    let at = |a: i64, b: i64| {
        let budget = &Algebra::unlimited().budget;
        differ.specialize(0, &Rational::from(a), budget).unwrap().specialize(1, &Rational::from(b), budget).unwrap()
    };
    is_empty(&differ) || (0..9).all(|point| is_empty(&at(point / 3 - 1, point % 3 - 1)))
}

/// Whether the rule fitted, and its move could be checked.
fn check(row: &Row, plan: Plan, formula: &Formula, facts: &Formula) -> bool {
    let (options, algebra) = (Options { explain: true, ..Options::default() }, &Algebra::unlimited());
    let call = Call::new(&options, by_decomposition);
    let task = Task::new(formula, &Context::new(&call, plan, algebra).knowing(facts)).unwrap();
    let outcome = algebra.budget.within(WORK, || task.apply(row.rule));
    let Some(Some(found)) = outcome.unwrap_or_else(|stop| panic!("{stop:?} on {formula:?}")) else { return false };
    for step in call.steps.take() {
        is_checked(&step.before, &step.after, &step.assuming);
    }
    // The check is a decomposition too, so where the rule gave a whole answer, another method has a say.
    if found.after.is_quantifier_free()
        && *facts == Formula::TRUE
        && let Some(other) = answer(formula, &bare(Method::Vs))
    {
        assert_same_truth(&found.after, &other.formula, FREE, formula);
    }
    is_checked(formula, &found.after, facts)
}

fn check_each(rows: &[Row], plan: Plan) {
    for (row, number) in rows.iter().zip(1..) {
        std::println!("{}: {}", row.name, row.example);
        let ([example, _], _) = from_texts([row.example, "a > b"]);
        assert!(check(row, plan, &example, &Formula::TRUE), "the example does not fit");
        let seeds = || cases(48).map(|seed| 100 * seed + number);
        let fitted = seeds().filter(|&seed| check(row, plan, &varied(&example, &mut Random::new(seed)), &facts(seed)));
        assert!(fitted.count() >= 10, "too few variations fit");
        seeds().step_by(2).for_each(|seed| _ = check(row, plan, &arbitrary(seed), &facts(seed)));
    }
}

#[test]
fn each_reduction_alone_keeps_the_truth() {
    check_each(REDUCTIONS, Plan::Reduce);
}

#[test]
fn each_move_alone_keeps_the_truth() {
    check_each(MOVES, Plan::Groebner);
}

#[test]
fn a_module_imports_only_those_declared_before_it_and_no_rule_another() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("src/qe");
    let declared = include_str!("../mod.rs").lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';'));
    let order: Vec<&str> = declared.collect();
    let mut open = vec![folder.clone()];
    while let Some(path) = open.pop() {
        if path.is_dir() {
            open.extend(std::fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
            continue;
        }
        let inside = path.strip_prefix(&folder).unwrap().with_extension("");
        let names: Vec<&str> = inside.iter().map(|name| name.to_str().unwrap()).collect();
        let Some(own) = order.iter().position(|&name| name == names[0]).filter(|_| !names.contains(&"tests")) else {
            continue;
        };
        let source = std::fs::read_to_string(&path).unwrap();
        let is_top = names.len() == 1 || names[1..] == ["mod"];
        for later in &order[own + usize::from(names[0] != "rules")..] {
            let uses = |prefix: &str| source.contains(&format!("{prefix}::{later}::"));
            assert!(!(uses("qe") || is_top && uses("super")), "{inside:?} imports {later}");
        }
        assert!(!(names[0] == "rules" && names.len() == 2 && source.contains("super::")), "{inside:?} imports a rule");
    }
}
