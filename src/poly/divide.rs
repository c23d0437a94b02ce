//! Exact division, in an array or through a heap (Johnson 1974), and pseudo-division in one variable.

use super::grid::random_image;
use super::modular;
use super::monomial::{Packing, Power, Var, exponent_of, quotient};
use super::sparse::{Poly, Terms};
use crate::budget::{Budget, Result, Stop};
use crate::number::{Field, Int, Sums, product_cost};
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;

/// With fewer terms the heap is as quick, and a failing division ends soon.
const LONG_DIVISOR: usize = 16;
const SLOTS_PER_TERM: u64 = 32;

impl Poly {
    /// The quotient, if `divisor` divides this polynomial over the integers.
    pub fn divide(&self, divisor: &Poly, budget: &Budget) -> Result<Option<Poly>> {
        if self.is_zero() || divisor.is_one() {
            return Ok(Some(self.clone()));
        }
        let Some(room) = quotient(self.degrees(), divisor.degrees()).filter(|_| !divisor.is_zero()) else {
            return Ok(None);
        };
        let (last, divisor_last) = (self.term_at(self.len() - 1), divisor.term_at(divisor.len() - 1));
        if quotient(last.0, divisor_last.0).is_none() || last.1.divide(divisor_last.1).is_none() {
            return Ok(None);
        }
        budget.spend(self.weight())?;
        let Some(packing) = Packing::new(self.degrees()) else { return self.divide_term_by_term(divisor, budget) };
        let keys: Vec<u64> = divisor.terms().map(|term| packing.pack(term.0)).collect();
        if divisor.len() >= LONG_DIVISOR {
            if leaves_a_remainder_somewhere(self, divisor, budget)? {
                return Ok(None);
            }
            if let Some(quotient) = self.divide_in_array(divisor, &keys, &packing, &room, budget)? {
                return Ok(Some(quotient));
            }
        }
        let mut dividend = self.terms().map(|(monomial, n)| (packing.pack(monomial), n)).peekable();
        let mut found: Vec<(u64, Int)> = Vec::new();
        let mut heap: BinaryHeap<(u64, u32, u32)> = BinaryHeap::new();
        let mut terms = Terms::default();
        while let Some(key) = heap.peek().map(|top| top.0).max(dividend.peek().map(|term| term.0)) {
            let mut rest = dividend.next_if(|term| term.0 == key).map_or(Int::ZERO, |term| term.1.clone());
            while let Some(mut top) = heap.peek_mut().filter(|top| top.0 == key) {
                let (row, column) = (&found[top.1 as usize], top.2 as usize);
                rest -= &(&row.1 * &divisor.numbers()[column]);
                match keys.get(column + 1) {
                    Some(next) => *top = (row.0 + next, top.1, top.2 + 1),
                    None => drop(alloc::collections::binary_heap::PeekMut::pop(top)),
                }
            }
            if rest.is_zero() {
                continue;
            }
            // A quotient term within `room` keeps every later product inside the packing.
            let Some(step) = key.checked_sub(keys[0]) else { return Ok(None) };
            let start = terms.powers.len();
            terms.powers.extend(packing.unpack(step));
            let fits = terms.powers[start..].iter().all(|&power| is_within(power, &room));
            let Some(n) = rest.divide(divisor.leading_number()).filter(|_| fits) else { return Ok(None) };
            budget.spend(10 + keys.len() as u64 * (5 + product_cost(n.bits(), divisor.height())))?;
            if let Some(second) = keys.get(1) {
                heap.push((step + second, found.len() as u32, 1));
            }
            terms.end_term(n.clone());
            found.push((step, n));
        }
        Ok(Some(terms.finish()))
    }

    /// `None` proves nothing: the dividend may be too sparse, or the quotient's coefficients too long.
    fn divide_in_array(
        &self,
        divisor: &Poly,
        keys: &[u64],
        packing: &Packing,
        room: &[Power],
        budget: &Budget,
    ) -> Result<Option<Poly>> {
        let (slots, most_bits) =
            (packing.pack(self.term_at(0).0) + 1, self.height().saturating_sub(divisor.height()) + 24);
        let array = || Sums::new(slots, divisor.len(), [most_bits, divisor.height()]);
        let Some(mut taken) = (slots <= SLOTS_PER_TERM * self.len() as u64).then(array).flatten() else {
            return Ok(None);
        };
        let tail = taken.digits(&keys[1..], &divisor.numbers()[1..]);
        let mut dividend = self.terms().map(|(monomial, n)| (packing.pack(monomial), n)).peekable();
        let mut terms = Terms::default();
        for key in (0..slots).rev() {
            let rest = dividend.next_if(|term| term.0 == key).map_or(&Int::ZERO, |term| term.1) - &taken.sum(key);
            if rest.is_zero() {
                continue;
            }
            let step =
                key.checked_sub(keys[0]).filter(|&step| packing.unpack(step).all(|power| is_within(power, room)));
            let number = rest.divide(divisor.leading_number()).filter(|number| number.bits() <= most_bits);
            let Some((step, number)) = step.zip(number) else { return Ok(None) };
            budget.spend(10 + keys.len() as u64 * product_cost(number.bits(), divisor.height()) / 2)?;
            taken.add_products(&taken.digits(&[step], core::slice::from_ref(&number)), &tail);
            terms.push(packing.unpack(step), number);
        }
        Ok(Some(terms.finish()))
    }

    /// The quotient of a division that theory says is exact.
    pub fn divide_exactly(&self, divisor: &Poly, budget: &Budget) -> Result<Poly> {
        self.divide(divisor, budget)?.ok_or(Stop::Internal("a division was not exact"))
    }

    /// For monomials too wide to pack.
    fn divide_term_by_term(&self, divisor: &Poly, budget: &Budget) -> Result<Option<Poly>> {
        let (mut rest, mut terms) = (self.clone(), Terms::default());
        while !rest.is_zero() {
            budget.spend(rest.weight() + 2 * divisor.weight())?;
            let monomial = quotient(rest.term_at(0).0, divisor.term_at(0).0);
            let Some((monomial, n)) = monomial.zip(rest.leading_number().divide(divisor.leading_number())) else {
                return Ok(None);
            };
            rest = rest - divisor.times_term(&monomial, &n);
            terms.push(monomial, n);
        }
        Ok(Some(terms.finish()))
    }

    /// `(q, r)` with `lc^(m - n + 1) * self = q * divisor + r` in `var`, where `lc` is the divisor's leading
    /// coefficient and `m >= n` are the degrees.
    pub fn pseudo_divide(&self, divisor: &Poly, var: Var, budget: &Budget) -> Result<(Poly, Poly)> {
        let (mut rest, divisor) = (self.coefficients(var), divisor.coefficients(var));
        let mut quotient = eliminate_leading_terms(&mut rest, &divisor, budget)?;
        let mut power = Poly::one();
        for coefficient in quotient.iter_mut().skip(1) {
            power = power.times(&divisor[divisor.len() - 1], budget)?;
            *coefficient = coefficient.times(&power, budget)?;
        }
        Ok((Poly::from_coefficients(var, &quotient), Poly::from_coefficients(var, &rest)))
    }

    /// The remainder of [`Poly::pseudo_divide`]; the polynomial itself if its degree is the lower.
    pub fn pseudo_remainder(&self, divisor: &Poly, var: Var, budget: &Budget) -> Result<Poly> {
        if self.degree(var) < divisor.degree(var) {
            return Ok(self.clone());
        }
        budget.spend(2 * self.weight())?;
        let mut rest = self.coefficients(var);
        eliminate_leading_terms(&mut rest, &divisor.coefficients(var), budget)?;
        Ok(Poly::from_coefficients(var, &rest))
    }
}

fn is_within(power: Power, degrees: &[Power]) -> bool {
    power.exponent() <= exponent_of(degrees, power.var())
}

/// Whether the division fails on a line, modulo a prime. A failing division can run long, with ever longer numbers.
fn leaves_a_remainder_somewhere(dividend: &Poly, divisor: &Poly, budget: &Budget) -> Result<bool> {
    let (var, field) = (divisor.main_var().unwrap_or(0), Field::LARGEST);
    let work = u64::from(dividend.degree(var)) * u64::from(divisor.degree(var));
    if work > dividend.len() as u64 * divisor.len() as u64 / 4 {
        return Ok(false);
    }
    budget.spend(2 * (dividend.weight() + divisor.weight()) + work)?;
    let images = random_image(dividend, var, field, 0).zip(random_image(divisor, var, field, 0));
    Ok(images.is_some_and(|(dividend, divisor)| !modular::div_rem(field, dividend, &divisor).1.is_empty()))
}

/// Leaves the pseudo-remainder in `rest`, and returns the eliminated coefficients, lowest first.
pub(super) fn eliminate_leading_terms(rest: &mut Vec<Poly>, divisor: &[Poly], budget: &Budget) -> Result<Vec<Poly>> {
    let Some((leading, tail)) = divisor.split_last() else { return Err(Stop::Internal("division by zero")) };
    let mut eliminated = Vec::new();
    // Coefficients below the window have not been multiplied yet; they owe this power of `leading`.
    let mut owed = Poly::one();
    while let Some(top) = (rest.len() > tail.len()).then(|| rest.pop()).flatten() {
        let offset = rest.len() - tail.len();
        owed = owed.times(leading, budget)?;
        for (index, (target, source)) in rest[offset..].iter_mut().zip(tail).enumerate() {
            *target = target.times(if index == 0 { &owed } else { leading }, budget)? - top.times(source, budget)?;
        }
        if tail.is_empty()
            && let Some(next) = rest.last_mut()
        {
            *next = next.times(&owed, budget)?;
        }
        eliminated.push(top);
    }
    eliminated.reverse();
    Ok(eliminated)
}
