//! Rational numbers in lowest terms.

use super::{Int, Sign, by_value};
use core::cmp::Ordering;
use core::fmt;
use core::ops::{Add, Div, Mul, Neg, Sub};

/// Invariant: the denominator is positive and prime to the numerator.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numer: Int,
    denom: Int,
}

impl Rational {
    pub const ZERO: Rational = Rational { numer: Int::ZERO, denom: Int::ONE };
    pub const ONE: Rational = Rational { numer: Int::ONE, denom: Int::ONE };

    /// # Panics
    /// If `denom` is zero.
    pub fn new(numer: Int, denom: Int) -> Rational {
        assert!(!denom.is_zero(), "division by zero");
        if denom.is_one() {
            return Rational { numer, denom };
        }
        let common = if denom.is_negative() { -numer.gcd(&denom) } else { numer.gcd(&denom) };
        Rational { numer: numer.div_floor(&common), denom: denom.div_floor(&common) }
    }

    /// `mantissa * 2^exponent`.
    pub fn dyadic(mantissa: &Int, exponent: i64) -> Rational {
        // Only twos can cancel, and the last word nearly always shows how many. That spares a gcd.
        let twos = mantissa.residue(1 << 30).trailing_zeros();
        if twos >= 30 {
            return Rational::new(mantissa.shifted(exponent.max(0)), Int::ONE.shifted((-exponent).max(0)));
        }
        let shift = exponent.max(-i64::from(twos));
        Rational { numer: mantissa.shifted(shift), denom: Int::ONE.shifted(shift - exponent) }
    }

    /// The exact value of a finite float.
    pub fn from_f64(value: f64) -> Option<Rational> {
        let (fraction, exponent) = libm::frexp(value);
        value
            .is_finite()
            .then(|| Rational::dyadic(&Int::from(libm::ldexp(fraction, 53) as i64), i64::from(exponent) - 53))
    }

    pub fn numer(&self) -> &Int {
        &self.numer
    }

    pub fn denom(&self) -> &Int {
        &self.denom
    }

    pub fn sign(&self) -> Sign {
        self.numer.sign()
    }

    pub fn is_zero(&self) -> bool {
        self.numer.is_zero()
    }

    pub fn is_integer(&self) -> bool {
        self.denom.is_one()
    }

    pub fn abs(&self) -> Rational {
        Rational { numer: self.numer.abs(), denom: self.denom.clone() }
    }

    pub fn pow(&self, exponent: u32) -> Rational {
        Rational { numer: self.numer.pow(exponent), denom: self.denom.pow(exponent) }
    }

    pub fn floor(&self) -> Int {
        self.numer.div_floor(&self.denom)
    }

    pub fn ceil(&self) -> Int {
        -(-self).floor()
    }

    /// The bits of the numerator and the denominator together.
    pub fn bits(&self) -> u64 {
        self.numer.bits() + self.denom.bits()
    }

    /// The nearest float or one of its neighbours.
    pub fn to_f64(&self) -> f64 {
        if self.numer.bits() <= 53 && self.denom.bits() <= 53 {
            return self.numer.to_f64() / self.denom.to_f64();
        }
        let scale = 70 + self.denom.bits() as i64 - self.numer.bits() as i64;
        self.numer.shifted(scale).div_floor(&self.denom).to_scaled_f64(-scale)
    }

    /// The rational of least denominator, then least magnitude, strictly between `low` and `high`, where
    /// `None` is infinite and `low < high`. It is their common ancestor in the Stern-Brocot tree.
    pub fn simplest_between(low: Option<&Rational>, high: Option<&Rational>) -> Rational {
        let Some(low) = low.filter(|low| low.sign() != Sign::Negative) else {
            return match high.filter(|high| high.sign() != Sign::Positive) {
                Some(high) => -&Self::simplest_between(Some(&-high), low.map(|low| -low).as_ref()),
                None => Rational::ZERO,
            };
        };
        let mut low = (low.numer.clone(), low.denom.clone());
        let mut high = high.map_or((Int::ONE, Int::ZERO), |high| (high.numer.clone(), high.denom.clone()));
        let (mut convergent, mut previous) = ((Int::ONE, Int::ZERO), (Int::ZERO, Int::ONE));
        loop {
            let (whole, rest) = low.0.div_mod(&low.1);
            let next = &whole + &Int::ONE;
            let fits = &next * &high.1 < high.0;
            let term = if fits { &next } else { &whole };
            let extended = (term * &convergent.0 + &previous.0, term * &convergent.1 + &previous.1);
            if fits {
                return Rational { numer: extended.0, denom: extended.1 };
            }
            previous = core::mem::replace(&mut convergent, extended);
            (low, high) = ((high.1.clone(), high.0 - &whole * &high.1), (low.1, rest));
        }
    }
}

impl From<Int> for Rational {
    fn from(numer: Int) -> Self {
        Rational { numer, denom: Int::ONE }
    }
}

impl From<i64> for Rational {
    fn from(n: i64) -> Self {
        Int::from(n).into()
    }
}

impl Add for &Rational {
    type Output = Rational;
    fn add(self, other: &Rational) -> Rational {
        if self.is_integer() && other.is_integer() {
            return (&self.numer + &other.numer).into();
        }
        Rational::new(&self.numer * &other.denom + &other.numer * &self.denom, &self.denom * &other.denom)
    }
}

impl Sub for &Rational {
    type Output = Rational;
    fn sub(self, other: &Rational) -> Rational {
        if self.is_integer() && other.is_integer() {
            return (&self.numer - &other.numer).into();
        }
        Rational::new(&self.numer * &other.denom - &other.numer * &self.denom, &self.denom * &other.denom)
    }
}

impl Mul for &Rational {
    type Output = Rational;
    fn mul(self, other: &Rational) -> Rational {
        Rational::new(&self.numer * &other.numer, &self.denom * &other.denom)
    }
}

impl Div for &Rational {
    type Output = Rational;
    fn div(self, other: &Rational) -> Rational {
        Rational::new(&self.numer * &other.denom, &self.denom * &other.numer)
    }
}

by_value!(Rational: Add add, Sub sub, Mul mul, Div div);

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational { numer: -&self.numer, denom: self.denom.clone() }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Rational) -> Ordering {
        if self.is_integer() && other.is_integer() {
            return self.numer.cmp(&other.numer);
        }
        (&self.numer * &other.denom).cmp(&(&other.numer * &self.denom))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Rational) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_integer() { write!(out, "{}", self.numer) } else { write!(out, "{}/{}", self.numer, self.denom) }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
