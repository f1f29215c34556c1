// Reading: a million rows against another build, each format at ten times the size, and input past the limits.
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { seeded } from "../www/editor/state/random.js";
import { figure, race, readInstance, report } from "./measure.js";
import { NETWORKS, OVERSIZED, rows } from "./reading-files.js";

const ROWS = 1_000_000;
const OPTIONS = { r: 50, onNotice(): void {} };

const random = seeded(1);

const TABLES: Record<string, () => Uint8Array> = {
  "leg and position": () => rows("leg,position\n", ROWS, (row) => `L${row % 10},${(1000 * random()).toFixed(3)}\n`),
  "five columns, with decimal commas and quoted labels": () =>
    rows("leg;position;kind;count;label\n", ROWS, (row) => {
      const x = (1000 * random()).toFixed(2).replace(".", ",");
      return `Line ${row % 10};${x};user;${1 + (row % 3)};"Stop ${row}"\n`;
    }),
  edges: () => NETWORKS.edges(ROWS),
};

interface Outcome {
  /** Processor time. */
  ms: number;
  /** The peak of resident memory, above what the file itself takes. */
  megabytes: number;
  said: string;
}

/** Reads one file in a process of its own, as a peak of memory never falls. */
function readApart(heapMegabytes: number, name: string, size = 0): Outcome {
  const script = fileURLToPath(new URL("reading-apart.ts", import.meta.url));
  const args = [`--max-old-space-size=${heapMegabytes}`, "--import", "tsx", script, name, String(size)];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
  return status === 0 ? JSON.parse(stdout) : { ms: Infinity, megabytes: Infinity, said: "crashed" };
}

/** `folder` is the `dist` of another build, if there is one to compare with. */
export async function reading(folder?: string): Promise<void> {
  const other = folder && (await import(pathToFileURL(resolve(folder, "index.js")).href)).readInstance;
  for (const [name, make] of Object.entries(TABLES)) {
    const bytes = make();
    const readers: (typeof readInstance)[] = other ? [readInstance, other] : [readInstance];
    const [ours, theirs] = await race(11, ...readers.map((read) => () => read(bytes, OPTIONS)));
    const work = `Reading a million rows of ${name}`;
    if (other)
      report(work, `${figure(ours)} ms, ${figure(ours / theirs)}x the other's time`, "at most 1x", ours <= theirs);
    else report(work, `${figure(ours)} ms`);
  }
}

export function readingLarge(): void {
  for (const name of Object.keys(NETWORKS)) {
    const [small, large] = [ROWS / 10, ROWS].map((size) => readApart(2048, name, size));
    const [time, memory] = [large.ms / small.ms, large.megabytes / small.megabytes];
    const measured = `${figure(large.ms)} ms (${figure(time)}x), ${figure(large.megabytes)} MB (${figure(memory)}x)`;
    report(`A million nodes as ${name}, against a tenth`, measured, "at most 15x", Math.max(time, memory) <= 15);
  }
  for (const name of Object.keys(OVERSIZED)) {
    const { ms, said } = readApart(512, name);
    report(`In a heap of 512 MB, ${name}`, `${said}, in ${figure(ms)} ms`, "at most 10 s", ms <= 10_000);
  }
}
