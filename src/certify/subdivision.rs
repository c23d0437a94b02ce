//! Successive difference substitution (Yang 2005). A form in non-negative variables is not negative if no coefficient
//! is. Otherwise compare two variables: where `y >= x`, write `x + y` for `y`, and likewise the other way round. Each
//! case is a narrower cone, on which the coefficients come closer to the form's values.

use super::step::{Certificate, Claim, Expr, Splits, Step};
use super::task::Task;
use crate::Map;
use crate::budget::{Budget, Result};
use crate::number::{Int, Signs};
use crate::poly::{Poly, Var, total_degree};
use alloc::vec::Vec;

/// A monomial has a byte for each coordinate.
const MOST_COORDINATES: usize = 8;
const MOST_DEGREE: u32 = 120;
const MOST_DEPTH: usize = 64;
/// What `realqe/verify` follows with ease.
const MOST_NODES: usize = 4000;
/// A reader must take a long expansion on trust, so it counts as this long, whatever it prints.
const LENGTH_OF_EXPANSION: u64 = 250;

type Form = Vec<(u64, Int)>;

pub fn certify(task: &Task) -> Result<Option<Certificate>> {
    let fits = task.poly.vars().len() < MOST_COORDINATES && task.poly.total_degree() <= MOST_DEGREE;
    if !fits || !task.poly.vars().all(|var| task.is_non_negative(var)) {
        return Ok(None);
    }
    let (mut poly, mut steps, mut name) = (task.poly.clone(), Vec::new(), task.fresh);
    // By symmetry the variables descend, or the last is the least, and their differences take their places.
    let ordered = &task.symmetry.vars;
    for (place, &var) in ordered.iter().enumerate().take(ordered.len().saturating_sub(1)) {
        let below = Poly::var(ordered[if task.symmetry.is_full { place + 1 } else { ordered.len() - 1 }]);
        poly = poly.substitute(var, &(&below + &Poly::var(name)), task.budget)?;
        steps.push(Step::Let { name, value: (Poly::var(var) - below).into() });
        name += 1;
    }
    let names: Vec<Var> = poly.vars().collect();
    let Some(splits) = subdivide(&poly, &names, task)? else { return Ok(None) };
    let mut equals = Expr::from(poly);
    let mut length = 8 * steps.len() as u64 + equals.length();
    if splits.len() > 1 || task.wanted == Signs::GT || length > LENGTH_OF_EXPANSION {
        length = LENGTH_OF_EXPANSION + splits.len() as u64;
        steps.push(Step::Let { name, value: core::mem::replace(&mut equals, Poly::var(name).into()) });
        steps.push(Step::Coefficients { claim: Claim::sign_of(equals.clone(), task.wanted), names, splits });
    }
    Ok(Some(Certificate { steps, equals, ordered: task.symmetry.clone(), length }))
}

fn subdivide(poly: &Poly, names: &[Var], task: &Task) -> Result<Option<Splits>> {
    let (degree, one) = (poly.total_degree(), names.len());
    let mut form = Form::new();
    for (monomial, number) in poly.terms() {
        let place = |var: Var| names.iter().position(|&name| name == var).unwrap_or(one);
        let key: u64 = monomial.iter().map(|power| u64::from(power.exponent()) * unit(place(power.var()))).sum();
        form.push((key + u64::from(degree - total_degree(monomial)) * unit(one), number.clone()));
    }
    let is_positive = |place: &usize| names.get(*place).is_none_or(|&var| task.facts.of_var(var) == Signs::GT);
    let positive = (0..=one).filter(is_positive).map(|place| 1 << place).sum();
    let positive = (task.wanted == Signs::GT).then_some(positive);
    let mut search = Search { coordinates: one + 1, positive, splits: Vec::new(), budget: task.budget };
    let generators: Vec<u8> = (0..=one).map(|place| 1 << place).collect();
    let is_settled = search.settles(&form, &generators, 0);
    Ok(is_settled?.then_some(search.splits))
}

fn unit(coordinate: usize) -> u64 {
    1 << (8 * coordinate)
}

fn exponent(monomial: u64, coordinate: usize) -> usize {
    (monomial >> (8 * coordinate) & 255) as usize
}

/// The binary forms in two coordinates. Each is filed under its term that lacks the first, and lists its coefficients
/// by the exponent of the first. The order of the map decides nothing.
fn fibres(form: &Form, [i, j]: [usize; 2]) -> Map<u64, Vec<Int>> {
    let mut fibres: Map<u64, Vec<Int>> = Map::default();
    for (monomial, number) in form {
        let own = exponent(*monomial, i);
        let key = monomial - own as u64 * unit(i) + own as u64 * unit(j);
        fibres.entry(key).or_insert_with(|| vec![Int::ZERO; exponent(key, j) + 1])[own] = number.clone();
    }
    fibres
}

/// The form with `x_j + x_i` for `x_j`.
fn shifted(form: &Form, [i, j]: [usize; 2]) -> Form {
    let mut result = Form::with_capacity(form.len());
    for (key, mut numbers) in fibres(form, [i, j]) {
        for end in (1..numbers.len()).rev() {
            for place in 0..end {
                let (before, after) = numbers.split_at_mut(place + 1);
                after[0] += &before[place];
            }
        }
        let terms = numbers.into_iter().zip(0..).filter(|term| !term.0.is_zero());
        result.extend(terms.map(|(number, own): (Int, u64)| (key - own * unit(j) + own * unit(i), number)));
    }
    result
}

struct Search<'a> {
    coordinates: usize,
    /// For a strict claim, the set of the first cone's coordinates that cannot be zero.
    positive: Option<u8>,
    splits: Splits,
    budget: &'a Budget,
}

impl Search<'_> {
    /// Each generator of the cone is given by the set of the first cone's coordinates in which it is not zero.
    fn settles(&mut self, form: &Form, generators: &[u8], depth: usize) -> Result<bool> {
        if !form.iter().any(|term| term.1.is_negative()) {
            self.splits.push(None);
            return Ok(self.positive.is_none_or(|positive| self.is_strict(form, generators, positive)));
        }
        if depth == MOST_DEPTH || self.splits.len() >= MOST_NODES || self.has_negative_corner(form) {
            return Ok(false);
        }
        let (degree, bits) = form.iter().fold((0, 0), |most, (monomial, number)| {
            (most.0.max(monomial.to_le_bytes().into_iter().max().unwrap_or(0)), number.bits().max(most.1))
        });
        let addition = if bits + u64::from(degree) < 62 { 1 } else { 6 + bits / 200 };
        let pairs = (self.coordinates * self.coordinates / 2) as u64;
        self.budget.spend(200 + form.len() as u64 * (4 * pairs * (2 + addition) + addition * u64::from(degree) / 2))?;
        let Some([i, j]) = self.most_bent(form) else { return Ok(false) };
        self.splits.push(Some([i, j]));
        for pair in [[i, j], [j, i]] {
            let mut narrowed = generators.to_vec();
            narrowed[pair[0]] = generators[i] | generators[j];
            if !self.settles(&shifted(form, pair), &narrowed, depth + 1)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A term that is greatest in some lexicographic order outweighs all others somewhere.
    fn has_negative_corner(&self, form: &Form) -> bool {
        (0..self.coordinates).any(|coordinate| {
            let leading = form.iter().max_by_key(|term| (exponent(term.0, coordinate), term.0));
            leading.is_some_and(|term| term.1.is_negative())
        })
    }

    /// Whether some term is positive on each face of the cone that has points with the `positive` coordinates.
    fn is_strict(&self, form: &Form, generators: &[u8], positive: u8) -> bool {
        (0..1usize << self.coordinates).all(|face| {
            let spans = |place: &usize| face >> place & 1 == 1;
            let reached = (0..self.coordinates).filter(spans).fold(0, |set, place| set | generators[place]);
            let absent: u64 = (0..self.coordinates).filter(|place| !spans(place)).map(|place| 255 * unit(place)).sum();
            reached & positive != positive || form.iter().any(|term| term.0 & absent == 0)
        })
    }

    /// The pair to compare. A split averages the coefficients along its fibres, so each negative one votes for the
    /// pair along which it lies deepest between positive ones.
    fn most_bent(&self, form: &Form) -> Option<[usize; 2]> {
        let pairs: Vec<[usize; 2]> = (0..self.coordinates).flat_map(|j| (0..j).map(move |i| [i, j])).collect();
        let (mut choices, mut votes): (Map<u64, (f64, usize)>, _) = (Map::default(), vec![0; pairs.len()]);
        for (index, &[i, j]) in pairs.iter().enumerate() {
            for (key, numbers) in fibres(form, [i, j]) {
                for (own, depth) in dips(&numbers) {
                    let choice = choices.entry(key - own * unit(j) + own * unit(i)).or_insert((depth, index));
                    *choice = if depth > choice.0 { (depth, index) } else { *choice };
                }
            }
        }
        choices.values().for_each(|choice| votes[choice.1] += if choice.0 > ONE_SIDED / 2.0 { 1000 } else { 1 });
        (0..pairs.len()).rev().max_by_key(|&index| votes[index]).filter(|&index| votes[index] > 0).map(|at| pairs[at])
    }
}

/// Added to the depth of a coefficient that has positive ones on one side only, so that any other dip is deeper.
const ONE_SIDED: f64 = -1e6;

/// For each negative coefficient of a binary form that has a positive one, how sharply they bend there, as a logarithm.
fn dips(numbers: &[Int]) -> Vec<(u64, f64)> {
    if !numbers.iter().any(Int::is_negative) {
        return Vec::new();
    }
    let (mut binomial, mut heights) = (1.0, Vec::new());
    for (place, number) in numbers.iter().enumerate() {
        heights.push(libm::log(number.to_f64().abs() / binomial));
        binomial *= (numbers.len() - 1 - place) as f64 / (place + 1) as f64;
    }
    let is_positive = |place: &usize| !numbers[*place].is_negative() && !numbers[*place].is_zero();
    let depth = |place: usize| {
        let depth = match ((0..place).rev().find(is_positive), (place..numbers.len()).find(is_positive)) {
            (Some(low), Some(high)) => {
                let (below, above) = ((place - low) as f64, (high - place) as f64);
                (above * heights[low] + below * heights[high]) / (below + above) - libm::log(below * above)
            }
            (low, high) => ONE_SIDED + heights[low.or(high)?],
        };
        Some((place as u64, depth - heights[place]))
    };
    (0..numbers.len()).filter(|&place| numbers[place].is_negative()).filter_map(depth).collect()
}
