//! Reading the rank and signature of symmetric matrices from signs, and counting real points from those.

use alloc::vec::Vec;

use crate::number::Sign;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Inertia {
    pub rank: usize,
    pub signature: i32,
}

impl Inertia {
    /// From the coefficients of the characteristic polynomial after the leading one. Descartes' rule is exact when
    /// all roots are real; `None` if these signs would force a complex root.
    pub fn by_descartes(coefficients: &[Sign]) -> Option<Inertia> {
        let mut inertia = Inertia { rank: 0, signature: 0 };
        for (gap, product) in steps(coefficients) {
            inertia.rank += gap;
            match (gap, product) {
                (1, _) => inertia.signature -= product,
                (2, -1) => {}
                _ => return None,
            }
        }
        Some(inertia)
    }

    /// From the leading principal minors of a Hankel matrix whose rank is the order of the last non-zero one, by
    /// Frobenius' rule (Basu, Pollack, Roy, "Algorithms in Real Algebraic Geometry", chapter 9). `None` if no Hankel
    /// matrix has these signs.
    pub fn by_frobenius(minors: &[Sign]) -> Option<Inertia> {
        let mut inertia = Inertia { rank: 0, signature: 0 };
        for (gap, product) in steps(minors) {
            inertia.rank += gap;
            // The minors differ by the factor of an anti-triangular block: (-1)^(gap (gap - 1) / 2) * corner^gap.
            let corner_power = if gap % 4 < 2 { product } else { -product };
            match gap % 2 {
                1 => inertia.signature += corner_power,
                _ if corner_power < 0 => return None,
                _ => {}
            }
        }
        Some(inertia)
    }
}

/// For each non-zero sign: its distance from the one before, and their product. A positive sign stands in front.
fn steps(signs: &[Sign]) -> impl Iterator<Item = (usize, i32)> {
    let non_zero = (1..).zip(signs.iter().copied()).filter(|entry| entry.1 != Sign::Zero);
    non_zero.scan((0, Sign::Positive), |last, entry| {
        let before = core::mem::replace(last, entry);
        Some((entry.0 - before.0, (entry.1 * before.1) as i32))
    })
}

/// The Walsh-Hadamard transform. It takes the numbers of real points with each sign vector to the signatures, and
/// back again up to the factor `2^l`.
pub fn transformed(mut values: Vec<i32>) -> Vec<i32> {
    for bit in (0..values.len().ilog2()).map(|shift| 1 << shift) {
        for low in (0..values.len()).filter(|index| index & bit == 0) {
            (values[low], values[low | bit]) = (values[low] + values[low | bit], values[low] - values[low | bit]);
        }
    }
    values
}

/// Whether some real point makes all inequalities true, given the `2^l` Hermite matrices of their products, none of
/// which vanishes at a complex point. `None` if the matrices cannot occur together.
pub fn verdict(matrices: &[Inertia]) -> Option<bool> {
    let counts = transformed(matrices.iter().map(|matrix| matrix.signature).collect());
    let possible = matrices.iter().all(|matrix| matrix.rank == matrices[0].rank)
        && counts.iter().all(|&count| count >= 0 && count % matrices.len() as i32 == 0);
    possible.then_some(counts[0] > 0)
}
