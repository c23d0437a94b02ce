import workerSource from "realqe:worker";
import type { Platform } from "./platform.js";
import { isDeno } from "./runtime.js";

const PIECE_BYTES = 1 << 17;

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

/** In pieces, so that the reader can begin before the end is unpacked. */
function unpacking(packed: string): Response {
  const bytes = fromBase64(packed);
  const gzipped = new ReadableStream<BufferSource>({
    start(stream) {
      for (let at = 0; at < bytes.length; at += PIECE_BYTES) stream.enqueue(bytes.subarray(at, at + PIECE_BYTES));
      stream.close();
    },
  });
  const headers = { "content-type": "application/wasm" };
  return new Response(gzipped.pipeThrough(new DecompressionStream("gzip")), { headers });
}

export const platform: Platform = {
  // A blob has the page's origin and no file of its own, so neither a CDN nor a bundler can break it.
  startWorker() {
    workerUrl ??= URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));
    // Deno has only module workers, and a page from disk only classic ones.
    return new Worker(workerUrl, { name: "realqe", type: isDeno() ? "module" : "classic" });
  },

  unpack: (packed) => unpacking(packed).arrayBuffer(),

  compilePacked: async (packed) => WebAssembly.compileStreaming(unpacking(packed)),

  readLocal: () => undefined,
};
