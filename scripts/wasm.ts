// Builds the wasm, and wraps it and its glue as modules that a bundle can hold.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { transformSync } from "esbuild";
import { parse } from "smol-toml";
import { run, runPackage } from "./shell.js";
import { wasmToolchain } from "./toolchain.js";

interface Settings {
  build: { target: string; profile: string; "out-dir": string; rustflags: string[] };
  "wasm-opt": { flags: string[] };
}

function fingerprint(): string {
  const sources = readdirSync("src", { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".rs"));
  const hash = createHash("sha256");
  const settings = ["Cargo.toml", "Cargo.lock", "wasm-pack.toml", "scripts/wasm.ts"];
  for (const path of [...settings, ...sources.sort().map((name) => join("src", name))]) hash.update(readFileSync(path));
  return hash.digest("hex");
}

export function buildWasm(): void {
  const { build, "wasm-opt": optimiser } = parse(readFileSync("wasm-pack.toml", "utf8")) as unknown as Settings;
  const inPackage = (name: string): string => join(build["out-dir"], name);
  const stamp = inPackage("fingerprint");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === fingerprint()) return;

  const { env, cargoFlags } = wasmToolchain();
  // Panic messages hold source paths, which should not name the builder's home folder.
  const rustflags = [...build.rustflags, `--remap-path-prefix=${homedir()}=~`].join("\x1f");
  const flags = ["--target", build.target, `--${build.profile}`, "--out-dir", build["out-dir"], "--no-pack"];
  run("wasm-pack", ["build", ...flags, "--mode", "force", ".", "--", "--locked", ...cargoFlags], {
    env: { ...env, CARGO_ENCODED_RUSTFLAGS: rustflags },
  });
  const wasm = inPackage("spider_gather_bg.wasm");
  runPackage("binaryen/bin/wasm-opt", [...optimiser.flags, wasm, "-o", wasm]);

  // Base64 of raw wasm gzips badly; base64 of gzipped wasm goes back to nearly its gzipped size.
  const packed = gzipSync(readFileSync(wasm), { level: 9 }).toString("base64");
  writeFileSync(inPackage("binary.js"), `export default "${packed}";\n`);
  writeFileSync(inPackage("binary.d.ts"), "declare const base64: string;\nexport default base64;\n");

  // wasm-bindgen's glue holds one instance for good. Inside a function, each call can start a new one.
  const glue = transformSync(readFileSync(inPackage("spider_gather.js"), "utf8"), {
    format: "iife",
    globalName: "glue",
    define: { "import.meta.url": '""' },
  });
  writeFileSync(inPackage("glue.js"), `export default function createGlue() {\n${glue.code}\nreturn glue;\n}\n`);
  writeFileSync(inPackage("glue.d.ts"), 'export default function createGlue(): typeof import("./spider_gather.js");\n');
  writeFileSync(stamp, fingerprint());
}
