// The speed targets for legs that fork, through the public `solve` of the built wasm.
import type { Problem } from "../www/index.js";
import { seeded } from "../www/editor/state/random.js";
import { caseTimes, reportAgainstCpsat } from "./cases.js";
import { figure, median, oneSort, PROBLEMS, prove, race, report, solve, uniform } from "./measure.js";

const FRAME_MS = 1000 / 60;
const LIMIT_MS = 5000;
/** With 22 networks, CP-SAT then takes about eight minutes at most. */
const CPSAT_SECONDS = 22;

/** Legs of length 1, each starting at a random place on a random earlier one. */
function randomTree(problem: Problem, r: number, legs: number, users: number, seed = 1) {
  const each = Math.ceil(users / legs);
  const spider = uniform(problem, r, legs, each, Math.round(each / 10), seed);
  const random = seeded(-seed);
  const fork = (leg: number) => (leg > 0 ? { leg: Math.floor(random() * leg), x: random() } : undefined);
  return { ...spider, legs: spider.legs.map((points, leg) => ({ ...points, from: fork(leg) })) };
}

export async function forks(): Promise<void> {
  for (const problem of PROBLEMS) {
    const runs: number[][] = [];
    for (let seed = 1; seed <= 3; seed++) {
      const [large, tenth] = [100_000, 10_000].map((users) => randomTree(problem, 20, 100, users, seed));
      runs.push(
        await race(
          5,
          () => prove(large),
          oneSort(large),
          () => prove(tenth),
        ),
      );
    }
    const [time, sort] = runs.reduce((worst, run) => (run[0] / run[1] > worst[0] / worst[1] ? run : worst));
    const work = `100,000 users, 100 forked legs, r = 20, ${problem}; worst of 3 seeds`;
    report(work, `${figure(time)} ms, ${figure(time / sort)}x one sort`, "at most 50x", time <= 50 * sort);
    const growth = Math.max(...runs.map((run) => run[0] / run[2]));
    report("the same, against a tenth the size", `${figure(growth)}x`, "at most 15x", growth <= 15);
  }
}

export async function sizes(): Promise<void> {
  for (const problem of PROBLEMS) {
    const times: number[] = [];
    const unproven: string[] = [];
    for (const r of [5, 10, 20, 50, 100, 200, 350, 500, 750, 1000, 1500, 2000]) {
      for (let seed = 1; seed <= 3; seed++) {
        const instance = randomTree(problem, r, 30, 10_000, seed);
        const start = performance.now();
        const { status, value, lowerBound } = await solve(instance, { timeLimitMs: LIMIT_MS });
        if (status === "optimal") times.push(performance.now() - start);
        else
          unproven.push(
            `r = ${r} stopped at ${LIMIT_MS / 1000} s with a ${figure(100 - (100 * lowerBound) / value!)}% gap`,
          );
      }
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

/** A file of cases with known optima, one a line. */
export async function networks(path: string): Promise<void> {
  const times = await caseTimes(path);
  const measured = `all ${times.length} proven; median ${figure(median(times))} ms, slowest ${figure(Math.max(...times))} ms`;
  report("the given cases", measured, "the median in one frame", median(times) <= FRAME_MS);
  reportAgainstCpsat("the same", path, times, CPSAT_SECONDS, "--bounded");
}
