// Builds the wasm, and wraps it and its glue as modules that a bundle can hold.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { gzipAsync } from "@gfx/zopfli";
import { transformSync } from "esbuild";
import { parse } from "smol-toml";
import { choosePacker, type BuildSettings } from "./bindgen.js";
import { packageCommand, runAside } from "./shell.js";
import { wasmToolchain } from "./toolchain.js";

interface Settings {
  build: BuildSettings;
  "wasm-opt": { flags: string[] };
  variants: Record<string, string[]>;
}

const WASM = "spider_gather_bg.wasm";
const STAMP = "pkg/fingerprint";

function fingerprint(): string {
  const sources = readdirSync("src", { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".rs"));
  const hash = createHash("sha256");
  const settings = [
    "Cargo.toml",
    "Cargo.lock",
    "wasm-pack.toml",
    "scripts/wasm.ts",
    "scripts/bindgen.ts",
    "scripts/panics.ts",
  ];
  for (const path of [...settings, ...sources.sort().map((name) => join("src", name))]) hash.update(readFileSync(path));
  return hash.digest("hex");
}

async function wrap(folder: string): Promise<void> {
  const write = (name: string, text: string): void => writeFileSync(join(folder, name), text);
  // Base64 of raw wasm gzips badly; base64 of gzipped wasm goes back to nearly its gzipped size.
  // Zopfli writes gzip that is 4% smaller than zlib's.
  const packed = Buffer.from(await gzipAsync(readFileSync(join(folder, WASM)), { numiterations: 2 })).toString(
    "base64",
  );
  write("binary.js", `export default "${packed}";\n`);
  write("binary.d.ts", "declare const base64: string;\nexport default base64;\n");

  // wasm-bindgen's glue holds one instance for good. Inside a function, each call can start a new one.
  const glue = transformSync(readFileSync(join(folder, "spider_gather.js"), "utf8"), {
    format: "iife",
    globalName: "glue",
    define: { "import.meta.url": '""' },
  });
  write("glue.js", `export default function createGlue() {\n${glue.code}\nreturn glue;\n}\n`);
  write("glue.d.ts", 'export default function createGlue(): typeof import("./spider_gather.js");\n');
}

async function optimise(folder: string, flags: string[]): Promise<void> {
  // Loaded late, as Binaryen takes a second to start.
  (await import("./panics.js")).trapOnPanic(join(folder, WASM));
  await runAside(...packageCommand("binaryen/bin/wasm-opt", [...flags, join(folder, WASM), "-o", join(folder, WASM)]));
  await wrap(folder);
}

export async function buildWasm(): Promise<void> {
  const sources = fingerprint();
  if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === sources) return;
  rmSync(STAMP, { force: true });
  const settings = parse(readFileSync("wasm-pack.toml", "utf8")) as unknown as Settings;
  const { env, cargoFlags } = wasmToolchain();
  // Panic messages hold source paths, which should not name the builder's home folder.
  const CARGO_ENCODED_RUSTFLAGS = [...settings.build.rustflags, `--remap-path-prefix=${homedir()}=~`].join("\x1f");
  const pack = choosePacker(settings.build, { env: { ...env, CARGO_ENCODED_RUSTFLAGS }, cargoFlags });
  // Cargo builds one variant at a time, so each is optimised while the next compiles.
  let optimising: Promise<void> | undefined;
  for (const [name, features] of Object.entries(settings.variants)) {
    const folder = join("pkg", name);
    console.error(`Compiling the solver to WebAssembly (${name})`);
    await Promise.all([optimising, pack(features, folder)]);
    optimising = optimise(folder, settings["wasm-opt"].flags);
  }
  await optimising;
  writeFileSync(STAMP, sources);
}
