// Everything the wasm does with a spider. The public API and the worker both call these.
import { using, type Wasm } from "./engine.js";
import { joinLegs, splitByLeg } from "./grouping.js";
import type { Spider } from "./spider.js";
import type { Exercise, Reason, Trace } from "./teaching-types.js";
import type { Algorithm, Audit, Grouping, Place, Problem, Result, SolveOptions } from "./types.js";

type Input = InstanceType<Wasm["Input"]>;
type Job = ReturnType<Input["start"]>;
type Summary = [Result["status"], number | null, number, string | null, [number, Place, Place] | null];

export const ALGORITHMS: readonly Algorithm[] = ["auto", "dp", "enumerate"];

/** How long a search holds the thread before other tasks get a turn. */
const SLICE_MS = 8;
const NO_COUNTS = new Uint32Array(0);

function withInput<T>(wasm: Wasm, spider: Spider, use: (input: Input) => T): T {
  return using(new wasm.Input(spider.problem === "gathering", spider.r), (input) => {
    for (const { users, facilities } of spider.legs) input.add_leg(users.x, users.counts ?? NO_COUNTS, facilities.x);
    return use(input);
  });
}

/** Unlike setTimeout, neither of these is delayed when nested or in a background tab. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

function resultOf(job: Job, spider: Spider): Result {
  const [summary, users, facilities, clusterSizes, clusterCosts] = job.solution();
  const [status, value, lowerBound, reason, widest] = summary as Summary;
  return {
    status,
    value,
    lowerBound,
    ...(reason !== null && { reason }),
    legs: splitByLeg(spider, users, facilities),
    clusterSizes,
    clusterCosts,
    bottleneck: widest && { cluster: widest[0], from: widest[1], to: widest[2] },
  };
}

async function solve(wasm: Wasm, spider: Spider, options: SolveOptions): Promise<Result> {
  const { algorithm = "auto", timeLimitMs = Infinity, threshold, signal, onProgress } = options;
  signal?.throwIfAborted();
  const deadline = performance.now() + timeLimitMs;
  const job = withInput(wasm, spider, (input) => input.start(ALGORITHMS.indexOf(algorithm), threshold));
  const result = (): Result => resultOf(job, spider);
  let moved: { lowerBound: number; value: number } | undefined;
  const onBounds = (lowerBound: number, value: number): void => void (moved = { lowerBound, value });
  try {
    while (!job.advance(Math.min(deadline, performance.now() + SLICE_MS), onBounds) && performance.now() < deadline) {
      if (moved) onProgress?.({ ...moved, result });
      moved = undefined;
      await nextTask();
      signal?.throwIfAborted();
    }
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) job.free();
    throw error;
  }
  return using(job, result);
}

export const operations = {
  solve,
  audit: (wasm: Wasm, spider: Spider, grouping: Grouping): Audit =>
    withInput(wasm, spider, (input) =>
      input.audit(joinLegs(grouping, "userCluster"), joinLegs(grouping, "facilityCluster")),
    ),
  trace: (wasm: Wasm, spider: Spider): Trace => withInput(wasm, spider, (input) => input.trace()),
  reason: (wasm: Wasm, spider: Spider, threshold: number): Reason | null =>
    withInput(wasm, spider, (input) => input.reason(threshold)),
  exercise: (wasm: Wasm, level: number, seed: number, problem: Problem): Exercise =>
    wasm.exercise(level, seed, problem === "gathering"),
};
