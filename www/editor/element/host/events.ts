// The element's events, as types. docs/reference/embedding.md says when each fires.
import type { Instance, Problem, Result } from "../../model/types.js";

/** The detail of the `score` event. */
export interface Score {
  /** Out of 100. */
  score: number;
  /** The cost of the student's grouping; null if it is not a valid one. */
  value: number | null;
  optimum: number;
  hints: number;
  problem: Problem;
  /** The level and seed, such as "2:7", if the spider is a seeded exercise. */
  exercise: string | null;
}

interface SpiderGatherEvents {
  change: CustomEvent<Instance>;
  solve: CustomEvent<Result>;
  score: CustomEvent<Score>;
  error: ErrorEvent & CustomEvent<Error>;
}

export type SpiderGatherEventMap = Omit<HTMLElementEventMap, keyof SpiderGatherEvents> & SpiderGatherEvents;

type Listener<Self, Type extends keyof SpiderGatherEventMap> = (
  this: Self,
  event: SpiderGatherEventMap[Type],
) => unknown;

/** An element whose listeners know those events. */
export interface TypedElement extends HTMLElement {
  addEventListener<Type extends keyof SpiderGatherEventMap>(
    type: Type,
    listener: Listener<this, Type>,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Type extends keyof SpiderGatherEventMap>(
    type: Type,
    listener: Listener<this, Type>,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | EventListenerOptions,
  ): void;
}
