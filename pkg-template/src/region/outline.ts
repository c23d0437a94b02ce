// The curves and points that a person would draw.
import { type Complex, type Dart, type Edge, item, padded, pathAlong, type Vertex } from "./complex.js";
import type { Border, Curve, MarkedPoint } from "./types.js";
import type { Plane } from "./wire.js";

/** A border, a lone curve or a slit: an edge that differs from a face beside it. */
function standsOut({ feasible, forward }: Edge): boolean {
  const [left, right] = [forward.left, forward.reverse.left];
  return !!left && !!right && (left.feasible !== feasible || right.feasible !== feasible);
}

const isDrawn = (edge: Edge) => edge.isInside && standsOut(edge);

/** A vertex is marked unless the curves through it, or else the area around it, already show its truth. */
function isMarked({ darts, feasible, isInside }: Vertex): boolean {
  // The core adds a margin wherever a vertex on the box's edge could need a mark.
  if (!isInside || darts.some((dart) => !dart.left)) return false;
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
  const choices = visible.length === 2 ? visible : darts.filter(({ edge }) => edge.curve === dart.edge.curve);
  if (choices.length % 2 === 1) return undefined;
  const next = item(choices, choices.indexOf(dart.reverse) - choices.length / 2);
  return isDrawn(next.edge) && next.edge.feasible === dart.edge.feasible ? next : undefined;
}

/** The edges that are drawn, in the runs that one polyline covers. */
export function joinEdges({ edges }: Complex): Dart[][] {
  const waiting = new Set(edges.filter(isDrawn));
  const follow = (start: Dart): Dart[] => {
    const darts: Dart[] = [];
    for (let dart = continuation(start); dart && waiting.delete(dart.edge); dart = continuation(dart)) darts.push(dart);
    return darts;
  };
  const walks: Dart[][] = [];
  for (const edge of waiting) {
    waiting.delete(edge);
    const after = follow(edge.forward);
    const before = follow(edge.forward.reverse).map((dart) => dart.reverse);
    walks.push([...before.reverse(), edge.forward, ...after]);
  }
  return walks;
}

export function curveAlong(walk: Dart[]): Curve {
  return { included: item(walk, 0).edge.feasible, coordinates: padded(pathAlong(walk), 2) };
}

/** Cuts a walk wherever its equation changes. */
export function bordersAlong(walk: Dart[], equations: Plane["equations"]): Border[] {
  const equationOf = ({ edge }: Dart) => (edge.curve === undefined ? undefined : equations[edge.curve]);
  const changesAt = (dart: Dart, index: number, darts: Dart[]) =>
    equationOf(dart)?.text !== equationOf(item(darts, index - 1))?.text;
  const start = item(walk, 0).from === item(walk, -1).to ? Math.max(walk.findIndex(changesAt), 0) : 0;
  const runs: Dart[][] = [];
  [...walk.slice(start), ...walk.slice(0, start)].forEach((dart, index, darts) => {
    if (index === 0 || changesAt(dart, index, darts)) runs.push([]);
    item(runs, -1).push(dart);
  });
  return runs.flatMap((run) => {
    const { text, latex, polynomial } = equationOf(item(run, 0)) ?? {};
    if (!text || !latex) return [];
    return [{ ...curveAlong(run), equation: { text, latex }, ...(polynomial !== undefined && { polynomial }) }];
  });
}
