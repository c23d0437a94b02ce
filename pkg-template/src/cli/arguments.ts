import { parseArgs } from "node:util";
import { METHODS, NAMINGS, SYNTAXES } from "../calls.js";
import { messageOf } from "../failures.js";
import { MEMORY_LIMIT } from "../wasm.js";

export const HELP = `Exact real quantifier elimination.

Usage: realqe [OPTIONS] "FORMULA"
       realqe [OPTIONS] FILE        .smt2 is SMT-LIB, .tex is LaTeX, .json is MathJSON, the rest is text
       realqe [OPTIONS] [-]         reads standard input

Example: realqe "exists x: x^2 + b*x + c = 0"

Question (default: eliminate the quantifiers)
  --solve             solve for the unknowns, with cases on the other variables
  --for X,Y           the unknowns of --solve, in order
  --minimize TERM     the least value of the term where the formula holds; the formula may be left out
  --maximize TERM     the greatest value
  --over X,Y          the variables that vary; the optimum then depends on the others
  --simplify          shorten the formula, and let quantifiers stay
  --find              find values of the free variables at which the formula holds
  --prove             decide a universal statement, and show a proof or a counterexample
  --verify            check a proof, in the JSON of --prove --json, and show what was checked
  --assume FORMULA    the answer need only be right where this holds
  --method METHOD     auto, cgs, vs or cad
  --explain           show the steps, and their reasons

Input
  --from SYNTAX       text, latex, smtlib or mathjson
  --names KIND        words (xy is one variable) or letters (xy is x*y)

Output
  --json              the whole result, or the error, as JSON
  --latex             short for --to latex
  --to SYNTAX         text, latex, mathjson, smtlib, qepcad, redlog, mathematica or javascript

Picture
  --svg OUT           also draw the solutions in this file: a region, or a number line for one variable
  --axes X,Y          the horizontal and the vertical variable
  --box X0,Y0,X1,Y1   the part of the plane to show
  --set NAME=VALUE    a value for a further variable; may be repeated

Limits
  --timeout SECONDS   default 30
  --memory MIB        default 1024

  -h, --help          -V, --version

Exit status: 0 with an answer, 1 if none was reached or a proof is not valid, 2 for bad arguments or input.`;

/** A fault in the arguments or the files. */
export class UsageError extends Error {}

const flag = { type: "boolean" } as const;
const text = { type: "string" } as const;
const OPTIONS = {
  solve: flag,
  for: text,
  minimize: text,
  maximize: text,
  over: text,
  simplify: flag,
  find: flag,
  prove: flag,
  verify: flag,
  assume: text,
  method: text,
  explain: flag,
  from: text,
  names: text,
  json: flag,
  latex: flag,
  to: text,
  svg: text,
  axes: text,
  box: text,
  set: { ...text, multiple: true },
  timeout: text,
  memory: text,
  help: { ...flag, short: "h" },
  version: { ...flag, short: "V" },
} as const;

const CHOICES = {
  method: METHODS,
  from: ["text", "latex", "smtlib", "mathjson"],
  names: NAMINGS,
  to: SYNTAXES,
};

const CONFLICTS: (keyof typeof OPTIONS)[][] = [
  ["solve", "minimize", "maximize", "simplify", "find", "prove", "verify", "method"],
  ["minimize", "maximize", "simplify", "find", "prove", "verify", "explain"],
  ["json", "latex", "to"],
  ["minimize", "maximize", "find", "prove", "verify", "to"],
  ...(["assume", "from", "names", "svg", "memory"] as const).map((name) => ["verify" as const, name]),
];

/** No real argument can hold a NUL, so one can hide the minus sign of `-x^2 > 1` from the option parser. */
function hideMinus(argument: string, index: number, argv: string[]): string {
  const isTerm = ["--minimize", "--maximize"].includes(argv[index - 1] ?? "");
  return (isTerm ? /^-(?!-)/ : /^-(?!-).*[^A-Za-z]/s).test(argument) ? `\0${argument}` : argument;
}
const showMinus = (argument: string) => argument.replace("\0", "");

function split(argv: string[]) {
  try {
    return parseArgs({ args: argv.map(hideMinus), options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${messageOf(error).split(". ")[0]}. See realqe --help.`);
  }
}

export function parseArguments(argv: string[]) {
  const { values, positionals } = split(argv);
  for (const [name, value] of Object.entries(values)) {
    if (typeof value === "string") Object.assign(values, { [name]: showMinus(value) });
  }
  if (positionals.length > 1) throw new UsageError("give one formula or one file. A formula needs quotes around it.");
  for (const [name, choices] of Object.entries(CHOICES)) {
    const value = values[name as keyof typeof CHOICES];
    if (value !== undefined && !choices.includes(value)) throw new UsageError(`--${name} takes ${choices.join(", ")}.`);
  }
  for (const group of CONFLICTS) {
    const [first, second] = group.filter((name) => values[name] !== undefined);
    if (second) throw new UsageError(`--${first} and --${second} do not go together.`);
  }
  const forPicture = (["axes", "box", "set"] as const).find((name) => values[name] !== undefined);
  if (forPicture && values.svg === undefined) throw new UsageError(`--${forPicture} needs --svg.`);
  const objective = values.minimize ?? values.maximize;
  if (values.for !== undefined && !values.solve) throw new UsageError("--for needs --solve.");
  if (values.over !== undefined && objective === undefined) {
    throw new UsageError("--over needs --minimize or --maximize.");
  }
  const timeoutMs = Number(values.timeout ?? 30) * 1000;
  if (!(timeoutMs > 0)) throw new UsageError("--timeout takes a number of seconds above 0.");
  const memoryLimitMb = values.memory === undefined ? undefined : Number(values.memory);
  if (memoryLimitMb !== undefined && !MEMORY_LIMIT.accepts(memoryLimitMb)) {
    throw new UsageError(`--memory takes ${MEMORY_LIMIT.expected}.`);
  }
  return { ...values, timeoutMs, memoryLimitMb, objective, operand: positionals.map(showMinus)[0] };
}

export type Arguments = ReturnType<typeof parseArguments>;
