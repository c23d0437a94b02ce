// Problems from JSONL files, answered by realqe and by QEPCAD in turn.
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { findQepcad } from "./qepcad.mjs";
import { measure } from "./realqe.mjs";
import { summarise } from "./report.mjs";

const OWN_PROBLEMS = fileURLToPath(new URL("problems.jsonl", import.meta.url));

/** @param {string} path @returns {{ id: string, input: string, atoms?: number, expected?: string }[]} */
function readProblems(path) {
  return readFileSync(path, "utf8")
    .split("\n")
    .flatMap((line, index) => {
      if (line.trim() === "") return [];
      try {
        const problem = JSON.parse(line.trim());
        if (typeof problem.id === "string" && typeof problem.input === "string") return [problem];
      } catch {}
      throw new Error(`${path}, line ${index + 1}: expected a JSON object with the strings "id" and "input"`);
    });
}

/** @param {import("./main.mjs").Settings} settings */
export function chosenProblems({ files, only }, own = OWN_PROBLEMS) {
  return (files.length > 0 ? files : [own]).flatMap(readProblems).filter(({ id }) => only.test(id));
}

/** Empties the file, and returns a function that adds an answer to it. @param {string | undefined} path */
export function answerFile(path) {
  if (path) writeFileSync(path, "");
  return (/** @type {string} */ id, /** @type {object | undefined} */ outcome) => {
    if (path && outcome) appendFileSync(path, `${JSON.stringify({ id, ...outcome })}\n`);
  };
}

/** @param {import("./main.mjs").Settings} settings */
export async function problems(settings) {
  const { seconds, method, without } = settings;
  const chosen = chosenProblems(settings);
  const qepcad = settings.peer ? findQepcad() : undefined;
  if (settings.peer && !qepcad) console.log("QEPCAD B is not on PATH, so realqe runs alone.");
  const [recordOurs, recordPeer] = [answerFile(settings.answers), answerFile(settings.peerAnswers)];
  const options = /** @type {import("realqe").QeOptions} */ ({ timeoutMs: seconds * 1000, method, without });

  /** @type {import("./report.mjs").Row[]} */
  const rows = [];
  for (const { id, input, atoms } of chosen) {
    const ours = await measure((solver) => solver.qe(input, options));
    const peer = await qepcad?.(input, seconds);
    recordOurs(id, ours);
    recordPeer(id, peer);
    rows.push({ id, bestKnown: atoms, ours, peer });
    const times = [ours, peer].map((outcome) =>
      (outcome?.error?.split(":")[0] ?? (outcome ? `${outcome.ms} ms` : "")).padStart(12),
    );
    console.error(`${id.padEnd(44)}${times.join("")}`.trimEnd());
  }
  return summarise(rows, seconds);
}
