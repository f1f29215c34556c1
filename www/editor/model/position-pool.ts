// Giving each short list of positions a buffer of its own would take a fifth of the time of a many-legged solve.
import type { Kind } from "./spider.js";

/** A longer list has its own buffer, so that editing it leaves no large copy behind. */
const MAX_POOLED_LENGTH = 256;

function pooledLength(list: unknown): number {
  const length = Array.isArray(list) || list instanceof Float64Array ? list.length : 0;
  return length <= MAX_POOLED_LENGTH ? length : 0;
}

/** One buffer for all the short lists of an instance. */
export class PositionPool {
  readonly #buffer: ArrayBuffer;
  #usedBytes = 0;

  /** `legs` have not been checked yet, so their lengths are only a forecast. */
  constructor(legs: readonly (Partial<Record<Kind, unknown>> | null | undefined)[]) {
    let positions = 0;
    for (const leg of legs) {
      positions += pooledLength(leg?.users) + pooledLength(leg?.facilities);
    }
    this.#buffer = new ArrayBuffer(Float64Array.BYTES_PER_ELEMENT * positions);
  }

  take(length: number): Float64Array {
    const start = this.#usedBytes;
    const end = start + Float64Array.BYTES_PER_ELEMENT * length;
    if (length > MAX_POOLED_LENGTH || end > this.#buffer.byteLength) return new Float64Array(length);
    this.#usedBytes = end;
    return new Float64Array(this.#buffer, start, length);
  }
}
