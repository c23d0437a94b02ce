// Finds and compiles the wasm. The default copy travels inside a JavaScript module, which every bundler can follow.
import { platform } from "realqe:platform";
import { QeError } from "./error.js";
import { messageOf } from "./failures.js";
import { type Rules, wholeNumber } from "./options.js";
import { compileRemedy } from "./platform/remedies.js";
import type { WasmSource } from "./types.js";

export const DEFAULT_MEMORY_LIMIT_MB = 1024;
export const MEMORY_LIMIT = wholeNumber(16, 4096);
const FETCH_TIMEOUT_MS = 120_000;
const REMEDY = "Point the wasm option at a copy of realqe/realqe.wasm, or leave it out to use the built-in one.";

const tagOf = (value: unknown) => Object.prototype.toString.call(value).slice("[object ".length, -1);
const isModule = (value: unknown): value is WebAssembly.Module => tagOf(value) === "WebAssembly.Module";
const isLocation = (value: unknown) => typeof value === "string" || tagOf(value) === "URL";
const isBytes = (value: unknown) => ArrayBuffer.isView(value) || tagOf(value) === "ArrayBuffer";

export const LOAD_RULES: Rules = {
  wasm: {
    expected: "a URL, a string, bytes or a WebAssembly.Module",
    accepts: (value) => isLocation(value) || isBytes(value) || isModule(value),
  },
  memoryLimitMb: MEMORY_LIMIT,
};

let builtIn: Promise<WebAssembly.Module> | undefined;

export async function compile(source: WasmSource | undefined): Promise<WebAssembly.Module> {
  if (typeof WebAssembly === "undefined") throw new QeError("load", "WebAssembly is missing or switched off here.");
  if (source === undefined) {
    builtIn ??= compileBuiltIn().catch((error: unknown) => {
      builtIn = undefined;
      throw error;
    });
    return builtIn;
  }
  if (isLocation(source)) return compileBytes(await read(String(source)), String(source));
  return isModule(source) ? source : compileBytes(source as BufferSource, "The wasm option");
}

async function compileBuiltIn(): Promise<WebAssembly.Module> {
  // If streaming fails, the plain way either works or finds the words for what is wrong.
  const source = await import("realqe:wasm")
    .then(async ({ packed }) => (await platform.compilePacked?.(packed).catch(() => null)) ?? platform.unpack(packed))
    .catch((cause: unknown) => {
      const remedy = "Deploy every file of realqe's dist folder, or of your bundler's output.";
      throw new QeError("load", `Could not load realqe's wasm module (${messageOf(cause)}). ${remedy}`, { cause });
    });
  return isModule(source) ? source : compileBytes(source, "The built-in wasm");
}

async function read(location: string): Promise<BufferSource> {
  try {
    const local = platform.readLocal(location);
    if (local) return await local;
    const response = await fetch(location, { signal: AbortSignal.timeout(FETCH_TIMEOUT_MS) });
    if (!response.ok) throw new Error(`HTTP status ${response.status}`);
    // Compiling the stream would need the right MIME type, which many servers lack.
    return await response.arrayBuffer();
  } catch (cause) {
    throw new QeError("load", `Could not load ${location} (${messageOf(cause)}). ${REMEDY}`, { cause });
  }
}

async function compileBytes(source: BufferSource, origin: string): Promise<WebAssembly.Module> {
  const bytes = ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
  const opening = String.fromCharCode(...bytes.subarray(0, 64));
  if (!opening.startsWith("\0asm")) {
    const found = /^(\xEF\xBB\xBF)?\s*</.test(opening)
      ? "an HTML page, which servers send for missing files,"
      : "other data,";
    throw new QeError("load", `${origin} holds ${found} not WebAssembly. ${REMEDY}`);
  }
  return WebAssembly.compile(bytes).catch((cause: unknown) => {
    const reason = messageOf(cause);
    throw new QeError("load", `${origin} could not be compiled (${reason}). ${compileRemedy(reason)}`, { cause });
  });
}
