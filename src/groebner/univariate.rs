//! Finitely many solutions, as the roots of one polynomial: the rational univariate representation (Rouillier 1999).
//!
//! Let `t` be a linear form that differs at any two solutions. The trace of `p * t^k` is the sum of its values at them,
//! so these traces give the polynomial with the values of `t` as its roots, and `p` as a quotient of polynomials in `t`.

use super::basis::Reducer;
use super::ring::Ring;
use super::segment::{Exponents, Segment};
use crate::algebraic::Point;
use crate::budget::{Budget, Result, Stop};
use crate::number::{Int, Rational, product_cost};
use crate::poly::{Algebra, Poly, Power, Var, exponent_of};
use alloc::vec::Vec;

/// `scale` times whole numbers: an element of the quotient algebra, or a linear function on it.
#[derive(Clone)]
struct Vector {
    scale: Rational,
    entries: Vec<Int>,
}

impl Vector {
    fn of(numbers: &[Rational], budget: &Budget) -> Result<Vector> {
        let bits = numbers.iter().map(Rational::bits).max().unwrap_or(0);
        budget.spend(numbers.len() as u64 * (20 + 4 * product_cost(bits, bits)))?;
        let denom = numbers.iter().fold(Int::ONE, |denom, number| denom.lcm(number.denom()));
        let entries = numbers.iter().map(|number| number.numer() * &denom.div_floor(number.denom())).collect();
        Ok(Vector { scale: Rational::new(Int::ONE, denom), entries })
    }

    fn dot(&self, other: &Vector, budget: &Budget) -> Result<Rational> {
        let mut sum = Int::ZERO;
        for (a, b) in self.entries.iter().zip(&other.entries).filter(|pair| !pair.0.is_zero()) {
            budget.spend(10 + product_cost(a.bits(), b.bits()))?;
            sum.add_product(a, b);
        }
        budget.spend(50 + 4 * product_cost(sum.bits(), sum.bits()))?;
        Ok(&self.scale * &other.scale * Rational::from(sum))
    }
}

/// The quotient algebra, with the standard monomials as its basis.
struct Residues<'a> {
    unknowns: Vec<Var>,
    standard: Vec<Exponents>,
    reducer: Reducer,
    budget: &'a Budget,
}

/// Row `i` is some polynomial times standard monomial `i`.
type Matrix = Vec<Vector>;

impl Residues<'_> {
    fn element(&self, poly: &Poly) -> Result<Vector> {
        let (remainder, multiplier) = self.reducer.remainder(poly, self.budget)?;
        let mut entries = vec![Int::ZERO; self.standard.len()];
        for (monomial, number) in remainder.terms() {
            let exponents: Exponents = self.unknowns.iter().map(|&var| exponent_of(monomial, var)).collect();
            let place = self.standard.iter().position(|own| *own == exponents);
            entries[place.ok_or(Stop::Internal("a remainder has a term that is not standard"))?] = number.clone();
        }
        Ok(Vector { scale: &Rational::ONE / &multiplier, entries })
    }

    fn multiplication(&self, poly: &Poly) -> Result<Matrix> {
        let term = |exponents: &Exponents| {
            let powers = self.unknowns.iter().zip(exponents).map(|(&var, &exponent)| Power::new(var, exponent));
            Poly::from_terms([(powers.collect(), Int::ONE)])
        };
        self.standard.iter().map(|exponents| self.element(&(poly * &term(exponents)))).collect()
    }

    /// The values of `a -> function(p * a)` on the basis, where `matrix` multiplies by `p`.
    fn composed(&self, function: &[Rational], matrix: &Matrix) -> Result<Vec<Rational>> {
        let function = Vector::of(function, self.budget)?;
        matrix.iter().map(|row| row.dot(&function, self.budget)).collect()
    }

    /// The trace of `a` is the sum over standard monomials `m` of the coefficient of `m` in `m * a`. Horner's rule
    /// gathers that, from each monomial to one that divides it.
    fn trace(&self, by_unknown: &[Matrix]) -> Result<Vec<Rational>> {
        let count = self.standard.len();
        let unit = |at| (0..count).map(|place| Rational::from(i64::from(place == at))).collect();
        let mut sums: Vec<Vec<Rational>> = (0..count).map(unit).collect();
        for (place, monomial) in self.standard.iter().enumerate().skip(1).rev() {
            let (unknown, mut divisor) = (monomial.iter().position(|&own| own > 0).unwrap_or(0), monomial.clone());
            divisor[unknown] -= 1;
            let part = self.composed(&sums[place], &by_unknown[unknown])?;
            let parent = self.standard.iter().position(|own| *own == divisor).unwrap_or(0);
            sums[parent].iter_mut().zip(part).for_each(|(sum, part)| *sum = &*sum + &part);
        }
        Ok(sums.swap_remove(0))
    }
}

pub struct Univariate<'a> {
    residues: Residues<'a>,
    /// The functions `a -> trace(t^k * a)`.
    traces: Vec<Vector>,
    /// The coefficients, highest first, of the polynomial whose roots are the values of `t`, each once.
    coefficients: Vec<Int>,
}

impl<'a> Univariate<'a> {
    /// `basis` is the reduced basis for the blocks `[unknowns]`, has no other variable, and is not `[1]`. `None` unless
    /// there are at most `most` complex solutions.
    pub fn of(basis: &[Poly], unknowns: &[Var], most: usize, algebra: &'a Algebra) -> Result<Option<Self>> {
        let (segment, budget) = (Segment::generic(basis, unknowns, algebra)?, &algebra.budget);
        let is_finite = segment.dependent_unknowns().len() == unknowns.len();
        let standard = is_finite.then(|| segment.standard_monomials().ok()).flatten();
        let Some(standard) = standard.filter(|standard| standard.len() <= most) else { return Ok(None) };
        let reducer = Reducer::new(basis, Ring::new(&[unknowns.into()], basis), budget)?;
        let residues = Residues { unknowns: unknowns.into(), standard, reducer, budget };
        let by_unknown: Vec<Matrix> =
            unknowns.iter().map(|&var| residues.multiplication(&Poly::var(var))).collect::<Result<_>>()?;
        let trace = residues.trace(&by_unknown)?;
        let mut found = Univariate { residues, traces: Vec::new(), coefficients: Vec::new() };
        // Any two solutions share the value of only finitely many of these forms.
        for base in (0..).map(|attempt| Int::from(attempt * 3)) {
            let form = unknowns.iter().fold(Poly::zero(), |form, &var| form.scale(&base) + Poly::var(var));
            found.project(&form, &trace, algebra)?;
            if found.is_separating(&by_unknown)? {
                break;
            }
        }
        Ok(Some(found))
    }

    /// Takes `form` as `t`. Newton's identities turn the sums of its powers into its characteristic polynomial.
    fn project(&mut self, form: &Poly, trace: &[Rational], algebra: &Algebra) -> Result<()> {
        let (matrix, budget) = (self.residues.multiplication(form)?, &algebra.budget);
        let (mut function, mut power_sums, mut monic) = (trace.to_vec(), Vec::new(), vec![Rational::ONE]);
        self.traces.clear();
        for k in 1..=trace.len() as i64 {
            self.traces.push(Vector::of(&function, budget)?);
            function = self.residues.composed(&function, &matrix)?;
            power_sums.insert(0, function[0].clone());
            let sum = Vector::of(&monic, budget)?.dot(&Vector::of(&power_sums, budget)?, budget)?;
            monic.push(sum / Rational::from(-k));
        }
        let factors = algebra.factors(&in_first_var(&Vector::of(&monic, budget)?.entries))?;
        let squarefree = Poly::product(factors.polys(), budget)?;
        self.coefficients = squarefree.coefficients(0).iter().rev().map(Poly::constant_term).collect();
        self.traces.truncate(self.coefficients.len() - 1);
        Ok(())
    }

    /// With `g` for [`Univariate::numerator`], that is whether `g(1) * x - g(x)` is zero at all solutions for each
    /// unknown `x`, and so whether all its multiples have the trace zero.
    fn is_separating(&self, by_unknown: &[Matrix]) -> Result<bool> {
        let (budget, count) = (self.residues.budget, self.residues.standard.len());
        if self.traces.len() == count {
            return Ok(true);
        }
        let weighted_trace = |poly: &Poly| {
            let numerator = self.numerator(poly)?;
            let weight = |(number, trace): (&Int, &Vector)| &trace.scale * &Rational::from(number.clone());
            let weights: Vec<Rational> = numerator.entries.iter().rev().zip(&self.traces).map(weight).collect();
            let weights = Vector::of(&weights, budget)?;
            let column = |at: usize| self.traces.iter().map(|trace| trace.entries[at].clone()).collect();
            let value = |at| weights.dot(&Vector { scale: numerator.scale.clone(), entries: column(at) }, budget);
            (0..count).map(value).collect::<Result<Vec<Rational>>>()
        };
        let of_one = weighted_trace(&Poly::one())?;
        for (&var, matrix) in self.residues.unknowns.iter().zip(by_unknown) {
            if self.residues.composed(&of_one, matrix)? != weighted_trace(&Poly::var(var))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The coefficients, highest first, of a polynomial in `t`. At each solution it is `poly` times a number that is
    /// not zero, and that is the same for every `poly`.
    fn numerator(&self, poly: &Poly) -> Result<Vector> {
        let (element, budget) = (self.residues.element(poly)?, self.residues.budget);
        let sums: Vec<Rational> = self.traces.iter().map(|trace| element.dot(trace, budget)).collect::<Result<_>>()?;
        let Vector { scale, entries: sums } = Vector::of(&sums, budget)?;
        let mut entries = vec![Int::ZERO; sums.len()];
        for (shift, sum) in sums.iter().enumerate() {
            for (entry, coefficient) in entries[shift..].iter_mut().zip(&self.coefficients) {
                budget.spend(10 + product_cost(sum.bits(), coefficient.bits()))?;
                entry.add_product(sum, coefficient);
            }
        }
        Ok(Vector { scale, entries })
    }

    /// The value of `t`, as variable 0, at each real solution.
    pub fn real_solutions(&self, algebra: &Algebra) -> Result<Vec<Point>> {
        let mut roots = Vec::new();
        for factor in algebra.factors(&in_first_var(&self.coefficients))?.polys() {
            roots.extend(Point::origin().roots(factor, 0, algebra)?.unwrap_or_default());
        }
        Ok(roots)
    }

    /// Two polynomials in variable 0 that are, at each solution, the same multiple of the two given ones. It is not zero.
    pub fn ratio(&self, above: &Poly, below: &Poly) -> Result<[Poly; 2]> {
        let (above, below) = (self.numerator(above)?, self.numerator(below)?);
        let scale = &above.scale / &below.scale;
        Ok([in_first_var(&above.entries).scale(scale.numer()), in_first_var(&below.entries).scale(scale.denom())])
    }
}

fn in_first_var(highest_first: &[Int]) -> Poly {
    Poly::sum(highest_first.iter().rev().zip(0..).map(|(number, exponent)| Poly::var_power(0, exponent).scale(number)))
}
