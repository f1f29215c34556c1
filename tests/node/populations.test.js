// Counts that add up to as much as a billion. This is also where a sum would overflow wasm's 32-bit usize.
import assert from "node:assert/strict";
import { test } from "node:test";
import { check, readInstance, render, solve } from "../../dist/index.js";
import { toSpider } from "../../www/editor/model/validate.ts";
import { Engine } from "../../www/editor/solver/engine.ts";
import { wasmBytes } from "../../www/editor/solver/binary.ts";
import { solveSpider } from "../../www/editor/solver/operations.ts";
import { toAssignmentCsv } from "../../www/export/data/assignment-csv.ts";
import { checked } from "../support/checked.js";
import { cases } from "../support/data.js";

const stacksOf = (leg) => (leg.users ?? []).map((user) => ({ x: user.x ?? user, count: user.count ?? 1 }));
const usersOf = ({ legs }) => legs.flatMap(stacksOf).reduce((sum, { count }) => sum + count, 0);

function multiplied(instance, factor) {
  const users = (leg) => stacksOf(leg).map(({ x, count }) => ({ x, count: count * factor }));
  return { ...instance, r: instance.r * factor, legs: instance.legs.map((leg) => ({ ...leg, users: users(leg) })) };
}

/** Nine tenths of the users at 1, and the rest at 4 but for one on a leg of its own. */
function towns(users, r = Math.floor(users / 2)) {
  const rest = Math.floor(users / 10);
  const stacks = [
    { x: 4, count: rest - 1 },
    { x: 1, count: users - rest },
  ];
  return { problem: "clustering", r, legs: [{ users: stacks }, { users: [2] }] };
}

test("known optima hold with all counts and r multiplied, up to the limit", async () => {
  for (const name of ["small", "medium", "wide", "hard", "forks"]) {
    for (const [index, { instance, optimum }] of cases(name).entries()) {
      if (name === "forks" && usersOf(instance) > 50) continue;
      const most = Math.floor(1e9 / Math.max(1, usersOf(instance)));
      const result = await checked(multiplied(instance, index % 3 ? most : Math.min(most, 500)));
      assert.equal(result.value, optimum, `${name} ${index}`);
    }
  }
});

test("a billion users take the memory of a few, whatever r is", async () => {
  for (const problem of ["clustering", "gathering"]) {
    for (const from of [undefined, { leg: 0, x: 2 }]) {
      for (const r of [1, 2, 1000, 5e8, 1e9, 1e9 + 1]) {
        const [first, second] = towns(1e9).legs;
        const spider = toSpider({ problem, r, legs: [first, { ...second, from, facilities: [0, 3] }] });
        await new Engine(wasmBytes).run(async (wasm) => {
          const { status, clusterSizes } = await solveSpider(wasm, spider, {});
          assert.equal(status, r > 1e9 ? "infeasible" : "optimal");
          assert.ok(clusterSizes.length <= 6, `${clusterSizes.length} clusters at r = ${r}`);
          assert.ok(wasm.initSync().memory.buffer.byteLength < 4e6);
        });
      }
    }
  }
});

test("a result says how each stack is shared, and is checked, drawn and written by that", async () => {
  const instance = towns(1e9);
  const result = await checked(instance);
  const { stack, cluster, count } = result.legs[0].shares;
  assert.deepEqual([result.value, [...stack], [...result.clusterSizes]], [3, [0, 1, 1], [5e8, 5e8]]);
  assert.deepEqual([count[0], count[1] + count[2], cluster[1] !== cluster[2]], [1e8 - 1, 9e8, true]);
  assert.deepEqual([result.legs[1].shares, result.legs[1].userCluster.length], [undefined, 1]);

  const asText = JSON.stringify(result, (_, value) => (ArrayBuffer.isView(value) ? [...value] : value));
  for (const copy of [structuredClone(result), JSON.parse(asText)]) {
    assert.equal((await check(instance, copy)).value, 3);
    assert.equal(render(instance, copy), render(instance, result));
  }
  const csv = toAssignmentCsv(toSpider(instance), result);
  assert.equal(csv.trim().split("\n").length, 5);
  assert.equal(usersOf(await readInstance(csv, { r: 2 })), 1e9);
});

test("userCluster works up to 5,000,000 users, and then names the other way", async () => {
  for (const users of [100, 200_000, 5e6]) {
    const instance = towns(users);
    const result = await solve(instance);
    const copy = structuredClone(result);
    assert.deepEqual(copy, result);
    assert.equal(result.legs[0].userCluster.length, users - 1);
    assert.equal(
      result.legs[0].userCluster.filter((cluster) => cluster === 1).length + result.legs[1].userCluster[0],
      users / 2,
    );

    // A change counts, although `shares` still says what the solver did.
    result.legs[0].userCluster[0] = -1;
    assert.equal((await check(instance, result)).ungrouped, 1);
    result.legs[0].userCluster = copy.legs[0].userCluster;
    assert.equal((await check(instance, result)).ungrouped, 0);
  }
  const { legs } = await solve(towns(5e6 + 1));
  assert.throws(() => legs[0].userCluster, { code: "too-many-to-list", message: /5,000,001.*legs\[0\]\.shares/ });
});

test("shares that do not fit the stacks are refused, and so is one user too many", async () => {
  const instance = towns(1e9);
  const grouping = (stack, count, cluster = stack.map(() => 0)) => ({
    legs: [
      { shares: { stack, cluster, count }, facilityCluster: [] },
      { shares: { stack: [0], cluster: [0], count: [1] }, facilityCluster: [] },
    ],
  });
  const whole = [1e8 - 1, 9e8];
  assert.deepEqual((await check(instance, grouping([0, 1], whole))).sizes, [1e9]);
  for (const unfit of [
    grouping([1, 0], whole.toReversed()),
    grouping([0, 1], [1e8, 9e8 - 1]),
    grouping([0, 1, 1], [1e8 - 1, 9e8 + 1, -1]),
    grouping([0, 1, 1], [1e8 - 1, 9e8 - 0.5, 0.5]),
    grouping([0, 1, 2], [...whole, 1]),
    grouping([0, 1], whole, [0]),
    grouping([0, 1]),
  ]) {
    await assert.rejects(check(instance, unfit), { code: "bad-grouping", message: /legs\[0\] needs shares/ });
  }
  await assert.rejects(check(instance, grouping([0, 1], whole, [0, 9e8])), /out of range/);
  await assert.rejects(solve(towns(1e9 + 1)), { code: "past-limit", message: /1,000,000,001/ });
});
