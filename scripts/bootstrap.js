// Plain JavaScript, because it runs before anything is installed: it fetches the npm packages if they
// are missing or out of date, then hands over to tasks.ts.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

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

if (!Object.keys(readJson("package.json").devDependencies).every(isInstalled)) {
  console.error("Installing npm packages");
  // `npm pack --dry-run` would pass its flag on to this install.
  const command = "npm ci --ignore-scripts --include=dev --no-dry-run";
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

const { tsImport } = await import("tsx/esm/api");
await tsImport("./tasks.ts", import.meta.url);
