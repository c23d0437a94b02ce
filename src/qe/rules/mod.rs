//! One file or folder for each method. A rule imports `rule` and the shared mathematics, never the solver or another
//! rule, and has a row in `strategy.rs`.

pub mod best_constant;
pub mod cases;
pub mod certificate;
pub mod cgs;
pub mod clause_learning;
pub mod coefficients;
pub mod common_roots;
pub mod conic;
pub mod convex_maximum;
pub mod critical_points;
pub mod decomposition;
pub mod equation_roots;
pub mod example;
pub mod hand_over;
pub mod independent_parts;
pub mod linear_equation;
pub mod local_search;
pub mod loose_variable;
pub mod open_set;
pub mod polyhedron;
pub mod power;
pub mod root_counting;
pub mod rotation;
pub mod scaling;
pub mod separable;
pub mod shift;
pub mod simplex;
pub mod stability;
pub mod test_points;
