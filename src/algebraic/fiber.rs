//! The line above a point: roots of several polynomials and rational samples, merged in one order.

use super::Point;
use crate::Map;
use crate::budget::{Result, Stop};
use crate::number::Sign;
use crate::poly::{Algebra, Poly, Var};
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cmp::Ordering;

/// Invariant: each number has one [`Point`], so equality is identity and order is [`Point::rank`].
pub struct Fiber {
    base: Point,
    var: Var,
    points: Vec<Point>,
    roots: Map<Poly, Rc<[Point]>>,
}

impl Point {
    /// The position in the fiber that holds this point. It changes as the fiber gains points.
    pub fn rank(&self) -> usize {
        self.0.rank.get()
    }
}

impl Fiber {
    /// `var` must be above the variables of `base`.
    pub fn new(base: &Point, var: Var) -> Fiber {
        Fiber { base: base.clone(), var, points: Vec::new(), roots: Map::default() }
    }

    pub fn base(&self) -> &Point {
        &self.base
    }

    pub fn var(&self) -> Var {
        self.var
    }

    /// All roots and samples so far, in ascending order.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The roots of `poly` in ascending order or, if it is nullified here, those of its Lazard residue.
    pub fn roots(&mut self, poly: &Poly, algebra: &Algebra) -> Result<Rc<[Point]>> {
        algebra.budget.spend(10)?;
        if let Some(known) = self.roots.get(poly) {
            return Ok(known.clone());
        }
        let found = match self.base.roots(poly, self.var, algebra)? {
            Some(found) => Some(found),
            None => self.base.roots(&self.base.lazard_residue(poly, algebra)?, self.var, algebra)?,
        };
        let found = found.ok_or(Stop::Internal("the zero polynomial has no isolated roots"))?;
        let roots: Rc<[Point]> = found.into_iter().map(|root| self.insert(root, algebra)).collect::<Result<_>>()?;
        for root in roots.iter() {
            root.0.signs.borrow_mut().insert(poly.clone(), Sign::Zero);
        }
        self.roots.insert(poly.clone(), roots.clone());
        Ok(roots)
    }

    /// A point with a simple rational value strictly between two of this fiber's; `None` is infinite.
    pub fn sample_between(&mut self, low: Option<&Point>, high: Option<&Point>, algebra: &Algebra) -> Result<Point> {
        let value = Point::rational_between(low, high, algebra)?;
        self.insert(self.base.with(self.var, value), algebra)
    }

    /// This fiber's own point with the value of `point`, which has the same base and is in no other fiber.
    pub fn insert(&mut self, point: Point, algebra: &Algebra) -> Result<Point> {
        let (mut start, mut end) = (0, self.points.len());
        while start < end {
            let middle = (start + end) / 2;
            match self.points[middle].compare(&point, algebra)? {
                Ordering::Less => start = middle + 1,
                Ordering::Greater => end = middle,
                Ordering::Equal => return Ok(self.points[middle].clone()),
            }
        }
        self.points.insert(start, point.clone());
        self.points.iter().enumerate().skip(start).for_each(|(rank, point)| point.0.rank.set(rank));
        Ok(point)
    }
}
