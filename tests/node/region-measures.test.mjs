// Areas, pieces, vertices and optima: known values, and counts that share nothing with the decomposition.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "realqe/sync";
import { distance, filledArea, winding } from "../support/geometry.mjs";
import { Random } from "../support/random.mjs";
import { halfPlanes, ringOfDiscs } from "../support/regions.mjs";

const CASES = Number(process.env.REALQE_CASES ?? 60);
const solver = await load();
const box = [-4, -4, 4, 4];
const { PI, sqrt } = Math;

const isNear = (found, area) => Math.abs(found - area) <= 1e-7 * area;
const cornersOf = ({ vertices }) =>
  vertices.map(({ at, included }) => `${included ? "" : "not "}${at.map(({ text }) => text).join(", ")}`);
const bothWays = (formula, options) => [true, false].map((cells) => solver.region(formula, { ...options, cells }));

/** By Stirling's series, far enough out for it to be exact in floats. */
function gamma(x) {
  if (x < 30) return gamma(x + 1) / x;
  return sqrt((2 * PI) / x) * (x / Math.E) ** x * Math.exp(1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5));
}
/** The area under x^p + y^q = 1 in the first quadrant. */
const lame = (p, q = p) => (gamma(1 + 1 / p) * gamma(1 + 1 / q)) / gamma(1 + 1 / p + 1 / q);

// The formula, its area, its pieces, and its vertices or their number.
const KNOWN = [
  ["false", 0, 0, []],
  ["true", 64, 1, []],
  ["x >= 0 and y >= 0 and 2*x + 3*y < 6", 3, 1, ["0, 0", "not 0, 2", "not 3, 0"]],
  ["x*y > 0", 32, 2, ["not 0, 0"]],
  ["x*y >= 0", 32, 1, ["0, 0"]],
  ["x^2 != 1", 64, 3, []],
  ["x^2 + y^2 > 0", 64, 1, ["not 0, 0"]],
  ["y^2 = x^3 - x^2", 0, 2, ["0, 0"]],
  ["y = 1 and 0 < x <= 2", 0, 1, ["not 0, 1", "2, 1"]],
  ["y = (x^2 - 1)/(x - 1)", 0, 2, []],
  // The box makes no vertex, keeps those on its edge, and may cut a piece in two.
  ["x >= 4 and y >= 4", 0, 1, ["4, 4"]],
  ["y >= 5 - x^2", 64 - 36 + 4 / 3, 2, []],
  ["x^2 + y^2 >= 16", 64 - 16 * PI, 1, []],
  ["x^2 + y^2 > 16", 64 - 16 * PI, 4, []],
  // A common tangent is no corner, unless the border turns back on it.
  ["abs(x) <= 1 and abs(y) <= 1 or (abs(x) - 1)^2 + y^2 <= 1", 4 + PI, 1, []],
  ["abs(x) <= 1 and abs(y) <= 1 or x^2 + (y - 1)^2 <= 1", 4 + PI / 2, 1, ["-1, -1", "1, -1"]],
  ["0 <= y <= x^2 and 0 <= x <= 1", 1 / 3, 1, ["0, 0", "1, 0", "1, 1"]],
  ["(x - 1)^2 + y^2 <= 1 or (x + 1)^2 + y^2 <= 1", 2 * PI, 1, ["0, 0"]],
  ["(x - 1)^2 + y^2 < 1 or (x + 1)^2 + y^2 < 1", 2 * PI, 2, ["not 0, 0"]],
  ["x^3 + y^3 <= 3*x*y and x >= 0 and y >= 0", 1.5, 1, ["0, 0"]],
  ["(x^2 + y^2 - x)^2 <= x^2 + y^2", 1.5 * PI, 1, ["0, 0"]],
  // The curve is singular at the origin, and yet the border is smooth there.
  ["y^3 >= x^4", 4 ** 1.75 * (2 - 6 / 7), 1, []],
  ["y^3 >= x^2", 32 - 1.2 * 4 ** (5 / 3), 1, ["0, 0"]],
  ["y >= x*sqrt(x + 1) and x >= -1/2 and x <= 0 and y <= 1", 0.5 + 4 / 15 - (7 * sqrt(2)) / 60, 1, 4],
  // Too small a part of the box for floats.
  ["1 < x^2 + y^2 < 1 + 10^(-30)", PI * 1e-30, 1, []],
  ["(x - 1)^2 + 4*(y - 2)^2 < 10^(-20)", PI * 0.5e-20, 1, []],
  // Surds, some of them dependent, and a factor that only they reveal.
  ["sqrt(2)*x^2 + sqrt(3)*y^2 <= sqrt(5)", (PI * sqrt(5)) / 6 ** 0.25, 1, []],
  ["x^2 <= 2 and y^2 <= 3 and x*y >= 0", 2 * sqrt(6), 1, 7],
  ["y^2 <= 2*x^2 and y > sqrt(2)*x", 32 - 8 * sqrt(2), 1, ["not 0, 0"]],
  ["(y - sqrt(2)*x)*(sqrt(3)*y - sqrt(6)*x) <= 0", 0, 1, []],
  ["(sqrt(2)*sqrt(3) - sqrt(6))*y^2 + y >= x", 32, 1, []],
  ["forall t: t^2 + sqrt(2)*x*t + y > 0", (32 * sqrt(2)) / 3, 1, []],
  // Powers.
  ["0 <= y <= x^1.23 and x <= 1", 1 / 2.23, 1, ["0, 0", "1, 0", "1, 1"]],
  ["x^2.25 <= y <= x^0.45", 1 / 1.45 - 1 / 3.25, 1, ["0, 0", "1, 1"]],
  ["y >= abs(x)^1.1 and y <= 1", 2 - 2 / 2.1, 1, ["-1, 1", "1, 1"]],
  ["y >= abs(x)^0.9 and y <= 1", 2 - 2 / 1.9, 1, ["-1, 1", "0, 0", "1, 1"]],
  ["1 <= y <= 1 + (x - 2)^0.3 and x <= 3", 1 / 1.3, 1, ["2, 1", "3, 1", "3, 2"]],
  ["x^1.7 + y^2.5 <= 1", lame(1.7, 2.5), 1, ["0, 0", "0, 1", "1, 0"]],
  ["x^2.5 + y^2.5 <= 1 and x + y >= 1", lame(2.5) - 0.5, 1, ["0, 1", "1, 0"]],
  ["abs(x/2)^1.5 + abs(y/3)^1.5 <= 1", 24 * lame(1.5), 1, []],
  ["abs(x)^1.5 + abs(y)^1.5 <= 1 and y >= 2*x", 2 * lame(1.5), 1, 2],
  ["x^(2/3) + y^(2/3) <= 1", (3 * PI) / 8, 1, ["-1, 0", "0, -1", "0, 1", "1, 0"]],
  ["x^64 + y^64 < 1", 4 * lame(64), 1, []],
  ["(x - 1)^30 + (y + 2)^30 <= 1", 4 * lame(30), 1, []],
];

for (const [formula, area, components, corners] of KNOWN) {
  test(`the measures of ${formula}`, () => {
    for (const found of bothWays(formula, { box, tolerance: 0.05 })) {
      assert.ok(isNear(found.area, area), `the area is ${found.area}, not ${area}`);
      assert.ok(Math.abs(filledArea(found) - area) < 0.5);
      assert.equal(found.components, components);
      assert.deepEqual(Array.isArray(corners) ? cornersOf(found) : found.vertices.length, corners);
    }
  });
}

test("the area of a polygon is exact", () => {
  for (const [formula, text] of [
    ["x >= 0 and y >= 0 and 3*x + 7*y <= 2", "2/21"],
    ["abs(y) <= sqrt(3)/2 and sqrt(3)*abs(x) + abs(y) <= sqrt(3)", "3*sqrt(3)/2"],
    ["x^2 <= 2 and y^2 <= 3", "4*sqrt(6)"],
    ["x^2 + y^2 <= 9 and abs(x) + abs(y) <= 1", "2"],
    ["x^2 + y^2 <= 9", undefined],
  ]) {
    for (const { exactArea } of bothWays(formula, { box })) assert.equal(exactArea?.text, text);
  }
});

/** The number of groups that `links` makes of `members`. */
function countGroups(members, links) {
  const left = new Set(members);
  let count = 0;
  for (const first of left) {
    count++;
    const group = new Set([first]);
    for (const member of group) {
      left.delete(member);
      for (const other of left) if (links(member, other)) group.add(other);
    }
  }
  return count;
}

// Lines along a unit grid and its diagonals cut each square into four triangles, on whose parts the truth is constant.
test("areas, pieces and vertices of polygons are those that a triangulation counts", () => {
  const range = [-2, -1, 0, 1, 2];
  const AROUND = [0, 1, 2, 3, 4, 5, 6, 7].map((turn) =>
    [Math.cos, Math.sin].map((f) => Math.round(f((turn * PI) / 4))),
  );
  const triangles = range
    .slice(1)
    .flatMap((x) =>
      range
        .slice(1)
        .flatMap((y) =>
          [1, 3, 5, 7].map((turn) =>
            [[0, 0], AROUND[turn], AROUND[(turn + 2) % 8]].map(([dx, dy]) => [x + (dx - 1) / 2, y + (dy - 1) / 2]),
          ),
        ),
    );
  const partsOf = ([a, b, c]) => [[a], [b], [c], [a, b], [b, c], [c, a], [a, b, c]];
  const simplices = [
    ...new Map(triangles.flatMap(partsOf).map((part) => [part.map(String).sort().join(" "), part])).values(),
  ];
  const isFace = (small, large) => small.every(([x, y]) => large.some((corner) => corner[0] === x && corner[1] === y));

  for (let seed = 0; seed < CASES; seed++) {
    const random = new Random(seed);
    const build = (atoms) => {
      if (atoms > 1) {
        const left = 1 + random.below(atoms - 1);
        return `(${build(left)} ${random.pick(["and", "or"])} ${build(atoms - left)})`;
      }
      return `${random.pick(["x", "y", "x + y", "x - y"])} ${random.pick(["<", "<=", ">", ">=", "=", "!="])} ${random.pick(range)}`;
    };
    const formula = build(2 + random.below(16));
    const holds = new Function(
      "[x, y]",
      `return ${formula.replaceAll("and", "&&").replaceAll("or", "||").replaceAll(" = ", " == ")}`,
    );
    // The weights keep the sums exact in floats.
    const inside = ([a, b = a, c = a]) => [0, 1].map((axis) => (2 * a[axis] + b[axis] + c[axis]) / 4);
    const solutions = simplices.filter((part) => holds(inside(part)));
    const isVertex = ([x, y]) => {
      const near = (turn, other = turn) =>
        holds([0, 1].map((axis) => [x, y][axis] + (AROUND[turn][axis] + AROUND[other % 8][axis]) / 16));
      const rays = [...AROUND.keys()].filter(
        (turn) => near(turn) !== near(turn, turn + 1) || near(turn) !== near(turn, turn + 7),
      );
      return rays.length === 0 ? holds([x, y]) !== near(0) : rays.length !== 2 || rays[1] - rays[0] !== 4;
    };
    const expected = {
      area: solutions.filter((part) => part.length === 3).length / 4,
      components: countGroups(solutions, (a, b) => isFace(a, b) || isFace(b, a)),
      vertices: simplices
        .filter((part) => part.length === 1 && isVertex(part[0]))
        .map(([at]) => `${at} ${holds(at)}`)
        .sort(),
    };
    for (const { exactArea, components, vertices } of bothWays(formula, { axes: ["x", "y"], box: [-2, -2, 2, 2] })) {
      const corners = vertices.map(({ at, included }) => `${at.map(({ value }) => value)} ${included}`).sort();
      assert.deepEqual({ area: exactArea.value, components, vertices: corners }, expected, formula);
    }
  }
});

/** Green's theorem, along the arcs that no other disc covers. */
function areaOfUnion(discs) {
  let area = 0;
  for (const disc of discs) {
    const [x, y, r] = disc;
    const others = discs.filter((other) => other !== disc);
    const cuts = others.flatMap(([a, b, s]) => {
      const gap = Math.hypot(a - x, b - y);
      const spread = Math.acos((gap * gap + r * r - s * s) / (2 * gap * r));
      return Number.isNaN(spread)
        ? []
        : [-spread, spread].map((turn) => (Math.atan2(b - y, a - x) + turn + 4 * PI) % (2 * PI));
    });
    const angles = [0, ...cuts.sort((a, b) => a - b), 2 * PI];
    for (const [index, to] of angles.slice(1).entries()) {
      const [from, within] = [angles[index], 0.382 * angles[index] + 0.618 * to];
      if (others.some(([a, b, s]) => Math.hypot(x + r * Math.cos(within) - a, y + r * Math.sin(within) - b) < s))
        continue;
      area += (r * (r * (to - from) + x * (Math.sin(to) - Math.sin(from)) - y * (Math.cos(to) - Math.cos(from)))) / 2;
    }
  }
  return area;
}

test("unions of discs, which often touch, have the area of Green's theorem and the pieces of their graph", () => {
  for (let seed = 0; seed < CASES / 2; seed++) {
    const random = new Random(seed);
    const some = Array.from({ length: 2 + random.below(14) }, () => [
      random.below(13) - 6,
      random.below(13) - 6,
      1 + random.below(2),
    ]);
    const [discs, isClosed] = [[...new Map(some.map((disc) => [String(disc), disc])).values()], random.chance(50)];
    const formula = discs
      .map(([x, y, r]) => `(x - ${x})^2 + (y - ${y})^2 ${isClosed ? "<=" : "<"} ${r * r}`)
      .join(" or ");
    const { area, components } = solver.region(formula, { box: [-8, -8, 8, 8], cells: false });
    const meet = ([x, y, r], [a, b, s]) => (x - a) ** 2 + (y - b) ** 2 < (r + s) ** 2 + Number(isClosed);
    assert.ok(isNear(area, areaOfUnion(discs)), `${formula} has the area ${area}`);
    assert.equal(components, countGroups(discs, meet), formula);
  }
});

test("sums of powers are drawn where they hold", () => {
  const verdicts = new Set();
  for (let seed = 0; seed < CASES / 3; seed++) {
    const random = new Random(seed);
    const power = (name) =>
      `${random.pick([name, name, `abs(${name})`])}^${random.pick([0.2, 0.5, 0.75, 1.4, 1.5, 2.5])}`;
    const curve = random.pick([
      () => `${power("x")}*${power("y")} - ${random.pick([0.5, 2])}`,
      () => `${power("x")} + ${power("y")} - ${random.pick([1, 2])}`,
      () => `y - ${power("x")} + ${random.below(2)}`,
    ])();
    const line = `${random.pick(["x", "y", "x + y", "y - 2*x"])} - ${random.below(3)}`;
    const formula = `${curve} ${random.pick(["<", ">="])} 0 ${random.pick(["and", "or"])} ${line} ${random.pick(["<=", ">"])} 0`;
    const { fill, curves } = solver.region(formula, { box: [-2, -1, 3, 3], cells: false });
    for (let count = 0; count < 12; count++) {
      const at = [random.below(499) / 100 - 1.99, random.below(399) / 100 - 0.99].map((value) =>
        Number(value.toFixed(2)),
      );
      if (
        distance(
          curves.map(({ coordinates }) => coordinates),
          at,
        ) < 0.005
      )
        continue;
      const { truth } = solver.decide(formula.replace(/\b[xy]\b/g, (name) => `(${at[name === "x" ? 0 : 1]})`));
      assert.equal(winding(fill.coordinates.flat(), at), Number(truth), `${formula} at ${at}`);
      verdicts.add(truth);
    }
  }
  assert.equal(verdicts.size, 2);
});

test("without cells, the result grows as the picture does", () => {
  const sizeOf = (formula) => JSON.stringify(solver.region(formula, { cells: false })).length;
  assert.ok(sizeOf(halfPlanes(60)) < 15 * sizeOf(halfPlanes(6)));
  assert.ok(sizeOf(ringOfDiscs(40)) < 15 * sizeOf(ringOfDiscs(4)));
  const { cells, vertices, borders } = solver.region(halfPlanes(60), { cells: false });
  assert.deepEqual([cells.length, vertices.length, borders.length], [0, 60, 60]);
});

test("surds and powers stay as they were written, and bring in no other curves", () => {
  const parabola = solver.region("y < sqrt(2)*x^2 + sqrt(3)*x + sqrt(5)", { box });
  assert.equal(parabola.formula.text, "y < sqrt(2)*x^2 + sqrt(3)*x + sqrt(5)");
  assert.ok(parabola.polynomials.length === 1 && parabola.cells.length < 40);
  const { polynomials, cells } = solver.region("x^1.5 + y^2.5 <= 2 and y <= 2*x - 1", { box: [-1, 0, 2, 2] });
  const evaluate = (text) => new Function("x", "y", `return ${text.replace(/([xy])\^/g, "Math.abs($1)**")}`);
  assert.ok(cells.length > 0);
  for (const { sample, signs } of cells) {
    const values = polynomials.map((text) => evaluate(text)(...sample.map(({ value }) => value)));
    assert.deepEqual(
      signs,
      values.map((value) => (Math.abs(value) < 1e-12 ? 0 : Math.sign(value))),
    );
  }
});

test("each border has its equation", () => {
  for (const [formula, ...expected] of [
    ["2*x + 3*y <= 6 and y <= 2*x + 1 and 2*y >= -1", "2*x + 3*y = 6", "y = -1/2", "y = 2*x + 1"],
    ["x^2 + y^2 - 2*x <= 3 and 4*y >= x^2 - 4", "(x - 1)^2 + y^2 = 4", "y = x^2/4 - 1"],
    ["y^2 <= x^3 + 1", "y^2 = x^3 + 1"],
    ["(x^2 + y^2 - 1)^3 <= x^2*y^3", "(x^2 + y^2 - 1)^3 = x^2*y^3"],
    ["x^0.3*y^0.7 >= 2", "x^(3/10)*y^(7/10) = 2"],
  ]) {
    assert.deepEqual(
      solver
        .region(formula, { box })
        .borders.map(({ equation }) => equation.text)
        .sort(),
      expected,
    );
  }
});

test("an objective has the optimum of minimize or maximize, and its level curves", () => {
  const program = "x >= 0 and y >= 0 and x + y <= 9 and 2*x + y <= c";
  const options = { box: [0, 0, 10, 10], parameters: { c: 14, k: 3 } };
  const { optimum, level } = solver.region(program, {
    ...options,
    objective: { maximize: "k*x + 2*y", through: [2.001, 3] },
  });
  const { status, value, at } = optimum;
  assert.deepEqual({ status, value, at }, solver.maximize("3*x + 2*y", program.replace("c", "14")));
  const isOnLevel = (height, [{ coordinates }]) =>
    coordinates.every(([x, y]) => Math.abs(3 * x + 2 * y - height) < 1e-12);
  assert.ok(isOnLevel(23, optimum.level) && isOnLevel(12, level.curves) && level.value.text === "12");

  const optimumOf = (formula, objective) => solver.region(formula, { objective, box }).optimum;
  const nearest = optimumOf("x^2 + y^2 < 1", { minimize: "(x - 1)^2 + (y - 1)^2" });
  assert.deepEqual([nearest.status, nearest.value.text, nearest.at], ["approached", "3 - 2*sqrt(2)", undefined]);
  assert.ok(nearest.level[0].coordinates.every(([x, y]) => Math.abs(Math.hypot(x - 1, y - 1) - (sqrt(2) - 1)) < 1e-4));
  assert.deepEqual(optimumOf("y > x", { maximize: "y" }).level, []);
  assert.equal(optimumOf("x^2 < 0", { maximize: "y" }).status, "infeasible");
  const far = solver.region("y >= 0", { objective: { minimize: "(x - 50)^2 + y" } });
  assert.ok(far.box[0] < 50 && 50 < far.box[2]);
});

test("a product of powers is optimised, and constrains, as its logarithm says", () => {
  for (const [formula, objective, best, ...place] of [
    ["x + y <= 10", { maximize: "x^0.3*y^0.7" }, 3 ** 0.3 * 7 ** 0.7, 3, 7],
    ["x >= 0 and y >= 0 and 2*x + y <= 10", { minimize: "-3*(2*x)^0.4*y^0.6" }, -3 * 4 ** 0.4 * 6 ** 0.6, 2, 6],
    ["x <= 0 and y >= 0 and y - x <= 3", { minimize: "x*abs(x)^0.25*y^0.25" }, -(2.5 ** 1.25) * 0.5 ** 0.25, -2.5, 0.5],
    ["x^0.3*y^0.7 >= 4", { minimize: "3*x + 7*y" }, 40, 4, 4],
  ]) {
    const { value, at, level } = solver.region(formula, { objective, box: [-5, 0, 10, 10], cells: false }).optimum;
    assert.ok(Math.abs(value.value / best - 1) < 1e-12, `${value.text} is not ${best}`);
    assert.deepEqual([at.x.value, at.y.value], place);
    assert.ok(
      distance(
        level.map(({ coordinates }) => coordinates),
        place,
      ) < 0.01,
    );
  }
});

test("bad options are refused", () => {
  for (const options of [
    { cells: 0 },
    { objective: "x" },
    { objective: {} },
    { objective: { maximize: "x", minimize: "y" } },
    { objective: { maximise: "x" } },
    { objective: { maximize: "x", through: [1] } },
    { objective: { maximize: "x + z" } },
  ]) {
    assert.throws(() => solver.region("y > x", options), { code: "invalid-option" });
  }
  assert.throws(() => solver.region("y > x", { objective: { maximize: "x +" } }), {
    code: "syntax",
    argument: "objective",
  });
});

test("the default box shows how a curve bends", () => {
  for (const formula of ["forall x: x^4 + x^2 + b*x + c >= 0", "y > 1000*x^2", "1000*y > x^2", "y = x^3"]) {
    const { curves, box } = solver.region(formula);
    const line = curves[0].coordinates;
    const bulge = Math.max(...line.map((at) => distance([[line[0], line.at(-1)]], at)));
    assert.ok(
      bulge > 0.1 * (box[2] - box[0]) && Math.abs(line[0][0] - line.at(-1)[0]) > 0.3 * (box[2] - box[0]),
      formula,
    );
  }
});
