// Installs what is missing, and says so. Only Node and rustup are taken for granted.
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { attempt, fail, findProgram, npm, output, root, run, say, targetDirectory } from "./shell.mjs";

const WASM_TARGET = "wasm32-unknown-unknown";
/** The first with `--profile`. */
const WASM_PACK_SINCE = "0.14.0";
/** Tools go here and not into ~/.cargo, where they could replace a version that another project needs. */
const toolsDirectory = join(targetDirectory, "tools");

export const findChromium = () =>
  findProgram(
    process.env.CHROMIUM,
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  );
export const findFirefox = () =>
  findProgram(process.env.FIREFOX, "firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox");

/** @param {string[]} packages Debian's names. */
function installSystemPackages(packages) {
  if (packages.length === 0) return;
  if (!findProgram("apt-get"))
    fail(`install these with your system's package manager, then retry: ${packages.join(" ")}`);
  const install = ["apt-get", "install", "-y", "--no-install-recommends", ...packages];
  if (process.getuid?.() !== 0) {
    fail(`some packages are missing. Run this, then retry:\n\n  sudo sh -c 'apt-get update && ${install.join(" ")}'\n`);
  }
  say(`installing ${packages.join(", ")} with apt-get`);
  attempt(["apt-get", "update"]);
  run(install, { env: { DEBIAN_FRONTEND: "noninteractive" } });
}

export function ensureNodeModules() {
  /** @param {string} path */
  const readJson = (path) => (existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), "utf8")) : {});
  const { packages } = readJson("package-lock.json");
  const isCurrent = Object.keys(readJson("package.json").devDependencies).every(
    (name) => readJson(`node_modules/${name}/package.json`).version === packages[`node_modules/${name}`]?.version,
  );
  if (isCurrent) return;
  say("installing the npm development dependencies");
  // Scripts stay off: the only one that matters is `prepare`, which would start this build again.
  run([...npm(), "ci", "--ignore-scripts", "--include=dev", "--dry-run=false"]);
}

export function ensureRust() {
  if (process.platform === "linux" && !findProgram("cc")) installSystemPackages(["gcc", "libc6-dev"]);
  if (output(["cargo", "--version"])) return;
  if (!findProgram("rustup")) fail("Rust is missing. Install rustup from https://rustup.rs, then retry.");
  say("installing stable Rust with rustup");
  run(["rustup", "default", "stable"]);
}

export function ensureLinters() {
  ensureRust();
  // libFuzzer, which the fuzz targets depend on, is C++.
  if (process.platform === "linux" && !findProgram("c++")) installSystemPackages(["g++"]);
  if (output(["cargo", "clippy", "--version"]) && output(["cargo", "fmt", "--version"])) return;
  say("installing clippy and rustfmt with rustup");
  run(["rustup", "component", "add", "clippy", "rustfmt"]);
}

/** The browsers, and the two solvers that tests compare with. Tests skip QEPCAD where it is not packaged. */
export function ensureTestPrograms() {
  const present = {
    chromium: findChromium(),
    "firefox-esr": findFirefox(),
    z3: findProgram("z3"),
    qepcad: findProgram("qepcad") || !findProgram("apt-get"),
    procps: findProgram("pgrep") || !findProgram("apt-get"),
  };
  installSystemPackages(Object.entries(present).flatMap(([name, found]) => (found ? [] : [name])));
}

/** Returns the environment in which wasm-pack can build. */
export function ensureWasmToolchain() {
  ensureRust();
  process.env.PATH = [join(toolsDirectory, "bin"), process.env.PATH].join(delimiter);
  const lock = readFileSync(join(root, "Cargo.lock"), "utf8");
  const bindgen = /name = "wasm-bindgen"\s+version = "(.+?)"/.exec(lock)?.[1] ?? fail("Cargo.lock lacks wasm-bindgen");
  const versionOf = (/** @type {string} */ program) => output([program, "--version"])?.split(" ")[1] ?? "0";

  if (versionOf("wasm-pack").localeCompare(WASM_PACK_SINCE, "en", { numeric: true }) < 0) {
    installCrate(["wasm-pack", "--locked"]);
  }
  if (versionOf("wasm-bindgen") !== bindgen) {
    installCrate(["wasm-bindgen-cli", "--version", bindgen, "--bin", "wasm-bindgen"]);
  }
  const useRustup = process.env.REALQE_TOOLCHAIN !== "debian" && ensureWasmTarget();
  return useRustup ? {} : debianEnvironment();
}

/** Unoptimised, since these tools take far longer to optimise than to run. @param {string[]} crate */
function installCrate(crate) {
  say(`installing ${crate[0]} into ${toolsDirectory}, which takes a few minutes, once`);
  run(["cargo", "install", "--debug", "--force", "--root", toolsDirectory, ...crate]);
}

function ensureWasmTarget() {
  if (existsSync(output(["rustc", "--print", "target-libdir", "--target", WASM_TARGET]) ?? "")) return true;
  if (!findProgram("rustup")) return false;
  say(`adding the ${WASM_TARGET} target with rustup`);
  return attempt(["rustup", "target", "add", WASM_TARGET]);
}

/** Debian's compiler comes with the standard library's source, which it can build for wasm itself. */
function debianEnvironment() {
  if (!findProgram("apt-get")) fail(`Rust's wasm target is missing. Run: rustup target add ${WASM_TARGET}`);
  say("building the wasm with Debian's Rust");
  const hostLibraries = output(["rustc", "--print", "target-libdir"]) ?? "";
  const bundledLinker = findProgram(join(hostLibraries, "..", "bin", "rust-lld"));
  const needed = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", ...(bundledLinker ? [] : ["lld"])];
  const isInstalled = (/** @type {string} */ name) =>
    output(["dpkg-query", "--status", name])?.includes("install ok installed");
  installSystemPackages(needed.filter((name) => !isInstalled(name)));
  return {
    PATH: [join(toolsDirectory, "bin"), "/usr/bin", process.env.PATH].join(delimiter),
    CARGO: "/usr/bin/cargo",
    RUSTC: "/usr/bin/rustc",
    RUSTC_BOOTSTRAP: "1",
    CARGO_UNSTABLE_BUILD_STD: "std,panic_abort",
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: bundledLinker ?? "wasm-ld",
  };
}
