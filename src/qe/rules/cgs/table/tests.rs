use crate::qe::inertia::{Inertia, verdict};
use alloc::vec::Vec;

use super::*;
use crate::cover::cube_holds;
use crate::number::Sign;

/// k, l, true rows, false rows and conjunctions, from Table 4 of Iwane, Fukasaku and Sato.
const PUBLISHED: [(usize, usize, u64, u64, usize); 16] = [
    (2, 0, 2, 3, 1),
    (4, 0, 16, 16, 2),
    (6, 0, 104, 79, 4),
    (8, 0, 640, 400, 11),
    (10, 0, 3858, 2083, 22),
    (12, 0, 23024, 11072, 72),
    (2, 1, 5, 11, 2),
    (3, 1, 41, 37, 4),
    (4, 1, 209, 256, 7),
    (5, 1, 1434, 963, 9),
    (6, 1, 7582, 6735, 25),
    (7, 1, 49198, 27267, 34),
    (2, 2, 29, 114, 4),
    (3, 2, 1180, 2267, 15),
    (4, 2, 37156, 65589, 61),
    (2, 3, 569, 8276, 8),
];

#[test]
fn the_published_tables_are_matched() {
    for (k, l, true_rows, false_rows, conjunctions) in PUBLISHED {
        let (table, cubes) = (Table::new(k, l), stored(k, l).unwrap());
        assert_eq!((table.row_count(true), table.row_count(false)), (true_rows, false_rows));
        assert!(cubes.len() <= conjunctions, "({k}, {l}) has {} conjunctions", cubes.len());
        for truth in [false, true] {
            assert!(table.rows(truth).iter().all(|row| cubes.iter().any(|cube| cube_holds(cube, row)) == truth));
        }
    }
}

#[test]
fn stored_formulas_agree_with_their_tables_and_have_no_spare_cube() {
    for (k, l) in SHAPES {
        let (table, cubes) = (Table::new(k, l), stored(k, l).unwrap());
        assert!(table.agrees_with(&cubes));
        assert!(!table.agrees_with(&cubes[1..]));
        assert!(!table.agrees_with(&[&cubes[..], &[vec![]]].concat()));
        assert!(include_str!("stored.txt").contains(&write(k, l, &cubes)));
    }
}

/// Signature and rank by counting sign variations, if these allow real roots only.
fn by_variations(coefficients: &[Sign]) -> Option<Inertia> {
    let variations = |x: Sign| {
        let signs = (1..).zip(coefficients).map(|(power, &sign)| sign * x.pow(power));
        let signs: Vec<Sign> = [Sign::Positive].into_iter().chain(signs).filter(|&sign| sign != Sign::Zero).collect();
        signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
    };
    let (positive, negative) = (variations(Sign::Positive), variations(Sign::Negative));
    let rank = coefficients.iter().rposition(|&sign| sign != Sign::Zero)? + 1;
    (positive + negative == rank).then_some(Inertia { rank, signature: positive as i32 - negative as i32 })
}

#[test]
fn classes_hold_exactly_the_rows_of_the_definition() {
    for (k, l) in [(3, 0), (8, 0), (1, 2), (2, 1), (3, 1), (4, 1), (2, 2)] {
        let mut expected = [vec![], vec![]];
        let columns = k as u32 * (1 << l);
        for code in 0..3usize.pow(columns) {
            let row: Vec<Sign> = (0..columns).rev().map(|column| Sign::ALL[code / 3usize.pow(column) % 3]).collect();
            let inertias: Option<Vec<Inertia>> = row.chunks(k).map(by_variations).collect();
            assert_eq!(by_variations(&row[..k]), Inertia::by_descartes(&row[..k]).filter(|inertia| inertia.rank > 0));
            if let Some(truth) = inertias.and_then(|inertias| verdict(&inertias)) {
                expected[usize::from(truth)].push(row);
            }
        }
        for truth in [false, true] {
            let mut rows = Table::new(k, l).rows(truth);
            rows.sort();
            assert_eq!(rows, expected[usize::from(truth)]);
        }
    }
}
