import { join } from "node:path";
import { test } from "node:test";
import { createServer } from "vite";
import { root } from "../../scripts/shell.mjs";
import { launchChromium } from "../support/browsers.mjs";
import { DISCRIMINANT } from "../support/cases.mjs";

test("the page of npm start answers what is typed", async (t) => {
  const vite = await createServer({
    root: join(root, "www"),
    logLevel: "error",
    server: { host: "127.0.0.1", port: 0 },
  });
  t.after(() => vite.close());
  await vite.listen();
  const browser = await launchChromium();
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(vite.resolvedUrls.local[0]);
  const shows = (text) => page.locator("#answer", { hasText: text }).waitFor();

  await shows(DISCRIMINANT);
  await page.fill("#formula", "x +");
  await shows("expected");
  await page.fill("#formula", "forall x: x^2 >= a");
  await shows("a <= 0");
});
