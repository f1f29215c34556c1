import assert from "node:assert/strict";
import { test } from "node:test";
import { check } from "../../dist/index.js";
import { builtBy } from "../../www/classroom/sweep/paths.ts";
import { sizeOf } from "../../www/classroom/sweep/ranks.ts";
import { teaching } from "../../www/classroom/tasks.ts";
import { WORK_CHECKS } from "../../www/classroom/work.ts";
import { toSpider } from "../../www/editor/model/validate.ts";
import { number, where } from "../../www/editor/model/words.ts";
import { score } from "../../www/classroom/practice/attempt.ts";
import { sampledR } from "../../www/classroom/chart/chart.ts";
import { Story } from "../../www/classroom/untangle/story.ts";
import { Replay } from "../../www/classroom/steps/replay.ts";
import { GALLERY } from "../../www/editor/state/gallery.ts";
import { BLANK, Store } from "../../www/editor/state/store.ts";
import { DEFAULT_VIEW } from "../../www/editor/state/view.ts";
import { runHere } from "../../www/editor/worker/here.ts";
import { checked } from "../support/checked.js";
import { cases, dice, randomSmall } from "../support/data.js";

async function* replays(seed, count) {
  const random = dice(seed);
  for (const instance of [
    ...cases("figure").map((one) => one.instance),
    ...Array.from({ length: count }, () => randomSmall(random)),
  ]) {
    const result = await checked(instance);
    const spider = toSpider(instance);
    if (result.bottleneck)
      yield { instance, result, replay: new Replay(spider, await runHere(teaching.trace, spider)) };
  }
}

test("a replay ends in a valid grouping of the solver's value", async () => {
  for await (const { instance, result, replay } of replays(7, 400)) {
    const { valid, value } = await check(instance, replay.frames.at(-1).picture.grouping);
    assert.deepEqual(
      [valid, value, replay.frames.at(-1).state.cost],
      [true, result.value, result.value],
      JSON.stringify(instance),
    );
    for (const { sentence } of replay.frames) assert.doesNotMatch(sentence, /undefined|NaN|null/);
  }
});

test("stepping back gives each earlier state again, and a step changes only what its event says", async () => {
  for await (const { replay } of replays(8, 200)) {
    const { path } = replay.trace;
    const seen = ({ state, sentence, picture }) =>
      structuredClone({ state, sentence, users: picture.grouping.legs.flatMap((leg) => [...leg.userCluster]) });
    const after = (index) => seen(replay.sweepFrame(path.slice(0, index + 1)));
    const forward = path.map((_, index) => after(index));
    for (let index = path.length - 1; index >= 0; index--) {
      assert.deepEqual(after(index), forward[index]);
      const before = forward[index - 1]?.users ?? forward[0].users.map(() => -1);
      const changed = before.filter((cluster, user) => cluster !== forward[index].users[user]);
      const { kind, segment } = path[index];
      assert.deepEqual(
        changed,
        Array(kind === "close" ? (path[index - 1]?.ball ?? 0) + 1 + segment.to - segment.from : 0).fill(-1),
      );
    }
  }
});

test("each cell of the table has a partial solution with its ball size and its cost", async () => {
  let cells = 0;
  for await (const { instance, replay } of replays(9, 60)) {
    const at = (step) => runHere(teaching.filling, replay.spider, step);
    const last = (await at(0)).starts.at(-1);
    for (let step = 1; step < last; step += Math.ceil(last / 40)) {
      const [way] = (await at(step)).ways;
      const cell = way.at(-1);
      assert.equal(sizeOf(builtBy(way).ball), cell.ball);
      if (instance.problem === "clustering") {
        const { sizes, costs } = await check(instance, replay.sweepFrame(way).picture.grouping);
        sizes.forEach((size, cluster) => assert.ok(size >= instance.r && costs[cluster] <= cell.cost));
      }
      assert.equal(cell.cost, Math.max(way.at(-2)?.cost ?? 0, cell.clusterCost, cell.restCost));
      cells++;
    }
  }
  assert.ok(cells > 1000);
});

test("a grouping that ties with the optimum on paper earns full marks, and no other does", () => {
  const spider = toSpider({ problem: "clustering", r: 2, legs: [{ users: [0.1, 0.3, 0.5] }] });
  assert.equal(score(spider, { valid: true, value: 0.5 - 0.3 }, 0.3 - 0.1), 100);
  assert.equal(score(spider, { valid: true, value: 0.2000001 }, 0.2), 99);
  assert.equal(score(spider, { valid: false, value: 0 }, 0.2), 0);
});

test("the chart takes every r when they are few, and a rising sample from 1 to n when not", () => {
  assert.deepEqual([sampledR(0), sampledR(4)], [[], [1, 2, 3, 4]]);
  for (const users of [48, 49, 100, 77_123, 5e6]) {
    const values = sampledR(users);
    assert.deepEqual([values[0], values.at(-1), values.length], [1, users, 48]);
    assert.ok(values.every((r, index) => index === 0 || r > values[index - 1]));
  }
});

const apart = (a, b) => (a.leg === b.leg ? Math.abs(a.x - b.x) : a.x + b.x);

/** Checks that the line drawn for Cost(v, u) is that long, and ends at u or v. Returns whether there is one. */
function hasTrueCost({ marks = [] }) {
  const measure = marks.find((mark) => mark.text?.startsWith("Cost"));
  if (!measure) return false;
  const stated = Number(measure.text.split("= ")[1].replaceAll(",", ""));
  assert.ok(Math.abs(apart(measure.from, measure.to) - stated) <= stated * 1e-11);
  const ends = ["u", "v"].map((name) => marks.find((mark) => mark.text === name).at);
  assert.ok(ends.some((end) => apart(end, measure.from) === 0));
  for (const [name, end] of [
    ["ball part", ends[0]],
    ["segment part", ends[1]],
  ]) {
    const { spans } = marks.find((mark) => mark.text === name);
    assert.ok(spans.every(({ to }) => to <= end.x) && spans.some(({ leg, to }) => leg === end.leg && to === end.x));
  }
  return true;
}

test("a replay draws each special cluster's parts, and keeps every known R value beside its user", async () => {
  let drawn = 0;
  for await (const { replay } of replays(10, 200)) {
    const known = new Map();
    for (const [index, { picture }] of replay.frames.entries()) {
      const entry = replay.trace.line[index];
      if (entry) known.set(JSON.stringify(replay.ranks.place(entry.leg, entry.from)), number(entry.value));
      const notes = picture.marks.filter(({ boxed }) => boxed);
      assert.deepEqual(new Map(notes.map(({ at, text }) => [JSON.stringify(at), text.replace("R⁻ ", "")])), known);
      drawn += hasTrueCost(picture);
    }
  }
  assert.ok(drawn > 50);
});

test("a step keeps its number, and is passed over only where one infinite R follows another", async () => {
  const spider = toSpider(GALLERY.paper.instance);
  const { frames } = new Replay(spider, await runHere(teaching.trace, spider));
  assert.equal(frames.map(({ line }) => line).join(""), "0000000000000165465679");
  assert.equal(frames.map(({ repeats }) => (repeats ? "+" : "-")).join(""), "-+++--+++---+---------");
});

test("Untangle's sentences give the true cost of each picture, and ring every user that they name", async () => {
  let moves = 0;
  let special = 0;
  for await (const { instance, replay } of replays(11, 300)) {
    const { spider } = replay;
    const story = new Story(spider, await runHere(teaching.untangle, spider, [], moves));
    for (const { sentence, picture, stage } of story.frames) {
      assert.doesNotMatch(sentence, /undefined|NaN|null|cluster 0/i);
      const rings = picture.marks.filter((mark) => mark.ring).map(({ at }) => where(spider, at));
      for (const [place] of sentence.matchAll(/at [\d.,e-]+ on [A-Z]/g)) assert.ok(rings.includes(place), sentence);
      if (hasTrueCost(picture)) special++;
      else assert.ok(sentence.includes(` ${number(stage.cost)}.`), sentence);
      if (instance.problem === "clustering") assert.equal((await check(instance, picture.grouping)).value, stage.cost);
    }
    moves += story.frames[0].left;
  }
  assert.ok(moves > 100 && special > 100, `${moves} ${special}`);
});

test("saved work of the wrong shape is ignored, and no mode inherits another's step", () => {
  const modes = [{ name: "explore" }, ...["steps", "table", "fpt"].map((name) => ({ name, hasSteps: true }))];
  const storeWith = (view) => {
    const store = new Store({ modes, workChecks: WORK_CHECKS });
    store.load(BLANK, view);
    return store;
  };
  const bad = { tangle: [0, -1], shuffle: 1.5, choices: ["1"], mode: "table" };
  assert.deepEqual(storeWith(bad).view, { ...DEFAULT_VIEW, mode: "table" });
  const stepAfter = (first, ...others) => {
    const store = storeWith({ mode: first, step: 7 });
    for (const mode of others) store.enter(mode);
    return store.view.step;
  };
  assert.deepEqual(
    [stepAfter("steps", "explore", "steps"), stepAfter("steps", "table"), stepAfter("fpt", "explore", "steps")],
    [7, 0, 0],
  );
  assert.deepEqual([stepAfter("table", "explore", "fpt", "table"), stepAfter("explore", "steps")], [7, 7]);
});
