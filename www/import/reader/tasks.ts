// Reading, as work for the worker.
import { defineTask, type TaskContext } from "../../editor/worker/task.js";
import type { ReadOptions, Sources } from "../common/options.js";
import { attemptReading } from "./read.js";

/** Its updates are the share that has been read. */
export const readTask = defineTask({
  name: "read",
  run: ({ signal, report }: TaskContext<number>, sources: Sources, options: Omit<ReadOptions, "onNotice">) =>
    attemptReading(sources, options, { signal, onProgress: report }),
  // Decoding a file, parsing JSON and building a tree cannot pause.
  silenceMs: 20_000,
  crashText: "The reader keeps crashing on this file",
});
