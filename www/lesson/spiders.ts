// Small spiders in whole numbers, as the lesson's figures and questions use them.
import type { Instance, Place, Problem } from "../editor/model/types.js";
import { solve } from "../editor/solver/solve.js";
import { seeded } from "../editor/state/random.js";

/** Positions rise along each leg. Clustering ignores the facilities. */
export interface Small extends Instance {
  legs: { angle?: number; length?: number; from?: Place; users: number[]; facilities: number[] }[];
}

export class Dice {
  readonly #next: () => number;

  constructor(seed: number) {
    this.#next = seeded(seed);
  }

  between(least: number, most: number): number {
    return least + Math.floor(this.#next() * (most - least + 1));
  }

  pick<T>(list: readonly T[]): T {
    return list[this.between(0, list.length - 1)];
  }

  shuffled<T>(list: readonly T[]): T[] {
    const left = [...list];
    return list.map(() => left.splice(this.between(0, left.length - 1), 1)[0]);
  }
}

export const range = (from: number, to: number): number[] =>
  Array.from({ length: to - from + 1 }, (_, at) => from + at);
export const rising = (list: readonly number[]): number[] => list.toSorted((a, b) => a - b);

export interface Scattering {
  r: number;
  /** How many users and facilities each leg has. */
  users: number[];
  facilities: number[];
  farthest: number;
}

/** No two users are equally far out, so their order needs no rule for ties. No facility hides under a user. */
export function scatter(dice: Dice, problem: Problem, { r, users, facilities, farthest }: Scattering): Small {
  const unused = dice.shuffled(range(1, farthest));
  const legs = users.map((count, leg) => {
    const own = unused.splice(0, count);
    const free = dice.shuffled(range(1, Math.max(6, ...own) + 1).filter((x) => !own.includes(x)));
    return { users: rising(own), facilities: rising(free.slice(0, facilities[leg])) };
  });
  return { problem, r, legs };
}

export const withUser = (spider: Small, leg: number, x: number): Small => ({
  ...spider,
  legs: spider.legs.with(leg, { ...spider.legs[leg], users: rising([...spider.legs[leg].users, x]) }),
});

export const placesOn = ({ legs }: Small, kind: "users" | "facilities"): Place[] =>
  legs.flatMap((points, leg) => points[kind].map((x) => ({ leg, x })));

export const samePlace = (a: Place, b: Place | null | undefined): boolean => a.leg === b?.leg && a.x === b.x;

/** The clusters that `groups` describes: each user's cluster, with the legs end to end. */
export const clustersFrom = (spider: Small, groups: readonly number[]): Place[][] =>
  rising([...new Set(groups)]).map((group) => placesOn(spider, "users").filter((_, user) => groups[user] === group));

export async function best(spider: Small): Promise<{ value: number; clusters: Place[][]; costs: number[] }> {
  const { value, legs, clusterCosts } = await solve(spider);
  const groups = legs.flatMap(({ userCluster }) => [...userCluster]);
  return { value: value ?? Infinity, clusters: clustersFrom(spider, groups), costs: [...clusterCosts] };
}
