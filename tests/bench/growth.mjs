// How the cost grows with degree and with the number of variables, on families of problems.
import { Random } from "../support/random.mjs";
import { findQepcad } from "./qepcad.mjs";
import { measure } from "./realqe.mjs";

/** @param {number} count @param {(index: number) => string} item */
const series = (count, item) => Array.from({ length: count }, (_, index) => item(index + 1));
/** @param {number} count */
const names = (count) => series(count, (index) => `x${index}`);

/** @type {{ title: string, sizes: number[], input: (n: number) => string }[]} */
const FAMILIES = [
  {
    title: "degree n, two parameters",
    sizes: [4, 8, 16, 32, 64, 128],
    input: (n) => `forall x: x^${n} + a*x^3 + b*x + 1 >= 0`,
  },
  {
    title: "degree n, every coefficient free",
    sizes: [2, 3, 4, 5, 6, 7],
    input: (n) => `forall x: x > 0 -> x^${n} + ${series(n, (index) => `a${index}*x^${n - index}`).join(" + ")} > 0`,
  },
  {
    title: "n bound variables, a plane and a ball",
    sizes: [2, 3, 4, 6, 8, 12],
    input: (n) =>
      `exists ${names(n)}: ${series(n, (index) => `${index}*x${index}^2`).join(" + ")} <= 1 and ${names(n).join(" + ")} = k`,
  },
  {
    title: "n bound variables, the inequality of means",
    sizes: [2, 3, 4, 5, 6, 7],
    input: (n) =>
      `exists ${names(n)}: ${names(n).join(" > 0 and ")} > 0 and ${names(n).join("*")} = 1 and ${names(n).join(" + ")} = k`,
  },
  {
    title: "n planes, from five dimensions to two",
    sizes: [10, 20, 50, 100, 200],
    input: (n) => {
      const random = new Random(1);
      const side = () => [...names(3), "a", "b"].map((name) => `(${random.below(19) - 9})*${name}`).join(" + ");
      return `exists ${names(3)}: ${series(n, () => `${side()} <= ${10 + random.below(21)}`).join(" and ")}`;
    },
  },
];

/** A side that fails at one size is spared the larger ones. @param {import("./main.mjs").Settings} settings */
export async function growth({ seconds, peer }) {
  const qepcad = peer ? findQepcad() : undefined;
  /** @type {Record<string, ((input: string) => Promise<import("./realqe.mjs").Outcome>) | undefined>} */
  const sides = {
    realqe: (input) => measure((solver) => solver.qe(input, { timeoutMs: seconds * 1000 })),
    QEPCAD: qepcad && ((input) => qepcad(input, seconds)),
  };
  /** @param {string} title @param {string[]} cells */
  const row = (title, cells) => title.padEnd(44) + cells.map((cell) => cell.padStart(10)).join("");
  const lines = [];
  for (const { title, sizes, input } of FAMILIES) {
    lines.push(row(title, sizes.map(String)));
    for (const [side, solve] of Object.entries(sides)) {
      if (!solve) continue;
      const cells = [];
      for (const n of sizes) {
        const { error, ms } = await solve(input(n));
        cells.push(error?.split(":")[0] ?? `${ms.toFixed(0)} ms`);
        if (error) break;
      }
      lines.push(row(`  ${side}`, cells));
    }
  }
  return lines;
}
