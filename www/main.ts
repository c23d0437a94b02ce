// Keeps the editor, the answer, the plot and the address in step.
import { cancelAnswer, solve } from "./answer.js";
import { input, setFormula } from "./editor.js";
import { FIRST_EXAMPLE, showLesson } from "./gallery.js";
import { FIELDS, fromFragment, type State, toFragment } from "./link.js";
import { byId, copyOnClick } from "./page.js";
import { plot } from "./picture.js";

const PAUSE_MS = 250;

let state: State = FIRST_EXAMPLE;
/** The free variables that the state's axes and sliders were chosen for. */
let variables: string | undefined;

function afterPause(action: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, PAUSE_MS);
  };
}

const saveInAddress = () => history.replaceState(null, "", toFragment(state));

function run(): void {
  byId("retry").hidden = true;
  plot.cancel();
  void solve(state.formula, (formula) => {
    byId("picture").inert = !formula;
    if (!formula) return;
    const names = JSON.stringify(formula.variables);
    if (variables !== undefined && variables !== names) {
      state = { ...state, axes: "", parameters: "" };
      saveInAddress();
    }
    variables = names;
    byId("picture").hidden = formula.variables.length === 0 && !state.axes;
    for (const field of FIELDS) plot.setAttribute(field, byId("picture").hidden ? "" : state[field]);
  });
}

function openAddress(): void {
  const linked = location.hash.length > 1 ? fromFragment(location.hash) : FIRST_EXAMPLE;
  const isRefused = typeof linked === "string";
  byId("notice").hidden = !isRefused;
  byId("notice").textContent = isRefused ? linked : "";
  [state, variables] = [isRefused ? state : linked, undefined];
  setFormula(state.formula);
  showLesson(state.formula);
  run();
}

const runTyped = afterPause(() => {
  if (input.value === state.formula) return run();
  state = { ...state, formula: input.value, box: "" };
  byId("notice").hidden = true;
  saveInAddress();
  run();
});
input.addEventListener("input", runTyped);
// The lesson stays while its formula is being edited, so that the editor does not move under the hands.
input.addEventListener("blur", () => setTimeout(() => showLesson(input.value), PAUSE_MS));

const saveLater = afterPause(saveInAddress);
plot.addEventListener("qe-input", () => {
  state = { ...state, ...plot.state };
  saveLater();
});

byId("cancel").addEventListener("click", () => {
  cancelAnswer();
  plot.cancel();
  byId("retry").hidden = false;
});
byId("retry").addEventListener("click", run);
copyOnClick(byId("share"), () => new URL(toFragment(state), location.href).href);
addEventListener("hashchange", openAddress);
openAddress();

if (import.meta.env.PROD) navigator.serviceWorker?.register("./service-worker.js").catch(console.warn);
