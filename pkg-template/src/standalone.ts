// Everything that the one-script build puts on the global `realqe`.
export { QePlot } from "./element.js";
export * from "./index.js";
export * from "./plot.js";
export { load } from "./sync.js";
export { verify, writeProof } from "./verify.js";
