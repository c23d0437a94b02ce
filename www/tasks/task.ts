// What the page needs of each task.
import type { Assignment, Formula, Options, Solver, Step } from "realqe";
import type { Fields } from "../editor/editor.js";
import type { Wording } from "../editor/field.js";
import type { State } from "../link.js";
import { make } from "../page.js";
import { math, variable, type Written } from "../typeset.js";

export type Form = "solved" | "polynomial";

export interface Question {
  state: State;
  /** The fields that are not empty, as they were read. */
  read: Fields<Formula>;
  /** Set once the user has asked for a form. */
  form: Form | undefined;
  solver: Solver;
  options: Options;
}

export interface Picture {
  /** Those of `<qe-plot>`, beyond the state's own. */
  attributes: Partial<Record<"formula" | "axes" | "names" | "maximize" | "minimize", string>>;
  layers?: { formula: string; label: string }[];
  caption?: string;
}

export interface Answer {
  /** What is copied. It is shown too, unless `verdict` or `shown` stands in for it. */
  headline: Written;
  shown?: Node[];
  verdict?: { words: string; isGood: boolean };
  details?: Node[];
  notes?: string[] | undefined;
  steps?: Step[] | undefined;
  /** The form of the headline, where there is a choice. */
  form?: Form;
  /** For a task whose picture depends on the answer. */
  picture?: Picture | undefined;
}

export interface Task {
  /** A sentence for someone who is new here. */
  purpose: string;
  fields: Fields<Wording>;
  /** Without these there is nothing to ask. */
  needs: (keyof Fields<unknown>)[];
  reading(question: Question): Written[];
  /** The label of the choice of unknowns, and those that are chosen unless the user says otherwise. */
  unknowns?: { label: string; usual(variables: string[]): string[] };
  picture?(question: Question): Picture | undefined;
  answer(question: Question): Promise<Answer>;
}

const inOrder = new Intl.Collator("en", { numeric: true }).compare;

export const variablesOf = (read: Fields<Formula>): string[] =>
  [...new Set(Object.values(read).flatMap((formula) => formula?.variables ?? []))].sort(inOrder);

export function unknownsOf({ unknowns }: Task, { state, read }: Question): string[] {
  const variables = variablesOf(read);
  const chosen = variables.filter((name) => state.unknowns.includes(name));
  return chosen.length > 0 ? chosen : (unknowns?.usual(variables) ?? []);
}

/** Fixed words, which need no escaping, in front of mathematics. */
export const after = (words: string, { text, latex }: Written): Written => ({
  text: words + text,
  latex: `\\text{${words}}${latex}`,
});

export const plain = (words: string): Written => after(words, { text: "", latex: "" });

/** For a picture of what was read, not of what was typed. In that text, letters side by side are always one name. */
export const asRead = ({ names }: State): Picture["attributes"] => ({ names: names && "words" });

/** For the attribute `axes`. */
export const quoted = (name: string): string => `\`${name.replaceAll("`", "``")}\``;

export const sentence = (...parts: (Node | string)[]): HTMLElement =>
  make("div", { className: "prose scrolls" }, ...parts);

/** ` ≈ 1.4142`, or nothing for a fraction or a term that is no number. */
export function approximation({ text, value }: Written & { value?: number }): string {
  if (value === undefined || /^-?\d+(\/\d+)?$/.test(text)) return "";
  return ` ≈ ${String(Number(value.toPrecision(5))).replace("-", "−")}`;
}

/** `x = 1, y = 2` */
export function point(values: Assignment | Record<string, Written>): (Node | string)[] {
  return Object.entries(values).flatMap(([name, value], index) => [
    index > 0 ? ", " : "",
    make("span", { className: "value" }, variable(name), " = ", math(value), approximation(value)),
  ]);
}
