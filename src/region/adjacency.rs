//! The point of an event in which each arc of a neighbouring strip ends.

use super::stack::Stack;
use super::{Curves, X, Y};
use crate::algebraic::Point;
use crate::budget::{Result, Stop};
use crate::number::Sign;
use crate::poly::{Algebra, Poly};
use alloc::vec::Vec;

const LOST: Stop = Stop::Internal("an arc has no end");

/// For each section of `strip`, the section of `event` that it tends to.
pub(super) fn limits(curves: &Curves, strip: &Stack, event: &Stack, algebra: &Algebra) -> Result<Vec<usize>> {
    let mut limits = vec![0; strip.levels[3] + 1];
    for (&from, &to) in strip.levels.iter().zip(&event.levels) {
        limits[from] = to;
    }
    for ((poly, arcs), roots) in curves.polys.iter().zip(&strip.roots).zip(&event.roots) {
        if arcs.is_empty() {
            continue;
        }
        let counts = match count_simply(poly, arcs.len(), roots, event, algebra)? {
            Some(counts) => counts,
            None => count_between_separators(poly, roots, strip, event, algebra)?,
        };
        if counts.iter().sum::<usize>() != arcs.len() {
            return Err(LOST);
        }
        // Arcs do not cross, so they reach the roots in order.
        let mut arcs = arcs.iter();
        for (&root, count) in roots.iter().zip(counts) {
            arcs.by_ref().take(count).for_each(|&arc| limits[arc] = root);
        }
    }
    Ok(limits)
}

/// How many of the `arcs` end in each root, if counting shows it. A simple root has one arc on either side, which
/// may lie outside the stack if the root is at its top or bottom. One root in doubt takes the arcs that are left.
fn count_simply(
    poly: &Poly,
    arcs: usize,
    roots: &[usize],
    event: &Stack,
    algebra: &Algebra,
) -> Result<Option<Vec<usize>>> {
    let (Some(&lowest), Some(&highest)) = (roots.first(), roots.last()) else { return Err(LOST) };
    let is_in_doubt_at_both_ends = lowest == 0 && highest == event.levels[3] && poly.contains(X);
    if roots.len() > 1
        && (is_in_doubt_at_both_ends || event.base.sign_of(&algebra.discriminant(poly, Y)?, algebra)? == Sign::Zero)
    {
        return Ok(None);
    }
    let mut counts = vec![1; roots.len()];
    counts[if lowest == 0 { 0 } else { roots.len() - 1 }] = (arcs + 1).checked_sub(roots.len()).ok_or(LOST)?;
    Ok(Some(counts))
}

/// The same for any roots (Arnon, Collins and McCallum 1984). Horizontal lines separate the roots. So near the event
/// that the curve meets none of these lines on the way, each arc is between the same two lines as its end.
fn count_between_separators(
    poly: &Poly,
    roots: &[usize],
    strip: &Stack,
    event: &Stack,
    algebra: &Algebra,
) -> Result<Vec<usize>> {
    let separators: Vec<_> = roots[..roots.len() - 1].iter().map(|&root| event.ordinate_above(root)).collect();
    let side = strip.base.compare(&event.base, algebra)?;
    let mut nearest = strip.base.clone();
    for separator in &separators {
        let on_line = poly.specialize(Y, separator, &algebra.budget)?;
        for crossing in Point::origin().roots(&on_line, X, algebra)?.ok_or(LOST)? {
            if crossing.compare(&event.base, algebra)? == side && nearest.compare(&crossing, algebra)? == side {
                nearest = crossing;
            }
        }
    }
    let (low, high) = if side.is_lt() { (&nearest, &event.base) } else { (&event.base, &nearest) };
    let near = Point::origin().with(X, Point::rational_between(Some(low), Some(high), algebra)?);

    let [bottom, top] = [0, 3].map(|level| strip.section(strip.levels[level]).sample.bounds().0);
    let mut counts = vec![0; roots.len()];
    for arc in near.roots(poly, Y, algebra)?.ok_or(LOST)? {
        if arc.compare_with_rational(&bottom, algebra)?.is_ge() && arc.compare_with_rational(&top, algebra)?.is_le() {
            let mut below = 0;
            for separator in &separators {
                below += usize::from(arc.compare_with_rational(separator, algebra)?.is_gt());
            }
            counts[below] += 1;
        }
    }
    Ok(counts)
}
