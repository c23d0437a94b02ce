// The text area, with errors underlined in place, and keys for what a phone's keyboard hides.
import type { QeError } from "realqe";
import { byId, make } from "./page.js";

const KEYS = ["exists ", "forall ", ": ", " and ", " or ", " -> ", " <= ", " != ", "^"];

export const input = byId<HTMLTextAreaElement>("formula");

export function showError(error?: QeError): void {
  // The space gives a last empty line its height, and an error at the very end something to underline.
  const text = `${input.value} `;
  const [start, end] = error?.span ?? [0, 0];
  const stop = error?.span ? Math.max(end, start + 1) : start;
  const marked = stop > start ? [make("mark", {}, text.slice(start, stop))] : [];
  byId("underline").replaceChildren(text.slice(0, start), ...marked, text.slice(stop));
  // The library's messages name an option that the page does not have.
  byId("error").textContent = (error?.message ?? "")
    .replace(' or set names to "letters"', "")
    .replace('set names to "words"', "put it between backquotes");
  input.ariaInvalid = String(!!error?.span);
}

export function setFormula(text: string): void {
  input.value = text;
  showError();
}

input.addEventListener("input", () => showError());
byId("keys").append(
  ...KEYS.map((text) => {
    const onclick = () => {
      input.setRangeText(text, input.selectionStart, input.selectionEnd, "end");
      input.focus();
      input.dispatchEvent(new Event("input"));
    };
    return make("button", { type: "button", onclick }, text.trim());
  }),
);
