// The question as it was read, and its answer.
import { byId, choice, copyOnClick, fill, make } from "./page.js";
import { showSteps } from "./steps.js";
import type { Answer, Form } from "./tasks/task.js";
import { clear, formula, type Written } from "./typeset.js";

let current: Answer | undefined;

export function showReading(lines: Written[], notes: string[]): void {
  byId("reading").replaceChildren(...lines.map((line) => formula(line)));
  byId("details").replaceChildren();
  showSteps([]);
  showNotes(notes);
  say("");
}

/** Words in the place of an answer. */
export function say(words: string): void {
  clear(byId("answer"), words);
  delete byId("answer").dataset.tone;
  byId("result").classList.remove("stale");
}

/** What is on show no longer answers what is typed. */
export function markStale(): void {
  current = undefined;
  byId("result").classList.add("stale");
  byId("timing").textContent = "";
  for (const id of ["copy-text", "copy-latex"]) byId<HTMLButtonElement>(id).disabled = true;
}

export function showAnswer(answer: Answer, ms: number): void {
  const { headline, verdict, shown, details = [], notes = [], steps = [] } = answer;
  const target = byId("answer");
  current = answer;
  if (verdict || shown) {
    target.replaceChildren(...(shown ?? [make("strong", {}, verdict?.words ?? "")]));
    Object.assign(target.dataset, { text: headline.text }, verdict && { tone: verdict.isGood ? "good" : "bad" });
  } else {
    formula(headline, target);
  }
  byId("details").replaceChildren(...details);
  showNotes(notes);
  showSteps(steps);
  for (const id of ["copy-text", "copy-latex"]) byId<HTMLButtonElement>(id).disabled = false;
  byId("timing").textContent = ms < 1000 ? `${Math.ceil(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

function showNotes(notes: string[]): void {
  fill(
    byId("notes"),
    [...new Set(notes)].map((note) => make("li", {}, note)),
  );
}

/** Gives the function that shows which form is chosen, or that there is no choice. */
export function offerForms(onChosen: (form: Form) => void): (form: Form | undefined) => void {
  const show = choice<Form>("form", onChosen);
  return (form) => {
    byId("forms").hidden = !form;
    if (form) show(form);
  };
}

copyOnClick(byId("copy-text"), () => current?.headline.text ?? "");
copyOnClick(byId("copy-latex"), () => current?.headline.latex ?? "");
