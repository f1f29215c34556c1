// Exercises, and what a lecturer takes to class.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, openApp, openHost, SCRIPT } from "../support/browser.js";
import { eventually } from "../support/widget.js";

const EXERCISE = `${SCRIPT}<spider-gather mode="practice" exercise="1:1"></spider-gather>`;
const texts = (svg) => [...String(svg).matchAll(/<text[^>]*>([^<]*)/g)].map((match) => match[1]).join(" ");

test("Compare shows each grouping in its own picture, and reports a score", async (t) => {
  const widget = await openHost(
    t,
    `${EXERCISE}<script>scores = []; addEventListener("score", (event) => scores.push(event.detail))</script>`,
  );
  await widget.hasValue(8);
  await widget.press("Compare with the optimum");
  await widget.says(/Yours: not finished/, ".stage >> nth=0");
  await widget.press("Hint");
  await widget.element.getByText("Group from a list").click();
  for (const menu of await widget.element.locator("details select").all()) await menu.selectOption("0");
  await widget.press("Compare with the optimum");
  await widget.says(/36 out of 100/);
  await widget.says(/Yours: 22/, ".stage >> nth=0");
  await widget.says(/An optimum: 8/, ".second");
  assert.equal(await widget.element.locator(".groups .swatch").count(), 0);
  await assertAccessible(widget.page);
  const common = { optimum: 8, problem: "clustering", exercise: "1:1" };
  assert.deepEqual(await widget.page.evaluate(() => window.scores), [
    { score: 0, value: null, hints: 0, ...common },
    { score: 36, value: 22, hints: 1, ...common },
  ]);
  await widget.press("Undo");
  await widget.says(/1 user to go/);
});

test("switching the problem of an exercise gives that problem's exercise", async (t) => {
  const widget = await openHost(t, EXERCISE);
  await widget.says(/Choose users/);
  await widget.press("Gathering");
  await widget.says(/Choose a facility/);
  await widget.element.evaluate((element) => element.setAttribute("problem", "clustering"));
  await widget.says(/Choose users/);
  await widget.element.evaluate((element) => element.setAttribute("problem", "gathering"));
  await widget.says(/Choose a facility/);
});

test("a drawing with no facility offers one where a click cannot add it", async (t) => {
  const widget = await openHost(t, `${SCRIPT}<spider-gather mode="practice" example="line"></spider-gather>`);
  await widget.press("Gathering");
  await widget.press("Put a facility at every user");
  await widget.says(/Choose a facility/);
});

test("the generator picks an r that suits, and keeps one that does", async (t) => {
  const app = await openApp(t);
  for (const [before, after] of [
    [40, 3],
    [10, 10],
  ]) {
    await app.type("r", before);
    await app.press("Examples");
    await app.press("Generate");
    assert.equal((await app.instance()).r, after);
  }
});

test("a first visit is told the problem, presenting shows it, and an exported figure can carry it", async (t) => {
  const app = await openApp(t);
  await app.says(/groups of at least r/, ".intro");
  await app.press("Gathering");
  await app.says(/longest trip/, ".intro");
  await app.hasValue(1196);
  assert.doesNotMatch(texts(await app.download("SVG")), /r = 3/);
  await app.press("Menu");
  await app.press("Caption on figures");
  await app.keys("Escape");
  assert.match(texts(await app.download("SVG")), /Gathering, r = 3 .*longest trip is 1,196, and no plan does better/);
  await app.press("Present");
  await eventually(async () => assert.ok(await app.element.getByText("Gathering, r = 3").isVisible()));
  await app.page.reload();
  await app.hasValue(1196);
  assert.equal(await app.element.locator(".intro").count(), 0);
});

test("sentences use a point's label", async (t) => {
  const widget = await openHost(t, `${SCRIPT}<spider-gather example="shelters"></spider-gather>`);
  await widget.says(/to (School|Town hall|Barn|Chapel|Gym) \(at [\d.]+ on \w+ valley\)/);
});

test("Why not lower, Cost against r and Try it yourself measure through forks", async (t) => {
  // Through the fork the outer two are 3 apart; on a spider with these depths they would be 23.
  const legs = [{ users: [1, 3, 11] }, { from: { leg: 0, x: 10 }, users: [2] }];
  const app = await openApp(t);
  await app.load({ problem: "clustering", r: 2, legs });
  await app.field("Mode").selectOption("why");
  await app.says(/is impossible. The user at (11 on A|2 on B) has only 1 user within/);
  await app.press("The optimum, 3");
  await app.says(/T = 3 is possible/);
  await app.field("Mode").selectOption("practice");
  await app.element.getByText("Group from a list").click();
  for (const [user, group] of [0, 0, 1, 1].entries())
    await app.element.locator("details select").nth(user).selectOption(String(group));
  await app.press("Compare with the optimum");
  await app.says(/100 out of 100/);
  await app.field("Mode").selectOption("chart");
  await app.press("r = 3: 11");
  await app.hasValue(11);
  await app.page.reload();
  await app.hasValue(11);
});
