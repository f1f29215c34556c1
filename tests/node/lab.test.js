// The lab's sentences, held against the solver.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as api from "../../dist/index.js";
import { spiderPicture } from "../../www/lab/arrears/picture.ts";
import * as arrearsWords from "../../www/lab/arrears/words.ts";
import * as arrears from "../../www/lab/arrears/work.ts";
import * as satWords from "../../www/lab/sat/words.ts";
import * as sat from "../../www/lab/sat/work.ts";
import { list, randomFormula, randomWork, seeded, sum } from "../support/lab.js";

const numbersIn = (text, pattern) => pattern.exec(text)?.[1].match(/\d+/g).map(Number) ?? [];

test("the opening plan starves the payments of duties 3 and 2", async () => {
  const { reduced } = await arrears.evaluate(arrears.ARREARS_START);
  assert.equal(
    arrearsWords.shortage(reduced),
    "Payment 3 starves. End 3 leaves it 8 users, so it needs 1 more. It can reach only short legs up to length 1: " +
      "there are 2, and other payments have taken 2. Payment 2 starves too. " +
      "No way of sharing the short legs brings the shortage below 2 users.",
  );
});

test("what is said of a plan's spider is so in the spider", async () => {
  const below = seeded(1);
  const met = { starved: 0, replaced: 0, legless: 0 };
  for (let round = 0; round < 400; round++) {
    const work = randomWork(below);
    arrears.check(work);
    const shown = await arrears.evaluate(work);
    const { reduced } = shown;
    const { instance, threshold, clustering, payments } = reduced;
    const n = work.duties.length;
    const shorts = instance.legs.slice(n).map((leg) => leg.users[0]);
    const everyone = clustering.legs.flatMap((leg) => [...leg.userCluster]);
    const size = (cluster) => everyone.filter((user) => user === cluster).length;
    const short = list(n, (duty) => instance.r - size(n + duty));
    const audit = await api.check(instance, clustering);
    const said = arrearsWords.shortage(reduced);

    assert.ok(audit.value <= threshold && list(n, size).every((users) => users >= instance.r));
    assert.equal(said.startsWith("Every cluster has"), audit.valid);
    const replaced = arrearsWords.replacements(work, reduced);
    if (replaced.length === 0) assert.equal(arrearsWords.verdict(shown).includes("meets"), audit.valid);
    for (const sentence of replaced) {
      const [duty, later, earlier] = numbersIn(sentence, /(.*)/);
      const amounts = new Map(work.duties[duty - 1]);
      assert.ok(later > earlier && amounts.get(later) <= amounts.get(earlier), sentence);
      met.replaced++;
    }

    if (!audit.valid) {
      const [duty, , own, needs, reach] = numbersIn(said, /(.*)/);
      const { userCluster } = clustering.legs[duty - 1];
      const positions = instance.legs[duty - 1].users.flatMap((user) => list(user.count ?? 1, () => user.x ?? user));
      const behind = positions.filter((_, user) => userCluster[user] !== duty - 1);
      assert.ok(short[duty - 1] > 0);
      assert.deepEqual([own, needs, reach], [behind.length, instance.r - own, threshold - Math.max(...behind)], said);
      assert.equal(sum(numbersIn(said, /there \w+ (\d+)/)), shorts.filter((length) => length <= reach).length);
      assert.deepEqual(numbersIn(said, /below (\d+)/), [sum(short)]);
      met.starved++;
    }
    const { marks, spider } = spiderPicture(reduced, false);
    assert.deepEqual(
      marks
        .filter(({ type }) => type === "shade")
        .map(({ text }) => text)
        .sort(),
      short.flatMap((missing, duty) => (missing > 0 ? `payment ${duty + 1}: ${missing} short` : [])),
    );
    assert.ok(reduced.long.every(({ end }, duty) => spider.legs[duty].users.x[0] < end));
    assert.equal(shorts.filter((length) => length === threshold / 2).length, instance.r);
    assert.ok(payments.every(({ reach }) => reach < threshold / 2));

    const solved = await arrears.solveAsSpider(shown, reduced);
    const solvable = (await api.solveArrears(work)) !== null;
    assert.match(solved.finding, solvable ? /the plan was read off it/ : /no plan meets every budget/);
    assert.equal(solved.ledger.broken.length === 0, solvable);
    if (n === 0) continue;

    const [aboutL] = arrearsWords.notes(work, reduced);
    assert.equal((numbersIn(aboutL, /the (\d+) days/)[0] ?? 1) + 1, threshold / 2, aboutL);
    const { broken } = await api.checkPlan(
      work,
      payments.map(({ option }) => option),
    );
    const isLegless = (budget) => /no legs/.test(arrearsWords.notes(work, reduced, { budget }).at(-1));
    if (broken.some(isLegless)) {
      assert.ok(broken.length > 1);
      met.legless++;
    }
  }
  assert.ok(
    Object.values(met).every((cases) => cases >= 10),
    JSON.stringify(met),
  );
});

test("empty days change neither L nor what is said of it", async () => {
  const work = { ...arrears.ARREARS_START, days: 6 };
  const [aboutL] = arrearsWords.notes(work, (await arrears.evaluate(work)).reduced);
  assert.match(aboutL, /span the 4 days from 1 to 4, and L is one more than that number of days: 5\./);
});

test("the opening formula's broken budget is tied to its failing clause", async () => {
  const { outcome } = await sat.evaluate(sat.SAT_START);
  assert.deepEqual(outcome.broken, [5]);
  assert.equal(satWords.standing(outcome, 5), "1 over so far, because of clause 1");
  assert.match(satWords.reason(outcome), /^Clause 1 has no true literal.* 100 items late.* by day 6\.$/);
});

test("every failing assignment is explained by clauses that fail in the way that is said", async () => {
  const below = seeded(2);
  for (let round = 0; round < 300; round++) {
    const text = randomFormula(below);
    const chosen = list(5, (variable) => `x${variable}`).filter(() => below(2));
    const { outcome } = await sat.evaluate({ text, chosen });
    const isTrue = (literal) => chosen.includes(literal.replace("!", "")) !== literal.startsWith("!");
    const counts = text.split("\n").map((clause) => clause.split(" ").filter(isTrue).length);
    const said = satWords.reason(outcome);
    const crowded = numbersIn(said, /Clauses? ([\d, and]+) ha\w+ more than one/);
    const empty = numbersIn(said, /Clauses? ([\d, and]+) ha\w+ no true/);

    assert.equal(
      crowded.length + empty.length === 0,
      counts.every((count) => count === 1),
      said,
    );
    assert.ok(crowded.every((clause) => counts[clause - 1] > 1) && empty.every((clause) => counts[clause - 1] === 0));
    assert.deepEqual(
      [...numbersIn(said, /overfill day (\d+)/), ...numbersIn(said, /paid by day (.*)/)],
      outcome.broken.map((budget) => budget + 1),
    );
    counts.forEach((count, clause) =>
      assert.ok(satWords.clauseLine(outcome, clause).text.includes(`has ${count} true`)),
    );
    let over = 0;
    outcome.days.forEach(({ room, copies }, budget) => {
      over += sum(copies) - room;
      assert.equal(over > 0, outcome.broken.includes(budget));
      assert.equal(sum(numbersIn(satWords.standing(outcome, budget), /^(\d+)/)), Math.abs(over));
    });
  }
});

test("the legend holds: equal sets, fillers, weights, the anchor, and no carry", async () => {
  const below = seeded(3);
  const largest = list(12, (i) => `x${i} x${(i + 1) % 12} !x${(i + 2) % 12}`).join("\n");
  for (const text of ["a a a", largest, list(12, () => "a a a").join("\n"), ...list(40, () => randomFormula(below))]) {
    const { reduction, days } = (await sat.evaluate({ text, chosen: [] })).outcome;
    const { items, formula, base } = reduction;
    const size = days[0].room;
    const total = (set, digit) => sum(set.map(({ copies, amount }) => copies * amount.digits[digit]));
    const digitTotals = (set) => list(5, (digit) => total(set, digit));
    assert.ok(digitTotals(items).every((digits) => 2 * digits < base));
    formula.variables.forEach((_, variable) => {
      const owned = items.filter(({ literal }) => literal.variable === variable);
      const [positive, negative] = [false, true].map((sign) => owned.filter(({ literal }) => literal.negated === sign));
      assert.deepEqual(digitTotals(positive), digitTotals(negative));
      assert.deepEqual([total(positive, 0), total(positive, 1)], [size, size]);
    });
    for (const { role, literal, copies, amount } of items) {
      const [, weight, , , extra] = amount.digits;
      assert.equal(weight, role === "anchor" ? size : Number(!literal.negated));
      assert.ok({ filler: extra === 1, occurrence: extra > 1, plain: extra === 0, anchor: copies === 1 }[role]);
    }
  }
});

test("a plan made by hand is read as an assignment if it is one, and is never valid if not", async () => {
  const { text } = sat.SAT_START;
  const whole = await api.assignmentToPlan(text, [false, false, true, false]);
  const byHand = async (plan) => (await sat.evaluate({ text, chosen: [], edited: { text, plan } })).outcome;
  assert.deepEqual((await byHand(whole)).truth, [false, false, true, false]);
  assert.match(satWords.verdict(await byHand(whole)), /^The matching plan breaks/);

  const split = await byHand(whole.with(0, 1));
  assert.deepEqual(split.truth, [null, false, true, false]);
  assert.match(
    `${satWords.verdict(split)} ${satWords.reason(split)}`,
    /^Your edited plan breaks.* For a, what it pays/,
  );
  assert.match(satWords.clauseLine(split, 0).text, /has 2 late items/);
});
