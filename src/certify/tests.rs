//! Certificates are found for tight inequalities, and never for their twins, which floats cannot tell from them.

use super::refute;
use crate::cad::{self, Order};
use crate::formula::Formula;
use crate::formula::random::{Generator, cases};
use crate::guess;
use crate::number::{Random, Signs};
use crate::poly::{Algebra, Poly};
use crate::syntax::from_text;

const POSITIVE: &str = "a > 0 and b > 0 and c > 0";

/// Whether certificates refute the case in which the conclusion is defined and false.
fn is_certified(hypotheses: &str, conclusion: &str) -> bool {
    let (denial, _) = from_text(&format!("{hypotheses} and {conclusion}"));
    refute(&denial.opened(denial.unused_var()).unwrap(), 4_000_000, &Algebra::unlimited()).unwrap()
}

#[test]
fn each_method_proves_a_tight_inequality_and_not_its_twin() {
    for (hypotheses, greater, lesser) in [
        (POSITIVE, "a^3 + b^3 + c^3 + 3*a*b*c", "a*b*(a + b) + b*c*(b + c) + c*a*(c + a)"),
        (POSITIVE, "a^5*b + b^5*c + c^5*a", "a*b*c*(a^2*b + b^2*c + c^2*a)"),
        ("a <= 0 and b <= 0", "-a^5 - 4*b^5 + 1", "1 - 5*a*b^4"),
        ("a < 0 and b > 0", "b^3 + 1 - a^3", "-3*a*b"),
        ("true", "a^4 + b^4 + c^4", "a*b*c*(a + b + c)"),
        ("true", "(a^2 + b^2 + c^2)^2", "3*(a^3*b + b^3*c + c^3*a)"),
        ("a >= 0 and b >= 0 and c >= 0 and a*b*c = 1", "a^2 + b^2 + c^2", "a + b + c"),
        ("a >= 0 and b >= 0 and c >= 0 and a + b + c = 3", "4", "a^2*b + b^2*c + c^2*a + a*b*c"),
        ("a > 0 and b > 0 and a^2 + b^2 <= 2", "a + b", "2*a*b"),
        ("a + b > c and b + c > a and c + a > b", "a*b*c", "(a + b - c)*(b + c - a)*(c + a - b)"),
        ("0 <= a <= 1 and 0 <= b <= 1 and 0 <= c <= 1", "1 + a*b + b*c + c*a", "a + b + c"),
        (POSITIVE, "a + b + c", "sqrt(a*b) + sqrt(b*c) + sqrt(c*a)"),
        ("true", "sqrt(a^2 + 1) + sqrt(b^2 + 4)", "sqrt((a + b)^2 + 9)"),
        ("a >= 0 and b >= 0 and c >= 0 and a + b + c = 3", "6", "sqrt(3*a + 1) + sqrt(3*b + 1) + sqrt(3*c + 1)"),
        (POSITIVE, "sqrt(a^2 + 3*b^2) + sqrt(b^2 + 3*c^2) + sqrt(c^2 + 3*a^2)", "2*(a + b + c)"),
        ("a > 0 and b > 0 and c > 0 and a + b + c = 3", "6", "cbrt(a + 7) + cbrt(b + 7) + cbrt(c + 7)"),
    ] {
        assert!(is_certified(hypotheses, &format!("{greater} < {lesser}")), "{greater} >= {lesser}");
        for twin in [format!("{greater} < (1 + 10^-20)*({lesser})"), format!("{greater} <= {lesser}")] {
            assert!(!is_certified(hypotheses, &twin), "{twin}");
        }
    }
}

/// Squares times hypotheses, sometimes less a little, and conditions in every relation.
fn random_denial(seed: u64) -> Formula {
    let (mut generator, mut random) = (Generator::new(seed, 2 + seed as u32 % 2, 2), Random::new(!seed));
    let mut relation = || [Signs::GE, Signs::GE, Signs::GT, Signs::EQ, Signs::NE, Signs::LE][random.below(6) as usize];
    let mut factors = vec![Poly::one(), Poly::var(0), Poly::var(1)];
    factors.extend((!seed.is_multiple_of(3)).then(|| generator.poly()));
    let hypotheses = factors[1..].iter().map(|factor| Formula::atom(factor.clone(), relation()));
    let hypotheses = Formula::and(hypotheses.collect::<alloc::vec::Vec<_>>());
    let sum =
        Poly::sum(factors.iter().map(|factor| Some(generator.poly()).map(|base| &base * &base * factor).unwrap()));
    let dent = if seed % 5 < 2 { generator.poly() } else { Poly::zero() };
    let signs = if seed % 7 < 2 { Signs::LE } else { Signs::LT };
    Formula::and([hypotheses, Formula::atom(sum.scale(&1_000_000_000_000_000.into()) - dent, signs)])
}

#[test]
fn a_decomposition_finds_no_point_where_there_is_a_certificate() {
    let mut confirmed = 0;
    for seed in cases(150) {
        let (denial, algebra) = (random_denial(seed), &Algebra::unlimited());
        if algebra.budget.within(4_000_000, || refute(&denial, 1_000_000, algebra)).unwrap() == Some(true) {
            let search = || cad::find_point(&denial, &Order::candidate(&denial, 0), algebra);
            let found = algebra.budget.within(10_000_000, search).unwrap();
            assert!(!matches!(found, Some(Some(_))) && guess::point(&denial, algebra).unwrap().is_none(), "{denial:?}");
            confirmed += u32::from(found.is_some());
        }
    }
    assert!(confirmed >= 30, "{confirmed}");
}
