// The build needs no wasm-pack, but both a plain run of it and the build's own route through it must work.
import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { wasmToolchain, withWasmPack } from "../../scripts/toolchain.ts";
import { CEILINGS_KB, gzippedKb } from "../support/sizes.js";
import { scratch } from "./scratch.js";

const skip = wasmToolchain().cargoFlags.length > 0 && "wasm-pack needs rustup's wasm target";

test("wasm-pack", { skip }, async (t) => {
  const copy = scratch(t);
  const isSource = (name) => !["node_modules", "target", "pkg", "dist"].includes(name) && !name.startsWith(".");
  for (const name of readdirSync(".").filter(isSource)) cpSync(name, copy.path(name), { recursive: true });
  symlinkSync(resolve("node_modules"), copy.path("node_modules"), "junction");
  const { PATH } = withWasmPack(process.env);

  await t.test("a plain build gives a module that runs", async () => {
    copy.run("wasm-pack", ["build", "--target", "web"], { PATH });
    const wasm = await import(pathToFileURL(copy.path("pkg/spider_gather.js")));
    wasm.initSync({ module: readFileSync(copy.path("pkg/spider_gather_bg.wasm")) });
    const arrears = new wasm.ArrearsInput([2, 1]);
    arrears.add_duty([1, 2, 3, 4]);
    assert.deepEqual(arrears.solve(), [1]);
  });

  await t.test("the project's build goes through it when it is on PATH, with the same glue and size limit", () => {
    copy.run("npm", ["run", "build"], { PATH });
    assert.ok(gzippedKb(copy.path("dist/spider-gather.js")) <= CEILINGS_KB["spider-gather.js"]);
    assert.ok(existsSync(copy.path("pkg/compiled/.gitignore")), "only wasm-pack leaves this file");
    for (const file of ["compiled/spider_gather.js", "compiled/spider_gather.d.ts", "light/glue.js", "embed/glue.js"]) {
      assert.equal(readFileSync(copy.path("pkg", file), "utf8"), readFileSync(`pkg/${file}`, "utf8"), file);
    }
  });
});
