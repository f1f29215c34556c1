// The editor alone, and a page that has both scripts.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, openHost, SCRIPT, site } from "../support/browser.js";
import { fixture } from "../support/data.js";
import { Driver, eventually } from "../support/widget.js";

const LIGHT = '<script src="spider-gather-light.js"></script>';
const figure = (attributes = "", inside = "") => `<spider-gather ${attributes}>${inside}</spider-gather>`;
const TABLE = '<script type="text/csv">leg,position\nA,1\nB,2</script>';
const nth = ({ page }, index) => new Driver(page, page.locator("spider-gather").nth(index));

test("the light script draws, solves in a worker, forks and undoes, for both problems", async (t) => {
  const widget = await openHost(t, LIGHT + figure());
  await widget.hasValue(1300);
  assert.equal(widget.page.workers().length, 1);
  await assertAccessible(widget.page);
  const before = await widget.instance();
  await widget.canvas.focus();
  await widget.keys("b", "u");
  assert.deepEqual((await widget.instance()).legs.at(-1).users.length, 1);
  assert.equal((await widget.instance()).version, 2);
  await widget.says(/does better/);
  await widget.keys("Control+z", "Control+z");
  assert.deepEqual(await widget.instance(), before);
  await widget.press("Gathering");
  await widget.hasValue(1196);
  assert.equal(await widget.field("Mode").count(), 0);
});

test("the light script takes JSON and share links from every source", async (t) => {
  const json = fixture("v2/file.json");
  site.add("spider.json", `\ufeff${json}`);
  const link = fixture("v2/link.txt").trim();
  const figures = [
    figure('src="spider.json"'),
    figure("", `<script type="application/json">${json}</script>`),
    figure(`data='${json}'`),
    figure(`data="${link}" mode="explore"`),
  ];
  const first = await openHost(t, `<meta charset="utf-8">${LIGHT}${figures.join("")}`);
  for (const index of figures.keys()) {
    await nth(first, index).hasValue(3.5);
    assert.deepEqual(await nth(first, index).instance(), JSON.parse(json));
  }
  assert.equal(await first.page.locator(".notice").count(), 0);
});

test("asked for what it lacks, the light script names the script that has it", async (t) => {
  const figures = [
    figure('mode="table"'),
    figure('exercise="2:7"'),
    figure('r="2"', TABLE),
    figure("", '<script type="application/json">{ "nodes": [], "links": [] }</script>'),
    figure(`data="${fixture("v1/link.txt").trim()}"`),
    figure('remember="homework"'),
    figure("app"),
    figure('app-url="index.html"'),
    figure('controls="modes r"'),
  ];
  const listen =
    '<script>codes = []; addEventListener("error", ({ detail }) => codes.push(detail.code), true)</script>';
  const first = await openHost(t, listen + LIGHT + figures.join(""));
  for (const index of figures.keys()) await nth(first, index).says(/has no .* Use spider-gather\.js/, ".notice");
  assert.deepEqual(await first.page.evaluate(() => window.codes), Array(figures.length).fill("not-in-light"));
  await assert.rejects(
    first.page.evaluate(() => window.SpiderGather.readInstance("{}")),
    /spider-gather\.js/,
  );
});

for (const [order, scripts] of Object.entries({ light: LIGHT + SCRIPT, full: SCRIPT + LIGHT })) {
  test(`a page with both scripts, the ${order} one first, has everything`, async (t) => {
    const widget = await openHost(t, scripts + figure('mode="table"') + figure('r="2"', TABLE));
    await widget.says(/table/);
    await nth(widget, 1).hasValue(3);
    assert.equal(await widget.page.locator(".notice").count(), 0);
    assert.equal(
      await widget.page.evaluate(async () => (await window.SpiderGather.readInstance("x\n1", { r: 1 })).r),
      1,
    );
  });
}

test("a full script that comes late takes over, and keeps the reader's edits", async (t) => {
  const widget = await openHost(t, LIGHT + figure('r="3"') + figure('exercise="2:7"'));
  await widget.hasValue(1300);
  await widget.press("Increase r");
  await nth(widget, 1).says(/has no exercises/, ".notice");
  await widget.page.addScriptTag({ url: "spider-gather.js" });
  await widget.field("Mode").waitFor();
  await widget.says(/at least 4\..*does better/);
  await nth(widget, 1).says(/does better/);
  assert.equal((await nth(widget, 1).instance()).name, "Exercise 2:7");
  await eventually(() => assert.equal(widget.page.workers().length, 1));
});

test("where Trusted Types allow one policy, the script that took it goes on working", async (t) => {
  const headers = { "content-security-policy": "require-trusted-types-for 'script'; trusted-types spider-gather" };
  await (await openHost(t, LIGHT + SCRIPT + figure(), { headers })).says(/spans 1,300/);
});
