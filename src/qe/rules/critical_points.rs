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

/// For a block with just so many free variables, none or one.
pub fn with_free_vars<const COUNT: usize>(block: &Block, context: &Context) -> Result<Option<Move>> {
    if block.free_vars().len() == COUNT { apply(block, context) } else { Ok(None) }
}

fn apply(block: &Block, context: &Context) -> Result<Option<Move>> {
    let Some(inequality) = Inequality::main_one(block) else { return Ok(None) };
    let constant = block.free_vars().first().copied();
    let parts = constant.map_or_else(|| vec![inequality.poly.clone()], |var| inequality.poly.coefficients(var));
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

fn answer(inequality: &Inequality, constant: Option<Var>, context: &Context) -> Result<Option<Formula>> {
    let Inequality { poly, signs, hypotheses } = inequality;
    let general = context.without_facts().by_general_methods();
    let refutes =
        |claim: &Formula| Ok(general.eliminate(&Formula::exists(claim.free_vars(), claim.clone()))? == Formula::FALSE);
    let least = |objective: [Poly; 2]| critical::least(&objective, hypotheses, &refutes, context.algebra);
    let Some(constant) = constant else {
        let Some(Least { value, is_attained, .. }) = least([poly.clone(), Poly::one()])? else { return Ok(None) };
        let is_met = signs.contains(value.high.sign());
        return Ok((is_attained || !is_met).then_some(Formula::Const(is_met)));
    };
    for side in [1, -1].map(Int::from).into_iter().filter(|_| poly.degree(constant) == 1) {
        let objective = [poly.coefficient(constant, 0), poly.coefficient(constant, 1).scale(&-&side)];
        if let Some(Least { value, is_attained: true, .. }) = least(objective)? {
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
