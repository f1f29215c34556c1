import assert from "node:assert/strict";
import { test } from "node:test";
import { placesOf } from "../../www/editor/model/grouping.ts";
import { toSpider } from "../../www/editor/model/validate.ts";
import { spread } from "../../www/editor/scene/layout/angles.ts";
import { buildScene } from "../../www/editor/scene/build.ts";
import { fit, Layout } from "../../www/editor/scene/layout/layout.ts";
import { gapBetween } from "../../www/editor/scene/layout/segments.ts";
import { tint } from "../../www/editor/scene/shapes.ts";
import { LIGHT_PALETTE, stillScene } from "../../www/editor/scene/still.ts";
import { toSvg } from "../../www/editor/scene/painters/to-svg.ts";
import { toTikz } from "../../www/export/figures/to-tikz.ts";
import { within } from "../../www/editor/scene/ways.ts";
import { hitTest } from "../../www/editor/stage/hit.ts";
import { dice } from "../support/data.js";
import { randomGrouping, randomTree, treeDistance } from "../support/drawing.js";

const VIEWPORT = { width: 900, height: 700, magnify: 1 };
const laidOut = (spider) => new Layout(spider, fit(spider, VIEWPORT), VIEWPORT);
const segmentsOf = (line) =>
  line.flatMap((_, at) => (at % 2 || at + 2 === line.length ? [] : [line.slice(at, at + 4)]));

test("legs with no angle are true to length, start at their forks, fit the view and never cross", () => {
  const random = dice(1);
  for (let round = 0; round < 200; round++) {
    const spider = randomTree(random, round % 150 ? 25 : 600);
    const { rays, camera } = laidOut(spider);
    const segments = spider.legs.map(({ from, length }, leg) => {
      const [start, end] = [0, length].map((x) => rays[leg].place(x));
      assert.deepEqual(start, from ? rays[from.leg].place(from.x) : rays[leg].start);
      assert.ok(Math.abs(Math.hypot(end[0] - start[0], end[1] - start[1]) - length * camera.scale) < 1e-6);
      assert.ok(end[0] > 0 && end[0] < VIEWPORT.width && end[1] > 0 && end[1] < VIEWPORT.height);
      // Without its very start, where it has to touch.
      return [...rays[leg].place(length / 1000), ...end];
    });
    segments.forEach((a, leg) => {
      for (const b of segments.slice(0, leg)) assert.ok(gapBetween(a, b) > 1e-9, `round ${round}, leg ${leg}`);
    });
  }
});

test("legs with guides keep them, but part where they would hide each other", () => {
  const legs = [{ users: [10] }, { from: { leg: 0, x: 2 }, users: [8] }, { users: [10] }];
  const [trunk, branch, other] = spread(toSpider({ problem: "clustering", r: 1, legs }), [50, 51, 200]);
  assert.deepEqual([trunk, branch, other], [50, 63, 200]);
});

test("a cluster's band is one piece, holds its points, and uses only the legs between them", () => {
  const random = dice(2);
  let throughForks = 0;
  for (let round = 0; round < 200; round++) {
    const spider = randomTree(random);
    const grouping = randomGrouping(random, spider, 1 + (round % 8));
    const layout = laidOut(spider);
    const { shapes } = buildScene({ spider, grouping }, layout, LIGHT_PALETTE, true);
    const members = [
      ["users", "userCluster"],
      ["facilities", "facilityCluster"],
    ].flatMap(([kind, key]) => {
      const clusters = grouping.legs.flatMap((leg) => [...leg[key]]);
      return placesOf(spider, kind).map((place, entry) => ({ ...place, cluster: clusters[entry] }));
    });
    LIGHT_PALETTE.clusters.forEach((colour, cluster) => {
      const own = members.filter((member) => member.cluster === cluster);
      const parts = shapes.filter(
        ({ key, stroke }) => key?.endsWith("wash") && stroke === tint(LIGHT_PALETTE, colour, 0.24),
      );
      const lines = parts.map(({ lines }) => segmentsOf(lines[0]));
      const joined = new Set(lines.slice(0, 1));
      for (const line of joined)
        for (const other of lines) if (line.some((a) => other.some((b) => gapBetween(a, b) < 0.1))) joined.add(other);
      assert.equal(joined.size, lines.length, `round ${round}`);
      for (const { leg, x } of own) {
        const at = layout.rays[leg].place(x);
        assert.ok(lines.flat().some((segment) => gapBetween([...at, ...at], segment) < 0.1));
      }
      for (const leg of parts.map(({ key }) => Number(key.split(" ")[1]))) {
        const stops = [0, ...spider.legs.flatMap(({ from }) => (from?.leg === leg ? from.x : []))];
        const detour = (a, b, x) =>
          treeDistance(spider, a, { leg, x }) + treeDistance(spider, { leg, x }, b) - treeDistance(spider, a, b);
        if (own.some((member) => member.leg === leg)) continue;
        assert.ok(own.some((a) => own.some((b) => stops.some((x) => detour(a, b, x) < 1e-9))));
        throughForks++;
      }
    });
  }
  assert.ok(throughForks > 100);
});

test("a measure is as long as the distance, and a reach holds just what is within it", () => {
  const random = dice(3);
  for (let round = 0; round < 300; round++) {
    const spider = randomTree(random);
    const places = spider.legs.flatMap(({ length }, leg) => [0, 0.3, 1].map((share) => ({ leg, x: share * length })));
    const [from, to] = [random.pick(places), random.pick(places)];
    const { shapes } = stillScene({ spider, marks: [{ type: "measure", from, to, text: "m" }] }, VIEWPORT);
    const drawn = shapes
      .flatMap(({ key, lines }) => (key?.startsWith("measure") ? segmentsOf(lines[0]) : []))
      .reduce((sum, [x, y, toX, toY]) => sum + Math.hypot(toX - x, toY - y), 0);
    assert.ok(Math.abs(drawn - treeDistance(spider, from, to) * fit(spider, VIEWPORT).scale) < 0.2, `round ${round}`);

    const radius = treeDistance(spider, from, to) + 1e-7;
    const spans = within(spider, from, radius);
    for (const place of places) {
      const held = spans.some((span) => span.leg === place.leg && span.from <= place.x && place.x <= span.to);
      assert.equal(held, treeDistance(spider, from, place) <= radius);
    }
  }
});

test("the pointer finds points, tips and forks on a branch", () => {
  const legs = [
    { angle: 0, length: 10, users: [7] },
    { from: { leg: 0, x: 4 }, angle: 60, length: 6, users: [3, 3] },
    { from: { leg: 0, x: 7 }, angle: -60, length: 3 },
  ];
  const layout = laidOut(toSpider({ problem: "clustering", r: 1, legs }));
  const hit = (leg, x, aside = 0, chosen) =>
    hitTest(layout, layout.rays[leg].at(x * layout.camera.scale, aside), false, chosen);
  assert.deepEqual([hit(1, 3, 5).point.index, hit(1, 3, -5).point.index], [0, 1], "tied users stand side by side");
  assert.deepEqual([hit(1, 1.5).type, hit(1, 1.5).leg], ["leg", 1]);
  assert.deepEqual(hit(1, 6), { type: "tip", leg: 1 });
  assert.deepEqual(hit(1, 0), { type: "fork", leg: 1 });
  assert.deepEqual([hit(2, 0).type, hit(2, 0, 0, 2)], ["point", { type: "fork", leg: 2 }]);
});

test("a chain of 20,000 forks is drawn and exported, whole and zoomed in", () => {
  const legs = Array.from({ length: 20_000 }, (_, leg) => ({
    ...(leg && { from: { leg: leg - 1, x: 1 } }),
    users: [2],
  }));
  const spider = toSpider({ problem: "clustering", r: 1, legs });
  const [from, to] = [0, 19_999].map((leg) => ({ leg, x: 2 }));
  const marks = [
    { type: "measure", from, to, text: "all" },
    { type: "reach", from: to, radius: 1e5 },
  ];
  const picture = { spider, grouping: randomGrouping(dice(4), spider, 3), marks };
  const camera = fit(spider, VIEWPORT);
  for (const view of [camera, { x: 100, y: 300, scale: 50 }]) {
    const scene = buildScene(picture, new Layout(spider, view, VIEWPORT), LIGHT_PALETTE, true);
    assert.equal(
      scene.shapes.some(({ key }) => key?.startsWith("link")),
      view !== camera,
    );
    assert.doesNotMatch(toSvg(scene, "") + toTikz(scene), /NaN|Infinity|undefined/);
  }
});
