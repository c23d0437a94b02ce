// Whatever `verify` is given, it answers with a reason.
import assert from "node:assert/strict";
import { test } from "node:test";
import { verify, writeProof } from "realqe/verify";
import { formula, PROOFS, proof, step, term } from "../support/proofs.mjs";
import { Random } from "../support/random.mjs";

function refuses(given, reason) {
  const verdict = verify(given);
  assert.equal(verdict.valid, false);
  assert.match(verdict.reason, reason);
}

const atLeastOne = (side) => ({ statement: { type: ">=", args: [side, term("1")] }, steps: [] });
const power = (base, exponent) => ({ type: "power", exponent, args: [base] });
const nested = (times, wrap, core) => Array.from({ length: times }).reduce(wrap, core);
const WORK = /more work than the limit/;

test("what is no proof is refused", () => {
  for (const given of [undefined, null, 1, 1n, "x > 0", [], () => {}, Symbol()]) refuses(given, /must be an object/);
  refuses({}, /^the statement: a formula must be an object$/);
  refuses({ statement: formula("1 > 0") }, /^steps must be an array$/);
  refuses({ statement: formula("1 > 0"), steps: Array(3) }, /^steps\[0\]: a step must be an object$/);
  refuses({ statement: term("1"), steps: [] }, /expected a formula/);
  refuses(atLeastOne({ type: "sum", args: [] }), /"sum" cannot have 0 args/);
  refuses({ statement: { type: "implies", args: [{ type: "maybe" }, formula("1 > 0")] }, steps: [] }, /"maybe"/);
  for (const value of ["", "1/0", "0x10", " 1", "1_0", "Infinity", "--1", "1/-2", "٣"]) {
    refuses(atLeastOne({ type: "number", value }), /is not a number/);
  }
  refuses(atLeastOne({ type: "number", value: 2 }), /must be a string/);
  refuses(proof("1 > 0", step.identity("1 > 0", "1", { by: "Fermat" })), /by must be "AM-GM" or "tangent"/);
  assert.equal(writeProof({}), null);
});

test("a getter or a proxy that throws is a reason", () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  refuses(proxy, /not plain data/);
  refuses(Object.defineProperty({}, "statement", { get: () => assert.fail() }), /not plain data/);
});

test("a value of any other type, anywhere, gets a reason of its own", () => {
  const random = new Random(1);
  const holders = (value) =>
    value && typeof value === "object" ? [value, ...Object.values(value).flatMap(holders)] : [];
  for (let round = 0; round < 2000; round++) {
    const damaged = JSON.parse(JSON.stringify(random.pick(Object.values(PROOFS))));
    const holder = random.pick(holders(damaged).filter((value) => Object.keys(value).length > 0));
    const key = random.pick(Object.keys(holder));
    holder[key] = random.pick([true, -1, 0.5, Number.NaN, 1n, {}, [[]], Symbol(), () => {}]);
    refuses(damaged, /must|expected|cannot have|no known kind/);
  }
});

test("size, depth, degree and digits are limited", () => {
  const loop = { type: "negate", args: [] };
  loop.args.push(loop);
  refuses(atLeastOne(loop), /nested more than 400 deep, or contains itself/);
  const branch = step.cases("1", [], []);
  branch.negative.push(branch);
  refuses(proof("1 > 0", branch), /contains itself/);
  refuses(atLeastOne(nested(100, (part) => ({ type: "sum", args: [part, part] }), term("x"))), /500000 values/);
  refuses({ statement: formula("1 > 0"), steps: Array(2 ** 32 - 1) }, /500000 values/);
  refuses(atLeastOne({ type: "number", value: "9".repeat(10_001) }), /10000 digits/);
  refuses(atLeastOne({ type: "number", value: "1e99999" }), /10000 digits/);
  refuses(atLeastOne({ type: "variable", name: "x".repeat(201) }), /at most 200 characters/);
  refuses(atLeastOne(power(term("x"), "10001")), /exponent is above 10000/);
  refuses(atLeastOne(power(power(term("x"), "256"), "256")), /degree is above 10000/);
  refuses(atLeastOne(nested(5, (base) => power(base, "10000"), term("x"))), /degree is above 10000/);
  const many = Array.from({ length: 201 }, (_, index) => `x_${index}^2`).join(" + ");
  refuses(proof(`${many} >= 0`), /200 variables and radicals/);
  refuses(proof("a + b + c + d + e + f + g + h > 0", step.order("abcdefgh", "all", "1 > 0")), /7 names are permuted/);
  assert.deepEqual(verify(atLeastOne(nested(398, (part) => ({ type: "abs", args: [part] }), term("2")))), {
    valid: true,
  });
});

test("work is limited", () => {
  refuses(atLeastOne(power(term("a + b + c + d"), "10000")), WORK);
  refuses(atLeastOne(nested(3, (base) => power(base, "10000"), term("7"))), WORK);
  const sums = nested(9, (part) => ({ type: "symmetric", variables: [..."abcde"], args: [part] }), term("a"));
  refuses(proof("a + b + c + d + e > 0", { kind: "let", name: "u", value: sums }), WORK);
  const orders = nested(9, (inner) => [step.order("abcde", "all", "1 > 0", ...inner)], []);
  refuses(proof("a + b + c + d + e > 0", ...orders), WORK);
});

test("a proof of degree 30 in three variables is well within the limits", () => {
  const claim = "(a + b + c)^30 >= 3^30*(a*b*c)^10";
  const splits = [[0, 1, 1, 1], [1, 2, 1, 1], null, null, null];
  const expanded = step.coefficients("(u + 2*v + 3*c)^30 >= 3^30*((u + v + c)*(v + c)*c)^10", "uvc", splits);
  const order = step.order("abc", "all", claim, step.let("u", "a - b"), step.let("v", "b - c"), expanded);
  assert.deepEqual(verify(proof(`a >= 0 and b >= 0 and c >= 0 -> ${claim}`, order)), { valid: true });
});
