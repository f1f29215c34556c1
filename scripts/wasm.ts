// Compiles the crate once, unless pkg/ is already current, and derives each variant from it.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { parse } from "smol-toml";
import { compile, type BuildSettings } from "./bindgen.js";
import { wasmToolchain } from "./toolchain.js";
import type { Variant } from "./wasm-variant.js";

interface Settings {
  build: BuildSettings;
  "wasm-opt": { passes: string[] };
  variants: Record<string, Variant>;
}

const COMPILED = join("pkg", "compiled");
const STAMP = join("pkg", "fingerprint");
const SETTINGS = ["Cargo.toml", "Cargo.lock", "wasm-pack.toml"];
const SCRIPTS = ["scripts/wasm.ts", "scripts/wasm-variant.ts", "scripts/bindgen.ts"];

function fingerprint(): string {
  const sources = readdirSync("src", { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".rs"));
  const hash = createHash("sha256");
  for (const path of [...SETTINGS, ...SCRIPTS, ...sources.sort().map((name) => join("src", name))])
    hash.update(readFileSync(path));
  return hash.digest("hex");
}

export async function buildWasm(): Promise<void> {
  const sources = fingerprint();
  if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === sources) return;
  rmSync(STAMP, { force: true });
  const settings = parse(readFileSync("wasm-pack.toml", "utf8")) as unknown as Settings;
  const { env, cargoFlags } = wasmToolchain();
  // Panic messages hold source paths, which should not name the builder's home folder.
  const CARGO_ENCODED_RUSTFLAGS = [...settings.build.rustflags, `--remap-path-prefix=${homedir()}=~`].join("\x1f");
  console.error("Compiling the solver to WebAssembly");
  // Binaryen is slow to load, so it loads only when needed, and while cargo runs.
  const [, { writeVariant }] = await Promise.all([
    compile(settings.build, { env: { ...env, CARGO_ENCODED_RUSTFLAGS }, cargoFlags }, COMPILED),
    import("./wasm-variant.js"),
  ]);
  const { passes } = settings["wasm-opt"];
  for (const [name, variant] of Object.entries(settings.variants))
    writeVariant(COMPILED, join("pkg", name), variant, passes);
  writeFileSync(STAMP, sources);
}
