import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/shell.mjs";

/**
 * @typedef {{ name: string, value: number, min: number, max: number, step: number }} Slider
 * @typedef {{ title: string, task?: string, formula: string, axes?: [string, string], box?: import("realqe").Box, sliders?: Slider[] }} Example
 */

/** The playground's examples. @type {Example[]} */
export const ALL_EXAMPLES = JSON.parse(readFileSync(join(root, "www/gallery.json"), "utf8")).flatMap(
  (/** @type {{ entries: Example[] }} */ chapter) => chapter.entries,
);

/** Those that draw the solutions of their formula in the plane. */
export const EXAMPLES = ALL_EXAMPLES.filter(({ task, axes }) => !task && (axes?.length ?? 2) === 2);

/** The options of `region` that give an example's first picture. @param {Example} example */
export function optionsOf({ axes, box, sliders = [] }) {
  return { axes, box, parameters: Object.fromEntries(sliders.map(({ name, value }) => [name, value])) };
}
