// One progress line for the answer and the plot. It appears only once the work has taken a while.
import { byId } from "./page.js";

const TICK_MS = 250;

const phases = new Map<string, string>();
let timer: ReturnType<typeof setInterval> | undefined;

/** No phase means that the job has ended. */
export function setProgress(job: "answer" | "plot", phase: string | undefined): void {
  if (phase === undefined) phases.delete(job);
  else phases.set(job, phase);
  if (phases.size === 0) {
    clearInterval(timer);
    timer = undefined;
    byId("progress").hidden = true;
    return;
  }
  const start = performance.now();
  timer ??= setInterval(() => {
    const seconds = Math.floor((performance.now() - start) / 1000);
    byId("phase").textContent = `${phases.get("answer") ?? phases.get("plot")}, ${seconds} s`;
    byId("progress").hidden = false;
  }, TICK_MS);
}
