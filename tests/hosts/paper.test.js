// Figures, the lesson, slides and worksheets, judged on the pages of the PDF that they print as.
import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { systemProgram } from "../../scripts/toolchain.ts";
import { open, openApp, openHost, SCRIPT } from "../support/browser.js";
import { AWKWARD_TEXT } from "../support/data.js";
import { eventually } from "../support/widget.js";
import { scratch } from "./scratch.js";

const SHELTERS = '<spider-gather example="shelters"></spider-gather>';
const LEGS = ["North valley", "East valley", "West valley"];

/** Each page's text, and its pixels at 72 to the inch. KEEP_PDF names a folder to keep a copy in. */
function readPdf(t, bytes, name = t.name) {
  const folder = scratch(t);
  writeFileSync(folder.path("out.pdf"), bytes);
  if (process.env.KEEP_PDF) cpSync(folder.path("out.pdf"), `${process.env.KEEP_PDF}/${name.replace(/\W+/g, "-")}.pdf`);
  const poppler = (program, ...args) => folder.run(systemProgram(program, "poppler-utils"), args);
  const pixels = (page) => {
    poppler("pdftoppm", "-r", "72", "-f", page + 1, "-singlefile", "out.pdf", "page");
    const file = readFileSync(folder.path("page.ppm"));
    const [header, width] = /^P6\s(\d+) \d+\s255\s/.exec(file.toString("latin1", 0, 30));
    return Array.from({ length: (file.length - header.length) / 3 }, (_, at) => ({
      x: at % width,
      y: Math.floor(at / width),
      colour: [...file.subarray(header.length + 3 * at, header.length + 3 * at + 3)],
    }));
  };
  return {
    pages: poppler("pdftotext", "out.pdf", "-")
      .split("\f")
      .slice(0, -1)
      .map((text) => text.replace(/\s+/g, " ")),
    bitmaps: poppler("pdfimages", "-list", "out.pdf").trim().split("\n").length - 2,
    pixels,
  };
}

const print = async (t, page) =>
  readPdf(t, await page.pdf({ format: "A4", printBackground: true, preferCSSPageSize: true }));

/** The width and height of everything that has a hue. */
function colouredSize(pixels) {
  const coloured = pixels.filter(({ colour }) => Math.max(...colour) - Math.min(...colour) > 60);
  return ["x", "y"].map(
    (axis) => Math.max(...coloured.map((one) => one[axis])) - Math.min(...coloured.map((one) => one[axis])),
  );
}

const HOSTS = {
  "from a wide window": [SHELTERS, 1600],
  "from a phone": [SHELTERS, 360],
  "from a hidden tab": [
    `<style>.tab{display:none} @media print{.tab{display:block}}</style><div class="tab">${SHELTERS}</div>`,
  ],
  "from a dark page": [`<style>@media screen{body{background:#111;color:#eee}}</style>${SHELTERS}`],
  "with a dark theme and a height": [
    '<spider-gather example="shelters" theme="dark" style="height:200px"></spider-gather>',
  ],
  "at the foot of a page": [`<div style="height:850px">Text</div>${SHELTERS}`],
  "never scrolled into view": [`<div style="height:5000px">Text</div>${SHELTERS}`],
};

let reference;
for (const [name, [body, width = 1280]] of Object.entries(HOSTS)) {
  test(`a figure prints ${name}: as vectors, whole, light, in proportion, captioned and without controls`, async (t) => {
    const widget = await openHost(t, SCRIPT + body, { viewport: { width, height: 800 } });
    await eventually(async () => assert.ok(await widget.element.evaluate((element) => element.result)));
    const { pages, bitmaps, pixels } = await print(t, widget.page);
    const last = pages.at(-1);
    for (const text of [...LEGS, "Gathering, r = 40", "no plan does better"]) assert.ok(last.includes(text), text);
    assert.doesNotMatch(pages.join(), /Explore|Add leg|Examples|Drag a dot/);
    assert.equal(bitmaps, 0);
    const page = pixels(pages.length - 1);
    assert.ok(page.filter(({ colour }) => Math.max(...colour) < 90).length < page.length / 100);
    const size = colouredSize(page);
    reference ??= size;
    assert.ok(size[0] > 250 && size.every((length, axis) => Math.abs(length - reference[axis]) <= 2), `${size}`);
  });
}

test("the lesson prints with every figure and question, the answers last, and no blank page or control", async (t) => {
  const { page } = await open(t, "lesson.html", { colorScheme: "dark" });
  await page.locator("body[data-problem]").waitFor();
  const captions = page.locator("spider-gather .caption");
  await eventually(async () => assert.doesNotMatch((await captions.allTextContents()).join(), /…/));
  const { pages, bitmaps, pixels } = await print(t, page);
  const [lesson, answers] = pages.join(" ").split(/ Answers (?=1\.)/);
  assert.ok(lesson.match(/(Clustering|Gathering), r = \d+/g).length >= (await captions.count()));
  const questions = await page.locator(".question").count();
  assert.equal(lesson.match(/CLUSTERING, SET 1/g).length, questions);
  assert.match(answers, new RegExp(` ${questions}\\. .*The way turns at the fork`));
  assert.doesNotMatch(lesson, /The way turns at the fork/);
  assert.equal(bitmaps, 0);
  assert.ok(pages.every((text) => text.length > 100));
  assert.doesNotMatch(pages.join(), /New numbers|Compare with the optimum|Editor Lesson/);
  assert.deepEqual(
    pixels(0)[40 * 595 + 300].colour.map((value) => value > 200),
    [true, true, true],
  );
  assert.ok(colouredSize(pixels(0))[0] > 200);
});

const holdPrint = () => (window.print = () => (window.printing = true));

async function printed(t, app, command) {
  await app.press("Menu");
  await app.press(command);
  await app.page.waitForFunction(() => window.printing);
  const pdf = await print(t, app.page);
  assert.equal(await app.page.locator("spider-gather-handout").count(), 0);
  return pdf;
}

test("slides print one a page", async (t) => {
  const app = await openApp(t, { init: holdPrint });
  await app.field("Mode").selectOption("steps");
  await app.says(/step 1 of 22/);
  const { pages } = await printed(t, app, "Print slides");
  // Seven of the 22 steps only repeat an infinite R.
  assert.equal(pages.length, 15);
  assert.match(pages[7], /Clustering, r = 3.*Cost\(v, u\) = 1,300/);
});

/** What only the diagram or its working says, on some slide of the mode. */
const SUBJECTS = {
  steps: [/Leg .* end/, /max\(Cost\(v, u\)/],
  choices: [/start/, /paid 0, j = 0/, /r to 2r/],
  table: [/0: start/, /DP\[1\]/, /keep the cheapest/],
  fpt: [/as users are added/, /as legs are copied/],
};

test("the table, the tree and the plots are on printed slides, and in a printed figure", async (t) => {
  const app = await openApp(t, { init: holdPrint });
  await app.load({
    problem: "gathering",
    r: 2,
    legs: [
      [1, 6, 8],
      [2, 5],
      [3, 9, 10],
    ].map((users) => ({ users, facilities: [4] })),
  });
  for (const [mode, patterns] of Object.entries(SUBJECTS)) {
    await app.field("Mode").selectOption(mode);
    await app.element.locator(".diagram svg").waitFor();
    const figure = await print(t, app.page);
    assert.equal(figure.pages.length, 1);
    assert.match(figure.pages[0], patterns[0]);
    await app.page.evaluate(() => (window.printing = false));
    const { pages } = await printed(t, app, "Print slides");
    for (const pattern of patterns) assert.match(pages.join(), pattern);
    assert.ok(
      pages.every((page) => page.includes("Gathering, r = 2")),
      `a slide of ${mode} runs over its page`,
    );
  }
});

for (const problem of ["Clustering", "Gathering"]) {
  test(`a ${problem} worksheet has its exercises on one page, and their optima on the next`, async (t) => {
    const app = await openApp(t, { init: holdPrint, colorScheme: "dark" });
    await app.press(problem);
    await app.field("Mode").selectOption("practice");
    await app.field("Level").selectOption("3");
    await app.says(/Make groups/);
    await eventually(async () => assert.equal((await app.instance()).name, "Exercise 3:1"));
    const value = await eventually(() => app.element.evaluate((element) => element.result.value));
    const { pages } = await printed(t, app, "Print a worksheet");
    assert.equal(pages.length, 2);
    for (const seed of [1, 2, 3, 4]) assert.ok(pages.every((text) => text.includes(`Exercise 3:${seed}`)));
    assert.doesNotMatch(pages[0], /does better/);
    assert.match(pages[1], new RegExp(`Answer key.*(spans|trip is) ${value},`));
  });
}

test("the slides of every mode compile with pdflatex under two themes, and labels stay text", async (t) => {
  const pdflatex = systemProgram(
    "pdflatex",
    "texlive-latex-recommended",
    "texlive-pictures",
    "texlive-fonts-recommended",
  );
  const app = await openApp(t);
  const users = AWKWARD_TEXT.map((label, index) => ({ x: index + 1, label }));
  const legs = [0, 3, 6].map((first, leg) => ({
    name: AWKWARD_TEXT[7 - leg],
    users: users.slice(first, first + 3),
    facilities: [4],
  }));
  await app.load({ problem: "gathering", r: 2, legs });
  const compiled = [];
  for (const mode of await app
    .field("Mode")
    .locator("option")
    .evaluateAll((all) => all.map((one) => one.value))) {
    await app.field("Mode").selectOption(mode);
    await app.press("Menu");
    const hasSlides = await app.element.getByText("Slides for Beamer").isVisible();
    await app.keys("Escape");
    if (!hasSlides) continue;
    const folder = scratch(t);
    const whole = String(await app.download("Slides for Beamer"));
    // The table has a slide for each cell. They are alike, and each takes a second.
    const isWanted = (frame, index, { length }) =>
      mode !== "table" || index < 4 || index === length - 1 || frame.includes("keep the cheapest");
    const source = whole
      .split(/(?=\\begin\{frame\})/)
      .filter(isWanted)
      .join("");
    for (const theme of ["default", "Madrid"]) {
      writeFileSync(folder.path("slides.tex"), source.replace("\\begin{document}", `\\usetheme{${theme}}$&`));
      const log = folder.run(pdflatex, ["-halt-on-error", "-interaction=nonstopmode", "slides.tex"]);
      assert.doesNotMatch(log, /Overfull \\vbox/, mode);
      const { pages, pixels } = readPdf(t, readFileSync(folder.path("slides.pdf")), `${mode}-${theme}`);
      assert.equal(pages.length, source.split("\\begin{frame}").length - 1);
      assert.match(pages.join(), /Gathering, r = 2.*100%/);
      for (const pattern of SUBJECTS[mode] ?? []) assert.match(pages.join(), pattern);
      // A title bar that had swallowed the picture would colour the margin beside it.
      // Under the default theme, so would anything that ran off the foot of the slide.
      const isFoot = (y) => theme === "default" && y === 253;
      const margin = pixels(1).filter(({ x, y }) => (x === 2 && y > 50 && y < 200) || isFoot(y));
      assert.ok(
        margin.every(({ colour }) => Math.min(...colour) > 250),
        `${mode} under ${theme}`,
      );
    }
    compiled.push(mode);
  }
  assert.ok(compiled.includes("steps"));
});
