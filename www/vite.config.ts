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

/** Embedded plots load this file, so its name must stay the same from build to build. */
function standalone(): Plugin {
  const licence = readFileSync(here("../LICENSE-MIT"), "utf8");
  const source = () => `/*! realqe\n${licence}*/\n${readFileSync(here("../dist/standalone.js"), "utf8")}`;
  return {
    name: "standalone",
    configureServer({ middlewares }) {
      middlewares.use("/realqe.js", (_, response) =>
        response.setHeader("content-type", "text/javascript").end(source()),
      );
    },
    generateBundle() {
      this.emitFile({ type: "asset", fileName: "realqe.js", source: source() });
    },
  };
}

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
  plugins: [onlyWoff2, standalone(), offline],
  // The wasm is one chunk. Older CSS targets would have `light-dark()` rewritten.
  build: {
    license: { fileName: "licences.txt" },
    chunkSizeWarningLimit: 2000,
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
    assetsInlineLimit: 0,
  },
});
