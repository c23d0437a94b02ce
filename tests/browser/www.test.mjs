// The playground, as `npm start` serves it and as `npm run site` builds it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { equivalent } from "realqe";
import { createServer } from "vite";
import { playground } from "../compatibility/observe.mjs";
import { recorded } from "../compatibility/releases.mjs";
import { DISCRIMINANT, ENDLESS } from "../support/cases.mjs";
import { ALL_EXAMPLES } from "../support/gallery.mjs";
import { answers, copied, draws, FIRST_ANSWER, PHONE, preparePlayground, www } from "../support/playground.mjs";
import { scratchFolder } from "../support/programs.mjs";
import { serve } from "../support/server.mjs";

const { open, browser } = await preparePlayground();

test("a doubtful reading is noted, until the formula changes", async (t) => {
  const { page } = await open(t);
  await page.fill("#formula", "x > Pi");
  await page.locator("#notes li", { hasText: '"Pi" was read as a variable' }).waitFor();
  await page.fill("#formula", "x > 3");
  await answers(page, "x > 3");
  assert.equal(await page.locator("#notes").isVisible(), false);
});

test("the page of npm start answers what is typed", async (t) => {
  const vite = await createServer({ root: www, logLevel: "error", server: { host: "127.0.0.1", port: 0 } });
  t.after(() => vite.close());
  await vite.listen();
  const page = await browser.newPage();
  t.after(() => page.close());
  await page.goto(vite.resolvedUrls.local[0]);
  await answers(page, FIRST_ANSWER);
  await page.fill("#formula", "forall x: x^2 >= a");
  await answers(page, "a <= 0");
  await draws(page, /number line that shows a ≤ 0/);
  assert.match(await page.evaluate(async () => (await fetch("realqe.js")).text()), /var realqe=/);
});

test("the answer, its steps, the signs, copies and the SVG", async (t) => {
  const { page } = await open(t);
  await answers(page, FIRST_ANSWER);
  await page.getByLabel("Polynomial").check();
  await answers(page, DISCRIMINANT);
  assert.equal(await page.locator("#answer .katex").count(), 1);
  assert.equal(await copied(page, "#copy-text"), DISCRIMINANT);
  assert.equal(await copied(page, "#copy-latex"), "b^{2} - 4 c \\ge 0");
  await page.locator("#steps li:has(.katex)", { hasText: "exactly if its discriminant" }).waitFor();

  await draws(page, /1 shaded area/);
  assert.equal(await page.getAttribute("#signs .math", "data-text"), "b^2 - 4*c");
  const stage = page.locator(".stage");
  const { width } = await stage.boundingBox();
  for (const [c, sign, truth] of [
    [3, "−", false],
    [0, "0", true],
    [-2, "+", true],
  ]) {
    await stage.hover({ position: { x: width / 2, y: 8 + ((width - 18) * (6 - c)) / 10 } });
    await page.locator("#signs .sign", { hasText: sign }).waitFor();
    assert.match(await page.textContent("#place"), new RegExp(`is ${truth}`));
  }

  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  assert.match(readFileSync(await download.path(), "utf8"), /^<svg.*\n<title>The solutions of b\^2/);
});

test("errors are underlined in place, and a long call can be cancelled", async (t) => {
  const { page } = await open(t);
  await page.fill("#formula", "x > 0 and sin(x) > 0");
  assert.equal(await page.textContent(".underline mark"), "sin(x)");
  assert.match(await page.textContent("#error"), /sin/);

  await page.fill("#formula", ENDLESS);
  await page.locator("#phase", { hasText: /\w+, \d+ s/ }).waitFor();
  assert.equal(await page.locator(".underline mark").count(), 0);
  await page.click("#cancel");
  await page.locator("#progress").waitFor({ state: "hidden" });
  assert.equal(await page.textContent("#answer"), "Cancelled.");

  await page.fill("#formula", "forall x: x^2 > 0");
  await answers(page, "false");
  await page.locator("#details", { hasText: "It fails at" }).waitFor();
});

test("where no solved form is found, the polynomial form stands in", async (t) => {
  const { page } = await open(t, { formula: ENDLESS.replace("forall x:", ""), axes: "x c0" });
  await page.locator("#notes li", { hasText: "No solved form was found" }).waitFor();
  assert.match(await page.getAttribute("#answer", "data-text"), /x\^20 .* >= 0$/);
  assert.ok(await page.getByLabel("Polynomial").isChecked());
});

test("a share link brings back the formula, the sliders and the view", async (t) => {
  const { page } = await open(t, "#v=1&formula=y+%3E+a*x%5E2+%2B+1&parameters=a+%3D+2&box=-1+-2+3+4");
  await draws(page, /2\*x\^2 - y \+ 1 < 0, for x from −1 to 3 and y from −2 to 4/);
  await page.getByRole("slider").fill("0");
  await page.locator(".stage").press("ArrowUp");
  const moved = /y > 1, for x from −1 to 3 and y from −1.\d+ to 4.6/;
  await draws(page, moved);
  const link = await copied(page, "#share");
  await page.waitForURL(link);
  await page.reload();
  await draws(page, moved);

  await page.goto(link.replace("v=1", "v=3"));
  await page.locator("#notice", { hasText: "another version" }).waitFor();
});

test("a link that a release made opens whole", async (t) => {
  for (const { fragment, seen } of recorded("links")) {
    const now = await playground((await open(t, fragment)).page);
    assert.deepEqual([now.typed, now.axes, now.box], [seen.typed, seen.axes, seen.box]);
    for (const field of ["answer", "drawn"])
      assert.ok((await equivalent(now[field], seen[field])).equivalent, now[field]);
  }
});

test("odd names stay names", async (t) => {
  const formula = "exists `</script>`: `</script>`^2 = `<img src=x>` - `__proto__`*`\\href{x}{y}`";
  const { page } = await open(t, `#${new URLSearchParams({ v: "1", formula })}`);
  await draws(page, /<img src=x>|__proto__/);
  await page.locator("#answer .katex-html", { hasText: /<img.src=x>/ }).waitFor();
  await page.locator("#steps li").first().waitFor();
  assert.equal(await page.locator("main img, main a, main script").count(), 0);
});

test("every example is answered and drawn, and fits a phone", async (t) => {
  const { page } = await open(t, "", { ...PHONE, colorScheme: "dark" });
  await answers(page, FIRST_ANSWER);
  for (const { title, task } of ALL_EXAMPLES) {
    await page.locator("#gallery a").getByText(title, { exact: true }).dispatchEvent("click");
    await page.locator("#lesson-title", { hasText: title }).waitFor();
    await page.locator("#result:not(.stale) #answer[data-text] :is(.katex, strong)").first().waitFor();
    await page.locator(".stage[aria-busy=false]").waitFor({ state: "attached" });
    assert.deepEqual((await page.locator("[role=alert]").allTextContents()).filter(Boolean), [], title);
    assert.ok(
      await page.evaluate(
        () => !!document.querySelector("#plot").region || !!document.querySelector("#picture").hidden,
      ),
      title,
    );
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), title);
    if (task === "prove") assert.match(await page.textContent("#answer"), /^(True, and proved|False)$/, title);
  }
  await page.fill("#formula", "x^3 - 3*x + 1 > 0");
  await page.locator("#chart.cut[tabindex='0']").waitFor();
});

test("a task that is left keeps its question, and each has a link", async (t) => {
  const { page } = await open(t, {
    task: "optimise",
    objective: "x^2 - 2*a*x",
    goal: "minimize",
    formula: "",
    for: "x",
  });
  const byCases = () => page.locator("#result:not(.stale) #answer[data-text*='minimum -a^2 at x = a']").waitFor();
  await byCases();
  const link = await copied(page, "#share");
  assert.match(link, /#v=2&task=optimise&/);
  await page.getByLabel("Check my answer").check();
  await page.fill("#guess", "x > 2");
  await page.waitForURL(/task=check&answer=x\+%3E\+2&/);
  await page.getByLabel("Optimise").check();
  await byCases();
  assert.equal(page.url(), link);

  await page.goto(link.replace(/#.*/, "#v=2&task=check&formula=x+%3E&answer="));
  await page.locator(".underline mark").waitFor({ state: "attached" });
  assert.equal(await page.locator("#unknowns").isVisible(), false);

  await page.goto(link.replace("task=optimise", "task=guess"));
  await page.locator("#notice", { hasText: "incomplete" }).waitFor();
});

test("a doubtful name offers its readings", async (t) => {
  const { page } = await open(t, { formula: "x^2 + xy = 0 and x = 1 and y < 0" });
  await page.getByRole("button", { name: "x·y, a product" }).press("Enter");
  await answers(page, "x = 1 and y = -1");
  await draws(page, /included point \(1, −1\)/);
  assert.match(page.url(), /names=letters/);
  await page.getByRole("button", { name: "Undo" }).click();
  await page.getByRole("button", { name: "xy, one variable" }).click();
  await page.locator("#result:not(.stale) #answer[data-text*='xy']").waitFor();

  await page.getByRole("button", { name: "Undo" }).click();
  await page.fill("#formula", "absx < 1 and x > 0");
  await page.getByRole("button", { name: "abs(x)" }).click();
  await answers(page, "0 < x < 1");

  // The name is doubtful only beside the other field.
  await page.getByLabel("Optimise").check();
  await page.fill("#formula", "x + y = 2");
  await page.fill("#objective", "xy");
  await page.locator(".field:has(#objective) mark", { hasText: "xy" }).waitFor();
  await page.getByRole("button", { name: "x·y, a product" }).click();
  await answers(page, "Maximum: 1");
  // A name in quotes stays one name in the picture, which is drawn from what was read.
  await page.fill("#formula", "x + `ab` = 4");
  await page.fill("#objective", "x*`ab`");
  await page.locator("#plot text", { hasText: /^max.* = 4$/ }).waitFor();
  assert.deepEqual(await page.$eval("#plot", (plot) => plot.region.axes), ["ab", "x"]);
});

test("mathematics can be typed, on a phone with its own keyboard", async (t) => {
  const { page } = await open(t, { formula: "x^2 < 4" }, { ...PHONE, hasTouch: true, isMobile: true });
  await answers(page, "-2 < x < 2");
  const asked = () =>
    page.evaluate(() =>
      performance
        .getEntriesByType("resource")
        .map(({ name }) => name)
        .join(),
    );
  assert.doesNotMatch(await asked(), /mathlive/);
  await page.getByLabel("Maths").tap();
  const field = page.locator("math-field:visible");
  await field.tap();
  assert.match(await asked(), /mathlive/);
  await page.keyboard.press("End");
  await page.getByRole("region", { name: "Keyboard" }).waitFor();
  for (const key of ["and", "x", ">", "1"]) {
    await page
      .locator(".MLK__layer.is-visible .MLK__row > div")
      .filter({ hasText: new RegExp(`^${key}`) })
      .first()
      .tap();
  }
  await answers(page, "1 < x < 2");
  await page.waitForURL(/formula=x%5E2\+%3C\+4\+and\+x\+%3E\+1$/);
  await page.getByLabel("Text", { exact: true }).check();
  assert.equal(await page.inputValue("#formula"), "x^2 < 4 and x > 1");
});

test("Embed gives the plot as it stands, as HTML and as a page that works from disk", async (t) => {
  const odd = '`"></script><img src=x>`';
  const { page } = await open(t, { task: "check", formula: `y > ${odd}*x`, answer: "y > x^2", box: "-2 -2 2 2" });
  await page.getByRole("slider").fill("3");
  const picture = /3\*x < y, for x from −2 to 2.*Your answer.*x\^2/;
  await draws(page, picture);
  await page.click("#embed");
  const html = await copied(page, "#embed-copy");
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#embed-download")]);
  const file = join(scratchFolder(), download.suggestedFilename());
  await download.saveAs(file);

  const elsewhere = await serve(scratchFolder({ "index.html": `<!doctype html><meta charset="utf-8">${html}` }));
  t.after(elsewhere.close);
  for (const [address, offline] of [
    [elsewhere.origin, false],
    [pathToFileURL(file).href, true],
  ]) {
    const visitor = await page.context().browser().newPage({ offline });
    t.after(() => visitor.close());
    await visitor.goto(address);
    await visitor.getByRole("img", { name: picture }).waitFor();
    assert.equal(await visitor.locator("img").count(), 0);
  }
});

test("the site holds the licences of what it ships", async (t) => {
  const { page } = await open(t);
  const text = await page.$eval("#licences", async ({ href }) => (await fetch(href)).text());
  assert.match(text, /## katex.*Permission is hereby granted.*## mathlive.*Permission is hereby granted/s);
});
