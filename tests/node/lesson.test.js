// The numbers and claims in the lesson's text, against the solver.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { candidate, flawOf } from "../../scripts/lesson-example.ts";
import { teaching } from "../../www/classroom/tasks.ts";
import { toSpider } from "../../www/editor/model/validate.ts";
import { runHere } from "../../www/editor/worker/here.ts";
import { arrearsToSpider, attemptPlan, checkPlan } from "../../www/hardness/arrears.ts";
import { satToArrears } from "../../www/hardness/sat.ts";
import { winningContest } from "../../www/lesson/contest.ts";
import * as examples from "../../www/lesson/example.ts";
import { facts } from "../../www/lesson/facts.ts";
import { withMidpoints } from "../../www/lesson/midpoints.ts";
import { best, clustersFrom, Dice, range, samePlace, scatter, withUser } from "../../www/lesson/spiders.ts";
import { judge, work } from "../../www/lesson/working.ts";
import { assertSums, distance, lineCase, outward, points, price, tableOf } from "../support/by-hand.js";
import { checked } from "../support/checked.js";
import { dice, randomSmall } from "../support/data.js";

const { DEBTS, example, formulaOf, oneShort, scaled, shortage } = examples;
const lesson = readFileSync("www/pages/lesson.html", "utf8");
const PROBLEMS = ["clustering", "gathering"];

function* spiders(count) {
  for (const problem of PROBLEMS) {
    yield [example(problem), new Dice(0)];
    for (let seed = 1; seed < count; seed++) {
      const random = new Dice(seed);
      const users = range(1, 3).map(() => random.between(2, 4));
      yield [scatter(random, problem, { r: random.between(2, 3), users, facilities: [2, 1, 1], farthest: 14 }), random];
    }
  }
}

test("the running example is the search's, and has what the lesson needs in both problems", async () => {
  const positions = ({ legs }) => legs.map(({ users, facilities }) => ({ users, facilities }));
  assert.deepEqual(positions(example("gathering")), positions(candidate(2645)));
  for (const problem of PROBLEMS) assert.equal(await flawOf(example(problem)), undefined);
  assert.match(await flawOf(candidate(1)), /\w/);
  assert.ok(!lesson.includes('"users":'));
});

test("every fact that the prose asks for is known, and has the value that its sentence needs", async () => {
  const asked = new Set([...lesson.matchAll(/data-fact="([^"]+)"/g)].map((match) => match[1]));
  const wanted = {
    clustering: {
      optimum: 7,
      greedy: 9,
      "winner-cost": 7,
      "loser-cost": 8,
      "shortage-optimum": 15,
      "one-short": 9,
      "one-more": 2,
    },
    gathering: {
      optimum: 5,
      greedy: 8,
      "winner-cost": 5,
      "loser-cost": 6,
      "shortage-optimum": 8,
      "one-short": 8,
      "one-more": 1,
    },
  };
  for (const problem of PROBLEMS) {
    const known = await facts(problem);
    assert.deepEqual(new Set(Object.keys(known)), asked);
    assert.deepEqual(known, { ...known, ...wanted[problem], "cut-off": 9 });
    const [fewer, more] = [...known["falling-tail"].matchAll(/= (\d+)/g)].map((match) => Number(match[1]));
    assert.ok(more < fewer);
  }
});

test("the sums in the prose are right", () => {
  const formulas = [...lesson.matchAll(/<var\s*>([^<]+)</g)].map((match) => match[1]);
  assert.equal(formulas.filter(assertSums).length, 2);
});

test("1: the optimum rises as the user of C moves out", async () => {
  for (const problem of PROBLEMS) {
    const { legs, ...rest } = example(problem);
    const at = async (x) => (await checked({ ...rest, legs: legs.with(2, { ...legs[2], users: [x] }) })).value;
    const values = await Promise.all([5, 7, 9, 11, 14].map(at));
    assert.ok(values.every((value, index) => index === 0 || value >= values[index - 1]) && values[4] > values[0] + 3);
  }
});

test("2: with a facility at every midpoint, gathering costs half of what clustering does", async () => {
  const random = dice(3);
  for (let round = 0; round < 400; round++) {
    const instance = { ...randomSmall(random), problem: "clustering" };
    const { value } = await checked(instance);
    const half = (await checked(withMidpoints(toSpider(instance)))).value;
    assert.ok(value === null ? half === null : Math.abs(2 * half - value) < 1e-9, JSON.stringify(instance));
  }
});

test("4: the line recurrence, as stated and as displayed, gives the solver's R", async () => {
  for (const [spider] of spiders(60)) {
    for (const [leg, tails] of (await work(spider)).lines.entries()) {
      const users = points(spider, "users").filter((user) => user.leg === leg);
      for (const [from, { value, terms }] of tails.slice(0, -1).entries()) {
        assert.equal(lineCase(spider, users.slice(from)), value);
        assert.equal(Math.min(...terms.map(({ first, rest }) => Math.max(first.cost, rest))), value);
      }
    }
  }
});

test("5: u and v price a cluster, and its best facility is the one nearest their midpoint", async () => {
  for (const [spider, random] of spiders(150)) {
    const members = random.shuffled(points(spider, "users")).slice(0, random.between(2, 6));
    const [{ cluster }] = await judge(spider, [members]);
    const [{ cluster: plain }] = await judge({ ...spider, problem: "clustering" }, [members]);
    assert.equal(cluster.cost, price(spider, members));
    assert.equal(cluster.cost, price(spider, [cluster.near, cluster.v]));
    assert.ok(cluster.members.slice(cluster.ball).every(({ leg }) => leg === cluster.v.leg));
    for (const site of spider.problem === "gathering" ? points(spider, "facilities") : [])
      assert.ok(distance(cluster.meeting, plain.meeting) <= distance(site, plain.meeting));
  }
});

test("6: one grouping has no special cluster, and the other is suffix-special", async () => {
  const spider = example("clustering");
  const specials = async (groups, from = 0) =>
    (await judge(spider, clustersFrom(spider, groups).slice(from))).map(({ special }) => special);
  assert.deepEqual(await specials(examples.NONE_SPECIAL), [false, false, false, false]);
  assert.deepEqual(await specials(examples.SUFFIX_SPECIAL), [true, false, false, false]);
  assert.deepEqual(await specials(examples.SUFFIX_SPECIAL, 1), [true, false, false]);
});

/** The swap that section 7 prescribes, or nothing once the grouping has the shape of the lemmas. */
async function prescribedSwap(spider, clusters) {
  const judged = await judge(spider, clusters);
  const membersOf = (crosses) => judged.flatMap(({ cluster }) => (!!cluster.u === crosses ? cluster.members : []));
  for (const a of membersOf(false)) {
    const b = membersOf(true).find(({ leg, x }) => leg === a.leg && x > a.x);
    if (b) return [a, b];
  }
  let left = judged.filter(({ cluster }) => cluster.u);
  while (left.some(({ special }) => special))
    left = await judge(
      spider,
      left.flatMap(({ cluster, special }) => (special ? [] : [cluster.members])),
    );
  const [farthest] = left.toSorted((a, b) => b.cluster.meeting.x - a.cluster.meeting.x);
  return farthest && [farthest.cluster.u, farthest.passed[0]];
}

test("7: the exchanges, as stated, never raise the cost and come to an end", async () => {
  let swaps = 0;
  for (const [spider, random] of spiders(300)) {
    const users = points(spider, "users");
    const count = Math.floor(users.length / spider.r);
    let clusters = clustersFrom(spider, random.shuffled(users.map((_, user) => user % count)));
    const cost = () => Math.max(...clusters.map((members) => price(spider, members)));
    for (let made = 0, pair; (pair = await prescribedSwap(spider, clusters)); made++, swaps++) {
      const [before, [a, b]] = [cost(), pair];
      const swapped = (user) => (samePlace(user, a) ? b : samePlace(user, b) ? a : user);
      clusters = clusters.map((members) => members.map(swapped));
      assert.ok(cost() <= before && made < 100, JSON.stringify([spider, clusters]));
    }
  }
  assert.ok(swaps > 1000);
});

test("7: the figure's tangle takes each of the three exchanges once", async () => {
  for (const problem of PROBLEMS) {
    const { stages } = await runHere(teaching.untangle, toSpider(example(problem)), examples.TANGLE, 0);
    assert.deepEqual(
      stages.map(({ kind }) => kind),
      ["start", "split", "prefix", "segment"],
    );
  }
});

test("8: the choices that are open are those that the lesson lists", async () => {
  for (const [spider] of spiders(40)) {
    const { r } = spider;
    const users = outward(points(spider, "users"));
    for (const [row, { user, offers }] of (await work(spider)).rows.entries()) {
      for (const state of new Set(offers.map(({ from }) => JSON.stringify(from)))) {
        const open = offers.filter(({ from }) => JSON.stringify(from) === state);
        const { legs, ball } = open[0].from;
        const sizes = range(1, 2 * r).filter((p) => r <= ball + 1 + p && ball + 1 + p <= 2 * r - 1);
        const left = (leg) => users.slice(row + 1).filter((other) => other.leg === leg).length;
        const closes = legs.flatMap((leg) =>
          sizes.filter((p) => leg !== user.leg && p <= left(leg)).map((p) => `close${leg}${p}`),
        );
        assert.deepEqual(
          open.map(({ kind, segment }) => (kind === "close" ? `close${segment[0].leg}${segment.length}` : kind)),
          legs.includes(user.leg) ? ["drop", ...(ball + 1 <= 2 * r - 2 ? ["join"] : []), ...closes] : ["skip"],
        );
      }
    }
  }
});

test("9: the table's recurrence, as stated, gives every cell of the solver's table and the optimum", async () => {
  const sets = range(0, 7).map((bits) => [0, 1, 2].filter((leg) => (bits >> leg) & 1));
  for (const [spider] of spiders(40)) {
    const DP = tableOf(spider);
    const { rows } = await work(spider);
    for (const [row, { cells }] of rows.entries())
      for (const S of sets)
        for (const j of range(0, 2 * spider.r - 2)) {
          const cell = cells.find(({ legs, ball }) => legs.join() === S.join() && ball === j);
          assert.equal(DP(row + 1, S, j), cell?.cost ?? Infinity);
        }
    assert.equal(Math.min(...sets.map((S) => DP(rows.length, S, 0))), (await best(spider)).value);
  }
});

test("9: two paths reach the contested cell at a finite cost, and two more do not", async () => {
  for (const problem of PROBLEMS) {
    const { step } = await winningContest(example(problem));
    const { ways, paths } = await runHere(teaching.filling, toSpider(example(problem)), step);
    assert.deepEqual([ways.length, paths], [2, 4]);
  }
});

test("10: the work stops growing at 27 rows, and a leg more than doubles it", async () => {
  for (const problem of PROBLEMS) {
    const { byUsers, byLegs } = await runHere(teaching.growth, toSpider(example(problem)));
    const full = byUsers.filter(({ rows }) => rows === 27);
    assert.ok(full.length >= 3 && full.at(-1) === byUsers.at(-1));
    assert.ok(byUsers.every(({ rows, dp }) => (rows === 27 ? dp === full[0].dp : dp < full[0].dp)));
    assert.ok(byLegs.length > 5 && byLegs.slice(1).every(({ dp }, index) => dp > 2 * byLegs[index].dp));
  }
});

test("10: a table that stops at the cut-off gives the optimum, once the legs left in S pay for the rest", async () => {
  for (const problem of PROBLEMS)
    for (let seed = 1; seed <= 30; seed++) {
      const spider = scatter(new Dice(seed), problem, { r: 2, users: [9, 3], facilities: [2, 1], farthest: 30 });
      const { rows, cutOff, lines } = await work(spider);
      const rest = (S) => Math.max(0, ...S.map((leg) => lines[leg][cutOff]?.value ?? 0));
      const ends = rows.at(-1).cells.filter(({ ball }) => ball === 0);
      assert.equal(rows.length, 6 + 3);
      assert.equal(Math.min(...ends.map(({ legs, cost }) => Math.max(cost, rest(legs)))), (await best(spider)).value);
    }
});

test("11: the reach is T - 10 or T - 3, and the shortage ends when it gets to 5", async () => {
  for (const [problem, offset] of Object.entries({ clustering: 10, gathering: 3 })) {
    for (const reach of [4, 4.25, 4.75]) {
      const reason = await runHere(teaching.reason, toSpider(shortage(problem)), offset + reach);
      assert.deepEqual(reason, { kind: "shortage", legs: [0, 1], needed: 2, reach, available: 1 });
    }
    assert.equal((await best(shortage(problem))).value, offset + 5);
  }
});

test("12: the two counts hold, and a payment runs short in just the plans that break a budget", async () => {
  const { instance, threshold, long, bundles } = await arrearsToSpider(DEBTS);
  const sum = (counts) => counts.reduce((total, count) => total + Number(count), 0);
  for (const [duty, options] of DEBTS.duties.entries())
    for (const [a, p] of options)
      assert.equal(sum(long[duty].stacks.map(([, x, users]) => (x <= threshold - a ? users : 0))), instance.r - p);
  for (const [b, q] of DEBTS.budgets) assert.equal(sum(bundles.map(({ length, legs }) => (length <= b ? legs : 0))), q);
  const verdicts = [];
  for (const plan of [
    [0, 0],
    [0, 1],
    [1, 0],
    [1, 1],
  ]) {
    const starves = (await attemptPlan(DEBTS, plan)).payments.some(({ missing }) => missing > 0n);
    assert.equal(starves, (await checkPlan(DEBTS, plan)).broken.length > 0);
    verdicts.push(starves);
  }
  assert.deepEqual(verdicts, [true, false, false, true]);
  assert.ok((await checked(instance)).value <= threshold);
});

test("13: a digit more makes the spider ten times larger, and the formula's numbers stay polynomial", async () => {
  const legs = async (factor) => Number((await arrearsToSpider(scaled(DEBTS, factor))).size.legs);
  assert.equal(Math.round((await legs(1000)) / (await legs(100))), 10);
  let before;
  for (const m of [1, 2, 4]) {
    const n = 3 * m;
    const { base, items, budgets } = await satToArrears(formulaOf(n, m));
    const largest = budgets.at(-1).value;
    assert.equal(base, 100 * n * n * m * m);
    assert.equal(
      items.reduce((total, { copies }) => total + copies, 0),
      2 * n * (3 * m * (m + 2) + 1),
    );
    assert.ok(budgets.every(({ value }) => value <= largest) && largest < BigInt(base) ** 5n);
    assert.ok(!before || largest < before * 2n ** 19n);
    before = largest;
  }
});

test("14: with one more user at B6, leg B stands alone", async () => {
  for (const problem of PROBLEMS) {
    const crosses = async (spider) =>
      (await judge(spider, (await best(spider)).clusters)).some(({ cluster }) => cluster.u);
    assert.deepEqual(
      [await crosses(oneShort(problem)), await crosses(withUser(oneShort(problem), 1, 6))],
      [true, false],
    );
  }
});
