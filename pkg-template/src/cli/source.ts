// Finds the input: a formula, a file, or standard input.
import { createReadStream, existsSync } from "node:fs";
import { extname } from "node:path";
import { messageOf } from "../failures.js";
import { isPlainObject } from "../options.js";
import type { Input } from "../types.js";
import { type Arguments, UsageError } from "./arguments.js";
import { decode } from "./decode.js";

/** Above the longest text that the readers take, in any encoding. */
const MAX_BYTES = 64 << 20;

const SYNTAX_BY_EXTENSION = new Map([
  [".smt2", "smtlib"],
  [".smt", "smtlib"],
  [".tex", "latex"],
  [".json", "mathjson"],
]);

export interface Source {
  input: Input;
  /** What the spans of errors index. */
  text: string;
  file: string | undefined;
}

const NO_CONSTRAINT: Source = { input: "true", text: "true", file: undefined };

export async function readSource({ operand: given, from, objective }: Arguments): Promise<Source> {
  const [operand, mayBeEmpty] = [given ?? "-", given === undefined && objective !== undefined];
  if (mayBeEmpty && process.stdin.isTTY) return NO_CONSTRAINT;
  const file = operand !== "-" && (existsSync(operand) || looksLikePath(operand)) ? operand : undefined;
  let text = operand;
  if (file !== undefined) text = await readText(createReadStream(file), file);
  else if (operand === "-") text = await readText(process.stdin, "standard input");
  if (mayBeEmpty && text.trim() === "") return NO_CONSTRAINT;
  const syntax = from ?? SYNTAX_BY_EXTENSION.get(extname(file ?? "").toLowerCase());
  return { input: toInput(text, syntax), text, file };
}

/** A name with an extension and without a relation cannot be a formula, so it is a file that is missing. */
function looksLikePath(operand: string): boolean {
  return /^[^=<>]*[^\s=<>]\.[A-Za-z][A-Za-z\d]{0,4}$/.test(operand) && !/[\u2200-\u22ff]/.test(operand);
}

async function readText(stream: AsyncIterable<Buffer>, origin: string): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of stream) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_BYTES) throw new Error(`it is larger than ${MAX_BYTES >> 20} MiB`);
    }
  } catch (error) {
    throw new UsageError(`cannot read ${origin}: ${messageOf(error).replace(/^E[A-Z]+: ([^,]*).*/s, "$1")}.`);
  }
  return decode(Buffer.concat(chunks), origin);
}

function toInput(text: string, syntax: string | undefined): Input {
  if (syntax === "latex") return { latex: text };
  if (syntax === "smtlib") return { smtlib: text };
  if (syntax !== "mathjson") return text;
  try {
    // The core reads the text itself, since `JSON.parse` rounds numbers.
    const parsed: unknown = JSON.parse(text);
    return { mathjson: Array.isArray(parsed) || isPlainObject(parsed) ? text : parsed };
  } catch (error) {
    throw new UsageError(`the input is not usable as MathJSON: ${messageOf(error).replace(/\s+/g, " ")}.`);
  }
}
