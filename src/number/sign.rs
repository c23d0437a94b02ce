//! Signs, and sets of signs: the relations `=`, `!=`, `<`, ... against zero, with their algebra.

use core::cmp::Ordering;
use core::ops::{Add, BitAnd, BitOr, Mul, Neg, Not};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sign {
    Negative = -1,
    Zero = 0,
    Positive = 1,
}

impl Sign {
    pub const ALL: [Sign; 3] = [Sign::Negative, Sign::Zero, Sign::Positive];

    pub fn pow(self, exponent: u32) -> Sign {
        match exponent {
            0 => Sign::Positive,
            _ if exponent.is_multiple_of(2) => self * self,
            _ => self,
        }
    }
}

impl From<Ordering> for Sign {
    fn from(against_zero: Ordering) -> Self {
        Sign::ALL[(against_zero as i8 + 1) as usize]
    }
}

impl Neg for Sign {
    type Output = Sign;
    fn neg(self) -> Sign {
        self * Sign::Negative
    }
}

impl Mul for Sign {
    type Output = Sign;
    fn mul(self, other: Sign) -> Sign {
        (self as i8 * other as i8).cmp(&0).into()
    }
}

/// A set of signs. `&`, `|` and `!` are set operations; `+`, `*` and unary `-` give the signs that a sum,
/// product or negation can have (Brown and Strzeboński 2010).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Signs(u8);

impl Signs {
    pub const NONE: Signs = Signs(0);
    pub const LT: Signs = Signs(1);
    pub const EQ: Signs = Signs(2);
    pub const LE: Signs = Signs(3);
    pub const GT: Signs = Signs(4);
    pub const NE: Signs = Signs(5);
    pub const GE: Signs = Signs(6);
    pub const ANY: Signs = Signs(7);
    pub const RELATIONS: [Signs; 6] = [Signs::EQ, Signs::LT, Signs::GT, Signs::LE, Signs::GE, Signs::NE];

    pub fn contains(self, sign: Sign) -> bool {
        self & sign.into() != Signs::NONE
    }

    pub fn is_subset(self, other: Signs) -> bool {
        self & other == self
    }

    pub fn iter(self) -> impl Iterator<Item = Sign> {
        let members: &[Sign] = match self {
            Signs::NONE => &[],
            Signs::NE => &[Sign::Negative, Sign::Positive],
            // The rest have no gap.
            _ => &Sign::ALL[self.0.trailing_zeros() as usize..=self.0.ilog2() as usize],
        };
        members.iter().copied()
    }

    pub fn pow(self, exponent: u32) -> Signs {
        if exponent % 2 == 1 {
            return self;
        }
        let zero = if exponent == 0 { Signs::NONE } else { self & Signs::EQ };
        if self == zero { zero } else { zero | Signs::GT }
    }
}

impl From<Sign> for Signs {
    fn from(sign: Sign) -> Self {
        Signs(1 << (sign as i8 + 1))
    }
}

impl BitAnd for Signs {
    type Output = Signs;
    fn bitand(self, other: Signs) -> Signs {
        Signs(self.0 & other.0)
    }
}

impl BitOr for Signs {
    type Output = Signs;
    fn bitor(self, other: Signs) -> Signs {
        Signs(self.0 | other.0)
    }
}

impl Not for Signs {
    type Output = Signs;
    fn not(self) -> Signs {
        Signs(self.0 ^ 7)
    }
}

impl Neg for Signs {
    type Output = Signs;
    fn neg(self) -> Signs {
        Signs((self.0 & 2) | (self.0 & 1) << 2 | self.0 >> 2)
    }
}

impl Mul for Signs {
    type Output = Signs;
    fn mul(self, other: Signs) -> Signs {
        let by = |sign: Sign, product: Signs| if self.contains(sign) { product } else { Signs::NONE };
        let zero = if other == Signs::NONE { other } else { Signs::EQ };
        by(Sign::Positive, other) | by(Sign::Negative, -other) | by(Sign::Zero, zero)
    }
}

impl Add for Signs {
    type Output = Signs;
    fn add(self, other: Signs) -> Signs {
        if self == Signs::NONE || other == Signs::NONE {
            return Signs::NONE;
        }
        let cancels = self & -other != Signs::NONE;
        (self | other) & Signs::NE | if cancels { Signs::EQ } else { Signs::NONE }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_algebra_matches_small_integers() {
        let sign = |n: i32| Sign::from(n.cmp(&0));
        let members = |set: Signs| (-2..=2).filter(move |&n| set.contains(sign(n)));
        for (a, b) in (0..64).map(|bits| (Signs(bits / 8), Signs(bits % 8))) {
            let image = |operation: fn(i32, i32) -> i32| {
                let values = members(a).flat_map(|x| members(b).map(move |y| operation(x, y)));
                values.fold(Signs::NONE, |all, n| all | sign(n).into())
            };
            assert_eq!(a + b, image(|x, y| x + y));
            assert_eq!(a * b, image(|x, y| x * y));
            assert_eq!(a + -b, image(|x, y| x - y));
            assert!(a.iter().eq(Sign::ALL.into_iter().filter(|&sign| a.contains(sign))));
            let exponent = u32::from(b.0);
            assert_eq!(a.pow(exponent), members(a).fold(Signs::NONE, |all, x| all | sign(x.pow(exponent)).into()));
        }
    }
}
