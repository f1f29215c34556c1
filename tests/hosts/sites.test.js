// Builds each recipe in docs/guide/hosts.md with the real tool, and drives the result. Each site has a page of pasted embed code too.
import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { pythonTools, withCargoTool } from "../../scripts/toolchain.ts";
import { toSpider } from "../../www/editor/model/validate.ts";
import { toFragment } from "../../www/editor/state/link.ts";
import { open } from "../support/browser.js";
import { Driver, eventually } from "../support/widget.js";
import { exercise, forbidComplaints, publish, visit } from "./drive.js";
import { embedCodes, showsPasted } from "./pasted.js";
import { scratch } from "./scratch.js";

const python = () => pythonTools("sphinx==9.0.4", "mkdocs-material==9.8.3");
const isDark = (widget) => eventually(async () => assert.equal(await widget.element.locator(".frame.dark").count(), 1));

test("plain HTML", async (t) => {
  const site = scratch(t, "plain");
  site.addScript();
  await exercise(await visit(t, site.path()));
  const { plain, pictured } = await embedCodes(t);
  for (const code of [plain, pictured]) {
    site.write("pasted.html", `<!doctype html><title>Pasted</title>${code}`);
    await showsPasted(t, (await visit(t, site.path(), "pasted.html")).page, 1);
  }
});

test("through an HTML minifier", async (t) => {
  const site = scratch(t);
  site.addScript();
  site.install("html-minifier-terser@7.2.0");
  site.write("source.html", `<!doctype html><title>Pasted</title>\n${(await embedCodes(t)).all}`);
  const squeezes = `collapse-whitespace collapse-boolean-attributes decode-entities minify-css minify-js remove-comments
    remove-attribute-quotes remove-empty-attributes remove-optional-tags remove-redundant-attributes sort-attributes`;
  const flags = squeezes.split(/\s+/).map((name) => `--${name}`);
  site.run("npx", ["html-minifier-terser", "source.html", "-o", "index.html", ...flags]);
  await showsPasted(t, (await visit(t, site.path())).page);
});

test("beside RequireJS, CSV loads and saves, and the host's modules still load", async (t) => {
  const site = scratch(t, "requirejs");
  site.addScript();
  site.install("requirejs@2.3.8");
  const widget = await visit(t, site.path());
  await widget.hasValue(3);
  assert.match(String(await widget.download("Assignment CSV")), /cluster(.*\r?\n){7}/);
  assert.equal(
    await widget.page.evaluate(() => new Promise((...ends) => window.require(["own"], ...ends))),
    "the host's",
  );
  await exercise(widget);
  site.write("pasted.html", `<script src="node_modules/requirejs/require.js"></script>${(await embedCodes(t)).all}`);
  await showsPasted(t, (await visit(t, site.path(), "pasted.html")).page);
});

test("a sandboxed frame offers text to copy, and saves files too if it allows downloads", async (t) => {
  const site = scratch(t, "sandbox");
  site.addScript();
  const { plain, instance } = await embedCodes(t);
  site.write("figure.html", `<!doctype html><title>Figure</title>${plain}`);
  const { page } = await visit(t, site.path());
  const [strict, lenient] = ["#strict", "#lenient"].map(
    (id) => new Driver(page, page.frameLocator(id).locator("spider-gather")),
  );
  await lenient.hasValue(3);
  assert.deepEqual(JSON.parse(await lenient.download("JSON")), instance);
  await strict.hasValue(3);
  assert.deepEqual(JSON.parse(await strict.copied("JSON")), instance);
  await strict.keys("Escape");
  await exercise(strict);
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
  site.write("src/pasted.md", `# Pasted\n\n${(await embedCodes(t)).all}`);
  site.addScript("src");
  site.run("mdbook", ["build"], { PATH: withCargoTool(process.env, "mdbook", "mdbook", "0.5.4").PATH });
  const widget = await visit(t, site.path("book"));
  await exercise(widget);
  await widget.page.getByRole("button", { name: "Change theme" }).or(widget.page.getByTitle("Change theme")).click();
  await widget.page.getByRole("menuitem", { name: "Navy" }).click();
  await isDark(widget);
  await widget.page.getByRole("heading", { name: "Figure" }).click({ position: { x: 400, y: 10 } });
  await widget.page.keyboard.press("ArrowRight");
  await widget.page.waitForURL(/next/);
  await widget.page.goto(new URL("pasted.html", widget.page.url()).href);
  await showsPasted(t, widget.page);
});

test("Sphinx", async (t) => {
  const site = scratch(t, "sphinx");
  site.addScript("_static");
  site.write("pasted.rst", `Pasted\n======\n\n.. raw:: html\n\n${(await embedCodes(t)).all.replace(/^/gm, "   ")}`);
  site.run(`${python()}/sphinx-build`, ["-W", ".", "_build"]);
  const widget = await visit(t, site.path("_build"));
  await exercise(widget);
  await widget.canvas.blur();
  await widget.page.keyboard.press("ArrowRight");
  await widget.page.waitForURL(/next/);
  await widget.page.goto(new URL("pasted.html", widget.page.url()).href);
  await showsPasted(t, widget.page);
});

test("MkDocs Material, with instant navigation", async (t) => {
  const site = scratch(t, "mkdocs");
  site.addScript("docs");
  site.write("docs/pasted.md", `# Pasted\n\n${(await embedCodes(t)).all}`);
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
  await page.getByRole("link", { name: "Pasted" }).first().click();
  await showsPasted(t, page);
  await page.reload();
  await showsPasted(t, page);
});

test("reveal.js", async (t) => {
  const site = scratch(t, "reveal");
  site.addScript();
  site.install("reveal.js@6.0.2");
  const widget = await visit(t, site.path());
  await widget.page.locator(".reveal.ready").waitFor();
  await widget.page.keyboard.press("ArrowRight");
  await widget.page.waitForURL(/#\/1/);
  await exercise(widget);
  await isDark(widget);
  assert.equal(await widget.page.evaluate(() => window.Reveal.getIndices().h), 1);
  await widget.page.keyboard.press("PageDown");
  await widget.page.waitForURL(/#\/2/);

  const slides = readFileSync(site.path("index.html"), "utf8");
  const { plain, pictured } = await embedCodes(t);
  for (const code of [plain, pictured]) {
    site.write(
      "pasted.html",
      slides.replace(/<spider-gather.*<\/spider-gather>/, () => code),
    );
    await showsPasted(t, (await visit(t, site.path(), "pasted.html#/1")).page, 1);
  }
});

/** These hosts draw a page from its HTML when it is opened directly, and from a script when a link leads to it. */
async function directlyAndByLink(t, url, title, path, check) {
  const { page } = await open(t, "about:blank");
  forbidComplaints(t, page);
  const hydrated = async (address) => {
    await page.goto(address);
    await page.waitForFunction(
      () => document.documentElement.dataset.hasHydrated === "true" || window.app?.__vue_app__,
    );
  };
  await hydrated(url + path);
  await check(page);
  await hydrated(url);
  await page.evaluate(() => (window.neverReloaded = true));
  await page.getByRole("main").getByRole("link", { name: title, exact: true }).click();
  await check(page);
  assert.ok(await page.evaluate(() => window.neverReloaded));
  return new Driver(page);
}

test("VitePress", async (t) => {
  const site = scratch(t, "vitepress");
  site.addScript("public");
  site.install("vitepress@1.6.4");
  const { all, bare, picturedBare } = await embedCodes(t);
  site.write("pasted.md", `# Pasted\n\n${bare}\n${picturedBare}`);
  site.write("scripted.md", `# With script tags\n\n${all}`);
  site.run("npx", ["vitepress", "build"]);
  const url = await publish(t, site.path(".vitepress/dist"));
  await directlyAndByLink(t, url, "Pasted", "pasted.html", (page) => showsPasted(t, page, 2));
  await showsPasted(t, (await open(t, `${url}scripted.html`)).page);
  await directlyAndByLink(t, url, "Inline", "inline.html", (page) => new Driver(page).hasValue(3));
  const widget = await directlyAndByLink(t, url, "Figure", "figure.html", (page) => exercise(new Driver(page)));
  await widget.page.getByRole("switch").first().click();
  await isDark(widget);

  // Not told of the element, VitePress drops an inline script for good.
  const config = ".vitepress/config.mjs";
  site.write(config, readFileSync(site.path(config), "utf8").replace(/.*isCustomElement.*/, ""));
  site.run("npx", ["vitepress", "build"]);
  await (await open(t, `${url}inline.html`)).says(/VitePress may have removed this figure's data/, ".frame");
  await showsPasted(t, (await open(t, `${url}scripted.html`)).page);
});

test("Docusaurus", async (t) => {
  const site = scratch(t, "docusaurus");
  site.addScript("static");
  // The pasted script tags point beside their page.
  site.addScript("static", "pasted");
  site.install("@docusaurus/core@3.10.2", "@docusaurus/preset-classic@3.10.2", "react@19.3.1", "react-dom@19.3.1");
  site.write("docs/pasted.mdx", `# Pasted\n\n${(await embedCodes(t)).all}`);
  site.run("npx", ["docusaurus", "build"]);
  const url = await publish(t, site.path("build"));
  await directlyAndByLink(t, url, "Pasted", "pasted/", (page) => showsPasted(t, page));
  const widget = await directlyAndByLink(t, url, "Figure", "figure/", (page) => exercise(new Driver(page)));
  await widget.page.emulateMedia({ colorScheme: "dark" });
  await isDark(widget);
});
