//! Polylines for the arcs of a strip.
//!
//! Arcs are first cut at knots: the abscissas of horizontal tangents and of inflections. Each piece is then monotone
//! and convex or concave, so its distance from a chord is at most twice that of its middle, and no spike can hide
//! between two vertices. All arcs of a strip have their vertices at the same abscissas, so polylines never cross.

use super::curves::shadow;
use super::local::{Axis, LocalCurve};
use super::stack::Stack;
use super::{Arc, Curves, Frame, X, Y};
use crate::algebraic::{Fiber, Point};
use crate::budget::{Result, Stop};
use crate::number::Interval;
use crate::poly::{Algebra, Poly};
use alloc::vec::Vec;

/// Without its inflections an arc needs a vertex at every step of the tolerance, at about this much work each.
const WORK_PER_VERTEX: f64 = 20_000.0;
const MAX_VERTICES: usize = 1 << 20;
/// Well above the error of a local coordinate, so that the middle of a wider piece is inside it.
const NARROWEST: f64 = 1e-13;

pub(super) struct Tracer<'a> {
    curves: &'a Curves,
    frame: &'a Frame,
    axes: [Axis; 2],
    /// For each axis, how many times the tolerance a local unit is.
    scale: [f64; 2],
    /// Holds the events, and gains the knots.
    abscissas: Fiber,
    /// Found for each curve when it first enters the frame.
    shapes: Vec<Option<Shape>>,
    vertices: usize,
    algebra: &'a Algebra,
}

struct Shape {
    local: Option<LocalCurve>,
    knots: Vec<Point>,
    has_inflections_as_knots: bool,
}

/// A curved section of the strip that is being traced.
struct Branch {
    curve: usize,
    section: usize,
}

/// An abscissa, and the ordinate there of each branch.
struct Station {
    x: f64,
    ys: Vec<f64>,
}

impl<'a> Tracer<'a> {
    pub fn new(curves: &'a Curves, frame: &'a Frame, tolerance: f64, abscissas: Fiber, algebra: &'a Algebra) -> Self {
        let axes = frame.each_ref().map(Axis::new);
        let scale = axes.each_ref().map(|axis| (axis.radius.to_f64() / tolerance).clamp(1.0, 1.0 / NARROWEST));
        let shapes = curves.polys.iter().map(|_| None).collect();
        Tracer { curves, frame, axes, scale, abscissas, shapes, vertices: 0, algebra }
    }

    /// Fills in the paths of those `arcs` that are curved and inside the frame.
    pub fn trace(&mut self, strip: &Stack, events: [&Stack; 2], arcs: &mut [Arc]) -> Result<()> {
        let mut branches = Vec::new();
        for section in (0..arcs.len()).filter(|&section| strip.section(section).is_inside) {
            let Some(curve) = strip.section(section).vanishing().next() else { continue };
            let poly = &self.curves.polys[curve];
            if poly.total_degree() > 1 && poly.contains(X) {
                if self.shapes[curve].is_none() {
                    self.shapes[curve] = Some(self.shape(poly)?);
                }
                branches.push(Branch { curve, section });
            }
        }
        if branches.is_empty() {
            return Ok(());
        }
        let end = |side: usize| -> Result<Station> {
            let mut ys = Vec::new();
            for branch in &branches {
                let end = &events[side].section(arcs[branch.section].ends[side]).sample;
                ys.push(self.axes[1].local(end, self.algebra)?.low);
            }
            Ok(Station { x: self.axes[0].local(&events[side].base, self.algebra)?.low, ys })
        };
        let (mut previous, last, mut stations) = (end(0)?, end(1)?, Vec::new());
        for knot in &self.abscissas.points()[events[0].base.rank() + 1..events[1].base.rank()] {
            if self.shapes_of(&branches).any(|shape| shape.knots.iter().any(|own| own.is(knot))) {
                let station = self.station(&branches, self.axes[0].local(knot, self.algebra)?, Some(knot))?;
                self.subdivide(&branches, &previous, &station, &mut stations)?;
                stations.push(Station { x: station.x, ys: station.ys.clone() });
                previous = station;
            }
        }
        self.subdivide(&branches, &previous, &last, &mut stations)?;

        self.vertices += stations.len() * branches.len();
        for (index, branch) in branches.iter().enumerate() {
            arcs[branch.section].path = stations.iter().map(|station| [station.x, station.ys[index]]).collect();
        }
        Ok(())
    }

    fn shapes_of(&self, branches: &[Branch]) -> impl Iterator<Item = &Shape> {
        branches.iter().filter_map(|branch| self.shapes[branch.curve].as_ref())
    }

    fn shape(&mut self, poly: &Poly) -> Result<Shape> {
        let (algebra, budget, mut knots) = (self.algebra, &self.algebra.budget, Vec::new());
        let mut add_knots = |condition: &Poly| -> Result<()> {
            // The shadow is zero only for a union of straight lines.
            let below = shadow(poly, condition, algebra)?;
            if !below.is_constant() {
                knots.extend_from_slice(&self.abscissas.roots(&below, algebra)?);
            }
            Ok(())
        };
        add_knots(&poly.derivative(X))?;
        let work = (WORK_PER_VERTEX * self.scale[0].min(self.scale[1])) as u64;
        let has_inflections_as_knots =
            poly.total_degree() == 2 || budget.within(work, || add_knots(&curvature(poly, algebra)?))?.is_some();
        Ok(Shape { local: LocalCurve::new(poly, &self.axes, budget)?, knots, has_inflections_as_knots })
    }

    /// Adds the stations that are needed strictly between two, which have no knot between them.
    fn subdivide(
        &self,
        branches: &[Branch],
        left: &Station,
        right: &Station,
        stations: &mut Vec<Station>,
    ) -> Result<()> {
        if right.x - left.x < NARROWEST {
            return Ok(());
        }
        if self.vertices + stations.len() * branches.len() > MAX_VERTICES {
            return Err(Stop::Limit("the curves need more than a million vertices at this tolerance"));
        }
        let middle = self.station(branches, Interval::exact((left.x + right.x) / 2.0), None)?;
        let width = (right.x - left.x) * self.scale[0];
        let is_flat = self.shapes_of(branches).enumerate().all(|(index, shape)| {
            let [from, via, to] = [left, &middle, right].map(|station| station.ys[index] * self.scale[1]);
            let rise = (to - from).abs();
            // Bounds the vertical distance from the chord; a monotone piece stays between the heights of its ends.
            let gap = if shape.has_inflections_as_knots { (2.0 * via - from - to).abs() } else { rise };
            (gap * width) * (gap * width) <= 0.8 * (width * width + rise * rise)
        });
        if !is_flat {
            self.subdivide(branches, left, &middle, stations)?;
        }
        stations.push(Station { x: middle.x, ys: middle.ys.clone() });
        if is_flat { Ok(()) } else { self.subdivide(branches, &middle, right, stations) }
    }

    /// `x` encloses `exact` or, if there is none, is exact itself.
    fn station(&self, branches: &[Branch], x: Interval, exact: Option<&Point>) -> Result<Station> {
        let mut ys = vec![0.0; branches.len()];
        for (curve, shape) in self.shapes.iter().enumerate() {
            let own = || (0..branches.len()).filter(|&index| branches[index].curve == curve);
            let count = own().count();
            let Some(shape) = shape.as_ref().filter(|_| count > 0) else { continue };
            let quick = match &shape.local {
                Some(local) => local.ordinates(x, count, 0.01 / self.scale[1], &self.algebra.budget)?,
                None => None,
            };
            let found = match quick {
                Some(found) => found,
                None => {
                    let base = exact.cloned().unwrap_or_else(|| Point::origin().with(X, self.axes[0].global(x.low)));
                    self.exact_ordinates(&self.curves.polys[curve], &base)?
                }
            };
            if found.len() != count {
                return Err(Stop::Internal("an arc ends inside a strip"));
            }
            own().zip(found).for_each(|(index, y)| ys[index] = y);
        }
        // Rounding must not swap two branches.
        for index in 1..ys.len() {
            ys[index] = ys[index].max(ys[index - 1]);
        }
        Ok(Station { x: x.low, ys })
    }

    fn exact_ordinates(&self, poly: &Poly, base: &Point) -> Result<Vec<f64>> {
        let (algebra, [bottom, top], mut ordinates) = (self.algebra, &self.frame[1], Vec::new());
        for root in base.roots(poly, Y, algebra)?.unwrap_or_default() {
            if root.compare_with_rational(bottom, algebra)?.is_gt() && root.compare_with_rational(top, algebra)?.is_lt()
            {
                ordinates.push(self.axes[1].local(&root, algebra)?.low);
            }
        }
        Ok(ordinates)
    }
}

/// The numerator of the curvature of `poly = 0`.
fn curvature(poly: &Poly, algebra: &Algebra) -> Result<Poly> {
    let (dx, dy) = (poly.derivative(X), poly.derivative(Y));
    let product = |a: &Poly, b: &Poly, c: Poly| a.times(b, &algebra.budget)?.times(&c, &algebra.budget);
    Ok(Poly::sum([
        product(&dy, &dy, dx.derivative(X))?,
        product(&dx, &dy, dx.derivative(Y).scale(&(-2).into()))?,
        product(&dx, &dx, dy.derivative(Y))?,
    ]))
}
