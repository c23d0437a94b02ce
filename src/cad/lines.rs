//! The solutions of a formula on each line in its highest variable, as the point below the line varies.
//!
//! The space below is cut into cells over which the intervals of solutions keep their number and move continuously.
//! The caller labels each cell, and then asks for formulas of plain atoms that pick cells by their labels.

use super::cell::End;
use super::describe::Learner;
use super::evaluate::Node;
use super::reason::Reason;
use super::sweep::Sweep;
use super::tree::{Growth, Oracle, Space, Tree, Verdict};
use crate::algebraic::Point;
use crate::budget::{Result, Stop};
use crate::formula::Formula;
use crate::poly::{Algebra, Poly, Var};
use alloc::vec::Vec;

/// A maximal interval of solutions. `None` is infinite.
#[derive(Default)]
pub struct Piece {
    pub low: Option<End>,
    pub high: Option<End>,
}

/// Labels the pieces of one line, from the lowest, and adds to the reason whatever else the label depends on.
pub type Labeller<'a> = &'a dyn Fn(&[Piece], &mut Reason) -> Result<usize>;

pub struct Atlas {
    tree: Tree<usize>,
    samples: Vec<(Point, usize)>,
    space: Space,
    /// The input's polynomials in the lower variables, which make familiar atoms.
    hints: Vec<Poly>,
}

/// What a formula must do on the cells of one label.
#[derive(Clone, PartialEq)]
pub struct Demand {
    /// It must be false where this holds.
    pub barred: Formula,
    /// Whether it must be true elsewhere. If not, it may be anything there.
    pub is_needed: bool,
}

impl Atlas {
    /// The formulas have no quantifiers. The lowest variables have their values in `base`, and `var` is the highest.
    /// Only the lines where `assumption` holds are labelled, and it must not mention `var`.
    pub fn new(
        formula: &Formula,
        assumption: &Formula,
        (base, var): (&Point, Var),
        label: Labeller,
        algebra: &Algebra,
    ) -> Result<Atlas> {
        let compile = |part| Node::compile(part, [true; 2], algebra);
        let lines = Lines { formula: compile(formula)?, assumption: compile(assumption)?, var, label };
        let mut growth = Growth::new(Space { base: base.clone(), vars: var });
        let tree = growth.finish(&lines, algebra)?;
        let hints = formula.polys().into_iter().filter(|poly| !poly.contains(var)).collect();
        Ok(Atlas { tree, samples: growth.samples, space: growth.space, hints })
    }

    /// A short formula that meets the demand of each label.
    pub fn describe(&self, demands: &[Demand], algebra: &Algebra) -> Result<Formula> {
        // Labels with one demand become one, so that their cells merge.
        let first_alike = |label: usize| demands.iter().position(|other| *other == demands[label]).unwrap_or(label);
        let alike: Vec<usize> = (0..demands.len()).map(first_alike).collect();
        let barred = demands.iter().map(|demand| Node::compile(&demand.barred, [true; 2], algebra));
        let oracle = Demands {
            tree: self.tree.relabelled(&|label| alike[label]),
            barred: barred.collect::<Result<_>>()?,
            demands,
        };
        let mut samples = Vec::new();
        for (point, label) in &self.samples {
            let is_barred = oracle.barred[*label].truth(point, algebra)? == Some(true);
            samples.extend((is_barred || demands[*label].is_needed).then(|| (point.clone(), !is_barred)));
        }
        let rivals =
            Formula::or(demands.iter().map(|demand| demand.barred.clone()).filter(|part| *part != Formula::TRUE));
        let columns = [oracle.tree.borders(), rivals.polys(), self.hints.clone()].concat();
        let mut learner = Learner::new(&oracle, self.space.clone(), samples, algebra);
        let first = learner.correct_formula(&columns)?;
        learner.improve(first, oracle.tree.polys())
    }
}

struct Lines<'a> {
    formula: Node,
    assumption: Node,
    var: Var,
    label: Labeller<'a>,
}

impl Oracle<usize> for Lines<'_> {
    fn judge(&self, point: &Point, algebra: &Algebra) -> Result<Option<Verdict<usize>>> {
        let mut reason = Reason::default();
        let Some(is_assumed) = self.assumption.truth(point, algebra)? else { return Ok(None) };
        self.assumption.explain(point, &mut reason, algebra)?;
        if !is_assumed {
            return Ok(Some(Verdict { truth: None, reason }));
        }
        let pieces = match self.formula.truth(point, algebra)? {
            Some(holds) => {
                self.formula.explain(point, &mut reason, algebra)?;
                holds.then(Piece::default).into_iter().collect()
            }
            None if point.var().map_or(0, |var| var + 1) < self.var => return Ok(None),
            None => self.pieces(point, &mut reason, algebra)?,
        };
        Ok(Some(Verdict { truth: Some((self.label)(&pieces, &mut reason)?), reason }))
    }
}

impl Lines<'_> {
    fn pieces(&self, base: &Point, reason: &mut Reason, algebra: &Algebra) -> Result<Vec<Piece>> {
        let (mut sweep, mut truths) = (Sweep::new(base, self.var), Vec::new());
        while let Some(sample) = sweep.next_sample(algebra)? {
            let mut own = Reason::default();
            truths.push(self.formula.truth(&sample.point, algebra)?.ok_or(Stop::Internal("a variable has no value"))?);
            self.formula.explain(&sample.point, &mut own, algebra)?;
            sweep.cover(sample, own, algebra)?;
        }
        reason.absorb(&sweep.covering_reason(algebra)?);
        (reason.reaches_closure, reason.is_direct) = (false, false);
        let (mut pieces, mut continues): (Vec<Piece>, _) = (Vec::new(), false);
        for (cell, number) in sweep.cells_and_fiber().0 {
            match pieces.last_mut() {
                _ if !truths[*number] => {}
                Some(last) if continues => last.high = cell.high.clone(),
                _ => pieces.push(Piece { low: cell.low.clone(), high: cell.high.clone() }),
            }
            continues = truths[*number];
        }
        // A cell of a covering may shrink to nothing. A piece, or a gap between two, may not.
        let ends: Vec<&End> = pieces.iter().flat_map(|piece| piece.low.iter().chain(&piece.high)).collect();
        for pair in ends.windows(2) {
            reason.require_no_crossing(&pair[0].poly, &pair[1].poly, self.var, algebra)?;
        }
        Ok(pieces)
    }
}

struct Demands<'a> {
    tree: Tree<usize>,
    barred: Vec<Node>,
    demands: &'a [Demand],
}

impl Oracle for Demands<'_> {
    fn judge(&self, point: &Point, algebra: &Algebra) -> Result<Option<Verdict>> {
        let Some(Verdict { truth: label, mut reason }) = self.tree.judge(point, algebra)? else { return Ok(None) };
        let Some(label) = label else { return Ok(Some(Verdict { truth: None, reason })) };
        let Some(is_barred) = self.barred[label].truth(point, algebra)? else { return Ok(None) };
        self.barred[label].explain(point, &mut reason, algebra)?;
        Ok(Some(Verdict { truth: (is_barred || self.demands[label].is_needed).then_some(!is_barred), reason }))
    }

    fn divider(&self, points: [&Point; 2], algebra: &Algebra) -> Result<Option<Poly>> {
        self.tree.divider(points, algebra)
    }
}
