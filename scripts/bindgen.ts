// From the crate to a wasm file and its glue: with wasm-pack where that is ready to run, otherwise by its steps.
// Both build only the cdylib. Beside an rlib cargo skips link-time optimisation, and the wasm is a sixth larger.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parse, stringify } from "smol-toml";
import { bindgenVersion, HELPER_MANIFEST, helperFolder, startHelperBuild } from "./bindgen-helper.js";
import { executable, finished, output, runAside } from "./shell.js";
import { WASM_TARGET, type WasmToolchain } from "./toolchain.js";

export interface BuildSettings {
  target: string;
  profile: string;
  rustflags: string[];
}

/** Without the matching wasm-bindgen beside it, wasm-pack would download or compile one. */
function wasmPackIsReady({ env, cargoFlags }: WasmToolchain): boolean {
  const matches = output("wasm-bindgen", ["--version"], env)?.endsWith(` ${bindgenVersion()}`) ?? false;
  return matches && cargoFlags.length === 0 && output("wasm-pack", ["--version"], env) !== undefined;
}

async function buildHelper(): Promise<string> {
  const version = bindgenVersion();
  if (!readFileSync(HELPER_MANIFEST, "utf8").includes(`"=${version}"`))
    throw new Error(
      `The crate uses wasm-bindgen ${version}. Set that version in ${HELPER_MANIFEST}, and update its Cargo.lock.`,
    );
  await finished(startHelperBuild("pipe"));
  return join(helperFolder(), "debug", executable("bindgen"));
}

/** wasm-pack has no flag for the crate type, so it gets a copy of the manifest. Returns that copy's folder. */
function cdylibManifest(): string {
  const folder = join("target", "cdylib");
  const manifest = parse(readFileSync("Cargo.toml", "utf8"));
  const lib = { path: resolve("src", "lib.rs"), "crate-type": ["cdylib"] };
  cpSync("Cargo.lock", join(folder, "Cargo.lock"));
  writeFileSync(join(folder, "Cargo.toml"), stringify({ ...manifest, lib, workspace: {} }));
  return folder;
}

/** Writes the wasm, its glue and their types into `folder`. */
export async function compile({ target, profile }: BuildSettings, toolchain: WasmToolchain, folder: string) {
  const { env, cargoFlags } = toolchain;
  if (wasmPackIsReady(toolchain)) {
    const flags = [
      "--target",
      target,
      `--${profile}`,
      "--no-pack",
      "--mode",
      "no-install",
      "--out-dir",
      resolve(folder),
    ];
    return runAside("wasm-pack", ["build", ...flags, cdylibManifest(), "--", "--locked"], env);
  }
  if (target !== "web") throw new Error('The build needs target = "web" in wasm-pack.toml.');
  const library = ["rustc", "--lib", "--crate-type", "cdylib", "--locked"];
  const flags = ["--target", WASM_TARGET, "--target-dir", "target", "--profile", profile, ...cargoFlags];
  const [bindgen] = await Promise.all([buildHelper(), runAside("cargo", [...library, ...flags], env)]);
  const built = join("target", WASM_TARGET, profile === "dev" ? "debug" : profile, "spider_gather.wasm");
  await runAside(bindgen, [built, folder]);
}
