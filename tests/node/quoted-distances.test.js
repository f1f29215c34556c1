// A distance that "Why not lower?" or "Try it yourself" quotes is drawn, between points that are that far apart.
import assert from "node:assert/strict";
import { test } from "node:test";
import { measure } from "../../www/classroom/practice/measure.ts";
import { explain } from "../../www/classroom/why/explain.ts";
import { placesOf } from "../../www/editor/model/grouping.ts";
import { toSpider } from "../../www/editor/model/validate.ts";
import { number } from "../../www/editor/model/words.ts";
import { way } from "../../www/editor/scene/ways.ts";
import { GALLERY } from "../../www/editor/state/gallery.ts";
import { randomInstance } from "../../www/editor/state/random.ts";
import { checked } from "../support/checked.js";
import { dice } from "../support/data.js";

const INSTANCES = ["clustering", "gathering"].flatMap((problem) => [
  { ...GALLERY.river.instance, problem },
  ...Array.from({ length: 40 }, (_, seed) => randomInstance({ seed, legs: 4, users: 9, facilities: 4, problem, r: 3 })),
]);

const lengthOf = (spider, { from, to }) =>
  way(spider, from, to).reduce((sum, span) => sum + Math.abs(span.to - span.from), 0);
const among = (places, { leg, x }) => places.some((place) => place.leg === leg && place.x === x);

test("the cost of a student's grouping is drawn within its costliest group", async () => {
  const { below } = dice(1);
  for (const instance of INSTANCES) {
    const spider = toSpider(instance);
    const users = placesOf(spider, "users");
    const groups = users.map(() => below(4) - 1);
    const { audit, costliest, marks } = await measure(spider, groups);
    assert.equal(marks.length, Number(audit.value > 0));
    for (const mark of marks) {
      const members = users.filter((_, user) => groups[user] === costliest);
      const ends = spider.problem === "gathering" ? [placesOf(spider, "facilities")[costliest]] : members;
      assert.ok(among(members, mark.from) && among(ends, mark.to));
      assert.equal(number(lengthOf(spider, mark)), number(audit.value));
      assert.ok(mark.text.endsWith(` ${number(audit.value)}`));
    }
  }
});

test("the nearest facility and the reach of a shortage are drawn as long as they are said to be", async () => {
  const met = { nearest: 0, reach: 0 };
  for (const instance of INSTANCES) {
    const spider = toSpider(instance);
    const { value } = await checked(instance);
    for (const share of [0.3, 0.8, 0.99]) {
      const { sentence, marks } = await explain(spider, share * value);
      const said = /nearest is (?<nearest>\S+) away|within (?<reach>\S+) of the centre/.exec(sentence)?.groups ?? {};
      for (const [kind, distance] of Object.entries(said).filter(([, distance]) => distance)) {
        const mark = marks.find(({ type }) => type === "measure");
        assert.deepEqual([mark.text, number(lengthOf(spider, mark))], [`${kind} ${distance}`, distance]);
        assert.ok(kind === "reach" || among(placesOf(spider, "facilities"), mark.to));
        met[kind]++;
      }
    }
  }
  assert.ok(met.nearest >= 10 && met.reach >= 1, JSON.stringify(met));
});
