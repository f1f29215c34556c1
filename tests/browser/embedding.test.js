// The ways in which embedded widgets are known to break.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { open, openHost, SCRIPT, spyOnWorkers } from "../support/browser.js";
import { stubbornInstance } from "../support/data.js";
import { serve } from "../support/server.js";
import { CEILINGS_KB, gzippedKb } from "../support/sizes.js";
import { Driver, eventually } from "../support/widget.js";

const WIDGET = "<spider-gather></spider-gather>";
const policy = (text) => ({ headers: { "content-security-policy": text } });
const liveWorkers = (page, count) => eventually(() => assert.equal(page.workers().length, count));

for (const [script, kilobytes] of Object.entries(CEILINGS_KB)) {
  test(`${script} is within ${kilobytes} kB gzipped, and reads the same in any page encoding`, () => {
    assert.ok(readFileSync(`dist/${script}`).every((byte) => byte < 128));
    assert.ok(gzippedKb(`dist/${script}`) <= kilobytes);
  });
}

test("the app works from a double click, offline, in a worker", async (t) => {
  const app = await open(t, pathToFileURL("dist/index.html").href, { offline: true });
  await app.hasValue(1300);
  await liveWorkers(app.page, 1);
});

test("the script works from another origin, with a wrong type, and included twice", async (t) => {
  const other = await serve("dist", "/assets/");
  t.after(other.close);
  const mistyped = other.add("spider-gather.bin", readFileSync("dist/spider-gather.js"));
  const widget = await openHost(t, `<script src="${mistyped}"></script>${WIDGET}${SCRIPT}${WIDGET}`);
  await widget.hasValue(1300);
  await new Driver(widget.page, widget.page.locator("spider-gather").last()).hasValue(1300);
  await liveWorkers(widget.page, 1);
  assert.deepEqual(other.requests, ["/assets/spider-gather.bin"]);
});

for (const extra of ["", "; require-trusted-types-for 'script'"]) {
  test(`with no workers and no inline styles${extra}, it runs styled on the main thread, with a time limit`, async (t) => {
    const widget = await openHost(
      t,
      SCRIPT + WIDGET,
      policy(`default-src 'none'; script-src 'self' 'wasm-unsafe-eval'${extra}`),
    );
    await widget.hasValue(1300);
    await liveWorkers(widget.page, 0);
    assert.ok((await widget.canvas.boundingBox()).height > 300);
    assert.equal(
      await widget.element
        .locator(".swatch")
        .first()
        .evaluate((swatch) => getComputedStyle(swatch).backgroundColor),
      "rgb(10, 111, 194)",
    );
    if (extra) return;
    await widget.load(await stubbornInstance());
    await widget.says(/Best so far.*Search stopped/);
  });
}

test("a policy that forbids wasm gets a message naming the directive", async (t) => {
  for (const workers of ["", "; worker-src blob:"]) {
    const widget = await openHost(t, SCRIPT + WIDGET, policy(`script-src 'self'${workers}`));
    await widget.says(/Add 'wasm-unsafe-eval' to its script-src/, ".notice");
  }
});

for (const style of ["transform: scale(0.6); transform-origin: 30% 0", "zoom: 1.4; width: 880px"]) {
  test(`clicks land where they are aimed under ${style}`, async (t) => {
    const widget = await openHost(t, `${SCRIPT}<div style="${style}">${WIDGET}</div>`);
    await widget.hasValue(1300);
    await widget.page.mouse.click(...(await widget.map())(270, 230));
    assert.ok(Math.abs((await widget.users())[4][2] - 230) < 15);
  });
}

test("hidden at load, it lays itself out when shown", async (t) => {
  const widget = await openHost(t, `${SCRIPT}<div hidden>${WIDGET}</div>`);
  await widget.hasValue(1300);
  await widget.page.evaluate(() => (document.querySelector("div").hidden = false));
  assert.equal(await widget.pixel((await widget.map())(180, 760, 3)), "10,111,194");
});

test("the wheel and a swipe scroll the host, but dragging a point does not", async (t) => {
  const widget = await openHost(t, `${SCRIPT}${WIDGET}<div style="height: 3000px"></div>`, { hasTouch: true });
  await widget.hasValue(1300);
  const at = await widget.map();
  const scrolled = () => widget.page.evaluate(() => scrollY);
  await widget.swipe([at(270, 455), at(270, 150)]);
  assert.equal(await scrolled(), 0);
  assert.ok((await widget.users())[4][0] < 200);
  await widget.page.mouse.move(...at(135, 500));
  await widget.page.mouse.wheel(0, 60);
  await eventually(async () => assert.equal(await scrolled(), 60));
  await widget.swipe([at(225, 500), at(135, 500)]);
  await eventually(async () => assert.ok((await scrolled()) > 120));
});

test("keys used in the widget do not reach the host", async (t) => {
  const listen =
    '<script>heard = []; for (const type of ["keydown", "keyup", "keypress"]) addEventListener(type, (event) => heard.push(event.key))</script>';
  const widget = await openHost(t, listen + SCRIPT + WIDGET);
  await widget.hasValue(1300);
  await widget.canvas.focus();
  await widget.keys("ArrowRight", "ArrowDown", "s", "f", " ", "Enter", "4", "ArrowLeft", "Enter", "Escape", "PageDown");
  await widget.field("r slider").press("ArrowRight");
  assert.deepEqual(await widget.page.evaluate(() => window.heard), ["PageDown", "PageDown"]);
});

test("twenty share one worker; moved or re-inserted they keep their edits; removed they leave none", async (t) => {
  const widget = await openHost(t, `${SCRIPT}<main>${WIDGET.repeat(20)}</main>`, { init: spyOnWorkers });
  const { page } = widget;
  await page.waitForFunction(() =>
    [...document.querySelectorAll("spider-gather")].every((element) => element.result?.value === 1300),
  );
  await widget.press("Gathering");
  await page.evaluate(() => document.body.append(document.querySelector("main")));
  await widget.hasValue(1196);
  assert.equal(await page.evaluate(() => window.workers.length), 1);

  await page.evaluate((slow) => (document.querySelector("main").lastChild.instance = slow), await stubbornInstance());
  const main = await page.evaluateHandle(() => document.body.removeChild(document.querySelector("main")));
  await liveWorkers(page, 0);
  await main.evaluate((main) => document.body.append(main));
  await widget.hasValue(1196);
  await widget.press("Clustering");
  await widget.hasValue(1300);
  await liveWorkers(page, 1);
});

test("host CSS and widget CSS do not touch each other", async (t) => {
  const looks = (locator) =>
    locator.evaluate((element) =>
      ["font", "color", "letterSpacing", "textTransform", "padding", "width", "direction"].map(
        (name) => getComputedStyle(element)[name],
      ),
    );
  const outside = '<p class="caption">Host</p>';
  const rude =
    "<style>html { font-size: 40px; direction: rtl } body { letter-spacing: 5px; text-transform: uppercase; font-style: italic; --text: red } button, p, div { padding: 30px !important; color: maroon !important }</style>";
  const plain = await openHost(t, SCRIPT + WIDGET + outside);
  const styled = await openHost(t, rude + SCRIPT + WIDGET);
  const bare = await openHost(t, outside);
  for (const widget of [plain, styled]) await widget.hasValue(1300);
  for (const selector of [".caption", ".switch button >> nth=0"]) {
    assert.deepEqual(await looks(styled.element.locator(selector)), await looks(plain.element.locator(selector)));
  }
  assert.deepEqual(await looks(plain.page.locator("body > p")), await looks(bare.page.locator("body > p")));
});
