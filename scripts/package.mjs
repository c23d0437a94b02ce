import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensureNodeModules } from "./setup.mjs";
import { fingerprint, isStamped, root, say } from "./shell.mjs";
import { buildWasm } from "./wasm.mjs";

const SOURCES = ["package.json", "pkg-template/src", "pkg-template/tsconfig.json", "scripts/bundle.mjs"];

/** Brings dist/ up to date. `--dev` on the command line chooses the quick wasm build. */
export async function buildPackage() {
  ensureNodeModules();
  const built = buildWasm(process.env.REALQE_PROFILE === "dev" ? "dev" : "release");
  const dist = join(root, "dist");
  const stamp = fingerprint(SOURCES, built.stamp);
  if (isStamped(join(dist, "stamp"), stamp)) return;
  // Not a static import: esbuild may have been installed only just now.
  const { bundle } = await import("./bundle.mjs");
  rmSync(dist, { recursive: true, force: true });
  await bundle(built, dist);
  writeFileSync(join(dist, "stamp"), stamp);
  say("built dist/");
}

/** The script's arguments, less those that `buildPackage` takes. */
export const otherArguments = process.argv.slice(2).filter((argument) => argument !== "--dev");

// Builds that child processes start, such as that of `npm pack`, must not switch profile.
if (process.argv.includes("--dev")) process.env.REALQE_PROFILE = "dev";
