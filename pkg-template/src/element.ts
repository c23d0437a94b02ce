// `realqe/element`: defines `<qe-plot>` and `<qe-layer>`. Where there is no DOM, as on a server, importing it does nothing.
import { QeLayer } from "./element/layer.js";
import { QePlot } from "./element/plot.js";
import type { PlotEvents } from "./element/properties.js";

export type * from "./element/frameworks.js";
export type * from "./element/properties.js";
export type { PlotSolver } from "./element/question.js";
export type { PlotPointer } from "./element/stage.js";
export { QeLayer, QePlot };

declare global {
  interface HTMLElementTagNameMap {
    "qe-plot": QePlot;
    "qe-layer": QeLayer;
  }
  // The events bubble, so any element may hear them.
  interface HTMLElementEventMap extends PlotEvents {}
}

for (const [name, element] of Object.entries({ "qe-layer": QeLayer, "qe-plot": QePlot })) {
  if (typeof customElements !== "undefined" && !customElements.get(name)) customElements.define(name, element);
}
