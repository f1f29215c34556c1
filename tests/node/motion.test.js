import assert from "node:assert/strict";
import { test } from "node:test";
import { placesOf } from "../../www/editor/model/grouping.ts";
import { toSpider } from "../../www/editor/model/validate.ts";
import { anglesOf } from "../../www/editor/scene/layout/angles.ts";
import { buildScene } from "../../www/editor/scene/build.ts";
import { changesBetween } from "../../www/editor/scene/motion/changes.ts";
import { fit, Layout } from "../../www/editor/scene/layout/layout.ts";
import { isMoving, sceneAt, settled, toward } from "../../www/editor/scene/motion/motion.ts";
import { linesOf } from "../../www/editor/scene/shapes.ts";
import { LIGHT_PALETTE } from "../../www/editor/scene/still.ts";
import { addPoint, changePoint, removePoint } from "../../www/editor/state/edits.ts";
import { dice } from "../support/data.js";
import { randomGrouping, randomTree } from "../support/drawing.js";

const VIEWPORT = { width: 900, height: 700, magnify: 1 };

/** Makes stills that share a camera, as the stage's do. */
function stillsOf(first) {
  const camera = fit(first, VIEWPORT);
  return (picture, held = false) => {
    const layout = new Layout(picture.spider, camera, VIEWPORT);
    return {
      picture,
      layout,
      palette: LIGHT_PALETTE,
      scene: buildScene(picture, layout, LIGHT_PALETTE, true),
      drawing: 1,
      held,
    };
  };
}

/** What a shape puts on the canvas, without the corners that a line repeats. */
function ink(shape) {
  const corners = linesOf(shape).map((line) =>
    line.flatMap((x, at) => (at % 2 ? [] : `${x} ${line[at + 1]}`)).filter((corner, at, all) => corner !== all[at - 1]),
  );
  return { opacity: 1, ...shape, lines: corners };
}

function randomPicture(random, before) {
  const { below, pick } = random;
  const leg = below(before.legs.length);
  const point = { x: (below(10) / 10) * before.legs[leg].length, count: 1 };
  const at = { leg, kind: "users", index: 0 };
  const edits = [() => ({ spider: before }), () => addPoint(before, leg, pick(["users", "facilities"]), point)];
  if (before.legs[leg].users.x.length > 0)
    edits.push(
      () => removePoint(before, at),
      () => changePoint(before, at, point),
    );
  const { spider } = pick(edits)();
  const place = () => pick([{ leg: 0, x: 0 }, ...placesOf(spider, "users")]);
  const marks = [
    { type: "measure", from: place(), to: place(), text: `width ${below(9)}` },
    { type: "note", at: place(), ring: true, text: "u" },
    { type: "front", radius: below(30) },
    { type: "reach", from: place(), radius: below(30) },
    { type: "shade", spans: [{ leg, from: 0, to: below(30) }], text: "ball part" },
  ].filter(() => below(2));
  return { spider, grouping: below(8) ? randomGrouping(random, spider, 1 + below(5)) : undefined, marks };
}

test("every transition, however interrupted, arrives at exactly the still picture and stops", () => {
  const random = dice(7);
  let moved = 0;
  for (let round = 0; round < 60; round++) {
    let spider = randomTree(random, 6);
    if (round % 2) spider = { ...spider, legs: spider.legs.map((leg) => ({ ...leg, from: undefined })) };
    const stillOf = stillsOf(spider);
    let motion = { still: stillOf({ spider }) };
    let now = 0;
    for (let step = 0; step < 6; step++) {
      const picture = randomPicture(random, spider);
      assert.deepEqual(anglesOf(picture.spider), anglesOf(spider));
      ({ spider } = picture);
      const still = stillOf(picture, random.below(4) === 0);
      now += random.pick([0, 16, 100, 329, 1000]);
      motion = toward(still, motion, now);
      moved += Number(isMoving(motion));
      assert.doesNotMatch(JSON.stringify(sceneAt(motion, now + 100)), /null/);
      // The interpolation itself gets there: the last frame is no jump.
      assert.deepEqual(sceneAt(motion, now + 700).shapes.map(ink), still.scene.shapes.map(ink), `round ${round}`);
      assert.equal(settled(motion, now + 330).morph, undefined);
      assert.equal(isMoving(settled(motion, now + 700)), false);
      assert.equal(sceneAt(settled(motion, now + 700), now + 700), still.scene);
    }
  }
  assert.ok(moved > 300);
});

const LINE = toSpider({ problem: "gathering", r: 1, legs: [{ users: [1, 2, 3, 7, 8, 9], facilities: [2.5, 8.5] }] });
const grouped = (users, facilities = [-1, -1], spider = LINE) => ({
  spider,
  grouping: { legs: [{ userCluster: Int32Array.from(users), facilityCluster: Int32Array.from(facilities) }] },
});

/** The motion from one picture to another, and a way to read its frames in positions along the leg. */
function play(from, to, held) {
  const stillOf = stillsOf(LINE);
  const motion = toward(stillOf(to, held), { still: stillOf(from) }, 0);
  const { rays, camera } = motion.still.layout;
  const position = (x, y) => Math.round((rays[0].locate(x, y)[0] / camera.scale) * 10) / 10;
  const read = (time, wanted) =>
    sceneAt(motion, time)
      .shapes.filter(wanted)
      .map((shape) => linesOf(shape)[0].flatMap((x, at, line) => (at % 2 ? [] : position(x, line[at + 1]))));
  return { motion, read };
}

test("bands stretch, split and merge", () => {
  const isStop = ({ key }) => key === "stop 0 wash";
  const spans = (from, to) =>
    [0, 165, 330].map((time) => play(grouped(from), grouped(to)).read(time, isStop).join(" "));
  assert.deepEqual(spans([0, 0, 0, 1, 1, 1], [0, 0, 0, 0, 1, 1]), ["1,3 7,9", "1,6 7.7,9", "1,7 8,9"]);
  assert.deepEqual(spans([0, 0, 0, 0, 0, 0], [0, 0, 0, 1, 1, 1]), ["1,9 1,9", "1,4.5 5.5,9", "1,3 7,9"]);
  assert.deepEqual(spans([0, 0, 0, 1, 1, 1], [0, 0, 0, 0, 0, 0]), ["7,9 1,3", "2.5,9 1,7.5", "1,9"]);
});

test("only users that change cluster stand out, whatever the numbering, and they travel to their facility", () => {
  const before = grouped([0, 0, 0, 1, 1, 1], [0, 1]);
  assert.deepEqual(changesBetween(before, grouped([1, 1, 1, 0, 0, 0], [1, 0])), { users: [], facilities: [] });
  assert.deepEqual(
    changesBetween(grouped([0, 0, 0, 1, 1, 1]), grouped([1, 1, 0, 0, 0, 0])).users.map(({ index }) => index),
    [2],
  );
  assert.deepEqual(changesBetween(before, grouped([0, 0, 0, 0, 0, 0], [0, -1])).facilities, [
    { leg: 0, index: 1, cluster: -1 },
  ]);
  const { read } = play(before, grouped([1, 1, 1, 1, 0, 0], [1, 0]));
  const isTraveller = ({ key, fill, stroke }) => !key && fill && stroke === LIGHT_PALETTE.clusters[1];
  assert.deepEqual(
    [0, 350, 699, 700].map((time) => read(time, isTraveller).join()),
    ["7", "4.8", "2.5", ""],
  );
});

test("the sweep's circle grows, and a dragged dot never lags", () => {
  const [from, to] = [2, 6].map((radius) => ({ spider: LINE, marks: [{ type: "front", radius }] }));
  const { motion } = play(from, to);
  const radiusAt = (time) => sceneAt(motion, time).shapes.find(({ key }) => key === "front").radius;
  assert.deepEqual(
    [0, 165, 330].map((time) => Math.round(radiusAt(time) / motion.still.layout.camera.scale)),
    [2, 5, 6],
  );

  const { spider } = changePoint(LINE, { leg: 0, kind: "users", index: 2 }, { x: 3.1 });
  const dots = (held) =>
    play(grouped([0, 0, 0, 1, 1, 1]), grouped([0, 0, 1, 1, 1, 1], undefined, spider), held)
      .read(0, ({ key }) => key === "point user 0")
      .join();
  assert.deepEqual([dots(false), dots(true)], ["1,2,3,7,8,9", "1,2,3.1,7,8,9"]);
});

test("nothing moves for the same picture, a highlight in clustering, another camera or a crowd", () => {
  const picture = grouped([0, 0, 0, 1, 1, 1]);
  assert.equal(isMoving(play(picture, grouped([0, 0, 0, 1, 1, 1])).motion), false);
  assert.equal(isMoving(play(picture, { ...picture, highlight: 1 }).motion), false);
  assert.equal(isMoving(toward(stillsOf(LINE)({ spider: LINE }), { still: stillsOf(LINE)(picture) }, 0)), false);
  const crowd = toSpider({ ...LINE, legs: [{ users: Array.from({ length: 700 }, (_, x) => x / 80) }] });
  assert.equal(isMoving(play({ spider: crowd }, grouped(Array(700).fill(0), [], crowd)).motion), false);
});
