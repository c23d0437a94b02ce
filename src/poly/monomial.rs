//! Monomials: slices of [`Power`] with the highest variable first. Comparing two such slices is
//! exactly the lexicographic monomial order, whatever variables each of them uses.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// A variable. A higher number is more main; names live outside the polynomials.
pub type Var = u32;

/// A variable and its exponent, packed in one word.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct Power(u64);

impl Power {
    #[inline]
    pub fn new(var: Var, exponent: u32) -> Power {
        Power(u64::from(var) << 32 | u64::from(exponent))
    }

    #[inline]
    pub fn var(self) -> Var {
        (self.0 >> 32) as Var
    }

    #[inline]
    pub fn exponent(self) -> u32 {
        self.0 as u32
    }
}

#[inline]
pub fn exponent_of(monomial: &[Power], var: Var) -> u32 {
    monomial.iter().find(|power| power.var() == var).map_or(0, |power| power.exponent())
}

pub fn total_degree(monomial: &[Power]) -> u32 {
    monomial.iter().fold(0, |sum, power| sum.saturating_add(power.exponent()))
}

/// Appends `a * b` to `out`.
pub(super) fn push_product(out: &mut Vec<Power>, mut a: &[Power], mut b: &[Power]) {
    while let (Some(&x), Some(&y)) = (a.first(), b.first()) {
        let order = x.var().cmp(&y.var());
        out.push(match order {
            Ordering::Equal => Power::new(x.var(), x.exponent().strict_add(y.exponent())),
            _ => x.max(y),
        });
        a = &a[usize::from(order.is_ge())..];
        b = &b[usize::from(order.is_le())..];
    }
    out.extend_from_slice(a);
    out.extend_from_slice(b);
}

/// `a / b`, if `b` divides `a`.
pub(super) fn quotient(a: &[Power], b: &[Power]) -> Option<Vec<Power>> {
    let divides = b.iter().all(|power| exponent_of(a, power.var()) >= power.exponent());
    let lowered =
        a.iter().map(|power| Power::new(power.var(), power.exponent().wrapping_sub(exponent_of(b, power.var()))));
    divides.then(|| lowered.filter(|power| power.exponent() > 0).collect())
}

/// A mixed-radix packing of the monomials within given degrees into one word. It keeps their order,
/// and turns products into sums.
pub(super) struct Packing {
    /// Each variable with its stride, highest first.
    fields: Vec<(Var, u64)>,
}

impl Packing {
    /// `None` if the monomials dividing `degrees` are too many for a word, so that packing never wraps.
    pub fn new(degrees: &[Power]) -> Option<Packing> {
        let mut size = 1u64;
        let mut fields = Vec::with_capacity(degrees.len());
        for power in degrees.iter().rev() {
            let count = u64::from(power.exponent()) + 1;
            fields.push((power.var(), size));
            size = size.checked_mul(count).filter(|&size| size < 1 << 62)?;
        }
        fields.reverse();
        Some(Packing { fields })
    }

    #[inline]
    pub fn pack(&self, monomial: &[Power]) -> u64 {
        let mut fields = self.fields.iter();
        let mut stride = |var: Var| fields.find(|field| field.0 == var).map_or(0, |field| field.1);
        monomial.iter().map(|power| stride(power.var()) * u64::from(power.exponent())).sum()
    }

    #[inline]
    pub fn unpack(&self, mut key: u64) -> impl Iterator<Item = Power> {
        self.fields.iter().filter_map(move |&(var, stride)| {
            if key < stride {
                return None;
            }
            let exponent = key / stride;
            key -= exponent * stride;
            Some(Power::new(var, exponent as u32))
        })
    }
}
