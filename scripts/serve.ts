// Serves the built pages on loopback, and for `npm run dev` rebuilds and reloads them after an edit.
import { appendFileSync, existsSync, readdirSync, watch } from "node:fs";
import { join } from "node:path";
import { context, type BuildContext } from "esbuild";
import { bundlePages } from "./bundle.js";
import { buildWasm } from "./wasm.js";

const DEV_FOLDER = join(".cache", "dev");
const WATCHED_FOLDERS = ["www", "src"];
const WATCHED_FILES = ["index.html", "Cargo.toml", "wasm-pack.toml"];
/** An editor's save, or a switch of branch, is many changes in a row. */
const SETTLE_MS = 100;

export async function serve(folder: string, server?: BuildContext): Promise<void> {
  const chosen = process.env.PORT ? { port: Number(process.env.PORT) } : {};
  const { port } = await (server ?? (await context({}))).serve({ servedir: folder, host: "127.0.0.1", ...chosen });
  console.log(`spider-gather is running at http://127.0.0.1:${port}/`);
}

/** esbuild tells open pages when its own output changes, so its one output holds the number of builds. */
function reloader(builds: () => number): Promise<BuildContext> {
  return context({
    entryPoints: ["reload"],
    outdir: DEV_FOLDER,
    write: false,
    plugins: [
      {
        name: "reload",
        setup(bundler) {
          bundler.onResolve({ filter: /./ }, ({ path }) => ({ path, namespace: "made" }));
          bundler.onLoad({ filter: /./ }, () => ({
            contents: `window.build = ${builds()}; new EventSource("/esbuild").addEventListener("change", () => location.reload());`,
          }));
        },
      },
    ],
  });
}

/** One watcher a folder, because Linux's recursive watch loses a file that an editor replaces. */
function watchSources(onChange: () => void): void {
  const watched = new Set<string>();
  const add = (folder: string): void => {
    if (!watched.has(folder)) watch(folder, () => (add(folder), onChange()));
    watched.add(folder);
    const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
    for (const entry of entries) if (entry.isDirectory()) add(join(folder, entry.name));
  };
  WATCHED_FOLDERS.forEach(add);
  watch(".", (_, name) => WATCHED_FILES.includes(name!) && onChange());
}

export async function develop(): Promise<void> {
  let builds = 0;
  const server = await reloader(() => builds);
  const rebuild = async (): Promise<void> => {
    await buildWasm();
    await bundlePages(DEV_FOLDER);
    for (const page of readdirSync(DEV_FOLDER).filter((name) => name.endsWith(".html")))
      appendFileSync(join(DEV_FOLDER, page), '<script src="reload.js"></script>\n');
    builds++;
    await server.rebuild();
    console.error(`Built at ${new Date().toLocaleTimeString()}`);
  };
  let queue = rebuild();
  await queue;
  await serve(DEV_FOLDER, server);
  let timer: NodeJS.Timeout | undefined;
  watchSources(() => {
    clearTimeout(timer);
    timer = setTimeout(() => (queue = queue.then(rebuild).catch((error) => console.error(error.message))), SETTLE_MS);
  });
}
