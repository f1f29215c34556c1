// Writes dist/: the one-file script, the npm modules and their types, and the pages.
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build, transformSync, type BuildOptions, type Plugin } from "esbuild";
import { runPackage } from "./shell.js";

const cssAsText: Plugin = {
  name: "css-as-text",
  setup(bundler) {
    bundler.onLoad({ filter: /\.css$/ }, ({ path }) => ({
      contents: transformSync(readFileSync(path, "utf8"), { loader: "css", minify: true }).code,
      loader: "text",
    }));
  },
};

/** lit-html's Node build is its browser build, except that it can also load where there is no document. */
const litWithoutDom: Plugin = {
  name: "lit-without-dom",
  setup(bundler) {
    bundler.onResolve({ filter: /^lit-html/ }, ({ path }) => ({
      path: createRequire(resolve("package.json")).resolve(path),
    }));
  },
};

/** The sources name the full wasm build; this swaps in the one without the reductions. */
const embedWasm: Plugin = {
  name: "embed-wasm",
  setup(bundler) {
    bundler.onResolve({ filter: /pkg\/full\// }, ({ path }) => ({ path: resolve("pkg/embed", basename(path)) }));
  },
};

async function buildWithWorker(options: BuildOptions, ...extras: Plugin[]): Promise<void> {
  const common = { bundle: true, minify: true, target: "es2022", plugins: [cssAsText, litWithoutDom, ...extras] };
  const worker = await build({ ...common, entryPoints: ["www/worker/main.ts"], write: false });
  const define = { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) };
  const { outputFiles } = await build({ ...common, ...options, outdir: "dist", define, write: false });
  for (const { path, text } of outputFiles) writeFileSync(path, toAscii(text));
}

/** A classic script is read in its host page's encoding, and esbuild leaves regexes and templates unescaped. */
function toAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export async function bundle(): Promise<void> {
  rmSync("dist", { recursive: true, force: true });
  cpSync("www/pages", "dist", { recursive: true });
  cpSync("index.html", "dist/index.html");
  await buildWithWorker({ entryPoints: { "spider-gather": "www/script.ts" } }, embedWasm);
  await buildWithWorker({ entryPoints: { lab: "www/lab/main.ts" } });
  await buildWithWorker({ entryPoints: ["www/index.ts", "www/element.ts"], format: "esm", splitting: true });
  runPackage("typescript/bin/tsc", ["--project", "www", "--noCheck"]);
  const size = gzipSync(readFileSync("dist/spider-gather.js")).length;
  console.error(`Built dist/. spider-gather.js is ${(size / 1000).toFixed(1)} kB gzipped.`);
}
