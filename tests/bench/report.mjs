import { geometricMean, median } from "./statistics.mjs";

/** @typedef {import("./realqe.mjs").Outcome} Outcome */
/** @typedef {{ id: string, bestKnown?: number | undefined, ours: Outcome, peer?: Outcome | undefined }} Row */

/** A shorter wait goes unnoticed. */
const NOTICEABLE_MS = 100;

/** `true` and `false` count as one atom. @param {Outcome | undefined} outcome */
const atomsOf = (outcome) => outcome?.answer?.match(/[<>!]?=|[<>]/g)?.length ?? 1;
/** @param {Outcome | undefined} outcome */
const isSolved = (outcome) => outcome?.answer !== undefined;

/** The lines of the summary. @param {Row[]} rows @param {number} seconds */
export function summarise(rows, seconds) {
  const hasPeer = rows.some((row) => row.peer);
  /** @type {string[]} */
  const lines = [];
  /** @param {string} title @param {(side: "ours" | "peer") => string | number} cell */
  const compare = (title, cell) =>
    lines.push(title.padEnd(52) + String(cell("ours")).padStart(8) + (hasPeer ? String(cell("peer")).padStart(8) : ""));
  /** @param {string} title @param {Row[]} among @param {(row: Row) => number} ratio */
  const mean = (title, among, ratio) => {
    const figure = among.length > 0 ? geometricMean(among.map(ratio)).toFixed(2) : "-";
    lines.push(`${title} (${among.length})`.padEnd(52) + figure.padStart(8));
  };
  const solved = rows.filter((row) => isSolved(row.ours));
  const both = solved.filter((row) => isSolved(row.peer));

  compare(`${rows.length} problems`, (side) => (side === "ours" ? "realqe" : "QEPCAD"));
  for (const limit of seconds > 1 ? [1, seconds] : [seconds]) {
    const within = (/** @type {Outcome | undefined} */ outcome) =>
      outcome && isSolved(outcome) && outcome.ms <= limit * 1000;
    compare(`solved in ${limit} s`, (side) => rows.filter((row) => within(row[side])).length);
  }
  compare("seconds in all, failures at the time limit", (side) =>
    rows
      .reduce((sum, { [side]: outcome }) => sum + (outcome && isSolved(outcome) ? outcome.ms / 1000 : seconds), 0)
      .toFixed(1),
  );
  if (hasPeer) {
    compare("solved by this side alone", (side) => rows.filter((row) => isSolved(row[side])).length - both.length);
    compare(`atoms in all, where both answer (${both.length})`, (side) =>
      both.reduce((sum, row) => sum + atomsOf(row[side]), 0),
    );
  }
  const peaks = solved.map((row) => row.ours.memoryMb ?? 0);
  if (peaks.length > 0) {
    const figures = `${median(peaks).toFixed(0)} MiB at the median, ${Math.max(...peaks).toFixed(0)} MiB at most`;
    lines.push(`peak wasm memory, where solved: ${figures}`);
  }

  lines.push("", "Geometric means (and the number of problems)");
  if (hasPeer) {
    const speed = (/** @type {Row} */ row) => Math.max(1, row.peer?.ms ?? 0) / Math.max(1, row.ours.ms);
    mean("times faster than QEPCAD", both, speed);
    mean(
      `  where QEPCAD takes ${NOTICEABLE_MS} ms or more`,
      both.filter((row) => (row.peer?.ms ?? 0) >= NOTICEABLE_MS),
      speed,
    );
    mean("atoms, over QEPCAD's", both, (row) => atomsOf(row.ours) / atomsOf(row.peer));
  }
  mean(
    "atoms, over the best known",
    solved.filter((row) => row.bestKnown),
    (row) => atomsOf(row.ours) / (row.bestKnown ?? 1),
  );

  const unsolved = rows.filter((row) => !isSolved(row.ours));
  if (unsolved.length > 0) lines.push("", "Not solved by realqe");
  for (const { id, ours, peer } of unsolved) {
    lines.push(`  ${id}: ${ours.error}${isSolved(peer) ? ` (QEPCAD: ${peer?.ms} ms)` : ""}`);
  }
  return lines;
}
