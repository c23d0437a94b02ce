//! Sign tables: short formulas for "some real solution makes every inequality true", in the signs of the
//! coefficients of characteristic polynomials (Iwane, Fukasaku, Sato). `docs/cgs.md` has the definition.
//!
//! With `k` standard monomials and `l` inequalities, column `e * k + j - 1` is the coefficient of `x^(k - j)` for
//! the Hermite matrix of the product of the inequalities whose bits are set in `e`.

mod classes;
mod generate;
mod stored;
#[cfg(test)]
mod tests;

pub use classes::Table;
pub use stored::{SHAPES, stored, write};
