// This build against another. Both run in one process and take turns, and must agree on every optimum.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Api from "../www/index.js";
import { readCases } from "./cases.js";
import { figure, median, race, report, solve, sum, timeOnce } from "./measure.js";
import { stressFamilies } from "./stress.js";
import {
  hundredForkedLegs,
  millionUsers,
  PROBLEMS,
  rivers,
  thirtyForkedLegs,
  thousandLegs,
  twelveLegs,
} from "./workloads.js";

/** A solve that has not ended by then counts as that long. */
const LIMIT_MS = Number(process.env.LIMIT_MS ?? 10_000);

interface Work {
  name: string;
  instances: Api.Instance[];
  /** After two to warm up. With 0, each instance is solved just once. */
  rounds: number;
  options?: Api.SolveOptions;
  /** Which figure of the instances' times is compared. The total, unless given. */
  summary?: keyof typeof SUMMARIES;
  /** How many times faster than release a65b15e it is meant to be. 1, unless given. */
  target?: number;
}

const SUMMARIES = { total: sum, median, slowest: (times: number[]) => Math.max(...times) };

const instancesIn = (path: string): Api.Instance[] => readCases(path).map(({ instance }) => instance);

async function* works(casePaths: string[]): AsyncGenerator<Work> {
  for (const name of ["medium", "wide", "hard", "forks"]) {
    yield { name: `${name}.jsonl`, instances: instancesIn(`tests/cases/${name}.jsonl`), rounds: 61 };
  }
  // With more duties, some solves would take the whole limit in every round.
  for await (const [name, instances] of stressFamilies([24, 40])) yield { name, instances, rounds: 15 };
  for (const problem of PROBLEMS) {
    const twelve = twelveLegs(problem);
    yield { name: `12 legs of 20, ${problem}`, instances: twelve, rounds: 1001 };
    yield {
      name: "the same by `dp`, one seed",
      instances: twelve.slice(0, 1),
      rounds: 11,
      options: { algorithm: "dp" },
    };
    yield { name: `1,000 legs of 20, ${problem}`, instances: thousandLegs(problem), rounds: 21 };
    yield { name: `1,000,000 users, ${problem}`, instances: [millionUsers(problem)], rounds: 101 };
    yield { name: `100,000 users on 100 forked legs, ${problem}`, instances: hundredForkedLegs(problem), rounds: 1 };
  }
  for (const path of casePaths) {
    yield { name: path.replace(/.*[/\\]/, ""), instances: instancesIn(path), rounds: 5, summary: "median", target: 5 };
  }
  const thirty = PROBLEMS.flatMap(thirtyForkedLegs);
  yield { name: "10,000 users on 30 forked legs", instances: thirty, rounds: 0, summary: "slowest", target: 2 };
  yield { name: "rivers of 10,000 nodes", instances: PROBLEMS.flatMap(rivers), rounds: 0, target: 10 };
}

/** Each solver's time, and whether it proved the optimum. */
async function compare(solvers: (typeof solve)[], instance: Api.Instance, { name, rounds, options }: Work) {
  const results: Api.Result[] = [];
  const runs = solvers.map((solver, side) => async () => {
    results[side] = await solver(instance, { ...options, timeLimitMs: LIMIT_MS });
  });
  const times = rounds > 0 ? await race(rounds, ...runs) : [await timeOnce(runs[0]), await timeOnce(runs[1])];
  if (results.some((one) => results.some((other) => one.lowerBound > (other.value ?? Infinity)))) {
    throw new Error(`The two builds disagree on ${name}, at r = ${instance.r}.`);
  }
  return results.map(({ status }, side) => ({ time: Math.min(times[side], LIMIT_MS), proven: status !== "stopped" }));
}

/** `folder` is the other build's `dist`. `casePaths` are more .jsonl files of cases to compare on. */
export async function against(folder: string, casePaths: string[]): Promise<void> {
  const other = (await import(pathToFileURL(resolve(folder, "index.js")).href)) as typeof Api;
  for await (const work of works(casePaths)) {
    const { name, instances, summary = "total", target = 1 } = work;
    const runs: Awaited<ReturnType<typeof compare>>[] = [];
    for (const instance of instances) runs.push(await compare([solve, other.solve], instance, work));
    const [ours, theirs] = [0, 1].map((side) => ({
      time: SUMMARIES[summary](runs.map((run) => run[side].time)),
      unproven: runs.filter((run) => !run[side].proven).length,
    }));
    const measured = [
      `${summary} ${figure(ours.time)} ms against ${figure(theirs.time)} ms`,
      `${figure(theirs.time / ours.time)}x as fast`,
      ours.unproven + theirs.unproven === 0
        ? "all proven"
        : `${ours.unproven} against ${theirs.unproven} unproven at ${figure(LIMIT_MS / 1000)} s`,
    ].join("; ");
    report(name, measured, `at least ${target}x`, ours.unproven === 0 && theirs.time >= target * ours.time);
  }
}
