import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { buildSync } from "esbuild";
import { openHost, site } from "../support/browser.js";

test("the mode that the architecture page adds works, with the editor alone", async (t) => {
  const [, plugin] = /```ts\n(\/\/ www\/census[^]*?)```/.exec(readFileSync("docs/architecture.md", "utf8"));
  const contents = `${plugin}
    import { defineElement } from "../editor/element/custom-element.js";
    defineElement([census]);`;
  const stdin = { contents, loader: "ts", resolveDir: "www/pages" };
  // With no WORKER_SOURCE defined, it solves on the main thread.
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    write: false,
    target: "es2022",
    loader: { ".css": "text" },
  });
  site.add("census.js", outputFiles[0].text);
  const widget = await openHost(t, '<script src="census.js"></script><spider-gather mode="census"></spider-gather>');
  await widget.says(/Users: 13/);
  assert.deepEqual(await widget.field("Mode").locator("option").allTextContents(), ["Explore", "Census"]);
  await widget.field("Mode").selectOption("explore");
  await widget.says(/spans 1,300/);
});
