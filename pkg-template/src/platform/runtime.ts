// The runtimes that need more than their platform's file gives.

export const isDeno = (): boolean => "Deno" in globalThis;

/** A server that has neither workers nor a compiler for wasm, such as Cloudflare's workerd or Vercel's edge runtime. */
export const isEdgeServer = (): boolean =>
  globalThis.navigator?.userAgent === "Cloudflare-Workers" ||
  "WebSocketPair" in globalThis ||
  "EdgeRuntime" in globalThis;
