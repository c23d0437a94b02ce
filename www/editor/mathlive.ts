// MathLive, set up for formulas over the reals. This module is loaded only when mathematics is chosen.
import { MathfieldElement, type VirtualKeyboardLayout } from "mathlive";

// Its fonts are KaTeX's, which the page has. Nothing else may be fetched either.
MathfieldElement.fontsDirectory = null;
MathfieldElement.soundsDirectory = null;
MathfieldElement.computeEngine = null;

const { raw } = String;
const ROOM_BELOW_FIELD = 150;

/** MathLive's own would turn `xx`, `dx` or `ee` into symbols. */
const SHORTCUTS = {
  "<=": raw`\le`,
  ">=": raw`\ge`,
  "!=": raw`\ne`,
  "->": raw`\Rightarrow`,
  "=>": raw`\Rightarrow`,
  "<->": raw`\Leftrightarrow`,
  "+-": raw`\pm`,
  "*": raw`\cdot`,
  and: raw`\land`,
  or: raw`\lor`,
  not: raw`\neg`,
  in: raw`\in`,
  oo: raw`\infty`,
  pi: raw`\pi`,
  exists: raw`\exists`,
  forall: raw`\forall`,
  sqrt: raw`\sqrt{#?}`,
  cbrt: raw`\sqrt[3]{#?}`,
  abs: raw`\operatorname{abs}`,
  ...Object.fromEntries(["min", "max", "sin", "cos", "tan"].map((name) => [name, `\\${name}`])),
};

const word = (label: string, latex: string) => ({ label, insert: latex, class: "small" });

const KEYS: VirtualKeyboardLayout = {
  label: "x ≤ 1",
  tooltip: "Numbers, relations and logic",
  rows: [
    ["x", "y", "a", "b", "[7]", "[8]", "[9]", raw`\frac{#@}{#?}`, "<", raw`\le`],
    ["#@^2", "#@^{#?}", raw`\sqrt{#0}`, raw`\left|#0\right|`, "[4]", "[5]", "[6]", raw`\cdot`, ">", raw`\ge`],
    [word("and", raw`\land`), word("or", raw`\lor`), "[(]", "[)]", "[1]", "[2]", "[3]", "[-]", "=", raw`\ne`],
    [raw`\exists`, raw`\forall`, ":", raw`\Rightarrow`, "[0]", ".", ",", "[+]", "[left]", "[right]"],
    [
      ...["c", "k", "t", "z", raw`\pm`, ";"],
      { label: "[backspace]", width: 2 },
      { label: "[hide-keyboard]", width: 2 },
    ],
  ],
};

const LAYOUTS = [KEYS, "alphabetic", "greek"] as const;

function onKeyboardMoved(): void {
  const keyboard = document.querySelector(".ML__keyboard");
  if (!keyboard || !window.mathVirtualKeyboard.visible) return;
  Object.assign(keyboard, { role: "region", ariaLabel: "Keyboard" });
  // On a phone the keyboard takes half of the screen, and the rest should show the field and its answer.
  const field = document.activeElement?.closest(".field");
  const isCrowded =
    field &&
    field.getBoundingClientRect().bottom >
      innerHeight - window.mathVirtualKeyboard.boundingRect.height - ROOM_BELOW_FIELD;
  if (isCrowded) field.scrollIntoView();
}

export function createMathsField(): MathfieldElement {
  const field = new MathfieldElement();
  // These can be set only once the field is in the page.
  field.addEventListener("mount", () => {
    Object.assign(field, { inlineShortcuts: SHORTCUTS, menuItems: [] });
    // In a frame MathLive would ask the outer page for its keyboard, and a course's page has none.
    if (window !== window.top) field.mathVirtualKeyboardPolicy = "sandboxed";
    field.mathVirtualKeyboardPolicy = "auto";
    window.mathVirtualKeyboard.layouts = LAYOUTS;
    window.mathVirtualKeyboard.addEventListener("geometrychange", onKeyboardMoved);
  });
  return field;
}
