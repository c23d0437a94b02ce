// Text alternatives.
import type { Region } from "../region/types.js";
import type { Interval, RealNumber } from "../types.js";
import { formatNumber } from "./ticks.js";

const LONGEST_FORMULA = 400;
const LONGEST_NUMBER = 16;
const POINTS_LISTED = 8;

const rounded = (value: number) => formatNumber(Number(value.toPrecision(6)));

/** The exact number if that is short, and otherwise its first digits. */
export function shortText({ text, value }: RealNumber): string {
  const exact = text
    .replace(/\*?sqrt\((\d+)\)/g, "√$1")
    .replaceAll("*", "·")
    .replaceAll("-", "−");
  return exact.length <= LONGEST_NUMBER ? exact : `≈ ${rounded(value)}`;
}

const count = (number: number, noun: string) => (number === 0 ? [] : [`${number} ${noun}${number > 1 ? "s" : ""}`]);

/** What the picture of a region shows, in words. */
export function describeRegion({ formula, axes, box, fill, curves, points }: Region): string {
  const [left, bottom, right, top] = box.map(formatNumber);
  const solid = curves.filter(({ included }) => included).length;
  const contents = [
    ...count(fill.coordinates.length, "shaded area"),
    ...count(solid, "included curve"),
    ...count(curves.length - solid, "excluded curve"),
    ...points
      .slice(0, POINTS_LISTED)
      .map(
        ({ included, coordinates }) =>
          `the ${included ? "in" : "ex"}cluded point (${coordinates.map(rounded).join(", ")})`,
      ),
    ...count(Math.max(points.length - POINTS_LISTED, 0), "more point"),
  ];
  const condition = formula.text.length > LONGEST_FORMULA ? `${formula.text.slice(0, LONGEST_FORMULA)}…` : formula.text;
  const view = `${axes[0]} from ${left} to ${right} and ${axes[1]} from ${bottom} to ${top}`;
  return `The solutions of ${condition}, for ${view}: ${contents.join(", ") || "none"}.`;
}

export function describeIntervals(intervals: readonly Interval[], variable: string): string {
  const pieces = intervals.map(({ from, to, includesFrom, includesTo }) => {
    if (!from && !to) return `every ${variable}`;
    if (from && from.text === to?.text) return `${variable} = ${shortText(from)}`;
    const above = from ? `${shortText(from)} ${includesFrom ? "≤" : "<"} ` : "";
    return `${above}${variable}${to ? ` ${includesTo ? "≤" : "<"} ${shortText(to)}` : ""}`;
  });
  return `A number line that shows ${pieces.join(", or ") || `no ${variable}`}.`;
}
