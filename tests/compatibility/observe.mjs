// What a program sees of a build of the package. Recording and testing look through the same functions.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execute, scratchFolder } from "../support/programs.mjs";
import { FILES, STANDARD_INPUT } from "./probes.mjs";

const ENTRIES = [".", "./sync", "./plot", "./element"];

const readManifest = (/** @type {string} */ folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** @param {string} folder @param {string} entry */
export const importEntry = (folder, entry) =>
  import(pathToFileURL(join(folder, readManifest(folder).exports[entry].node.import.default)).href);

/** The entries, what each exports, and the members of the two kinds of solver. @param {string} folder */
export async function surface(folder) {
  const kinds = (/** @type {object} */ holder) =>
    Object.fromEntries(Object.entries(holder).map(([name, value]) => [name, typeof value]));
  const modules = await Promise.all(ENTRIES.map((entry) => importEntry(folder, entry)));
  const solvers = [
    modules[0].createSolver({ workers: 2, memoryLimitMb: 64 }),
    await modules[1].load({ memoryLimitMb: 64 }),
  ];
  for (const solver of solvers) solver.dispose();
  return {
    entries: Object.fromEntries(Object.keys(readManifest(folder).exports).map((entry) => [entry, true])),
    modules: modules.map(kinds),
    solvers: solvers.map(kinds),
  };
}

/** A result, or what programs can tell a failure by. @param {() => unknown} call */
export async function outcome(call) {
  try {
    return { result: await call() };
  } catch (error) {
    const { name, code, argument, span } = /** @type {import("realqe").QeError} */ (error);
    return { error: { name, code, argument, span } };
  }
}

/** What JSON cannot hold among the options, and the life of a solver. @param {typeof import("realqe")} realqe */
export async function control({ createSolver, qe }) {
  const disposed = createSolver();
  disposed.dispose();
  /** @type {unknown} */
  let progress;
  const stop = new AbortController();
  const onProgress = (/** @type {import("realqe").Progress} */ { phase, done }) => {
    progress = [typeof phase, typeof done];
    stop.abort();
  };
  const endless = "forall x: x^12 + a*x^9 + b*x^7 + c*x^5 + d*x^3 + f*x^2 + g*x + h >= 0";
  const missing = createSolver({ wasm: "no such file.wasm" });
  return {
    aborted: await outcome(() => qe(endless, { signal: stop.signal, onProgress, timeoutMs: Infinity })),
    progress,
    unset: await outcome(() => qe("x > 0", { assume: undefined, method: undefined })),
    resultAsInput: await outcome(async () => qe(await qe("exists x: x^2 = a"))),
    disposed: await outcome(() => disposed.qe("x > 0")),
    missing: await outcome(() => missing.qe("x > 0").finally(missing.dispose)),
    wrongSetup: await outcome(() => createSolver({ workers: 0 })),
  };
}

/** @param {string} svg */
const svgFacts = (svg) => ({
  size: /<svg[^>]* (width="[^"]*" height="[^"]*")/.exec(svg)?.[1],
  title: /<title>(.*?)<\/title>/.exec(svg)?.[1],
});

/** A canvas that has the members of the release's `Context2D` and no others. */
function canvasContext() {
  /** @type {Record<string, boolean>} */
  const used = {};
  const methods = "save restore beginPath moveTo lineTo arc setLineDash fill stroke fillText".split(" ");
  const context = Object.fromEntries(methods.map((method) => [method, () => Object.assign(used, { [method]: true })]));
  return { used, context: /** @type {any} */ ({ ...context, canvas: { width: 300, height: 200 } }) };
}

/** @param {typeof import("realqe/plot")} plot @param {import("realqe/plot").Drawable} subject */
export function pictures(plot, subject) {
  const roles = ["background", "grid", "axis", "text", "fill", "curve"];
  const colors = Object.fromEntries(roles.map((role, index) => [role, `#12345${index}`]));
  const custom = plot.toSVG(subject, { width: 300, height: 200, colors, variable: "t" });
  const { used, context } = canvasContext();
  plot.drawRegion(context, subject, { colors });
  const drawn = {
    plain: svgFacts(plot.toSVG(subject)),
    custom: svgFacts(custom),
    colors: roles.filter((role) => custom.includes(String(colors[role]))),
    canvas: used,
  };
  if (!("cells" in subject)) return drawn;
  const found = [
    plot.cellAt(subject, [0.25, 0.25]),
    plot.cellAt(subject, [-0.99, -1], 0.02),
    plot.cellAt(subject, [9, 9]),
  ];
  const cells = found.map((cell) => (cell ? subject.cells.indexOf(cell) : null));
  return { ...drawn, cells, geoJson: plot.toGeoJSON(subject), words: plot.describeRegion(subject) };
}

const cwd = scratchFolder(FILES);

/** @param {string} folder @param {string[]} args */
export async function commandLine(folder, args) {
  rmSync(join(cwd, "out.svg"), { force: true });
  const program = join(folder, readManifest(folder).bin.realqe);
  const { status, stdout, stderr } = await execute([process.execPath, program, ...args], {
    cwd,
    input: STANDARD_INPUT,
  });
  const picture = existsSync(join(cwd, "out.svg")) ? svgFacts(readFileSync(join(cwd, "out.svg"), "utf8")) : undefined;
  const ending = { status, complains: stderr !== "", picture };
  if (args.includes("-h"))
    return { ...ending, flags: Object.fromEntries((stdout.match(/(?<= )--?\w+/g) ?? []).map((flag) => [flag, true])) };
  if (args.includes("--json"))
    return { ...ending, json: JSON.parse(stdout, (key, value) => (key === "message" ? typeof value : value)) };
  const lines = stdout.trim().split("\n");
  return args.includes("--explain")
    ? { ...ending, hasSteps: lines.length > 3, answer: lines.at(-1) }
    : { ...ending, lines };
}

/** @param {unknown} template @param {string} name @returns {import("realqe").Input} */
export const filledIn = (template, name) => JSON.parse(JSON.stringify(template).replaceAll("NAME", name));

/** A tree on one line, with the fields that version 1 has. @param {any} tree @returns {string} */
export function outline({ type, value, name, exponent, variables = [], args = [] }) {
  if (type === "number") return value;
  if (type === "variable") return `<${name}>`;
  return `(${[type, ...(exponent ? [exponent] : []), ...variables.map((/** @type {string} */ bound) => `<${bound}>`), ...args.map(outline)].join(" ")})`;
}

/** Waits for the playground to settle. @param {import("playwright-core").Page} page */
export async function playground(page) {
  await page.locator("#result:not(.stale) #answer .katex").first().waitFor();
  await page.waitForFunction(() => document.querySelector("qe-plot")?.region);
  await page.locator(".stage[aria-busy=false]").waitFor({ state: "attached" });
  return page.evaluate(() => {
    const region = document.querySelector("qe-plot")?.region;
    return {
      typed: /** @type {HTMLTextAreaElement} */ (document.querySelector("#formula")).value,
      answer: document.querySelector("#answer")?.getAttribute("data-text"),
      drawn: region?.formula.text,
      axes: region?.axes,
      box: region?.box,
    };
  });
}
