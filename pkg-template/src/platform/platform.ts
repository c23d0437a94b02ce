import type { NodeWorker, WebWorker } from "../types.js";

/** All that differs between browsers and Node. */
export interface Platform {
  startWorker(): WebWorker | NodeWorker;
  /** Decodes base64, then gzip. */
  unpack(packed: string): Promise<BufferSource>;
  /** Where it is quicker to compile while unpacking. */
  compilePacked?(packed: string): Promise<WebAssembly.Module>;
  /** Reads a local file, or gives `undefined` for a location that is to be fetched. */
  readLocal(location: string): Promise<BufferSource> | undefined;
}
