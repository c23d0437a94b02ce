// npm run lint: formatting, lints and types, for Rust and for JavaScript.
import { buildPackage } from "./package.mjs";
import { ensureLinters, ensureWasmToolchain } from "./setup.mjs";
import { packageProgram, run, say, targetDirectory } from "./shell.mjs";

/** @param {string} title @param {Parameters<typeof run>} command */
function check(title, ...command) {
  say(`checking ${title}`);
  run(...command);
}

const clippy = (/** @type {string[]} */ ...args) => ["cargo", "clippy", "--locked", ...args, "--", "-D", "warnings"];

ensureLinters();
check("Rust's formatting", ["cargo", "fmt", "--all", "--check"]);
check("Rust with clippy", clippy("--workspace", "--all-targets"));
check("the fuzz targets' formatting", ["cargo", "fmt", "--manifest-path", "fuzz/Cargo.toml", "--check"]);
check("the fuzz targets with clippy", clippy("--manifest-path", "fuzz/Cargo.toml", "--target-dir", targetDirectory));
check("that the core builds without std", clippy("-p", "realqe-no-std", "--features", "prove"));

const env = ensureWasmToolchain();
check("the wasm bindings with clippy", clippy("-p", "realqe-bindings", "--target", "wasm32-unknown-unknown"), { env });

// The scripts, the benchmark and the playground are checked against the package's declarations.
await buildPackage();
check("JavaScript with Biome", [...packageProgram("@biomejs/biome", "biome"), "ci", "--error-on-warnings"]);
check("types", [...packageProgram("typescript", "tsc"), "-p", "."]);
check("the playground's types", [...packageProgram("typescript", "tsc"), "-p", "www"]);
