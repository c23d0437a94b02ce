// Orders a wasm module's functions so that it compresses well. Gzip finds repeats only within 32 KiB, so each next
// function is the one that has most in common with those just before it.

const CODE_SECTION = 10;
const IMPORT_SECTION = 2;
/** The length of the runs of bytes that are compared. */
const RUN_BYTES = 6;
const WINDOW_BYTES = 28_000;
/** A run that more functions hold is in every window anyway. */
const MOST_HOLDERS = 60;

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
    const byte = wasm[offset++];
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
  const runs = new Set();
  for (let start = 0; start + RUN_BYTES <= body.length; start++) {
    let hash = 0;
    for (let index = start; index < start + RUN_BYTES; index++) hash = Math.imul(hash ^ body[index], 16_777_619);
    runs.add(hash >> 2);
  }
  return runs;
}

/** The functions' indices, in their new order. @param {Uint8Array[]} bodies */
function bySimilarity(bodies) {
  /** @type {Map<number, { holders: number[], inWindow: number }>} */
  const known = new Map();
  const runs = bodies.map((body, index) =>
    Array.from(runsOf(body), (hash) => {
      const run = known.get(hash) ?? { holders: [], inWindow: 0 };
      if (run.holders.push(index) === 1) known.set(hash, run);
      return run;
    }),
  );
  const shared = runs.map((own) => own.filter(({ holders }) => holders.length > 1 && holders.length <= MOST_HOLDERS));

  // How much of each function is in the window. A rare run counts for more, since it has fewer other chances.
  const overlaps = new Float64Array(bodies.length);
  const slide = (/** @type {number} */ index, /** @type {1 | -1} */ change) => {
    for (const run of shared[index]) {
      run.inWindow += change;
      if (run.inWindow !== (change > 0 ? 1 : 0)) continue;
      const weight = change / Math.sqrt(run.holders.length);
      for (const holder of run.holders) overlaps[holder] += weight;
    }
  };
  const share = (/** @type {number} */ index) => overlaps[index] / (runs[index].length + 20);

  const [order, pending] = [/** @type {number[]} */ ([]), bodies.map((_, index) => index)];
  for (let oldest = 0, bytes = 0; pending.length > 0; ) {
    const next = pending.reduce((best, index) => (share(index) > share(best) ? index : best));
    pending.splice(pending.indexOf(next), 1);
    order.push(next);
    slide(next, 1);
    for (bytes += bodies[next].length; bytes - bodies[order[oldest]].length > WINDOW_BYTES; oldest++) {
      bytes -= bodies[order[oldest]].length;
      slide(order[oldest], -1);
    }
  }
  return order;
}
