// Keeps the task, the editor, the answer, the plot and the address in step.
import { createSolver, type Options, QeError } from "realqe";
import { markStale, offerForms, say, showAnswer, showReading } from "./answer.js";
import { Editor } from "./editor/editor.js";
import { firstExample, showLesson } from "./gallery.js";
import { fromFragment, type State, type TaskName, toFragment } from "./link.js";
import { byId, choice, copyOnClick } from "./page.js";
import { dimPicture, plot, showPicture } from "./picture.js";
import { setProgress } from "./progress.js";
import { watchOverflow } from "./scrolling.js";
import { check } from "./tasks/check.js";
import { optimise } from "./tasks/optimise.js";
import { prove } from "./tasks/prove.js";
import { solve } from "./tasks/solve.js";
import { type Form, type Question, type Task, unknownsOf, variablesOf } from "./tasks/task.js";
import { offerUnknowns } from "./unknowns.js";

const PAUSE_MS = 250;
const TASKS: Record<TaskName, Task> = { solve, optimise, prove, check };

// A solver of its own, so that a hard question does not hold up the plot.
const solver = createSolver();
let state = firstExample("solve");
/** What each of the other tasks held when it was left. */
const left: Partial<Record<TaskName, State>> = {};
/** The free variables that the state's unknowns, axes and sliders were chosen for. */
let variables: string | undefined;
let form: Form | undefined;
let running: AbortController | undefined;
/** Something has been typed since the last run began, and another run will follow. */
let isEdited = false;

function afterPause(action: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, PAUSE_MS);
  };
}

const saveInAddress = () => history.replaceState(null, "", toFragment(state));

function change(fields: Partial<State>): void {
  state = { ...state, ...fields };
  byId("notice").hidden = true;
  saveInAddress();
}

function takeTexts(): void {
  const { texts } = editor;
  const differs = (field: keyof typeof texts) => (texts[field] ?? state[field]) !== state[field];
  if (differs("formula") || differs("objective")) change({ ...texts, box: "" });
  else if (differs("answer")) change(texts);
}

/** Nothing, if a field cannot be read, or was edited meanwhile. */
async function readQuestion(options: Options): Promise<Question | undefined> {
  takeTexts();
  const read = await editor.read(solver, options);
  if (!read) return undefined;
  const names = JSON.stringify(variablesOf(read));
  variables ??= names;
  if (isEdited) return undefined;
  // Mathematics has become text only now, and in that text a name of several letters is one name.
  if (editor.mathsLeads && state.names === "letters") {
    editor.spellOut(read);
    change({ names: "" });
  }
  takeTexts();
  editor.showNaming(state.names);
  if (variables !== names) change({ unknowns: [], axes: "", parameters: "" });
  variables = names;
  return { state, read, form, solver, options: { ...options, names: state.names || undefined } };
}

async function answerQuestion(options: Options): Promise<void> {
  const question = await readQuestion(options);
  // The last question's picture stays, dimmed, only while that question is being edited.
  if (!question) return variables === undefined ? showPicture(undefined, state) : dimPicture();
  const [task, { read }] = [TASKS[state.task], question];
  const notes = Object.values(read).flatMap((field) => field?.notes ?? []);
  const lacking = task.needs.find((field) => !read[field]);
  showReading(lacking ? [] : task.reading(question), notes);
  showPicture(lacking ? undefined : task.picture?.(question), state);
  offerUnknowns(task.unknowns?.label ?? "", variablesOf(read), unknownsOf(task, question), (unknowns) =>
    rerun({ unknowns, ...(state.task === "optimise" && { axes: "", box: "" }) }),
  );
  showForm(state.task === "solve" && read.formula?.variables.length ? (form ?? "solved") : undefined);
  if (lacking) return say(`Fill in “${task.fields[lacking]?.label}”, or choose an example.`);

  const start = performance.now();
  const answer = await task.answer(question);
  options.signal?.throwIfAborted();
  showAnswer({ ...answer, notes: [...notes, ...(answer.notes ?? [])] }, performance.now() - start);
  showForm(answer.form);
  if (answer.picture) showPicture(answer.picture, state);
}

async function run(): Promise<void> {
  running?.abort();
  running = new AbortController();
  const { signal } = running;
  isEdited = false;
  byId("retry").hidden = true;
  plot.cancel();
  editor.showError(undefined);
  editor.showNaming(state.names);
  markStale();
  setProgress("answer", "reading");
  try {
    await answerQuestion({
      signal,
      names: state.names || undefined,
      timeoutMs: Number.POSITIVE_INFINITY,
      onProgress: ({ phase }) => setProgress("answer", phase),
    });
  } catch (error) {
    if (signal.aborted) return;
    if (!(error instanceof QeError)) throw error;
    editor.showError(error);
    markStale();
    if (error.span) dimPicture();
  } finally {
    if (!signal.aborted) {
      running = undefined;
      setProgress("answer", undefined);
    }
  }
}

function rerun(fields: Partial<State>): void {
  change(fields);
  void run();
}

function open(opened: State): void {
  left[state.task] = state;
  [state, variables, form] = [opened, undefined, undefined];
  const task = TASKS[state.task];
  showTask(state.task);
  showGoal(state.goal);
  document.body.dataset.task = state.task;
  byId("purpose").textContent = task.purpose;
  byId("goals").hidden = !task.fields.objective;
  editor.show(state, task.fields);
  showLesson(state);
  showReading([], []);
  showForm(undefined);
  byId("unknowns").hidden = true;
  void run();
}

function openAddress(): void {
  const linked = location.hash.length > 1 ? fromFragment(location.hash) : firstExample("solve");
  const isRefused = typeof linked === "string";
  byId("notice").hidden = !isRefused;
  byId("notice").textContent = isRefused ? linked : "";
  open(isRefused ? state : linked);
}

const runLater = afterPause(() => void run());
const editor = new Editor({
  typed() {
    isEdited = true;
    runLater();
  },
  namesChosen: (names) => rerun({ names }),
});
const showGoal = choice<State["goal"]>("goal", (goal) => rerun({ goal }));
const showTask = choice<TaskName>("task", (task) => {
  takeTexts();
  open(left[task] ?? firstExample(task));
  change({});
});
const showForm = offerForms((chosen) => {
  form = chosen;
  void run();
});
// The lesson stays while its formula is being edited, so that the editor does not move under the hands.
byId("question").addEventListener(
  "focusout",
  afterPause(() => byId("question").contains(document.activeElement) || showLesson({ ...state, ...editor.texts })),
);

const saveLater = afterPause(saveInAddress);
plot.addEventListener("qe-input", () => {
  state = { ...state, ...plot.state };
  saveLater();
});

byId("cancel").addEventListener("click", () => {
  if (running) say("Cancelled.");
  running?.abort();
  setProgress("answer", undefined);
  plot.cancel();
  byId("retry").hidden = false;
  byId("retry").focus();
});
byId("retry").addEventListener("click", run);
copyOnClick(byId("share"), () => new URL(toFragment(state), location.href).href);
for (const id of ["result", "working", "signs"]) watchOverflow(byId(id));
addEventListener("hashchange", openAddress);
openAddress();

byId("licences").hidden = !import.meta.env.PROD;
if (import.meta.env.PROD) navigator.serviceWorker?.register("./service-worker.js").catch(console.warn);
