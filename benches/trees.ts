// The speed targets for legs that fork, through the public `solve` of the built wasm.
import type { Instance } from "../www/index.js";
import { caseTimes, reportAgainstCpsat } from "./cases.js";
import { figure, median, prove, race, report, solve, worstAgainstSort } from "./measure.js";
import { hundredForkedLegs, PROBLEMS, rivers, thirtyForkedLegs } from "./workloads.js";

const FRAME_MS = 1000 / 60;
const LIMIT_MS = 5000;
const EARLY_STOP_MS = 500;
/** With 22 networks, CP-SAT then takes about eight minutes at most. */
const CPSAT_SECONDS = 22;

export async function forks(): Promise<void> {
  for (const problem of PROBLEMS) {
    const [large, tenth] = [hundredForkedLegs(problem), hundredForkedLegs(problem, 0.1)];
    const [time, sort] = await worstAgainstSort(7, large);
    const work = `100,000 users, 100 forked legs, r = 20, ${problem}; worst of 3 seeds`;
    report(work, `${figure(time)} ms, ${figure(time / sort)}x one sort`, "at most 10x", time <= 10 * sort);
    const growths: number[] = [];
    for (const pair of large.map((instance, seed) => [instance, tenth[seed]])) {
      const [whole, part] = await race(3, ...pair.map((instance) => () => prove(instance)));
      growths.push(whole / part);
    }
    const growth = Math.max(...growths);
    report("the same, against a tenth the size", `${figure(growth)}x`, "at most 15x", growth <= 15);
  }
}

export async function sizes(): Promise<void> {
  for (const problem of PROBLEMS) {
    const times: number[] = [];
    const unproven: string[] = [];
    for (const instance of thirtyForkedLegs(problem)) {
      const start = performance.now();
      const { status, value, lowerBound } = await solve(instance, { timeLimitMs: LIMIT_MS });
      if (status === "optimal") times.push(performance.now() - start);
      else unproven.push(`r = ${instance.r} stopped with a ${figure(100 - (100 * lowerBound) / value!)}% gap`);
    }
    const slowest = Math.max(...times);
    const measured = [
      `${times.length} of ${times.length + unproven.length} proven`,
      `median ${figure(median(times))} ms, slowest ${figure(slowest)} ms`,
      ...unproven,
    ].join("; ");
    const met = unproven.length === 0 && slowest <= 1000;
    report(`10,000 users, 30 forked legs, r from 5 to 2,000, ${problem}`, measured, "all, in about 1 s each", met);
  }
}

/** How far the grouping and the last live upper bound are above the lower bound, as shares of it. */
async function gapsAtEarlyStop(instance: Instance): Promise<[number, number]> {
  let live = Infinity;
  const result = await solve(instance, { timeLimitMs: EARLY_STOP_MS, onProgress: ({ value }) => void (live = value) });
  if (result.status === "optimal") return [0, 0];
  return [result.value! / result.lowerBound - 1, live / result.lowerBound - 1];
}

export async function stopped(): Promise<void> {
  for (const problem of PROBLEMS) {
    const gaps: [number, number][] = [];
    for (const instance of rivers(problem)) gaps.push(await gapsAtEarlyStop(instance));
    const [grouping, live] = [0, 1].map((which) => 100 * Math.max(...gaps.map((gap) => gap[which])));
    const measured = `at worst, the grouping ${figure(grouping)}% and the live bound ${figure(live)}% above the lower bound`;
    report(`rivers stopped after ${EARLY_STOP_MS} ms, ${problem}`, measured, "25%", Math.max(grouping, live) <= 25);
  }
}

/** A file of cases with known optima, one a line. */
export async function networks(path: string): Promise<void> {
  const times = await caseTimes(path);
  const measured = `all ${times.length} proven; median ${figure(median(times))} ms, slowest ${figure(Math.max(...times))} ms`;
  report("the given cases", measured, "the median in one frame", median(times) <= FRAME_MS);
  reportAgainstCpsat("the same", path, times, CPSAT_SECONDS, "--bounded");
}
