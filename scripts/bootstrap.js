// Plain JavaScript, because it runs before anything is installed: it checks Node and Rust, fetches the npm
// packages if they are missing or out of date, then hands over to tasks.ts.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { startHelperBuild } from "./bindgen-helper.js";
import { nodeFault, rustFault } from "./minimums.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** @param {string} path */
function readJson(path) {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch {
    return {};
  }
}

/** @param {string} name */
function isInstalled(name) {
  const installed = readJson(`node_modules/${name}/package.json`).version;
  const locked = readJson("package-lock.json").packages?.[`node_modules/${name}`]?.version;
  return installed !== undefined && installed === (locked ?? installed);
}

/** @param {string} message */
function stop(message) {
  console.error(message);
  process.exit(1);
}

const leastRust = /rust-version = "(.+)"/.exec(readFileSync("Cargo.toml", "utf8"))?.[1] ?? "";
const faults = [nodeFault(process.versions.node), rustFault(leastRust, "This")].filter(Boolean);
if (faults.length > 0) stop(faults.join("\n"));

if (!Object.keys(readJson("package.json").devDependencies).every(isInstalled)) {
  console.error("Installing npm packages");
  // A head start, unless wasm-pack may take its place. The build waits for it, and repeats any failure in view.
  if (spawnSync("wasm-pack", ["--version"]).error)
    startHelperBuild("ignore")
      .on("error", () => {})
      .unref();
  // `npm pack --dry-run` would pass its flag on to this install.
  const command = "npm ci --ignore-scripts --include=dev --no-dry-run";
  const { status, stdout, stderr } = spawnSync(command, { shell: true, encoding: "utf8" });
  if (status !== 0) stop(`${stdout}${stderr}${command} failed.`);
}

const { tsImport } = await import("tsx/esm/api");
await tsImport("./tasks.ts", import.meta.url);
