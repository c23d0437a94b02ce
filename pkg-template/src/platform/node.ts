import { readFile } from "node:fs/promises";
import { Worker } from "node:worker_threads";
import { gunzipSync } from "node:zlib";
import workerSource from "realqe:worker";
import type { Platform } from "./platform.js";

export const platform: Platform = {
  // The parent's flags, such as --input-type=module, would change how the source is run.
  startWorker: () => new Worker(workerSource, { eval: true, execArgv: [] }),

  unpack: async (packed) => gunzipSync(Buffer.from(packed, "base64")),

  readLocal(location) {
    if (/^(https?|data|blob):/i.test(location)) return undefined;
    return readFile(/^file:/i.test(location) ? new URL(location) : location);
  },
};
