import assert from "node:assert/strict";
import { test } from "node:test";
import { legAngle, legName, toInstance } from "../../www/core/spider.ts";
import { toSpider } from "../../www/core/validate.ts";
import * as edits from "../../www/state/edits.ts";
import { Store } from "../../www/state/store.ts";
import { dice, randomSmall } from "../support/data.js";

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
      ? [() => edits.addPoint(spider, leg, kind, { x: below(9), count: 1 }), () => edits.removeLeg(spider, leg)]
      : []),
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
    const store = new Store();
    store.load(toSpider(randomSmall(random, true)));
    const history = [toInstance(store.spider)];
    for (let step = 0; step < 15; step++) {
      store.edit(randomEdit(random, store.spider));
      history.push(toInstance(store.spider));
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
