// A student's work is never overwritten by another exercise, problem, page or tab, and a release's work still opens.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { open, SCRIPT, site } from "../support/browser.js";
import { Driver, eventually } from "../support/widget.js";

const RELEASED = JSON.parse(readFileSync("tests/fixtures/a65b15e/storage.json", "utf8"));

const SPIDER = {
  problem: "clustering",
  r: 2,
  legs: [
    { users: [1, 2], facilities: [3] },
    { users: [4, 9], facilities: [5] },
  ],
};
const figure = (source = `data='${JSON.stringify(SPIDER)}'`) =>
  `<spider-gather mode="practice" remember="homework" ${source}></spider-gather>`;
const page = (name, ...figures) => site.add(name, `<!doctype html><title>Host</title>${SCRIPT}${figures.join("")}`);

const menus = (widget) => widget.element.locator("details select");

async function group(widget, user, to = 0) {
  await widget.element.locator("details").evaluate((details) => (details.open = true));
  await menus(widget).nth(user).selectOption(String(to));
}

/** Each user's group, or "-" for none, with the last of those left off. */
const hasGroups = (widget, wanted) =>
  eventually(async () => {
    const groups = await menus(widget).evaluateAll((all) => all.map(({ value }) => (value === "-1" ? "-" : value)));
    assert.ok(groups.length > 0);
    assert.equal(groups.join("").replace(/-+$/, ""), wanted);
  });

async function newTab({ page }, url = page.url(), init) {
  const tab = await page.context().newPage();
  if (init) await tab.addInitScript(init);
  await tab.goto(url);
  return new Driver(tab);
}

/** As in a tab that the browser has frozen. */
const missStorageEvents = () => addEventListener("storage", (event) => event.stopImmediatePropagation());

test("each problem and each r keeps its own work, through switching, undo and reload", async (t) => {
  const widget = await open(t, page("problems.html", figure()));
  await group(widget, 0);
  await group(widget, 1);
  await widget.press("Gathering");
  await hasGroups(widget, "");
  await widget.canvas.press("ArrowRight");
  await group(widget, 3, 1);
  await widget.page.reload();
  await hasGroups(widget, "00");
  await widget.press("Gathering");
  await hasGroups(widget, "---1");
  await widget.press("Undo");
  await hasGroups(widget, "00");

  await widget.press("Increase r");
  await group(widget, 2);
  await hasGroups(widget, "000");
  await widget.press("Decrease r");
  await hasGroups(widget, "00");
  await widget.page.reload();
  await widget.press("Increase r");
  await hasGroups(widget, "000");
});

test("exercises under one name keep their own work, and so does an exercise's twin", async (t) => {
  const show = (exercise) => page("exercises.html", figure(`exercise="${exercise}"`));
  const widget = await open(t, show("2:1"));
  await group(widget, 0);
  await widget.press("Gathering");
  await widget.says(/longest trip/);
  await group(widget, 2);
  await widget.page.goto(show("2:2"));
  await hasGroups(widget, "");
  await group(widget, 1);
  await widget.page.goto(show("2:1"));
  await hasGroups(widget, "0");
  await widget.press("Gathering");
  await hasGroups(widget, "--0");
  await widget.page.goto(show("2:2"));
  await hasGroups(widget, "-0");
});

test("a path, a query or a route makes another page, and an anchor or a tracking tag does not", async (t) => {
  const url = page("view.html", figure());
  const pages = [`${url}?id=1`, `${url}?id=2`, `${url}#/week-2`, page("other.html", figure())];
  const widget = await open(t, "about:blank");
  const visit = async (address) => {
    await widget.page.goto("about:blank");
    await widget.page.goto(address);
  };
  for (const [user, address] of pages.entries()) {
    await visit(address);
    await hasGroups(widget, "");
    await group(widget, user);
  }
  for (const [user, address] of [...pages.entries(), [0, `${url}?utm_source=mail&id=1#top`]]) {
    await visit(address);
    await hasGroups(widget, `${"-".repeat(user)}0`);
  }
});

test("an earlier tab follows the work in another, and builds on it", async (t) => {
  const earlier = await open(t, page("tabs.html", figure()));
  await hasGroups(earlier, "");
  const later = await newTab(earlier);
  await group(later, 0);
  await group(later, 1);
  await earlier.page.bringToFront();
  await hasGroups(earlier, "00");
  await group(earlier, 2, 1);
  await later.page.reload();
  await hasGroups(later, "001");
});

test("a tab or a twin figure that missed the work shows it, and can undo to its own", async (t) => {
  const first = await open(t, page("twins.html", figure(), figure()));
  const twin = new Driver(first.page, first.page.locator("spider-gather").nth(1));
  const frozen = await newTab(first, undefined, missStorageEvents);
  for (const widget of [frozen, twin]) await hasGroups(widget, "");
  await first.page.bringToFront();
  await group(first, 0);
  await group(first, 1);
  for (const stale of [twin, frozen]) {
    await stale.page.bringToFront();
    await group(stale, 3);
    await stale.says(/stored elsewhere/, ".notice");
    await hasGroups(stale, "00");
  }
  await hasGroups(await newTab(first), "00");
  await frozen.page.bringToFront();
  await frozen.press("Undo");
  await hasGroups(frozen, "---0");
});

test("Start again brings back the author's grouping, also after a reload", async (t) => {
  const record = { version: 1, instance: SPIDER, view: { mode: "practice", groups: [0, 0, -1, -1] } };
  const widget = await open(t, page("authored.html", figure(`data='${JSON.stringify(record)}'`)));
  await group(widget, 2, 1);
  await widget.page.reload();
  await hasGroups(widget, "001");
  await widget.press("Start again");
  await hasGroups(widget, "00");
});

async function openWithReleasedWork(t, url) {
  const widget = await open(t, "icon.svg");
  await widget.page.evaluate((stored) => Object.assign(localStorage, stored), RELEASED);
  await widget.page.goto(new URL(url, site.url).href);
  return widget;
}

async function assertReleasedWorkIsUntouched({ page }) {
  const stored = await page.evaluate(() => ({ ...localStorage }));
  assert.deepEqual({ ...stored, ...RELEASED }, stored);
}

test("a figure's work from a65b15e opens under any query, on its own spider only, and is never lost", async (t) => {
  const widget = await openWithReleasedWork(t, `${page("released-data.html", figure())}?id=1`);
  await hasGroups(widget, "00");
  await widget.says(/Hint: One optimal answer/);
  await widget.press("Gathering");
  await hasGroups(widget, "");
  await group(widget, 0);
  await widget.press("Clustering");
  await hasGroups(widget, "00");
  await widget.press("Start again");
  await hasGroups(widget, "");
  await widget.page.reload();
  await hasGroups(widget, "");

  await widget.page.goto(page("released-exercise.html", figure('exercise="2:7" problem="gathering"')));
  await hasGroups(widget, "-1");
  await assertReleasedWorkIsUntouched(widget);
});

test("the key of a figure's work stays as it is, so that later releases find it", async (t) => {
  const widget = await open(t, `${page("key.html", figure())}?id=1`);
  await group(widget, 0);
  assert.deepEqual(await widget.page.evaluate(() => ({ ...localStorage })), {
    'spider-gather:remember:["/some/folder/key.html?id=1","homework",{"version":1,"problem":"clustering","r":2,"legs":[{"users":[1,2],"facilities":[3]},{"users":[4,9],"facilities":[5]}]}]':
      '{"groups":[0,-1,-1,-1]}',
  });
});

const half = ({ page }, id = "#arrears") => new Driver(page, page.locator(id));
const hasValue = (field, wanted) => eventually(async () => assert.equal(await field.inputValue(), wanted));
const lastBudget = (tab) => half(tab).field("Budget by day 4");

async function setLastBudget(tab, cap) {
  await half(tab).type("Budget by day 4", cap);
  await half(tab, "main").says(new RegExp(`\\(4, ${cap}\\)$`), "#tidying");
}

test("the lab's work from a65b15e opens with its undo, and each page then keeps its own", async (t) => {
  const lab = await openWithReleasedWork(t, "lab.html?id=1");
  await hasValue(lastBudget(lab), "10");
  await hasValue(half(lab, "#sat").field("Formula"), "p q r");
  await half(lab, "#sat").says(/p = false q = true/, ".values");
  await half(lab).press("Undo");
  await hasValue(lastBudget(lab), "9");

  const other = await newTab(lab, `${site.url}lab.html?id=2`);
  await hasValue(lastBudget(other), "10");
  await setLastBudget(other, 6);
  await lab.page.reload();
  await hasValue(lastBudget(lab), "9");
  await other.page.reload();
  await hasValue(lastBudget(other), "6");
  await assertReleasedWorkIsUntouched(lab);
});

test("a lab tab that missed newer work shows it, and can undo to its own", async (t) => {
  const lab = await open(t, "lab.html");
  const frozen = await newTab(lab, undefined, missStorageEvents);
  await hasValue(lastBudget(frozen), "8");
  await setLastBudget(lab, 10);
  await half(frozen).type("Budget by day 4", 6);
  await half(frozen).says(/newer work from another tab/, ".notice");
  await hasValue(lastBudget(frozen), "10");
  await lab.page.reload();
  await hasValue(lastBudget(lab), "10");
  await half(frozen).press("Undo");
  await hasValue(lastBudget(frozen), "6");
  assert.equal(await frozen.page.locator(".notice").count(), 0);
});
