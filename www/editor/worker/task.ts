// Work that can run in the worker. Define tasks in a file named tasks.ts: that is how the build finds them.
import type { Engine, Wasm } from "../solver/engine.js";

export interface TaskContext<Update> {
  engine: Engine;
  signal: AbortSignal;
  /** Sends the caller news before the end. Absent if the caller does not listen. */
  report?: (update: Update) => void;
  /** How long a search may take. It is finite where a page forbids workers. */
  longestMs: number;
}

export interface Task<Args extends unknown[], Outcome, Update = never> {
  /** Unique among all tasks. */
  name: string;
  /** Its arguments, updates and outcome are copied between threads, so they must be plain data. */
  run(context: TaskContext<Update>, ...args: Args): Outcome | Promise<Outcome>;
  /** The buffers of an update or outcome that can be handed over and not copied. */
  buffers?(sent: Outcome | Update): Transferable[];
  /** Puts back, in place, what `run` left out of an update or outcome to make it cheap to send. */
  restore?(sent: Outcome | Update): void;
  /** How long it may go without a pause before the worker counts as crashed, if that is unusually long. */
  silenceMs?: number;
  /** What to say after repeated crashes, if the solver is not the culprit. */
  crashText?: string;
}

export type AnyTask = Task<unknown[], unknown, unknown>;

export const TASKS = new Map<string, AnyTask>();

export function defineTask<Args extends unknown[], Outcome, Update = never>(
  task: Task<Args, Outcome, Update>,
): Task<Args, Outcome, Update> {
  if (TASKS.has(task.name)) throw new Error(`Two tasks are named ${task.name}.`);
  TASKS.set(task.name, task as AnyTask);
  return task;
}

/** A task that is one call into the wasm. */
export function wasmTask<Args extends unknown[], Outcome>(
  name: string,
  call: (wasm: Wasm, ...args: Args) => Outcome,
): Task<Args, Outcome> {
  return defineTask({ name, run: ({ engine }, ...args: Args) => engine.run((wasm) => call(wasm, ...args)) });
}
