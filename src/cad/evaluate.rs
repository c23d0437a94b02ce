//! Three-valued evaluation of a formula at a partial point, with reasons. A quantified part is evaluated as soon
//! as its free variables have values, by a sweep over its own variable, so no prenex form is needed.

use super::reason::{Need, Reason};
use super::sweep::Sweep;
use crate::algebraic::Point;
use crate::arrange::Arrange;
use crate::budget::{Result, Stop};
use crate::formula::{Formula, Quantifier};
use crate::number::{Sign, Signs};
use crate::poly::{Algebra, Factors, Var};
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::RefCell;

pub enum Node {
    Atom(Rc<Factors>, Signs),
    /// A conjunction if true. The parts are in the order in which they should be blamed.
    Join(bool, Vec<Node>),
    Bind(Box<Binder>),
}

pub struct Binder {
    /// The truth value that one sample of the body settles: true for `exists`.
    decisive: bool,
    var: Var,
    body: Node,
    highest_free: Option<Var>,
    /// Whether anyone will ask why the result is false, or true. If not, nothing is projected.
    explains: [bool; 2],
    latest: RefCell<Option<(Point, bool, Rc<Reason>)>>,
    /// The sweep that ran out of work, if the latest did.
    unfinished: RefCell<Option<Sweep>>,
}

impl Node {
    /// Every bound variable must be above the variables that are free under it.
    pub fn compile(formula: &Formula, explains: [bool; 2], algebra: &Algebra) -> Result<Node> {
        Ok(match formula {
            Formula::Const(truth) => Node::Join(*truth, Vec::new()),
            Formula::Atom(atom) => Node::Atom(algebra.projection_factors(&atom.poly)?, atom.signs),
            Formula::And(parts) | Formula::Or(parts) => {
                let conjunction = matches!(formula, Formula::And(_));
                let mut sorted: Vec<&Formula> = parts.iter().collect();
                sorted.arrange_by_key(|part| blame_order(part, conjunction));
                Node::Join(
                    conjunction,
                    sorted.into_iter().map(|part| Node::compile(part, explains, algebra)).collect::<Result<_>>()?,
                )
            }
            Formula::Quantified(quantifier, vars, body) => {
                let (decisive, highest_free) = (*quantifier == Quantifier::Exists, formula.free_vars().pop());
                let explains = explains.map(|wanted| wanted && highest_free.is_some());
                let mut inner = explains;
                inner[usize::from(!decisive)] = true;
                let rest = Formula::quantified(*quantifier, vars[1..].iter().copied(), Formula::clone(body));
                let body = Node::compile(&rest, inner, algebra)?;
                Node::Bind(Box::new(Binder {
                    decisive,
                    var: vars[0],
                    body,
                    highest_free,
                    explains,
                    latest: RefCell::default(),
                    unfinished: RefCell::default(),
                }))
            }
        })
    }

    /// `None` if the coordinates so far do not settle it.
    pub fn truth(&self, point: &Point, algebra: &Algebra) -> Result<Option<bool>> {
        algebra.budget.spend(3)?;
        match self {
            Node::Atom(factors, signs) => {
                let mut possible = Signs::from(factors.sign);
                for (factor, multiplicity) in &factors.powers {
                    let is_known = factor.main_var() <= point.var() && possible != Signs::EQ;
                    let own = if is_known { point.sign_of(factor, algebra)?.into() } else { Signs::ANY };
                    possible = possible * own.pow(*multiplicity);
                }
                Ok([*signs, !*signs].iter().position(|&side| possible.is_subset(side)).map(|side| side == 0))
            }
            Node::Join(conjunction, parts) => {
                let mut result = Some(*conjunction);
                for part in parts {
                    match part.truth(point, algebra)? {
                        Some(truth) if truth != *conjunction => return Ok(Some(truth)),
                        Some(_) => {}
                        None => result = None,
                    }
                }
                Ok(result)
            }
            Node::Bind(binder) if binder.highest_free > point.var() => binder.body.truth(point, algebra),
            Node::Bind(binder) => Ok(Some(binder.decide(point, algebra)?.0)),
        }
    }

    /// Adds why [`Node::truth`], which must be known, is what it is.
    pub fn explain(&self, point: &Point, reason: &mut Reason, algebra: &Algebra) -> Result<()> {
        match self {
            Node::Atom(factors, signs) => {
                let holding = if self.truth(point, algebra)? == Some(true) { *signs } else { !*signs };
                let known = factors.powers.iter().filter(|power| power.0.main_var() <= point.var());
                for (factor, _) in known.clone() {
                    if point.sign_of(factor, algebra)? == Sign::Zero {
                        reason.insert(factor, Need::Sign);
                        return Ok(());
                    }
                }
                let is_weak = holding.contains(Sign::Zero);
                for (factor, _) in known.filter(|power| !is_weak || power.1 % 2 == 1) {
                    reason.insert(factor, Need::Sign);
                    if !is_weak {
                        reason.bar(factor);
                    }
                }
            }
            Node::Join(conjunction, parts) => {
                for part in parts {
                    if part.truth(point, algebra)? == Some(!conjunction) {
                        return part.explain(point, reason, algebra);
                    }
                }
                parts.iter().try_for_each(|part| part.explain(point, reason, algebra))?;
            }
            Node::Bind(binder) if binder.highest_free > point.var() => binder.body.explain(point, reason, algebra)?,
            Node::Bind(binder) => reason.absorb(&binder.decide(point, algebra)?.1),
        }
        Ok(())
    }
}

/// A false equation is the best reason, because it leaves only sections to examine. Quantified parts come
/// last, so that they are not evaluated when an atom will do.
fn blame_order(part: &Formula, conjunction: bool) -> (usize, bool, u64) {
    let binders = part.subformulas().filter(|inner| matches!(inner, Formula::Quantified(..))).count();
    let constraint = if conjunction { Signs::EQ } else { Signs::NE };
    let size = part.atoms().map(|atom| {
        let degree = atom.poly.degrees().first().map_or(0, |power| power.exponent());
        u64::from(degree + 1) * u64::from(atom.poly.total_degree()) * 16 + atom.poly.len() as u64
    });
    (binders, part.atoms().any(|atom| atom.signs != constraint), size.sum())
}

impl Binder {
    fn decide(&self, point: &Point, algebra: &Algebra) -> Result<(bool, Rc<Reason>)> {
        let base = point.up_to(self.highest_free);
        if let Some((_, truth, reason)) = self.latest.borrow().as_ref().filter(|latest| latest.0.is(base)) {
            return Ok((*truth, reason.clone()));
        }
        let resumed = self.unfinished.take().filter(|sweep| sweep.base().is(base));
        let mut sweep = resumed.unwrap_or_else(|| Sweep::new(base, self.var));
        let (truth, reason) =
            self.finish(&mut sweep, algebra).inspect_err(|_| *self.unfinished.borrow_mut() = Some(sweep))?;
        let reason = Rc::new(reason);
        *self.latest.borrow_mut() = Some((base.clone(), truth, reason.clone()));
        Ok((truth, reason))
    }

    fn finish(&self, sweep: &mut Sweep, algebra: &Algebra) -> Result<(bool, Reason)> {
        while let Some(sample) = sweep.next_sample(algebra)? {
            let truth = self.body.truth(&sample.point, algebra)?.ok_or(Stop::Internal("a variable has no value"))?;
            let mut reason = Reason::default();
            if truth == self.decisive && !self.explains[usize::from(truth)] {
                return Ok((truth, reason));
            }
            self.body.explain(&sample.point, &mut reason, algebra)?;
            if truth == self.decisive {
                return Ok((truth, sweep.witness_reason(sample, reason, algebra)?));
            }
            sweep.cover(sample, reason, algebra)?;
        }
        let truth = !self.decisive;
        Ok((truth, if self.explains[usize::from(truth)] { sweep.covering_reason(algebra)? } else { Reason::default() }))
    }
}
