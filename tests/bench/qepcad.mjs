// The peer: native QEPCAD B.
import { spawn } from "node:child_process";
import { parse } from "realqe";
import { findProgram, output } from "../../scripts/shell.mjs";
import { NotPolynomial } from "./polynomials.mjs";
import { qepcadScript } from "./qepcad-script.mjs";

/** @typedef {import("./realqe.mjs").Outcome} Outcome */

/** Cells of QEPCAD's fixed heap. Its default of two million fails on many problems that it can solve. */
const HEAP = "+N50000000";
/** Filling the heap takes from 0.2 s to 0.9 s, so the clock runs only between these two outputs. */
const FIRST_PROMPT = "Enter an informal description";
const END_OF_ANSWER = "The End";
/** QEPCAD prompts while Singular, its helper, is still loading. */
const SINGULAR_LOADS_MS = 300;
const START_LIMIT_MS = 30_000;

/** @type {Record<string, string>} */
const SPELLINGS = { "/\\": "and", "\\/": "or", "/=": "!=", "[": "(", "]": ")", TRUE: "true", FALSE: "false" };

/** Returns a function that solves with QEPCAD, or nothing if it is not installed. */
export function findQepcad() {
  if (!findProgram("qepcad")) return undefined;
  if (!findProgram("pgrep")) throw new Error("Timing QEPCAD needs pgrep, from the package procps.");
  return solve;
}

/** @param {string} input @param {number} seconds @returns {Promise<Outcome>} */
async function solve(input, seconds) {
  const formula = await parse(input).catch(() => undefined);
  if (!formula) return { error: "unreadable", ms: 0 };
  let script;
  try {
    script = qepcadScript(formula);
  } catch (error) {
    if (error instanceof NotPolynomial) return { error: "unsupported", ms: 0 };
    throw error;
  }
  const limitMs = seconds * 1000;
  const finished = await runScript(script, limitMs);
  if (!finished) return { error: "timeout", ms: limitMs };
  const { printed, ms } = finished;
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

/** What QEPCAD prints and how long it takes, or nothing if time runs out.
 * @param {string} script @param {number} limitMs
 * @returns {Promise<{ printed: string, ms: number } | undefined>} */
function runScript(script, limitMs) {
  return new Promise((resolve, reject) => {
    const qepcad = spawn("qepcad", ["-noecho", HEAP]);
    let printed = "";
    let ranOut = false;
    let hasPrompted = false;
    /** @type {{ start?: number, end?: number }} */
    const clock = {};
    const stop = () => {
      ranOut = true;
      if (qepcad.pid !== undefined && qepcad.exitCode === null) killTree(qepcad.pid);
      for (const stream of qepcad.stdio) stream?.destroy();
    };
    const interrupt = () => {
      stop();
      process.exit(130);
    };
    let timer = setTimeout(stop, START_LIMIT_MS);
    const send = () => {
      timer = setTimeout(stop, limitMs);
      clock.start = performance.now();
      qepcad.stdin.on("error", () => {}).end(script);
    };
    process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
    for (const stream of [qepcad.stdout, qepcad.stderr]) {
      stream.on("data", (chunk) => {
        printed += chunk;
        if (printed.includes(END_OF_ANSWER)) clock.end ??= performance.now();
        if (hasPrompted || !printed.includes(FIRST_PROMPT)) return;
        hasPrompted = true;
        clearTimeout(timer);
        timer = setTimeout(send, SINGULAR_LOADS_MS);
      });
    }
    qepcad.on("error", reject).on("close", () => {
      clearTimeout(timer);
      process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
      const { end = performance.now(), start = end } = clock;
      resolve(ranOut ? undefined : { printed, ms: Number((end - start).toFixed(1)) });
    });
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
