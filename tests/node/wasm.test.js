// The three variants of the wasm, and how its failures reach JavaScript.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { local } from "../../www/editor/solver/local.ts";
import { solve } from "../../www/editor/solver/solve.ts";

const PAIR = { problem: "clustering", r: 2, legs: [{ users: [1] }, { users: [2] }] };

async function load(variant) {
  const { default: packed } = await import(`../../pkg/${variant}/binary.js`);
  const { default: createGlue } = await import(`../../pkg/${variant}/glue.js`);
  const wasm = createGlue();
  const exports = wasm.initSync({ module: gunzipSync(Buffer.from(packed, "base64")) });
  return { wasm, exports, called: [...String(createGlue).matchAll(/\bwasm\.(\w+)\(/g)].map(([, name]) => name) };
}

/** Forks a leg that does not exist, which the public API never lets through. */
const panic = (wasm) => new wasm.Input("clustering", 1).fork(7, 0, 0);

for (const [variant, hasModes, hasReductions] of [
  ["light", false, false],
  ["embed", true, false],
  ["full", true, true],
]) {
  test(`the ${variant} wasm solves, holds what it should, and prints a panic`, async (t) => {
    const { wasm, exports, called } = await load(variant);
    const input = new wasm.Input("clustering", 2);
    input.add_leg([1, 4], [], []);
    const job = input.start("auto");
    job.advance(Infinity);
    assert.equal(job.solution().value, 3);
    assert.deepEqual(["input_trace" in exports, "arrearsinput_solve" in exports], [hasModes, hasReductions]);
    const missing = called.filter((name) => !(name in exports));
    assert.deepEqual(missing, []);

    const { mock } = t.mock.method(console, "error", () => {});
    assert.throws(() => panic(wasm), WebAssembly.RuntimeError);
    assert.match(mock.calls[0].arguments[0], /panicked at src.wasm.mod\.rs:\d+:\d+:\nindex out of bounds/);
  });
}

test("a panic rejects with its message and place, and the next solve works", async (t) => {
  t.mock.method(console, "error", () => {});
  for (let round = 0; round < 2; round++) {
    const error = await local.run(panic).catch((error) => error);
    assert.equal(error.code, "panic");
    assert.equal(error.data.message, "index out of bounds: the len is 0 but the index is 7");
    assert.match(error.data.place, /^src.wasm.mod\.rs:\d+:\d+$/);
    assert.ok(error.message.includes(error.data.message) && error.message.includes(error.data.place));
    assert.equal((await solve(PAIR)).value, 3);
  }
});

test("a trap that is no panic stays a RuntimeError, so that it can be retried", async () => {
  const trap = new WebAssembly.RuntimeError("unreachable");
  await assert.rejects(
    local.run(() => Promise.reject(trap)),
    (error) => error === trap,
  );
});

test("Rust's refusals are Errors with a code and data", async () => {
  const forked = { ...PAIR, legs: [{ users: [1] }, { from: { leg: 0, x: 1 }, users: [2] }] };
  const wide = { ...PAIR, r: 5, legs: new Array(40).fill({ users: [1, 2, 3] }) };
  for (const [refused, code, data] of [
    [() => solve(forked, { algorithm: "dp" }), "needs-spider", { leg: 1 }],
    [() => solve(wide, { algorithm: "dp" }), "too-large-for-algorithm", { algorithm: "dp" }],
    [() => local.run((wasm) => wasm.exercise(9, 1, "clustering")), "invalid", {}],
  ]) {
    await assert.rejects(refused, { name: "Error", code, data });
  }
});
