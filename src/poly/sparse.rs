//! Sparse polynomials over the integers in any number of variables: storage and inspection.

use super::monomial::{Power, Var, exponent_of, total_degree};
use crate::number::{Int, Sign};
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};

/// Immutable and cheap to clone. Terms are non-zero and in descending lexicographic order.
#[derive(Clone)]
pub struct Poly(Rc<Stored>);

struct Stored {
    terms: Terms,
    /// The degree in each variable that occurs, highest variable first.
    degrees: Vec<Power>,
    height: u64,
    hash: u32,
}

/// Terms being collected, already in descending order.
#[derive(Default, PartialEq)]
pub(super) struct Terms {
    pub powers: Vec<Power>,
    ends: Vec<u32>,
    coefficients: Vec<Int>,
}

impl Terms {
    pub fn with_capacity(terms: usize) -> Terms {
        Terms {
            powers: Vec::with_capacity(2 * terms),
            ends: Vec::with_capacity(terms),
            coefficients: Vec::with_capacity(terms),
        }
    }

    #[inline]
    pub fn push(&mut self, monomial: impl IntoIterator<Item = Power>, coefficient: Int) {
        if !coefficient.is_zero() {
            self.powers.extend(monomial);
            self.end_term(coefficient);
        }
    }

    /// Ends a non-zero term whose monomial has been appended to `powers`.
    #[inline(always)]
    pub fn end_term(&mut self, coefficient: Int) {
        self.ends.push(self.powers.len() as u32);
        self.coefficients.push(coefficient);
    }

    #[inline(always)]
    fn get(&self, index: usize) -> (&[Power], &Int) {
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        (&self.powers[start as usize..self.ends[index] as usize], &self.coefficients[index])
    }

    pub fn finish(self) -> Poly {
        let mut degrees: Vec<Power> = Vec::with_capacity(self.powers.len().min(4));
        let mut hash = 0u32;
        let mut mix = |word: u32| hash = (hash.rotate_left(5) ^ word).wrapping_mul(0x9e37_79b9);
        let mut next = 0;
        for &power in &self.powers {
            mix(power.var() << 12 ^ power.exponent());
            // A monomial mostly goes on with the next variable, or begins with the first.
            let is_at = |index: usize| degrees.get(index).is_some_and(|known| known.var() == power.var());
            let place = match (is_at(next), is_at(0)) {
                (true, _) => Ok(next),
                (_, true) => Ok(0),
                _ => degrees.binary_search_by(|known| power.var().cmp(&known.var())),
            };
            match place {
                Ok(index) => degrees[index] = degrees[index].max(power),
                Err(index) if index == degrees.len() => degrees.push(power),
                Err(index) => degrees.insert(index, power),
            }
            next = 1 + place.unwrap_or_else(|index| index);
        }
        let mut height = 0;
        for coefficient in &self.coefficients {
            let bits = coefficient.bits();
            height = height.max(bits);
            mix(coefficient.to_i64().map_or(bits as u32, |n| n as u32));
        }
        Poly(Rc::new(Stored { terms: self, degrees, height, hash }))
    }

    /// Finishes terms that were pushed in any order, adding those with equal monomials.
    pub fn finish_unordered(self) -> Poly {
        let count = self.ends.len();
        if (1..count).all(|index| self.get(index - 1).0 > self.get(index).0) {
            return self.finish();
        }
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by(|&a, &b| self.get(b).0.cmp(self.get(a).0));
        let mut sorted = Terms::with_capacity(count);
        for run in order.chunk_by(|&a, &b| self.get(a).0 == self.get(b).0) {
            let mut sum = self.coefficients[run[0]].clone();
            run[1..].iter().for_each(|&index| sum += &self.coefficients[index]);
            sorted.push(self.get(run[0]).0.iter().copied(), sum);
        }
        sorted.finish()
    }
}

impl Poly {
    pub fn zero() -> Poly {
        Terms::default().finish()
    }

    pub fn one() -> Poly {
        Poly::constant(Int::ONE)
    }

    pub fn constant(value: Int) -> Poly {
        Poly::term(&[], value)
    }

    pub fn var(var: Var) -> Poly {
        Poly::var_power(var, 1)
    }

    pub fn var_power(var: Var, exponent: u32) -> Poly {
        if exponent == 0 { Poly::one() } else { Poly::term(&[Power::new(var, exponent)], Int::ONE) }
    }

    /// One term, whose monomial is in normal form: highest variable first, and no exponent zero.
    pub fn term(monomial: &[Power], coefficient: Int) -> Poly {
        let mut terms = Terms::with_capacity(1);
        terms.push(monomial.iter().copied(), coefficient);
        terms.finish()
    }

    /// The sum of terms in any order. A monomial lists each variable at most once, in any order.
    pub fn from_terms(terms: impl IntoIterator<Item = (Vec<Power>, Int)>) -> Poly {
        let mut all = Terms::default();
        for (mut monomial, coefficient) in terms {
            monomial.sort_unstable_by(|a, b| b.cmp(a));
            all.push(monomial.into_iter().filter(|power| power.exponent() > 0), coefficient);
        }
        all.finish_unordered()
    }

    pub fn len(&self) -> usize {
        self.0.terms.ends.len()
    }

    /// Whether there are no terms; the same as [`Poly::is_zero`].
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn is_zero(&self) -> bool {
        self.is_empty()
    }

    pub fn is_one(&self) -> bool {
        self.is_constant() && self.leading_number().is_one()
    }

    pub fn is_constant(&self) -> bool {
        self.0.degrees.is_empty()
    }

    pub fn as_constant(&self) -> Option<Int> {
        self.is_constant().then(|| self.leading_number().clone())
    }

    #[inline]
    pub fn term_at(&self, index: usize) -> (&[Power], &Int) {
        self.0.terms.get(index)
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&[Power], &Int)> + ExactSizeIterator + Clone {
        (0..self.len()).map(
            #[inline(always)]
            |index| self.0.terms.get(index),
        )
    }

    pub fn numbers(&self) -> &[Int] {
        &self.0.terms.coefficients
    }

    /// The coefficient of the leading term; zero for the zero polynomial.
    pub fn leading_number(&self) -> &Int {
        self.numbers().first().unwrap_or(const { &Int::ZERO })
    }

    pub fn leading_sign(&self) -> Sign {
        self.leading_number().sign()
    }

    pub fn constant_term(&self) -> Int {
        self.terms().next_back().filter(|term| term.0.is_empty()).map_or(Int::ZERO, |term| term.1.clone())
    }

    /// The variables that occur, in ascending order.
    pub fn vars(&self) -> impl DoubleEndedIterator<Item = Var> + ExactSizeIterator + Clone {
        self.0.degrees.iter().rev().map(|power| power.var())
    }

    /// The variables that occur in any of `polys`, in ascending order.
    pub fn vars_of(polys: &[Poly]) -> Vec<Var> {
        let mut vars: Vec<Var> = polys.iter().flat_map(Poly::vars).collect();
        vars.sort_unstable();
        vars.dedup();
        vars
    }

    pub fn main_var(&self) -> Option<Var> {
        self.0.degrees.first().map(|power| power.var())
    }

    pub fn contains(&self, var: Var) -> bool {
        self.degree(var) > 0
    }

    /// The degree in `var`; zero for the zero polynomial too.
    pub fn degree(&self, var: Var) -> u32 {
        exponent_of(&self.0.degrees, var)
    }

    /// The degree in each variable, as a monomial.
    pub fn degrees(&self) -> &[Power] {
        &self.0.degrees
    }

    pub fn total_degree(&self) -> u32 {
        if self.len() == 1 || self.degrees().len() <= 1 {
            return total_degree(self.degrees());
        }
        self.terms().map(|(monomial, _)| total_degree(monomial)).max().unwrap_or(0)
    }

    /// The bits of the largest coefficient.
    pub fn height(&self) -> u64 {
        self.0.height
    }

    /// The work of one pass over the terms.
    pub fn weight(&self) -> u64 {
        30 + self.len() as u64 * if self.height() < 64 { 6 } else { 16 + self.height() / 128 }
    }
}

impl PartialEq for Poly {
    fn eq(&self, other: &Poly) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || self.0.hash == other.0.hash && self.0.terms == other.0.terms
    }
}

impl Eq for Poly {}

impl Hash for Poly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u32(self.0.hash);
    }
}

/// By main variable and its degree first, so simpler polynomials come earlier.
impl Ord for Poly {
    fn cmp(&self, other: &Poly) -> Ordering {
        if Rc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        (self.degrees(), self.len()).cmp(&(other.degrees(), other.len())).then_with(|| self.terms().cmp(other.terms()))
    }
}

impl PartialOrd for Poly {
    fn partial_cmp(&self, other: &Poly) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, (monomial, coefficient)) in self.terms().enumerate() {
            write!(out, "{}{coefficient}", if index > 0 && !coefficient.is_negative() { "+" } else { "" })?;
            monomial.iter().try_for_each(|power| write!(out, "*v{}^{}", power.var(), power.exponent()))?;
        }
        if self.is_zero() { out.write_str("0") } else { Ok(()) }
    }
}
