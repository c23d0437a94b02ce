// The plot, the signs under the pointer, and the SVG download.
import "realqe/element";
import type { Progress, Region } from "realqe";
import type { PlotPointer, QePlot } from "realqe/element";
import { byId, make, typeset } from "./page.js";
import { setProgress } from "./progress.js";

const SIGNS = { "-1": ["−", "negative"], 0: ["0", "zero"], 1: ["+", "positive"] } as const;
const HINT = "Point at the plot, or touch it.";

export const plot = byId<QePlot>("plot");
let listed = "";
let pointer: PlotPointer | null = null;

function listen<Detail>(type: string, listener: (detail: Detail) => void): void {
  plot.addEventListener(type, (event) => listener((event as CustomEvent<Detail>).detail));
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
      const math = typeset(make("span", { className: "math" }), { text, latex: region?.latexPolynomials[index] ?? "" });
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

listen<Progress>("qe-progress", ({ phase }) => setProgress("plot", phase));
listen("qe-idle", () => {
  setProgress("plot", undefined);
  byId<HTMLButtonElement>("download").disabled = !plot.region;
  showSigns();
});
listen<PlotPointer | null>("qe-pointer", (detail) => {
  pointer = detail;
  showSigns();
});

byId("download").addEventListener("click", () => {
  const href = URL.createObjectURL(new Blob([plot.toSVG() ?? ""], { type: "image/svg+xml" }));
  make("a", { href, download: "region.svg" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
});
