import type { Formula, Options, RealNumber } from "../types.js";

export type Position = [x: number, y: number];
export type Box = [xMin: number, yMin: number, xMax: number, yMax: number];

// GeoJSON's geometries, in the plane's own coordinates. Outer rings run anticlockwise, and holes clockwise.
export interface PointGeometry {
  type: "Point";
  coordinates: Position;
}
export interface LineStringGeometry {
  type: "LineString";
  coordinates: Position[];
}
export interface PolygonGeometry {
  type: "Polygon";
  coordinates: Position[][];
}
export interface MultiPolygonGeometry {
  type: "MultiPolygon";
  coordinates: Position[][][];
}

export interface RegionOptions extends Options {
  /** The horizontal and the vertical variable. Default: the free variables that are left, sorted. */
  axes?: readonly [string, string] | undefined;
  /** Values for the other free variables. `0.1` and `"1/10"` both mean one tenth. */
  parameters?: Readonly<Record<string, number | string>> | undefined;
  /** Default: a box that shows every feature. */
  box?: Readonly<Box> | undefined;
  /** How far a polyline may be from its curve. Default: 1/1000 of the box's shorter side. */
  tolerance?: number | undefined;
}

/** A point, an arc without its ends, or an area without its border, on which each polynomial keeps its sign. */
export interface Cell {
  dimension: 0 | 1 | 2;
  feasible: boolean;
  /** One for each of the region's `polynomials`. */
  signs: (-1 | 0 | 1)[];
  sample: [RealNumber, RealNumber];
  geometry: PointGeometry | LineStringGeometry | PolygonGeometry;
}

/** A border, a lone curve or a slit. A closed one ends where it starts. */
export interface Curve {
  included: boolean;
  coordinates: Position[];
}

/** A lone point, a puncture or the end of a curve. */
export interface MarkedPoint {
  included: boolean;
  coordinates: Position;
}

export interface Region {
  /** Without quantifiers, and with the parameters' values put in. */
  formula: Formula;
  axes: [string, string];
  box: Box;
  /** The irreducible factors of the formula's polynomials, as text. */
  polynomials: string[];
  latexPolynomials: string[];
  /** A partition of the box, from left to right and from the bottom up. */
  cells: Cell[];
  /** The feasible areas, merged. */
  fill: MultiPolygonGeometry;
  curves: Curve[];
  points: MarkedPoint[];
}
