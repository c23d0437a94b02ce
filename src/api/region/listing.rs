//! The polynomials that a region reports, their signs on its cells, and the equation of each border.
//!
//! They are the curves themselves, unless the curves are in a chart's coordinates. Then they are the formula's own
//! polynomials, each of which is a different *piece* of the chart in each quadrant.

use alloc::string::ToString;
use alloc::vec::Vec;

use super::notation::Notation;
use super::wire::{Equation, Polynomial};
use crate::budget::{Result, Stop};
use crate::formula::Formula;
use crate::number::{Rational, Sign, Signs};
use crate::poly::{Poly, exponent_of};
use crate::region::{self, Cell, Column, Curves, Field, Flat, Frame, Plane, Quadrant, RADICALS, Scale, X, Y};
use crate::syntax::FormulaTree;

/// A longer equation is compared with the relation that it came from, as that was typed.
const LONGEST_PLAIN_EQUATION: usize = 20;

pub struct Listing {
    entries: Vec<Entry>,
    /// For each axis of a chart, the sides of its centre that the box has.
    sides: Option<[Signs; 2]>,
}

struct Entry {
    poly: Poly,
    /// `b^2 - 4*c` reads better than `-b^2 + 4*c`.
    orientation: Sign,
    pieces: Vec<(Quadrant, Poly)>,
}

impl Listing {
    pub fn new(
        formula: &Formula,
        flat: &Flat,
        curves: &Curves,
        frame: &Frame,
        notation: &Notation,
        field: Field,
    ) -> Result<Listing> {
        let entry = |poly: &Poly| {
            let is_negated = notation.poly(poly).text().starts_with('-');
            Entry {
                poly: poly.clone(),
                orientation: if is_negated { Sign::Negative } else { Sign::Positive },
                pieces: Vec::new(),
            }
        };
        if flat.chart.iter().all(Scale::is_plain) {
            return Ok(Listing { entries: curves.polys.iter().map(entry).collect(), sides: None });
        }
        let sides = [0, 1].map(|axis| {
            let ([low, high], centre) = (&frame[axis], &flat.chart[axis].centre);
            if low >= centre {
                Signs::GT
            } else if high <= centre {
                Signs::LT
            } else {
                Signs::NE
            }
        });
        let mut entries: Vec<Entry> = formula.polys().iter().map(entry).collect();
        for entry in &mut entries {
            for quadrant in sides[0].iter().flat_map(|across| sides[1].iter().map(move |up| [across, up])) {
                entry.pieces.push((quadrant, region::in_chart(&entry.poly, quadrant, &flat.chart, field)?));
            }
        }
        Ok(Listing { entries, sides: Some(sides) })
    }

    /// In a chart: where the cells are divided, and all that must be a product of curves to tell the signs on them.
    pub fn dividers(&self, flat: &Flat, field: Field) -> Result<Option<(Formula, Vec<Poly>)>> {
        let Some(sides) = self.sides else { return Ok(None) };
        let zeros = self.entries.iter().map(|entry| region::zeros_in_chart(&entry.poly, sides, &flat.chart, field));
        let dividers = Formula::or(zeros.collect::<Result<Vec<_>>>()?);
        let pieces = self.entries.iter().flat_map(|entry| &entry.pieces).map(|(_, piece)| piece.clone());
        let polys = dividers.polys().into_iter().chain(pieces).collect();
        Ok(Some((dividers, polys)))
    }

    pub fn signs(&self, cell: &Cell, plane: &Plane) -> Result<Vec<i8>> {
        let Some(sides) = self.sides else {
            return Ok(self
                .entries
                .iter()
                .zip(&cell.signs)
                .map(|(entry, &sign)| (entry.orientation * sign) as i8)
                .collect());
        };
        let quadrant = region::quadrant_of(&cell.sample, sides, plane.field)?;
        let sign = |entry: &Entry| {
            let piece = entry
                .pieces
                .iter()
                .find(|piece| piece.0 == quadrant)
                .ok_or(Stop::Internal("a cell is outside the box"))?;
            Ok((entry.orientation * plane.curves.sign_of(&piece.1, &cell.signs)?) as i8)
        };
        self.entries.iter().map(sign).collect()
    }

    pub fn write(&self, notation: &Notation, field: Field) -> Result<Vec<Polynomial>> {
        let value_of = |var| field.base().up_to(Some(var)).bounds().0;
        let write = |entry: &Entry| {
            let poly = if entry.orientation == Sign::Negative { -&entry.poly } else { entry.poly.clone() };
            let mut terms = Vec::new();
            for (monomial, coefficient) in region::collected(&poly) {
                field.algebra.budget.spend(20 * coefficient.weight())?;
                let exponents = [X, Y, RADICALS[0], RADICALS[1]].map(|var| exponent_of(&monomial, var));
                terms.push((Rational::to_string(&coefficient.evaluate(value_of)), exponents));
            }
            let tree = notation.poly(&poly);
            Ok(Polynomial { text: tree.text(), latex: tree.latex(), terms })
        };
        self.entries.iter().map(write).collect()
    }

    /// One for each curve that a cell lies on.
    pub fn equations(
        &self,
        columns: &[Column],
        flat: &Flat,
        curves: &Curves,
        notation: &Notation,
        read_typed: &dyn Fn() -> Result<Vec<(Poly, FormulaTree)>>,
    ) -> Result<Vec<Option<Equation>>> {
        let mut typed = None;
        let mut equations: Vec<Option<Equation>> = curves.polys.iter().map(|_| None).collect();
        for curve in columns.iter().flat_map(|column| &column.cells).filter_map(|cell| cell.curve) {
            if equations[curve].is_some() {
                continue;
            }
            let is_whole = |piece: &Poly| *piece == curves.polys[curve];
            let is_part = |piece: &Poly| curves.factors_of(piece).any(|factor| factor == curve);
            let origins = || flat.origins.iter().map(|(piece, origin)| (piece, origin));
            let (poly, listed) = match self.sides {
                // Terms that were raised to a power are known better as they were written.
                None => {
                    let mut written = origins().filter(|(piece, _)| is_whole(piece)).map(|(_, origin)| origin);
                    let only = written.next().filter(|first| written.all(|other| other == *first));
                    (only.unwrap_or(&curves.polys[curve]).clone(), Some(curve))
                }
                Some(_) => {
                    let axis = [X, Y].into_iter().position(|var| is_whole(&Poly::var(var)));
                    let through_centre = axis.map(|axis| region::offset([X, Y][axis], &flat.chart[axis].centre));
                    let written = || origins().find(|(piece, _)| is_part(piece)).map(|(_, origin)| origin.clone());
                    let Some(poly) = through_centre.or_else(written) else { continue };
                    let listed = self.entries.iter().position(|entry| entry.poly == poly);
                    (poly, listed)
                }
            };
            let mut tree = notation.relation(&poly, Signs::EQ);
            if tree.text().len() > LONGEST_PLAIN_EQUATION {
                let known = typed.take().map_or_else(read_typed, Ok)?;
                let is_shorter = |(other, equation): &&(Poly, FormulaTree)| {
                    *other == poly && equation.text().len() <= tree.text().len()
                };
                tree = known.iter().find(is_shorter).map_or(tree.clone(), |(_, equation)| equation.clone());
                typed = Some(known);
            }
            equations[curve] =
                Some(Equation { text: tree.text(), latex: tree.latex(), polynomial: listed.map(|place| place as u32) });
        }
        Ok(equations)
    }
}
