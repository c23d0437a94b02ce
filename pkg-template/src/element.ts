// `realqe/element`: defines `<qe-plot>`. Where there is no DOM, as on a server, importing it does nothing.
import { QePlot } from "./element/plot.js";

export type { PlotPointer } from "./element/stage.js";
export { QePlot };

declare global {
  interface HTMLElementTagNameMap {
    "qe-plot": QePlot;
  }
}

if (typeof customElements !== "undefined" && !customElements.get("qe-plot")) customElements.define("qe-plot", QePlot);
