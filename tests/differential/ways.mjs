// The ways of putting a problem to realqe, each with what its result must satisfy.
import { SWITCHES } from "../support/cases.mjs";
import {
  and,
  apply,
  freeNames,
  fromNumeral,
  fromTree,
  hasQuantifier,
  not,
  or,
  QUANTIFIERS,
  quantify,
  RELATIONS,
  specialize,
  toText,
} from "./nodes.mjs";
import { optimizing, optimizingOver } from "./optima.mjs";
import { worst } from "./oracle.mjs";
import { solving } from "./solutions.mjs";
import { isAt, isSolution } from "./tools.mjs";

/** @typedef {import("./nodes.mjs").Node} Node */
/** @typedef {import("./oracle.mjs").Verdict} Verdict */
/** @typedef {import("./tools.mjs").Tools} Tools */
/** @typedef {import("./tools.mjs").Way} Way */

const STEPS_CHECKED = 2;
const CELLS_CHECKED = 4;

/** @param {import("realqe").Formula} answer @param {Tools} tools @param {Node} [where] @returns {Promise<Verdict>} */
async function isElimination(answer, { oracle, meaning }, where) {
  const node = fromTree(answer.tree);
  return hasQuantifier(node) ? "wrong" : oracle.same(meaning, node, where);
}

/** @param {import("realqe").QeOptions} options @returns {Way} */
const eliminating =
  (options) =>
  ({ formula }, tools) =>
    isElimination(tools.calls.qe(toText(formula), options), tools);

/** @param {"fast" | "full"} level @returns {Way} */
const simplifying =
  (level) =>
  async ({ formula, assumption }, { calls, oracle, random, meaning }) => {
    const where = random.chance(25) ? assumption : undefined;
    const simpler = calls.simplify(toText(formula), { level, assume: where ? toText(where) : undefined });
    const node = fromTree(simpler.tree);
    return hasQuantifier(node) && !hasQuantifier(formula) ? "wrong" : oracle.same(meaning, node, where);
  };

/** The formula with one relation drawn afresh. @param {Node} node @param {Tools["random"]} random @returns {Node} */
function altered(node, random) {
  if (typeof node !== "object" || node.args.length === 0) return node;
  if (RELATIONS.includes(node.op)) return apply(random.pick(RELATIONS), ...node.args);
  const chosen = QUANTIFIERS.includes(node.op) ? 1 : random.below(node.args.length);
  return apply(node.op, ...node.args.map((arg, index) => (index === chosen ? altered(arg, random) : arg)));
}

/** @type {Record<string, Way>} */
export const WAYS = {
  auto: eliminating({}),
  cad: eliminating({ method: "cad" }),
  vs: eliminating({ method: "vs" }),
  cgs: eliminating({ method: "cgs" }),
  without: (problem, tools) =>
    eliminating({ without: [...SWITCHES, "guesses"].filter(() => tools.random.chance(50)) })(problem, tools),
  assume: ({ formula, assumption }, tools) =>
    isElimination(tools.calls.qe(toText(formula), { assume: toText(assumption) }), tools, assumption),

  async explain({ formula }, tools) {
    const { calls, oracle, random } = tools;
    const method = random.pick(/** @type {const} */ (["auto", "auto", "vs", "cgs"]));
    const { steps, ...answer } = calls.qe(toText(formula), { method, explain: true });
    if (!steps || steps.some(({ before, after }) => before.text === after.text)) return "wrong";
    const verdicts = [await isElimination(answer, tools)];
    for (const { before, after, assuming } of steps.slice(0, STEPS_CHECKED).map(() => random.pick(steps))) {
      verdicts.push(
        await oracle.same(fromTree(before.tree), fromTree(after.tree), assuming && fromTree(assuming.tree)),
      );
    }
    return worst(...verdicts);
  },

  fast: simplifying("fast"),
  full: simplifying("full"),

  async decide({ formula }, tools) {
    const { calls, random, meaning } = tools;
    const quantifier = random.pick(QUANTIFIERS);
    const { truth, witness } = calls.decide(toText(quantify(quantifier, ["idle", ...freeNames(formula)], formula)));
    if ((witness !== undefined) !== (truth === (quantifier === "exists"))) return "wrong";
    // The witness also covers the formula's own leading quantifiers of that kind, which are then checked in the input.
    let body = formula;
    while (typeof body === "object" && body.op === quantifier) body = body.args[1] ?? body;
    const claim = witness && body !== formula ? body : meaning;
    return isSolution(witness, quantifier === "exists" ? claim : not(claim), tools);
  },

  instance({ formula, assumption }, tools) {
    const instance = tools.calls.findInstance(toText(formula), { assume: toText(assumption) });
    return isSolution(instance, and(assumption, tools.meaning), tools);
  },

  async equivalent({ formula }, tools) {
    const other = altered(formula, tools.random);
    const { equivalent, counterexample } = tools.calls.equivalent(toText(formula), toText(other));
    if (equivalent === (counterexample !== undefined)) return "wrong";
    if (equivalent) return tools.oracle.same(other, tools.meaning);
    return isSolution(counterexample, not(apply("<->", tools.meaning, other)), tools);
  },

  minimize: optimizing("minimize"),
  maximize: optimizing("maximize"),
  over: optimizingOver,
  solve: solving,

  async intervals({ formula }, { calls, oracle, random, meaning }) {
    const [name = "a", ...others] = freeNames(formula);
    const values = new Map(others.map((other) => [other, random.below(5) - 2]));
    const pieces = calls.intervals(toText(specialize(formula, values)));
    /** @type {import("realqe").Assignment} */
    const ends = {};
    /** @param {import("realqe").RealNumber | null} end @param {string} relation */
    const against = (end, relation) => {
      if (end === null) return [];
      if (end.interval[0] === end.interval[1]) return [apply(relation, name, fromNumeral(end.interval[0]))];
      const label = `end ${end.polynomial} ${end.interval}`;
      ends[label] = end;
      return [apply(relation, name, label)];
    };
    const within = pieces.map(({ from, to, includesFrom, includesTo }) =>
      and(...against(from, includesFrom ? ">=" : ">"), ...against(to, includesTo ? "<=" : "<")),
    );
    const areApart = pieces.slice(1).every(({ from, includesFrom }, index) => {
      const { to, includesTo } = pieces[index] ?? {};
      return from && to && (to.text === from.text ? !includesTo && !includesFrom : to.value <= from.value);
    });
    return areApart ? oracle.same(specialize(meaning, values), or(...within), isAt(ends)) : "wrong";
  },

  /** Its formula, and a few cells at their samples. */
  async region({ formula }, tools) {
    const { calls, oracle, random } = tools;
    const parameters = freeNames(formula).includes("c") ? { c: random.below(5) - 2 } : {};
    const meaning = specialize(tools.meaning, new Map(Object.entries(parameters)));
    const region = calls.region(toText(formula), { axes: ["a", "b"], parameters, box: [-3, -3, 3, 3], tolerance: 0.1 });
    const verdicts = [await oracle.same(meaning, fromTree(region.formula.tree))];
    for (const { sample, feasible } of Array.from({ length: CELLS_CHECKED }, () => random.pick(region.cells))) {
      verdicts.push(await isSolution({ a: sample[0], b: sample[1] }, feasible ? meaning : not(meaning), tools));
    }
    return worst(...verdicts);
  },

  /** The input is written and read again before it is solved, and so is the answer afterwards. */
  rewritten({ formula }, tools) {
    const { calls, random } = tools;
    /** @type {((input: import("realqe").Input) => import("realqe").Input)[]} */
    const trips = [
      (input) => calls.parse(input).text,
      (input) => ({ latex: calls.parse(input).latex }),
      (input) => JSON.parse(JSON.stringify(calls.parse(input).tree)),
      (input) => ({ mathjson: JSON.parse(calls.format(input, "mathjson")) }),
      (input) => ({ smtlib: calls.format(input, "smtlib") }),
    ];
    const answer = calls.qe(random.pick(trips)(toText(formula)));
    const written = random.pick([answer.text, { latex: answer.latex }]);
    return isElimination(calls.parse(written), tools);
  },
};
