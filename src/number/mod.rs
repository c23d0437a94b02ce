//! Numbers: integers, rationals, signs, rigorous intervals and word-size prime fields.

mod sign;

pub use sign::{Sign, Signs};
