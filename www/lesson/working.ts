// The lesson's calls into the wasm. src/classroom/lesson.rs documents each field.
import type { Instance, Place } from "../editor/model/types.js";
import { toSpider } from "../editor/model/validate.js";
import { withInput } from "../editor/solver/input.js";
import { local } from "../editor/solver/local.js";

export interface Priced {
  members: Place[];
  v: Place;
  u: Place | null;
  ball: number;
  near: Place;
  trips: [site: Place, toNear: number, toV: number][];
  meeting: Place;
  cost: number;
}

export interface Judged {
  cluster: Priced;
  passed: Place[];
  special: boolean;
}

export interface Tail {
  value: number;
  terms: { first: Priced; rest: number; cost: number }[];
}

export interface Cell {
  legs: number[];
  ball: number;
  cost: number;
}

export interface Offer {
  kind: "skip" | "drop" | "join" | "close";
  from: Cell;
  to: Cell;
  segment: Place[];
  payments: number[];
}

export interface TableRow {
  user: Place;
  cells: Cell[];
  offers: Offer[];
}

export interface LessonWorking {
  lines: Tail[][];
  rows: TableRow[];
  cutOff: number;
  cells: number;
  greedy: number;
}

export function work(instance: Instance): Promise<LessonWorking> {
  return local.run((wasm) => withInput(wasm, toSpider(instance), (input) => input.lesson_working()));
}

export function judge(instance: Instance, clusters: readonly (readonly Place[])[]): Promise<Judged[]> {
  const flat = Float64Array.from(clusters.flatMap((members, at) => members.flatMap(({ leg, x }) => [at, leg, x])));
  return local.run((wasm) => withInput(wasm, toSpider(instance), (input) => input.lesson_judge(flat)));
}
