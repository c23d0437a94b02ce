// How a check ends early: by a fault in the proof, or by a limit. Work is counted, so a verdict is the same everywhere.

export class Refusal extends Error {
  /** Whether the message already says where the fault lies. */
  isPlaced = false;
}

export function demand(condition: unknown, otherwise: string): asserts condition {
  if (!condition) throw new Refusal(otherwise);
}

/** Runs `task`. A refusal gets `place` before its reason, unless it has a nearer one. */
export function at<Result>(place: string, task: () => Result): Result {
  try {
    return task();
  } catch (error) {
    if (error instanceof Refusal && !error.isPlaced) {
      error.message = `${place}: ${error.message}`;
      error.isPlaced = true;
    }
    throw error;
  }
}

export const LIMITS = {
  /** One unit is about one addition of small BigInts. */
  work: 100_000_000,
  values: 500_000,
  depth: 400,
  digits: 10_000,
  nameLength: 200,
  degree: 10_000,
  terms: 50_000,
  /** Variables and radicals. */
  symbols: 200,
  /** In one list of a step or of a cyclic sum. */
  names: 24,
  permutedNames: 7,
};

const UNITS_PER_PAUSE = 50_000;

let meter = { spent: 0, nextPause: 0, pause: (): void => {} };

/** Runs `task` on a fresh allowance of work. `pause` is called every few milliseconds, and may throw. */
export function metered<Result>(task: () => Result, pause: () => void): Result {
  const outer = meter;
  meter = { spent: 0, nextPause: UNITS_PER_PAUSE, pause };
  try {
    return task();
  } finally {
    meter = outer;
  }
}

/** Called before the work is done. */
export function spend(units: number): void {
  meter.spent += units;
  demand(meter.spent <= LIMITS.work, "checking takes more work than the limit allows");
  if (meter.spent < meter.nextPause) return;
  meter.nextPause = meter.spent + UNITS_PER_PAUSE;
  meter.pause();
}
