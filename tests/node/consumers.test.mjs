// What `format` writes, in the hands of the programs that it is written for.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { ComputeEngine } from "@cortex-js/compute-engine";
import katex from "katex";
import { format, parse } from "realqe";
import { findProgram } from "../../scripts/shell.mjs";
import { succeed } from "../support/programs.mjs";
import { Z3 } from "../support/z3.mjs";

const z3 = new Z3();
after(() => z3.close());

/** Floats are exact on these, square roots included. */
const VALUES = [-1, 0, 0.25, 1, 4];
const POINTS = VALUES.flatMap((x) => VALUES.map((y) => [x, y]));

/** Formulas in x and y, each with its meaning. These are defined everywhere. */
const TOTAL = [
  ["-x^2 + 2*(y - 1)^3 <= -(x - y)", (x, y) => -(x * x) + 2 * (y - 1) ** 3 <= y - x],
  ["x/4 != 0.25*y or not (0 < x <= y)", (x, y) => x !== y || !(x > 0)],
  ["(x > 0 -> y > 0) <-> x*y = 1", (x, y) => (x <= 0 || y > 0) === (x * y === 1)],
  ["abs(x - y) >= max(x, 1, y) or min(y, 2) > x", (x, y) => Math.abs(x - y) >= Math.max(x, 1, y) || Math.min(y, 2) > x],
  ["x^11 > 100000000000000000000*y", (x, y) => x ** 11 > 1e20 * y],
];
const PARTIAL = [
  ["x/y != 1", (x, y) => y !== 0 && x !== y],
  ["not (x^-1 > y)", (x, y) => x === 0 || 1 / x <= y],
  ["sqrt(x) != y", (x, y) => x >= 0 && Math.sqrt(x) !== y],
  ["not (x^(3/2) > y^(-1/2))", (x, y) => !(x >= 0 && y > 0 && Math.sqrt(x) ** 3 > 1 / Math.sqrt(y))],
  ["(1/x)^0 > y^(1/5)", (x, y) => x !== 0 && y < 1],
];
/** Each with an equivalent that has no quantifier. */
const QUANTIFIED = [
  ["exists t: t^2 + x*t + y = 0", "x^2 >= 4*y"],
  ["forall t: t > 1/2 -> t*x > y", "x >= 0 and (x > 2*y or x = 2*y and x > 0)"],
  ["(exists x: x^2 = y) and not exists y: 1/y = x", "y >= 0 and x = 0"],
  ["exists t_0: y = sqrt(9 - t_0^2) + x", "0 <= y - x <= 3"],
  ["exists t: 2 < 1 and x < y", "x < y and y < x"],
];

const compile = async (input) => new Function(`return ${await format(input, "javascript")}`)();
const literal = (value) => (value < 0 ? `(- ${-value})` : `${value}`);

async function assertEquivalent(a, b) {
  const script = await format(`not ((${a}) <-> (${b}))`, "smtlib");
  assert.equal(await z3.ask(script, 60_000), "unsat", `${a} against ${b}`);
}

test("JavaScript evaluates its functions as the formulas mean", async () => {
  for (const [text, meaning] of [...TOTAL, ...PARTIAL]) {
    const holds = await compile(text);
    for (const [x, y] of POINTS) assert.equal(holds(x, y), meaning(x, y), `${text} at ${x}, ${y}`);
  }
  assert.equal((await compile("__proto__ < constructor and `new` = `*/ throw 1`"))(7, 1, 2, 7), true);
});

test("z3 gives its scripts the same meaning", async () => {
  for (const [text, meaning] of [...TOTAL, ...PARTIAL]) {
    const script = await format(text, "smtlib");
    for (const [x, y] of POINTS) {
      const atPoint = script.replace("(check-sat)", `(assert (and (= x ${literal(x)}) (= y ${literal(y)}))) $&`);
      assert.equal(await z3.ask(atPoint, 60_000), meaning(x, y) ? "sat" : "unsat", `${text} at ${x}, ${y}`);
    }
  }
  for (const [text, answer] of QUANTIFIED) await assertEquivalent(text, answer);
  assert.equal(await z3.ask(await format("`a b` > `|` and `and` < α' and `assert` = 1", "smtlib"), 60_000), "sat");
});

test("QEPCAD solves its scripts", { skip: !findProgram("qepcad") }, async () => {
  for (const [text, answer] of [...QUANTIFIED, ["x/y != 1 and x >= -1/4", "y != 0 and x != y and 4*x >= -1"]]) {
    const printed = await succeed(["qepcad", "-noecho"], { input: await format(text, "qepcad") });
    const [, theirs] = /quantifier-free formula:(.*?)=====/s.exec(printed) ?? assert.fail(printed);
    await assertEquivalent(theirs.replace(/\s+/g, " "), answer);
  }
});

test("Compute Engine evaluates its MathJSON as the formulas mean", async () => {
  const engine = new ComputeEngine();
  // Version 0.27, which runs on Node 20, gives quantifiers no type, and so takes none under a connective.
  const outermost = QUANTIFIED.filter(([text]) => !text.startsWith("("));
  for (const [text] of [...TOTAL, ...PARTIAL, ...outermost]) {
    assert.ok(engine.box(JSON.parse(await format(text, "mathjson"))).isValid, text);
  }
  for (const [text, meaning] of TOTAL) {
    const json = await format(text, "mathjson");
    for (const [x, y] of POINTS) {
      const atPoint = JSON.parse(json.replaceAll('"x"', `${x}`).replaceAll('"y"', `${y}`));
      assert.equal(engine.box(atPoint).N().symbol, meaning(x, y) ? "True" : "False", `${text} at ${x}, ${y}`);
    }
  }
});

test("Compute Engine's MathJSON, raw and canonical, means what its LaTeX does", async () => {
  const engine = new ComputeEngine();
  const sources = [
    "0\\le x<1",
    "1>x\\ge y",
    "2(x+1)(x-y)>\\frac{x}{3}-0.1",
    "\\sqrt{x}\\ne\\max(|y|,1)",
    "\\exists x: x^2+bx+c=0",
  ];
  for (const latex of sources) {
    for (const canonical of [false, true]) {
      const mathjson = engine.parse(latex, { canonical }).json;
      await assertEquivalent(await format({ mathjson }, "text"), await format({ latex }, "text"));
    }
  }
});

test("KaTeX renders its LaTeX, and odd names as their own characters", async () => {
  const render = async (input) => katex.renderToString((await parse(input)).latex, { output: "mathml", strict: true });
  const names = "α_1' + width^2 + x_max + Ω > `and` or true";
  for (const [text] of [...TOTAL, ...PARTIAL, ...QUANTIFIED, [names]]) assert.match(await render(text), /<math/);
  const entities = { lt: "<", gt: ">", amp: "&", quot: '"', "#x27": "'" };
  for (const name of ["__proto__", '<img/src="x">&', "}\\href{a}{b}$%#^~"]) {
    const markup = (await render(`\`${name}\` = 0`)).replace(/<annotation.*/s, "");
    const shown = markup.replace(/<[^>]*>/g, "").replace(/&(.*?);/g, (_, entity) => entities[entity]);
    assert.equal(shown, `${name}=0`);
  }
});
