import type { Place } from "../model/types.js";
import type { PointRef } from "../model/spider.js";

/**
 * For a mode in which one points at places on the legs. A mouse points by hovering and a finger by tapping or sliding.
 * A click or tap on the place that is pointed at takes it.
 */
export interface PlaceHandler {
  readonly pointed?: Place;
  /** A pointer that comes close to this place points exactly at it. */
  readonly magnet?: Place;
  point(place: Place | undefined): void;
  take(): void;
}

/** What the stage tells the current mode. */
export interface PointHandler {
  /** With this, a click on or beside a leg is the mode's, and adds no point. */
  readonly places?: PlaceHandler;
  /** A point was chosen, by pointer or by key. */
  pick?(point: PointRef): void;
  /** The cluster under the pointer, or undefined. */
  hover?(cluster: number | undefined): void;
}
