import assert from "node:assert/strict";
import { afterEach, test } from "node:test";
import { createSolver, equivalent, findInstance, format, parse, qe, simplify } from "realqe";
import { failsWith } from "../support/assertions.mjs";
import { DISCRIMINANT, nested, QUADRATIC } from "../support/cases.mjs";

afterEach(async () => assert.equal((await qe(QUADRATIC)).text, DISCRIMINANT));

test("a wrong option is refused by name", async () => {
  const rows = [
    [{ timeout: 5 }, /no option "timeout".*timeoutMs/],
    [{ level: "fast" }, /no option "level"/],
    [{ method: "CAD" }, /method must be one of .*"cad".*not "CAD"/],
    [{ names: "single" }, /names must be/],
    [{ explain: "yes" }, /explain must be true or false/],
    ...[0, -1, Number.NaN, "10", null].map((timeoutMs) => [{ timeoutMs }, /timeoutMs must be a number above 0/]),
    [{ signal: new AbortController() }, /controller\.signal/],
    [{ onProgress: true }, /onProgress must be a function/],
    [{ without: "symmetry" }, /array of strings/],
    [{ without: ["luck"] }, /"luck"/],
    [JSON.parse('{ "__proto__": 1 }'), /no option "__proto__"/],
    ...["cad", null, [], new Map(), AbortSignal.abort()].map((options) => [options, /plain object/]),
  ];
  for (const [options, message] of rows) await failsWith(qe("x > 0", options), "invalid-option", message);
  await failsWith(simplify("x > 0", { level: "best" }), "invalid-option", /level/);
  await failsWith(format("x > 0"), "invalid-option", /syntax must be one of/);
  assert.equal((await qe("x > 0", { method: undefined, timeoutMs: 1e12 })).text, "x > 0");
});

test("a wrong set-up is refused at once", () => {
  const setups = [
    { workers: 0 },
    { workers: 1.5 },
    { memoryLimitMb: 1 },
    { wasm: 3 },
    { worker: "w.js" },
    { threads: 2 },
  ];
  for (const setup of setups) assert.throws(() => createSolver(setup), { code: "invalid-option" });
});

test("a value that is no input is refused", async () => {
  const inputs = [
    ...[undefined, null, 3, true, 1n, Symbol("x"), () => {}, ["Less", "x", 0], {}, new Date(), new Map()],
    { latex: 3 },
    { latex: "x > 0", smtlib: "(assert true)" },
    { type: "<", args: [] },
    { type: "maybe" },
    { mathjson: ["Less", "x", Number.NaN] },
    { mathjson: ["Less", "x", undefined] },
    { mathjson: ["Less", "x", 1n] },
  ];
  for (const input of inputs) assert.equal((await failsWith(qe(input), "syntax")).argument, "input");
  const trap = Object.defineProperty({}, "latex", { enumerable: true, get: () => assert.fail("no reading") });
  await failsWith(qe(trap), "invalid-option", /no reading/);
});

test("an error says which argument is at fault, and where, in string indices", async () => {
  const text = "`😀` > 0 and\n  y > > 1";
  const error = await failsWith(equivalent("x > 0", text), "syntax", /expected.*line 2, column 7/);
  assert.deepEqual([error.argument, error.span], ["b", [text.length - 3, text.length - 2]]);
  assert.equal((await failsWith(qe("x > 0", { assume: "x >" }), "syntax")).argument, "assume");
});

test("an input is copied when the call is made", async () => {
  const { tree } = await parse("x < 1");
  const call = qe(tree);
  tree.type = ">";
  assert.equal((await call).text, "x < 1");
});

test("cyclic, endlessly deep and exponentially shared objects are limits", async () => {
  const cyclic = { type: "not" };
  cyclic.args = [cyclic];
  const list = ["And"];
  list.push(list, list);
  let [deep, shared] = [{ type: "true" }, { type: "true" }];
  for (let level = 0; level < 100_000; level++) deep = { type: "not", args: [deep] };
  for (let level = 0; level < 60; level++) shared = { type: "and", args: [shared, shared] };
  const longNames = { mathjson: ["Add", ...Array(1000).fill("x".repeat(1 << 20))] };
  for (const input of [
    cyclic,
    { tree: cyclic },
    { mathjson: list },
    deep,
    shared,
    longNames,
    { mathjson: Array(1e9) },
  ]) {
    await failsWith(qe(input), "limit");
  }
});

test("texts past the limits are refused in every reader", async () => {
  const brackets = (open, middle, close) => open.repeat(100_000) + middle + close.repeat(100_000);
  const inputs = [
    " ".repeat(9 << 20),
    " ".repeat(40 << 20),
    brackets("(", "x > 0", ")"),
    { latex: `${brackets("{", "x", "}")} > 0` },
    { smtlib: `(assert ${brackets("(not ", "true", ")")})` },
    "x^10001 > 0",
    "((x^10000)^10000)^10000 > 0",
    `${Array.from({ length: 5000 }, (_, n) => `x${n}`).join(" + ")} > 0`,
  ];
  for (const input of inputs) await failsWith(qe(input), "limit");
});

test("nesting just below the limit passes through every layer", async () => {
  const formula = await parse(nested(990));
  assert.equal(formula.atoms, 991);
  const forms = [
    formula.tree,
    { latex: formula.latex },
    { smtlib: await format(formula, "smtlib") },
    { mathjson: JSON.parse(await format(formula, "mathjson")) },
  ];
  for (const input of forms) assert.equal((await parse(input)).atoms, 991);
  assert.equal((await simplify(formula, { level: "fast" })).atoms, 991);
  assert.equal((await qe(`exists y: y = 1 and (${nested(990)})`)).atoms, 990);
});

test("names that mean something to JavaScript or HTML stay names", async () => {
  const names = ["__proto__", "constructor", "toString", "<img src=x onerror=alert(1)>"];
  const input = names.map((name, value) => `\`${name}\` = ${value}`).join(" and ");
  assert.deepEqual((await qe(input)).variables.toSorted(), names.toSorted());
  const instance = await findInstance(input);
  assert.equal(Object.getPrototypeOf(instance), Object.prototype);
  for (const copy of [instance, structuredClone(instance), JSON.parse(JSON.stringify(instance))]) {
    assert.deepEqual(
      names.map((name) => Object.getOwnPropertyDescriptor(copy, name).value.value),
      [0, 1, 2, 3],
    );
  }
});
