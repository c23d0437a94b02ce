// npm test [-- --dev] [rust] [node] [browser] [install] [frameworks] [FILE.test.mjs ...]
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { buildPackage, otherArguments } from "./package.mjs";
import { ensureRust, ensureTestPrograms } from "./setup.mjs";
import { fail, filesBelow, root, run } from "./shell.mjs";

const USUAL_SUITES = ["rust", "node", "browser", "install"];
/** `frameworks` installs about a gigabyte from the npm registry, so it runs only when it is named. */
const SUITES = [...USUAL_SUITES, "frameworks"];

/** @param {string} name */
function testFiles(name) {
  if (name.endsWith(".test.mjs")) return [name];
  if (!SUITES.includes(name)) fail(`${name} is neither a test file nor one of ${SUITES.join(", ")}`);
  return name === "rust" ? [] : filesBelow(join(root, "tests", name)).filter((file) => file.endsWith(".test.mjs"));
}

const chosen = otherArguments.length > 0 ? otherArguments : USUAL_SUITES;
const files = chosen.flatMap(testFiles);
if (files.length > 0) ensureTestPrograms();
if (chosen.includes("rust")) {
  ensureRust();
  run(["cargo", "test"], { stdout: 1 });
}
if (files.length > 0) {
  await buildPackage();
  // Node would leave one core idle, which is half of a small machine.
  const flags = ["--test", "--test-reporter=spec", `--test-concurrency=${availableParallelism()}`];
  run([process.execPath, ...flags, ...files], { stdout: 1 });
}
