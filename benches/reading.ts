// Reading a million rows, against the first release's reader, which is built from the git history.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { build } from "esbuild";
import { seeded } from "../www/editor/state/random.js";
import { figure, race, readInstance, report } from "./measure.js";

const RELEASE = "576cc68";
const ROWS = 1_000_000;
const OPTIONS = { r: 50, onNotice(): void {} };

const git = (...args: string[]): string => execFileSync("git", args, { encoding: "utf8", stdio: "pipe" });

async function releasedReader(): Promise<typeof readInstance | undefined> {
  let paths: string[];
  try {
    paths = git("ls-tree", "-r", "--name-only", RELEASE, "www/core", "www/files").trim().split("\n");
  } catch {
    return undefined;
  }
  const folder = mkdtempSync(join(tmpdir(), "spider-gather-"));
  try {
    for (const path of paths) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), git("show", `${RELEASE}:${path}`));
    }
    const outfile = join(folder, "reader.mjs");
    const entryPoints = [join(folder, "www/files/read.ts")];
    await build({
      entryPoints,
      outfile,
      bundle: true,
      minify: true,
      format: "esm",
      nodePaths: [resolve("node_modules")],
    });
    return (await import(pathToFileURL(outfile).href)).readInstance;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const TABLES: Record<string, { header: string; row(x: number, index: number): string }> = {
  "leg and position": { header: "leg,position", row: (x, index) => `L${index % 10},${x.toFixed(3)}` },
  "five columns, with decimal commas and quoted labels": {
    header: "leg;position;kind;count;label",
    row: (x, index) => `Line ${index % 10};${x.toFixed(2).replace(".", ",")};user;${1 + (index % 3)};"Stop ${index}"`,
  },
};

function bytesOf({ header, row }: (typeof TABLES)[string], rows: number): Uint8Array {
  const random = seeded(1);
  const lines = Array.from({ length: rows }, (_, index) => row(1000 * random(), index));
  return new TextEncoder().encode([header, ...lines].join("\r\n"));
}

export async function reading(): Promise<void> {
  const released = await releasedReader();
  for (const [name, table] of Object.entries(TABLES)) {
    const work = `Reading a million rows of ${name}`;
    const whole = bytesOf(table, ROWS);
    const tenth = bytesOf(table, ROWS / 10);
    const works = [() => readInstance(whole, OPTIONS), () => readInstance(tenth, OPTIONS)];
    if (released) {
      if (!isDeepStrictEqual(await released(tenth, OPTIONS), await works[1]()))
        throw new Error("The readers disagree.");
      works.push(() => released(whole, OPTIONS));
    }
    const [now, small, before] = await race(3, ...works);
    const comparison = released
      ? `${figure(before / now)}x faster than the first release's ${figure(before)} ms`
      : `not compared, as this copy has no git history back to ${RELEASE}`;
    report(work, `${figure(now)} ms; ${comparison}`, "at least 3x faster", released && before >= 3 * now);
    report("The same, against a tenth of the rows", `${figure(now / small)}x`, "at most 15x", now <= 15 * small);
  }
}
