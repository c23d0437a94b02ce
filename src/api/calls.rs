//! The calls that need no file of their own. `docs/api.md` says what they promise.

use alloc::string::String;
use alloc::vec::Vec;
use core::iter::repeat;

use super::problem::Problem;
use super::response::{Assignment, Interval, RealNumber};
use super::steps::{Step, steps};
use super::{Request, Result};
use crate::formula::{Formula, Quantifier};
use crate::number::Rational;
use crate::poly::Algebra;
use crate::query;
use crate::syntax::json::{Json, json_object};
use crate::syntax::{FormulaTree, Written};
use crate::{qe, syntax};

struct Elimination {
    text: String,
    latex: String,
    tree: FormulaTree,
    variables: Vec<String>,
    atoms: u32,
    steps: Option<Vec<Step>>,
}
json_object!(Elimination { text, latex, tree, variables, atoms, steps });

pub fn eliminate(request: &Request, algebra: &Algebra) -> Result<Json> {
    let (method, without, explain) =
        (request.options.method()?, request.options.without()?, request.options.is_on("explain"));
    let problem = Problem::read(request, 0, 1, algebra)?;
    let options = qe::Options { method, assume: problem.assumption.clone(), explain, without };
    let answer = qe::eliminate(&problem.formulas[0], &options, algebra)?;
    let Written { text, latex, tree, variables, atoms } = problem.write(&answer.formula);
    let steps = explain.then(|| steps(&answer.steps, &problem.names)).transpose()?;
    Ok(Json::of(&Elimination { text, latex, tree, variables, atoms, steps }))
}

pub fn format(request: &Request, algebra: &Algebra) -> Result<Json> {
    let (notation, trees) = (request.options.syntax()?, request.trees(0, 1)?);
    Ok(Json::of(&syntax::format(&trees[0], notation, &algebra.budget).map_err(|error| request.blame(error))?))
}

pub fn decide(request: &Request, algebra: &Algebra) -> Result<Json> {
    let problem = Problem::read(request, 0, 1, algebra)?;
    problem.allow_free_vars(0, "decide needs a formula with no free variables")?;
    let query::Decision { truth, witness } = query::decide(&problem.formulas[0], algebra)?;

    let block = problem.trees[0].outer_block().filter(|(quantifier, _)| (*quantifier == Quantifier::Exists) == truth);
    let witness = block.map(|(_, names)| {
        // The block's variables are numbered as they were written, before any that lowering added to it. There are
        // no values where the body is a constant, and then any will do.
        let values = witness.into_iter().flatten().map(|(_, value)| value).chain(repeat(Rational::ZERO.into()));
        Assignment(
            names.iter().zip(values).map(|(name, value)| (format!("{name}"), RealNumber::from(&value))).collect(),
        )
    });
    Ok(Json::object(&[("truth", &truth), ("witness", &witness)]))
}

pub fn find_instance(request: &Request, algebra: &Algebra) -> Result<Json> {
    let problem = Problem::read(request, 0, 1, algebra)?;
    let instance = query::find_instance(&problem.conjunction(), &problem.free_vars(), algebra)?;
    Ok(Json::of(&instance.map(|values| problem.assignment(&values))))
}

pub fn equivalent(request: &Request, algebra: &Algebra) -> Result<Json> {
    let problem = Problem::read(request, 0, 2, algebra)?;
    let (a, b) = (&problem.formulas[0], &problem.formulas[1]);
    let found = query::counterexample(a, b, &problem.assumption, &problem.free_vars(), algebra)?;
    let counterexample = found.map(|values| problem.assignment(&values));
    Ok(Json::object(&[("equivalent", &counterexample.is_none()), ("counterexample", &counterexample)]))
}

pub fn intervals(request: &Request, algebra: &Algebra) -> Result<Json> {
    let problem = Problem::read(request, 0, 1, algebra)?;
    let vars = problem.allow_free_vars(1, "intervals needs a formula with one free variable")?;
    // One that has cancelled out, as in `x = x`, is still the one that the assumption restricts.
    let written = || if let [name] = &problem.trees[0].free_names()[..] { problem.names.var(name) } else { None };
    let var = vars.first().copied().or_else(written).unwrap_or(problem.names.count());
    // Only the assumption can have others.
    let others = problem.assumption.free_vars().into_iter().filter(|&other| other != var);
    let spans = query::intervals(&Formula::exists(others, problem.conjunction()), var, algebra)?;
    Ok(Json::of(&spans.iter().map(Interval::from).collect::<Vec<_>>()))
}
