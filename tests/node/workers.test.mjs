import assert from "node:assert/strict";
import { getEventListeners } from "node:events";
import { createRequire } from "node:module";
import { test } from "node:test";
import { Worker } from "node:worker_threads";
import { createSolver, qe } from "realqe";
import { load } from "realqe/sync";
import { failsWith } from "../support/assertions.mjs";
import { DISCRIMINANT, ENDLESS, QUADRATIC } from "../support/cases.mjs";
import { succeed } from "../support/programs.mjs";

const WORKER = createRequire(import.meta.url).resolve("realqe/worker");

/** A solver whose workers can be watched. `first` is a script that stands in for the first of them. */
function watchedSolver(t, { first, ...setup } = {}) {
  const seen = { workers: [], exits: [], memoryMb: 0 };
  const worker = () => {
    const started = first && seen.workers.length === 0 ? new Worker(first, { eval: true }) : new Worker(WORKER);
    started.on("message", (reply) => {
      seen.memoryMb = reply.memoryMb ?? seen.memoryMb;
    });
    seen.workers.push(started);
    seen.exits.push(new Promise((resolve) => started.on("exit", resolve)));
    return started;
  };
  const solver = createSolver({ ...setup, worker });
  t.after(solver.dispose);
  return { solver, seen };
}

/** A worker that starts properly, and then does `onCall`. */
const faultyWorker = (onCall) => `
  const { parentPort } = require("node:worker_threads");
  parentPort.on("message", ({ type }) => {
    if (type === "start") parentPort.postMessage({ type: "reply" });
    else { ${onCall} }
  });`;

/** Starts a call that never ends by itself, and waits until it is running. */
async function occupy(solver, options = {}) {
  let call;
  await new Promise((onProgress) => {
    call = solver.qe(ENDLESS, { timeoutMs: Infinity, ...options, onProgress });
  });
  return { call };
}

test("a timeout fails its own call, and those queued behind it still run", async () => {
  const [slow, next] = [qe(ENDLESS, { timeoutMs: 50 }), qe(QUADRATIC)];
  await failsWith(slow, "timeout", /50 ms/);
  assert.equal((await next).text, DISCRIMINANT);
});

test("an answer is kept, with a note, if time runs out while it is being shortened", async (t) => {
  // The deadline is crossed inside the first progress report that comes from the shortening.
  const solver = await load();
  t.after(solver.dispose);
  const line = (i) => `${i}*x*y + ${28 - i}*y*z + z*x^2 > ${i * i}*w^2 + ${i % 5}*w*y + ${i % 3}`;
  const lines = Array.from({ length: 28 }, (_, i) => line(i));
  const input = `exists t: t^2 < x and (${lines.slice(14).join(" and ")} or ${lines.slice(0, 14).join(" and ")})`;
  const timeoutMs = 2000;
  const onProgress = ({ phase }) => {
    if (phase === "minimising") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, timeoutMs);
  };
  const { text, notes } = solver.qe(input, { timeoutMs, onProgress });
  assert.match(notes[0], /right, but time ran out before it was shortened/);
  assert.match(text, /^x > 0 and /);
  assert.equal(solver.qe(QUADRATIC).notes, undefined);
});

test("a worker that has an answer gets time to write it down", async (t) => {
  const late = `
    parentPort.postMessage({ type: "answered", isAnswered: true });
    setTimeout(() => parentPort.postMessage({ type: "reply", result: '{"text":"late"}' }), 600);`;
  const { solver } = watchedSolver(t, { first: faultyWorker(late) });
  assert.equal((await solver.qe(QUADRATIC, { timeoutMs: 400 })).text, "late");
});

test("time in the queue does not count", async () => {
  const [slow, next] = [qe(ENDLESS, { timeoutMs: 2500 }), qe("exists x: x > y", { timeoutMs: 2000 })];
  await failsWith(slow, "timeout");
  assert.equal((await next).text, "true");
});

test("a worker that is stuck in one step is ended and replaced", async (t) => {
  const { solver, seen } = watchedSolver(t, { first: faultyWorker("for (;;);") });
  const [stuck, next] = [solver.qe(QUADRATIC, { timeoutMs: 20 }), solver.qe(QUADRATIC)];
  await failsWith(stuck, "timeout");
  await seen.exits[0];
  assert.equal((await next).text, DISCRIMINANT);
});

for (const fault of ["throw new Error('boom')", "process.exit(3)"]) {
  test(`a worker that dies (${fault}) fails its own call alone`, async (t) => {
    const { solver } = watchedSolver(t, { first: faultyWorker(fault) });
    const [lost, next] = [solver.qe(QUADRATIC), solver.qe(QUADRATIC)];
    await failsWith(lost, "internal", /worker stopped/);
    assert.equal((await next).text, DISCRIMINANT);
  });
}

test("aborting a running call ends its worker", async (t) => {
  const { solver, seen } = watchedSolver(t);
  const controller = new AbortController();
  const { call } = await occupy(solver, { signal: controller.signal });
  const next = solver.qe(QUADRATIC);
  controller.abort("enough");
  assert.equal((await failsWith(call, "aborted")).cause, "enough");
  await seen.exits[0];
  assert.equal((await next).text, DISCRIMINANT);
});

test("aborting before a call runs leaves the worker alone", async (t) => {
  const { solver, seen } = watchedSolver(t);
  await failsWith(solver.qe(QUADRATIC, { signal: AbortSignal.abort() }), "aborted");
  assert.equal(seen.workers.length, 0);

  const controller = new AbortController();
  const { signal } = controller;
  const calls = Array.from({ length: 30 }, () => solver.qe(ENDLESS, { signal }));
  assert.equal(getEventListeners(signal, "abort").length, 1);
  controller.abort();
  await Promise.all(calls.map((call) => failsWith(call, "aborted")));
  assert.equal((await solver.qe(QUADRATIC)).text, DISCRIMINANT);
  assert.equal(seen.workers.length, 1);
});

test("a signal has no hold on later calls", async () => {
  const controller = new AbortController();
  await qe(QUADRATIC, { signal: controller.signal });
  const later = qe(QUADRATIC);
  controller.abort();
  assert.equal((await later).text, DISCRIMINANT);
});

test("progress names a phase and counts upwards", async () => {
  const controller = new AbortController();
  const reports = [];
  const onProgress = (progress) => reports.push(progress) === 2 && controller.abort();
  await failsWith(qe(ENDLESS, { onProgress, signal: controller.signal }), "aborted");
  assert.match(reports[0].phase, /\w/);
  assert.ok(reports[0].done > 0 && reports[1].done > reports[0].done);
});

test("an exception in onProgress stops its own call", async () => {
  const onProgress = () => assert.fail("my mistake");
  await failsWith(qe(ENDLESS, { onProgress }), "aborted", /my mistake/);
  assert.equal((await qe(QUADRATIC)).text, DISCRIMINANT);
});

test("dispose rejects running, waiting and later calls", async (t) => {
  const { solver, seen } = watchedSolver(t);
  const calls = [(await occupy(solver)).call, solver.qe(QUADRATIC)];
  solver.dispose();
  await Promise.all([...calls, solver.qe(QUADRATIC)].map((call) => failsWith(call, "aborted", /disposed/)));
  await Promise.all(seen.exits);
  assert.equal(seen.workers.length, 1);
});

test("dispose during start-up leaves no worker", async (t) => {
  const { solver, seen } = watchedSolver(t);
  const call = solver.qe(QUADRATIC);
  solver.dispose();
  await failsWith(call, "aborted");
  await Promise.all(seen.exits);
});

test("workers run calls side by side, and start only when needed", async (t) => {
  const { solver, seen } = watchedSolver(t, { workers: 3 });
  const { call } = await occupy(solver);
  assert.equal((await solver.qe(QUADRATIC)).text, DISCRIMINANT);
  assert.equal((await solver.qe(QUADRATIC)).text, DISCRIMINANT);
  assert.equal(seen.workers.length, 2);
  const answers = await Promise.all(Array.from({ length: 20 }, (_, n) => solver.qe(`exists y: y = ${n} and x < y`)));
  assert.deepEqual(
    answers.map(({ text }) => text),
    answers.map((_, n) => `x < ${n}`),
  );
  assert.equal(seen.workers.length, 3);
  solver.dispose();
  await failsWith(call, "aborted");
});

test("the memory limit ends a call, and the worker with its memory", async (t) => {
  const { solver, seen } = watchedSolver(t, { memoryLimitMb: 16 });
  const large = Array.from({ length: 60_000 }, (_, n) => `x^2 + ${n}*y > z`).join(" or ");
  const [greedy, next] = [solver.qe(large), solver.qe(QUADRATIC)];
  await failsWith(greedy, "memory", /memoryLimitMb, is 16/);
  await seen.exits[0];
  assert.equal((await next).text, DISCRIMINANT);
});

test("10,000 calls do not grow the wasm's memory", async (t) => {
  const { solver, seen } = watchedSolver(t);
  const call = (n) => solver.qe(n % 10 ? `exists x: x^2 + ${n}*x + c${n} = 0` : "x +").catch((error) => error.code);
  for (let n = 0; n < 100; n++) await call(n);
  const before = seen.memoryMb;
  for (let n = 100; n < 10_000; n++) await call(n);
  assert.deepEqual([seen.memoryMb, seen.workers.length], [before, 1]);
});

test("a script ends by itself once its calls settle, and not before", async () => {
  const script = `
    import { qe } from "realqe";
    console.log((await qe(${JSON.stringify(QUADRATIC)})).text);
    console.log(await qe(${JSON.stringify(ENDLESS)}, { signal: AbortSignal.timeout(50) }).catch(({ code }) => code));
    await qe("x > 0");
    setTimeout(() => qe("exists x: x > y").then(({ text }) => console.log(text)), 20);`;
  const printed = await succeed([process.execPath, "--input-type=module", "--eval", script]);
  assert.deepEqual(printed.split("\n"), [DISCRIMINANT, "aborted", "true"]);
});
