// Orders a wasm module's functions so that it compresses well. Gzip finds repeats only within 32 KiB, so each next
// function is the one that has most in common with those just before it.

const CODE_SECTION = 10;
const IMPORT_SECTION = 2;
/** The length of the runs of bytes that are compared. */
const RUN_BYTES = 6;
const WINDOW_BYTES = 28_000;
/** A run that more functions hold is in every window anyway. */
const MOST_HOLDERS = 60;
const FNV_PRIME = 16_777_619;

/** @typedef {{ holders: Body[], inWindow: number }} Run */
/** @typedef {{ index: number, bytes: number, runs: Run[], overlap: number }} Body */

/**
 * The module with each function named after its place, for wasm-opt's `--reorder-functions-by-name`.
 * @param {Uint8Array} wasm A module with no names, which imports only functions.
 */
export function namedInOrder(wasm) {
  const { imports, bodies } = functionsOf(wasm);
  const places = new Map(bySimilarity(bodies).map((index, place) => [index, place]));
  const names = bodies.map((_, index) => [
    ...leb128(imports + index),
    ...sized(Buffer.from(String(places.get(index)).padStart(6, "0"))),
  ]);
  const functionNames = [1, ...sized([...leb128(names.length), ...names.flat()])];
  return Buffer.concat([wasm, Buffer.from([0, ...sized([...sized(Buffer.from("name")), ...functionNames])])]);
}

/** @param {number} n @returns {number[]} */
const leb128 = (n) => (n < 128 ? [n] : [128 | (n & 127), ...leb128(n >> 7)]);

/** @param {number[] | Uint8Array} bytes */
const sized = (bytes) => [...leb128(bytes.length), ...bytes];

/** @param {Uint8Array} wasm */
function functionsOf(wasm) {
  let offset = 8;
  /** @returns {number} */
  const number = () => {
    const byte = wasm[offset++] ?? 0;
    return byte < 128 ? byte : (byte & 127) + 128 * number();
  };
  const body = () => {
    const size = number();
    offset += size;
    return wasm.subarray(offset - size, offset);
  };
  const found = { imports: 0, bodies: /** @type {Uint8Array[]} */ ([]) };
  while (offset < wasm.length) {
    const [section, size] = [number(), number()];
    const end = offset + size;
    if (section === IMPORT_SECTION) found.imports = number();
    if (section === CODE_SECTION) found.bodies = Array.from({ length: number() }, body);
    offset = end;
  }
  return found;
}

/** The hashes of a function's distinct runs. @param {Uint8Array} body */
function runsOf(body) {
  /** @type {Set<number>} */
  const runs = new Set();
  for (let start = 0; start + RUN_BYTES <= body.length; start++) {
    let hash = 0;
    for (let index = start; index < start + RUN_BYTES; index++) hash = Math.imul(hash ^ (body[index] ?? 0), FNV_PRIME);
    runs.add(hash >> 2);
  }
  return runs;
}

/** Moves a function into or out of the window. @param {Body} body @param {1 | -1} change */
function slide(body, change) {
  for (const run of body.runs) {
    run.inWindow += change;
    if (run.inWindow !== (change > 0 ? 1 : 0) || run.holders.length > MOST_HOLDERS) continue;
    // A rare run counts for more, since it has fewer other chances.
    const weight = change / Math.sqrt(run.holders.length);
    for (const holder of run.holders) holder.overlap += weight;
  }
}

/** How much of a function is in the window. The margin keeps tiny ones from always winning. @param {Body} body */
const share = ({ overlap, runs }) => overlap / (runs.length + 20);

/** The functions' indices, in their new order. @param {Uint8Array[]} codes */
function bySimilarity(codes) {
  /** @type {Map<number, Run>} */
  const known = new Map();
  const pending = codes.map((code, index) => {
    /** @type {Body} */
    const body = { index, bytes: code.length, runs: [], overlap: 0 };
    for (const hash of runsOf(code)) {
      const run = known.get(hash) ?? { holders: [], inWindow: 0 };
      if (run.holders.push(body) === 1) known.set(hash, run);
      body.runs.push(run);
    }
    return body;
  });

  const [order, window] = [/** @type {number[]} */ ([]), /** @type {Body[]} */ ([])];
  let bytes = 0;
  while (pending.length > 0) {
    const next = pending.reduce((best, body) => (share(body) > share(best) ? body : best));
    pending.splice(pending.indexOf(next), 1);
    order.push(next.index);
    window.push(next);
    slide(next, 1);
    bytes += next.bytes;
    for (let [oldest] = window; oldest && bytes - oldest.bytes > WINDOW_BYTES; [oldest] = window) {
      window.shift();
      slide(oldest, -1);
      bytes -= oldest.bytes;
    }
  }
  return order;
}
