import assert from "node:assert/strict";
import { test } from "node:test";
import { check, solve } from "../../dist/index.js";
import { forkDepths, hasFork } from "../../www/editor/model/forks.ts";
import { toInstance } from "../../www/editor/model/spider.ts";
import { toSpider } from "../../www/editor/model/validate.ts";
import { checked } from "../support/checked.js";
import { cases, stubbornInstance } from "../support/data.js";

const forked = (from, more = {}) => ({
  problem: "clustering",
  r: 2,
  legs: [{ users: [1, 2, 10] }, { from, users: [1], ...more }],
});

test("auto finds every known optimum on trees", async () => {
  for (const { name, instance, optimum } of cases("forks")) {
    const { status, value } = await checked(instance);
    assert.deepEqual([status, value], [optimum === null ? "infeasible" : "optimal", optimum], name);
  }
});

test("positions count from the fork, in the result and in the checker", async () => {
  const result = await checked(forked({ leg: 0, x: 8 }));
  assert.deepEqual(result.bottleneck, { cluster: 1, from: { leg: 1, x: 1 }, to: { leg: 0, x: 10 } });
  assert.deepEqual((await check(forked({ leg: 0, x: 8 }), result)).costs, [1, 3]);
  assert.deepEqual((await check(forked(undefined), result)).costs, [1, 11]);
});

test("version 2 is written only with a fork", () => {
  const tree = toSpider(forked({ leg: 0, x: 8 }));
  assert.deepEqual([hasFork(tree), [...forkDepths(tree)], toInstance(tree).version], [true, [0, 8], 2]);
  assert.deepEqual(toSpider(toInstance(tree)), tree);
  const spider = toSpider({ ...forked(null), version: 2 });
  assert.deepEqual([hasFork(spider), toInstance(spider).version], [false, 1]);
});

test("text in a version 1 leg's from is still an unknown field", async () => {
  const notices = [];
  assert.ok(!hasFork(toSpider(forked("Central"), (notice) => notices.push(notice.text))));
  assert.match(notices.join(), /legs\[1\] has an unknown field "from"/);
  await assert.rejects(solve({ ...forked("Central"), version: 2 }), { message: /^legs\[1\]\.from must be a place/ });
});

test("a bad fork is refused with its place, and any fork by the paper's algorithms", async () => {
  const deep = { from: { leg: 1, x: 6e14 } };
  for (const [instance, message] of [
    [forked({ leg: 1, x: 0 }), /^legs\[1\]\.from\.leg must be the index of an earlier leg.* 1\.$/],
    [forked({ leg: 7, x: 0 }), /^legs\[1\]\.from\.leg must.* 7\.$/],
    [forked({ leg: 0.5, x: 0 }), /^legs\[1\]\.from\.leg must/],
    [forked({ x: 0 }), /^legs\[1\]\.from\.leg must.*missing/],
    [forked({ leg: 0, x: -1 }), /^legs\[1\]\.from\.x must/],
    [forked(0), /^legs\[1\]\.from must be a place/],
    [forked({ leg: 0, x: 1e15 }), /legs\[1\]\.users\[0\] from the centre must be at most 1e15/],
    [{ ...forked(), legs: [deep, {}] }, /^legs\[0\]\.from must be left out/],
    [{ ...forked(), legs: [{}, { from: { leg: 0, x: 6e14 } }, deep] }, /legs\[2\]\.from from the centre must/],
  ]) {
    await assert.rejects(solve(instance), { message });
  }
  for (const algorithm of ["dp", "enumerate"]) {
    await assert.rejects(
      solve(forked({ leg: 0, x: 8 }), { algorithm }),
      /need a spider, but legs\[1\] starts at a fork/,
    );
  }
});

test("a chain of 20,000 forks, and a stack of millions, are solved", async () => {
  const legs = Array.from({ length: 20_000 }, (_, leg) => ({
    from: leg > 0 ? { leg: leg - 1, x: 1 } : undefined,
    users: [2],
  }));
  assert.equal((await checked({ problem: "clustering", r: 2, legs })).value, 3);
  const crowd = forked({ leg: 0, x: 8 }, { users: [{ x: 1, count: 4_000_000 }] });
  assert.equal((await checked({ ...crowd, r: 1_000_000 })).value, 8);
});

test("a hard tree stops at its time limit between true bounds, or when aborted", async () => {
  const spider = await stubbornInstance();
  const tree = { ...spider, version: 2, legs: [...spider.legs, { from: { leg: 0, x: 1 } }] };
  const result = await checked(tree, { timeLimitMs: 300 });
  assert.equal(result.status, "stopped");
  assert.ok(result.lowerBound < result.value);
  await assert.rejects(solve(tree, { signal: AbortSignal.timeout(30) }), { name: "TimeoutError" });
});
