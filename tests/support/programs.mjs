import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { npm, root } from "../../scripts/shell.mjs";

/**
 * Runs a program to its end without blocking the servers of this process.
 * @param {string[]} command
 * @param {{ cwd?: string, input?: string | Buffer, env?: Record<string, string | undefined> }} [options]
 * @returns {Promise<{ status: number | null, stdout: string, stderr: string }>}
 */
export function execute([program = "", ...args], { cwd = root, input = "", env } = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { cwd, env: { ...process.env, ...env }, timeout: 600_000 });
    const printed = { stdout: "", stderr: "" };
    for (const stream of /** @type {const} */ (["stdout", "stderr"])) {
      child[stream].setEncoding("utf8").on("data", (chunk) => {
        printed[stream] += chunk;
      });
    }
    child.on("error", reject).on("close", (status) => resolve({ status, ...printed }));
    // The program need not read all of its input.
    child.stdin.on("error", () => {}).end(input);
  });
}

/** Like `execute`, but gives the output, and throws on failure. @param {Parameters<typeof execute>} call */
export async function succeed(...call) {
  const { status, stdout, stderr } = await execute(...call);
  if (status !== 0) throw new Error(`${call[0].join(" ")} ended with ${status}\n${stdout}\n${stderr}`);
  return stdout.trim();
}

/** Packs the checkout into a folder, and gives the tarball's path. @param {string} folder */
export async function pack(folder) {
  const printed = await succeed([...npm(), "pack", "--silent", "--pack-destination", folder]);
  return join(folder, printed.split("\n").at(-1) ?? "");
}

/** @param {string} folder @param {Record<string, string | Buffer>} files */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A folder outside the checkout, removed when the process ends. @param {Record<string, string | Buffer>} [files] */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "realqe-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return writeFiles(folder, files);
}
