// The steps to an answer, each with its reason.
import type { Step } from "realqe";
import { button, byId, make } from "./page.js";
import { after } from "./tasks/task.js";
import { formula, prose } from "./typeset.js";

/** Typesetting is slow, so a long list comes in parts. */
const FIRST_PART = 6;
const LATER_PART = 50;

function describe({ reason, before, after: result, assuming }: Step, previous: Step | undefined): HTMLElement {
  // A step may work on a part of the formula, or go on from where the last one ended.
  const from = previous?.after.text === before.text ? [] : [formula(before)];
  const to = formula({ text: `<-> ${result.text}`, latex: String.raw`\iff ${result.latex}` });
  const condition = assuming ? [formula(after("where ", assuming))] : [];
  return make("li", {}, prose(reason), make("div", { className: "rewriting" }, ...from, to, ...condition));
}

export function showSteps(steps: Step[]): void {
  const [list, more] = [byId("steps"), byId("more-steps")];
  const add = (count: number) => {
    const start = list.children.length;
    const items = steps.slice(start, start + count).map((step, index) => describe(step, steps[start + index - 1]));
    list.append(...items);
    const left = steps.length - list.children.length;
    more.replaceChildren(...(left > 0 ? [button(addMore, `More steps (${left})`)] : []));
    return items[0];
  };
  // The button is replaced, so the focus goes on to what it brought.
  const addMore = () => Object.assign(add(LATER_PART) ?? list, { tabIndex: -1 }).focus();
  list.replaceChildren();
  add(FIRST_PART);
  byId("working").hidden = steps.length === 0;
  byId("step-count").textContent = `(${steps.length})`;
}
