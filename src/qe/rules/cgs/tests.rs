use alloc::vec::Vec;

use super::counting::positive_sum;
use super::search::{Search, Style};
use super::system::System;
use crate::algebraic::Point;
use crate::formula::{Atom, Formula};
use crate::groebner::{Quotient, Segment, basis};
use crate::number::{Random, Rational, Sign, Signs};
use crate::poly::tests::random_poly;
use crate::poly::{Algebra, Poly, Var, characteristic_polynomials};
use crate::qe::inertia::Inertia;
use crate::qe::rule::{Block, Call, Context, Plan};
use crate::qe::walk::walk;
use crate::qe::{Method, Options, eliminate};
use crate::syntax::{from_text, from_texts};

type Route = fn(&Block, &Context) -> Formula;

/// With no share for the other methods, and no decomposition for the signatures.
const ALONE: Style = Style { head_start: u64::MAX / 2, reads_cells: false };

/// The method on the conjunction as it stands, without the strategy's reductions.
fn whole(block: &Block, context: &Context, style: Style) -> Formula {
    let found = super::eliminate(block, context, style).unwrap().unwrap();
    assert!(found.reason.is_some(), "other methods answered");
    found.after
}

const WHOLE: Route = |block, context| {
    let answer = whole(block, context, ALONE);
    let is_by_cells =
        |step: &crate::qe::Step| step.method.starts_with("signature") && step.method.contains("cylindrical");
    assert!(block.vars.len() > block.equations().count() || !context.call.steps.borrow().iter().any(is_by_cells));
    answer
};
const WITH_CELLS: Route = |block, context| whole(block, context, Style { reads_cells: true, ..ALONE });

/// The weighted forms alone, which `WHOLE` needs only when saturating is slow. The equations must be monic.
const WEIGHTED: Route = |block, context| {
    let (algebra, unknowns) = (context.algebra, block.vars.iter().rev().copied().collect::<Vec<Var>>());
    let system = System::new(&block.atoms().cloned().collect::<Vec<Atom>>(), algebra).unwrap();
    let basis = basis(&system.equations, core::slice::from_ref(&unknowns), &algebra.budget).unwrap();
    let segment = Segment::generic(&basis, &unknowns, algebra).unwrap();
    assert!(segment.leading_factors.is_empty());
    let mut quotient = Quotient::new(&segment, &[], &algebra.budget).unwrap();
    let style = Style { reads_cells: true, ..ALONE };
    let search = Search { vars: &block.vars, context, style, found: vec![], input: Formula::TRUE, by_others: None };
    let (within, sides) = search.sort_conditions(&system, &segment, &mut quotient).unwrap();
    search.count(&within, &sides, &segment, &mut quotient, true).unwrap()
};

fn by_cgs(route: Route, vars: &[Var], body: &Formula, algebra: &Algebra) -> Formula {
    let options = Options { method: Method::Cgs, explain: true, ..Options::default() };
    let call = Call::new(&options, walk);
    let block = Block::gather(&Formula::exists(vars.iter().copied(), body.clone())).unwrap();
    if *body == Formula::FALSE { Formula::FALSE } else { route(&block, &Context::new(&call, Plan::Groebner, algebra)) }
}

fn holds(formula: &Formula, point: &Point, algebra: &Algebra) -> bool {
    formula.holds_when(&mut |atom| atom.signs.contains(point.sign_of(&atom.poly, algebra).unwrap()))
}

/// Decides a triangular system by isolating its roots. `None` where they are infinitely many.
fn by_roots(point: &Point, triangle: &[(Var, Poly)], body: &Formula, algebra: &Algebra) -> Option<bool> {
    let Some(((var, poly), rest)) = triangle.split_first() else { return Some(holds(body, point, algebra)) };
    let roots = point.roots(poly, *var, algebra).unwrap()?;
    roots.iter().try_fold(false, |any, root| Some(any | by_roots(root, rest, body, algebra)?))
}

/// The polynomials in the parameters at whose zeros roots escape, collide or meet a zero of a side condition.
fn critical_polys(triangle: &[(Var, Poly)], body: &Formula, algebra: &Algebra) -> Vec<Poly> {
    let mut polys = body.polys();
    for (var, equation) in triangle.iter().rev() {
        let factors = algebra.factors(equation).unwrap();
        polys.extend(factors.polys().map(|factor| factor.derivative(*var)));
        let project = |poly: &Poly| -> Vec<Poly> {
            let with = factors.polys().filter(|factor| factor.contains(*var) && poly.contains(*var));
            let resultants: Vec<Poly> = with.map(|factor| algebra.resultant(factor, poly, *var).unwrap()).collect();
            if poly.contains(*var) { resultants } else { vec![poly.clone()] }
        };
        polys = polys.iter().flat_map(project).chain([equation.leading_coefficient(*var)]).collect();
    }
    polys
}

/// Compares at whole numbers and at the critical values of the last parameter. Returns how often each truth came up.
fn compare(route: Route, parameters: Var, triangle: &[(Var, Poly)], sides: Vec<Formula>) -> [usize; 2] {
    let algebra = &Algebra::unlimited();
    let equations = triangle.iter().map(|(_, poly)| Formula::atom(poly.clone(), Signs::EQ));
    let body = Formula::and(equations.chain(sides));
    let vars: Vec<Var> = triangle.iter().map(|entry| entry.0).collect();
    let answer = by_cgs(route, &vars, &body, algebra);
    let whole = |point: &Point, var| (-2..=2).map(|n| point.with(var, Rational::from(n))).collect::<Vec<_>>();
    let mut bases = vec![Point::origin()];
    for var in 0..parameters - 1 {
        bases = bases.iter().flat_map(|base| whole(base, var)).step_by(1 + var as usize).collect();
    }
    let critical = [critical_polys(triangle, &body, algebra), answer.polys()].concat();
    let mut seen = [0, 0];
    for base in &bases {
        let roots = critical.iter().flat_map(|poly| base.roots(poly, parameters - 1, algebra).unwrap()).flatten();
        for point in roots.chain(whole(base, parameters - 1)) {
            if let Some(truth) = by_roots(&point, triangle, &body, algebra) {
                assert_eq!(holds(&answer, &point, algebra), truth, "{body:?}\n{answer:?}");
                seen[usize::from(truth)] += 1;
            }
        }
    }
    seen
}

/// Of the given degree in `var`, with small coefficients that are linear in each lower variable.
fn in_var(random: &mut Random, var: Var, degree: u32) -> Poly {
    let mut coefficients: Vec<Poly> = (0..=degree).map(|_| random_poly(random, var, 1, 1, 2)).collect();
    if coefficients[degree as usize].is_zero() || random.below(3) > 0 {
        coefficients[degree as usize] = Poly::one();
    }
    Poly::from_coefficients(var, &coefficients)
}

fn random_sides(random: &mut Random, var: Var, most: u32) -> Vec<Formula> {
    let count = random.below(most + 1);
    let mut side = |_| Formula::atom(in_var(random, var, 1), Signs::RELATIONS[1 + random.below(5) as usize]);
    (0..count).map(&mut side).collect()
}

fn run(seed: u64, cases: u32, case: impl Fn(&mut Random, u32) -> [usize; 2]) {
    let mut random = Random::new(seed);
    let seen = (0..cases).map(|index| case(&mut random, index)).fold([0, 0], |a, b| [a[0] + b[0], a[1] + b[1]]);
    assert!(seen.iter().all(|&count| count > cases as usize), "too few points: {seen:?}");
}

#[test]
fn one_unknown_agrees_with_root_isolation() {
    run(1, 120, |random, index| {
        let (x, degree) = (1 + index % 4, 2 + index / 4 % 3);
        let (triangle, sides) = ([(x, in_var(random, x, degree))], random_sides(random, x, 5 - degree));
        compare(WITH_CELLS, x, &triangle, sides.clone());
        compare(WHOLE, x, &triangle, sides)
    });
}

#[test]
fn repeated_roots_and_sides_that_vanish_on_a_component() {
    run(2, 40, |random, index| {
        let x = 1 + index % 2;
        let (shared, other) = (in_var(random, x, 1), in_var(random, x, 2));
        let mut sides = random_sides(random, x, 1);
        sides.push(Formula::atom(&shared * &in_var(random, x, 1), Signs::RELATIONS[1 + index as usize % 5]));
        // The equation is irreducible as it stands, and factors only where the first parameter is zero.
        compare(WHOLE, x, &[(x, &shared * &shared * other + Poly::var(0))], sides)
    });
}

#[test]
fn two_unknowns_agree_with_root_isolation() {
    run(3, 40, |random, index| {
        let (x, y) = (1 + index % 2, 2 + index % 2);
        compare(WHOLE, x, &[(x, in_var(random, x, 2)), (y, in_var(random, y, 2))], random_sides(random, y, 1))
    });
}

#[test]
fn weighted_forms_need_no_saturation() {
    run(7, 24, |random, index| {
        // With four parameters the tables are used, and with one the cells.
        let x = [1, 4][index as usize % 2];
        let degrees = [&[2][..], &[3], &[2, 2]][index as usize % 3];
        let monic =
            |random: &mut Random, var, degree| in_var(random, var, degree).reductum(var) + Poly::var_power(var, degree);
        let triangle: Vec<(Var, Poly)> = (x..).zip(degrees).map(|(var, &n)| (var, monic(random, var, n))).collect();
        let count = if degrees == [2] { 3 } else { 3 - degrees.len() };
        let mut side = |_| {
            let signs = [Signs::LT, Signs::GT, Signs::NE][random.below(3) as usize];
            Formula::atom(monic(random, triangle[degrees.len() - 1].0, 1), signs)
        };
        compare(WEIGHTED, x, &triangle, (0..count).map(&mut side).collect())
    });
}

#[test]
fn curves_agree_with_cylindrical_decomposition() {
    let (random, algebra) = (&mut Random::new(4), &Algebra::unlimited());
    for index in 0..60 {
        let curve = Formula::atom(in_var(random, 2, 2 + index % 2), Signs::EQ);
        let body = Formula::and(random_sides(random, 2, 2).into_iter().chain([curve]));
        let answer = by_cgs(WITH_CELLS, &[1, 2], &body, algebra);
        let reference = by_cad(&Formula::exists([1, 2], body.clone()), algebra);
        assert!(are_equivalent(&answer, &reference, algebra), "{body:?}");
    }
}

fn by_cad(formula: &Formula, algebra: &Algebra) -> Formula {
    eliminate(formula, &Options { method: Method::Cad, ..Options::default() }, algebra).unwrap().formula
}

#[test]
fn the_counting_formula_adds_up_signatures() {
    let (random, algebra) = (&mut Random::new(5), &Algebra::unlimited());
    for (k, l) in [(1, 2), (2, 3), (3, 2), (5, 1), (13, 0)] {
        let columns: Vec<Poly> = (0..k << l).map(Poly::var).collect();
        let formula = positive_sum(&columns, k as usize, &algebra.budget).unwrap();
        for _ in 0..40 {
            // A diagonal matrix for each product, with an entry for each of some real points.
            let points: Vec<(u32, i64)> = (0..k).map(|_| (random.below(1 << l), random.below(3).into())).collect();
            let coefficients = |e: u32| {
                let root = |&(m, size): &(u32, i64)| Poly::constant((size * (-1i64).pow((m & e).count_ones())).into());
                let poly = points.iter().fold(Poly::one(), |poly, point| poly * (Poly::var(0) - root(point)));
                (0..k).rev().map(move |degree| poly.coefficient(0, degree).leading_sign())
            };
            let signs: Vec<Sign> = (0..1 << l).flat_map(coefficients).collect();
            let expected = points.iter().any(|&(m, size)| m == 0 && size > 0);
            assert_eq!(formula.holds_at(|var| Rational::from(signs[var as usize] as i64)), expected);
        }
    }
}

#[test]
fn frobenius_and_descartes_read_hankel_matrices_alike() {
    let random = &mut Random::new(6);
    for case in 0..3000 {
        let order = 1 + case % 6;
        let sums: Vec<i64> = (0..2 * order).map(|_| random.within(2) / 2).collect();
        let matrix: Vec<Vec<i64>> = (0..order).map(|row| sums[row..row + order].to_vec()).collect();
        let dot = |a: &[i64], b: &[i64]| Ok(a.iter().zip(b).map(|(a, b)| a * b).sum());
        let leading = characteristic_polynomials(&matrix, 1, &|a| -a, &dot).unwrap();
        let sign = |n: i64| Sign::from(n.cmp(&0));
        let minors: Vec<Sign> = (1..=order).map(|n| sign(leading[n][n] * (-1i64).pow(n as u32))).collect();
        let coefficients: Vec<Sign> = leading[order][1..].iter().map(|&n| sign(n)).collect();
        let (expected, found) =
            (Inertia::by_descartes(&coefficients).unwrap(), Inertia::by_frobenius(&minors).unwrap());
        assert!(found == expected || found.rank < expected.rank && minors[order - 1] == Sign::Zero);
    }
}

#[test]
fn examples_from_the_papers() {
    let examples = [
        ("exists x: x^2 = a and x - 1 != 0", "a >= 0"),
        ("exists x: x^2 = a and x - 1 > 0", "a > 1"),
        ("exists x: (x - a)^3 * (x - b)^12 = 0 and x != 0", "a != 0 or b != 0"),
        ("exists s, t: (t-a)*(s-b) + (t^4 - a^4)*(s^4 - b^4) = 1 and t != a and s != b and a != b", "a != b"),
        (
            "exists c, s, d, t: r - c + l*(s*t - c*d) = 0 and z - s - l*(s*d + t*c) = 0 and s^2 + c^2 = 1 and t^2 + d^2 = 1",
            "(r^2 + z^2 - l^2 - 1)^2 <= 4*l^2",
        ),
        (
            "exists x: -1 <= x <= 3 and k = x^3/3 - a*x^2/2 and a > 0",
            "a > 0 and (k <= 0 and (2*k + 9*a >= 18 or a < 3 and 6*k + a^3 >= 0 or 6*k + 3*a >= -2) or 0 < 2*k <= 18 - 9*a)",
        ),
    ];
    for (input, expected) in examples {
        let (algebra, ([input, expected], _)) = (&Algebra::unlimited(), from_texts([input, expected]));
        let Formula::Quantified(_, vars, body) = &input else { panic!("no quantifier") };
        assert!(are_equivalent(&by_cgs(WHOLE, vars, body, algebra), &expected, algebra), "{input:?}");
    }
}

#[test]
fn steps_name_the_method_that_did_the_work() {
    let methods = |input: &str, style: Style| {
        let (options, algebra) = (Options { explain: true, ..Options::default() }, &Algebra::unlimited());
        let (call, block) = (Call::new(&options, walk), Block::gather(&from_text(input).0).unwrap());
        let found = super::eliminate(&block, &Context::new(&call, Plan::Groebner, algebra), style).unwrap().unwrap();
        (found.reason.is_some(), call.steps.take().iter().map(|step| step.method).collect::<Vec<_>>())
    };
    let cubic = "exists x: x^3 + a*x + b = 0 and x > 0 and x < 1";
    let (is_by_cgs, by_tables) = methods(cubic, ALONE);
    assert!(is_by_cgs && by_tables.iter().all(|&method| method == "signature formula by a sign table"));
    let (is_by_cgs, by_cells) = methods(cubic, Style { reads_cells: true, ..ALONE });
    assert!(is_by_cgs && by_cells.contains(&"signature formula by cylindrical algebraic decomposition"));
    let crowded = "exists x: x^2 + a*x + b = 0 and x > 0 and x < 1 and x > a and x > b and x < a + 2";
    let (is_by_cgs, by_others) = methods(crowded, Style { head_start: 1_000, ..ALONE });
    assert!(!is_by_cgs && !by_others.is_empty() && !by_others.iter().any(|method| method.starts_with("signature")));
}

fn are_equivalent(a: &Formula, b: &Formula, algebra: &Algebra) -> bool {
    let differs = Formula::or([false, true].map(|first| Formula::and([a.negate_if(first), b.negate_if(!first)])));
    by_cad(&Formula::exists(differs.free_vars(), differs), algebra) == Formula::FALSE
}
