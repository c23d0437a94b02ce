// npm test [-- --dev] [rust] [node] [browser] [install] [FILE.test.mjs ...]
import { join } from "node:path";
import { buildPackage, otherArguments } from "./package.mjs";
import { ensureRust, ensureTestPrograms } from "./setup.mjs";
import { fail, filesBelow, root, run } from "./shell.mjs";

const SUITES = ["rust", "node", "browser", "install"];

/** @param {string} name */
function testFiles(name) {
  if (name.endsWith(".test.mjs")) return [name];
  if (!SUITES.includes(name)) fail(`${name} is neither a test file nor one of ${SUITES.join(", ")}`);
  return name === "rust" ? [] : filesBelow(join(root, "tests", name)).filter((file) => file.endsWith(".test.mjs"));
}

const chosen = otherArguments.length > 0 ? otherArguments : SUITES;
const files = chosen.flatMap(testFiles);
if (files.length > 0) ensureTestPrograms();
if (chosen.includes("rust")) {
  ensureRust();
  run(["cargo", "test"], { stdout: 1 });
}
if (files.length > 0) {
  await buildPackage();
  run([process.execPath, "--test", "--test-reporter=spec", ...files], { stdout: 1 });
}
