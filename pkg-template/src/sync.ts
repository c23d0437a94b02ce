import { bindCalls, type Job } from "./calls.js";
import { Engine } from "./engine.js";
import { aborted, disposed, progressThrew } from "./failures.js";
import { checkOptions } from "./options.js";
import type { Calls, SyncSolver } from "./signatures.js";
import type { LoadSetup, Progress } from "./types.js";
import { compile, DEFAULT_MEMORY_LIMIT_MB, LOAD_RULES } from "./wasm.js";

export { type ErrorCode, QeError } from "./error.js";
export type { Claim, Proof, ProofStep, ProofTerm, Split } from "./proof/types.js";
export type * from "./region/types.js";
export type * from "./signatures.js";
export type * from "./tree.js";
export type * from "./types.js";

/** Loads the wasm into the calling thread. The calls block, return their results, and throw `QeError`s. */
export async function load(setup?: LoadSetup): Promise<SyncSolver> {
  const { wasm, memoryLimitMb = DEFAULT_MEMORY_LIMIT_MB } = checkOptions<LoadSetup>("load", setup, LOAD_RULES);
  let engine: Engine | undefined = new Engine(await compile(wasm), memoryLimitMb);

  function run({ request, timeoutMs, signal, onProgress }: Job): unknown {
    if (!engine) throw disposed();
    if (signal?.aborted) throw aborted(signal);
    const report = (progress: Progress) => {
      try {
        onProgress?.(progress);
      } catch (cause) {
        throw progressThrew(cause);
      }
      if (signal?.aborted) throw aborted(signal);
    };
    return engine.run(request, timeoutMs, { onProgress: report });
  }

  return {
    ...bindCalls<Calls>((job) => run(job())),
    dispose() {
      engine = undefined;
    },
  };
}
