// The playground as `npm run site` builds it, under a path of its own, in Chromium.
/** @import { BrowserContextOptions, Page } from "playwright-core" */
import assert from "node:assert/strict";
import { join } from "node:path";
import { after } from "node:test";
import { build } from "vite";
import { root } from "../../scripts/shell.mjs";
import { launchChromium } from "./browsers.mjs";
import { scratchFolder } from "./programs.mjs";
import { serve } from "./server.mjs";

const BASE = "/any/base/path/";
export const www = join(root, "www");
export const PHONE = { viewport: { width: 360, height: 740 } };
export const FIRST_ANSWER = "c <= b^2/4";

export async function preparePlayground() {
  const site = scratchFolder();
  const settings = { outDir: join(site, BASE), emptyOutDir: false, reportCompressedSize: false };
  await build({ root: www, logLevel: "error", build: settings });
  const browser = await launchChromium();
  after(() => browser.close());

  /**
   * The test fails if the page throws, or asks for anything outside its own folder.
   * @param {import("node:test").TestContext} t
   * @param {string | Record<string, string>} link A fragment, or the fields of one.
   * @param {BrowserContextOptions} options
   */
  async function open(t, link = "", options = {}) {
    const server = await serve(site);
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ permissions, serviceWorkers: "block", ...options });
    /** @type {string[]} */
    const faults = [];
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("request", (request) => {
      if (![server.origin + BASE, "blob:"].some((start) => request.url().startsWith(start))) faults.push(request.url());
    });
    t.after(async () => {
      await context.close();
      server.close();
      assert.deepEqual(faults, []);
    });
    const page = await context.newPage();
    const fragment = typeof link === "string" ? link : `#${new URLSearchParams({ v: "2", ...link })}`;
    await page.goto(server.origin + BASE + fragment);
    return { page, server };
  }
  return { open, browser };
}

/** @param {Page} page @param {string} text */
export const answers = (page, text) =>
  page.locator(`#result:not(.stale) #answer[data-text=${JSON.stringify(text)}]`).waitFor();

/** @param {Page} page @param {RegExp} name */
export const draws = (page, name) => page.locator("#plot").getByRole("img", { name }).waitFor();

/** @param {Page} page @param {string} button */
export async function copied(page, button) {
  await page.click(button);
  await page.locator(button, { hasText: "Copied" }).waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}
