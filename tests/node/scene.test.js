import assert from "node:assert/strict";
import { test } from "node:test";
import { toSpider } from "../../www/core/validate.ts";
import { AnswerPainter } from "../../www/scene/answer.ts";
import { buildScene } from "../../www/scene/build.ts";
import { fit, Layout } from "../../www/scene/layout.ts";
import { routes } from "../../www/scene/routes.ts";
import { toSvg } from "../../www/scene/to-svg.ts";
import { toTikz } from "../../www/scene/to-tikz.ts";
import { GALLERY } from "../../www/state/gallery.ts";
import { randomInstance } from "../../www/state/random.ts";
import { checked } from "../support/checked.js";
import { AWKWARD_TEXT, dice, randomSmall } from "../support/data.js";

const VIEWPORT = { width: 900, height: 700, magnify: 1 };
const PALETTE = { background: "#ffffff", text: "#000000", accent: "#0000ff", clusters: Array(8).fill("#ff0000") };

async function staged(instance, painter = new AnswerPainter()) {
  const spider = toSpider(instance);
  const picture = painter.picture(spider, await checked(instance));
  const layout = new Layout(spider, fit(spider, VIEWPORT), VIEWPORT);
  return { picture, layout, scene: buildScene(picture, layout, PALETTE, true) };
}

const uniform = (seed, legs, users, r) =>
  randomInstance({ seed, legs, users, facilities: 12, problem: seed % 2 ? "gathering" : "clustering", r });

test("neighbours never share a colour, and overlapping links never share a lane", async () => {
  let sideLanes = 0;
  for (let seed = 0; seed < 120; seed++) {
    const stage = await staged(uniform(seed, 2 + (seed % 6), 15 + seed, 2 + (seed % 7)));
    for (const { stops, links } of routes(stage)) {
      const order = [...new Set(stops.map((stop) => stop.cluster))].map((cluster) => stage.picture.colours[cluster]);
      if (seed % 2 === 0) order.forEach((colour, index) => assert.notEqual(colour, order[index + 1], `seed ${seed}`));
      for (const a of links) {
        assert.ok(
          !links.some((b) => a.cluster !== b.cluster && a.lane === b.lane && a.from < b.to && b.from < a.to),
          `seed ${seed}`,
        );
        sideLanes += Number(a.lane !== 0);
      }
    }
  }
  assert.ok(sideLanes > 10);
});

test("clusters keep their colours when an edit renumbers them", async () => {
  const painter = new AnswerPainter();
  const colourOfLastLeg = async (users) => {
    const { picture } = await staged({ problem: "clustering", r: 2, legs: [{ users }, { users: [50, 51] }] }, painter);
    const [cluster] = picture.grouping.legs[1].userCluster;
    return [cluster, picture.colours[cluster]];
  };
  const before = await colourOfLastLeg([10, 11]);
  const after = await colourOfLastLeg([10, 11, 30, 31]);
  assert.notEqual(before[0], after[0]);
  assert.equal(before[1], after[1]);
});

test("scenes hold only finite numbers, and their size does not grow with the crowd", async () => {
  const random = dice(6);
  const extremes = [0, 5e-324, 1e15].map((x) => ({
    problem: "clustering",
    r: 1,
    legs: [{ users: [x] }, { users: [0] }],
  }));
  const crowds = [uniform(1, 8, 300_000, 50), uniform(2, 8, 300_000, 1), uniform(3, 2000, 40_000, 10)];
  for (const instance of [...extremes, ...crowds, ...Array.from({ length: 100 }, () => randomSmall(random, true))]) {
    const { scene } = await staged(instance);
    assert.ok(scene.shapes.length < 2000);
    assert.doesNotMatch(toSvg(scene, ""), /NaN|Infinity|undefined/);
  }
});

test("names stay text in SVG and TikZ", async () => {
  const { scene } = await staged(GALLERY.line.instance);
  scene.shapes.push(...AWKWARD_TEXT.map((text) => ({ type: "text", x: 0, y: 0, size: 9, fill: "#000000", text })));
  const svg = toSvg(scene, AWKWARD_TEXT[0]);
  assert.deepEqual(
    new Set(svg.match(/<[^\s>]*/g)),
    new Set(["<svg", "<title", "</title", "<rect", "<path", "<circle", "<text", "</text", "</svg"]),
  );
  const tikz = toTikz(scene);
  assert.equal(tikz.split("\\end{tikzpicture}").length, 2);
  assert.ok(
    tikz.includes(
      "\\textbackslash{}end\\{tikzpicture\\} 100\\% \\$x\\_1\\textasciicircum{}2\\$ \\& \\#\\textasciitilde{}",
    ),
  );
  assert.ok(tikz.includes("Zoë \\spiderchar{6771}"));
});

test("gallery examples make the points they claim", async () => {
  const closed = async (r) => (await checked({ ...GALLERY.closed.instance, r })).legs[2].facilityCluster[0] === -1;
  assert.deepEqual([await closed(3), await closed(2)], [true, false]);
  assert.equal(new Set((await checked(GALLERY.across.instance)).legs.map((leg) => leg.userCluster[0])).size, 1);
  for (const { instance } of Object.values(GALLERY)) assert.equal((await checked(instance)).status, "optimal");
});
