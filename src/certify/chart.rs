//! Uses up linear hypotheses, by taking their left sides as the variables. For the sides of a triangle that is Ravi's
//! substitution, and for `a + b + c = 3` it is homogenising.

use super::argument::{Argument, Goal};
use super::product::Product;
use super::step::Expr;
use crate::budget::{Budget, Result};
use crate::formula::Atom;
use crate::number::{Int, Rational, Signs, relations};
use crate::poly::{Poly, Power, Var, total_degree};
use alloc::vec::Vec;

/// All their subsets are tried.
const MOST_INEQUALITIES: usize = 10;

/// The atom as a polynomial that is zero, positive or not negative.
fn oriented(atom: &Atom) -> (Poly, Signs) {
    if atom.signs.is_subset(Signs::LE) { (-&atom.poly, -atom.signs) } else { (atom.poly.clone(), atom.signs) }
}

/// A variable or a constant for the polynomial.
fn name(argument: &mut Argument, (poly, signs): &(Poly, Signs)) -> Poly {
    if poly.len() == 1 && poly.leading_number().is_one() {
        return poly.clone();
    }
    Poly::var(argument.abbreviate(poly.clone().into(), *signs))
}

/// Where several variables lie between constants, writes the goal in each one's distances from its two ends, which
/// gives Bernstein's coefficients.
pub fn by_box(argument: &mut Argument, goal: &Goal) -> Result<bool> {
    let bound = |var: Var, is_lower: bool| {
        let bounds = argument.hypotheses.iter().filter(|atom| !atom.is_equation() && atom.signs != Signs::NE);
        let is_bound = |(poly, _): &(Poly, Signs)| {
            poly.degrees() == [Power::new(var, 1)] && poly.leading_number().is_negative() != is_lower
        };
        bounds.map(oriented).find(is_bound)
    };
    let sides: Vec<_> = goal.poly.vars().filter_map(|var| Some((var, bound(var, true)?, bound(var, false)?))).collect();
    if sides.len() < 2 {
        return Ok(false);
    }
    let mut poly = goal.poly.clone();
    let mut beside = goal.beside.clone();
    for (var, lower, upper) in sides {
        // With u = p*x + q and v = r*x + s, x is (s*u - q*v)/width and 1 is (p*v - r*u)/width.
        let [[p, q], [r, s]] = [&lower.0, &upper.0].map(|side| [side.leading_number().clone(), side.constant_term()]);
        let width = &p * &s - &q * &r;
        if width <= Int::ZERO {
            return Ok(false);
        }
        argument.hypotheses.retain(|atom| !atom.poly.contains(var));
        let [u, v] = [&lower, &upper].map(|side| name(argument, side));
        if u == Poly::var(var) {
            argument.assume(&u, lower.1);
        }
        beside = beside.over(&Rational::from(width.pow(poly.degree(var))).into());
        let (numer, denom) = (u.scale(&s) - v.scale(&q), v.scale(&p) - u.scale(&r));
        poly = poly.substitute_fraction(var, &numer, &denom, argument.budget())?;
    }
    argument.show(goal.claim, &beside.times(&(&poly).into()))
}

/// The affine functions, with `1 > 0` as one more inequality.
struct Cone {
    vars: Vec<Var>,
    equations: Vec<Poly>,
    inequalities: Vec<(Poly, Signs)>,
}

/// Functions by their place in a list, and for each that depends on earlier ones, the weights of the relation.
type Relations = Vec<(usize, Vec<Int>)>;

impl Cone {
    /// The equations, the chosen inequalities, the others, and the variables.
    fn listed(&self, chosen: u32) -> Vec<(Poly, Signs)> {
        let among =
            |is_chosen| (0..).zip(&self.inequalities).filter(move |own| (chosen >> own.0 & 1 == 1) == is_chosen);
        let equations = self.equations.iter().map(|poly| (poly.clone(), Signs::EQ));
        let vars = self.vars.iter().map(|&var| (Poly::var(var), Signs::ANY));
        equations.chain(among(true).chain(among(false)).map(|own| own.1.clone())).chain(vars).collect()
    }

    fn relations(&self, listed: &[(Poly, Signs)], budget: &Budget) -> Result<Relations> {
        let vector = |(poly, _): &(Poly, Signs)| {
            let slopes = self.vars.iter().map(|&var| poly.coefficient(var, 1).constant_term());
            slopes.chain([poly.constant_term()]).collect()
        };
        budget.spend(60 * (listed.len() * self.vars.len()) as u64)?;
        relations(&listed.iter().map(vector).collect::<Vec<_>>(), budget)
    }

    /// The independent inequalities from which the most others follow, and among those with the fewest new names.
    fn best_choice(&self, budget: &Budget) -> Result<u32> {
        let (first, count) = (self.equations.len(), self.inequalities.len());
        let is_inequality = |relation: &&(usize, Vec<Int>)| (first..first + count).contains(&relation.0);
        let rank = count - self.relations(&self.listed(0), budget)?.iter().filter(is_inequality).count();
        let mut best = ((usize::MAX, 0), 0);
        for chosen in (0..1u32 << count).filter(|chosen| chosen.count_ones() as usize == rank) {
            let listed = self.listed(chosen);
            let found = self.relations(&listed, budget)?;
            let is_open = |(own, weights): &&(usize, Vec<Int>)| weights[first..*own].iter().any(|w| *w > Int::ZERO);
            let new_names = listed[first..first + rank].iter().filter(|own| own.0.len() > 1).count();
            let score = (found.iter().filter(is_inequality).filter(is_open).count(), new_names);
            if score < best.0 && found.iter().filter(is_inequality).all(|relation| relation.0 >= first + rank) {
                best = (score, chosen);
            }
        }
        Ok(best.1)
    }
}

pub fn by_cone(argument: &mut Argument, goal: &Goal) -> Result<bool> {
    let (budget, (hypotheses, vars)) = (argument.budget(), argument.bearing_on(&goal.poly.vars().collect::<Vec<_>>()));
    let (linear, nonlinear): (Vec<_>, Vec<_>) =
        hypotheses.iter().map(oriented).partition(|own| own.0.total_degree() == 1);
    let (equations, mut inequalities): (Vec<_>, Vec<_>) = linear.into_iter().partition(|own| own.1 == Signs::EQ);
    inequalities.push((Poly::one(), Signs::GT));
    if inequalities.len() > MOST_INEQUALITIES {
        return Ok(false);
    }
    let cone = Cone { vars, equations: equations.into_iter().map(|own| own.0).collect(), inequalities };
    let listed = cone.listed(cone.best_choice(budget)?);
    let (found, steps_before) = (cone.relations(&listed, budget)?, argument.steps.len());
    argument.hypotheses.retain(|atom| !hypotheses.contains(atom));
    // Each function as a linear form in the independent ones, where the equations are zero.
    let (mut images, mut open): (Vec<Product>, _) = (Vec::new(), nonlinear);
    for (place, function) in listed.iter().enumerate() {
        let image = match found.iter().find(|relation| relation.0 == place) {
            _ if function.1 == Signs::EQ => 0.into(),
            Some((_, weights)) => {
                let share = |weight: &Int| Product::from(Rational::new(-weight, weights[place].clone()));
                let terms: Vec<Product> =
                    images.iter().zip(weights).map(|(image, own)| image.times(&share(own))).collect();
                open.extend((function.1 != Signs::ANY).then(|| function.clone()));
                Product::sum(&terms, budget)?
            }
            None => {
                let name = name(argument, function);
                argument.assume(&name, function.1);
                (&name).into()
            }
        };
        images.push(image);
    }
    if cone.equations.is_empty() && argument.steps.len() == steps_before {
        return Ok(false);
    }
    let one = argument.fresh;
    let image_of = |poly: &Poly| images[listed.iter().position(|own| own.0 == *poly).unwrap_or(0)].clone();
    let mut changes: Vec<(Var, Product)> = cone.vars.iter().map(|&var| (var, image_of(&Poly::var(var)))).collect();
    changes.push((one, image_of(&Poly::one())));
    let rewritten = |poly: &Poly| {
        let degree = poly.total_degree().max(1);
        let raised = |(own, number): (&[Power], &Int)| {
            ([own, &[Power::new(one, degree - total_degree(own))]].concat(), number.clone())
        };
        let (mut form, mut scale) = (Poly::from_terms(poly.terms().map(raised)), Rational::ONE);
        for (var, image) in &changes {
            let [numer, denom] = image.fraction(budget)?;
            scale = scale / Rational::from(denom.constant_term()).pow(form.degree(*var));
            form = form.substitute_fraction(*var, &numer, &denom, budget)?;
        }
        Ok((form, scale))
    };
    for (poly, signs) in open {
        let (form, scale) = rewritten(&poly)?;
        if !argument.facts.of(&form).is_subset(signs) && !form.is_constant() {
            let content = Rational::from(form.content());
            argument.note(&form.primitive(), signs, Expr::from(poly).scaled(Rational::ONE / (scale * content)));
        }
        if !argument.facts.by_terms(&form).is_subset(signs | Signs::EQ) {
            argument.assume(&form, signs);
        }
    }
    let (form, scale) = rewritten(&goal.poly)?;
    argument.show(goal.claim, &goal.beside.times(&scale.into()).times(&(&form).into()))
}
