// The classroom's calls into the wasm. They are part of `operations`.
import type { Wasm } from "./engine.js";
import { withInput } from "./input.js";
import type { Spider } from "./spider.js";
import type { Exercise, Reason, Trace } from "./teaching-types.js";
import type { Problem } from "./types.js";

export const teaching = {
  trace: (wasm: Wasm, spider: Spider): Trace => withInput(wasm, spider, (input) => input.trace()),
  reason: (wasm: Wasm, spider: Spider, threshold: number): Reason | null =>
    withInput(wasm, spider, (input) => input.reason(threshold)),
  exercise: (wasm: Wasm, level: number, seed: number, problem: Problem): Exercise =>
    wasm.exercise(level, seed, problem),
};
