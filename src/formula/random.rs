//! Random formulas for property tests, biased towards degenerate ones, and checks that do not share the
//! eliminators' code.

use super::{Formula, Quantifier};
use crate::algebraic::{Fiber, Point};
use crate::number::{Random, Rational, Signs};
use crate::poly::{Algebra, Poly, Power, Var};
use alloc::vec::Vec;

pub struct Generator {
    pub random: Random,
    pub vars: u32,
    pub degree: u32,
    /// Reusing polynomials makes roots collide.
    used: Vec<Poly>,
}

impl Generator {
    pub fn new(seed: u64, vars: u32, degree: u32) -> Generator {
        Generator { random: Random::new(seed), vars, degree, used: Vec::new() }
    }

    fn sparse(&mut self, degree: u32) -> Poly {
        Poly::sum((0..2 + self.random.below(2)).map(|_| {
            let factors = (0..self.random.below(degree + 1)).map(|_| Poly::var(self.random.below(self.vars)));
            let monomial = factors.fold(Poly::one(), |product, factor| product * factor);
            monomial.scale(&[1, -1, 1, -1, 2, -2, 3][self.random.below(7) as usize].into())
        }))
    }

    pub fn poly(&mut self) -> Poly {
        let last = [Power::new(self.vars - 1, 1)];
        let poly = match self.random.below(10) {
            0 => self.sparse(1) * self.sparse(1),
            // A repeated root, exact or just missed.
            1 => Some(self.sparse(1)).map(|root| &root * &root - Poly::constant(self.random.within(1).into())).unwrap(),
            // A leading coefficient that vanishes, and with it often the whole polynomial.
            2 | 3 => self.sparse(1).times_term(&last, &1.into()) + self.sparse(1),
            4 | 5 if !self.used.is_empty() => {
                self.used[self.random.below(self.used.len() as u32) as usize].clone()
                    + Poly::constant(self.random.within(1).into())
            }
            6 => self.sparse(1),
            _ => self.sparse(self.degree),
        };
        self.used.push(poly.clone());
        poly
    }

    pub fn formula(&mut self, atoms: u32) -> Formula {
        self.formula_over(atoms, &mut Generator::poly)
    }

    pub fn formula_over(&mut self, atoms: u32, poly: &mut dyn FnMut(&mut Generator) -> Poly) -> Formula {
        if atoms == 1 {
            return Formula::atom(poly(self), Signs::RELATIONS[self.random.below(7) as usize % 6]);
        }
        let (left, conjunction) = (1 + self.random.below(atoms - 1), self.random.below(3) > 0);
        Formula::join(conjunction, [self.formula_over(left, poly), self.formula_over(atoms - left, poly)])
    }

    /// `body` under a quantifier that leaves it something to decide.
    pub fn bind(&mut self, var: Var, body: Formula) -> Formula {
        let is_universal = self.random.below(3) == 0;
        Formula::exists([var], body).negate_if(is_universal)
    }
}

/// The truth at a point of the free variables, by trying every root and every gap between roots.
/// Quantifiers must not be nested, and must bind one variable above the point's.
pub fn truth_by_roots(formula: &Formula, point: &Point, algebra: &Algebra) -> bool {
    match formula {
        Formula::Quantified(quantifier, vars, body) => {
            let mut samples = line(&body.polys(), point, vars[0], algebra).into_iter();
            let holds = |sample: Point| body.holds_at_point(&sample, algebra).unwrap();
            if *quantifier == Quantifier::Exists { samples.any(holds) } else { samples.all(holds) }
        }
        Formula::And(parts) => parts.iter().all(|part| truth_by_roots(part, point, algebra)),
        Formula::Or(parts) => parts.iter().any(|part| truth_by_roots(part, point, algebra)),
        _ => formula.holds_at_point(point, algebra).unwrap(),
    }
}

fn line(polys: &[Poly], base: &Point, var: Var, algebra: &Algebra) -> Vec<Point> {
    let mut fiber = Fiber::new(base, var);
    for poly in polys.iter().filter(|poly| poly.main_var() == Some(var)) {
        fiber.roots(poly, algebra).unwrap();
    }
    let roots = fiber.points().to_vec();
    for gap in 0..=roots.len() {
        fiber.sample_between(gap.checked_sub(1).map(|before| &roots[before]), roots.get(gap), algebra).unwrap();
    }
    fiber.points().to_vec()
}

/// Points in the first `vars` variables: on and between the zeros of `polys`, and at small integers.
pub fn boundary_points(polys: &[Poly], vars: u32, algebra: &Algebra) -> Vec<Point> {
    (0..vars).fold(vec![Point::origin()], |bases, var| {
        let above = |base: &Point| {
            let integers = (-1..=1).map(|n| base.with(var, Rational::from(n)));
            line(polys, base, var, algebra).into_iter().chain(integers).collect::<Vec<Point>>()
        };
        bases.iter().flat_map(above).collect()
    })
}

/// The number of cases for a property test: `usual`, times `REALQE_SOAK` if that is set.
pub fn cases(usual: u64) -> core::ops::Range<u64> {
    0..usual * std::env::var("REALQE_SOAK").map_or(1, |factor| factor.parse().expect("a whole number"))
}
