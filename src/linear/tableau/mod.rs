//! The simplex method for bounds that come and go (Dutertre and de Moura 2006). Every linear form is an unknown, so an
//! atom is a bound, and the rows never change but by pivots.

mod extreme;

use crate::Map;
use crate::budget::{Budget, Result};
use crate::formula::Atom;
use crate::number::{Int, Rational, Sign, product_cost};
use crate::poly::{Poly, Var};
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;

/// After this many pivots in one check, Bland's rule (1977) takes over from the sparsest column, and prevents cycling.
const FREE_PIVOTS: usize = 200;

/// A number plus a multiple of a positive infinitesimal, which makes strict bounds weak.
pub type Value = [Rational; 2];

/// The caller's name for the origin of a bound.
pub type Tag = usize;

/// A convex atom, as the least and the greatest value of an unknown.
#[derive(Clone)]
pub struct Range {
    pub unknown: usize,
    ends: [Option<Value>; 2],
}

impl Range {
    pub fn excludes(&self, other: &Range) -> bool {
        let is_above = |a: &Range, b: &Range| matches!((&a.ends[0], &b.ends[1]), (Some(low), Some(high)) if low > high);
        self.unknown == other.unknown && (is_above(self, other) || is_above(other, self))
    }
}

type Bound = Option<(Value, Tag)>;

#[derive(Default)]
struct Unknown {
    bounds: [Bound; 2],
    /// The row that defines it, if it is basic.
    row: Option<usize>,
    /// Within the bounds. That of a basic unknown is worked out from its row instead.
    value: Option<Value>,
    /// The rows in which it occurs.
    column: Vec<usize>,
    is_suspect: bool,
}

/// The terms, in ascending order, add up to zero. Only one is basic.
struct Row {
    basic: usize,
    terms: Vec<(usize, Int)>,
}

impl Row {
    fn coefficient(&self, unknown: usize) -> &Int {
        &self.terms[self.terms.partition_point(|term| term.0 < unknown)].1
    }
}

/// It stays consistent when the budget stops it.
#[derive(Default)]
pub struct Tableau {
    unknowns: Vec<Unknown>,
    rows: Vec<Row>,
    forms: Map<Poly, usize>,
    /// Basic unknowns that may be out of bounds.
    suspects: BinaryHeap<usize>,
    /// Each bound that was replaced, with its unknown and side.
    trail: Vec<(usize, usize, Bound)>,
    /// Work that is done and not yet paid for.
    owed: u64,
}

impl Tableau {
    /// The atom must not be an inequation.
    pub fn range(&mut self, atom: &Atom) -> Range {
        let constant = atom.poly.constant_term();
        let form = if constant.is_zero() { atom.poly.clone() } else { &atom.poly - &Poly::constant(constant.clone()) };
        let at = Rational::new(-constant, form.content());
        let end = |outside: Sign| {
            let inward = if atom.signs.contains(Sign::Zero) { 0 } else { -(outside as i64) };
            (!atom.signs.contains(outside)).then(|| [at.clone(), inward.into()])
        };
        Range { ends: [end(Sign::Negative), end(Sign::Positive)], unknown: self.unknown(form.primitive()) }
    }

    /// The unknown for a primitive form with no constant term.
    fn unknown(&mut self, form: Poly) -> usize {
        self.owed += 4 * form.weight();
        if let Some(&known) = self.forms.get(&form) {
            return known;
        }
        let mut terms = Vec::new();
        for (monomial, n) in form.terms().filter(|_| form.len() > 1) {
            let unknown = self.unknown(Poly::term(monomial, Int::ONE));
            terms.insert(terms.partition_point(|term: &(usize, Int)| term.0 < unknown), (unknown, n.clone()));
        }
        let (basic, row) = (self.unknowns.len(), self.rows.len());
        self.forms.insert(form, basic);
        self.unknowns.push(Unknown::default());
        if !terms.is_empty() {
            let sources: Vec<usize> = terms.iter().filter_map(|term| self.unknowns[term.0].row).collect();
            terms.push((basic, -Int::ONE));
            terms.iter().for_each(|term| self.unknowns[term.0].column.push(row));
            self.unknowns[basic].row = Some(row);
            self.rows.push(Row { basic, terms });
            sources.into_iter().for_each(|source| self.substitute(source, row));
        }
        basic
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// Takes back the bounds that were set since the mark.
    pub fn undo(&mut self, mark: usize) {
        for (unknown, side, bound) in self.trail.drain(mark..).rev() {
            self.unknowns[unknown].bounds[side] = bound;
        }
    }

    /// Sets the bounds, unless one crosses an earlier bound, whose tag is then returned.
    pub fn restrict(&mut self, range: &Range, tag: Tag) -> Option<Tag> {
        self.owed += 20;
        for (side, end) in range.ends.iter().enumerate() {
            let (Some(end), own) = (end, &mut self.unknowns[range.unknown]) else { continue };
            if let Some((_, other)) = own.bounds[1 - side].as_ref().filter(|far| is_beyond(&far.0, end, side)) {
                return Some(*other);
            }
            if own.bounds[side].as_ref().is_some_and(|near| !is_beyond(&near.0, end, side)) {
                continue;
            }
            self.trail.push((range.unknown, side, own.bounds[side].replace((end.clone(), tag))));
            if own.row.is_some() {
                self.suspect(range.unknown);
            } else if is_beyond(own.value.as_ref().unwrap_or(ZERO), end, side) {
                self.move_to(range.unknown, end.clone());
            }
        }
        None
    }

    /// The tags of some bounds that cannot hold together. If there are none, the values meet all bounds.
    pub fn conflict(&mut self, budget: &Budget) -> Result<Option<Vec<Tag>>> {
        let mut pivots = 0;
        loop {
            budget.spend(core::mem::take(&mut self.owed))?;
            let Some(&basic) = self.suspects.peek() else { return Ok(None) };
            let Some((row, side, end)) = self.violation(basic) else {
                self.suspects.pop();
                self.unknowns[basic].is_suspect = false;
                continue;
            };
            let own_sign = self.rows[row].coefficient(basic).sign();
            let (mut tags, mut entering) = (Vec::new(), None);
            for (unknown, n) in self.rows[row].terms.iter().rev() {
                let other = &self.unknowns[*unknown];
                let in_the_way = &other.bounds[if n.sign() == own_sign { side } else { 1 - side }];
                match in_the_way {
                    Some((at, tag)) if *unknown == basic || at == other.value.as_ref().unwrap_or(ZERO) => {
                        tags.push(*tag)
                    }
                    _ => {
                        let is_bounded = other.bounds.iter().any(Option::is_some);
                        let cost = if pivots < FREE_PIVOTS { other.column.len() << u8::from(is_bounded) } else { 0 };
                        entering = entering.filter(|best: &(usize, usize)| best.0 <= cost).or(Some((cost, *unknown)));
                    }
                }
            }
            let Some((_, entering)) = entering else { return Ok(Some(tags)) };
            self.pivot(row, entering, end);
            pivots += 1;
        }
    }

    /// The row's basic unknown gives way to `entering`, and rests at `end`.
    fn pivot(&mut self, row: usize, entering: usize, end: Value) {
        let leaving = core::mem::replace(&mut self.rows[row].basic, entering);
        (self.unknowns[leaving].row, self.unknowns[entering].row) = (None, Some(row));
        for other in self.unknowns[entering].column.clone().into_iter().filter(|&other| other != row) {
            self.substitute(row, other);
        }
        self.move_to(leaving, end);
    }

    pub fn value_of(&mut self, var: Var) -> Value {
        let unknown = self.unknown(Poly::var(var));
        self.value(unknown)
    }

    fn value(&mut self, unknown: usize) -> Value {
        let own = &self.unknowns[unknown];
        let Some(row) = own.row.map(|row| &self.rows[row]) else { return own.value.as_ref().unwrap_or(ZERO).clone() };
        let mut sum = ZERO.clone();
        self.owed += 20 + 2 * row.terms.len() as u64;
        for (other, n) in row.terms.iter().filter(|term| term.0 != unknown) {
            for (total, part) in sum.iter_mut().zip(self.unknowns[*other].value.iter().flatten()) {
                if !part.is_zero() {
                    self.owed += 8 + 3 * product_cost(n.bits(), part.bits());
                    *total = &*total + &Rational::new(n * part.numer(), part.denom().clone());
                }
            }
        }
        let divisor = Rational::from(-row.coefficient(unknown));
        sum.map(|part| &part / &divisor)
    }

    /// The row of a basic unknown that is out of bounds, with the side and the bound.
    fn violation(&mut self, unknown: usize) -> Option<(usize, usize, Value)> {
        self.owed += 10;
        let own = &self.unknowns[unknown];
        let row = own.row.filter(|_| own.bounds.iter().any(Option::is_some))?;
        let value = self.value(unknown);
        (0..2).find_map(|side| {
            let (end, _) = self.unknowns[unknown].bounds[side].as_ref()?;
            is_beyond(&value, end, side).then(|| (row, side, end.clone()))
        })
    }

    fn suspect(&mut self, unknown: usize) {
        let own = &mut self.unknowns[unknown];
        if own.bounds.iter().any(Option::is_some) && !core::mem::replace(&mut own.is_suspect, true) {
            self.suspects.push(unknown);
        }
    }

    fn move_to(&mut self, unknown: usize, value: Value) {
        self.unknowns[unknown].value = Some(value).filter(|value| value != ZERO);
        for index in 0..self.unknowns[unknown].column.len() {
            self.owed += 3;
            self.suspect(self.rows[self.unknowns[unknown].column[index]].basic);
        }
    }

    /// Removes the basic unknown of the row `source` from the row `target`.
    fn substitute(&mut self, source: usize, target: usize) {
        let gone = self.rows[source].basic;
        let (scale, by) = (self.rows[source].coefficient(gone).clone(), -self.rows[target].coefficient(gone));
        let mut own = core::mem::take(&mut self.rows[target].terms).into_iter().peekable();
        let mut terms = Vec::with_capacity(own.len() + self.rows[source].terms.len());
        for (unknown, n) in &self.rows[source].terms {
            while let Some((before, m)) = own.next_if(|term| term.0 < *unknown) {
                terms.push((before, m * &scale));
            }
            let (mut sum, column) = (n * &by, &mut self.unknowns[*unknown].column);
            match own.next_if(|term| term.0 == *unknown) {
                Some((_, m)) => sum.add_product(&m, &scale),
                None => column.push(target),
            }
            if !sum.is_zero() {
                terms.push((*unknown, sum));
            } else if let Some(place) = column.iter().position(|&row| row == target) {
                self.owed += place as u64 / 8;
                column.swap_remove(place);
            }
        }
        terms.extend(own.map(|(after, m)| (after, m * &scale)));
        let content = Int::gcd_of(terms.iter().map(|term| &term.1));
        if !content.is_one() {
            terms.iter_mut().for_each(|term| term.1 = term.1.div_floor(&content));
        }
        self.owed += 30 + terms.len() as u64 * (2 + 3 * product_cost(scale.bits(), by.bits()));
        self.rows[target].terms = terms;
    }
}

const ZERO: &Value = &[Rational::ZERO, Rational::ZERO];

/// Whether the value is below a lower bound (side 0), or above an upper one.
fn is_beyond(value: &Value, end: &Value, side: usize) -> bool {
    if side == 0 { value < end } else { value > end }
}
