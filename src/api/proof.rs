//! The wire format of a proof's steps, under the user's names.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cmp::Reverse;

use crate::arrange::Arrange;
use crate::certify::{Claim, Expr, Step};
use crate::number::{Int, Rational, Sign, Signs};
use crate::poly::{Poly, Power, Var, total_degree};
use crate::prove::Proof;
use crate::syntax::json::{ToJson, write_object};
use crate::syntax::{FormulaTree, Name, Op};

/// Steps and their terms have few shapes in common, so they are plain JSON.
pub enum Node {
    Null,
    Count(usize),
    Text(String),
    Tree(FormulaTree),
    List(Vec<Node>),
    Object(Vec<(&'static str, Node)>),
}

impl ToJson for Node {
    fn write(&self, out: &mut String) {
        match self {
            Node::Null => *out += "null",
            Node::Count(count) => (*count as u32).write(out),
            Node::Text(text) => text.write(out),
            Node::Tree(tree) => tree.write(out),
            Node::List(items) => items.write(out),
            Node::Object(fields) => {
                write_object(&fields.iter().map(|(name, value)| (*name, value as &dyn ToJson)).collect::<Vec<_>>(), out)
            }
        }
    }
}

impl From<&str> for Node {
    fn from(text: &str) -> Node {
        Node::Text(text.into())
    }
}

fn operation(name: &str, operands: Vec<Node>) -> Node {
    Node::Object(vec![("type", name.into()), ("args", Node::List(operands))])
}

/// A sum or a product, which may have one operand or none.
fn joined(name: &str, mut operands: Vec<Node>, neutral: i64) -> Node {
    if operands.len() > 1 { operation(name, operands) } else { operands.pop().unwrap_or(integer(&neutral.into())) }
}

fn integer(value: &Int) -> Node {
    Node::Tree(FormulaTree::integer(value))
}

/// `base` to the power `above / below`.
fn power(base: Node, above: u32, below: u32) -> Node {
    let exponent = if below == 1 { above.to_string() } else { format!("{above}/{below}") };
    match exponent.as_str() {
        "1" => base,
        _ => Node::Object(vec![
            ("type", "power".into()),
            ("exponent", Node::Text(exponent)),
            ("args", Node::List(vec![base])),
        ]),
    }
}

pub fn steps(proof: &Proof) -> Node {
    Writer { proof, names: (0..).zip(proof.names.iter().cloned()).collect() }.steps(&proof.steps)
}

struct Writer<'a> {
    proof: &'a Proof,
    names: Vec<(Var, Name)>,
}

impl Writer<'_> {
    fn name(&self, var: Var) -> Name {
        self.names.iter().find(|own| own.0 == var).map_or("?".into(), |own| own.1.clone())
    }

    fn names(&self, vars: &[Var]) -> Node {
        Node::List(vars.iter().map(|&var| (*self.name(var)).into()).collect())
    }

    /// Gives the variable the first of the letters that is free, or else one with a number.
    fn introduce(&mut self, var: Var, letters: &str) -> Node {
        let numbered = (1..).map(|number| format!("{}{number}", &letters[..1]));
        let mut candidates = letters.chars().map(String::from).chain(numbered);
        let name = candidates.find(|name| self.names.iter().all(|own| *own.1 != **name)).unwrap_or_default();
        self.names.push((var, name.as_str().into()));
        Node::Text(name)
    }

    fn steps(&mut self, steps: &[Step]) -> Node {
        Node::List(steps.iter().map(|step| self.step(step)).collect())
    }

    /// Steps whose names end with them.
    fn scope(&mut self, steps: &[Step]) -> Node {
        let (outer, written) = (self.names.len(), self.steps(steps));
        self.names.truncate(outer);
        written
    }

    fn step(&mut self, step: &Step) -> Node {
        let (kind, mut fields) = match step {
            Step::Let { name, value } => {
                let letters = if value.length() > 30 { "PQRST" } else { "uvwxyzstpqr" };
                ("let", vec![("value", self.term(value)), ("name", self.introduce(*name, letters))])
            }
            Step::Substitute { variable, name, power } => {
                let (variable, name) = ((*self.name(*variable)).into(), self.introduce(*name, "xyzwuvstpqr"));
                ("substitute", vec![("variable", variable), ("name", name), ("power", Node::Count(*power as usize))])
            }
            Step::Continuity { variables } => ("continuity", vec![("variables", self.names(variables))]),
            Step::Identity { claim, equals, is_tangent, .. } => {
                let mut fields = vec![self.claim(claim), ("equals", self.term(equals))];
                fields.extend(is_tangent.then(|| ("by", "AM-GM".into())));
                ("identity", fields)
            }
            Step::Power { claim, exponent } => {
                ("power", vec![self.claim(claim), ("exponent", Node::Count(*exponent as usize))])
            }
            Step::Mean { terms, weights, mean, .. } => {
                let terms = Node::List(terms.iter().map(|term| self.term(term)).collect());
                let weights = Node::List(weights.iter().map(|weight| Node::Text(weight.to_string())).collect());
                ("mean", vec![("terms", terms), ("weights", weights), ("mean", self.term(mean))])
            }
            Step::Sum { claim, of, times } => {
                let mut fields =
                    vec![self.claim(claim), ("of", Node::List(of.iter().copied().map(Node::Count).collect()))];
                let is_one =
                    matches!(times, Expr::Product(number, factors) if *number == Rational::ONE && factors.is_empty());
                fields.extend((!is_one).then(|| ("times", self.term(times))));
                ("sum", fields)
            }
            Step::Coefficients { claim, names, splits } => {
                let split = |pair: &Option<[usize; 2]>| {
                    pair.map_or(Node::Null, |[i, j]| Node::List([i, j, 1, 1].map(Node::Count).into()))
                };
                let splits = Node::List(splits.iter().map(split).collect());
                ("coefficients", vec![self.claim(claim), ("names", self.names(names)), ("splits", splits)])
            }
            Step::Order { symmetry, claim, steps } => {
                let by = ("by", if symmetry.is_full { "all" } else { "least" }.into());
                (
                    "order",
                    vec![
                        ("variables", self.names(&symmetry.vars)),
                        by,
                        self.claim(claim),
                        ("steps", self.scope(steps)),
                    ],
                )
            }
            Step::Cases { term, branches: [above, below] } => (
                "cases",
                vec![("term", self.term(term)), ("nonNegative", self.scope(above)), ("negative", self.scope(below))],
            ),
        };
        fields.insert(0, ("kind", kind.into()));
        if let Step::Identity { cyclic, .. } | Step::Mean { cyclic, .. } = step {
            fields.extend((!cyclic.is_empty()).then(|| ("cyclic", self.names(cyclic))));
        }
        Node::Object(fields)
    }

    fn claim(&self, claim: &Claim) -> (&'static str, Node) {
        let place = Signs::RELATIONS.iter().position(|&signs| signs == claim.signs).unwrap_or(0);
        (
            "claim",
            operation(["=", "<", ">", "<=", ">=", "!="][place], claim.sides.iter().map(|own| self.term(own)).collect()),
        )
    }

    fn term(&self, term: &Expr) -> Node {
        match term {
            Expr::Given(index) => Node::Tree(self.proof.given[*index].clone()),
            Expr::Poly(poly) => self.poly(poly),
            Expr::Sum(terms) => joined("sum", terms.iter().map(|term| self.term(term)).collect(), 0),
            Expr::Product(number, factors) => self.product(number, factors),
            Expr::Orbit(symmetry, term) => Node::Object(vec![
                ("type", if symmetry.is_full { "symmetric" } else { "cyclic" }.into()),
                ("variables", self.names(&symmetry.vars)),
                ("args", Node::List(vec![self.term(term)])),
            ]),
        }
    }

    /// Highest degree first, but beginning with a positive term.
    fn poly(&self, poly: &Poly) -> Node {
        let mut terms: Vec<(&[Power], &Int)> = poly.terms().collect();
        terms.arrange_by_key(|(monomial, _)| {
            let in_order: Vec<_> = monomial.iter().rev().map(|own| (own.var(), Reverse(own.exponent()))).collect();
            (Reverse(total_degree(monomial)), in_order)
        });
        let first = terms.iter().position(|term| !term.1.is_negative()).unwrap_or(0);
        if first > 0 {
            terms[..=first].rotate_right(1);
        }
        let written = |(monomial, number): &(&[Power], &Int)| {
            let factors = monomial.iter().rev().map(|own| (self.variable(own.var()), own.exponent() as i32));
            quotient(&(*number).clone().into(), factors.collect())
        };
        joined("sum", terms.iter().map(written).collect(), 0)
    }

    fn variable(&self, var: Var) -> Node {
        match self.proof.radicals.iter().find(|radical| radical.var == var) {
            Some(radical) => power(self.term(&radical.shown), 1, radical.index),
            None => Node::Tree(FormulaTree::of(Op::Variable(self.name(var)), Vec::new())),
        }
    }

    /// Variables stand before brackets, and sums over a group last.
    fn product(&self, number: &Rational, factors: &[(Expr, i32)]) -> Node {
        let mut factors = factors.to_vec();
        factors.arrange_by_key(|(factor, _)| match factor {
            Expr::Poly(poly) if poly.len() == 1 => (0, poly.main_var()),
            Expr::Orbit(..) => (2, None),
            _ => (1, None),
        });
        quotient(number, factors.iter().map(|(factor, exponent)| (self.term(factor), *exponent)).collect())
    }
}

fn quotient(number: &Rational, factors: Vec<(Node, i32)>) -> Node {
    let whole = |number: Int| Vec::from_iter((!number.is_one()).then(|| integer(&number)));
    let mut sides = [whole(number.numer().abs()), whole(number.denom().clone())];
    for (factor, exponent) in factors {
        sides[usize::from(exponent < 0)].push(power(factor, exponent.unsigned_abs(), 1));
    }
    let [above, below] = sides;
    let above = joined("product", above, 1);
    let magnitude =
        if below.is_empty() { above } else { operation("divide", vec![above, joined("product", below, 1)]) };
    if number.sign() == Sign::Negative { operation("negate", vec![magnitude]) } else { magnitude }
}
