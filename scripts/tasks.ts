// What each npm script does. bootstrap.js has already installed the npm packages.
import { spawn } from "node:child_process";
import { readdirSync } from "node:fs";
import { bundle } from "./bundle.js";
import { develop, serve } from "./serve.js";
import { packageCommand, run } from "./shell.js";
import { chromiumPath, firefoxPath, requireWasmClippy, WASM_TARGET, wasmToolchain } from "./toolchain.js";
import { buildWasm } from "./wasm.js";

const [task, ...args] = process.argv.slice(2);

/** Loaded late, as its tools would slow the start of the server. */
const polish = async (): Promise<void> => (await import("./polish.js")).polish();

async function build(): Promise<void> {
  await buildWasm();
  await bundle();
  await polish();
}

function nodeTests(...folders: string[]): void {
  chromiumPath();
  const inFolder = (folder: string): string[] =>
    readdirSync(folder).flatMap((name) => (name.endsWith(".test.js") ? [`${folder}/${name}`] : []));
  run(process.execPath, [
    "--import",
    "tsx",
    "--test",
    "--test-concurrency=1",
    "--test-reporter=spec",
    ...folders.flatMap(inFolder),
  ]);
}

const tasks: Record<string, () => Promise<void>> = {
  build,
  async start() {
    await buildWasm();
    await bundle();
    await serve("dist");
    // In a process of its own, because the server cannot answer while this one is busy.
    spawn(process.execPath, ["scripts/bootstrap.js", "polish"], { stdio: "inherit" });
  },
  polish,
  dev: develop,
  async test() {
    await build();
    run("cargo", ["test", "--locked"]);
    nodeTests("tests/node", "tests/browser");
  },
  async "test:hosts"() {
    await build();
    firefoxPath();
    nodeTests("tests/hosts");
  },
  async lint() {
    await buildWasm();
    run("cargo", ["fmt", "--check"]);
    run("cargo", ["clippy", "--locked", "--all-targets", "--", "-D", "warnings"]);
    const helper = ["--manifest-path", "scripts/bindgen/Cargo.toml"];
    run("cargo", ["fmt", "--check", ...helper]);
    run("cargo", ["clippy", "--locked", ...helper, "--target-dir", "target/bindgen", "--", "-D", "warnings"]);
    const wasm = wasmToolchain();
    requireWasmClippy(wasm);
    // Called directly, because `cargo clippy` looks in rustup's folder before PATH.
    const forWasm = ["clippy", "--target", WASM_TARGET, "--target-dir", "target/wasm-clippy", ...wasm.cargoFlags];
    run("cargo-clippy", [...forWasm, "--", "-D", "warnings"], { env: wasm.env });
    run(...packageCommand("typescript/bin/tsc", []));
    run(...packageCommand("eslint/bin/eslint.js", ["."]));
    run(...packageCommand("prettier/bin/prettier.cjs", ["--check", "."]));
  },
  async demo() {
    await build();
    // Loaded late, as Playwright would slow every other task's start.
    await (await import("./demo.js")).filmDemo();
  },
  async pictures() {
    await build();
    await (await import("./pictures.js")).takePictures();
  },
  async bench() {
    await build();
    chromiumPath();
    run(process.execPath, ["--import", "tsx", "benches/main.ts", ...args]);
  },
};

try {
  await tasks[task]();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exit(1);
}
