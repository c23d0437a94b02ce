//! The `region` call: from a request to a formula in two variables, and from its decomposition to the wire.

mod listing;
mod notation;
mod objective;
mod options;
mod product;
mod subject;
mod typed;
mod wire;

use alloc::vec::Vec;

use super::problem::Problem;
use super::{Memory, Request, Result};
use crate::formula::Formula;
use crate::poly::{Algebra, Var};
use crate::region::{self, Curves, Detail, Field, Frame, Window};
use crate::syntax::json::Json;

use listing::Listing;
use notation::Notation;
use objective::Objective;
use options::{choose_axes, fraction, free_var, invalid, read_parameters};
use subject::{Setting, Subject};

/// The default tolerance, and the least, as parts of the box's shorter side.
const USUAL_TOLERANCE: f64 = 1e-3;
const LEAST_TOLERANCE: f64 = 1e-9;

pub fn region(request: &Request, memory: &mut Memory, algebra: &Algebra) -> Result<Json> {
    let objectives = usize::from(request.input_count > 1);
    let (problem, options) = (Problem::read(request, objectives, 1, algebra)?, &request.options);
    let list = |name: &str| options.strings(name).unwrap_or_default();
    let parameters = read_parameters(&problem, &list("parameters"))?;
    let is_open = |var: Var| parameters.iter().all(|parameter| parameter.0 != var);
    let names = choose_axes(&problem, &list("axes"), &is_open)?;
    // An axis that no input mentions gets a variable of its own.
    let axes = [0, 1].map(|axis| free_var(&problem, &names[axis]).unwrap_or(problem.names.count() + axis as Var));
    // Only the assumption can have other variables.
    let others = problem.assumption.free_vars().into_iter().filter(|&var| is_open(var) && !axes.contains(&var));
    let formula =
        Formula::exists(others, Formula::and([problem.formulas[objectives].clone(), problem.assumption.clone()]));

    let detail = if options.flag("cells") == Some(false) { Detail::Picture } else { Detail::Cells };
    let setting = Setting {
        axes,
        parameters: &parameters,
        names: &problem.names,
        puts_values_first: options.is_on("valuesFirst"),
        algebra,
    };
    let subject = setting.prepare(&formula, detail, memory)?;
    let mut objective = None;
    if let Some(&value) = problem.values.first() {
        let constraints = setting.restore(&subject)?.unwrap_or(formula);
        objective =
            Some(Objective::optimize(&problem, value, &constraints, options.is_on("maximizes"), &setting, memory)?);
    }
    let Subject { formula: written, radicals, flat, mut constants } = subject;

    let field = Field { constants: &constants, algebra };
    let mut curves = Curves::new(&flat.formula, &[], field)?;
    let frame: Frame = match &list("box")[..] {
        [left, bottom, right, top] => [[fraction(left)?, fraction(right)?], [fraction(bottom)?, fraction(top)?]],
        _ => {
            let shown: Vec<[f64; 2]> = objective.iter().filter_map(|objective| objective.position(axes)).collect();
            region::frame_around_features(&curves, &flat.chart, &shown, field)?
        }
    };
    let [width, height] = frame.each_ref().map(|[low, high]| (high - low).to_f64());
    let tolerance = options.positive_number("tolerance").unwrap_or(USUAL_TOLERANCE * width.min(height));
    if tolerance < LEAST_TOLERANCE * width.min(height) {
        return Err(invalid("tolerance must be at least 1e-9 times the box's shorter side.".into()));
    }

    let notation = Notation::new(&names, &written, &radicals, field)?;
    let listing = Listing::new(&written, &flat, &curves, &frame, &notation, field)?;
    let dividers = if detail == Detail::Cells { listing.dividers(&flat, field)? } else { None };
    if let Some((_, polys)) = &dividers {
        curves = Curves::new(&flat.formula, polys, field)?;
    }
    let detail = if dividers.is_some() { Detail::Picture } else { detail };
    let formula = notation.formula(&written)?.into();

    let window = Window::new(&frame, &flat.chart, &mut constants, algebra)?;
    let plane = region::Plane::new(&curves, &window, Field { constants: &constants, algebra });
    let found = region::decompose(&plane, detail, tolerance)?;
    let partition = dividers.map(|(dividers, _)| region::partition(&plane, &dividers, tolerance)).transpose()?;
    algebra.budget.enter("writing the region");
    let writer = wire::Writer { plane: &plane, frame: &frame, flat: &flat };
    let typed = || typed::typed_equations(&problem.trees[objectives], &names, plane.field);
    let levels = objective::Levels { setting: &setting, frame: &frame, tolerance };
    let through: Vec<_> = list("through").iter().map(|text| fraction(text)).collect::<Result<_>>()?;
    Ok(Json::of(&wire::Plane {
        formula,
        frame: (0..4).map(|index| frame[index % 2][index / 2].to_f64()).collect(),
        polynomials: listing.write(&notation, plane.field)?,
        radicals: radicals.iter().map(wire::Radical::from).collect(),
        equations: listing.equations(&found.columns, &flat, &curves, &notation, &typed)?,
        columns: writer.columns(&found.columns, Some(&listing).filter(|_| detail == Detail::Cells))?,
        partition: partition.map(|columns| writer.columns(&columns, Some(&listing))).transpose()?,
        vertices: writer.vertices(&found.vertices)?,
        area: found.area,
        exact_area: found.exact_area.as_ref().map(Into::into),
        optimum: match &objective {
            Some(objective) => Some(objective.write(problem.trees[0].clone().into(), &problem, &levels, memory)?),
            None => None,
        },
        level: objective.map_or(Ok(None), |objective| objective.level_through(&through, &levels, memory))?,
        axes: names,
    }))
}
