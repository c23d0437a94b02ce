// What `verify` accepts and refuses, rule by rule. Most refusals here are of false statements.
import assert from "node:assert/strict";
import { test } from "node:test";
import { verify } from "realqe/verify";
import { formula, PROOFS, proof, step, term } from "../support/proofs.mjs";

const accepts = (...args) => assert.deepEqual(verify(proof(...args)), { valid: true }, args[0]);

function refuses(reason, ...args) {
  const verdict = verify(proof(...args));
  assert.equal(verdict.valid, false, args[0]);
  assert.match(verdict.reason, reason, args[0]);
}

const HALVES = [[0, 1, 1, 1], null, null];

test("every kind of step has a proof that is accepted, also after a trip through JSON", () => {
  for (const [name, sample] of Object.entries(PROOFS)) {
    assert.deepEqual(verify(JSON.parse(JSON.stringify(sample))), { valid: true }, name);
  }
  const kinds = new Set(JSON.stringify(PROOFS).match(/(?<="kind":")\w+/g));
  const all = "cases coefficients continuity identity let mean order power substitute sum";
  assert.equal([...kinds].sort().join(" "), all);
});

test("signs are evident by structure, by facts and by coefficients", () => {
  for (const statement of [
    "(x - y)^2 + abs(z) + sqrt(x^2 + 1) > 0",
    "x > y -> 3*y - 3*x < 0",
    "x > y and z > 0 -> (x - y)*z + (x - y)^3/z > 0",
    "x > 0 and y >= 0 -> (x + y)^2 - x*y > 0",
    "x > 0 and y > 0 -> (x + y)*(x^2 - x*y + y^2) > 0",
    "x < 0 -> cbrt(x) < 0 and x^(2/3) > 0 and x^(-1/3) < 0",
    "x = y -> (x - y)*z = 0",
    "x >= 0 and x != 0 -> x > 0",
    "x > 0 -> max(x, y) > 0 and min(x, y^2) >= 0 and min(-x, y) < 0",
    "x^0 = 1 and 0^0 = 1 and cbrt(-8) = -2 and sqrt(9/4) = 1.5",
    "x >= 0 -> sqrt(4*x^2*y^4) = 2*x*y^2",
    "sqrt(x^2) > 1 and x > 0 -> x > 1",
    "sqrt(a*b + c) > 1 -> sqrt(c + b*a) > 1",
    "x^2 > 2 and y = x -> y^2 > 2",
    "true",
  ]) {
    accepts(statement);
  }
  for (const statement of [
    "(x - y)^2 > 0",
    "x >= 0 and y >= 0 -> x + y > 0",
    "x > y -> y - x > 0",
    "x != 0 and y != 0 -> x + y != 0",
    "x/y > 0 -> x > 0",
    "x^2 > 0 -> x > 0",
    "cbrt(x) >= 0",
    "sqrt(x^2) = x",
    "(x^4)^(1/4) = x",
    "abs(x) = x",
    "0^0 = 0",
    "x > 0 -> min(x, y) > 0",
    "x > 1 or x > 2 -> x > 2",
    "not (x > 0) -> x > 0",
    "x > 0 -> x > 0 and x > 1",
  ]) {
    refuses(/^at the end of steps: .* is not evident$/, statement);
  }
});

test("a term must be shown defined, even where it cancels", () => {
  for (const statement of [
    "x/x = 1",
    "0/x = 0",
    "1/x - 1/x >= 0",
    "(1/x)^0 = 1",
    "x^(-2) > 0",
    "sqrt(x) >= 0",
    "0*sqrt(x) = 0",
    "x^(2/4) >= 0",
    "x >= 0 -> x^(-1/2) >= 0",
    "max(1, sqrt(x)) > 0",
    "1/0 >= 0",
    "(1/x > 0 or true) -> x/x = 1",
    "piecewise((1/x, y > 0), (1, true)) > 0 -> x/x = 1",
  ]) {
    refuses(/may be undefined/, statement);
  }
  refuses(/^steps\[0\] \(let\): 1\/x may be undefined: x != 0 is not evident$/, "x != 0", step.let("u", "1/x"));
  refuses(/may be undefined/, "x > 0", step.identity("x > 0", "sqrt(x)^2"));
  refuses(/may be undefined/, "x != 0", step.cases("1/x", [], []));
  refuses(/may be undefined/, "x >= 0", step.power("sqrt(x) >= 0", 3));
  refuses(/may be undefined/, "x >= 0 -> x > 0", step.coefficients("x/x > 0", "x", [null]));
  refuses(/may be undefined/, "x >= 0 -> x > 0", step.mean(["x"], [1], "x^2/x"));
});

test("a hypothesis shows its own terms defined", () => {
  accepts("1/x < 5 -> x/x = 1");
  accepts("sqrt(x - y) < 5 -> x >= y");
  accepts("x^(-1/2) < 5 -> x > 0");
  refuses(/not evident/, "cbrt(x) < 5 -> x >= 0");
  refuses(/^the hypotheses: it divides by zero$/, "1/(x - x) > 0 -> x > 0");
});

test("the statement must be universal, and bind no name again", () => {
  accepts("forall x: x > 0 -> forall y: y > 0 -> x*y > 0");
  accepts("(exists t: sin(t) = x) and x > 0 -> x^3 > 0");
  refuses(/^the statement: x is bound after a hypothesis on it$/, "x > 0 -> forall x: x > 0");
  for (const statement of ["exists x: x^2 >= 0", "x > 0 -> x > 0 and (forall x: x > 0)", "false", "x > 0 or x <= 0"]) {
    refuses(/^the statement: its conclusion must be/, statement);
  }
  refuses(/^the statement: expected a term, found the type "cyclic"$/, "cyclic_ab(a^2) >= 0");
});

test("an identity must hold, by the powers of radicals and by equations if need be", () => {
  const holds = (hypotheses, left, right) => [
    `${hypotheses} -> ${left} = ${right}`,
    step.identity(`${left} = ${right}`, "0"),
  ];
  accepts(...holds("a + b + c = 3 and a + b + c > 0", "a^2/9", "a^2/(a + b + c)^2"));
  accepts(...holds("x > 0 and y > 0", "sqrt(1 + sqrt(x/y))^4", "1 + 2*sqrt(x/y) + x/y"));
  accepts(...holds("x + y = 1 and x - y = z", "4*x*y", "1 - z^2"));
  accepts(...holds("sqrt(x) + sqrt(y) = 1", "sqrt(y)^2", "(1 - sqrt(x))^2"));
  accepts(...holds("true", "abs(x - y)^2", "(y - x)^2"));
  const wrong = /^steps\[0\] \(identity\): the left side less the right of .* is not identical to equals$/;
  refuses(wrong, ...holds("x = x", "x", "0"));
  refuses(wrong, ...holds("x/x = 1", "x", "1"));
  refuses(wrong, ...holds("x*y = 0", "x", "0"));
  refuses(wrong, ...holds("x^2 = 1", "x", "1"));
  refuses(wrong, ...holds("x >= y", "x", "y"));
  refuses(wrong, ...holds("sqrt(x)^2 = x", "x", "0"));
  refuses(wrong, ...holds("x >= 0", "sqrt(x)", "cbrt(x)"));
  refuses(wrong, ...holds("x >= 0", "sqrt(2*x)", "sqrt(x)"));
  refuses(wrong, ...holds("x >= 0", "sqrt(x/2)", "sqrt(x)"));
  refuses(/equals > 0 is not evident/, "x^2 + 1 > 2*x", step.identity("x^2 + 1 > 2*x", "(x - 1)^2"));
  const rotated = step.identity("a^3 >= 0", "a*a^2", { cyclic: ["a", "b"] });
  refuses(/equals >= 0 is not evident/, "a > 0 -> b^3 >= 0", rotated);
});

test("powers are compared only where roots may be taken", () => {
  accepts("x^3 > y^3 -> x > y", step.power("x > y", 3));
  accepts("x^2 >= y^2 and x >= 0 -> y <= x", step.power("y <= x", 2));
  refuses(/x >= 0 is not evident/, "x^2 >= y^2 and y >= 0 -> x >= y", step.power("x >= y", 2));
  refuses(/x >= 0 is not evident/, "x^2 >= y^2 and y >= 0 -> y <= x", step.power("y <= x", 2));
  refuses(/x\^3 > y\^3 is not evident/, "x^3 >= y^3 -> x > y", step.power("x > y", 3));
  refuses(/must be an inequality/, "x^2 = y^2 and x >= 0 -> x = y", step.power("x = y", 2));
  refuses(/exponent must be a whole number from 1/, "x >= 0 -> x >= y", step.power("x >= y", 0));
});

test("a sum adds earlier claims of its own branch", () => {
  const [first, second] = [step.identity("x <= y", "x - y"), step.identity("z > y", "z - y")];
  accepts("x <= y and z > y -> z > x", first, second, step.sum("z > x", [0, 1]));
  accepts("x <= y and z > y -> 2*x < 2*z", first, second, step.sum("2*x < 2*z", [0, 1], "-2"));
  refuses(/the sum > 0 is not evident/, "x <= y -> y > x", first, step.sum("y > x", [0]));
  refuses(/the sum >= 0 is not evident/, "x <= y -> z*y >= z*x", first, step.sum("z*y >= z*x", [0], "z"));
  refuses(/not identical to the sum/, "x <= y -> x >= y", first, step.sum("x >= y", [0]));
  refuses(/number 0 has a claim/, "x >= 0", step.sum("x >= 0", [0]));
  refuses(/cannot be added/, "x != y -> y > x", step.identity("x != y", "x - y"), step.sum("y > x", [0]));
  const split = step.cases("x", [step.identity("x >= 0", "x")], [step.sum("x >= 0", [1])]);
  refuses(/^steps\[0\]\.negative\[0\] \(sum\): no earlier step/, "x >= 0", split);
});

test("a mean needs terms that are not negative, and their exact geometric mean", () => {
  accepts("x > 0 -> 2999*x + 1/x^2999 >= 3000", step.mean(["x", "1/x^2999"], [2999, 1], "1"));
  refuses(/x >= 0 is not evident/, "x + x >= 2*abs(x)", step.mean(["x", "x"], [1, 1], "abs(x)"));
  refuses(/not the weighted geometric mean/, "x^2 + 1 >= 4*x", step.mean(["x^2", "1"], [1, 1], "2*x"));
  refuses(/a weight must be/, "x^2 >= 0", step.mean(["x^2", "1"], [2, -1], "x^4"));
  refuses(/a weight for each/, "x^2 >= 0", step.mean([], [], "x"));
});

test("coefficients are checked in every case, over names that are not negative", () => {
  const near = "x >= 0 and y >= 0 -> 9*x^2 - 12*x*y + 4*y^2 >= 0";
  const square = (splits) => step.coefficients("9*x^2 - 12*x*y + 4*y^2 >= 0", "xy", splits);
  accepts(near, square([[0, 1, 2, 3], null, null]));
  accepts(near, square([[0, 1, 1, 1], [1, 0, 1, 2], null, null, null]));
  refuses(/negative in the case splits\[\d\]/, near, square([[0, 1, 3, 2], null, null]));
  refuses(/leave a case out/, near, square([[0, 1, 2, 3], null]));
  refuses(/leave a case out/, near, square([]));
  refuses(/go on after their last case/, near, square([[0, 1, 2, 3], null, null, null]));
  refuses(/does not name two coordinates/, near, square([[1, 1, 1, 1], null, null]));
  refuses(/does not name two coordinates/, near, square([[0, 3, 1, 1], null, null]));
  refuses(/p or q must be/, near, square([[0, 1, 0, 1], null, null]));
  refuses(/x >= 0 is not evident/, "x >= 0", step.coefficients("x >= 0", "x", [null]));
  refuses(/y has no meaning here/, "x >= 0 -> y >= 0", step.coefficients("y >= 0", "x", [null]));
  refuses(/not a polynomial/, "x > 0 and x < 1 -> 1/(x - 1) >= 0", step.coefficients("1/(x - 1) >= 0", "x", [null]));
  refuses(/not a polynomial/, "x > 0 -> cbrt(x - 1) >= 0", step.coefficients("cbrt(x - 1) >= 0", "x", [null]));
  refuses(/must have >= or >/, "x >= 0 -> x <= 0", step.coefficients("x <= 0", "x", [null]));
  accepts("x >= y -> (x - y)^3 + x >= y", step.let("u", "x - y"), step.coefficients("u^3 + u >= 0", "u", [null]));
});

test("coefficients show a strict claim only if no face of a case loses every term", () => {
  const strictly = (hypotheses, claim, splits) => [`${hypotheses} -> ${claim}`, step.coefficients(claim, "xy", splits)];
  accepts(...strictly("x > 0 and y >= 0", "x^2 - x*y + y^2 > 0", HALVES));
  refuses(/may be zero/, ...strictly("x >= 0 and y >= 0", "x^2 - x*y + y^2 > 0", HALVES));
  refuses(/may be zero/, ...strictly("x > 0 and y > 0", "x^2 - 2*x*y + y^2 > 0", HALVES));
  refuses(/may be zero/, ...strictly("x > 0 and y >= 0", "x*y > 0", [null]));
  refuses(/may be zero/, ...strictly("x > 0 and y > 0", "x - x > 0", [null]));
});

test("an order is replayed in every order, and leaves only its claim behind", () => {
  const own = (claim) =>
    step.identity(
      claim,
      claim
        .split(" >= ")
        .map((side) => `(${side})`)
        .join(" - "),
    );
  refuses(/in the order b, a: a >= b is not evident/, "a >= b", step.order("ab", "all", "a >= b", own("a >= b")));
  refuses(/^at the end of steps: a >= b/, "a >= b", step.order("ab", "all", "a^2 >= 0"));
  const cyclic = "(a - c)*(b - c)*(a - b) >= 0";
  refuses(/not evident/, cyclic, step.order("abc", "least", cyclic, own(cyclic)));
  refuses(/not evident/, cyclic, step.order("abc", "all", cyclic, own(cyclic)));
  refuses(/u has no meaning/, "a >= b", step.order("ab", "all", "u >= 0", step.let("u", "a - b")));
  // A name that was given before the order keeps its meaning in every replay.
  const inner = step.order("ab", "all", "u >= 0", step.identity("u >= 0", "a - b"));
  refuses(/in the order b, a\): .* not identical/, "a >= b", step.let("u", "a - b"), inner);
  refuses(/holds a name twice/, "a >= b", step.order("aa", "all", "a >= b"));
  const both = "(a - b)*(a^3 - b^3) + abs(c - d) >= 0";
  const nested = step.order("cd", "all", both, step.identity(both, "(a - b)^2*(a^2 + a*b + b^2) + (c - d)"));
  accepts(`a > 0 and b > 0 -> ${both}`, step.order("ab", "all", both, nested));
});

test("what one case learns, the other does not know", () => {
  refuses(/^at the end of steps\[0\]\.negative: /, "abs(x) = x", step.cases("x", [], []));
  refuses(/^at the end of steps\[0\]\.nonNegative: /, "abs(x) = -x", step.cases("x", [], []));
  refuses(/may be undefined/, "sqrt(x) >= 0", step.cases("x", [], []));
  refuses(/must be the last step/, "x >= 0", step.cases("x", [], []), step.let("u", "x"));
  accepts("abs(x) < 1 -> x < 1", step.cases("x", [], [step.identity("x < 1", "x - 1")]));
  accepts(
    "x^2 >= 0",
    step.let("u", "abs(x)"),
    step.cases("x", [step.identity("u = x", "0")], [step.identity("u = -x", "0")]),
  );
});

test("a substitution needs a variable that is not negative, and a new name", () => {
  accepts("x > 0 and sqrt(x) > 2 -> x > 4", step.substitute("x", "t", 2), step.identity("x > 4", "(t - 2)*(t + 2)"));
  refuses(/x >= 0 is not evident/, "x >= 0", step.substitute("x", "t", 2));
  refuses(/x > 0 is not evident/, "x >= 0 -> x > 0", step.substitute("x", "t", 2));
  refuses(/the name y is in use/, "x >= 0 -> x = y", step.substitute("x", "y", 1));
  refuses(/the name x is in use/, "x >= 0 -> x = x^2", step.substitute("x", "x", 2));
  refuses(/u is not a variable/, "x^2 >= 0", step.let("u", "1"), step.substitute("u", "t", 2));
  refuses(/x is not a variable/, "x >= 0 -> x >= 0", step.substitute("x", "s", 2), step.substitute("x", "t", 2));
});

test("an abbreviation is new, and takes its signs from the facts of the moment", () => {
  refuses(/the name x is in use/, "x >= 0", step.let("x", "1"));
  refuses(/the name u is in use/, "x >= 0", step.let("u", "1"), step.let("u", "x"));
  refuses(/u has no meaning/, "x >= 0", step.let("u", "u + 1"));
  const shown = step.identity("x > 1", "(x - 2) + 1");
  accepts("x > 2 -> (x - 1)*y^2 + z^2 >= 0", step.let("u", "(x - 1)*y^2 + z^2"), shown, step.identity("u >= 0", "u"));
});

test("continuity sets zero aside only where the rest is dense, and the goal is weak and defined", () => {
  const aside = step.continuity("x");
  accepts("0 >= 2*x -> x^2 >= 0", aside, step.let("u", "1/x"));
  refuses(/must have only <=, >= and =/, "x >= 0 -> x > 0", aside);
  refuses(/must have only <=, >= and =/, "x >= 0 -> x != 0", aside);
  refuses(/may be undefined/, "x >= 0 -> 1/x >= 0", aside);
  refuses(/no value but 0/, "x = 0 -> x*y >= 0", aside);
  refuses(/no value but 0/, "x >= 0 and x <= 0 -> x*y >= 0", aside);
  refuses(/says more than the sign of x/, "x*y = 0 -> y = 0", aside);
  refuses(/says more than the sign of x/, "x^2*(x - 1) >= 0 -> x >= 1", aside);
  refuses(/says more than the sign of x/, "x + 0*sqrt(-x^2*y^2) >= 0 -> y = 0", aside);
  refuses(/may be undefined/, "x + 0*sqrt(-x) >= 0 -> x*y >= 0", aside);
  refuses(/not a variable of the statement/, "x = 0 -> y >= 0", step.let("u", "x"), step.continuity("u"));
  refuses(/cannot stand in/, "x*y >= 0", step.cases("-x^2", [aside], []));
  refuses(/cannot stand in/, "x^2 >= y", step.order("xy", "all", "y^2 >= 0", aside));
});

test("names of JavaScript's own are names like any other", () => {
  accepts("__proto__ > 0 -> __proto__*toString^2 >= 0", step.let("constructor", "__proto__"));
  refuses(/not evident/, "__proto__ > 0 -> constructor > 0");
  refuses(/hasOwnProperty has no meaning/, "x^2 >= 0", step.let("u", "hasOwnProperty"));
  for (const word of ["__proto__", "constructor", "toString"]) {
    assert.match(
      verify({ statement: { type: word, args: [term("1"), term("0")] }, steps: [] }).reason,
      /expected a formula/,
    );
    assert.match(verify({ statement: formula("1 > 0"), steps: [{ kind: word }] }).reason, /no known kind/);
  }
});
