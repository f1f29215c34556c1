import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, open, openApp } from "../support/browser.js";
import { cases } from "../support/data.js";
import { eventually } from "../support/widget.js";

const SIX = {
  problem: "clustering",
  r: 2,
  legs: [
    { angle: 0, users: [1, 7, 9], facilities: [2, 8] },
    { angle: 120, users: [2, 4, 5], facilities: [4.5] },
  ],
};

async function openMode(t, mode, instance) {
  const app = await openApp(t);
  if (instance) await app.load(instance);
  await app.field("Mode").selectOption(mode);
  return app;
}

test("step through: the line recurrence, chapters, scrubbing and playing, by pointer", async (t) => {
  const app = await openMode(t, "steps");
  await app.says(/R⁻ = ∞.*step 1 of/);
  await app.press("Step forward");
  await app.says(/R⁻ = 350.*step 5 of/);
  await app.says(/^R⁻\(u\) = 350 3 users, v at 560 max\(Cost\(v, u\), R⁺\(v\)\) = max\(350, 0\) = 350/, ".working");
  await assertAccessible(app.page);
  await app.press("Sweep");
  await app.says(/on every path 60,706 Algorithm 2, on every state 2,246/, ".panel");
  await app.press("Step forward");
  await app.says(/at 210 on B completes the ball part.*Cost\(v, u\) = 1,300/);
  await app.says(/close with a segment/, "[aria-current=step]");
  await app.says(/\{A, B, D, E\}.*0.*1,300/, ".state >> nth=0");
  await assertAccessible(app.page);
  await app.field("Step").fill("2");
  await app.says(/step 3 of/);
  await app.field("Speed").selectOption("8");
  await app.press("Play");
  await app.press("Pause");
  await app.press("Play");
  await app.says(/Everyone is grouped and the widest cluster is 1,300/);
});

test("step through by keyboard: going back shows each earlier step exactly", async (t) => {
  const app = await openMode(t, "steps", { ...SIX, problem: "gathering" });
  await app.says(/step 1 of/);
  await app.canvas.focus();
  const look = async () =>
    [await app.element.locator(".body").innerText(), await app.canvas.evaluate((canvas) => canvas.toDataURL())].join();
  const seen = [await look()];
  while (!seen.at(-1).includes("Everyone is grouped")) {
    await app.keys("ArrowRight");
    assert.ok(seen.push(await look()) < 30);
  }
  assert.ok(seen.some((text) => text.includes("opens the facility")));
  for (const earlier of seen.toReversed().slice(1)) {
    await app.keys("ArrowLeft");
    assert.ok((await look()) === earlier);
  }
  await app.keys("End");
  await app.says(/longest trip is 4/);
  await app.keys(" ", " ");
  await app.says(/step 1 of/);
});

test("a spider too big to trace says so and offers a smaller one", async (t) => {
  const app = await openMode(t, "steps", cases("wide")[0].instance);
  await app.says(/too big to step through/);
  await app.press("Step through a smaller spider");
  await app.says(/step 1 of/);
});

test("why not lower: reasons below the optimum, groupings from it up", async (t) => {
  const app = await openMode(t, "why");
  await app.says(/T = 1,290 is impossible.*at 1,090 on C has only 2 users/);
  await assertAccessible(app.page);
  await app.press("The optimum, 1,300");
  await app.says(/T = 1,300 is possible/);
  await app.field("Threshold slider").press("ArrowRight");
  await app.says(/T = 1,310 is possible/);
  await app.canvas.focus();
  await app.keys("ArrowLeft", "ArrowLeft");
  await app.says(/T = 1,290 is impossible/);
  await app.press("Gathering");
  await app.type("Threshold T", 1000);
  await app.says(/no facility within 1,000: the nearest is 1,036 away/);
  const { instance, optimum } = cases("hard")[2];
  await app.load(instance);
  await app.type("Threshold T", optimum - 1);
  await app.says(/Only the solver's complete search rules it out/);
});

test("while presenting, the chart is the main picture and its type is large", async (t) => {
  const app = await openMode(t, "chart");
  await app.page.setViewportSize({ width: 1024, height: 768 });
  await app.element.evaluate((element) => element.setAttribute("present", ""));
  await eventually(async () => {
    const [chart, spider] = [await app.element.locator(".chart").boundingBox(), await app.canvas.boundingBox()];
    assert.ok(chart.width > spider.width && chart.height > 450 && chart.y + chart.height <= 768);
  });
  const sizes = await app.element
    .locator(".tick, .axis span")
    .evaluateAll((all) => all.map((one) => parseFloat(getComputedStyle(one).fontSize)));
  assert.ok(Math.min(...sizes) >= 18);
  await app.press(/^r = 4: \d/);
  await app.says(/of at least 4/);
  await assertAccessible(app.page);
});

test("cost against r charts every known optimum, and a bar sets r", async (t) => {
  const app = await openMode(t, "chart");
  const known = cases("figure").filter(
    ({ instance, optimum }) => instance.problem === "clustering" && optimum !== null,
  );
  const labels = known.map(({ instance, optimum }) => `r = ${instance.r}: ${optimum.toLocaleString("en-US")}`);
  await eventually(async () =>
    assert.deepEqual(
      await app.element.locator(".bars button").evaluateAll((bars) => bars.map((bar) => bar.ariaLabel)),
      labels,
    ),
  );
  await app.press(labels[4]);
  await app.hasValue(known[4].optimum);
  await app.keys("ArrowLeft", "ArrowLeft", "ArrowLeft");
  await app.hasValue(known[1].optimum);
  await assertAccessible(app.page);
});

test("try it yourself, by pointer: live cost, a hint, and marks", async (t) => {
  const app = await openMode(t, "practice", SIX);
  await app.says(/Make groups of at least 2/);
  assert.doesNotMatch(await app.element.locator(".frame").innerText(), /spans|width/);
  const at = await app.map();
  const pick = async (...points) => {
    for (const point of points) await app.page.mouse.click(...at(...point));
  };
  await pick([0, 1]);
  await app.says(/5 users to go\. 1 group is too small/);
  await pick([0, 7], [0, 9]);
  await app.press("New group");
  await pick([120, 2], [120, 4], [120, 5]);
  await app.says(/widest cluster is 8\. Everyone is grouped/);
  await app.press("Compare with the optimum");
  await app.says(/38 out of 100.*optimum is 3/);
  await app.press("Hint");
  await app.says(/Hint: One optimal answer has 3 clusters/);
  await app.press("New group");
  await pick([0, 1], [120, 2]);
  await app.element.getByText("Group from a list").click();
  await assertAccessible(app.page);
  await app.press("Compare with the optimum");
  await app.says(/100 out of 100/);
});

test("try it yourself, by keyboard: an optimum unlike the solver's earns full marks", async (t) => {
  const legs = [
    { users: [0, 4, 6, 20], facilities: [5, 10] },
    { users: [], facilities: [] },
  ];
  const app = await openMode(t, "practice", { problem: "gathering", r: 1, legs });
  await app.says(/Choose a facility/);
  assert.equal(await app.element.evaluate((element) => element.result.clusterSizes.length), 2);
  await app.canvas.focus();
  await app.keys(...Array(6).fill("ArrowRight"), "Enter", "ArrowRight", "Enter");
  await app.keys("ArrowLeft", "ArrowLeft", "Enter", "ArrowLeft", "ArrowLeft", "Enter", "ArrowLeft", "Enter", "h");
  await app.says(/longest trip is 10\. Everyone is grouped\. Hint/);
  await app.element.getByRole("button", { name: "Compare with the optimum" }).press("Enter");
  await app.says(/100 out of 100/);
});

test("exercises come from a level and a seed, and a link carries an attempt", async (t) => {
  const app = await openMode(t, "practice");
  await app.field("Level").selectOption("3");
  await app.press("Next exercise");
  await eventually(async () => assert.equal((await app.instance()).name, "Exercise 3:2"));
  await app.canvas.focus();
  await app.keys("ArrowDown", "ArrowRight", "Enter");
  const visitor = await open(t, await app.copied("Copy share link"));
  await visitor.says(/15 users to go/);
});

test("presenting fills the screen with large type, and follows a clicker", async (t) => {
  const app = await openMode(t, "steps");
  const typeSize = () =>
    app.element.locator(".caption").evaluate((caption) => parseFloat(getComputedStyle(caption).fontSize));
  const before = await typeSize();
  await app.press("Present");
  await app.page.waitForFunction(() => document.fullscreenElement);
  assert.ok((await typeSize()) > 1.4 * before);
  assert.equal(await app.element.locator(".toolbar").count(), 0);
  await app.keys("PageDown", "PageDown", "ArrowRight", "PageUp");
  // A clicker passes over the repeats of an infinite R, so it stops at steps 5, 6 and 10.
  await app.says(/step 6 of/);
  await assertAccessible(app.page);
  await app.keys("Escape");
  await app.page.waitForFunction(() => !document.fullscreenElement);
  await app.field("Mode").selectOption("explore");
  await app.press("Present");
  await app.keys("PageDown");
  await app.says(/at least 4/);
  await app.press("Stop presenting");
  await app.press("Menu");
});
