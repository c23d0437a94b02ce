// Seeded attempts to get something false past `verify`, judged by evaluation at points.
import assert from "node:assert/strict";
import { test } from "node:test";
import { verify, writeProof } from "realqe/verify";
import { altered, movedToTwin } from "../proofs/alter.mjs";
import { hasFault, isRefuted } from "../proofs/judge.mjs";
import { randomTerm } from "../proofs/random-terms.mjs";
import { PROOFS, term } from "../support/proofs.mjs";
import { Random } from "../support/random.mjs";

const ROUNDS = Number(process.env.REALQE_ROUNDS ?? 1);
const samples = Object.entries(PROOFS);

test("the judge finds no fault in a right proof", () => {
  for (const [name, sample] of samples) assert.equal(hasFault(sample), false, name);
});

test("an altered proof is refused unless it still follows", () => {
  const counts = { faulty: 0, accepted: 0, all: 0 };
  for (const [seed, [name, sample]] of samples.entries()) {
    const random = new Random(seed);
    for (let round = 0; round < 100 * ROUNDS; round++) {
      const forgery = altered(sample, random);
      const { valid, reason } = verify(forgery);
      assert.doesNotMatch(reason ?? "", /not plain data/, JSON.stringify(forgery));
      const isFaulty = hasFault(forgery);
      assert.ok(!(valid && isFaulty), `${name}, round ${round}: ${JSON.stringify(forgery)}`);
      counts.all++;
      counts.faulty += isFaulty;
      counts.accepted += valid;
    }
  }
  assert.ok(counts.faulty > counts.all / 2 && counts.accepted > counts.all / 20, JSON.stringify(counts));
});

test("a proof is refused for a twin that is false by 10^-12", () => {
  for (const [name, sample] of samples.filter(([name]) => name !== "strict")) {
    for (const moved of movedToTwin(sample)) {
      assert.ok(isRefuted(moved.statement), name);
      assert.equal(verify(moved).valid, false, name);
    }
  }
});

test("a root's power is identical to its radicand, and not to the opposite", () => {
  const random = new Random(2);
  let accepted = 0;
  for (let round = 0; round < 300 * ROUNDS; round++) {
    const [radicand, degree] = [randomTerm(random, 1 + random.below(3)), 2 + random.below(3)];
    const root = { type: "power", exponent: `1/${degree}`, args: [radicand] };
    const verdict = (value) => {
      const claim = { type: "=", args: [{ type: "power", exponent: `${degree}`, args: [root] }, value] };
      const statement = { type: "implies", args: [{ type: ">", args: [radicand, term("0")] }, claim] };
      const { valid } = verify({ statement, steps: [{ kind: "identity", claim, equals: term("0") }] });
      assert.ok(!(valid && isRefuted(statement)), JSON.stringify(statement));
      return valid;
    };
    accepted += verdict(radicand);
    verdict({ type: "negate", args: [radicand] });
  }
  assert.ok(accepted > 280 * ROUNDS, `${accepted} were accepted`);
});

test("a random statement with random steps is accepted only if it is true", () => {
  const random = new Random(1);
  let accepted = 0;
  for (let round = 0; round < 3000 * ROUNDS; round++) {
    const known = [];
    const side = () => randomTerm(random, random.below(4), known);
    const relation = () => ({
      type: random.pick(["=", "!=", "<", "<=", ">", ">=", ">="]),
      args: [side(), random.chance(60) ? term("0") : side()],
    });
    const hypotheses = { type: "and", args: Array.from({ length: 1 + random.below(2) }, relation) };
    const claim = relation();
    const steps = random.pick([
      [],
      [{ kind: "cases", term: side(), nonNegative: [], negative: [] }],
      [{ kind: "substitute", variable: "x", name: "t", power: 2 + random.below(2) }],
      [{ kind: "continuity", variables: ["x"] }],
      [{ kind: "power", claim, exponent: 2 + random.below(2) }],
      [{ kind: "order", variables: ["x", "y"], by: "all", claim, steps: [] }],
      [{ kind: "identity", claim, equals: side() }],
      [{ kind: "coefficients", claim, names: ["x"], splits: [[0, 1, 1, 1 + random.below(2)], null, null] }],
    ]);
    const attempt = { statement: { type: "implies", args: [hypotheses, claim] }, steps };
    const { valid, reason } = verify(attempt);
    assert.doesNotMatch(reason ?? "", /not plain data/, JSON.stringify(attempt));
    if (!valid) continue;
    accepted++;
    assert.equal(isRefuted(attempt.statement), false, writeProof(attempt).text);
  }
  assert.ok(accepted > 200 * ROUNDS, `${accepted} were accepted`);
});
