//! The cells of the free variables' space, as a decision tree on indexed roots.

use super::cell::End;
use super::evaluate::Node;
use super::reason::{Need, Reason};
use super::sweep::Sweep;
use crate::algebraic::{Fiber, Point};
use crate::arrange::Arrange;
use crate::budget::{Result, Stop};
use crate::number::Rational;
use crate::poly::{Algebra, Poly, Var};
use alloc::vec::Vec;
use core::cmp::Ordering;

/// The variables below `vars`. The lowest of them are constants, with their values in `base`.
#[derive(Clone)]
pub struct Space {
    pub base: Point,
    pub vars: u32,
}

impl Space {
    pub fn of(vars: u32) -> Space {
        Space { base: Point::origin(), vars }
    }
}

pub struct Verdict<T = bool> {
    /// A truth value, or any other label. `None` where it does not matter.
    pub truth: Option<T>,
    pub reason: Reason,
}

/// A subset of the free variables' space, or a labelling of it.
pub trait Oracle<T = bool> {
    /// `None` if the coordinates so far do not settle it.
    fn judge(&self, point: &Point, algebra: &Algebra) -> Result<Option<Verdict<T>>>;

    /// A polynomial with a root between two points of unlike truth, if the oracle has need of more polynomials.
    fn divider(&self, _: [&Point; 2], _: &Algebra) -> Result<Option<Poly>> {
        Ok(None)
    }
}

#[derive(Clone, PartialEq)]
pub enum Tree<T = bool> {
    Leaf(Option<T>),
    /// A point belongs to the first part whose fence it does not pass; the last part has no fence.
    Split {
        var: Var,
        fences: Vec<Fence>,
        parts: Vec<Tree<T>>,
    },
}

#[derive(Clone, PartialEq)]
pub struct Fence {
    /// Never nullified where the fence applies.
    poly: Poly,
    root: usize,
    includes_root: bool,
}

/// What a walk through the cells does at each leaf: `false` ends the walk.
type Visitor<'a, T> = &'a mut dyn FnMut(Point, T) -> bool;

/// A line that is partly covered, with the tree above each of its samples.
type Line<T> = (Sweep, Vec<Tree<T>>);

/// A tree in the making.
pub struct Growth<T = bool> {
    pub space: Space,
    /// Each sample met, with its truth.
    pub samples: Vec<(Point, T)>,
    unfinished: Vec<Line<T>>,
}

impl<T: Copy + PartialEq> Growth<T> {
    pub fn new(space: Space) -> Self {
        Growth { space, samples: Vec::new(), unfinished: Vec::new() }
    }

    /// The oracle's cells. If the work runs out, the next call with this oracle goes on from there.
    pub fn finish(&mut self, oracle: &dyn Oracle<T>, algebra: &Algebra) -> Result<Tree<T>> {
        let keep = &mut |point, truth| {
            self.samples.push((point, truth));
            true
        };
        let unfinished = Some(&mut self.unfinished);
        let whole = Walk { oracle, space: &self.space, unfinished, algebra }.above(&self.space.base, keep)?;
        whole.map(|(tree, _)| tree).ok_or(Stop::Internal("a decomposition ended early"))
    }
}

impl<T: Copy + PartialEq> Tree<T> {
    /// With other labels, and without the fences between parts that have become equal.
    pub fn relabelled(&self, relabel: &dyn Fn(T) -> T) -> Self {
        match self {
            Tree::Leaf(label) => Tree::Leaf(label.map(relabel)),
            Tree::Split { var, fences, parts } => {
                let mut parts: Vec<Self> = parts.iter().map(|part| part.relabelled(relabel)).collect();
                let needed = fences.iter().zip(parts.windows(2)).filter(|(_, sides)| sides[0] != sides[1]);
                let fences: Vec<Fence> = needed.map(|(fence, _)| fence.clone()).collect();
                parts.dedup();
                if fences.is_empty() { parts.swap_remove(0) } else { Tree::Split { var: *var, fences, parts } }
            }
        }
    }

    /// The polynomials of all fences.
    pub fn polys(&self) -> Vec<Poly> {
        self.fence_polys(&|_| true)
    }

    /// The polynomials of the fences between two leaves, which are surely on the true set's border.
    pub fn borders(&self) -> Vec<Poly> {
        self.fence_polys(&|sides| sides.iter().all(|side| matches!(side, Tree::Leaf(Some(_)))))
    }

    fn fence_polys(&self, wanted: &dyn Fn(&[Self]) -> bool) -> Vec<Poly> {
        let Tree::Split { fences, parts, .. } = self else { return Vec::new() };
        let own =
            fences.iter().zip(parts.windows(2)).filter(|(_, sides)| wanted(sides)).map(|(fence, _)| fence.poly.clone());
        let mut polys: Vec<Poly> = own.chain(parts.iter().flat_map(|part| part.fence_polys(wanted))).collect();
        polys.arrange();
        polys.dedup();
        polys
    }
}

impl Fence {
    fn new(end: &End, fiber: &mut Fiber, algebra: &Algebra) -> Result<Fence> {
        let root = fiber.roots(&end.poly, algebra)?.partition_point(|root| root.rank() < end.at.rank());
        Ok(Fence { poly: fiber.base().lazard_residue(&end.poly, algebra)?, root, includes_root: end.is_included })
    }

    fn holds_back(&self, point: &Point, var: Var, algebra: &Algebra) -> Result<bool> {
        let order = point.coordinate(var)?.compare_with_root(&self.poly, self.root, algebra)?;
        Ok(order == Ordering::Less || order == Ordering::Equal && self.includes_root)
    }

    /// Adds what keeps a point on its side of the fence, and the fence's root at its index.
    fn explain(&self, point: &Point, var: Var, reason: &mut Reason, algebra: &Algebra) -> Result<()> {
        let factors = algebra.projection_factors(&self.poly)?;
        let own: Vec<&Poly> = factors.polys().filter(|factor| factor.contains(var)).collect();
        for (index, factor) in own.iter().enumerate() {
            reason.insert(factor, Need::Sign);
            reason.require_delineable(factor, var, point, algebra)?;
            own[..index].iter().try_for_each(|other| reason.require_no_crossing(factor, other, var, algebra))?;
        }
        Ok(())
    }
}

fn part_of(fences: &[Fence], point: &Point, var: Var, algebra: &Algebra) -> Result<usize> {
    for (index, fence) in fences.iter().enumerate() {
        if fence.holds_back(point, var, algebra)? {
            return Ok(index);
        }
    }
    Ok(fences.len())
}

impl<T: Copy> Oracle<T> for Tree<T> {
    fn judge(&self, point: &Point, algebra: &Algebra) -> Result<Option<Verdict<T>>> {
        let (var, fences, parts) = match self {
            Tree::Leaf(truth) => return Ok(Some(Verdict { truth: *truth, reason: Reason::default() })),
            Tree::Split { var, .. } if Some(*var) > point.var() => return Ok(None),
            Tree::Split { var, fences, parts } => (*var, fences, parts),
        };
        let index = part_of(fences, point, var, algebra)?;
        let Some(mut verdict) = parts[index].judge(point, algebra)? else { return Ok(None) };
        (verdict.reason.reaches_closure, verdict.reason.is_direct) = (false, false);
        for fence in &fences[index.saturating_sub(1)..fences.len().min(index + 1)] {
            fence.explain(point, var, &mut verdict.reason, algebra)?;
        }
        Ok(Some(verdict))
    }

    fn divider(&self, points: [&Point; 2], algebra: &Algebra) -> Result<Option<Poly>> {
        let Tree::Split { var, fences, parts } = self else { return Ok(None) };
        let (a, b) = (part_of(fences, points[0], *var, algebra)?, part_of(fences, points[1], *var, algebra)?);
        if a == b { parts[a].divider(points, algebra) } else { Ok(Some(fences[a.min(b)].poly.clone())) }
    }
}

/// A walk through the cells of an oracle.
struct Walk<'a, T> {
    oracle: &'a dyn Oracle<T>,
    space: &'a Space,
    /// Where a walk that builds a tree keeps the lines on which its work ran out, the lowest last.
    unfinished: Option<&'a mut Vec<Line<T>>>,
    algebra: &'a Algebra,
}

/// Visits a sample of each of the oracle's cells.
pub fn visit_cells(oracle: &dyn Oracle, space: &Space, visit: Visitor<bool>, algebra: &Algebra) -> Result<()> {
    Walk { oracle, space, unfinished: None, algebra }.above(&space.base, visit).map(drop)
}

impl<T: Copy + PartialEq> Walk<'_, T> {
    /// The tree above `point`, and why it is the same around it. `None` if the visitor ended the walk.
    fn above(&mut self, point: &Point, visit: Visitor<T>) -> Result<Option<(Tree<T>, Reason)>> {
        let var = point.var().map_or(0, |var| var + 1);
        if let Some(Verdict { truth, reason }) = self.oracle.judge(point, self.algebra)? {
            let complete = || (var..self.space.vars).fold(point.clone(), |point, var| point.with(var, Rational::ONE));
            return Ok(truth.is_none_or(|truth| visit(complete(), truth)).then_some((Tree::Leaf(truth), reason)));
        }
        if var >= self.space.vars {
            return Err(Stop::Internal("a variable has no value"));
        }
        let resumed = self.unfinished.as_mut().and_then(|lines| lines.pop_if(|line| line.0.base().is(point)));
        let mut line = resumed.unwrap_or_else(|| (Sweep::new(point, var), Vec::new()));
        let outcome = self.along(&mut line, visit);
        if let (Err(_), Some(lines)) = (&outcome, &mut self.unfinished) {
            lines.push(line);
        }
        outcome
    }

    fn along(&mut self, (sweep, subtrees): &mut Line<T>, visit: Visitor<T>) -> Result<Option<(Tree<T>, Reason)>> {
        let algebra = self.algebra;
        while let Some(sample) = sweep.next_sample(algebra)? {
            let Some((subtree, reason)) = self.above(&sample.point, visit)? else { return Ok(None) };
            sweep.cover(sample, reason, algebra)?;
            subtrees.push(subtree);
        }
        let is_lowest = sweep.base().is(&self.space.base);
        let reason = if is_lowest { Reason::default() } else { sweep.covering_reason(algebra)? };
        let tree = if self.unfinished.is_some() { split(sweep, subtrees, algebra)? } else { Tree::Leaf(None) };
        Ok(Some((tree, reason)))
    }
}

/// Neighbours with equal subtrees are merged, which drops the roots that mean nothing for the truth.
fn split<T: Copy + PartialEq>(sweep: &mut Sweep, subtrees: &[Tree<T>], algebra: &Algebra) -> Result<Tree<T>> {
    let (cells, fiber) = sweep.cells_and_fiber();
    let (mut fences, mut parts) = (Vec::new(), Vec::new());
    for (index, (cell, number)) in cells.iter().enumerate() {
        if cells.get(index + 1).is_some_and(|next| subtrees[next.1] == subtrees[*number]) {
            continue;
        }
        parts.push(subtrees[*number].clone());
        if let Some(high) = &cell.high {
            fences.push(Fence::new(high, fiber, algebra)?);
        }
    }
    Ok(if fences.is_empty() { parts.swap_remove(0) } else { Tree::Split { var: fiber.var(), fences, parts } })
}

/// A point in `vars` variables where `node` is true. Only its falsity is ever explained.
pub fn search(node: &Node, vars: u32, algebra: &Algebra) -> Result<Option<Point>> {
    struct UntilTrue<'a>(&'a Node);
    impl Oracle for UntilTrue<'_> {
        fn judge(&self, point: &Point, algebra: &Algebra) -> Result<Option<Verdict>> {
            let (truth, mut reason) = (self.0.truth(point, algebra)?, Reason::default());
            if truth == Some(false) {
                self.0.explain(point, &mut reason, algebra)?;
            }
            Ok(truth.map(|_| Verdict { truth, reason }))
        }
    }
    let mut found = None;
    let until_found = &mut |point, truth: bool| {
        found = truth.then_some(point);
        !truth
    };
    visit_cells(&UntilTrue(node), &Space::of(vars), until_found, algebra)?;
    Ok(found)
}
