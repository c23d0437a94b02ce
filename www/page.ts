// Small helpers for the page. Text reaches the document only as text nodes, or through KaTeX.

const CONFIRMATION_MS = 1500;
const DOWNLOAD_MS = 60_000;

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

export const button = (onclick: () => void, ...children: (Node | string)[]): HTMLButtonElement =>
  make("button", { type: "button", onclick }, ...children);

/** Puts the children in, and hides a target that has none. */
export function fill(target: HTMLElement, children: (Node | string)[]): void {
  target.replaceChildren(...children);
  target.hidden = children.length === 0;
}

/** The radio buttons of one name. */
export function choice<Value extends string>(name: string, onChosen: (value: Value) => void): (value: Value) => void {
  const radios = [...document.querySelectorAll<HTMLInputElement>(`input[name=${name}]`)];
  for (const radio of radios) radio.addEventListener("change", () => onChosen(radio.value as Value));
  return (value) => {
    for (const radio of radios) radio.checked = radio.value === value;
  };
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

export function download(name: string, type: string, content: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}
