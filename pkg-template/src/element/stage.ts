// The picture inside `<qe-plot>`: it draws the latest regions in the current view, and lets the user move that view.

import { DEFAULT_COLORS, layerColors } from "../plot/colors.js";
import { distanceFrom } from "../plot/distance.js";
import type { Annotations } from "../plot/labels.js";
import type { Layer } from "../plot/legend.js";
import { stackedLines } from "../plot/line.js";
import { cellAt } from "../plot/locate.js";
import { optimalPoint, positionOf } from "../plot/marks.js";
import { LINE_HEIGHT } from "../plot/options.js";
import { naturalHeight, planeScene } from "../plot/plane.js";
import { PADDING, type Scene, type Size, scaleOf } from "../plot/scene.js";
import { SVG_NAMESPACE, type SvgNode, svgNodeOf } from "../plot/svg.js";
import { decimal } from "../plot/ticks.js";
import type { Box, Cell, Position, Region } from "../region/types.js";
import { create, withContent } from "./dom.js";
import { listenForGestures, type Movable, middleOf, ZOOM_STEP } from "./gestures.js";
import type { Source } from "./layer.js";

/** What is under the pointer. */
export interface PlotPointer {
  position: Position;
  cell: Cell;
}

export interface StageListener {
  moved(): void;
  reset(): void;
  /** The level curve is to pass through this point, or to go back to the optimum. */
  levelled(through: Position | undefined): void;
  pointed(pointer: PlotPointer | null): void;
}

const POINTER_REACH = 6;
/** A finger is less exact than a mouse. */
const LEVEL_REACH = 12;
const UNMEASURED_WIDTH = 480;
const KEYS = "Arrow keys move the view, plus and minus zoom, and 0 resets it. With Shift, they move a level curve.";

/** Short decimals make for small coefficients, and so for a quick decomposition. The change is below a pixel. */
function roundedTo(value: number, side: number): number {
  const exponent = Math.floor(Math.log10(side / 1000));
  return decimal(Math.round(value / decimal(1, exponent)), exponent);
}

const rounded = (box: Box) =>
  box.map((edge, index) => roundedTo(edge, index % 2 === 0 ? box[2] - box[0] : box[3] - box[1])) as Box;

/** Floats can still tell the pixels apart. */
const isDrawable = (low: number, high: number) =>
  high - low > Math.max(-low, high, 1e-90) * 1e-12 && high - low < 1e100;

function svgElementOf({ tag, attributes, text, children = [] }: SvgNode): SVGElement {
  return withContent(
    document.createElementNS(SVG_NAMESPACE, tag),
    attributes,
    text ? [text] : children.map(svgElementOf),
  );
}

export class Stage implements Movable {
  readonly element: HTMLElement;
  /** One for each of the `sources`. */
  regions: Region[] = [];
  sources: Source[] = [];
  annotations: Annotations = {};
  isLine = false;
  /** A point of the level curve that the user has dragged. */
  through: Position | undefined;
  #view: Box | undefined;
  /** The view before rounding, so that small moves add up. */
  #exactView: Box | undefined;
  /** The picture keeps its shape as the view moves. */
  #shape: Box = [0, 0, 1, 1];
  #pointer: Position | undefined;
  #observer: ResizeObserver | undefined;
  readonly #svg = document.createElementNS(SVG_NAMESPACE, "svg");
  readonly #surface = create("div", { class: "stage", part: "stage", tabindex: 0, role: "img" }, this.#svg);
  readonly #listener: StageListener;

  constructor(listener: StageListener) {
    this.#listener = listener;
    const button = (symbol: string, title: string, action: () => void) => {
      const made = create("button", { type: "button", title, "aria-label": title }, symbol);
      made.addEventListener("click", action);
      return made;
    };
    const zoom = (factor: number) => () => this.move(middleOf(this.#surface), middleOf(this.#surface), factor);
    const buttons = [
      button("+", "Zoom in", zoom(ZOOM_STEP)),
      button("−", "Zoom out", zoom(1 / ZOOM_STEP)),
      button("↺", "Reset the view", () => this.reset()),
    ];
    this.element = create(
      "div",
      { class: "frame" },
      this.#surface,
      create("div", { class: "zoom", part: "zoom" }, create("slot", { name: "legend" }), ...buttons),
    );
    this.#surface.setAttribute("aria-description", KEYS);
    listenForGestures(this.#surface, this);
    this.draw();
  }

  /** The observer is that of the window in which the plot now stands. jsdom has none, and no widths. */
  followWidth(): void {
    const view = this.#surface.ownerDocument.defaultView;
    if (!view?.ResizeObserver) return;
    let width = 0;
    this.#observer = new view.ResizeObserver(() => {
      // Drawing changes the height, which must not happen inside the observer's own round.
      if (width !== this.#surface.clientWidth) view.requestAnimationFrame(() => this.draw());
      width = this.#surface.clientWidth;
    });
    this.#observer.observe(this.#surface);
  }

  stopFollowingWidth(): void {
    this.#observer?.disconnect();
  }

  get view(): Box | undefined {
    return this.#view;
  }

  set view(box: Box | undefined) {
    this.#view = this.#exactView = box;
    this.#shape = box ?? this.#shape;
  }

  set busy(isBusy: boolean) {
    this.#surface.classList.toggle("busy", isBusy);
    this.#surface.setAttribute("aria-busy", String(isBusy));
  }

  get #size(): Size {
    const width = Math.max(this.#surface.clientWidth || UNMEASURED_WIDTH, 4 * PADDING);
    return { width, height: this.isLine ? LINE_HEIGHT : naturalHeight(this.#shape, width) };
  }

  /** The picture no longer shows what the formulas and the sliders say. */
  set stale(isStale: boolean) {
    this.#surface.classList.toggle("stale", isStale);
  }

  /** `paint` chooses from a layer's colours for a light and for a dark page. */
  scene(paint: (colors: [light: string, dark: string]) => string): Scene | undefined {
    const [first, ...others] = this.regions.map((region, index): Layer => {
      const source = this.sources[index];
      if (!source?.isLayer) return { region };
      return { region, label: source.label ?? source.formula, color: source.color ?? paint(layerColors(index)) };
    });
    if (!first) return undefined;
    const view = this.#view ?? first.region.box;
    if (this.isLine) return stackedLines([first, ...others], [view[0], view[2]], this.#size);
    return planeScene([first, ...others], view, this.#size, this.annotations);
  }

  draw(): void {
    const scene = this.scene(([light, dark]) => `light-dark(${light}, ${dark})`);
    const { width, height } = scene ?? this.#size;
    const nodes = (scene?.shapes ?? []).map((shape) => {
      const node = svgElementOf(svgNodeOf({ ...shape, color: undefined }, DEFAULT_COLORS));
      // Only a colour will do: a paint could also be an address.
      if (shape.color && globalThis.CSS?.supports?.("color", shape.color))
        node.style.setProperty("--curve", shape.color);
      return node;
    });
    this.#svg.replaceChildren(...nodes);
    this.#svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.#surface.setAttribute("aria-label", scene?.description ?? "An empty plot.");
    this.#surface.classList.toggle("line", this.isLine);
    if (this.#pointer) this.point(this.#pointer);
  }

  #toPlane([x, y]: Position, [left, bottom, right, top]: Box): Position {
    const { width, height } = this.#size;
    return [scaleOf(PADDING, width - PADDING, left, right)(x), scaleOf(height - PADDING, PADDING, bottom, top)(y)];
  }

  #toPixel([x, y]: Position, [left, bottom, right, top]: Box): Position {
    const { width, height } = this.#size;
    return [scaleOf(left, right, PADDING, width - PADDING)(x), scaleOf(bottom, top, height - PADDING, PADDING)(y)];
  }

  /** From a pixel to a line of the plane, in pixels. */
  #distance(from: Position, line: Position[], view: Box): number {
    return distanceFrom(
      from,
      line.map((position) => this.#toPixel(position, view)),
    );
  }

  holdsLevel(at: Position): boolean {
    const [[region], view] = [this.regions, this.#view];
    if (!region?.optimum || !view || this.isLine) return false;
    const best = optimalPoint(region);
    const lines = [...region.optimum.level, ...(region.level?.curves ?? [])].map(({ coordinates }) => coordinates);
    // The level curve of a distance may be the optimum alone.
    if (best) lines.push([positionOf(best), positionOf(best)]);
    return lines.some((line) => this.#distance(at, line, view) <= LEVEL_REACH);
  }

  moveLevel(to: Position): void {
    const [[region], view] = [this.regions, this.#view];
    if (!region?.optimum || !view || this.isLine) return;
    const isOptimal = region.optimum.level.some(({ coordinates }) => this.#distance(to, coordinates, view) <= 3);
    const [x, y] = this.#toPlane(to, view);
    const [width, height] = [view[2] - view[0], view[3] - view[1]];
    this.#listener.levelled(isOptimal ? undefined : [roundedTo(x, width), roundedTo(y, height)]);
  }

  stepLevel(by: Position): void {
    const [[region], view] = [this.regions, this.#view];
    if (!region || !view) return;
    const best = optimalPoint(region);
    const from = this.through ?? (best && positionOf(best));
    const [x, y] = from ? this.#toPixel(from, view) : middleOf(this.#surface);
    this.moveLevel([x + by[0], y + by[1]]);
  }

  move(from: Position, to: Position, magnification: number): void {
    const view = this.#exactView;
    if (!view) return;
    const [held, target] = [this.#toPlane(from, view), this.#toPlane(to, view)];
    const moved = (edge: number, axis: 0 | 1) =>
      this.isLine && axis === 1 ? edge : held[axis] + (edge - target[axis]) / magnification;
    const box: Box = [moved(view[0], 0), moved(view[1], 1), moved(view[2], 0), moved(view[3], 1)];
    if (!isDrawable(box[0], box[2]) || !isDrawable(box[1], box[3])) return;
    [this.#exactView, this.#view, this.#pointer] = [box, rounded(box), this.#pointer && to];
    this.draw();
    this.#listener.moved();
  }

  reset(): void {
    this.#listener.reset();
  }

  point(at: Position | undefined): void {
    this.#pointer = at;
    this.#surface.classList.toggle("holds-level", !!at && this.holdsLevel(at));
    const [region] = this.regions;
    const position = at && region && this.#toPlane(at, this.#view ?? region.box);
    const cell = position && cellAt(region, position, POINTER_REACH / this.#size.width);
    this.#listener.pointed(cell ? { position, cell } : null);
  }
}
