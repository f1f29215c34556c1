// The instances that the benchmarks solve, each defined once.
import type { Instance, Problem } from "../www/index.js";
import { seeded } from "../www/editor/state/random.js";

export const PROBLEMS = ["clustering", "gathering"] as const;

const THREE_SEEDS = [1, 2, 3];
const FIVE_SEEDS = [1, 2, 3, 4, 5];

/** Unsorted positions, uniform in [0, 1). */
export function uniform(problem: Problem, r: number, legs: number, users: number, facilities: number, seed = 1) {
  const random = seeded(seed);
  const positions = (length: number): Float64Array =>
    Float64Array.from({ length }, () => random() + random() / 2 ** 32);
  return {
    problem,
    r,
    legs: Array.from({ length: legs }, () => ({ users: positions(users), facilities: positions(facilities) })),
  };
}

export type Uniform = ReturnType<typeof uniform>;

/** Legs of length 1, each starting at a random place on a random earlier one. */
function forked(problem: Problem, r: number, legs: number, users: number, seed: number) {
  const each = Math.ceil(users / legs);
  const spider = uniform(problem, r, legs, each, Math.round(each / 10), seed);
  const random = seeded(-seed);
  const fork = (leg: number) => (leg > 0 ? { leg: Math.floor(random() * leg), x: random() } : undefined);
  return { ...spider, legs: spider.legs.map((points, leg) => ({ ...points, from: fork(leg) })) };
}

/**
 * Each node hangs from one of the 30 before it, by a length of 1 to 1,000. It holds up to 500 users, most often
 * a few, and one node in five has a facility. r is `share` of all the users.
 */
function river(problem: Problem, nodes: number, share: number, seed: number): Instance {
  const random = seeded(seed);
  const lengths: number[] = [];
  let users = 0;
  const legs = Array.from({ length: nodes }, (_, node) => {
    const parent = node - 1 - Math.floor(random() * Math.min(node, 30));
    const x = 1 + Math.floor(random() * 1000);
    const count = Math.floor(1 / (random() ** 1.2 + 0.002));
    lengths.push(x);
    users += count;
    return {
      from: node > 0 ? { leg: parent, x: lengths[parent] } : undefined,
      users: count > 0 ? [{ x, count }] : [],
      facilities: random() < 0.2 ? [x] : [],
    };
  });
  return { problem, r: Math.round(share * users), legs };
}

/** `scale` shrinks it, to show how time grows. */
export const millionUsers = (problem: Problem, scale = 1): Uniform =>
  uniform(problem, 50, 8, 125_000 * scale, 12_500 * scale);

export const thousandLegs = (problem: Problem): Uniform[] =>
  FIVE_SEEDS.map((seed) => uniform(problem, 10, 1000, 20, 2, seed));

export const twelveLegs = (problem: Problem): Uniform[] =>
  FIVE_SEEDS.map((seed) => uniform(problem, 5, 12, 20, 2, seed));

export const hundredForkedLegs = (problem: Problem, scale = 1): Uniform[] =>
  THREE_SEEDS.map((seed) => forked(problem, 20, 100, 100_000 * scale, seed));

export const thirtyForkedLegs = (problem: Problem): Uniform[] =>
  [5, 10, 20, 50, 100, 200, 350, 500, 750, 1000, 1500, 2000].flatMap((r) =>
    THREE_SEEDS.map((seed) => forked(problem, r, 30, 10_000, seed)),
  );

export const rivers = (problem: Problem): Instance[] =>
  [0.001, 0.01, 0.05, 0.1, 0.2].flatMap((share) => THREE_SEEDS.map((seed) => river(problem, 10_000, share, seed)));
