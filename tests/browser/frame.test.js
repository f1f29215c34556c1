// The list of modes, the examples' thumbnails, and the layout on a phone.
import assert from "node:assert/strict";
import { test } from "node:test";
import { GALLERY } from "../../www/editor/state/gallery.ts";
import { assertAccessible, openApp } from "../support/browser.js";
import { eventually } from "../support/widget.js";

const PHONE = { viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true };

test("every mode is in a group, and the paper's stand in teaching order", async (t) => {
  const list = (await openApp(t)).field("Mode");
  const groups = await list
    .locator("optgroup")
    .evaluateAll((all) => all.map(({ label, children }) => [label, [...children].map(({ value }) => value)]));
  assert.deepEqual(
    groups.map(([label]) => label),
    ["Explore", "Practice", "The paper"],
  );
  assert.deepEqual(groups[2][1], ["untangle", "choices", "table", "steps", "fpt"]);
  assert.equal(groups.flatMap(([, modes]) => modes).length, await list.locator("option").count());
});

test("each example has a solved thumbnail, which follows the theme", async (t) => {
  const app = await openApp(t);
  await app.press("Examples");
  const fills = () =>
    app.element
      .locator(".thumbnail svg")
      .evaluateAll((all) => all.map((svg) => [...svg.children].map((shape) => shape.getAttribute("fill"))));
  for (const [colorScheme, ...clusterColours] of [
    ["light", "#0a6fc2", "#c65100"],
    ["dark", "#5cb3ff", "#ff9c52"],
  ]) {
    await app.page.emulateMedia({ colorScheme });
    await eventually(async () => {
      const solved = (await fills()).filter((used) => clusterColours.every((colour) => used.includes(colour)));
      assert.equal(solved.length, Object.keys(GALLERY).length);
    });
  }
  await assertAccessible(app.page);
});

test("on a phone the picture comes first, with the answer and a mode's controls in view under it", async (t) => {
  const app = await openApp(t, PHONE);
  const box = (selector) => app.element.locator(selector).first().boundingBox();
  for (const problem of ["Clustering", "Gathering"]) {
    await app.press(problem);
    for (const mode of ["explore", "why", "practice"]) {
      await app.field("Mode").selectOption(mode);
      await eventually(async () => {
        const [picture, toolbar] = [await box("canvas"), await box(".toolbar")];
        assert.ok(picture.y < 50 && picture.height >= 290, mode);
        for (const part of mode === "explore" ? [".caption"] : [".caption", ".dock :is(button, input)"]) {
          const { y, height } = await box(part);
          assert.ok(y >= picture.y + picture.height && y + height <= toolbar.y, `${mode} ${part}`);
        }
      });
    }
  }
  await assertAccessible(app.page);
  await app.press("Menu");
  const { x, y } = await app.field("Mode").boundingBox();
  const onTop = await app.element.evaluate(
    ({ shadowRoot }, at) => shadowRoot.elementFromPoint(...at).closest(".sheet, .veil") !== null,
    [x + 20, y + 10],
  );
  assert.ok(onTop);
});

test("Tab visits the toolbar, the picture and the panel in that order, on a phone as on a desk", async (t) => {
  for (const device of [PHONE, {}]) {
    const app = await openApp(t, device);
    const visited = new Set();
    for (let press = 0; press < 26; press++) {
      await app.page.keyboard.press("Tab");
      const part = ({ shadowRoot }) => shadowRoot.activeElement?.closest(".toolbar, .stages, .panel").className;
      visited.add(await app.element.evaluate(part));
    }
    assert.deepEqual([...visited], [undefined, "toolbar", "stages", "panel"]);
  }
});
