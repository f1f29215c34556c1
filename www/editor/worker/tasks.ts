// The editor's own work for the worker.
import type { Spider } from "../model/spider.js";
import type { Progress, Result, SolveOptions } from "../model/types.js";
import { addUserClusters, withoutUserClusters } from "../model/user-cluster.js";
import { auditSpider, solveSpider } from "../solver/operations.js";
import { defineTask, wasmTask, type TaskContext } from "./task.js";

const FIRST_REPORT_MS = 40;
const LEAST_PAUSE_MS = 100;
/** The search gets at least this many times as long as building the last report took. */
const PAUSE_PER_REPORT = 8;

type Options = Pick<SolveOptions, "algorithm" | "threshold" | "timeLimitMs">;

/** Reports the best grouping so far, now and then. */
async function run({ engine, signal, report, longestMs }: TaskContext<Result>, spider: Spider, options: Options) {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let pauseMs = FIRST_REPORT_MS;
  const onProgress = (progress: Progress): void => {
    timer ??= setTimeout(() => {
      const start = performance.now();
      report!(withoutUserClusters(progress.result()));
      timer = undefined;
      pauseMs = Math.max(LEAST_PAUSE_MS, PAUSE_PER_REPORT * (performance.now() - start));
    }, pauseMs);
  };
  const timeLimitMs = Math.min(options.timeLimitMs ?? Infinity, longestMs);
  const watched = { ...options, timeLimitMs, signal, onProgress: report && onProgress };
  const solving = engine.run((wasm) => solveSpider(wasm, spider, watched));
  return withoutUserClusters(await solving.finally(() => clearTimeout(timer)));
}

export const solveTask = defineTask({
  name: "solve",
  run,
  // All the legs' users are views of one buffer.
  buffers: ({ legs }) => legs.slice(0, 1).map((leg) => (leg.shares?.cluster ?? leg.userCluster).buffer as ArrayBuffer),
  restore: addUserClusters,
});

export const auditTask = wasmTask("audit", auditSpider);
