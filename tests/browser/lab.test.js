import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { systemProgram } from "../../scripts/toolchain.ts";
import { assertAccessible, open } from "../support/browser.js";
import { Driver, eventually } from "../support/widget.js";

async function openHalf(t, id, options) {
  const { page } = await open(t, "lab.html", options);
  return new Driver(page, page.locator(id));
}

test("arrears: choose by hand, solve both ways, light up legs, open the spider", async (t) => {
  const lab = await openHalf(t, "#arrears");
  const status = (pattern) => lab.says(pattern, "[role=status]");
  const picture = () => lab.element.locator(".figure .screen").innerHTML();
  await status(/breaks the budget of day 1 and 2/);
  await lab.field("Pay duty 1 on day 3").check();
  await status(/meets every budget/);
  await lab.page.getByRole("heading", { level: 1 }).click();
  const seen = new Set([await picture()]);
  for (const field of ["Amount of duty 2 on day 2", "Budget by day 2"]) {
    await lab.field(field).hover();
    seen.add(await picture());
  }
  assert.equal(seen.size, 3);

  await lab.field("Pay duty 3 on day 4").check();
  await status(/breaks the budget of day 4/);
  await lab.press("Solve the spider at 2L");
  await status(/meets every budget.*within 2L = 10/);
  await assertAccessible(lab.page);
  await lab.type("Budget by day 4", 6);
  await status(/breaks/);
  await lab.press("Solve exactly");
  await status(/No plan meets every budget/);
  await lab.press("Solve the spider at 2L");
  await status(/No clustering is within 2L = 10/);

  await lab.type("Amount of duty 1 on day 1", "two");
  await lab.says(/must be a whole number/, "[role=alert]");
  await lab.type("Amount of duty 1 on day 3", 900_000);
  await lab.says(/would have 900010 legs/, "[role=alert] >> nth=1");
  await lab.type("Amount of duty 1 on day 3", 4);
  await lab.type("Budget by day 4", "");
  await lab.says(/cannot bind was added/, ".size");
  await lab.press("Open in the editor");
  await eventually(async () =>
    assert.ok((await new Driver(lab.page).element.evaluate((element) => element.result.value)) <= 10),
  );
});

test("1-in-3 SAT: toggle variables, mix items, and mistype a formula", async (t) => {
  const lab = await openHalf(t, "#sat", { colorScheme: "dark" });
  const status = (pattern) => lab.says(pattern, "[role=status]");
  await status(/breaks the budget of day/);
  await assertAccessible(lab.page);
  await lab.press("b = false");
  await status(/meets every budget\. Read back from it: a = false, b = true, c = false, d = false/);
  await lab.element.getByText("Try to cheat").click();
  await lab.type("Copies paid late: a, plain", 1);
  await status(/Your edited plan breaks/);
  await lab.field("Formula").fill("(a | b | c)\n(a | b)");
  await lab.says(/Line 2, column 7/, "[role=alert]");
  await lab.field("Formula").fill("x y z");
  await new Driver(lab.page, lab.page.locator("main")).says(/r = 59,114,755,962,055/, "#bounds");
});

const halves = (page) => ["#arrears", "#sat"].map((id) => new Driver(page, page.locator(id)));

test("an invalid plan shows its overruns and the payments that starve, by pointer and by keyboard", async (t) => {
  const lab = await openHalf(t, "#arrears");
  const drawn = () => lab.element.locator(".figure .screen text").allTextContents();
  await lab.says(/3 1 over 5 2 over 5 5/, ".timeline");
  await lab.says(/Payment 3 starves/, "figcaption");
  await eventually(async () => assert.ok((await drawn()).includes("payment 3: 1 short")));
  assert.equal(await lab.element.locator(".payments td .missing").count(), 2);
  await assertAccessible(lab.page);

  await lab.field("Pay duty 1 on day 1").focus();
  await lab.keys("ArrowRight");
  await lab.says(/Every cluster has at least r = 9 users/, "figcaption");
  assert.ok(!(await drawn()).some((text) => text.endsWith(" short")));
  await lab.field("Undo").press("Enter");
  await lab.says(/Payment 3 starves/, "figcaption");
  assert.ok(await lab.field("Pay duty 1 on day 1").isChecked());

  await lab.press("Solve exactly");
  await lab.says(/Solved exactly/, "[role=status]");
  await lab.type("Budget by day 1", 5);
  await lab.says(/^This plan meets every budget\. ?$/, "[role=status]");
});

test("the items fill their days, the tables are folded, and a mistyped formula has no verdict", async (t) => {
  const lab = await openHalf(t, "#sat");
  await lab.says(/Day 6 fillers 69 of 67 ✗ budget broken 1 over so far, because of clause 1/, ".bin.broken");
  await lab.says(/Clause 1 has no true literal/, "[role=status]");
  assert.equal(await lab.element.getByRole("img", { name: "0 items in room for 1" }).count(), 1);
  assert.doesNotMatch(await lab.element.innerText(), /In full|Early amount/);
  for (const title of ["Try to cheat", "digit by digit"]) await lab.element.getByText(title).press("Enter");
  await lab.says(/Day 6 fillers ✗ broken 1 over so far, because of clause 1/, "[aria-label=Budgets]");
  await assertAccessible(lab.page);

  await lab.element.getByRole("button", { name: "b = false" }).press("Space");
  await lab.says(/meets every budget/, "[role=status]");
  await lab.field("Formula").fill("(a | b) & (c");
  await lab.says(/Line 1, column 7/, "[role=alert]");
  assert.doesNotMatch(await lab.element.innerText(), /budget|✓|r = /);
  await lab.field("Formula").fill("(b | a | c)");
  await lab.says(/b = true, a = false, c = false/, "[role=status]");
  assert.equal(await lab.element.locator("details[open]").count(), 2);
  await lab.press("Undo");
  await eventually(async () => assert.equal(await lab.field("Formula").inputValue(), "(a | b | c) & (!a | c | d)"));
});

test("a failing clause is marked in its own column, and nothing there is green", async (t) => {
  const lab = await openHalf(t, "#sat");
  await lab.says(/Day 7 clause 1 0 of 1 ✗ clause fails 0 true literals budget met/, ".bin.failing");
  assert.equal(await lab.element.locator(".failing .good").count(), 0);
  await lab.press("b = false");
  await lab.says(/meets every budget/, "[role=status]");
  assert.equal(await lab.element.locator(".failing").count(), 0);
  await lab.press("d = false");
  await lab.says(/Day 8 clause 2 2 of 1 ✗ clause fails 2 true literals/, ".bin.failing");
});

test("every worked step follows the timeline and the formula, through undo and redo", async (t) => {
  const { page } = await open(t, "lab.html");
  const [arrears, sat] = halves(page);
  const main = new Driver(page, page.locator("main"));
  await main.says(/Duty 1 far end 4 × 5 − 3 \+ 1 = 18 9/, "#long-legs");
  await main.says(/100 × 4² × 2² = 6,400/, "#sizes");
  assert.equal(await page.locator(".worked:not(:has(table))").count(), 0);
  await arrears.type("Budget by day 4", 10);
  await main.says(/10 \+ 1 = 11/, "#constants");
  await arrears.press("Undo");
  await main.says(/8 \+ 1 = 9/, "#constants");
  await arrears.press("Redo");
  await main.says(/10 \+ 1 = 11/, "#constants");
  await sat.field("Formula").fill("a b");
  await main.says(/^Mend the formula/, "#sizes");
});

async function makeWork(page) {
  const [arrears, sat] = halves(page);
  await arrears.press("Add day");
  await arrears.press("Add duty");
  await arrears.type("Budget by day 5", 11);
  await arrears.field("Pay duty 1 on day 3").check();
  await sat.field("Formula").fill("p q r");
  await sat.press("q = false");
  await sat.element.getByText("Try to cheat").click();
  await sat.type("Copies paid late: p, plain", 1);
  await hasWork(page);
}

async function hasWork(page) {
  const [arrears, sat] = halves(page);
  await arrears.says(/meets every budget/, "[role=status]");
  await sat.says(/p = neither q = true r = false/, ".values");
  const fields = [arrears.field("Budget by day 5"), arrears.field("Amount of duty 4 on day 5"), sat.field("Formula")];
  assert.deepEqual(await Promise.all(fields.map((field) => field.inputValue())), ["11", "1", "p q r"]);
}

async function leaveAndReturn(page) {
  await page.reload();
  await hasWork(page);
  await halves(page)[0].press("Open in the editor");
  await page.waitForURL(/index\.html/);
  await page.goBack();
  await hasWork(page);
}

test("work survives reload, Back, Start over and a second tab", async (t) => {
  const { page } = await open(t, "lab.html");
  await makeWork(page);
  await leaveAndReturn(page);
  const other = await page.context().newPage();
  await other.goto(page.url());
  await hasWork(other);
  for (const half of halves(other)) await half.press("Start over");
  for (const half of halves(page)) await half.says(/plan breaks the budget of day (1 and 2|6)\./, "[role=status]");
  await page.reload();
  for (const half of halves(page)) await half.press("Undo");
  await hasWork(page);
});

test("refused storage is said, and the tab keeps the work", async (t) => {
  const init = () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  };
  const { page } = await open(t, "lab.html", { init });
  await makeWork(page);
  await leaveAndReturn(page);
  for (const half of halves(page)) await half.says(/storage is full or turned off/, ".notice");
});

test("damaged work is said, shown and kept", async (t) => {
  const { page } = await open(t, "lab.html");
  const offTheTimeline = '[{"duties":[[[9,1]]],"budgets":[],"days":4,"plan":[0]}]';
  for (const texts of [
    ['[{"duties":[[[1,', "[]"],
    [offTheTimeline, '[{"text":7,"chosen":[]}]'],
  ]) {
    await page.evaluate(([arrears, sat]) => {
      localStorage.setItem(`spider-gather:lab:arrears:${location.pathname}`, arrears);
      localStorage.setItem(`spider-gather:lab:sat:${location.pathname}`, sat);
    }, texts);
    await page.reload();
    for (const [index, half] of halves(page).entries()) {
      await half.says(/could not be read/, ".notice");
      assert.equal(await half.field("The unreadable work").inputValue(), texts[index]);
    }
    await makeWork(page);
    const stored = await page.evaluate(() => Object.values(localStorage));
    assert.ok(texts.every((text) => stored.includes(text)));
  }
});

test("buttons are readable when pointed at, pressed and focused, in both themes", async (t) => {
  for (const colorScheme of ["light", "dark"]) {
    const { page } = await open(t, "lab.html", { colorScheme });
    await halves(page)[1].press("b = false");
    for (const name of ["Solve exactly", "Add day", "b = true"]) {
      const button = page.getByRole("button", { name });
      await button.focus();
      await button.hover();
      await assertAccessible(page);
    }
  }
});

test("on a phone nothing is wider than the page, and no field makes it zoom", async (t) => {
  const phone = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };
  const { page } = await open(t, "lab.html", phone);
  await makeWork(page);
  const sizes = await page
    .locator("textarea, input:not([type=radio])")
    .evaluateAll((fields) => fields.map((field) => getComputedStyle(field).fontSize));
  assert.deepEqual([...new Set(sizes)], ["16px"]);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});

test("a dark lab prints in light colours, as vector art, with each figure whole beside its caption", async (t) => {
  const { page } = await open(t, "lab.html", { colorScheme: "dark" });
  await page.locator(".figure .screen").waitFor();
  await page.locator(".bins").waitFor();
  const input = await page.pdf({ format: "A4", printBackground: true });
  const poppler = (name, ...args) =>
    execFileSync(systemProgram(name, "poppler-utils"), args, { input, maxBuffer: 1e8 });

  const pages = String(poppler("pdftotext", "-", "-"))
    .split("\f")
    .map((text) => text.replace(/\s+/g, " "));
  const together = (...parts) => pages.some((text) => parts.every((part) => text.includes(part)));
  assert.ok(together("end 1", "payment 3: 1 short", "9 short legs", "Payment 3 starves"));
  assert.ok(together("Paid early", "69 of 67", "Clause 1 has no true literal"));
  assert.doesNotMatch(pages.join(), /Add duty|Start over|Solve exactly|Try to cheat/);
  assert.doesNotMatch(String(poppler("pdfimages", "-list", "-")), /^ +\d+ +\d+ image/m);
  const greys = poppler("pdftoppm", "-gray", "-r", "72", "-");
  const dark = greys.filter((grey) => grey < 90).length / greys.length;
  assert.ok(dark > 0.003 && dark < 0.04, `${dark} of the paper is dark`);
});
