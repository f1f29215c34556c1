// Cuts one variant out of the compiled wasm, and wraps it and its glue as modules that a bundle can hold.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import binaryen from "binaryen";
import { transformSync } from "esbuild";

/** wasm-pack.toml explains these. */
export interface Variant {
  only?: string[];
  without?: string[];
}

/** What wasm-bindgen exports for its own glue. */
const PLUMBING = ["memory", "__*"];

const matches = (name: string, patterns: string[]): boolean =>
  patterns.some((pattern) => new RegExp(`^${pattern.replaceAll("*", ".*")}$`).test(name));

function cutWasm(wasm: Uint8Array<ArrayBuffer>, { only = ["*"], without = [] }: Variant, passes: string[]) {
  const names = WebAssembly.Module.exports(new WebAssembly.Module(wasm)).map(({ name }) => name);
  const dropped = names.filter((name) => !matches(name, [...PLUMBING, ...only]) || matches(name, without));
  const module = binaryen.readBinary(wasm);
  for (const name of dropped) module.removeExport(name);
  module.runPasses(passes);
  const binary = module.emitBinary();
  module.dispose();
  return { binary, dropped };
}

/** Removes the functions and methods that call a dropped export. wasm-bindgen indents by four spaces. */
function cutGlue(glue: string, dropped: string[]): string {
  const functions = /^export function \w+\(.*\{\n(?: .*\n|\n)*?\}\n/gm;
  const methods = /^ {4}\w+\(.*\{\n(?: {5}.*\n|\n)*? {4}\}\n/gm;
  const unlessDropped = (code: string): string => (dropped.some((name) => code.includes(`wasm.${name}(`)) ? "" : code);
  return glue.replace(functions, unlessDropped).replace(methods, unlessDropped);
}

export function writeVariant(compiled: string, folder: string, variant: Variant, passes: string[]): void {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const write = (name: string, text: string): void => writeFileSync(join(folder, name), text);

  const { binary, dropped } = cutWasm(readFileSync(join(compiled, "spider_gather_bg.wasm")), variant, passes);
  // Base64 of raw wasm gzips badly; base64 of gzipped wasm goes back to nearly its gzipped size.
  const packed = gzipSync(binary, { level: 9 });
  write("binary.js", `export default "${packed.toString("base64")}";\n`);
  write("binary.d.ts", "declare const base64: string;\nexport default base64;\n");

  // wasm-bindgen's glue holds one instance for good. Inside a function, each call can start a new one.
  const glue = transformSync(cutGlue(readFileSync(join(compiled, "spider_gather.js"), "utf8"), dropped), {
    format: "iife",
    globalName: "glue",
    define: { "import.meta.url": '""' },
  });
  write("glue.js", `export default function createGlue() {\n${glue.code}\nreturn glue;\n}\n`);
  const types = `../${basename(compiled)}/spider_gather.js`;
  write("glue.d.ts", `export default function createGlue(): typeof import("${types}");\n`);
}
