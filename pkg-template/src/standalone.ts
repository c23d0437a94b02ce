// Everything that the one-script build puts on the global `realqe`.
export * from "./index.js";
export { load } from "./sync.js";
