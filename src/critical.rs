//! The least value of a quotient of polynomials, from its critical points.
//!
//! On a compact set a least value is attained. There the gradients of the objective, of the equations and of the
//! inequalities that are tight depend on each other (John 1948). For each choice of tight inequalities, a face, that
//! is a system of equations, which mostly has finitely many solutions.

use crate::algebraic::{Point, RealAlgebraic};
use crate::arrange::Arrange;
use crate::budget::{Result, Stop};
use crate::formula::{Atom, Formula};
use crate::groebner::{Univariate, basis, saturation};
use crate::number::{Int, Rational, Sign, Signs};
use crate::poly::{Algebra, Poly, Var};
use alloc::rc::Rc;
use alloc::vec::Vec;

const MOST_VARS: usize = 8;
const MOST_FACES: usize = 3000;
/// On one face, complex ones included.
const MOST_SOLUTIONS: usize = 250;
/// The set must end within this many times the distance of the least point.
const FAR: f64 = 1000.0;

/// Whether a formula without quantifiers has no solution.
pub type Refutes<'a> = &'a dyn Fn(&Formula) -> Result<bool>;

pub struct Least<'a> {
    /// No solution has a lower value.
    pub value: RealAlgebraic,
    /// Whether the point is a solution. If not, it only meets the atoms among the conjuncts, and those weakly.
    pub is_attained: bool,
    face: Rc<Univariate<'a>>,
    root: Point,
}

impl Least<'_> {
    pub fn coordinate(&self, var: Var, algebra: &Algebra) -> Result<RealAlgebraic> {
        let ratio = self.face.ratio(&Poly::var(var), &Poly::one())?;
        RealAlgebraic::of(&quotient_at(&self.root, &ratio, algebra)?, algebra)
    }
}

/// The least value of `objective[0] / objective[1]` where `conjunction` holds, which has no quantifiers. With a result
/// it is also shown that the divisor is not negative there, and is zero only where the dividend is positive.
pub fn least<'a>(
    objective: &[Poly; 2],
    conjunction: &Formula,
    refutes: Refutes,
    algebra: &'a Algebra,
) -> Result<Option<Least<'a>>> {
    let mut search = Search::new(objective, conjunction, algebra);
    let is_small = (1..=MOST_VARS).contains(&search.vars.len()) && search.face_count() <= MOST_FACES;
    if !is_small || objective[1].as_constant().is_some_and(|divisor| divisor <= Int::ZERO) {
        return Ok(None);
    }
    let (closure, [above, below]) = (Formula::and(search.closure.iter().cloned().map(Formula::from)), objective);
    let is_impossible = |condition: Formula| refutes(&Formula::and([closure.clone(), condition]));
    let at_pole = Formula::and([Formula::atom(below.clone(), Signs::EQ), Formula::atom(above.clone(), Signs::LE)]);
    if !is_impossible(Formula::or([Formula::atom(below.clone(), Signs::LT), at_pole]))? {
        return Ok(None);
    }
    algebra.budget.enter("finding critical points");
    let equations: Vec<Poly> =
        search.closure.iter().filter(|own| own.is_equation()).map(|own| own.poly.clone()).collect();
    search.visit(&equations, 0)?;
    let Some(best) = search.best.take() else { return Ok(None) };
    // If the lower values were taken on a bounded set, one of them would be taken at a critical point.
    let bound = &best.value.high;
    let bound =
        best.value.rational().cloned().unwrap_or_else(|| {
            Rational::simplest_between(Some(bound), Some(&(bound + &Rational::dyadic(&Int::ONE, -7))))
        });
    let is_lower = Formula::atom(above.scale(bound.denom()) - below.scale(bound.numer()), Signs::LT);
    for exception in search.far_from(&best)?.iter().chain(&search.unsolved) {
        if !is_impossible(Formula::and([is_lower.clone(), exception.clone()]))? {
            return Ok(None);
        }
    }
    Ok(Some(best))
}

struct Search<'a, 'b> {
    objective: &'b [Poly; 2],
    conjunction: &'b Formula,
    vars: Vec<Var>,
    /// The atoms, made weak.
    closure: Vec<Atom>,
    inequalities: Vec<Poly>,
    best: Option<Least<'a>>,
    /// The systems with too many solutions.
    unsolved: Vec<Formula>,
    algebra: &'a Algebra,
}

impl<'a, 'b> Search<'a, 'b> {
    fn new(objective: &'b [Poly; 2], conjunction: &'b Formula, algebra: &'a Algebra) -> Self {
        let atoms = conjunction.conjuncts().iter().filter_map(Formula::as_atom).filter(|atom| atom.signs != Signs::NE);
        let mut closure: Vec<Atom> =
            atoms.map(|own| Atom { poly: own.poly.clone(), signs: own.signs | Signs::EQ }).collect();
        closure.arrange();
        closure.dedup();
        let inequalities = closure.iter().filter(|atom| !atom.is_equation()).map(|atom| atom.poly.clone()).collect();
        let mut vars = conjunction.free_vars();
        vars.extend(objective.iter().flat_map(Poly::vars));
        vars.arrange();
        vars.dedup();
        // Radicals come last, and as the greatest unknowns their definitions are a basis already.
        vars.reverse();
        Search { objective, conjunction, vars, closure, inequalities, best: None, unsolved: Vec::new(), algebra }
    }

    /// At most.
    fn face_count(&self) -> usize {
        let (count, mut choices, mut all) = (self.inequalities.len(), 1usize, 1usize);
        for chosen in 0..(self.vars.len() + count).saturating_sub(self.closure.len()).min(count) {
            choices = choices.saturating_mul(count - chosen) / (chosen + 1);
            all = all.saturating_add(choices);
        }
        all
    }

    /// The face where `tight` are zero, and those within it where inequalities from the `next` on are too.
    fn visit(&mut self, tight: &[Poly], next: usize) -> Result<()> {
        let (blocks, budget) = ([self.vars.clone()], &self.algebra.budget);
        budget.spend(2000)?;
        let is_empty = |basis: &[Poly]| basis.iter().any(Poly::is_one);
        let face = basis(tight, &blocks, budget)?;
        if is_empty(&face) {
            return Ok(());
        }
        // A point of more inequalities than variables is also on a face of just as many, which has no minors.
        for place in (next..self.inequalities.len()).filter(|_| tight.len() < blocks[0].len()) {
            self.visit(&[tight, &self.inequalities[place..=place]].concat(), place + 1)?;
        }
        let (mut system, divisor) = ([face, self.minors(tight)?].concat(), &self.objective[1]);
        if !divisor.is_constant() {
            system = saturation(&system, divisor, budget)?;
        }
        let system = basis(&system, &blocks, budget)?;
        if is_empty(&system) {
            return Ok(());
        }
        match Univariate::of(&system, &self.vars, MOST_SOLUTIONS, self.algebra)? {
            Some(solutions) => self.compare(Rc::new(solutions)),
            None => {
                self.unsolved.push(Formula::and(system.into_iter().map(|poly| Formula::atom(poly, Signs::EQ))));
                Ok(())
            }
        }
    }

    /// The maximal minors of the gradients of `tight` and of the objective, as the parts of their exterior product.
    fn minors(&self, tight: &[Poly]) -> Result<Vec<Poly>> {
        let ([above, below], budget) = (self.objective, &self.algebra.budget);
        let slope = |row: usize, var: Var| match tight.get(row) {
            Some(poly) => Ok(poly.derivative(var)),
            None => Ok(above.derivative(var).times(below, budget)? - below.derivative(var).times(above, budget)?),
        };
        // Each minor is filed under its set of columns.
        let mut minors = vec![Poly::one()];
        for row in 0..=tight.len() {
            let mut larger = vec![Poly::zero(); 1 << self.vars.len()];
            for (column, &var) in self.vars.iter().enumerate() {
                let entry = slope(row, var)?;
                for (columns, minor) in minors.iter().enumerate().filter(|own| own.0 >> column & 1 == 0) {
                    let (term, sum) = (minor.times(&entry, budget)?, &mut larger[columns | 1 << column]);
                    *sum = if (columns >> column).count_ones() % 2 == 0 { &*sum + &term } else { &*sum - &term };
                }
            }
            minors = larger;
        }
        minors.retain(|minor| !minor.is_zero());
        Ok(minors)
    }

    /// Keeps the least of the real solutions that meet the closure.
    fn compare(&mut self, face: Rc<Univariate<'a>>) -> Result<()> {
        let (algebra, mut candidates) = (self.algebra, Vec::new());
        let sign_at = |root: &Point, [above, below]: &[Poly; 2]| {
            Ok(root.sign_of(above, algebra)? * root.sign_of(below, algebra)?)
        };
        let mut roots = face.real_solutions(algebra)?;
        let is_defined = Atom { poly: self.objective[1].clone(), signs: Signs::NE };
        for atom in self.closure.iter().filter(|atom| !atom.is_equation()).chain([&is_defined]) {
            let Some(ratio) = (!roots.is_empty()).then(|| face.ratio(&atom.poly, &Poly::one())).transpose()? else {
                break;
            };
            for root in core::mem::take(&mut roots) {
                roots.extend(atom.signs.contains(sign_at(&root, &ratio)?).then_some(root));
            }
        }
        for root in roots {
            let value = quotient_at(&root, &face.ratio(&self.objective[0], &self.objective[1])?, algebra)?;
            value.refine(30, algebra)?;
            candidates.push((value.bounds().0, value, root));
        }
        candidates.arrange_by(|a, b| a.0.cmp(&b.0));
        for (low, value, root) in candidates {
            if self.best.as_ref().is_some_and(|best| best.value.high < low) {
                break;
            }
            let (value, mut signs) = (RealAlgebraic::of(&value, algebra)?, Vec::<(&Poly, Sign)>::new());
            for atom in self.conjunction.atoms() {
                signs.push((&atom.poly, sign_at(&root, &face.ratio(&atom.poly, &Poly::one())?)?));
            }
            let holds = &mut |atom: &Atom| signs.iter().any(|own| *own.0 == atom.poly && atom.signs.contains(own.1));
            let found = Least { value, is_attained: self.conjunction.holds_when(holds), face: face.clone(), root };
            if self.best.as_ref().map_or(Ok(true), |best| is_better(&found, best, algebra))? {
                self.best = Some(found);
            }
        }
        Ok(())
    }

    /// That some variable is beyond a bound.
    fn far_from(&self, best: &Least) -> Result<Vec<Formula>> {
        let mut cases = Vec::new();
        for &var in &self.vars {
            let coordinate = quotient_at(&best.root, &best.face.ratio(&Poly::var(var), &Poly::one())?, self.algebra)?;
            coordinate.refine(8, self.algebra)?;
            let bound = Poly::constant(Int::from((FAR * (1.0 + coordinate.bounds().0.to_f64().abs())) as i64));
            cases.extend([Poly::var(var), -&Poly::var(var)].map(|own| Formula::atom(own - &bound, Signs::GT)));
        }
        Ok(cases)
    }
}

/// Lower, or as low and attained, or else at a simpler point.
fn is_better(new: &Least, old: &Least, algebra: &Algebra) -> Result<bool> {
    let [a, b] = [new, old].map(|own| own.value.above(&Point::origin(), 0, algebra));
    let blemishes = |own: &Least| (!own.is_attained, own.root.degree());
    Ok(a?.compare(&b?, algebra)?.then(blemishes(new).cmp(&blemishes(old))).is_lt())
}

/// `root` with the value of a quotient of polynomials there as variable 1.
fn quotient_at(root: &Point, [above, below]: &[Poly; 2], algebra: &Algebra) -> Result<Point> {
    let equation = (&Poly::var(1) * below - above).primitive();
    root.roots(&equation, 1, algebra)?
        .and_then(|mut roots| roots.pop())
        .ok_or(Stop::Internal("a quotient has no value"))
}
