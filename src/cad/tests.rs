use super::*;
use crate::algebraic::Fiber;
use crate::budget::Stop;
use crate::formula::Quantifier;
use crate::formula::random::{Generator, cases};
use crate::number::Signs;
use crate::syntax::from_texts;
use alloc::collections::BTreeSet;

/// A random case that needs more is skipped; each test checks that few are.
const WORK: u64 = 20_000_000;

/// Lazard's full decomposition, which knows nothing of reasons, cells or their boundaries.
struct Full<'a> {
    polys: BTreeSet<Poly>,
    algebra: &'a Algebra,
}

impl<'a> Full<'a> {
    fn new(formulas: &[&Formula], algebra: &'a Algebra) -> Result<Self> {
        let mut full = Full { polys: BTreeSet::new(), algebra };
        formulas.iter().flat_map(|formula| formula.polys()).try_for_each(|poly| full.add(&poly))?;
        for var in (1..=full.polys.iter().filter_map(Poly::main_var).max().unwrap_or(0)).rev() {
            let level = full.level(var);
            for (index, poly) in level.iter().enumerate() {
                poly.coefficients(var).iter().try_for_each(|coefficient| full.add(coefficient))?;
                full.add(&algebra.discriminant(poly, var)?)?;
                level[..index].iter().try_for_each(|other| full.add(&algebra.resultant(poly, other, var)?))?;
            }
        }
        Ok(full)
    }

    fn add(&mut self, poly: &Poly) -> Result<()> {
        if !poly.is_constant() {
            self.polys.extend(self.algebra.factors(poly)?.polys().cloned());
        }
        Ok(())
    }

    fn level(&self, var: Var) -> Vec<Poly> {
        self.polys.iter().filter(|poly| poly.main_var() == Some(var)).cloned().collect()
    }

    /// A sample of each cell above `point`, in the variables below `vars`.
    fn samples(&self, point: &Point, vars: Var) -> Result<Vec<Point>> {
        let var = point.var().map_or(0, |var| var + 1);
        if var == vars {
            return Ok(vec![point.clone()]);
        }
        let mut fiber = Fiber::new(point, var);
        self.level(var).iter().try_for_each(|poly| fiber.roots(poly, self.algebra).map(drop))?;
        let roots = fiber.points().to_vec();
        for gap in 0..=roots.len() {
            fiber.sample_between(gap.checked_sub(1).map(|before| &roots[before]), roots.get(gap), self.algebra)?;
        }
        Ok(fiber.points().iter().map(|point| self.samples(point, vars)).collect::<Result<Vec<_>>>()?.concat())
    }

    /// Each bound variable must be above those around it.
    fn truth(&self, formula: &Formula, point: &Point) -> Result<bool> {
        let (decisive, points) = match formula {
            Formula::Quantified(quantifier, vars, _) => {
                (*quantifier == Quantifier::Exists, self.samples(point, vars[vars.len() - 1] + 1)?)
            }
            Formula::And(_) | Formula::Or(_) => (matches!(formula, Formula::Or(_)), vec![point.clone()]),
            _ => return formula.holds_at_point(point, self.algebra),
        };
        for point in &points {
            for part in formula.children() {
                if self.truth(part, point)? == decisive {
                    return Ok(decisive);
                }
            }
        }
        Ok(!decisive)
    }
}

/// The answer, and how often the search for cells was interrupted. Slices grow slowly, so they end at many places.
fn in_slices(formula: &Formula, assumption: &Formula, order: &Order, mut slice: u64) -> Option<(Formula, u32)> {
    let algebra = &Algebra::unlimited();
    let run = || {
        let (mut cells, mut stops) = (Decomposition::new(formula, assumption, order, algebra)?, 0);
        while algebra.budget.within(slice, || cells.find_cells(algebra))?.is_none() {
            (slice, stops) = (slice + 7 + slice / 32, stops + 1);
        }
        Ok((cells.formula(algebra)?, stops))
    };
    algebra.budget.within(WORK, run).unwrap_or_else(|stop| panic!("{stop:?} on {formula:?} if {assumption:?}"))
}

/// Holds one uninterrupted answer and one in slices against the full decomposition. Returns the interruptions.
fn check(formula: &Formula, assumption: &Formula, free: Var, candidate: u32) -> Option<u32> {
    let order = Order::candidate(&Formula::and([formula.clone(), assumption.clone()]), candidate);
    let (whole, _) = in_slices(formula, assumption, &order, WORK)?;
    let (resumed, stops) = in_slices(formula, assumption, &order, 100)?;
    let algebra = &Algebra::unlimited();
    let compare = || {
        let full = Full::new(&[formula, assumption, &whole, &resumed], algebra)?;
        for point in full.samples(&Point::origin(), free)? {
            if full.truth(assumption, &point)? {
                let truth = full.truth(formula, &point)?;
                for answer in [&whole, &resumed] {
                    assert_eq!(full.truth(answer, &point)?, truth, "{answer:?}\nfrom {formula:?}\nif {assumption:?}");
                }
            }
        }
        Ok(stops)
    };
    algebra.budget.within(WORK, compare).unwrap()
}

/// Few terms and no large numbers, so that many zeros, poles and curtains meet.
fn degenerate_poly(generator: &mut Generator) -> Poly {
    let Generator { random, vars, .. } = generator;
    let mut term = || {
        let own = Poly::var_power(*vars - 1, [0, 0, 1, 1, 1, 2][random.below(6) as usize]);
        let term = (0..random.below(3)).fold(own, |term, _| term * Poly::var(random.below((*vars).max(2) - 1)));
        if random.below(2) == 0 { -&term } else { term }
    };
    let [a, b, c, d] = [(); 4].map(|()| term());
    match random.below(10) {
        0 => (&a + &b) * (c + d),
        1 => (&a + &b) * (&a + &b) * c,
        2..=4 => a + b + c,
        _ => a + b,
    }
}

#[test]
fn answers_match_a_full_decomposition_with_and_without_interruptions() {
    let outcomes = cases(400).filter_map(|seed| {
        let (free, bound) = [(1, 1), (2, 1), (1, 2), (2, 1), (1, 2), (0, 3), (2, 2), (3, 1)][seed as usize % 8];
        let mut generator = Generator::new(seed, free + bound, 2);
        let poly = &mut if seed % 5 == 0 { Generator::poly } else { degenerate_poly };
        let atoms = 2 + generator.random.below(if free + bound < 4 { 3 } else { 1 });
        let mut formula = generator.formula_over(atoms, poly);
        let poly = &mut degenerate_poly;
        for var in (free..free + bound).rev() {
            formula = generator.bind(var, formula);
            generator.vars = var.max(1);
            if var > 0 && generator.random.below(2) == 0 {
                formula = Formula::join(generator.random.below(2) == 0, [formula, generator.formula_over(1, poly)]);
            }
        }
        let assumed = Some(generator.formula_over(1, poly)).filter(|part| free > 0 && *part != Formula::FALSE);
        let assumption = assumed.filter(|_| seed % 3 == 0 && formula != Formula::FALSE).unwrap_or(Formula::TRUE);
        check(&formula, &assumption, free, generator.random.below(3))
    });
    let stops: Vec<u32> = outcomes.collect();
    assert!(stops.len() as u64 * 10 >= cases(400).end * 8, "{}", stops.len());
    assert!(stops.iter().sum::<u32>() as usize > 10 * stops.len());
}

#[test]
fn a_witness_that_is_lost_on_a_boundary_does_not_count_there() {
    for [text, expected] in [
        // It escapes to infinity.
        ["exists x: a*x = 1", "a != 0"],
        ["exists x: a^2*x >= 1", "a != 0"],
        ["exists x, y: x*y = 1 and a^2*y >= 1 and b*x <= 0", "a != 0 and b <= 0"],
        // It meets a strict inequality.
        ["exists x: x^2 = a and x > 0", "a > 0"],
        ["exists x: x = a and (x - b)^2 > 0", "a != b"],
        ["exists x: x >= 0 and x < a", "a > 0"],
        ["exists x: x^2 + a^2 < 1", "a^2 < 1"],
        ["exists x: x^2 = 2 and (x^2 - a)^2 > 0", "a != 2"],
        // A polynomial vanishes on the whole line.
        ["exists x: a*x + b > 0", "a != 0 or b > 0"],
        ["exists x: a*x = b and x > 0", "a*b > 0 or a = 0 and b = 0"],
        ["forall x: x^2 + a^2 > 0", "a != 0"],
        ["forall x: exists y: x*y > a or x^2 + b^2 > 0 and y = x", "a < 0 or b != 0"],
    ] {
        let ([formula, expected], _) = from_texts([text, expected]);
        let differs =
            Formula::or([false, true].map(|not| Formula::and([formula.negate_if(not), expected.negate_if(!not)])));
        let differs = differs.rename_apart(&mut differs.free_vars(), &mut differs.unused_var()).unwrap();
        for candidate in 0..3 {
            let order = Order::candidate(&differs, candidate);
            assert_eq!(in_slices(&differs, &Formula::TRUE, &order, WORK).unwrap().0, Formula::FALSE, "{text}");
        }
    }
}

#[test]
fn a_variable_that_is_bound_twice_or_also_free_is_refused() {
    let above = |a: Var, b: Var| Formula::atom(Poly::var(a) - Poly::var(b), Signs::GT);
    // Variable 0 is bound around 1, and again inside it, so no one order suits both.
    let inner = Formula::forall([0], Formula::or([above(0, 1), above(2, 0)]));
    let twice =
        Formula::exists([0], Formula::and([above(0, 2), Formula::forall([1], Formula::or([above(0, 1), inner]))]));
    let both = Formula::and([above(0, 1), Formula::forall([0], above(0, 1))]);
    for formula in [both, twice] {
        let found = find_point(&formula, &Order::candidate(&formula, 0), &Algebra::unlimited());
        assert!(matches!(found, Err(Stop::Internal(_))), "{formula:?}");
    }
}
