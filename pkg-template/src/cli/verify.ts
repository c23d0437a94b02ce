// `--verify`. It prints the claim and the argument that were checked, never the file's own text.
import { messageOf } from "../failures.js";
import { doubtsAboutWriting, examine } from "../proof/examine.js";
import { type Arguments, UsageError } from "./arguments.js";
import { readSource } from "./source.js";
import { printable } from "./terminal.js";

/** The file holds a proof, or a whole result of `prove`. */
async function readProof(args: Arguments): Promise<unknown> {
  const { text, file } = await readSource({ ...args, from: "text" });
  let stored: unknown;
  try {
    stored = JSON.parse(text);
  } catch (error) {
    const fault = messageOf(error).replace(/\s+/g, " ");
    throw new UsageError(`${file ?? "the input"} is not JSON, as --prove --json writes it: ${fault}.`);
  }
  const isResult = typeof stored === "object" && stored !== null && !("statement" in stored);
  if (!isResult) return stored;
  const { proof } = stored as { proof?: unknown };
  if (proof === undefined) throw new UsageError(`${file ?? "the input"} holds no proof.`);
  return proof;
}

/** Returns whether the proof is valid. */
export async function verifyFile(args: Arguments): Promise<boolean> {
  const proof = await readProof(args);
  const deadline = performance.now() + args.timeoutMs;
  const outcome = examine(proof, () => performance.now() < deadline);
  if ("reason" in outcome) {
    console.log(args.json ? JSON.stringify({ valid: false, ...outcome }) : printable(`not valid\n${outcome.reason}`));
    return false;
  }
  const notes = doubtsAboutWriting(proof as object, outcome);
  if (args.json) {
    console.log(JSON.stringify({ valid: true, ...outcome, ...(notes.length > 0 && { notes }) }));
    return true;
  }
  for (const note of notes) console.error(`realqe: note: ${note}`);
  console.log(`valid\n${args.latex ? outcome.latex : outcome.text}`);
  return true;
}
