import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { defineConfig, type Plugin } from "vite";

const here = (path: string) => new URL(path, import.meta.url);

/** KaTeX lists each font in three formats, and every browser that runs realqe reads the first. */
const onlyWoff2: Plugin = {
  name: "only-woff2",
  enforce: "pre",
  transform: (code, id) =>
    id.includes("katex") && id.endsWith(".css")
      ? code.replace(/,\s*url\([^)]*\.(woff|ttf)\)\s*format\([^)]*\)/g, "")
      : null,
};

/** Writes a service worker that stores every file of the build, and changes whenever one of them does. */
const offline: Plugin = {
  name: "offline",
  enforce: "post",
  generateBundle(_, bundle) {
    const hash = createHash("sha256");
    for (const file of Object.values(bundle)) hash.update(file.type === "chunk" ? file.code : file.source);
    const copied = readdirSync(here("public"));
    for (const name of copied) hash.update(readFileSync(here(`public/${name}`)));
    const files = ["./", ...Object.keys(bundle).filter((name) => name !== "index.html"), ...copied];
    const constants = `const FILES = ${JSON.stringify(files)};\nconst VERSION = "${hash.digest("hex")}";\n`;
    const source = constants + readFileSync(here("offline.js"), "utf8");
    this.emitFile({ type: "asset", fileName: "service-worker.js", source });
  },
};

export default defineConfig({
  base: "./",
  plugins: [onlyWoff2, offline],
  // The wasm is one chunk. Older CSS targets would have `light-dark()` rewritten.
  build: { chunkSizeWarningLimit: 1200, cssTarget: ["chrome123", "firefox120", "safari17.5"], assetsInlineLimit: 0 },
});
