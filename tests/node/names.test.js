import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

/** A type, a class or a constant in capitals, at the top of a file. */
const DECLARATION = /^(export )?(?:(?:abstract )?class|interface|type|const(?= [A-Z_]{2,}\b)) (\w+)/gm;

test("a type or constant that one file exports has a name that no other file uses for its own", () => {
  const files = readdirSync("www", { recursive: true }).filter((name) => name.endsWith(".ts"));
  const declared = files.flatMap((file) =>
    [...readFileSync(join("www", file), "utf8").matchAll(DECLARATION)].map(([, exported, name]) => ({
      file,
      exported,
      name,
    })),
  );
  assert.ok(declared.some(({ name, exported }) => name === "Spider" && exported));
  const clashes = declared.flatMap(({ file, exported, name }) =>
    declared
      .filter((other) => exported && other.name === name && other.file !== file)
      .map((other) => `${name}: ${file} and ${other.file}`),
  );
  assert.deepEqual(clashes, []);
});
