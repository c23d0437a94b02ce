//! `solve`, and the wire format of solved forms.

use alloc::string::String;
use alloc::vec::Vec;

use super::problem::Problem;
use super::response::{Assignment, RealNumber, Text};
use super::steps::{self, Piece, Step};
use super::{Request, Result};
use crate::budget;
use crate::formula::Formula;
use crate::number::Sign;
use crate::poly::{Algebra, Var};
use crate::solve::{self, Frame, Limit, Scribe};
use crate::syntax::json::{Json, json_object};
use crate::syntax::{FormulaTree, Names, Written};
use crate::terms;

pub struct Solution {
    text: String,
    latex: String,
    tree: FormulaTree,
    variables: Vec<String>,
    atoms: u32,
    unknowns: Vec<String>,
    cases: Vec<Case>,
    points: Option<Vec<Assignment>>,
    set: Option<Text>,
    chart: Option<SignChart>,
    steps: Option<Vec<Step>>,
}
json_object!(Solution { text, latex, tree, variables, atoms, unknowns, cases, points, set, chart, steps });

struct Case {
    when: Written,
    bounds: Vec<Bound>,
}
json_object!(Case { when, bounds });

#[derive(Default)]
struct Bound {
    variable: String,
    equals: Option<Term>,
    from: Option<Term>,
    to: Option<Term>,
    includes_from: Option<bool>,
    includes_to: Option<bool>,
}
json_object!(Bound { variable, equals, from, to, includes_from, includes_to });

pub struct Term {
    text: String,
    latex: String,
    pub(super) tree: FormulaTree,
    value: Option<f64>,
}
json_object!(Term { text, latex, tree, value });

impl Term {
    pub(super) fn of(term: &terms::Term, scribe: &Scribe) -> budget::Result<Term> {
        let symbols = &scribe.frame.symbols;
        let value = symbols.is_constant(term).then(|| symbols.to_f64(term)).transpose()?;
        Ok(Term { value, ..scribe.terms().tree(term).into() })
    }
}

impl From<FormulaTree> for Term {
    fn from(tree: FormulaTree) -> Term {
        Term { text: tree.text(), latex: tree.latex(), tree, value: None }
    }
}

struct SignChart {
    variable: String,
    points: Vec<Term>,
    rows: Vec<SignRow>,
    holds: Vec<bool>,
}
json_object!(SignChart { variable, points, rows, holds });

struct SignRow {
    factor: Term,
    signs: Vec<i8>,
}
json_object!(SignRow { factor, signs });

pub fn solve(request: &Request, algebra: &Algebra) -> Result<Json> {
    let problem = Problem::read(request, 0, 1, algebra)?;
    let unknowns = match &request.options.strings("for") {
        Some(names) => problem.chosen_vars("for", names)?,
        None => {
            let free: Vec<Var> =
                problem.trees[0].free_names().iter().filter_map(|name| problem.names.var(name)).collect();
            let is_usual = |var: &Var| ["x", "y", "z"].contains(&&*problem.names.name(*var));
            if free.iter().any(is_usual) { free.into_iter().filter(is_usual).collect() } else { free }
        }
    };
    let mut formulas = [problem.formulas[0].clone(), problem.assumption.clone()];
    let frame = Frame::new(&mut formulas, &unknowns, problem.names.count(), algebra)?;
    let [formula, assumption] = &formulas;
    Ok(Json::of(&Solution::of(formula, assumption, request.options.is_on("explain"), &frame, &problem.names)?))
}

impl Solution {
    pub(super) fn of(
        formula: &Formula,
        assumption: &Formula,
        explain: bool,
        frame: &Frame,
        names: &Names,
    ) -> budget::Result<Solution> {
        let (solved, scribe) = (solve::solve(formula, assumption, explain, frame)?, Scribe::new(frame, names));
        let name = |var: Var| String::from(&*scribe.names.name(var));
        let conditions =
            solved.cases.iter().map(|case| scribe.condition(&case.when)).collect::<budget::Result<Vec<_>>>()?;
        let written = Written::with_chains(scribe.cases(&solved.cases, &conditions));
        let mut cases = Vec::new();
        for (case, when) in solved.cases.iter().zip(conditions) {
            let bounded = frame.unknowns.clone().zip(&case.bounds).filter(|(_, bound)| **bound != solve::Bound::FREE);
            let bounds = bounded.map(|(var, bound)| Bound::of(name(var), bound, &scribe));
            cases.push(Case { when: Written::with_chains(when), bounds: bounds.collect::<budget::Result<_>>()? });
        }
        let assignment = |values: &Vec<_>| {
            Assignment(frame.unknowns.clone().map(name).zip(values.iter().map(RealNumber::from)).collect())
        };
        let points = solved.points(frame)?.map(|points| points.iter().map(assignment).collect());
        let is_on_a_line = frame.unknowns.len() == 1 && !solved.has_parameters(frame);
        let (mut chart, mut steps) = (None, None);
        if explain {
            let charted = solved.charted(formula, assumption, frame)?.filter(|_| is_on_a_line);
            chart = charted.map(|charted| SignChart::of(&charted, &scribe)).transpose()?;
            steps = Some(explanation(formula, assumption, &solved, &written, &scribe)?);
        }
        let (Written { text, latex, tree, variables, atoms }, set) = (written, is_on_a_line.then(|| set_of(&cases)));
        let unknowns = frame.unknowns.clone().map(name).collect();
        Ok(Solution { text, latex, tree, variables, atoms, unknowns, cases, points, set, chart, steps })
    }
}

/// The steps of the elimination, and then the one that solves.
fn explanation(
    formula: &Formula,
    assumption: &Formula,
    solved: &solve::Solution,
    after: &Written,
    scribe: &Scribe,
) -> budget::Result<Vec<Step>> {
    let frame = scribe.frame;
    let mut all = steps::steps(solved.eliminated.as_ref().map_or(&[][..], |answer| &answer.steps), &scribe.names)?;
    let matrix = solved.eliminated.as_ref().map_or(formula, |answer| &answer.formula);
    let assuming = if frame.is_written_out(matrix) { assumption.clone() } else { frame.assuming(assumption) };
    let before: Written = scribe.formula(matrix)?.into();
    let list = |trees: Vec<FormulaTree>| -> Vec<Piece> {
        let items = trees.iter().enumerate();
        items.flat_map(|(index, tree)| [steps::separator(index, trees.len()), tree.into()]).collect()
    };
    let unknowns = list(frame.unknowns.clone().map(|var| scribe.terms().variable(var)).collect());
    let (method, pieces): (_, [Vec<Piece>; 3]) = if solved.eliminated.is_some() {
        let own = matrix.polys().into_iter().filter(|poly| frame.unknowns.clone().any(|var| poly.contains(var)));
        let polys = list(own.map(|poly| scribe.product(&[(poly, 1)])).collect::<budget::Result<_>>()?);
        let ending = [" is zero, so solve there for ".into()].into_iter().chain(unknowns);
        let ending = ending.chain([", and test what lies between.".into()]).collect();
        let opening = if polys.len() > 2 {
            "The truth can change only where one of "
        } else {
            "The truth can change only where "
        };
        ("solving for the unknowns", [vec![opening.into()], polys, ending])
    } else {
        let ending = ". Combine their roots, and keep the points that meet all conditions.";
        ("Gröbner basis", [vec!["The equations imply a polynomial in each of ".into()], unknowns, vec![ending.into()]])
    };
    if before.text != after.text && before.text != after.tree.text() {
        let reason = steps::text_of(&pieces.into_iter().flatten().collect::<Vec<_>>());
        let assuming = (assuming != Formula::TRUE).then(|| scribe.formula(&assuming).map(Into::into)).transpose()?;
        all.push(Step { method, reason, before, after: after.clone(), assuming });
    }
    Ok(all)
}

impl Bound {
    fn of(variable: String, bound: &solve::Bound, scribe: &Scribe) -> budget::Result<Bound> {
        let term = |limit: &Option<Limit>| limit.as_ref().map(|limit| Term::of(&limit.term, scribe)).transpose();
        let includes = |limit: &Option<Limit>| limit.as_ref().map(|limit| limit.is_included);
        Ok(match bound {
            solve::Bound::Equals(value) => {
                Bound { variable, equals: Some(Term::of(value, scribe)?), ..Bound::default() }
            }
            solve::Bound::Between(from, to) => Bound {
                variable,
                equals: None,
                from: term(from)?,
                to: term(to)?,
                includes_from: includes(from),
                includes_to: includes(to),
            },
        })
    }
}

/// Interval notation for the cases of one unknown, which come from left to right.
fn set_of(cases: &[Case]) -> Text {
    let write = |spelling: fn(&Term) -> &str, [union, infinity, empty, left, right, open, close]: [&str; 7]| {
        let (free, mut parts) = (Bound::default(), Vec::new());
        let bounds: Vec<&Bound> = cases.iter().map(|case| case.bounds.first().unwrap_or(&free)).collect();
        for run in bounds.chunk_by(|a, b| a.equals.is_some() && b.equals.is_some()) {
            let points: Vec<&str> = run.iter().filter_map(|bound| bound.equals.as_ref().map(spelling)).collect();
            let Bound { from, to, includes_from, includes_to, .. } = run[0];
            let from = from.as_ref().map_or(format!("-{infinity}"), |term| spelling(term).into());
            let to = to.as_ref().map_or(infinity, spelling);
            let before = if *includes_from == Some(true) { '[' } else { '(' };
            let after = if *includes_to == Some(true) { ']' } else { ')' };
            parts.push(match points.is_empty() {
                true => format!("{left}{before}{from}, {to}{right}{after}"),
                false => format!("{left}{open}{}{right}{close}", points.join(", ")),
            });
        }
        if parts.is_empty() { empty.into() } else { parts.join(union) }
    };
    Text {
        text: write(|term| &term.text, [" U ", "oo", "{}", "", "", "{", "}"]),
        latex: write(|term| &term.latex, [" \\cup ", "\\infty", "\\emptyset", "\\left", "\\right", "\\{", "\\}"]),
    }
}

impl SignChart {
    fn of(formula: &Formula, scribe: &Scribe) -> budget::Result<SignChart> {
        let chart = solve::sign_chart(formula, scribe.frame)?;
        let mut rows = Vec::new();
        for row in &chart.rows {
            let signs = row.signs.iter().map(|&sign: &Sign| sign as i8).collect();
            rows.push(SignRow { factor: scribe.product(&row.powers)?.into(), signs });
        }
        Ok(SignChart {
            variable: String::from(&*scribe.names.name(scribe.frame.unknowns.start)),
            points: chart.points.iter().map(|point| Term::of(point, scribe)).collect::<budget::Result<_>>()?,
            holds: chart.holds,
            rows,
        })
    }
}
