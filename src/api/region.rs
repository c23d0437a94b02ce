//! The `region` call: from a request to a formula in two variables, and from its decomposition to the wire.

use alloc::string::String;
use alloc::vec::Vec;

use serde::Serialize;

use super::problem::{Problem, list};
use super::response::RealNumber;
use super::{Failure, Memory, Request, Response, Result};
use crate::algebraic::{Point, RealAlgebraic};
use crate::formula::Formula;
use crate::number::{Int, Rational};
use crate::poly::{Algebra, Var};
use crate::region::{self, Curves, Frame};
use crate::syntax::{Names, Written};

/// About a second. An elimination that needs more with symbolic parameters is done for each set of values instead.
const SYMBOLIC_WORK: u64 = 200_000_000;
/// The default tolerance, and the least, as parts of the box's shorter side.
const USUAL_TOLERANCE: f64 = 1e-3;
const LEAST_TOLERANCE: f64 = 1e-9;

/// What `pkg-template/src/region/wire.ts` describes.
#[derive(Serialize)]
pub struct Plane {
    formula: Written,
    axes: Vec<String>,
    frame: Vec<f64>,
    polynomials: Vec<String>,
    latex: Vec<String>,
    columns: Vec<Column>,
}

#[derive(Serialize)]
struct Column {
    x: Option<RealNumber>,
    cells: Vec<Cell>,
    arcs: Vec<Vec<f64>>,
}

#[derive(Serialize)]
struct Cell {
    y: Option<RealNumber>,
    signs: Vec<f64>,
    feasible: bool,
}

pub fn region(request: &Request, memory: &mut Memory, algebra: &Algebra) -> Result<Response> {
    let (problem, options) = (Problem::read(request, 0, 1, algebra)?, &request.options);
    let mut parameters = Vec::new();
    for parameter in options.parameters.chunks_exact(2) {
        let var = free_var(&problem, &parameter[0]).ok_or_else(|| {
            invalid(format!("parameters has a value for {}, which is not free in the formula.", parameter[0]))
        })?;
        parameters.push((var, fraction(&parameter[1])?));
    }
    let is_open = |var: Var| parameters.iter().all(|parameter| parameter.0 != var);
    let axes = choose_axes(&problem, &options.axes, &is_open)?;
    let vars = [0, 1].map(|axis| free_var(&problem, &axes[axis]));

    // Only the assumption can have other variables.
    let others = problem.assumption.free_vars().into_iter().filter(|&var| is_open(var) && !vars.contains(&Some(var)));
    let formula = memory
        .solve(&Formula::exists(others, problem.conjunction()), &parameters, SYMBOLIC_WORK, algebra)?
        .rename(&|var| if Some(var) == vars[0] { region::X } else { region::Y });

    let curves = Curves::new(&formula, algebra)?;
    let frame: Frame = match &options.frame[..] {
        [left, bottom, right, top] => [[fraction(left)?, fraction(right)?], [fraction(bottom)?, fraction(top)?]],
        _ => region::frame_around_features(&curves, algebra)?,
    };
    let [width, height] = frame.each_ref().map(|[low, high]| (high - low).to_f64());
    let tolerance = options.tolerance.unwrap_or(USUAL_TOLERANCE * width.min(height));
    if tolerance < LEAST_TOLERANCE * width.min(height) {
        return Err(invalid("tolerance must be at least 1e-9 times the box's shorter side.".into()));
    }

    let names = Names::new([axes[0].as_str(), axes[1].as_str()]);
    let (mut polynomials, mut latex, mut orientations) = (Vec::new(), Vec::new(), Vec::new());
    for poly in &curves.polys {
        // `b^2 - 4*c` reads better than `-b^2 + 4*c`.
        let is_negated = names.poly_text(poly).starts_with('-');
        let tree = names.poly_tree(&if is_negated { -poly } else { poly.clone() });
        polynomials.push(tree.text());
        latex.push(tree.latex());
        orientations.push(if is_negated { -1 } else { 1 });
    }
    let mut columns = Vec::new();
    for column in region::decompose(&curves, &frame, tolerance, algebra)? {
        algebra.budget.enter("writing the samples");
        columns.push(write_column(&column, &orientations, algebra)?);
    }
    let frame = (0..4).map(|index| frame[index % 2][index / 2].to_f64()).collect();
    Ok(Response::Plane(Plane { formula: names.tree(&formula).into(), axes, frame, polynomials, latex, columns }))
}

/// The two names. `is_open` tells the variables that have no value.
fn choose_axes(problem: &Problem, given: &[String], is_open: &dyn Fn(Var) -> bool) -> Result<Vec<String>> {
    let (used, assumed) = (problem.formulas[0].free_vars(), problem.assumption.free_vars());
    let open_names = |keeps: &dyn Fn(Var) -> bool| -> Vec<String> {
        problem.names.free().filter(|&var| is_open(var) && keeps(var)).map(|var| problem.name(var)).collect()
    };
    let needed = open_names(&|var| used.binary_search(&var).is_ok());
    let mut axes = given.to_vec();
    if axes.is_empty() {
        // A variable that has cancelled out is still an axis if there is room for it.
        axes = open_names(&|var| used.binary_search(&var).is_ok() || assumed.binary_search(&var).is_err());
        if axes.len() > 2 {
            axes = needed.clone();
        }
    }
    if axes.len() > 2 {
        let usual: Vec<String> = vec!["x".into(), "y".into()];
        if !usual.iter().all(|name| axes.contains(name)) {
            return Err(invalid(format!(
                "A region has two axes, so parameters needs values for all but two of {}.",
                list(&axes)
            )));
        }
        axes = usual;
    }
    let missing: Vec<String> = needed.into_iter().filter(|name| !axes.contains(name)).collect();
    if !missing.is_empty() {
        return Err(invalid(format!("With the axes {}, parameters needs values for {}.", list(&axes), list(&missing))));
    }
    let mut spare = String::from(if axes.is_empty() || axes[0] == "y" { "x" } else { "y" });
    while axes.len() < 2 {
        if free_var(problem, &spare).is_some_and(|var| !is_open(var)) {
            spare.push('\'');
            continue;
        }
        axes.insert(if spare.starts_with('x') { 0 } else { 1 }, spare);
        spare = "y".into();
    }
    Ok(axes)
}

fn write_column(column: &region::Column, orientations: &[i8], algebra: &Algebra) -> Result<Column> {
    let number = |point: &Point| -> Result<RealNumber> { Ok((&RealAlgebraic::of(point, algebra)?).into()) };
    let (mut x, mut cells) = (None, Vec::new());
    for cell in &column.cells {
        if cell.is_inside && x.is_none() {
            x = Some(number(cell.sample.base())?);
        }
        let y = if cell.is_inside { Some(number(&cell.sample)?) } else { None };
        cells.push(Cell {
            y,
            signs: cell.signs.iter().zip(orientations).map(|(&sign, factor)| f64::from(sign as i8 * factor)).collect(),
            feasible: cell.holds,
        });
    }
    let arcs = column.arcs.iter().map(|arc| [&arc.ends.map(|end| end as f64), arc.path.as_flattened()].concat());
    Ok(Column { x, cells, arcs: arcs.collect() })
}

fn free_var(problem: &Problem, name: &str) -> Option<Var> {
    problem.names.var(name).filter(|var| problem.names.free().contains(var))
}

fn fraction(text: &str) -> Result<Rational> {
    let parts = text.split_once('/').and_then(|(numer, denom)| numer.parse().ok().zip(denom.parse::<Int>().ok()));
    let (numer, denom) =
        parts.filter(|parts| !parts.1.is_zero()).ok_or_else(|| Failure::malformed("not a fraction"))?;
    Ok(Rational::new(numer, denom))
}

fn invalid(message: String) -> Failure {
    Failure::new("invalid-option", message)
}
