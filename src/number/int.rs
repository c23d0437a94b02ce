//! Integers of any size: an inline `i64` that spills to num-bigint.

use super::{Sign, by_value};
use alloc::borrow::Cow;
use core::cmp::Ordering;
use core::fmt;
use core::ops::{Add, AddAssign, Mul, Neg, Shl, Shr, Sub, SubAssign};
use core::str::FromStr;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

/// Invariant: a value is `Big` only if it does not fit an `i64`, so equal values have equal forms.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Int(Form);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Form {
    Small(i64),
    Big(BigInt),
}
use Form::{Big, Small};

/// The work of one multiply-add of integers with these numbers of bits.
pub fn product_cost(a_bits: u64, b_bits: u64) -> u64 {
    if a_bits + b_bits < 62 { 2 } else { 20 + (a_bits / 64 + 2) * (b_bits / 64 + 2) / 2 }
}

/// The length spares most numbers the conversion.
fn as_small(n: &BigInt) -> Option<i64> {
    if n.iter_u32_digits().len() > 2 { None } else { n.to_i64() }
}

impl Int {
    pub const ZERO: Int = Int(Small(0));
    pub const ONE: Int = Int(Small(1));

    pub(super) fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(n) => Cow::Owned(BigInt::from(*n)),
            Big(n) => Cow::Borrowed(n),
        }
    }

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        if let Small(n) = self.0 { Some(n) } else { None }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    pub fn is_negative(&self) -> bool {
        self.sign() == Sign::Negative
    }

    pub fn sign(&self) -> Sign {
        match &self.0 {
            Small(n) => n.cmp(&0).into(),
            Big(n) if n.sign() == num_bigint::Sign::Minus => Sign::Negative,
            Big(_) => Sign::Positive,
        }
    }

    pub fn abs(&self) -> Int {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The length of the absolute value in bits; zero has none.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(n) => u64::from(64 - n.unsigned_abs().leading_zeros()),
            Big(n) => n.bits(),
        }
    }

    pub fn pow(&self, exponent: u32) -> Int {
        match self.to_i64().and_then(|n| n.checked_pow(exponent)) {
            Some(power) => power.into(),
            None => self.big().pow(exponent).into(),
        }
    }

    /// The square root of a non-negative integer, rounded down.
    pub fn sqrt(&self) -> Int {
        match &self.0 {
            Small(n) => n.isqrt().into(),
            Big(n) => n.sqrt().into(),
        }
    }

    /// The quotient rounded down, and the remainder, which has the divisor's sign.
    pub fn div_mod(&self, divisor: &Int) -> (Int, Int) {
        match (&self.0, &divisor.0) {
            (Small(a), Small(b)) if *a != i64::MIN => (Integer::div_floor(a, b).into(), a.mod_floor(b).into()),
            _ => {
                let (quotient, remainder) = self.big().div_mod_floor(&divisor.big());
                (quotient.into(), remainder.into())
            }
        }
    }

    /// The quotient rounded down.
    pub fn div_floor(&self, divisor: &Int) -> Int {
        match (&self.0, &divisor.0) {
            (_, Small(1)) => self.clone(),
            (Small(a), Small(b)) if *a != i64::MIN => Integer::div_floor(a, b).into(),
            _ => self.div_mod(divisor).0,
        }
    }

    /// The quotient, if the division leaves no remainder.
    pub fn divide(&self, divisor: &Int) -> Option<Int> {
        let (quotient, remainder) = self.div_mod(divisor);
        remainder.is_zero().then_some(quotient)
    }

    /// The residue in `0..modulus`.
    pub fn residue(&self, modulus: u32) -> u32 {
        match &self.0 {
            Small(n) => n.rem_euclid(modulus.into()) as u32,
            Big(n) => {
                let digits = n.iter_u32_digits().rev();
                let rest = digits.fold(0, |rest, digit| (rest << 32 | u64::from(digit)) % u64::from(modulus)) as u32;
                if self.is_negative() && rest != 0 { modulus - rest } else { rest }
            }
        }
    }

    /// The residue of least absolute value.
    pub fn balanced_residue(&self, modulus: &Int) -> Int {
        let rest = self.div_mod(modulus).1;
        if &rest << 1 > *modulus { &rest - modulus } else { rest }
    }

    /// `self += a * b`.
    #[inline]
    pub fn add_product(&mut self, a: &Int, b: &Int) {
        if let (Small(sum), Small(a), Small(b)) = (&mut self.0, &a.0, &b.0)
            && let Some(result) = small_product(*a, *b).and_then(|product| sum.checked_add(product))
        {
            *sum = result;
        } else {
            *self += &(a * b);
        }
    }

    /// Halves in place, rounding down.
    pub fn halve(&mut self) {
        match &mut self.0 {
            Small(n) => *n >>= 1,
            Big(n) => *n >>= 1u32,
        }
        self.shrink();
    }

    /// `self * 2^exponent`, rounded down.
    pub fn shifted(&self, exponent: i64) -> Int {
        if exponent >= 0 { self << exponent as u64 } else { self >> exponent.unsigned_abs() }
    }

    /// The nearest float or one of its neighbours; infinite beyond the range of floats.
    pub fn to_f64(&self) -> f64 {
        self.to_scaled_f64(0)
    }

    /// `self * 2^exponent` as a float, within one unit in the last place.
    pub fn to_scaled_f64(&self, exponent: i64) -> f64 {
        let (top, dropped) = match &self.0 {
            Small(n) if exponent == 0 => return *n as f64,
            Small(n) => (*n, 0),
            Big(n) => {
                let dropped = n.bits() - 62;
                ((n >> dropped).to_i64().unwrap_or_default(), dropped as i64)
            }
        };
        libm::ldexp(top as f64, (exponent + dropped).clamp(-4000, 4000) as i32)
    }

    fn shrink(&mut self) {
        if let Big(n) = &self.0
            && let Some(small) = as_small(n)
        {
            self.0 = Small(small);
        }
    }
}

impl Default for Int {
    fn default() -> Self {
        Int::ZERO
    }
}

impl From<i64> for Int {
    #[inline]
    fn from(n: i64) -> Self {
        Int(Small(n))
    }
}

impl From<BigInt> for Int {
    fn from(n: BigInt) -> Self {
        Int(as_small(&n).map_or(Big(n), Small))
    }
}

impl FromStr for Int {
    type Err = num_bigint::ParseBigIntError;
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse::<i64>().map(Int::from).or_else(|_| text.parse::<BigInt>().map(Int::from))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n) => fmt::Display::fmt(n, out),
            Big(n) => fmt::Display::fmt(n, out),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Int) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(_), Small(_)) => self.sign().cmp(&Sign::Zero),
            (Small(_), Big(_)) => Sign::Zero.cmp(&other.sign()),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! arithmetic {
    ($operator:ident $method:ident $spilled:ident $checked:expr) => {
        impl $operator for &Int {
            type Output = Int;
            #[inline]
            fn $method(self, other: &Int) -> Int {
                if let (Small(a), Small(b)) = (&self.0, &other.0)
                    && let Some(result) = $checked(*a, *b)
                {
                    return Int(Small(result));
                }
                $spilled(self, other)
            }
        }

        #[inline(never)]
        fn $spilled(a: &Int, b: &Int) -> Int {
            Int::from(match (&a.0, &b.0) {
                (Small(a), Small(b)) => BigInt::from(i128::from(*a).$method(i128::from(*b))),
                (Small(a), Big(b)) => (*a).$method(b),
                (Big(a), Small(b)) => a.$method(*b),
                (Big(a), Big(b)) => a.$method(b),
            })
        }
    };
}

/// wasm has no overflow flag for products, and `checked_mul` there is a library call.
#[inline(always)]
fn small_product(a: i64, b: i64) -> Option<i64> {
    (a.unsigned_abs().leading_zeros() + b.unsigned_abs().leading_zeros() > 64).then(|| a.wrapping_mul(b))
}

arithmetic!(Add add spilled_sum i64::checked_add);
arithmetic!(Sub sub spilled_difference i64::checked_sub);
arithmetic!(Mul mul spilled_product small_product);
by_value!(Int: Add add, Sub sub, Mul mul);

macro_rules! in_place {
    ($operator:ident $method:ident $plain:ident $checked:ident) => {
        impl $operator<&Int> for Int {
            #[inline]
            fn $method(&mut self, other: &Int) {
                if let (Small(a), Small(b)) = (&mut self.0, &other.0)
                    && let Some(result) = a.$checked(*b)
                {
                    return *a = result;
                }
                match (&mut self.0, &other.0) {
                    (Small(_), _) => return *self = (&*self).$plain(other),
                    (Big(a), Small(b)) => a.$method(*b),
                    (Big(a), Big(b)) => a.$method(b),
                }
                self.shrink();
            }
        }
    };
}
in_place!(AddAssign add_assign add checked_add);
in_place!(SubAssign sub_assign sub checked_sub);

impl Neg for &Int {
    type Output = Int;
    fn neg(self) -> Int {
        self.to_i64().and_then(i64::checked_neg).map_or_else(|| -self.clone(), Int::from)
    }
}

impl Neg for Int {
    type Output = Int;
    fn neg(self) -> Int {
        match self.0 {
            Small(n) => n.checked_neg().map_or_else(|| (-BigInt::from(n)).into(), Int::from),
            Big(n) => (-n).into(),
        }
    }
}

impl Shl<u64> for &Int {
    type Output = Int;
    fn shl(self, bits: u64) -> Int {
        match &self.0 {
            Small(n) if self.bits() + bits < 64 => Int(Small(n << bits)),
            Small(n) => (BigInt::from(*n) << bits).into(),
            Big(n) => (n << bits).into(),
        }
    }
}

/// Rounds down.
impl Shr<u64> for &Int {
    type Output = Int;
    fn shr(self, bits: u64) -> Int {
        match &self.0 {
            Small(n) => Int(Small(n >> bits.min(63))),
            Big(n) => (n >> bits).into(),
        }
    }
}
