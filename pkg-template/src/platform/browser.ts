import workerSource from "realqe:worker";
import type { Platform } from "./platform.js";

let workerUrl: string | undefined;

export const platform: Platform = {
  // A blob has the page's origin and no file of its own, so neither a CDN nor a bundler can break it.
  startWorker() {
    workerUrl ??= URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));
    return new Worker(workerUrl, { name: "realqe" });
  },

  unpack(packed) {
    const binary = atob(packed);
    const bytes = new Uint8Array(binary.length);
    for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
    return new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  },

  readLocal: () => undefined,
};
