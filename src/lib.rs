//! Exact real quantifier elimination. `docs/architecture.md` maps the modules.
#![no_std]
#![forbid(unsafe_code)]

#[macro_use]
extern crate alloc;
#[cfg(test)]
extern crate std;

pub mod arrange;
pub mod budget;

pub mod algebraic;
pub mod constants;
pub mod critical;
pub mod formula;
pub mod groebner;
pub mod number;
pub mod numeric;
pub mod poly;

pub mod cad;
pub mod certify;
pub mod cover;
pub mod guess;
pub mod linear;
pub mod prove;
pub mod qe;
pub mod query;
pub mod region;
pub mod simplify;
pub mod solve;
pub mod syntax;
pub mod terms;

pub mod api;

/// A hash map with a fixed seed. Its order differs between word sizes, so results never depend on it.
pub type Map<K, V> = hashbrown::HashMap<K, V, rustc_hash::FxBuildHasher>;
/// A hash set with a fixed seed; see [`Map`].
pub type Set<K> = hashbrown::HashSet<K, rustc_hash::FxBuildHasher>;
