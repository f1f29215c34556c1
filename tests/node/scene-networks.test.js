// Pictures of large networks: one style across each, and room for the twigs.
import assert from "node:assert/strict";
import { test } from "node:test";
import { toSpider } from "../../www/editor/model/validate.ts";
import { buildScene } from "../../www/editor/scene/build.ts";
import { fit, Layout } from "../../www/editor/scene/layout/layout.ts";
import { gapBetween } from "../../www/editor/scene/layout/segments.ts";
import { LIGHT_PALETTE } from "../../www/editor/scene/still.ts";
import { dice } from "../support/data.js";
import { randomGrouping } from "../support/drawing.js";

const VIEWPORT = { width: 900, height: 600, magnify: 1 };
const laidOut = (spider) => new Layout(spider, fit(spider, VIEWPORT), VIEWPORT);

/** A user and a facility at each of `count` evenly spaced nodes. */
function nodes(count, length) {
  const points = Array.from({ length: count }, (_, index) => ({
    x: ((index + 1) * length) / count,
    label: `${index}`,
  }));
  return { users: points, facilities: points };
}

/** Two long trunks, one of which ends in a bush of short twigs. */
function bush(twigs, random) {
  const legs = [nodes(200, 100), nodes(200, 100)];
  for (let twig = 0; twig < twigs; twig++) {
    const leg = twig < 12 ? 1 : 2 + random.below(twig);
    const { x } = random.pick(legs[leg].users.slice(-40));
    legs.push({ from: { leg, x }, ...nodes(5, twig < 12 ? 10 : 1 + random.below(3)) });
  }
  return toSpider({ problem: "gathering", r: 1, legs });
}

test("a few crowded short legs are drawn as the others are", () => {
  const branch = (_, index) => ({ from: { leg: 0, x: 2.5 * index }, ...(index % 10 ? nodes(12, 40) : nodes(120, 3)) });
  const spider = toSpider({
    problem: "gathering",
    r: 1,
    legs: [nodes(40, 100), ...Array.from({ length: 40 }, branch)],
  });
  const layout = laidOut(spider);
  assert.ok(layout.rays.some((ray) => ray.isCrowded("users") && ray.isCrowded("facilities")));
  const { shapes } = buildScene({ spider, grouping: randomGrouping(dice(1), spider, 1) }, layout, LIGHT_PALETTE, true);
  spider.legs.forEach(({ users }, leg) => {
    assert.equal(shapes.filter(({ key }) => key === `point user ${leg}`).length, users.x.length);
    assert.ok(shapes.some(({ key }) => key === `stop ${leg} wash`));
  });
  assert.ok(
    shapes.every(({ type, fill, key }) => type !== "path" || !fill || key),
    "no square floats beside a leg",
  );
  assert.deepEqual(
    shapes.filter(({ type, key }) => type === "text" && /\d/.test(key)),
    [],
    "serial numbers are left out",
  );
});

test("a fine network is threads in its clusters' colours, until one zooms in", () => {
  const spider = bush(300, dice(2));
  const grouping = randomGrouping(dice(3), spider, 8);
  const layout = laidOut(spider);
  assert.equal(layout.style, "threads");
  const { shapes } = buildScene({ spider, grouping }, layout, LIGHT_PALETTE, true);
  const threads = LIGHT_PALETTE.clusters.map((colour) => shapes.find(({ stroke }) => stroke === colour).lines);
  spider.legs.forEach(({ users }, leg) =>
    users.x.forEach((x, index) => {
      const at = layout.rays[leg].place(x);
      const own = threads[grouping.legs[leg].userCluster[index]];
      assert.ok(own.some((line) => gapBetween([...at, ...at], line) < 0.1));
    }),
  );
  const [x, y] = layout.rays[1].place(90).map((pixels, axis) => pixels - layout.centre.at[axis]);
  const zoomed = { x: 450 - 8 * x, y: 300 - 8 * y, scale: 8 * layout.camera.scale };
  assert.equal(new Layout(spider, zoomed, VIEWPORT).style, "dots");
});

test("a large tree folds to fill the screen, and its twigs part without crossing", () => {
  for (const seed of [4, 5, 6]) {
    const spider = bush(300, dice(seed));
    const { rays, camera } = laidOut(spider);
    assert.ok(100 * camera.scale > 0.55 * VIEWPORT.width, "in a straight line, a trunk would get under half");
    const segments = rays.map((ray, leg) => [...ray.place(1e-3), ...ray.place(spider.legs[leg].users.x.at(-1))]);
    let roomy = 0;
    segments.forEach((own, leg) => {
      const others = segments.toSpliced(leg, 1);
      assert.ok(others.every((other) => gapBetween(own, other) > 0));
      const [parent, tip] = [segments[spider.legs[leg].from?.leg ?? 1 - leg], own.slice(2)];
      if (gapBetween([...tip, ...tip], parent) > 1.5) roomy++;
    });
    assert.ok(roomy > 0.8 * segments.length, `${roomy} tips stand clear of their parents`);
  }
});
