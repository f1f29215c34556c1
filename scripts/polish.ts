// The slow finish of a build, which changes no behaviour: it writes the types and squeezes the one-file scripts.
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { gzipAsync } from "@gfx/zopfli";
import { minify } from "terser";
import { toAscii } from "./bundle.js";
import { packageCommand, runAside } from "./shell.js";

const SCRIPTS = ["spider-gather.js", "spider-gather-light.js"];

/** A long string that starts as gzip does in base64. */
const PACKED_WASM = /H4sI[\w+/=]{10000,}/;

/** Zopfli writes gzip that is 5% smaller than zlib's. */
async function withWasmRepacked(code: string): Promise<string> {
  const [packed] = PACKED_WASM.exec(code)!;
  const smaller = await gzipAsync(gunzipSync(Buffer.from(packed, "base64")), { numiterations: 1 });
  return code.replace(packed, Buffer.from(smaller).toString("base64"));
}

/** Terser wins 4 kB over esbuild. The file is replaced at a stroke, as `npm start` is serving it. */
async function squeeze(path: string): Promise<void> {
  const { code } = await minify(await withWasmRepacked(readFileSync(path, "utf8")), { ecma: 2020 });
  writeFileSync(`${path}.new`, toAscii(code!));
  renameSync(`${path}.new`, path);
}

export async function polish(): Promise<void> {
  const types = runAside(...packageCommand("typescript/bin/tsc", ["--project", "www", "--noCheck"]));
  await Promise.all([types, ...SCRIPTS.map((name) => squeeze(join("dist", name)))]);
  const sizeOf = (name: string): string => (gzipSync(readFileSync(join("dist", name))).length / 1000).toFixed(1);
  console.error(`Built dist/. Gzipped, ${SCRIPTS.map((name) => `${name} is ${sizeOf(name)} kB`).join(" and ")}.`);
}
