//! `prove`. The truth is decided as any other, and the proof is sought afterwards.

use alloc::string::String;
use alloc::vec::Vec;

use super::proof::{self, Node};
use super::response::Assignment;
use super::{Request, Result};
use crate::algebraic::RealAlgebraic;
use crate::budget::{self, Stop};
use crate::formula::Formula;
use crate::number::Signs;
use crate::poly::{Algebra, Poly, Var};
use crate::prove::Statement;
use crate::query;
use crate::syntax::json::{Json, json_object};
use crate::syntax::{self, FormulaTree, Op};

/// For each way to look for a case of equality.
const EQUALITY_WORK: u64 = 8_000_000;
/// About ten seconds.
const PROOF_WORK: u64 = 1_500_000_000;

#[derive(Default)]
struct Verdict {
    truth: bool,
    counterexample: Option<Assignment>,
    equality: Option<Assignment>,
    statement: Option<FormulaTree>,
    steps: Option<Node>,
}
json_object!(Verdict { truth, counterexample, equality, statement, steps });

pub fn prove(request: &Request, algebra: &Algebra) -> Result<Json> {
    let mut trees = request.trees(0, request.arguments.len())?;
    trees.reverse();
    let tree = if trees.len() == 2 { FormulaTree::of(Op::Implies, trees) } else { trees.remove(0) };
    let (opened, renamed) = tree.opened().map_err(|error| request.blame(error))?;
    let denial = Question::new(&FormulaTree::of(Op::Not, vec![opened]), request, algebra)?;
    let counterexample = denial.solution(&Formula::TRUE, algebra)?;
    for [name, shown] in renamed.iter().filter(|_| counterexample.is_some()) {
        request.note(&format!("The quantified {name} hides another {name}. The counterexample calls it {shown}."));
    }
    let mut verdict = Verdict { truth: counterexample.is_none(), counterexample, ..Verdict::default() };
    if let Some(statement) = Statement::of(&tree).filter(|_| verdict.truth) {
        let budget = &algebra.budget;
        match budget.while_time_lasts(|| budget.within(PROOF_WORK, || crate::prove::prove(&statement, algebra))) {
            Ok(Some(Some(Some(found)))) => {
                (verdict.steps, verdict.statement) = (Some(proof::steps(&found)), Some(tree))
            }
            Ok(None) => request.note("The statement is true, but time ran out before a proof was found."),
            Ok(_) | Err(Stop::Limit(_)) => {}
            Err(stop) => return Err(stop.into()),
        }
        if let Some(Ok(tight)) = tight_case(&statement).map(|tree| Question::new(&tree, request, algebra)) {
            verdict.equality = budget.while_time_lasts(|| tight.plainest_solution(algebra))?.flatten();
        }
    }
    Ok(Json::of(&verdict))
}

/// That the hypotheses hold, and a weak inequality of the conclusion is tight.
fn tight_case(statement: &Statement) -> Option<FormulaTree> {
    let is_weak = |goal: &&FormulaTree| matches!(goal.op, Op::Relation(Signs::GE | Signs::LE));
    let goal = statement.goals.iter().find(is_weak).filter(|_| statement.is_whole)?;
    let tight = FormulaTree::of(Op::Relation(Signs::EQ), goal.args.clone());
    Some(FormulaTree::of(Op::And, [&statement.hypotheses[..], &[tight]].concat()))
}

/// A formula whose free variables are asked for.
struct Question(syntax::Reading);

impl Question {
    fn new(tree: &FormulaTree, request: &Request, algebra: &Algebra) -> Result<Question> {
        let reading = syntax::lower(core::slice::from_ref(tree), &algebra.budget);
        Ok(Question(reading.map_err(|error| request.blame(error))?))
    }

    fn solution(&self, condition: &Formula, algebra: &Algebra) -> budget::Result<Option<Assignment>> {
        let (formula, names) = (Formula::and([self.0.formulas[0].clone(), condition.clone()]), &self.0.names);
        let found = query::find_instance(&formula, &names.free().collect::<Vec<_>>(), algebra)?;
        let named = |(var, value): &(Var, RealAlgebraic)| (String::from(&*names.name(*var)), value.into());
        Ok(found.map(|values| Assignment(values.iter().map(named).collect())))
    }

    /// At best with all variables 1, or else equal and positive, or else not all zero.
    fn plainest_solution(&self, algebra: &Algebra) -> budget::Result<Option<Assignment>> {
        let vars = || self.0.names.free().map(Poly::var);
        let all_equal = |to: Poly| Formula::and(vars().map(|var| Formula::atom(var - &to, Signs::EQ)));
        let positive = Formula::and(vars().map(|var| Formula::atom(var, Signs::GT)));
        let not_zero = Formula::or(vars().map(|var| Formula::atom(var, Signs::NE)));
        for condition in
            [all_equal(Poly::one()), Formula::and([all_equal(Poly::var(0)), positive]), not_zero, Formula::TRUE]
        {
            match algebra.budget.within(EQUALITY_WORK, || self.solution(&condition, algebra)) {
                Ok(Some(Some(found))) => return Ok(Some(found)),
                Ok(_) | Err(Stop::Limit(_)) => {}
                Err(stop) => return Err(stop),
            }
        }
        Ok(None)
    }
}
