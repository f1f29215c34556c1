// A seeded random walk through the real page. WALKS and STEPS make it longer.
import assert from "node:assert/strict";
import { test } from "node:test";
import { number } from "../../www/editor/model/words.ts";
import { openApp } from "../support/browser.js";
import { dice } from "../support/data.js";
import { eventually } from "../support/widget.js";

const WALKS = Number(process.env.WALKS ?? 3);
const STEPS = Number(process.env.STEPS ?? 50);
const KEYS =
  "ArrowDown ArrowRight ArrowRight ArrowLeft Shift+ArrowRight Shift+ArrowDown u f l b Delete ] [ n h End Home Escape".split(
    " ",
  );
const FILES = ["v1/file.json", "v2/file.json", "town.csv"].map((name) => `tests/fixtures/${name}`);

async function anyOf(locator, { below }) {
  const count = await locator.count();
  return count > 0 ? locator.nth(below(count)) : undefined;
}

/** These change the drawing in hand, or only the view of it. */
const CHANGES = {
  async keys(app, { pick }) {
    await app.canvas.focus();
    await app.keys(pick(KEYS), pick(KEYS), pick(KEYS), pick(KEYS));
  },
  async drag(app, { below }) {
    const { x, y, width, height } = await app.canvas.boundingBox();
    const anywhere = () => [x + (width * (35 + below(30))) / 100, y + (height * (35 + below(30))) / 100];
    await app.drag(anywhere(), anywhere());
    await app.page.mouse.click(...anywhere());
  },
  r: (app, { below }) => app.type("r", 1 + below(5)),
  async mode(app, { below }) {
    const modes = await app.field("Mode").locator("option").count();
    await app.field("Mode").selectOption({ index: below(3) ? below(modes) : 0 });
  },
  async reload(app) {
    const before = await app.instance();
    await app.page.reload();
    await eventually(async () => assert.deepEqual(await app.instance(), before));
  },
};

/** These may put another drawing in its place. */
const REPLACEMENTS = {
  async example(app, random) {
    await app.press("Examples");
    await (await anyOf(app.element.locator(".card, .sheet .primary"), random)).click();
  },
  blank: (app) => app.press("New"),
  async file(app, { pick }) {
    await app.press("Menu");
    await app.element.locator("[type=file]").setInputFiles(pick(FILES));
    await app.page.waitForTimeout(150);
  },
  async library(app, random) {
    await app.press("Menu");
    const entry = await anyOf(app.element.getByRole("button", { name: /^Set aside/ }), random);
    await (entry ? entry.click() : app.keys("Escape"));
  },
  problem: (app, { pick }) => app.press(pick(["Clustering", "Gathering"])),
  async modeButton(app, random) {
    const button = await anyOf(app.element.locator(":is(.dock, .words) button:not([aria-disabled=true])"), random);
    await button?.dispatchEvent("click", {}, { timeout: 500 }).catch(() => {});
  },
  async history(app, { pick }) {
    await app.canvas.focus();
    await app.keys(pick(["Control+z", "Control+z", "Control+y"]));
  },
};
const ALWAYS_REPLACE = ["example", "blank", "file", "library"];

function snapshot(app) {
  return app.element.evaluate((element) => {
    const find = (selector) => element.shadowRoot.querySelector(selector);
    const { value, status, clusterSizes } = element.result ?? {};
    const words = find(".words").textContent.replace(/\s+/g, " ");
    return { mode: find(".frame").dataset.mode, words, value, status, clusters: clusterSizes?.length };
  });
}

async function assertCaptionAgrees(app) {
  const { mode, words, value, status, clusters } = await snapshot(app);
  assert.ok(status, "the solver answers");
  assert.doesNotMatch(words, /undefined|NaN|null|\[object|Solving|Loading/);
  const claimed = /(?:widest spans|longest trip is) ([\d,.]+), and no|optimum is ([\d,.]+)\. /.exec(words);
  if (claimed) assert.equal(claimed[1] ?? claimed[2], number(value), words);
  if (["explore", "chart"].includes(mode) && clusters > 0) assert.ok(claimed && words.includes(`${clusters} `), words);
  if (value === null) assert.doesNotMatch(words, /does better|is possible|step \d/);
  const [, threshold, verdict] = /T = ([\d,.]+) is (possible|impossible)/.exec(words) ?? [];
  if (verdict)
    assert.equal(verdict === "possible", Number(threshold.replaceAll(",", "")) >= value * (1 - 1e-12), words);
}

for (let seed = 1; seed <= WALKS; seed++) {
  test(`walk ${seed}: no drawing is lost, no caption disagrees with the result, and nothing is logged`, async (t) => {
    const app = await openApp(t, { reducedMotion: seed % 2 ? "reduce" : "no-preference" });
    const logged = [];
    app.page.on("console", (message) => message.type() === "error" && logged.push(message.text()));
    const random = dice(seed);
    const moves = { ...CHANGES, ...REPLACEMENTS };
    const names = [...Object.keys(moves), "keys", "keys", "drag", "mode", "r"];
    const trail = [];
    const owed = new Set();
    let edited = false;
    while (trail.length < STEPS) {
      const name = random.pick(names);
      trail.push(name);
      const before = JSON.stringify(await app.instance());
      await moves[name](app, random);
      await eventually(() => assertCaptionAgrees(app)).catch((error) => assert.fail(`${error.message} after ${trail}`));
      const changed = JSON.stringify(await app.instance()) !== before;
      if (edited && ALWAYS_REPLACE.includes(name) && JSON.parse(before).legs.length > 0) owed.add(before);
      if (changed || ALWAYS_REPLACE.includes(name)) edited = name in CHANGES || name === "file";
    }
    await app.page.reload();
    const stored = await app.page.evaluate(() =>
      Object.values(localStorage).map((text) => JSON.stringify(JSON.parse(text).instance)),
    );
    assert.ok(owed.size > 0, "the walk replaced a drawing of its own");
    assert.deepEqual(
      [...owed].filter((drawing) => !stored.includes(drawing)),
      [],
    );
    assert.deepEqual(logged, []);
  });
}
