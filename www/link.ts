// The page's state, and share links. docs/playground.md gives the format, and published links must go on working.

export const TASK_NAMES = ["solve", "optimise", "prove", "check"] as const;
export type TaskName = (typeof TASK_NAMES)[number];

/** An empty field is unset. */
export interface State {
  task: TaskName;
  /** What is solved or proved, the constraints, or what an answer is checked against. */
  formula: string;
  objective: string;
  goal: "maximize" | "minimize";
  answer: string;
  /** The variables that are solved for, or that vary. */
  unknowns: string[];
  names: "" | "words" | "letters";
  /** Attributes of the plot. */
  axes: string;
  parameters: string;
  box: string;
}

export const BLANK: State = {
  task: "solve",
  formula: "",
  objective: "",
  goal: "maximize",
  answer: "",
  unknowns: [],
  names: "",
  axes: "",
  parameters: "",
  box: "",
};

const FIRST_FIELDS = ["formula", "axes", "parameters", "box"] as const;
const LATER_FIELDS = ["task", "objective", "goal", "answer", "names"] as const;
const CHOICES: Partial<Record<keyof State, readonly string[]>> = {
  task: TASK_NAMES,
  goal: ["maximize", "minimize"],
  names: ["", "words", "letters"],
};

/** A link has the lowest version that can hold it, so that older copies of the playground open what they can. */
export function toFragment(state: State): string {
  const pairs = (fields: readonly Exclude<keyof State, "unknowns">[]) =>
    fields
      .filter((field) => field === "formula" || state[field] !== BLANK[field])
      .map((field) => [field, state[field]]);
  const later = [...pairs(LATER_FIELDS), ...state.unknowns.map((name) => ["for", name])];
  return `#${new URLSearchParams([["v", later.length > 0 ? "2" : "1"], ...later, ...pairs(FIRST_FIELDS)])}`;
}

/** The state in a fragment, or why there is none. */
export function fromFragment(fragment: string): State | string {
  const query = new URLSearchParams(fragment.slice(1));
  const version = query.get("v");
  if (version !== null && version !== "1" && version !== "2") {
    return "This link was made by another version of the playground.";
  }
  const fields = version === "1" ? FIRST_FIELDS : [...FIRST_FIELDS, ...LATER_FIELDS];
  const pairs = fields.map((field) => [field, query.get(field) ?? BLANK[field]] as const);
  const isWhole = pairs.every(([field, value]) => CHOICES[field]?.includes(value) ?? true);
  if (version === null || !query.has("formula") || !isWhole) return "This link is incomplete. Was all of it copied?";
  return { ...BLANK, ...Object.fromEntries(pairs), unknowns: version === "1" ? [] : query.getAll("for") };
}
