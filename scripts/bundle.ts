// Writes dist/: the one-file script, the npm modules and their types, and the pages.
import { chmodSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build, transformSync, type BuildOptions, type Plugin } from "esbuild";
import { minify } from "terser";
import { packageCommand, runAside } from "./shell.js";

const cssAsText: Plugin = {
  name: "css-as-text",
  setup(bundler) {
    bundler.onLoad({ filter: /\.css$/ }, ({ path }) => ({
      contents: transformSync(readFileSync(path, "utf8"), { loader: "css", minify: true }).code,
      loader: "text",
    }));
  },
};

/**
 * A Trusted Types policy can be made only once, so taking the name "lit-html" breaks us or a host that uses Lit.
 * It stays the second choice, for hosts that list only that name.
 */
function withOwnPolicy(source: string): string {
  const patched = source.replace(/(\w+)\.createPolicy\("lit-html",/, "firstPolicy($1,");
  if (patched === source) throw new Error("lit-html no longer makes its Trusted Types policy in the expected way.");
  return `${patched}
    function firstPolicy(types, rules) {
      for (const name of ["spider-gather", "lit-html"]) try { return types.createPolicy(name, rules); } catch {}
    }`;
}

/** lit-html's Node build is its browser build, except that it can also load where there is no document. */
const litWithoutDom: Plugin = {
  name: "lit-without-dom",
  setup(bundler) {
    bundler.onResolve({ filter: /^lit-html/ }, ({ path }) => ({
      path: createRequire(resolve("package.json")).resolve(path),
    }));
    bundler.onLoad({ filter: /lit-html\.js$/ }, ({ path }) => ({
      contents: withOwnPolicy(readFileSync(path, "utf8")),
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

const common = (...plugins: Plugin[]): BuildOptions => ({
  bundle: true,
  minify: true,
  target: "es2022",
  plugins: [cssAsText, litWithoutDom, ...plugins],
});

async function write(options: BuildOptions): Promise<void> {
  const { outputFiles } = await build({ ...options, write: false });
  for (const { path, text } of outputFiles) writeFileSync(path, toAscii(text));
}

/** The script is one function, whose own text is the worker's script. So no code is shipped twice. */
const OWN_WORKER: BuildOptions = {
  banner: { js: "(function spiderGather(IN_WORKER){const WORKER_SOURCE=`(${spiderGather})(true)`;" },
  footer: { js: "})(false);" },
};

/** A user's bundler takes modules apart, so these carry the worker as a string. */
async function separateWorker(): Promise<BuildOptions> {
  const contents = 'import { serveInWorker } from "./www/editor/worker/main.ts"; serveInWorker();';
  const { outputFiles } = await build({ ...common(), stdin: { contents, resolveDir: "." }, write: false });
  return { define: { WORKER_SOURCE: JSON.stringify(outputFiles[0].text) } };
}

/** A classic script is read in its host page's encoding, and esbuild leaves regexes and templates unescaped. */
function toAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The app, the lesson and the lab, with the one-file script that they share with embedders. */
export async function bundlePages(outdir: string): Promise<void> {
  cpSync("www/pages", outdir, { recursive: true });
  cpSync("index.html", join(outdir, "index.html"));
  await write({ ...common(embedWasm), ...OWN_WORKER, entryPoints: { "spider-gather": "www/script.ts" }, outdir });
  await write({ ...common(), entryPoints: { lab: "www/lab/main.ts", lesson: "www/lesson/main.ts" }, outdir });
}

/** Terser wins 4% over esbuild, for a few seconds that `npm run dev` does not spend. */
async function squeeze(path: string): Promise<void> {
  const { code } = await minify(readFileSync(path, "utf8"), { ecma: 2020 });
  writeFileSync(path, toAscii(code!));
}

async function bundleCommand(): Promise<void> {
  const forNode: BuildOptions = { platform: "node", format: "esm", banner: { js: "#!/usr/bin/env node" } };
  await write({ ...common(embedWasm), ...forNode, entryPoints: { command: "www/command/main.ts" }, outdir: "dist" });
  chmodSync("dist/command.js", 0o755);
}

export async function bundle(): Promise<void> {
  rmSync("dist", { recursive: true, force: true });
  await bundlePages("dist");
  const entryPoints = ["www/index.ts", "www/element.ts"];
  await write({
    ...common(),
    ...(await separateWorker()),
    entryPoints,
    format: "esm",
    splitting: true,
    outdir: "dist",
  });
  await bundleCommand();
  const types = runAside(...packageCommand("typescript/bin/tsc", ["--project", "www", "--noCheck"]));
  await Promise.all([types, squeeze("dist/spider-gather.js")]);
  const size = gzipSync(readFileSync("dist/spider-gather.js")).length;
  console.error(`Built dist/. spider-gather.js is ${(size / 1000).toFixed(1)} kB gzipped.`);
}
