//! The default frame: round numbers around all that is worth seeing.

use super::curves::shadow;
use super::{Curves, Frame, X, Y};
use crate::algebraic::Point;
use crate::budget::{Result, Stop};
use crate::number::{Rational, Sign};
use crate::poly::{Algebra, Poly};
use alloc::vec::Vec;

/// The side of the frame around a single point or none.
const PLAIN_SIDE: f64 = 3.0;
/// A more slender picture gets a different scale on each axis.
const MAX_ASPECT: f64 = 6.0;
/// Floats cannot draw a frame that is much smaller than this, relative to its distance from the origin.
const FINEST: f64 = 1e-11;
const LARGEST: f64 = 1e300;

/// A frame around the crossings, the singular points, the horizontal and vertical tangents and asymptotes, and a
/// piece of every curve. Points around which the formula is plainly constant are left out.
pub fn frame_around_features(curves: &Curves, algebra: &Algebra) -> Result<Frame> {
    algebra.budget.enter("choosing the box");
    let mut survey = Survey { curves, extents: [None; 2], is_seen: vec![false; curves.polys.len()], algebra };
    for (index, poly) in curves.polys.iter().enumerate() {
        for other in curves.polys[..index].iter().chain(&[poly.derivative(X), poly.derivative(Y)]) {
            survey.add_meetings(poly, other)?;
        }
        for (var, along) in [(X, Y), (Y, X)].into_iter().filter(|&(_, along)| poly.contains(along)) {
            for asymptote in Point::origin().roots(&poly.leading_coefficient(along), var, algebra)?.unwrap_or_default()
            {
                survey.add_coordinate(&asymptote)?;
            }
        }
    }
    for (index, poly) in curves.polys.iter().enumerate() {
        if poly.total_degree() > 1 || !survey.is_seen[index] {
            // Each connected piece has a point nearest to the origin, where the gradient is radial.
            let turn = |var, along| &Poly::var(var) * &poly.derivative(along);
            survey.add_meetings(poly, &(turn(X, Y) - turn(Y, X)))?;
        }
    }
    lay_out(survey.extents.map(|extent| extent.unwrap_or([0.0; 2])))
}

struct Survey<'a> {
    curves: &'a Curves,
    extents: [Option<[f64; 2]>; 2],
    is_seen: Vec<bool>,
    algebra: &'a Algebra,
}

impl Survey<'_> {
    /// Adds the common zeros of an irreducible `poly` and `other`, unless they fill the curve.
    fn add_meetings(&mut self, poly: &Poly, other: &Poly) -> Result<()> {
        let algebra = self.algebra;
        let below = shadow(poly, other, algebra)?;
        if below.is_constant() || other.is_constant() {
            return Ok(());
        }
        let (lifted, tested) = if poly.contains(Y) { (poly, other) } else { (other, poly) };
        for factor in algebra.factors(&below)?.polys() {
            for x in Point::origin().roots(factor, X, algebra)?.unwrap_or_default() {
                for point in x.roots(lifted, Y, algebra)?.unwrap_or_default() {
                    if point.sign_of(tested, algebra)? == Sign::Zero {
                        self.add_point(&point, poly)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn add_point(&mut self, point: &Point, on: &Poly) -> Result<()> {
        let mut signs = Vec::new();
        for poly in &self.curves.polys {
            signs.push(if poly == on { Sign::Zero } else { point.sign_of(poly, self.algebra)? });
        }
        if self.curves.is_settled_by(&signs) {
            return Ok(());
        }
        self.is_seen.iter_mut().zip(signs).for_each(|(is_seen, sign)| *is_seen |= sign == Sign::Zero);
        self.add_coordinate(point.base())?;
        self.add_coordinate(point)
    }

    fn add_coordinate(&mut self, point: &Point) -> Result<()> {
        let mut bits = 64;
        // A small number needs more bits after the point, down to the smallest floats.
        let value = loop {
            point.refine(bits, self.algebra)?;
            let range = point.range();
            if range.high - range.low <= range.low.abs() * 1e-14 || bits > 1000 {
                break point.bounds().0.to_f64();
            }
            bits *= 4;
        };
        let [low, high] = self.extents[usize::from(point.var() == Some(Y))].get_or_insert([value; 2]);
        (*low, *high) = (low.min(value), high.max(value));
        Ok(())
    }
}

fn lay_out(extents: [[f64; 2]; 2]) -> Result<Frame> {
    let distance = extents.as_flattened().iter().fold(0.0, |most, value| value.abs().max(most));
    if distance > LARGEST {
        return Err(Stop::Limit("the region has features beyond the range of floats, so it needs a box"));
    }
    let spread = |extents: &[[f64; 2]; 2]| (extents[0][1] - extents[0][0]).max(extents[1][1] - extents[1][0]);
    let is_spread = spread(&extents) > (distance * FINEST).max(1.0 / LARGEST);
    let size = if is_spread { spread(&extents) } else { PLAIN_SIDE.max(distance) };
    // An axis that is near helps the reader.
    let extents = extents.map(|[low, high]| {
        [if low <= size { low.min(0.0) } else { low }, if high >= -size { high.max(0.0) } else { high }]
    });
    let size = size.max(spread(&extents));
    Ok(extents.map(|[low, high]| {
        let is_slender = high - low > distance * FINEST && (high - low) * MAX_ASPECT < size;
        let (centre, radius) = ((low + high) / 2.0, 0.7 * if is_slender { high - low } else { size });
        let (step, length) = round_step(radius / 4.0);
        let steps = |value: f64| Rational::from_f64(value / length).unwrap_or(Rational::ZERO);
        [steps(centre - radius).floor(), steps(centre + radius).ceil()].map(|count| &Rational::from(count) * &step)
    }))
}

/// The largest of 1, 2 and 5 times a power of ten that is at most `limit`, exactly and as a float.
fn round_step(limit: f64) -> (Rational, f64) {
    let (mut power, ten) = (Rational::from(1), Rational::from(10));
    while power.to_f64() <= limit {
        power = &power * &ten;
    }
    while power.to_f64() > limit {
        power = &power / &ten;
    }
    let multiple = [5, 2].into_iter().find(|&multiple| multiple as f64 * power.to_f64() <= limit).unwrap_or(1);
    let step = power * Rational::from(multiple);
    let length = step.to_f64();
    (step, length)
}
