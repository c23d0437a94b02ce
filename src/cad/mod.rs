//! Partial cylindrical algebraic decomposition, driven by conflicts (Ábrahám, Davenport, England and Kremer 2021;
//! Kremer and Nalbach 2022 for quantifiers).
//!
//! Nothing is projected in advance. A sample is lifted until the formula's truth is known, the polynomials that
//! account for that truth bound an interval around the sample, and only the intervals that cover a line are
//! projected, by Lazard's operator, which is complete. The free variables' cells form a [`tree::Tree`], from which
//! `describe` learns a short formula of plain atoms.

mod cell;
mod describe;
mod evaluate;
mod lines;
mod order;
mod prepare;
mod reason;
mod separate;
mod sweep;
#[cfg(test)]
mod tests;
mod tree;

pub use cell::End;
pub use lines::{Atlas, Demand, Piece};
pub use order::Order;
pub use reason::{Need, Reason};

use crate::algebraic::Point;
use crate::budget::{Result, Stop};
use crate::formula::Formula;
use crate::number::Sign;
use crate::poly::{Algebra, Poly, Var};
use alloc::vec::Vec;
use describe::Learner;
use evaluate::Node;
use tree::{Growth, Oracle, Space, Tree, Verdict};

/// The cells of the free variables' space on which a formula is true. If the work runs out, they can be resumed.
pub struct Decomposition {
    problem: Problem,
    growth: Growth,
    tree: Option<Tree>,
    /// Polynomials of the input, which make familiar atoms.
    hints: Vec<Poly>,
    order: Order,
}

impl Decomposition {
    /// Only where `assumption` holds. `order` is one for the two together.
    pub fn new(formula: &Formula, assumption: &Formula, order: &Order, algebra: &Algebra) -> Result<Decomposition> {
        Ok(Decomposition {
            problem: Problem::new(formula, assumption, order, algebra)?,
            growth: Growth::new(Space::of(order.free())),
            tree: None,
            hints: hints(formula, order),
            order: order.clone(),
        })
    }

    pub fn find_cells(&mut self, algebra: &Algebra) -> Result<()> {
        if self.tree.is_none() {
            self.tree = Some(self.growth.finish(&self.problem, algebra)?);
        }
        Ok(())
    }

    /// A short quantifier-free formula for the true cells.
    pub fn formula(&mut self, algebra: &Algebra) -> Result<Formula> {
        self.find_cells(algebra)?;
        let tree = self.tree.as_ref().ok_or(Stop::Internal("a decomposition ended early"))?;
        Ok(self.order.restore(&described(tree, &self.growth, &self.hints, algebra)?))
    }
}

fn described(tree: &Tree, growth: &Growth, hints: &[Poly], algebra: &Algebra) -> Result<Formula> {
    let mut learner = Learner::new(tree, growth.space.clone(), growth.samples.clone(), algebra);
    let first = learner.correct_formula(&[&tree.borders(), hints].concat())?;
    learner.improve(first, tree.polys())
}

/// The formula of a [`Decomposition`], in one go.
pub fn decompose(formula: &Formula, assumption: &Formula, order: &Order, algebra: &Algebra) -> Result<Formula> {
    Decomposition::new(formula, assumption, order, algebra)?.formula(algebra)
}

/// A shorter formula over the polynomials of a quantifier-free one and their factors, if one is found.
/// Unlike a [`Decomposition`] this never visits every cell at once, so it reaches more variables.
pub fn shorten(formula: &Formula, assumption: &Formula, order: &Order, algebra: &Algebra) -> Result<Option<Formula>> {
    let problem = Problem::new(formula, assumption, order, algebra)?;
    let mut columns = hints(formula, order);
    for poly in columns.clone() {
        columns.extend(algebra.projection_factors(&poly)?.polys().cloned());
    }
    let shorter = Learner::new(&problem, Space::of(order.free()), Vec::new(), algebra)
        .formula_below(formula.atom_count(), &columns)?;
    Ok(shorter.map(|shorter| order.restore(&shorter)))
}

/// A point where the formula holds: for each free variable, the point that ends in its coordinate.
pub fn find_point(formula: &Formula, order: &Order, algebra: &Algebra) -> Result<Option<Vec<(Var, Point)>>> {
    let node = Node::compile(&prepare::prepare(formula, order, algebra)?, [true, false], algebra)?;
    let Some(point) = tree::search(&node, order.free(), algebra)? else { return Ok(None) };
    Ok(Some(point.prefixes().filter_map(|prefix| Some((order.original(prefix.var()?), prefix.clone()))).collect()))
}

/// A short formula for "`within` holds, and `holds` accepts the signs of `polys`".
pub fn formula_of_signs(
    within: &Formula,
    polys: &[Poly],
    holds: &dyn Fn(&[Sign]) -> bool,
    algebra: &Algebra,
) -> Result<Formula> {
    let mentions = polys.iter().map(|poly| Formula::atom(poly.clone(), crate::number::Signs::GT));
    let shape = Formula::and(mentions.filter(|atom| atom.as_atom().is_some()).chain([within.clone()]));
    if shape == Formula::FALSE {
        return Ok(shape);
    }
    let order = Order::candidate(&shape, 0);
    let table = SignTable {
        within: Node::compile(&prepare::prepare(within, &order, algebra)?, [true; 2], algebra)?,
        polys: polys.iter().map(|poly| order.apply_to_poly(poly)).collect(),
        holds,
    };
    let mut growth = Growth::new(Space::of(order.free()));
    let tree = growth.finish(&table, algebra)?;
    Ok(order.restore(&described(&tree, &growth, &hints(within, &order), algebra)?))
}

fn hints(formula: &Formula, order: &Order) -> Vec<Poly> {
    let free = formula.free_vars();
    let polys = formula.polys().into_iter().filter(|poly| poly.vars().all(|var| free.contains(&var)));
    polys.map(|poly| order.apply_to_poly(&poly).normalized()).collect()
}

struct Problem {
    formula: Node,
    assumption: Node,
}

impl Problem {
    fn new(formula: &Formula, assumption: &Formula, order: &Order, algebra: &Algebra) -> Result<Problem> {
        let compile = |part| Node::compile(&prepare::prepare(part, order, algebra)?, [order.free() > 0; 2], algebra);
        Ok(Problem { formula: compile(formula)?, assumption: compile(assumption)? })
    }
}

impl Oracle for Problem {
    fn judge(&self, point: &Point, algebra: &Algebra) -> Result<Option<Verdict>> {
        let Some(assumed) = self.assumption.truth(point, algebra)? else { return Ok(None) };
        let truth = if assumed { self.formula.truth(point, algebra)? } else { None };
        if assumed && truth.is_none() {
            return Ok(None);
        }
        let mut reason = Reason::default();
        self.assumption.explain(point, &mut reason, algebra)?;
        if assumed {
            self.formula.explain(point, &mut reason, algebra)?;
        }
        Ok(Some(Verdict { truth, reason }))
    }
}

struct SignTable<'a> {
    within: Node,
    polys: Vec<Poly>,
    holds: &'a dyn Fn(&[Sign]) -> bool,
}

impl Oracle for SignTable<'_> {
    fn judge(&self, point: &Point, algebra: &Algebra) -> Result<Option<Verdict>> {
        let Some(mut truth) = self.within.truth(point, algebra)? else { return Ok(None) };
        if truth && self.polys.iter().any(|poly| poly.main_var() > point.var()) {
            return Ok(None);
        }
        let mut reason = Reason::default();
        self.within.explain(point, &mut reason, algebra)?;
        if truth {
            let signs = self.polys.iter().map(|poly| point.sign_of(poly, algebra)).collect::<Result<Vec<Sign>>>()?;
            truth = (self.holds)(&signs);
            reason.reaches_closure = false;
            self.polys.iter().try_for_each(|poly| reason.require(poly, Need::Sign, algebra))?;
        }
        Ok(Some(Verdict { truth: Some(truth), reason }))
    }
}
