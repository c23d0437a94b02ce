// The packed tarball, installed outside the checkout, and used with no configuration.
import assert from "node:assert/strict";
import { copyFileSync, cpSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { promisify } from "node:util";
import * as esbuild from "esbuild";
import * as vite from "vite";
import webpack from "webpack";
import { filesBelow, npm, packageProgram, root } from "../../scripts/shell.mjs";
import { launchChromium, launchFirefox } from "../support/browsers.mjs";
import { DISCRIMINANT, QUADRATIC } from "../support/cases.mjs";
import { checkReactExample } from "../support/examples.mjs";
import { pack, scratchFolder, succeed, writeFiles } from "../support/programs.mjs";
import { served } from "../support/server.mjs";

const input = JSON.stringify(QUADRATIC);
const BOTH = `${DISCRIMINANT}; ${DISCRIMINANT}`;
/** Puts the answers of `qe` and `load`, or the failure, through `show`. */
const askBoth = (show) => `
  Promise.all([qe(${input}), load().then((sync) => sync.qe(${input}))])
    .then((answers) => answers.map(({ text }) => text).join("; "), String)
    .then(${show});`;
const IMPORTS = 'import { qe } from "realqe"; import { load } from "realqe/sync";';
const SHOW = '(value) => document.body.append(Object.assign(document.createElement("output"), { value }))';
const html = (script) => `<!doctype html><body><script type="module" src="${script}"></script></body>`;

const app = scratchFolder({
  "package.json": '{ "private": true }',
  "index.html": html("./src/index.js"),
  "src/index.js": IMPORTS + askBoth(SHOW),
  "import.mjs": IMPORTS + askBoth("console.log"),
  "require.cjs": `const { qe } = require("realqe"); const { load } = require("realqe/sync"); ${askBoth("console.log")}`,
});
const installed = join(app, "node_modules/realqe");
const inApp = (...command) => succeed(command, { cwd: app });
let tarball;

before(async () => {
  tarball = await pack(app);
  await inApp(...npm(), "install", "--offline", "--no-audit", tarball);
});

describe("Node", () => {
  test("import", async () => assert.equal(await inApp(process.execPath, "import.mjs"), BOTH));
  test("require", async () => assert.equal(await inApp(process.execPath, "require.cjs"), BOTH));
  test("npx", async () => assert.equal(await inApp(...npm(), "exec", "--offline", "realqe", QUADRATIC), DISCRIMINANT));

  test("where `require` meets the condition `browser`, as in Jest with jsdom, every entry is CommonJS", () => {
    const { exports } = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));
    for (const [entry, { types, node, module, require, default: plain }] of Object.entries(exports)) {
      if (types) assert.deepEqual([module, require], [{ types, default: plain }, node.require], entry);
    }
  });

  test("bundled for a server", async () => {
    const outfile = join(scratchFolder(), "server.cjs");
    await esbuild.build({ entryPoints: [join(app, "import.mjs")], bundle: true, platform: "node", outfile });
    assert.equal(await inApp(process.execPath, outfile), BOTH);
  });
});

describe("metadata", () => {
  test("publint", () => succeed([...packageProgram("publint", "publint"), tarball, "--strict"]));

  test("are the types wrong?", () => {
    // These entries are files to serve, with nothing to import.
    const assets = ["--exclude-entrypoints", "standalone", "worker", "realqe.wasm"];
    return succeed([...packageProgram("@arethetypeswrong/cli", "attw"), tarball, ...assets]);
  });

  test("the declarations check, with neither the DOM's types nor Node's beyond AbortSignal", () => {
    const use = `${IMPORTS}
      qe("x > 0", { method: "cad" }).then(({ text, tree }): string => text + tree.type);
      load().then((sync): boolean => sync.decide("true").truth);
      // @ts-expect-error
      qe("x > 0", { method: "guess" });`;
    writeFiles(app, { "use.mts": use, "use.cts": use, "signal.d.ts": "interface AbortSignal {}" });
    const flags = "--noEmit --strict --module node16 --lib es2020 use.mts use.cts signal.d.ts".split(" ");
    return inApp(...packageProgram("typescript", "tsc"), ...flags);
  });

  test("the element's declarations check where neither React nor Vue is installed", async () => {
    const use = `import "realqe/element";
      document.querySelector("qe-plot")?.addEventListener("qe-region", ({ detail }): number => detail.area);`;
    writeFiles(app, { "element.mts": use, "element.cts": use });
    const flags = "--noEmit --strict --module node16 --lib es2022,dom".split(" ");
    for (const file of ["element.mts", "element.cts"])
      await inApp(...packageProgram("typescript", "tsc"), ...flags, file);
  });
});

describe("browsers", () => {
  const browsers = [];
  before(async () => browsers.push(...(await Promise.all([launchChromium(), launchFirefox()]))));
  after(() => Promise.all(browsers.map((browser) => browser.close())));

  async function expectAnswers(address) {
    const visit = async (browser) => {
      const page = await browser.newPage();
      await page.goto(address);
      await page.waitForSelector("output");
      assert.equal(await page.$eval("output", (output) => output.value), BOTH);
      await page.close();
    };
    await Promise.all(browsers.map(visit));
  }

  /** The bundle works, and holds the wasm just once, whether as a file or inside a script. */
  async function expectBundle(t, folder) {
    const middle = readFileSync(join(installed, "dist/wasm.js"), "utf8").slice(1000, 1100);
    const files = filesBelow(folder).map((file) => readFileSync(file, "latin1"));
    const copies = files.map((text) => text.split(middle).length - 1 + Number(text.startsWith("\0asm")));
    assert.deepEqual(copies.filter(Boolean), [1]);
    await expectAnswers(await served(t, folder));
  }

  test("Vite's dev server", async (t) => {
    const server = await vite.createServer({ root: app, logLevel: "error", server: { host: "127.0.0.1", port: 0 } });
    t.after(() => server.close());
    await server.listen();
    await expectAnswers(server.resolvedUrls.local[0]);
    assert.match(readFileSync(join(app, "node_modules/.vite/deps/_metadata.json"), "utf8"), /"realqe"/);
  });

  test("Vite's build", async (t) => {
    await vite.build({ root: app, logLevel: "error" });
    await expectBundle(t, join(app, "dist"));
  });

  test("webpack", async (t) => {
    const path = scratchFolder({ "index.html": '<!doctype html><body><script src="main.js"></script></body>' });
    const stats = await promisify(webpack)({ context: app, mode: "production", output: { path }, performance: false });
    assert.deepEqual([...stats.compilation.errors, ...stats.compilation.warnings], []);
    await expectBundle(t, path);
  });

  test("esbuild", async (t) => {
    const outdir = scratchFolder({ "index.html": html("index.js") });
    const { warnings } = await esbuild.build({ entryPoints: [join(app, "src/index.js")], bundle: true, outdir });
    assert.deepEqual(warnings, []);
    await expectBundle(t, outdir);
  });

  test("a bundler gives `require` the browser's build", async () => {
    const entryPoints = [join(app, "require.cjs")];
    const { metafile } = await esbuild.build({ entryPoints, bundle: true, write: false, metafile: true });
    const inputs = Object.keys(metafile.inputs);
    assert.ok(inputs.some((path) => path.endsWith("dist/sync.js")) && !String(inputs).includes("dist/node/"), inputs);
  });

  test("the React example", async (t) => {
    const folder = join(app, "react-example");
    cpSync(join(root, "examples/react"), folder, { recursive: true, filter: (path) => !/node_modules$/.test(path) });
    for (const name of ["react", "react-dom", "@types"]) {
      symlinkSync(join(root, "node_modules", name), join(app, "node_modules", name), "junction");
    }
    const misuse = '// @ts-expect-error\nexport const plot = <qe-plot solver="mine" />;';
    writeFiles(folder, { "src/misuse.tsx": misuse });
    await succeed(packageProgram("typescript", "tsc"), { cwd: folder });
    await vite.build({ root: folder, logLevel: "error" });
    await checkReactExample(browsers[0], await served(t, join(folder, "dist")));
  });

  const pageOver = (base) => ({
    "/index.html": { body: html("/main.js") },
    "/main.js": {
      body: `import { qe } from "${base}/index.js"; import { load } from "${base}/sync.js"; ${askBoth(SHOW)}`,
    },
  });

  test("a plain module script", async (t) => {
    await expectAnswers(await served(t, app, { routes: pageOver("/node_modules/realqe/dist") }));
  });

  test("a plain module script, from another origin", async (t) => {
    const cdn = await served(t, installed, { headers: { "access-control-allow-origin": "*" } });
    await expectAnswers(await served(t, scratchFolder(), { routes: pageOver(`${cdn}/dist`) }));
  });

  test("a policy of only 'self' and 'wasm-unsafe-eval'", async (t) => {
    const script = `
      import { createSolver } from "./node_modules/realqe/dist/index.js";
      import { load } from "./node_modules/realqe/dist/sync.js";
      const { qe } = createSolver({ worker: () => new Worker("/realqe-worker.js") }); ${askBoth(SHOW)}`;
    copyFileSync(join(installed, "dist/worker.js"), join(app, "realqe-worker.js"));
    const routes = { "/index.html": { body: html("/main.js") }, "/main.js": { body: script } };
    const headers = { "content-security-policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" };
    await expectAnswers(await served(t, app, { routes, headers }));
  });
});
