import assert from "node:assert/strict";
import { test } from "node:test";
import { openHost, SCRIPT, site } from "../support/browser.js";
import { fixture } from "../support/data.js";
import { eventually } from "../support/widget.js";

const PAIR = { problem: "clustering", r: 2, legs: [{ users: [1, 2] }, { users: [4, 9] }] };
const inline = (attributes = "", instance = PAIR) =>
  `<spider-gather ${attributes}><script type="application/json">${JSON.stringify(instance)}</script><p>No scripts</p></spider-gather>`;
const set = (widget, name, value) =>
  widget.element.evaluate((element, [name, value]) => element.setAttribute(name, value), [name, value]);
const RECORD = `<script>events = []; for (const type of ["change", "solve", "error"]) document.addEventListener(type, (event) => events.push([type, event.detail?.value ?? event.detail?.message]), true)</script>`;

test("inline JSON works with the script before or after it, and the fallback shows only without scripts", async (t) => {
  for (const body of [SCRIPT + inline(), inline() + SCRIPT]) {
    const widget = await openHost(t, body);
    await widget.hasValue(5);
    assert.equal(await widget.page.getByText("No scripts").isVisible(), false);
  }
  const { page } = await openHost(t, SCRIPT + inline(), { javaScriptEnabled: false });
  assert.equal(await page.getByText("No scripts").isVisible(), true);
});

test("src, r and problem are read at first and when they change", async (t) => {
  site.add("town.csv", fixture("town.csv"));
  site.add("pair.json", JSON.stringify(PAIR));
  const widget = await openHost(
    t,
    `${SCRIPT}<spider-gather src="town.csv" r="1" problem="clustering"></spider-gather>`,
  );
  await widget.hasValue(0);
  await set(widget, "problem", "gathering");
  await widget.hasValue(1245.75);
  await set(widget, "problem", "clustering");
  await set(widget, "src", "pair.json");
  await set(widget, "r", "4");
  await widget.hasValue(11);
  await set(widget, "src", "missing.json");
  await widget.says(/missing\.json.*404/, ".notice");
  await widget.hasValue(11);
});

test("properties go in and events come out", async (t) => {
  const early = `<script>document.querySelector("spider-gather").instance = ${JSON.stringify(PAIR)}</script>`;
  const widget = await openHost(t, `${RECORD}<spider-gather></spider-gather>${early}${SCRIPT}`);
  await widget.hasValue(5);
  await widget.press("Increase r");
  await widget.hasValue(11);
  await widget.load({ ...PAIR, r: -1 });
  const events = await widget.page.evaluate(() => window.events);
  assert.deepEqual(events, [
    ["solve", 5],
    ["change", undefined],
    ["solve", 11],
    ["error", "r must be a whole number, 1 or more, but it is -1."],
  ]);
  assert.equal((await widget.instance()).r, 3);
});

test("a bad attribute or inline instance is explained", async (t) => {
  for (const [element, message] of [
    [inline('mode="fun"'), /mode attribute must be/],
    [inline('r="many"'), /r must be.*"many"/],
    [inline("", { ...PAIR, version: 9 }), /version must be/],
  ]) {
    await (await openHost(t, SCRIPT + element)).says(message, ".notice");
  }
});

test("readonly locks the spider, and controls chooses what shows", async (t) => {
  const widget = await openHost(t, SCRIPT + inline("readonly"));
  await widget.hasValue(5);
  const before = await widget.instance();
  const at = await widget.map();
  await widget.page.mouse.click(...at(180, 6));
  await widget.page.mouse.click(...at(180, 9));
  await widget.keys("Delete", "u", "l", "]", "Shift+ArrowLeft");
  await widget.drag(at(180, 9), at(180, 7));
  assert.deepEqual(await widget.instance(), before);
  assert.equal(await widget.element.locator(".toolbar").count(), 0);
  await set(widget, "controls", "r");
  await widget.press("Increase r");
  await widget.hasValue(11);
  assert.equal(await widget.element.locator(".panel, .zoom button, select").count(), 0);
});

test("the theme follows the host as it switches, unless an attribute or a property says otherwise", async (t) => {
  const widget = await openHost(
    t,
    `<style>.night { color: oklch(0.9 0 0); background: #000 } .brand { --spider-gather-background: rgb(250 240 200); --spider-gather-cluster-1: red }</style>${SCRIPT}${inline()}`,
    { colorScheme: "dark" },
  );
  await widget.hasValue(5);
  const at = await widget.map();
  const shows = (point, colour) => eventually(async () => assert.equal(await widget.pixel(point), colour));
  await shows(at(90, 2), "255,255,255");
  await widget.page.evaluate(() => document.body.classList.add("night"));
  await shows(at(90, 2), "21,24,30");
  await set(widget, "theme", "light");
  await shows(at(90, 2), "255,255,255");
  await widget.page.evaluate(() => document.body.classList.add("brand"));
  await shows(at(90, 2), "250,240,200");
  await shows(at(0, 1, 4), "255,0,0");
});

test("an embed makes no request, and leaves the host's address and storage alone", async (t) => {
  site.requests.length = 0;
  const widget = await openHost(t, `<link rel="icon" href="data:,">${SCRIPT}<spider-gather></spider-gather>`);
  await widget.page.evaluate((link) => (location.hash = link), fixture("v1/link.txt").trim());
  const address = widget.page.url();
  await widget.press("Gathering");
  await widget.hasValue(1196);
  await widget.page.evaluate(() => dispatchEvent(new Event("pagehide")));
  assert.deepEqual(
    await widget.page.evaluate(() => [location.href, localStorage.length, sessionStorage.length, document.cookie]),
    [address, 0, 0, ""],
  );
  assert.deepEqual(site.requests, ["/some/folder/host.html", "/some/folder/spider-gather.js"]);
});
