//! Clause learning (Marques-Silva and Sakallah 1999) over propositions that set bounds in a tableau. Formulas are in
//! negation normal form, so a false proposition need say nothing.

use super::tableau::{Range, Tableau};
use crate::arrange::Arrange;
use crate::budget::{Budget, Result};
use alloc::vec::Vec;

/// Twice the number of a proposition, plus one if it is negated.
pub type Literal = usize;

/// The unit of Luby's sequence of restarts, in conflicts.
const RESTART_UNIT: u64 = 64;
/// With more learnt clauses than this, the longer of them are forgotten at a restart.
const MOST_LEARNT: usize = 8_000;
const LONGEST_ALWAYS_KEPT: usize = 6;

#[derive(Default)]
struct Proposition {
    /// What holds if it is true.
    ranges: Vec<Range>,
    truth: Option<bool>,
    was_true: bool,
    level: usize,
    /// The clause that forced it.
    reason: Option<usize>,
    /// Its place in the queue of decisions.
    place: usize,
    is_seen: bool,
    /// The clauses that wait for it to be false, and to be true.
    watchers: [Vec<usize>; 2],
}

/// A search that the budget has stopped goes on where it was.
#[derive(Default)]
pub struct Clauses {
    pub tableau: Tableau,
    propositions: Vec<Proposition>,
    /// The first two literals of each are watched. A forgotten one is empty.
    clauses: Vec<Vec<Literal>>,
    learnt: Vec<usize>,
    trail: Vec<Literal>,
    propagated: usize,
    /// For each decision, the length of the trail and the tableau's mark before it.
    levels: Vec<(usize, usize)>,
    /// Those of the latest conflict move to the end, and are decided first (Ryan 2004). Stale entries remain.
    queue: Vec<usize>,
    /// The propositions from this place on have values.
    cursor: usize,
    conflicts: u64,
    /// Knuth's pair for Luby's sequence, whose second member is the current term less one.
    luby: (u64, u64),
    is_refuted: bool,
}

impl Clauses {
    pub fn proposition(&mut self) -> Literal {
        self.propositions.push(Proposition::default());
        self.move_to_front(self.propositions.len() - 1);
        2 * (self.propositions.len() - 1)
    }

    /// Makes a proposition imply a range.
    pub fn attach(&mut self, literal: Literal, range: Range) {
        self.back_to(0);
        if self.truth(literal) == Some(true) {
            self.is_refuted |= self.tableau.restrict(&range, literal).is_some();
        }
        self.propositions[literal / 2].ranges.push(range);
    }

    pub fn add(&mut self, literals: &[Literal]) {
        self.back_to(0);
        let mut clause = Vec::new();
        for &literal in literals {
            match self.truth(literal) {
                Some(true) => return,
                None if !clause.contains(&literal) => clause.push(literal),
                _ => {}
            }
        }
        match clause[..] {
            [] => self.is_refuted = true,
            [only] => self.assign(only, None),
            _ => _ = self.watch(clause),
        }
    }

    /// Whether the clauses have no solution, whatever is assumed.
    pub fn is_refuted(&self) -> bool {
        self.is_refuted
    }

    /// Whether there is a solution with the `assumed` literal. If so, the tableau has its values.
    pub fn solve(&mut self, assumed: Literal, budget: &Budget) -> Result<bool> {
        if self.levels.first().is_some_and(|first| self.trail[first.0] != assumed) {
            self.back_to(0);
        }
        while !self.is_refuted {
            if let Some(conflict) = self.propagate(budget)? {
                let work = self.learn(conflict);
                budget.spend(work)?;
                continue;
            }
            let decision = match self.truth(assumed) {
                Some(false) => return Ok(false),
                Some(true) => self.next_decision(),
                None => Some(assumed),
            };
            let Some(decision) = decision else { return Ok(true) };
            self.levels.push((self.trail.len(), self.tableau.mark()));
            self.assign(decision, None);
        }
        Ok(false)
    }

    fn truth(&self, literal: Literal) -> Option<bool> {
        self.propositions[literal / 2].truth.map(|truth| truth == literal.is_multiple_of(2))
    }

    fn assign(&mut self, literal: Literal, reason: Option<usize>) {
        let own = &mut self.propositions[literal / 2];
        (own.truth, own.level, own.reason) = (Some(literal.is_multiple_of(2)), self.levels.len(), reason);
        self.trail.push(literal);
    }

    fn watch(&mut self, clause: Vec<Literal>) -> usize {
        for literal in &clause[..2] {
            self.propositions[literal / 2].watchers[literal % 2].push(self.clauses.len());
        }
        self.clauses.push(clause);
        self.clauses.len() - 1
    }

    fn move_to_front(&mut self, proposition: usize) {
        self.propositions[proposition].place = self.queue.len();
        self.queue.push(proposition);
        self.cursor = self.queue.len();
    }

    fn next_decision(&mut self) -> Option<Literal> {
        loop {
            let proposition = self.queue[self.cursor.checked_sub(1)?];
            let own = &self.propositions[proposition];
            if own.truth.is_none() {
                return Some(2 * proposition + usize::from(!own.was_true));
            }
            self.cursor -= 1;
        }
    }

    fn back_to(&mut self, level: usize) {
        let Some(&(length, mark)) = self.levels.get(level) else { return };
        for literal in self.trail.drain(length..) {
            let own = &mut self.propositions[literal / 2];
            (own.truth, own.was_true) = (None, literal.is_multiple_of(2));
            self.cursor = self.cursor.max(own.place + 1);
        }
        self.tableau.undo(mark);
        self.levels.truncate(level);
        self.propagated = length;
    }

    /// Draws all consequences, or finds a clause that is false.
    fn propagate(&mut self, budget: &Budget) -> Result<Option<Vec<Literal>>> {
        while let Some(&literal) = self.trail.get(self.propagated) {
            let (own, falsified) = (&mut self.propositions[literal / 2], literal ^ 1);
            budget.spend(15 + 8 * own.watchers[falsified % 2].len() as u64)?;
            self.propagated += 1;
            for range in own.ranges.iter().filter(|_| literal.is_multiple_of(2)) {
                if let Some(other) = self.tableau.restrict(range, literal) {
                    return Ok(Some(vec![falsified, other ^ 1]));
                }
            }
            let (mut watchers, mut conflict) = (core::mem::take(&mut own.watchers[falsified % 2]), None);
            watchers.retain(|&clause| conflict.is_some() || self.revisit(clause, falsified, &mut conflict));
            self.propositions[literal / 2].watchers[falsified % 2] = watchers;
            if conflict.is_some() {
                return Ok(conflict);
            }
        }
        Ok(self.tableau.conflict(budget)?.map(|tags| tags.into_iter().map(|literal| literal ^ 1).collect()))
    }

    /// Whether the clause goes on watching a literal that has become false.
    fn revisit(&mut self, clause: usize, falsified: Literal, conflict: &mut Option<Vec<Literal>>) -> bool {
        let Some(&first) = self.clauses[clause].first() else { return false };
        if first == falsified {
            self.clauses[clause].swap(0, 1);
        }
        let literals = &self.clauses[clause];
        let (other, truth) = (literals[0], self.truth(literals[0]));
        if truth == Some(true) {
            return true;
        }
        if let Some(place) = (2..literals.len()).find(|&place| self.truth(literals[place]) != Some(false)) {
            self.propositions[literals[place] / 2].watchers[literals[place] % 2].push(clause);
            self.clauses[clause].swap(1, place);
            return false;
        }
        match truth {
            None => self.assign(other, Some(clause)),
            _ => *conflict = Some(literals.clone()),
        }
        true
    }

    /// Resolves up to the first unique implication point, and jumps back. Returns the work done.
    fn learn(&mut self, mut pending: Vec<Literal>) -> u64 {
        let level = pending.iter().map(|literal| self.propositions[literal / 2].level).max().unwrap_or(0);
        if level == 0 {
            self.is_refuted = true;
            return 0;
        }
        let (mut seen, mut clause, mut open, mut place) = (Vec::new(), Vec::new(), 0, self.trail.len());
        let asserted = loop {
            for literal in pending {
                let own = &mut self.propositions[literal / 2];
                if own.level > 0 && !core::mem::replace(&mut own.is_seen, true) {
                    seen.push(literal / 2);
                    if own.level == level { open += 1 } else { clause.push(literal) }
                }
            }
            place = (0..place).rfind(|&place| self.propositions[self.trail[place] / 2].is_seen).unwrap_or(0);
            open -= 1;
            match self.propositions[self.trail[place] / 2].reason {
                Some(reason) if open > 0 => pending = self.clauses[reason].clone(),
                _ => break self.trail[place] ^ 1,
            }
        };
        let work = 200 + 60 * seen.len() as u64 + 2 * (self.trail.len() - place) as u64;
        let is_implied = |literal: &Literal| {
            let is_known =
                |other: &Literal| self.propositions[other / 2].is_seen || self.propositions[other / 2].level == 0;
            self.propositions[literal / 2].reason.is_some_and(|reason| self.clauses[reason].iter().all(is_known))
        };
        clause.retain(|literal| !is_implied(literal));
        clause.arrange_by_key(|literal| usize::MAX - self.propositions[literal / 2].level);
        self.back_to(clause.first().map_or(0, |literal| self.propositions[literal / 2].level));
        seen.arrange_by_key(|&proposition| self.propositions[proposition].place);
        for proposition in seen {
            self.propositions[proposition].is_seen = false;
            self.move_to_front(proposition);
        }
        clause.insert(0, asserted);
        let reason = (clause.len() > 1).then(|| self.watch(clause));
        self.learnt.extend(reason.filter(|&clause| self.clauses[clause].len() > LONGEST_ALWAYS_KEPT));
        self.assign(asserted, reason);
        self.conflicts += 1;
        if self.conflicts >= RESTART_UNIT * (self.luby.1 + 1) {
            self.restart();
        }
        work
    }

    fn restart(&mut self) {
        self.back_to(0);
        let (count, term) = (self.luby.0 + 1, self.luby.1 + 1);
        self.luby = if count & count.wrapping_neg() == term { (count, 0) } else { (count - 1, 2 * term - 1) };
        self.conflicts = 0;
        let mut order: Vec<usize> = (0..self.propositions.len()).collect();
        order.arrange_by_key(|&proposition| self.propositions[proposition].place);
        self.queue.clear();
        order.into_iter().for_each(|proposition| self.move_to_front(proposition));
        if self.learnt.len() > MOST_LEARNT {
            self.learnt.arrange_by_key(|&clause| self.clauses[clause].len());
            self.learnt.drain(MOST_LEARNT / 2..).for_each(|clause| self.clauses[clause] = Vec::new());
        }
    }
}
