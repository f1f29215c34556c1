// The lab's worked steps and the claims of its prose, held against the solver.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as api from "../../dist/index.js";
import * as arrearsSteps from "../../www/lab/arrears/steps.ts";
import * as arrears from "../../www/lab/arrears/work.ts";
import * as satSteps from "../../www/lab/sat/steps.ts";
import * as sat from "../../www/lab/sat/work.ts";
import { list, randomFormula, randomWork, seeded, sum } from "../support/lab.js";

const POWERS = { "²": 2, "³": 3, "⁴": 4 };

/** Works out arithmetic as the page writes it, with `letters` put in. */
function calculate(text, letters = {}) {
  const code = text
    .replace(/[$,]/g, "")
    .replace(/([\w²)])(?=[A-Za-z(])/g, "$1*")
    .replace(/[A-Za-z]/g, (letter) => letters[letter])
    .replace(/[²³⁴]/g, (power) => `**${POWERS[power]}`)
    .replace(/[×·]/g, "*")
    .replaceAll("−", "-")
    .replace(/\d+/g, "$&n");
  return new Function(`return ${code}`)();
}

/** The value of a cell such as "4 × 5 − 3 + 1 = 18", whose sides must agree. */
function exactValue(cell, letters) {
  const values = new Set(cell.split("=").map((side) => calculate(side, letters)));
  assert.equal(values.size, 1, cell);
  return [...values][0];
}

const value = (cell) => Number(exactValue(cell));
const tables = (worked) => worked.filter((part) => typeof part !== "string");
const cellsOf = (worked, table = 0) => tables(worked)[table].rows.map(({ cells }) => cells);
const pairsIn = (cell) => [...cell.matchAll(/\((\d+), (\d+)\)/g)].map((pair) => pair.slice(1).map(Number));
const positions = ({ users }) => users.flatMap((user) => list(user.count ?? 1, () => user.x ?? user));
const count = (items, passes) => items.filter(passes).length;

/** The four steps under "Tidy the instance", as a reader would follow them. */
function tidyByHand({ duties, budgets }) {
  const byDay = (entries) => entries.toSorted(([a], [b]) => a - b);
  const options = duties.map((duty) => byDay(duty.filter(([a, p]) => !duty.some(([b, q]) => b > a && q <= p))));
  const days = options.flat().map(([a]) => a);
  const [first, last] = [Math.min(...days), Math.max(...days)];
  const moved = [
    ...budgets.map(([b, q]) => [Math.min(b, last), q]),
    [last, sum(options.map((duty) => duty.at(-1)[1]))],
  ];
  const distinct = [...new Map(moved.map((budget) => [String(budget), budget])).values()];
  const implied = (budget) =>
    distinct.some((other) => other !== budget && other[0] >= budget[0] && other[1] <= budget[1]);
  const kept = byDay(distinct.filter((budget) => !implied(budget) && budget[0] >= first));
  const renumber = (entries) => entries.map(([day, amount]) => [day - first + 1, amount]);
  return { duties: options.map(renumber), budgets: renumber(kept) };
}

/** The spider by the rules in the prose. */
function buildByHand({ duties, budgets }) {
  const L = budgets.at(-1)[0] + 1;
  const r = Math.max(...[...duties, budgets].flat().map(([, amount]) => amount)) + 1;
  const long = duties.map((options) => [
    ...list(r, () => 4 * L - options.at(-1)[0] + 1),
    ...options.flatMap(([a, p], index) => list((options[index + 1]?.[1] ?? r) - p, () => 2 * L - a)),
  ]);
  const money = budgets.flatMap(([, q], index) => {
    const [dayBefore, capBefore] = budgets[index - 1] ?? [0, 0];
    return list(q - capBefore, () => dayBefore + 1);
  });
  return { L, r, long, short: [...money, ...list(r, () => L)] };
}

async function eachInstance(seed, check) {
  const below = seeded(seed);
  for (const work of [arrears.ARREARS_START, ...list(200, () => randomWork(below))]) {
    if (work.duties.length === 0) continue;
    const shown = await arrears.evaluate(work);
    const tidy = tidyByHand(work);
    await check({ work, shown, tidy, steps: arrearsSteps.workedSteps(shown), ...buildByHand(tidy) });
  }
}

test("the rules in the prose, and the tables under them, give the spider that the reduction builds", async () => {
  await eachInstance(1, async ({ work, tidy, steps, L, r, long, short }) => {
    const { instance, threshold } = await api.arrearsToSpider(work);
    assert.deepEqual(instance.legs.map(positions), [...long, ...short.map((length) => [length])]);
    assert.deepEqual([instance.r, threshold], [r, 2 * L]);
    assert.equal((await api.solveArrears(tidy)) === null, (await api.solveArrears(work)) === null);

    assert.deepEqual(
      cellsOf(steps.tidying).map(([, pairs]) => pairsIn(pairs)),
      [...tidy.duties, tidy.budgets],
    );
    assert.deepEqual(
      cellsOf(steps.constants).map((cells) => value(cells[2])),
      [L, r, 2 * L],
    );
    const placed = (step) => cellsOf(step).flatMap((cells) => list(value(cells.at(-1)), () => value(cells.at(-2))));
    assert.deepEqual([placed(steps["long-legs"]), placed(steps["short-legs"])], [long.flat(), short]);
    const totals = `${instance.legs.length} legs and ${long.flat().length + short.length} users`;
    assert.ok(steps["short-legs"].at(-1).includes(totals));
  });
});

test("the changes that tidying is said to make turn the timeline into the tidy instance", async () => {
  const seen = new Set();
  await eachInstance(2, ({ work, tidy, steps }) => {
    const duties = work.duties.map((duty) => new Map(duty));
    const budgets = new Map(work.budgets);
    let last;
    let shift = 0;
    const changes = {
      "Duty # loses its option of day #.": (duty, day) => assert.ok(duties[duty - 1].delete(day)),
      "A budget of # is added on day #.": (cap, day) => (last = [day, cap]),
      "The budget of day # moves to day #.": (from, to) => {
        last = [to, budgets.get(from)];
        budgets.delete(from);
      },
      "The budget of day # is dropped.": (day) => assert.ok(budgets.delete(day)),
      "Day # becomes day #.": (from, to) => (shift = from - to),
      "The timeline above is tidy already.": () => {},
    };
    for (const sentence of steps.tidying[0].split(/(?<=\.) /)) {
      const kind = sentence.replace(/\d+/g, "#");
      changes[kind](...(sentence.match(/\d+/g) ?? []).map(Number));
      seen.add(kind);
    }
    const shifted = (entries) => [...entries].map(([day, amount]) => [day - shift, amount]);
    assert.deepEqual({ duties: duties.map(shifted), budgets: shifted(last ? [...budgets, last] : budgets) }, tidy);
  });
  assert.equal(seen.size, 6);
});

test("the counts and distances that the two directions rest on are so", async () => {
  await eachInstance(3, ({ tidy, L, r, long, short }) => {
    tidy.duties.forEach((options, duty) => {
      const leg = long[duty];
      for (const [a, p] of options)
        assert.equal(
          count(leg, (x) => x <= 2 * L - a),
          r - p,
        );
      assert.ok(leg.length > r && leg.at(-1) > L);
      assert.equal(leg[0] - leg.at(-1), 2 * L + 1);
    });
    tidy.budgets.forEach(([b, q], index) => {
      const within = (most) => count(short, (length) => length <= most);
      assert.deepEqual([within(b), within((tidy.budgets[index - 1]?.[0] ?? 0) + 1)], [q, q]);
    });
  });
});

/** Each long leg's outermost user who shares no cluster with the far end. */
const borders = (long, { legs }, r) =>
  long.map((leg, duty) => {
    const clusters = [...legs[duty].userCluster];
    return leg.find((_, user) => !clusters.slice(0, r).includes(clusters[user]));
  });

test("both directions' tables describe the clusters in the picture, the plan's or the solver's", async () => {
  const met = { valid: 0, starved: 0, solved: 0 };
  await eachInstance(4, async ({ shown, tidy, steps, L, r, long, short }) => {
    const { instance, clustering } = shown.reduced;
    const { valid } = await api.check(instance, clustering);
    const border = borders(long, clustering, r);
    let wanted = 0;
    for (const { cells, holds } of tables(steps.clusters)[0].rows) {
      const duty = /\d+/.exec(cells[0])[0] - 1;
      const [[a, p]] = pairsIn(cells[0]);
      const end = long[duty].filter((x) => x > border[duty]);
      const inReach = count(short, (length) => length + border[duty] <= 2 * L);
      wanted += p;
      assert.equal(border[duty], 2 * L - a);
      assert.deepEqual(cells.slice(1).map(value), [
        end[0] - end.at(-1),
        long[duty].length - end.length,
        wanted,
        inReach,
      ]);
      assert.equal(holds, wanted <= inReach);
    }
    assert.equal(
      tables(steps.clusters)[0].rows.every(({ holds }) => holds),
      valid,
    );
    assert.ok(valid || shown.ledger.broken.length > 0);
    met[valid ? "valid" : "starved"]++;

    for (const view of [shown, await arrears.solveAsSpider(shown, shown.reduced)]) {
      const { plan: step } = arrearsSteps.workedSteps(view);
      const at = borders(long, view.reduced.clustering, r);
      const plan = at.map((x, duty) => tidy.duties[duty].findIndex(([a]) => a === 2 * L - x));
      const { paid, broken } = await api.checkPlan(tidy, plan);
      assert.deepEqual(
        cellsOf(step).map((cells) => cells.slice(1).map(value)),
        at.map((x, duty) => [x, ...tidy.duties[duty][plan[duty]]]),
      );
      assert.deepEqual(
        tables(step)[1].rows.map(({ cells, holds }) => [value(cells[2]), value(cells[3]), holds]),
        tidy.budgets.map(([, q], budget) => [Number(paid[budget]), q, !broken.includes(budget)]),
      );
      assert.equal(broken.length === 0, (await api.check(instance, view.reduced.clustering)).valid);
      if (!view.reduced.payments) met.solved++;
    }
  });
  assert.ok(
    Object.values(met).every((cases) => cases >= 20),
    JSON.stringify(met),
  );
});

test("the spider grows with the amounts as the table says, even when it is too large to build", async () => {
  await eachInstance(5, async ({ work, steps }) => {
    const times = (entries) => entries.map(([day, amount]) => [day, 10 * amount]);
    const scaled = { duties: work.duties.map(times), budgets: times(work.budgets) };
    const { instance } = await api.arrearsToSpider(scaled);
    const digits = sum([...scaled.duties, scaled.budgets].flat().map(([, amount]) => String(amount).length));
    const rows = cellsOf(steps.growth).map((cells) => cells.slice(1).map(value));
    assert.deepEqual(rows[1], [digits, instance.r, instance.legs.length, instance.legs.flatMap(positions).length]);
    // Every size is linear in the factor, and the factors are 1, 10, 1,000 and 1,000,000.
    for (const column of [1, 2, 3]) {
      const [one, ten, thousand, million] = rows.map((row) => row[column]);
      assert.deepEqual([thousand - one, million - one], [111 * (ten - one), 111_111 * (ten - one)]);
    }
  });
  const huge = await arrears.evaluate({ days: 1, duties: [[[1, 1e14]]], budgets: [], plan: [0] });
  assert.equal(huge.reduced.code, "too-large");
  assert.equal(cellsOf(arrearsSteps.workedSteps(huge).growth)[3][2], "100,000,000,000,000,000,001");
});

test("with a facility midway between every two users, the optimum is half that of clustering", async () => {
  const { instance } = await api.arrearsToSpider({
    duties: [
      [
        [1, 1],
        [2, 2],
      ],
    ],
    budgets: [[1, 0]],
  });
  const legs = instance.legs.map(positions);
  const midpoints = (own, leg) => {
    const others = legs.flatMap((users, other) => users.map((y) => (other === leg ? y : -y)));
    return [...new Set(own.flatMap((x) => others.map((y) => (x + y) / 2)))].filter((x) => x >= 0);
  };
  const withSites = legs.map((users, leg) => ({ users, facilities: midpoints(users, leg) }));
  const gathered = await api.solve({ problem: "gathering", r: instance.r, legs: withSites });
  assert.equal(2 * gathered.value, (await api.solve(instance)).value);
});

async function eachFormula(check) {
  const below = seeded(6);
  const largest = list(12, (i) => `x${i} x${(i + 1) % 12} !x${(i + 2) % 12}`).join("\n");
  for (const text of [sat.SAT_START.text, "a a a", largest, ...list(40, () => randomFormula(below))]) {
    const shown = await sat.evaluate({ text, chosen: [] });
    const reduction = await api.satToArrears(text);
    const [n, m] = [reduction.formula.variables.length, reduction.formula.clauses.length];
    const costs = reduction.items.map(({ copies, amount }) => BigInt(copies) * amount.value);
    const H = costs.reduce((a, b) => a + b) / 2n;
    const letters = { n, m, N: 3 * m * (m + 2) + 1, B: reduction.base, H };
    check({ ...reduction, ...letters, letters, days: shown.outcome.days, steps: satSteps.workedSteps(shown) });
  }
}

test("each rule of the SAT reduction evaluates to the number beside it, which is the reduction's", async () => {
  await eachFormula(({ steps, letters, n, m, N, B, H, items, budgets, days, spiderSize }) => {
    const results = (step) =>
      cellsOf(step).map(([, rule, here]) => exactValue(/^\$.*\$$/.test(rule) ? `${rule}=${here}` : here, letters));
    const duties = sum(items.map(({ copies }) => copies));
    assert.deepEqual(results(steps.sizes).map(Number), [n, m, N, duties, budgets.length, B]);
    assert.deepEqual(
      results(steps.rooms).map(Number),
      [0, n, n + 1, n + 2].map((day) => days[day].room),
    );
    assert.equal(exactValue(steps.rooms[0].slice("Here ".length, -1), letters), H);
    assert.deepEqual(
      cellsOf(steps.amounts).map(([, copies, dates, amount]) => [value(copies), dates, exactValue(amount, letters)]),
      items
        .filter(({ literal }) => literal.variable === 0)
        .map(({ copies, early, late, amount }) => [copies, `${early} or ${late}`, amount.value]),
    );

    const [digitSum, base, largest, bound] = results(steps.bounds);
    const allLate = list(5, (digit) => sum(items.map(({ copies, amount }) => 2 * copies * amount.digits[digit])));
    assert.ok(digitSum === BigInt(Math.max(...allLate)) && digitSum < base);
    const numbers = [...items.map(({ amount }) => 2n * amount.value), ...budgets.map((cap) => cap.value)];
    assert.ok(numbers.includes(largest) && numbers.every((number) => number <= largest) && largest < bound);
    assert.ok(bound <= 33n * 100n ** 4n * BigInt(n) ** 9n * BigInt(m) ** 10n);
    const said = steps.bounds.at(-1).match(/\d[\d,]*/g);
    assert.deepEqual(
      said.map((text) => exactValue(text)),
      [spiderSize.legs, spiderSize.users, spiderSize.r],
    );
  });
});

test("the items and the budgets are as the prose describes them", async () => {
  await eachFormula(({ letters, n, m, N, B, H, formula, items, budgets, days }) => {
    const delays = new Map();
    for (const { literal, role, copies, early, late, amount } of items) {
      const [i, t] = [literal.variable + 1, late - n - 1];
      const w = role === "anchor" ? N : Number(!literal.negated);
      assert.equal(amount.value, calculate("B⁴ + w·B³ + i·B² + iw·B + t", { ...letters, i, t, w }));
      assert.equal(early, i);
      const key = JSON.stringify(literal);
      if (role !== "occurrence") assert.equal(t, role === "filler" ? 1 : 0);
      else
        assert.equal(
          count(formula.clauses[t - 2], (other) => JSON.stringify(other) === key),
          copies,
        );
      delays.set(key, (delays.get(key) ?? 0) + copies * t);
    }
    assert.deepEqual(
      [...delays.values()],
      list(2 * n, () => 3 * m * (m + 1)),
    );
    assert.deepEqual([budgets[n - 1].value, budgets.at(-1).value], [H, 3n * H]);
    let room = 0;
    budgets.forEach(({ digits }, index) => {
      room += days[index].room * (index < n ? 1 : 2);
      if (index === n - 1 || index === budgets.length - 1) return;
      assert.deepEqual(digits, [room, index < n ? room : B - 1, B - 1, B - 1, B - 1]);
    });
  });
});

test("a solution fills every day exactly, and no clause breaks its own day's budget", async () => {
  const below = seeded(7);
  let solutions = 0;
  for (let round = 0; round < 200; round++) {
    const chosen = list(5, (variable) => `x${variable}`).filter(() => below(2));
    const { days, assignment, truth } = (await sat.evaluate({ text: randomFormula(below), chosen })).outcome;
    assert.equal(
      days.every(({ room, copies }) => sum(copies) === room),
      assignment !== null,
    );
    days.forEach(({ culprits }, day) => assert.ok(culprits.every((clause) => day < truth.length + 2 + clause)));
    if (assignment) solutions++;
  }
  assert.ok(solutions >= 10);
});
