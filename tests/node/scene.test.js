import assert from "node:assert/strict";
import { test } from "node:test";
import { toSpider } from "../../www/editor/model/validate.ts";
import { AnswerPictures } from "../../www/editor/scene/answer-picture.ts";
import { buildScene } from "../../www/editor/scene/build.ts";
import { fit, Layout } from "../../www/editor/scene/layout/layout.ts";
import { routes } from "../../www/editor/scene/layers/routes.ts";
import { LIGHT_PALETTE } from "../../www/editor/scene/still.ts";
import { toSvg } from "../../www/editor/scene/painters/to-svg.ts";
import { toTikz } from "../../www/export/figures/to-tikz.ts";
import { GALLERY } from "../../www/editor/state/gallery.ts";
import { randomInstance } from "../../www/editor/state/random.ts";
import { checked } from "../support/checked.js";
import { AWKWARD_TEXT, dice, randomSmall } from "../support/data.js";

const VIEWPORT = { width: 900, height: 700, magnify: 1 };
const PALETTE = { background: "#ffffff", text: "#000000", accent: "#0000ff", clusters: Array(8).fill("#ff0000") };

async function staged(instance, pictures = new AnswerPictures()) {
  const spider = toSpider(instance);
  const picture = pictures.of(spider, await checked(instance));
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

const textsOf = ({ shapes }) => shapes.filter(({ type }) => type === "text");

test("a crowded centre is legible: dots apart, colours spread by nearness, and a badge for every cluster", async () => {
  for (let seed = 1; seed <= 30; seed++) {
    const instance = randomInstance({ seed, legs: 12, users: 60, facilities: 0, problem: "clustering", r: 4 });
    const { picture, layout, scene } = await staged(instance);
    const { colours, grouping, spider } = picture;
    const dots = spider.legs.flatMap(({ users }, leg) =>
      Array.from(users.x, (x, index) => ({
        leg,
        at: layout.rays[leg].place(x),
        cluster: grouping.legs[leg].userCluster[index],
      })),
    );
    for (const a of dots) {
      for (const b of dots) {
        const gap = Math.hypot(a.at[0] - b.at[0], a.at[1] - b.at[1]);
        if (a.leg !== b.leg && layout.ring) assert.ok(gap > 2 * layout.band, `seed ${seed}`);
        if (a.cluster !== b.cluster && gap < 45)
          assert.notEqual(colours[a.cluster], colours[b.cluster], `seed ${seed}`);
      }
    }
    if (seed === 1) assert.ok(layout.ring > 0);
    for (const colour of colours) assert.ok(colours.filter((other) => other === colour).length <= 4, `seed ${seed}`);
    const badges = textsOf(scene).filter(({ key }) => key.endsWith("badge"));
    assert.equal(new Set(badges.map(({ text }) => text)).size, colours.length);
    for (const a of badges)
      assert.ok(
        badges.every((b) => a === b || Math.hypot(a.x - b.x, a.y - b.y) > 18),
        `seed ${seed}`,
      );
  }
});

test("the points that a sentence names show their labels in any crowd, on a line to the point", async () => {
  for (const [legs, users] of [
    [3, 150],
    [4, 20_000],
    [200, 2000],
  ]) {
    const instance = uniform(2, legs, users, 5);
    instance.legs = instance.legs.map((leg, name) => ({
      users: Array.from(new Set(leg.users), (x) => ({ x, label: `The stop with a long name at ${x}/${name}` })),
    }));
    const { picture, layout, scene } = await staged(instance);
    for (const { leg, x } of [picture.marks[0].from, picture.marks[0].to]) {
      const text = `The stop with a long name at ${x}/${leg}`;
      assert.ok(
        textsOf(scene).some((shape) => shape.text === text),
        text,
      );
      const leader = scene.shapes.find(({ key }) => key === `label leader ${text}`);
      assert.deepEqual(leader.lines[0].slice(0, 2), layout.rays[leg].place(x));
    }
  }
});

test("TikZ stays within TeX's largest length at any zoom, and keeps what is in view", async () => {
  for (const instance of [GALLERY.paper.instance, uniform(2, 12, 60, 4)]) {
    const { picture, layout } = await staged(instance);
    const { leg, x } = picture.marks[0].to;
    picture.marks.push({ type: "front", radius: x });
    for (const width of [200, 900]) {
      for (let zoom = 1; zoom < 1e9; zoom *= 3) {
        const [right, down] = layout.rays[leg].place(x).map((at, axis) => (at - layout.centre.at[axis]) * zoom);
        const camera = { ...layout.camera, x: 100 - right, y: 100 - down, scale: layout.camera.scale * zoom };
        const scene = buildScene(
          picture,
          new Layout(picture.spider, camera, { ...VIEWPORT, width }),
          LIGHT_PALETTE,
          true,
        );
        const tikz = toTikz(scene);
        assert.ok(
          tikz.match(/\d+\.\d\d(?=[,)]|pt)/g).every((length) => Number(length) < 8000),
          `zoom ${zoom}`,
        );
        assert.ok(tikz.includes(`(${Array(2).fill((34_500 / width).toFixed(2))}) circle`));
        assert.equal(
          tikz.includes("dash pattern"),
          scene.shapes.some(({ key }) => key === "front"),
        );
      }
    }
  }
});

test("clusters keep their colours when an edit renumbers them", async () => {
  const pictures = new AnswerPictures();
  const colourOfLastLeg = async (users) => {
    const { picture } = await staged({ problem: "clustering", r: 2, legs: [{ users }, { users: [50, 51] }] }, pictures);
    const [cluster] = picture.grouping.legs[1].userCluster;
    return [cluster, picture.colours[cluster]];
  };
  const before = await colourOfLastLeg([10, 11]);
  const after = await colourOfLastLeg([10, 11, 30, 31]);
  assert.notEqual(before[0], after[0]);
  assert.equal(before[1], after[1]);
});

test("coming back to a question or a drawing gives the colours that it had", async () => {
  const { below } = dice(11);
  const drawings = [...Object.values(GALLERY).map(({ instance }) => instance), uniform(1, 5, 60, 8)];
  const pictures = new AnswerPictures();
  const seen = new Map();
  for (let turn = 0; turn < 300; turn++) {
    const drawing = Math.floor(turn / 15) % drawings.length;
    const problem =
      drawings[drawing].legs.some((leg) => leg.facilities?.length) && below(2) ? "gathering" : "clustering";
    const r = 2 + below(4);
    const colours = String((await staged({ ...drawings[drawing], problem, r }, pictures)).picture.colours);
    const question = `${drawing} ${problem} ${r}`;
    assert.equal(colours, seen.get(question) ?? colours, question);
    seen.set(question, colours);
  }
});

test("a drag keeps the colours that it brings, also where it ends", async () => {
  let dragging = false;
  const pictures = new AnswerPictures(() => dragging);
  const spider = (users) => ({ problem: "clustering", r: 2, legs: [{ users }, { users: [50, 51] }] });
  const colourOfLastLeg = ({ picture }) => picture.colours[picture.grouping.legs[1].userCluster[0]];
  const first = colourOfLastLeg(await staged(spider([10, 11]), pictures));
  await staged({ problem: "clustering", r: 2, legs: [{ users: [1, 2] }] }, pictures);
  await staged(
    { problem: "clustering", r: 2, legs: [{ users: [5, 6] }, { users: [7, 8] }, { users: [3, 4] }] },
    pictures,
  );
  const brought = colourOfLastLeg(await staged(spider([10, 11, 30, 31]), pictures));
  assert.notEqual(brought, first);
  dragging = true;
  const end = await staged(spider([10, 11]), pictures);
  dragging = false;
  const atRest = pictures.of(end.picture.spider, end.picture.grouping);
  assert.deepEqual([colourOfLastLeg(end), colourOfLastLeg({ picture: atRest })], [brought, brought]);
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
