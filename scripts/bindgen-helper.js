// Compiles scripts/bindgen. Plain JavaScript, so that bootstrap.js can start it before the npm packages are there.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { constants, homedir, setPriority } from "node:os";
import { join } from "node:path";

/** Tools live outside the checkout, so that clones share them and the user's own versions stay. */
export const TOOLS = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "spider-gather");

export const HELPER_MANIFEST = join("scripts", "bindgen", "Cargo.toml");

export const bindgenVersion = () =>
  /name = "wasm-bindgen"\s+version = "(.+)"/.exec(readFileSync("Cargo.lock", "utf8"))?.[1] ?? "";

export const helperFolder = () => join(TOOLS, `bindgen-${bindgenVersion()}`);

/**
 * It gives way to other work: the crate's longest steps use one core, and this fills the others.
 * @param {"pipe" | "ignore"} output
 */
export function startHelperBuild(output) {
  const args = ["build", "--locked", "--manifest-path", HELPER_MANIFEST, "--target-dir", helperFolder()];
  const cargo = spawn("cargo", args, { stdio: ["ignore", output, output] });
  try {
    if (cargo.pid) setPriority(cargo.pid, constants.priority.PRIORITY_LOW);
  } catch {
    // Where that is not allowed, the build only takes longer.
  }
  return cargo;
}
