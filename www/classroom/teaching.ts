// The classroom's calls into the wasm. They are part of `operations`.
import type { Wasm } from "../editor/solver/engine.js";
import { withInput } from "../editor/solver/input.js";
import type { Spider } from "../editor/model/spider.js";
import type {
  Effort,
  Exercise,
  Filling,
  Growth,
  Reason,
  Stage,
  Trace,
  Turn,
  Untangling,
  Wish,
} from "./teaching-types.js";
import type { Problem } from "../editor/model/types.js";

/** A saved number may be any size, and would wrap around on its way in. */
const capped = (count: number): number => Math.min(count, 2 ** 31 - 1);

export const teaching = {
  trace: (wasm: Wasm, spider: Spider): Trace => withInput(wasm, spider, (input) => input.trace()),
  reason: (wasm: Wasm, spider: Spider, threshold: number): Reason | null =>
    withInput(wasm, spider, (input) => input.reason(threshold)),
  exercise: (wasm: Wasm, level: number, seed: number, problem: Problem): Exercise =>
    wasm.exercise(level, seed, problem),
  untangle: (wasm: Wasm, spider: Spider, groups: readonly number[], seed: number): Untangling =>
    withInput(wasm, spider, (input) => input.untangle(Int32Array.from(groups, capped), seed)),
  attempt: (wasm: Wasm, spider: Spider, groups: readonly number[], { tool, first, second }: Wish): Stage =>
    withInput(wasm, spider, (input) => input.attempt(Int32Array.from(groups), tool, first, second)),
  choose: (wasm: Wasm, spider: Spider, choices: readonly number[], best: number): Turn =>
    withInput(wasm, spider, (input) => input.choose(Uint32Array.from(choices, capped), capped(best))),
  filling: (wasm: Wasm, spider: Spider, step: number): Filling =>
    withInput(wasm, spider, (input) => input.filling(capped(step))),
  effort: (wasm: Wasm, spider: Spider): Effort => withInput(wasm, spider, (input) => input.effort()),
  growth: (wasm: Wasm, spider: Spider): Growth => withInput(wasm, spider, (input) => input.growth()),
};
