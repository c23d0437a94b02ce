// Runs the examples in the documentation.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/shell.mjs";
import { execute } from "../support/programs.mjs";

function blocks(page, language) {
  const text = readFileSync(join(root, page), "utf8");
  const found = [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))];
  assert.ok(found.length > 0, `${page} has no examples`);
  return found.map((match) => ({ code: match[1], title: `${page}:${text.slice(0, match.index).split("\n").length}` }));
}

for (const { code, title } of [
  "README.md",
  "docs/api.md",
  "docs/limits.md",
  "docs/proofs.md",
  "docs/regions.md",
  "docs/solving.md",
].flatMap((page) => blocks(page, "js"))) {
  test(title, async () => {
    // `expression;  // value` claims that the two are equal.
    const checked = code.replace(/^(.+); +\/\/ (.+)$/gm, "assert.deepEqual($1, $2);");
    assert.notEqual(checked, code, "the example shows no result");
    // A data: module cannot look packages up.
    const resolved = checked.replace(/from "(realqe.*?)"/g, (_, entry) => `from "${import.meta.resolve(entry)}"`);
    await import(`data:text/javascript,${encodeURIComponent(`import assert from "node:assert/strict";${resolved}`)}`);
  });
}

for (const { code, title } of blocks("docs/cli.md", "console")) {
  test(title, async () => {
    for (const [, command, expected] of code.matchAll(/^\$ realqe (.*)\n((?:[^$].*\n)*)/gm)) {
      const args = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
      const { stdout, stderr } = await execute([process.execPath, "dist/node/cli.js", ...args]);
      assert.equal(stdout + stderr, expected);
    }
  });
}
