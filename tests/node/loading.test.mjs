import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { createSolver, QeError } from "realqe";
import { load } from "realqe/sync";
import { failsWith } from "../support/assertions.mjs";
import { DISCRIMINANT, ENDLESS, QUADRATIC } from "../support/cases.mjs";
import { succeed } from "../support/programs.mjs";
import { serve } from "../support/server.mjs";

const require = createRequire(import.meta.url);
const path = require.resolve("realqe/realqe.wasm");
const bytes = readFileSync(path);

async function solveWith(setup) {
  const solver = createSolver(setup);
  return (await solver.qe(QUADRATIC).finally(solver.dispose)).text;
}

test("the wasm can be given in every form", async () => {
  const shifted = Buffer.concat([Buffer.from("padding"), bytes]).subarray(7);
  const forms = [path, pathToFileURL(path), shifted, new Uint8Array(bytes).buffer, await WebAssembly.compile(bytes)];
  for (const wasm of forms) assert.equal(await solveWith({ wasm }), DISCRIMINANT);
});

test("a missing or wrong wasm is a load error that says what to do", async () => {
  await failsWith(solveWith({ wasm: `${path}.missing` }), "load", /\.missing.*realqe\/realqe\.wasm/);
  await failsWith(solveWith({ wasm: Buffer.from("<!doctype html>") }), "load", /HTML page/);
  await failsWith(solveWith({ wasm: bytes.subarray(0, 1000) }), "load", /damaged/);
  await failsWith(solveWith({ wasm: Buffer.from("\0asm\x01\0\0\0") }), "load", /same version/);
  await failsWith(load({ wasm: `${path}.missing` }), "load");
});

test("a load that failed is tried again, and the MIME type does not matter", async (t) => {
  const server = await serve(dirname(path));
  const solver = createSolver({ wasm: `${server.origin}/late.wasm` });
  t.after(server.close);
  t.after(solver.dispose);
  await Promise.all([1, 2].map(() => failsWith(solver.qe(QUADRATIC), "load", /404/)));
  server.routes["/late.wasm"] = { body: bytes, headers: { "content-type": "text/plain" } };
  assert.equal((await solver.qe(QUADRATIC)).text, DISCRIMINANT);
});

test("a worker that cannot start is a load error", async () => {
  await failsWith(solveWith({ worker: () => new Worker(`${path}.missing.js`) }), "load", /realqe\/worker/);
  await failsWith(solveWith({ worker: () => new Worker("", { eval: true }) }), "load");
  await failsWith(solveWith({ worker: () => assert.fail("no workers here") }), "load", /no workers here/);
  await failsWith(solveWith({ worker: () => 42 }), "load");
});

test("importing starts nothing and defines no global", async () => {
  const script = `
    const before = Object.getOwnPropertyNames(globalThis).length;
    process.on("worker", () => console.log("worker"));
    WebAssembly.compile = () => console.log("compile");
    await Promise.all(["", "/sync", "/plot", "/verify", "/element"].flatMap((name) => ["realqe" + name, "./dist" + (name || "/index") + ".js"]).map((entry) => import(entry)));
    (await import("realqe")).createSolver();
    console.log(Object.getOwnPropertyNames(globalThis).length - before);`;
  assert.equal(await succeed([process.execPath, "--input-type=module", "--eval", script]), "0");
});

test("a QeError is one under both import and require", async () => {
  const error = await failsWith(require("realqe").qe("x +"), "syntax");
  assert.ok(error instanceof Error && error instanceof require("realqe/sync").QeError);
  assert.ok(!(new Error() instanceof QeError));
  assert.deepEqual(JSON.parse(JSON.stringify(error)), {
    code: "syntax",
    message: error.message,
    span: [3, 3],
    argument: "input",
  });
});

test("realqe/sync blocks, throws, and recovers", async () => {
  const sync = await load({ memoryLimitMb: 32 });
  const controller = new AbortController();
  const failures = {
    syntax: () => sync.qe("x +"),
    "invalid-option": () => sync.qe("x > 0", { timeout: 1 }),
    timeout: () => sync.qe(ENDLESS, { timeoutMs: 5 }),
    aborted: () => sync.qe(ENDLESS, { signal: controller.signal, onProgress: () => controller.abort() }),
    memory: () => sync.parse(Array.from({ length: 200_000 }, (_, n) => `x^2 + ${n}*y > z`).join(" or ")),
  };
  for (const [code, call] of Object.entries(failures)) {
    assert.throws(call, { name: "QeError", code });
    assert.equal(sync.qe(QUADRATIC).text, DISCRIMINANT);
  }
  sync.dispose();
  assert.throws(() => sync.qe(QUADRATIC), { code: "aborted" });
});

test("a sync call may be made from inside another's onProgress", async () => {
  const sync = await load();
  const controller = new AbortController();
  const onProgress = () => controller.abort(sync.qe(QUADRATIC).text);
  assert.throws(() => sync.qe(ENDLESS, { signal: controller.signal, onProgress }), { cause: DISCRIMINANT });
});
