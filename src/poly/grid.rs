//! Evaluation and interpolation on a grid modulo a prime, which reduce dense problems in several
//! variables to many in one. Each axis is a run of consecutive points from a random start.

use super::modular;
use super::monomial::{Power, Var, exponent_of};
use super::sparse::{Poly, Terms};
use crate::number::{Field, Int, Random};
use alloc::vec::Vec;

/// Bounds the memory of a grid to some tens of megabytes.
const MAX_CELLS: u64 = 1 << 23;
const REMEMBERED_POWERS: usize = 64;

pub struct Grid {
    /// Each variable with its number of points, the slowest-changing first.
    axes: Vec<(Var, usize)>,
    starts: Vec<u32>,
    /// The variable left symbolic; it changes fastest in every table.
    main: Var,
    pub size: usize,
}

impl Grid {
    /// A grid that determines polynomials within `degrees`. `None` if tables `width` wide would be too large.
    pub fn new(main: Var, degrees: &[(Var, u64)], width: u32) -> Option<Grid> {
        let size = degrees.iter().fold(1u64, |size, axis| size.saturating_mul(axis.1 + 1));
        (size.saturating_mul(width.into()) <= MAX_CELLS).then(|| {
            let axes: Vec<(Var, usize)> = degrees.iter().map(|&(var, degree)| (var, degree as usize + 1)).collect();
            Grid { starts: vec![0; axes.len()], axes, main, size: size as usize }
        })
    }

    /// The field operations of interpolating one value at each point.
    pub fn interpolation_cost(&self) -> u64 {
        self.size as u64 * self.axes.iter().map(|axis| axis.1 as u64 / 2 + 2).sum::<u64>()
    }

    /// The field operations of [`Grid::images`].
    pub fn evaluation_cost(&self, poly: &Poly) -> u64 {
        let last = self.axes.last().map_or(0, |axis| poly.degree(axis.0));
        self.size as u64 * u64::from(poly.degree(self.main) + 1) * u64::from(last + 1)
            + poly.len() as u64 * (4 + poly.height() / 32)
    }

    pub fn shuffle(&mut self, field: Field, random: &mut Random) {
        self.starts.iter_mut().for_each(|start| *start = random.below(field.prime() / 2));
    }

    /// For each point in turn, the coefficients in the main variable of `poly` there.
    pub fn images(&self, poly: &Poly, field: Field) -> Vec<u32> {
        let width = poly.degree(self.main) as usize + 1;
        let lengths: Vec<usize> = self.axes.iter().map(|axis| poly.degree(axis.0) as usize + 1).collect();
        let mut inner = width * lengths.iter().product::<usize>();
        let mut table = vec![0; inner];
        for (monomial, n) in poly.terms() {
            let exponents = self.axes.iter().map(|axis| exponent_of(monomial, axis.0) as usize);
            let row = exponents.zip(&lengths).fold(0, |row, (exponent, length)| row * length + exponent);
            table[row * width + exponent_of(monomial, self.main) as usize] = field.reduce(n);
        }
        for ((&(_, count), &start), length) in self.axes.iter().zip(&self.starts).zip(lengths) {
            inner /= length;
            let mut values = vec![0; table.len() / length * count];
            let mut differences = vec![0; length * inner];
            for (block, out) in table.chunks(length * inner).zip(values.chunks_mut(count * inner)) {
                forward_differences(block, start, &mut differences, inner, field);
                for out in out.chunks_mut(inner) {
                    out.copy_from_slice(&differences[..inner]);
                    for at in inner..differences.len() {
                        differences[at - inner] = field.add(differences[at - inner], differences[at]);
                    }
                }
            }
            table = values;
        }
        table
    }

    /// Turns a table of values, any fixed number for each point, into coefficients (Newton's form).
    pub fn interpolate(&self, table: &mut [u32], field: Field) {
        let mut inner = table.len();
        for (&(_, count), &start) in self.axes.iter().zip(&self.starts) {
            inner /= count;
            let mut over_factorial = vec![1; count];
            over_factorial[count - 1] = field.inverse((1..count as u32).fold(1, |product, k| field.mul(product, k)));
            (1..count).rev().for_each(|k| over_factorial[k - 1] = field.mul(over_factorial[k], k as u32));
            let mut copy = vec![0; count * inner];
            for block in table.chunks_mut(count * inner) {
                for level in 1..count {
                    let before = &mut copy[..(count - level) * inner];
                    before.copy_from_slice(&block[(level - 1) * inner..(count - 1) * inner]);
                    block[level * inner..].iter_mut().zip(before).for_each(|(a, b)| *a = field.sub(*a, *b));
                }
                block.chunks_mut(inner).zip(&over_factorial).for_each(|(row, &by)| modular::scale(field, row, by));
                for level in (0..count - 1).rev() {
                    let above = &mut copy[..(count - 1 - level) * inner];
                    above.copy_from_slice(&block[(level + 1) * inner..]);
                    field.add_multiple(&mut block[level * inner..], field.neg(start + level as u32), above);
                }
            }
        }
    }

    /// The polynomial with this table of coefficients.
    pub fn polynomial(&self, table: &[Int]) -> Poly {
        let width = table.len() / self.size;
        let mut terms = Terms::default();
        for (index, n) in table.iter().enumerate().rev().filter(|entry| !entry.1.is_zero()) {
            let (start, mut rest) = (terms.powers.len(), index);
            for &(var, count) in [(self.main, width)].iter().chain(self.axes.iter().rev()) {
                if !rest.is_multiple_of(count) {
                    terms.powers.push(Power::new(var, (rest % count) as u32));
                }
                rest /= count;
            }
            terms.powers[start..].sort_unstable_by(|a, b| b.cmp(a));
            terms.end_term(n.clone());
        }
        terms.finish_unordered()
    }
}

/// The forward differences at `start` of `inner` polynomials, whose coefficients are the rows of `block`. From them,
/// additions alone give the values at the points that follow.
fn forward_differences(block: &[u32], start: u32, differences: &mut [u32], inner: usize, field: Field) {
    differences.copy_from_slice(block);
    let (length, mut factorial) = (block.len() / inner, 1);
    for level in 0..length {
        // Horner's rule divides by `x - point`, and leaves the remainder in the lowest row.
        let times = field.multiplier(start + level as u32);
        for at in ((level + 1) * inner..block.len()).rev() {
            differences[at - inner] = field.add(differences[at - inner], times(differences[at]));
        }
        modular::scale(field, &mut differences[level * inner..][..inner], factorial);
        factorial = field.mul(factorial, level as u32 + 1);
    }
}

/// The image of `poly` in `var` alone, the other variables at a point drawn from `seed`.
/// `None` if its degree drops there.
pub fn random_image(poly: &Poly, var: Var, field: Field, seed: u64) -> Option<Vec<u32>> {
    let mut image = vec![0; poly.degree(var) as usize + 1];
    let mut powers: Vec<(Power, u32)> = vec![(Power::new(0, 0), 1); REMEMBERED_POWERS];
    for (monomial, n) in poly.terms() {
        let value = monomial.iter().filter(|power| power.var() != var).fold(field.reduce(n), |value, &power| {
            let known =
                &mut powers[(power.var().wrapping_mul(21).wrapping_add(power.exponent())) as usize % REMEMBERED_POWERS];
            if known.0 != power {
                let coordinate = Random::new(seed << 32 | u64::from(power.var())).below(field.prime());
                *known = (power, field.pow(coordinate, power.exponent()));
            }
            field.mul(value, known.1)
        });
        let sum = &mut image[exponent_of(monomial, var) as usize];
        *sum = field.add(*sum, value);
    }
    (image.last() != Some(&0)).then_some(image)
}
