// What each call promises, through the wasm. The mathematics has its own tests in Rust.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as realqe from "realqe";
import { load } from "realqe/sync";
import { failsWith } from "../support/assertions.mjs";
import { QUADRATIC } from "../support/cases.mjs";
import { Random } from "../support/random.mjs";

const { decide, equivalent, findInstance, intervals, maximize, minimize, qe, simplify } = realqe;
const texts = (assignment) => Object.fromEntries(Object.entries(assignment).map(([name, { text }]) => [name, text]));

test("results are plain data, and the same with and without a worker", async () => {
  const sync = await load();
  const calls = {
    qe: [QUADRATIC, { explain: true }],
    simplify: ["exists y: x > 0 and x > 1 and y > x"],
    decide: ["exists x: x^2 = 2"],
    findInstance: ["x = 10^400 and y = -1/10^400 and z = 0"],
    equivalent: ["x > 0", "x >= 0"],
    minimize: ["x^2 - x", "true"],
    maximize: ["x", "x < 1"],
    intervals: ["x^5 - x > 1"],
    parse: [QUADRATIC],
    format: [QUADRATIC, "smtlib"],
  };
  for (const [name, args] of Object.entries(calls)) {
    const result = await { ...realqe }[name](...args);
    const blocking = sync[name](...args);
    for (const copy of [blocking, structuredClone(blocking), JSON.parse(JSON.stringify(blocking))]) {
      assert.deepEqual(copy, result, name);
    }
  }
});

test("a result is an input, whatever its names", async () => {
  const result = await qe("exists t: t = xy and t > x*y", { names: "words" });
  assert.deepEqual(result.variables, ["x", "xy", "y"]);
  for (const input of [result, result.tree, result.text, { latex: result.latex }]) {
    assert.equal((await qe(input)).text, result.text);
  }
  await failsWith(qe("x^2 + xy + y^2 > 0"), "ambiguous");
  await failsWith(qe("sin(x) > 0"), "unsupported");
});

test("every method, and every feature switched off, gives an equivalent answer", async () => {
  const input = "exists x, y: x^2 + y^2 = a and x + y = b and x > 0";
  const expected = await qe(input);
  const { message } = await failsWith(qe(input, { without: ["?"] }), "invalid-option");
  const features = message.match(/"[\w-]+"/g).map((name) => JSON.parse(name));
  const choices = [...["cad", "vs", "cgs"].map((method) => ({ method })), { without: features }];
  for (const options of choices) assert.ok((await equivalent(await qe(input, options), expected)).equivalent);
});

test("steps come only when asked for", async () => {
  assert.equal("steps" in (await qe(QUADRATIC)), false);
  const { steps } = await qe(QUADRATIC, { explain: true });
  assert.ok(steps.length > 0);
  for (const { method, before, after, assuming } of steps) {
    assert.match(method, /\w/);
    assert.ok((await equivalent(before, after, { assume: assuming })).equivalent);
  }
});

test("assume narrows every question", async () => {
  const options = { assume: "x > 2" };
  assert.equal((await qe("x^2 > 1 and y > 0", options)).text, "y > 0");
  assert.equal((await simplify("x > 1 and y > 0", options)).text, "y > 0");
  assert.deepEqual(texts(await findInstance("x^2 = 9", options)), { x: "3" });
  assert.equal(await findInstance("x < 0", options), null);
  assert.deepEqual(await equivalent("abs(x) > y", "x > y", options), { equivalent: true });
  assert.equal((await minimize("x^2", "true", options)).value.text, "4");
  const [piece, ...others] = await intervals("x^2 <= 16", options);
  assert.deepEqual([piece.from.text, piece.includesFrom, piece.to.text, others], ["2", false, "4", []]);
});

test("an assignment names every free variable, and nothing else", async () => {
  assert.deepEqual(Object.keys(await findInstance("y - y + abs(x) = sqrt(2) and exists z: z > x")), ["x", "y"]);
  assert.deepEqual(await findInstance("true"), {});
  assert.deepEqual(texts((await maximize("-abs(x - 1)", "y = 2")).at), { x: "1", y: "2" });
  assert.deepEqual(texts((await decide("exists x: sqrt(x) = 3")).witness), { x: "9" });
  assert.deepEqual(texts((await decide("forall x: exists y: x*y = 1")).witness), { x: "0" });
  assert.deepEqual(texts((await decide("not forall y, x: not exists z: x = 1 and y = 2 and z = 3")).witness), {
    x: "1",
    y: "2",
    z: "3",
  });
  assert.deepEqual(texts((await decide("exists x: exists x: x = 5")).witness), { x: "5" });
  assert.deepEqual(texts((await decide("exists x: 1 > 0")).witness), { x: "0" });
  assert.deepEqual(await decide("sqrt(2) > 1"), { truth: true });
});

test("a question that does not fit the formula names the variables", async () => {
  await failsWith(decide("exists x: x > a + b"), "unsupported", /a, b/);
  await failsWith(intervals("x < y"), "unsupported", /x, y/);
  assert.equal((await failsWith(minimize("x > 0", "true"), "syntax")).argument, "objective");
  assert.equal((await failsWith(minimize("x", "x"), "syntax")).argument, "constraints");
});

test("the ends of the line, single points and optima", async () => {
  assert.deepEqual(await intervals("false"), []);
  assert.deepEqual(await intervals("x = x", { assume: "x > 0" }), await intervals("x > 0"));
  assert.deepEqual(await intervals("x^2 >= 0"), [{ from: null, to: null, includesFrom: false, includesTo: false }]);
  const [point] = await intervals("x^2 <= 0");
  assert.deepEqual([point.from.value, point.to.value, point.includesFrom, point.includesTo], [0, 0, true, true]);
  assert.deepEqual(await minimize("x", "x^2 < 0"), { status: "infeasible" });
  assert.deepEqual(await minimize("x", "x < 0"), { status: "unbounded" });
  assert.deepEqual(Object.keys(await maximize("x", "x^2 < 2")), ["status", "value"]);
});

test("a number's fields all describe the same number", async () => {
  const random = new Random(1);
  for (let run = 0; run < 40; run++) {
    const [a, b, c] = [1 + random.below(12), random.below(13) - 6, random.below(60) - 10];
    const equation = `(${a}*x + ${b})^${2 + random.below(3)} = ${c}/${1 + random.below(4)} + ${random.pick(["0", "0", "x"])}`;
    for (const { from } of await intervals(equation)) {
      const { value, text, latex, polynomial, interval } = from;
      const sum = polynomial.map((coefficient, power) => `(${coefficient})*x^${power}`).join(" + ");
      const root = `${sum} = 0 and ${interval[0]} <= x <= ${interval[1]}`;
      assert.ok((await decide(`exists x: ${root} and ${equation} and abs(x - (${value})) < 1/10^13`)).truth, equation);
      for (const written of [`x = ${text}`, { latex: `x = ${latex}` }]) {
        assert.ok((await equivalent(written, root)).equivalent, text);
      }
    }
  }
});
