import type { PointRef } from "../state/store.js";

/** What the stage tells the current mode. */
export interface PointHandler {
  /** If present, choosing a point does this, and the spider cannot be edited. */
  pick?(point: PointRef): void;
  /** The cluster under the pointer, or undefined. */
  hover?(cluster: number | undefined): void;
}
