// Writes dist/: the one-file script, the npm modules and their types, and the pages.
import { copyFileSync, readFileSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { build, transformSync, type BuildOptions, type Plugin } from "esbuild";
import { runPackage } from "./shell.js";

const PAGES = ["index.html", "www/pages/lesson.html", "www/pages/lab.html", "www/pages/pages.css"];

const cssAsText: Plugin = {
  name: "css-as-text",
  setup(bundler) {
    bundler.onLoad({ filter: /\.css$/ }, ({ path }) => ({
      contents: transformSync(readFileSync(path, "utf8"), { loader: "css", minify: true }).code,
      loader: "text",
    }));
  },
};

export async function bundle(): Promise<void> {
  rmSync("dist", { recursive: true, force: true });
  const common: BuildOptions = { bundle: true, minify: true, target: "es2022", plugins: [cssAsText] };
  const worker = await build({ ...common, entryPoints: ["www/worker/main.ts"], write: false });
  const shipped = { ...common, outdir: "dist", define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) } };
  await build({ ...shipped, entryPoints: { "spider-gather": "www/script.ts", lab: "www/lab/main.ts" } });
  await build({ ...shipped, entryPoints: ["www/index.ts", "www/element.ts"], format: "esm", splitting: true });
  runPackage("typescript/bin/tsc", ["--project", "www", "--noCheck"]);
  for (const page of PAGES) copyFileSync(page, `dist/${basename(page)}`);
  const size = gzipSync(readFileSync("dist/spider-gather.js")).length;
  console.error(`Built dist/. spider-gather.js is ${(size / 1000).toFixed(1)} kB gzipped.`);
}
