// What a page pays before its first answer.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { root } from "../../scripts/shell.mjs";
import { launchChromium } from "../support/browsers.mjs";
import { serve } from "../support/server.mjs";
import { median } from "./statistics.mjs";

const RUNS = 21;
const dist = join(root, "dist");

export async function size() {
  const kibibytes = (/** @type {Buffer} */ bytes) => `${Math.ceil(bytes.length / 1024)} KiB`;
  return ["realqe.wasm", "wasm.js", "standalone.js"].map((name) => {
    const bytes = readFileSync(join(dist, name));
    return `${name.padEnd(16)}${kibibytes(bytes).padStart(10)}, ${kibibytes(gzipSync(bytes, { level: 9 }))} gzipped`;
  });
}

/** Each run has a new browser context, and so empty caches. */
export async function startup() {
  const server = await serve(dist, { routes: { "/index.html": { body: "<!doctype html>" } } });
  const browser = await launchChromium();
  try {
    const times = [];
    for (let run = 0; run < RUNS; run++) {
      const page = await browser.newPage();
      await page.goto(server.origin);
      times.push(
        await page.evaluate(async (entry) => {
          const start = performance.now();
          const { qe } = await import(entry);
          await qe("exists x: x^2 + b*x + c = 0");
          return performance.now() - start;
        }, "/index.js"),
      );
      await page.close();
    }
    const figures = `${median(times).toFixed(0)} ms at the median of ${RUNS}, ${Math.max(...times).toFixed(0)} ms at most`;
    return [`from import to first answer in Chromium ${browser.version()}: ${figures}`];
  } finally {
    await browser.close();
    server.close();
  }
}
