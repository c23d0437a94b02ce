//! Root isolation by Descartes' rule in the Bernstein basis, on enclosures of the coefficients (Eigenwillig
//! and others 2005). It succeeds only when every real root is simple and the enclosures are tight enough.

use crate::budget::{Budget, Result};
use crate::number::{Ball, Int, Interval, Sign};
use alloc::vec::Vec;

/// Holds one simple root between `low / 2^scale` and `high / 2^scale`.
pub(super) struct Bracket {
    pub low: Int,
    pub high: Int,
    pub scale: u64,
    pub sign_at_high: Sign,
}

/// The real roots in ascending order, given that the first and last coefficients are not zero. The work is in
/// floats if `precision` is `None`. Subdivision points are multiples of `unit / 512`; the caller varies that
/// odd number, so that no root is hit twice.
pub(super) fn isolate(
    coefficients: &[Ball],
    precision: Option<u64>,
    unit: i64,
    budget: &Budget,
) -> Result<Option<Vec<Bracket>>> {
    let mirrored = coefficients.iter().enumerate().map(|(k, ball)| ball.scaled(&Int::from(1 - 2 * (k as i64 & 1))));
    let Some(negative) = positive_roots(&mirrored.collect::<Vec<_>>(), precision, unit, budget)? else {
        return Ok(None);
    };
    let Some(positive) = positive_roots(coefficients, precision, unit, budget)? else { return Ok(None) };
    let mirror = |b: Bracket| Bracket { low: -b.high, high: -b.low, scale: b.scale, sign_at_high: -b.sign_at_high };
    Ok(Some(negative.into_iter().rev().map(mirror).chain(positive).collect()))
}

fn positive_roots(
    coefficients: &[Ball],
    precision: Option<u64>,
    unit: i64,
    budget: &Budget,
) -> Result<Option<Vec<Bracket>>> {
    let n = coefficients.len() - 1;
    budget.spend(100 + 50 * n as u64)?;
    let (Some(leading), Some(_)) = (coefficients[n].sign(), coefficients[0].sign()) else { return Ok(None) };
    // Kioustelidis: positive roots are below 2 max |a_k / a_n|^(1/(n-k)), over the a_k of the opposite sign.
    let leading_bits = (coefficients[n].middle.abs() - &coefficients[n].radius).bits() as i64 - 1;
    let opposing =
        (0..n).filter(|&k| coefficients[k].sign() != Some(leading) && !coefficients[k].magnitude().is_zero());
    let ratio_bits = |k: usize| -(leading_bits - coefficients[k].magnitude().bits() as i64).div_euclid((n - k) as i64);
    let Some(bound) = opposing.map(|k| ratio_bits(k) + 1).max() else { return Ok(Some(Vec::new())) };
    let size = |k: usize| coefficients[k].magnitude().bits() as i64 + bound * k as i64;
    let largest = (0..=n).filter(|&k| !coefficients[k].magnitude().is_zero()).map(size).max().unwrap_or(0);
    let cells = match precision {
        None => {
            let mut factor = Interval::exact(1.0);
            let scaled = coefficients.iter().enumerate().map(|(k, ball)| {
                let value = ball.to_interval(bound * k as i64 - largest + 500) * factor;
                let step = Interval::exact((unit * (k as i64 + 1)) as f64);
                factor = factor * step * Interval::exact(512.0 * (n - k) as f64).reciprocal();
                value
            });
            subdivide(scaled.collect(), 2, budget)?
        }
        Some(precision) => {
            let lift = precision as i64 + n as i64 - size(0).min(size(n));
            let step_cost = 30 + (largest + lift) as u64 / 48;
            budget.spend(step_cost * (n as u64 + 4).pow(2))?;
            let (mut power, mut binomial) = (Int::ONE, Int::ONE);
            let scaled = coefficients.iter().zip(0i64..).map(|(ball, k)| {
                let value = ball.scaled(&power).shifted((bound - 9) * k + lift).divided(&binomial);
                power = &power * &unit.into();
                binomial = (&binomial * &(n as i64 - k).into()).div_floor(&(k + 1).into());
                value
            });
            subdivide(scaled.collect(), step_cost, budget)?
        }
    };
    let bracket = |cell: Cell| {
        let exponent = bound - 9 - cell.depth;
        let end = |index: Int| (index * Int::from(unit)).shifted(exponent.max(0));
        let (low, high) = (end(cell.index.clone()), end(cell.index + Int::ONE));
        Bracket { low, high, scale: (-exponent).max(0) as u64, sign_at_high: cell.sign_at_high }
    };
    Ok(cells.map(|cells| cells.into_iter().map(bracket).collect()))
}

trait Enclosure: Clone {
    fn known_sign(&self) -> Option<Sign>;
    fn accumulate(&mut self, other: &Self);
    fn average(&mut self, other: &Self);
}

impl Enclosure for Interval {
    fn known_sign(&self) -> Option<Sign> {
        self.sign()
    }
    fn accumulate(&mut self, other: &Self) {
        *self = *self + *other;
    }
    fn average(&mut self, other: &Self) {
        *self = self.mean(*other);
    }
}

impl Enclosure for Ball {
    fn known_sign(&self) -> Option<Sign> {
        self.sign()
    }
    fn accumulate(&mut self, other: &Self) {
        *self += other;
    }
    fn average(&mut self, other: &Self) {
        *self += other;
        self.halve();
    }
}

/// The part of the unit interval from `index / 2^depth` to the next such point.
struct Cell {
    index: Int,
    depth: i64,
    sign_at_high: Sign,
}

/// Isolates the roots in the unit interval, given each coefficient `a_k` over `binomial(n, k)`.
fn subdivide<E: Enclosure>(mut bernstein: Vec<E>, step_cost: u64, budget: &Budget) -> Result<Option<Vec<Cell>>> {
    let n = bernstein.len() - 1;
    let pass_cost = 30 + step_cost * (n * (n + 3) / 2) as u64;
    budget.spend(pass_cost)?;
    for level in 1..=n {
        for k in (level..=n).rev() {
            let (before, after) = bernstein.split_at_mut(k);
            after[0].accumulate(&before[k - 1]);
        }
    }
    let (mut open, mut cells) = (vec![(bernstein, Int::ZERO, 0)], Vec::new());
    while let Some((mut right, index, depth)) = open.pop() {
        let (Some(first), Some(last)) = (right[0].known_sign(), right[n].known_sign()) else { return Ok(None) };
        let prefix = right.iter().take_while(|value| value.known_sign() == Some(first)).count();
        let suffix = right.iter().rev().take_while(|value| value.known_sign() == Some(last)).count();
        if prefix > n {
            continue;
        }
        // One coefficient in doubt between the two runs cannot change the count of one sign variation.
        if first != last && prefix + suffix >= n {
            cells.push(Cell { index, depth, sign_at_high: last });
            continue;
        }
        budget.spend(pass_cost)?;
        let mut left = Vec::with_capacity(n + 1);
        for remaining in (0..=n).rev() {
            left.push(right[0].clone());
            for k in 0..remaining {
                let (before, after) = right.split_at_mut(k + 1);
                before[k].average(&after[0]);
            }
        }
        open.push((right, (&index << 1) + Int::ONE, depth + 1));
        open.push((left, &index << 1, depth + 1));
    }
    Ok(Some(cells))
}
