//! The combinations of some vector fields along which all polynomials are invariant.

use crate::budget::{Budget, Result};
use crate::number::Int;
use crate::poly::Poly;
use alloc::vec::Vec;

/// A basis of the weights `k` with `sum_i k_i * action(i, f) = 0` for every `f` in `polys`. The space shrinks with
/// each polynomial, so a formula without symmetry is dismissed after its first few.
pub fn invariant_combinations(
    fields: usize,
    polys: &[Poly],
    action: &dyn Fn(usize, &Poly) -> Poly,
    budget: &Budget,
) -> Result<Vec<Vec<Int>>> {
    let mut basis: Vec<Vec<Int>> =
        (0..fields).map(|i| (0..fields).map(|j| i64::from(i == j).into()).collect()).collect();
    for poly in polys {
        let mut images: Vec<Option<Poly>> = vec![None; fields];
        let mut pivots: Vec<(Poly, Vec<Int>)> = Vec::new();
        for mut weights in core::mem::take(&mut basis) {
            let used = weights.iter().enumerate().filter(|weight| !weight.1.is_zero());
            budget.spend(fields as u64 + 4 * poly.weight() * used.clone().count() as u64)?;
            let mut image =
                Poly::sum(used.map(|(i, weight)| images[i].get_or_insert_with(|| action(i, poly)).scale(weight)));
            while let Some((pivot, by)) =
                pivots.iter().find(|pivot| !image.is_zero() && pivot.0.term_at(0).0 == image.term_at(0).0)
            {
                budget.spend(10 * fields as u64 + 3 * (pivot.weight() + image.weight()))?;
                let (a, b) = (pivot.leading_number(), image.leading_number().clone());
                weights = weights.iter().zip(by).map(|(own, other)| own * a - other * &b).collect();
                let content = Int::gcd_of(weights.iter());
                weights.iter_mut().for_each(|weight| *weight = weight.div_floor(&content));
                image = (image.scale(a) - pivot.scale(&b)).unscale(&content);
            }
            if image.is_zero() { basis.push(weights) } else { pivots.push((image, weights)) }
        }
    }
    Ok(basis)
}
