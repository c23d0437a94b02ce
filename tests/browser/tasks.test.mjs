// The playground's four tasks, by keyboard alone: once with a server, and once without.
import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { answers, draws, FIRST_ANSWER, PHONE, preparePlayground } from "../support/playground.mjs";

const { open } = await preparePlayground();

/** Presses Tab, or Shift and Tab, until the focus is on the element. */
async function tabTo(page, selector) {
  for (let presses = 0; presses < 30; presses++) {
    const key = await page.$eval(selector, (target) => {
      if (target === document.activeElement) return undefined;
      const isAhead = document.activeElement.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_FOLLOWING;
      return isAhead ? "Tab" : "Shift+Tab";
    });
    if (!key) return;
    await page.keyboard.press(key);
  }
  assert.fail(`The keyboard does not reach ${selector}.`);
}

async function press(page, selector, key) {
  await tabTo(page, selector);
  await page.keyboard.press(key);
}

const chooseNext = (page, name) => press(page, `input[name=${name}]:checked`, "ArrowRight");

async function retype(page, selector, text) {
  await press(page, selector, "ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

const tells = (page, selector, text) => page.locator(`#result:not(.stale) ${selector}`, { hasText: text }).waitFor();
const valuesIn = (page, selector) =>
  page.$$eval(`${selector} [data-text]`, (all) => all.map(({ dataset }) => dataset.text));

/** `look` is called on each task's finished page. */
async function doEveryTask(page, look) {
  await answers(page, FIRST_ANSWER);
  await retype(page, "#formula", "exists t: t^2 - 2*x*t + 2*x + 1 = 0");
  await answers(page, "x <= 1 - sqrt(2) or x >= 1 + sqrt(2)");
  await page
    .locator("#chart")
    .getByRole("img", { name: /^A sign chart/ })
    .waitFor();
  await page.locator("#steps li", { hasText: "discriminant" }).waitFor();
  await draws(page, /number line/);
  await look("solve");
  await chooseNext(page, "form");
  await answers(page, "x^2 - 2*x - 1 >= 0");

  await chooseNext(page, "task");
  await retype(page, "#objective", "x + y");
  await retype(page, "#formula", "x^2 + y^2 <= 2");
  await answers(page, "Maximum: 2");
  await chooseNext(page, "goal");
  await answers(page, "Minimum: -2");
  assert.deepEqual(await valuesIn(page, "#details"), ["-1", "-1"]);
  await page.locator("#plot text", { hasText: "min x + y = −2" }).waitFor();
  await press(page, "#unknowns input[value=y]", "Space");
  await tells(page, "#answer", "No point meets the constraints");
  await look("optimise");

  await chooseNext(page, "task");
  await retype(page, "#formula", "forall x: x^2 + 1 > 2*x");
  await tells(page, "#answer", "False");
  assert.deepEqual(await valuesIn(page, "#details"), ["1"]);
  await draws(page, /number line that shows x = 1/);
  await retype(page, "#formula", "x > 0 -> x + 4/x >= 4");
  await tells(page, "#proof", /Claim: if.*LHS/);
  await tells(page, "#details", /Equality holds, for example, at x = .*2/);
  await look("prove");

  await chooseNext(page, "task");
  await retype(page, "#formula", "x^2 = 3*x");
  await retype(page, "#guess", "x = 3 or x = -3");
  await draws(page, /Right answer.*x = 0.*Your answer.*x = −3/);
  await tells(page, "#missing", "Missing");
  assert.deepEqual([await valuesIn(page, "#missing"), await valuesIn(page, "#extra")], [["0"], ["-3"]]);
  await look("check");

  await chooseNext(page, "notation");
  await page.locator("#guess").waitFor({ state: "hidden" });
  await press(page, ".field:has(#guess) math-field", "ControlOrMeta+a");
  await page.keyboard.type("x=0 or abs(x)=x and x=sqrt9");
  await answers(page, "Right");
  await page.evaluate(() => mathVirtualKeyboard.show());
  await look("mathematics");
  await press(page, "#embed:enabled", "Enter");
  await look("embed");
  await tabTo(page, "#embed-download");
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  assert.equal(await download.failure(), null);
}

test("each task can be done by keyboard, and axe finds no violation, light or dark", async (t) => {
  const { page } = await open(t);
  await page.evaluate(axe.source);
  const found = [];
  await doEveryTask(page, async (view) => {
    await page.locator(".stage[aria-busy=false]").waitFor({ state: "attached" });
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      // The gallery is the same under every task, and takes most of the time.
      const scope = { exclude: view === "solve" ? [] : ["#gallery > div"] };
      const { violations } = await page.evaluate((scope) => axe.run(scope, { resultTypes: ["violations"] }), scope);
      found.push(
        ...violations.flatMap(({ id, nodes }) =>
          nodes.map(({ target }) => `${view}, ${colorScheme}: ${id} at ${target}`),
        ),
      );
    }
  });
  assert.deepEqual(found, []);
});

test("after one visit each task needs no server, and fits a phone", async (t) => {
  const { page, server } = await open(t, "", { ...PHONE, serviceWorkers: "allow" });
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
  server.close();
  await page.context().setOffline(true);
  await page.reload();
  await doEveryTask(page, async (view) => {
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), view);
  });
  assert.equal(await page.evaluate(async () => (await document.fonts.load("1em KaTeX_Fraktur")).length), 1);
});
