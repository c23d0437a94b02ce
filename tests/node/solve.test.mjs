// Solved forms, optima by cases and reasons, as the package returns them.
import assert from "node:assert/strict";
import { test } from "node:test";
import katex from "katex";
import { equivalent, maximize, minimize, parse, qe, simplify, solve } from "realqe";
import { toSVG } from "realqe/plot";
import { failsWith } from "../support/assertions.mjs";

const assertSame = async (a, b) => assert.deepEqual(await equivalent(a, b), { equivalent: true }, JSON.stringify(a));
const assertRenders = (latex) => katex.renderToString(latex, { throwOnError: true, strict: "ignore" });
const texts = (point) => Object.values(point).map(({ text }) => text);

function spelt({ when, bounds }) {
  const relations = bounds.flatMap(({ variable, equals, from, to, includesFrom, includesTo }) => [
    equals && `${variable} = ${equals.text}`,
    from && `${variable} ${includesFrom ? ">=" : ">"} ${from.text}`,
    to && `${variable} ${includesTo ? "<=" : "<"} ${to.text}`,
  ]);
  return [`(${when.text})`, ...relations.filter(Boolean)].join(" and ");
}

test("a solved form reads back as the input, from its text, its LaTeX, its tree and its cases", async () => {
  for (const input of [
    "abs(x - 1) + abs(x - 2) < a",
    "sqrt(x + a) = x",
    "x^3 - 4*x >= a",
    "x^2/4 + y^2 < 1 and y > x",
    "forall t: t^2 + x*t + y > 0",
    "x^2 - sqrt(2)*x < 1",
    "x*y = a and x + y = 1",
  ]) {
    const solution = await solve(input);
    const byCases = solution.cases.map(spelt).join(" or ");
    for (const form of [solution.text, { latex: solution.latex }, solution, byCases]) await assertSame(form, input);
    assertRenders(solution.latex);
    assert.deepEqual(structuredClone(solution), solution);
  }
});

test("one unknown gets interval notation", async () => {
  for (const [input, text] of [
    ["x^2*(x + 1)*(2*x - 1) >= 0 and x != 1/2", "(-oo, -1] U {0} U (1/2, oo)"],
    ["x^3 = 2*x or x > 5", "{-sqrt(2), 0, sqrt(2)} U (5, oo)"],
    ["x^2 < 0", "{}"],
    ["x^2 >= 0", "(-oo, oo)"],
    ["2*m^3 = 5", "{cbrt(5/2)}"],
  ]) {
    const { set } = await solve(input);
    assert.equal(set.text, text);
    assertRenders(set.latex);
  }
  assert.equal((await solve("x > a")).set, undefined);
});

test("points are listed exactly if they are finitely many", async () => {
  const { points } = await solve("x^2 + y^2 = 3 and x*y = 1 and x > y");
  assert.deepEqual(points.map(texts), [
    ["(1 - sqrt(5))/2", "(-1 - sqrt(5))/2"],
    ["(1 + sqrt(5))/2", "(-1 + sqrt(5))/2"],
  ]);
  assert.deepEqual((await solve("(x^2 - 1)^2 + y^2 <= 0")).points.map(texts), [
    ["-1", "0"],
    ["1", "0"],
  ]);
  assert.deepEqual((await solve("x^2 + y^2 = 1 and x + y = 2")).points, []);
  for (const input of ["x^2 + y^2 = 1", "x = a", "x = 1 and a > 0"])
    assert.equal((await solve(input)).points, undefined);
  assert.deepEqual(Object.keys((await solve("`__proto__` = 1")).points[0]), ["__proto__"]);
});

test("the unknowns are x, y and z, or else all, or else those that are named", async () => {
  assert.deepEqual((await solve("a*z + x > w")).unknowns, ["x", "z"]);
  assert.deepEqual((await solve("exists x: b*x > a")).unknowns, ["a", "b"]);
  assert.deepEqual((await solve("a > 1", { assume: "x > 0" })).unknowns, ["a"]);
  assert.equal((await solve("x + 2*y = 1", { for: ["y", "x"] })).text, "x = 1 - 2*y");
  assert.deepEqual((await solve("1 > 0")).cases.map(spelt), ["(true)"]);
  await failsWith(solve("x > a", { for: ["b"] }), "invalid-option", /"b".*free variables: a, x/);
  await failsWith(solve("x > a", { for: ["x", "x"] }), "invalid-option", /twice/);
  await failsWith(solve("x > a", { for: "x" }), "invalid-option", /array of strings/);
  await failsWith(minimize("x^2", { over: ["value"] }), "invalid-option", /over names "value"/);
});

test("an assumption on a parameter goes without saying, and one on an unknown restricts it", async () => {
  assert.equal((await solve("a*x > 1", { assume: "a > 0" })).text, "x > 1/a");
  assert.equal((await solve("x^2 = a", { assume: "a > 0 and x > 0" })).text, "x = sqrt(a)");
  assert.equal((await solve("x > a", { assume: "a^2 < 0" })).text, "false");
  assert.equal(
    (await minimize("a*x^2 + x", { over: ["x"], assume: "a > 0" })).text,
    "minimum -1/(4*a) at x = -1/(2*a)",
  );
});

test("a constant term has its value", async () => {
  const [{ from, to }] = (await solve("x^2 < 2 and x > a", { assume: "0 < a < 1" })).cases[0].bounds;
  assert.deepEqual([from.value, to.value], [undefined, Math.SQRT2]);
});

test("optima by cases cover every value of the parameters", async () => {
  const { status, cases, latex } = await minimize("x + a/x", "x > 0", { over: ["x"] });
  const rows = cases.map(({ when, status, value, at }) => [when.text, status, value?.text, at?.x.text]);
  assert.equal(status, "cases");
  assert.deepEqual(rows, [
    ["a < 0", "unbounded", undefined, undefined],
    ["a = 0", "approached", "0", undefined],
    ["a > 0", "attained", "2*sqrt(a)", "sqrt(a)"],
  ]);
  assertRenders(latex);
  const { text } = await maximize("sqrt(2)*x", "x^2 <= r", { over: ["x"] });
  assert.equal(text, "if r < 0: infeasible\nif r >= 0: maximum sqrt(2*r) at x = sqrt(r)");
});

test("constraints may be left out, and all gives every optimal point", async () => {
  for (const args of [[{ all: true }], [undefined, { all: true }], ["true", { all: true }]]) {
    assert.equal((await minimize("x^4 - 4*x^2", ...args)).optimal.set.text, "{-sqrt(2), sqrt(2)}");
  }
  assert.equal((await minimize("x^2 + 1")).value.text, "1");
  assert.equal((await minimize("x", { latex: "x \\ge 2" })).value.text, "2");
  await assertSame((await maximize("x + y", "abs(x) + abs(y) <= 1", { all: true })).optimal, "x + y = 1 and x*y >= 0");
  await assertSame((await minimize("(x^2 - a)^2", { over: ["x"], all: true })).optimal, "x^2 = max(a, 0)");
  assert.deepEqual(await minimize("x", { all: true }), { status: "unbounded" });
  await failsWith(minimize("x", { ovre: ["x"] }), "syntax");
});

test("a sign chart has each factor, with its multiplicity", async () => {
  const { chart } = await solve("(x - 1)^2/(x^2 - 2) <= 0", { explain: true });
  assert.deepEqual(texts(chart.points), ["-sqrt(2)", "1", "sqrt(2)"]);
  const signs = Object.fromEntries(chart.rows.map(({ factor, signs }) => [factor.text, signs]));
  assert.deepEqual(signs["x^2 - 2"], [1, 0, -1, -1, -1, 0, 1]);
  assert.deepEqual(signs["(x - 1)^2"], [1, 1, 1, 0, 1, 1, 1]);
  assert.deepEqual(chart.holds, [false, false, true, true, true, false, false]);
  assert.equal((await solve("x^2 < a", { explain: true })).chart, undefined);
  assert.equal((await solve("x^2 < 1")).chart, undefined);
});

test("a sign chart is drawn with each sign in its column, and with names as text", async () => {
  const svg = toSVG((await solve("(`<b>` - 1)^2*(`<b>` + 2) <= 0", { explain: true })).chart);
  const cells = [...svg.matchAll(/<text class="coordinates"[^>]* x="([\d.]+)" y="([\d.]+)"[^>]*><tspan>([+−0])</g)];
  const rows = [...new Set(cells.map((cell) => cell[2]))].map((y) => cells.filter((cell) => cell[2] === y));
  assert.deepEqual(
    rows.map((row) => row.map((cell) => cell[3]).join("")),
    ["−0+++", "+++0+", "−0+0+"],
  );
  for (const row of rows) assert.ok(row.every((cell, place) => cell[1] === rows[0][place][1]));
  assert.equal(svg.match(/class="filled"/g).length, 2);
  assert.ok(!svg.includes("<b>"));
  assert.match(svg, /<title>A sign chart .* holds where .* ≤ −2, or .* = 1\.<\/title>/);
  assert.throws(() => toSVG({ variable: "x", points: [], rows: [], holds: [] }), { code: "invalid-option" });
});

test("every step changes the text, keeps the meaning, and gives a reason with its particulars", async () => {
  for (const [call, input, particular] of [
    [qe, "exists x: x^2 + b*x + c = 0", "discriminant b^2 - 4*c"],
    [qe, "forall x: x^2 - x + 1 > 0", "discriminant in x is -3"],
    [qe, "exists x, y: x + 2*y = a and x*y > 1 and x > 0 and x > -1", "x > -1 follows from x > 0"],
    [qe, "exists x: 3*x = a and x^2 < 1", "for x, and substitute a/3"],
    [qe, "exists x: x > a and x < 1", "test points -oo and just above a"],
    [qe, "exists x, y: x^2 + y^2 < 1 and (x^2 + y^2)^3 > a + x^2 + y^2", "Turning (x, y) about the origin"],
    [qe, "exists x: x^5 - x > 3 and x^3 + x < 1", "x^5 - x - 3"],
    [qe, "exists `<b>{`: `<b>{`^2 < a and `<b>{` > 1", "`<b>{`"],
    [solve, "exists x: x^2 + a*x + 1 = 0", "a^2 - 4"],
    [solve, "x*y = sqrt(2) and x = 2*y", "each of x and y"],
    [solve, "forall t: t^2 + x*t + sqrt(2) > 0", "x^2 - 4*sqrt(2)"],
  ]) {
    const { steps } = await call(input, { explain: true });
    const reasons = steps.map(({ reason }) => reason.text).join("\n");
    assert.ok(reasons.includes(particular), reasons);
    for (const { reason, before, after, assuming } of steps) {
      assert.notEqual(before.text, after.text);
      assert.ok((await equivalent(before, after, { assume: assuming })).equivalent, reason.text);
      assertRenders(reason.latex);
    }
  }
});

test("simplify adds no quantifier", async () => {
  for (const [input, expected] of [
    ["sqrt(x) < 2", "x >= 0 and x < 4"],
    ["not sqrt(x) < 2", "x < 0 or x >= 4"],
    ["y < sqrt(2)*x^2 + sqrt(3)*x + sqrt(5)"],
    ["x > sqrt(2) and x > 1", "x > sqrt(2)"],
    ["sqrt(x) + sqrt(y) < 1 and z > 2 and z > 1", "z > 2 and sqrt(x) + sqrt(y) < 1"],
    ["sqrt(x) + sqrt(y) < 1 and x > 2", "false"],
    ["exists y: sqrt(x) + sqrt(y) < 1"],
    ["exists t: 0 < t and t < pi and x = sin(t)", "exists t: t > 0 and t < π and x = sin(t)"],
    ["exists t: x > 1 and x > 2 and x = tan(t)", "exists t: x > 2 and x = tan(t)"],
    ["exists t: (sin(t) > x and x > x) or t < pi"],
    ["x > sin(pi/6) and x > 0", "x > 1/2"],
  ]) {
    const { text } = await simplify(input);
    assert.equal(text, expected ?? (await parse(input)).text);
    await assertSame(text, input);
    const fast = await simplify(input, { level: "fast" });
    assert.equal(fast.text.split(/exists|forall/).length, input.split("exists").length);
    await assertSame(fast, input);
  }
  assert.equal((await simplify("sqrt(x) < 2", { assume: "x > 0" })).text, "x < 4");
});
