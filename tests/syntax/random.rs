//! Random formulas as text, each with its value at one point, worked out directly.

use realqe::number::{Int, Random, Rational, Sign, Signs};

pub const NAMES: [&str; 3] = ["x", "y", "z"];

/// In the order of [`Signs::RELATIONS`].
pub const RELATIONS: [&str; 6] = ["=", "<", ">", "<=", ">=", "!="];

/// The number of cases for a property test: `usual`, times `REALQE_SOAK` if that is set.
pub fn cases(usual: u64) -> u64 {
    usual * std::env::var("REALQE_SOAK").map_or(1, |times| times.parse().expect("a whole number"))
}

pub fn pick<T: Copy>(random: &mut Random, choices: &[T]) -> T {
    choices[random.below(choices.len() as u32) as usize]
}

pub struct Generator {
    pub random: Random,
    pub point: [Rational; 3],
    /// Every root that was taken. `None` once one was irrational, which leaves the value unknown.
    pub roots: Option<Vec<Rational>>,
}

/// A term's text, and its value where it is defined.
type Term = (String, Option<Rational>);

impl Generator {
    /// The coordinates are few and small, so that zeros, ties and exact roots are common.
    pub fn new(seed: u64) -> Generator {
        let mut random = Random::new(seed);
        let values = [(0, 1), (0, 1), (1, 1), (-1, 1), (4, 1), (1, 4), (-8, 1), (2, 1)];
        let point = [(); 3].map(|_| values[random.below(8) as usize]).map(|(a, b)| Rational::new(a.into(), b.into()));
        Generator { random, point, roots: Some(vec![]) }
    }

    pub fn formula(&mut self, depth: u32) -> (String, bool) {
        if depth == 0 {
            return self.relation(3, 1);
        }
        let (left, a) = self.formula(depth - 1);
        let (word, connective): (&str, fn(bool, bool) -> bool) = match self.random.below(8) {
            0 | 1 => return (format!("not ({left})"), !a),
            // An idle quantifier decides which one binds the roots below it.
            2 => return (format!("forall w: {left}"), a),
            3 => return (format!("exists w: {left}"), a),
            4 => ("and", |a, b| a && b),
            5 => ("or", |a, b| a || b),
            6 => ("->", |a, b| !a || b),
            _ => ("<->", |a, b| a == b),
        };
        let (right, b) = self.formula(0);
        (format!("({left}) {word} ({right})"), connective(a, b))
    }

    fn relation(&mut self, left_depth: u32, right_depth: u32) -> (String, bool) {
        let index = self.random.below(6) as usize;
        let ((left, a), (right, b)) = (self.term(left_depth), self.term(right_depth));
        let truth = a.zip(b).is_some_and(|(a, b)| Signs::RELATIONS[index].contains((&a - &b).sign()));
        (format!("{left} {} {right}", RELATIONS[index]), truth)
    }

    fn term(&mut self, depth: u32) -> Term {
        if depth == 0 || self.random.below(5) == 0 {
            let (index, number) = (self.random.below(5) as usize, self.random.within(2));
            return match NAMES.get(index) {
                Some(name) => (name.to_string(), Some(self.point[index].clone())),
                None if index == 3 => (format!("({number})"), Some(number.into())),
                None => ("0.25".into(), Some(Rational::new(1.into(), 4.into()))),
            };
        }
        let (left, a) = self.term(depth - 1);
        let choice = self.random.below(11);
        match choice {
            0 => return (format!("(-{left})"), a.map(|a| -&a)),
            1 => return (format!("abs({left})"), a.map(|a| a.abs())),
            2 | 3 => return self.power((left, a)),
            _ => {}
        }
        let (right, b) = self.term(depth - 1);
        let both = a.clone().zip(b.clone());
        match choice {
            4 => (format!("({left} + {right})"), both.map(|(a, b)| &a + &b)),
            5 => (format!("({left} - {right})"), both.map(|(a, b)| &a - &b)),
            6 => (format!("({left}*{right})"), both.map(|(a, b)| &a * &b)),
            7 => (format!("({left}/{right})"), both.filter(|(_, b)| !b.is_zero()).map(|(a, b)| &a / &b)),
            10 => self.cases((left, a), (right, b), depth - 1),
            8 => (format!("min({left}, {right})"), both.map(|(a, b)| a.min(b))),
            _ => (format!("max({left}, {right})"), both.map(|(a, b)| a.max(b))),
        }
    }

    /// Only the value that is chosen must be defined.
    fn cases(&mut self, (first, a): Term, (second, b): Term, depth: u32) -> Term {
        let [(when, applies), (or_when, also_applies)] = [(); 2].map(|()| self.relation(depth, 0));
        let value = if applies { a } else { b.filter(|_| also_applies) };
        // The variable that stands for the term is found as a root's is.
        self.roots.iter_mut().for_each(|roots| roots.extend(value.clone()));
        (format!("piecewise(({first}, {when}), ({second}, {or_when}))"), value)
    }

    fn power(&mut self, (base, value): Term) -> Term {
        let exponents: [(i32, u32); 10] =
            [(0, 1), (2, 1), (3, 1), (-1, 1), (-2, 1), (1, 2), (1, 2), (1, 3), (2, 3), (-1, 2)];
        let (above, below) = exponents[self.random.below(10) as usize];
        let root = value.and_then(|value| if below == 1 { Some(value) } else { self.root(&value, below) });
        let root =
            if above < 0 { root.filter(|root| !root.is_zero()).map(|root| &Rational::ONE / &root) } else { root };
        (format!("({base}^({above}/{below}))"), root.map(|root| root.pow(above.unsigned_abs())))
    }

    fn root(&mut self, value: &Rational, degree: u32) -> Option<Rational> {
        if degree == 2 && value.sign() == Sign::Negative {
            return None;
        }
        let exact = |power: &Int| (0..100).flat_map(|n| [n, -n]).map(Int::from).find(|root| root.pow(degree) == *power);
        let root = exact(value.numer()).zip(exact(value.denom())).map(|(above, below)| Rational::new(above, below));
        self.roots = self.roots.take().zip(root.clone()).map(|(known, root)| [known, vec![root]].concat());
        root
    }
}
