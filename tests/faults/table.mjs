// Faults of the kind that a careful programmer could write: each is wrong only in a degenerate case or on a boundary.

/**
 * `wrong` takes the place of `right` in `file`. `tests` selects seeded property tests alone, as arguments for
 * `cargo test`, since an example that happens to catch a fault says nothing of the next one.
 * @type {{ name: string, file: string, right: string, wrong: string, tests: string }[]}
 */
export const FAULTS = [
  {
    // Where an equation vanishes identically, every atom on its polynomial is dropped.
    name: "degenerate-equation",
    file: "src/qe/rules/equation_roots.rs",
    right: "part.as_atom() != Some(equation)",
    wrong: "part.as_atom().is_none_or(|atom| atom.poly != equation.poly)",
    tests: "--lib each_move_alone",
  },
  {
    // Zeros are avoided although a weak inequality may leave single points.
    name: "closed-set",
    file: "src/qe/rules/open_set.rs",
    right: "!atom.signs.contains(Sign::Zero)",
    wrong: "!atom.is_equation() || !atom.signs.contains(Sign::Zero)",
    tests: "--lib each_reduction_alone",
  },
  {
    // An answer is scaled back by an odd power of a variable that may be negative.
    name: "odd-denominator",
    file: "src/qe/rules/scaling.rs",
    right: "if must_be_even {",
    wrong: "if must_be_even && highest > 9 {",
    tests: "--lib qe::tests::homogeneous",
  },
  {
    // The segments where a leading coefficient of the basis vanishes are forgotten.
    name: "special-segment",
    file: "src/qe/rules/cgs/finite.rs",
    right: "for factor in &segment.leading_factors {",
    wrong: "for factor in segment.leading_factors.iter().skip(1) {",
    tests: "--lib -- cgs::tests::one_unknown cgs::tests::two_unknowns",
  },
  {
    // The projection misses the asymptotes.
    name: "leading-coefficient",
    file: "src/cad/reason.rs",
    right: "self.require(&leading, Need::Valuation, algebra)?;",
    wrong: "",
    tests: "--lib -- one_quantifier_agrees the_eliminators_agree",
  },
  {
    // A witness is taken to exist on its cell's boundary too.
    name: "escaping-witness",
    file: "src/cad/sweep.rs",
    right: "cell.bar_escapes(&mut reason, &self.fiber, algebra)?;",
    wrong: "",
    tests: "--lib -- one_quantifier_agrees the_eliminators_agree",
  },
  {
    // The product of [0, 1] and (0, 1] is taken to be open at zero.
    name: "open-product",
    file: "src/simplify/range.rs",
    right: " && !attains_zero(self) && !attains_zero(other)",
    wrong: " && !(attains_zero(self) && attains_zero(other))",
    tests: "--lib simplify::deduction_tests",
  },
  {
    // Existential siblings are opened without being renamed apart.
    name: "captured-variable",
    file: "src/formula/transform.rs",
    right: "open(&self.rename_apart(&mut self.free_vars(), &mut fresh)?)",
    wrong: "open(self)",
    tests: "--lib query::properties",
  },
  {
    // The first feasible value is left out of the search for the least.
    name: "strict-cut",
    file: "src/query/optimum.rs",
    right: "against(value, Signs::LE,",
    wrong: "against(value, Signs::LT,",
    tests: "--lib query::properties",
  },
  {
    // Under `forall`, an atom with the square root of a negative number is true.
    name: "undefined-root",
    file: "src/syntax/lower/atom.rs",
    right: "parts.push(radicand.has_sign(range, self.budget)?);",
    wrong: "",
    tests: "--test syntax properties::",
  },
  {
    // `(-x)^2` is written `-x^2`.
    name: "lost-brackets",
    file: "src/syntax/write/infix.rs",
    right: "Op::Negate => Level::Signed,",
    wrong: "Op::Negate => Level::Primary,",
    tests: "--test syntax properties::",
  },
];
