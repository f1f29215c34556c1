// Finds the tools that building and testing need, and installs those that are missing.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { bindgenVersion, TOOLS } from "./bindgen-helper.js";
import { rustFault } from "./minimums.js";
import { executable, findProgram, output, runQuietly, WINDOWS, withPath } from "./shell.js";

export const WASM_TARGET = "wasm32-unknown-unknown";

export interface WasmToolchain {
  env: NodeJS.ProcessEnv;
  cargoFlags: string[];
}

export function installSystemPackages(purpose: string, packages: string[]): void {
  const args = ["install", "-y", "--no-remove", "--no-install-recommends", ...packages];
  if (!findProgram("apt-get")) throw new Error(`${purpose}. Install it and try again.`);
  if (process.getuid?.() !== 0) throw new Error(`${purpose}. Run:\n  sudo apt-get ${args.join(" ")}`);
  console.error(`${purpose}. Installing system packages as root: ${packages.join(" ")}`);
  runQuietly("apt-get", ["update"]);
  runQuietly("apt-get", args, { ...process.env, DEBIAN_FRONTEND: "noninteractive" });
}

/** Returns an environment in which `program --version` prints `version`. */
export function withCargoTool(env: NodeJS.ProcessEnv, crate: string, program: string, version: string) {
  const root = join(TOOLS, `${crate}-${version}`);
  const extended = withPath(env, join(root, "bin"));
  if (!output(program, ["--version"], extended)?.endsWith(version)) {
    console.error(`Installing ${crate} ${version} into ${root}; this takes a few minutes, once`);
    const args = ["install", crate, "--version", version, "--bin", program, "--root", root];
    try {
      runQuietly("cargo", [...args, "--locked"]);
    } catch {
      // A registry may not serve every locked dependency.
      runQuietly("cargo", args);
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
  const bundled = join(dirname(output("rustc", ["--print", "target-libdir"]) ?? ""), "bin", executable("rust-lld"));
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
  if (!hasWasmTarget()) {
    console.error(`Adding Rust's ${WASM_TARGET} target`);
    output("rustup", ["target", "add", WASM_TARGET]);
  }
  return hasWasmTarget() ? { env: process.env, cargoFlags: [] } : debianToolchain();
}

/** Only the host tests call this, to check that a plain `wasm-pack build` works. It compiles for minutes. */
export function withWasmPack(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const fault = rustFault("1.91", "wasm-pack");
  if (fault) throw new Error(fault);
  const withPack = withCargoTool(env, "wasm-pack", "wasm-pack", "0.15.1");
  return withCargoTool(withPack, "wasm-bindgen-cli", "wasm-bindgen", bindgenVersion());
}

/** A virtual environment with these packages. Returns the folder that holds its commands. */
export function pythonTools(...requirements: string[]): string {
  const folder = join(TOOLS, requirements.join("-").replace(/=+/g, "-"));
  const commands = join(folder, WINDOWS ? "Scripts" : "bin");
  const pip = join(commands, executable("pip"));
  const python = WINDOWS ? "python" : "python3";
  if (!output(python, ["-c", "import ensurepip; print(1)"]))
    installSystemPackages("Python's venv is missing", ["python3-venv"]);
  if (!existsSync(pip)) runQuietly(python, ["-m", "venv", folder]);
  runQuietly(pip, ["install", "--disable-pip-version-check", ...requirements]);
  return commands;
}

/** The path of a program that a test needs, from the Debian packages that bring it. */
export function systemProgram(name: string, ...packages: string[]): string {
  if (!findProgram(name)) installSystemPackages(`${name} is missing`, packages);
  return findProgram(name)!;
}

/** Clippy for wasm-only code needs the same compiler as the wasm build. */
export function requireWasmClippy({ cargoFlags }: WasmToolchain): void {
  if (cargoFlags.length > 0 && !existsSync("/usr/bin/cargo-clippy")) {
    installSystemPackages("Clippy for Debian's Rust is missing", ["rust-web-clippy"]);
  }
}

/** `onMac` is under /Applications, and `onWindows` under any of the folders that hold programs. */
function browser(setting: string, programs: string[], onMac: string, onWindows: string): string {
  const { ProgramFiles, LOCALAPPDATA, "ProgramFiles(x86)": older } = process.env;
  const windowsPaths = [ProgramFiles, older, LOCALAPPDATA].flatMap((folder) => (folder ? join(folder, onWindows) : []));
  const find = (): string | undefined =>
    process.env[setting] ??
    findProgram(...programs) ??
    [join("/Applications", onMac), ...windowsPaths].find(existsSync);
  if (!find()) installSystemPackages(`${programs[0]} is missing (or set ${setting} to its path)`, [programs[0]]);
  return find()!;
}

export const chromiumPath = (): string =>
  browser(
    "CHROMIUM",
    ["chromium", "chromium-browser", "google-chrome"],
    "Google Chrome.app/Contents/MacOS/Google Chrome",
    "Google/Chrome/Application/chrome.exe",
  );

export const firefoxPath = (): string =>
  browser("FIREFOX", ["firefox-esr", "firefox"], "Firefox.app/Contents/MacOS/firefox", "Mozilla Firefox/firefox.exe");
