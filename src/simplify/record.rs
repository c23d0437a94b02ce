//! What has been assumed or deduced so far, filed for quick look-up, with a trail to take it back.

use super::range::Range;
use crate::formula::Atom;
use crate::number::{Int, Rational, Sign, Signs};
use crate::poly::{Poly, Power, Var};
use crate::{Map, Set};
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

/// All polynomials here are normalized. Lists are indexed by variable, so these must be numbered closely.
pub struct Record {
    premises: Vec<Atom>,
    nonzero: Set<Poly>,
    /// By variable: the signs of its range, less zero if that was ruled out.
    var_signs: Vec<Signs>,
    /// By variable. Those of which nothing was ever known share [`BLANK`].
    var_places: Vec<usize>,
    form_places: Map<Form, usize>,
    entries: Vec<Entry>,
    trail: Vec<Change>,
}

const BLANK: usize = 0;

/// What is known of a variable, or of another form, which has only a range.
#[derive(Default)]
pub struct Entry {
    pub range: Range,
    /// The numbers of the premises that have the variable, oldest first.
    pub premises: Vec<usize>,
    pub equations: Vec<usize>,
}

enum Change {
    Premise,
    Nonzero(Poly),
    Signs(Var, Signs),
    Range(usize, Range),
}

/// A polynomial without its constant term and over its content, so that `x*y < 1` bears on `2*x*y < 3`.
struct Form {
    poly: Poly,
    /// The number of terms other than the constant one, which is the last.
    len: usize,
    content: Int,
}

impl Form {
    /// With the `origin` such that `poly` has the sign of `form - origin`.
    fn of(poly: &Poly) -> (Form, Rational) {
        let constant = poly.constant_term();
        let len = poly.len() - usize::from(!constant.is_zero());
        let content = if constant.is_zero() { Int::ONE } else { Int::gcd_of(poly.numbers()[..len].iter()) };
        let origin = Rational::new(-constant, content.clone());
        (Form { poly: poly.clone(), len, content }, origin)
    }

    fn term(&self, index: usize) -> (&[Power], Int) {
        let (monomial, number) = self.poly.term_at(index);
        (monomial, number.div_floor(&self.content))
    }
}

impl PartialEq for Form {
    fn eq(&self, other: &Form) -> bool {
        self.poly == other.poly || self.len == other.len && (0..self.len).all(|at| self.term(at) == other.term(at))
    }
}

impl Eq for Form {}

impl Hash for Form {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (0..self.len).for_each(|index| self.term(index).hash(state));
    }
}

/// The variable, if the polynomial is linear and has no other.
pub fn bounded_var(poly: &Poly) -> Option<Var> {
    match poly.degrees() {
        [power] if power.exponent() == 1 => Some(power.var()),
        _ => None,
    }
}

impl Record {
    pub fn new() -> Record {
        let (premises, nonzero, var_signs, var_places, form_places, trail) = Default::default();
        Record { premises, nonzero, var_signs, var_places, form_places, entries: vec![Entry::default()], trail }
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// Forgets what was recorded since `mark`.
    pub fn undo(&mut self, mark: usize) {
        for _ in mark..self.trail.len() {
            match self.trail.pop() {
                Some(Change::Nonzero(poly)) => _ = self.nonzero.remove(&poly),
                Some(Change::Signs(var, signs)) => self.var_signs[var as usize] = signs,
                Some(Change::Range(place, range)) => self.entries[place].range = range,
                _ => self.pop_premise(),
            }
        }
    }

    /// Files the atom under its variables. What it says is left to [`Record::restrict`].
    pub fn push_premise(&mut self, atom: &Atom) {
        for power in atom.poly.degrees() {
            let place = self.place_of_var(power.var());
            self.entries[place].premises.push(self.premises.len());
            if atom.is_equation() {
                self.entries[place].equations.push(self.premises.len());
            }
        }
        self.premises.push(atom.clone());
        self.trail.push(Change::Premise);
    }

    fn pop_premise(&mut self) {
        let Some(atom) = self.premises.pop() else { return };
        for power in atom.poly.degrees() {
            let entry = &mut self.entries[self.var_places[power.var() as usize]];
            entry.premises.pop();
            if atom.is_equation() {
                entry.equations.pop();
            }
        }
    }

    pub fn restrict(&mut self, poly: &Poly, mut signs: Signs) {
        let ((form, origin), var) = (Form::of(poly), bounded_var(poly));
        if let Some(var) = var.filter(|_| origin.is_zero()) {
            return self.restrict_var(var, signs);
        }
        if signs == Signs::NE && self.nonzero.insert(poly.clone()) {
            self.trail.push(Change::Nonzero(poly.clone()));
        } else if signs.contains(Sign::Zero) && self.nonzero.contains(poly) {
            signs = signs & Signs::NE;
        }
        if let Some(var) = var {
            return self.bound_var(var, signs, &origin);
        }
        let place = *self.form_places.entry(form).or_insert(self.entries.len());
        if place == self.entries.len() {
            self.entries.push(Entry::default());
        }
        self.narrow(place, signs, &origin);
    }

    /// Records that `var - origin` has one of `signs`, as far as a range can say so.
    pub fn bound_var(&mut self, var: Var, signs: Signs, origin: &Rational) {
        let place = self.place_of_var(var);
        self.narrow(place, signs, origin);
        self.narrow_signs(var, self.entries[place].range.signs(&Rational::ZERO));
    }

    pub fn restrict_var(&mut self, var: Var, signs: Signs) {
        let place = self.place_of_var(var);
        self.narrow_signs(var, signs);
        self.narrow(place, self.var_signs[var as usize], &Rational::ZERO);
    }

    fn narrow_signs(&mut self, var: Var, signs: Signs) {
        let known = &mut self.var_signs[var as usize];
        if !known.is_subset(signs) {
            self.trail.push(Change::Signs(var, *known));
            *known = *known & signs;
        }
    }

    /// The first variable whose signs narrowed since `mark`, which moves past that change.
    pub fn next_narrowed(&self, mark: &mut usize) -> Option<Var> {
        loop {
            let change = self.trail.get(*mark)?;
            *mark += 1;
            if let Change::Signs(var, _) = change {
                return Some(*var);
            }
        }
    }

    /// Records that an entry's difference from `origin` has one of `signs`.
    fn narrow(&mut self, place: usize, signs: Signs, origin: &Rational) {
        let range = &mut self.entries[place].range;
        if let Some(narrower) = range.narrowed(signs, origin) {
            self.trail.push(Change::Range(place, core::mem::replace(range, narrower)));
        }
    }

    fn place_of_var(&mut self, var: Var) -> usize {
        let index = var as usize;
        if index >= self.var_places.len() {
            self.var_places.resize(index + 1, BLANK);
            self.var_signs.resize(index + 1, Signs::ANY);
        }
        if self.var_places[index] == BLANK {
            self.var_places[index] = self.entries.len();
            self.entries.push(Entry::default());
        }
        self.var_places[index]
    }

    #[inline(always)]
    pub fn premise(&self, number: usize) -> &Atom {
        &self.premises[number]
    }

    pub fn about(&self, var: Var) -> &Entry {
        &self.entries[self.var_places.get(var as usize).copied().unwrap_or(BLANK)]
    }

    pub fn var_signs(&self) -> VarSigns<'_> {
        VarSigns(&self.var_signs)
    }

    /// The signs that were recorded for the polynomial, or for one that differs from it by a constant.
    pub fn signs(&self, poly: &Poly) -> Signs {
        let (form, origin) = Form::of(poly);
        let entry = match bounded_var(poly) {
            Some(var) if origin.is_zero() => return self.var_signs().of(var),
            Some(var) => self.about(var),
            None => &self.entries[self.form_places.get(&form).copied().unwrap_or(BLANK)],
        };
        entry.range.signs(&origin) & if self.nonzero.contains(poly) { Signs::NE } else { Signs::ANY }
    }
}

#[derive(Clone, Copy)]
pub struct VarSigns<'a>(&'a [Signs]);

impl VarSigns<'_> {
    #[inline(always)]
    pub fn of(self, var: Var) -> Signs {
        if (var as usize) < self.0.len() { self.0[var as usize] } else { Signs::ANY }
    }
}
