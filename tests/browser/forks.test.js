import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, openApp, openHost, SCRIPT } from "../support/browser.js";

const WHITE = "255,255,255";
const LINE = {
  problem: "clustering",
  r: 2,
  legs: [
    { angle: 0, length: 10, users: [1, 9, 10] },
    { angle: 90, length: 7, users: [] },
  ],
};

async function opened(app) {
  await app.load(LINE);
  await app.hasValue(9);
  const at = await app.map();
  /** A point so many units east and north of the centre, and so many pixels further east. */
  return [app, (east, north, pixels = 0) => [at(0, east)[0] + pixels, at(90, north)[1]]];
}

const forks = async (app) => (await app.instance()).legs.map(({ from }) => from && [from.leg, Math.round(from.x)]);

test("with the mouse: pull a branch, place a user on it, slide the fork, and undo", async (t) => {
  const [app, at] = await opened(await openApp(t));
  await app.press("Menu");
  await app.press("Snap to grid");
  await app.keys("Escape");
  await app.drag(at(4, 0), at(6, 0));
  assert.equal((await app.instance()).version, 1, "a drag along a leg makes no branch");
  await app.drag(at(4, 0), at(4, 5));
  await app.page.mouse.click(...at(4, 3));
  const { version, legs } = await app.instance();
  assert.deepEqual(
    [version, legs[2]],
    [2, { name: "C", from: { leg: 0, x: 4 }, angle: 90, length: 5, users: [3], facilities: [] }],
  );
  await app.hasValue(6);
  await app.page.mouse.move(0, 0);
  await app.keys("Escape");
  const colour = await app.pixel(at(4, 3, 4));
  assert.equal(await app.pixel(at(1, 0, 4)), colour);
  assert.notEqual(await app.pixel(at(9, 0, -4)), colour);
  const band = await app.pixel(at(4, 3, 10));
  assert.notEqual(band, WHITE);
  assert.equal(await app.pixel(at(4, 0.7, 2.5)), band, "the band runs down the branch");
  assert.equal(await app.pixel(at(2.5, 1.5)), WHITE, "and takes no short cut");
  assert.match(String(await app.download("SVG")), />width 6</);

  await app.drag(at(4, 0), at(2, 0.2));
  await app.hasValue(4);
  assert.equal(await app.pixel(at(2, 3, 4)), colour);
  await app.press("Undo");
  await app.hasValue(6);
  await app.keys("Control+z", "Control+z");
  assert.equal((await app.instance()).version, 1);
  await app.hasValue(9);
});

test("with the keyboard: branch at a point, slide, retype, and delete the leg under a branch", async (t) => {
  const [app] = await opened(await openApp(t));
  await app.canvas.focus();
  await app.keys("ArrowDown", "ArrowRight", "b", ".", ".", ",");
  await app.says(/Leg C, which starts at 1.2 on A/, "[aria-live]");
  await app.keys("u", "Enter", "2", "Enter");
  await app.hasValue(2.2);
  await app.keys("b");
  await app.type("Fork at", -1);
  await app.says(/fork's position must be/, ".notice");
  await app.type("Fork at", 1);
  await app.keys("ArrowUp");
  await app.says(/If you delete this leg, its branch D will start at 1.2 on A\./, ".inspector");
  await assertAccessible(app.page);
  await app.keys("Delete");
  await app.says(/Leg C is deleted, and its branch D now starts at 1.2 on A\./, ".notice");
  assert.deepEqual(await forks(app), [undefined, undefined, [0, 1]]);
  await app.keys("Control+z");
  assert.deepEqual(await forks(app), [undefined, undefined, [0, 1], [2, 1]]);
  await app.field("Starts on").selectOption("The centre");
  await app.hasValue(3);
});

const PHONE = { viewport: { width: 380, height: 740 }, hasTouch: true, isMobile: true };

test("by touch: pull a branch and slide its fork", async (t) => {
  const [app, at] = await opened(await openApp(t, PHONE));
  await app.swipe([at(4, 0), at(5, 5)]);
  assert.deepEqual((await forks(app))[2], [0, 4]);
  await app.swipe([at(4, 0), at(7, 0)]);
  assert.deepEqual(await forks(app), [undefined, undefined, [0, 7]]);
});

test("in a host's page a swipe pulls a branch only from the selected leg", async (t) => {
  const host = await openHost(t, `${SCRIPT}<spider-gather></spider-gather>`, PHONE);
  await host.hasValue(1300);
  const [app, at] = await opened(host);
  await app.swipe([at(4, 0), at(4, 4)]);
  assert.equal((await forks(app)).length, 2);
  const again = await app.map();
  await app.page.touchscreen.tap(...again.tip(0));
  await app.frames();
  await app.swipe([again(0, 4), again(45, 6)]);
  assert.deepEqual((await forks(app))[2], [0, 4]);
});
