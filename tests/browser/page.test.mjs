// The built package in real browsers, with no bundler.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { root } from "../../scripts/shell.mjs";
import { launchChromium, launchFirefox } from "../support/browsers.mjs";
import { DISCRIMINANT, ENDLESS, nested, QUADRATIC } from "../support/cases.mjs";
import { scratchFolder } from "../support/programs.mjs";
import { serve } from "../support/server.mjs";

const dist = join(root, "dist");
const PAGE = {
  "/index.html": { body: '<!doctype html><script type="module" src="/page.js"></script>' },
  "/page.js": {
    body: `
      import * as realqe from "/index.js";
      const outcome = (call) => call.then(({ text }) => text, ({ code, message }) => code + ": " + message);
      Object.assign(window, { realqe, outcome });`,
  },
};

for (const [name, launch] of Object.entries({ Chromium: launchChromium, Firefox: launchFirefox })) {
  describe(name, () => {
    let browser;
    before(async () => {
      browser = await launch();
    });
    after(() => browser?.close());

    async function visit(t, address) {
      const page = await browser.newPage();
      t.after(() => page.close());
      await page.goto(address);
      return page;
    }

    async function open(t, { routes, headers } = {}) {
      const server = await serve(dist, { routes: { ...PAGE, ...routes }, headers });
      t.after(server.close);
      return visit(t, server.origin);
    }

    test("the page stays responsive during a long call, which can be aborted", async (t) => {
      const page = await open(t);
      const outcomes = await page.evaluate(
        async ([endless, quadratic]) => {
          const controller = new AbortController();
          let long;
          await new Promise((onProgress) => {
            long = outcome(realqe.qe(endless, { signal: controller.signal, onProgress }));
          });
          const next = outcome(realqe.qe(quadratic));
          // These timers fire only if the work is in another thread.
          for (let tick = 0; tick < 20; tick++) await new Promise((resolve) => setTimeout(resolve, 5));
          controller.abort();
          return [await long, await next, await outcome(realqe.qe(endless, { timeoutMs: 30 })), crossOriginIsolated];
        },
        [ENDLESS, QUADRATIC],
      );
      assert.match(outcomes[0], /^aborted/);
      assert.equal(outcomes[1], DISCRIMINANT);
      assert.match(outcomes[2], /^timeout/);
      assert.equal(outcomes[3], false);
    });

    test("500 levels fit the worker's stack, and more give the answer or a limit", async (t) => {
      const page = await open(t);
      const atomsOf = async (text) => {
        const calls = [
          realqe.format(text, "latex").then((latex) => realqe.parse({ latex })),
          realqe.format(text, "smtlib").then((smtlib) => realqe.parse({ smtlib })),
          realqe.parse(text).then(({ tree }) => realqe.simplify(tree, { level: "fast" })),
          realqe.qe(`exists y: y = 1 and (${text})`),
        ];
        const outcomes = await Promise.allSettled(calls);
        return outcomes.map(({ value, reason }) => value?.atoms ?? reason.code).join(" ");
      };
      assert.match(await page.evaluate(atomsOf, nested(990)), /^((991|limit) ){3}(990|limit)$/);
      assert.equal(await page.evaluate(atomsOf, nested(500)), "501 501 501 500");
    });

    test("the memory limit ends a call, and the next works", async (t) => {
      const page = await open(t);
      const outcomes = await page.evaluate(async (quadratic) => {
        const solver = realqe.createSolver({ memoryLimitMb: 16 });
        const large = Array.from({ length: 60_000 }, (_, n) => `x^2 + ${n}*y > z`).join(" or ");
        return Promise.all([large, quadratic].map((input) => outcome(solver.qe(input))));
      }, QUADRATIC);
      assert.match(outcomes[0], /^memory/);
      assert.equal(outcomes[1], DISCRIMINANT);
    });

    test("a file that is missing or replaced by HTML is a load error; a wrong MIME type is none", async (t) => {
      const routes = {
        "/wasm.js": { status: 404 },
        "/html.wasm": { body: "<!doctype html>", headers: { "content-type": "text/html" } },
        "/untyped.bin": { body: readFileSync(join(dist, "realqe.wasm")) },
      };
      const page = await open(t, { routes });
      const outcomes = await page.evaluate(async (quadratic) => {
        const worker = () => new Worker("/missing.js");
        const setups = [{}, { wasm: "/missing.wasm" }, { wasm: "/html.wasm" }, { wasm: "/realqe.wasm", worker }];
        const calls = [...setups, { wasm: "/untyped.bin" }].map((setup) => realqe.createSolver(setup).qe(quadratic));
        return Promise.all(calls.map(outcome));
      }, QUADRATIC);
      assert.match(outcomes[0], /^load: .*Deploy every file/);
      assert.match(outcomes[1], /^load: .*404.*realqe\/realqe\.wasm/);
      assert.match(outcomes[2], /^load: .*HTML page/);
      assert.match(outcomes[3], /^load: .*check the url/);
      assert.equal(outcomes[4], DISCRIMINANT);
    });

    test("a policy that blocks the worker or the wasm is a load error that names the cure", async (t) => {
      const rows = [
        ["default-src 'self' 'wasm-unsafe-eval'", /^load: .*createSolver\(\{ worker/],
        ["default-src 'self' blob:", /^load: .*Add 'wasm-unsafe-eval'/],
      ];
      for (const [policy, message] of rows) {
        const script = { body: `${PAGE["/page.js"].body}; window.result = outcome(realqe.qe("x > 0"));` };
        const page = await open(t, { routes: { "/page.js": script }, headers: { "content-security-policy": policy } });
        assert.match(await page.evaluate(() => window.result), message);
      }
    });

    test("under Trusted Types the error names a cure, which works", async (t) => {
      const headers = { "content-security-policy": "require-trusted-types-for 'script'" };
      const cured = `
        const policy = window.trustedTypes?.createPolicy("realqe", { createScriptURL: (url) => url });
        const worker = () => new Worker(policy?.createScriptURL("/worker.js") ?? "/worker.js");
        const calls = [realqe, realqe.createSolver({ worker })].map(({ qe }) => outcome(qe("x > 0")));
        window.result = Promise.all([!!policy, ...calls]);`;
      const page = await open(t, { routes: { "/page.js": { body: PAGE["/page.js"].body + cured } }, headers });
      const [isEnforced, plain, withPolicy] = await page.evaluate(() => window.result);
      assert.ok(isEnforced || name === "Firefox");
      assert.match(plain, isEnforced ? /^load: .*policy\.createScriptURL\(url\)/ : /^x > 0$/);
      assert.equal(withPolicy, "x > 0");
    });

    test("the standalone script works from file://", async (t) => {
      const folder = scratchFolder({
        "standalone.js": readFileSync(join(dist, "standalone.js")),
        "lesson.html": '<!doctype html><script src="standalone.js"></script>',
      });
      const page = await visit(t, pathToFileURL(join(folder, "lesson.html")).href);
      const answers = await page.evaluate(
        async (quadratic) => [(await realqe.qe(quadratic)).text, (await realqe.load()).qe(quadratic).text],
        QUADRATIC,
      );
      assert.deepEqual(answers, [DISCRIMINANT, DISCRIMINANT]);
    });
  });
}
