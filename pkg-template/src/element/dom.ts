// The element's nodes are built, never parsed, so that a variable's name can only ever be text.
import { DEFAULT_COLORS } from "../plot/colors.js";
import { STYLES, type Style } from "../plot/scene.js";

/** Where there is no DOM, the elements' classes can still be declared. */
export const Base: typeof HTMLElement = globalThis.HTMLElement ?? class {};

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | number> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  return withContent(document.createElement(tag), attributes, children);
}

export function withContent<Made extends Element>(
  element: Made,
  attributes: Record<string, string | number>,
  children: (Node | string)[],
): Made {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

const DARK_COLORS: typeof DEFAULT_COLORS = {
  background: "#161922",
  grid: "#252a38",
  axis: "#757d93",
  text: "#b4bacb",
  fill: "#263a6b",
  curve: "#8fb0ff",
  objective: "#ffab70",
};

const LAYOUT = `
:host { display: block; max-width: 32rem; }
:host([hidden]), [hidden] { display: none !important; }
.stage { overflow: hidden; border: 1px solid var(--grid); border-radius: 10px; background: var(--background);
  cursor: grab; touch-action: none; user-select: none; -webkit-user-select: none; }
.stage:active { cursor: grabbing; }
.stage.line { touch-action: pan-y; }
.stage:focus-visible, button:focus-visible { outline: 2px solid var(--curve); outline-offset: 2px; }
svg { display: block; width: 100%; transition: opacity 0.1s; }
.busy svg { opacity: 0.45; transition: opacity 0.2s 0.4s; }
.stale svg { opacity: 0.4; transition: opacity 0.1s 0.1s; }
.stage.holds-level { cursor: move; }
.zoom { display: flex; align-items: center; gap: 4px; margin-top: 6px; }
slot { display: block; flex: 1; }
button { width: 32px; height: 32px; padding: 0; border: 1px solid var(--grid); border-radius: 7px;
  background: var(--background); color: var(--text); font: 16px/1 system-ui, sans-serif; cursor: pointer; }
button:hover { border-color: var(--curve); color: var(--curve); }
.sliders { display: grid; grid-template-columns: fit-content(40%) 1fr minmax(3em, auto); gap: 0 0.75em; }
label { display: grid; grid-column: 1 / -1; grid-template-columns: subgrid; align-items: center; min-height: 40px; }
label span { font: italic 1.15em Georgia, serif; overflow-wrap: anywhere; }
input { min-width: 0; margin: 0; accent-color: var(--curve); }
output { text-align: right; font-variant-numeric: tabular-nums; }
p { margin: 0.5em 0 0; color: light-dark(#b3261e, #ffb4ab); overflow-wrap: anywhere; }
p[role="note"] { color: var(--text); font-size: 0.9em; white-space: pre-line; }
p:empty { margin: 0; }
`;

function rules(): string {
  const colors = (Object.keys(DEFAULT_COLORS) as (keyof typeof DEFAULT_COLORS)[]).map(
    (name) => `--${name}: var(--qe-${name}, light-dark(${DEFAULT_COLORS[name]}, ${DARK_COLORS[name]}));`,
  );
  const paints = Object.entries<Style>(STYLES).map(
    ([role, { fill, stroke }]) =>
      `svg .${role} { ${fill ? `fill: var(--${fill});` : ""} ${stroke ? `stroke: var(--${stroke});` : ""} }`,
  );
  return [`.frame, .sliders, p { ${colors.join(" ")} }`, ...paints, LAYOUT].join("\n");
}

const sheets = /* @__PURE__ */ new WeakMap<Document, CSSStyleSheet>();

/**
 * A constructed sheet, which a Content-Security-Policy allows where it forbids `<style>`. It serves only the document
 * whose window made it. There is none where nothing is shown, as in jsdom.
 */
export function styleSheetsFor(owner: Document): CSSStyleSheet[] {
  const Sheet = owner.defaultView?.CSSStyleSheet;
  if (!Sheet?.prototype.replaceSync) return [];
  const sheet = sheets.get(owner) ?? new Sheet();
  if (!sheets.has(owner)) sheet.replaceSync(rules());
  sheets.set(owner, sheet);
  return [sheet];
}
