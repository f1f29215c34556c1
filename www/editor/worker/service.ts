// Answers requests, in a worker or, where a page forbids workers, on the main thread.
import type { Engine, Wasm } from "../solver/engine.js";
import { operations } from "../solver/operations.js";
import type { Spider } from "../model/spider.js";
import type { Progress, SolveOptions } from "../model/types.js";
import { attemptReading } from "../../import/reading/read.js";
import type { Job, Reply, Request } from "./protocol.js";

export function createService(engine: Engine, reply: (reply: Reply) => void, longestMs = Infinity) {
  const running = new Map<number, AbortController>();

  /** Sends the best grouping so far, seldom enough that building it takes a small share of the time. */
  function snapshotSender(id: number): [(progress: Progress) => void, () => void] {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let pause = 40;
    const onProgress = (progress: Progress): void => {
      timer ??= setTimeout(() => {
        const start = performance.now();
        reply({ type: "snapshot", id, result: progress.result() });
        timer = undefined;
        pause = Math.max(100, 8 * (performance.now() - start));
      }, pause);
    };
    return [onProgress, () => clearTimeout(timer)];
  }

  async function solve(wasm: Wasm, id: number, snapshots: boolean, spider: Spider, options: SolveOptions) {
    const [onProgress, stopSending] = snapshotSender(id);
    const timeLimitMs = Math.min(options.timeLimitMs ?? Infinity, longestMs);
    const { signal } = running.get(id)!;
    try {
      return await operations.solve(wasm, spider, {
        ...options,
        timeLimitMs,
        signal,
        ...(snapshots && { onProgress }),
      });
    } finally {
      stopSending();
    }
  }

  function perform(job: Job, id: number): Promise<unknown> {
    if (job.type === "read") {
      const onProgress = (share: number): void => reply({ type: "progress", id, share });
      return attemptReading(job.sources, job.options, { signal: running.get(id)!.signal, onProgress });
    }
    const { name, args, snapshots } = job;
    return engine.run((wasm) =>
      name === "solve"
        ? solve(wasm, id, snapshots, ...(args as [Spider, SolveOptions]))
        : (operations[name] as (wasm: Wasm, ...args: unknown[]) => unknown)(wasm, ...args),
    );
  }

  return async (request: Request): Promise<void> => {
    if (request.type === "cancel") return running.get(request.id)?.abort();
    const { id } = request;
    running.set(id, new AbortController());
    try {
      reply({ type: "done", id, outcome: await perform(request, id) });
    } catch (error) {
      reply({
        type: "failed",
        id,
        message: (error as Error).message,
        crashed: (error as Error).name === "RuntimeError",
      });
    } finally {
      running.delete(id);
    }
  };
}
