import assert from "node:assert/strict";
import { test } from "node:test";
import { readInstance } from "../../dist/index.js";
import { open, openApp, openHost, site } from "../support/browser.js";
import { AWKWARD_TEXT, fixture } from "../support/data.js";
import { Driver, eventually } from "../support/widget.js";

const FILE = JSON.parse(fixture("v1/file.json"));
const LINK = `index.html${fixture("v1/link.txt").trim()}`;
const AWKWARD = {
  version: 1,
  problem: "gathering",
  r: 1,
  legs: AWKWARD_TEXT.map((name) => ({ name, users: [{ x: 4, label: name }], facilities: [{ x: 5, label: name }] })),
};

async function choose(app, content) {
  await app.press("Menu");
  await app.element
    .locator("[type=file]")
    .setInputFiles({ name: "data.txt", mimeType: "text/plain", buffer: Buffer.from(content) });
}

const shows = (app, instance) => eventually(async () => assert.deepEqual(await app.instance(), instance));
const stored = (app) => app.page.evaluate(() => localStorage.getItem("spider-gather:autosave"));

test("a file can be opened, dropped or pasted, and a bad one leaves the drawing", async (t) => {
  const app = await openApp(t, { permissions: ["clipboard-read", "clipboard-write"] });
  await choose(app, fixture("v1/file.json"));
  await shows(app, FILE);
  await choose(app, JSON.stringify({ ...FILE, legs: [{ users: [1, -2] }] }));
  await app.says(/legs\[0\]\.users\[1\] must be/, ".notice");
  await shows(app, FILE);

  const dataTransfer = await app.page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([`Title\n${text}`], "town.csv"));
    return transfer;
  }, fixture("town.csv"));
  await app.canvas.dispatchEvent("drop", { dataTransfer });
  await shows(app, await readInstance(fixture("town.csv"), { r: 2 }));
  await app.says(/above the header/, ".notice");

  await app.page.evaluate(() => navigator.clipboard.writeText("leg\tposition\nA\t1\nB\t2,5"));
  await app.canvas.focus();
  await app.keys("Control+v");
  await app.hasValue(3.5);
  await app.keys("Control+z", "Control+z");
  await shows(app, FILE);
});

test("every export works, and awkward names stay text in each", async (t) => {
  const app = await openApp(t);
  await app.load(AWKWARD);
  await app.hasValue(1);
  await app.element.getByText("Table of points").click();
  await app.says(/<img src=x/, ".clusters");
  assert.equal(await app.element.locator("img").count(), 0);
  assert.deepEqual(JSON.parse(await app.download("JSON")), AWKWARD);
  assert.match(String(await app.download("Assignment CSV")), /\r\n'=1\+1,4,user,1,'=1\+1,2,'=1\+1,5\r\n/);
  assert.match(String(await app.download("TikZ")), /\\begin\{tikzpicture\}[^]*trip 1/);
  const png = await app.download("PNG");
  assert.deepEqual(
    [png.toString("latin1", 1, 4), png.readUInt32BE(16)],
    ["PNG", 2 * (await app.canvas.evaluate((canvas) => canvas.clientWidth))],
  );
  const texts = await app.page.evaluate(
    (svg) => {
      const parsed = new DOMParser().parseFromString(svg, "image/svg+xml");
      return parsed.querySelector("parsererror, script, img")
        ? []
        : [...parsed.querySelectorAll("text")].map((text) => text.textContent);
    },
    String(await app.download("SVG")),
  );
  assert.ok(texts.includes("=1+1") && texts.some((text) => text.startsWith("</script>")));

  const pasted = await openHost(t, await app.copied("Copy embed code"));
  await pasted.hasValue(1);
  await shows(pasted, AWKWARD);
});

test("a share link restores the spider, the mode and the place in it", async (t) => {
  const app = await openApp(t);
  await app.press("Gathering");
  await app.field("Mode").selectOption("steps");
  await app.press("Facilities");
  const visitor = await open(t, await app.copied("Copy share link"));
  await visitor.says(/Cluster 1 opens the facility.*Facilities, step/);
  await shows(visitor, await app.instance());
});

test("the drawing survives a reload, even straight after an edit", async (t) => {
  const app = await openApp(t);
  await app.press("Gathering");
  await app.page.reload();
  await app.hasValue(1196);
});

test("a version 1 autosave opens", async (t) => {
  const app = await openApp(t);
  await app.page.evaluate((text) => localStorage.setItem("spider-gather:autosave", text), fixture("v1/autosave.json"));
  await app.page.reload();
  await shows(app, FILE);
  await app.says(/T = 2.5/);
});

for (const fresh of [true, false]) {
  test(`a link opened in ${fresh ? "a new" : "the same"} page never costs the stored drawing`, async (t) => {
    const own = await openApp(t);
    await own.press("Gathering");
    const mine = await own.instance();
    const text = await eventually(async () => (await stored(own)) ?? assert.fail());
    const app = fresh ? new Driver(await own.page.context().newPage()) : own;
    await app.page.goto(site.url + LINK);
    await shows(app, FILE);
    await app.field("Mode").selectOption("explore");
    await app.page.reload();
    await shows(app, FILE);
    assert.equal(await stored(app), text);

    await app.press("Increase r");
    await app.says(/Earlier drawings/, ".notice");
    await app.page.reload();
    await shows(app, { ...FILE, r: 3 });
    await app.press("Menu");
    await app.press(/^Set aside/);
    await shows(app, mine);
  });
}

test("a damaged link or stored drawing is explained, and nothing is destroyed", async (t) => {
  const app = await openApp(t);
  await app.press("Gathering");
  await app.page.goto("about:blank");
  await app.page.goto(site.url + LINK.slice(0, -20));
  await app.says(/link is damaged/, ".notice");
  await app.hasValue(1196);

  await app.page.goto(`${site.url}lesson.html`);
  await app.page.evaluate(() => localStorage.setItem("spider-gather:autosave", '{"version":1,"inst'));
  await app.page.goto(site.url);
  await app.says(/stored drawing cannot be read/, ".notice");
  await app.press("Increase r");
  await app.says(/Earlier drawings/, ".notice");
  assert.equal(String(await app.download(/^Set aside/)), '{"version":1,"inst');
});

test("when storage refuses, the reader is told", async (t) => {
  const init = () => (Storage.prototype.setItem = () => JSON.parse("full"));
  const app = await openApp(t, { init });
  await app.press("Gathering");
  await app.says(/will not survive a reload/, ".notice");
});
