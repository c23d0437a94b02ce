import { clamp } from "../clamp.js";
import type { Cell, Position, Region } from "../region/types.js";

/**
 * The cell at a position, as the picture shows it. A crossing or a marked point within `reach` comes first, then a
 * curve, and then the area. `reach` is a part of the box's side.
 */
export function cellAt({ cells, box, points }: Region, [x, y]: Position, reach = 0): Cell | undefined {
  const [left, bottom, right, top] = box;
  if (!(left <= x && x <= right && bottom <= y && y <= top)) return undefined;
  const offset = (position: Position): Position => [
    (position[0] - x) / (right - left),
    (position[1] - y) / (top - bottom),
  ];
  const isMarked = (at: Position) =>
    points.some(({ coordinates }) => coordinates.every((value, axis) => value === at[axis]));

  const distanceTo = ({ geometry, signs }: Cell): number => {
    const zeros = signs.filter((sign) => sign === 0).length;
    if (geometry.type === "Polygon") return distanceToArea(geometry.coordinates.flat().map(offset));
    if (geometry.type === "LineString" && zeros > 0) return distanceToLine(geometry.coordinates.map(offset));
    const standsOut = geometry.type === "Point" && (zeros > 1 || (zeros > 0 && isMarked(geometry.coordinates)));
    return standsOut ? Math.hypot(...offset(geometry.coordinates)) : Number.POSITIVE_INFINITY;
  };
  for (const dimension of [0, 1, 2]) {
    let [nearest, least]: [Cell | undefined, number] = [undefined, dimension === 2 ? Number.MAX_VALUE : reach];
    for (const cell of cells.filter((cell) => cell.dimension === dimension)) {
      const distance = distanceTo(cell);
      if (distance <= least) [nearest, least] = [cell, distance];
    }
    if (nearest) return nearest;
  }
  return undefined;
}

const segmentsOf = (line: Position[]) => line.slice(1).map((end, index) => [line[index] ?? end, end] as const);

/** From the origin. */
function distanceToLine(line: Position[]): number {
  return segmentsOf(line).reduce((least, [[x, y], [endX, endY]]) => {
    const [dx, dy] = [endX - x, endY - y];
    const along = clamp(-(x * dx + y * dy) / (dx * dx + dy * dy) || 0, 0, 1);
    return Math.min(least, Math.hypot(x + along * dx, y + along * dy));
  }, Number.POSITIVE_INFINITY);
}

function distanceToArea(ring: Position[]): number {
  const above = segmentsOf(ring).filter(
    ([[x, y], [endX, endY]]) => x > 0 !== endX > 0 && y - (x * (endY - y)) / (endX - x) > 0,
  );
  return above.length % 2 === 1 ? 0 : distanceToLine(ring);
}
