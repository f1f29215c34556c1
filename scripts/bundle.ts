// Writes dist/: the one-file scripts, the npm modules and the pages.
import { chmodSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join, resolve } from "node:path";
import { build, transformSync, type BuildOptions, type Plugin, type TransformOptions } from "esbuild";

const cssAsText: Plugin = {
  name: "css-as-text",
  setup(bundler) {
    // Nested rules are written out, for browsers from before 2024.
    const options: TransformOptions = { loader: "css", minify: true, supported: { nesting: false } };
    bundler.onLoad({ filter: /\.css$/ }, ({ path }) => ({
      contents: transformSync(readFileSync(path, "utf8"), options).code,
      loader: "text",
    }));
  },
};

/** lit-html would make a Trusted Types policy under its own name. This gives it ours. */
function withOwnPolicy(source: string): string {
  const patched = source.replace(/\w+\.createPolicy\("lit-html",\{.*?\}\)/, "ownPolicy");
  if (patched === source) throw new Error("lit-html no longer makes its Trusted Types policy in the expected way.");
  const module = JSON.stringify(resolve("www/editor/worker/trusted-types.ts"));
  return `import { policy as ownPolicy } from ${module};\n${patched}`;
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

/** The sources name the full wasm. This swaps in a smaller one, of those that wasm-pack.toml lists. */
const wasmVariant = (variant: "embed" | "light"): Plugin => ({
  name: "wasm-variant",
  setup(bundler) {
    bundler.onResolve({ filter: /pkg\/full\// }, ({ path }) => ({ path: resolve("pkg", variant, basename(path)) }));
  },
});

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

/** A user's bundler takes modules apart, so these carry the worker as a string: every tasks.ts that they import. */
async function writeModules(options: BuildOptions): Promise<void> {
  const modules: BuildOptions = { ...options, format: "esm", splitting: true, outdir: "dist" };
  const { metafile } = await build({ ...modules, write: false, metafile: true });
  const tasks = Object.keys(metafile.inputs).filter((path) => basename(path) === "tasks.ts");
  const contents = `${tasks.map((path) => `import "./${path}";`).join("")}
    import { serveInWorker } from "./www/editor/worker/main.ts"; serveInWorker();`;
  // package.json says that tasks have no side effects, but in the worker they are all that counts.
  const entry: BuildOptions = { stdin: { contents, resolveDir: "." }, entryPoints: [], ignoreAnnotations: true };
  const { outputFiles } = await build({ ...options, ...entry, write: false });
  await write({ ...modules, define: { WORKER_SOURCE: JSON.stringify(outputFiles[0].text) } });
}

/** A classic script is read in its host page's encoding, and esbuild leaves regexes and templates unescaped. */
export function toAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The app, the lesson and the lab, with the one-file script that they share with embedders. */
export async function bundlePages(outdir: string): Promise<void> {
  cpSync("www/pages", outdir, { recursive: true });
  cpSync("index.html", join(outdir, "index.html"));
  await write({
    ...common(wasmVariant("embed")),
    ...OWN_WORKER,
    entryPoints: { "spider-gather": "www/script.ts" },
    outdir,
  });
  await write({ ...common(), entryPoints: { lab: "www/lab/main.ts", lesson: "www/lesson/main.ts" }, outdir });
}

async function bundleCommand(): Promise<void> {
  const forNode: BuildOptions = { platform: "node", format: "esm", banner: { js: "#!/usr/bin/env node" } };
  await write({
    ...common(wasmVariant("embed")),
    ...forNode,
    entryPoints: { command: "www/command/main.ts" },
    outdir: "dist",
  });
  chmodSync("dist/command.js", 0o755);
}

async function bundleLight(): Promise<void> {
  const light = common(wasmVariant("light"));
  await write({
    ...light,
    ...OWN_WORKER,
    entryPoints: { "spider-gather-light": "www/light-script.ts" },
    outdir: "dist",
  });
  await writeModules({ ...light, entryPoints: ["www/light.ts"] });
}

/** All of dist/ that runs. */
export async function bundle(): Promise<void> {
  rmSync("dist", { recursive: true, force: true });
  const modules = writeModules({ ...common(), entryPoints: ["www/index.ts", "www/element.ts"] });
  await Promise.all([bundlePages("dist"), bundleLight(), bundleCommand(), modules]);
}
