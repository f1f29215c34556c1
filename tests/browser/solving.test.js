import assert from "node:assert/strict";
import { test } from "node:test";
import { GALLERY } from "../../www/editor/state/gallery.ts";
import { randomInstance } from "../../www/editor/state/random.ts";
import { openApp, spyOnWorkers } from "../support/browser.js";
import { stubbornInstance } from "../support/data.js";

const PAPER = GALLERY.paper.instance;

test("the latest input wins, and no old answer is reported as current", async (t) => {
  const app = await openApp(t);
  const seen = await app.element.evaluate(
    async (element, [slow, paper]) => {
      const values = [];
      element.addEventListener("solve", (event) => values.push(event.detail.value));
      element.instance = slow;
      const between = element.result;
      await new Promise((resolve) => setTimeout(resolve, 100));
      for (const r of [1, 2, 13]) element.instance = { ...paper, r };
      await new Promise((resolve) => element.addEventListener("solve", resolve));
      return [between, values];
    },
    [await stubbornInstance(), PAPER],
  );
  assert.deepEqual(seen, [null, [1108 + 1090]]);
});

test("a long solve shows both bounds, and can be stopped and started again", async (t) => {
  const app = await openApp(t);
  await app.load(await stubbornInstance());
  await app.says(/Best so far.*Not proven optimal.*Nothing below \d+/);
  assert.equal(await app.element.evaluate((element) => element.result), null);
  await app.press("Stop");
  await app.says(/Search stopped/);
  assert.equal(await app.element.evaluate((element) => element.result.status), "stopped");
  await app.press("Solve again");
  await app.says(/is possible\. Stop/);
});

const CRASHES = {
  throws: (page) => page.workers()[0].evaluate(() => void setTimeout(() => reportError(new Error("crash")))),
  "dies without a word": (page) => page.evaluate(() => window.workers[0].terminate()),
};

for (const [how, crash] of Object.entries(CRASHES)) {
  test(`a worker that ${how} is replaced, with the drawing intact`, async (t) => {
    const app = await openApp(t, { init: spyOnWorkers });
    const before = await app.users();
    await crash(app.page);
    await app.press("Gathering");
    await app.hasValue(1196);
    await app.press("Clustering");
    await app.hasValue(1300);
    assert.deepEqual([await app.users(), await app.page.evaluate(() => window.workers.length)], [before, 2]);
  });
}

/** Runs in the worker. While `self.panics` is set, each solve first forks a leg that does not exist. */
function panicOnRequest() {
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...args) => {
    const { exports } = await instantiate(...args);
    const input_start = (input, ...rest) => {
      if (self.panics) exports.input_fork(input, 999, 0, 0);
      return exports.input_start(input, ...rest);
    };
    return Object.create(WebAssembly.Instance.prototype, { exports: { value: { ...exports, input_start } } });
  };
}

test("a panic is printed and reported with its place, is not retried, and the next solve works", async (t) => {
  const init = `window.Blob = class extends Blob {
    constructor(parts, options) {
      super(options?.type === "text/javascript" ? [${JSON.stringify(`(${panicOnRequest})();`)}, ...parts] : parts, options);
    }
  }`;
  const app = await openApp(t, { init });
  const printed = [];
  app.page.on("console", (line) => line.text().includes("panicked") && printed.push(line.text()));
  const [worker] = app.page.workers();
  await worker.evaluate(() => void (self.panics = true));
  await app.press("Gathering");
  await app.element.getByText(/bug at src.wasm.mod\.rs:\d+:\d+: index out of bounds/).waitFor();
  await worker.evaluate(() => void (self.panics = false));
  await app.press("Clustering");
  await app.hasValue(1300);
  await app.press("Gathering");
  await app.hasValue(1196);
  assert.equal(printed.length, 1);
  assert.match(printed[0], /panicked at src.wasm.mod\.rs:\d+:\d+:\nindex out of bounds/);
});

test("a million users are drawn, listed a page at a time, and can still be picked", async (t) => {
  const app = await openApp(t);
  await app.element.evaluate((element) => {
    const users = Float64Array.from({ length: 500_000 }, (_, index) => index);
    element.instance = { problem: "clustering", r: 50, legs: [{ users }, { users }] };
  });
  await app.hasValue(49);
  await app.says(/Clusters 20,000/, ".panel");
  await app.element.getByText("Table of points").click();
  const box = await app.canvas.boundingBox();
  await app.page.mouse.click(box.x + 0.75 * box.width, box.y + box.height / 2);
  assert.ok(Number(await app.field("Position").inputValue()) > 200_000);
  assert.ok((await app.element.locator("*").count()) < 1000);
});

test("in a crowd, repainting only what changed gives the picture that a full repaint does", async (t) => {
  const app = await openApp(t);
  await app.load(randomInstance({ seed: 1, legs: 30, users: 10_000, facilities: 0, problem: "clustering", r: 10 }));
  await app.says(/at least 10/);
  const at = await app.map();
  const keep = () =>
    app.canvas.evaluateHandle((canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data);
  const differing = (a, b) =>
    a.evaluate((a, b) => a.filter((value, index) => Math.abs(value - b[index]) > 90).length, b);
  const first = await keep();
  await app.drag(at(90, 60), at(6, 80));
  await app.page.mouse.move(0, 0);
  await app.page.waitForFunction(() => document.querySelector("spider-gather").result);
  await app.frames();
  const patched = await keep();
  await app.canvas.dispatchEvent("contextrestored");
  await app.frames();
  assert.ok((await differing(first, patched)) > 100);
  assert.equal(await differing(patched, await keep()), 0);
});
