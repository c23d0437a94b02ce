// Makes an `Input` safe to copy as JSON. Its shape and its content are judged in `src/syntax`.
import { QeError } from "./error.js";
import { describe } from "./failures.js";

export interface WireInput {
  /** Names the input in errors. */
  argument: string;
  source: unknown;
}

/** Objects and arrays within one another. A tree spends two on each level of a formula. */
const MAX_DEPTH = 2100;
/** Counted as a tree: an object that occurs twice counts twice. */
const MAX_VALUES = 2_000_000;
/** The readers have their own, exact limit. This one spares a hopeless input the copying. */
const MAX_CHARACTERS = 32 << 20;

export function toWire(input: unknown, argument: string): WireInput {
  if (typeof input !== "string" && (typeof input !== "object" || input === null || Array.isArray(input))) {
    const kinds = "a string, a formula, a formula tree, { latex }, { mathjson } or { smtlib }";
    throw new QeError("syntax", `expected ${kinds}, not ${describe(input)}`, { argument });
  }
  // Of a result's three forms the tree is read, so the rest need not travel.
  const { tree } = input as { tree?: unknown };
  const source = tree ? { tree } : input;
  checkData(source, argument);
  return { argument, source };
}

/** Refuses what JSON would change or could not hold. A cycle shows as endless depth. */
function checkData(root: unknown, argument: string): void {
  const tooLarge = (what: string) => new QeError("limit", `the input ${what}`, { argument });
  const notData = (what: string) =>
    new QeError("syntax", `the input holds ${what}, where only plain JSON data can stand`, { argument });
  const pending: [value: unknown, depth: number][] = [[root, 0]];
  let values = 1;
  let characters = 0;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [value, depth] = next;
    if (typeof value === "string") {
      characters += value.length;
      if (characters > MAX_CHARACTERS) throw tooLarge("is too long");
    } else if (typeof value === "object" && value !== null) {
      if (depth >= MAX_DEPTH) throw tooLarge("is nested too deeply, or contains itself");
      const isPlain = Array.isArray(value) || Object.prototype.toString.call(value) === "[object Object]";
      if (!isPlain || "toJSON" in value) throw notData("an instance of a class");
      const children: unknown[] = Array.isArray(value) ? value : Object.values(value).filter((v) => v !== undefined);
      values += children.length;
      if (values > MAX_VALUES) throw tooLarge(`holds more than ${MAX_VALUES} values, or contains itself`);
      if (!Array.isArray(value)) characters += Object.keys(value).join("").length;
      for (const child of children) pending.push([child, depth + 1]);
    } else if (value !== null && typeof value !== "boolean" && !Number.isFinite(value)) {
      throw notData(describe(value));
    }
  }
}
