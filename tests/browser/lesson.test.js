// Does everything that the lesson says to try, and checks that it shows what is promised.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, open } from "../support/browser.js";
import { Driver, eventually } from "../support/widget.js";

async function openLesson(t, viewport = { width: 1024, height: 768 }) {
  const { page } = await open(t, "lesson.html", { viewport, reducedMotion: "reduce" });
  const figure = async (id, opening) => {
    const driver = new Driver(page, page.locator(`#${id}`));
    await driver.element.scrollIntoViewIfNeeded();
    await driver.says(opening);
    return driver;
  };
  return { page, figure };
}

test("the lesson on the two problems", async (t) => {
  const { page, figure } = await openLesson(t);
  const line = await figure("line", /^3 clusters/);
  await line.press("Increase r");
  await line.says(/^2 clusters of at least 4/);

  const across = await figure("across", /^4 clusters/);
  let at = await across.map();
  await across.drag(at.place(0, 2), at.place(0, 6.6));
  await across.says(/^3 clusters/);

  const turn = await figure("turn", /Make groups of at least 3/);
  at = await turn.map();
  const { legs } = await turn.instance();
  for (const [leg, x] of legs.flatMap(({ users }, leg) => users.map((x) => [leg, x])))
    await page.mouse.click(...at.place(leg, x));
  await turn.press("New group");
  await turn.press("Compare with the optimum");
  await turn.says(/out of 100/);

  const closed = await figure("closed", /^3 facilities open/);
  const opensOnC = () => closed.element.evaluate(({ result }) => result?.legs[2].facilityCluster[0] >= 0);
  assert.equal(await opensOnC(), false);
  await closed.press("Decrease r");
  await eventually(async () => assert.ok(await opensOnC()));

  const midpoints = await figure("midpoints", /longest trip is 6,/);
  const widths = await figure("widths", /widest spans 12,/);
  at = await widths.map();
  await widths.drag(at.place(2, 8), at.place(2, 5));
  await eventually(async () => {
    const width = await widths.element.evaluate(({ result }) => result.value);
    assert.ok(width < 10);
    assert.ok(Math.abs(2 * (await midpoints.element.evaluate(({ result }) => result.value)) - width) < 1e-9);
  });
  await widths.press("Undo");
  await midpoints.hasValue(6);
});

test("the lesson on the lemmas and the algorithms", async (t) => {
  const { figure } = await openLesson(t);
  const special = await figure("special", /cluster 1 is special.*out to v, the user at 11 on C/);
  await special.press("Step forward");
  await special.says(/Leave out cluster 1 too, and cluster 2 is special/);

  const untangle = await figure("untangle", /widest cluster is 23.*Play needs 4 moves/);
  await untangle.field("Speed").selectOption("8");
  await untangle.press("Play");
  await untangle.says(/^Untangled, at a widest cluster of 13/);

  const choices = await figure("choices", /best finish from here costs 4, which is the optimum/);
  for (const choice of [/^\(a\)/, /1 on C/, /Stay on B/, /Stay on A/]) await choices.press(choice);
  await choices.says(/complete.*widest cluster is 4, which is the optimum/);
  await choices.press("Start again");
  await choices.says(/sweep starts/);
  for (const choice of [/^\(a\)/, /1 on C/, /^\(a\)/, /2 on A/]) await choices.press(choice);
  await choices.says(/Yours has paid 10 .*Another has paid 7 Both are at S = \{B\}, j = 0/, ".panel");

  const table = await figure("table", /2 paths compete for S = \{B\}, j = 0. The one that costs 7 survives.* 10\./);
  await table.press("Next contest");
  await table.says(/2 paths compete for S = \{C\}/);

  const steps = await figure("steps", /closes cluster 1/);
  await steps.field("Speed").selectOption("8");
  for (const [problem, ending] of [
    ["Clustering", /widest cluster is 1,300; no other/],
    ["Gathering", /longest trip is 1,196; no other/],
  ]) {
    await steps.press(problem);
    await steps.press("Line case");
    await steps.press("Play");
    await steps.says(ending);
  }
});

test("the lesson on the theorems and on forks, and the whole page on a phone", async (t) => {
  const { page, figure } = await openLesson(t, { width: 360, height: 640 });
  const fpt = await figure("fpt", /44 users, the table has 27 rows/);
  await fpt.field("Users added").fill("0");
  await fpt.says(/8 users, the table has 8 rows/);

  const why = await figure("why", /Legs A and B each need/);
  await why.type("Threshold T", 11);
  await why.says(/T = 11 is impossible.*Legs A and B each need/);
  await why.type("Threshold T", 10.9);
  await why.says(/has only 2 users/);
  await why.press("The optimum, 15");
  await why.says(/T = 15 is possible/);

  const river = await figure("river", /^4 facilities open.*trip is 9\.5,/);
  await river.type("r", 34);
  await river.says(/^3 facilities open.*trip is 10,/);

  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  await assertAccessible(page);
});
