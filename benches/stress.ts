// Families with no target, which show where exact answers stop being instant.
import type { Instance } from "../www/index.js";
import { tightArrears } from "./tight-arrears.js";
import { arrearsToSpider, figure, median, report, solve } from "./measure.js";
import { PROBLEMS, uniform } from "./workloads.js";

const LIMIT_MS = 3000;

async function family(work: string, instances: Instance[]): Promise<void> {
  const times: number[] = [];
  let proven = 0;
  let gap = 0;
  for (const instance of instances) {
    const start = performance.now();
    const { status, value, lowerBound } = await solve(instance, { timeLimitMs: LIMIT_MS });
    times.push(performance.now() - start);
    if (status === "stopped") gap = Math.max(gap, 1 - lowerBound / value!);
    else proven++;
  }
  const spread = `median ${figure(median(times))} ms, slowest ${figure(Math.max(...times))} ms`;
  report(
    work,
    `${proven} of ${instances.length} proven; ${spread}${gap > 0 ? `; widest gap ${figure(100 * gap)}%` : ""}`,
  );
}

/** Each family with its name. `duties` are the sizes of the tight arrears. */
export async function* stressFamilies(duties: number[]): AsyncGenerator<[name: string, instances: Instance[]]> {
  for (const [legs, users] of [
    [12, 100],
    [30, 333],
    [100, 50],
    [300, 100],
    [30, 10_000],
    [20_000, 20],
  ]) {
    const sizes = [0.15, 0.3, 0.45, 0.6, 0.75, 0.9].map((share) => Math.round(users * share));
    const instances = PROBLEMS.flatMap((problem) => sizes.map((r) => uniform(problem, r, legs, users, 6, r)));
    yield [`${figure(legs)} legs of ${figure(users)}, r from 15% to 90% of a leg`, instances];
  }
  for (const count of duties) {
    const spiders = Array.from({ length: 10 }, (_, seed) => arrearsToSpider(tightArrears(count, seed)));
    yield [`tight arrears, ${count} duties`, (await Promise.all(spiders)).map(({ instance }) => instance)];
  }
}

export async function stress(): Promise<void> {
  for await (const [name, instances] of stressFamilies([24, 40, 80, 160])) await family(name, instances);
}
