import assert from "node:assert/strict";
import { test } from "node:test";
import { GALLERY } from "../../www/editor/state/gallery.ts";
import { openApp } from "../support/browser.js";

/** Counts paintings and requests for frames, and lets a test hold the clock that motion runs by. */
function watchPainting() {
  Object.assign(window, { paintings: 0, requests: 0 });
  const { restore } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.restore = function () {
    window.paintings++;
    restore.call(this);
  };
  const request = window.requestAnimationFrame;
  window.requestAnimationFrame = (callback) => (window.requests++, request(callback));
  const now = performance.now.bind(performance);
  performance.now = () => window.heldAt ?? now();
}

async function openShelters(t, reducedMotion) {
  const app = await openApp(t, { reducedMotion, init: watchPainting });
  await app.load(GALLERY.shelters.instance);
  await app.hasValue(3);
  await app.frames();
  return app;
}

const image = (app) => app.canvas.evaluate((canvas) => canvas.toDataURL());
const isMoving = (app) => app.canvas.evaluate((canvas) => "moving" in canvas.dataset);

/** Changes r with the clock held, and waits for the answer. */
const setR = (app, r) =>
  app.element.evaluate((element, r) => {
    window.heldAt = performance.now();
    element.setAttribute("r", r);
    return new Promise((resolve) => element.addEventListener("solve", () => resolve(element.result.value)));
  }, r);

const advance = (app, time) =>
  app.page.evaluate((time) => {
    window.heldAt += time;
    return new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  }, time);

test("a new answer moves in, delays neither result nor exports, ends on the still picture, and then all rests", async (t) => {
  const calm = await openShelters(t, "reduce");
  await setR(calm, 50);
  const value = await setR(calm, 80);
  assert.equal(await isMoving(calm), false);
  const still = await image(calm);

  const app = await openShelters(t, "no-preference");
  await setR(app, 50);
  await advance(app, 100);
  assert.equal(await setR(app, 80), value);
  const seen = new Set([still]);
  for (let frame = 0; frame < 3; frame++) {
    seen.add(await image(app));
    await advance(app, 80);
  }
  assert.deepEqual([seen.size, await isMoving(app)], [4, true]);
  assert.deepEqual(await app.download("SVG"), await calm.download("SVG"));
  await app.page.mouse.move(0, 0);
  await advance(app, 0);
  await advance(app, 700);
  assert.deepEqual([await isMoving(app), (await image(app)) === still], [false, true]);

  const work = () => app.page.evaluate(() => [window.paintings, window.requests]);
  await app.page.waitForTimeout(300);
  const before = await work();
  await app.page.waitForTimeout(500);
  assert.deepEqual(await work(), before);
});
