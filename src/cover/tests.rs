use alloc::vec::Vec;

use super::*;
use crate::number::Random;
use Expression::{And, Literal, Or};

/// The two-level cover from which [`smallest_formula`] starts.
fn smallest_cover(on: &[Vec<Sign>], off: &[Vec<Sign>], column_costs: &[u32], budget: &Budget) -> Result<Vec<Cube>> {
    let (on, off) = (distinct(on), distinct(off));
    minimise(&on, &off, Goal::Literals(column_costs), effort_for(&on, &off), budget)
}

type Rows = Vec<Vec<Sign>>;

fn below(random: &mut Random, bound: usize) -> usize {
    random.below(bound as u32) as usize
}

fn random_rows(random: &mut Random, count: usize, columns: usize) -> Rows {
    let mut rows: Rows = (0..count).map(|_| (0..columns).map(|_| Sign::ALL[below(random, 3)]).collect()).collect();
    rows.sort();
    rows.dedup();
    rows
}

fn random_expression(random: &mut Random, literals: usize, columns: usize) -> Expression {
    if literals == 1 {
        return Literal(below(random, columns), Signs::RELATIONS[below(random, 6)]);
    }
    let left = 1 + below(random, literals - 1);
    let parts = vec![random_expression(random, left, columns), random_expression(random, literals - left, columns)];
    if below(random, 2) == 0 { And(parts) } else { Or(parts) }
}

fn as_expression(cubes: &[Cube]) -> Expression {
    Expression::or(cubes.iter().map(|cube| Expression::of_cube(cube)).collect())
}

fn assert_separates(expression: &Expression, on: &Rows, off: &Rows) {
    assert!(on.iter().all(|row| expression.holds(row)) && !off.iter().any(|row| expression.holds(row)));
}

/// The least total price of a cover, by dynamic programming over all cubes and all sets of rows.
fn cheapest_by_brute_force(on: &Rows, off: &Rows, columns: usize, price: fn(&Cube) -> usize) -> usize {
    let mut cubes: Vec<Cube> = vec![vec![]];
    for column in 0..columns {
        for cube in cubes.clone() {
            cubes.extend(Signs::RELATIONS.map(|signs| [cube.clone(), vec![(column, signs)]].concat()));
        }
    }
    cubes.retain(|cube| !off.iter().any(|row| cube_holds(cube, row)));
    let mut least = vec![1000; 1 << on.len()];
    least[0] = 0;
    for cube in &cubes {
        let rows: usize = (0..on.len()).filter(|&row| cube_holds(cube, &on[row])).map(|row| 1 << row).sum();
        for set in 0..least.len() {
            least[set] = least[set].min(least[set & !rows] + price(cube));
        }
    }
    least[least.len() - 1]
}

#[test]
fn small_tables_get_a_smallest_cover() {
    let (random, budget) = (&mut Random::new(1), Budget::unlimited());
    for _ in 0..150 {
        let columns = 1 + below(random, 4);
        let (on, off): (Rows, Rows) = random_rows(random, 16, columns).into_iter().partition(|_| below(random, 2) == 0);
        let cover = smallest_cover(&on, &off, &vec![1; columns], &budget).unwrap();
        assert_separates(&as_expression(&cover), &on, &off);
        assert_eq!(cover.concat().len(), cheapest_by_brute_force(&on, &off, columns, Vec::len));
        let cover = fewest_cubes(&on, &off, 1_000_000, &budget).unwrap();
        assert_separates(&as_expression(&cover), &on, &off);
        assert_eq!(cover.len(), cheapest_by_brute_force(&on, &off, columns, |_| 1));
    }
}

#[test]
fn planted_expressions_are_found_again() {
    let (random, budget) = (&mut Random::new(1), Budget::unlimited());
    let mut longer = 0;
    for round in 0..100 {
        let (literals, columns) = (2 + round % 9, 20);
        let planted = random_expression(random, literals, columns);
        let (on, off): (Rows, Rows) = random_rows(random, 200, columns).into_iter().partition(|row| planted.holds(row));
        let found = smallest_formula(&on, &off, &vec![1; columns], &budget).unwrap();
        assert_separates(&found, &on, &off);
        longer += usize::from(found.literal_count() > literals as u64);
    }
    assert!(longer <= 5, "{longer} of 100 came back longer");
}

#[test]
fn tables_without_structure_are_still_separated() {
    let (random, budget) = (&mut Random::new(1), Budget::unlimited());
    for (rows, columns) in [(40, 4), (200, 6), (200, 20), (1000, 100)] {
        let (on, off): (Rows, Rows) =
            random_rows(random, rows, columns).into_iter().partition(|_| below(random, 3) == 0);
        let costs = vec![1; columns];
        assert_separates(&as_expression(&smallest_cover(&on, &off, &costs, &budget).unwrap()), &on, &off);
        assert_separates(&smallest_formula(&on, &off, &costs, &budget).unwrap(), &on, &off);
    }
}

#[test]
fn the_cheaper_of_two_equal_columns_is_used() {
    let on = [vec![Sign::Negative; 2], vec![Sign::Positive; 2]];
    let off = [vec![Sign::Zero; 2]];
    let budget = Budget::unlimited();
    assert_eq!(smallest_cover(&on, &off, &[1, 2], &budget), Ok(vec![vec![(0, Signs::NE)]]));
    assert_eq!(smallest_formula(&on, &off, &[2, 1], &budget), Ok(Literal(1, Signs::NE)));
    assert_eq!(smallest_formula(&on, &[], &[2, 1], &budget), Ok(And(vec![])));
    assert_eq!(smallest_formula(&[], &off, &[2, 1], &budget), Ok(Or(vec![])));
    assert!(smallest_cover(&on, &on, &[1, 1], &budget).is_err());
}
