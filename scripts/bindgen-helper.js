// Compiles scripts/bindgen. Plain JavaScript, so that bootstrap.js can start it before the npm packages are there.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import os from "node:os";
import { join } from "node:path";

/** Tools live outside the checkout, so that clones share them and the user's own versions stay. */
export const TOOLS = join(process.env.XDG_CACHE_HOME ?? join(os.homedir(), ".cache"), "spider-gather");

export const HELPER_MANIFEST = join("scripts", "bindgen", "Cargo.toml");

export const bindgenVersion = () =>
  /name = "wasm-bindgen"\s+version = "(.+)"/.exec(readFileSync("Cargo.lock", "utf8"))?.[1] ?? "";

export const helperFolder = () => join(TOOLS, `bindgen-${bindgenVersion()}`);

/**
 * It takes half the cores, so that it does not hold up the crate, whose long steps use one each.
 * @param {"pipe" | "ignore"} output
 */
export function startHelperBuild(output) {
  const args = ["build", "--locked", "--manifest-path", HELPER_MANIFEST, "--target-dir", helperFolder()];
  const jobs = String(Math.ceil(os.availableParallelism() / 2));
  return spawn("cargo", [...args, "--jobs", jobs], { stdio: ["ignore", output, output] });
}
