//! What `pkg-template/src/region/wire.ts` describes.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::listing::Listing;
use crate::algebraic::{Point, RealAlgebraic};
use crate::api::response::{Assignment, RealNumber};
use crate::budget::Result;
use crate::number::{Rational, Signs};
use crate::poly::Poly;
use crate::region::{self, Flat, Frame, Scale, X, Y};
use crate::syntax::Written;
use crate::syntax::json::json_object;

pub struct Plane {
    pub formula: Written,
    pub axes: Vec<String>,
    pub frame: Vec<f64>,
    pub polynomials: Vec<Polynomial>,
    pub radicals: Vec<Radical>,
    pub equations: Vec<Option<Equation>>,
    pub columns: Vec<Column>,
    pub partition: Option<Vec<Column>>,
    pub vertices: Vec<Vertex>,
    pub area: f64,
    pub exact_area: Option<RealNumber>,
    pub optimum: Option<Optimum>,
    pub level: Option<Level>,
}
json_object!(Plane {
    formula,
    axes,
    frame,
    polynomials,
    radicals,
    equations,
    columns,
    partition,
    vertices,
    area,
    exact_area,
    optimum,
    level
});

pub struct Polynomial {
    pub text: String,
    pub latex: String,
    pub terms: Vec<(String, [u32; 4])>,
}
json_object!(Polynomial { text, latex, terms });

pub struct Radical {
    centre: String,
    unit: String,
    degree: u32,
}
json_object!(Radical { centre, unit, degree });

impl From<&Scale> for Radical {
    fn from(Scale { centre, unit, degree }: &Scale) -> Radical {
        Radical { centre: centre.to_string(), unit: unit.to_string(), degree: *degree }
    }
}

pub struct Equation {
    pub text: String,
    pub latex: String,
    pub polynomial: Option<u32>,
}
json_object!(Equation { text, latex, polynomial });

pub struct Column {
    states: Vec<u32>,
    places: Vec<f64>,
    arcs: Vec<Vec<f64>>,
    x: Option<RealNumber>,
    samples: Vec<Sample>,
}
json_object!(Column { states, places, arcs, x, samples });

struct Sample {
    y: RealNumber,
    signs: Vec<i8>,
}
json_object!(Sample { y, signs });

pub struct Vertex {
    at: [RealNumber; 2],
    included: bool,
}
json_object!(Vertex { at, included });

pub struct Optimum {
    pub objective: Written,
    pub maximizes: bool,
    pub status: &'static str,
    pub at: Option<Assignment>,
    pub level: Option<Level>,
}
json_object!(Optimum { objective, maximizes, status, at, level });

pub struct Level {
    pub value: RealNumber,
    pub columns: Vec<Column>,
}
json_object!(Level { value, columns });

pub struct Writer<'a> {
    pub plane: &'a region::Plane<'a>,
    pub frame: &'a Frame,
    pub flat: &'a Flat,
}

impl Writer<'_> {
    fn abscissa(&self, point: &Point) -> Result<RealAlgebraic> {
        self.flat.chart[0].number(point, self.plane.field.algebra)
    }

    /// On a straight line it follows from the abscissa, which in a chart is far cheaper than working it out.
    fn ordinate(&self, cell: &region::Cell, x: &RealAlgebraic) -> Result<RealNumber> {
        let algebra = self.plane.field.algebra;
        let curve = cell.curve.map(|curve| &self.plane.curves.polys[curve]).filter(|_| !self.plane.window.is_linear());
        let origins = self.flat.origins.iter().filter(|(piece, _)| Some(piece) == curve);
        for (_, line) in
            origins.filter(|(_, origin)| origin.total_degree() == 1 && origin.vars().all(|var| var == X || var == Y))
        {
            let [along, up] = [X, Y].map(|var| line.coefficient(var, 1).constant_term());
            if !up.is_zero() && self.is_piece_of(line, cell)? {
                let [slope, offset] = [along, line.constant_term()].map(|number| Rational::new(-number, up.clone()));
                return Ok((&x.mapped(&slope, &offset, algebra)?).into());
            }
        }
        Ok((&self.flat.chart[1].number(&cell.sample, algebra)?).into())
    }

    /// Whether the cell's curve stands for `poly` in the cell's own quadrant, and not only in another.
    fn is_piece_of(&self, poly: &Poly, cell: &region::Cell) -> Result<bool> {
        let field = self.plane.field;
        let quadrant = region::quadrant_of(&cell.sample, [Signs::NE; 2], field)?;
        let piece = region::in_chart(poly, quadrant, &self.flat.chart, field)?.normalized();
        Ok(cell.curve.is_some_and(|curve| self.plane.curves.polys[curve] == piece))
    }

    pub fn vertices(&self, vertices: &[region::Cell]) -> Result<Vec<Vertex>> {
        let write = |cell: &region::Cell| {
            let x = self.abscissa(cell.sample.base())?;
            Ok(Vertex { at: [(&x).into(), self.ordinate(cell, &x)?], included: cell.holds })
        };
        vertices.iter().map(write).collect()
    }

    /// With a `listing`, the cells inside the box get their samples and signs.
    pub fn columns(&self, columns: &[region::Column], listing: Option<&Listing>) -> Result<Vec<Column>> {
        let mut written = Vec::new();
        for (place, column) in columns.iter().enumerate() {
            let inside = || column.cells.iter().filter(|cell| cell.is_inside);
            let (mut x, mut samples, mut places) = (None, Vec::new(), Vec::new());
            if let Some(listing) = listing.filter(|_| column.is_inside()) {
                let abscissa = self.abscissa(&column.base)?;
                x = Some((&abscissa).into());
                for cell in inside() {
                    samples
                        .push(Sample { y: self.ordinate(cell, &abscissa)?, signs: listing.signs(cell, self.plane)? });
                }
            } else if place % 2 == 0 && column.is_inside() {
                let is_beside_box = |other: usize| !columns.get(other).is_some_and(region::Column::is_inside);
                places.push(self.position(&column.base, [place.wrapping_sub(1), place + 1].map(is_beside_box))?);
                let last = inside().count() - 1;
                for (height, cell) in inside().enumerate().step_by(2) {
                    places.push(self.position(&cell.sample, [height == 0, height == last])?);
                }
            }
            let state = |cell: &region::Cell| {
                u32::from(cell.holds)
                    + 2 * u32::from(cell.is_inside)
                    + 4 * cell.curve.map_or(0, |curve| curve as u32 + 1)
            };
            let arcs =
                column.arcs.iter().map(|arc| [&arc.ends.map(|end| end as f64), arc.path.as_flattened()].concat());
            written.push(Column {
                states: column.cells.iter().map(state).collect(),
                places,
                arcs: arcs.collect(),
                x,
                samples,
            });
        }
        Ok(written)
    }

    /// `is_edge` tells whether the last coordinate of `point` is the lower or the upper edge of the box.
    fn position(&self, point: &Point, is_edge: [bool; 2]) -> Result<f64> {
        match is_edge.iter().position(|&is_edge| is_edge) {
            Some(edge) => Ok(self.frame[usize::from(point.var() == Some(Y))][edge].to_f64()),
            None => self.plane.window.position(point, self.plane.field.algebra),
        }
    }
}
