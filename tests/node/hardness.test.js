import assert from "node:assert/strict";
import { test } from "node:test";
import * as api from "../../dist/index.js";
import { checked } from "../support/checked.js";
import { cases } from "../support/data.js";

test("the recorded arrears instances keep their answers, and solutions map both ways", async () => {
  for (const { name, arrears } of cases("hard")) {
    const { instance, threshold } = await api.arrearsToSpider(arrears);
    const clustering = await checked(instance);
    const plan = await api.solveArrears(arrears);
    assert.deepEqual([clustering.value <= threshold, plan !== null], [arrears.solvable, arrears.solvable], name);
    if (!plan) {
      await assert.rejects(api.clusteringToPlan(arrears, clustering), /not a valid one/);
      continue;
    }
    assert.deepEqual((await api.checkPlan(arrears, await api.clusteringToPlan(arrears, clustering))).broken, []);
    const audit = await api.check(instance, await api.planToClustering(arrears, plan));
    assert.ok(audit.valid && audit.value <= threshold);
  }
});

test("bad and oversized arrears instances are refused with the place or the size", async () => {
  for (const [duties, message] of [
    [[[[1, 1e12]]], /2000000000002 legs/],
    [[[[1, 1]], [[1e15, 1]]], /out to position 4000000000000004/],
    [[[[1, 1]], []], /duties\[1\]/],
    [[[[1.5, 1]]], /date of duties\[0\]\[0\]/],
    [[[[1, -1]]], /amount of duties\[0\]\[0\]/],
    [[[1, 1]], /duties\[0\]\[0\] must be a \[date, amount\] pair/],
  ]) {
    await assert.rejects(api.arrearsToSpider({ duties, budgets: [] }), { message });
  }
});

test("amounts past 64 bits cross into JavaScript exactly", async () => {
  const formula = "(a | b | c) & (!a | c | d) & (d | e | !f) & (b | e | g)";
  const { base, budgets, items, spiderSize } = await api.satToArrears(formula);
  const n = 7n;
  const m = 4n;
  const B = BigInt(base);
  const half = (3n * m * (m + 2n) + 1n) * (B + 1n) * (n * B * B + (n * (n + 1n)) / 2n) * B + 3n * m * (m + 1n) * n;
  assert.ok(half > 2n ** 64n);
  assert.deepEqual([budgets[6].value, budgets.at(-1).value, spiderSize.r], [half, 3n * half, 3n * half + 1n]);
  for (const { value, digits } of [...budgets, ...items.map((item) => item.amount)]) {
    assert.equal(
      digits.reduce((sum, digit) => sum * B + BigInt(digit), 0n),
      value,
    );
  }
  const truth = [false, true, false, false, false, false, false];
  assert.deepEqual((await api.checkSatPlan(formula, await api.assignmentToPlan(formula, truth))).assignment, truth);
  await assert.rejects(api.satToArrears("(a | b)"), /Line 1, column 7/);
});
