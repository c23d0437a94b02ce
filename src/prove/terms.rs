//! The values of a statement's terms, with the lemmas that show them to be defined.

use super::signs_of;
use crate::budget::Result;
use crate::certify::{Argument, Claim, Expr, Product, Step, is_one_sided};
use crate::number::{Sign, Signs};
use crate::poly::{Poly, Var};
use crate::syntax::{FormulaTree, Name, Op, decimal_value};
use alloc::vec::Vec;

/// No method could use higher ones.
const MOST_EXPONENT: u32 = 200;

pub fn may_be_undefined(tree: &FormulaTree) -> bool {
    match tree.op {
        Op::Divide => !matches!(tree.args[1].op, Op::Number(_)),
        Op::Power(above, below) => above < 0 || below > 1,
        _ => false,
    }
}

pub struct Reader<'a> {
    names: &'a [Name],
    pub given: Vec<FormulaTree>,
    /// A polynomial whose sign would let the last reading go on.
    pub undecided: Option<Poly>,
    /// Within a hypothesis, divisors are known not to be zero.
    is_assumed: bool,
}

impl<'a> Reader<'a> {
    pub fn new(names: &'a [Name]) -> Self {
        Reader { names, given: Vec::new(), undecided: None, is_assumed: false }
    }

    fn shown(&mut self, tree: &FormulaTree) -> Expr {
        self.given.push(tree.clone());
        Expr::Given(self.given.len() - 1)
    }

    pub fn sides(&mut self, relation: &FormulaTree) -> [Expr; 2] {
        [0, 1].map(|side| self.shown(&relation.args[side]))
    }

    /// The left side less the right. `None` unless both are shown to be defined.
    pub fn difference(&mut self, relation: &FormulaTree, argument: &mut Argument) -> Result<Option<Product>> {
        self.undecided = None;
        let Some([left, right]) = self.values(relation, argument)?.and_then(|own| <[_; 2]>::try_from(own).ok()) else {
            return Ok(None);
        };
        Product::sum(&[left, right.negated()], argument.budget()).map(Some)
    }

    /// A hypothesis without radicals, as the signs of a polynomial.
    pub fn hypothesis(&mut self, relation: &FormulaTree, argument: &mut Argument) -> Result<Option<(Poly, Signs)>> {
        self.is_assumed = true;
        let value = self.difference(relation, argument);
        self.is_assumed = false;
        let is_rational = |value: &Product| value.vars().iter().all(|&var| argument.radical(var).is_none());
        let Some(value) = value?.filter(is_rational) else { return Ok(None) };
        let (signs, [numer, denom]) = (signs_of(relation), value.fraction(argument.budget())?);
        if denom.is_constant() {
            return Ok(Some((numer, signs)));
        }
        let divisor = Product::from(&numer).over(&value).factored(argument.algebra)?;
        if !argument.settle_all(&divisor, true)? {
            return Ok(None);
        }
        let signs = if argument.facts.of_product(&divisor) == Signs::LT { -signs } else { signs };
        let [left, right] = self.sides(relation);
        argument.note(&numer, signs, left.minus(&right).times(&argument.facts.shown(&divisor)));
        Ok(Some((numer, signs)))
    }

    fn values(&mut self, tree: &FormulaTree, argument: &mut Argument) -> Result<Option<Vec<Product>>> {
        let mut values = Vec::new();
        for operand in &tree.args {
            let Some(value) = self.value(operand, argument)? else { return Ok(None) };
            values.push(value);
        }
        Ok(Some(values))
    }

    fn value(&mut self, tree: &FormulaTree, argument: &mut Argument) -> Result<Option<Product>> {
        argument.budget().spend(200)?;
        match self.values(tree, argument)? {
            Some(values) => self.operation(tree, &values, argument),
            None => Ok(None),
        }
    }

    #[inline(never)]
    fn operation(
        &mut self,
        tree: &FormulaTree,
        values: &[Product],
        argument: &mut Argument,
    ) -> Result<Option<Product>> {
        let value = match (&tree.op, values) {
            (Op::Number(decimal), _) => Some(decimal_value(decimal).into()),
            (Op::Variable(name), _) => self.names.iter().position(|own| own == name).map(|at| Product::var(at as Var)),
            (Op::Sum, _) => Some(Product::sum(values, argument.budget())?),
            (Op::Product, _) => Some(values.iter().fold(1.into(), |product: Product, value| product.times(value))),
            (Op::Negate, [value]) => Some(value.negated()),
            (Op::Divide, [above, below]) => self.divisor(&tree.args[1], below, argument)?.map(|own| above.over(&own)),
            (&Op::Power(above, below), [base]) if above.unsigned_abs().max(below) <= MOST_EXPONENT => {
                let operand = &tree.args[0];
                let mut base = if above < 0 { self.divisor(operand, base, argument)? } else { Some(base.clone()) };
                if let Some(radicand) = base.take_if(|_| below > 1) {
                    base = argument.root(&radicand, below, Some(self.shown(operand)))?;
                    self.restate_sign(operand, &radicand.factored(argument.algebra)?, argument);
                }
                base.map(|base| base.pow(above))
            }
            (Op::Abs, [value]) => self.magnitude(&tree.args[0], value, argument)?,
            (Op::Min | Op::Max, _) => self.extreme(tree, values, argument)?,
            _ => None,
        };
        let is_small = |value: &Product| {
            value.number.bits() < 20_000 && value.powers.iter().all(|own| own.1.unsigned_abs() <= MOST_EXPONENT)
        };
        Ok(value.filter(is_small))
    }

    /// The value, factored, if it is shown not to be zero.
    fn divisor(&mut self, tree: &FormulaTree, value: &Product, argument: &mut Argument) -> Result<Option<Product>> {
        let value = value.factored(argument.algebra)?;
        if let ([(only, 1)], true) = (&value.powers[..], self.is_assumed) {
            argument.facts.add(only, Signs::NE);
        }
        for (factor, _) in &value.powers {
            if argument.facts.of(factor).contains(Sign::Zero) && !argument.settle(factor, true)? {
                return Ok(None);
            }
        }
        self.restate_sign(tree, &value, argument);
        Ok(Some(value).filter(|value| !value.is_zero()))
    }

    fn magnitude(&mut self, tree: &FormulaTree, value: &Product, argument: &mut Argument) -> Result<Option<Product>> {
        let value = value.factored(argument.algebra)?;
        for (factor, _) in value.powers.iter().filter(|power| power.1 % 2 != 0) {
            if !argument.settle(factor, false)? {
                self.undecided = Some(factor.clone());
                return Ok(None);
            }
        }
        self.restate_sign(tree, &value, argument);
        Ok(Some(if argument.facts.of_product(&value).is_subset(Signs::GE) { value } else { value.negated() }))
    }

    /// The least or the greatest operand, by the sign of each one's difference from the best before it.
    fn extreme(&mut self, tree: &FormulaTree, values: &[Product], argument: &mut Argument) -> Result<Option<Product>> {
        let mut best = 0;
        for next in 1..values.len() {
            let subtracted = FormulaTree::of(Op::Negate, vec![tree.args[next].clone()]);
            let shown = FormulaTree::of(Op::Sum, vec![tree.args[best].clone(), subtracted]);
            let lead = Product::sum(&[values[best].clone(), values[next].negated()], argument.budget())?;
            let Some(size) = self.magnitude(&shown, &lead, argument)? else { return Ok(None) };
            best = if (size.number == lead.number) == (tree.op == Op::Max) { best } else { next };
        }
        Ok(values.get(best).cloned())
    }

    /// The sign of a sum may be evident only once it is factored.
    fn restate_sign(&mut self, tree: &FormulaTree, value: &Product, argument: &mut Argument) {
        let signs = argument.facts.of_product(value);
        let is_plain =
            |own: &Poly| argument.facts.by_terms(own) == argument.facts.of(own) && is_one_sided(argument.facts.of(own));
        let is_evident = matches!(value.powers[..], [(_, 1)]) || value.powers.iter().all(|power| is_plain(&power.0));
        if tree.op == Op::Sum && !is_evident && signs != Signs::ANY {
            argument.steps.push(Step::identity(Claim::sign_of(self.shown(tree), signs), argument.facts.shown(value)));
        }
    }
}
