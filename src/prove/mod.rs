//! Proofs of statements as they were written, for `realqe/verify` to check. `docs/proofs.md` has the format.

mod statement;
mod terms;

pub use statement::Statement;

use crate::budget::Result;
use crate::certify::{Argument, Claim, Effort, Expr, Product, Radical, Step};
use crate::number::{Sign, Signs};
use crate::poly::{Algebra, Poly};
use crate::syntax::{FormulaTree, Name, Op};
use alloc::vec::Vec;
use terms::Reader;

/// The work for each method, in one attempt after another.
const EFFORTS: [u64; 3] = [6_000_000, 40_000_000, 250_000_000];
/// How deeply the cases of absolute values may nest.
const MOST_CASES: u32 = 4;

pub struct Proof {
    /// Of the first variables. The others are radicals, or are named by steps.
    pub names: Vec<Name>,
    /// The terms that [`Expr::Given`] counts.
    pub given: Vec<FormulaTree>,
    pub radicals: Vec<Radical>,
    pub steps: Vec<Step>,
}

/// `None` says nothing about the statement's truth.
pub fn prove(statement: &Statement, algebra: &Algebra) -> Result<Option<Proof>> {
    algebra.budget.enter("seeking a proof");
    for work in EFFORTS {
        let start = algebra.budget.done();
        let mut argument = Argument::new(statement.names.len() as u32, Effort { work, is_shown: true }, algebra);
        let mut reader = Reader::new(&statement.names);
        let is_continuous = assume_all(statement, &mut reader, &mut argument)?;
        if conclude(statement, is_continuous, &mut reader, &mut argument, 0)? {
            let Argument { radicals, steps, .. } = argument;
            return Ok(Some(Proof { names: statement.names.clone(), given: reader.given, radicals, steps }));
        }
        // If no method ran short of work, more would not help.
        if algebra.budget.done() - start < work / 2 {
            break;
        }
    }
    Ok(None)
}

fn signs_of(relation: &FormulaTree) -> Signs {
    if let Op::Relation(signs) = relation.op { signs } else { Signs::ANY }
}

/// Returns whether the hypotheses only say that variables are not negative.
fn assume_all(statement: &Statement, reader: &mut Reader, argument: &mut Argument) -> Result<bool> {
    let is_polynomial = |tree: &&FormulaTree| !tree.any(terms::may_be_undefined);
    let (plain, others): (Vec<_>, Vec<_>) = statement.hypotheses.iter().partition(is_polynomial);
    let mut are_signs = others.is_empty();
    for hypothesis in plain.into_iter().chain(others) {
        let mut read = None;
        let mut task = |inner: &mut Argument| {
            read = reader.hypothesis(hypothesis, inner)?;
            Ok(read.is_some())
        };
        argument.attempt(&mut task)?;
        are_signs &= read.as_ref().is_some_and(|(poly, signs): &(Poly, Signs)| {
            let signs = if poly.leading_sign() == Sign::Negative { -*signs } else { *signs };
            poly.len() == 1 && poly.total_degree() == 1 && signs.is_subset(Signs::GE) && signs != Signs::EQ
        });
        read.iter().for_each(|(poly, signs)| argument.assume(poly, *signs));
    }
    Ok(are_signs)
}

fn conclude(
    statement: &Statement,
    is_continuous: bool,
    reader: &mut Reader,
    argument: &mut Argument,
    depth: u32,
) -> Result<bool> {
    let mut goals = Vec::new();
    for goal in &statement.goals {
        match reader.difference(goal, argument)? {
            Some(value) => goals.push((goal, value)),
            None => return by_cases(statement, reader, argument, depth),
        }
    }
    let is_continuous = is_continuous && goals.iter().all(|goal| signs_of(goal.0).contains(Sign::Zero));
    for (place, (goal, value)) in goals.into_iter().enumerate() {
        let show = |argument: &mut Argument, claim: Claim, value: &Product| match place + 1 == statement.goals.len() {
            true => argument.prove(&claim, value, is_continuous),
            false => argument.show(&claim, value),
        };
        let (sides, signs) = (reader.sides(goal), signs_of(goal));
        let is_proved = match signs {
            Signs::EQ => equation(Claim { sides, signs }, &value, argument)?,
            Signs::GE | Signs::GT => show(argument, Claim { sides, signs }, &value)?,
            Signs::LE | Signs::LT => {
                let [lesser, greater] = sides;
                show(argument, Claim { sides: [greater, lesser], signs: -signs }, &value.negated())?
            }
            _ => false,
        };
        if !is_proved {
            return Ok(false);
        }
    }
    Ok(true)
}

/// An identity, or a multiple of a hypothesis.
fn equation(claim: Claim, value: &Product, argument: &mut Argument) -> Result<bool> {
    let Some(value) = argument.with_low_powers(value)? else { return Ok(false) };
    let value = value.factored(argument.algebra)?;
    argument.steps.push(Step::identity(claim, argument.facts.shown(&value)));
    Ok(argument.facts.of_product(&value) == Signs::EQ)
}

/// Where reading stopped at an absolute value.
fn by_cases(statement: &Statement, reader: &mut Reader, argument: &mut Argument, depth: u32) -> Result<bool> {
    let Some(poly) = reader.undecided.take().filter(|_| depth < MOST_CASES) else { return Ok(false) };
    let mut branches: [Vec<Step>; 2] = Default::default();
    for (branch, signs) in branches.iter_mut().zip([Signs::GE, Signs::LT]) {
        let mut inner = argument.clone();
        // The branch's steps are numbered after the one that holds them.
        inner.steps.push(Step::Cases { term: Expr::zero(), branches: Default::default() });
        inner.assume(&poly, signs);
        if !conclude(statement, false, reader, &mut inner, depth + 1)? {
            return Ok(false);
        }
        *branch = inner.steps.split_off(argument.steps.len() + 1);
        (argument.fresh, argument.radicals) = (inner.fresh, inner.radicals);
    }
    argument.steps.push(Step::Cases { term: poly.into(), branches });
    Ok(true)
}
