// Programs written against each release. Whatever breaks them breaks a promise, so mend the product, not them.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";
import { open, site } from "../support/browser.js";

const FROZEN = {
  "tests/released/program.ts": "0bfbbf86a0d12e7d",
  "tests/released/page.html": "7985211fde20534e",
  "tests/released.rs": "317f5718c604ec08",
  "tests/released/a65b15e/command.sh": "b8f008e0ecb203f5",
  "tests/released/a65b15e/page.html": "f355958bd524132b",
  "tests/released/a65b15e/program.ts": "8191164a69208952",
  "tests/released_a65b15e.rs": "62823db874e4b54f",
};

const FOLDERS = { "576cc68": "tests/released", a65b15e: "tests/released/a65b15e" };

const node = (...args) => execFileSync(process.execPath, args, { encoding: "utf8" });

test("the released programs have not been edited", () => {
  for (const [path, hash] of Object.entries(FROZEN)) {
    const text = readFileSync(path, "utf8").replaceAll("\r", "");
    assert.equal(createHash("sha256").update(text).digest("hex").slice(0, 16), hash, path);
  }
});

for (const [release, folder] of Object.entries(FOLDERS)) {
  test(`the TypeScript program of ${release} type-checks and runs`, () => {
    const flags = "--noEmit --strict --skipLibCheck --target es2022 --module nodenext --types node".split(" ");
    node("node_modules/typescript/bin/tsc", `${folder}/program.ts`, ...flags);
    assert.match(node("--import", "tsx", `${folder}/program.ts`), /ran to its end/);
  });

  test(`the page of ${release} works`, async (t) => {
    const { page } = await open(t, site.add("released.html", readFileSync(`${folder}/page.html`)));
    assert.deepEqual(await page.evaluate(() => window.faults), []);
  });
}

test("the shell script of a65b15e runs", () => {
  const args = [`${FOLDERS.a65b15e}/command.sh`, resolve("dist/command.js")];
  assert.match(execFileSync("sh", args, { encoding: "utf8" }), /ran to its end/);
});
