//! The rows of a table that can occur, without listing them. A class fixes the rank and how many real points have
//! each sign vector. That fixes every matrix's inertia, and its rows are all ways to pick a pattern of signs for each.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use crate::cover::Cube;
use crate::number::{Sign, Signs};
use crate::qe::inertia::{Inertia, transformed};

/// For each matrix, an index into `Table::patterns`.
pub(super) type Class = Vec<usize>;

pub struct Table {
    pub(super) k: usize,
    pub(super) l: usize,
    /// The coefficient signs of real-rooted polynomials, grouped by inertia.
    pub(super) patterns: Vec<Vec<Vec<Sign>>>,
    pub(super) true_classes: Vec<Class>,
    pub(super) false_classes: Vec<Class>,
}

/// Continues `start`, which ends in a non-zero sign, in every way that keeps all roots real.
fn extend_patterns(start: &[Sign], k: usize, found: &mut BTreeMap<Inertia, Vec<Vec<Sign>>>) {
    if let Some(inertia) = Inertia::by_descartes(start).filter(|inertia| inertia.rank > 0) {
        found.entry(inertia).or_default().push([start, &vec![Sign::Zero; k - start.len()]].concat());
    }
    let opposite = -*start.last().unwrap_or(&Sign::Positive);
    for more in [&[Sign::Negative][..], &[Sign::Positive], &[Sign::Zero, opposite]] {
        if start.len() + more.len() <= k {
            extend_patterns(&[start, more].concat(), k, found);
        }
    }
}

/// All ways to put `points` into `boxes`.
fn distributions(points: i32, boxes: usize) -> Vec<Vec<i32>> {
    if boxes == 1 {
        return vec![vec![points]];
    }
    let with_last = |last| distributions(points - last, boxes - 1).into_iter().map(move |c| [c, vec![last]].concat());
    (0..=points).flat_map(with_last).collect()
}

impl Table {
    pub fn new(k: usize, l: usize) -> Table {
        let mut by_inertia = BTreeMap::new();
        extend_patterns(&[], k, &mut by_inertia);
        let (inertias, patterns): (Vec<Inertia>, Vec<_>) = by_inertia.into_iter().unzip();
        let mut table = Table { k, l, patterns, true_classes: vec![], false_classes: vec![] };
        for &Inertia { rank, signature: real_points } in inertias.iter().filter(|inertia| inertia.signature >= 0) {
            for counts in distributions(real_points, 1 << l) {
                let classes = if counts[0] > 0 { &mut table.true_classes } else { &mut table.false_classes };
                let index = |signature| inertias.partition_point(|&known| known < Inertia { rank, signature });
                classes.push(transformed(counts).into_iter().map(index).collect());
            }
        }
        table
    }

    pub(super) fn classes(&self, truth: bool) -> &[Class] {
        if truth { &self.true_classes } else { &self.false_classes }
    }

    pub fn row_count(&self, truth: bool) -> u64 {
        let size = |class: &Class| class.iter().map(|&group| self.patterns[group].len() as u64).product::<u64>();
        self.classes(truth).iter().map(size).sum()
    }

    pub(super) fn rows(&self, truth: bool) -> Vec<Vec<Sign>> {
        let rows_of = |class: &Class| {
            class.iter().fold(vec![vec![]], |starts: Vec<Vec<Sign>>, &group| {
                let patterns = &self.patterns[group];
                starts.iter().flat_map(|start| patterns.iter().map(move |next| [&start[..], next].concat())).collect()
            })
        };
        self.classes(truth).iter().flat_map(rows_of).collect()
    }

    /// The signs that a cube allows in each column.
    fn spread(&self, cube: &Cube) -> Vec<Signs> {
        let mut allowed = vec![Signs::ANY; self.k << self.l];
        cube.iter().for_each(|&(column, signs)| allowed[column] = signs);
        allowed
    }

    fn fits(&self, allowed: &[Signs], matrix: usize, pattern: &[Sign]) -> bool {
        allowed[matrix * self.k..].iter().zip(pattern).all(|(signs, &sign)| signs.contains(sign))
    }

    pub(super) fn has_no_false_row(&self, cube: &Cube) -> bool {
        let allowed = self.spread(cube);
        let mut known = vec![None; self.patterns.len() << self.l];
        let mut meets = |(matrix, &group): (usize, &usize)| {
            let fits = || self.patterns[group].iter().any(|pattern| self.fits(&allowed, matrix, pattern));
            *known[group << self.l | matrix].get_or_insert_with(fits)
        };
        !self.false_classes.iter().any(|class| class.iter().enumerate().rev().all(&mut meets))
    }

    /// A row of the class that lies in none of the cubes. `turn` chooses the pattern to try first.
    pub(super) fn missed_row(
        &self,
        class: &Class,
        cubes: &[Cube],
        turn: &mut dyn FnMut() -> usize,
    ) -> Option<Vec<Sign>> {
        let spread: Vec<Vec<Signs>> = cubes.iter().map(|cube| self.spread(cube)).collect();
        let meets = |allowed: &[Signs], matrix: usize| {
            self.patterns[class[matrix]].iter().any(|pattern| self.fits(allowed, matrix, pattern))
        };
        let alive = (0..cubes.len()).filter(|&cube| (0..class.len()).all(|matrix| meets(&spread[cube], matrix)));
        // A depth-first search through the matrices. Starts of rows that lie in the same cubes fare alike.
        let mut stack = vec![(vec![], alive.collect::<Vec<usize>>())];
        let mut seen = BTreeSet::new();
        while let Some((start, alive)) = stack.pop() {
            let matrix = start.len() / self.k;
            if matrix == class.len() {
                if alive.is_empty() {
                    return Some(start);
                }
                continue;
            }
            let patterns = &self.patterns[class[matrix]];
            for pattern in patterns.iter().cycle().skip(turn() % patterns.len()).take(patterns.len()) {
                let mut alive = alive.clone();
                alive.retain(|&cube| self.fits(&spread[cube], matrix, pattern));
                if seen.insert((matrix, alive.clone())) {
                    stack.push(([&start[..], pattern].concat(), alive));
                }
            }
        }
        None
    }

    /// Whether the disjunction of the cubes holds on every true row and on no false one.
    pub fn agrees_with(&self, cubes: &[Cube]) -> bool {
        cubes.iter().all(|cube| self.has_no_false_row(cube))
            && self.true_classes.iter().all(|class| self.missed_row(class, cubes, &mut || 0).is_none())
    }
}
