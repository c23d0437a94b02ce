// The curves and points that a person would draw.
import { type Complex, type Dart, type Edge, item, padded, pathAlong, type Vertex } from "./complex.js";
import type { Curve, MarkedPoint } from "./types.js";

/** A border, a lone curve or a slit: an edge that differs from a face beside it. */
function standsOut({ feasible, forward }: Edge): boolean {
  const [left, right] = [forward.left, forward.reverse.left];
  return !!left && !!right && (left.feasible !== feasible || right.feasible !== feasible);
}

const isDrawn = (edge: Edge) => edge.sample !== undefined && standsOut(edge);

/** A vertex is marked unless the curves through it, or else the area around it, already show its truth. */
function isMarked({ darts, feasible, sample }: Vertex): boolean {
  // The core adds a margin wherever a vertex on the box's edge could need a mark.
  if (!sample || darts.some((dart) => !dart.left)) return false;
  const curves = darts.filter((dart) => standsOut(dart.edge));
  return curves.length === 1 || (curves.length > 0 ? curves : darts).some(({ edge }) => edge.feasible !== feasible);
}

export function markPoints({ vertices }: Complex): MarkedPoint[] {
  return vertices
    .filter(isMarked)
    .map(({ feasible, position }) => ({ included: feasible, coordinates: [...position] }));
}

/** The dart that carries a polyline on from the end of this one, if any does. */
function continuation(dart: Dart): Dart | undefined {
  const { darts, feasible } = dart.to;
  if (feasible !== dart.edge.feasible && isMarked(dart.to)) return undefined;
  const visible = darts.filter(({ edge }) => standsOut(edge));
  // Each branch of a curve through a point gives two darts, and at a crossing they are opposite.
  const polynomial = dart.edge.signs.indexOf(0);
  const choices = visible.length === 2 ? visible : darts.filter(({ edge }) => edge.signs[polynomial] === 0);
  if (choices.length % 2 === 1) return undefined;
  const next = item(choices, choices.indexOf(dart.reverse) - choices.length / 2);
  return isDrawn(next.edge) && next.edge.feasible === dart.edge.feasible ? next : undefined;
}

export function joinCurves({ edges }: Complex): Curve[] {
  const waiting = new Set(edges.filter(isDrawn));
  const follow = (start: Dart): Dart[] => {
    const darts: Dart[] = [];
    for (let dart = continuation(start); dart && waiting.delete(dart.edge); dart = continuation(dart)) darts.push(dart);
    return darts;
  };
  const curves: Curve[] = [];
  for (const edge of waiting) {
    waiting.delete(edge);
    const after = follow(edge.forward);
    const before = follow(edge.forward.reverse).map((dart) => dart.reverse);
    const coordinates = padded(pathAlong([...before.reverse(), edge.forward, ...after]), 2);
    curves.push({ included: edge.feasible, coordinates });
  }
  return curves;
}
