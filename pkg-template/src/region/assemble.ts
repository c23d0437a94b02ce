import { buildComplex, type Edge, type Face, padded, pathAlong, type Vertex } from "./complex.js";
import { mergeFill } from "./fill.js";
import { joinCurves, markPoints } from "./outline.js";
import type { Box, Cell, Region } from "./types.js";
import type { Plane } from "./wire.js";

/** Gives the core's cells their geometry, and merges them into a picture. */
export function assembleRegion(plane: Plane, box: Box = plane.frame): Region {
  const complex = buildComplex(plane, box);
  const cells = complex.parts.flatMap((part): Cell[] => {
    const { dimension, feasible, signs, sample } = part;
    return sample ? [{ dimension, feasible, signs, sample, geometry: geometryOf(part) }] : [];
  });
  return {
    formula: plane.formula,
    axes: plane.axes,
    box,
    polynomials: plane.polynomials,
    latexPolynomials: plane.latex,
    cells,
    fill: mergeFill(complex),
    curves: joinCurves(complex),
    points: markPoints(complex),
  };
}

function geometryOf(part: Vertex | Edge | Face): Cell["geometry"] {
  if (part.dimension === 0) return { type: "Point", coordinates: [...part.position] };
  if (part.dimension === 1) return { type: "LineString", coordinates: padded(pathAlong([part.forward]), 2) };
  return { type: "Polygon", coordinates: [padded(pathAlong(part.border), 4)] };
}
