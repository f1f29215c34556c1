// Builds each recipe in docs/embedding.md with the real tool, and drives the result.
import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { pythonTools, withCargoTool } from "../../scripts/toolchain.ts";
import { toSpider } from "../../www/core/validate.ts";
import { toFragment } from "../../www/files/link.ts";
import { open } from "../support/browser.js";
import { Driver, eventually } from "../support/widget.js";
import { exercise, publish, visit } from "./drive.js";
import { scratch } from "./scratch.js";

const python = () => pythonTools("sphinx==9.0.4", "mkdocs-material==9.8.3");
const isDark = (widget) => eventually(async () => assert.equal(await widget.element.locator(".frame.dark").count(), 1));

test("plain HTML", async (t) => {
  const site = scratch(t, "plain");
  site.addScript();
  await exercise(await visit(t, site.path()));
});

test("iframe", async (t) => {
  const site = scratch(t, "iframe");
  cpSync("dist", site.path("spider-gather"), { recursive: true });
  const spider = toSpider(JSON.parse(readFileSync("tests/hosts/sites/reveal/spider.json")));
  writeFileSync(
    site.path("index.html"),
    readFileSync(site.path("index.html"), "utf8").replace("#LINK", await toFragment({ spider })),
  );
  const { page } = await visit(t, site.path());
  await exercise(new Driver(page, page.frameLocator("iframe").locator("spider-gather")));
  await page.reload();
  assert.equal(await page.evaluate(() => localStorage.length), 0);
});

test("mdBook", async (t) => {
  const site = scratch(t, "mdbook");
  site.addScript();
  site.run("mdbook", ["build"], { PATH: withCargoTool(process.env, "mdbook", "mdbook", "0.5.4").PATH });
  const widget = await visit(t, site.path("book"));
  await exercise(widget);
  await widget.page.getByRole("button", { name: "Change theme" }).or(widget.page.getByTitle("Change theme")).click();
  await widget.page.getByRole("menuitem", { name: "Navy" }).click();
  await isDark(widget);
  await widget.page.getByRole("heading", { name: "Figure" }).click({ position: { x: 400, y: 10 } });
  await widget.page.keyboard.press("ArrowRight");
  await widget.page.waitForURL(/next/);
});

test("Sphinx", async (t) => {
  const site = scratch(t, "sphinx");
  site.addScript("_static");
  site.run(`${python()}/sphinx-build`, ["-W", ".", "_build"]);
  const widget = await visit(t, site.path("_build"));
  await exercise(widget);
  await widget.canvas.blur();
  await widget.page.keyboard.press("ArrowRight");
  await widget.page.waitForURL(/next/);
});

test("MkDocs Material, with instant navigation", async (t) => {
  const site = scratch(t, "mkdocs");
  site.addScript("docs");
  const url = await publish(t, site.path("site"));
  site.run(`${python()}/mkdocs`, ["build"], { SITE_URL: url });
  const widget = await open(t, url);
  const { page } = widget;
  // The theme has a worker of its own, for search.
  const ownWorkers = () => page.workers().filter((worker) => worker.url().startsWith("blob:")).length;
  await exercise(widget);
  await page.evaluate(() => (window.neverReloaded = true));
  await page.locator(".md-footer__link--next").click();
  await page.getByRole("heading", { name: "Next" }).waitFor();
  await eventually(() => assert.equal(ownWorkers(), 0));
  await page.locator(".md-footer__link--prev").click();
  await exercise(widget);
  await page.getByTitle("Dark mode").click();
  await isDark(widget);
  assert.deepEqual([await page.evaluate(() => window.neverReloaded), ownWorkers()], [true, 1]);
});

test("reveal.js", async (t) => {
  const site = scratch(t, "reveal");
  site.addScript();
  site.run("npm", ["install", "--prefix", ".", "reveal.js@6.0.2"]);
  const widget = await visit(t, site.path());
  await widget.page.locator(".reveal.ready").waitFor();
  await widget.page.keyboard.press("ArrowRight");
  await widget.page.waitForURL(/#\/1/);
  await exercise(widget);
  await isDark(widget);
  assert.equal(await widget.page.evaluate(() => window.Reveal.getIndices().h), 1);
  await widget.page.keyboard.press("PageDown");
  await widget.page.waitForURL(/#\/2/);
});
