import assert from "node:assert/strict";
import { test } from "node:test";
import { check, solve } from "../../dist/index.js";
import { randomInstance } from "../../www/editor/state/random.ts";
import { checked } from "../support/checked.js";
import { cases, dice, places, randomSmall, stubbornInstance } from "../support/data.js";

const FILES = {
  auto: ["figure", "small", "medium", "wide", "hard"],
  dp: ["figure", "small", "medium"],
  enumerate: ["figure", "small"],
};

for (const [algorithm, files] of Object.entries(FILES)) {
  test(`${algorithm} finds every known optimum in ${files.join(", ")}`, async () => {
    for (const { name, instance, optimum } of files.flatMap(cases)) {
      const { status, value } = await checked(instance, { algorithm });
      assert.deepEqual([status, value], [optimum === null ? "infeasible" : "optimal", optimum], name);
    }
  });
}

const distance = (a, b) => (a.leg === b.leg ? Math.abs(a.x - b.x) : a.x + b.x);

function bestOverAllPartitions(instance) {
  const farthest = (from, part) => Math.max(...part.map((to) => distance(from, to)));
  const price = (part) => {
    if (part.length < instance.r) return Infinity;
    if (instance.problem === "clustering") return Math.max(...part.map((user) => farthest(user, part)));
    return Math.min(...places(instance, "facilities").map((site) => farthest(site, part)));
  };
  const search = ([user, ...rest], parts) => {
    if (!user) return Math.max(0, ...parts.map(price));
    const joined = parts.map((part, index) => search(rest, parts.with(index, [...part, user])));
    return Math.min(search(rest, [...parts, [user]]), ...joined);
  };
  return search(places(instance, "users"), []);
}

test("all three algorithms equal the best partition, to the last bit", async () => {
  const random = dice(1);
  for (let round = 0; round < 400; round++) {
    const instance = randomSmall(random);
    if (places(instance, "users").length > 8) continue;
    for (const algorithm of Object.keys(FILES)) {
      assert.equal(
        (await checked(instance, { algorithm })).lowerBound,
        bestOverAllPartitions(instance),
        JSON.stringify(instance),
      );
    }
  }
});

test("clustering is twice gathering with a facility at every midpoint", async () => {
  const { below, list } = dice(2);
  for (let round = 0; round < 300; round++) {
    // Eighths, so that midpoints are exact.
    const legs = list(5, () => ({ users: list(6, () => below(80) / 8) }));
    const instance = { problem: "clustering", r: 1 + below(5), legs };
    const midpoints = (leg, own) =>
      own.flatMap((x) => places(instance, "users").map((other) => (x + (other.leg === leg ? other.x : -other.x)) / 2));
    const sited = legs.map(({ users }, leg) => ({ users, facilities: midpoints(leg, users).filter((y) => y >= 0) }));
    const gathered = await checked({ ...instance, problem: "gathering", legs: sited });
    assert.equal((await checked(instance)).lowerBound, 2 * gathered.lowerBound);
  }
});

test("clusters are reported in input order, with stacks written out", async () => {
  const legs = [{ users: [9, { x: 1, count: 2 }, 8], facilities: [20, 8.5, 1] }, { users: Float64Array.of(0.5) }];
  const result = await checked({ problem: "gathering", r: 2, legs });
  assert.deepEqual(result.legs, [
    {
      shares: { stack: Uint32Array.of(0, 1, 2), cluster: Int32Array.of(1, 0, 1), count: Uint32Array.of(1, 2, 1) },
      userCluster: Int32Array.of(1, 0, 0, 1),
      facilityCluster: Int32Array.of(-1, 1, 0),
    },
    { userCluster: Int32Array.of(0), facilityCluster: Int32Array.of() },
  ]);
  assert.deepEqual(result.bottleneck, { cluster: 0, from: { leg: 1, x: 0.5 }, to: { leg: 0, x: 1 } });
});

test("no users costs 0, and infeasible input is explained", async () => {
  assert.equal((await checked({ problem: "gathering", r: 9, legs: [] })).value, 0);
  const legs = [{ users: [1, 2, 3, 4] }];
  assert.match((await checked({ problem: "clustering", r: 5, legs })).reason, /^4 users cannot form a cluster of 5/);
  assert.match((await checked({ problem: "gathering", r: 2, legs })).reason, /no facility/);
});

test("bad input is refused with its place and cause", async () => {
  const good = { problem: "clustering", r: 1, legs: [] };
  const leg = (fields) => ({ legs: [{}, fields] });
  for (const [changes, message] of [
    [{ r: 0 }, /^r must be a whole number.* 0\.$/],
    [{ r: 2.5 }, /^r must.* 2\.5/],
    [{ r: "3" }, /^r must.*"3"/],
    [{ version: 3 }, /^version must/],
    [{ problem: undefined }, /^problem must.*missing/],
    [{ legs: {} }, /^legs must be a list/],
    [{ legs: [null] }, /^legs\[0\] must/],
    [{ legs: new Array(1) }, /^legs\[0\] must.*missing/],
    [leg({ users: Float64Array.of(1e15, 1e15 + 1) }), /^legs\[1\]\.users\[1\] must/],
    [leg({ users: [1, -1] }), /^legs\[1\]\.users\[1\] must.*-1/],
    [leg({ users: Float64Array.of(1, NaN) }), /^legs\[1\]\.users\[1\] must.*NaN/],
    [leg({ facilities: [{ x: 1e15 + 1 }] }), /^legs\[1\]\.facilities\[0\]\.x must/],
    [leg({ facilities: [{ x: 1, count: 2 }] }), /facilities\[0\]\.count/],
    [leg({ users: [{ x: 1, count: 0 }] }), /users\[0\]\.count must/],
    [leg({ users: [{ x: 1, count: 1e12 }] }), /users\[0\]\.count.*limit of 1,000,000,000/],
    [leg({ users: [1, { x: 1, count: 1e9 }] }), /1,000,000,001/],
    [leg({ users: new Float64Array(5e6 + 1) }), /stacks of users to 5,000,001/],
    [leg({ facilities: new Array(4e9) }), /facilities.*limit of 5,000,000/],
    [leg({ angle: Infinity }), /angle must/],
    [{ legs: new Array(20_001) }, /limit of 20,000/],
  ]) {
    await assert.rejects(solve({ ...good, ...changes }), { message });
  }
  await assert.rejects(solve(good, { algorithm: "fast" }), { message: /^algorithm must/ });
  await assert.rejects(solve(good, { timeLimitMs: NaN }), { message: /^timeLimitMs must/ });
  await assert.rejects(
    check({ ...good, legs: [{ users: [1] }] }, { legs: [{ userCluster: [], facilityCluster: [] }] }),
    /legs\[0\]/,
  );
  for (const algorithm of ["dp", "enumerate"])
    await assert.rejects(solve(cases("wide")[4].instance, { algorithm }), /too large/);
});

test("input at each limit is solved, or stops with a valid grouping", async () => {
  const sizes = { seed: 1, users: 5e6, facilities: 5e6, problem: "gathering" };
  for (const instance of [
    randomInstance({ ...sizes, legs: 20_000, r: 100 }),
    randomInstance({ ...sizes, facilities: 0, problem: "clustering", legs: 3, r: 1_200_000 }),
    { problem: "clustering", r: 7, legs: [{ users: [{ x: 1e15, count: 4_999_999 }] }, { users: [1e15] }] },
  ]) {
    assert.notEqual((await checked(instance, { timeLimitMs: 5000 })).status, "infeasible");
  }
});

test("a time limit gives both bounds, which only ever close in", async () => {
  const reports = [];
  const result = await checked(await stubbornInstance(), {
    timeLimitMs: 300,
    onProgress: (progress) => reports.push({ ...progress, found: progress.result() }),
  });
  assert.equal(result.status, "stopped");
  assert.ok(result.lowerBound > 0 && result.lowerBound < result.value);
  assert.ok(reports.length > 0);
  reports.forEach(({ lowerBound, value, found }, index) => {
    const next = reports[index + 1] ?? result;
    assert.ok(lowerBound <= next.lowerBound && found.value <= value && next.value <= value);
  });
});

test("an abort signal stops a search, and other solves run meanwhile", async () => {
  const controller = new AbortController();
  const endless = solve(await stubbornInstance(), { signal: controller.signal });
  await new Promise((resolve) => setTimeout(resolve, 30));
  assert.equal((await checked(cases("figure")[2].instance)).value, 1300);
  controller.abort();
  await assert.rejects(endless, { name: "AbortError" });
  await assert.rejects(solve(cases("figure")[2].instance, { signal: AbortSignal.abort(new Error("mine")) }), /mine/);
});

test("the bundles load where there is no window", async () => {
  assert.equal(typeof (await import("../../dist/element.js")).SpiderGatherElement, "function");
  await import("../../dist/spider-gather.js");
  assert.equal((await globalThis.SpiderGather.solve(cases("figure")[2].instance)).value, 1300);
});
