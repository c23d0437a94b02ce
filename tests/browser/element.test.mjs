// <qe-plot> and the one-script build, in Chromium.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { root } from "../../scripts/shell.mjs";
import { launchChromium } from "../support/browsers.mjs";
import { ENDLESS } from "../support/cases.mjs";
import { halfPlanes } from "../support/regions.mjs";
import { serve } from "../support/server.mjs";

const SCRIPT = `
  import "/element.js";
  import { createSolver } from "/index.js";
  const plot = document.querySelector("qe-plot");
  const solver = createSolver({ worker: () => new Worker("/worker.js") });
  Object.assign(window, { plot, solver, drawn: [], violations: [] });
  plot.solver = solver;
  plot.addEventListener("qe-region", ({ detail }) => drawn.push(detail.formula.text));
  addEventListener("securitypolicyviolation", (event) => violations.push(event.violatedDirective));`;

let browser;
let server;
before(async () => {
  browser = await launchChromium();
  server = await serve(join(root, "dist"), {
    routes: {
      "/index.html": { body: '<!doctype html><qe-plot></qe-plot><script type="module" src="/page.js"></script>' },
      "/page.js": { body: SCRIPT },
    },
    headers: { "content-security-policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" },
  });
});
after(async () => {
  await browser?.close();
  server?.close();
});

const settled = (page) => page.locator(".stage[aria-busy=false]").waitFor();
const set = (page, attributes) =>
  page.evaluate((all) => Object.entries(all).forEach((entry) => void plot.setAttribute(...entry)), attributes);

async function open(t, attributes) {
  const page = await browser.newPage({ hasTouch: true });
  t.after(() => page.close());
  await page.goto(server.origin);
  await set(page, attributes);
  await settled(page);
  return page;
}

test("sliders, a text alternative, and a strict policy", async (t) => {
  const page = await open(t, { formula: "y*(x - b) > x^2 - a", parameters: "a = 4 in 0..4 by 0.5" });
  assert.deepEqual(await page.locator("label span").allTextContents(), ["a", "b"]);
  await page.getByRole("slider", { name: "a" }).fill("1");
  await settled(page);
  assert.equal(await page.evaluate(() => plot.region.polynomials.length), 2);
  await page.getByRole("img", { name: /2 shaded areas, 2 excluded curves/ }).waitFor();
  assert.match(await page.evaluate(() => plot.state.parameters), /^a = 1 in 0..4 by 0.5, b = 1 /);
  assert.deepEqual(await page.evaluate(() => violations), []);
});

test("the mouse, the keyboard and fingers move the view", async (t) => {
  const page = await open(t, { formula: "x^2 + y^2 < 1", box: "-2 -2 2 2" });
  const { x, y, width } = await page.locator(".stage").boundingBox();
  const [middleX, middleY, unit] = [x + width / 2, y + width / 2, (width - 18) / 4];
  const shows = async (expected) => {
    await settled(page);
    const box = await page.evaluate(() => plot.region.box);
    assert.ok(
      box.every((edge, index) => Math.abs(edge - expected[index]) < 0.05),
      `${box} is not ${expected}`,
    );
    await page.getByRole("button", { name: "Reset the view" }).click();
    await settled(page);
  };

  await page.mouse.move(middleX, middleY);
  await page.mouse.down();
  await page.mouse.move(middleX + unit, middleY + unit, { steps: 5 });
  await page.mouse.up();
  await shows([-3, -1, 1, 3]);

  await page.mouse.move(middleX + unit, middleY);
  const turned = page.evaluate(() => new Promise((resolve) => addEventListener("qe-input", () => resolve())));
  // A round trip, so that the listener is in place before the wheel turns.
  await page.evaluate(() => {});
  await page.mouse.wheel(0, -400);
  await turned;
  await shows([-0.5, -1, 1.5, 1]);

  for (const key of ["ArrowRight", "-"]) await page.locator(".stage").press(key);
  await shows([-2.6, -3, 3.4, 3]);

  const session = await page.context().newCDPSession(page);
  const touch = (type, ...offsets) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: offsets.map((offset, id) => ({ id, x: middleX + offset, y: middleY })),
    });
  await touch("touchStart", -50, 50);
  await touch("touchMove", -100, 100);
  await touch("touchEnd");
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await shows([-1, -1, 1, 1]);
});

test("only the newest request is drawn", async (t) => {
  const page = await open(t, { formula: "y > a*x" });
  const asked = await page.evaluate(async () => {
    const [slider, values] = [plot.shadowRoot.querySelector("input"), []];
    const move = (value) => Object.assign(slider, { value }).dispatchEvent(new Event("input"));
    plot.solver = {
      ...solver,
      region(formula, options) {
        // The slider moves on while the first request is under way.
        if (values.push(options.parameters.a) === 1) ["3", "4", "0"].forEach(move);
        return solver.region(formula, options);
      },
    };
    drawn.length = 0;
    move("2");
    await new Promise((resolve) => plot.addEventListener("qe-idle", resolve));
    return values;
  });
  assert.deepEqual([asked, await page.evaluate(() => drawn)], [[2, 0], ["y > 0"]]);

  await page.evaluate((formula) => {
    plot.addEventListener("qe-progress", () => plot.setAttribute("formula", "y < 0"), { once: true });
    plot.formula = formula;
  }, ENDLESS);
  await page.getByRole("img", { name: /y < 0/ }).waitFor();
  assert.deepEqual(await page.evaluate(() => drawn), ["y > 0", "y < 0"]);
});

test("a slow request for an old value is overtaken, and its picture never passes for the current one", async (t) => {
  const page = await open(t, { formula: "y > a*x", box: "-2 -2 2 2" });
  await page.evaluate(() => {
    window.asked = [];
    plot.solver = {
      ...solver,
      region(formula, options) {
        asked.push([options.parameters.a, options.valuesFirst]);
        if (options.parameters.a !== 2) return solver.region(formula, options);
        return new Promise((_, reject) => options.signal.addEventListener("abort", reject));
      },
    };
  });
  await settled(page);
  await page.getByRole("slider").fill("2");
  await page.locator(".stage.stale").waitFor();
  await page.getByRole("slider").fill("0");
  await page.getByRole("img", { name: /y > 0/ }).waitFor();
  assert.deepEqual(await page.evaluate(() => asked), [
    [1, false],
    [2, false],
    [0, true],
  ]);
  assert.equal(await page.locator(".stale").count(), 0);

  await page.getByRole("slider").fill("2");
  await page.evaluate(() => plot.cancel());
  await settled(page);
  assert.equal(await page.locator(".stale").count(), 1);
});

test("layers share sliders and a view, which suits the sliders' range", async (t) => {
  const page = await open(t, { parameters: "r = 1 in 0..3" });
  await page.evaluate(() => {
    plot.innerHTML =
      '<qe-layer formula="x^2 + y^2 <= r^2" color="rgb(0, 128, 0)"></qe-layer><qe-layer formula="y > r" label="<b>Above"></qe-layer>';
  });
  await page.getByRole("img", { name: /<b>Above: The solutions of y > 1/ }).waitFor();
  const [first, second] = await page.evaluate(() => plot.regions.map(({ box, cells }) => [...box, cells.length]));
  assert.ok(first[0] < -3 && first[3] > 3 && first[2] < 6 && first[4] === 0, String(first));
  assert.deepEqual(first, second);
  assert.equal(
    await page
      .locator(".included")
      .first()
      .evaluate((path) => getComputedStyle(path).stroke),
    "rgb(0, 128, 0)",
  );
  assert.deepEqual(await page.locator("text.legend").allTextContents(), ["x2 + y2 ≤ r2", "<b>Above"]);

  await page.getByRole("slider").fill("2");
  await page.getByRole("img", { name: /y\^2 <= 4.*y > 2/ }).waitFor();
  await page.evaluate(() => plot.lastChild.remove());
  await page.waitForFunction(() => plot.regions.length === 1);
  assert.deepEqual(await page.evaluate(() => [plot.region.formula.text, violations]), ["x^2 + y^2 <= 4", []]);
});

test("the level curve can be dragged, and the view stays", async (t) => {
  const page = await open(t, { formula: "x^2 + y^2 <= 2", maximize: "x + y", box: "-2 -2 2 2" });
  const { x, y, width } = await page.locator(".stage").boundingBox();
  const moveTo = (both) =>
    page.mouse.move(x + width / 2 + (both * (width - 18)) / 4, y + width / 2 - (both * (width - 18)) / 4);
  await moveTo(1);
  await page.mouse.down();
  await moveTo(-0.5);
  await page.waitForFunction(() => Math.abs(plot.region.level?.value.value + 1) < 0.05);
  assert.match(await page.locator("text.objective").last().textContent(), /^x \+ y = −[01]/);
  await moveTo(1);
  await page.mouse.up();
  await page.waitForFunction(() => !plot.region.level);
  await page.locator(".stage").press("Shift+ArrowDown");
  await page.waitForFunction(() => plot.region.level?.value.value < 1.9);
  assert.deepEqual(await page.evaluate(() => plot.region.box), [-2, -2, 2, 2]);
});

test("labels keep clear of each other and of the curves, as the browser sets them", async (t) => {
  const page = await open(t, { vertices: "", equations: "" });
  for (const [formula, least] of [
    ["abs(y) <= sqrt(3) and sqrt(3)*abs(x) + abs(y) <= 2*sqrt(3)", 8],
    ["x^0.3*y^0.7 >= 4 and x + y <= 10", 4],
    [halfPlanes(24), 8],
  ]) {
    await set(page, { formula });
    await settled(page);
    const { count, clashes } = await page.evaluate(() => {
      const all = (selector) => [...plot.shadowRoot.querySelectorAll(selector)];
      // Whether a node's own box, which turns with it, holds a point. Text has some room above and below its letters.
      const holdsAny = (node, points) => {
        const [{ x, y, width, height }, inverse] = [node.getBBox(), node.getCTM().inverse()];
        const holds = (at) => x < at.x && at.x < x + width && y + 3 < at.y && at.y < y + height - 3;
        return points.some((point) => holds(point.matrixTransform(inverse)));
      };
      const pointsOf = (node) => {
        const { x, y, width, height } = node.getBBox();
        const at = (share) =>
          node.getPointAtLength
            ? node.getPointAtLength(share * node.getTotalLength())
            : { x: x + share * width, y: y + height / 2 };
        return Array.from({ length: 200 }, (_, step) =>
          DOMPoint.fromPoint(at(step / 200)).matrixTransform(node.getCTM()),
        );
      };
      const others = all("text, circle, .included, .excluded").map((node) => [node, pointsOf(node)]);
      const labels = all(".coordinates, .equation");
      const clashes = labels.filter((label) =>
        others.some(([node, points]) => node !== label && holdsAny(label, points)),
      );
      return { count: labels.length, clashes: clashes.map((label) => label.textContent) };
    });
    assert.ok(count >= least, `${formula} has ${count} labels`);
    assert.deepEqual(clashes, []);
  }
});

test("notes are shown", async (t) => {
  const page = await open(t, {});
  await page.evaluate(() => {
    plot.solver = {
      ...solver,
      region: async (...call) => ({ ...(await solver.region(...call)), notes: ["<i>Mind", "Twice"] }),
    };
    plot.formula = "y > x";
  });
  await page
    .getByRole("note")
    .filter({ hasText: /^<i>Mind\sTwice$/ })
    .waitFor();
});

test("one variable gives a number line, with sliders too", async (t) => {
  const page = await open(t, { formula: "x^2 >= a and x != 3", parameters: "a = 2" });
  await page.getByRole("img", { name: "A number line that shows x ≤ −√2, or √2 ≤ x < 3, or 3 < x." }).waitFor();
});

test("odd names stay names", async (t) => {
  const markup = "<img src=x onerror=alert(1)>";
  const formula = `\`${markup}\` > \`__proto__\`*constructor + \`<b>\``;
  const page = await open(t, { formula, parameters: "__proto__ = 2, `<b>` = 0" });
  assert.deepEqual((await page.locator("label span").allTextContents()).sort(), ["<b>", "__proto__"]);
  assert.deepEqual((await page.locator("text.name").allTextContents()).sort(), [markup, "constructor"]);
  assert.equal(await page.locator("img, b").count(), 0);
  const title = await page.evaluate(() => new DOMParser().parseFromString(plot.toSVG(), "image/svg+xml").title);
  assert.ok(title.includes(markup), title);
});

test("errors are shown, and the next formula works", async (t) => {
  const page = await open(t, { formula: "x +" });
  const alert = () => settled(page).then(() => page.locator("[role=alert]").textContent());
  assert.match(await alert(), /expected/);
  for (const [name, value] of [
    ["box", "1 2 3"],
    ["parameters", "a is 1"],
    ["parameters", "a = 9 in 0..1"],
    ["axes", "a x y"],
  ]) {
    await set(page, { formula: "y > a*x", [name]: value });
    assert.match(await alert(), new RegExp(`attribute ${name}`));
    await set(page, { [name]: "" });
    assert.equal(await alert(), "");
  }
});

test("a solver that comes late redraws, and a formula can be taken away", async (t) => {
  const page = await open(t, { formula: "y > x" });
  const alert = page.locator("[role=alert]");
  await page.evaluate(() => void Object.assign(plot, { solver: "mine" }));
  await alert.filter({ hasText: 'solver must be a result of createSolver, not "mine"' }).waitFor();
  // This page's policy refuses the shared solver's worker.
  await page.evaluate(() => void Object.assign(plot, { solver: null }));
  await alert.filter({ hasText: "worker could not be started" }).waitFor();
  await page.evaluate(() => void Object.assign(plot, { solver }));
  await page.getByRole("img", { name: /x < y/ }).waitFor();

  await page.evaluate(() => void Object.assign(plot, { solver: { ...solver } }));
  await settled(page);
  await page.evaluate(() => void Object.assign(plot, { formula: undefined }));
  await page.getByRole("img", { name: "An empty plot." }).waitFor();
  assert.deepEqual(await page.evaluate(() => [plot.getAttributeNames(), drawn.length]), [[], 2]);
  assert.equal(await alert.textContent(), "");
});

test("properties that were set before the element was defined count", async (t) => {
  const page = await open(t, {});
  await page.evaluate(() => {
    const early = document.implementation.createHTMLDocument().createElement("qe-plot");
    plot.replaceWith(Object.assign(early, { formula: "y > 7", solver }));
  });
  await page.getByRole("img", { name: /7 < y/ }).waitFor();
});

test("in an iframe and back it keeps its styles, and follows the width", async (t) => {
  const page = await open(t, { formula: "y > x" });
  const moveTo = async (width) => {
    await page.evaluate((width) => {
      const frame =
        width && document.body.appendChild(Object.assign(document.createElement("iframe"), { width, height: 600 }));
      (frame ? frame.contentDocument : document).body.append(plot);
    }, width);
    await page.waitForFunction(
      (inner) => plot.shadowRoot.querySelector("svg").viewBox.baseVal.width === inner,
      width ? width - 18 : 510,
    );
    return page.evaluate(() => getComputedStyle(plot.shadowRoot.querySelector(".stage")).cursor);
  };
  assert.deepEqual([await moveTo(300), await moveTo(0)], ["grab", "grab"]);
  await page.getByRole("img", { name: /x < y/ }).waitFor();
});

test("the lesson page works from disk", async (t) => {
  const page = await browser.newPage();
  t.after(() => page.close());
  await page.goto(pathToFileURL(join(root, "examples/lesson.html")).href);
  await page
    .locator("#roots")
    .getByRole("img", { name: /shaded area/ })
    .waitFor();
  await page.getByRole("slider", { name: "c" }).fill("3");
  await page
    .locator("#parabola")
    .getByRole("img", { name: /x - y \+ 3 = 0/ })
    .waitFor();
  for (const [guess, verdict] of [
    ["c <= 0", "For c = 0 there is no positive root"],
    ["c < 0 and c != -3", "left out c = -3"],
    ["x < 0", "c alone"],
    ["c <", "expected"],
    ["0 > c", "Right"],
  ]) {
    await page.fill("#guess", guess);
    await page.press("#guess", "Enter");
    await page.locator("#verdict", { hasText: verdict }).waitFor();
  }
  await page.locator("#marked").getByRole("img", { name: /c < 0/ }).waitFor();

  const pixels = await page.evaluate(async () => {
    const context = new OffscreenCanvas(200, 200).getContext("2d");
    const ring = await realqe.region("1 < x^2 + y^2 < 4", { box: [-2, -2, 2, 2] });
    realqe.drawRegion(context, ring, { colors: { fill: "#00ff00" } });
    return [150, 120].map((both) => context.getImageData(both, both + 5, 1, 1).data.join());
  });
  assert.deepEqual(pixels, ["0,255,0,255", "255,255,255,255"]);
});
