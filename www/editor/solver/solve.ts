import { checkGrouping } from "../model/grouping.js";
import { local } from "./local.js";
import { ALGORITHMS, auditSpider, solveSpider } from "./operations.js";
import type { Audit, Grouping, Instance, Result, SolveOptions, StackGrouping } from "../model/types.js";
import { refuse, toSpider } from "../model/validate.js";

function checkNotNegative(value: unknown, name: string): void {
  if (typeof value !== "number" || !(value >= 0)) refuse(name, "a number, 0 or more", value);
}

/**
 * Finds an optimal grouping. It runs on the calling thread, and lets other tasks run every few
 * milliseconds of searching. Bad input rejects; an infeasible instance is a result.
 */
export async function solve(instance: Instance, options: SolveOptions = {}): Promise<Result> {
  const { algorithm = "auto", timeLimitMs = 0, threshold = 0 } = options;
  if (!ALGORITHMS.includes(algorithm)) refuse("algorithm", '"auto", "dp" or "enumerate"', algorithm);
  checkNotNegative(timeLimitMs, "timeLimitMs");
  checkNotNegative(threshold, "threshold");
  const spider = toSpider(instance);
  return local.run((wasm) => solveSpider(wasm, spider, options));
}

/** Measures a grouping, such as a result, from the input alone. It shares no logic with the solvers. */
export async function check(instance: Instance, grouping: Grouping | StackGrouping): Promise<Audit> {
  const spider = toSpider(instance);
  const checked = checkGrouping(spider, grouping);
  return local.run((wasm) => auditSpider(wasm, spider, checked));
}
