import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, open, openApp, openHost, SCRIPT } from "../support/browser.js";
import { eventually } from "../support/widget.js";

/** The longest trip is 8. A facility at 6 on A makes it 4; with 12 on B closed, it is 22. */
const TOWN = {
  problem: "gathering",
  r: 2,
  legs: [
    { angle: 0, length: 12, users: [2, 10], facilities: [2] },
    { angle: 180, users: [11, 13], facilities: [12] },
  ],
};
const BEST = /^One more facility at 6 on A would bring the longest trip from 8 to 4\. No place gives less than 4\./;

async function openFigure(t, instance, attributes = "", options = {}) {
  const markup = `<spider-gather mode="what-if" ${attributes} data='${JSON.stringify(instance)}'></spider-gather>`;
  return openHost(t, SCRIPT + markup, options);
}

const facilities = async (app) => (await app.instance()).legs.map((leg) => leg.facilities);

test("the mouse previews without touching the drawing, the result or the events; a click keeps the promise", async (t) => {
  const app = await openFigure(t, TOWN);
  await app.says(BEST);
  const before = await app.instance();
  await app.element.evaluate((element) => {
    window.heard = [];
    window.firstResult = element.result;
    for (const type of ["change", "solve", "error"]) element.addEventListener(type, () => window.heard.push(type));
  });
  const at = await app.map();
  const blank = await app.pixel(at.place(1, 5.3, 22));
  assert.notEqual(await app.pixel(at.place(0, 5.3, 22)), blank);
  const box = await app.canvas.boundingBox();

  await app.page.mouse.move(...at.place(0, 8, 20));
  await app.says(/^One more facility at [78][.\d]* on A would bring the longest trip from 8 to [56]/);
  assert.notEqual(await app.pixel(at.place(0, 8, 5)), await app.pixel(at.place(0, 8.6, 5)));
  await app.page.mouse.move(...at.place(1, 5));
  await app.says(/on B would leave the longest trip at 8\./);
  await app.page.mouse.move(0, 0);
  await app.says(BEST);
  await app.page.mouse.move(...at.place(0, 6.1));
  await app.frames();
  await app.says(BEST);
  assert.deepEqual(await app.canvas.boundingBox(), box);
  assert.deepEqual(await app.instance(), before);
  assert.deepEqual(await app.element.evaluate((one) => [window.heard, one.result === window.firstResult]), [[], true]);

  await app.page.mouse.down();
  await app.page.mouse.up();
  await app.hasValue(4);
  assert.deepEqual(await facilities(app), [[2, 6], [12]]);
  assert.deepEqual(await app.page.evaluate(() => window.heard), ["change", "solve"]);
  await app.says(
    /would not help anywhere.* Closing the facility at 6 on A for good would raise the longest trip from 4 to 8\./,
  );
  await app.press("Undo");
  await app.says(BEST);
  assert.deepEqual(await app.instance(), before);
});

test("the keyboard finds the best place and takes it, and moves a chosen point", async (t) => {
  const app = await openFigure(t, TOWN);
  await app.says(BEST);
  await app.canvas.focus();
  await app.keys("ArrowRight", "ArrowRight", "ArrowRight");
  await app.says(/^One more facility at 7 on A would bring the longest trip from 8 to 5\./);
  await app.keys("ArrowDown");
  await app.says(/^One more facility at 7 on B would leave/);
  await app.keys("ArrowUp", "ArrowLeft", "ArrowLeft");
  await app.says(BEST);
  await app.keys("Enter");
  await app.hasValue(4);
  await app.keys("Control+z");

  await app.press("Move a point");
  await app.says(/^Select a user or a facility/);
  await app.canvas.focus();
  await app.keys("ArrowRight", "ArrowRight", "ArrowRight", "ArrowRight");
  await app.says(/^Moving the user at 10 on A to 2 on A would bring the longest trip from 8 to 1\./);
  await app.keys("Enter", "ArrowDown");
  await app.says(/^Moving the user at 10 on A to 2 on B would bring the longest trip from 8 to 4/);
  await app.keys("Home", "Enter");
  await app.hasValue(1);
  assert.deepEqual((await app.users())[0], [2, 2]);
});

test("a first tap previews and a second takes; on the app's own page a finger slides", async (t) => {
  const phone = { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true };
  const app = await openApp(t, phone);
  await app.load(TOWN);
  await app.field("Mode").selectOption("what-if");
  await app.says(BEST);
  const at = await app.map();
  await app.swipe([at.place(1, 3), at.place(1, 8, 30)]);
  await app.says(/^One more facility at [78][.\d]* on B would leave/);
  await app.page.touchscreen.tap(...at.place(0, 6.3));
  await app.says(BEST);
  assert.deepEqual(await facilities(app), [[2], [12]]);
  await app.page.touchscreen.tap(...at.place(0, 5.8));
  await app.hasValue(4);
  assert.deepEqual(await facilities(app), [[2, 6], [12]]);
});

test("a readonly figure previews and never changes; it is accessible, light and dark", async (t) => {
  const app = await openFigure(t, TOWN, 'readonly subject="user"');
  await app.says(/^One more user .* drawn to within/);
  await assertAccessible(app.page);
  const before = await app.instance();
  const at = await app.map();
  await app.page.mouse.click(...at.place(0, 11.5));
  await app.says(/^One more user at 11[.\d]* on A would raise/);
  await app.keys("Enter", "Enter");
  assert.deepEqual(await app.instance(), before);
  await app.element.evaluate((element) => {
    element.removeAttribute("readonly");
    element.setAttribute("theme", "dark");
  });
  await app.frames();
  await assertAccessible(app.page);
});

test("links, embed code, print and figures carry the question and its picture", async (t) => {
  const app = await openApp(t);
  await app.load(TOWN);
  await app.field("Mode").selectOption("what-if");
  await app.press("Move a point");
  await app.page.mouse.click(...(await app.map()).place(0, 2, 10));
  const words =
    /^Moving the facility at 2 on A to 6 on A would bring the longest trip from 8 to 4\..*drawn.* Closing the facility at 2 on A for good would raise the longest trip from 8 to 22\./;
  await app.says(words);
  assert.match(String(await app.download("SVG")), />worse: 22<.*>best: 4</s);
  assert.match(String(await app.download("TikZ")), /\{best: 4\}/);
  const link = await app.copied("Copy share link");
  await (await open(t, link)).says(words);
  await app.keys("Escape");
  const embedded = await openHost(t, await app.copied("Copy embed code"));
  await embedded.says(words);
  await embedded.page.emulateMedia({ media: "print" });
  await eventually(async () => assert.match(await embedded.element.locator(".printed svg").textContent(), /best: 4/));
});

test("it follows edits and the problem, and says when a drawing is infeasible or too large", async (t) => {
  const app = await openFigure(t, TOWN);
  await app.says(BEST);
  await app.press("Clustering");
  await app.says(/^One more user/);
  await app.press("One more facility");
  await app.says(/^Facilities count only in gathering/);
  await app.press("Gathering");
  await app.type("r", 5);
  await app.says(/^One more facility would leave no valid grouping, whatever the place\. 4 users cannot form/);
  await app.press("One more user");
  await app.says(/would allow a valid grouping, with a longest trip of 15\./);
  await app.press("Put it there");
  await app.hasValue(15);

  // Its survey takes seconds, so the next drawing arrives in the middle of it.
  const users = Array.from({ length: 100 }, (_, index) => (index * index) % 977);
  const legs = Array.from({ length: 20 }, (_, leg) => ({
    users,
    from: leg ? { leg: leg >> 1, x: 9 * leg } : undefined,
  }));
  await app.load({ problem: "clustering", r: 7, legs });
  await app.element.getByLabel("Trying places").waitFor();
  await app.load({ ...TOWN, legs: [TOWN.legs[1]] });
  await app.page.mouse.click(...(await app.map()).place(0, 12));
  await app.says(/Closing the facility at 12 on A for good would leave no valid grouping\./);
  await app.load({ problem: "clustering", r: 7, legs: [...legs, { users: [1] }] });
  await app.says(/^This spider is too large for What if, which takes up to 2,000 points on 300 legs\./);
});
