use super::*;
use crate::formula::random::{Generator, boundary_points, cases};
use crate::syntax::{from_text, from_texts};

const NO_RULES: Rules =
    Rules { white_box: false, intervals: false, linear_programs: false, equations: false, splits_atoms: false };

fn assert_equivalent(before: &Formula, after: &Formula, assumption: &Formula, vars: u32, algebra: &Algebra) {
    for point in boundary_points(&[before.polys(), after.polys(), assumption.polys()].concat(), vars, algebra) {
        let holds = |formula: &Formula| formula.holds_at_point(&point, algebra).unwrap();
        assert!(
            !holds(assumption) || holds(before) == holds(after),
            "{before:?}\nbecame {after:?}\nunder {assumption:?}"
        );
    }
}

#[test]
fn each_rule_alone_keeps_the_truth_on_and_off_boundaries() {
    let alone = [
        NO_RULES,
        Rules { white_box: true, ..NO_RULES },
        Rules { intervals: true, ..NO_RULES },
        Rules { linear_programs: true, ..NO_RULES },
        Rules { equations: true, ..NO_RULES },
        Rules { splits_atoms: true, ..NO_RULES },
        Rules::SHORTENING,
        Rules { splits_atoms: true, ..Rules::SHORTENING },
    ];
    let mut shortened = [0; 8];
    for seed in cases(400) {
        let (mut generator, algebra) =
            (Generator::new(seed, 2 + u32::from(seed % 8 == 0), 1 + seed as u32 % 3), &Algebra::unlimited());
        let (formula, assumption) =
            (generator.formula(6), if seed % 2 == 0 { generator.formula(2) } else { Formula::TRUE });
        for (rules, count) in alone.into_iter().zip(&mut shortened) {
            let simplified = Simplifier::assuming(&assumption, rules, algebra).unwrap().simplify(&formula).unwrap();
            assert_equivalent(&formula, &simplified, &assumption, generator.vars, algebra);
            assert!(rules.splits_atoms || simplified.atom_count() <= formula.atom_count());
            *count += formula.atom_count().saturating_sub(simplified.atom_count());
        }
    }
    assert!(shortened[1..5].iter().all(|&count| count > shortened[0]), "{shortened:?}");
}

#[test]
fn minimisation_keeps_the_truth_and_adds_no_atom() {
    for seed in cases(80) {
        let (mut generator, algebra) = (Generator::new(seed, 1 + seed as u32 % 3, 2), &Algebra::unlimited());
        let (formula, assumption) =
            (generator.formula(6), if seed % 2 == 0 { generator.formula(2) } else { Formula::TRUE });
        let work = [200_000, 2_000_000, 20_000_000][seed as usize / 3 % 3];
        let shorter = minimise(&formula, &assumption, Rules::SHORTENING, work, algebra).unwrap();
        assert_equivalent(&formula, &shorter, &assumption, generator.vars, algebra);
        assert!(shorter.atom_count() <= formula.atom_count());
    }
}

fn check(level: Level, input: &str, expected: &str) {
    let (formula, names) = from_text(input);
    assert_eq!(
        names.text(&simplify(&formula, &Formula::TRUE, level, &Algebra::unlimited()).unwrap()),
        expected,
        "{input}"
    );
}

#[test]
fn the_fast_rules_make_these_deductions() {
    for (input, expected) in [
        // Examples 1, 3 and 4 of the White-Box extension.
        ("y^2 - x + 1 > 0 and 2*x - 1 < 0", "x < 1/2"),
        ("y^2 - x + 1 <= 0 or 2*x - 1 >= 0", "x >= 1/2"),
        ("2*x - 1 < 0 and (y^2 - x + 1 <= 0 or z + 1 > 0)", "x < 1/2 and z > -1"),
        ("y > 0 and (x >= 0 or z > 0)", "y > 0 and (x >= 0 or z > 0)"),
        ("x > y and y > z and z > x", "false"),
        ("x + 1 > 0 and y + 1 > 0 and x + y + 2 > 0", "x > -1 and y > -1"),
        ("x >= 1 and y >= 1 and x*y >= 1", "x >= 1 and y >= 1"),
        ("x = 2 and x*y > 2", "x = 2 and y > 1"),
        ("x^2 - 2*x*y + 2*y^2 + 1 > 0", "true"),
        ("x > 2 and x^3 - 2*x - 3 > 0", "x > 2"),
        ("x*y = 1 and x != 0", "x*y = 1"),
        ("x^2 > 0", "x != 0"),
        ("x*y < 1 and 2*x*y < 3", "x*y < 1"),
        ("x > 1 and x*y > 0 and x > 0", "x > 1 and y > 0"),
        ("x > 0 and (exists x: x < 0)", "x > 0 and (exists x': x' < 0)"),
    ] {
        check(Level::Fast, input, expected);
    }
}

#[test]
fn white_box_follows_a_chain_whatever_the_names() {
    let chains = [
        ("C > B and B > A and A > 0 and A*C + 1 > 0", 3),
        ("D > C and C > B and B > A and A > 0 and A*D + 1 > 0", 4),
        ("D*C > 1 and C*B > 1 and B^3 > A and A >= 0 and A*D + B^2 > 0", 4),
        ("D <= C or C <= B or B <= A or A <= 0 or A*D + 1 <= 0", 4),
    ];
    let rules = Rules { white_box: true, ..NO_RULES };
    for (chain, atoms) in chains {
        for order in 0..24 {
            let mut letters = vec!["a", "b", "c", "d"];
            let [a, b, c, d] = [order % 4, order / 4 % 3, order / 12, 0].map(|index| letters.remove(index));
            let input = chain.replace('A', a).replace('B', b).replace('C', c).replace('D', d);
            for rules in [rules, Rules::SHORTENING] {
                let algebra = &Algebra::unlimited();
                let simplified =
                    Simplifier::assuming(&Formula::TRUE, rules, algebra).unwrap().simplify(&from_text(&input).0);
                assert_eq!(simplified.unwrap().atom_count(), atoms, "{input}");
            }
        }
    }
}

#[test]
fn minimisation_finds_what_the_rules_cannot() {
    check(Level::Full, "x^2 + y^2 < 1 and x*y > 1", "false");
    check(Level::Full, "x^2 + y^2 <= 1 and x + y < 2 and x > -2", "x^2 + y^2 <= 1");
    let ([formula, assumption], names) = from_texts(["x^3 > x and y > 0", "x > 0 and y > x"]);
    assert_eq!(names.text(&simplify(&formula, &assumption, Level::Full, &Algebra::unlimited()).unwrap()), "x > 1");
}
