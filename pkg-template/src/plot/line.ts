// A number line.
import { clamp } from "../clamp.js";
import type { Position, Region } from "../region/types.js";
import type { Interval, RealNumber } from "../types.js";
import { describeIntervals, shortText } from "./describe.js";
import { type Layer, legendHeight, legendShapes } from "./legend.js";
import type { Scene, Shape, Size } from "./scene.js";
import { backgroundOf, CHARACTER_WIDTH, PADDING, scaleOf } from "./scene.js";
import { ticksBetween } from "./ticks.js";

type Window = [low: number, high: number];

const LARGEST = 1e300;

/** A stretch of the line that shows every end. */
export function lineWindow(intervals: readonly Interval[]): Window {
  const ends = intervals.flatMap(({ from, to }) => [from, to]).filter((end) => end !== null);
  const [low = 0, high = 0] = [ends[0], ends.at(-1)].map((end) => clamp(end?.value ?? 0, -LARGEST, LARGEST));
  const margin = high > low ? Math.max((high - low) / 4, Math.abs(low) * 1e-12) : Math.max(3, 1.5 * Math.abs(low));
  return [low - margin, high + margin];
}

/** The solutions along the bottom of a region that does not depend on its second axis. `null` is out of view. */
function intervalsAlong({ cells, curves, box }: Region): Interval[] {
  const row = cells.filter(({ sample }) => sample[1].text === cells[0]?.sample[1].text);
  const intervals: Interval[] = [];
  const endAt = (index: number): RealNumber | null => {
    const edge = index === 0 ? box[0] : index === row.length - 1 ? box[2] : undefined;
    const goesOn = edge !== undefined && !curves.some(({ coordinates }) => coordinates[0]?.[0] === edge);
    return goesOn ? null : (row[index]?.sample[0] ?? null);
  };
  for (const [index, { feasible, dimension }] of row.entries()) {
    if (!feasible) continue;
    const [from, to] = [endAt(index - dimension), endAt(index + dimension)];
    const [includesFrom, includesTo] = [dimension === 0 && !!from, dimension === 0 && !!to];
    const previous = row[index - 1]?.feasible ? intervals.at(-1) : undefined;
    if (previous) Object.assign(previous, { to, includesTo });
    else intervals.push({ from, to, includesFrom, includesTo });
  }
  return intervals;
}

export function lineScene(intervals: readonly Interval[], variable: string, [low, high]: Window, size: Size): Scene {
  const [left, right, level] = [PADDING, size.width - PADDING, Math.round(size.height / 2) + 4];
  const toX = scaleOf(low, high, left, right);
  const ticks = ticksBetween(low, high, right - left, true);
  const along = (from: number, to: number): Position[] => [from, to].map((x) => [x, level]);
  const mark = (x: number): Position[] => [-4, 4].map((offset) => [x, level + offset]);
  const arrow = (tip: number, back: number): Position[] =>
    [-1, 0, 1].map((side) => [tip + back * side * side, level + 6 * side]);
  const fitted = (x: number, text: string) => {
    const reach = (text.length * CHARACTER_WIDTH) / 2;
    return clamp(x, reach, size.width - reach);
  };

  const shapes: Shape[] = [
    backgroundOf(size),
    { kind: "path", role: "axis", lines: [along(left, right), ...ticks.map(({ value }) => mark(toX(value)))] },
    { kind: "text", role: "name", text: variable, anchor: "end", at: [right, level - 30] },
  ];
  for (const { value, label } of ticks) {
    shapes.push({
      kind: "text",
      role: "label",
      text: label,
      anchor: "middle",
      at: [fitted(toX(value), label), level + 22],
    });
  }
  const dots: Shape[] = [];
  let labelledTo = Number.NEGATIVE_INFINITY;
  const addEnd = (end: RealNumber | null, included: boolean) => {
    if (!end || end.value < low || end.value > high) return;
    dots.push({ kind: "dot", role: included ? "filled" : "hollow", at: [toX(end.value), level] });
    const text = shortText(end);
    const [x, reach] = [fitted(toX(end.value), text), (text.length * CHARACTER_WIDTH) / 2 + 2];
    if (x - reach < labelledTo) return;
    labelledTo = x + reach;
    dots.push({ kind: "text", role: "value", text, anchor: "middle", at: [x, level - 13] });
  };
  for (const { from, to, includesFrom, includesTo } of intervals) {
    const [start, end] = [from?.value ?? low, to?.value ?? high].map((value) => clamp(toX(value), left, right));
    const arrows = [...(from ? [] : [arrow(left, 8)]), ...(to ? [] : [arrow(right, -8)])];
    shapes.push({ kind: "path", role: "interval", lines: [along(start ?? left, end ?? right), ...arrows] });
    addEnd(from, includesFrom);
    if (from?.text !== to?.text) addEnd(to, includesTo);
  }
  return { ...size, description: describeIntervals(intervals, variable), shapes: [...shapes, ...dots] };
}

/** A number line of this size for each layer, one below the other. */
export function stackedLines(layers: Layer[], window: Window, size: Size): Scene {
  const scenes = layers.map(({ region }) => lineScene(intervalsAlong(region), region.axes[0], window, size));
  const shapes = scenes.flatMap(({ shapes }, row) => {
    const lowered = ([x, y]: Position): Position => [x, y + row * size.height];
    const color = layers[row]?.color;
    return shapes.map(
      (shape): Shape =>
        shape.kind === "path"
          ? { ...shape, color, lines: shape.lines.map((line) => line.map(lowered)) }
          : { ...shape, color, at: lowered(shape.at) },
    );
  });
  const lines = { width: size.width, height: scenes.length * size.height };
  const whole = { width: size.width, height: lines.height + legendHeight(layers, size.width) };
  const labelled = (words: string, label: string | undefined) => (label ? `${label}: ${words}` : words);
  const description = scenes.map(({ description }, index) => labelled(description, layers[index]?.label)).join(" ");
  const drawn = shapes.filter(({ role }) => role !== "background");
  return { ...whole, description, shapes: [backgroundOf(whole), ...drawn, ...legendShapes(layers, lines, true)] };
}
