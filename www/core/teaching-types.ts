// What the Rust core reports for the classroom. src/paper/trace.rs and src/classroom document each field.
import type { Instance, Place } from "./types.js";

/** The users `from` up to `to` of a leg, by rank from the centre. */
export interface Run {
  leg: number;
  from: number;
  to: number;
}

export interface TraceStep {
  row: number;
  kind: "skip" | "drop" | "join" | "close";
  leg: number;
  user: number;
  segment: Run | null;
  clusterCost: number;
  restCost: number;
  legs: number[];
  ball: number;
  cost: number;
  parent: number | null;
}

export interface Trace {
  users: [x: number, entry: number][][];
  line: { leg: number; from: number; value: number; clusters: Run[] }[];
  path: TraceStep[];
  clusters: { runs: Run[]; cost: number; facility: number | null }[];
  table: TraceStep[] | null;
  families: number;
  states: number;
  value: number;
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
