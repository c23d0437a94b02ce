// How formulas are typed on this device. A browser may refuse storage, and the choice then lasts for the visit.

export type Notation = "text" | "maths";

const KEY = "realqe notation";

export function read(): Notation {
  try {
    return localStorage.getItem(KEY) === "maths" ? "maths" : "text";
  } catch {
    return "text";
  }
}

export function write(notation: Notation): void {
  try {
    localStorage.setItem(KEY, notation);
  } catch {}
}
