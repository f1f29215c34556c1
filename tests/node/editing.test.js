import assert from "node:assert/strict";
import { test } from "node:test";
import { legAngle, legName, toInstance } from "../../www/editor/model/spider.ts";
import { toSpider } from "../../www/editor/model/validate.ts";
import { anglesOf } from "../../www/editor/scene/layout/angles.ts";
import { fateOfBranches, newBranch } from "../../www/editor/state/additions.ts";
import * as edits from "../../www/editor/state/edits.ts";
import { Store } from "../../www/editor/state/store.ts";
import { dice, randomSmall } from "../support/data.js";
import { randomTree } from "../support/drawing.js";

function randomEdit({ below, pick }, spider) {
  const leg = below(spider.legs.length);
  const kind = pick(["users", "facilities"]);
  const points = spider.legs[leg]?.[kind].x.length;
  const at = { leg, kind, index: below(points) };
  return pick([
    () => edits.addLeg(spider, edits.freeAngle(spider), 10),
    () => edits.setR(spider, spider.r + 1),
    () => edits.facilityAtEveryUser(spider),
    ...(points >= 0
      ? [
          () => edits.addPoint(spider, leg, kind, { x: below(9), count: 1 }),
          () => edits.removeLeg(spider, leg),
          () => newBranch(spider, { leg }),
        ]
      : []),
    ...(leg > 0 ? [() => edits.moveFork(spider, leg, { leg: below(leg), x: Math.E * below(1e6) })] : []),
    ...(points > 0
      ? [
          () => edits.removePoint(spider, at),
          () =>
            edits.changePoint(spider, at, { x: 20 + Math.PI * below(1e6), label: "moved" }, below(spider.legs.length)),
        ]
      : []),
  ])();
}

test("every edit can be undone and redone", () => {
  const random = dice(5);
  for (let round = 0; round < 50; round++) {
    const store = new Store({ modes: [{ name: "explore" }], workChecks: {} });
    store.load(round % 2 ? randomTree(random) : toSpider(randomSmall(random, true)));
    const history = [toInstance(store.spider)];
    for (let step = 0; step < 15; step++) {
      store.edit(randomEdit(random, store.spider));
      history.push(toInstance(store.spider));
      assert.deepEqual(toInstance(toSpider(history.at(-1))), history.at(-1));
    }
    for (const [travel, expected] of [
      ["undo", history.toReversed()],
      ["redo", history],
    ]) {
      for (const instance of expected) {
        assert.deepEqual(toInstance(store.spider), instance);
        store[travel]();
      }
    }
  }
});

test("a point takes its count and label to another leg, and its neighbours keep theirs", () => {
  const users = [
    { x: 1, label: "a" },
    { x: 2, count: 5, label: "b" },
    { x: 3, count: 7 },
  ];
  const spider = toSpider({ problem: "clustering", r: 1, legs: [{ users }, { users: [9] }] });
  const { legs } = toInstance(edits.changePoint(spider, { leg: 0, kind: "users", index: 1 }, { x: 4 }, 1).spider);
  assert.deepEqual(
    legs.map((leg) => leg.users),
    [
      [users[0], users[2]],
      [9, { x: 4, count: 5, label: "b" }],
    ],
  );
});

test("removing a leg neither renames nor turns the others", () => {
  const before = toSpider({ problem: "clustering", r: 1, legs: [{}, {}, {}] });
  const { spider } = edits.removeLeg(before, 0);
  assert.deepEqual([legName(spider, 0), legAngle(spider, 0)], ["B", legAngle(before, 1)]);
});

test("removing a leg hands its branches to where it started, and leaves every other fork alone", () => {
  const random = dice(8);
  const starts = (spider) =>
    new Map(
      spider.legs.map(({ from }, leg) => [legName(spider, leg), from && `${from.x} on ${legName(spider, from.leg)}`]),
    );
  for (let round = 0; round < 200; round++) {
    const before = randomTree(random);
    const leg = random.below(before.legs.length);
    const expected = starts(before);
    const start = expected.get(legName(before, leg));
    before.legs.forEach(({ from }, branch) => from?.leg === leg && expected.set(legName(before, branch), start));
    expected.delete(legName(before, leg));
    const { spider } = edits.removeLeg(before, leg);
    assert.deepEqual(starts(spider), expected);
    assert.deepEqual(anglesOf(spider), anglesOf(before).toSpliced(leg, 1));
  }
});

const FORKED = toSpider({
  problem: "clustering",
  r: 1,
  legs: [
    { users: [9] },
    { from: { leg: 0, x: 4 }, users: [5] },
    { from: { leg: 1, x: 2 } },
    { from: { leg: 1, x: 3 } },
    {},
  ],
});

test("what becomes of branches is said in the singular and the plural", () => {
  assert.deepEqual(
    [fateOfBranches(FORKED, 0, "now"), fateOfBranches(FORKED, 1, "will"), fateOfBranches(FORKED, 2, "now")],
    ["its branch B now starts at the centre", "its branches C and D will start at 4 on A", undefined],
  );
});

test("no edit swings other legs, but a leg that turns takes its branches along", () => {
  const angles = anglesOf(FORKED);
  assert.deepEqual(anglesOf(edits.addPoint(FORKED, 2, "users", { x: 900, count: 1 }).spider), angles);
  assert.deepEqual(anglesOf(edits.moveFork(FORKED, 1, undefined).spider), angles);
  const turned = anglesOf(edits.changeLeg(FORKED, 1, { angle: angles[1] + 10 }).spider);
  assert.deepEqual(
    turned.map((angle, leg) => Math.round(angle - angles[leg] + 360) % 360),
    [0, 10, 10, 10, 0],
  );
});

test("edits refuse a fork on a later leg, and anything past the depth limit", () => {
  assert.throws(() => edits.moveFork(FORKED, 1, { leg: 1, x: 1 }), /earlier leg/);
  assert.throws(() => edits.moveFork(FORKED, 1, { leg: 0, x: -1 }), /fork's position/);
  assert.throws(() => edits.moveFork(FORKED, 1, { leg: 0, x: 1e15 }), /at most 1e15/);
  assert.throws(() => edits.addLeg(FORKED, 0, 1, { leg: 1, x: 1e15 }), /at most 1e15/);
  assert.throws(() => edits.changePoint(FORKED, { leg: 1, kind: "users", index: 0 }, { x: 1e15 }), /at most 1e15/);
});
