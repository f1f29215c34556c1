// `npm run dev`, in a copy of the working tree.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";
import { open } from "../support/browser.js";
import { eventually } from "../support/widget.js";
import { scratch } from "./scratch.js";

const NEEDED =
  "www src scripts pkg index.html Cargo.toml Cargo.lock wasm-pack.toml package.json package-lock.json tsconfig.json";

test("npm run dev reloads the page after an edit, and outlives a broken one", async (t) => {
  const copy = scratch(t);
  for (const name of NEEDED.split(" ")) cpSync(name, copy.path(name), { recursive: true });
  symlinkSync(resolve("node_modules"), copy.path("node_modules"), "junction");
  const dev = spawn(process.execPath, [copy.path("scripts/bootstrap.js"), "dev"]);
  let printed = "";
  for (const stream of [dev.stdout, dev.stderr]) stream.on("data", (text) => (printed += text));
  const edit = (from, to) => {
    const path = copy.path("www/editor/model/sentences.ts");
    writeFileSync(path, readFileSync(path, "utf8").replace(from, to));
  };
  try {
    const app = await open(t, await eventually(() => /http:\S+/.exec(printed)[0]));
    await app.says(/The widest spans/);
    edit("The widest spans", "The `");
    await eventually(() => assert.match(printed, /sentences\.ts.*ERROR/));
    edit("The `", "The broadest spans");
    await app.says(/The broadest spans 1,300/);
  } finally {
    dev.kill();
    await once(dev, "exit");
  }
});
