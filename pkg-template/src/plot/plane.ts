import { clamp } from "../clamp.js";
import type { Box, Position, Region } from "../region/types.js";
import { describeRegion } from "./describe.js";
import type { Role, Scene, Shape, Size } from "./scene.js";
import { backgroundOf, CHARACTER_WIDTH, PADDING, scaleOf } from "./scene.js";
import { ticksBetween } from "./ticks.js";

const TICK_LENGTH = 3;

/** The height at which both axes have the same scale, unless that would make the picture very slender. */
export function naturalHeight([left, bottom, right, top]: Box, width: number): number {
  const ratio = (top - bottom) / (right - left);
  return Math.round((width - 2 * PADDING) * (ratio >= 1 / 3 && ratio <= 2 ? ratio : 1) + 2 * PADDING);
}

/** `view` is the part of the plane that the picture shows. It differs from the region's box only in mid-gesture. */
export function planeScene(region: Region, view: Box, size: Size): Scene {
  const [left, top, right, bottom] = [PADDING, PADDING, size.width - PADDING, size.height - PADDING];
  const [toX, toY] = [scaleOf(view[0], view[2], left, right), scaleOf(view[1], view[3], bottom, top)];
  const toPixel = ([x, y]: Position): Position => [toX(x), toY(y)];
  const path = (role: Role, lines: Position[][]): Shape => ({ kind: "path", role, lines });
  const across = (y: number, from = left, to = right): Position[] => [from, to].map((x) => [x, y]);
  const upright = (x: number, from = top, to = bottom): Position[] => [from, to].map((y) => [x, y]);

  // An axis that is out of view stays at the nearest edge, to carry its labels, but has no line.
  const [originX, originY] = [clamp(toX(0), left, right), clamp(toY(0), top, bottom)];
  const [showsVertical, showsHorizontal] = [view[0] <= 0 && 0 <= view[2], view[1] <= 0 && 0 <= view[3]];
  const xTicks = ticksBetween(view[0], view[2], right - left, true);
  const yTicks = ticksBetween(view[1], view[3], bottom - top, false);
  const axes = [
    ...(showsHorizontal ? [across(originY)] : []),
    ...(showsVertical ? [upright(originX)] : []),
    ...xTicks.map(({ value }) => upright(toX(value), originY - TICK_LENGTH, originY + TICK_LENGTH)),
    ...yTicks.map(({ value }) => across(toY(value), originX - TICK_LENGTH, originX + TICK_LENGTH)),
  ];

  const widest = Math.max(0, ...yTicks.map(({ label }) => label.length)) * CHARACTER_WIDTH;
  const [isRoomBelow, isRoomLeft] = [originY + 20 < size.height, originX - widest - 8 > 0];
  const labels: Shape[] = [];
  for (const { value, label } of xTicks) {
    const [x, reach] = [toX(value), (label.length * CHARACTER_WIDTH) / 2];
    const isCrowded = Math.abs(x - originX) < reach + 4 || (!isRoomBelow && x + reach > right - 24);
    if (isCrowded || x < reach || x + reach > size.width) continue;
    labels.push({
      kind: "text",
      role: "label",
      text: label,
      anchor: "middle",
      at: [x, originY + (isRoomBelow ? 16 : -7)],
    });
  }
  for (const { value, label } of yTicks) {
    const y = toY(value);
    if (Math.abs(y - originY) < 22 || (!isRoomLeft && y < top + 24)) continue;
    const at: Position = [originX + (isRoomLeft ? -7 : 7), y + 4];
    labels.push({ kind: "text", role: "label", text: label, anchor: isRoomLeft ? "end" : "start", at });
  }
  const isRoomRight = originX + 16 + region.axes[1].length * 9 < size.width;
  const nameAt: Position = [originX + (isRoomRight ? 9 : -widest - 14), top + 13];
  labels.push(
    {
      kind: "text",
      role: "name",
      text: region.axes[0],
      anchor: "end",
      at: [right - 3, Math.max(originY - 9, top + 34)],
    },
    { kind: "text", role: "name", text: region.axes[1], anchor: isRoomRight ? "start" : "end", at: nameAt },
  );

  const shapes: Shape[] = [
    backgroundOf(size),
    path("grid", [...xTicks.map(({ value }) => upright(toX(value))), ...yTicks.map(({ value }) => across(toY(value)))]),
    ...region.fill.coordinates.map((rings) =>
      path(
        "area",
        rings.map((ring) => ring.map(toPixel)),
      ),
    ),
    path("axis", axes),
    ...labels,
    ...region.curves.map(({ included, coordinates }) =>
      path(included ? "included" : "excluded", [coordinates.map(toPixel)]),
    ),
    ...region.points.map(
      ({ included, coordinates }): Shape => ({
        kind: "dot",
        role: included ? "filled" : "hollow",
        at: toPixel(coordinates),
      }),
    ),
  ];
  return { ...size, description: describeRegion(region), shapes };
}
