// The examples. The benchmark reads `gallery.json` too.
import chapters from "./gallery.json" with { type: "json" };
import { type State, toFragment } from "./link.js";
import { byId, make } from "./page.js";

interface Entry {
  title: string;
  lesson: string;
  formula: string;
  axes?: string[];
  box?: number[];
  sliders?: { name: string; value: number; min: number; max: number; step: number }[];
}

const entries: Entry[] = chapters.flatMap((chapter): Entry[] => chapter.entries);

function stateOf({ formula, axes = [], box = [], sliders = [] }: Entry): State {
  const parameters = sliders.map(
    ({ name, value, min, max, step }) => `${name} = ${value} in ${min}..${max} by ${step}`,
  );
  return { formula, axes: axes.join(" "), parameters: parameters.join(", "), box: box.join(" ") };
}

export const FIRST_EXAMPLE = stateOf(entries[0] as Entry);

const links = new Map<Entry, HTMLElement>();
for (const chapter of chapters) {
  const cards = chapter.entries.map((entry: Entry) => {
    const properties = { className: "card", href: toFragment(stateOf(entry)), onclick: () => scrollTo({ top: 0 }) };
    const link = make("a", properties, make("strong", {}, entry.title), make("code", {}, entry.formula));
    links.set(entry, link);
    return link;
  });
  byId("gallery").append(make("h2", {}, chapter.title), make("div", {}, ...cards));
}
byId("to-gallery").addEventListener("click", () => byId("gallery").scrollIntoView({ behavior: "smooth" }));

/** Shows the lesson that goes with a formula, if one does. */
export function showLesson(formula: string): void {
  const entry = entries.find((entry) => entry.formula === formula);
  byId("lesson").hidden = !entry;
  byId("lesson-title").textContent = entry?.title ?? "";
  byId("lesson-text").textContent = entry?.lesson ?? "";
  for (const [other, link] of links) link.ariaCurrent = String(other === entry);
}
