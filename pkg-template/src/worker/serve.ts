import { Engine } from "../engine.js";
import { disposed, unexpected } from "../failures.js";
import type { Progress } from "../types.js";
import type { EndFlag, FromWorker, Reply, ToWorker } from "./protocol.js";

/** The worker's side of the protocol: returns its message handler. */
export function serve(post: (message: FromWorker) => void): (message: ToWorker) => void {
  let engine: Engine | undefined;
  let ended: EndFlag | undefined;
  const onAnswered = (isAnswered: boolean) => post({ type: "answered", isAnswered });

  function handle(message: ToWorker): Pick<Reply, "result" | "error"> {
    try {
      if (message.type === "start") {
        engine = new Engine(message.module, message.memoryLimitMb);
        ended = message.ended;
        return {};
      }
      const onProgress = (progress: Progress) => {
        if (ended && Atomics.load(ended, 0)) throw disposed();
        if (message.wantsProgress) post({ type: "progress", progress });
      };
      const result = engine?.run(message.request, message.timeoutMs, { onProgress, onAnswered });
      return { result: JSON.stringify(result) };
    } catch (error) {
      return { error: unexpected(error).toJSON() };
    }
  }

  return (message) =>
    post({ type: "reply", ...handle(message), spent: engine?.spent ?? true, memoryMb: engine?.memoryMb ?? 0 });
}
