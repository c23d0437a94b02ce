// What the scripts share: paths, running programs, and knowing when work can be skipped.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { delimiter, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const targetDirectory = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");

/** @typedef {Record<string, string | undefined>} Environment */

/** Standard output is left to the results of the benchmark and of `npm pack`. @param {string} message */
export function say(message) {
  console.error(`realqe: ${message}`);
}

/** @param {string} message @returns {never} */
export function fail(message) {
  say(message);
  process.exit(1);
}

/**
 * Runs a program in the repository's root, and tells whether it succeeded.
 * @param {string[]} command
 * @param {{ env?: Environment, stdout?: 1 | 2 }} [options]
 */
export function attempt([program = "", ...args], { env, stdout = 2 } = {}) {
  const result = spawnSync(program, args, { cwd: root, env: { ...process.env, ...env }, stdio: [0, stdout, 2] });
  if (result.error) say(result.error.message);
  return result.status === 0;
}

/** Like `attempt`, but ends the script on failure. @type {(...args: Parameters<typeof attempt>) => void} */
export function run(command, options) {
  if (!attempt(command, options)) fail(`this command failed: ${command.join(" ")}`);
}

/** What a program prints, or `undefined` if it is missing or fails. @param {string[]} command */
export function output([program = "", ...args]) {
  const result = spawnSync(program, args, { cwd: root, encoding: "utf8" });
  return result.status === 0 ? result.stdout.trim() : undefined;
}

/** The path of the first of `names` that is a path itself, or is on PATH. @param {(string | undefined)[]} names */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const extension = process.platform === "win32" ? ".exe" : "";
  return names
    .flatMap((name) => (name ? folders.map((folder) => resolve(folder, name.replace(/(\.exe)?$/, extension))) : []))
    .find((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
}

/** The command for a program of an installed npm package. @param {string} name @param {string} program */
export function packageProgram(name, program) {
  const folder = join(root, "node_modules", name);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return [process.execPath, join(folder, typeof bin === "string" ? bin : bin[program])];
}

/** The command for the npm that is running this script. */
export function npm() {
  const script = process.env.npm_execpath;
  return script?.endsWith("npm-cli.js") ? [process.execPath, script] : ["npm"];
}

/** Every file at or below `path`, sorted. @param {string} path @returns {string[]} */
export function filesBelow(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesBelow(join(path, name)));
}

/** A hash of the names and contents of files and folders, and of `extra`. @param {string[]} paths */
export function fingerprint(paths, extra = "") {
  const hash = createHash("sha256").update(extra);
  for (const file of paths.flatMap((path) => filesBelow(join(root, path)))) {
    hash.update(`\0${relative(root, file)}\0`).update(readFileSync(file));
  }
  return hash.digest("hex");
}

/** Whether the stamp file records `expected`. @param {string} stamp @param {string} expected */
export function isStamped(stamp, expected) {
  return existsSync(stamp) && readFileSync(stamp, "utf8") === expected;
}
