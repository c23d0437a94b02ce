// What to do when the worker or the wasm is refused. The cure depends on who refused it.
import { isEdgeServer } from "./runtime.js";

const ON_EDGE_SERVERS =
  "This runtime has no workers, and runs only wasm that was deployed as a module: " +
  'import wasm from "realqe/realqe.wasm", and call load({ wasm }) from realqe/sync.';

export function workerRemedy(reason: string): string {
  if (isEdgeServer()) return ON_EDGE_SERVERS;
  const serve = "serve realqe/worker from the page's origin and pass createSolver";
  if (/TrustedScriptURL|Trusted.?Types|require-trusted-types|Sink type mismatch/i.test(reason)) {
    return (
      `Under Trusted Types, ${serve}({ worker: () => new Worker(policy.createScriptURL(url)) }), ` +
      "with a policy from trustedTypes.createPolicy."
    );
  }
  return (
    `Where a Content-Security-Policy forbids blob: workers, ${serve}({ worker: () => new Worker(url) }); ` +
    "with that option, check the url. Where there are no workers, use realqe/sync."
  );
}

export function compileRemedy(reason: string): string {
  if (!/CSP|Content.Security|unsafe-eval|disallowed/i.test(reason)) {
    return "The file may be damaged, or this runtime too old.";
  }
  return isEdgeServer() ? ON_EDGE_SERVERS : "Add 'wasm-unsafe-eval' to script-src in the Content-Security-Policy.";
}
