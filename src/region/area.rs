//! The area of the solutions in the box, whatever the tolerance of the polylines.
//!
//! Each strip is cut at its knots, and the height of its solutions is integrated. Floats do that with a known error. If
//! the area is too small a part of the box for that error, the heights are differences of exact roots instead.

use super::plane::{Branch, Plane};
use super::quadrature::mean;
use super::shape::Shapes;
use super::sweep::Column;
use super::trace::heights;
use super::window::{Axis, point_at};
use super::{X, Y};
use crate::algebraic::Point;
use crate::budget::{Result, Stop};
use crate::number::{Interval, Rational};
use alloc::vec::Vec;

/// The relative error that rounding may add to that of the quadrature.
const ROUNDING: f64 = 3e-8;
/// To which floats prove a local ordinate, and to which a local abscissa is known.
const ORDINATE_ERROR: f64 = 1e-11;
const ABSCISSA_ERROR: f64 = 2e-14;
const NARROWEST_IN_FLOATS: f64 = 1e-10;

/// A strip between its two events, and the sections that bound its solutions: a bottom, a top, a bottom, and so on.
pub(super) struct Strip<'a> {
    pub columns: &'a [Column],
    pub bounds: Vec<usize>,
}

impl Strip<'_> {
    /// The end of a section on the left (0) or the right (1).
    pub fn end(&self, section: usize, side: usize) -> &Point {
        &self.columns[2 * side].section(self.columns[1].arcs[section].ends[side]).sample
    }

    pub fn curved(&self, section: usize, shapes: &Shapes) -> Option<Branch> {
        self.columns[1].arcs[section].branch.filter(|branch| shapes.curved(branch.curve).is_some())
    }

    /// The events, and the knots between them.
    fn cuts<'a>(&'a self, shapes: &'a Shapes) -> Vec<&'a Point> {
        let curves: Vec<usize> = self.bounds.iter().filter_map(|&at| Some(self.curved(at, shapes)?.curve)).collect();
        let [left, right] = [&self.columns[0].base, &self.columns[2].base];
        [vec![left], shapes.knots_between([left, right], &curves), vec![right]].concat()
    }
}

/// The strips that have solutions in the box.
pub(super) fn filled_strips(columns: &[Column]) -> Vec<Strip<'_>> {
    let strip = |columns| {
        let cells = &<[Column]>::get(columns, 1)?.cells;
        let is_filled = |height: usize| cells.get(height).is_some_and(|cell| cell.holds && cell.is_inside);
        let is_bound = |&section: &usize| is_filled((2 * section).wrapping_sub(1)) != is_filled(2 * section + 1);
        let bounds: Vec<usize> = (0..=cells.len() / 2).filter(is_bound).collect();
        (!bounds.is_empty()).then_some(Strip { columns, bounds })
    };
    columns.windows(3).step_by(2).filter_map(strip).collect()
}

pub(super) fn area(plane: &Plane, strips: &[Strip], shapes: &Shapes) -> Result<f64> {
    let [mut area, mut error] = [0.0; 2];
    for strip in strips {
        let [part, doubt] = in_floats(plane, strip, shapes)?;
        (area, error) = (area + part, error + doubt);
    }
    if error <= ROUNDING * area {
        return Ok(area * plane.window.axes[0].reach * plane.window.axes[1].reach);
    }
    strips.iter().try_fold(0.0, |sum, strip| Ok(sum + from_exact_roots(plane, strip, shapes)?))
}

/// The strip's area and its error, in units of a quarter of the box.
fn in_floats(plane: &Plane, strip: &Strip, shapes: &Shapes) -> Result<[f64; 2]> {
    let ([across, up], algebra) = (&plane.window.axes, plane.field.algebra);
    // The straight bounds add up to one line, given by its heights at the two events.
    let (mut line, mut branches, mut signs) = ([0.0; 2], Vec::new(), Vec::new());
    for (&section, sign) in strip.bounds.iter().zip([-1.0, 1.0].into_iter().cycle()) {
        if let Some(branch) = strip.curved(section, shapes) {
            branches.push(branch);
            signs.push(sign);
        } else {
            for (side, height) in line.iter_mut().enumerate() {
                *height += sign * up.drawn(up.local(strip.end(section, side), algebra)?.low);
            }
        }
    }
    let cuts: Vec<f64> =
        strip.cuts(shapes).iter().map(|cut| Ok(across.local(cut, algebra)?.low)).collect::<Result<_>>()?;
    let (left, right) = (cuts[0], cuts[cuts.len() - 1]);
    let blur = |axis: &Axis| {
        if axis.scale.degree == 1 {
            1.0
        } else {
            axis.stretch(-1.0).max(axis.stretch(1.0)) * (1.0 + 1e-4 * axis.zoom())
        }
    };
    let noise = 2.0 * ORDINATE_ERROR * blur(up) * strip.bounds.len() as f64;
    let [mut area, mut error] = [0.0; 2];
    for piece in cuts.windows(2) {
        let (from, to) = (piece[0], piece[1]);
        let width = across.drawn(to) - across.drawn(from);
        if to - from < NARROWEST_IN_FLOATS {
            error += 2.0 * (width.abs() + ABSCISSA_ERROR * blur(across));
            continue;
        }
        let mut height = |share: f64, weight: f64| {
            // `clamp` would bring the formatting of floats into the wasm, for its panic message.
            let x = (from + share * (to - from)).max(from + ABSCISSA_ERROR).min(to - ABSCISSA_ERROR);
            let ys = heights(plane, &branches, (Interval::exact(x), None), ORDINATE_ERROR / weight.min(1.0))?;
            let straight = line[0] + (line[1] - line[0]) * (x - left) / (right - left);
            Ok((straight + ys.iter().zip(&signs).map(|(y, sign)| y * sign).sum::<f64>()) * across.stretch(x))
        };
        let mean = mean(&mut height, noise * width / (to - from))?;
        area += mean * (to - from);
        error += noise * width
            + 2.0 * ABSCISSA_ERROR * mean.abs() * (1.0 + across.zoom() * f64::from(across.scale.degree - 1));
    }
    Ok([area, error])
}

/// Narrows two numbers until their distance is known to more digits than an area needs, and returns inner bounds.
fn well_apart(plane: &Plane, low: &Point, high: &Point) -> Result<[Rational; 2]> {
    let mut bits = 64;
    loop {
        low.refine(bits, plane.field.algebra)?;
        high.refine(bits, plane.field.algebra)?;
        let (below, above) = (low.bounds(), high.bounds());
        let doubt = &(&below.1 - &below.0) + &(&above.1 - &above.0);
        if doubt * Rational::from(1 << 50) < &above.0 - &below.1 {
            return Ok([below.1, above.0]);
        }
        plane.field.algebra.budget.spend(bits * bits / 64)?;
        bits *= 2;
    }
}

/// The strip's area. All terms are positive, so their relative error is that of the sum.
fn from_exact_roots(plane: &Plane, strip: &Strip, shapes: &Shapes) -> Result<f64> {
    let ([across, up], algebra) = (&plane.window.axes, plane.field.algebra);
    let column = &strip.columns[1];
    let bound_above = |base: &Point, section: usize| match column.arcs[section].branch {
        Some(branch) => Ok(plane.arcs_above(base, branch)?.swap_remove(branch.place)),
        None => {
            let is_top = !column.cells.get(2 * section + 1).is_some_and(|cell| cell.is_inside);
            point_at(base, Y, &up.edges[usize::from(is_top)], algebra)
        }
    };
    let mut area = 0.0;
    for piece in strip.cuts(shapes).windows(2) {
        let [from, to] = well_apart(plane, piece[0], piece[1])?;
        let mut height = |share: f64, _| {
            let share =
                Rational::from_f64(share.clamp(1e-15, 1.0 - 1e-15)).ok_or(Stop::Internal("a place is no number"))?;
            let x = &from + &(&(&to - &from) * &share);
            let degree = across.scale.degree;
            let stretch = &across.scale.unit * &(x.abs().pow(degree - 1) * Rational::from(i64::from(degree)));
            let (base, mut sum) = (plane.field.base().with(X, x), Rational::ZERO);
            for pair in strip.bounds.chunks_exact(2) {
                let [bottom, top] = well_apart(plane, &bound_above(&base, pair[0])?, &bound_above(&base, pair[1])?)?;
                sum = sum + (up.scale.to_plane(&top) - up.scale.to_plane(&bottom));
            }
            Ok((sum * stretch * (&to - &from)).to_f64())
        };
        area += mean(&mut height, 0.0)?;
    }
    Ok(area)
}
