// TypeScript and wasm to dist/. `pkg-template/src/supplied.d.ts` declares the modules that are made up here.
import { copyFileSync, cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import * as esbuild from "esbuild";
import { packageProgram, root, run } from "./shell.mjs";

/** The entries that are built for browsers as ES modules, and for Node both as ES modules and as CommonJS. */
const ENTRIES = ["index", "sync", "plot", "verify", "element"];

const source = (/** @type {string} */ name) => join(root, "pkg-template/src", `${name}.ts`);

/** Each entry of `modules` is a `realqe:` module's text. @param {Record<string, string>} modules */
function supply(modules) {
  return /** @type {esbuild.Plugin} */ ({
    name: "supply",
    setup(build) {
      build.onResolve({ filter: /^realqe:/ }, ({ path }) => ({
        path: path.slice("realqe:".length),
        namespace: "realqe",
      }));
      build.onLoad({ filter: /./, namespace: "realqe" }, ({ path }) => ({
        contents: modules[path] ?? "",
        resolveDir: join(root, "pkg-template/src"),
      }));
    },
  });
}

/** Leaves the wasm module as a file of its own, for all entries to share. @param {string} path */
function shareWasm(path) {
  return /** @type {esbuild.Plugin} */ ({
    name: "share-wasm",
    setup: (build) => build.onResolve({ filter: /^realqe:wasm$/ }, () => ({ path, external: true })),
  });
}

/** @param {import("./wasm.mjs").BuiltWasm} built @param {string} dist */
export async function bundle(built, dist) {
  mkdirSync(join(dist, "node"), { recursive: true });
  copyFileSync(built.wasm, join(dist, "realqe.wasm"));
  const packed = JSON.stringify(gzipSync(readFileSync(built.wasm), { level: 9 }).toString("base64"));
  const wasm = `export const packed = ${packed};\n`;
  writeFileSync(join(dist, "wasm.js"), wasm);
  writeFileSync(join(dist, "node/wasm.cjs"), `exports.packed = ${packed};\n`);
  const glue = `export default function () {\n${readFileSync(built.glue, "utf8")}\nreturn wasm_bindgen;\n}`;

  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  /** @type {esbuild.BuildOptions} */
  const common = {
    absWorkingDir: root,
    bundle: true,
    target: "es2022",
    logLevel: "warning",
    define: { REALQE_VERSION: JSON.stringify(version) },
  };

  /** Builds the platform's worker, and returns the plugin that supplies it. */
  const prepare = async (/** @type {"browser" | "node"} */ platform, /** @type {string} */ file) => {
    const outfile = join(dist, file);
    const entryPoints = [source(`worker/${platform}`)];
    await esbuild.build({ ...common, platform, entryPoints, outfile, minify: true, plugins: [supply({ glue })] });
    const worker = `export default ${JSON.stringify(readFileSync(outfile, "utf8"))};`;
    // Jest's jsdom hides these globals.
    const codecs = platform === "node" ? 'import { TextDecoder, TextEncoder } from "node:util";\n' : "";
    return supply({ glue: codecs + glue, wasm, worker, platform: `export * from "./platform/${platform}.ts";` });
  };
  const [browser, node] = await Promise.all([prepare("browser", "worker.js"), prepare("node", "node/worker.cjs")]);

  const entryPoints = ENTRIES.map(source);
  /** @type {esbuild.BuildOptions} */
  const modules = { ...common, format: "esm", splitting: true, chunkNames: "shared-[hash]" };
  /** @type {esbuild.BuildOptions} */
  const forNode = { platform: "node", outdir: join(dist, "node") };
  await Promise.all([
    esbuild.build({ ...modules, entryPoints, outdir: dist, plugins: [shareWasm("./wasm.js"), browser] }),
    esbuild.build({
      ...modules,
      ...forNode,
      entryPoints: [...entryPoints, source("cli")],
      plugins: [shareWasm("../wasm.js"), node],
    }),
    esbuild.build({
      ...common,
      ...forNode,
      entryPoints,
      outExtension: { ".js": ".cjs" },
      // Test runners such as Jest do not allow `import()` in CommonJS.
      supported: { "dynamic-import": false },
      plugins: [shareWasm("./wasm.cjs"), node],
    }),
    esbuild.build({
      ...common,
      entryPoints: [source("standalone")],
      outdir: dist,
      globalName: "realqe",
      minify: true,
      plugins: [browser],
    }),
  ]);
  writeDeclarations(dist);
}

/** TypeScript takes a declaration's module format from the nearest package.json, so `require` needs a copy. */
function writeDeclarations(/** @type {string} */ dist) {
  run([...packageProgram("typescript", "tsc"), "-p", "pkg-template", "--outDir", join(dist, "types")]);
  copyFileSync(source("element/frameworks.d"), join(dist, "types/element/frameworks.d.ts"));
  cpSync(join(dist, "types"), join(dist, "types-cjs"), { recursive: true });
  writeFileSync(join(dist, "types-cjs/package.json"), '{ "type": "commonjs" }\n');
}
