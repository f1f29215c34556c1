// Solves and measures a spider in the wasm. The public API and the worker both call these.
import { using, type Wasm } from "./engine.js";
import { joinLegs, splitByLeg } from "../model/grouping.js";
import { withInput, type Input } from "./input.js";
import { nextTask } from "./next-task.js";
import type { Spider } from "../model/spider.js";
import type { Algorithm, Audit, Grouping, Result, SolveOptions } from "../model/types.js";

type Job = ReturnType<Input["start"]>;

/** A result as the wasm gives it, with the legs laid end to end. */
interface FlatResult extends Omit<Result, "legs" | "reason"> {
  reason: string | null;
  users: Int32Array;
  facilities: Int32Array;
}

export const ALGORITHMS: readonly Algorithm[] = ["auto", "dp", "enumerate"];

/** How long a search holds the thread before other tasks get a turn. */
const SLICE_MS = 8;

function resultOf(job: Job, spider: Spider): Result {
  // Field by field: a rest pattern here took a twentieth of a small solve.
  const flat = job.solution() as FlatResult;
  const { status, value, lowerBound, clusterSizes, clusterCosts, bottleneck } = flat;
  const legs = splitByLeg(spider, flat.users, flat.facilities);
  const result: Result = { status, value, lowerBound, legs, clusterSizes, clusterCosts, bottleneck };
  if (flat.reason !== null) result.reason = flat.reason;
  return result;
}

export async function solveSpider(wasm: Wasm, spider: Spider, options: SolveOptions): Promise<Result> {
  const { algorithm = "auto", timeLimitMs = Infinity, threshold, signal, onProgress } = options;
  signal?.throwIfAborted();
  const deadline = performance.now() + timeLimitMs;
  const job = withInput(wasm, spider, (input) => input.start(algorithm, threshold));
  const result = (): Result => resultOf(job, spider);
  let lowerBound = job.lower_bound();
  let value = job.value();
  try {
    while (!job.advance(Math.min(deadline, performance.now() + SLICE_MS)) && performance.now() < deadline) {
      if (lowerBound !== job.lower_bound() || value !== job.value()) {
        lowerBound = job.lower_bound();
        value = job.value();
        onProgress?.({ lowerBound, value, result });
      }
      await nextTask();
      signal?.throwIfAborted();
    }
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) job.free();
    throw error;
  }
  return using(job, result);
}

export function auditSpider(wasm: Wasm, spider: Spider, grouping: Grouping): Audit {
  return withInput(wasm, spider, (input) =>
    input.audit(joinLegs(grouping, "userCluster"), joinLegs(grouping, "facilityCluster")),
  );
}
