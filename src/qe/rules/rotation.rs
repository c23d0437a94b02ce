//! Rotation invariance: every polynomial is constant along `sum_j (x_j d/dy_j - y_j d/dx_j)`, so one of the points
//! `(x_j, y_j)` may lie on the non-negative x axis.

use crate::budget::Result;
use crate::formula::Formula;
use crate::number::{Int, Rational, Signs};
use crate::poly::{Poly, Var};
use crate::qe::rule::{Block, Context, Move, Particular, Reason};
use crate::qe::symmetry::{Scene, invariant_combinations};
use alloc::vec::Vec;

type Pair = (Var, Var);

const MAX_PAIRS: usize = 300;

fn turn((x, y): Pair, poly: &Poly) -> Poly {
    poly.derivative(y) * Poly::var(x) - poly.derivative(x) * Poly::var(y)
}

pub fn of_bound_vars(block: &Block, context: &Context) -> Result<Option<Move>> {
    let Some(scene) = Scene::of_bound_vars(block, context) else { return Ok(None) };
    let Some((points, (x, y))) = find(&scene)? else { return Ok(None) };
    let on_axis = block.body.specialize(y, &Rational::ZERO, context.budget())?;
    // In space, another turn is still to come, and a sign condition would hide it.
    let smaller = Block::gather(&block.over(on_axis.clone()))?;
    let turns_again = Scene::of_bound_vars(&smaller, context).map_or(Ok(None), |scene| find(&scene))?.is_some();
    let side = Formula::atom(Poly::var(x), if turns_again { Signs::ANY } else { Signs::GE });
    Ok(Some(Move::to(block.over(Formula::and([on_axis, side])), reason(&points, y))))
}

pub fn of_all_vars(block: &Block, context: &Context) -> Result<Option<Move>> {
    let Some(scene) = Scene::of_all_vars(block, context) else { return Ok(None) };
    let Some((points, (x, y))) = find(&scene)? else { return Ok(None) };
    Ok(Some(Move::to(through_the_axis(&scene, &points, (x, y))?, reason(&points, y))))
}

fn reason(points: &[Pair], zero: Var) -> Reason {
    let points = points.iter().map(|&(x, y)| Reason::new("({}, {})", [x.into(), y.into()]));
    let words = "Turning {} about the origin changes nothing, so {} may be 0.";
    Reason::new(words, [Particular::list(points), zero.into()])
}

/// Points that turn together, and the one of them to put on the axis.
fn find(scene: &Scene) -> Result<Option<(Vec<Pair>, Pair)>> {
    let (budget, whole) = (scene.context.budget(), scene.block.formula());
    // A point's coordinates share their quantifier, and a quarter turn shows that they have equal degrees.
    let blocks = whole
        .subformulas()
        .filter_map(|part| if let Formula::Quantified(_, vars, _) = part { Some(&vars[..]) } else { None });
    let mut pairs: Vec<Pair> = Vec::new();
    for vars in blocks.chain([scene.free]) {
        let all = vars.iter().enumerate().flat_map(|(i, &y)| vars[..i].iter().map(move |&x| (x, y)));
        pairs.extend(all.filter(|&(x, y)| scene.polys.iter().all(|poly| poly.degree(x) == poly.degree(y))));
    }
    if pairs.len() > MAX_PAIRS {
        return Ok(None);
    }
    let fields = invariant_combinations(pairs.len(), &scene.polys, &|i, poly| turn(pairs[i], poly), budget)?;
    let rotations: Vec<Vec<Pair>> = fields.iter().filter_map(|weights| as_rotation(&pairs, weights)).collect();
    let through = |var: Var| {
        let has_var = |point: &&Pair| point.0 == var || point.1 == var;
        rotations.iter().find_map(|points| Some((points.clone(), *points.iter().find(has_var)?)))
    };
    Ok(scene.fixable().into_iter().find_map(through))
}

/// The points of a field that turns disjoint pairs at one speed, each ordered to turn the same way.
fn as_rotation(pairs: &[Pair], weights: &[Int]) -> Option<Vec<Pair>> {
    let used = pairs.iter().zip(weights).filter(|(_, weight)| !weight.is_zero());
    let points: Vec<Pair> =
        used.clone().map(|(&(x, y), weight)| if weight.is_negative() { (y, x) } else { (x, y) }).collect();
    let vars: Vec<Var> = points.iter().flat_map(|&(x, y)| [x, y]).collect();
    let are_disjoint = (0..vars.len()).all(|place| !vars[..place].contains(&vars[place]));
    (are_disjoint && used.clone().all(|(_, weight)| weight.abs().is_one())).then_some(points)
}

/// Solves the block with the free point `(x, y)` on the axis, and turns the answer back.
fn through_the_axis(scene: &Scene, points: &[Pair], (x, y): Pair) -> Result<Formula> {
    let (budget, context) = (scene.context.budget(), scene.context.without_facts());
    let problem = scene.with_facts(&|poly| Poly::sum(points.iter().map(|&point| turn(point, poly))).is_zero());
    let zero = |poly: Poly| Formula::atom(poly, Signs::EQ);
    let fixed = problem.specialize(y, &Rational::ZERO, budget)?;
    let on_axis = context.knowing(&Formula::atom(Poly::var(x), Signs::GE)).eliminate(&fixed)?;
    let at_origin =
        Formula::and([zero(Poly::var(x)), zero(Poly::var(y)), on_axis.specialize(x, &Rational::ZERO, budget)?]);
    // Each turned coordinate is a copy of the original's number, moved above all others.
    let offset = problem.unused_var();
    let (radius, [px, py]) = (Poly::var(x + offset), [x, y].map(Poly::var));
    let mut turned = vec![x];
    let mut parts = vec![Formula::atom(radius.clone(), Signs::GT), zero(&radius * &radius - &px * &px - &py * &py)];
    for &(u, v) in points.iter().filter(|point| point.0 != x && scene.free.contains(&point.0)) {
        let [pu, pv] = [u, v].map(Poly::var);
        parts.push(zero(&radius * &Poly::var(u + offset) - &px * &pu - &py * &pv));
        parts.push(zero(&radius * &Poly::var(v + offset) - &px * &pv + &py * &pu));
        turned.extend([u, v]);
    }
    parts.push(on_axis.rename(&|var| if turned.contains(&var) { var + offset } else { var }));
    let elsewhere = Formula::exists(turned.iter().map(|var| var + offset), Formula::and(parts));
    Ok(Formula::or([at_origin, context.keeping_free_vars().by_general_methods().eliminate(&elsewhere)?]))
}
