// One Chromium and one server of dist/ for each test file.
import assert from "node:assert/strict";
import { after } from "node:test";
import axe from "axe-core";
import { launchChromium } from "../../scripts/chromium.ts";
import { serve } from "./server.js";
import { Driver, PATIENCE_MS } from "./widget.js";

export const browser = await launchChromium();
export const site = await serve("dist", "/some/folder/");

after(async () => {
  await browser.close();
  site.close();
});

/** Opens a page in a fresh profile. An uncaught error in it fails the test. */
export async function open(t, url = "index.html", { init, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
  const errors = [];
  context.on("weberror", (report) => errors.push(report.error().message));
  t.after(async () => {
    await context.close();
    assert.deepEqual(errors, []);
  });
  if (init) await context.addInitScript(init);
  const page = await context.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(new URL(url, site.url).href);
  return new Driver(page);
}

export async function openApp(t, options) {
  const app = await open(t, "index.html", options);
  await app.hasValue(1300);
  return app;
}

export const SCRIPT = '<script src="spider-gather.js"></script>';

const htmlPage = (body) =>
  `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><title>Host</title>${body}`;

/** A host page with this body. */
export function openHost(t, body, { headers, ...options } = {}) {
  return open(t, site.add("host.html", htmlPage(body), headers), options);
}

export async function assertAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  assert.deepEqual(
    serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
    [],
  );
}

/** Records every worker the page makes, in `window.workers`. */
export function spyOnWorkers() {
  window.workers = [];
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      window.workers.push(this);
    }
  };
}
