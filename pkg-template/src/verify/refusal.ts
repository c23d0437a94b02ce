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
  /** One unit is about one addition of BigInts. A short proof gets less, so that a hopeless one fails soon. */
  work: { least: 20_000_000, perValue: 10_000, most: 200_000_000 },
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

let meter = { allowed: 0, spent: 0, nextPause: 0, carryOn: (): boolean => true };

/** Runs `task` on a fresh allowance of work. `carryOn` is asked every few milliseconds. */
export function metered<Result>(task: () => Result, carryOn: () => boolean): Result {
  const outer = meter;
  meter = { allowed: LIMITS.work.least, spent: 0, nextPause: UNITS_PER_PAUSE, carryOn };
  try {
    return task();
  } finally {
    meter = outer;
  }
}

export function allowWorkFor(values: number): void {
  meter.allowed = Math.min(meter.allowed + values * LIMITS.work.perValue, LIMITS.work.most);
}

/** Called before the work is done. */
export function spend(units: number): void {
  meter.spent += units;
  demand(meter.spent <= meter.allowed, "checking takes more work than the limit allows");
  if (meter.spent < meter.nextPause) return;
  meter.nextPause = meter.spent + UNITS_PER_PAUSE;
  demand(meter.carryOn(), "time ran out");
}
