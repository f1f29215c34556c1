// Times a file of cases with known optima, and compares that with CP-SAT.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Instance } from "../www/index.js";
import { figure, prove, race, report, sum } from "./measure.js";

export interface Case {
  name: string;
  instance: Instance;
  optimum: number | null;
}

export function readCases(path: string): Case[] {
  const lines = readFileSync(path, "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line) as Case);
}

export async function caseTimes(path: string): Promise<number[]> {
  const works = readCases(path).map(({ name, instance, optimum }) => async () => {
    if ((await prove(instance)) !== optimum) throw new Error(`${name} has the wrong value.`);
  });
  return race(5, ...works);
}

/** A case that CP-SAT has not proven after `limit` seconds counts as that long. */
export function reportAgainstCpsat(
  work: string,
  path: string,
  times: number[],
  limit: number,
  ...flags: string[]
): void {
  const time = sum(times);
  const ours = `${figure(time)} ms in all`;
  const args = ["benches/cpsat.py", path, String(limit), ...flags];
  const python = spawnSync(process.env.PYTHON ?? "python3", args, { encoding: "utf8" });
  if (python.status !== 0) {
    return report(work, `${ours}; CP-SAT did not run: ${python.stderr?.trim().split("\n").at(-1)}`);
  }
  const [seconds, unproven] = python.stdout.split(" ").map(Number);
  const ratio = (1000 * seconds) / time;
  const theirs = `CP-SAT (${figure(seconds)} s, ${unproven} cut short at ${limit} s)`;
  const measured = `${ours}, ${unproven > 0 ? "at least " : ""}${figure(ratio)}x faster than ${theirs}`;
  report(work, measured, "at least 1,000x", ratio >= 1000);
}
