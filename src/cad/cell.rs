//! The interval around one sample, and its projection (Nalbach and others 2024, "Levelwise construction of a
//! single cylindrical algebraic cell").

use super::reason::{Need, Reason};
use crate::algebraic::{Fiber, Point};
use crate::budget::Result;
use crate::number::Sign;
use crate::poly::{Algebra, Poly};
use alloc::vec::Vec;

/// An end of an interval.
#[derive(Clone)]
pub struct End {
    /// Irreducible. Its root here stays the end throughout the cell below.
    pub poly: Poly,
    /// A point of the fiber.
    pub at: Point,
    pub is_included: bool,
}

pub struct Cell {
    pub sample: Point,
    /// `None` is infinite. In a section, both are the sample.
    pub low: Option<End>,
    pub high: Option<End>,
    /// The reason's polynomials in the fiber's variable.
    own: Vec<(Poly, Need)>,
    /// Its barriers among those.
    barriers: Vec<Poly>,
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
        let barriers: Vec<Poly> = reason.barriers.extract_if(.., |poly| poly.contains(fiber.var())).collect();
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
        let (mut low, mut high) = (None::<End>, None::<End>);
        for (poly, _) in &own {
            if section.is_some() {
                break;
            }
            let roots = fiber.roots(poly, algebra)?;
            let split = roots.partition_point(|root| root.rank() < sample.rank());
            let bound = |at: &Point| Some(End { poly: poly.clone(), at: at.clone(), is_included: false });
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
            low = Some(End { poly, at: sample.clone(), is_included: true });
            high = low.clone();
        } else if reason.reaches_closure && (barriers.is_empty() || !reason.is_direct) {
            // The ends of a direct reason's cell may meet, and so bring a barrier from one end to the other.
            for end in low.iter_mut().chain(&mut high) {
                end.is_included = true;
                for barrier in &barriers {
                    end.is_included &= !fiber.roots(barrier, algebra)?.iter().any(|root| root.is(&end.at));
                }
            }
        }
        Ok(Cell { sample, low, high, own, barriers, reason })
    }

    pub fn section(&self) -> Option<&Poly> {
        self.low.as_ref().filter(|low| low.at.is(&self.sample)).map(|low| &low.poly)
    }

    pub fn has_barriers(&self) -> bool {
        !self.barriers.is_empty()
    }

    /// The first and last places covered. The fiber's point of rank `r` has place `2r + 1`, and the sectors
    /// between the points have the even places.
    pub fn places(&self) -> (usize, usize) {
        let inset = |end: &End| usize::from(!end.is_included);
        let place = |end: &End| 2 * end.at.rank() + 1;
        (
            self.low.as_ref().map_or(0, |low| place(low) + inset(low)),
            self.high.as_ref().map_or(usize::MAX, |high| place(high) - inset(high)),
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

    /// Adds where on the boundary of the base this cell may fail as a witness. A root stays bounded where its
    /// polynomial's leading coefficient does not vanish, so it has a limit there. That limit is a witness too unless a
    /// barrier vanishes at it, and then so does their resultant.
    pub fn bar_escapes(&self, out: &mut Reason, fiber: &Fiber, algebra: &Algebra) -> Result<()> {
        let (var, base) = (fiber.var(), fiber.base());
        out.reaches_closure &= self.section().is_some() || !self.has_barriers();
        let ends = self.low.iter().chain(&self.high).filter(|_| out.reaches_closure);
        let Some(end) = ends.min_by_key(|end| end.poly.leading_coefficient(var)) else { return Ok(()) };
        out.bar_zeros(&end.poly.leading_coefficient(var), base, algebra)?;
        for barrier in self.barriers.iter().filter(|barrier| barrier.vars().len() + end.poly.vars().len() > 2) {
            out.bar_zeros(&algebra.resultant(&end.poly, barrier, var)?, base, algebra)?;
        }
        Ok(())
    }
}
