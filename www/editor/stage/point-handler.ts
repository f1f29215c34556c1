import type { PointRef } from "../state/store.js";

/** What the stage tells the current mode. */
export interface PointHandler {
  /** A point was chosen, by pointer or by key. */
  pick?(point: PointRef): void;
  /** The cluster under the pointer, or undefined. */
  hover?(cluster: number | undefined): void;
}
