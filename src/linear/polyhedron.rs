//! Conjunctions of linear conditions: their projections, and their descriptions with no redundant atom.

use super::tableau::{Range, Tableau};
use crate::arrange::Arrange;
use crate::budget::{Budget, Result};
use crate::formula::{Atom, Formula, against};
use crate::number::{Int, Sign, Signs, product_cost};
use crate::poly::{Poly, Var};
use alloc::vec::Vec;

const BATCH: usize = 64;

/// The conjuncts, if each is an atom other than an inequation.
pub fn convex_atoms(formula: &Formula) -> Option<Vec<Atom>> {
    formula.conjuncts().iter().map(|part| part.as_atom().filter(|atom| atom.signs != Signs::NE).cloned()).collect()
}

/// The shortest form of a polyhedron or its complement: its equations, and an atom for each facet. `None` for any other
/// formula, and if the inequalities hide an equation.
pub fn facets(formula: &Formula, assumption: &Formula, budget: &Budget) -> Result<Option<Formula>> {
    let is_complement = matches!(formula, Formula::Or(_));
    let (Some(atoms), Some(given)) = (convex_atoms(&formula.negate_if(is_complement)), convex_atoms(assumption)) else {
        return Ok(None);
    };
    let mut inside = [&atoms[..], &given].concat();
    inside.iter_mut().filter(|atom| !atom.is_equation()).for_each(|atom| atom.signs = atom.signs & Signs::NE);
    if inside.iter().any(|atom| atom.poly.total_degree() > 1) || !admits(&mut Tableau::default(), &inside, budget)? {
        return Ok(None);
    }
    Ok(Some(irredundant(&atoms, &given, budget)?.negate_if(is_complement)))
}

/// Those of `signs` that a normalized polynomial has somewhere on the polyhedron.
pub fn signs_within(atoms: &[Atom], poly: &Poly, mut signs: Signs, budget: &Budget) -> Result<Signs> {
    let mut tableau = Tableau::default();
    let (is_open, mark) = (restrict(&mut tableau, atoms), tableau.mark());
    for sign in [Signs::LT, Signs::GT, Signs::EQ] {
        // The set is convex, so zero occurs if both other signs do.
        if sign.is_subset(signs) && (sign != Signs::EQ || signs != Signs::ANY) {
            let occurs = is_open && admits(&mut tableau, &[Atom { poly: poly.clone(), signs: sign }], budget)?;
            signs = if occurs { signs } else { signs & !sign };
            tableau.undo(mark);
        }
    }
    Ok(signs)
}

/// The conjunction of `atoms`, without those that follow linearly from `given` and the rest. The last go first.
fn irredundant(atoms: &[Atom], given: &[Atom], budget: &Budget) -> Result<Formula> {
    // A pivot changes every row, so a long list is first sifted in batches, which leaves most of it out of the tableau.
    let mut kept = given.to_vec();
    for batch in atoms.chunks(BATCH) {
        let Some(new) = sifted(batch, &kept, budget)? else { return Ok(Formula::FALSE) };
        kept.extend(new);
    }
    let mut kept = kept.split_off(given.len());
    if atoms.len() > BATCH {
        kept = sifted(&kept, given, budget)?.unwrap_or(kept);
    }
    Ok(Formula::and(kept.into_iter().map(Formula::from)))
}

/// `None` if the atoms contradict each other.
fn sifted(atoms: &[Atom], given: &[Atom], budget: &Budget) -> Result<Option<Vec<Atom>>> {
    let mut tableau = Tableau::default();
    let (is_open, mark) = (restrict(&mut tableau, given), tableau.mark());
    if !is_open || !admits(&mut tableau, atoms, budget)? {
        return Ok(None);
    }
    tableau.undo(mark);
    needed(&mut tableau, atoms, budget).map(Some)
}

/// Each half is sifted while the other is assumed, so that a bound is set `log n` times.
fn needed(tableau: &mut Tableau, atoms: &[Atom], budget: &Budget) -> Result<Vec<Atom>> {
    let mark = tableau.mark();
    if let [atom] = atoms {
        for side in [Signs::LE, Signs::GE].map(|side| side & !atom.signs) {
            let is_wanted = side.iter().any(|sign| sign != Sign::Zero);
            let can_fail = is_wanted && admits(tableau, &[Atom { signs: side, ..atom.clone() }], budget)?;
            tableau.undo(mark);
            if can_fail {
                return Ok(atoms.to_vec());
            }
        }
    }
    if atoms.len() <= 1 {
        return Ok(Vec::new());
    }
    let (first, second) = atoms.split_at(atoms.len() / 2);
    restrict(tableau, first);
    let second = needed(tableau, second, budget)?;
    tableau.undo(mark);
    restrict(tableau, &second);
    let first = needed(tableau, first, budget)?;
    tableau.undo(mark);
    Ok([first, second].concat())
}

/// False if two bounds cross.
fn restrict(tableau: &mut Tableau, atoms: &[Atom]) -> bool {
    atoms.iter().all(|atom| {
        let range = tableau.range(atom);
        tableau.restrict(&range, 0).is_none()
    })
}

/// The values of `var` on the polyhedron. Without a variable, whether that has any point.
pub fn shadow(atoms: &[Atom], var: Option<Var>, budget: &Budget) -> Result<Formula> {
    let (mut tableau, mut bounds) = (Tableau::default(), Vec::new());
    if !admits(&mut tableau, atoms, budget)? {
        return Ok(Formula::FALSE);
    }
    let Some(var) = var else { return Ok(Formula::TRUE) };
    for (side, inward) in [(1, Signs::LT), (0, Signs::GT)] {
        if let Some([end, infinitesimal]) = tableau.extreme(var, side, budget)? {
            bounds.push(against(var, if infinitesimal.is_zero() { inward | Signs::EQ } else { inward }, &end));
        }
    }
    Ok(Formula::and(bounds))
}

fn admits(tableau: &mut Tableau, atoms: &[Atom], budget: &Budget) -> Result<bool> {
    Ok(restrict(tableau, atoms) && tableau.conflict(budget)?.is_none())
}

/// A polynomial that must not be negative: a positive combination of the given ones that `sources` lists.
#[derive(Clone)]
struct Combination {
    poly: Poly,
    is_strict: bool,
    sources: Vec<u64>,
}

/// `exists vars: atoms` where `given` holds, with no redundant atom. Each of `vars` must occur only as a term by itself.
///
/// This is Fourier and Motzkin's elimination, which keeps only combinations whose sources are minimal (Chernikov;
/// Kohler 1967) and can vanish together. Any other is a sum of such, or is positive all over the polyhedron, and then so
/// is every combination made from it.
pub fn project(atoms: &[Atom], vars: &[Var], given: &[Atom], budget: &Budget) -> Result<Formula> {
    let (mut atoms, mut vars) = (atoms.to_vec(), vars.to_vec());
    while let Some((equation, var)) = solvable(&atoms, &vars) {
        budget.spend(atoms.iter().map(|atom| 4 * atom.poly.weight()).sum())?;
        let solved = |atom: &Atom| Formula::atom(cancel(&atom.poly, &equation, var), atom.signs);
        let Some(rest) = convex_atoms(&Formula::and(atoms.iter().map(solved))) else { return Ok(Formula::FALSE) };
        atoms = rest;
    }
    let (mut closure, mut rows, mut faces) = (Tableau::default(), Vec::new(), Vec::new());
    if !admits(&mut Tableau::default(), &atoms, budget)? {
        return Ok(Formula::FALSE);
    }
    let (mut results, bounding): (Vec<Atom>, Vec<Atom>) =
        atoms.iter().cloned().partition(|atom| !vars.iter().any(|&var| atom.poly.contains(var)));
    for atom in &atoms {
        restrict(&mut closure, &[Atom { signs: atom.signs | Signs::EQ, ..atom.clone() }]);
    }
    for (index, atom) in bounding.iter().enumerate() {
        let mut sources = vec![0; bounding.len().div_ceil(64)];
        sources[index / 64] = 1 << (index % 64);
        faces.push(closure.range(&Atom { signs: Signs::EQ, ..atom.clone() }));
        if meet(&mut closure, &faces, &sources, budget)? {
            let poly = if atom.signs.contains(Sign::Negative) { -&atom.poly } else { atom.poly.clone() };
            rows.push(Combination { poly, is_strict: !atom.signs.contains(Sign::Zero), sources });
        }
    }
    for most_sources in 2..vars.len() as u32 + 2 {
        budget.spend(rows.iter().map(|row| 3 * row.poly.weight()).sum::<u64>() + 20 * vars.len() as u64)?;
        let mut bounds = vec![[0u64; 2]; vars.iter().max().map_or(0, |&var| var as usize + 1)];
        for (monomial, n) in rows.iter().flat_map(|row| row.poly.terms()) {
            if let Some(counts) = monomial.first().and_then(|power| bounds.get_mut(power.var() as usize)) {
                counts[usize::from(n.is_negative())] += 1;
            }
        }
        vars.arrange_by_key(|&var| bounds[var as usize][0] * bounds[var as usize][1]);
        let var = vars.remove(0);
        let side = |sign: Sign| rows.iter().filter(|row| slope(&row.poly, var).sign() == sign).cloned().collect();
        let [uppers, mut next, lowers]: [Vec<Combination>; 3] = Sign::ALL.map(side);
        for lower in &lowers {
            budget.spend(uppers.len() as u64 * (2 + lower.sources.len() as u64))?;
            for upper in &uppers {
                let both = lower.sources.iter().zip(&upper.sources).map(|(a, b)| a | b);
                if both.clone().map(u64::count_ones).sum::<u32>() > most_sources {
                    continue;
                }
                budget.spend(40 + (rows.len() * lower.sources.len()) as u64)?;
                let sources: Vec<u64> = both.collect();
                let is_inside = |row: &&Combination| row.sources.iter().zip(&sources).all(|(own, all)| own & !all == 0);
                if rows.iter().filter(is_inside).count() == 2 && meet(&mut closure, &faces, &sources, budget)? {
                    budget.spend(lower.poly.weight() * product_cost(lower.poly.height(), upper.poly.height()))?;
                    let poly = cancel(&upper.poly, &lower.poly, var).primitive();
                    next.push(Combination { poly, is_strict: lower.is_strict || upper.is_strict, sources });
                }
            }
        }
        rows = next;
    }
    let condition = |row: Combination| Formula::atom(row.poly, if row.is_strict { Signs::GT } else { Signs::GE });
    results.extend(rows.into_iter().filter_map(|row| condition(row).as_atom().cloned()));
    results.arrange_by_key(|atom| (atom.poly.len(), atom.poly.height()));
    irredundant(&results, given, budget)
}

/// Whether the faces that `chosen` lists have a point in common.
fn meet(closure: &mut Tableau, faces: &[Range], chosen: &[u64], budget: &Budget) -> Result<bool> {
    let mark = closure.mark();
    let mut listed = (0..faces.len()).filter(|index| chosen[index / 64] >> (index % 64) & 1 == 1);
    let is_met =
        listed.all(|index| closure.restrict(&faces[index], 0).is_none()) && closure.conflict(budget)?.is_none();
    closure.undo(mark);
    Ok(is_met)
}

fn solvable(atoms: &[Atom], vars: &[Var]) -> Option<(Poly, Var)> {
    let mut equations = atoms.iter().filter(|atom| atom.is_equation());
    equations.find_map(|atom| Some((atom.poly.clone(), atom.poly.vars().find(|var| vars.contains(var))?)))
}

fn slope(poly: &Poly, var: Var) -> Int {
    let term = poly.terms().find(|term| term.0.first().is_some_and(|power| power.var() == var));
    term.map_or(Int::ZERO, |term| term.1.clone())
}

/// A positive multiple of `poly`, less the multiple of `by` that removes `var`.
fn cancel(poly: &Poly, by: &Poly, var: Var) -> Poly {
    let (own, other) = (slope(poly, var), slope(by, var));
    poly.scale(&other.abs()) - by.scale(&if other.is_negative() { -own } else { own })
}
