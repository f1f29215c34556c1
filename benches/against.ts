// This build against another, on the spiders that have targets. Both run in one process and take turns.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Api from "../www/index.js";
import { readCases } from "./cases.js";
import { figure, PROBLEMS, race, report, solve, uniform } from "./measure.js";

type Work = [name: string, instances: Api.Instance[], options?: Api.SolveOptions];

function* works(): Generator<Work> {
  for (const name of ["medium", "wide", "hard"]) {
    yield [`${name}.jsonl`, readCases(`tests/cases/${name}.jsonl`).map(({ instance }) => instance)];
  }
  const seeds = [1, 2, 3, 4, 5];
  for (const problem of PROBLEMS) {
    const twelve = seeds.map((seed) => uniform(problem, 5, 12, 20, 2, seed));
    yield [`12 legs of 20, ${problem}`, new Array<Api.Instance[]>(10).fill(twelve).flat()];
    yield ["the same by `dp`, one seed", twelve.slice(0, 1), { algorithm: "dp" }];
    yield [`1,000 legs of 20, ${problem}`, seeds.map((seed) => uniform(problem, 10, 1000, 20, 2, seed))];
    yield [`1,000,000 users, ${problem}`, [uniform(problem, 50, 8, 125_000, 12_500)]];
  }
}

/** `folder` is the other build's `dist`. */
export async function against(folder: string): Promise<void> {
  const other = (await import(pathToFileURL(resolve(folder, "index.js")).href)) as typeof Api;
  for (const [name, instances, options] of works()) {
    const runs = [solve, other.solve].map((solver) => async () => {
      for (const instance of instances) await solver(instance, options);
    });
    const [ours, theirs] = await race(41, ...runs);
    report(name, `${figure(ours)} ms, ${figure(ours / theirs)}x the other's time`, "at most 1x", ours <= theirs);
  }
}
