// For Deno and Bun. Prints what it saw as JSON, and must then end by itself.
import { setTimeout as sleep } from "node:timers/promises";
import { region } from "realqe";
import "realqe/element";
import { toSVG } from "realqe/plot";
import { load } from "realqe/sync";

const [quadratic, endless, entry = "realqe"] = process.argv.slice(2);
const { qe, dispose } = (await import(entry)).createSolver();

/** Whether the process comes to rest: a worker that computes on would keep it busy for ever. */
async function comesToRest() {
  for (let tries = 0; tries < 30; tries++) {
    const before = process.cpuUsage();
    await sleep(1000);
    const { user, system } = process.cpuUsage(before);
    if (user + system < 30_000) return true;
  }
  return false;
}

const controller = new AbortController();
const options = { signal: controller.signal, onProgress: () => controller.abort(), timeoutMs: Infinity };
console.log(
  JSON.stringify({
    aborted: await qe(endless, options).catch(({ code }) => code),
    rests: await comesToRest(),
    timedOut: await qe(endless, { timeoutMs: 50 }).catch(({ code }) => code),
    answers: [(await qe(quadratic)).text, (await load()).qe(quadratic).text],
    draws: toSVG(await region(quadratic)).startsWith("<svg"),
  }),
);
// A Web Worker, unlike one of Node's, cannot be told to let the process end.
if (entry !== "realqe") dispose();
