import { local } from "../solver/local.js";
import type { Task } from "./task.js";

/** Runs a task on the calling thread, for a program that has no worker. */
export async function runHere<Args extends unknown[], Outcome, Update>(
  task: Task<Args, Outcome, Update>,
  ...args: Args
): Promise<Outcome> {
  const outcome = await task.run({ engine: local, signal: new AbortController().signal, longestMs: Infinity }, ...args);
  task.restore?.(outcome);
  return outcome;
}
