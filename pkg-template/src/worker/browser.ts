import { serve } from "./serve.js";

const handle = serve((message) => postMessage(message));
addEventListener("message", (event) => handle(event.data));
addEventListener("messageerror", () => {
  throw new Error("the worker could not receive the compiled wasm");
});
