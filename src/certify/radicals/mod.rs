//! Roots in a proof, and the ways to be rid of them.

mod bound;
mod fit;
pub mod monomial;
mod powers;
mod tangent;

use super::argument::{Argument, Goal};
use super::product::Product;
use super::step::Expr;
use crate::arrange::Arrange;
use crate::budget::Result;
use crate::number::{Int, Signs};
use crate::poly::{Poly, Power, Var};
use alloc::vec::Vec;

/// Numerical checks and fits use this many points.
const SAMPLES: usize = 260;
const MOST_TERMS: usize = 12;

/// A variable that stands for a real root, which is not negative if its index is even.
#[derive(Clone)]
pub struct Radical {
    pub var: Var,
    pub index: u32,
    pub radicand: Product,
    pub shown: Expr,
}

impl Argument<'_> {
    pub fn radical(&self, var: Var) -> Option<&Radical> {
        self.radicals.iter().find(|radical| radical.var == var)
    }

    /// The `index`th root of a product that is defined. `None` unless the root is shown to be defined too.
    pub fn root(&mut self, radicand: &Product, index: u32, shown: Option<Expr>) -> Result<Option<Product>> {
        let radicand = radicand.factored(self.algebra)?;
        let is_signed = self.settle_all(&radicand, true)? || self.settle_all(&radicand, false)?;
        if index.is_multiple_of(2) && !(is_signed && self.facts.of_product(&radicand).is_subset(Signs::GE)) {
            return Ok(None);
        }
        if let Some(root) = monomial::exact_root(&radicand, index, &self.facts) {
            return Ok(Some(root));
        }
        let known = self.radicals.iter().find(|known| known.index == index && known.radicand == radicand);
        let var = known.map(|known| known.var).unwrap_or_else(|| {
            let (var, shown) = (self.new_var(), shown.unwrap_or_else(|| self.facts.shown(&radicand)));
            self.radicals.push(Radical { var, index, radicand, shown });
            var
        });
        self.sign_radical(var);
        Ok(Some(Product::var(var)))
    }

    fn sign_radical(&mut self, var: Var) {
        if let Some(radical) = self.radical(var) {
            let range = if radical.index.is_multiple_of(2) { Signs::GE } else { Signs::ANY };
            let signs = self.facts.of_product(&radical.radicand) & range;
            self.facts.add(&Poly::var(var), signs);
        }
    }

    /// After more has become known of the variables.
    pub(super) fn sign_radicals(&mut self) {
        (0..self.radicals.len()).for_each(|place| self.sign_radical(self.radicals[place].var));
    }

    /// Those among the variables, and those inside them, innermost first.
    pub(super) fn radicals_in(&self, vars: &[Var]) -> Vec<&Radical> {
        let (mut vars, mut found) = (vars.to_vec(), Vec::new());
        for radical in self.radicals.iter().rev() {
            if vars.contains(&radical.var) {
                vars.extend(radical.radicand.vars());
                found.insert(0, radical);
            }
        }
        found
    }

    /// The variables that are not radicals, among these and inside them.
    pub(super) fn base_vars(&self, vars: &[Var]) -> Vec<Var> {
        let inner = self.radicals_in(vars).into_iter().flat_map(|radical| radical.radicand.vars());
        let mut all: Vec<Var> = inner.chain(vars.iter().copied()).filter(|&var| self.radical(var).is_none()).collect();
        all.arrange();
        all.dedup();
        all
    }

    /// With each radical's powers below its index. `None` if a divisor turns out to be zero.
    pub fn with_low_powers(&self, value: &Product) -> Result<Option<Product>> {
        let mut value = value.clone();
        for Radical { var, index, radicand, .. } in self.radicals_in(&value.vars()).into_iter().rev() {
            let (n, own) = (*index as i32, Poly::var(*var));
            let power = |exponent: i32| radicand.pow(exponent / n).times(&Product::var(*var).pow(exponent % n));
            let lowered = |poly: &Poly| match poly.degree(*var) < *index {
                true => Ok(poly.into()),
                false => Product::with_powers(poly, *var, &power, self.budget()),
            };
            let Some(lowered) = value.mapped(&lowered)? else { return Ok(None) };
            let exponent = lowered.exponent(&own);
            value = lowered.times(&Product::var(*var).pow(-exponent)).times(&power(exponent));
        }
        Ok(Some(value))
    }

    /// The summands of a polynomial, one for each product of radicals, with their coefficients factored.
    fn summands(&self, poly: &Poly) -> Result<Vec<Summand>> {
        let mut groups: Vec<(Vec<Power>, Vec<_>)> = Vec::new();
        for (monomial, number) in poly.terms() {
            let (radicals, rest): (Vec<Power>, _) = monomial.iter().partition(|own| self.radical(own.var()).is_some());
            let place = groups.iter().position(|group| group.0 == radicals).unwrap_or(groups.len());
            groups.resize_with(groups.len().max(place + 1), || (radicals.clone(), Vec::new()));
            groups[place].1.push((rest, number.clone()));
        }
        let summand = |(radicals, terms): (Vec<Power>, _)| {
            let coefficient = Product::from(&Poly::from_terms(terms)).factored(self.algebra)?;
            Ok(Summand { coefficient, radicals: (&Poly::term(&radicals, Int::ONE)).into() })
        };
        groups.into_iter().map(summand).collect()
    }

    /// The least power of a product of radicals that leaves only what is inside them. See [`common_power`].
    fn clearing_exponent(&self, radicals: &Product) -> u32 {
        let own = |radical: &Radical| {
            let exponent = radicals.exponent(&Poly::var(radical.var)).unsigned_abs();
            radical.index / num_integer::gcd(radical.index, exponent)
        };
        common_power(self.radicals.iter().map(own))
    }
}

/// The least common multiple, or `u32::MAX`, which no method accepts, if that is larger.
fn common_power(powers: impl Iterator<Item = u32>) -> u32 {
    powers.fold(1, |common, own| u32::try_from(num_integer::lcm(u64::from(common), own.into())).unwrap_or(u32::MAX))
}

#[derive(Clone)]
struct Summand {
    coefficient: Product,
    radicals: Product,
}

impl Summand {
    fn whole(&self) -> Product {
        self.coefficient.times(&self.radicals)
    }

    /// Whether it seems to keep the sign, or be zero, at all the points.
    fn seems(&self, sign: f64, samples: &[Vec<f64>]) -> bool {
        let relative = |point: &Vec<f64>| {
            let factors = self.coefficient.powers.iter().filter(|power| power.1 % 2 != 0);
            let values = factors.map(|power| crate::numeric::relative_value(&power.0, point));
            let signs = values.map(|value| if value.abs() < 1e-11 { 0.0 } else { value.signum() });
            signs.product::<f64>() * self.coefficient.number.to_f64() * self.radicals.value(point)
        };
        samples.iter().all(|point| (sign * relative(point)).partial_cmp(&0.0) != Some(core::cmp::Ordering::Less))
    }
}

/// For a goal with radicals in its polynomial.
pub fn show(argument: &mut Argument, goal: &Goal) -> Result<bool> {
    let budget = argument.budget();
    let summands = argument.summands(&goal.poly)?;
    if !(2..=MOST_TERMS).contains(&summands.len()) {
        return Ok(false);
    }
    for var in argument.base_vars(&goal.poly.vars().collect::<Vec<_>>()) {
        // Bounds are made of variables that are not negative.
        let is_bounded = argument.hypotheses.iter().any(|atom| atom.poly.contains(var));
        if is_bounded && argument.facts.of_var(var) == Signs::ANY && !argument.settle(&Poly::var(var), true)? {
            argument.settle(&Poly::var(var), false)?;
        }
    }
    let space = argument.space(&goal.poly.vars().collect::<Vec<_>>())?;
    let mut samples = space.samples(SAMPLES, budget)?;
    let wholes: Vec<Product> = summands.iter().map(Summand::whole).collect();
    let slack = |point: &[f64]| {
        let values = wholes.iter().map(|summand| summand.value(point));
        let (sum, size) = values.fold((0.0, 0.0), |(sum, size), value: f64| (sum + value, size + value.abs()));
        sum / size
    };
    let work = wholes.iter().flat_map(|own| &own.powers).map(|power| power.0.weight() / 3).sum();
    let tightest = space.minima(&slack, work, &samples, if summands.len() > 2 { 6 } else { 0 }, budget)?;
    samples.extend(tightest.into_iter().map(|minimum| minimum.1));
    if samples.is_empty() || samples.iter().any(|point| slack(point) < -1e-7) {
        return Ok(false);
    }
    let methods: [Method; 2] =
        if summands.len() <= 3 { [powers::show, tangent::show] } else { [tangent::show, powers::show] };
    for method in methods {
        if argument.attempt(&mut |inner| method(inner, goal, &summands, &samples))? {
            return Ok(true);
        }
    }
    Ok(false)
}

type Method = fn(&mut Argument, &Goal, &[Summand], &[Vec<f64>]) -> Result<bool>;

#[cfg(test)]
mod tests {
    use super::common_power;

    #[test]
    fn a_common_power_saturates_and_stays_so() {
        assert_eq!(common_power([4, 6, 10].into_iter()), 60);
        // Their product is 2^32 + 1, which would wrap to 1.
        assert_eq!(common_power([641, 6_700_417].into_iter()), u32::MAX);
        assert_eq!(common_power([641, 6_700_417, 2, 3].into_iter()), u32::MAX);
    }
}
