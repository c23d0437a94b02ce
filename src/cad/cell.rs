//! The interval around one sample, and its projection (Nalbach and others 2024, "Levelwise construction of a
//! single cylindrical algebraic cell").

use super::reason::{Need, Reason};
use crate::algebraic::{Fiber, Point};
use crate::budget::Result;
use crate::number::Sign;
use crate::poly::{Algebra, Poly};
use alloc::vec::Vec;

/// A root of an irreducible polynomial, as a point of the fiber.
#[derive(Clone)]
pub struct Bound {
    pub poly: Poly,
    pub at: Point,
}

pub struct Cell {
    pub sample: Point,
    /// `None` is infinite. In a section, both are the sample.
    pub low: Option<Bound>,
    pub high: Option<Bound>,
    /// The reason's polynomials in the fiber's variable.
    own: Vec<(Poly, Need)>,
    /// The rest of the reason.
    reason: Reason,
}

impl Cell {
    /// The cell in which `reason` holds, or just the section of `pinned` if that is given. A section needs
    /// far fewer projections, which is how equational constraints come to be used.
    pub fn around(
        sample: Point,
        mut reason: Reason,
        pinned: Option<Poly>,
        fiber: &mut Fiber,
        algebra: &Algebra,
    ) -> Result<Cell> {
        let (mut own, mut section) = (Vec::new(), pinned);
        for (poly, need) in reason.take_level(fiber.var()) {
            if sample.sign_of(&poly, algebra)? == Sign::Zero {
                if !fiber.base().nullifies(&poly, algebra)? {
                    section.get_or_insert_with(|| poly.clone());
                } else if need == Need::Sign {
                    poly.coefficients(fiber.var()).iter().try_for_each(|zero| reason.require(zero, need, algebra))?;
                    continue;
                }
            }
            own.push((poly, need));
        }
        let (mut low, mut high) = (None::<Bound>, None::<Bound>);
        for (poly, _) in &own {
            if section.is_some() {
                break;
            }
            let roots = fiber.roots(poly, algebra)?;
            let split = roots.partition_point(|root| root.rank() < sample.rank());
            let bound = |at: &Point| Some(Bound { poly: poly.clone(), at: at.clone() });
            if let Some(below) =
                roots[..split].last().filter(|root| low.as_ref().is_none_or(|b| b.at.rank() < root.rank()))
            {
                low = bound(below);
            }
            if let Some(above) = roots.get(split).filter(|root| high.as_ref().is_none_or(|b| root.rank() < b.at.rank()))
            {
                section = above.is(&sample).then(|| poly.clone());
                high = bound(above);
            }
        }
        if let Some(poly) = section {
            low = Some(Bound { poly, at: sample.clone() });
            high = low.clone();
        }
        Ok(Cell { sample, low, high, own, reason })
    }

    pub fn section(&self) -> Option<&Poly> {
        self.low.as_ref().filter(|low| low.at.is(&self.sample)).map(|low| &low.poly)
    }

    pub fn includes_ends(&self) -> bool {
        self.reason.reaches_closure || self.section().is_some()
    }

    /// The first and last places covered. The fiber's point of rank `r` has place `2r + 1`, and the sectors
    /// between the points have the even places.
    pub fn places(&self) -> (usize, usize) {
        let inset = usize::from(!self.includes_ends());
        let place = |bound: &Bound| 2 * bound.at.rank() + 1;
        (
            self.low.as_ref().map_or(0, |low| place(low) + inset),
            self.high.as_ref().map_or(usize::MAX, |high| place(high) - inset),
        )
    }

    /// Adds to `out` what keeps this cell valid around the fiber's base. A cell in a covering may become empty
    /// elsewhere; a witness may not.
    pub fn project(&self, is_witness: bool, out: &mut Reason, fiber: &mut Fiber, algebra: &Algebra) -> Result<()> {
        let (var, base) = (fiber.var(), fiber.base().clone());
        out.absorb(&self.reason);
        out.is_direct = false;
        if let Some(section) = self.section() {
            // The resultant alone keeps a sign on the section, unless that polynomial has a curtain there
            // (McCallum 1999; Nair, Davenport and Sankaran 2019).
            let has_curtain = base.nullifies(section, algebra)?;
            out.require_delineable(section, var, &base, algebra)?;
            for (poly, need) in &self.own {
                out.require_no_crossing(section, poly, var, algebra)?;
                if has_curtain || *need == Need::Valuation && self.sample.sign_of(poly, algebra)? == Sign::Zero {
                    out.require_delineable(poly, var, &base, algebra)?;
                }
            }
            return Ok(());
        }
        for (poly, _) in &self.own {
            out.require_delineable(poly, var, &base, algebra)?;
            let roots = fiber.roots(poly, algebra)?;
            let has_below = roots.first().is_some_and(|root| root.rank() < self.sample.rank());
            let has_above = roots.last().is_some_and(|root| root.rank() > self.sample.rank());
            for bound in self.low.iter().filter(|_| has_below).chain(self.high.iter().filter(|_| has_above)) {
                out.require_no_crossing(&bound.poly, poly, var, algebra)?;
            }
        }
        match (&self.low, &self.high) {
            (Some(low), Some(high)) if is_witness || !self.reason.is_direct => {
                out.require_no_crossing(&low.poly, &high.poly, var, algebra)
            }
            _ => Ok(()),
        }
    }
}
