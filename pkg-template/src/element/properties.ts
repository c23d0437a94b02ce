// What a page or a framework may set on the elements, and the events that it gets back.
import type { QeError } from "../error.js";
import type { Region } from "../region/types.js";
import type { Progress } from "../types.js";
import type { PlotSolver } from "./question.js";
import type { PlotPointer } from "./stage.js";

export interface PlotProperties {
  formula?: string | null | undefined;
  axes?: string | undefined;
  parameters?: string | undefined;
  box?: string | undefined;
  names?: "words" | "letters" | undefined;
  maximize?: string | undefined;
  minimize?: string | undefined;
  vertices?: boolean | "" | "dots" | undefined;
  equations?: boolean | "" | undefined;
  solver?: PlotSolver | null | undefined;
}

export interface LayerProperties {
  formula?: string | null | undefined;
  label?: string | undefined;
  color?: string | undefined;
}

export interface PlotEvents {
  "qe-region": CustomEvent<Region>;
  "qe-error": CustomEvent<QeError>;
  "qe-progress": CustomEvent<Progress>;
  "qe-pointer": CustomEvent<PlotPointer | null>;
  "qe-input": CustomEvent<null>;
  "qe-idle": CustomEvent<null>;
}
