//! Exact intervals with open, closed or infinite ends.

use crate::number::{Rational, Sign, Signs};
use core::cmp::Ordering;

/// An end of a range. `None` in its place is infinite.
#[derive(Clone, Debug, PartialEq)]
pub struct End {
    pub value: Rational,
    pub is_open: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Range {
    pub low: Option<End>,
    pub high: Option<End>,
}

impl Range {
    pub fn point(value: Rational) -> Range {
        let end = Some(End { value, is_open: false });
        Range { low: end.clone(), high: end }
    }

    /// Whether an end is other than zero or infinite.
    pub fn says_more_than_signs(&self) -> bool {
        let is_other = |end: &Option<End>| end.as_ref().is_some_and(|end| !end.value.is_zero());
        is_other(&self.low) || is_other(&self.high)
    }

    pub fn is_everything(&self) -> bool {
        self.low.is_none() && self.high.is_none()
    }

    /// The signs of the members' differences from `origin`.
    pub fn signs(&self, origin: &Rational) -> Signs {
        let allowed =
            |end: &Option<End>, inward: Ordering| match end.as_ref().map(|end| (end.value.cmp(origin), end.is_open)) {
                Some((Ordering::Equal, false)) => Signs::EQ | Sign::from(inward).into(),
                Some((order, _)) if order != inward.reverse() => Sign::from(inward).into(),
                _ => Signs::ANY,
            };
        allowed(&self.low, Ordering::Greater) & allowed(&self.high, Ordering::Less)
    }

    /// The smallest range of the members whose difference from `origin` has one of `signs`, unless it is this one.
    pub fn narrowed(&self, signs: Signs, origin: &Rational) -> Option<Range> {
        let known = self.signs(origin);
        let left = known & signs;
        // An end moves to the origin if that shuts out the sign beyond it, or zero while that is the last.
        let moves =
            |beyond: Signs| left & beyond == Signs::NONE && (known & !left) & (beyond | Signs::EQ) != Signs::NONE;
        let end = |old: &Option<End>, beyond: Signs| match moves(beyond) {
            true => Some(End { value: origin.clone(), is_open: !left.contains(Sign::Zero) }),
            false => old.clone(),
        };
        (moves(Signs::LT) || moves(Signs::GT))
            .then(|| Range { low: end(&self.low, Signs::LT), high: end(&self.high, Signs::GT) })
    }

    pub fn add(&self, other: &Range) -> Range {
        let sum = |a: &Option<End>, b: &Option<End>| {
            a.as_ref().zip(b.as_ref()).map(|(a, b)| End { value: &a.value + &b.value, is_open: a.is_open || b.is_open })
        };
        Range { low: sum(&self.low, &other.low), high: sum(&self.high, &other.high) }
    }

    /// The product of ranges that are not empty. Its extremes are at the corners.
    pub fn mul(&self, other: &Range) -> Range {
        let ([a, b], [c, d]) = (self.extended(), other.extended());
        Range::spanning(&[a.times(&c), a.times(&d), b.times(&c), b.times(&d)])
    }

    pub fn pow(&self, exponent: u32) -> Range {
        let has_zero_inside = exponent.is_multiple_of(2) && self.signs(&Rational::ZERO) == Signs::ANY;
        let [low, high] = self.extended().map(|end| Extended {
            infinity: end.infinity.pow(exponent),
            value: end.value.pow(exponent),
            ..end
        });
        let zero = Extended { infinity: Sign::Zero, value: Rational::ZERO, is_open: false };
        Range::spanning(&[low, high, zero][..2 + usize::from(has_zero_inside)])
    }

    fn extended(&self) -> [Extended; 2] {
        [(&self.low, Sign::Negative), (&self.high, Sign::Positive)].map(|(end, infinity)| match end {
            Some(end) => Extended { infinity: Sign::Zero, value: end.value.clone(), is_open: end.is_open },
            None => Extended { infinity, value: Rational::ZERO, is_open: true },
        })
    }

    fn spanning(points: &[Extended]) -> Range {
        let position = |a: &Extended, b: &Extended| (a.infinity, &a.value).cmp(&(b.infinity, &b.value));
        let low = points.iter().min_by(|a, b| position(a, b).then(a.is_open.cmp(&b.is_open)));
        let high = points.iter().max_by(|a, b| position(a, b).then(b.is_open.cmp(&a.is_open)));
        let end = |end: Option<&Extended>| {
            end.filter(|end| end.infinity == Sign::Zero)
                .map(|end| End { value: end.value.clone(), is_open: end.is_open })
        };
        Range { low: end(low), high: end(high) }
    }
}

/// An end on the extended real line.
struct Extended {
    infinity: Sign,
    value: Rational,
    is_open: bool,
}

impl Extended {
    fn times(&self, other: &Extended) -> Extended {
        let sign = |end: &Extended| if end.infinity == Sign::Zero { end.value.sign() } else { end.infinity };
        let attains_zero = |end: &Extended| sign(end) == Sign::Zero && !end.is_open;
        let is_infinite = self.infinity != Sign::Zero || other.infinity != Sign::Zero;
        Extended {
            infinity: if is_infinite { sign(self) * sign(other) } else { Sign::Zero },
            value: &self.value * &other.value,
            is_open: (self.is_open || other.is_open) && !attains_zero(self) && !attains_zero(other),
        }
    }
}
