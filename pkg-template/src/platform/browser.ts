import workerSource from "realqe:worker";
import type { Platform } from "./platform.js";
import { isDeno } from "./runtime.js";

let workerUrl: string | undefined;

/** The native decoder, where there is one, brings the first answer about 10 ms sooner. */
function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const bytes = (Uint8Array as { fromBase64?(text: string): Uint8Array<ArrayBuffer> }).fromBase64?.(text);
  if (bytes) return bytes;
  const binary = atob(text);
  const copy = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) copy[index] = binary.charCodeAt(index);
  return copy;
}

export const platform: Platform = {
  // A blob has the page's origin and no file of its own, so neither a CDN nor a bundler can break it.
  startWorker() {
    workerUrl ??= URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));
    // Deno has only module workers, and a page from disk only classic ones.
    return new Worker(workerUrl, { name: "realqe", type: isDeno() ? "module" : "classic" });
  },

  unpack(packed) {
    const gzipped = new Response(fromBase64(packed)).body;
    return new Response(gzipped?.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  },

  readLocal: () => undefined,
};
