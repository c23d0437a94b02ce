// Modules that `scripts/bundle.mjs` supplies.

/** wasm-bindgen's code for `bindings/`, wrapped so that each call gives a separate instance. */
declare module "realqe:glue" {
  export interface Bindings {
    initSync(setup: { module: WebAssembly.Module }): unknown;
    prepare(memoryLimitMb: number): void;
    call(request: string, carryOn: (phase: string, done: number, isAnswered: boolean) => boolean): string;
    memoryMb(): number;
  }
  export default function createBindings(): Bindings;
}

/** The wasm, gzipped and then in base64. */
declare module "realqe:wasm" {
  export const packed: string;
}

/** The bundled text of this platform's worker. */
declare module "realqe:worker" {
  const source: string;
  export default source;
}

/** One of the files in `platform/`. */
declare module "realqe:platform" {
  export const platform: import("./platform/platform.js").Platform;
}

declare const REALQE_VERSION: string;
