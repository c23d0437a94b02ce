// `prove`, held against the verifier and against evaluation at points; and optima that need searches and certificates.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "realqe/sync";
import { verify } from "realqe/verify";
import { altered, movedToTwin } from "../proofs/alter.mjs";
import { hasFault } from "../proofs/judge.mjs";
import { Random } from "../support/random.mjs";

const solver = await load();
const POSITIVE = "a > 0 and b > 0 and c > 0";
const texts = (assignment) => Object.values(assignment).map(({ text }) => text);

const CLASSICS = [
  `${POSITIVE} -> a/(b + c) + b/(c + a) + c/(a + b) >= 3/2`,
  "a >= 0 and b >= 0 and c >= 0 -> a*(a - b)*(a - c) + b*(b - a)*(b - c) + c*(c - a)*(c - b) >= 0",
  "a >= 0 and b >= 0 and c >= 0 -> (a + b + c)/3 >= cbrt(a*b*c)",
];
const TIGHT = [
  ...CLASSICS,
  "(a^2 + b^2)*(x^2 + y^2) >= (a*x + b*y)^2",
  "max(x, y, 0) >= (x + y)/3",
  "a > 0 and b > 0 -> 2/(1/a + 1/b) <= sqrt(a*b) <= (a + b)/2",
  "x^2 + y^2 = 1 -> 3*x + 4*y <= 5",
  "x + y = 2 -> 3*x + 3*y >= 6",
  "x < 0 -> x^3 - 3*x <= 2",
  "x <= 0 and y <= 0 -> x^3 + 2*y^3 <= 3*x*y^2 + x*y",
  "abs(x + y) <= abs(x) + abs(y)",
  "0 <= x <= 1 -> sqrt(x) + sqrt(1 - x) <= sqrt(2)",
  "a >= 0 and b >= 0 and c >= 0 and a*b*c = 1 -> a^2 + b^2 + c^2 >= a + b + c",
  "a + b > c and b + c > a and c + a > b -> a*b*c >= (a + b - c)*(b + c - a)*(c + a - b)",
  `${POSITIVE} and a + b + c = 3 -> sqrt(5 - a) + sqrt(5 - b) + sqrt(5 - c) <= 6`,
  `${POSITIVE} -> a/sqrt(a^2 + 15*b*c) + b/sqrt(b^2 + 15*c*a) + c/sqrt(c^2 + 15*a*b) >= 3/4`,
];
const results = TIGHT.map((statement) => ({ statement, ...solver.prove(statement) }));

test("an assumption does not silence the notes on reading", () => {
  assert.match(solver.prove("pi*x^2 >= 0", { assume: "pi > 0" }).notes[0], /"pi" was read as a variable/);
});

test("tight inequalities get a proof that holds at points, and a case of equality", () => {
  for (const { statement, truth, proof, equality } of results) {
    assert.ok(truth && proof && equality, statement);
    assert.deepEqual(verify(JSON.parse(JSON.stringify(proof))), { valid: true }, statement);
    assert.equal(hasFault(proof), false, statement);
  }
});

test("the proofs of Nesbitt's inequality, Schur's and AM-GM fit in eight short lines", () => {
  for (const { proof } of results.slice(0, CLASSICS.length)) {
    const lines = proof.text.split("\n");
    assert.ok(lines.length <= 8 && lines.every((line) => line.length <= 120), proof.text);
  }
});

test("a found proof is refused once it is altered so as not to follow, or moved to a false twin", () => {
  const random = new Random(3);
  for (const { statement, proof } of results) {
    for (const moved of movedToTwin(proof)) assert.equal(verify(moved).valid, false, statement);
    for (let round = 0; round < 30; round++) {
      const forgery = altered(proof, random);
      assert.ok(!(verify(forgery).valid && hasFault(forgery)), JSON.stringify(forgery));
    }
  }
});

test("a statement that is false by 10^-12 has a counterexample and no proof", () => {
  const result = solver.prove(`${CLASSICS[0]} + 10^-12`);
  assert.deepEqual(Object.keys(result).sort(), ["counterexample", "truth"]);
  const [a, b, c] = texts(result.counterexample);
  assert.ok(solver.decide(`${a}/(${b} + ${c}) + ${b}/(${c} + ${a}) + ${c}/(${a} + ${b}) < 3/2 + 10^-12`).truth);
});

test("a true statement of another form has no proof, and an undefined term makes one false", () => {
  assert.deepEqual(solver.prove("forall x: exists y: y > x"), { truth: true });
  assert.deepEqual(texts(solver.prove("x^2/x^2 >= 1").counterexample), ["0"]);
});

test("a counterexample gives a quantified variable that hides another, under a new name", () => {
  const { counterexample, notes } = solver.prove("forall x: x > 0", { assume: "x > 0" });
  assert.ok(counterexample.x.value > 0 && counterexample["x'"].value <= 0);
  assert.deepEqual(notes, ["The quantified x hides another x. The counterexample calls it x'."]);
  for (const [statement, expected] of [
    ["x = 1 -> forall x, y: x != 2 or y != 3", { x: "1", "x'": "2", y: "3" }],
    ["x = 1 -> forall x: x = 2 -> forall x: x != 3", { x: "1", "x'": "2", "x''": "3" }],
    ["x = 1 -> forall x: exists x': x' = 5 and x != 2", { x: "1", "x''": "2" }],
    ["x = 1 -> forall t, x: x^2 = 4 -> x > sin(t)", { x: "1", "x'": "-2" }],
  ]) {
    const found = Object.entries(solver.prove(statement).counterexample).map(([name, { text }]) => [name, text]);
    assert.deepEqual(Object.fromEntries(found), expected, statement);
  }
  assert.deepEqual(solver.prove("forall x: x^2 >= 0", { assume: "x > 0" }), { truth: true });
});

test("best constants are found, whether or not a point attains them", () => {
  const sum = "sqrt(a/(a + b)) + sqrt(b/(b + c)) + sqrt(c/(c + a))";
  assert.ok(solver.equivalent(solver.qe(`forall a, b, c: ${POSITIVE} -> ${sum} > k`), "k <= 1").equivalent);
  const roots = "sqrt(4*a + 1) + sqrt(4*b + 1) + sqrt(4*c + 1)";
  const answer = solver.qe(`forall a, b, c: ${POSITIVE} and a + b + c = 1 -> ${roots} <= k`);
  assert.ok(solver.equivalent(answer, "k >= sqrt(21)").equivalent, answer.text);
});

test("optima of high degree agree with their closed forms or a grid", () => {
  // The Fermat point of a triangle with area S is at a total distance sqrt((a^2 + b^2 + c^2)/2 + 2*sqrt(3)*S).
  const fermat = solver.minimize("sqrt(x^2 + y^2) + sqrt((x - 4)^2 + y^2) + sqrt(x^2 + (y - 3)^2)");
  assert.ok(solver.decide(`${fermat.value.text} = sqrt(25 + 12*sqrt(3))`).truth, fermat.value.text);

  const height = (x, y) => x ** 6 + y ** 6 - 4 * x ** 3 * y + x * y ** 2 - 3 * y ** 4 + x;
  const { value, at } = solver.minimize("x^6 + y^6 - 4*x^3*y + x*y^2 - 3*y^4 + x", "-3 <= x <= 3 and -3 <= y <= 3");
  assert.ok(Math.abs(height(at.x.value, at.y.value) - value.value) < 1e-9);
  const grid = Array.from({ length: 301 }, (_, step) => step / 50 - 3);
  const least = Math.min(...grid.map((x) => Math.min(...grid.map((y) => height(x, y)))));
  assert.ok(value.value <= least && least < value.value + 0.05, `${value.value} against ${least}`);
});
