//! `minimize` and `maximize`, and the wire format of optima by cases.

use alloc::string::String;
use alloc::vec::Vec;

use super::problem::Problem;
use super::response::{Assignment, RealNumber, Text};
use super::solution::{Solution, Term};
use super::steps::{Piece, text_of};
use super::{Request, Result};
use crate::budget;
use crate::formula::Formula;
use crate::number::Signs;
use crate::poly::{Algebra, Var};
use crate::query::{self, Optimum};
use crate::solve::{Frame, Outcome, Scribe, optimum_by_cases};
use crate::syntax::json::{Json, json_object};
use crate::syntax::{FormulaTree, Op, Written};

struct OptimumByCases {
    status: &'static str,
    text: String,
    latex: String,
    cases: Vec<Case>,
    optimal: Option<Solution>,
}
json_object!(OptimumByCases { status, text, latex, cases, optimal });

struct Case {
    when: Written,
    status: &'static str,
    value: Option<Term>,
    at: Option<Assignment<Term>>,
}
json_object!(Case { when, status, value, at });

pub fn optimize(request: &Request, is_least: bool, algebra: &Algebra) -> Result<Json> {
    let problem = Problem::read(request, 1, 1, algebra)?;
    if let Some(names) = &request.options.strings("over") {
        let varying = problem.chosen_vars("over", names)?;
        return Ok(Json::of(&by_cases(request, &problem, &varying, is_least, algebra)?));
    }
    let (formula, value, vars) = (problem.conjunction(), problem.values[0], problem.free_vars());
    let optimum = if is_least { query::minimize } else { query::maximize }(&formula, value, &vars, algebra)?;
    let mut optimal = None;
    if let (Optimum::Attained(best, _), true) = (&optimum, request.options.is_on("all")) {
        let there = Formula::exists([value], query::fixed(&formula, value, best, algebra)?);
        optimal = Some(solved([there, Formula::TRUE], &vars, &problem, algebra)?);
    }
    let (status, value, at) = match optimum {
        Optimum::Attained(value, at) => ("attained", Some(value), Some(problem.assignment(&at))),
        Optimum::Approached(value) => ("approached", Some(value), None),
        Optimum::Unbounded => ("unbounded", None, None),
        Optimum::Infeasible => ("infeasible", None, None),
    };
    let value = value.as_ref().map(RealNumber::from);
    Ok(Json::object(&[("status", &status), ("value", &value), ("at", &at), ("optimal", &optimal)]))
}

/// Solves a formula under an assumption.
fn solved(mut formulas: [Formula; 2], unknowns: &[Var], problem: &Problem, algebra: &Algebra) -> Result<Solution> {
    let first_unused = formulas.iter().map(Formula::unused_var).fold(problem.names.count(), Var::max);
    let frame = Frame::new(&mut formulas, unknowns, first_unused, algebra)?;
    Ok(Solution::of(&formulas[0], &formulas[1], false, &frame, &problem.names)?)
}

fn by_cases(
    request: &Request,
    problem: &Problem,
    varying: &[Var],
    is_least: bool,
    algebra: &Algebra,
) -> Result<OptimumByCases> {
    // What is assumed of a variable that varies is one more constraint.
    let (constraints, given): (Vec<Formula>, Vec<Formula>) =
        problem.assumption.conjuncts().iter().cloned().partition(|part| varying.iter().any(|&var| part.mentions(var)));
    let given = Formula::and(given);
    let mut formulas = [Formula::and(problem.formulas.iter().cloned().chain(constraints)), given.clone()];
    let frame = Frame::new(&mut formulas, &[&problem.values, varying].concat(), problem.names.count(), algebra)?;
    let (optimum, scribe) =
        (optimum_by_cases(&formulas[0], &formulas[1], is_least, &frame)?, Scribe::new(&frame, &problem.names));
    let cases: Vec<Case> =
        optimum.cases.iter().map(|(when, outcome)| Case::of(when, outcome, &scribe)).collect::<budget::Result<_>>()?;
    if cases.iter().any(|case| case.status == "attained" && case.at.is_none()) {
        request.note("Where a case has no point, the optimum is attained, but finding where took too much work.");
    }
    let mut optimal = None;
    if request.options.is_on("all") {
        let there = frame.restored(&Formula::exists([frame.unknowns.start], optimum.optimal));
        optimal = Some(solved([there, given], varying, problem, algebra)?);
    }
    let Text { text, latex } = describe(&cases, is_least);
    Ok(OptimumByCases { status: "cases", text, latex, cases, optimal })
}

impl Case {
    fn of(when: &Formula, outcome: &Outcome, scribe: &Scribe) -> budget::Result<Case> {
        let (status, value, at) = match outcome {
            Outcome::Attained(value, at) => ("attained", Some(value), at.as_ref()),
            Outcome::Approached(value) => ("approached", Some(value), None),
            Outcome::Unbounded => ("unbounded", None, None),
            Outcome::Infeasible => ("infeasible", None, None),
        };
        let named = |(var, term)| Ok((String::from(&*scribe.names.name(var)), Term::of(term, scribe)?));
        let point = |terms| scribe.frame.unknowns.clone().skip(1).zip(terms).map(named).collect::<budget::Result<_>>();
        Ok(Case {
            when: Written::with_chains(scribe.condition(when)?),
            status,
            value: value.map(|value| Term::of(value, scribe)).transpose()?,
            at: at.map(point).transpose()?.map(Assignment),
        })
    }

    fn outcome(&self, is_least: bool) -> Text {
        let mut pieces: Vec<Piece> = vec![
            match (self.status, is_least) {
                ("attained", true) => "minimum ",
                ("attained", false) => "maximum ",
                ("approached", true) => "infimum ",
                ("approached", false) => "supremum ",
                (status, _) => status,
            }
            .into(),
        ];
        pieces.extend(self.value.iter().map(|value| (&value.tree).into()));
        for (index, (name, term)) in self.at.iter().flat_map(|at| &at.0).enumerate() {
            let sides = vec![FormulaTree::variable(name.as_str().into()), term.tree.clone()];
            let equation = FormulaTree::of(Op::Relation(Signs::EQ), sides);
            pieces.extend([if index == 0 { " at " } else { ", " }.into(), (&equation).into()]);
        }
        pieces.extend((self.status == "approached").then(|| ", not attained".into()));
        text_of(&pieces)
    }
}

/// A line for each case.
fn describe(cases: &[Case], is_least: bool) -> Text {
    if let [only] = cases
        && only.when.tree.op == Op::Bool(true)
    {
        return only.outcome(is_least);
    }
    let (mut lines, mut rows) = (Vec::new(), Vec::new());
    for case in cases {
        let Text { text, latex } = case.outcome(is_least);
        lines.push(format!("if {}: {text}", case.when.text));
        rows.push(format!("{latex} & \\text{{if }} {}", case.when.latex));
    }
    Text { text: lines.join("\n"), latex: format!("\\begin{{cases}} {} \\end{{cases}}", rows.join(" \\\\ ")) }
}
