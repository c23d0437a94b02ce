// Layers, and the rows under the picture that name them and state an optimum.
import type { Position, Region } from "../region/types.js";
import { numberText } from "./describe.js";
import { coordinatesTexts, optimalPoint } from "./marks.js";
import { PADDING, type Run, rectangle, type Shape, type Size } from "./scene.js";
import { fitted, plainText, typeset, widthOf } from "./typeset.js";

/** One of several regions in a picture. */
export interface Layer {
  region: Region;
  /** Its entry in the legend. Default: its formula. An empty one gives no entry. */
  label?: string | undefined;
  /** A CSS colour. Default: the next of six. */
  color?: string | undefined;
}

const ROW_HEIGHT = 24;
const SWATCH_WIDTH = 22;
const GAP = 7;
const BETWEEN_ENTRIES = 18;

interface Entry {
  runs: Run[];
  /** A layer, or the role in which an optimum's level or point is drawn. */
  subject: Layer | "level" | "optimum";
  /** From the top left corner of the legend to the middle of the swatch's left side. */
  at: Position;
}

function optimumText({ optimum }: Region): string {
  if (!optimum) return "";
  const { status, value, goal, objective } = optimum;
  const isMost = goal === "maximize";
  if (status === "infeasible") return "no feasible point";
  if (!value) return `${objective.text} is unbounded ${isMost ? "above" : "below"}`;
  const [bound, remark] =
    status === "attained" ? [isMost ? "max" : "min", ""] : [isMost ? "sup" : "inf", ", not attained"];
  const number = numberText(value);
  return `${bound} ${objective.text} ${number.isExact ? "=" : "≈"} ${number.text}${remark}`;
}

function entriesOf(layers: Layer[], width: number): Entry[] {
  const texts: { text: string | undefined; subject: Entry["subject"] }[] = layers.map((layer) => ({
    text: layer.label,
    subject: layer,
  }));
  for (const { region } of layers) {
    const best = optimalPoint(region);
    texts.push(
      { text: optimumText(region), subject: "level" },
      { text: best && `at ${coordinatesTexts(best)[0]}`, subject: "optimum" },
    );
  }
  let [x, y] = [PADDING, ROW_HEIGHT / 2];
  return texts.flatMap(({ text, subject }) => {
    if (!text) return [];
    const runs = fitted(typeset(text.slice(0, 1000)), width - 2 * PADDING - SWATCH_WIDTH - GAP);
    const length = SWATCH_WIDTH + GAP + widthOf(runs);
    if (x > PADDING && x + length > width - PADDING) [x, y] = [PADDING, y + ROW_HEIGHT];
    const at: Position = [x, y];
    x += length + BETWEEN_ENTRIES;
    return [{ runs, subject, at }];
  });
}

export function legendHeight(layers: Layer[], width: number): number {
  const last = entriesOf(layers, width).at(-1);
  return last ? last.at[1] + ROW_HEIGHT / 2 + PADDING / 2 : 0;
}

/** The legend under a picture of this size, which may be of number lines. */
export function legendShapes(layers: Layer[], { width, height }: Size, ofLines = false): Shape[] {
  return entriesOf(layers, width).flatMap(({ runs, subject, at: [left, down] }): Shape[] => {
    const [right, y] = [left + SWATCH_WIDTH, height + down];
    const text = plainText(runs);
    const name: Shape = { kind: "text", role: "legend", text, runs, anchor: "start", at: [right + GAP, y + 5] };
    const stroke: Position[] = [left, right].map((x) => [x, y]);
    if (subject === "level") return [{ kind: "path", role: subject, lines: [stroke] }, name];
    if (subject === "optimum") return [{ kind: "dot", role: subject, at: [right - 6, y] }, name];
    const { color, region } = subject;
    if (ofLines) return [{ kind: "path", role: "interval", color, lines: [stroke] }, name];
    const role = region.curves.length > 0 && region.curves.every(({ included }) => !included) ? "excluded" : "included";
    if (region.fill.coordinates.length === 0) return [{ kind: "path", role, color, lines: [stroke] }, name];
    const swatch = rectangle(left, y - 6, right, y + 7);
    return [
      { kind: "path", role: "tint", color, lines: [swatch] },
      { kind: "path", role, color, lines: [swatch.slice(0, 2)] },
      name,
    ];
  });
}
