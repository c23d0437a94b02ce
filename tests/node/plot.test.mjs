import assert from "node:assert/strict";
import { test } from "node:test";
import { intervals, region } from "realqe";
import { cellAt, describeRegion, drawRegion, toGeoJSON, toSVG } from "realqe/plot";

const box = [-4, -4, 4, 4];
const wedge = await region("y >= x and y > 2 or (x - 2)^2 + (y + 2)^2 = 0", { box });
const tagsOf = (svg, role) => svg.split("\n").filter((line) => line.includes(`class="${role}"`));
const textsOf = (svg, role) => tagsOf(svg, role).map((tag) => tag.match(/>(.*)</)[1]);

test("SVG shows what is included and what is not, at the right pixels", () => {
  const svg = toSVG(wedge, { width: 416, colors: { curve: "red", background: "ivory" } });
  assert.match(svg, /^<svg xmlns="http:\/\/www.w3.org\/2000\/svg" width="416" height="416"/);
  assert.match(tagsOf(svg, "excluded").join(), /stroke="red".*stroke-dasharray.*d="M8 108L308 108"/);
  assert.match(tagsOf(svg, "included").join(), /d="M308 108L408 8"/);
  assert.doesNotMatch(tagsOf(svg, "included").join(), /dasharray/);
  assert.match(tagsOf(svg, "hollow").join(), /fill="ivory".*cx="308" cy="108"/);
  assert.match(tagsOf(svg, "filled").join(), /fill="red".*cx="308" cy="308"/);
  assert.deepEqual(textsOf(svg, "name"), ["x", "y"]);
  assert.ok(["−3", "3"].every((label) => textsOf(svg, "label").includes(label)));
  assert.match(
    describeRegion(wedge),
    /1 shaded area, 1 included curve, 1 excluded curve, the included point \(2, −2\)/,
  );
});

test("ticks are round and distinct at every scale", async () => {
  for (const [low, high] of [
    [0, 0.7],
    [-3e20, 1e21],
    [1e-30, 2e-30],
    [1000, 1000.000000001],
  ]) {
    const labels = textsOf(toSVG(await region("true", { box: [-1, low, 1, high] })), "label");
    assert.ok(labels.length >= 8, labels.join());
    assert.doesNotMatch(labels.join(), low === 1000 ? /0{14}/ : /0{7}|9{7}|NaN/);
  }
});

test("a number line", async () => {
  const svg = toSVG(await intervals("t^2 >= 2 and t < 3 or t = 0"), { variable: "t" });
  assert.deepEqual(textsOf(svg, "value"), ["−√2", "0", "√2", "3"]);
  assert.deepEqual([tagsOf(svg, "filled").length, tagsOf(svg, "hollow").length], [3, 1]);
  assert.match(svg, /<title>A number line that shows t ≤ −√2, or t = 0, or √2 ≤ t &#60; 3.<\/title>/);
  assert.match(toSVG([]), /no x/);
  assert.match(toSVG(await intervals("x = x")), /every x/);
  assert.doesNotMatch(toSVG(await intervals("x^2 < 10^800")), /NaN|Infinity/);
});

test("names and colours stay text in SVG", async () => {
  const picture = await region('`</text><script>&"\u0001` > `__proto__`');
  const svg = toSVG(picture, { colors: { fill: '"><script>' } });
  assert.doesNotMatch(svg, /<script|&(?!#\d+;)/);
  assert.ok(!svg.includes("\u0001") && textsOf(svg, "name").includes("__proto__"));
});

test("the canvas gets the same picture, and is left as it was", () => {
  const calls = [];
  const context = new Proxy(
    { canvas: { width: 416, height: 416 } },
    { get: (target, name) => target[name] ?? ((...args) => calls.push(`${name} ${args}`.trim())) },
  );
  drawRegion(context, wedge);
  assert.match(calls.join(";"), /^save;.*moveTo 8,108;lineTo 308,108;setLineDash 6,6;stroke.*arc 308,308.*;restore$/);
});

test("GeoJSON", async () => {
  const { type, bbox, features } = toGeoJSON(wedge);
  assert.deepEqual([type, bbox], ["FeatureCollection", box]);
  assert.deepEqual(
    features.map(({ geometry, properties }) => `${geometry.type} ${properties.kind} ${properties.included}`),
    [
      "MultiPolygon fill true",
      "LineString curve false",
      "LineString curve true",
      "Point point true",
      "Point point false",
    ],
  );
  assert.deepEqual(toGeoJSON(await region("false")).features, []);
});

test("cellAt prefers a point, then a curve, within reach", () => {
  const found = (position, reach) => {
    const cell = cellAt(wedge, position, reach);
    return cell && [cell.dimension, cell.feasible];
  };
  assert.deepEqual(found([0, 2.01]), [2, true]);
  assert.deepEqual(found([0, 2.01], 0.01), [1, false]);
  assert.deepEqual(found([2.01, -2], 0.01), [0, true]);
  assert.deepEqual(found([2, 0], 0.01), [2, false]);
  assert.equal(found([5, 0]), undefined);
});

test("wrong arguments are refused", async () => {
  const pending = region("x > 0");
  assert.throws(() => toSVG(pending), { code: "invalid-option", message: /await/ });
  assert.throws(() => toGeoJSON(null), { code: "invalid-option" });
  for (const options of [{ width: 0 }, { size: 1 }, { colors: { ink: "red" } }]) {
    assert.throws(() => toSVG(wedge, options), { code: "invalid-option" });
  }
  await pending;
});
