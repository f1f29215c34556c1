// Programs written against the first release. Whatever breaks them breaks a promise, so mend the product, not them.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { open, site } from "../support/browser.js";

const FROZEN = {
  "tests/released/program.ts": "0bfbbf86a0d12e7d",
  "tests/released/page.html": "7985211fde20534e",
};

const node = (...args) => execFileSync(process.execPath, args, { encoding: "utf8" });

test("the released programs have not been edited", () => {
  for (const [path, hash] of Object.entries(FROZEN)) {
    const text = readFileSync(path, "utf8").replaceAll("\r", "");
    assert.equal(createHash("sha256").update(text).digest("hex").slice(0, 16), hash, path);
  }
});

test("the released TypeScript program type-checks and runs", () => {
  const flags = "--noEmit --strict --skipLibCheck --target es2022 --module nodenext --types node".split(" ");
  node("node_modules/typescript/bin/tsc", "tests/released/program.ts", ...flags);
  assert.match(node("--import", "tsx", "tests/released/program.ts"), /ran to its end/);
});

test("the released page works", async (t) => {
  const { page } = await open(t, site.add("released.html", readFileSync("tests/released/page.html")));
  assert.deepEqual(await page.evaluate(() => window.faults), []);
});
