//! The roots over a point of a polynomial that may have multiple ones. Dividing by a gcd there would swell the
//! coefficients. Instead a multiple root is kept as a root of the derivative, and each simple one lies between two
//! neighbouring turning points at which the signs differ (Rolle's theorem).

use super::isolate::Bracket;
use super::point::Point;
use crate::budget::Result;
use crate::number::{Int, Rational, Sign};
use crate::poly::{Algebra, Poly, Var};
use alloc::vec::Vec;

impl Point {
    /// `poly` keeps its degree at this point, and that is at least two.
    pub(super) fn roots_by_turning_points(&self, poly: &Poly, var: Var, algebra: &Algebra) -> Result<Vec<Point>> {
        let turning_points = self.isolate_trimmed(&poly.derivative(var), var, algebra)?;
        let far_right = self.nonzero_sign(&poly.leading_coefficient(var), algebra)?;
        let mut before = (None, far_right * Sign::Negative.pow(poly.degree(var)));
        let mut roots = Vec::new();
        for point in turning_points.iter().map(Some).chain([None]) {
            let sign = point.map_or(Ok(far_right), |point| point.sign_of(poly, algebra))?;
            if sign * before.1 == Sign::Negative {
                roots.push(self.with_root(poly, var, self.bracket(poly, var, [before.0, point], sign, algebra)?));
            }
            roots.extend(point.filter(|_| sign == Sign::Zero).cloned());
            before = (point, sign);
        }
        Ok(roots)
    }

    /// Around the one root between two turning points, where `None` is infinite.
    fn bracket(
        &self,
        poly: &Poly,
        var: Var,
        turns: [Option<&Point>; 2],
        sign_at_high: Sign,
        algebra: &Algebra,
    ) -> Result<Bracket> {
        let mut scale = 16;
        loop {
            let inward = |turn: Option<&Point>, side: i64| -> Result<Int> {
                let Some(turn) = turn else { return Ok(&Int::from(side) << (scale + scale / 4)) };
                let ball = turn.ball(scale, algebra)?;
                Ok(ball.middle - (ball.radius + Int::ONE) * Int::from(side))
            };
            let (low, high) = (inward(turns[0], -1)?, inward(turns[1], 1)?);
            let has_sign = |end: &Int, sign: Sign| -> Result<bool> {
                let there = poly.specialize(var, &Rational::dyadic(end, -(scale as i64)), &algebra.budget)?;
                Ok(self.enclose(&there, 4 * scale, algebra)?.sign() == Some(sign))
            };
            if low < high && has_sign(&low, -sign_at_high)? && has_sign(&high, sign_at_high)? {
                return Ok(Bracket { low, high, scale, sign_at_high });
            }
            scale *= 2;
        }
    }
}
