// Solves and measures a spider in the wasm. The public API and the worker both call these.
import { using, type Wasm } from "./engine.js";
import { flatten, unflatten, type FlatGrouping } from "./flat-grouping.js";
import { withInput, type Input } from "./input.js";
import { nextTask } from "./next-task.js";
import type { Spider } from "../model/spider.js";
import type { Algorithm, Audit, Grouping, Progress, Result, SolveOptions } from "../model/types.js";
import { addUserClusters } from "../model/user-cluster.js";

type Job = ReturnType<Input["start"]>;

/** A result as the wasm gives it. */
interface FlatResult extends Omit<Result, "legs" | "reason">, FlatGrouping {
  reason: string | null;
}

export const ALGORITHMS: readonly Algorithm[] = ["auto", "dp", "enumerate"];

/** How long a search holds the thread before other tasks get a turn. */
const SLICE_MS = 8;

function resultOf(job: Job, spider: Spider): Result {
  // Field by field: a rest pattern here took a twentieth of a small solve.
  const flat = job.solution() as FlatResult;
  const { status, value, lowerBound, clusterSizes, clusterCosts, bottleneck } = flat;
  const legs = unflatten(spider, flat);
  const result: Result = { status, value, lowerBound, legs, clusterSizes, clusterCosts, bottleneck };
  if (flat.reason !== null) result.reason = flat.reason;
  addUserClusters(result);
  return result;
}

/** Searches a slice at a time, until the search or its time is over. Then `read` takes what is wanted from the job. */
async function search<T>(wasm: Wasm, spider: Spider, options: SolveOptions, read: (job: Job, spider: Spider) => T) {
  const { algorithm = "auto", timeLimitMs = Infinity, threshold, signal, onProgress } = options;
  signal?.throwIfAborted();
  const deadline = performance.now() + timeLimitMs;
  const job = withInput(wasm, spider, (input) => input.start(algorithm, threshold));
  let lowerBound = job.lower_bound();
  let value = job.value();
  try {
    while (!job.advance(Math.min(deadline, performance.now() + SLICE_MS)) && performance.now() < deadline) {
      if (lowerBound !== job.lower_bound() || value !== job.value()) {
        lowerBound = job.lower_bound();
        value = job.value();
        onProgress?.({ lowerBound, value, result: () => resultOf(job, spider) });
      }
      await nextTask();
      signal?.throwIfAborted();
    }
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) job.free();
    throw error;
  }
  return using(job, () => read(job, spider));
}

export const solveSpider = (wasm: Wasm, spider: Spider, options: SolveOptions): Promise<Result> =>
  search(wasm, spider, options, resultOf);

/** Solves without writing out the grouping, which is a quarter of a small solve. Infinity means that there is none. */
export const boundsOf = (wasm: Wasm, spider: Spider, options: SolveOptions): Promise<Omit<Progress, "result">> =>
  search(wasm, spider, options, (job) => ({ value: job.value(), lowerBound: job.lower_bound() }));

export function auditSpider(wasm: Wasm, spider: Spider, grouping: Grouping): Audit {
  const { clusters, counts, facilities } = flatten(spider, grouping);
  return withInput(wasm, spider, (input) => input.audit(clusters, counts, facilities));
}
