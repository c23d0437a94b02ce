// What `format` writes, in the hands of the programs that it is written for.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { after, test } from "node:test";
import { ComputeEngine } from "@cortex-js/compute-engine";
import katex from "katex";
import MathJax from "mathjax";
import { convertLatexToMathMl, validateLatex } from "mathlive/ssr";
import { equivalent, format, parse } from "realqe";
import { findProgram } from "../../scripts/shell.mjs";
import { Meanings } from "../support/meanings.mjs";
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

/** Each is a constant, a function or no name at all to some consumer. */
const NAMES = [
  ["a", "b", "x"],
  ["e", "i", "Pi"],
  ["width", "height", "f"],
  ["t_1", "α", "x'"],
  ["E", "and", "unit price"],
];
const SOAK = Number(process.env.REALQE_SOAK ?? 1);

/** Random formulas, each with the names that it may use and a few points. */
function* samples(count, kinds, nameLists = NAMES) {
  for (let seed = 0; seed < count * SOAK; seed++) {
    const names = nameLists[seed % nameLists.length];
    const meanings = new Meanings(seed, names, kinds);
    yield { ...meanings.formula(seed % 3), names, points: [0, 1, 2].map(() => meanings.point()) };
  }
}
const pinned = (names, point) => names.map((name, place) => `\`${name}\` = ${point[place]}`).join(" and ");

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
  assert.deepEqual([-1, 0, 1].map(await compile("1/sign(x) > 0")), [false, false, true]);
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
  for (const [text] of [...TOTAL, ...PARTIAL, ...QUANTIFIED]) {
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
    for (const form of ["raw", "canonical"]) {
      const mathjson = engine.parse(latex, { form }).json;
      await assertEquivalent(await format({ mathjson }, "text"), await format({ latex }, "text"));
    }
  }
});

test("JavaScript evaluates random formulas as they mean", async () => {
  for (const { text, at, names, points } of samples(200)) {
    const [holds, { variables }] = [await compile(text), await parse(text)];
    for (const point of points) {
      assert.equal(holds(...variables.map((name) => point[names.indexOf(name)])), at(point), `${text} at ${point}`);
    }
  }
});

test("z3 decides random formulas as they mean", async () => {
  for (const { text, at, names, points } of samples(60, { hasQuantifiers: true })) {
    const script = await format(`(${text}) and ${pinned(names, points[0])}`, "smtlib");
    const asked = script.replace("(check-sat)", "(check-sat-using (then simplify solve-eqs nlqsat))");
    assert.equal(await z3.ask(asked, 60_000), at(points[0]) ? "sat" : "unsat", `${text} at ${points[0]}`);
  }
});

test("QEPCAD decides random formulas as they mean", { skip: !findProgram("qepcad") }, async () => {
  const linear = { text: "a > 2*b", at: ([a, b]) => a > 2 * b, names: ["a", "b"], points: [[1, 0.25]] };
  let asked = 0;
  for (const { text, at, names, points } of [linear, ...samples(25, { hasQuantifiers: true })]) {
    const closed = `exists ${names.map((name) => `\`${name}\``)}: ${pinned(names, points[0])} and (${text})`;
    const input = await format(closed, "qepcad");
    // Its decomposition is out of reach where roots and cases have brought many variables.
    if (input.split("\n")[1].split(",").length > 5) continue;
    const printed = await succeed(["qepcad", "-noecho", "+N20000000"], { input });
    const [, theirs] = /quantifier-free formula:\s*(TRUE|FALSE)/.exec(printed) ?? assert.fail(printed);
    assert.equal(theirs === "TRUE", at(points[0]), `${text} at ${points[0]}`);
    asked += 1;
  }
  assert.ok(asked > 12 * SOAK, `only ${asked} were asked`);
});

test("realqe reads back what it writes, names included", async () => {
  const wrappers = { latex: (latex) => ({ latex }), mathjson: (mathjson) => ({ mathjson }) };
  for (const { text, at, names, points } of samples(40, { hasQuantifiers: true })) {
    for (const syntax of ["text", "latex", "mathjson", "smtlib", "qepcad", "redlog", "mathematica"]) {
      // Scripts that were stored have always been read with their aliases.
      if (syntax === "smtlib" && names.includes("and")) continue;
      const written = await format(text, syntax);
      const input = wrappers[syntax]?.(written) ?? written;
      const found = await equivalent(input, `${at(points[0])}`, { assume: pinned(names, points[0]), names: "words" });
      assert.ok(found.equivalent, `${text} as ${written} at ${points[0]}`);
    }
  }
});

test("Compute Engine evaluates random MathJSON as it means, and takes each name for a variable", async () => {
  for (const { text, at, names, points } of samples(40, { isTotal: true })) {
    const symbols = new Map();
    const json = JSON.parse(await format(text, "mathjson"), (_, value) => {
      if (value.sym) symbols.set(value.variable ?? value.sym, value.sym);
      return value;
    });
    const values = Object.fromEntries(names.map((name, place) => [symbols.get(name) ?? name, points[0][place]]));
    const truth = new ComputeEngine().box(json).subs(values).evaluate().symbol;
    assert.equal(truth, at(points[0]) ? "True" : "False", `${text} at ${points[0]}`);
  }
  const json = JSON.parse(await format("exists x, y: x < y + e + i + Pi", "mathjson"));
  assert.deepEqual([...new ComputeEngine().box(json).unknowns].sort(), ["v1", "v2", "v3"]);
});

test("Compute Engine parses random LaTeX as it means", async () => {
  const names = [NAMES[0], ["f", "d", "t_1"]];
  for (const { text, at, names: own, points } of samples(40, { isTotal: true, hasQuantifiers: true }, names)) {
    const latex = await format(text, "latex");
    const mathjson = new ComputeEngine().parse(latex).json;
    const found = await equivalent({ mathjson }, `${at(points[0])}`, { assume: pinned(own, points[0]) });
    assert.ok(found.equivalent, `${latex} as ${JSON.stringify(mathjson)} at ${points[0]}`);
  }
});

/** From LaTeX to MathML. Each throws, or marks an error, at what it does not know. */
async function typesetters() {
  const require = createRequire(import.meta.url);
  const old = (path) => require(`mathjax-full/js/${path}.js`);
  old("handlers/html").RegisterHTMLHandler(old("adaptors/liteAdaptor").liteAdaptor());
  old("input/tex/ams/AmsConfiguration");
  const page = old("mathjax").mathjax.document("", {
    InputJax: new (old("input/tex").TeX)({ packages: ["base", "ams"] }),
  });
  const visitor = new (old("core/MmlTree/SerializedMmlVisitor").SerializedMmlVisitor)();
  await MathJax.init({ loader: { load: ["input/tex"] }, tex: { packages: { "[-]": ["noundefined"] } } });
  return {
    KaTeX: (latex) => katex.renderToString(latex, { output: "mathml", strict: true }).replace(/<annotation.*/s, ""),
    "MathJax 3": (latex) => visitor.visitTree(page.convert(latex, { end: old("core/MathItem").STATE.CONVERT })),
    MathJax: (latex) => MathJax.tex2mml(latex),
    MathLive: (latex) => (validateLatex(latex).length > 0 ? "<merror>" : convertLatexToMathMl(latex)),
  };
}

/** The characters that MathML shows, in their plain forms. */
function shown(markup) {
  assert.doesNotMatch(markup, /merror/);
  const entities = { lt: "<", gt: ">", amp: "&", quot: '"', nbsp: " " };
  const character = (_, name) =>
    entities[name] ?? (name[0] === "#" ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : "");
  const text = markup.replace(/<\/?m[^>]*>|<\/?s[^>]*>/g, "").replace(/&(#?\w+);/g, character);
  return text.normalize("NFKC").replace(/[\s\u2061-\u2064]/g, "");
}

test("KaTeX, MathJax and MathLive show the names and numbers of random formulas, and odd names", async () => {
  const letters = (text) => text.replace(/[^\p{L}\d]/gu, "");
  const leaves = ({ type, name, value, exponent, variables = [], args = [] }) => {
    const parts = args.map(leaves);
    if (type === "piecewise") return parts.map((part, place) => (place % 2 ? `if${part}` : part)).join("");
    const before = { max: "max", true: "True" }[type] ?? name ?? value ?? variables.join("");
    return before + parts.join("") + (exponent === "2" ? exponent : "");
  };
  for (const [consumer, typeset] of Object.entries(await typesetters())) {
    for (const { text } of samples(60, { hasQuantifiers: true })) {
      const { latex, tree } = await parse(text);
      assert.equal(letters(shown(typeset(latex))), letters(leaves(tree)), `${consumer}: ${latex}`);
    }
    for (const name of ["__proto__", '<img/src="x">&', "}href{a}{b}$%#"]) {
      const { latex } = await parse(`\`${name}\` = 0`);
      // MathLive's MathML leaves out some characters that its field shows, which the browser test reads back.
      if (consumer === "MathLive") assert.deepEqual(validateLatex(latex), []);
      else assert.equal(shown(typeset(latex)), `${name}=0`, consumer);
    }
    for (const text of ["x < root(t^3 - 2, t, 1) + cbrt(y)", "forall t: sin(t + pi)^2 < `a\\^~`"]) {
      assert.ok(shown(typeset(await format(text, "latex"))), consumer);
    }
  }
});
