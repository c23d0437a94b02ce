//! The box, and three systems of coordinates for it.
//!
//! - The *plane's* are the user's.
//! - The *chart's* are those of the curves. They differ where an axis has a root of high degree: `x^1.37` is a
//!   polynomial in `u = x^0.01`. They are also moved so that `(x - 1)^50` has one term. The change is monotone on each
//!   axis, and so keeps the topology.
//! - *Local* ones run from -1 to 1 across the box, and are floats. A curve is moved into them exactly, and only then
//!   rounded, so floats serve as well at deep zoom as at any other.

use super::curves::offset;
use super::{Frame, X, Y};
use crate::algebraic::{Point, RealAlgebraic};
use crate::budget::{Result, Stop};
use crate::constants::{Constants, Quotient};
use crate::number::{Interval, Rational, Sign};
use crate::poly::{Algebra, Poly, Var};

/// One axis of a chart: the plane's coordinate is `centre + unit * sign(u) * |u|^degree`.
#[derive(Clone, PartialEq)]
pub struct Scale {
    pub centre: Rational,
    pub unit: Rational,
    pub degree: u32,
}

pub type Chart = [Scale; 2];

impl Scale {
    pub const PLAIN: Scale = Scale { centre: Rational::ZERO, unit: Rational::ONE, degree: 1 };

    pub fn is_plain(&self) -> bool {
        self.degree == 1 && self.centre.is_zero()
    }

    /// The plane's coordinate on one side of the centre, given `|u|`.
    pub(super) fn on_side(&self, side: Sign, magnitude: &Poly, algebra: &Algebra) -> Result<Quotient> {
        let (Scale { centre, unit, degree }, side) = (self, (side as i64).into());
        let power = magnitude.pow(*degree, &algebra.budget)?.scale(&(unit.numer() * centre.denom() * &side));
        Ok(Quotient {
            numer: power + Poly::constant(centre.numer() * unit.denom()),
            denom: centre.denom() * unit.denom(),
        })
    }

    pub(super) fn to_plane(&self, u: &Rational) -> Rational {
        if self.is_plain() { u.clone() } else { &self.centre + &(&self.unit * &(u * &u.abs().pow(self.degree - 1))) }
    }

    /// The plane's coordinate for the last one of `point`.
    pub fn number(&self, point: &Point, algebra: &Algebra) -> Result<RealAlgebraic> {
        let u = RealAlgebraic::of(point, algebra)?;
        if self.is_plain() {
            return Ok(u);
        }
        let is_mirrored = u.low.sign() == Sign::Negative && self.degree.is_multiple_of(2);
        let unit = if is_mirrored { -&self.unit } else { self.unit.clone() };
        u.pow(self.degree, algebra)?.mapped(&unit, &self.centre, algebra)
    }

    fn to_chart(&self, value: &Rational, algebra: &Algebra) -> Result<RealAlgebraic> {
        if self.is_plain() {
            return Ok(value.clone().into());
        }
        let power = &(value - &self.centre) / &self.unit;
        let poly = offset(X, &power.abs()).substitute(X, &Poly::var_power(X, self.degree), &algebra.budget)?;
        let is_negative = power.sign() == Sign::Negative;
        let poly = if is_negative { poly.substitute(X, &-&Poly::var(X), &algebra.budget)? } else { poly };
        let roots = Point::origin().roots(&poly, X, algebra)?.unwrap_or_default();
        RealAlgebraic::of(if is_negative { roots.first() } else { roots.last() }.ok_or(NO_ROOT)?, algebra)
    }
}

const NO_ROOT: Stop = Stop::Internal("a number is no root of its polynomial");

/// `base` extended by `value`, which is in its variables, as the coordinate `var`.
pub(super) fn point_at(base: &Point, var: Var, value: &Quotient, algebra: &Algebra) -> Result<Point> {
    if let Some(numer) = value.numer.as_constant() {
        return Ok(base.with(var, Rational::new(numer, value.denom.clone())));
    }
    let roots = base.roots(&(&Poly::var(var).scale(&value.denom) - &value.numer), var, algebra)?;
    roots.and_then(|mut roots| roots.pop()).ok_or(NO_ROOT)
}

pub struct Window {
    /// For `X` and for `Y`.
    pub(super) axes: [Axis; 2],
}

impl Window {
    /// An edge that is irrational in the chart joins the constants.
    pub fn new(frame: &Frame, chart: &Chart, constants: &mut Constants, algebra: &Algebra) -> Result<Window> {
        let mut axis = |index: usize| Axis::new(&frame[index], &chart[index], constants, algebra);
        Ok(Window { axes: [axis(0)?, axis(1)?] })
    }

    /// Whether the chart keeps straight lines straight.
    pub fn is_linear(&self) -> bool {
        self.axes.iter().all(|axis| axis.scale.degree == 1)
    }

    /// The plane's coordinate for the last one of `point`, as a float.
    pub fn position(&self, point: &Point, algebra: &Algebra) -> Result<f64> {
        let axis = &self.axes[usize::from(point.var() == Some(Y))];
        point.refine(axis.bits + 18, algebra)?;
        let (low, high) = point.bounds();
        let u = if low == high { low.to_f64() } else { (low + high).to_f64() / 2.0 };
        let Scale { centre, unit, degree } = &axis.scale;
        Ok(if axis.scale.is_plain() {
            u
        } else {
            centre.to_f64() + unit.to_f64() * signed_power(u, f64::from(*degree))
        })
    }
}

pub(super) struct Axis {
    pub scale: Scale,
    /// Half the side of the box, in the plane.
    pub reach: f64,
    /// The box's edges in the chart.
    pub edges: [Quotient; 2],
    /// The edges of a margin around the box.
    pub margins: [Quotient; 2],
    /// Encloses them in local coordinates.
    pub extent: Interval,
    pub centre: Rational,
    pub radius: Rational,
    /// The last two as floats.
    ranges: [Interval; 2],
    /// The bits after the point that fix a local coordinate to nearly the precision of a float.
    pub bits: u64,
}

impl Axis {
    fn new([from, to]: &[Rational; 2], scale: &Scale, constants: &mut Constants, algebra: &Algebra) -> Result<Axis> {
        let mut ends = [scale.to_chart(from, algebra)?, scale.to_chart(to, algebra)?];
        let edges = [constants.adjoin(&ends[0], algebra)?, constants.adjoin(&ends[1], algebra)?];
        // At deep zoom the edges need more digits than a number comes with.
        for end in ends.iter_mut().filter(|end| end.rational().is_none()) {
            let point = end.above(&Point::origin(), X, algebra)?;
            point.refine(96 + (to - from).denom().bits() + scale.unit.bits(), algebra)?;
            (end.low, end.high) = point.bounds();
        }
        let (low, high) = (&ends[0].low, &ends[1].high);
        let radius = (high - low) / Rational::from(2);
        let (centre, margin) = (low + &radius, &radius / &Rational::from(4 * i64::from(scale.degree)));
        let margins = [(low, Rational::from(-1)), (high, Rational::ONE)].map(|(edge, outwards)| {
            // A chart squeezes the plane near its centre. A narrow margin there would be so thin in the plane that
            // telling its edge from the box's took thousands of digits.
            let [near, far] = match edge.is_zero() && scale.degree > 1 {
                true => [16, 19].map(|tenths| &radius * &Rational::new(i64::into(tenths), 10.into())),
                false => [Rational::ZERO, margin.clone()],
            }
            .map(|distance| edge + &(distance * &outwards));
            Rational::simplest_between(Some((&near).min(&far)), Some((&near).max(&far)))
        });
        let [first, last] = margins.each_ref().map(|margin| (&(margin - &centre) / &radius).to_f64());
        Ok(Axis {
            scale: scale.clone(),
            reach: (to - from).to_f64() / 2.0,
            edges,
            margins: margins.each_ref().map(Quotient::from),
            extent: Interval { low: first - 0.05, high: last + 0.05 },
            ranges: [Interval::from(&centre), Interval::from(&radius)],
            bits: (48 + radius.denom().bits()).saturating_sub(radius.numer().bits()),
            centre,
            radius,
        })
    }

    /// How many times its own length the box is from the origin.
    pub fn zoom(&self) -> f64 {
        self.ranges[0].low.abs() / self.ranges[1].high
    }

    /// Encloses the local coordinate of the last one of `point`, as far as that is known.
    pub fn enclose(&self, point: &Point) -> Interval {
        (point.range() - self.ranges[0]) * self.ranges[1].reciprocal()
    }

    /// The same, to nearly the precision of a float.
    pub fn local(&self, point: &Point, algebra: &Algebra) -> Result<Interval> {
        point.refine(self.bits, algebra)?;
        let quick = self.enclose(point);
        if quick.high - quick.low < 1e-14 {
            return Ok(quick);
        }
        let (low, high) = point.bounds();
        let local = |value: &Rational| Interval::from(&(&(value - &self.centre) / &self.radius));
        Ok(local(&low).hull(local(&high)))
    }

    /// The chart's coordinate.
    pub fn global(&self, local: f64) -> Rational {
        &self.centre + &(&self.radius * &Rational::from_f64(local).unwrap_or(Rational::ZERO))
    }

    pub fn enclose_global(&self, local: Interval) -> Interval {
        self.ranges[0] + self.ranges[1] * local
    }

    pub fn approximate_local(&self, global: f64) -> f64 {
        (global - self.ranges[0].low) / self.ranges[1].low
    }

    /// The chart's coordinate over that of the further edge, and a power of it that is linear in the plane.
    fn relative(&self, local: f64) -> (f64, f64) {
        let [centre, radius] = self.ranges.map(|range| range.low);
        let relative = (centre + radius * local) / (centre.abs() + radius);
        (relative, signed_power(relative, f64::from(self.scale.degree)))
    }

    /// Where a local coordinate is drawn, on a scale that also runs from -1 to 1 but is linear in the plane.
    pub fn drawn(&self, local: f64) -> f64 {
        if self.scale.degree == 1 {
            return local;
        }
        let [low, at, high] = [-1.0, local, 1.0].map(|local| self.relative(local).1);
        2.0 * (at - low) / (high - low) - 1.0
    }

    /// The derivative of [`Axis::drawn`].
    pub fn stretch(&self, local: f64) -> f64 {
        if self.scale.degree == 1 {
            return 1.0;
        }
        let ([low, at, high], degree) = ([-1.0, local, 1.0].map(|local| self.relative(local)), self.scale.degree);
        f64::from(degree) * libm::pow(at.0.abs(), f64::from(degree - 1)) * (high.0 - low.0) / (high.1 - low.1)
    }

    /// The local coordinate that is drawn halfway between two.
    pub fn middle(&self, from: f64, to: f64) -> f64 {
        if self.scale.degree == 1 {
            return (from + to) / 2.0;
        }
        let (low, high) = (self.relative(from), self.relative(to));
        let relative = signed_power((low.1 + high.1) / 2.0, 1.0 / f64::from(self.scale.degree));
        let share = (relative - low.0) / (high.0 - low.0);
        from + (to - from) * if (0.001..0.999).contains(&share) { share } else { 0.5 }
    }
}

pub(super) fn signed_power(base: f64, exponent: f64) -> f64 {
    libm::copysign(libm::pow(base.abs(), exponent), base)
}
