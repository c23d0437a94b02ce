//! The signs that are deduced from bounds on the variables, against the signs at a grid that holds every end.

use super::record::Record;
use super::{Rules, Simplifier};
use crate::formula::Formula;
use crate::formula::random::{Generator, cases};
use crate::number::{Random, Rational, Sign, Signs};
use crate::poly::{Algebra, Poly, Var};
use alloc::vec::Vec;

const VARS: Var = 3;

/// Open and closed ends at -1, 0 and 1, where products of ranges attain their extremes or just miss them.
fn bounds(random: &mut Random) -> Formula {
    let mut atoms = Vec::new();
    for var in 0..VARS {
        for (inward, end) in [(Signs::GT, -i64::from(random.below(2))), (Signs::LT, random.below(2).into())] {
            let signs = [Signs::ANY, inward, inward | Signs::EQ][random.below(3) as usize];
            atoms.push(Formula::atom(Poly::var(var) - Poly::constant(end.into()), signs));
        }
    }
    Formula::and(atoms)
}

#[test]
fn no_sign_that_occurs_is_ruled_out() {
    let mut narrowed = 0;
    for seed in cases(500) {
        let (mut generator, algebra) = (Generator::new(seed, VARS, 3), &Algebra::unlimited());
        let further = if seed % 2 == 0 { generator.formula(1) } else { Formula::TRUE };
        let known = Formula::and([bounds(&mut generator.random), further]);
        let coordinate = |point: i64, var: Var| Rational::new((point / 7_i64.pow(var) % 7 - 3).into(), 2.into());
        let grid: Vec<i64> =
            (0..7_i64.pow(VARS)).filter(|&point| known.holds_at(|var| coordinate(point, var))).collect();
        let simplifier = Simplifier::assuming(&known, Rules::SHORTENING, algebra).unwrap();
        for poly in (0..8).map(|_| generator.poly()).filter(|poly| !poly.is_constant()) {
            let possible = simplifier.signs_of(&poly).unwrap();
            for &point in &grid {
                let sign = poly.evaluate(|var| coordinate(point, var)).sign();
                assert!(possible.contains(sign), "{poly:?} can be {sign:?} where {known:?}");
            }
            narrowed += usize::from(possible != Signs::ANY && !grid.is_empty());
        }
    }
    assert!(narrowed > 500, "{narrowed}");
}

/// With no inequation in it, the record of one form is a range, and so gives just the signs that occur.
#[test]
fn the_record_knows_a_form_under_any_constant_and_forgets_on_demand() {
    for seed in cases(400) {
        let random = &mut Random::new(seed);
        let form =
            if seed % 2 == 0 { Poly::var(1) } else { Poly::var(1) * Poly::var(0) + Poly::var(0).scale(&3.into()) };
        // `form - halves/2`, and its sign where the form is `quarters/4`.
        let less = |halves: i64| (form.scale(&2.into()) - Poly::constant(halves.into())).primitive();
        let sign = |halves: i64, quarters: i64| Sign::from(quarters.cmp(&(2 * halves)));
        let (mut record, mut said) = (Record::new(), Vec::<(usize, i64, Signs)>::new());
        for _ in 0..12 {
            if let Some(&(mark, ..)) = said.last().filter(|_| random.below(2) == 0) {
                record.undo(mark);
                said.pop();
            } else {
                let (halves, signs) = (random.within(2), Signs::RELATIONS[random.below(6) as usize]);
                said.push((record.mark(), halves, signs));
                record.restrict(&less(halves), signs);
            }
            let holds = |quarters: &i64| said.iter().all(|&(_, halves, signs)| signs.contains(sign(halves, *quarters)));
            for halves in -2..=2 {
                let occurring = (-5..=5).filter(holds).fold(Signs::NONE, |all, at| all | sign(halves, at).into());
                let recorded = record.signs(&less(halves));
                let is_range = occurring != Signs::NONE && said.iter().all(|own| own.2 != Signs::NE);
                assert!(if is_range { occurring == recorded } else { occurring.is_subset(recorded) }, "{said:?}");
            }
        }
    }
}
