// Pictures that are known in full, and the options of `region`.
import assert from "node:assert/strict";
import { test } from "node:test";
import { region } from "realqe";
import { load } from "realqe/sync";
import { failsWith } from "../support/assertions.mjs";
import { distance, filledArea, winding } from "../support/geometry.mjs";

const box = [-4, -4, 4, 4];
const show = (position) => position.map((value) => Number(value.toFixed(4))).join(",");

/** Each curve by its ends, each point, and the number of rings in each polygon. */
function sketch({ fill, curves, points }) {
  const ends = ({ coordinates }) => [show(coordinates[0]), show(coordinates.at(-1))].sort();
  const course = (curve) => (new Set(ends(curve)).size === 1 ? "loop" : ends(curve).join(" to "));
  return [
    ...fill.coordinates.map((rings) => `area of ${rings.length}`),
    ...curves.map((curve) => `${curve.included ? "solid" : "dashed"} ${course(curve)}`),
    ...points.map(({ included, coordinates }) => `${included ? "filled" : "hollow"} ${show(coordinates)}`),
  ].sort();
}

const AREA = "area of 1";
const PICTURES = [
  ["x^2 = 0", ["solid 0,-4 to 0,4"]],
  ["x^2 != 1 and x <= 3", [AREA, "dashed -1,-4 to -1,4", "dashed 1,-4 to 1,4", "solid 3,-4 to 3,4"]],
  ["x^2 + y^2 <= 0", ["filled 0,0"]],
  ["x^2 + y^2 > 0", [AREA, "hollow 0,0"]],
  ["y > x and y > 2", [AREA, "dashed -4,2 to 4,4"]],
  ["y >= x and y > 2", [AREA, "dashed -4,2 to 2,2", "solid 2,2 to 4,4", "hollow 2,2"]],
  ["y^2 = x^3", ["solid 2.5198,-4 to 2.5198,4"]],
  ["y^2 = x^3 + x^2", ["solid 2.2268,-4 to 2.2268,4"]],
  ["y^2 = x^3 - x^2", ["solid 2.9011,-4 to 2.9011,4", "filled 0,0"]],
  ["(x^2 + y^2 - 1)^2 = 0", ["solid loop"]],
  ["x^2 + y^2 = 9 and y >= 0", ["solid -3,0 to 3,0", "filled -3,0", "filled 3,0"]],
  ["x^2 + y^2 = 9 and y > 0", ["solid -3,0 to 3,0", "hollow -3,0", "hollow 3,0"]],
  ["y = 1/x", ["solid -0.25,-4 to -4,-0.25", "solid 0.25,4 to 4,0.25"]],
  ["y = (x^2 - 1)/(x - 1)", ["solid -4,-3 to 1,2", "solid 1,2 to 3,4", "hollow 1,2"]],
  ["y^2 = 2*x^2", ["solid -2.8284,-4 to 2.8284,4", "solid -2.8284,4 to 2.8284,-4"]],
  ["x*y > 0", [AREA, AREA, "dashed -4,0 to 4,0", "dashed 0,-4 to 0,4"]],
  ["1 < x^2 + y^2 <= 4", ["area of 2", "dashed loop", "solid loop"]],
  // The hole touches the outer ring.
  ["(x - 1)^2 + y^2 >= 1 and x^2 + y^2 <= 4", ["area of 2", "solid loop", "solid loop"]],
  ["x^2 + y^2 >= 16", [AREA, AREA, AREA, AREA, "solid loop"]],
  ["x^2 + y^2 < 0", []],
  ["x^2 + y^2 >= 0", [AREA]],
  ["false", []],
  ["true", [AREA]],
  // On the edge of the box, a border is drawn and an end is marked only if it is one.
  ["x > -4", [AREA, "dashed -4,-4 to -4,4"]],
  ["x >= 4", ["solid 4,-4 to 4,4"]],
  ["y = 4 and x < 0", ["solid -4,4 to 0,4", "hollow 0,4"]],
  ["x^2 + y^2 = 16 and y >= 0", ["solid -4,0 to 4,0", "filled -4,0", "filled 4,0"]],
  ["(x - 4)^2 + (y - 4)^2 <= 0", ["filled 4,4"]],
  ["y = x or y = -x", ["solid -4,-4 to 4,4", "solid -4,4 to 4,-4"]],
  ["exists t: x = t^2 and y = t^3 and -1 < t <= 1", ["solid 1,-1 to 1,1", "hollow 1,-1", "filled 1,1"]],
];

for (const [formula, expected] of PICTURES) {
  test(`the picture of ${formula}`, async () => {
    assert.deepEqual(sketch(await region(formula, { box })), expected.toSorted());
  });
}

test("a pole as its sliders cross the degenerate values", async () => {
  const draw = (a, b) => region("y*(x - b) > x^2 - a", { box: [-8, -8, 8, 8], parameters: { a, b } });
  for (const b of [1, 0, "-1/2"]) {
    const pole = b === "-1/2" ? -0.5 : b;
    const crossed = await draw(pole ** 2, b);
    assert.deepEqual(crossed.polynomials.length, 2);
    assert.ok(sketch(crossed).includes(`dashed ${pole},-8 to ${pole},8`));
    assert.deepEqual([crossed.fill.coordinates.length, crossed.curves.length], [2, 2]);
    for (const change of [0.1, 1e-15, -1e-15, -0.1]) {
      const { polynomials, curves, cells } = await draw(pole ** 2 + change, b);
      assert.deepEqual([polynomials.length, curves.length], [1, 2]);
      // Neither branch crosses the pole.
      for (const { coordinates } of curves) {
        assert.ok(coordinates.every(([x]) => x <= pole) || coordinates.every(([x]) => x >= pole));
      }
      // Each goes round the crossing on the side that the sign of a - b^2 dictates.
      const isAboveLine = ([x, y]) => y - x - pole > -1e-6;
      const right = curves.find(({ coordinates }) => coordinates.some(([x]) => x > pole + 1));
      assert.equal(right.coordinates.every(isAboveLine), change < 0);
      assert.ok(cells.every(({ feasible, signs }) => feasible === signs[0] < 0));
    }
  }
});

test("areas match known values", async () => {
  const AREAS = [
    ["true", 64],
    ["x^2 + y^2 <= 9", 9 * Math.PI],
    ["1 < x^2 + y^2 < 4", 3 * Math.PI],
    ["x^2 + x*y + y^2 < 3", 2 * Math.sqrt(3) * Math.PI],
    ["x^2 <= y <= 1", 4 / 3],
    ["abs(x) + abs(y) < 3", 18],
    ["(x^2 + y^2)^2 <= 9*(x^2 - y^2)", 9],
    ["(x^2 + y^2 - x)^2 <= x^2 + y^2", 1.5 * Math.PI],
    ["x^3 + y^3 <= 3*x*y and x > 0 and y > 0", 1.5],
    ["x*y > 1 and x > 0", 15 - Math.log(16)],
    ["exists a, b: a^2 + b^2 <= 1 and x = a + b and y = a*b", (2 * Math.SQRT2) / 3],
  ];
  for (const [formula, area] of AREAS) {
    for (const tolerance of [1e-2, 1e-6]) {
      const found = filledArea(await region(formula, { box, tolerance }));
      assert.ok(Math.abs(found - area) < 10 * tolerance, `${formula} has the area ${found}`);
    }
  }
});

test("a spike is drawn however narrow it is", async () => {
  const { curves } = await region("y*(1 + 10^40*(x - 1/3)^2) = 3", { box });
  assert.equal(curves.length, 1);
  for (const y of [0.5, 1.5, 3]) assert.ok(distance([curves[0].coordinates], [1 / 3, y]) < 0.008);
});

test("curves closer than floats can tell keep their topology", async () => {
  const ring = await region("1 < x^2 + y^2 < 1 + 10^(-40)", { box });
  assert.deepEqual(sketch(ring), ["area of 2", "dashed loop", "dashed loop"]);
  const twins = await region("(x^2 + y^2 - 2)^2 = 2*10^(-60)", { box });
  assert.deepEqual(sketch(twins), ["solid loop", "solid loop"]);
});

test("deep zoom, far from the origin", async () => {
  const side = 1e-8;
  const view = [1000 - side, 3 - side, 1000 + side, 3 + side];
  const disc = await region("((x - 1000)^2 + (y - 3)^2)^2 + (x - 1000)^9 < (5*10^(-9))^4", { box: view });
  assert.deepEqual(disc.box, view);
  assert.ok(Math.abs(filledArea(disc) / (Math.PI * 25e-18) - 1) < 3e-3);
  const cusp = await region("y^2 < 10^100*x^3", { box: [-1e-100, -1e-100, 1e-100, 1e-100] });
  assert.ok(Math.abs(filledArea(cusp) / 0.8e-200 - 1) < 3e-3);
});

test("a curve of high degree", async () => {
  const { fill, curves } = await region("x^60 + y^60 <= 1", { box });
  assert.equal(curves.length, 1);
  assert.deepEqual(
    [0.97, 1].map((both) => winding(fill.coordinates.flat(), [both, both])),
    [1, 0],
  );
});

test("samples of high degree", async () => {
  const formula = "x^4 - x^3 - 2*x^5 - x^4*y >= y^5 or 2*x*y <= x^5 + 2*y^4 + 2*x^4*y";
  const { cells } = await region(formula, { axes: ["y", "x"], box: [-2, -2, 2, 2] });
  assert.ok(cells.some(({ sample }) => sample[1].polynomial.length > 50));
});

test("samples are exact", async () => {
  const { cells, polynomials, latexPolynomials } = await region("x^2 + y^2 = 1 and y = x", { box });
  assert.equal(latexPolynomials.length, polynomials.length);
  assert.deepEqual(
    cells
      .filter(({ feasible }) => feasible)
      .map(({ dimension, signs, sample }) => [dimension, signs, sample.map(({ text }) => text)]),
    [
      [0, [0, 0], ["-sqrt(2)/2", "-sqrt(2)/2"]],
      [0, [0, 0], ["sqrt(2)/2", "sqrt(2)/2"]],
    ],
  );
});

test("the default box shows every feature, and is not much larger", async () => {
  const FEATURES = [
    ["(x - 100)^2 + (y + 50)^2 < 4", [98, -52, 102, -48]],
    ["x = (y - 50)^2", [0, 47, 7, 50]],
    ["x + y > 1000", [0, 0, 500, 500]],
    ["x*y = 10000", [-100, -100, 100, 100]],
    ["y = x^3 - 300*x", [-10, -2000, 10, 2000]],
    ["x^2 + y^2 < 10^(-60)", [-1e-30, -1e-30, 1e-30, 1e-30]],
    ["x^2 = 49", [-7, 0, 7, 0]],
    ["y > x and y > 2*x - 30", [30, 30, 30, 30]],
  ];
  for (const [formula, [left, bottom, right, top]] of FEATURES) {
    const { box } = await region(formula);
    const message = `${formula} has the box ${box}`;
    assert.ok(box[0] < left && box[1] < bottom && right < box[2] && top < box[3], message);
    assert.ok(box[2] - box[0] <= 2.5 * (Math.max(right - left, top - bottom) || right), message);
  }
  await failsWith(region("x = 10^400"), "limit", /box/);
});

test("axes and parameters", async () => {
  const axesOf = async (...call) => (await region(...call)).axes;
  assert.deepEqual(await axesOf("q > p"), ["p", "q"]);
  assert.deepEqual(await axesOf("y > 0"), ["x", "y"]);
  assert.deepEqual(await axesOf("t > 0"), ["t", "y"]);
  assert.deepEqual(await axesOf("t > y", { parameters: { y: 1 } }), ["t", "y'"]);
  assert.deepEqual(await axesOf("b + a - a > 0"), ["a", "b"]);
  assert.deepEqual(await axesOf("x > 0", { assume: "x > k and k > 1" }), ["x", "y"]);
  assert.deepEqual(sketch(await region("p = 1", { axes: ["q", "p"], box })), ["solid -4,1 to 4,1"]);
  assert.deepEqual(sketch(await region("y = 0", { assume: "x > 1", box })), ["hollow 1,0", "solid 1,0 to 4,0"]);
  for (const a of [0.1, "1/10", "0.1", "1e-1", "+.5/5"]) {
    assert.equal((await region("exists t: x = a + t^2", { parameters: { a } })).formula.text, "x >= 1/10");
  }
  const odd = await region("`__proto__` > constructor*x", { parameters: { constructor: 2 } });
  assert.deepEqual(odd.axes, ["__proto__", "x"]);
  const given = await region("y > `__proto__`", { parameters: JSON.parse('{ "__proto__": 2 }') });
  assert.equal(given.formula.text, "y > 2");
});

test("the box comes back as it was given, and bounds every position", async () => {
  const awkward = [-0.1 - 0.2, 1 / 3, Math.PI, Math.E];
  const { box, cells } = await region("y > x^2", { box: awkward });
  const positions = cells.flatMap(({ geometry }) => [geometry.coordinates].flat(3));
  const [xs, ys] = [0, 1].map((axis) => positions.filter((_, index) => index % 2 === axis));
  assert.deepEqual([box, [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)]], [awkward, awkward]);
});

test("bad options are refused", async () => {
  const refused = (formula, options, message) => failsWith(region(formula, options), "invalid-option", message);
  await refused("y*(x - b) > x^2 - a", {}, /values for a, b\./);
  await refused("y*(x - b) > x^2 - a", { parameters: { a: 1 } }, /values for b\./);
  await refused("p + q > r", {}, /all but two of p, q, r/);
  await refused("p + q > r", { axes: ["p", "r"] }, /values for q\./);
  await refused("y > x", { parameters: { k: 1 } }, /k, which is not free/);
  await refused("y > x", { axes: ["x", "y"], parameters: { x: 1 } }, /both/);
  for (const axes of [["x"], ["x", "x"], "xy", ["x", 1]]) await refused("y > x", { axes }, /axes/);
  for (const a of [Number.NaN, Number.POSITIVE_INFINITY, "1/0", "", ".", "x", null, [1]]) {
    await refused("y > a*x", { parameters: { a } }, /parameter a/);
  }
  for (const box of [
    [0, 0, 1],
    [1, 0, 0, 1],
    [0, 0, 0, 1],
    [0, 0, 1, "1"],
    [-1e308, 0, 1e308, 1],
  ]) {
    await refused("y > x", { box }, /box/);
  }
  for (const tolerance of [0, -1, Number.NaN, 1e-30]) await refused("y > x", { tolerance }, /tolerance/);
});

test("the blocking call gives the same plain data", async () => {
  const call = ["exists t: t^2 + x*t + y = 0 and -1 <= t <= 1", { box }];
  assert.deepEqual((await load()).region(...call), await region(...call));
});
