// `<qe-layer>`, and the formulas that a plot draws.
import { Base } from "./dom.js";

/** What `<qe-plot>` and `<qe-layer>` have in common. */
export class FormulaElement extends Base {
  get formula(): string {
    return this.getAttribute("formula") ?? "";
  }

  set formula(text: string | null | undefined) {
    if (text === null || text === undefined) this.removeAttribute("formula");
    else this.setAttribute("formula", text);
  }

  connectedCallback(): void {
    adoptEarly(this, "formula");
  }
}

/** `<qe-layer formula="..." label="..." color="...">`: one more region in the `<qe-plot>` around it. */
export class QeLayer extends FormulaElement {}

/** A page may have set a property before the element's class was defined, hiding the accessor. */
export function adoptEarly<Owner extends Element>(element: Owner, property: keyof Owner): void {
  const early = Object.getOwnPropertyDescriptor(element, property);
  if (early && Reflect.deleteProperty(element, property)) element[property] = early.value;
}

export interface Source {
  formula: string;
  label: string | undefined;
  color: string | undefined;
  /** Whether it has a colour and a place in the legend, as all but a plot's only formula do. */
  isLayer: boolean;
}

/** The plot's own formula, if it has one, and then those of its layers that are not hidden. */
export function readSources(plot: Element): Source[] {
  const layers = [...plot.children].filter((child) => child.localName === "qe-layer" && !child.hasAttribute("hidden"));
  const elements = [plot, ...layers].filter((element) => element.getAttribute("formula")?.trim());
  return elements.map((element) => ({
    formula: element.getAttribute("formula") ?? "",
    label: element.getAttribute("label") ?? undefined,
    color: element.getAttribute("color") || undefined,
    isLayer: elements.length > 1 || element !== plot,
  }));
}
