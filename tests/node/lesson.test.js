// The claims in the lesson's text that no one look at a figure could confirm.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { teaching } from "../../www/classroom/tasks.ts";
import { toSpider } from "../../www/editor/model/validate.ts";
import { runHere } from "../../www/editor/worker/here.ts";
import { withMidpoints } from "../../www/lesson/midpoints.ts";
import { GALLERY } from "../../www/editor/state/gallery.ts";
import { checked } from "../support/checked.js";
import { dice, randomSmall } from "../support/data.js";

const lesson = readFileSync("www/pages/lesson.html", "utf8");
const figure = (id) => JSON.parse(new RegExp(`id="${id}"[^>]*?data='([^']*)'`).exec(lesson)[1]);

test("a cluster crosses the centre until the innermost dot on A reaches 6, and never after", async () => {
  const { instance } = GALLERY.across;
  const [first, ...others] = instance.legs;
  for (let x = 2; x <= 14; x += 0.25) {
    const { legs } = await checked({ ...instance, legs: [{ users: first.users.with(0, x) }, ...others] });
    const clusters = legs.flatMap((leg) => [...new Set(leg.userCluster)]);
    if (x !== 6) assert.equal(new Set(clusters).size < clusters.length, x < 6, String(x));
  }
});

test("the greedy rule misses the optimum of the exercise", async () => {
  const [level, seed] = /exercise="(\d):(\d+)"/.exec(lesson).slice(1).map(Number);
  const { instance, greedy } = await runHere(teaching.exercise, level, seed, "clustering");
  assert.ok(greedy > (await checked(instance)).value);
});

test("with a facility at every midpoint, gathering costs half of what clustering does", async () => {
  const sites = ({ legs }) => legs.map(({ users, facilities }) => ({ users, facilities }));
  assert.deepEqual(sites(figure("midpoints")), sites(withMidpoints(toSpider(figure("widths")))));
  const random = dice(3);
  for (let round = 0; round < 400; round++) {
    const instance = { ...randomSmall(random), problem: "clustering" };
    const { value } = await checked(instance);
    const half = (await checked(withMidpoints(toSpider(instance)))).value;
    assert.ok(value === null ? half === null : Math.abs(2 * half - value) < 1e-9, JSON.stringify(instance));
  }
});

test("the table stops at 27 rows, every curve against n goes flat, and a leg more than doubles Algorithm 2", async () => {
  const { byUsers, byLegs } = await runHere(teaching.growth, toSpider(figure("fpt")));
  const { users, ...last } = byUsers.at(-1);
  assert.ok(byUsers[0].rows < last.rows && last.rows === 27 && users > 2 * 27);
  for (const effort of byUsers.slice(-4)) assert.deepEqual(effort, { ...last, users: effort.users });
  assert.deepEqual(
    byLegs.slice(1).map(({ dp }, index) => dp > 2 * byLegs[index].dp),
    Array(9).fill(true),
  );
});
