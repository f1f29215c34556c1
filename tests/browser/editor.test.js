import assert from "node:assert/strict";
import { test } from "node:test";
import { GALLERY } from "../../www/editor/state/gallery.ts";
import { assertAccessible, openApp } from "../support/browser.js";
import { SMALL } from "../support/drawing.js";
import { eventually } from "../support/widget.js";

const WHITE = "255,255,255";
const CLUSTER_COLOURS = ["10,111,194", "198,81,0", "11,132,87"];

async function openBlank(t) {
  const app = await openApp(t);
  await app.press("Menu");
  await app.press("Snap to grid");
  await app.press("Start blank");
  return [app, await app.map()];
}

async function openSmall(t, options) {
  const app = await openApp(t, options);
  await app.load(SMALL);
  return [app, await app.map()];
}

/** Users at 2, 7 and 8 east, 3 north-west and 1 south-west; facilities at 5 east and 6 north-west. */
async function assertDrawnAnswer(app, at, [east, northWest, southWest]) {
  await app.hasValue(5);
  await app.says(/2 clusters of at least 2.*spans 5/);
  const inner = await app.pixel(at(east, 2, 4));
  const outer = await app.pixel(at(east, 7, 4));
  assert.ok(CLUSTER_COLOURS.includes(inner) && CLUSTER_COLOURS.includes(outer) && inner !== outer, `${inner} ${outer}`);
  assert.equal(await app.pixel(at(northWest, 3, 4)), inner);
  assert.equal(await app.pixel(at(southWest, 1, 4)), inner);
  assert.notEqual(await app.pixel(at(east, 7.5, 9)), WHITE, "a band joins 7 and 8");
  assert.equal(await app.pixel(at(east, 3.5, 9)), WHITE, "no band joins 2 and 7");
}

async function assertGathered(app, at, [east, northWest]) {
  await app.hasValue(8);
  assert.ok(CLUSTER_COLOURS.includes(await app.pixel(at(east, 5, 4))), "the open facility is filled");
  assert.equal(await app.pixel(at(northWest, 6, 4)), WHITE, "the closed one is not");
}

test("with the mouse: draw three legs, place users and facilities, change r", async (t) => {
  const [app, at] = await openBlank(t);
  const angles = [0, 120, 240];
  for (const angle of angles) await app.drag(at(0, 0), at(angle, 9));
  for (const [angle, x] of [
    [0, 2],
    [0, 7],
    [0, 8],
    [120, 3],
    [240, 1],
  ])
    await app.page.mouse.click(...at(angle, x));
  await app.press("Facility");
  for (const [angle, x] of [
    [0, 5],
    [120, 6],
  ])
    await app.page.mouse.click(...at(angle, x));
  assert.deepEqual(
    (await app.instance()).legs.map((leg) => [leg.angle, leg.users, leg.facilities]),
    [
      [0, [2, 7, 8], [5]],
      [120, [3], [6]],
      [240, [1], []],
    ],
  );
  await app.page.mouse.move(0, 0);
  await assertDrawnAnswer(app, at, angles);
  await app.press("Increase r");
  await app.hasValue(11);
  await app.press("Gathering");
  await assertGathered(app, at, angles);
});

test("with the keyboard alone: the same", async (t) => {
  const app = await openApp(t);
  const tabTo = async (locator) => {
    for (let presses = 0; !(await locator.evaluate((target) => target.matches(":focus"))); presses++) {
      assert.ok(presses < 60);
      await app.page.keyboard.press("Tab");
    }
  };
  const activate = async (name) => {
    await tabTo(app.element.getByRole("button", { name, exact: true }));
    await app.keys("Enter");
  };
  const place = (key, x) => app.keys(key, "Enter", ...String(x), "Enter");
  await activate("Menu");
  await activate("Start blank");
  const at = await app.map();
  await tabTo(app.canvas);
  for (const points of [["u2", "u7", "u8", "f5"], ["u3", "f6"], ["u1"]]) {
    await app.keys("l");
    for (const [key, x] of points) await place(key, x);
  }
  await app.keys("Escape");
  const angles = (await app.instance()).legs.map((leg) => leg.angle);
  assert.deepEqual(await app.users(), [[2, 7, 8], [3], [1]]);
  await assertDrawnAnswer(app, at, angles);
  await app.keys("]");
  await app.hasValue(11);
  await activate("Gathering");
  await assertGathered(app, at, angles);

  await tabTo(app.canvas);
  await app.keys("ArrowDown", "ArrowRight", "Shift+ArrowRight", "Shift+ArrowDown");
  await app.says(/user at 2.2 on B/, "[aria-live]");
  await app.keys("Delete", "Shift+ArrowUp");
  assert.deepEqual([await app.users(), (await app.instance()).legs[1].angle], [[[7, 8], [3], [1]], angles[1] + 5]);
  await app.keys("Delete", ...Array(5).fill("Control+z"));
  assert.deepEqual(await app.users(), [[2, 7, 8], [3], [1]]);
});

test("a drag solves as it goes, can cross to another leg, and is one step to undo", async (t) => {
  const [app, at] = await openSmall(t);
  const { mouse } = app.page;
  await mouse.move(...at(0, 8));
  await mouse.down();
  await mouse.move(...at(0, 9.5), { steps: 4 });
  await eventually(async () =>
    assert.ok(Math.abs((await app.element.evaluate((element) => element.result?.value)) - 7.5) < 0.05),
  );
  await mouse.move(...at(90, 6), { steps: 4 });
  await mouse.up();
  assert.deepEqual(
    (await app.users()).map((users) => users.map(Math.round)),
    [[2], [3, 6], [4]],
  );
  await app.press("Undo");
  assert.deepEqual(await app.users(), [[2, 8], [3], [4]]);
  await mouse.move(...at(0, 2));
  await mouse.down();
  await mouse.move(...at(0, 5), { steps: 3 });
  await app.keys("Escape");
  await mouse.up();
  await mouse.click(...at(200, 4), { button: "right" });
  assert.deepEqual(await app.users(), [[2, 8], [3], []]);
});

test("a press ends when something else changes the spider under it", async (t) => {
  const [app, at] = await openSmall(t);
  await app.page.mouse.click(...at(90, 3));
  await app.page.mouse.down();
  await app.keys("Delete");
  await app.page.mouse.move(...at(90, 6), { steps: 3 });
  await app.page.mouse.up();
  assert.deepEqual(await app.users(), [[2, 8], [], [4]]);
  assert.equal(await app.element.locator(".notice").count(), 0);
});

test("legs turn, rename and go; bad values are refused and change nothing", async (t) => {
  const [app, at] = await openSmall(t);
  await app.drag(at.tip(1), at(60, 7));
  await app.type("Name", "<b>Up</b>");
  const { name, angle, length } = (await app.instance()).legs[1];
  assert.deepEqual([name, angle, Math.round(length)], ["<b>Up</b>", 60, 7]);
  await app.press("Delete leg");
  await app.page.mouse.click(...at(0, 8));
  await app.type("Count", 4);
  await app.type("Label", "Depot");
  for (const [field, text, message] of [
    ["Position", -1, /position must be/],
    ["Count", 1e12, /limit/],
    ["r", 2.5, /r must be a whole/],
    ["r", 0, /r must be/],
  ]) {
    await app.type(field, text);
    await app.says(message, ".notice");
  }
  assert.deepEqual(await app.users(), [[2, { x: 8, count: 4, label: "Depot" }], [4]]);
  assert.equal(await app.field("Position").inputValue(), "8");
  await app.type("r", 7);
  await app.says(/6 users cannot form a cluster of 7/);
  await app.press("Set r to 6");
  await app.hasValue(12);
});

test("by touch on a phone: tap, drag, draw and pinch", async (t) => {
  const [app, at] = await openSmall(t, {
    viewport: { width: 360, height: 740 },
    hasTouch: true,
    isMobile: true,
    deviceScaleFactor: 3,
  });
  await app.page.touchscreen.tap(...at(90, 7));
  await app.swipe([at(0, 8), at(0, 5)]);
  await app.swipe([at(0, 0), at(135, 8)]);
  assert.deepEqual(
    (await app.users()).map((users) => users.map(Math.round)),
    [[2, 5], [3, 7], [4], []],
  );
  const before = await app.pixel(at(0, 5, 3));
  await app.swipe([at(45, 6), at(45, 9)], [at(300, 2), at(270, 3)]);
  assert.notEqual(await app.pixel(at(0, 5, 3)), before);
  assert.equal(await app.page.evaluate(() => document.documentElement.scrollWidth), 360);
  assert.equal(await app.canvas.evaluate((canvas) => canvas.width / canvas.clientWidth), 3);
  await assertAccessible(app.page);
});

test("zoom, pan and fit move the picture and leave the spider alone", async (t) => {
  const [app, at] = await openSmall(t);
  const colour = await app.pixel(at(0, 8, 4));
  await app.drag(at(45, 6), at(45, 8));
  assert.notEqual(await app.pixel(at(0, 8, 4)), colour);
  await app.press("Fit");
  assert.equal(await app.pixel(at(0, 8, 4)), colour);
  await app.page.mouse.move(...at(45, 6));
  await app.page.mouse.wheel(0, -300);
  await eventually(async () => assert.notEqual(await app.pixel(at(0, 8, 4)), colour));
  assert.deepEqual(await app.users(), [[2, 8], [3], [4]]);
});

test("the cluster list, the table and the picture follow each other", async (t) => {
  const [app, at] = await openSmall(t);
  const rows = app.element.locator(".clusters button");
  const colour = await app.pixel(at(90, 3, 4));
  await rows.first().hover();
  assert.notEqual(await app.pixel(at(90, 3, 4)), colour);
  await app.page.mouse.move(...at(90, 3));
  await app.says(/^2 2 users width 7/, ".clusters .lit");
  await app.element.getByText("Table of points").click();
  await app.type("Position of user 1 on C", 1);
  await app.hasValue(6);
  await app.press("Delete user 2 on A");
  assert.deepEqual(await app.users(), [[2], [3], [1]]);
});

test("the gallery, the seeded generator and a facility at every user", async (t) => {
  const app = await openApp(t);
  for (const { instance } of Object.values(GALLERY)) {
    await app.press("Examples");
    await app.element.getByText(instance.name).click();
    await app.says(/does better/);
    assert.equal((await app.instance()).name, instance.name);
  }
  const generated = [];
  for (const seed of [7, 8, 7]) {
    await app.press("Examples");
    await app.type("Seed", seed);
    await app.press("Generate");
    generated.push(JSON.stringify(await app.users()));
  }
  assert.ok(generated[0] === generated[2] && generated[0] !== generated[1]);
  await app.press("Menu");
  await app.press("Put a facility at every user");
  await app.type("r", 1);
  await app.hasValue(0);
  assert.equal((await app.instance()).problem, "gathering");
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds no serious fault in ${colorScheme}`, async (t) => {
    const app = await openApp(t, { colorScheme, reducedMotion: "reduce" });
    const at = await app.map();
    assert.equal(await app.pixel(at(135, 500)), colorScheme === "dark" ? "21,24,30" : WHITE);
    await app.page.mouse.click(...at(180, 325));
    await app.element.getByText("Table of points").click();
    await app.type("r", 0);
    await assertAccessible(app.page);
    await app.press("Menu");
    await assertAccessible(app.page);
    for (const sheet of ["Help and keys", "Examples"]) {
      await app.element.getByRole("dialog").getByRole("button", { name: sheet }).click();
      await assertAccessible(app.page);
      await app.keys("Escape");
      await app.press("Menu");
    }
  });
}
