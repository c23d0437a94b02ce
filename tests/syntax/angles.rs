//! Angles, against floating-point trigonometry.
//!
//! Every atom changes its truth only at whole multiples of a step, so a formula is decided by those and the midpoints.

use std::f64::consts::PI;

use realqe::number::{Random, Sign, Signs};
use realqe::syntax::Input;

use crate::is_equivalent;
use crate::random::{RELATIONS, cases, pick};

/// The steps in π. Each multiple of the angle divides 6, and each phase and bound is a multiple of π/6 or of π/4.
const STEPS: i64 = 72;
/// Beyond every bound by a whole period of every function.
const REACH: i64 = 9;

/// A formula in `t`, and its truth at each half step from `-REACH*π` to `REACH*π`.
type Table = (String, Vec<bool>);

fn angles() -> impl Iterator<Item = f64> {
    (-2 * STEPS * REACH..=2 * STEPS * REACH).map(|half_steps| half_steps as f64 * PI / (2 * STEPS) as f64)
}

fn sign(value: f64) -> Sign {
    if value.abs() < 1e-9 { Sign::Zero } else { [Sign::Negative, Sign::Positive][usize::from(value > 0.0)] }
}

fn function(name: &str, angle: f64) -> Option<f64> {
    let (sin, cos) = angle.sin_cos();
    let (above, below) = match name {
        "sin" => (sin, 1.0),
        "cos" => (cos, 1.0),
        "tan" => (sin, cos),
        "cot" => (cos, sin),
        "sec" => (1.0, cos),
        _ => (1.0, sin),
    };
    (sign(below) != Sign::Zero).then(|| above / below)
}

struct Generator {
    random: Random,
    /// That of the multiples of π.
    denominator: i64,
}

impl Generator {
    fn phase(&mut self, half_turns: i64) -> (String, f64) {
        let parts = self.random.within((half_turns * self.denominator) as _);
        (format!("({parts}*pi/{})", self.denominator), parts as f64 * PI / self.denominator as f64)
    }

    /// It compares a function with its own value elsewhere, or else the angle with a bound.
    fn atom(&mut self, is_bound: bool) -> Table {
        let index = self.random.below(6) as usize;
        let (above, below) = pick(&mut self.random, &[(1, 1), (1, 1), (-1, 1), (2, 1), (-2, 1), (3, 1), (1, 2)]);
        let (multiple, slope) = (format!("({above}/{below})*t"), f64::from(above) / f64::from(below));
        let [(phase, shift), (other, level)] = [(); 2].map(|()| self.phase(2));
        let name = pick(&mut self.random, &["sin", "cos", "sin", "cos", "tan", "cot", "sec", "csc"]);
        let (left, right, difference): (_, _, &dyn Fn(f64) -> Option<f64>) = match is_bound {
            true if self.random.below(4) == 0 => {
                (format!("abs(t + {phase})"), other, &|t| Some((t + shift).abs() - level))
            }
            true => (multiple, other, &|t| Some(slope * t - level)),
            false => (format!("{name}({multiple} + {phase})"), format!("{name}({other})"), &|t| {
                Some(function(name, slope * t + shift)? - function(name, level)?)
            }),
        };
        let holds = |t| difference(t).is_some_and(|value| Signs::RELATIONS[index].contains(sign(value)));
        (format!("{left} {} {right}", RELATIONS[index]), angles().map(holds).collect())
    }

    fn formula(&mut self) -> Table {
        let (mut text, mut truths) = self.atom(false);
        for _ in 0..=self.random.below(3) {
            let is_bound = self.random.below(3) > 0;
            let (atom, own) = self.atom(is_bound);
            let (word, connective): (_, fn(bool, bool) -> bool) = match self.random.below(6) {
                0 => ("or", |a, b| a || b),
                1 => ("and not", |a, b| a && !b),
                _ => ("and", |a, b| a && b),
            };
            text = format!("({text}) {word} ({atom})");
            truths.iter_mut().zip(own).for_each(|(truth, own)| *truth = connective(*truth, own));
        }
        (text, truths)
    }
}

#[test]
fn angles_agree_with_evaluation() {
    let count = cases(150);
    let mut outcomes = [0; 2];
    for seed in 0..count {
        let mut generator = Generator { random: Random::new(seed), denominator: [2, 3, 4, 6][seed as usize % 4] };
        let (text, truths) = generator.formula();
        let mut check = |text: String, truth: bool| {
            assert!(is_equivalent(&Input::Text(text.clone()), &truth.to_string()), "{text} is {truth}");
            outcomes[usize::from(truth)] += 1;
        };
        check(format!("exists t: {text}"), truths.contains(&true));
        // A point where the truth changes, if the formula can name one.
        let step = (2 * STEPS / generator.denominator) as usize;
        let places: Vec<usize> = (step..truths.len() - 1).step_by(step).collect();
        let borders: Vec<usize> = places
            .iter()
            .copied()
            .filter(|&at| truths[at - 1] != truths[at + 1] || truths[at] != truths[at + 1])
            .collect();
        let place = pick(&mut generator.random, if borders.is_empty() { &places } else { &borders });
        let point = format!("({})*pi/{}", place as i64 - 2 * STEPS * REACH, 2 * STEPS);
        check(format!("forall t: t = {point} -> {text}"), truths[place]);
    }
    assert!(outcomes.iter().all(|&times| times > count / 2), "{outcomes:?}");
}

#[test]
fn the_cosine_of_every_small_fraction_of_pi_is_the_right_root() {
    for below in 1..=15 {
        for above in -below..=2 * below {
            let thousandths = (1000.0 * (f64::from(above) * PI / f64::from(below)).cos()).round();
            let text = format!("abs(1000*cos({above}*pi/{below}) - ({thousandths})) < 1");
            assert!(is_equivalent(&Input::Text(text.clone()), "true"), "{text}");
        }
    }
}
