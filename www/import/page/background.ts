import { compute } from "../../editor/worker/client.js";
import type { ReadOptions, SourceWithOptions } from "../common/options.js";
import { attemptReading, type Watch } from "../reader/read.js";
import type { Reading } from "../common/reading.js";
import { readTask } from "../reader/tasks.js";

/** Less than this is read sooner than a worker starts. */
const SMALL_BYTES = 100_000;

function sizeOf({ source }: SourceWithOptions): number {
  if (typeof source === "string") return source.length;
  return "size" in source ? source.size : source.byteLength;
}

/** Reads files without holding up the page. Once `signal` has aborted, it always rejects with the signal's reason. */
export async function readInBackground(
  sources: SourceWithOptions[],
  options: Omit<ReadOptions, "onNotice">,
  { signal, onProgress }: Watch = {},
): Promise<Reading> {
  const size = sources.reduce((sum, source) => sum + sizeOf(source), 0);
  if (size < SMALL_BYTES) return attemptReading(sources, options, { signal });
  return compute(readTask, [sources, options], signal, onProgress).finally(() => signal?.throwIfAborted());
}
