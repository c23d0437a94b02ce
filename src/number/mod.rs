//! Numbers: integers, rationals, signs, rigorous intervals and word-size prime fields.

mod ball;
mod field;
mod gcd;
mod int;
mod interval;
mod kernel;
mod random;
mod rational;
mod sign;
mod sums;

pub use ball::Ball;
pub use field::{Field, Remainders};
pub use int::{Int, product_cost};
pub use interval::Interval;
pub use kernel::relations;
pub use random::Random;
pub use rational::Rational;
pub use sign::{Sign, Signs};
pub use sums::Sums;

/// By trial division, for exponents and degrees. `None` for 0 and 1.
pub fn largest_prime_factor(mut number: u32) -> Option<u32> {
    let mut divisor = 2;
    while divisor <= number / divisor {
        if number.is_multiple_of(divisor) { number /= divisor } else { divisor += 1 }
    }
    (number > 1).then_some(number)
}

/// Derives the by-value forms of an operator from its form on references.
macro_rules! by_value {
    ($type:ty: $($operator:ident $method:ident),*) => {$(
        impl core::ops::$operator for $type {
            type Output = $type;
            fn $method(self, other: $type) -> $type {
                core::ops::$operator::$method(&self, &other)
            }
        }
        impl core::ops::$operator<&$type> for $type {
            type Output = $type;
            fn $method(self, other: &$type) -> $type {
                core::ops::$operator::$method(&self, other)
            }
        }
    )*};
}
pub(crate) use by_value;

#[cfg(test)]
mod tests;
