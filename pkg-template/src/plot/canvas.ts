import { type Drawable, layOut, type PlotOptions } from "./options.js";
import { DOT_RADIUS, fontOf, type Size, STYLES, type Style } from "./scene.js";

/** What realqe needs of a `CanvasRenderingContext2D`. */
export interface Context2D {
  readonly canvas: Size;
  fillStyle: unknown;
  strokeStyle: unknown;
  lineWidth: number;
  lineJoin: string;
  font: string;
  textAlign: string;
  textBaseline: string;
  save(): void;
  restore(): void;
  beginPath(): void;
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  arc(x: number, y: number, radius: number, from: number, to: number): void;
  setLineDash(dashes: number[]): void;
  fill(): void;
  stroke(): void;
  fillText(text: string, x: number, y: number): void;
}

/** Draws a region, or intervals on a number line, over the whole canvas unless the options give another size. */
export function drawRegion(context: Context2D, subject: Drawable, options?: PlotOptions): void {
  const [{ shapes }, colors] = layOut("drawRegion", subject, options, context.canvas);
  context.save();
  context.lineJoin = "round";
  context.textBaseline = "alphabetic";
  for (const shape of shapes) {
    const { fill, stroke, width = 1, dashes = [] }: Style = STYLES[shape.role];
    if (fill) context.fillStyle = colors[fill];
    if (shape.kind === "text") {
      const { size, family, style } = fontOf(shape.role);
      context.font = `${style} ${size}px ${family}`;
      context.textAlign = shape.anchor === "middle" ? "center" : shape.anchor;
      context.fillText(shape.text, ...shape.at);
      continue;
    }
    context.beginPath();
    if (shape.kind === "dot") context.arc(...shape.at, DOT_RADIUS, 0, 2 * Math.PI);
    for (const line of shape.kind === "path" ? shape.lines : []) {
      for (const [index, [x, y]] of line.entries()) context[index === 0 ? "moveTo" : "lineTo"](x, y);
    }
    if (fill) context.fill();
    if (stroke) {
      context.strokeStyle = colors[stroke];
      context.lineWidth = width;
      context.setLineDash(dashes);
      context.stroke();
    }
  }
  context.restore();
}
