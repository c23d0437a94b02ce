//! The cells above one abscissa.

use super::{Curves, Y};
use crate::algebraic::{Fiber, Point};
use crate::budget::Result;
use crate::number::{Rational, Sign};
use crate::poly::Algebra;
use alloc::vec::Vec;

#[derive(Clone)]
pub struct Cell {
    pub sample: Point,
    /// Those of [`Curves::polys`].
    pub signs: Vec<Sign>,
    pub holds: bool,
    /// False in the margin around the frame.
    pub is_inside: bool,
}

impl Cell {
    /// The curves on which the cell lies.
    pub(super) fn vanishing(&self) -> impl Iterator<Item = usize> {
        (0..self.signs.len()).filter(|&curve| self.signs[curve] == Sign::Zero)
    }
}

pub(super) struct Stack {
    pub base: Point,
    /// Section `n` is cell `2 * n`.
    pub cells: Vec<Cell>,
    /// For each curve, its sections in ascending order. A vertical line has none.
    pub roots: Vec<Vec<usize>>,
    /// The sections of the levels.
    pub levels: [usize; 4],
}

impl Stack {
    /// The `levels` ascend: the margin's bottom, the frame's bottom and top, and the margin's top.
    pub fn new(
        curves: &Curves,
        base: &Point,
        levels: [&Rational; 4],
        is_inside: bool,
        algebra: &Algebra,
    ) -> Result<Stack> {
        let (mut line, mut found) = (Fiber::new(base, Y), Vec::new());
        for poly in &curves.polys {
            found.push(if poly.contains(Y) { line.roots(poly, algebra)?.to_vec() } else { Vec::new() });
        }
        let ranks = ranks_of(&mut line, levels, algebra)?;
        let (sections, levels) = (&line.points()[ranks[0]..=ranks[3]], ranks.map(|rank| rank - ranks[0]));
        let section_of = |root: &Point| root.rank().checked_sub(ranks[0]).filter(|&section| section < sections.len());
        let roots: Vec<Vec<usize>> = found.iter().map(|roots| roots.iter().filter_map(section_of).collect()).collect();

        let mut cells = Vec::new();
        let mut push = |sample: Point, signs: Vec<Sign>| {
            let is_inside = is_inside && (2 * levels[1]..=2 * levels[2]).contains(&cells.len());
            cells.push(Cell { sample, holds: curves.holds(&signs), signs, is_inside });
        };
        let mut sector_signs = Vec::new();
        for (index, section) in sections.iter().enumerate() {
            algebra.budget.spend(50 + 20 * curves.polys.len() as u64)?;
            let mut sector = None;
            if let Some(next) = sections.get(index + 1) {
                let sample = base.with(Y, Point::rational_between(Some(section), Some(next), algebra)?);
                sector_signs.clear();
                for poly in &curves.polys {
                    sector_signs.push(sample.sign_of(poly, algebra)?);
                }
                sector = Some(sample);
            }
            // A polynomial that does not vanish on a section has the sign there that it has on either side.
            let sign = |(roots, &sign): (&Vec<usize>, &Sign)| if roots.contains(&index) { Sign::Zero } else { sign };
            push(section.clone(), roots.iter().zip(&sector_signs).map(sign).collect());
            if let Some(sample) = sector {
                push(sample, sector_signs.clone());
            }
        }
        Ok(Stack { base: base.clone(), cells, roots, levels })
    }

    pub fn section(&self, index: usize) -> &Cell {
        &self.cells[2 * index]
    }

    /// The rational ordinate of the sample between this section and the next.
    pub fn ordinate_above(&self, section: usize) -> Rational {
        self.cells[2 * section + 1].sample.bounds().0
    }
}

/// Adds the values to the line, and finds their places in it.
pub(super) fn ranks_of(line: &mut Fiber, values: [&Rational; 4], algebra: &Algebra) -> Result<[usize; 4]> {
    let mut ranks = [0; 4];
    // The values ascend, so adding one does not move those before it.
    for (rank, value) in ranks.iter_mut().zip(values) {
        *rank = line.insert(line.base().with(line.var(), value.clone()), algebra)?.rank();
    }
    Ok(ranks)
}
