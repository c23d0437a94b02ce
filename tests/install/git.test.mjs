import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { npm, root, targetDirectory } from "../../scripts/shell.mjs";
import { DISCRIMINANT, QUADRATIC } from "../support/cases.mjs";
import { scratchFolder, succeed } from "../support/programs.mjs";

test("npm install git+file://… builds the package", async () => {
  // A repository of the working tree, so that uncommitted work is tested too.
  const repository = scratchFolder();
  const files = await succeed(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const file of files.split("\0").filter((name) => name && existsSync(join(root, name)))) {
    cpSync(join(root, file), join(repository, file));
  }
  const git = (...args) => succeed(["git", "-c", "user.name=test", "-c", "user.email=", ...args], { cwd: repository });
  await git("init");
  await git("add", ".");
  await git("commit", "--no-gpg-sign", "--message", "Snapshot");

  const cwd = scratchFolder({ "package.json": '{ "private": true }' });
  // The shared target folder spares a second Rust build, provided that the clone's sources are the same.
  const env = { CARGO_TARGET_DIR: targetDirectory };
  await succeed([...npm(), "install", "--prefer-offline", "--no-audit", `git+${pathToFileURL(repository)}`], {
    cwd,
    env,
  });
  const script = `require("realqe").qe(${JSON.stringify(QUADRATIC)}).then(({ text }) => console.log(text))`;
  assert.equal(await succeed([process.execPath, "--eval", script], { cwd }), DISCRIMINANT);
});
