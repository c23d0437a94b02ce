// Asks the question that the flags choose, and puts the result into lines.
import type { Solver } from "../signatures.js";
import type {
  Assignment,
  Elimination,
  Formula,
  Input,
  Judgement,
  Optimum,
  Options,
  QeOptions,
  Syntax,
} from "../types.js";
import type { Arguments } from "./arguments.js";

interface Answer {
  result: unknown;
  lines: string[];
}

type Spelling = "text" | "latex";

const listed = (names: string | undefined): string[] | undefined => names?.split(",").map((name) => name.trim());

export async function answer(solver: Solver, args: Arguments, input: Input, options: Options): Promise<Answer> {
  const spelling = args.latex || args.to === "latex" ? "latex" : "text";
  if (args.find) {
    const result = await solver.findInstance(input, options);
    return { result, lines: result === null ? ["unsatisfiable"] : ["satisfiable", ...equations(result, spelling)] };
  }
  if (args.prove) {
    const result = await solver.prove(input, options);
    return { result, lines: describeJudgement(result, spelling) };
  }
  if (args.objective !== undefined) {
    const [optimize, over] = [args.minimize === undefined ? solver.maximize : solver.minimize, listed(args.over)];
    if (over) {
      const result = await optimize(args.objective, input, { ...options, over });
      return { result, lines: [result[spelling]] };
    }
    const result = await optimize(args.objective, input, options);
    return { result, lines: describeOptimum(result, args.minimize !== undefined, spelling) };
  }
  const result = await formulaFor(solver, args, input, options);
  const syntax = (args.to ?? spelling) as Syntax;
  const write = (formula: Formula) => (syntax === spelling ? formula[spelling] : solver.format(formula, syntax));
  const lines: string[] = [];
  for (const { method, reason, before, after } of result.steps ?? []) {
    lines.push(`${method}:`, `     ${await write(before)}`, `  => ${await write(after)}`, `  ${reason[spelling]}`);
  }
  return { result, lines: [...lines, await write(result)] };
}

function formulaFor(solver: Solver, args: Arguments, input: Input, options: Options): Promise<Elimination> {
  const { explain, method } = args;
  if (args.simplify) return solver.simplify(input, options);
  if (args.solve) return solver.solve(input, { ...options, explain, for: listed(args.for) });
  return solver.qe(input, { ...options, explain, method } as QeOptions);
}

function equations(point: Assignment, spelling: Spelling): string[] {
  return Object.entries(point).map(([name, value]) => `${name} = ${value[spelling]}`);
}

function describeJudgement({ truth, counterexample, equality, proof }: Judgement, spelling: Spelling): string[] {
  if (!truth) return ["false", ...equations(counterexample ?? {}, spelling)];
  const tight = equations(equality ?? {}, spelling).join(", ");
  const argument = proof?.[spelling] ?? "No proof that can be checked was found.";
  return ["true", argument, ...(tight ? [`Equality holds at ${tight}.`] : [])];
}

function describeOptimum({ status, value, at }: Optimum, isLeast: boolean, spelling: Spelling): string[] {
  if (value === undefined) return [status];
  if (at === undefined) return [`${isLeast ? "infimum" : "supremum"} ${value[spelling]}, not attained`];
  return [`${isLeast ? "minimum" : "maximum"} ${value[spelling]}`, ...equations(at, spelling)];
}
