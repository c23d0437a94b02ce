import { useEffect, useState } from "react";
import { type QeError, type Solution, solve } from "realqe";

interface Outcome {
  solution?: Solution;
  error?: QeError;
}

/** The solved form of a formula, or why there is none. It is empty while the solver works. */
export function useSolution(formula: string | undefined): Outcome {
  const [outcome, setOutcome] = useState<Outcome & { formula?: string }>({});
  useEffect(() => {
    if (formula === undefined) return;
    // A newer formula must not wait for this one, nor be overwritten by it.
    const controller = new AbortController();
    solve(formula, { signal: controller.signal }).then(
      (solution) => setOutcome({ formula, solution }),
      (error: QeError) => error.code === "aborted" || setOutcome({ formula, error }),
    );
    return () => controller.abort();
  }, [formula]);
  return outcome.formula === formula ? outcome : {};
}
