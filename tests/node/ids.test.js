// Node ids, and the mark of a network whose loops were cut, through edits and every kind of saving.
import assert from "node:assert/strict";
import { test } from "node:test";
import { toInstance } from "../../www/editor/model/spider.ts";
import { toSpider } from "../../www/editor/model/validate.ts";
import * as edits from "../../www/editor/state/edits.ts";
import { fromFragment, toFragment } from "../../www/editor/state/link.ts";
import { sameSpider } from "../../www/editor/state/same.ts";
import { readSaved, writeSaved } from "../../www/editor/state/saved.ts";
import { DEFAULT_VIEW } from "../../www/editor/state/view.ts";

const NETWORK = {
  version: 1,
  problem: "gathering",
  r: 2,
  loopsCut: 3,
  legs: [
    { users: [{ x: 1, label: "High Street", id: "007" }, 2, { x: 3, count: 4, id: "b" }], facilities: [2] },
    { users: [{ x: 5, label: "High Street", id: "7" }], facilities: [{ x: 5, id: "7" }] },
  ],
};
const spider = toSpider(NETWORK);
const idsOf = ({ legs }, kind) => legs.map((leg) => Array.from(leg[kind].x, (_, index) => leg[kind].ids?.[index]));

test("ids and the cut mark come back from a file, a link and an autosave", async () => {
  const saved = { spider, view: DEFAULT_VIEW };
  for (const opened of [saved, readSaved(writeSaved(saved)), await fromFragment(await toFragment(saved))])
    assert.deepEqual(toInstance(opened.spider), NETWORK);
  assert.ok(!sameSpider(spider, toSpider({ ...NETWORK, loopsCut: 0 })));
  assert.ok(!sameSpider(spider, toSpider(JSON.parse(JSON.stringify(NETWORK).replace("007", "008")))));
  assert.throws(() => toSpider({ ...NETWORK, loopsCut: -1 }), /loopsCut must be a whole number/);
});

test("a number is an id too, and an id of another type is an unknown field as before", () => {
  const notices = [];
  const users = [
    { x: 1, id: 0 },
    { x: 2, id: { own: true } },
  ];
  const opened = toSpider({ ...NETWORK, legs: [{ users }] }, ({ data }) => notices.push(data));
  assert.deepEqual(idsOf(opened, "users"), [["0", undefined]]);
  assert.deepEqual(notices, [{ place: "legs[0].users[1]", field: "id" }]);
});

test("an id stays with its point, and the cut mark stays until no leg is left", () => {
  const first = { leg: 0, kind: "users", index: 0 };
  const moved = edits.changePoint(spider, first, { x: 9, label: "Renamed" }, 1).spider;
  assert.deepEqual(idsOf(moved, "users"), [
    [undefined, "b"],
    ["7", "007"],
  ]);
  const added = edits.addPoint(edits.removePoint(spider, first).spider, 0, "users", { x: 4, count: 1 }).spider;
  assert.deepEqual(idsOf(added, "users")[0], [undefined, "b", undefined]);
  const sited = edits.facilityAtEveryUser(spider).spider;
  assert.deepEqual(idsOf(sited, "facilities"), [[undefined, "007", "b"], ["7"]]);
  const halved = edits.removeLeg(spider, 0).spider;
  for (const edited of [moved, added, sited, halved, edits.addLeg(spider, 0, 1).spider])
    assert.equal(edited.loopsCut, 3);
  assert.equal(edits.removeLeg(halved, 0).spider.loopsCut, undefined);
});
