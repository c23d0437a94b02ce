// Small helpers for the page. Text reaches the document only as text nodes, or through KaTeX.
import "katex/dist/katex.min.css";
import katex from "katex";

/** KaTeX takes seconds over a formula of a few hundred thousand characters. */
const LONGEST_TYPESET = 6000;
/** In symbols: about a line on a phone. */
const LONGEST_WHOLE = 20;
const CONFIRMATION_MS = 1500;

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}.`);
  return found as Found;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** KaTeX may break a line after any operator. A short relation should stay on one. */
function withAtomsWhole(latex: string): string {
  const whole = (part: string) => part.replace(/ ([-+=<>]|\\[lgn]e) /g, " $1 \\nobreak ");
  const parts = latex.split(/(?<=\\land|\\lor|\\colon)/);
  return parts
    .map((part) => (part.replace(/\\[a-z]+|[\s{}^]/g, "").length <= LONGEST_WHOLE ? whole(part) : part))
    .join("");
}

/** Shows the LaTeX, or the text where KaTeX cannot. */
export function typeset(target: HTMLElement, { text, latex }: { text: string; latex: string }): HTMLElement {
  try {
    if (latex.length > LONGEST_TYPESET) target.textContent = text;
    else katex.render(withAtomsWhole(latex), target, { strict: false });
  } catch {
    target.textContent = text;
  }
  target.dataset.text = text;
  return target;
}

export function clear(target: HTMLElement, text = ""): void {
  target.textContent = text;
  delete target.dataset.text;
}

export function copyOnClick(button: HTMLElement, textOf: () => string): void {
  const label = button.textContent;
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(textOf());
      button.textContent = "Copied";
      setTimeout(() => button.replaceChildren(label ?? ""), CONFIRMATION_MS);
    } catch {
      // A page that is served without TLS has no clipboard.
      prompt("Copy this:", textOf());
    }
  });
}
