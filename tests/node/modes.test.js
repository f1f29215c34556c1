// What holds of every mode's pictures and words, and of the recurrences that the paper's modes write out.
import assert from "node:assert/strict";
import { test } from "node:test";
import { drawn } from "../../www/classroom/diagrams/diagram.ts";
import { placesOf } from "../../www/editor/model/grouping.ts";
import { legName } from "../../www/editor/model/spider.ts";
import { toSpider } from "../../www/editor/model/validate.ts";
import { number } from "../../www/editor/model/words.ts";
import { routes } from "../../www/editor/scene/layers/routes.ts";
import { fit, Layout } from "../../www/editor/scene/layout/layout.ts";
import { LIGHT_PALETTE, stillScene } from "../../www/editor/scene/still.ts";
import { GALLERY } from "../../www/editor/state/gallery.ts";
import { checked } from "../support/checked.js";
import { dice, randomSmall } from "../support/data.js";
import { treeDistance } from "../support/drawing.js";
import { MODES, openMode, textOf } from "../support/modes.js";
import { eventually } from "../support/widget.js";

const VIEWPORT = { width: 900, height: 620, magnify: 1 };

/** Feasible spiders with users. */
async function* spiders(problem, seed, count) {
  const random = dice(seed);
  for (let found = 0; found < count;) {
    const instance = { ...randomSmall(random), problem };
    const { bottleneck, value } = await checked(instance);
    if (!bottleneck) continue;
    found++;
    yield { instance, value, random };
  }
}

/** Everything that a mode shows on the way through a spider, with a student's choices made at random. */
async function* showings(name, instance, optimum, { below }) {
  const spider = toSpider(instance);
  const groupCount = instance.problem === "gathering" ? placesOf(spider, "facilities").length : 3;
  const view = {
    practice: { groups: placesOf(spider, "users").map(() => below(groupCount + 1) - 1) },
    untangle: { shuffle: below(100) },
  }[name];
  const { mode, store, settled } = await openMode(name, instance, view);
  // What if's first sentence is a forecast of the best place. The groupings that it shows are its previews.
  const first = await settled();
  if (name !== "what-if") yield first;
  if (name === "why") {
    for (const share of [0.21, 0.53, 1, 1.3]) {
      store.setView({ threshold: share * (optimum || 1) + (share < 1 ? 0.001 : 0) });
      yield await settled();
    }
  } else if (name === "what-if") {
    for (const [leg] of spider.legs.entries()) {
      const before = mode.show().picture.spider;
      mode.point({ leg, x: below(10) });
      await eventually(() => assert.notEqual(mode.show().picture.spider, before));
      yield mode.show();
    }
  } else if (name === "practice") {
    mode.advance(1);
    yield mode.show();
  } else if (name === "choices") {
    for (let turn = 0; turn < 6; turn++) {
      store.setView({ choices: Array.from({ length: below(4) }, () => below(3)), step: below(5) });
      yield await settled();
    }
  } else if (name === "table") {
    for (const step of [...new Set(Array.from({ length: 12 }, () => 1 + below(80))), 1e6]) {
      store.setView({ step });
      yield await settled();
    }
  } else if (mode.slides) {
    for (let step = 1; step <= mode.recording.lastStep; step++) {
      store.setView({ step });
      yield mode.show();
    }
  }
  mode.leave?.();
}

/** Returns how many of the clusters share their facility with an earlier one. */
function assertTied(picture, context) {
  const { spider, grouping, sharedFacilities = [] } = picture;
  if (!grouping) return 0;
  const layout = new Layout(spider, fit(spider, VIEWPORT), VIEWPORT);
  const bands = routes({ picture, layout });
  const facilities = spider.legs.flatMap(({ facilities }, leg) => [...facilities.x].map((x) => ({ leg, x })));
  const open = facilities.filter((_, index) => grouping.legs.flatMap((leg) => [...leg.facilityCluster])[index] >= 0);
  const own = grouping.legs.flatMap(({ facilityCluster }, leg) =>
    [...facilityCluster].map((cluster, index) => ({ cluster, leg, x: spider.legs[leg].facilities.x[index] })),
  );
  for (const cluster of new Set(grouping.legs.flatMap((leg) => [...leg.userCluster]).filter((one) => one >= 0))) {
    const site = [...own, ...sharedFacilities].find((one) => one.cluster === cluster);
    assert.ok(
      site && open.some(({ leg, x }) => leg === site.leg && x === site.x),
      `cluster ${cluster + 1}: ${context}`,
    );
    const along = site.x * layout.camera.scale;
    const { stops } = bands.find(({ ray }) => ray.leg === site.leg);
    assert.ok(
      stops.some((stop) => stop.cluster === cluster && stop.from <= along && along <= stop.to),
      context,
    );
  }
  return sharedFacilities.length;
}

/** Each # is a number that is no distance. Any other number in a sentence is taken for one. */
const NOT_DISTANCES = [
  ...["at # on", "from # to # on", "From # outward"],
  "# (users?|clusters?|facilit|moves?|rows?|cells?|times|groups?|out of 100|there)",
  ...["[Cc]luster #( of #)?(?!\\.?\\d)", "(step|Row) # of #", "Algorithm #", "the # clusters", "first #"],
  ...["(at least|cluster of|cluster needs) #(?=,| each|\\. The|\\.$)", "[jnd] = #", "\\(2r − 1\\)", "2r − 1"],
  // These are about groupings other than the one in the picture.
  ...["T = #", "best finish from here costs #", "; the optimum is #", "cannot be grouped within #"],
  ...["(trip|cluster) from # to", "less than #", "to within #"],
].map((pattern) => new RegExp(pattern.replaceAll("#", "\\d+(?:[.,]\\d+)*"), "g"));

/** Returns how many distances the words quote. */
function assertDrawn(words, pictures, context) {
  const lengths = pictures.flatMap(({ spider, marks = [] }) =>
    marks.flatMap((mark) => {
      if (mark.type !== "measure") return mark.type === "reach" ? [number(mark.radius)] : [];
      const length = treeDistance(spider, mark.from, mark.to);
      const [stated] = mark.text.match(/[\d.,]+$/);
      assert.ok(Math.abs(stated.replaceAll(",", "") - length) <= 1e-9 * length, `${mark.text}: ${context}`);
      return [stated];
    }),
  );
  const rest = NOT_DISTANCES.reduce((text, pattern) => text.replace(pattern, "~"), words);
  const quoted = (rest.match(/\d+(?:[.,]\d+)*/g) ?? []).filter((distance) => distance !== "0");
  for (const distance of quoted) assert.ok(lengths.includes(distance), `${distance} is not drawn: ${context}`);
  return quoted.length;
}

for (const { name } of MODES) {
  for (const problem of ["clustering", "gathering"]) {
    test(`${name}, ${problem}: each distance quoted is drawn, and in gathering each cluster has a facility`, async () => {
      let quoted = 0;
      let shared = 0;
      for await (const { instance, value, random } of spiders(problem, 21, 30)) {
        for await (const { picture, beside, caption, detail } of showings(name, instance, value, random)) {
          const words = `${textOf(caption)} ${textOf(detail)}`.replace(/\s+/g, " ").trim();
          const context = `${words} ${JSON.stringify(instance)}`;
          const pictures = beside ? [picture, beside.picture] : [picture];
          assert.doesNotMatch(words, /undefined|NaN|null|…/);
          quoted += assertDrawn(words, pictures, context);
          if (problem === "gathering") for (const one of pictures) shared += assertTied(one, context);
        }
      }
      assert.ok(name === "fpt" || quoted > 10, `only ${quoted} distances`);
      if (problem === "gathering" && ["untangle", "choices", "table", "steps"].includes(name)) assert.ok(shared > 0);
    });
  }
}

const valueOf = (text) => (text === "∞" ? Infinity : Number(text.replaceAll(",", "")));
const argumentsOf = (text) =>
  /\((.*)\)/
    .exec(text)[1]
    .split(", ")
    .filter((one) => one !== "…")
    .map(valueOf);

/** Works a displayed recurrence out from its text. Returns its value, and each term's symbols and numbers. */
function evaluate({ heading, rows }) {
  const terms = rows.map(([name, symbols, sums]) => {
    const stated = valueOf(sums.split("= ").at(-1));
    const numbers = sums.includes("max") ? argumentsOf(sums) : [stated];
    assert.equal(Math.max(...numbers), stated);
    return { name, symbols, numbers, stated };
  });
  const [, ...sides] = heading.split(" = ");
  if (terms.length > 1)
    assert.deepEqual(
      argumentsOf(sides[0]),
      terms.map(({ stated }) => stated),
    );
  const value = valueOf(sides.at(-1));
  if (terms.length > 0) assert.equal(Math.min(...terms.map(({ stated }) => stated)), value);
  return { value, terms };
}

/** The slow way: the width of two users, or their longer trip to the best facility. */
function pairCost(spider, u, v) {
  const trips = placesOf(spider, "facilities").map((site) =>
    Math.max(...[u, v].map((one) => treeDistance(spider, one, site))),
  );
  return valueOf(number(spider.problem === "clustering" ? treeDistance(spider, u, v) : Math.min(...trips)));
}

const ringOf = ({ marks }, name) => marks.find(({ text }) => text === name).at;

test("the table's recurrence evaluates to its cell, from the very cells that are lit", async () => {
  let contests = 0;
  for (const problem of ["clustering", "gathering"]) {
    for (let seed = 1; seed <= 12; seed++) {
      const { below } = dice(seed);
      const leg = () => ({ users: Array.from({ length: 2 + below(4) }, () => below(20)), facilities: [below(20)] });
      const instance = { problem, r: 2 + below(2), legs: [leg(), leg(), leg()] };
      const { value: optimum } = await checked(instance);
      const { mode, store, settled } = await openMode("table", instance);
      // The first cells, some contests, and the answer.
      const steps = [1, 2, 3, 4, 5, ...Array(12).fill("contest"), 1e6];
      for (const step of steps) {
        if (step === "contest" && mode.recording.filling.nextContest === null) continue;
        store.setView({ step: step === "contest" ? mode.recording.filling.nextContest : step });
        await settled();
        const { subject, picture } = mode.recording.slide();
        const { value, terms } = evaluate(subject.working);
        const cells = new Map();
        for (const { label, tone } of drawn(subject.diagram, 1e5, 1e4, 14, LIGHT_PALETTE).targets) {
          const [, text, row, legs, ball] = /^(.*) in row (\d+) for S = (\{.*\}), j = (\d+)/.exec(label);
          cells.set(`DP[${row}][${legs}][${ball}]`, { value: valueOf(text), tone });
        }
        const read = terms.map(({ symbols }) => cells.get(/DP\[\d+\]\[.*?\]\[\d+\]/.exec(symbols)[0]));
        assert.deepEqual(
          read.map((cell) => cell.value),
          terms.map(({ numbers }) => numbers[0]),
        );
        const [symbol] = subject.working.heading.split(" = ");
        if (symbol === "optimum") {
          assert.equal(number(value), number(optimum));
          continue;
        }
        assert.deepEqual(cells.get(symbol), { value, tone: "current" });
        assert.ok(read[0].tone === "taken" && read.every(({ tone }) => tone));
        const lit = [...cells.values()].filter(({ tone }) => tone && tone !== "current");
        if (!subject.working.heading.includes("…")) assert.ok(lit.every((cell) => read.includes(cell)));
        if (terms[0].name.startsWith("close"))
          assert.equal(terms[0].numbers[1], pairCost(store.spider, ringOf(picture, "u"), ringOf(picture, "v")));
        contests += terms.length > 1;
      }
    }
  }
  assert.ok(contests > 100, String(contests));
});

test("the line recurrence has a term for each size from r to 2r - 1, and evaluates to the leg's own optimum", async () => {
  let compared = 0;
  for (const problem of ["clustering", "gathering"]) {
    for (let seed = 1; seed <= 15; seed++) {
      const { below } = dice(seed);
      const r = 1 + below(3);
      const users = Array.from({ length: 4 + below(5) }, () => below(30)).sort((a, b) => a - b);
      const withUsers = (users) => ({ problem, r, legs: [{ users, facilities: [9, 22] }, { facilities: [1] }] });
      const rest = async (from) =>
        from === users.length ? 0 : ((await checked(withUsers(users.slice(from)))).value ?? Infinity);
      const { mode, store, settled } = await openMode("steps", withUsers(users));
      await settled();
      for (const [index, { subject }] of mode.recording.frames.slice(0, users.length).entries()) {
        const from = users.length - 1 - index;
        const { value, terms } = evaluate(subject.working);
        assert.equal(value, await rest(from));
        assert.equal(terms.length, Math.max(0, Math.min(2 * r - 1, index + 1) - r + 1));
        for (const { name, numbers } of terms) {
          const to = from + parseInt(name);
          const cost = pairCost(store.spider, { leg: 0, x: users[from] }, { leg: 0, x: users[to - 1] });
          assert.deepEqual(numbers, [cost, await rest(to)]);
        }
        compared += terms.length > 1;
      }
    }
  }
  assert.ok(compared > 30, String(compared));
});

test("the choices in the tree are exactly those that the rule under it allows", async () => {
  let closings = 0;
  for await (const { instance, random } of spiders("clustering", 23, 60)) {
    const { mode, store, settled } = await openMode("choices", instance, {
      choices: [1, random.below(2)].slice(random.below(3)),
    });
    await settled();
    const { spider } = store;
    const { turn, ranks } = mode.recording;
    if (turn.options.length === 0) continue;
    const { diagram, working } = mode.recording.slide().subject;
    const [least, size, most] = /(\d+) ≤ (\d+) \+ p ≤ (\d+)/.exec(working.rows.join()).slice(1).map(Number);
    const [{ leg, user }] = turn.options;
    const { x } = ranks.place(leg, user);
    const allowed = [`stay on ${legName(spider, leg)}`, ...(size < most ? ["join"] : [])];
    for (const other of (turn.path.at(-1) ?? ranks).legs.filter((other) => other !== leg)) {
      const left = ranks.users[other].filter(([at]) => at > x || (at === x && other > leg)).length;
      for (let p = 1; p <= left; p++)
        if (least <= size + p && size + p <= most)
          allowed.push(`close: ${p} user${p > 1 ? "s" : ""} of ${legName(spider, other)}`);
    }
    const open = drawn(diagram, 900, 600, 14, LIGHT_PALETTE).targets.filter(({ tone }) => tone === "open");
    assert.deepEqual(
      open.map(({ label }) => label.split(": paid")[0]),
      allowed,
    );
    closings += allowed.length > 2;
  }
  assert.ok(closings > 10, String(closings));
});

test("the plots show what Why it is FPT claims: flat past the cut-off, and at least doubling with each leg", async () => {
  for (const problem of ["clustering", "gathering"]) {
    const { mode, settled } = await openMode("fpt", { ...GALLERY.paper.instance, problem });
    await settled();
    const { byUsers, byLegs, cutOff } = mode.recording;
    const past = byUsers.filter(({ rows, legs }) => rows === cutOff * legs);
    assert.ok(past.length >= 3 && past.at(-1).users > past[0].users && past.at(-1).dp <= 1.01 * past[0].dp);
    byLegs.slice(1).forEach(({ dp }, index) => assert.ok(dp >= 2 * byLegs[index].dp));
  }
});

test("positions never push a leg's name out of the picture", async () => {
  const { instance } = GALLERY.football;
  const { settled } = await openMode("untangle", instance);
  const { picture } = await settled();
  const namesIn = (picture) =>
    stillScene(picture, VIEWPORT).shapes.filter(({ text }) => instance.legs.some(({ name }) => name === text));
  assert.equal(namesIn(picture).length, instance.legs.length);
});
