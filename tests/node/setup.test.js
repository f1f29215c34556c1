import assert from "node:assert/strict";
import { test } from "node:test";
import { ESLint } from "eslint";
import { isAtLeast, nodeFault, rustFault } from "../../scripts/minimums.js";

test("a Node or Rust that is too old is named, with the least that works", () => {
  const versions = ["18.20.0", "20.6.0", "20.19.0", "21.7.0", "22.12.0", "22.13.0", "24.0.0"];
  assert.deepEqual(
    versions.filter((version) => !nodeFault(version)),
    ["20.19.0", "22.13.0", "24.0.0"],
  );
  assert.deepEqual([isAtLeast("1.100.0", "1.88"), isAtLeast("1.9.0", "1.88")], [true, false]);
  assert.match(rustFault("9.0", "This"), /needs Rust 9.0 or later, and found 1\./);
});

test("the linter refuses imports that go up a floor or round a circle, types included", async () => {
  const linter = new ESLint();
  for (const [filePath, from, message] of [
    ["www/editor/scene/shapes.ts", "../state/store.js", /only from lower floors/],
    ["www/editor/scene/shapes.ts", "./build.js", /circle/],
    ["www/editor/element/widget.ts", "../../classroom/plugin.js", /only from lower floors/],
    ["www/editor/element/widget.ts", "../../import/plugin.js", /only from lower floors/],
    ["www/editor/element/widget.ts", "../../export/plugin.js", /only from lower floors/],
    ["www/editor/element/widget.ts", "../../plugins.js", /only from lower floors/],
    ["www/classroom/sweep/new.ts", "../table/table.js", /circle/],
    ["www/editor/new/one.ts", "../model/types.js", /on no floor/],
    ["www/new-mode/plugin.ts", "../editor/plugin/plugin.js", /^$/],
  ]) {
    const [{ messages }] = await linter.lintText(`export type { A } from "${from}";\n`, { filePath });
    assert.match(messages.map((one) => one.message).join(), message, `${filePath} from ${from}`);
  }
});
