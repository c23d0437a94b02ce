//! The solutions of a formula in a rectangle of the plane: a sign-invariant cylindrical decomposition, with the
//! adjacency of its cells and a polyline for each arc.
//!
//! Cells, signs and adjacency are exact. Floats only place the vertices of the polylines.
//! `pkg-template/src/region/` turns the result into polygons and merges them into a picture.

mod adjacency;
mod curves;
mod features;
mod local;
mod stack;
mod trace;

pub use curves::Curves;
pub use features::frame_around_features;
pub use stack::Cell;

use crate::algebraic::{Fiber, Point};
use crate::budget::Result;
use crate::number::Rational;
use crate::poly::{Algebra, Var};
use alloc::vec::Vec;
use stack::Stack;
use trace::Tracer;

pub const X: Var = 0;
pub const Y: Var = 1;

/// A rectangle: for `X` and then for `Y`, the lower and the upper bound.
pub type Frame = [[Rational; 2]; 2];

/// The cells above one abscissa (an event), or above the open interval between two events (a strip).
pub struct Column {
    /// From the bottom up. Those at even places are sections, and those between them sectors.
    pub cells: Vec<Cell>,
    /// In a strip, one for each section.
    pub arcs: Vec<Arc>,
}

/// A section of a strip.
pub struct Arc {
    /// The sections of the events to the left and to the right in which it ends.
    pub ends: [usize; 2],
    /// The vertices between the ends, in coordinates that run from -1 to 1 across the frame.
    pub path: Vec<[f64; 2]>,
}

/// The columns from left to right: events at even places, and strips between them.
///
/// Whether a curve ends at the frame or goes on shows only beyond it. Where that is in doubt the columns cover a
/// margin too, whose cells are not [`Cell::is_inside`].
pub fn decompose(curves: &Curves, frame: &Frame, tolerance: f64, algebra: &Algebra) -> Result<Vec<Column>> {
    algebra.budget.enter("decomposing the plane");
    let (mut stacks, mut abscissas) = stacks_within(curves, frame, frame, algebra)?;
    if has_feature_on_edge(curves, &stacks, algebra)? {
        (stacks, abscissas) = stacks_within(curves, frame, &with_margin(frame), algebra)?;
    }
    algebra.budget.enter("tracing curves");
    let mut tracer = Tracer::new(curves, frame, tolerance, abscissas, algebra);
    let mut columns = Vec::new();
    for (place, stack) in stacks.iter().enumerate() {
        let mut arcs = Vec::new();
        if place % 2 == 1 {
            let events = [&stacks[place - 1], &stacks[place + 1]];
            let left = adjacency::limits(curves, stack, events[0], algebra)?;
            let right = adjacency::limits(curves, stack, events[1], algebra)?;
            arcs.extend(left.into_iter().zip(right).map(|(left, right)| Arc { ends: [left, right], path: Vec::new() }));
            tracer.trace(stack, events, &mut arcs)?;
        }
        columns.push(Column { cells: stack.cells.clone(), arcs });
    }
    Ok(columns)
}

/// The stacks that cover `outer`, and the line that holds their events. The edges of both frames divide cells.
fn stacks_within(curves: &Curves, frame: &Frame, outer: &Frame, algebra: &Algebra) -> Result<(Vec<Stack>, Fiber)> {
    let [walls, levels] = [0, 1].map(|axis| [&outer[axis][0], &frame[axis][0], &frame[axis][1], &outer[axis][1]]);
    let mut line = Fiber::new(&Point::origin(), X);
    for poly in curves.projection(levels, algebra)? {
        line.roots(&poly, algebra)?;
    }
    let [first, left, right, last] = stack::ranks_of(&mut line, walls, algebra)?;
    let (events, mut stacks) = (line.points(), Vec::new());
    for rank in first..=last {
        stacks.push(Stack::new(curves, &events[rank], levels, left <= rank && rank <= right, algebra)?);
        if rank < last {
            let between = Point::rational_between(Some(&events[rank]), Some(&events[rank + 1]), algebra)?;
            let base = Point::origin().with(X, between);
            stacks.push(Stack::new(curves, &base, levels, left <= rank && rank < right, algebra)?);
        }
    }
    Ok((stacks, line))
}

/// Whether anything meets the frame but single smooth curves in single points.
fn has_feature_on_edge(curves: &Curves, stacks: &[Stack], algebra: &Algebra) -> Result<bool> {
    for (place, stack) in stacks.iter().enumerate() {
        for (height, cell) in stack.cells.iter().enumerate() {
            let is_on_edge = place == 0 || place + 1 == stacks.len() || height == 0 || height + 1 == stack.cells.len();
            let mut vanishing = cell.vanishing().filter(|_| is_on_edge);
            let Some(curve) = vanishing.next() else { continue };
            let is_point = place % 2 == 0 && height % 2 == 0;
            if !is_point || vanishing.next().is_some() || curves.is_singular(curve, &cell.sample, algebra)? {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

fn with_margin(frame: &Frame) -> Frame {
    frame.each_ref().map(|[low, high]| {
        let margin = (high - low) / Rational::from(8);
        [
            Rational::simplest_between(Some(&(low - &margin)), Some(low)),
            Rational::simplest_between(Some(high), Some(&(high + &margin))),
        ]
    })
}
