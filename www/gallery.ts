// The examples. The benchmark reads `gallery.json` too.
import chapters from "./gallery.json" with { type: "json" };
import { BLANK, type State, type TaskName, toFragment } from "./link.js";
import { byId, make } from "./page.js";

interface Entry {
  title: string;
  lesson: string;
  task?: string;
  formula: string;
  objective?: string;
  goal?: string;
  answer?: string;
  unknowns?: string[];
  axes?: string[];
  box?: number[];
  sliders?: { name: string; value: number; min: number; max: number; step: number }[];
}

const entries: Entry[] = chapters.flatMap((chapter): Entry[] => chapter.entries);

function stateOf({ title, lesson, axes = [], box = [], sliders = [], ...question }: Entry): State {
  const parameters = sliders.map(
    ({ name, value, min, max, step }) => `${name} = ${value} in ${min}..${max} by ${step}`,
  );
  return {
    ...BLANK,
    ...question,
    axes: axes.join(" "),
    parameters: parameters.join(", "),
    box: box.join(" "),
  } as State;
}

export const firstExample = (task: TaskName): State =>
  entries.map(stateOf).find((state) => state.task === task) ?? { ...BLANK, task };

/** The question in a line. */
function summaryOf({ formula, objective, goal, answer }: State): string {
  if (objective) return `${goal === "maximize" ? "max" : "min"} ${objective}${formula && `, where ${formula}`}`;
  return answer ? `${formula}. Is it ${answer}?` : formula;
}

function goToTop(): void {
  byId("page").focus({ preventScroll: true });
  scrollTo({ top: 0 });
}

const links = new Map<Entry, HTMLElement>();
for (const chapter of chapters) {
  const cards = chapter.entries.map((entry: Entry) => {
    const state = stateOf(entry);
    const properties = { className: "card", href: toFragment(state), onclick: goToTop };
    const link = make("a", properties, make("strong", {}, entry.title), make("code", {}, summaryOf(state)));
    links.set(entry, link);
    return link;
  });
  byId("gallery").append(make("h2", {}, chapter.title), make("div", {}, ...cards));
}
byId("to-gallery").addEventListener("click", () => {
  byId("gallery").focus({ preventScroll: true });
  byId("gallery").scrollIntoView();
});

/** Shows the lesson that goes with a question, if one does. Trying another answer does not change the question. */
export function showLesson(state: State): void {
  const question = ({ task, formula, objective }: State) => JSON.stringify([task, formula, objective]);
  const entry = entries.find((entry) => question(stateOf(entry)) === question(state));
  byId("lesson").hidden = !entry;
  byId("lesson-title").textContent = entry?.title ?? "";
  byId("lesson-text").textContent = entry?.lesson ?? "";
  for (const [other, link] of links) link.ariaCurrent = String(other === entry);
}
