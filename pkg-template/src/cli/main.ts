import { type ErrorCode, QeError } from "../error.js";
import { createSolver } from "../solver.js";
import type { Noted, Options } from "../types.js";
import { answer } from "./answer.js";
import { type Arguments, HELP, parseArguments, UsageError } from "./arguments.js";
import { savePicture } from "./picture.js";
import { readSource, type Source } from "./source.js";
import { printable, progressLine, underline } from "./terminal.js";
import { verifyFile } from "./verify.js";

const EXIT = { answered: 0, unanswered: 1, badInput: 2 };
const INPUT_FAULTS: ErrorCode[] = ["syntax", "ambiguous", "unsupported", "invalid-option", "limit"];

/** Returns the exit status. */
export async function main(argv: string[]): Promise<number> {
  try {
    const args = parseArguments(argv);
    if (args.help || args.version) {
      console.log(args.help ? HELP : REALQE_VERSION);
      return EXIT.answered;
    }
    if (args.operand === undefined && args.objective === undefined && process.stdin.isTTY) {
      console.error(HELP);
      return EXIT.badInput;
    }
    if (args.verify) return (await verifyFile(args)) ? EXIT.answered : EXIT.unanswered;
    return await respond(args, await readSource(args));
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    console.error(`realqe: ${printable(error.message)}`);
    return EXIT.badInput;
  }
}

async function respond(args: Arguments, source: Source): Promise<number> {
  const solver = createSolver({ memoryLimitMb: args.memoryLimitMb });
  const progress = progressLine();
  const options = { assume: args.assume, names: args.names, timeoutMs: args.timeoutMs, onProgress: progress.update };
  try {
    const reply = savePicture(solver, args, source.input, options as Options).then(() =>
      answer(solver, args, source.input, options as Options),
    );
    const { result, lines } = await reply.finally(progress.clear);
    const notes = args.json || args.find ? [] : (result as Noted).notes;
    for (const note of notes ?? []) console.error(printable(`realqe: note: ${inFlags(note)}`));
    console.log(args.json ? JSON.stringify(result) : lines.join("\n"));
    return EXIT.answered;
  } catch (error) {
    if (!(error instanceof QeError)) throw error;
    if (args.json) console.log(JSON.stringify({ error }));
    console.error(explainError(error, args, source));
    return INPUT_FAULTS.includes(error.code) ? EXIT.badInput : EXIT.unanswered;
  } finally {
    solver.dispose();
  }
}

/** The library's messages name its options; here they are flags. */
function inFlags(message: string): string {
  return message
    .replace(/\btimeoutMs\b/g, "--timeout")
    .replace(/\bparameters (needs|has)\b/g, "--set $1")
    .replace(/^The option (for|over)\b/, "--$1")
    .replace(/\bmemoryLimitMb\b/g, "--memory")
    .replace(/\bset names to "(words|letters)"/g, "pass --names $1");
}

function explainError({ message, span, argument }: QeError, args: Arguments, source: Source): string {
  const inFlag: Record<string, [string, string | undefined]> = {
    assume: ["--assume", args.assume],
    objective: [args.minimize === undefined ? "--maximize" : "--minimize", args.objective],
  };
  const [place, text = ""] = inFlag[argument ?? ""] ?? [source.file, source.text];
  const heading = printable(`realqe: ${place && argument ? `${place}: ` : ""}${inFlags(message)}`);
  return span && text.trim() !== "" ? `${heading}\n${underline(text, span)}` : heading;
}
