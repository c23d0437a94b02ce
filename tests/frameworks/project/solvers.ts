import { parse, region } from "realqe";
import type { PlotSolver } from "realqe/element";

/** A solver that signs its regions with a note, which the plot shows. */
export function namedSolver(name: string): PlotSolver {
  return { parse, region: async (...call) => ({ ...(await region(...call)), notes: [`By the ${name} solver`] }) };
}
