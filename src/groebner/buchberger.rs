//! Buchberger's algorithm, with the criteria of Gebauer and Möller (1988) and the sugar strategy of Giovini, Mora,
//! Niesi, Robbiano and Traverso (1991).

use alloc::vec::Vec;

use super::packed::Packed;
use super::reduce::{Divisor, Remainder, cancelling, reduce};
use super::ring::{Ring, divides, quotient};
use crate::arrange::Arrange;
use crate::budget::{Budget, Result};
use crate::number::Int;
use crate::poly::{Poly, Var};

enum Source {
    Input(Packed),
    Pair(usize, usize),
}

struct Task {
    source: Source,
    lcm: Vec<u64>,
    sugar: u64,
}

/// A basis in the making. If the work runs out, it can be resumed.
pub struct Buchberger {
    ring: Ring,
    found: Vec<Divisor>,
    /// The indices in `found` whose leading monomials no later one divides.
    minimal: Vec<usize>,
    tasks: Vec<Task>,
}

impl Buchberger {
    /// See [`super::basis`].
    pub fn new(polys: &[Poly], blocks: &[Vec<Var>], budget: &Budget) -> Result<Self> {
        budget.spend(polys.iter().map(|poly| 8 * poly.weight()).sum())?;
        let (ring, mut tasks) = (Ring::new(blocks, polys), Vec::new());
        for poly in polys.iter().filter(|poly| !poly.is_zero()) {
            let poly = ring.pack(poly)?;
            tasks.push(Task { lcm: poly.lead(&ring).to_vec(), sugar: poly.degree(&ring), source: Source::Input(poly) });
        }
        Ok(Buchberger { ring, found: vec![], minimal: vec![], tasks })
    }

    fn lead(&self, index: usize) -> &[u64] {
        self.found[index].poly.lead(&self.ring)
    }

    /// Does the task of least sugar. False once the basis is complete.
    fn step(&mut self, budget: &Budget) -> Result<bool> {
        let (ring, tasks) = (&self.ring, self.tasks.iter().enumerate());
        budget.spend(50 + self.tasks.len() as u64 + 8 * self.found.len() as u64)?;
        let first = tasks.min_by(|(_, a), (_, b)| a.sugar.cmp(&b.sugar).then_with(|| ring.compare(&a.lcm, &b.lcm)));
        let Some((place, Task { source, lcm, sugar })) = first else { return Ok(false) };
        let poly = match source {
            Source::Input(poly) => poly.clone(),
            Source::Pair(a, b) => self.s_polynomial(&self.found[*a].poly, &self.found[*b].poly, lcm, budget)?,
        };
        // A divisor that would raise the sugar comes last, and otherwise the smallest first.
        let mut divisors: Vec<&Divisor> = self.found.iter().collect();
        divisors.arrange_by_key(|divisor| (divisor.excess, divisor.size));
        let Remainder { mut poly, sugar, .. } = reduce(poly, *sugar, &divisors, ring, budget)?;
        if poly.is_zero() {
            self.tasks.swap_remove(place);
            return Ok(true);
        }
        if poly.leading_number().is_negative() {
            poly.scale(&Int::from(-1), budget)?;
        }
        // The work is paid for before anything changes.
        budget.spend((30 * self.found.len() + self.minimal.len().pow(2) + 2 * self.tasks.len()) as u64)?;
        self.tasks.swap_remove(place);
        self.insert(Divisor::new(poly, sugar, &self.ring)).map(|()| true)
    }

    fn s_polynomial(&self, a: &Packed, b: &Packed, lcm: &[u64], budget: &Budget) -> Result<Packed> {
        let (u, v) = cancelling(a.leading_number(), b.leading_number(), budget)?;
        let tail = |poly: &Packed, number| poly.tail_times(&quotient(lcm, poly.lead(&self.ring)), number, budget);
        tail(a, &u)?.plus(tail(b, &v)?, &self.ring, budget)
    }

    fn insert(&mut self, new: Divisor) -> Result<()> {
        let ring = &self.ring;
        let (index, excess, lead) = (self.found.len(), new.excess, new.poly.lead(ring).to_vec());
        self.found.push(new);
        if ring.degree(&lead) == 0 {
            self.tasks.clear();
            self.minimal = vec![index];
            return Ok(());
        }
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

    /// The reduced basis. After an error other than running out of work, it must not be called again.
    pub fn finish(&mut self, budget: &Budget) -> Result<Vec<Poly>> {
        while self.step(budget)? {}
        let mut order = self.minimal.clone();
        order.arrange_by(|&a, &b| self.ring.compare(self.lead(a), self.lead(b)));
        let mut reduced: Vec<Divisor> = Vec::new();
        for index in order {
            let divisors: Vec<&Divisor> = reduced.iter().collect();
            let remainder = reduce(self.found[index].poly.clone(), 0, &divisors, &self.ring, budget)?;
            budget.spend(40 * remainder.poly.len() as u64)?;
            reduced.push(Divisor::new(remainder.poly, 0, &self.ring));
        }
        Ok(reduced.iter().map(|element| self.ring.unpack(&element.poly)).collect())
    }
}
