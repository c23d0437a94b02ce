import { parentPort } from "node:worker_threads";
import { serve } from "./serve.js";

const handle = serve((message) => parentPort?.postMessage(message));
parentPort?.on("message", handle);
