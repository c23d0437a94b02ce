// The question's fields, the choice between text and mathematics, and what is wrong with the input.
import { type Formula, type Options, QeError, type Solver } from "realqe";
import type { State } from "../link.js";
import { button, byId, choice, fill } from "../page.js";
import { Field, type Wording } from "./field.js";
import * as preference from "./preference.js";
import { messageOf, readingsOf } from "./readings.js";

const FIELD_NAMES = ["objective", "formula", "answer"] as const;
export type FieldName = (typeof FIELD_NAMES)[number];
export type Fields<Value> = Partial<Record<FieldName, Value | undefined>>;

export interface EditorListener {
  typed(): void;
  namesChosen(names: State["names"]): void;
}

/** Keys for what a phone's keyboard hides. */
const KEYS = ["exists ", "forall ", ": ", " and ", " or ", " -> ", " <= ", " != ", "^"];
const NAMING = { letters: "Letters side by side are multiplied.", words: "Letters side by side are one name." };
/** What the calls name their inputs in errors, where that is not the field `formula`. */
const ARGUMENTS: Record<string, FieldName> = { objective: "objective", b: "answer" };

export class Editor {
  readonly #listener: EditorListener;
  readonly #fields: Record<FieldName, Field>;
  readonly #showNotation = choice<preference.Notation>("notation", (notation) => {
    preference.write(notation);
    void this.#use(notation);
  });
  #shown: FieldName[] = [];
  #lastUsed: FieldName = "formula";
  #notation = "text";

  constructor(listener: EditorListener) {
    this.#listener = listener;
    const create = (name: FieldName, id: string) => {
      const field = new Field(id, name === "objective" ? "term" : "formula", () => {
        this.showError(undefined);
        listener.typed();
      });
      field.element.addEventListener("focusin", () => {
        this.#lastUsed = name;
      });
      byId("fields").append(field.element);
      return field;
    };
    this.#fields = {
      objective: create("objective", "objective"),
      formula: create("formula", "formula"),
      answer: create("answer", "guess"),
    };
    const keys = KEYS.map((text) => button(() => this.#fields[this.#lastUsed].type(text), text.trim()));
    // Whoever has a keyboard has these keys already.
    byId("keys").append(...keys.map((key) => Object.assign(key, { tabIndex: -1 })));
    byId("forget-names").addEventListener("click", () => this.#chooseNames(""));
    void this.#use(preference.read());
  }

  /** The fields in the text syntax. */
  get texts(): Partial<Pick<State, FieldName>> {
    return Object.fromEntries(this.#shown.map((name) => [name, this.#fields[name].text]));
  }

  get mathsLeads(): boolean {
    return this.#shown.some((name) => this.#fields[name].mathsLeads);
  }

  show(state: State, wordings: Fields<Wording>): void {
    this.#shown = FIELD_NAMES.filter((name) => wordings[name]);
    this.#lastUsed = this.#shown[0] ?? "formula";
    for (const name of FIELD_NAMES) Object.assign(this.#fields[name], { wording: wordings[name], text: state[name] });
    this.showError(undefined);
  }

  /** Gives the fields that were not typed as mathematics the text that they were read as. */
  spellOut(read: Fields<Formula>): void {
    for (const name of this.#shown.filter((name) => !this.#fields[name].mathsLeads)) {
      this.#fields[name].text = read[name]?.text ?? "";
    }
  }

  showNaming(names: State["names"]): void {
    byId("naming").hidden = !names;
    byId("naming-text").textContent = names && NAMING[names];
  }

  /** Reads every field. If one cannot be read, it shows why, and gives nothing. */
  async read(solver: Solver, options: Options): Promise<Fields<Formula> | undefined> {
    const [shown, read] = [this.#shown, {} as Fields<Formula>];
    const outcomes = await Promise.allSettled(shown.map((name) => this.#fields[name].read(solver, options)));
    options.signal?.throwIfAborted();
    for (const [index, name] of shown.entries()) {
      const outcome = outcomes[index];
      if (outcome?.status === "fulfilled") read[name] = outcome.value;
      else if (outcome?.reason instanceof QeError) return void this.showError(outcome.reason, name);
      else throw outcome?.reason;
    }
    return read;
  }

  /** Without a field's name, the error says whose it is, if anyone's. */
  showError(error: QeError | undefined, name?: FieldName): void {
    const culprit = name ?? (error?.argument ? (ARGUMENTS[error.argument] ?? "formula") : undefined);
    for (const each of FIELD_NAMES) this.#fields[each].mark(each === culprit ? error : undefined);
    const field = this.#fields[culprit ?? "formula"];
    const readings = (error ? readingsOf(error) : []).filter((reading) => "names" in reading || !field.mathsLeads);
    byId("error").textContent = error ? messageOf(error, !field.mathsLeads && readings.length === 0) : "";
    const buttons = readings.map((reading) =>
      button(() => {
        if ("replacement" in reading) return field.type(reading.replacement, error?.span);
        this.#lastUsed = culprit ?? "formula";
        this.#chooseNames(reading.names);
      }, reading.label),
    );
    fill(byId("readings"), buttons.length > 0 ? ["Read it as", ...buttons] : []);
  }

  #chooseNames(names: State["names"]): void {
    // The button that was pressed is about to go.
    this.#fields[this.#lastUsed].focus();
    this.#listener.namesChosen(names);
  }

  async #use(notation: preference.Notation): Promise<void> {
    this.#notation = notation;
    this.#showNotation(notation);
    const mathlive = notation === "maths" ? await import("./mathlive.js").catch(() => undefined) : undefined;
    if (notation !== this.#notation) return;
    const ledBefore = this.mathsLeads;
    for (const field of Object.values(this.#fields)) field.maths = mathlive?.createMathsField();
    byId("keys").hidden = !!mathlive;
    this.#showNotation(mathlive ? "maths" : "text");
    if (notation === "maths" && !mathlive) {
      byId("error").textContent =
        "The editor for mathematics could not be loaded. Reload the page when you are online.";
    } else if (ledBefore) {
      // The text is the last mathematics that could be read, which may not be what the page now speaks of.
      this.#listener.typed();
    }
  }
}
