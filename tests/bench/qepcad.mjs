// The peer: native QEPCAD B.
import { spawn } from "node:child_process";
import { parse } from "realqe";
import { findProgram, output } from "../../scripts/shell.mjs";
import { NotPolynomial } from "./polynomials.mjs";
import { qepcadScript } from "./qepcad-script.mjs";
import { median } from "./statistics.mjs";

/** @typedef {import("./realqe.mjs").Outcome} Outcome */

/** Cells of QEPCAD's fixed heap. Its default of two million fails on many problems that it can solve. */
const HEAP = "+N50000000";

/** @type {Record<string, string>} */
const SPELLINGS = { "/\\": "and", "\\/": "or", "/=": "!=", "[": "(", "]": ")", TRUE: "true", FALSE: "false" };

/** Returns a function that solves with QEPCAD, its start-up time subtracted, or nothing if it is not installed. */
export async function startQepcad() {
  if (!findProgram("qepcad")) return undefined;
  if (!findProgram("pgrep")) throw new Error("Timing QEPCAD needs pgrep, from the package procps.");
  const trivial = [];
  for (let run = 0; run < 3; run++) trivial.push((await solve("exists x: x > y", 10_000, 0)).ms);
  const startUpMs = median(trivial);
  return (/** @type {string} */ input, /** @type {number} */ seconds) => solve(input, seconds * 1000, startUpMs);
}

/** @param {string} input @param {number} limitMs @param {number} startUpMs @returns {Promise<Outcome>} */
async function solve(input, limitMs, startUpMs) {
  const formula = await parse(input).catch(() => undefined);
  if (!formula) return { error: "unreadable", ms: 0 };
  let script;
  try {
    script = qepcadScript(formula);
  } catch (error) {
    if (error instanceof NotPolynomial) return { error: "unsupported", ms: 0 };
    throw error;
  }
  const start = performance.now();
  const printed = await runScript(script, limitMs + startUpMs);
  if (printed === undefined) return { error: "timeout", ms: limitMs };
  const ms = Math.max(1, Math.round(performance.now() - start - startUpMs));
  const theirs = /quantifier-free formula:(.*?)=====/s.exec(printed)?.[1];
  if (theirs === undefined || printed.includes("Error!")) return { error: "failed", ms };
  const answer = theirs
    .trim()
    .replace(/\s+/g, " ")
    .replace(/(\d) (?=v\d)/g, "$1*")
    .replace(/\/\\|\\\/|\/=|[[\]]|TRUE|FALSE/g, (word) => SPELLINGS[word] ?? word)
    .replace(/v(\d+)/g, (_, index) => formula.variables[Number(index)] ?? "");
  return { answer, ms };
}

/** What QEPCAD prints, or nothing if time runs out. @param {string} script @param {number} limitMs
 * @returns {Promise<string | undefined>} */
function runScript(script, limitMs) {
  return new Promise((resolve, reject) => {
    const qepcad = spawn("qepcad", ["-noecho", HEAP]);
    let printed = "";
    let ranOut = false;
    const stop = () => {
      ranOut = true;
      if (qepcad.pid !== undefined && qepcad.exitCode === null) killTree(qepcad.pid);
      for (const stream of qepcad.stdio) stream?.destroy();
    };
    const interrupt = () => {
      stop();
      process.exit(130);
    };
    const timer = setTimeout(stop, limitMs);
    process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
    for (const stream of [qepcad.stdout, qepcad.stderr]) {
      stream.on("data", (chunk) => {
        printed += chunk;
      });
    }
    qepcad.on("error", reject).on("close", () => {
      clearTimeout(timer);
      process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
      resolve(ranOut ? undefined : printed);
    });
    qepcad.stdin.on("error", () => {}).end(script);
  });
}

/** QEPCAD's Singular child leaves the process group, and would go on computing. @param {number} pid */
function killTree(pid) {
  for (const child of output(["pgrep", "-P", String(pid)])?.split("\n") ?? []) killTree(Number(child));
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It has ended by itself.
  }
}
