// The page at the limit on users. Anything that made an entry for each would hang or throw.
import assert from "node:assert/strict";
import { test } from "node:test";
import { openApp } from "../support/browser.js";
import { eventually } from "../support/widget.js";

const stack = (x, millions) => ({ x, count: millions * 1e6 });
const TOWNS = {
  problem: "clustering",
  r: 3e8,
  legs: [
    { users: [stack(1, 450), stack(6, 150)], facilities: [2] },
    { users: [stack(2, 100), stack(4, 50)], facilities: [3] },
    { users: [stack(3, 250)], facilities: [1] },
  ],
};

const firstLeg = (app) =>
  app.element.evaluate(({ result: { legs } }) => {
    const shared = legs[0].shares.count.reduce((sum, count) => sum + count);
    try {
      return { shared, listed: legs[0].userCluster.length };
    } catch (error) {
      return { shared, listed: error.code };
    }
  });

test("a billion users are solved, edited and exported by their stacks", async (t) => {
  const app = await openApp(t);
  await app.load(TOWNS);
  await app.hasValue(5);
  await app.says(/3 clusters of at least 300,000,000/);
  assert.deepEqual(await firstLeg(app), { shared: 6e8, listed: "too-many-to-list" });
  for (const format of ["JSON", "Assignment CSV", "SVG", "TikZ"]) assert.ok((await app.download(format)).length < 1e5);
  await app.type("r", 1);
  await app.hasValue(0);
  await app.says(/5 clusters/);

  await app.canvas.focus();
  await app.keys("ArrowDown", "u");
  await app.element.getByText(/1,000,000,001, past the limit/).waitFor();
});

test("with fewer users, the element's result still lists each", async (t) => {
  const app = await openApp(t);
  const legs = [{ users: [stack(1, 2), stack(2, 1)] }, { users: [stack(4, 2)] }];
  await app.load({ problem: "clustering", r: 2e6, legs });
  await app.hasValue(1);
  assert.deepEqual(await firstLeg(app), { shared: 3e6, listed: 3e6 });
});

test("each mode takes a billion users, or says that they are too many", async (t) => {
  const app = await openApp(t);
  const options = await app.field("Mode").locator("option").all();
  for (const problem of ["clustering", "gathering"]) {
    for (const option of options) {
      await app.field("Mode").selectOption(await option.getAttribute("value"));
      await app.load({ ...TOWNS, problem });
      await eventually(async () => {
        const words = await app.element.locator(".words").innerText();
        assert.match(words, /too (big|large|many)|at least|possible|optimum|limit|One more facility/i);
        assert.doesNotMatch(words, /Solving|Loading|userCluster|bug|crash|NaN/);
      });
    }
  }
});
