import assert from "node:assert/strict";
import { test } from "node:test";
import { solve } from "../../dist/index.js";
import { toInstance } from "../../www/editor/model/spider.ts";
import { toSpider } from "../../www/editor/model/validate.ts";
import { fit, Layout } from "../../www/editor/scene/layout/layout.ts";
import { LIGHT_PALETTE } from "../../www/editor/scene/still.ts";
import { local } from "../../www/editor/solver/local.ts";
import { GALLERY } from "../../www/editor/state/gallery.ts";
import { Store } from "../../www/editor/state/store.ts";
import { runHere } from "../../www/editor/worker/here.ts";
import { drawHills } from "../../www/what-if/hills.ts";
import { isProven } from "../../www/what-if/places.ts";
import { across, along, onward } from "../../www/what-if/steps.ts";
import { surveyTask } from "../../www/what-if/tasks.ts";
import { describeBest, describeClosing, describePlace, describeSurvey } from "../../www/what-if/words.ts";
import { dice } from "../support/data.js";

const USER = { kind: "users" };
const FACILITY = { kind: "facilities" };
const LESSON = { problem: "clustering", r: 3, legs: [{ users: [2, 3, 4] }, { users: [5, 7] }, { users: [2, 3, 4] }] };

/** The optimum with the change made, through the public API and none of the mode's code. */
async function direct(instance, { kind, moved }, { leg, x }) {
  const { legs } = structuredClone(instance);
  const [old] = moved ? legs[moved.leg][kind].splice(moved.index, 1) : [];
  legs[leg][kind].push(old?.count ? { x, count: old.count } : x);
  return (await solve({ ...instance, legs })).value;
}

async function surveyed(given, change, limits) {
  const spider = toSpider(given);
  const instance = toInstance(spider);
  const now = (await solve(instance)).value;
  const survey = await runHere(surveyTask, spider, change, limits);
  const words = `${describeBest(spider, change, now, survey).join("")} ${describeSurvey(spider, now, survey)}`.trim();
  return { spider, instance, change, now, survey, words };
}

/** Whole positions up to 12 over `divisor`, with stacks and forks. */
function randomCase({ below, pick, list }, divisor) {
  const position = () => below(13) / divisor;
  const legs = Array.from({ length: 1 + below(4) }, (_, leg) => ({
    ...(leg > 0 && below(3) === 0 && { from: { leg: below(leg), x: position() } }),
    users: list(4, () => ({ x: position(), count: pick([1, 1, 1, 3]) })),
    facilities: list(1, position),
  }));
  const problem = pick(["clustering", "gathering"]);
  const kind = problem === "gathering" ? pick(["users", "facilities"]) : "users";
  const leg = below(legs.length);
  const count = legs[leg][kind].length;
  const moved = count > 0 && below(2) ? { leg, kind, index: below(count) } : undefined;
  return [
    { problem, r: 1 + below(5), legs },
    { kind, moved },
  ];
}

function drawnAt(samples, x) {
  const next = samples.findIndex((sample) => sample.x > x);
  const [from, to] = [samples[next - 1], samples[next]];
  return from.value + ((to.value - from.value) * (x - from.x)) / (to.x - from.x);
}

test("the curve is within its stated tolerance of direct solves, and each sample is a real solve", async () => {
  const random = dice(21);
  const gallery = Object.values(GALLERY).map(({ instance }) => [
    instance,
    instance.problem === "gathering" ? FACILITY : USER,
  ]);
  let compared = 0;
  for (const [given, change] of [
    ...gallery,
    ...Array.from({ length: 40 }, () => randomCase(random, random.pick([1, 10, 3]))),
  ]) {
    const { instance, survey } = await surveyed(given, change);
    if (survey.curve.length === 0) assert.equal(await direct(instance, change, { leg: 0, x: 1 }), null);
    for (let turn = 0; survey.best && turn < 40; turn++, compared++) {
      const samples = random.pick(survey.curve);
      const place = { leg: samples[0].leg, x: (samples.at(-1).x * random.below(1e6)) / 1e6 };
      const error = Math.abs(drawnAt(samples, place.x) - (await direct(instance, change, place)));
      assert.ok(error <= survey.tolerance * (1 + 1e-9), JSON.stringify({ instance, change, place, error }));
      const sample = random.pick(samples);
      assert.equal(sample.value, await direct(instance, change, sample));
    }
  }
  assert.ok(compared > 1000);
});

test("the best place is the best of all, however far out, and 'would not help' is said only then", async () => {
  const random = dice(4);
  const seen = { helps: 0, useless: 0 };
  for (let turn = 0; turn < 80; turn++) {
    const [given, change] = randomCase(random, 1);
    // Legs drawn this long make the curve far too coarse to find the best place by itself.
    const legs = given.legs.map((leg) => ({ ...leg, length: 30_000 }));
    const { instance, now, survey, words } = await surveyed({ ...given, legs }, change);
    if (!survey.best) continue;
    // With whole positions, some best place is a multiple of a half.
    let least = Infinity;
    for (const leg of legs.keys())
      for (let x = 0; x <= 16; x += 0.5) least = Math.min(least, await direct(instance, change, { leg, x }));
    const context = JSON.stringify({ instance, change, words });
    assert.deepEqual([survey.best.value, survey.floor], [least, least], context);
    assert.equal(words.includes("would not help anywhere"), least === now, context);
    seen[least === now ? "useless" : "helps"]++;
  }
  assert.ok(seen.helps > 15 && seen.useless > 15, JSON.stringify(seen));
});

test("tenths give the words of whole numbers: rounding is never taken for better or worse", async () => {
  const [wholes, tenths] = [dice(9), dice(9)];
  const verdict = ({ words }) => words.match(/would \w+ \w+|shaded|hatched/gi).join();
  for (let turn = 0; turn < 30; turn++) {
    const [whole, tenth] = [await surveyed(...randomCase(wholes, 1)), await surveyed(...randomCase(tenths, 10))];
    assert.equal(verdict(tenth), verdict(whole), tenth.words);
    assert.doesNotMatch(tenth.words, /\.\d{5}/);
  }
});

test("the sentences, for each kind of answer", async () => {
  const says = async (instance, change, pattern) => assert.match((await surveyed(instance, change)).words, pattern);
  await says(
    LESSON,
    USER,
    /^One more user at 6 on B would bring the widest cluster from 9 to 2\. No place gives less than 2\. Shaded is better, drawn to within 0\.02\.$/,
  );
  await says(
    GALLERY.across.instance,
    USER,
    /^One more user would not help anywhere\. No place brings the widest cluster below 5\. Hatched is worse/,
  );
  await says(
    { ...LESSON, problem: "gathering" },
    FACILITY,
    /^One more facility at 1\.5 on B would allow a valid grouping, with a longest trip of 5\.5\./,
  );
  await says({ ...LESSON, r: 9 }, USER, /would allow a valid grouping, with a widest cluster of 11\./);
  await says({ ...LESSON, r: 10 }, USER, /^One more user would leave no valid grouping, whatever the place\.$/);
  await says({ ...LESSON, legs: [{}] }, USER, /^One more user would leave no valid grouping/);
  const stacked = {
    problem: "clustering",
    r: 50,
    legs: [{ users: [{ x: 9, count: 30 }] }, { users: [{ x: 4, count: 40 }] }],
  };
  const moved = { leg: 0, kind: "users", index: 0 };
  await says(
    stacked,
    { kind: "users", moved },
    /^Moving the 30 users at 9 on A to 4 on B would bring the widest cluster from 13 to 0\./,
  );
  const huge = { problem: "gathering", r: 1, legs: [{ users: [1e15 - 4000, 1e15], facilities: [1e15] }] };
  await says(
    huge,
    FACILITY,
    /^One more facility at 999,999,999,996,000 on A would bring the longest trip from 4,000 to 0\./,
  );

  const spider = toSpider(GALLERY.shelters.instance);
  const at = (value, lowerBound = value) =>
    describePlace(spider, USER, 3, { leg: 1, x: 0 }, { value, lowerBound }).join("");
  assert.equal(at(4), "One more user at the centre would raise the longest trip from 3 to 4.");
  assert.equal(at(3.0000000000000004), "One more user at the centre would leave the longest trip at 3.");
  assert.equal(
    at(2.5, 2),
    "One more user at the centre would give a longest trip of 2 to 2.5. Time ran out for a proof.",
  );
  assert.equal(
    describeClosing(spider, { leg: 0, kind: "facilities", index: 0 }, 3, { value: null, lowerBound: Infinity }),
    "Closing School (at 7.5 on North valley) for good would leave no valid grouping.",
  );
});

test("one user tips stacks of hundreds of millions, and one past the limit is refused", async () => {
  const towns = (count) => ({
    problem: "clustering",
    r: 4e8,
    legs: [{ users: [{ x: 2, count }] }, { users: [{ x: 5, count: 4e8 - 1 }] }],
  });
  assert.match(
    (await surveyed(towns(6e8), USER)).words,
    /^One more user at 5 on B would bring the widest cluster from 7 to 0\./,
  );
  await assert.rejects(surveyed(towns(6e8 + 1), USER), { code: "past-limit" });
});

const VIEWPORT = { width: 800, height: 600, magnify: 1 };

function hillsOf({ spider, survey, now }, zoom = 1) {
  const camera = fit(spider, VIEWPORT);
  const layout = new Layout(spider, { ...camera, scale: camera.scale * zoom }, VIEWPORT);
  return { layout, ...drawHills(layout, LIGHT_PALETTE, survey, now) };
}

test("a solve that stopped unproven passes for no optimum", async (t) => {
  // Each solve on the second leg gets no time at all, and so keeps its first bounds.
  const { Input, Job } = await local.run((wasm) => wasm);
  const { add_leg } = Input.prototype;
  const { advance } = Job.prototype;
  let isStarved = false;
  t.mock.method(Input.prototype, "add_leg", function (users, ...rest) {
    if (users[0] === 5) isStarved = users.length === 3;
    return add_leg.call(this, users, ...rest);
  });
  t.mock.method(Job.prototype, "advance", function () {
    while (!isStarved && !advance.call(this, Infinity));
    return !isStarved;
  });
  const hurried = await surveyed(LESSON, USER, { solveMs: 0, surveyMs: 60_000 });
  t.mock.restoreAll();
  const { curve, best, floor } = hurried.survey;
  assert.ok(curve[1].some((sample) => !isProven(sample)));
  assert.equal(best.value, await direct(hurried.instance, USER, best));
  assert.ok(floor <= 2 && best.value > 2, hurried.words);
  assert.match(hurried.words, /A better place is not ruled out.* Dashes mark \d+ places? that could not be solved/);
  const { shapes, tags } = hillsOf(hurried);
  assert.ok(shapes.some(({ dash }) => dash));
  assert.match(tags.at(-1).text, /^better/);

  const cutShort = await surveyed(LESSON, USER, { solveMs: 1000, surveyMs: -1 });
  assert.equal(
    cutShort.words,
    "One more user at the centre would bring the widest cluster from 9 to 7. Time ran out before every leg was tried.",
  );
  assert.deepEqual(
    hillsOf(cutShort).tags.map(({ text }) => text),
    ["better: 7"],
  );
});

test("a hill is as wide as the gain, is hatched only where worse, and stays near the screen at any zoom", async () => {
  const line = await surveyed({ problem: "gathering", r: 2, legs: [{ users: [2, 10], facilities: [2] }] }, FACILITY);
  const { layout, shapes, tags } = hillsOf(line);
  assert.deepEqual(
    tags.map(({ at, text }) => [at.x, text]),
    [[6, "best: 4"]],
  );
  const [outline] = shapes.at(-1).lines;
  const corners = outline.flatMap((x, at) => (at % 2 ? [] : [layout.rays[0].locate(x, outline[at + 1])]));
  const tallest = Math.max(...corners.map(([, aside]) => aside)) - layout.band;
  for (const [along, aside] of corners) {
    const gain = 4 - Math.abs(along / layout.camera.scale - 6);
    assert.ok(Math.abs(Math.abs(aside) - layout.band - (tallest * gain) / 4) <= (tallest * line.survey.tolerance) / 4);
  }
  const isHatching = ({ lines }) => lines.length > 5 && lines.every((one) => one.length === 4);
  assert.ok(!shapes.some(isHatching));
  const harmful = await surveyed(GALLERY.across.instance, USER);
  assert.ok(hillsOf(harmful).shapes.some(isHatching));
  const numbers = hillsOf(await surveyed(LESSON, USER), 1e9).shapes.flatMap(({ lines }) => lines.flat());
  assert.ok(numbers.length > 0 && numbers.every((one) => Math.abs(one) < 2000));
});

test("keys step along and across the legs, and stop at the best place", () => {
  const spider = toSpider(LESSON);
  const best = { leg: 1, x: 6.03 };
  assert.equal(along(spider, { leg: 1, x: 6 }, 1, best), best);
  assert.deepEqual([along(spider, best, 1, best).x, along(spider, best, -1, best).x], [6.2, 6]);
  assert.deepEqual(across(spider, best, 1), { leg: 2, x: 4 });
  assert.deepEqual(onward(spider, { leg: 2, x: 4 }, 1), { leg: 0, x: 0 });
  assert.deepEqual(onward(spider, { leg: 2, x: 0 }, -1), { leg: 1, x: 7 });
});

test("a mode's subject outlasts edits and other modes, and a view selects only a point that exists", () => {
  const store = new Store({ modes: [{ name: "explore" }, { name: "what-if", usesSelection: true }], workChecks: {} });
  const spider = toSpider(LESSON);
  const selected = { leg: 1, kind: "users", index: 1 };
  store.load(spider, { mode: "what-if", subject: "move", selected });
  store.edit({ spider: { ...spider, problem: "gathering" } });
  store.enter("explore");
  assert.deepEqual([store.view.subject, store.view.selected], [undefined, undefined]);
  store.enter("what-if");
  assert.deepEqual([store.view.subject, store.view.selected], ["move", selected]);
  for (const bad of [{ index: 2 }, { leg: 3 }, { leg: "length" }, { kind: "name" }, { index: 0.5 }]) {
    store.open(spider, { mode: "what-if", selected: { ...selected, ...bad } });
    assert.deepEqual([store.selection, store.view.subject], [null, undefined]);
  }
});
