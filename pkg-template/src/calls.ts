// The table of calls, which turns a call's arguments into a request for `src/api`.
// A new call needs a row here, a signature in `Calls`, an export in `index.ts` and an arm in `src/api`.
import { QeError } from "./error.js";
import { messageOf } from "./failures.js";
import { toWire } from "./input.js";
import type { Rules } from "./options.js";
import {
  BOOLEAN,
  checkOptions,
  checkValue,
  FUNCTION,
  INPUT,
  isPlainObject,
  oneOf,
  POSITIVE,
  SIGNAL,
  STRINGS,
} from "./options.js";
import { encodeRegionOptions, REGION_RULES, regionTerms } from "./region/wire.js";
import type { Calls } from "./signatures.js";
import type { Options, Progress } from "./types.js";

interface Signature {
  /** The names of the leading arguments, which are formulas or terms. */
  inputs: string[];
  /** Stands in for the last of them, which may then be left out. */
  lastByDefault?: string;
  /** The arguments between those and the options. They travel as options. */
  values?: Rules;
  options?: Rules;
  /** Puts the checked options into the form that the core reads. */
  encode?: (options: object) => object;
  /** The options that are terms, by name. They travel before the inputs. */
  terms?: (options: object) => Record<string, unknown>;
}

const DEFAULT_TIMEOUT_MS = 30_000;
export const METHODS = ["auto", "cgs", "vs", "cad"];
export const NAMINGS = ["words", "letters"];
export const SYNTAXES = ["text", "latex", "mathjson", "smtlib", "qepcad", "redlog", "mathematica", "javascript"];

const COMMON_OPTIONS: Rules = {
  assume: INPUT,
  names: oneOf(NAMINGS),
  timeoutMs: POSITIVE,
  signal: SIGNAL,
  onProgress: FUNCTION,
};

const OPTIMIZE: Signature = {
  inputs: ["objective", "constraints"],
  lastByDefault: "true",
  options: { over: STRINGS, all: BOOLEAN },
};

const SIGNATURES: Record<keyof Calls, Signature> = {
  qe: { inputs: ["input"], options: { method: oneOf(METHODS), explain: BOOLEAN, without: STRINGS } },
  simplify: { inputs: ["input"], options: { level: oneOf(["fast", "full"]) } },
  solve: { inputs: ["input"], options: { for: STRINGS, explain: BOOLEAN } },
  decide: { inputs: ["input"] },
  prove: { inputs: ["input"] },
  findInstance: { inputs: ["input"] },
  equivalent: { inputs: ["a", "b"] },
  minimize: OPTIMIZE,
  maximize: OPTIMIZE,
  intervals: { inputs: ["input"] },
  region: { inputs: ["input"], options: REGION_RULES, encode: encodeRegionOptions, terms: regionTerms },
  parse: { inputs: ["input"] },
  format: { inputs: ["input"], values: { syntax: oneOf(SYNTAXES) } },
};

/** A checked call. The request is JSON, so changing the arguments afterwards has no effect. */
export interface Job {
  request: string;
  timeoutMs: number;
  signal: AbortSignal | undefined;
  onProgress: ((progress: Progress) => void) | undefined;
}

/** The arguments, with the default in its place if the last input is `undefined`, or the options stand there. */
function withLastInput({ inputs, lastByDefault }: Signature, rules: Rules, args: unknown[]): unknown[] {
  const [last, filled] = [inputs.length - 1, [...args]];
  if (lastByDefault === undefined) return filled;
  const isOption = (name: string) => Object.hasOwn(rules, name);
  const given = args[last];
  const areOptions = isPlainObject(given) && Object.keys(given as object).every(isOption);
  if (areOptions && args[last + 1] === undefined) filled.splice(last, 0, undefined);
  if (filled[last] === undefined) filled[last] = lastByDefault;
  return filled;
}

/** `rules` are those of all the call's options. */
function prepare(call: keyof Calls, rules: Rules, args: unknown[]): Job {
  const signature = SIGNATURES[call];
  const remaining = withLastInput(signature, rules, args);
  const inputs = signature.inputs.map((argument) => toWire(remaining.shift(), argument));
  const values = Object.entries(signature.values ?? {}).map(([name, rule]) => {
    const value = remaining.shift();
    checkValue(name, value, rule);
    return [name, value];
  });
  const checked = checkOptions<Options>(call, remaining.shift(), rules);
  const { assume, timeoutMs = DEFAULT_TIMEOUT_MS, signal, onProgress, ...choices } = checked;
  inputs.unshift(...Object.entries(signature.terms?.(choices) ?? {}).map(([name, term]) => toWire(term, name)));
  const options = {
    ...(signature.encode?.(choices) ?? choices),
    ...Object.fromEntries(values),
    assume: assume === undefined ? undefined : toWire(assume, "assume"),
  };
  return { request: JSON.stringify({ call, inputs, options }), timeoutMs, signal, onProgress };
}

/** One function for each call. `run` gets a thunk, so that it decides whether a bad argument throws or rejects. */
export function bindCalls<Bound>(run: (job: () => Job) => unknown): Bound {
  const bind = (call: keyof Calls) => {
    const rules = { ...SIGNATURES[call].options, ...COMMON_OPTIONS };
    return (...args: unknown[]) =>
      run(() => {
        try {
          return prepare(call, rules, args);
        } catch (cause) {
          if (cause instanceof QeError) throw cause;
          throw new QeError("invalid-option", `The arguments could not be read: ${messageOf(cause)}`, { cause });
        }
      });
  };
  return Object.fromEntries(Object.keys(SIGNATURES).map((call) => [call, bind(call as keyof Calls)])) as Bound;
}
