//! One variable of any degree, under many parameters. The roots of the linear factors cut the line into gaps. In a gap
//! only the other atoms change, and if no two of them must hold together, each is a sign-definite condition (Anai and
//! Hara 2000; Iwane, Higuchi and Anai 2013).

mod definite;
mod table;

use crate::budget::Result;
use crate::formula::{Atom, Formula};
use crate::number::{Sign, Signs};
use crate::poly::{Poly, Var};
use crate::qe::rule::{Block, Context, Move, Particular, Reason};
use crate::qe::virtual_roots::{Root, at_infinity, at_roots};
use alloc::vec::Vec;
use definite::Domain;

/// The cases grow with the square of this.
const MOST_LINEAR_FACTORS: usize = 4;
/// Up to this degree, substitution gives shorter answers.
const SUBSTITUTED_DEGREE: u32 = 2;
const HIGHEST_DEGREE: u32 = 16;

pub fn apply(block: &Block, context: &Context) -> Result<Option<Move>> {
    let (&[var], body) = (&block.vars[..], &block.body) else { return Ok(None) };
    let degree = body.atoms().map(|atom| atom.poly.degree(var)).max().unwrap_or(0);
    if degree <= SUBSTITUTED_DEGREE || degree > HIGHEST_DEGREE || !body.is_quantifier_free() {
        return Ok(None);
    }
    let mut line = Line { body, var, cuts: Vec::new(), curved: Vec::new() };
    for poly in body.polys().into_iter().filter(|poly| poly.contains(var)) {
        let factors = context.algebra.projection_factors(&poly)?;
        if factors.polys().any(|factor| factor.degree(var) > 1) {
            line.curved.push(poly);
            continue;
        }
        for factor in factors.polys().filter(|factor| factor.contains(var)) {
            if !line.cuts.contains(factor) {
                line.cuts.push(factor.clone());
            }
        }
    }
    if line.curved.is_empty() || line.cuts.len() > MOST_LINEAR_FACTORS || line.curved_together(body) > 1 {
        return Ok(None);
    }
    context.budget().enter("counting roots");
    let words = "The signs that {} can take follow from those at the ends of the range of {}, and from the number of \
                 roots in between, which its subresultants count.";
    let reason = Reason::new(words, [Particular::list(line.curved.clone()), var.into()]);
    Ok(line.eliminate(context)?.map(|answer| Move::to(answer, reason)))
}

struct Line<'a> {
    body: &'a Formula,
    var: Var,
    /// The factors of the polynomials that have only linear ones.
    cuts: Vec<Poly>,
    /// The other polynomials in `var`.
    curved: Vec<Poly>,
}

/// A cut or its negative, whichever rises. `None` is infinity.
type End = Option<Poly>;

impl Line<'_> {
    /// The most curved atoms in one conjunction of the disjunctive form.
    fn curved_together(&self, formula: &Formula) -> usize {
        let counts = formula.children().iter().map(|part| self.curved_together(part));
        match formula {
            Formula::Atom(atom) => usize::from(self.curved.contains(&atom.poly)),
            Formula::Or(_) => counts.max().unwrap_or(0),
            _ => counts.sum(),
        }
    }

    fn eliminate(&self, context: &Context) -> Result<Option<Formula>> {
        let (mut cases, mut ends, known) = (Vec::new(), vec![None], context.simplifier()?);
        for cut in &self.cuts {
            cases.push(at_roots(self.body, &Root::all(cut, self.var, Signs::NE, &known)?, context.budget())?);
            ends.extend([Some(cut.clone()), Some(-cut)]);
        }
        let mut cases = vec![context.simplify(&Formula::or(cases))?];
        let context = &context.knowing(&cases[0].negate());
        for low in &ends {
            for high in &ends {
                let Some(case) = self.in_gap(low, high, context)? else { return Ok(None) };
                cases.push(case);
            }
        }
        Ok(Some(Formula::or(cases)))
    }

    /// That the roots of `low` and `high` are neighbours, and the body holds somewhere between them.
    fn in_gap(&self, low: &End, high: &End, context: &Context) -> Result<Option<Formula>> {
        let (var, budget) = (self.var, context.budget());
        let rises = |end: &End| end.as_ref().map(|end| Formula::atom(end.leading_coefficient(var), Signs::GT));
        let slopes = context.simplify(&Formula::and(rises(low).into_iter().chain(rises(high))))?;
        if slopes == Formula::FALSE {
            return Ok(Some(slopes));
        }
        // Just inside the gap, at the end whose `inward` direction is given.
        let beside = |formula: &Formula, end: &End, inward: Sign| match end {
            Some(rising) => Root::of_rising(rising, var).substitute(formula, inward, budget),
            None => formula.map_atoms_with(var, &mut |atom| Ok(at_infinity(atom, var, -inward))),
        };
        let mut guards = vec![slopes];
        if let Some(rising) = high {
            guards.push(beside(&Formula::atom(rising.clone(), Signs::LT), low, Sign::Positive)?);
        }
        for cut in &self.cuts {
            let changes = |signs: Signs| -> Result<Formula> {
                let [first, last] = [signs, -signs].map(|signs| Formula::atom(cut.clone(), signs));
                Ok(Formula::and([beside(&first, low, Sign::Positive)?, beside(&last, high, Sign::Negative)?]))
            };
            guards.push(Formula::or([changes(Signs::LT)?, changes(Signs::GT)?]).negate());
        }
        let settled = self.body.map_atoms_with(var, &mut |atom| match self.curved.contains(&atom.poly) {
            true => Ok(atom.clone().into()),
            false => beside(&atom.clone().into(), low, Sign::Positive),
        })?;
        let guard = context.simplify(&Formula::and(guards))?;
        let (case, mut is_solved) = (Formula::and([guard, settled]), true);
        let (free, _): (Vec<Formula>, Vec<Formula>) =
            case.conjuncts().iter().cloned().partition(|part| !part.mentions(var));
        let free = context.simplify(&Formula::and(free))?;
        if free == Formula::FALSE {
            return Ok(Some(free));
        }
        let context = context.knowing(&free);
        let case = case.map_atoms_with(var, &mut |atom| {
            let answer = self.somewhere(atom, low, high, &context)?;
            is_solved &= answer.is_some();
            Ok(answer.unwrap_or(Formula::FALSE))
        })?;
        Ok(is_solved.then_some(case))
    }

    /// That the atom holds somewhere in the gap, which a Möbius transformation takes to the positive numbers.
    fn somewhere(&self, atom: &Atom, low: &End, high: &End, context: &Context) -> Result<Option<Formula>> {
        let (var, budget) = (self.var, context.budget());
        let fraction = |end: &End, infinity: Poly| match end {
            Some(rising) => [-&rising.coefficient(var, 0), rising.leading_coefficient(var)],
            None => [infinity, Poly::zero()],
        };
        let (domain, poly) = if low.is_none() && high.is_none() {
            (Domain::Line, atom.poly.clone())
        } else {
            let mut ends = [fraction(low, -&Poly::one()), fraction(high, Poly::one())];
            if low.is_none() {
                ends.reverse();
            }
            let [numer, denom] = [0, 1].map(|part| &ends[0][part] + &(&ends[1][part] * &Poly::var(var)));
            (Domain::Positive, atom.poly.substitute_fraction(var, &numer, &denom, budget)?)
        };
        definite::somewhere(&poly, atom.signs, var, domain, context)
    }
}
