// Written against release 576cc68, and never edited: it must type-check and run with every later release.
import assert from "node:assert/strict";
import * as api from "spider-gather";
import type { Algorithm, Audit, Facility, Grouping, Instance, Leg, LegGrouping, Place, Problem } from "spider-gather";
import type { Amount, Arrears, ArrearsSpider, Dated, Item, Ledger, Literal, Plan, SpiderSize } from "spider-gather";
import type { Progress, ReadOptions, Result, SatArrears, SatPlan, SatVerdict, SolveOptions, User } from "spider-gather";
import { SpiderGatherElement } from "spider-gather/element";

const users: User[] = [1, { x: 8, count: 2, label: "Depot" }];
const facilities: Facility[] = [7, { x: 0.5, label: "Hall" }];
const north: Leg = { name: "North", angle: 90, length: 10, users, facilities };
const instance: Instance = {
  version: 1,
  name: "Frozen",
  problem: "clustering",
  r: 2,
  legs: [north, { users: Float64Array.of(2), facilities: new Float64Array(0) }, {}],
};

// Exhaustive, so a union that gained a member would not compile.
const optima: Record<Problem, number> = { clustering: 3, gathering: 2.5 };
const algorithms: Record<Algorithm, true> = { auto: true, dp: true, enumerate: true };
const proven: Record<Result["status"], boolean> = { optimal: true, infeasible: false, stopped: false };
const roles: Record<Item["role"], number> = { occurrence: 0, filler: 0, plain: 0, anchor: 0 };

for (const problem of Object.keys(optima) as Problem[]) {
  for (const algorithm of Object.keys(algorithms) as Algorithm[]) {
    const options: SolveOptions = { algorithm, timeLimitMs: 60_000, signal: new AbortController().signal };
    const result: Result = await api.solve({ ...instance, problem }, options);
    const value: number | null = result.value;
    assert.deepEqual([proven[result.status], value, result.lowerBound], [true, optima[problem], optima[problem]]);
    const first: LegGrouping = result.legs[0];
    assert.deepEqual(first.userCluster, Int32Array.of(0, 1, 1));
    assert.deepEqual(first.facilityCluster, problem === "gathering" ? Int32Array.of(1, 0) : Int32Array.of(-1, -1));
    assert.deepEqual(result.clusterSizes, Uint32Array.of(2, 2));
    assert.equal(result.clusterCosts[result.bottleneck!.cluster], value);
    const ends: Place[] = [result.bottleneck!.from, result.bottleneck!.to];
    assert.deepEqual([ends[0].leg + ends[1].leg, ends[0].x + ends[1].x], [1, value]);
    const audit: Audit = await api.check({ ...instance, problem }, result);
    assert.deepEqual(audit, { valid: true, value, ungrouped: 0, sizes: [2, 2], costs: [...result.clusterCosts] });
  }
}

const impossible = await api.solve({ ...instance, r: 9 });
const reason: string | undefined = impossible.reason;
assert.deepEqual([impossible.status, impossible.value, impossible.lowerBound], ["infeasible", null, Infinity]);
assert.deepEqual([typeof reason, impossible.bottleneck], ["string", null]);
assert.ok((await api.solve(instance, { threshold: 1 })).lowerBound > 1);
await assert.rejects(api.solve({ ...instance, r: 0 }), Error);
await assert.rejects(api.solve(instance, { signal: AbortSignal.abort("enough") }), (cause) => cause === "enough");

const byHand: Grouping = {
  legs: [[0, 0, -1], [0], []].map((clusters, leg) => ({
    userCluster: Int32Array.from(clusters),
    facilityCluster: new Int32Array(leg === 0 ? 2 : 0).fill(-1),
  })),
};
assert.deepEqual(await api.check(instance, byHand), { valid: false, value: 10, ungrouped: 1, sizes: [3], costs: [10] });

const onProgress = ({ lowerBound, value, result }: Progress): void => {
  assert.ok(lowerBound <= result().value! && result().value! <= value);
};
const wide: Instance = {
  problem: "clustering",
  r: 5,
  legs: Array.from({ length: 12 }, (_, leg) => ({ users: Array.from({ length: 9 }, (_, at) => 1 + leg + at * at) })),
};
assert.equal((await api.solve(wide, { algorithm: "dp", timeLimitMs: 0, onProgress })).status, "stopped");
assert.equal((await api.solve(wide, { algorithm: "dp", onProgress })).value, (await api.solve(wide)).value);

const notices: string[] = [];
const reading: ReadOptions = {
  r: 2,
  problem: "gathering",
  decimal: ".",
  encoding: "windows-1251",
  onNotice: (text) => notices.push(text),
};
const table = Buffer.from('Title\nleg,position,kind,count,label\n\xc4,"1,234",user,2,a\n\xc4,5,facility,,\n', "latin1");
const read: Instance = await api.readInstance(table, reading);
const legs = [{ name: "Д", users: [{ x: 1234, count: 2, label: "a" }], facilities: [5] }];
assert.deepEqual([read, notices.length], [{ version: 1, problem: "gathering", r: 2, legs }, 1]);
for (const source of [
  JSON.stringify(read),
  new Blob([JSON.stringify(read)]),
  await new Response(JSON.stringify(read)).arrayBuffer(),
])
  assert.deepEqual(await api.readInstance(source), read);

const early: Dated = [1, 2];
const arrears: Arrears = {
  duties: [[early, [3, 4]], [[2, 2]]],
  budgets: [
    [2, 3],
    [3, 6],
  ],
};
const ledger: Ledger = await api.checkPlan(arrears, [0, 0]);
assert.deepEqual(ledger, {
  running: [
    [1, 2n],
    [2, 4n],
  ],
  paid: [4n, 4n],
  broken: [0],
});
const plan: Plan | null = await api.solveArrears(arrears);
assert.deepEqual(plan, [1, 0]);
const reduced: ArrearsSpider = await api.arrearsToSpider(arrears);
const size: SpiderSize = reduced.size;
assert.deepEqual([reduced.threshold, size], [8, { legs: 15n, users: 37n, r: 7n }]);
assert.deepEqual(reduced.long[0], {
  end: 14,
  stacks: [
    [0, 7, 2n],
    [1, 5, 3n],
  ],
});
assert.deepEqual(reduced.bundles.at(-1), { budget: null, length: 4, legs: 7n });
const clustering: Grouping = await api.planToClustering(arrears, plan!);
assert.ok((await api.check(reduced.instance, clustering)).value <= reduced.threshold);
assert.deepEqual(await api.clusteringToPlan(arrears, clustering), plan);

const formula = "(a | b | !c)";
const sat: SatArrears = await api.satToArrears(formula);
const literal: Literal = sat.formula.clauses[0][2];
const amount: Amount = sat.budgets[0];
assert.deepEqual([sat.formula.variables, literal], [["a", "b", "c"], { variable: 2, negated: true }]);
assert.deepEqual([sat.base, sat.spiderSize.r], [900, 59_114_755_962_055n]);
assert.equal(
  amount.value,
  amount.digits.reduce((sum, digit) => sum * 900n + BigInt(digit), 0n),
);
for (const { role, copies, early, late } of sat.items) roles[role] += early < late ? copies : NaN;
assert.deepEqual(roles, { occurrence: 3, filler: 30, plain: 24, anchor: 3 });
const satPlan: SatPlan = await api.assignmentToPlan(formula, [true, false, true]);
const verdict: SatVerdict = await api.checkSatPlan(formula, satPlan);
assert.deepEqual([verdict.broken, verdict.assignment, verdict.paid.length], [[], [true, false, true], 6]);

/** Never called, as there is no page here. It holds the element's types. */
export function onPage(): Result | null {
  const element: SpiderGatherElement = document.createElement("spider-gather");
  element.instance = instance;
  const copy: Instance = element.instance;
  element.addEventListener("change", (event: Event) => event.target);
  element.addEventListener("solve", (event) => (event as CustomEvent<Result>).detail.value);
  element.addEventListener("error", (event: ErrorEvent) => event.message);
  element.addEventListener("click", (event) => event.clientX + copy.r);
  return element.result;
}
assert.equal(typeof SpiderGatherElement, "function");
console.log("The released program ran to its end.");
