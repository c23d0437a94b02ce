//! The choice among the methods for a polynomial.

use super::argument::{Argument, Goal};
use super::product::Product;
use super::squares::{self, Reach};
use super::step::{Certificate, Claim, Expr, Step};
use super::symmetry::{Permutation, Symmetry};
use super::task::Task;
use super::{chart, homogenise, means, strictness, subdivision};
use crate::budget::Result;
use crate::cad::{self, Order};
use crate::formula::{Atom, Formula};
use crate::number::{Int, Rational, Sign, Signs};
use crate::numeric::relative_value;
use crate::poly::{Poly, Var};
use alloc::vec::Vec;

/// Enough to refute most false lemmas before any work goes into them.
const SAMPLES: usize = 40;
/// See [`Expr::length`]. A certificate of about one line ends the search.
const SHORT: u64 = 45;
/// One that is longer is worth a try with the hypotheses rewritten.
const READABLE: u64 = 120;
/// For each method, once there is a certificate to improve on.
const IMPROVING_WORK: u64 = 12_000_000;
const FEW_TERMS: usize = 10;
const ZERO_WORK: u64 = 150_000;

type Method = fn(&Task) -> Result<Option<Certificate>>;
type Rewriting = fn(&mut Argument, &Goal) -> Result<bool>;

const fn reach(extra: u32, is_semidefinite: bool) -> Reach {
    Reach { extra, is_semidefinite }
}

const CHEAP: &[Method] =
    &[strictness::certify, subdivision::certify, means::certify, |task| squares::certify(task, reach(0, false))];
const DEAR: &[Method] = &[
    |task| squares::certify(task, reach(0, true)),
    |task| squares::certify(task, reach(1, true)),
    |task| squares::certify(task, reach(2, true)),
];
/// Each gets rid of hypotheses, and shows what is left.
const REWRITINGS: &[Rewriting] =
    &[homogenise::by_equation, chart::by_box, chart::by_cone, homogenise::by_solving, homogenise::by_inequality];

pub fn show(argument: &mut Argument, goal: &Goal) -> Result<bool> {
    let (budget, own_vars) = (argument.budget(), goal.poly.vars().collect::<Vec<_>>());
    budget.spend(SAMPLES as u64 * goal.poly.weight() / 2)?;
    let samples = argument.space(&own_vars)?.samples(SAMPLES, budget)?;
    if samples.iter().any(|point| relative_value(&goal.poly, point) < -1e-9) {
        return Ok(false);
    }
    let (hypotheses, vars) = argument.bearing_on(&own_vars);
    if goal.claim.signs == Signs::GT && has_easy_zero(&goal.poly, &hypotheses, &vars, argument)? {
        return Ok(false);
    }
    // The methods see for themselves which variables are not negative. One that is not positive is a condition.
    let is_needed = |atom: &&Atom| match atom.poly.total_degree() == 1 && atom.poly.len() == 1 {
        true => atom.signs.is_subset(Signs::LE),
        false => !argument.facts.by_terms(&atom.poly).is_subset(atom.signs | Signs::EQ),
    };
    let conditions: Vec<Atom> = hypotheses.iter().filter(is_needed).cloned().collect();
    let keeps = |permutation: &Permutation| {
        let rename = |var| permutation.of(var);
        let keeps_sign = |&var: &_| argument.facts.of_var(var) == argument.facts.of_var(rename(var));
        vars.iter().all(keeps_sign) && goal.poly.rename(rename) == goal.poly && permutation.keeps_all(&conditions)
    };
    budget.spend(goal.poly.weight() * vars.len().pow(2) as u64)?;
    let symmetry = Symmetry::find(&own_vars, &keeps);
    let (facts, fresh, is_shown) = (&argument.facts.clone(), argument.fresh, argument.effort.is_shown);
    let task =
        Task { poly: &goal.poly, wanted: goal.claim.signs, vars, conditions, facts, symmetry, fresh, is_shown, budget };
    let mut best = None;
    if is_shown && !task.conditions.is_empty() {
        best = improved(best, CHEAP, &Task { vars: own_vars, conditions: Vec::new(), ..task.clone() }, argument)?;
    }
    best = improved(best, CHEAP, &task, argument)?;
    let is_wanting = |best: &Option<Certificate>| best.as_ref().is_none_or(|best| is_shown && best.length > READABLE);
    // In a small problem, squares read better than a rewriting does. In many variables they beat a decomposition.
    let is_small = goal.poly.len() <= FEW_TERMS && goal.poly.total_degree() <= 2;
    let early = usize::from(if task.conditions.is_empty() { task.vars.len() > 3 } else { is_shown && is_small });
    best = improved(best, &DEAR[..early], &task, argument)?;
    if is_wanting(&best) {
        for rewriting in REWRITINGS.iter().filter(|_| !task.conditions.is_empty()) {
            if argument.attempt(&mut |inner| rewriting(inner, goal))? {
                return Ok(true);
            }
        }
    }
    if best.is_none() && !is_shown && has_no_exception(&task, &hypotheses, argument)? {
        best = Some(Expr::from(goal.poly.clone()).into());
    }
    let Some(certificate) = improved(best, &DEAR[early..], &task, argument)? else { return Ok(false) };
    conclude(argument, goal, certificate);
    Ok(true)
}

/// Signs are tried as strict first, which mostly fails for a plain reason.
fn has_easy_zero(poly: &Poly, hypotheses: &[Atom], vars: &[Var], argument: &Argument) -> Result<bool> {
    let zero =
        Formula::and(hypotheses.iter().cloned().map(Formula::from).chain([Formula::atom(poly.clone(), Signs::EQ)]));
    let search = || cad::find_point(&zero, &Order::candidate(&zero, 0), argument.algebra);
    Ok(has_plain_zero(poly, hypotheses, vars) || argument.budget().within(ZERO_WORK, search)?.flatten().is_some())
}

/// Whether the hypotheses allow a point of zeros and ones where the polynomial vanishes.
fn has_plain_zero(poly: &Poly, hypotheses: &[Atom], vars: &[Var]) -> bool {
    (0..1u32 << vars.len().min(6)).any(|ones| {
        let is_one = |var: Var| vars.iter().take(6).position(|&own| own == var).is_none_or(|at| ones >> at & 1 == 1);
        let sign = |poly: &Poly| {
            let kept = poly.terms().filter(|term| term.0.iter().all(|power| is_one(power.var())));
            kept.fold(Int::ZERO, |sum, term| sum + term.1).sign()
        };
        hypotheses.iter().all(|atom| atom.signs.contains(sign(&atom.poly))) && sign(poly) == Sign::Zero
    })
}

fn improved(
    mut best: Option<Certificate>,
    methods: &[Method],
    task: &Task,
    argument: &Argument,
) -> Result<Option<Certificate>> {
    for method in methods {
        let work = match &best {
            Some(best) if !task.is_shown || best.length <= SHORT && best.steps.is_empty() => break,
            Some(_) => IMPROVING_WORK,
            None => argument.effort.work,
        };
        if let Some(Some(found)) = task.budget.within(work, || method(task))? {
            best = best.filter(|best| best.length <= found.length).or(Some(found));
        }
    }
    Ok(best)
}

/// By a decomposition, which leaves no certificate.
fn has_no_exception(task: &Task, hypotheses: &[Atom], argument: &Argument) -> Result<bool> {
    let parts = hypotheses.iter().cloned().map(Formula::from);
    let mut exception = Formula::and(parts.chain([Formula::atom(task.poly.clone(), !task.wanted)]));
    let is_positive = |var: &&_| hypotheses.contains(&Atom { poly: Poly::var(**var), signs: Signs::GT });
    if let Some(&var) =
        task.vars.iter().find(is_positive).filter(|_| exception.polys().iter().all(Poly::is_homogeneous))
    {
        exception = exception.specialize(var, &Rational::ONE, task.budget)?;
    }
    let search = || cad::find_point(&exception, &Order::candidate(&exception, 0), argument.algebra);
    Ok(matches!(task.budget.within(argument.effort.work, search)?, Some(None)))
}

fn conclude(argument: &mut Argument, goal: &Goal, Certificate { mut steps, equals, ordered, .. }: Certificate) {
    argument.fresh += steps.len() as u32;
    let beside = argument.facts.shown(&goal.beside);
    if ordered.vars.is_empty() {
        argument.steps.append(&mut steps);
        return argument.steps.push(Step::identity(goal.claim.clone(), beside.times(&equals)));
    }
    let is_fixed = |product: &Product| {
        let has_radical = product.vars().iter().any(|&var| argument.radical(var).is_some());
        !has_radical && ordered.permutations().iter().all(|own| product.renamed(&|var| own.of(var)) == *product)
    };
    if is_fixed(&goal.beside) {
        steps.push(Step::identity(goal.claim.clone(), beside.times(&equals)));
        return argument.steps.push(Step::Order { symmetry: ordered, claim: goal.claim.clone(), steps });
    }
    // Only the polynomial is symmetric, so it has a claim of its own.
    let poly = Expr::from(goal.poly.clone());
    let claim = Claim::sign_of(poly.clone(), goal.claim.signs);
    steps.push(Step::identity(claim.clone(), equals));
    argument.steps.push(Step::Order { symmetry: ordered, claim, steps });
    argument.steps.push(Step::identity(goal.claim.clone(), beside.times(&poly)));
}
