// What the Rust core reports for the classroom. src/spider/paper and src/classroom document each field.
import type { Instance, Place } from "../editor/model/types.js";

/** The users `from` up to `to` of a leg, by rank from the centre. */
export interface Run {
  leg: number;
  from: number;
  to: number;
}

/** The paper's S and j, and the most paid so far. */
export interface State {
  legs: number[];
  ball: number;
  cost: number;
}

/** The two places that a cost is the distance between. In gathering, `to` is that of the facility. */
export interface Measure {
  from: Place;
  to: Place;
  facility: number | null;
}

export interface TraceStep extends State {
  row: number;
  kind: "skip" | "drop" | "join" | "close";
  leg: number;
  user: number;
  segment: Run | null;
  clusterCost: number;
  restCost: number;
  clusterMeasure: Measure | null;
  restMeasure: Measure | null;
}

/** For each leg, its users outward. An entry is a place in the cluster arrays, with the legs end to end. */
export type RankedUsers = [x: number, entry: number][][];

export interface Cluster {
  runs: Run[];
  cost: number;
  facility: number | null;
  measure: Measure | null;
}

export interface LineEntry {
  leg: number;
  from: number;
  value: number;
  clusters: Run[];
  priced: Cluster[];
  terms: { run: Run; clusterCost: number; restCost: number }[];
}

export interface Trace {
  users: RankedUsers;
  line: LineEntry[];
  path: TraceStep[];
  clusters: Cluster[];
  value: number;
}

export interface Turn {
  users: RankedUsers;
  choices: number[];
  offered: TraceStep[][];
  path: TraceStep[];
  rival: TraceStep[];
  options: TraceStep[];
  finish: number;
  optimum: number;
  clusters: Cluster[];
}

export interface Filling {
  users: RankedUsers;
  starts: number[];
  rows: { index: number; user: [leg: number, rank: number] | null; cells: (State & { beyond: number })[] }[];
  ways: TraceStep[][];
  offers: number;
  paths: number;
  nextContest: number | null;
  clusters: Cluster[];
  value: number;
}

export interface UntangleStage {
  kind: "start" | "split" | "prefix" | "segment" | "ball" | "runs" | "allowed" | "small" | "dearer";
  named: Run[];
  clusters: Cluster[];
  special: number[];
  cost: number;
}

export interface Untangling {
  users: RankedUsers;
  stages: UntangleStage[];
}

/** A student's move in Untangle. The users are entries; a split looks only at the first. */
export interface StudentMove {
  tool: "swap" | "handOver" | "split" | "merge";
  first: number;
  second: number;
}

export interface Effort {
  legs: number;
  users: number;
  rows: number;
  enumerate: number;
  dp: number;
}

export interface Growth {
  cutOff: number;
  users: RankedUsers;
  byUsers: Effort[];
  byLegs: Effort[];
}

export type Reason =
  | { kind: "infeasible"; text: string }
  | { kind: "lonely"; user: Place; within: number }
  | { kind: "noFacility"; user: Place; nearest: number }
  | { kind: "quietFacilities"; user: Place }
  | { kind: "uncuttable"; leg: number; shareable: number }
  | { kind: "shortage"; legs: number[]; needed: number; reach: number; available: number };

export interface Exercise {
  instance: Instance;
  greedy: number;
}
