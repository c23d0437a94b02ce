// A region's options as `src/api/region/` reads them, and the decomposition that it returns.
import { QeError } from "../error.js";
import { describe } from "../failures.js";
import { BOOLEAN, checkOptions, INPUT, isPlainObject, type Rules } from "../options.js";
import type { Assignment, Formula, Input, Optimum, RealNumber } from "../types.js";
import type { Box, Cell, Expansions, Position, RegionOptions, Vertex } from "./types.js";

export interface Plane {
  formula: Formula;
  axes: [string, string];
  frame: Box;
  polynomials: { text: string; latex: string; terms: Expansions["terms"][number] }[];
  radicals: Expansions["radicals"];
  /** By the number of the curve. */
  equations: ({ text: string; latex: string; polynomial?: number } | null)[];
  /** Events at even places, and strips between them. */
  columns: Column[];
  /** The cells, where they are not those of the picture. */
  partition?: Column[];
  vertices: Vertex[];
  area: number;
  exactArea?: RealNumber;
  optimum?: {
    status: Optimum["status"];
    at?: Assignment;
    level?: Level;
    objective: Formula;
    maximizes: boolean;
  };
  level?: Level;
}

export interface Level {
  value: RealNumber;
  columns: Column[];
}

export interface Column {
  /**
   * Sections at even places, and sectors between them. Each is 1 if it is feasible, plus 2 if it is inside the box,
   * plus 4 times one more than the number of a curve on which it lies.
   */
  states: number[];
  /** If cells were asked for: the abscissa, and the rest of each cell inside the box. */
  x?: RealNumber;
  samples: { y: RealNumber; signs: Cell["signs"] }[];
  /** Otherwise, in an event: its abscissa, and the ordinate of each section inside the box. */
  places: number[];
  /**
   * For each section of a strip: the sections in which it ends to the left and to the right, and then x and y of
   * each vertex between them, where the box runs from -1 to 1.
   */
  arcs: [left: number, right: number, ...path: number[]][];
}

const SHORTEST_SIDE = 1e-300;
const NUMERAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,4}))?(?:\s*\/\s*(0*[1-9]\d*))?$/i;
const LONGEST_NUMERAL = 10_000;

export function isBox(value: unknown): value is Box {
  if (!Array.isArray(value) || value.length !== 4 || !Array.from(value).every(Number.isFinite)) return false;
  const [left, bottom, right, top] = value as Box;
  return [right - left, top - bottom].every((side) => side >= SHORTEST_SIDE && side < Number.POSITIVE_INFINITY);
}

export const REGION_RULES: Rules = {
  axes: {
    expected: "two different names",
    accepts: (value) =>
      Array.isArray(value) &&
      value.length === 2 &&
      Array.from(value).every((name) => typeof name === "string" && name !== "") &&
      value[0] !== value[1],
  },
  parameters: { expected: "a plain object from names to numbers", accepts: isPlainObject },
  box: { expected: "[xMin, yMin, xMax, yMax], finite and with each minimum below its maximum", accepts: isBox },
  tolerance: { expected: "a finite number above 0", accepts: (value) => Number.isFinite(value) && Number(value) > 0 },
  cells: BOOLEAN,
  objective: { expected: "{ maximize: term } or { minimize: term }", accepts: isPlainObject },
  valuesFirst: BOOLEAN,
};

const OBJECTIVE_RULES: Rules = {
  maximize: INPUT,
  minimize: INPUT,
  through: {
    expected: "[x, y], both finite",
    accepts: (value) => Array.isArray(value) && value.length === 2 && Array.from(value).every(Number.isFinite),
  },
};

function readObjective(objective: unknown): { term: Input; maximizes: boolean; through: Position | undefined } {
  type Checked = { maximize?: Input; minimize?: Input; through?: Position };
  const { maximize, minimize, through } = checkOptions<Checked>("objective", objective, OBJECTIVE_RULES);
  const term = maximize ?? minimize;
  if (term === undefined || (maximize !== undefined && minimize !== undefined)) {
    throw new QeError("invalid-option", "objective must have either maximize or minimize.");
  }
  return { term, maximizes: maximize !== undefined, through };
}

/** The inputs that travel before the formula, by name. */
export function regionTerms({ objective }: RegionOptions): Record<string, unknown> {
  return objective ? { objective: readObjective(objective).term } : {};
}

/** A number means the decimal that JavaScript prints for it. */
function toFraction(value: unknown): string | undefined {
  const text = typeof value === "string" || typeof value === "number" ? String(value).trim() : "";
  const match = text.length <= LONGEST_NUMERAL && NUMERAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole, decimals = "", exponent = "0", denominator = "1"] = match;
  const shift = Number(exponent) - decimals.length;
  const zeros = (count: number) => "0".repeat(Math.max(count, 0));
  return `${sign === "-" ? "-" : ""}${whole}${decimals}${zeros(shift)}/${denominator}${zeros(-shift)}`;
}

export function encodeRegionOptions({ parameters = {}, box, objective, ...rest }: RegionOptions): object {
  const values = Object.entries(parameters).flatMap(([name, value]) => {
    const fraction = toFraction(value);
    if (fraction === undefined) {
      const expected = 'a finite number, or a string such as "0.1" or "1/3"';
      throw new QeError("invalid-option", `The parameter ${name} must be ${expected}, not ${describe(value)}.`);
    }
    if (rest.axes?.includes(name)) throw new QeError("invalid-option", `${name} is both an axis and a parameter.`);
    return [name, fraction];
  });
  const { maximizes, through } = objective ? readObjective(objective) : {};
  const places = { box: box?.map(toFraction), givenBox: box, through: through?.map(toFraction) };
  return { ...rest, ...places, parameters: values, maximizes };
}
