import type * as Api from "../www/index.js";
import type { Uniform } from "./workloads.js";

const built = new URL("../dist/index.js", import.meta.url).href;
export const { solve, readInstance, arrearsToSpider, check } = (await import(built)) as typeof Api;

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export async function timeOnce(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Median milliseconds of each piece of work. They take turns, and turns to go first, so that noise falls on all alike. */
export async function race(rounds: number, ...works: (() => unknown)[]): Promise<number[]> {
  const times = works.map((): number[] => []);
  for (let round = -2; round < rounds; round++) {
    for (const turn of works.keys()) {
      const index = (turn + round + 2) % works.length;
      const time = await timeOnce(works[index]);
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

/** One sort of all the positions that the problem uses. The copy takes under 2% of it. */
export function oneSort({ problem, legs }: Uniform): () => void {
  const all = Float64Array.from(
    legs.flatMap((leg) => [...leg.users, ...(problem === "gathering" ? leg.facilities : [])]),
  );
  return () => void all.slice().sort();
}

/** The time and that of one sort, for the instance on which their ratio is worst. */
export async function worstAgainstSort(rounds: number, instances: Uniform[]): Promise<[number, number]> {
  const runs: [number, number][] = [];
  for (const instance of instances) {
    const [time, sort] = await race(rounds, () => prove(instance), oneSort(instance));
    runs.push([time, sort]);
  }
  return runs.reduce((worst, run) => (run[0] / run[1] > worst[0] / worst[1] ? run : worst));
}

export const figure = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 3 });

export function report(work: string, measured: string, target = "", met?: boolean): void {
  console.log(`| ${work} | ${measured} | ${target}${met === false ? " (missed)" : ""} |`);
}
