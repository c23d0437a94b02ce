//! Terms for real algebraic numbers: sums of square roots, nested ones, pure roots, and `root(p, t, k)` for the rest.

use super::roots::{Centred, Naming};
use super::{Symbols, Term, Writer, powers};
use crate::algebraic::{Point, RealAlgebraic};
use crate::budget::Result;
use crate::number::{Int, Rational, Sign};
use crate::poly::{Algebra, Poly, UPoly};
use crate::syntax::Names;

use alloc::string::String;
use alloc::vec::Vec;

/// About fifty milliseconds to look for radicals. `root(p, t, k)` is right too.
const WORK: u64 = 10_000_000;
const MOST_SUMMANDS: usize = 5;

/// The number as text and as LaTeX.
pub fn write_number(number: &RealAlgebraic) -> (String, String) {
    let algebra = &Algebra::unlimited();
    let symbols = Symbols::new(1, algebra);
    let term = symbols.number(number).expect("a number is a root of its polynomial, and this budget has no end");
    let tree = Writer::new(&symbols, &Names::default()).tree(&term);
    (tree.text(), tree.latex())
}

impl Symbols<'_> {
    pub fn number(&self, number: &RealAlgebraic) -> Result<Term> {
        if let Some(value) = number.rational() {
            return Ok(value.into());
        }
        if let Some((term, _)) = self.numbers.borrow().iter().find(|known| known.1 == *number) {
            return Ok(term.clone());
        }
        let term = self.irrational(number)?;
        self.numbers.borrow_mut().push((term.clone(), number.clone()));
        Ok(term)
    }

    fn irrational(&self, number: &RealAlgebraic) -> Result<Term> {
        let (poly, at) = (number.polynomial.to_poly(0), number.above(&Point::origin(), 0, self.algebra)?);
        let mut naming = Naming::new(self, &at, 0);
        if let Some(sum) = self.algebra.budget.within(WORK, || self.sum_of_square_roots(number))?.flatten() {
            return Ok(sum);
        }
        let nested = self.algebra.budget.within(WORK, || match naming.by_radicals(&poly)?.pop() {
            None if number.polynomial.degree() == 4 => self.quartic(&poly, &at),
            None => self.root_of_a_simpler_number(&poly, &at),
            found => Ok(found),
        })?;
        nested.flatten().map_or_else(|| naming.by_index(&poly), Ok)
    }

    /// `sqrt(2 + sqrt(2 + sqrt(2)))`: where the polynomial is one in a power, that power has a lower degree.
    fn root_of_a_simpler_number(&self, poly: &Poly, at: &Point) -> Result<Option<Term>> {
        let Some(Centred { scale, offset, exponent: exponent @ 2.., .. }) = Centred::of(poly, 0, self)? else {
            return Ok(None);
        };
        let (algebra, base) = (self.algebra, Poly::var(0).scale(&scale) + &offset);
        let definition = Poly::var(1) - base.pow(exponent, &algebra.budget)?;
        let Some(power) = at.roots(&definition, 1, algebra)?.and_then(|mut roots| roots.pop()) else { return Ok(None) };
        let power = self.number(&RealAlgebraic::of(&power, algebra)?)?;
        if self.has_indexed_root(&power) {
            return Ok(None);
        }
        let is_negated = exponent % 2 == 0 && at.sign_of(&base, algebra)? == Sign::Negative;
        let shifted = self.sum(&self.radical(exponent, &power)?.negated_if(is_negated), &(-&offset).into())?;
        self.divided(&shifted, &Poly::constant(scale)).map(Some)
    }

    /// The conjugates of `c + sum(c_d sqrt(d))` differ in the summands' signs. Add those with `+sqrt(d)` and subtract
    /// the others, and only a multiple of `sqrt(d)` is left. Floats find such halves, and the sum is then checked.
    fn sum_of_square_roots(&self, number: &RealAlgebraic) -> Result<Option<Term>> {
        let (algebra, poly, degree) = (self.algebra, &number.polynomial, number.polynomial.degree());
        if ![4, 8, 16].contains(&degree) {
            return Ok(None);
        }
        let mut conjugates = Vec::new();
        for root in Point::origin().roots(&poly.to_poly(0), 0, algebra)?.unwrap_or_default() {
            root.refine(60, algebra)?;
            conjugates.push(root.bounds().0.to_f64() * poly.leading().to_f64());
        }
        let scaled = number.to_f64() * poly.leading().to_f64();
        let extent: f64 = conjugates.iter().map(|value| value.abs()).sum();
        let tolerance = 1e-14 * extent * extent;
        let distance = |index: &usize| (conjugates[*index] - scaled).abs();
        let own = (0..conjugates.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let Some(own) = own.filter(|_| conjugates.len() == degree && tolerance < 1e-4) else { return Ok(None) };
        // Radicands in ascending order, each with its largest multiple. Other halves may leave a smaller one.
        let mut multiples: Vec<(Int, Int)> = Vec::new();
        for half in (0..1u32 << degree).filter(|half| half.count_ones() as usize == degree / 2 && half >> own & 1 == 1)
        {
            algebra.budget.spend(degree as u64)?;
            let signed =
                conjugates.iter().enumerate().map(|(i, value)| if half >> i & 1 == 1 { *value } else { -value });
            let sum: f64 = signed.sum();
            let square = libm::round(sum * sum);
            if square >= 1.0 && (sum * sum - square).abs() <= tolerance {
                let square = Int::from(square as i64);
                let outside = powers::largest_root(&square, 2, &algebra.budget)?;
                let radicand = square.div_floor(&outside.pow(2));
                let place = multiples.partition_point(|known| known.0 < radicand);
                if multiples.get(place).is_none_or(|known| known.0 != radicand) {
                    multiples.insert(place, (radicand, Int::ZERO));
                }
                let known = &mut multiples[place].1;
                if outside > known.abs() {
                    *known = if sum < 0.0 { -outside } else { outside };
                }
            }
        }
        if !(2..=MOST_SUMMANDS).contains(&multiples.len()) {
            return Ok(None);
        }
        let mut total = Poly::constant(-&poly.coefficients()[degree - 1]);
        for (radicand, multiple) in multiples {
            total = total + self.radical(2, &Poly::constant(radicand).into())?.numer.scale(&multiple);
        }
        let term = self.quotient(total, Poly::constant(poly.leading() * &Int::from(degree as i64)))?;
        Ok(self.is_equal(&term, number)?.then_some(term))
    }

    fn is_equal(&self, term: &Term, number: &RealAlgebraic) -> Result<bool> {
        let (algebra, point) = (self.algebra, self.point(term)?);
        Ok(point.sign_of(&number.polynomial.to_poly(point.var().unwrap_or(0)), algebra)? == Sign::Zero
            && point.compare_with_rational(&number.low, algebra)?.is_ge()
            && point.compare_with_rational(&number.high, algebra)?.is_le())
    }

    /// Descartes: if `z > 0` is a root of the resolvent, then `y^4 + p y^2 + q y + r` has the factors
    /// `y^2 - u y + (p + z + q/u)/2` for `u = ±sqrt(z)`. A rational `z` gives square roots nested twice.
    fn quartic(&self, poly: &Poly, at: &Point) -> Result<Option<Term>> {
        let algebra = self.algebra;
        let Some(Centred { poly, scale, offset, exponent: 1 }) = Centred::of(poly, 0, self)? else { return Ok(None) };
        // With `y` scaled by the leading coefficient, the polynomial is monic and `z` is whole.
        let dense = UPoly::from_poly(&poly);
        let lead = dense.leading();
        let [r, q, p] = [0, 1, 2].map(|exponent| &dense.coefficients()[exponent] * &lead.pow(3 - exponent as u32));
        let (two, four) = (Int::from(2), Int::from(4));
        let resolvent = UPoly::new(vec![-(&q * &q), &p * &p - &four * &r, &two * &p, Int::ONE]).to_poly(0);
        let factors = algebra.factors(&resolvent)?;
        let mut roots = factors.polys().filter(|factor| factor.degree(0) == 1).map(|factor| -factor.constant_term());
        let Some(z) = roots.find(|z| z.sign() == Sign::Positive) else { return Ok(None) };

        let (scale, offset) = (scale * lead.clone(), offset.scale(lead));
        let y = Poly::var(0).scale(&scale) + &offset;
        let sign = |poly: Poly| at.sign_of(&poly, algebra);
        let u_side = sign((&y * &y).scale(&two) + Poly::constant(&p + &z))?
            * sign(y.scale(&(&two * &z)) - Poly::constant(q.clone()))?;
        let is_beyond_half_of_u =
            sign(y.clone())? == u_side && sign((&y * &y).scale(&four) - Poly::constant(z.clone()))? == Sign::Positive;
        let branch = if is_beyond_half_of_u { u_side } else { -u_side };

        let u = self.radical(2, &Poly::constant(z.clone()).into())?.negated_if(u_side == Sign::Negative);
        let from_q = self.product(&u, &(&Rational::new(-(&two * &q), z.clone())).into())?;
        let discriminant = self.sum(&from_q, &Poly::constant(-(&z + &(&two * &p))).into())?;
        let twice_y = self.sum(&u, &self.radical(2, &discriminant)?.negated_if(branch == Sign::Negative))?;
        let shifted = self.sum(&twice_y, &(-&offset.scale(&two)).into())?;
        self.divided(&shifted, &Poly::constant(two * scale)).map(Some)
    }
}
