// The spiders and debts that the lesson's prose speaks of. Each is written here and nowhere else.
import type { Problem } from "../editor/model/types.js";
import type { Arrears } from "../hardness/arrears.js";
import type { Small } from "./spiders.js";

/** Clustering has no use for the facilities, and they would only crowd its picture. */
const posed =
  (r: number, legs: Small["legs"]) =>
  (problem: Problem): Small => ({
    problem,
    r,
    legs: legs.map((leg) => ({ ...leg, facilities: problem === "gathering" ? leg.facilities : [] })),
  });

/** The running example, as scripts/lesson-example.ts finds it. */
export const example = posed(2, [
  { angle: 0, users: [2, 3, 6, 10, 13], facilities: [11, 14] },
  { angle: 150, users: [4, 12, 14], facilities: [3, 10] },
  { angle: 210, users: [5], facilities: [2] },
]);

// Groupings of the running example: each user's cluster, with the legs end to end.
export const NONE_SPECIAL = [0, 1, 0, 2, 2, 0, 3, 3, 1];
export const SUFFIX_SPECIAL = [0, 0, 1, 2, 2, 0, 3, 3, 1];
/** Untangling it takes each of the three exchanges. */
export const TANGLE = [2, 0, 0, 1, 0, 2, 2, 0, 1];

/** Legs A and B both need a user from C. */
export const shortage = posed(3, [
  { angle: 155, users: [9, 10], facilities: [3] },
  { angle: 205, users: [8, 10], facilities: [3] },
  { angle: 0, users: [1, 5, 12, 13, 14], facilities: [9] },
]);

/** Leg B is one user short of a cluster. */
export const oneShort = posed(3, [
  { length: 8, users: [2, 3, 4], facilities: [3] },
  { length: 10, users: [5, 7], facilities: [6] },
  { length: 8, users: [2, 3, 4], facilities: [3] },
]);

// prettier-ignore
export const DEBTS: Arrears = {
  duties: [[[1, 1], [2, 2]], [[1, 2], [3, 3]]],
  budgets: [[1, 2], [3, 4]],
};

export const scaled = ({ duties, budgets }: Arrears, factor: number): Arrears => ({
  duties: duties.map((options) => options.map(([day, due]) => [day, due * factor])),
  budgets: budgets.map(([day, cap]) => [day, cap * factor]),
});

/** A formula with so many variables and clauses. It needs enough clauses to use every variable. */
export function formulaOf(variables: number, clauses: number): string {
  const clause = (at: number): string => [0, 1, 2].map((place) => `x${(3 * at + place) % variables}`).join(" | ");
  return Array.from({ length: clauses }, (_, at) => `(${clause(at)})`).join(" & ");
}
