//! The quotient algebra of a segment with finitely many solutions: vectors over its standard monomials.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::fraction::{Fraction, Fractions};
use super::segment::{Exponents, Segment, divides, terms_in};
use crate::budget::{Budget, Result, Stop};
use crate::poly::{Poly, characteristic_polynomials};

/// Coordinates over the standard monomials.
#[derive(Clone)]
pub struct Element(pub(super) Vec<Fraction>);

/// A linear combination of monomials.
type Combination = Vec<(Exponents, Fraction)>;

pub struct Quotient<'a> {
    segment: &'a Segment,
    pub(super) fractions: Fractions<'a>,
    pub(super) standard: Vec<Exponents>,
    /// What each leading monomial equals.
    rules: Vec<Combination>,
    known: BTreeMap<Exponents, Element>,
}

fn product(a: &[u32], b: &[u32]) -> Exponents {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

impl<'a> Quotient<'a> {
    /// `polys` are those that will be passed to [`Quotient::element`].
    pub fn new(segment: &'a Segment, polys: &[Poly], budget: &'a Budget) -> Result<Self> {
        let (fractions, standard) = (Fractions::new(segment, polys, budget)?, segment.standard_monomials()?);
        budget.spend(80 * standard.len().pow(2) as u64)?;
        let unit = |at| Element((0..standard.len()).map(|index| fractions.integer((index == at).into())).collect());
        let mut known = BTreeMap::new();
        known.extend(standard.iter().enumerate().map(|(at, monomial)| (monomial.clone(), unit(at))));
        let mut rules = Vec::new();
        for poly in &segment.basis {
            let mut terms = terms_in(poly, &segment.unknowns);
            let (_, leading) = terms.pop().ok_or(Stop::Internal("a basis element is zero"))?;
            let (factor, mut rule) = (fractions.reciprocal(&-&leading)?, Vec::new());
            for (monomial, coefficient) in terms {
                rule.push((monomial, fractions.dot(&mut [(&factor, &fractions.of(&coefficient)?)].into_iter())?));
            }
            rules.push(rule);
        }
        Ok(Quotient { segment, fractions, standard, rules, known })
    }

    /// The number of complex solutions, with multiplicity.
    pub fn dimension(&self) -> usize {
        self.standard.len()
    }

    pub fn element(&mut self, poly: &Poly) -> Result<Element> {
        let mut combination = Vec::new();
        for (monomial, coefficient) in terms_in(poly, &self.segment.unknowns) {
            self.learn(&monomial)?;
            combination.push((monomial, self.fractions.of(&coefficient)?));
        }
        self.evaluate(&combination)
    }

    /// A polynomial in the parameters with the element's sign, if that is the same function at all solutions.
    pub fn as_scalar(&self, element: &Element) -> Result<Option<Poly>> {
        element.0[1..].iter().all(Fraction::is_zero).then(|| self.fractions.sign_poly(&element.0[0])).transpose()
    }

    /// A polynomial that vanishes on the segment exactly where the element does at some complex solution. The
    /// determinant of multiplication is the product of its values there (Stickelberger's theorem).
    pub fn norm(&mut self, element: &Element) -> Result<Poly> {
        let matrix = self.multiplication(element)?;
        Ok(self.characteristic(&matrix)?[self.dimension()][self.dimension()].poly.clone())
    }

    pub(super) fn characteristic(&self, matrix: &[Vec<Fraction>]) -> Result<Vec<Vec<Fraction>>> {
        let one = self.fractions.integer(1);
        characteristic_polynomials(matrix, one, &Fraction::negated, &|a, b| self.fractions.dot(&mut a.iter().zip(b)))
    }

    /// Row `i` is the element times standard monomial `i`.
    pub(super) fn multiplication(&mut self, element: &Element) -> Result<Vec<Vec<Fraction>>> {
        let mut rows = Vec::new();
        for monomial in self.standard.clone() {
            let combination = self.shifted(element, &monomial);
            for (monomial, _) in &combination {
                self.learn(monomial)?;
            }
            rows.push(self.evaluate(&combination)?.0);
        }
        Ok(rows)
    }

    pub(super) fn standard_product(&mut self, i: usize, j: usize) -> Result<Element> {
        let monomial = product(&self.standard[i], &self.standard[j]);
        self.learn(&monomial)?;
        Ok(self.known[&monomial].clone())
    }

    fn shifted(&self, element: &Element, monomial: &[u32]) -> Combination {
        let terms = self.standard.iter().zip(&element.0).filter(|term| !term.1.is_zero());
        terms.map(|(standard, coordinate)| (product(standard, monomial), coordinate.clone())).collect()
    }

    /// All monomials of the combination must be known.
    fn evaluate(&self, combination: &Combination) -> Result<Element> {
        let terms: Vec<_> = combination.iter().map(|(monomial, factor)| (&self.known[monomial], factor)).collect();
        let coordinate = |at: usize| self.fractions.dot(&mut terms.iter().map(|term| (&term.0.0[at], term.1)));
        Ok(Element((0..self.dimension()).map(coordinate).collect::<Result<_>>()?))
    }

    /// Finds a monomial's normal form. A leading monomial has its rule, and any other is an unknown times a lower
    /// non-standard monomial. Either way it is a combination of lower monomials.
    fn learn(&mut self, monomial: &[u32]) -> Result<()> {
        let mut wanted = vec![monomial.to_vec()];
        while let Some(monomial) = wanted.last().cloned() {
            self.fractions.budget.spend(30 * self.dimension() as u64)?;
            if self.known.contains_key(&monomial) {
                wanted.pop();
                continue;
            }
            let rule = self.segment.leads.iter().position(|lead| divides(lead, &monomial));
            let rule = rule.ok_or(Stop::Internal("a standard monomial is missing"))?;
            let combination = match self.segment.leads[rule].iter().zip(&monomial).rposition(|(a, b)| a < b) {
                None => self.rules[rule].clone(),
                Some(unknown) => {
                    let (mut lower, mut step) = (monomial.clone(), vec![0; monomial.len()]);
                    (lower[unknown], step[unknown]) = (monomial[unknown] - 1, 1);
                    let Some(element) = self.known.get(&lower) else {
                        wanted.push(lower);
                        continue;
                    };
                    self.shifted(element, &step)
                }
            };
            let waiting = wanted.len();
            wanted.extend(combination.iter().map(|term| &term.0).filter(|&m| !self.known.contains_key(m)).cloned());
            if wanted.len() == waiting {
                let element = self.evaluate(&combination)?;
                self.known.insert(monomial, element);
            }
        }
        Ok(())
    }
}
