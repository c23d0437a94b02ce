// One input: a text area with errors underlined in place, and a field for mathematics that can stand in for it.
import type { MathfieldElement } from "mathlive";
import type { Formula, Input, Options, QeError, Solver } from "realqe";
import { make } from "../page.js";

export interface Wording {
  label: string;
  placeholder: string;
}

/** `parse` reads only formulas, so a term is read as one side of an equation. */
const EQUATING = "0 = ";

export class Field {
  readonly element: HTMLElement;
  readonly #isTerm: boolean;
  readonly #onInput: () => void;
  readonly #label: HTMLLabelElement;
  readonly #area: HTMLTextAreaElement;
  readonly #underline = make("div", { className: "underline", ariaHidden: "true" });
  readonly #textBox: HTMLElement;
  #maths: MathfieldElement | undefined;
  /** The field for mathematics was edited last, so the text is made from it. */
  #mathsLeads = false;
  /** The text as LaTeX, once it has been read. Until then the field for mathematics cannot show it. */
  #latex: string | undefined = "";

  constructor(id: string, kind: "formula" | "term", onInput: () => void) {
    [this.#isTerm, this.#onInput] = [kind === "term", onInput];
    this.#label = make("label", { className: "caption", htmlFor: id, onclick: () => this.focus() });
    this.#area = make("textarea", { id, rows: 1, spellcheck: false, autocapitalize: "off", autocomplete: "off" });
    this.#area.setAttribute("autocorrect", "off");
    this.#area.setAttribute("aria-describedby", "error");
    this.#area.addEventListener("input", () => {
      this.text = this.#area.value;
      onInput();
    });
    this.#area.addEventListener("blur", () => this.#chooseBox());
    this.#textBox = make("div", { className: "editor" }, this.#underline, this.#area);
    this.element = make("div", { className: "field" }, this.#label, this.#textBox);
  }

  /** In the text syntax. While mathematics is being typed, it is what was last read. */
  get text(): string {
    return this.#area.value;
  }

  set text(text: string) {
    if (text !== this.#area.value) this.#area.value = text;
    [this.#mathsLeads, this.#latex] = [false, undefined];
    this.mark(undefined);
  }

  get mathsLeads(): boolean {
    return this.#mathsLeads;
  }

  /** A field without wording is hidden. */
  set wording(wording: Wording | undefined) {
    this.element.hidden = !wording;
    this.#label.textContent = wording?.label ?? "";
    this.#area.placeholder = wording?.placeholder ?? "";
    this.#nameMaths();
  }

  /** The field for mathematics, or none to go back to text. */
  set maths(maths: MathfieldElement | undefined) {
    this.#maths?.remove();
    [this.#maths, this.#mathsLeads] = [maths, false];
    if (maths) this.element.append(maths);
    maths?.addEventListener("input", () => {
      this.#mathsLeads = true;
      this.#onInput();
    });
    this.#nameMaths();
    this.#chooseBox();
  }

  focus(): void {
    (this.#textBox.hidden ? this.#maths : this.#area)?.focus();
  }

  /** Types over the selection, or over a span of the text. */
  type(text: string, [start, end] = [this.#area.selectionStart, this.#area.selectionEnd]): void {
    this.#area.setRangeText(text, start, end, "end");
    this.#area.focus();
    this.#area.dispatchEvent(new Event("input"));
  }

  /** Shows where the input is wrong, or that nothing is known to be. */
  mark(error: QeError | undefined): void {
    const span = this.#mathsLeads ? undefined : error?.span;
    // The space gives a last empty line its height, and an error at the very end something to underline.
    const text = `${this.text} `;
    const [start, stop] = span ? [span[0], Math.max(span[1], span[0] + 1)] : [0, 0];
    const marked = span ? [make("mark", {}, text.slice(start, stop))] : [];
    this.#underline.replaceChildren(text.slice(0, start), ...marked, text.slice(stop));
    this.#area.ariaInvalid = String(!!error);
    this.#maths?.classList.toggle("wrong", !!error);
  }

  /** Nothing, if the field is empty. Brings the text and the mathematics into step. */
  async read(solver: Solver, options: Options): Promise<Formula | undefined> {
    const typed = () => (this.#mathsLeads ? (this.#maths?.value ?? "") : this.text);
    const source = typed();
    let reading: Formula | undefined;
    try {
      reading = source.trim() ? await this.#parse(source, solver, options) : undefined;
      if (source !== typed()) return reading;
      this.#latex = reading?.latex ?? "";
      if (this.#mathsLeads) this.#area.value = reading?.text ?? "";
      return reading;
    } finally {
      if (!options.signal?.aborted) this.#chooseBox();
    }
  }

  async #parse(source: string, solver: Solver, options: Options): Promise<Formula> {
    const asInput = (source: string): Input => (this.#mathsLeads ? { latex: source } : source);
    if (!this.#isTerm) return solver.parse(asInput(source), options);
    // Over an empty set this solves nothing, and it fails in the words for a term.
    await solver.minimize(asInput(source), "false", options);
    const equation = await solver.parse(asInput(EQUATING + source), options);
    return { ...equation, text: equation.text.slice(EQUATING.length), latex: equation.latex.slice(EQUATING.length) };
  }

  #nameMaths(): void {
    // MathLive does not pass the name on to the node that has the focus.
    const input = this.#maths?.shadowRoot?.querySelector("[role=textbox]");
    for (const node of [this.#maths, input]) node?.setAttribute("aria-label", this.#label.textContent);
  }

  /** Text that cannot be read stays on show as text, and no box is taken away under the hands. */
  #chooseBox(): void {
    const maths = this.#maths;
    const isTyping = document.activeElement === this.#area;
    const showsMaths = !!maths && (this.#mathsLeads || (this.#latex !== undefined && !isTyping));
    if (showsMaths && !this.#mathsLeads) maths.setValue(this.#latex, { silenceNotifications: true });
    this.#textBox.hidden = showsMaths;
    if (maths) maths.hidden = !showsMaths;
  }
}
