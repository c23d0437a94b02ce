// Share links. docs/playground.md gives the format, and links of a published version must go on working.

/** The attributes of the plot. An empty one is unset. */
export interface State {
  formula: string;
  axes: string;
  parameters: string;
  box: string;
}

const VERSION = "1";
export const FIELDS = ["formula", "axes", "parameters", "box"] as const;

export function toFragment(state: State): string {
  const fields = FIELDS.filter((field) => field === "formula" || state[field]).map((field) => [field, state[field]]);
  return `#${new URLSearchParams([["v", VERSION], ...fields])}`;
}

/** The state in a fragment, or why there is none. */
export function fromFragment(fragment: string): State | string {
  const query = new URLSearchParams(fragment.slice(1));
  const [version, formula] = [query.get("v"), query.get("formula")];
  if (version !== null && version !== VERSION) return "This link was made by another version of the playground.";
  if (version === null || formula === null) return "This link is incomplete. Was all of it copied?";
  return {
    formula,
    axes: query.get("axes") ?? "",
    parameters: query.get("parameters") ?? "",
    box: query.get("box") ?? "",
  };
}
