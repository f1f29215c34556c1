// The app, the lesson and the lab in Safari's engine and in Firefox, by one set of steps.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { channels } from "../../www/editor/scene/shapes.ts";
import { LIGHT_PALETTE } from "../../www/editor/scene/still.ts";
import { GALLERY } from "../../www/editor/state/gallery.ts";
import { serve } from "../support/server.js";
import { eventually } from "../support/widget.js";
import { launchFirefox } from "./engines/firefox.js";
import { Reader } from "./engines/reader.js";
import { launchWebKit } from "./engines/webkit.js";
import { scratch } from "./scratch.js";

/** Neither driver reports a page's errors in the same way, so the page tells the server. */
const TELLTALE = `<script>
  const tell = (fault) => navigator.sendBeacon("/fault/" + encodeURIComponent(location.pathname + ": " + fault));
  addEventListener("error", (event) => tell(event.message));
  addEventListener("unhandledrejection", (event) => tell(event.reason));
</script>`;

const DRAWN = [[2, 7, 8], [3], [1]];

async function clusterColours(reader) {
  const drawn = await reader.colours();
  return LIGHT_PALETTE.clusters.filter((colour) => drawn.includes(channels(colour).join())).length;
}

/** Each step goes on from the one before. */
const STEPS = {
  async "draws a spider and solves both problems"(reader, { url }) {
    await reader.visit(url);
    await reader.hasValue(1300);
    await reader.snap("editor");
    await reader.press("Menu", "Snap to grid", "Start blank");
    const at = await reader.map();
    const angles = [0, 120, 240];
    for (const angle of angles) await reader.stroke(at(0, 0), at(angle, 4), at(angle, 9));
    for (const [leg, users] of [[2, 5, 8], [3], [1]].entries()) {
      for (const x of users) await reader.stroke(at(angles[leg], x));
    }
    await reader.stroke(at(0, 5), at(0, 6), at(0, 7));
    await reader.hasUsers(DRAWN);
    await reader.hasValue(5);
    await reader.says(/2 clusters of at least 2.*spans 5/);
    await reader.press("Facility");
    await reader.holds(() => clusterColours(reader), 2);
    await reader.stroke(at(0, 5));
    await reader.press("Increase r");
    await reader.hasValue(11);
    await reader.press("Gathering");
    await reader.hasValue(8);
  },

  async "undoes and redoes, by button and by key"(reader) {
    await reader.press("Undo");
    await reader.hasValue(11);
    await reader.keys("Control+z");
    await reader.hasValue(5);
    await reader.keys("Control+z", "Control+z");
    await reader.hasUsers([[2, 5, 8], [3], [1]]);
    await reader.keys("Control+y");
    await reader.press("Redo");
    await reader.hasUsers(DRAWN);
  },

  async "keeps the drawing through a reload"(reader) {
    const drawn = await reader.instance();
    await reader.engine.reload();
    await reader.holds(() => reader.instance(), drawn);
    await reader.hasValue(5);
  },

  async "saves files, and opens them again"(reader, { home }) {
    const drawn = await reader.instance();
    const saved = async (format, name, pattern) => {
      await reader.press("Menu", format);
      await eventually(() => assert.match(readFileSync(home.path(name), "latin1"), pattern));
    };
    await saved("JSON", "spider.json", /"legs"[^]*\}\s*$/);
    await saved("Assignment CSV", "spider.csv", /cluster(.*\r?\n){6}/);
    await saved("PNG", "spider.png", /^.PNG[^]*IEND/);
    await saved("SVG", "spider.svg", /<circle[^]*<\/svg>/);
    await saved("TikZ", "spider.tex", /\\end\{tikzpicture\}/);

    const open = async (name) => {
      await reader.press("Menu");
      const chooser = () => document.querySelector("spider-gather").shadowRoot.querySelector("[type=file]");
      await reader.engine.upload(chooser, home.path(name));
    };
    home.write("roads.csv", "leg,position\nA,1\nA,4\nB,2\nB,9\n");
    await open("roads.csv");
    await reader.hasUsers([
      [1, 4],
      [2, 9],
    ]);
    await reader.hasValue(7);
    await reader.keys("Escape");
    await open("spider.json");
    await reader.holds(() => reader.instance(), drawn);
  },

  async "copies a share link that opens the drawing"(reader, { url }) {
    const drawn = await reader.instance();
    await reader.press("Menu", "Copy share link");
    await reader.says(/Copied/, ".sheet");
    const link = await reader.clipboard();
    assert.ok(link.startsWith(url) && link.includes("#"), link);
    await reader.press("Close", "Increase r");
    await reader.hasValue(11);
    await reader.visit(link);
    await reader.holds(() => reader.instance(), drawn);
  },

  async "shows every mode in the menu, and a clicker moves it on"(reader, { url }) {
    await reader.visit(url);
    await reader.says(/clusters? of at least/);
    await reader.widget((widget, instance) => void (widget.instance = instance), GALLERY.paper.instance);
    await reader.hasValue(1300);
    const titles = await reader.widget((widget) =>
      [...widget.shadowRoot.querySelector("[aria-label=Mode]").options].map((option) => option.text),
    );
    assert.ok(titles.length >= 5);
    const everything = () => reader.text(".frame");
    const seen = new Set();
    for (const [index, title] of titles.entries()) {
      await reader.widget((widget) => widget.shadowRoot.querySelector("[aria-label=Mode]").focus());
      if (index > 0) await reader.keys("ArrowDown");
      const chosen = (widget) => widget.shadowRoot.querySelector("[aria-label=Mode]").selectedIndex;
      await reader.holds(() => reader.widget(chosen), index);
      await eventually(async () => assert.ok(!seen.has(await everything()) && /\w/.test(await reader.text()), title));
      await eventually(async () => assert.ok((await reader.colours()).length > 20, `${title} draws nothing`));
      await reader.snap(title.toLowerCase().replace(/\W+/g, "-").replace(/-$/, ""));
      seen.add(await everything());

      const before = await reader.text();
      await reader.widget((widget) => widget.setAttribute("present", ""));
      await reader.frames();
      await reader.widget((widget) => widget.shadowRoot.querySelector("canvas").focus());
      await reader.keys("PageDown");
      await eventually(async () => assert.notEqual(await reader.text(), before, title));
      await reader.widget((widget) => widget.removeAttribute("present"));
      await reader.frames();
    }
  },

  async "shows every figure of the lesson"(reader, { url }) {
    await reader.visit(`${url}lesson.html`);
    await reader.holds(() => reader.engine.evaluate(() => document.body.dataset.problem), "clustering");
    const figures = await reader.engine.evaluate(() => document.querySelectorAll("spider-gather").length);
    assert.ok(figures > 0);
    for (let index = 0; index < figures; index++) {
      const isShown = (index) => {
        const figure = document.querySelectorAll("spider-gather")[index];
        figure.scrollIntoView({ block: "center" });
        const drawn = figure.shadowRoot.querySelector(figure.matches("[omit~=spider]") ? ".diagram" : "canvas");
        return figure.result !== null && (drawn?.width ?? drawn?.clientWidth) > 0;
      };
      await reader.holds(() => reader.engine.evaluate(isShown, index), true);
      await reader.frames();
      await reader.snap(`lesson-${index + 1}`);
    }
  },

  async "runs an embedded figure, from a server and from disk"(reader, { url, home }) {
    for (const address of [`${url}plain.html`, pathToFileURL(home.path("index.html")).href]) {
      await reader.visit(address);
      await reader.hasValue(3);
      await reader.holds(() => clusterColours(reader), 3);
      await reader.stroke((await reader.map())(0, 4));
      assert.equal((await reader.instance()).legs[0].users.length, 4);
      await reader.keys("Delete", "]");
      await reader.hasValue(8);
    }
  },

  async "runs the lab, and keeps its work through Back"(reader, { url }) {
    await reader.visit(`${url}lab.html`);
    await reader.press("Add day");
    await reader.says(/Payment 3 starves/, "#arrears");
    await reader.snap("lab-arrears");
    await reader.press("Solve the spider at 2L");
    await reader.says(/meets every budget/, "#arrears");
    await reader.press("c = false");
    await reader.says(/Clause 2 has more than one true literal/, "#sat");
    await reader.engine.evaluate(() => document.querySelector("#sat").scrollIntoView());
    await reader.snap("lab-sat");
    await reader.click("Open in the editor");
    await reader.hasValue(10);
    await reader.engine.back();
    await reader.says(/Day 5.*meets every budget/, "#arrears");
  },
};

for (const [name, launch] of Object.entries({ WebKit: launchWebKit, Firefox: launchFirefox })) {
  test(name, async (t) => {
    const home = scratch(t, "plain");
    home.addScript();
    const site = await serve("dist");
    t.after(site.close);
    site.add("plain.html", readFileSync(home.path("index.html")));
    for (const page of ["index.html", "lesson.html", "lab.html"]) {
      site.add(page, readFileSync(`dist/${page}`, "utf8").replace("<head>", `<head>${TELLTALE}`));
    }
    const reader = new Reader(name.toLowerCase(), await launch(home.path()));
    try {
      for (const [title, step] of Object.entries(STEPS))
        await t.test(title, () => step(reader, { url: site.url, home }));
    } finally {
      await reader.engine.close();
    }
    assert.deepEqual(site.requests.filter((path) => path.startsWith("/fault/")).map(decodeURIComponent), []);
  });
}
