// Small changes to a proof that keep its shape, so that only its mathematics can be wrong.
import { parts } from "./judge.mjs";

/** @typedef {import("../support/proofs.mjs").BareProof} BareProof */
/** @typedef {import("../support/random.mjs").Random} Random */

const RELATIONS = ["=", "!=", "<", "<=", ">", ">="];
const TINY = { type: "number", value: "1e-12" };

/** @param {any} value @returns {any[]} */
const objectsIn = (value) =>
  typeof value === "object" && value !== null ? [value, ...Object.values(value).flatMap(objectsIn)] : [];

/** @param {any} node @param {any} other */
function become(node, other) {
  const copy = structuredClone(other);
  for (const key of Object.keys(node)) delete node[key];
  Object.assign(node, copy);
}

const isRelation = (/** @type {any} */ node) => RELATIONS.includes(node.type);
const isTerm = (/** @type {any} */ node) =>
  /^(number|variable|sum|product|divide|power|negate|cyclic)$/.test(node.type);
/** @type {(random: Random, list: any[]) => unknown} */
const dropOne = (random, list) => list.splice(random.below(list.length), 1);
/** @type {(random: Random, value: number) => number} */
const nudged = (random, value) => Math.max(0, value + random.pick([-1, 1, 2]));

/** Where each applies, and what it does. @type {Record<string, [(node: any) => unknown, (node: any, random: Random, names: string[]) => unknown]>} */
const ALTERATIONS = {
  number: [
    (node) => node.type === "number",
    (node, random) => Object.assign(node, { value: random.pick(["0", "1", "2", "-1", "1/2"]) }),
  ],
  tiny: [
    isTerm,
    (node, random) => become(node, { type: "sum", args: [node, { ...TINY, value: random.pick(["1e-12", "-1e-12"]) }] }),
  ],
  sign: [isTerm, (node) => become(node, { type: "negate", args: [node] })],
  name: [(node) => "name" in node, (node, random, names) => Object.assign(node, { name: random.pick(names) })],
  exponent: [
    (node) => node.type === "power",
    (node, random) => Object.assign(node, { exponent: random.pick(["0", "1", "2", "3", "-1", "1/2", "1/3"]) }),
  ],
  relation: [isRelation, (node, random) => Object.assign(node, { type: random.pick(RELATIONS) })],
  sides: [(node) => isRelation(node) || node.type === "divide", (node) => node.args.reverse()],
  operand: [
    (node) => /^(sum|product)$/.test(node.type) && node.args.length > 1,
    (node, random) => dropOne(random, node.args),
  ],
  hypothesis: [(node) => node.type === "and" && node.args.length > 1, (node, random) => dropOne(random, node.args)],
  hypotheses: [(node) => node.type === "implies", (node) => become(node, node.args[1])],
  step: [(node) => node[0]?.kind, (node, random) => dropOne(random, node)],
  sequence: [(node) => node[1]?.kind, (node) => node.reverse()],
  names: [
    (node) => typeof node[1] === "string",
    (node, random) => (random.chance(50) ? node.reverse() : dropOne(random, node)),
  ],
  count: [
    (node) => node.kind === "power" || node.kind === "substitute",
    (node, random) => Object.assign(node, { [node.kind === "power" ? "exponent" : "power"]: 1 + random.below(4) }),
  ],
  entry: [
    (node) => typeof node[0] === "number",
    (node, random) => {
      const at = random.below(node.length);
      node[at] = nudged(random, node[at]);
    },
  ],
  splits: [
    (node) => node.splits,
    (node, random) => (random.chance(50) ? dropOne(random, node.splits) : Object.assign(node, { splits: [null] })),
  ],
  branches: [
    (node) => node.kind === "cases",
    (node) => Object.assign(node, { negative: node.nonNegative, nonNegative: node.negative }),
  ],
  rotation: [(node) => node.cyclic, (node) => delete node.cyclic],
  order: [(node) => node.kind === "order", (node) => Object.assign(node, { by: node.by === "all" ? "least" : "all" })],
};

/** Makes the change wherever the same relation stands, as a forger would. @param {BareProof} proof @param {any} relation @param {() => unknown} change */
function everywhere(proof, relation, change) {
  const spelling = JSON.stringify(relation);
  const twins = objectsIn(proof).filter(
    (node) => node !== relation && isRelation(node) && JSON.stringify(node) === spelling,
  );
  change();
  for (const twin of twins) become(twin, relation);
}

/** @param {BareProof} original @param {Random} random @returns {BareProof} */
export function altered({ statement, steps }, random) {
  const proof = JSON.parse(JSON.stringify({ statement, steps }));
  const all = objectsIn(proof);
  const names = all.flatMap((node) => node.name ?? []);
  const [applies, change] = random.pick(Object.values(ALTERATIONS).filter(([applies]) => all.some(applies)));
  const node = random.pick(all.filter(applies));
  const relation = all.find((other) => isRelation(other) && objectsIn(other).includes(node));
  if (relation && random.chance(50)) everywhere(proof, relation, () => change(node, random, names));
  else change(node, random, names);
  return proof;
}

/** The proof under a statement whose last goal asks for 10^-12 more: with its steps as they are, and with them adapted.
 * @param {BareProof} original @returns {BareProof[]} */
export function movedToTwin({ statement, steps }) {
  const proof = JSON.parse(JSON.stringify({ statement, steps }));
  const goal = parts(proof.statement).goals.at(-1);
  const lesser = goal.args[goal.type.startsWith("<") ? 0 : 1];
  everywhere(proof, goal, () => become(lesser, { type: "sum", args: [lesser, TINY] }));
  return [{ statement: proof.statement, steps }, proof];
}
