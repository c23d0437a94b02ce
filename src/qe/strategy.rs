//! The table of rules. A block goes to the first row that its plan uses and that fits it.

use super::options::{Feature, Method};
use super::rule::{Block, Context, Plan, Rule};
use super::rules::*;
use Plan::{Decompose, Groebner, Guess, Linear, Quadratic, Reduce};

/// The plans that take turns. No one of them wins on all problems.
pub fn plans(method: Method) -> &'static [Plan] {
    match method {
        Method::Auto => &[Linear, Quadratic, Decompose, Groebner],
        Method::Cgs => &[Groebner],
        Method::Vs => &[Quadratic],
        Method::Cad => &[Decompose],
    }
}

/// The other plans solve a block's inner quantifiers before any of its [`MOVES`].
pub fn keeps_inner_quantifiers(plan: Plan) -> bool {
    plan == Decompose || plan == Guess
}

pub struct Row {
    /// The `method` of its steps.
    pub name: &'static str,
    pub rule: Rule,
    /// Its name in `without`.
    switch: Option<Feature>,
    plans: &'static [Plan],
    /// The one value of the option `method` that uses it, if not all do.
    only_for: Option<Method>,
    /// The blocks on which it pays, if not all. The methods that are asked for by name do without such a row.
    pays_on: Option<fn(&Block) -> bool>,
    /// A block that it fits. The property test varies it.
    #[cfg_attr(not(test), expect(dead_code))]
    pub example: &'static str,
}

impl Row {
    pub fn is_used_on(&self, block: &Block, context: &Context) -> bool {
        self.plans.contains(&context.plan())
            && self.pays_on.is_none_or(|pays_on| pays_on(block))
            && self.switch.is_none_or(|feature| context.uses(feature))
            && self.only_for.is_none_or(|method| method == context.call.options.method)
    }

    const fn without(self, feature: Feature) -> Row {
        Row { switch: Some(feature), ..self }
    }

    const fn when(self, pays_on: fn(&Block) -> bool) -> Row {
        Row { pays_on: Some(pays_on), ..self.only_for(Method::Auto) }
    }

    const fn only_for(self, method: Method) -> Row {
        Row { only_for: Some(method), ..self }
    }
}

const fn row(name: &'static str, rule: Rule, plans: &'static [Plan], example: &'static str) -> Row {
    Row { name, rule, switch: None, plans, only_for: None, pays_on: None, example }
}

/// At least so many bound and free ones. With fewer, substitution is as quick and shows more, or cells give shorter answers.
fn has_vars<const BOUND: usize, const FREE: usize>(block: &Block) -> bool {
    block.vars.len() >= BOUND && block.free_vars().len() >= FREE
}

fn is_sentence<const LEAST_VARS: usize>(block: &Block) -> bool {
    block.vars.len() >= LEAST_VARS && block.free_vars().is_empty()
}

const ALL: &[Plan] = &[Reduce, Decompose, Linear, Quadratic, Groebner];
const SOLVING: &[Plan] = &[Decompose, Linear, Quadratic, Groebner];
const INSIDE_OUT: &[Plan] = &[Linear, Quadratic, Groebner];
/// Dividing by a polynomial raises degrees, and the other plans make good use of the equation as it stands.
const SUBSTITUTING: &[Plan] = &[Linear, Quadratic];
const WITH_SQUARE_ROOTS: &[Plan] = &[Quadratic, Groebner];

const LINEAR_EQUATION: &str = "solving a linear equation";
const CASES: &str = "case distinction";
const CRITICAL_POINTS: &str = "comparing critical points";
const POWER: &str = "substitution for a common power";
const SHIFT: &str = "translation invariance";
const ROTATION: &str = "rotation invariance";
const SCALING: &str = "scaling invariance";
const SEARCH: &str = "numerical search";
const LEARNING: &str = "clause learning";
const COUNTING: &str = "real root counting";
const PROJECTION: &str = "Fourier-Motzkin elimination";
const ROOTS: &str = "virtual substitution of an equation's roots";
const TEST_POINTS: &str = "virtual substitution";

/// Rules that remove a variable or lower a degree without making the block larger, or that settle it where
/// no plan would do better. They ask for no subproblem. Symmetries come before the equations whose solution would
/// hide them.
#[rustfmt::skip]
pub const REDUCTIONS: &[Row] = &[
    row("moving a quantifier inward", independent_parts::apply, &[Reduce, Decompose, Linear, Quadratic, Groebner, Guess],
        "exists x, y: x^2 < a and y^3 > b*y and a > b"),
    row(LEARNING, clause_learning::as_opening, &[Reduce],
        "exists x, y: x*y = 2 and (x > y or y < -1) and x > 0")
        .without(Feature::Reductions).when(is_sentence::<40>),
    // Solving the equations one by one is slower, except in long chains.
    row(PROJECTION, polyhedron::apply, ALL,
        "exists x, y: x + y = a and x - y > b and 2*x + 3*y >= 1")
        .without(Feature::Reductions).when(|block| has_vars::<8, 2>(block) && block.vars.len() <= 64),
    row(LINEAR_EQUATION, linear_equation::by_a_number, ALL,
        "exists x, y: 2*x = y^2 + a and x*y > b").without(Feature::Reductions),
    row(TEST_POINTS, loose_variable::apply, ALL,
        "exists x, y, z: a*x^2 + x > b and y^3 < a*y and (b*z > 1 or a > 0)").without(Feature::Reductions),
    row("simplex method", simplex::apply, ALL,
        "exists x, y, z: x + y <= a and y - z > 1 and x + z >= 0").without(Feature::Reductions).only_for(Method::Auto),
    row(PROJECTION, polyhedron::apply, ALL,
        "exists x, y: x + y <= a and x - y > b and 2*x + 3*y >= a*b and y - 3*x < 1")
        .without(Feature::Reductions).when(has_vars::<1, 2>),
    row("Routh-Hurwitz criterion", stability::apply, ALL,
        "exists x, y: x^3 - 3*x*y^2 + a*x = b and 3*x^2*y - y^3 + a*y = 0 and x >= 1")
        .without(Feature::Reductions).when(has_vars::<2, 1>),
    row(SHIFT, shift::of_bound_vars, ALL,
        "exists x, y: (x - 2*y)^2 < a and x - 2*y > b").without(Feature::Shift),
    row(ROTATION, rotation::of_bound_vars, ALL,
        "exists x, y, z: x^2 + y^2 + z^2 = a and x^2 + y^2 > b*z").without(Feature::Rotation),
    row(SCALING, scaling::of_bound_vars, ALL,
        "exists x, y: x^2 = a*x*y and x*y > b*y^2 and x != y").without(Feature::Scaling),
    row(POWER, power::of_a_bound_var::<false>, ALL,
        "exists x, y: (x - 1)^2 < a and x > 2 and y^3 = b and 2*y > 1").without(Feature::Even),
    row(LINEAR_EQUATION, linear_equation::by_a_polynomial, SUBSTITUTING,
        "exists x: a*x = b + 1 and x^2 < b and a > 0").without(Feature::Reductions),
    // With so many variables no other plan could use the equation.
    row(LINEAR_EQUATION, linear_equation::by_a_polynomial, &[Reduce],
        "exists x: b*x = a - 1 and x^2 < a and b < 0").without(Feature::Reductions).when(has_vars::<16, 8>),
    row("avoiding finitely many zeros", open_set::apply, ALL,
        "exists x: a*x != b and x^3 < b*x").without(Feature::Reductions),
];

/// Rules for a block that no reduction fits. The last fits every block.
#[rustfmt::skip]
pub const MOVES: &[Row] = &[
    row(CASES, cases::of_few, &[Guess],
        "exists x: (x^3 > a or x^2 < b) and a*x > 1"),
    row(CASES, hand_over::if_easy, &[Guess],
        "exists x: x^2 < a and x > b"),
    row("separating a sum", separable::apply, &[Guess],
        "exists x, y: x^2 - x + y^3 < a and y > 1"),
    row(SEARCH, example::apply, &[Guess],
        "exists x, y: x^2 + y^2 = 2 and x > 0 and x^3*y > 1"),
    row(CRITICAL_POINTS, critical_points::with_free_vars::<1>, &[Guess],
        "exists x, y: x^2 + y^2 + x*y - x < a and x <= 2 and y >= -1 and x + y <= 5 and y <= 3"),
    row("best constant", best_constant::apply, &[Guess],
        "exists x, y: x^2 + y^2 + 1 < a*x and x >= 1 and y >= 0 and x <= 4 and y <= 3"),
    row("certificate", certificate::apply, &[Guess],
        "exists x, y: x > 0 and y > 0 and x^3 + y^3 + 2 < x^2*y + x*y^2"),
    row(CRITICAL_POINTS, critical_points::with_free_vars::<0>, &[Guess],
        "exists x, y: x^2 + y^2 <= 2 and x >= 0 and x^2*y + x*y + y + 2 < 0"),
    row(CASES, hand_over::at_last, &[Guess],
        "exists x: x^2 < a and x > b"),
    row(SEARCH, local_search::apply, &[Decompose],
        "exists x, y: x^2 + y^2 = 2 and (x*y > 0 or x < -1) and x^3 != y").without(Feature::Guesses).when(is_sentence::<8>),
    row(LEARNING, clause_learning::for_a_while, &[Groebner],
        "exists x, y: x*y*y = 2 and (x > y or x + y < -1) and x != 1").when(is_sentence::<8>),
    row(LEARNING, clause_learning::for_a_while, &[Quadratic],
        "exists x, y: (x = 0 or x = 1) and x*y > 1 and y <= 1").when(is_sentence::<40>),
    row(LEARNING, clause_learning::of_linear, &[Linear, Groebner],
        "exists x, y: (x > y + a or y > x + 1) and (y >= 2 or x = b) and x + y < 1").when(has_vars::<3, 0>),
    row("maximum of a convex function", convex_maximum::apply, &[Linear],
        "exists x, y: x^2 + a*x <= y and x^2 > x + a and y < b and y > a - 1 and a < 2").when(has_vars::<2, 3>),
    row("parametrising a conic", conic::apply, &[Linear],
        "exists x, y: x^2 + x*y + y^2 = 3*a^2 and x > b").when(has_vars::<2, 3>),
    row(COUNTING, root_counting::apply, INSIDE_OUT,
        "exists x: x^3 + a*x < b and x >= a").when(has_vars::<1, 4>),
    row("naming the coefficients", coefficients::apply, SOLVING,
        "exists x: x^2 + (a^2 + a*b)*x = 1 and x > a^2 + a*b").without(Feature::Coefficients),
    row(POWER, power::of_a_free_var::<false>, SOLVING,
        "exists x: x^3 + a^2*x = b and x < a^2 and a > 1").without(Feature::Even),
    row(SHIFT, shift::of_all_vars, SOLVING,
        "exists x: (x - a)^2 < 2 and 2*x > a + b").without(Feature::Shift),
    row(ROTATION, rotation::of_all_vars, SOLVING,
        "exists x, y: x^2 + y^2 = 1 and a*x + b*y > 1 and a^2 + b^2 < 4").without(Feature::Rotation),
    row(SCALING, scaling::of_all_vars, SOLVING,
        "exists x: x^2 + a*x = b and a*x > 2*b and x != a").without(Feature::Scaling),
    row(CASES, cases::with_equations, INSIDE_OUT,
        "exists x: (a*x = 1 or x^2 = b) and x > a"),
    row(CASES, cases::beside_equations, &[Groebner],
        "exists x: x^2 = b and (x > a or a*x < 1)"),
    row("comprehensive Gröbner system", cgs::apply, &[Groebner],
        "exists x: a*x^2 + x = b and x > a"),
    row(ROOTS, equation_roots::up_to_degree::<1>, &[Linear],
        "exists x: a*x = b and x^3 > a"),
    row(TEST_POINTS, test_points::up_to_degree::<1>, &[Linear],
        "exists x: a*x > b and x <= a and b*x != 1"),
    row(ROOTS, equation_roots::up_to_degree::<2>, WITH_SQUARE_ROOTS,
        "exists x: a*x^2 + b*x = a - b and x^3 > a"),
    row(TEST_POINTS, test_points::up_to_degree::<2>, WITH_SQUARE_ROOTS,
        "exists x: a*x^2 + x > b and x^2 <= a"),
    row("greatest common divisor of two equations", common_roots::apply, &[Linear, Quadratic],
        "exists x: x^3 + a*x = b and x^3 - b*x^2 + x = a and x > 0").when(has_vars::<1, 4>),
    row(COUNTING, root_counting::apply, &[Groebner],
        "exists x: a*x^4 + x <= b and (a*x > 1 or x < b)").when(has_vars::<1, 2>),
    row(POWER, power::of_a_bound_var::<true>, SOLVING,
        "exists x: x^4 + a*x^2 = b and a*x > b").without(Feature::Even),
    row(POWER, power::of_a_free_var::<true>, SOLVING,
        "exists x: x^3 + a^4*x = b and x > a").without(Feature::Even),
    row("cylindrical algebraic decomposition", decomposition::apply, SOLVING,
        "exists x: x^3 + a*x = b and x > a"),
];
