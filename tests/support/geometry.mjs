// Plane geometry for checking regions, written apart from the package's own.

/** @typedef {import("realqe").Position} Position */

/** @param {Position[]} line @returns {[Position, Position][]} */
const segments = (line) => line.slice(1).map((end, index) => [line[index] ?? end, end]);

/** Positive for an anticlockwise ring. @param {Position[]} ring */
export function signedArea(ring) {
  const [left, bottom] = ring[0] ?? [0, 0];
  return (
    segments(ring).reduce((sum, [a, b]) => sum + (a[0] + b[0] - 2 * left) * (b[1] - bottom - (a[1] - bottom)), 0) / 2
  );
}

/** @param {import("realqe").Region} region */
export const filledArea = ({ fill }) => fill.coordinates.flat().reduce((sum, ring) => sum + signedArea(ring), 0);

/** How many times the rings go round the point, anticlockwise. @param {Position[][]} rings @param {Position} point */
export function winding(rings, [x, y]) {
  let turns = 0;
  for (const [a, b] of rings.flatMap(segments)) {
    if (a[1] <= y === b[1] <= y) continue;
    if (a[0] - x + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]) > 0) turns += b[1] > a[1] ? 1 : -1;
  }
  return turns;
}

/** To the nearest of the polylines, which may be single points. @param {Position[][]} lines @param {Position} point */
export function distance(lines, [x, y]) {
  let least = Number.POSITIVE_INFINITY;
  for (const [a, b] of lines.flatMap((line) => segments([...line.slice(0, 1), ...line]))) {
    const [ax, ay, bx, by] = [a[0] - x, a[1] - y, b[0] - x, b[1] - y];
    const isBeside = ax * (bx - ax) + ay * (by - ay) < 0 && bx * (bx - ax) + by * (by - ay) > 0;
    least = Math.min(least, isBeside ? Math.abs(ax * by - ay * bx) / Math.hypot(bx - ax, by - ay) : Math.hypot(bx, by));
  }
  return least;
}
