// What each npm script does. bootstrap.js has already installed the npm packages.
import { readdirSync } from "node:fs";
import { context } from "esbuild";
import { bundle } from "./bundle.js";
import { run, runPackage } from "./shell.js";
import { chromiumPath, firefoxPath, requireWasmClippy, WASM_TARGET, wasmToolchain } from "./toolchain.js";
import { buildWasm } from "./wasm.js";

const [task, ...args] = process.argv.slice(2);

async function build(): Promise<void> {
  buildWasm();
  await bundle();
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
    await build();
    const server = await context({});
    const chosen = process.env.PORT ? { port: Number(process.env.PORT) } : {};
    const { port } = await server.serve({ servedir: "dist", host: "127.0.0.1", ...chosen });
    console.log(`spider-gather is running at http://127.0.0.1:${port}/`);
  },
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
    buildWasm();
    run("cargo", ["fmt", "--check"]);
    run("cargo", ["clippy", "--locked", "--all-targets", "--", "-D", "warnings"]);
    const wasm = wasmToolchain();
    requireWasmClippy(wasm);
    // Called directly, because `cargo clippy` looks in rustup's folder before PATH.
    const forWasm = ["clippy", "--target", WASM_TARGET, "--target-dir", "target/wasm-clippy", ...wasm.cargoFlags];
    run("cargo-clippy", [...forWasm, "--", "-D", "warnings"], { env: wasm.env });
    runPackage("typescript/bin/tsc", []);
    runPackage("eslint/bin/eslint.js", ["."]);
    runPackage("prettier/bin/prettier.cjs", ["--check", "."]);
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
