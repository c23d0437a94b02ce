// The choice of the variables to solve for, or to vary.
import { byId, make } from "./page.js";
import { variable } from "./typeset.js";

const MOST_OFFERED = 12;

let offered = "";

export function offerUnknowns(
  label: string,
  variables: string[],
  chosen: string[],
  onChosen: (names: string[]) => void,
): void {
  const group = byId("unknowns");
  group.hidden = !label || variables.length < 2 || variables.length > MOST_OFFERED;
  if (group.hidden) return;
  // The boxes stay while the variables do, and with them the focus.
  if (offered !== JSON.stringify([label, variables])) {
    offered = JSON.stringify([label, variables]);
    const box = (value: string) => make("label", {}, make("input", { type: "checkbox", value }), variable(value));
    group.replaceChildren(make("legend", {}, label), ...variables.map(box));
  }
  const boxes = [...group.querySelectorAll("input")];
  for (const box of boxes) box.checked = chosen.includes(box.value);
  group.onchange = ({ target }) => {
    // Taking away the last unknown asks for all the others.
    const checked = boxes.filter((box) => box.checked);
    onChosen((checked.length > 0 ? checked : boxes.filter((box) => box !== target)).map((box) => box.value));
  };
}
