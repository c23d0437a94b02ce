//! A block that asks for a low value of one function, on a set where that has [a least one](crate::critical).

use crate::algebraic::RealAlgebraic;
use crate::budget::Result;
use crate::critical::{self, Least};
use crate::formula::{Formula, against};
use crate::number::{Int, Signs};
use crate::poly::{Poly, Var};
use crate::qe::rule::{Block, Context, Efforts, Inequality, Move, Reason};

/// The work in one turn after another.
const EFFORTS: [u64; 5] = [2_000_000, 8_000_000, 30_000_000, 120_000_000, 500_000_000];

#[derive(Default)]
struct Failures(Efforts);

/// The one free variable is the bound that the function is compared with.
pub fn apply(block: &Block, context: &Context) -> Result<Option<Move>> {
    let &[constant] = block.free_vars() else { return Ok(None) };
    let Some(inequality) = Inequality::main_one(block) else { return Ok(None) };
    let parts = inequality.poly.coefficients(constant);
    // On a cone, the low values go on to infinity.
    let is_cone = inequality.hypotheses.atoms().all(|atom| atom.poly.is_homogeneous());
    if is_cone && parts.iter().all(Poly::is_homogeneous) {
        return Ok(None);
    }
    let task = |work| Ok(context.attempt(work, || answer(&inequality, constant, context))?.flatten());
    let found = context.memory::<Failures>().0.next_try(&block.formula(), &EFFORTS, context.budget(), &task)?;
    let words =
        "The inequality is easiest to meet at a critical point of some face, and these points are compared exactly.";
    Ok(found.map(|answer| Move::to(answer, Reason::new(words, []))))
}

fn answer(inequality: &Inequality, constant: Var, context: &Context) -> Result<Option<Formula>> {
    let Inequality { poly, signs, hypotheses } = inequality;
    let general = context.without_facts().by_general_methods();
    let refutes =
        |claim: &Formula| Ok(general.eliminate(&Formula::exists(claim.free_vars(), claim.clone()))? == Formula::FALSE);
    for side in [1, -1].map(Int::from).into_iter().filter(|_| poly.degree(constant) == 1) {
        let objective = [poly.coefficient(constant, 0), poly.coefficient(constant, 1).scale(&-&side)];
        let least = critical::least(&objective, hypotheses, &refutes, context.algebra)?;
        if let Some(Least { value, is_attained: true, .. }) = least {
            let answer = above(constant, -*signs, &value, context)?;
            return answer.substitute(constant, &Poly::var(constant).scale(&side), context.budget()).map(Some);
        }
    }
    Ok(None)
}

/// That `var` is above `value`, where `signs` are `GT` or `GE`.
fn above(var: Var, signs: Signs, value: &RealAlgebraic, context: &Context) -> Result<Formula> {
    if let Some(value) = value.rational() {
        return Ok(against(var, signs, value));
    }
    let ([low, high], minimal) = (value.isolating_fractions(context.algebra)?, &value.polynomial);
    let is_past = Formula::atom(minimal.to_poly(var), signs * minimal.sign_at(&high).into());
    Ok(Formula::or([against(var, Signs::GE, &high), Formula::and([against(var, Signs::GT, &low), is_past])]))
}
