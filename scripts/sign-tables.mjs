// npm run sign-tables: checks the stored sign tables against their definition. `-- generate` makes them afresh.
import { ensureRust } from "./setup.mjs";
import { run } from "./shell.mjs";

ensureRust();
const example = ["cargo", "run", "--quiet", "--locked", "--profile", "profiling", "--example", "sign_tables"];
run([...example, "--", ...process.argv.slice(2)], { stdout: 1 });
