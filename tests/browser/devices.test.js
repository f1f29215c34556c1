// Other keyboards, small windows, and buttons in every state.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, openApp, openHost, SCRIPT } from "../support/browser.js";
import { eventually } from "../support/widget.js";

const send = (app, key) => app.canvas.dispatchEvent("keydown", key);
const r = async (app) => (await app.instance()).r;

test("undo and r work on other layouts, with Option and with AltGr", async (t) => {
  const app = await openApp(t);
  await send(app, { key: "]", code: "Digit6", altKey: true });
  await send(app, { key: "]", code: "Digit9", altKey: true, ctrlKey: true });
  await send(app, { key: "ъ", code: "BracketRight" });
  assert.equal(await r(app), 6);
  await send(app, { key: "я", code: "KeyZ", ctrlKey: true });
  // On a German layout Z is where a US one has Y.
  await send(app, { key: "z", code: "KeyY", metaKey: true });
  assert.equal(await r(app), 4);
  await send(app, { key: "н", code: "KeyY", ctrlKey: true });
  await send(app, { key: "ż", code: "KeyZ", ctrlKey: true, altKey: true });
  assert.equal(await r(app), 5);
});

test("Escape that cancels composed text leaves the sheet open", async (t) => {
  const app = await openApp(t);
  await app.press("Examples");
  await app.field("Seed").dispatchEvent("keydown", { key: "Escape", isComposing: true });
  await app.frames();
  assert.ok(await app.field("Seed").isVisible());
});

test("undo works when a click gives a button no focus, as in Safari, and with nothing focused", async (t) => {
  const app = await openApp(t);
  await app.press("Increase r");
  await app.press("Increase r");
  await app.element.locator(".caption").click();
  assert.ok(await app.element.evaluate((element) => element.matches(":focus-within")));
  await app.keys("Control+z");
  await app.page.evaluate(() => document.activeElement.blur());
  await app.keys("Control+z");
  assert.equal(await r(app), 3);
});

test("at 200% zoom the picture is large and each mode's first controls are on screen", async (t) => {
  const app = await openApp(t, { viewport: { width: 640, height: 360 }, deviceScaleFactor: 2 });
  for (const mode of await app
    .field("Mode")
    .locator("option")
    .evaluateAll((all) => all.map((one) => one.value))) {
    await app.field("Mode").selectOption(mode);
    await eventually(async () => {
      const main = ["choices", "table", "fpt"].includes(mode) ? app.element.locator(".diagram") : app.canvas;
      const picture = await main.boundingBox();
      assert.ok(picture.height >= 260 && picture.width >= 300 && picture.y + picture.height <= 360, mode);
      if (mode === "explore") return;
      const control = await app.element.locator(".dock :is(button, input)").first().boundingBox();
      assert.ok(control.y + control.height <= 360, mode);
    });
  }
  assert.equal(await app.page.evaluate(() => document.documentElement.scrollWidth), 640);
});

for (const colorScheme of ["light", "dark"]) {
  test(`primary, chosen and plain buttons are readable under the pointer, in ${colorScheme}`, async (t) => {
    const app = await openApp(t, { colorScheme });
    await app.field("Mode").selectOption("practice");
    for (const name of ["Compare with the optimum", "Clustering", "Hint"]) {
      await app.element.getByRole("button", { name, exact: true }).hover();
      await assertAccessible(app.page);
    }
  });
}

test("on a touch screen no field is small enough to make iOS zoom, and downloads have a type", async (t) => {
  const init = () => {
    const create = URL.createObjectURL;
    URL.createObjectURL = (blob) => ((window.lastType = blob.type), create(blob));
  };
  const app = await openApp(t, { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true, init });
  await app.element.getByText("Table of points").click();
  await app.press("Add user");
  const sizes = await app.element
    .locator("input, select")
    .evaluateAll((all) => all.map((one) => parseFloat(getComputedStyle(one).fontSize)));
  assert.ok(sizes.length > 20 && Math.min(...sizes) >= 16);
  for (const [format, type] of Object.entries({
    JSON: "application/json",
    "Assignment CSV": "text/csv",
    SVG: "image/svg+xml",
  })) {
    await app.download(format);
    assert.equal(await app.page.evaluate(() => window.lastType), type);
  }
});

test("on a phone a short figure shrinks its picture to show the answer, and nothing overlaps in any mode", async (t) => {
  for (const mode of ["explore", "why", "practice", "table"]) {
    const figure = `<spider-gather example="paper" mode="${mode}" controls="none" height="380"></spider-gather>`;
    const host = await openHost(t, SCRIPT + figure, { viewport: { width: 380, height: 700 } });
    await eventually(async () => assert.match(await host.element.locator(".caption").textContent(), /\d/));
    const [frame, stage, words] = await Promise.all(
      [".frame", ".stage", ".words"].map((part) => host.element.locator(part).first().boundingBox()),
    );
    const bottom = ({ y, height }) => Math.round(y + height);
    assert.ok(stage.height >= 200, mode);
    assert.ok(bottom(stage) <= Math.round(words.y) || bottom(words) <= Math.round(stage.y), mode);
    if (mode === "explore") assert.ok(bottom(words) <= bottom(frame));
  }
});
