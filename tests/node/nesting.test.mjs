// Wasm runs on the JavaScript engine's stack, which the Rust tests cannot measure. A main thread's is the smallest.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "realqe/sync";

const skip = process.env.REALQE_PROFILE === "dev" && "without wasm-opt, frames are larger than those that ship";

test("formulas at the nesting limit pass through every notation", { skip }, async () => {
  const { format, parse } = await load();
  const shapes = [
    ["1 + x*(", ")", 499],
    ["max(x, ", ")", 998],
    ["sqrt(", ")", 998],
    ["", "/2", 998],
  ];
  for (const [open, close, depth] of shapes) {
    const { text, latex, tree } = parse(`${open.repeat(depth)}x${close.repeat(depth)} > 0`);
    const mathjson = JSON.parse(format(text, "mathjson"));
    for (const input of [text, { latex }, tree, { mathjson }]) assert.equal(format(input, "text"), text);
    assert.match(format(text, "qepcad"), /finish/);
  }
});
