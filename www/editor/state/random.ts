import type { Instance, Problem } from "../model/types.js";

/** Seeded numbers in [0, 1), from a Weyl sequence and MurmurHash3's finaliser. */
export function seeded(seed: number): () => number {
  let state = Math.imul(seed, 0x2c1b3c6d);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const once = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return ((twice ^ (twice >>> 16)) >>> 0) / 2 ** 32;
  };
}

export interface Recipe {
  seed: number;
  legs: number;
  users: number;
  facilities: number;
  problem: Problem;
  r: number;
}

/** Points dealt to the legs in turn, uniform up to 100, with enough decimals to be mostly distinct. */
export function randomInstance({ seed, legs, users, facilities, problem, r }: Recipe): Instance {
  const random = seeded(seed);
  const steps = 10 ** Math.max(0, Math.ceil(Math.log10(users + 1)) - 1);
  const dealt = (points: number, leg: number): Float64Array =>
    Float64Array.from({ length: Math.ceil((points - leg) / legs) }, () => Math.ceil(random() * 100 * steps) / steps);
  return {
    problem,
    r,
    legs: Array.from({ length: legs }, (_, leg) => ({ users: dealt(users, leg), facilities: dealt(facilities, leg) })),
  };
}

/** `r` if it leaves room for four clusters, and otherwise one that gives several. */
export const suitableR = (r: number, users: number): number =>
  r <= users / 4 ? r : Math.max(1, Math.min(users, Math.max(2, Math.round(Math.sqrt(users) / 2))));
