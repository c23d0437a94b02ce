// The benchmark measures the product, so it is tested too.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { equivalent, parse } from "realqe";
import { findProgram } from "../../scripts/shell.mjs";
import { summariseProofs } from "../bench/proofs.mjs";
import { findZ3 } from "../bench/provers.mjs";
import { qepcadScript } from "../bench/qepcad-script.mjs";
import { summarise } from "../bench/report.mjs";
import { ENDLESS } from "../support/cases.mjs";
import { scratchFolder, succeed } from "../support/programs.mjs";

test("QEPCAD gets the prenex form in Brown's order", async () => {
  const formula = await parse("not (exists x, y, idle: x/2 + y^3 < 0.25*a) or forall z: z != a");
  const script =
    "[]\n(v0,v2,v1,v4)\n1\n(A v2)(A v1)(A v4)[[2 v1^1 + 4 v2^3 - 1 v0^1 >= 0] \\/ [1 v4^1 - 1 v0^1 /= 0]].\nfinish\n";
  assert.equal(qepcadScript(formula), script);
});

test("the summary counts and averages", () => {
  const solved = (ms, answer = "x > 0") => ({ answer, ms, memoryMb: 10 });
  const timeout = { error: "timeout", ms: 10_000 };
  const rows = [
    { id: "a", ours: solved(10), peer: solved(20, "x > 0 or y != 1") },
    { id: "b", ours: solved(100), peer: solved(3200, "true") },
    { id: "c", ours: solved(2000), peer: timeout },
    { id: "d", ours: solved(5), peer: timeout },
    { id: "e", ours: timeout, peer: solved(7) },
  ];
  const summary = summarise(rows, 10).join("\n");
  const figures = [
    /in 1 s +3 +2\n/,
    /in 10 s +4 +3\n/,
    /alone +2 +1\n/,
    /answer \(2\) +2 +3\n/,
    /\(2\) +8\.00/,
    /more \(1\) +32\.00/,
  ];
  for (const figure of [...figures, /e: timeout \(QEPCAD: 7 ms\)/]) assert.match(summary, figure);
});

test("the benchmark runs both sides", { skip: !findProgram("qepcad") }, async () => {
  const problems = [
    { id: "easy", input: "exists x: a*x^2 + b*x = 1/2" },
    { id: "endless", input: ENDLESS },
  ];
  const folder = scratchFolder({ "problems.jsonl": problems.map((problem) => JSON.stringify(problem)).join("\n") });
  const [input, ours, theirs] = ["problems", "ours", "theirs"].map((name) => join(folder, `${name}.jsonl`));
  const flags = ["--seconds", "3", "--answers", ours, "--peer-answers", theirs];
  assert.match(await succeed([process.execPath, "tests/bench/main.mjs", input, ...flags]), /solved in 3 s +1 +1\n/);
  const [a, b] = [ours, theirs].map((path) => JSON.parse(readFileSync(path, "utf8").split("\n")[0]).answer);
  assert.ok((await equivalent(a, b)).equivalent);
});

test("the summary of proofs counts each prover, and shows where they disagree", () => {
  const said = (answer, ms) => ({ answer, ms });
  const rows = [
    { id: "a", outcomes: { prove: said("proved", 10), z3: said("true", 2000) } },
    { id: "b", outcomes: { prove: said("true", 30), z3: { error: "timeout", ms: 10_000 } }, expected: "false" },
    { id: "c", outcomes: { prove: said("proved", 5000), z3: said("false", 4) } },
  ];
  const summary = summariseProofs(rows, 10).join("\n");
  const figures = [/answered in 1 s +2 +1\n/, /answered in 10 s +3 +2\n/, /proof in 10 s +2 +0\n/];
  for (const figure of [...figures, /DISPUTED: b\nDISPUTED: c\n/, /b: true, without a proof/])
    assert.match(summary, figure);
});

test("z3 is asked about a statement with roots", { skip: !findProgram("z3") }, async () => {
  const answerTo = async (input) => (await findZ3()((await parse(input)).tree, 60)).answer;
  assert.equal(await answerTo("forall x: x > 0 -> 2*sqrt(x) <= x + 1 and x^(-2/3) > 0"), "true");
  assert.equal(await answerTo("forall x: cbrt(x) >= 0"), "false");
});
