// The classroom's calls into the wasm.
import type { Spider } from "../editor/model/spider.js";
import type { Problem } from "../editor/model/types.js";
import { withInput, type Input } from "../editor/solver/input.js";
import { wasmTask, type Task } from "../editor/worker/task.js";
import type {
  Effort,
  Exercise,
  Filling,
  Growth,
  Reason,
  UntangleStage,
  Trace,
  Turn,
  Untangling,
  StudentMove,
} from "./teaching-types.js";

/** A saved number may be any size, and would wrap around on its way in. */
const capped = (count: number): number => Math.min(count, 2 ** 31 - 1);

function spiderTask<Args extends unknown[], Outcome>(
  name: string,
  call: (input: Input, ...args: Args) => Outcome,
): Task<[Spider, ...Args], Outcome> {
  return wasmTask(name, (wasm, spider: Spider, ...args: Args) =>
    withInput(wasm, spider, (input) => call(input, ...args)),
  );
}

export const teaching = {
  trace: spiderTask("trace", (input): Trace => input.trace()),
  reason: spiderTask("reason", (input, threshold: number): Reason | null => input.reason(threshold)),
  exercise: wasmTask("exercise", (wasm, level: number, seed: number, problem: Problem): Exercise =>
    wasm.exercise(level, seed, problem),
  ),
  untangle: spiderTask("untangle", (input, groups: readonly number[], seed: number): Untangling =>
    input.untangle(Int32Array.from(groups, capped), seed),
  ),
  attempt: spiderTask(
    "attempt",
    (input, groups: readonly number[], { tool, first, second }: StudentMove): UntangleStage =>
      input.attempt(Int32Array.from(groups), tool, first, second),
  ),
  choose: spiderTask("choose", (input, choices: readonly number[], best: number): Turn =>
    input.choose(Uint32Array.from(choices, capped), capped(best)),
  ),
  filling: spiderTask("filling", (input, step: number): Filling => input.filling(capped(step))),
  effort: spiderTask("effort", (input): Effort => input.effort()),
  growth: spiderTask("growth", (input): Growth => input.growth()),
};
