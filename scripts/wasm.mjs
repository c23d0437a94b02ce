// Rust to wasm: wasm-pack, then wasm-opt.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensureWasmToolchain } from "./setup.mjs";
import { fingerprint, isStamped, packageProgram, run, say, targetDirectory } from "./shell.mjs";
import { namedInOrder } from "./wasm-order.mjs";

const SOURCES = [
  ".cargo",
  "Cargo.toml",
  "Cargo.lock",
  "src",
  "pkg-template/bindings",
  "scripts/wasm.mjs",
  "scripts/wasm-order.mjs",
];

/** @typedef {{ wasm: string, glue: string, stamp: string }} BuiltWasm */

/**
 * `dev` builds quickly, runs a little slower, and keeps function names for profilers.
 * @param {"release" | "dev"} profile
 * @returns {BuiltWasm}
 */
export function buildWasm(profile) {
  const directory = join(targetDirectory, "realqe", profile);
  const stampFile = join(directory, "stamp");
  const stamp = fingerprint(SOURCES, `${profile} ${process.env.REALQE_TOOLCHAIN} ${process.env.RUSTFLAGS}`);
  const built = { wasm: join(directory, "realqe_bg.wasm"), glue: join(directory, "realqe.js"), stamp };
  if (isStamped(stampFile, stamp)) return built;

  const env = ensureWasmToolchain();
  say(`building the wasm (${profile})`);
  rmSync(directory, { recursive: true, force: true });
  const cargoProfile = profile === "dev" ? ["--profile", "profiling"] : ["--release"];
  // `force` skips wasm-pack's own search for the target, which does not know the Debian route.
  const flags = "--mode force --target no-modules --out-name realqe --no-typescript --no-pack --no-opt".split(" ");
  run(
    [
      "wasm-pack",
      "--log-level",
      "error",
      "build",
      ...cargoProfile,
      ...flags,
      "--out-dir",
      directory,
      "pkg-template/bindings",
    ],
    { env },
  );
  if (profile === "release") {
    say("optimising the wasm");
    const optimise = (/** @type {string[]} */ ...passes) =>
      run([...packageProgram("binaryen", "wasm-opt"), ...passes, built.wasm, "--output", built.wasm]);
    // Inlining every function that has one caller would swell the frames of the recursive ones.
    optimise("-O2", "--one-caller-inline-max-function-size=20", "--strip-producers");
    writeFileSync(built.wasm, namedInOrder(readFileSync(built.wasm)));
    optimise("--reorder-functions-by-name");
  }
  writeFileSync(stampFile, stamp);
  return built;
}
