// realqe's answers as SMT-LIB. They hold only polynomials, with division by numbers at most.

/** @typedef {import("realqe").FormulaTree | import("realqe").TermTree} Tree */

/** @type {Record<string, string>} */
const OPERATORS = { sum: "+", product: "*", negate: "-", divide: "/", "!=": "distinct", implies: "=>", iff: "=" };

/** @param {Tree} tree @returns {string} */
export function treeToSmt(tree) {
  if (tree.type === "number") return tree.value.includes(".") ? tree.value : `${tree.value}.0`;
  if (tree.type === "variable") return symbol(tree.name);
  if (!("args" in tree)) return tree.type;
  const args = tree.args.map(treeToSmt).join(" ");
  if (tree.type === "power") return `(* 1.0${` ${args}`.repeat(Number(tree.exponent))})`;
  if ("variables" in tree) {
    return `(${tree.type} (${tree.variables.map((name) => `(${symbol(name)} Real)`).join("")}) ${args})`;
  }
  return `(${OPERATORS[tree.type] ?? tree.type} ${args})`;
}

/** @param {string} name */
const symbol = (name) => `|${name}|`;

/** For each atom outside all quantifiers, the equation of its boundary. @param {Tree} tree @returns {string[]} */
export function boundariesOf(tree) {
  if (!("args" in tree) || "variables" in tree) return [];
  return /[=<>]/.test(tree.type) ? [`(= ${tree.args.map(treeToSmt).join(" ")})`] : tree.args.flatMap(boundariesOf);
}
