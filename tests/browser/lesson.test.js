// The lesson as a reader uses it: figures, questions, the lecture and stored work.
import assert from "node:assert/strict";
import { test } from "node:test";
import { QUESTIONS } from "../../www/lesson/questions/all.ts";
import { assertAccessible, open } from "../support/browser.js";
import { assertSums } from "../support/by-hand.js";
import { Driver, eventually } from "../support/widget.js";

async function openLesson(t, options) {
  const { page } = await open(t, "lesson.html", {
    viewport: { width: 1024, height: 768 },
    reducedMotion: "reduce",
    ...options,
  });
  const shows = (problem) => page.locator(`body[data-problem=${problem}]`).waitFor();
  await shows("clustering");
  const figure = (name) => page.locator(`[data-figure=${name}]`);
  const embedded = async (name, opening, nth = 0) => {
    const driver = new Driver(page, figure(name).locator("spider-gather").nth(nth));
    await driver.element.scrollIntoViewIfNeeded();
    await driver.says(opening);
    return driver;
  };
  const choose = async (problem) => {
    await page.locator(`button[value=${problem}]`).click();
    await shows(problem);
  };
  return { page, figure, embedded, choose, shows };
}

const reads = (locator, pattern) =>
  eventually(async () => assert.match((await locator.textContent()).replace(/\s+/g, " ").trim(), pattern));

/** The text of every formula that has no power or subscript, with a space after each comma between terms. */
const formulasIn = (locator) =>
  locator
    .locator("math:not(:has(msub, msup > mn))")
    .evaluateAll((all) =>
      all.map((math) => [...math.querySelectorAll("mi, mn, mo")].map((token) => token.textContent).join(" ")),
    );

test("in both problems, every sum in every state of the drawn figures is right", async (t) => {
  const { page, figure, choose } = await openLesson(t);
  for (const [problem, first, cost] of [
    ["clustering", 4, 15],
    ["gathering", 5, 12],
  ]) {
    await choose(problem);
    await figure("line").getByRole("button").first().click();
    await reads(figure("line").locator(".worked"), new RegExp(`=${first}$`));
    assert.deepEqual(await figure("line").locator(".read small").allTextContents(), ["A6", "A10"]);
    for (const [end, name] of Object.entries({ v: "A10", u: "C5" }))
      await figure("cost").getByRole("group", { name: end }).getByRole("button", { name }).click();
    await reads(figure("cost").locator(".worked"), new RegExp(`=${cost}$`));
    let compared = 0;
    for (const name of ["best", "line", "cost"]) {
      const buttons = figure(name).locator("button:enabled");
      for (let index = 0; index < (await buttons.count()); index++) {
        await buttons.nth(index).dispatchEvent("click");
        for (const formula of await formulasIn(figure(name))) compared += assertSums(formula);
      }
    }
    assert.ok(compared > 20);
  }
  const plan = figure("arrears");
  await reads(plan, /3 ✕.*1 too few/);
  await plan.getByRole("button", { name: "pay 3 on day 3" }).click();
  await reads(plan, /^[^✕]*finds 3 within 3 of the centre\./);
  assert.equal(await page.evaluate(() => document.querySelectorAll("var").length), 0);
});

test("a word lights its thing, by pointer or by focus, in drawn and embedded figures", async (t) => {
  const { page, figure } = await openLesson(t);
  await page.locator("#cost b[data-thing=ball]").hover();
  assert.equal(await figure("cost").locator(".band.lit").getAttribute("data-thing"), "ball");
  await page.locator("#cost b[data-thing=v]").focus();
  assert.equal(await figure("cost").locator(".user.lit").getAttribute("data-name"), "A10");
  const colour = (selector) =>
    page
      .locator(selector)
      .first()
      .evaluate((element) => getComputedStyle(element).color);
  assert.equal(await colour("#cost .user.lit"), await colour("#cost mi[data-thing=v]"));
  await page.locator("#choices b[data-thing=S]").focus();
  assert.equal(await figure("choices").locator("spider-gather").getAttribute("spotlight"), "S");
});

test("a question is marked, and answers are kept for each problem and set", async (t) => {
  const { page, choose, shows } = await openLesson(t);
  const question = page.locator("#line .question");
  const press = (name) => question.getByRole("button", { name }).click();
  const blanks = question.locator(".blanks input");
  await press("Check");
  await reads(question.getByRole("status"), /^0 of 6 right/);
  await press("Worked answer");
  const answers = (await question.locator(".answer b").textContent()).slice(0, -1).split("; ");
  for (const [index, answer] of answers.entries()) await blanks.nth(index).fill(answer.replace("∞", "inf"));
  await blanks.last().press("Enter");
  await reads(question.getByRole("status"), /^All right/);

  const numbers = await question.locator("svg").getAttribute("aria-label");
  await press("New numbers");
  await eventually(async () => assert.notEqual(await question.locator("svg").getAttribute("aria-label"), numbers));
  assert.equal(await blanks.first().inputValue(), "");
  await blanks.first().fill("1");
  await choose("gathering");
  assert.equal(await blanks.first().inputValue(), "");
  await page.reload();
  await shows("gathering");
  await choose("clustering");
  assert.equal(await blanks.first().inputValue(), "1");
  await question.getByLabel("Set").fill("1");
  await question.getByLabel("Set").blur();
  await eventually(async () => assert.equal(await blanks.first().inputValue(), "inf"));
});

test("the figures of the two problems and of forks do what their captions say", async (t) => {
  const { embedded } = await openLesson(t);
  const midpoints = await embedded("midpoints", /longest trip is 3\.5,/, 1);
  const widths = await embedded("midpoints", /widest spans 7,/);
  const at = await widths.map();
  await widths.drag(at.place(2, 5), at.place(2, 9));
  await eventually(async () => {
    const width = await widths.element.evaluate(({ result }) => result.value);
    assert.ok(width > 7);
    assert.ok(Math.abs(2 * (await midpoints.element.evaluate(({ result }) => result.value)) - width) < 1e-9);
  });
  await widths.press("Undo");
  await midpoints.hasValue(3.5);

  const why = await embedded("why", /T = 14 is impossible.*within 4 of the centre/);
  await why.type("Threshold T", 11);
  await why.says(/within 1 of the centre/);
  await why.type("Threshold T", 14.8);
  await why.says(/within 4\.8 of the centre/);

  const river = await embedded("river", /^4 facilities open.*trip is 9\.5,/);
  await river.type("r", 34);
  await river.says(/^3 facilities open.*trip is 10,/);
});

for (const [problem, optimum] of Object.entries({ clustering: 7, gathering: 5 })) {
  test(`in ${problem}, the recipe of section 8 leads to the contest of section 9, on the winning path`, async (t) => {
    const { page, figure, embedded, choose } = await openLesson(t);
    await choose(problem);
    const choices = await embedded("choices", /sweep starts/);
    const follow = async (fact) => {
      const recipe = await page.locator(`[data-fact=${fact}]`).textContent();
      for (const [, segment] of recipe.matchAll(/close with (\d users? of \w)/g)) {
        await choices.element.locator(`.diagram button.open[aria-label*="${segment}"]`).click();
        // Until then the boxes are still those of the user before.
        await choices.says(new RegExp(`segment part of ${segment}`));
      }
    };
    await follow("loser");
    await choices.says(new RegExp(`best finish from here costs ${optimum + 1}`));
    await choices.press("Start again");
    await choices.says(/sweep starts/);
    await follow("winner");
    await choices.says(new RegExp(`costs ${optimum}, which is the optimum`));

    const contest = new RegExp(`2 moves .* compete for S = \\{A\\}, j = 0.* gets ${optimum}`);
    await embedded("merge", contest);
    const table = await embedded("table", contest);
    await table.says(new RegExp(`= min\\(${optimum}, ${optimum + 1}\\) = ${optimum}`), ".working:visible");
    await reads(page.locator("[data-fact=contest-state]"), /S=\{A\}, j=0/);
    await embedded("users", /the table has 27 rows/);
    await embedded("what-if", /One more user at [5-7] on B/);
    assert.equal(await figure("what-if").locator(".notice").count(), 0);
  });
}

test("Start again brings back the lesson's tangle, also after a reload", async (t) => {
  const { page, embedded } = await openLesson(t);
  const untangle = await embedded("untangle", /widest cluster is 27/);
  const at = await untangle.map();
  await page.mouse.click(...at.place(1, 14));
  await page.mouse.click(...at.place(0, 2));
  await untangle.says(/widest cluster.* 15/);
  await page.reload();
  await embedded("untangle", /widest cluster.* 15/);
  await untangle.press("Start again");
  await untangle.says(/widest cluster is 27/);
});

test("a clicker goes through every slide and back, and each fits 1024x768", async (t) => {
  const { page } = await openLesson(t);
  await page.getByRole("button", { name: "Present", exact: true }).click();
  const look = () =>
    page.evaluate(() => ({
      number: document.querySelector("#slide-number").textContent,
      spare: innerHeight - document.documentElement.scrollHeight,
      isAnswer: document.querySelector(".current .answer") !== null,
    }));
  const seen = [await look()];
  while (seen.filter(({ isAnswer }) => isAnswer).length < Object.keys(QUESTIONS).length) {
    await page.keyboard.press("PageDown");
    seen.push(await look());
  }
  assert.deepEqual(
    seen.filter(({ spare }) => spare < 0),
    [],
  );
  assert.equal(
    new Set(seen.map(({ number }) => number)).size,
    await page.locator("main > * > :is(figure, .statement, .question)").count(),
  );
  for (const wanted of seen.slice(-5, -1).reverse()) {
    await page.keyboard.press("PageUp");
    assert.deepEqual(await look(), wanted);
  }
  await page.getByText("Contents", { exact: true }).click();
  await page.getByRole("link", { name: "One leg is a line" }).click();
  assert.equal(await page.locator("figure.current").getAttribute("data-figure"), "line");
  await page.keyboard.press("Escape");
  assert.ok(await page.locator("#forks h2").isVisible());
});

test("work that the second release stored under the lesson's names still opens", async (t) => {
  const init = () => {
    if (location.protocol === "about:") return;
    const legs = [
      [150, [1, 6, 8]],
      [260, [2, 5]],
      [20, [3, 9, 10]],
    ].map(([angle, users]) => ({ angle, users, facilities: [] }));
    const record = { instance: { version: 1, problem: "clustering", r: 2, legs }, work: { choices: [2, 0, 0] } };
    localStorage.setItem(`spider-gather:work:${location.pathname}:lesson-choices`, JSON.stringify(record));
  };
  const { page } = await openLesson(t, { init });
  const earlier = new Driver(page, page.locator("#earlier spider-gather"));
  await earlier.element.scrollIntoViewIfNeeded();
  await earlier.says(/complete/);
  assert.deepEqual(await earlier.users(), [
    [1, 6, 8],
    [2, 5],
    [3, 9, 10],
  ]);
});

test("on a phone in the dark, nothing overflows, pictures come first, and axe finds no fault", async (t) => {
  const { page, figure, choose } = await openLesson(t, { viewport: { width: 360, height: 640 }, colorScheme: "dark" });
  await page
    .getByRole("button", { name: "Worked answer" })
    .evaluateAll((all) => all.forEach((button) => button.click()));
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  await choose("gathering");
  await page
    .getByRole("button", { name: "Worked answer" })
    .evaluateAll((all) => all.forEach((button) => button.click()));
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  const top = async (selector) => (await figure("cost").locator(selector).boundingBox()).y;
  assert.ok((await top("svg")) < (await top(".rule")));
  assert.ok(await page.locator("#earlier").isHidden());
  await assertAccessible(page);
});

test("axe finds no fault in the light", async (t) => {
  await assertAccessible((await openLesson(t)).page);
});
