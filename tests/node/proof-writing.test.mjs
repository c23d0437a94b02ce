// The argument that is written from a proof's steps.
import assert from "node:assert/strict";
import { test } from "node:test";
import katex from "katex";
import { load } from "realqe/sync";
import { verify, writeProof } from "realqe/verify";
import { compares, evaluate } from "../proofs/exact.mjs";
import { pointsOf } from "../proofs/judge.mjs";
import { randomTerm } from "../proofs/random-terms.mjs";
import { PROOFS, proof, step, term } from "../support/proofs.mjs";
import { Random } from "../support/random.mjs";

const solver = await load();
const render = (latex) => katex.renderToString(latex, { throwOnError: true, displayMode: true, strict: "ignore" });
const linesOf = (given) => writeProof(given).text.split("\n");
const argument = (given) => linesOf(given).slice(1);

test("each kind of step reads as in a textbook", () => {
  assert.deepEqual(linesOf(PROOFS.nesbitt), [
    "Claim: if a, b, c > 0, then a/(b + c) + b/(c + a) + c/(a + b) >= 3/2.",
    "LHS - RHS = sum_cyc((a - b)^2*(a + b))/(2*(a + b)*(b + c)*(c + a)) >= 0.",
  ]);
  const expected = {
    schur: [
      "By symmetry, assume a >= b >= c.",
      "Let u = a - b and v = b - c.",
      "LHS = u^3 + 2*u^2*v + c*u^2 + c*u*v + c*v^2 >= 0.",
    ],
    means: [
      "Write a = x^3, b = y^3 and c = z^3, with x, y, z >= 0.",
      "RHS - LHS = (x + y + z)*sum_cyc[x, y, z]((x - y)^2)/6 >= 0.",
    ],
    tangent: [
      "(1) By a tangent line, a^3 >= 3*a - 2, as the difference is (a - 1)^2*(a + 2) >= 0, and likewise for each rotation of a, b, c.",
      "Adding the rotations of (1) gives the claim, since a + b + c = 3.",
    ],
    root: ["2*x^2 + 2*y^2 >= (x + y)^2, as the difference is (x - y)^2 >= 0.", "Taking square roots gives the claim."],
    product: ["By AM-GM, a + b + c >= 3, since a*b*c = 1.", "So the claim holds."],
    splits: [
      "Let P = x^3 - x^2*y - x*y^2 + y^3.",
      "Split x, y >= 0 into 2 cases by difference substitution. In each, P has no negative coefficient, so P >= 0.",
      "So the claim holds.",
    ],
    continuity: [
      "By continuity, assume x, y != 0.",
      "(1) x/y + y/x >= 2, as the difference is (x - y)^2/(x*y) >= 0.",
      "Multiplying (1) by x*y gives the claim.",
    ],
    cases: ["Case x >= 0:", "Case x < 0:"].flatMap((line) => [line, "  By the signs of its terms, the claim holds."]),
  };
  for (const [name, lines] of Object.entries(expected)) assert.deepEqual(argument(PROOFS[name]), lines);
  assert.equal(argument(PROOFS.least)[0], "By cyclic symmetry, assume that c is the least of a, b, c.");
});

test("an equation is named where it was needed, and labels count the steps that are added", () => {
  const claim = "x^2 + y^2 >= 2";
  assert.deepEqual(argument(proof(`x + y = 2 -> ${claim}`, step.identity(claim, "(x - y)^2/2"))), [
    "Since x + y = 2, LHS - RHS = (x - y)^2/2 >= 0.",
  ]);
  const [first, second] = [step.identity("2*x <= x^2 + 1", "-(x - 1)^2"), step.identity("u >= 2*y - 1", "(y - 1)^2")];
  const total = step.sum("2*x + 2*y <= x^2 + y^2 + 2", [2, 1], "-1");
  assert.deepEqual(argument(proof("2*x + 2*y <= x^2 + y^2 + 2", step.let("u", "y^2"), first, second, total)).slice(1), [
    "(1) 2*x <= x^2 + 1, as the difference is (x - 1)^2 >= 0.",
    "(2) u >= 2*y - 1, as the difference is (y - 1)^2 >= 0.",
    "Adding (2) and (1) gives the claim.",
  ]);
});

test("a long sum is named and counted, but never in the claim", () => {
  const long = Array.from({ length: 25 }, (_, index) => `S^${2 * index + 2}`).join(" + ");
  const lines = linesOf(proof(`${long} >= 0`, step.let("P", long), step.identity(`${long} >= 0`, `2*(${long})/2`)));
  assert.deepEqual(lines, [
    `Claim: ${long} >= 0.`,
    "Let P be a polynomial of 25 terms in S.",
    "LHS = 2*S_1/2 >= 0, where S_1 is a polynomial of 25 terms in S.",
  ]);
});

test("the claim is what was checked, without the hypotheses that were not used as facts", () => {
  assert.equal(linesOf(proof("(x > 1 or x < -1) and 0 < x -> x^3 > 0"))[0], "Claim: if x > 0, then x^3 > 0.");
});

test("a text that is not the one checked is noted, and has no part in validity", () => {
  const written = writeProof(PROOFS.schur);
  assert.deepEqual(verify({ ...PROOFS.schur, ...written }), { valid: true });
  const forged = { ...PROOFS.schur, ...written, text: "Claim: 1 = 2." };
  assert.deepEqual(verify(forged), {
    valid: true,
    notes: ["The proof's own text is not the argument that was checked."],
  });
  assert.deepEqual(writeProof(forged), written);
});

test("KaTeX renders every argument, with a row for each line", () => {
  for (const sample of Object.values(PROOFS)) {
    const { text, latex } = writeProof(sample);
    assert.equal(render(latex).match(/<mtr>/g).length, text.split("\n").length);
  }
  assert.match(writeProof(PROOFS.nesbitt).latex, /\\frac\{\\sum_\{\\mathrm\{cyc\}\} \(a - b\)\^\{2\} \(a \+ b\)\}/);
});

test("a name stays a name", () => {
  const names = [
    "\\href{u}{v}",
    "} \\\\ &",
    "a\nb",
    "\u001b[2J\u202e",
    "$#%_^~",
    "x + 1",
    "LHS",
    "",
    "α_1'",
    "x''",
    "速度",
    "\ud800",
    "`",
  ];
  for (const name of names) {
    const square = { type: "power", exponent: "2", args: [{ type: "variable", name }] };
    const { text, latex } = writeProof({ statement: { type: ">=", args: [square, term("0")] }, steps: [] });
    assert.match(text, /^Claim: (`\P{C}*`|α_1'|x'')\^2 >= 0\.\n.*$/u, name);
    const html = render(latex);
    assert.deepEqual([html.match(/<mtr>/g).length, /<mo>\+|#cc0000/.test(html)], [2, false], name);
  }
});

test("a written term reads back with the same values, from text and from LaTeX", () => {
  const random = new Random(1);
  let compared = 0;
  for (let round = 0; round < 400; round++) {
    const original = randomTerm(random, 3);
    const same = { type: "=", args: [original, original] };
    const statement = { type: "implies", args: [same, same] };
    const written = writeProof({ statement, steps: [] });
    if (!written) continue;
    render(written.latex);
    const inputs = [/then (.*)\./.exec(written.text)[1], { latex: /then \}(.*)\\text\{\.\}/.exec(written.latex)[1] }];
    for (const input of inputs) {
      const [read] = solver.parse(input).tree.args;
      for (const point of pointsOf(statement).slice(10, 16)) {
        assert.notEqual(compares(evaluate(read, point), "=", evaluate(original, point)), false, JSON.stringify(input));
        compared++;
      }
    }
  }
  assert.ok(compared > 2000, `${compared} values were compared`);
});
