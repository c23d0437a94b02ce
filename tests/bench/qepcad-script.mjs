// QEPCAD's input: the plain prenex form, with each block in the order of Brown's heuristic and no other help.
import { expand, exponents, write } from "./polynomials.mjs";

/** @typedef {import("realqe").FormulaTree} FormulaTree */

/** Each relation, then its negation. */
const RELATIONS = {
  "=": ["=", "/="],
  "!=": ["/=", "="],
  "<": ["<", ">="],
  "<=": ["<=", ">"],
  ">": [">", "<="],
  ">=": [">=", "<"],
};

/**
 * Variables are renamed to v0, v1, …, the free ones first and in the order of `formula.variables`.
 * @param {import("realqe").Formula} formula
 */
export function qepcadScript(formula) {
  /** Runs of one quantifier, outermost first. @type {{ letter: string, names: string[] }[]} */
  const blocks = [];
  /** @type {Map<string, number>[]} */
  const monomials = [];
  let count = 0;
  /** @param {string[]} names @returns {[string, string][]} */
  const renameApart = (names) => names.map((name) => [name, `v${count++}`]);

  /** @param {FormulaTree} tree @param {boolean} positive @param {Map<string, string>} scope @returns {string} */
  function matrix(tree, positive, scope) {
    /** @param {FormulaTree} a @param {FormulaTree} b @returns {FormulaTree} */
    const implies = (a, b) => ({ type: "or", args: [{ type: "not", args: [a] }, b] });
    switch (tree.type) {
      case "true":
      case "false":
        return (tree.type === "true") === positive ? "[0 = 0]" : "[1 = 0]";
      case "not":
        return matrix(tree.args[0], !positive, scope);
      case "implies":
        return matrix(implies(...tree.args), positive, scope);
      case "iff":
        return matrix(
          { type: "and", args: [implies(...tree.args), implies(tree.args[1], tree.args[0])] },
          positive,
          scope,
        );
      case "and":
      case "or": {
        const connective = (tree.type === "and") === positive ? " /\\ " : " \\/ ";
        return `[${tree.args.map((part) => matrix(part, positive, scope)).join(connective)}]`;
      }
      case "exists":
      case "forall": {
        const letter = (tree.type === "exists") === positive ? "E" : "A";
        const renamed = renameApart(tree.variables);
        if (blocks.at(-1)?.letter !== letter) blocks.push({ letter, names: [] });
        blocks.at(-1)?.names.push(...renamed.map(([, name]) => name));
        return matrix(tree.args[0], positive, new Map([...scope, ...renamed]));
      }
      default: {
        const [left, right] = tree.args;
        const difference = expand(
          { type: "sum", args: [left, { type: "negate", args: [right] }] },
          (name) => scope.get(name) ?? name,
        );
        for (const monomial of difference.terms.keys()) monomials.push(exponents(monomial));
        return `[${write(difference)} ${RELATIONS[tree.type][positive ? 0 : 1]} 0]`;
      }
    }
  }

  const free = new Map(renameApart(formula.variables));
  const body = matrix(formula.tree, true, free);
  const prefix = blocks.flatMap(({ letter, names }) => {
    const used = names.filter((name) => monomials.some((monomial) => monomial.has(name)));
    return brownOrder(used, monomials).map((name) => ({ letter, name }));
  });
  const order = [...brownOrder([...free.values()], monomials), ...prefix.map(({ name }) => name)];
  const quantifiers = prefix.map(({ letter, name }) => `(${letter} ${name})`).join("");
  return `[]\n(${order.join(",")})\n${free.size}\n${quantifiers}${body}.\nfinish\n`;
}

/**
 * The last variable is projected first: the one of least degree, then of least total degree, then in fewest terms.
 * @param {string[]} names
 * @param {Map<string, number>[]} monomials
 */
function brownOrder(names, monomials) {
  const weighed = names.map((name) => {
    const weight = { name, degree: 0, totalDegree: 0, terms: 0 };
    for (const monomial of monomials.filter((candidate) => candidate.has(name))) {
      weight.degree = Math.max(weight.degree, monomial.get(name) ?? 0);
      weight.totalDegree = Math.max(
        weight.totalDegree,
        [...monomial.values()].reduce((a, b) => a + b),
      );
      weight.terms++;
    }
    return weight;
  });
  weighed.sort((a, b) => b.degree - a.degree || b.totalDegree - a.totalDegree || b.terms - a.terms);
  return weighed.map(({ name }) => name);
}
