// The packed tarball in other people's frameworks and runtimes. `project/` is copied out of the checkout and installed.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { copyFileSync, cpSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import * as esbuild from "esbuild";
import { npm, root } from "../../scripts/shell.mjs";
import { launchChromium } from "../support/browsers.mjs";
import { DISCRIMINANT, ENDLESS, QUADRATIC } from "../support/cases.mjs";
import { checkReactExample } from "../support/examples.mjs";
import { pack, scratchFolder, succeed } from "../support/programs.mjs";
import { served } from "../support/server.mjs";

Object.assign(process.env, {
  DENO_NO_UPDATE_CHECK: "1",
  DO_NOT_TRACK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  NO_COLOR: "1",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_prefer_offline: "true",
  npm_config_update_notifier: "false",
});

const project = scratchFolder();
const program = (name) => join(project, "node_modules/.bin", name);
const runIn = (folder, name, ...args) => succeed([program(name), ...args], { cwd: join(project, folder) });

let browser;
let tarball;
before(async () => {
  cpSync(join(root, "tests/frameworks/project"), project, { recursive: true });
  tarball = await pack(scratchFolder());
  await succeed([...npm(), "install", "--no-save", "--ignore-scripts", tarball], { cwd: project });
  // These two scripts only put in place the binary that came in a package for this platform.
  for (const script of ["bun/install.js", "deno/install.cjs"]) {
    await succeed([process.execPath, join(project, "node_modules", script)], { cwd: project });
  }
  browser = await launchChromium();
});
after(() => browser?.close());

/** The Vue app and the Next.js app show the same page. */
async function checkPlotPage(t, address) {
  const page = await browser.newPage();
  t.after(() => page.close());
  const faults = [];
  page.on("pageerror", ({ message }) => faults.push(message));
  await page.goto(address);
  await page.locator("output", { hasText: "x^2 - y < 0" }).waitFor();
  await page.getByText("By the first solver").waitFor();
  await page.getByRole("button", { name: "Other solver" }).click();
  await page.getByText("By the second solver").waitFor();
  await page.getByRole("button", { name: "No formula" }).click();
  await page.getByRole("img", { name: "An empty plot." }).waitFor();
  assert.deepEqual([await page.$eval("qe-plot", (plot) => plot.getAttributeNames()), faults], [["vertices"], []]);
}

test("the React example, with the dependencies that it names", async (t) => {
  const cwd = scratchFolder();
  cpSync(join(root, "examples/react"), cwd, { recursive: true, filter: (path) => !/node_modules$/.test(path) });
  await succeed([...npm(), "install", "--ignore-scripts", tarball], { cwd });
  await succeed([...npm(), "run", "build"], { cwd });
  await checkReactExample(browser, await served(t, join(cwd, "dist")));
});

test("Vue, with its templates' types", async (t) => {
  await runIn("vue", "vue-tsc");
  await runIn("vue", "vite", "build");
  await checkPlotPage(t, await served(t, join(project, "vue/dist")));
});

for (const bundler of ["turbopack", "webpack"]) {
  test(`Next.js with ${bundler} solves on the server, and hydrates the plot`, async (t) => {
    await runIn("next", "next", "build", `--${bundler}`);
    const flags = ["start", "--hostname", "127.0.0.1", "--port", "0"];
    const server = spawn(program("next"), flags, { cwd: join(project, "next"), stdio: ["ignore", "pipe", "inherit"] });
    t.after(() => server.kill());
    const address = await new Promise((resolve, reject) => {
      let printed = "";
      server.on("exit", () => reject(new Error(`next start ended:\n${printed}`)));
      server.stdout.on("data", (chunk) => {
        printed += chunk;
        if (printed.includes("Ready")) resolve(/http:\/\/127[\d.:]+/.exec(printed)[0]);
      });
    });
    const html = await (await fetch(address)).text();
    assert.match(html, /<h1>b\^2 - 4\*c &gt;= 0<\/h1><qe-plot formula="y &gt; x\^2"/);
    await checkPlotPage(t, address);
  });
}

test("Jest with jsdom", async () => {
  const flags = ["--env=jsdom", "--testRegex=jest.spec.cjs", "--no-watchman", "--json"];
  const { success, numPassedTests } = JSON.parse(await runIn(".", "jest", ...flags));
  assert.ok(success && numPassedTests > 2);
});

test("Vitest with jsdom", async () => {
  assert.match(await runIn(".", "vitest", "run", "--globals", "--environment=jsdom", "vitest.spec"), /2 passed/);
});

const DENO = ["deno", "run", "--allow-read", "--allow-env", "--allow-sys"];
const browserBuild = pathToFileURL(join(project, "node_modules/realqe/dist/index.js")).href;
for (const [title, command, entry] of [
  ["Deno", DENO, "realqe"],
  ["Deno, with the files that a CDN serves", DENO, browserBuild],
  ["Bun", ["bun"], "realqe"],
]) {
  test(`${title}: an aborted call stops computing`, async () => {
    assert.deepEqual(JSON.parse(await runIn(".", ...command, "runtimes/use.mjs", QUADRATIC, ENDLESS, entry)), {
      aborted: "aborted",
      rests: true,
      timedOut: "timeout",
      answers: [DISCRIMINANT, DISCRIMINANT],
      draws: true,
    });
  });
}

test("workerd: the errors name a cure, which works", async () => {
  const folder = join(project, "workerd");
  // As Wrangler does, this leaves the wasm a module of its own.
  await esbuild.build({
    entryPoints: [join(folder, "worker.js")],
    outfile: join(folder, "bundle.js"),
    bundle: true,
    format: "esm",
    conditions: ["workerd", "worker", "browser"],
    alias: { "realqe/realqe.wasm": "./realqe.wasm" },
    external: ["./realqe.wasm"],
  });
  copyFileSync(join(project, "node_modules/realqe/dist/realqe.wasm"), join(folder, "realqe.wasm"));
  const printed = await runIn("workerd", "workerd", "test", "config.capnp");
  const { inWorker, builtIn, answer } = JSON.parse(/^\{.*\}$/m.exec(printed)[0]);
  for (const message of [inWorker, builtIn]) {
    assert.match(message, /^load: .*load\(\{ wasm \}\) from realqe\/sync/);
    assert.doesNotMatch(message, /Content-Security-Policy/);
  }
  assert.equal(answer, DISCRIMINANT);
});
