// The public data types. docs/reference/api.md describes them.

export type Problem = "clustering" | "gathering";
export type Algorithm = "auto" | "dp" | "enumerate";

/**
 * Names a point in the data that it came from. It is text, or a number that is kept as text.
 * A narrower type would reject programs whose points already have an `id` of their own.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type NodeId = any;

export type User = number | { x: number; count?: number; label?: string; id?: NodeId };
export type Facility = number | { x: number; label?: string; id?: NodeId };

export interface Leg {
  name?: string;
  /** The place on an earlier leg where this one starts, if not at the centre. Its positions count from there. */
  from?: Place;
  /** Degrees anticlockwise from east. For drawing only. */
  angle?: number;
  /** The least length to draw. For drawing only. */
  length?: number;
  users?: readonly User[] | Float64Array;
  facilities?: readonly Facility[] | Float64Array;
}

export interface Instance {
  /** 2 if a leg forks. It may be left out. */
  version?: 1 | 2;
  name?: string;
  problem: Problem;
  r: number;
  /** How many edges were dropped to make a tree of a network with loops. Any answer is for the cut network. */
  loopsCut?: number;
  legs: readonly Leg[];
}

export interface Place {
  leg: number;
  x: number;
}

/** A table in the order of a leg's `users`: `count[i]` users of `users[stack[i]]` are in `cluster[i]`. */
export interface Shares {
  stack: Uint32Array;
  /** -1 means ungrouped. */
  cluster: Int32Array;
  count: Uint32Array;
}

export interface LegGrouping {
  /**
   * Each user's cluster, in input order. A `count` fills that many entries. -1 means ungrouped.
   * Past 5,000,000 users in all, reading it throws on a leg that has `shares`.
   */
  userCluster: Int32Array;
  /** How each stack is shared among clusters. A result has it on each leg with a `count` above 1. */
  shares?: Shares;
  /** The cluster each facility serves, or -1 if it stays closed. */
  facilityCluster: Int32Array;
}

export interface Grouping {
  legs: LegGrouping[];
}

/** A grouping in which a leg may give `shares` and no `userCluster`. */
export interface StackGrouping {
  legs: (LegGrouping | { shares: Shares; facilityCluster: Int32Array })[];
}

export interface Result extends Grouping {
  status: "optimal" | "infeasible" | "stopped";
  /** The largest diameter or trip in this grouping; null if infeasible. */
  value: number | null;
  /** No grouping costs less. Infinity if infeasible. */
  lowerBound: number;
  /** In words, why the instance is infeasible. */
  reason?: string;
  clusterSizes: Uint32Array;
  clusterCosts: Float64Array;
  /** The cluster that sets `value`, and two places that far apart: users, or a user and its facility. */
  bottleneck: { cluster: number; from: Place; to: Place } | null;
}

export interface Progress {
  lowerBound: number;
  /** Some grouping already found costs no more than this. */
  value: number;
  /** Builds the best grouping so far, in linear time. It works until the solve ends. */
  result(): Result;
}

export interface SolveOptions {
  algorithm?: Algorithm;
  /** After this long, resolve with status "stopped" and the best grouping so far. */
  timeLimitMs?: number;
  /** Stop as soon as `value <= threshold` or `lowerBound > threshold`. */
  threshold?: number;
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called during a search that takes more than a few milliseconds, when a bound has moved. */
  onProgress?: (progress: Progress) => void;
}

/** The measurements of any grouping, finished or not. */
export interface Audit {
  /** Everyone is grouped, and every cluster in use has at least r users. */
  valid: boolean;
  value: number;
  ungrouped: number;
  sizes: number[];
  costs: number[];
}
