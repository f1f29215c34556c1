// Answers requests, in a worker or, where a page forbids workers, on the main thread.
import { toMessage } from "../model/fault.js";
import type { Engine } from "../solver/engine.js";
import type { Reply, Request } from "./protocol.js";
import { TASKS } from "./task.js";

type Send = (reply: Reply, buffers?: Transferable[]) => void;

export function createService(engine: Engine, send: Send, longestMs = Infinity): (request: Request) => Promise<void> {
  const running = new Map<number, AbortController>();
  return async (request) => {
    if (request.type === "cancel") return running.get(request.id)?.abort();
    const { id, name, args, wantsUpdates } = request;
    const task = TASKS.get(name)!;
    const controller = new AbortController();
    const report = (update: unknown): void => send({ type: "update", id, update }, task.buffers?.(update));
    const context = { engine, signal: controller.signal, longestMs, report: wantsUpdates ? report : undefined };
    running.set(id, controller);
    try {
      const outcome = await task.run(context, ...args);
      send({ type: "done", id, outcome }, task.buffers?.(outcome));
    } catch (error) {
      send({ type: "failed", id, fault: toMessage(error), crashed: (error as Error).name === "RuntimeError" });
    } finally {
      running.delete(id);
    }
  };
}
