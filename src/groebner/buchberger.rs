//! Buchberger's algorithm, with the criteria of Gebauer and Möller (1988) and the sugar strategy of Giovini, Mora,
//! Niesi, Robbiano and Traverso (1991).

use alloc::vec::Vec;

use super::packed::Packed;
use super::reduce::{Divisor, cancelling, reduce};
use super::ring::{Ring, divides, quotient};
use crate::arrange::Arrange;
use crate::budget::{Budget, Result};
use crate::number::Int;

enum Source {
    Input(Packed),
    Pair(usize, usize),
}

struct Task {
    source: Source,
    lcm: Vec<u64>,
    sugar: u64,
}

pub struct Buchberger<'a> {
    ring: &'a Ring,
    budget: &'a Budget,
    found: Vec<Divisor>,
    /// The indices in `found` whose leading monomials no later one divides.
    minimal: Vec<usize>,
    tasks: Vec<Task>,
}

impl<'a> Buchberger<'a> {
    pub fn new(inputs: Vec<Packed>, ring: &'a Ring, budget: &'a Budget) -> Self {
        let task = |poly: Packed| Task {
            lcm: poly.lead(ring).to_vec(),
            sugar: poly.degree(ring),
            source: Source::Input(poly),
        };
        let tasks = inputs.into_iter().filter(|poly| !poly.is_zero()).map(task).collect();
        Buchberger { ring, budget, found: vec![], minimal: vec![], tasks }
    }

    fn lead(&self, index: usize) -> &[u64] {
        self.found[index].poly.lead(self.ring)
    }

    /// Works until the basis gains an element, and returns that. `None` once the basis is complete.
    pub fn next_element(&mut self) -> Result<Option<&Packed>> {
        let ring = self.ring;
        loop {
            self.budget.spend(50 + self.tasks.len() as u64 + 8 * self.found.len() as u64)?;
            let tasks = self.tasks.iter().enumerate();
            let first = tasks.min_by(|(_, a), (_, b)| a.sugar.cmp(&b.sugar).then_with(|| ring.compare(&a.lcm, &b.lcm)));
            let Some((first, _)) = first else { return Ok(None) };
            let Task { source, lcm, sugar } = self.tasks.swap_remove(first);
            let poly = match source {
                Source::Input(poly) => poly,
                Source::Pair(a, b) => self.s_polynomial(&self.found[a].poly, &self.found[b].poly, &lcm)?,
            };
            // A divisor that would raise the sugar comes last, and otherwise the smallest first.
            let mut divisors: Vec<&Divisor> = self.found.iter().collect();
            divisors.arrange_by_key(|divisor| (divisor.excess, divisor.size));
            let remainder = reduce(poly, sugar, &divisors, ring, self.budget)?;
            if !remainder.poly.is_zero() {
                self.insert(Divisor::new(remainder.poly, remainder.sugar, ring))?;
                return Ok(self.found.last().map(|divisor| &divisor.poly));
            }
        }
    }

    fn s_polynomial(&self, a: &Packed, b: &Packed, lcm: &[u64]) -> Result<Packed> {
        let (u, v) = cancelling(a.leading_number(), b.leading_number(), self.budget)?;
        let tail = |poly: &Packed, number| poly.tail_times(&quotient(lcm, poly.lead(self.ring)), number, self.budget);
        tail(a, &u)?.plus(tail(b, &v)?, self.ring, self.budget)
    }

    fn insert(&mut self, mut new: Divisor) -> Result<()> {
        let ring = self.ring;
        if new.poly.leading_number().is_negative() {
            new.poly.scale(&Int::from(-1), self.budget)?;
        }
        let (index, excess, lead) = (self.found.len(), new.excess, new.poly.lead(ring).to_vec());
        self.found.push(new);
        if ring.degree(&lead) == 0 {
            self.tasks.clear();
            self.minimal = vec![index];
            return Ok(());
        }
        self.budget.spend((30 * index + self.minimal.len().pow(2) + 2 * self.tasks.len()) as u64)?;
        let lcms = (0..index).map(|old| ring.lcm(self.lead(old), &lead)).collect::<Result<Vec<_>>>()?;
        self.tasks.retain(|task| match task.source {
            Source::Pair(a, b) => !divides(&lead, &task.lcm) || lcms[a] == task.lcm || lcms[b] == task.lcm,
            Source::Input(_) => true,
        });
        let coprime = |old: usize| quotient(&lcms[old], &lead) == self.lead(old);
        // Of the pairs with one lcm a single one is needed, and none if the leads of one of them are coprime.
        let rank = |old: usize| (!coprime(old), self.found[old].excess.max(excess), self.found[old].size, old);
        let needless = |old: usize| {
            let replaces = |&other: &usize| {
                divides(&lcms[other], &lcms[old]) && (lcms[other] != lcms[old] || rank(other) < rank(old))
            };
            coprime(old) || self.minimal.iter().any(replaces)
        };
        let partners: Vec<usize> = self.minimal.iter().copied().filter(|&old| !needless(old)).collect();
        for old in partners {
            let sugar = self.found[old].excess.max(excess) + ring.degree(&lcms[old]);
            self.tasks.push(Task { source: Source::Pair(old, index), lcm: lcms[old].clone(), sugar });
        }
        self.minimal.retain(|&old| !divides(&lead, self.found[old].poly.lead(ring)));
        self.minimal.push(index);
        Ok(())
    }

    /// The reduced basis, by ascending leading monomial.
    pub fn finish(mut self) -> Result<Vec<Divisor>> {
        while self.next_element()?.is_some() {}
        let mut order = core::mem::take(&mut self.minimal);
        order.arrange_by(|&a, &b| self.ring.compare(self.lead(a), self.lead(b)));
        let mut reduced: Vec<Divisor> = Vec::new();
        for index in order {
            let poly = core::mem::take(&mut self.found[index].poly);
            let remainder = reduce(poly, 0, &reduced.iter().collect::<Vec<_>>(), self.ring, self.budget)?;
            reduced.push(Divisor::new(remainder.poly, 0, self.ring));
        }
        Ok(reduced)
    }
}
