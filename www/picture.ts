// The plot, and the signs under the pointer.
import "realqe/element";
import type { Region } from "realqe";
import type { PlotPointer, QePlot } from "realqe/element";
import { offerEmbedding } from "./embed.js";
import type { State } from "./link.js";
import { byId, download, make } from "./page.js";
import { setProgress } from "./progress.js";
import type { Picture } from "./tasks/task.js";
import { formula } from "./typeset.js";

const SIGNS = { "-1": ["−", "negative"], 0: ["0", "zero"], 1: ["+", "positive"] } as const;
const HINT = "Point at the plot, or touch it.";

export const plot = byId<QePlot>("plot");
let listed = "";
let pointer: PlotPointer | null = null;

export function showPicture(picture: Picture | undefined, { task, names, axes, parameters, box }: State): void {
  Object.assign(byId("picture"), { hidden: !picture, inert: false });
  byId("picture-caption").textContent = picture?.caption ?? "";
  byId("pointing").hidden = task !== "solve";
  const unset = { formula: "", maximize: "", minimize: "" };
  const attributes = {
    ...unset,
    names,
    ...picture?.attributes,
    axes: axes || picture?.attributes.axes,
    parameters,
    box,
  };
  for (const layer of plot.querySelectorAll("qe-layer")) layer.remove();
  for (const { formula, label } of picture?.layers ?? []) {
    const layer = make("qe-layer", { formula });
    layer.setAttribute("label", label);
    plot.append(layer);
  }
  for (const [name, value] of Object.entries(attributes)) {
    // The plot starts afresh when `box` or `parameters` is set, even to nothing.
    if (name === "names" && !value) plot.removeAttribute(name);
    else plot.setAttribute(name, value ?? "");
  }
}

/** The picture is of an earlier input. */
export function dimPicture(): void {
  plot.cancel();
  byId("picture").inert = true;
}

/** As many digits as tell neighbouring pixels apart. */
function coordinate(value: number, side: number): string {
  const digits = Math.ceil(Math.log10(Math.abs(value) / side)) + 3;
  return digits < 1 ? "0" : String(Number(value.toPrecision(Math.min(digits, 17)))).replace("-", "−");
}

function describePlace({ position, cell }: PlotPointer, { axes, box }: Region): string {
  const sides = [box[2] - box[0], box[3] - box[1]] as const;
  const shown = plot.isNumberLine ? ([0] as const) : ([0, 1] as const);
  const values = shown.map((axis) => {
    const { text } = cell.sample[axis];
    const isFixed = cell.dimension === 0 || (cell.dimension === 1 && plot.isNumberLine);
    return isFixed && text.length < 30
      ? `${axes[axis]} = ${text}`
      : `${axes[axis]} ≈ ${coordinate(position[axis], sides[axis])}`;
  });
  return `At ${values.join(", ")} the formula is ${cell.feasible}.`;
}

function showSigns(): void {
  const { region } = plot;
  const [list, polynomials] = [byId("signs"), region?.polynomials ?? []];
  if (listed !== JSON.stringify(polynomials)) {
    listed = JSON.stringify(polynomials);
    const rows = polynomials.map((text, index) => {
      const math = formula({ text, latex: region?.latexPolynomials[index] ?? "" });
      return make("li", {}, make("span", { className: "sign", role: "img" }), math);
    });
    list.replaceChildren(...rows);
  }
  for (const [index, badge] of [...list.querySelectorAll<HTMLElement>(".sign")].entries()) {
    const sign = pointer?.cell.signs[index];
    [badge.textContent, badge.ariaLabel] = sign === undefined ? ["·", "no point chosen"] : SIGNS[sign];
    badge.dataset.sign = String(sign ?? "");
  }
  byId("place").textContent = pointer && region ? describePlace(pointer, region) : HINT;
}

plot.addEventListener("qe-progress", ({ detail }) => setProgress("plot", detail.phase));
plot.addEventListener("qe-idle", () => {
  setProgress("plot", undefined);
  for (const id of ["download", "embed"]) byId<HTMLButtonElement>(id).disabled = !plot.region;
  byId("picture").classList.toggle("number-line", plot.isNumberLine);
  showSigns();
});
plot.addEventListener("qe-pointer", ({ detail }) => {
  pointer = detail;
  showSigns();
});

byId("download").addEventListener("click", () => download("region.svg", "image/svg+xml", plot.toSVG() ?? ""));
offerEmbedding(plot);
