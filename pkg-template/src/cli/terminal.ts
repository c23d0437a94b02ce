// What goes to standard error: carets under faults, and progress.
import type { Progress } from "../types.js";

/** Characters shown on either side of a fault in a long line. */
const CONTEXT = 60;
/** Quick calls show no progress at all. */
const QUIET_MS = 300;

/** The input's control characters must not drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, " ");
}

/** Terminal columns: marks take none, and East Asian characters and emoji take two. */
function width(text: string): number {
  const wide = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uff00-\uff60\p{Emoji_Presentation}]/gu;
  return [...text.replace(/[\p{Mn}\p{Cf}]/gu, "").replace(wide, "  ")].length;
}

/** The line on which the span starts, and carets under the span. */
export function underline(text: string, [start, end]: [number, number]): string {
  const lineEnd = /\r\n|[\n\r\u2028\u2029]/;
  // A fault at the very end is shown after the last line that has something on it.
  const at = Math.min(start, text.trimEnd().length);
  const before = text.slice(0, at).split(lineEnd).at(-1) ?? "";
  const rest = text.slice(at).split(lineEnd, 1)[0] ?? "";
  const lead = printable(before.length > CONTEXT ? `…${before.slice(-CONTEXT)}` : before);
  const tail = printable(rest.length > CONTEXT ? `${rest.slice(0, CONTEXT)}…` : rest);
  const carets = "^".repeat(Math.max(1, width(tail.slice(0, end - at))));
  return `  ${lead}${tail}\n  ${" ".repeat(width(lead))}${carets}`;
}

/** A status line that is redrawn in place, if standard error is a terminal. */
export function progressLine(): { update: ((progress: Progress) => void) | undefined; clear(): void } {
  const start = performance.now();
  let shown = false;
  const draw = (line: string) => process.stderr.write(`\r${line}\x1b[K`);
  const update = ({ phase }: Progress) => {
    const elapsed = performance.now() - start;
    shown = elapsed >= QUIET_MS;
    if (shown) draw(`${(elapsed / 1000).toFixed(1)} s  ${phase}`);
  };
  return {
    update: process.stderr.isTTY && process.env.TERM !== "dumb" ? update : undefined,
    clear() {
      if (shown) draw("");
    },
  };
}
