// Rotations and permutations of names. They act on the spelling of a term, and never look inside an abbreviation.
import type { Claim, ProofTerm } from "../proof/types.js";
import { demand, LIMITS, spend } from "./refusal.js";

export type Renaming = (name: string) => string;

export const unchanged: Renaming = (name) => name;

function orders(names: string[]): string[][] {
  if (names.length <= 1) return [names];
  return names.flatMap((first) => orders(names.filter((name) => name !== first)).map((rest) => [first, ...rest]));
}

/** The identity comes first. */
export function renamings(names: string[], kind: "cyclic" | "symmetric"): Renaming[] {
  const isCyclic = kind === "cyclic";
  demand(isCyclic || names.length <= LIMITS.permutedNames, `more than ${LIMITS.permutedNames} names are permuted`);
  const images = isCyclic ? names.map((_, turn) => [...names.slice(turn), ...names.slice(0, turn)]) : orders(names);
  spend(images.length * names.length ** 2);
  return images.map((image) => (name) => image[names.indexOf(name)] ?? name);
}

export function renamed<Tree extends ProofTerm | Claim>(tree: Tree, rename: Renaming): Tree {
  if (rename === unchanged) return tree;
  spend(20);
  if ("name" in tree) return { ...tree, name: rename(tree.name) };
  if (!("args" in tree)) return tree;
  const args = tree.args.map((arg) => renamed(arg, rename));
  return "variables" in tree ? { ...tree, args, variables: tree.variables.map(rename) } : { ...tree, args };
}
