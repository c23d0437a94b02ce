// Brings the build up to date, then runs a script that imports the package.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { buildPackage, otherArguments } from "./package.mjs";
import { root } from "./shell.mjs";

await buildPackage();
const [script = "", ...args] = otherArguments;
// npm moves to the package's root, but paths among the arguments are meant from where it was called.
const cwd = process.env.INIT_CWD ?? process.cwd();
process.exitCode = spawnSync(process.execPath, [join(root, script), ...args], { cwd, stdio: "inherit" }).status ?? 1;
