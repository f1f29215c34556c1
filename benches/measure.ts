import type * as Api from "../www/index.js";
import { seeded } from "../www/editor/state/random.js";

const built = new URL("../dist/index.js", import.meta.url).href;
export const { solve, readInstance, arrearsToSpider, check } = (await import(built)) as typeof Api;

export const PROBLEMS = ["clustering", "gathering"] as const;

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

async function timeOnce(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Median milliseconds of each piece of work. They take turns, so that noise falls on all alike. */
export async function race(rounds: number, ...works: (() => unknown)[]): Promise<number[]> {
  const times = works.map((): number[] => []);
  for (let round = -2; round < rounds; round++) {
    for (const [index, work] of works.entries()) {
      const time = await timeOnce(work);
      if (round >= 0) times[index].push(time);
    }
  }
  return times.map(median);
}

export async function prove(instance: Api.Instance, options?: Api.SolveOptions): Promise<number | null> {
  const result = await solve(instance, options);
  if (result.status === "stopped") throw new Error("The solve did not finish.");
  return result.value;
}

/** Unsorted positions, uniform in [0, 1). */
export function uniform(problem: Api.Problem, r: number, legs: number, users: number, facilities: number, seed = 1) {
  const random = seeded(seed);
  const positions = (length: number): Float64Array =>
    Float64Array.from({ length }, () => random() + random() / 2 ** 32);
  return {
    problem,
    r,
    legs: Array.from({ length: legs }, () => ({ users: positions(users), facilities: positions(facilities) })),
  };
}

/** One sort of all the positions that the problem uses. The copy takes under 2% of it. */
export function oneSort({ problem, legs }: ReturnType<typeof uniform>): () => void {
  const all = Float64Array.from(
    legs.flatMap((leg) => [...leg.users, ...(problem === "gathering" ? leg.facilities : [])]),
  );
  return () => void all.slice().sort();
}

export const figure = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 3 });

export function report(work: string, measured: string, target = "", met?: boolean): void {
  console.log(`| ${work} | ${measured} | ${target}${met === false ? " (missed)" : ""} |`);
}
