// Checks on options and set-up. A misspelt or mistyped option is refused, never ignored.
import { QeError } from "./error.js";
import { describe } from "./failures.js";

export interface Rule {
  /** Completes "… must be". */
  expected: string;
  accepts(value: unknown): boolean;
}

export type Rules = Readonly<Record<string, Rule>>;

export function isPlainObject(value: unknown): boolean {
  return Object.prototype.toString.call(value) === "[object Object]";
}

export function oneOf(choices: string[]): Rule {
  return {
    expected: `one of ${choices.map((choice) => `"${choice}"`).join(", ")}`,
    accepts: (value) => choices.includes(value as string),
  };
}

export function wholeNumber(least: number, most: number): Rule {
  return {
    expected: `a whole number from ${least} to ${most}`,
    accepts: (value) => typeof value === "number" && Number.isInteger(value) && least <= value && value <= most,
  };
}

export const BOOLEAN: Rule = { expected: "true or false", accepts: (value) => typeof value === "boolean" };
export const FUNCTION: Rule = { expected: "a function", accepts: (value) => typeof value === "function" };
export const POSITIVE: Rule = {
  expected: "a number above 0",
  accepts: (value) => typeof value === "number" && value > 0,
};
export const STRINGS: Rule = {
  expected: "an array of strings",
  accepts: (value) => Array.isArray(value) && Array.from(value).every((item) => typeof item === "string"),
};
// By shape, since a signal may come from another realm.
export const SIGNAL: Rule = {
  expected: "an AbortSignal, such as controller.signal",
  accepts: (value) => {
    const signal = value as Partial<AbortSignal> | null;
    return typeof signal?.aborted === "boolean" && typeof signal.addEventListener === "function";
  },
};
/** The input is checked when it is read. */
export const INPUT: Rule = { expected: "a formula", accepts: (value) => value !== null };

export function checkValue(name: string, value: unknown, rule: Rule): void {
  if (!rule.accepts(value)) {
    // Where an array is wanted, "not an array" would mislead.
    const given = Array.isArray(value) ? `the list of ${value.length} that was given` : describe(value);
    throw new QeError("invalid-option", `${name} must be ${rule.expected}, not ${given}.`);
  }
}

/** Returns a copy of `options` that holds only those that are set. */
export function checkOptions<Checked>(owner: string, options: unknown, rules: Rules): Checked {
  if (options === undefined) return {} as Checked;
  if (!isPlainObject(options)) {
    throw new QeError("invalid-option", `The options of ${owner} must be a plain object, not ${describe(options)}.`);
  }
  const given = options as Record<string, unknown>;
  const known = Object.keys(rules);
  const stranger = Object.keys(given).find((name) => !known.includes(name) && given[name] !== undefined);
  if (stranger !== undefined) {
    const message = `${owner} has no option ${describe(stranger)}. Its options are ${known.join(", ")}.`;
    throw new QeError("invalid-option", message);
  }
  const checked: Record<string, unknown> = {};
  for (const [name, rule] of Object.entries(rules)) {
    const value = given[name];
    if (value === undefined) continue;
    checkValue(name, value, rule);
    checked[name] = value;
  }
  return checked as Checked;
}
