import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

/** A little above today's sizes, to catch growth that nobody meant. docs/internals/build.md has the targets. */
export const CEILINGS_KB = { "spider-gather.js": 295, "spider-gather-light.js": 187 };

export const gzippedKb = (path) => gzipSync(readFileSync(path)).length / 1000;
