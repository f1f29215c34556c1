// The solver's speed targets, through the public `solve` of the built wasm.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { caseTimes, reportAgainstCpsat } from "./cases.js";
import { figure, oneSort, prove, race, readInstance, report, worstAgainstSort } from "./measure.js";
import { millionUsers, PROBLEMS, thousandLegs, twelveLegs } from "./workloads.js";

export async function million(): Promise<void> {
  for (const problem of PROBLEMS) {
    const [large, tenth] = [millionUsers(problem), millionUsers(problem, 0.1)];
    const [time, sort, small] = await race(
      21,
      () => prove(large),
      oneSort(large),
      () => prove(tenth),
    );
    const work = `1,000,000 users, 8 legs, r = 50, ${problem}`;
    report(work, `${figure(time)} ms, ${figure(time / sort)}x one sort`, "at most 2x", time <= 2 * sort);
    report("the same, against a tenth the size", `${figure(time / small)}x`, "at most 13x", time <= 13 * small);
    const child = spawnSync(process.execPath, ["--import", "tsx", "benches/memory.ts", problem], { encoding: "utf8" });
    const bytes = parseFloat(child.stdout);
    report("the same, wasm memory", `${figure(bytes)} bytes a user`, "at most 100", bytes <= 100);
  }
}

export async function legs(): Promise<void> {
  for (const problem of PROBLEMS) {
    const [time, sort] = await worstAgainstSort(31, thousandLegs(problem));
    const measured = `${figure(time)} ms, ${figure(time / sort)}x one sort`;
    report(`1,000 legs of 20, r = 10, ${problem}; worst of 5 seeds`, measured, "at most 2x", time <= 2 * sort);
  }
}

export async function dp(): Promise<void> {
  const repeats = 50;
  for (const problem of PROBLEMS) {
    const ratios: number[] = [];
    for (const instance of twelveLegs(problem)) {
      const auto = async (): Promise<void> => {
        for (let repeat = 0; repeat < repeats; repeat++) await prove(instance);
      };
      const [fast, slow] = await race(7, auto, () => prove(instance, { algorithm: "dp" }));
      ratios.push((slow / fast) * repeats);
    }
    const least = Math.min(...ratios);
    const most = Math.max(...ratios);
    const measured = `${figure(least)}x to ${figure(most)}x faster than \`dp\``;
    report(`12 legs of 20, r = 5, ${problem}; 5 seeds`, measured, "at least 100x", least >= 100);
  }
}

export async function known(): Promise<void> {
  for (const file of ["wide", "hard"]) {
    const slowest = Math.max(...(await caseTimes(`tests/cases/${file}.jsonl`)));
    report(`${file}.jsonl`, `all proven; the slowest takes ${figure(slowest)} ms`, "about 1 s each", slowest <= 1000);
  }
}

export async function cpsat(): Promise<void> {
  const path = "tests/cases/medium.jsonl";
  reportAgainstCpsat("medium.jsonl", path, await caseTimes(path), 5);
}

export async function file(path: string): Promise<void> {
  const read = await readInstance(readFileSync(path), { r: 1 });
  for (const r of [5000, 20_000]) {
    for (const problem of PROBLEMS) {
      const instance = { ...read, r, problem };
      const [time] = await race(9, () => prove(instance));
      const measured = `${(await prove(instance))?.toLocaleString("en-US")} in ${figure(time)} ms`;
      report(`the given file, r = ${figure(r)}, ${problem}`, measured, "one frame, 16 ms", time <= 16);
    }
  }
}
