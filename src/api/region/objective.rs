//! An objective over a region: its optimum, and its level curves.

use alloc::vec::Vec;

use super::product;
use super::subject::{Setting, Subject};
use super::wire::{self, Level, Writer};
use crate::algebraic::RealAlgebraic;
use crate::api::Memory;
use crate::api::problem::Problem;
use crate::budget::Result;
use crate::constants::{Solutions, solutions};
use crate::formula::{Formula, against};
use crate::number::{Int, Rational, Signs};
use crate::poly::Var;
use crate::query::{self, Optimum};
use crate::region::{self, Curves, Detail, Field, Frame, Plane, Window};
use crate::syntax::Written;

/// A level that is chosen by a point is rounded to about its change over this part of the box.
const STEPS_ACROSS: i64 = 100;

pub struct Objective {
    /// `value = term`, with the parameters' values put in.
    definition: Formula,
    value: Var,
    maximizes: bool,
    optimum: Optimum,
}

/// Where and how finely level curves are drawn.
pub struct Levels<'a> {
    pub setting: &'a Setting<'a>,
    pub frame: &'a Frame,
    pub tolerance: f64,
}

impl Objective {
    /// The optimum is over the whole plane, so moving the box does not repeat it.
    pub fn optimize(
        problem: &Problem,
        value: Var,
        constraints: &Formula,
        maximizes: bool,
        setting: &Setting,
        memory: &mut Memory,
    ) -> Result<Objective> {
        let definition = setting.with_values(&problem.formulas[0])?;
        let (exponent, raised) = product::raised(&definition, value, setting)?.unwrap_or((1, definition.clone()));
        let formula = Formula::and([raised, setting.with_values(constraints)?]);
        let vars: Vec<Var> = problem.free_vars().into_iter().filter(|var| setting.axes.contains(var)).collect();
        let task = (formula, value, vars, maximizes);
        let mut optimum = match memory.optimum.take().filter(|known| known.0 == task) {
            Some((_, optimum)) => optimum,
            None if maximizes => query::maximize(&task.0, value, &task.2, setting.algebra)?,
            None => query::minimize(&task.0, value, &task.2, setting.algebra)?,
        };
        memory.optimum = Some((task, optimum.clone()));
        if let Optimum::Attained(best, _) | Optimum::Approached(best) = &mut optimum
            && exponent > 1
        {
            *best = product::lowered(best, exponent, setting.algebra)?;
        }
        Ok(Objective { definition, value, maximizes, optimum })
    }

    /// Where the optimum is attained, if it is.
    pub fn position(&self, axes: [Var; 2]) -> Option<[f64; 2]> {
        let Optimum::Attained(_, at) = &self.optimum else { return None };
        Some(axes.map(|axis| at.iter().find(|(var, _)| *var == axis).map_or(0.0, |(_, number)| number.to_f64())))
    }

    pub fn write(
        &self,
        objective: Written,
        problem: &Problem,
        levels: &Levels,
        memory: &mut Memory,
    ) -> Result<wire::Optimum> {
        let (status, value, at) = match &self.optimum {
            Optimum::Attained(value, at) => ("attained", Some(value), Some(problem.assignment(at))),
            Optimum::Approached(value) => ("approached", Some(value), None),
            Optimum::Unbounded => ("unbounded", None, None),
            Optimum::Infeasible => ("infeasible", None, None),
        };
        let level = value.map(|value| self.level(value, levels, memory)).transpose()?;
        Ok(wire::Optimum { objective, maximizes: self.maximizes, status, at, level })
    }

    /// The level curve through a point, or near it with a round value. `None` if the objective has no value there.
    pub fn level_through(&self, point: &[Rational], levels: &Levels, memory: &mut Memory) -> Result<Option<Level>> {
        let [x, y] = point else { return Ok(None) };
        let Some(value) = self.approximate([x, y], levels.setting)? else { return Ok(None) };
        let [across, up] = levels.frame.each_ref().map(|[low, high]| (high - low) / Rational::from(STEPS_ACROSS));
        let mut change: f64 = 0.0;
        for neighbour in [[&(x + &across), y], [x, &(y + &up)]] {
            change =
                change.max(self.approximate(neighbour, levels.setting)?.map_or(0.0, |other| (other - value).abs()));
        }
        let exponent = libm::floor(libm::log10(change.max(value.abs() * 1e-12).max(1e-300)));
        let power = Rational::from(Int::from(10).pow(exponent.abs().min(400.0) as u32));
        let step = if exponent < 0.0 { Rational::ONE / power } else { power };
        let Some(count) = Rational::from_f64(libm::round(value / step.to_f64())) else { return Ok(None) };
        self.level(&(count * step).into(), levels, memory).map(Some)
    }

    fn approximate(&self, point: [&Rational; 2], setting: &Setting) -> Result<Option<f64>> {
        let (algebra, mut there) = (setting.algebra, self.definition.clone());
        for (axis, coordinate) in setting.axes.into_iter().zip(point) {
            there = there.specialize(axis, coordinate, &algebra.budget)?;
        }
        let mut constants = setting.no_constants();
        let there = constants.absorb(&there, algebra)?;
        if !there.is_quantifier_free() {
            return Ok(None);
        }
        let top = constants.unused_var();
        let there = there.rename(&|var| if var == self.value { top } else { var });
        let Solutions::One(value) = solutions(&there, constants.point(), top, algebra)? else { return Ok(None) };
        value.refine(128, algebra)?;
        Ok(Some(value.bounds().0.to_f64()))
    }

    fn level(
        &self,
        value: &RealAlgebraic,
        Levels { setting, frame, tolerance }: &Levels,
        memory: &mut Memory,
    ) -> Result<Level> {
        let algebra = setting.algebra;
        let is_value = Formula::and([
            Formula::atom(value.polynomial.to_poly(self.value), Signs::EQ),
            against(self.value, Signs::GE, &value.low),
            against(self.value, Signs::LE, &value.high),
        ]);
        let curve = Formula::exists([self.value], Formula::and([is_value, self.definition.clone()]));
        let Subject { flat, mut constants, .. } = setting.prepare(&curve, Detail::Picture, memory)?;
        let window = Window::new(frame, &flat.chart, &mut constants, algebra)?;
        let field = Field { constants: &constants, algebra };
        let curves = Curves::new(&flat.formula, &[], field)?;
        let plane = Plane::new(&curves, &window, field);
        let found = region::decompose(&plane, Detail::Picture, *tolerance)?;
        let columns = Writer { plane: &plane, frame, flat: &flat }.columns(&found.columns, None)?;
        Ok(Level { value: value.into(), columns })
    }
}
