// Finds the tools that building and testing need, and installs those that are missing.
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { findProgram, output, run, withPath } from "./shell.js";

export const WASM_TARGET = "wasm32-unknown-unknown";

/** Tools live outside the checkout, so that clones share them and the user's own versions stay. */
const TOOLS = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "spider-gather");

export interface WasmToolchain {
  env: NodeJS.ProcessEnv;
  cargoFlags: string[];
}

function installSystemPackages(purpose: string, packages: string[]): void {
  const args = ["install", "-y", "--no-remove", "--no-install-recommends", ...packages];
  if (!findProgram("apt-get")) throw new Error(`${purpose}. Install it and try again.`);
  if (process.getuid?.() !== 0) throw new Error(`${purpose}. Run:\n  sudo apt-get ${args.join(" ")}`);
  console.error(`${purpose}. Installing system packages as root: ${packages.join(" ")}`);
  run("apt-get", ["update"], { stdio: ["ignore", 2, 2] });
  run("apt-get", args, { stdio: ["ignore", 2, 2], env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
}

/** Returns an environment in which `program --version` prints `version`. */
export function withCargoTool(env: NodeJS.ProcessEnv, crate: string, program: string, version: string) {
  const root = join(TOOLS, `${crate}-${version}`);
  const extended = withPath(env, join(root, "bin"));
  if (!output(program, ["--version"], extended)?.endsWith(version)) {
    console.error(`Installing ${crate} ${version} into ${root}; this takes a few minutes, once`);
    const args = ["install", crate, "--version", version, "--bin", program, "--root", root];
    try {
      run("cargo", [...args, "--locked"]);
    } catch {
      console.error("Trying again with current dependencies, as a registry may not serve every locked one");
      run("cargo", args);
    }
  }
  return extended;
}

function hasWasmTarget(): boolean {
  const libraries = output("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]);
  return libraries !== undefined && existsSync(libraries);
}

/** Where rustup cannot add the target, Debian's Rust builds the standard library for it from source. */
function debianToolchain(): WasmToolchain {
  const sysroot = (): string => output("/usr/bin/rustc", ["--print", "sysroot"]) ?? "";
  if (!existsSync(`${sysroot()}/lib/rustlib/src/rust/library/std`) || !existsSync("/usr/bin/cargo")) {
    const purpose = `Rust's ${WASM_TARGET} target is missing and rustup could not add it`;
    installSystemPackages(purpose, ["rustc-web", "cargo-web", "rust-web-src"]);
  }
  // Debian's rustc ships no linker for wasm, but rustup's does.
  const bundled = join(dirname(output("rustc", ["--print", "target-libdir"]) ?? ""), "bin", "rust-lld");
  if (!existsSync(bundled) && !findProgram("wasm-ld")) installSystemPackages("A wasm linker is missing", ["lld"]);
  const linker = existsSync(bundled) ? bundled : findProgram("wasm-ld");
  return {
    env: {
      ...withPath(process.env, "/usr/bin"),
      RUSTC_BOOTSTRAP: "1",
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker,
    },
    cargoFlags: ["-Zbuild-std=std,panic_abort"],
  };
}

export function wasmToolchain(): WasmToolchain {
  if (!output("cargo", ["--version"]))
    throw new Error("Rust is missing. Install it from https://rustup.rs and try again.");
  if (!hasWasmTarget()) output("rustup", ["target", "add", WASM_TARGET]);
  const { env, cargoFlags } = hasWasmTarget() ? { env: process.env, cargoFlags: [] } : debianToolchain();
  const bindgen = /name = "wasm-bindgen"\s+version = "(.+)"/.exec(readFileSync("Cargo.lock", "utf8"))![1];
  const withPack = withCargoTool(env, "wasm-pack", "wasm-pack", "0.15.1");
  return { env: withCargoTool(withPack, "wasm-bindgen-cli", "wasm-bindgen", bindgen), cargoFlags };
}

/** A virtual environment with these packages. Returns the folder that holds its commands. */
export function pythonTools(...requirements: string[]): string {
  const folder = join(TOOLS, requirements.join("-").replace(/=+/g, "-"));
  if (!output("python3", ["-c", "import ensurepip; print(1)"]))
    installSystemPackages("Python's venv is missing", ["python3-venv"]);
  if (!existsSync(join(folder, "bin", "pip"))) run("python3", ["-m", "venv", folder]);
  run(join(folder, "bin", "pip"), ["install", "--quiet", "--disable-pip-version-check", ...requirements]);
  return join(folder, "bin");
}

/** Clippy for wasm-only code needs the same compiler as the wasm build. */
export function requireWasmClippy({ cargoFlags }: WasmToolchain): void {
  if (cargoFlags.length > 0 && !existsSync("/usr/bin/cargo-clippy")) {
    installSystemPackages("Clippy for Debian's Rust is missing", ["rust-web-clippy"]);
  }
}

function browser(setting: string, programs: string[], elsewhere: string): string {
  const find = (): string | undefined =>
    process.env[setting] ?? findProgram(...programs) ?? (existsSync(elsewhere) ? elsewhere : undefined);
  if (!find()) installSystemPackages(`${programs[0]} is missing (or set ${setting} to its path)`, [programs[0]]);
  return find()!;
}

export const chromiumPath = (): string =>
  browser(
    "CHROMIUM",
    ["chromium", "chromium-browser", "google-chrome"],
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  );

export const firefoxPath = (): string =>
  browser("FIREFOX", ["firefox-esr", "firefox"], "/Applications/Firefox.app/Contents/MacOS/firefox");
