//! Hermite's quadratic forms `(a, b) -> trace(h a b)`. The rank counts the distinct complex solutions with `h != 0`,
//! and the signature is the sum of the signs of `h` at the real ones (Pedersen, Roy, Szpirglas 1993).

use alloc::vec::Vec;

use super::fraction::Fraction;
use super::{Element, Quotient};
use crate::budget::Result;
use crate::poly::Poly;

/// The map `a -> trace(h a)` for some `h`, by its values on the standard monomials.
#[derive(Clone)]
pub struct TraceForm(Vec<Fraction>);

/// Polynomials in the parameters whose signs tell the rank and signature of a Hermite matrix.
pub struct Spectrum {
    /// With the signs of the coefficients, after the leading one, of a congruent matrix's characteristic polynomial.
    pub coefficients: Vec<Poly>,
    /// With the signs of the leading principal minors, if the matrix is a Hankel matrix. They are much smaller.
    pub minors: Option<Vec<Poly>>,
}

impl Quotient<'_> {
    /// The form for `h = 1`.
    pub fn trace_form(&mut self) -> Result<TraceForm> {
        let (one, mut traces) = (self.fractions.integer(1), Vec::new());
        for i in 0..self.dimension() {
            let rows = (0..self.dimension()).map(|j| self.standard_product(i, j)).collect::<Result<Vec<_>>>()?;
            traces.push(self.fractions.dot(&mut rows.iter().enumerate().map(|(j, row)| (&row.0[j], &one)))?);
        }
        Ok(TraceForm(traces))
    }

    /// Each form with its `h` multiplied by `factor`.
    pub fn weighted(&mut self, forms: &[TraceForm], factor: &Element) -> Result<Vec<TraceForm>> {
        let rows = self.multiplication(factor)?;
        let values = |form: &TraceForm| -> Result<Vec<Fraction>> {
            rows.iter().map(|row| self.fractions.dot(&mut row.iter().zip(&form.0))).collect()
        };
        forms.iter().map(|form| values(form).map(TraceForm)).collect()
    }

    pub fn spectrum(&mut self, form: &TraceForm) -> Result<Spectrum> {
        let order = self.dimension();
        let mut matrix: Vec<Vec<Fraction>> = Vec::new();
        for i in 0..order {
            let mut row: Vec<Fraction> = matrix.iter().map(|earlier| earlier[i].clone()).collect();
            for j in i..order {
                let product = self.standard_product(i, j)?;
                row.push(self.fractions.dot(&mut product.0.iter().zip(&form.0))?);
            }
            matrix.push(row);
        }
        balance(&mut matrix);
        let leading = self.characteristic(&matrix)?;
        let sign_poly = |fraction| self.fractions.sign_poly(fraction);
        let coefficients = leading[order][1..].iter().map(sign_poly).collect::<Result<_>>()?;
        let minor = |size: usize| {
            sign_poly(&leading[size][size]).map(|poly| if size.is_multiple_of(2) { poly } else { -&poly })
        };
        let powers_of_one_unknown = self.standard[order - 1].iter().any(|&exponent| exponent as usize == order - 1);
        let minors = powers_of_one_unknown.then(|| (1..=order).map(minor).collect()).transpose()?;
        Ok(Spectrum { coefficients, minors })
    }
}

/// Scales rows and columns alike by powers of the leading factors, so that the diagonal has none to speak of.
/// The inertia stays, and the sums in the characteristic polynomial need smaller common denominators.
fn balance(matrix: &mut [Vec<Fraction>]) {
    for index in 0..matrix.len() {
        let halves: Vec<i32> = matrix[index][index].powers.iter().map(|power| power.div_euclid(2)).collect();
        for other in 0..matrix.len() {
            for (row, column) in [(index, other), (other, index)] {
                matrix[row][column].powers.iter_mut().zip(&halves).for_each(|(power, half)| *power -= half);
            }
        }
    }
}
