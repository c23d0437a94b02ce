// What a plot asks its solver: the formulas and the objective, read once, and their regions for any sliders and view.
import { QeError } from "../error.js";
import { describe } from "../failures.js";
import type { Box, Objective, Position, Region, RegionOptions } from "../region/types.js";
import type { AsyncCalls } from "../signatures.js";
import type { Options } from "../types.js";
import { type Layout, readLayout } from "./attributes.js";
import { extremesOf, homeView } from "./home.js";
import type { Source } from "./layer.js";

export type PlotSolver = Pick<AsyncCalls, "parse" | "region">;

export interface Question extends Layout {
  formulas: { text: string; variables: string[] }[];
  /** It belongs to the first formula. */
  objective: Objective | undefined;
}

export interface Asking {
  solver: PlotSolver;
  options: Pick<RegionOptions, "signal" | "names" | "onProgress" | "valuesFirst" | "timeoutMs">;
  /** A point of the level curve that the user has dragged. */
  through?: Position | undefined;
}

/** Trying the sliders' ends must not hold up the first picture for longer than this. */
const TRIAL_MS = 400;

export function checkSolver(solver: PlotSolver): PlotSolver {
  if (typeof solver.parse === "function" && typeof solver.region === "function") return solver;
  throw new QeError("invalid-option", `The property solver must be a result of createSolver, not ${describe(solver)}.`);
}

export async function readQuestion(
  plot: Element,
  sources: Source[],
  solver: PlotSolver,
  options: Options,
): Promise<Question> {
  const [maximize, minimize] = ["maximize", "minimize"].map((name) => plot.getAttribute(name)?.trim());
  if (maximize && minimize)
    throw new QeError("invalid-option", "A plot has the attribute maximize or minimize, not both.");
  const objective = maximize ? { maximize } : minimize ? { minimize } : undefined;
  const variablesOf = async (text: string) => (await solver.parse(text, options)).variables;
  const formulas: Question["formulas"] = [];
  for (const { formula } of sources) formulas.push({ text: formula, variables: await variablesOf(formula) });
  if (objective) formulas[0]?.variables.push(...(await variablesOf(`${maximize || minimize} = 0`)));

  const variables = [...new Set(formulas.flatMap(({ variables }) => variables))];
  if (formulas.length > 1 || objective) variables.sort(new Intl.Collator("en", { numeric: true }).compare);
  return { ...readLayout(variables, plot.getAttribute("axes"), plot.getAttribute("parameters")), formulas, objective };
}

/** One for each formula. `moved` overrides the sliders' values. */
export async function findRegions(
  { axes, sliders, formulas, objective }: Question,
  { solver, options, through }: Asking,
  box: Box | undefined,
  moved: Record<string, number> = {},
): Promise<Region[]> {
  // A number line is drawn from a region's cells. Its second axis gets a name that is longer than all others.
  const [first, second = `${axes.join("")}${sliders.map(({ name }) => name).join("")}'`] = axes;
  const values = Object.entries({ ...Object.fromEntries(sliders.map(({ name, value }) => [name, value])), ...moved });
  const regions: Region[] = [];
  for (const { text, variables } of formulas) {
    const found = await solver.region(text, {
      ...options,
      axes: first === undefined ? undefined : [first, second],
      parameters: Object.fromEntries(values.filter(([name]) => variables.includes(name))),
      box,
      cells: axes.length === 1,
      objective: objective && regions.length === 0 ? { ...objective, through } : undefined,
    });
    regions.push(found);
  }
  return regions;
}

/** The regions in a box that suits them all, as the sliders are and at their ends. */
export async function findRegionsAtHome(question: Question, asking: Asking): Promise<Region[]> {
  const regions = await findRegions(question, asking, undefined);
  const [deadline, wanted] = [performance.now() + TRIAL_MS, [] as Box[]];
  for (const moved of extremesOf(question.sliders)) {
    const timeoutMs = deadline - performance.now();
    if (timeoutMs <= 0) break;
    // A value at which the formula fails says nothing about the view, and its error is shown if a slider gets there.
    const hurried = { solver: asking.solver, options: { ...asking.options, timeoutMs } };
    wanted.push(...boxesOf(await findRegions(question, hurried, undefined, moved).catch(() => [])));
  }
  const needed = boxesOf(regions);
  const box = homeView(needed.length > 0 ? needed : regions.map(({ box }) => box), wanted);
  return regions.every((region) => String(region.box) === String(box)) ? regions : findRegions(question, asking, box);
}

/** The boxes of the regions that show a border. */
export const boxesOf = (regions: Region[]): Box[] =>
  regions.filter(({ curves, points }) => curves.length + points.length > 0).map(({ box }) => box);
