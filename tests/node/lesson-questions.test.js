// Answers each of the lesson's questions from what it shows, by the lesson's own rules, with many sets of numbers.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { QUESTIONS } from "../../www/lesson/questions/all.ts";
import { isRight, pose } from "../../www/lesson/questions/question.ts";
import { assertSums, distance, lineCase, outward, points, price, tableOf } from "../support/by-hand.js";
import { checked } from "../support/checked.js";

const legOf = (letter) => "ABC".indexOf(letter);
const placesIn = (text) => [...text.matchAll(/([ABC])(\d+)/g)].map(([, leg, x]) => ({ leg: legOf(leg), x: Number(x) }));
const clustersIn = (text) => text.match(/\{.*?\}/g).map(placesIn);
const numbersIn = (text) => text.match(/\d+(,\d{3})*/g).map((digits) => Number(digits.replaceAll(",", "")));
const setIn = (text) => [.../\{(.*?)\}/.exec(text)[1].replace(/\W/g, "")].map(legOf);
const name = ({ leg, x }) => `${"ABC"[leg]}${x}`;
const optimum = async (spider) => (await checked(spider)).value;
const crosses = (members) => members.some(({ leg }) => leg !== members[0].leg);

function partsOf(members) {
  const order = outward(members);
  const v = order.at(-1);
  const ball = order.findLastIndex(({ leg }) => leg !== v.leg) + 1;
  return { v, u: order[ball - 1], ball };
}

/** Each pair is [amount, day]. */
const debtsIn = (given) => given.slice(1).map((row) => row.slice(1).map(numbersIn));

const READERS = {
  problems({ ask }, spider) {
    const costs = clustersIn(ask).map((members) => price(spider, members));
    return [...costs, Math.max(...costs)];
  },
  midpoints(_, spider) {
    const { u, v } = partsOf(points(spider, "users"));
    return [v.x + u.x, "ABC"[v.leg], (v.x - u.x) / 2, (v.x + u.x) / 2];
  },
  async known({ ask }, spider) {
    const value = await optimum(spider);
    assert.ok(numbersIn(ask).at(-1) > value);
    return [value, 3 * value, "NP-hardness on a spider"];
  },
  line: (_, spider) => [5, 4, 3, 2, 1, 0].map((from) => lineCase(spider, points(spider, "users").slice(from))),
  cost(_, spider) {
    const { u, v, ball } = partsOf(points(spider, "users"));
    return [name(v), name(u), ball, price(spider, points(spider, "users"))];
  },
  special({ ask }) {
    const [own, ...others] = clustersIn(ask);
    const { u, v, ball } = partsOf(own);
    const passed = others
      .filter(crosses)
      .flat()
      .filter(({ leg, x }) => x < u.x || leg === v.leg).length;
    return [ball, own.length - ball, passed, passed === 0 ? "yes" : "no"];
  },
  lemmas({ ask }, spider) {
    const clusters = clustersIn(ask);
    const [a, b] = placesIn(ask).slice(-2);
    const swapped = (user) => ({ [name(a)]: b, [name(b)]: a })[name(user)] ?? user;
    const before = Math.max(...clusters.map((members) => price(spider, members)));
    const after = clusters.map((members) => price(spider, members.map(swapped)));
    assert.ok(Math.max(...after) <= before);
    return [clusters.every(crosses) ? "3" : "2", before, ...after];
  },
  choices({ ask, blanks }, spider) {
    const [u] = placesIn(ask);
    const j = Number(/j = (\d)/.exec(ask)[1]);
    const after = (leg) => points(spider, "users").filter((user) => user.leg === leg && user.x > u.x);
    const sizes = [1, 2, 3, 4, 5].filter((p) => j + 1 + p >= 3 && j + 1 + p <= 5);
    const ways = setIn(ask).flatMap((leg) => sizes.filter((p) => leg !== u.leg && p <= after(leg).length));
    const [, p, leg] = /(\d) users? of (\w)/.exec(blanks.at(-1).label);
    const segment = after(legOf(leg));
    const payment = Math.max(price(spider, [u, segment[p - 1]]), lineCase(spider, segment.slice(p)));
    return [lineCase(spider, [u, ...after(u.leg)]), sizes[0], sizes.at(-1), ways.length, payment];
  },
  table({ ask, given, blanks }, spider) {
    const DP = tableOf(spider);
    for (const [set, ...cells] of given.slice(1))
      assert.deepEqual(
        cells,
        [0, 1, 2].map((j) => String(DP(numbersIn(ask)[1], setIn(set), j)).replace("Infinity", "∞")),
      );
    return blanks.map(({ label }) => DP(numbersIn(label)[0], setIn(label), numbersIn(label)[1]));
  },
  fpt({ ask, blanks }) {
    const [d, ...rest] = numbersIn(ask);
    const r = rest[d];
    const rows = rest.slice(0, d).reduce((total, count) => total + Math.min(count, (2 * r - 1) * d), 0);
    return [(2 * r - 1) * d, rows, rows * 2 ** d * (2 * r - 1), blanks[3].options.find((time) => /^\dᵈ/.test(time))];
  },
  async shortage({ ask }, spider) {
    const [r, T] = numbersIn(ask);
    const [{ users, facilities }, , lender] = spider.legs;
    const reach = T - (spider.problem === "gathering" ? facilities[0] : users[1]);
    assert.ok((await optimum(spider)) > T);
    return [reach, 2 * (r - 2), lender.users.filter((x) => x <= reach).length];
  },
  arrears({ given }, _, problem) {
    const [first, second, budgets] = debtsIn(given);
    const pairs = [...first, ...second, ...budgets];
    const [r, L] = [0, 1].map((part) => Math.max(...pairs.map((pair) => pair[part])) + 1);
    const [p, a] = first[1];
    const keeps = (plan) =>
      budgets.every(([cap, by]) => plan.reduce((sum, [due, day]) => sum + (day <= by ? due : 0), 0) <= cap);
    const solvable = first.some((one) => second.some((other) => keeps([one, other])));
    const both = [2 * L, r, 4 * L - a + 1, 2 * L - a, r - p, budgets[1][0] + r, solvable ? "yes" : "no"];
    return problem === "gathering" ? [...both, L] : both;
  },
  strong({ ask, given }) {
    const [factor, n, m] = numbersIn(ask);
    const amounts = debtsIn(given)
      .flat()
      .map(([due]) => due * factor);
    return [amounts.at(-1) + Math.max(...amounts) + 1, 100 * n * n * m * m, "are polynomial in value"];
  },
  async "what-if"({ ask }, spider) {
    const [added] = placesIn(ask);
    const legs = spider.legs.map((own, leg) => ({
      ...own,
      users: own.users.filter((x) => distance({ leg, x }, added) > 0),
    }));
    return [await optimum({ ...spider, legs }), await optimum(spider)];
  },
  async forks({ ask, blanks }, spider) {
    const [a, c] = placesIn(blanks[0].label);
    return [Math.abs(a.x - placesIn(ask)[0].x) + c.x, await optimum(spider)];
  },
};

test("every numbered section has a question", () => {
  const sections = [...readFileSync("www/pages/lesson.html", "utf8").matchAll(/id="([^"]+)" class="numbered"/g)];
  assert.deepEqual(
    sections.map((match) => match[1]),
    Object.keys(QUESTIONS),
  );
});

for (const [section, maker] of Object.entries(QUESTIONS)) {
  test(`the question of "${section}" is answered by the lesson's rules, and its working adds up`, async () => {
    for (const problem of ["clustering", "gathering"]) {
      const answers = [];
      for (let seed = 1; seed <= 25; seed++) {
        const question = await pose(maker, problem, seed);
        const { blackboard, blanks, working } = question;
        const wanted = await READERS[section](question, blackboard?.spider, problem);
        assert.deepEqual(
          blanks.map(({ answer }) => answer),
          wanted,
          `${problem} ${seed}`,
        );
        assert.ok(blanks.every(({ answer, options }) => !options || options.includes(answer)));
        assert.doesNotMatch([question.ask, ...working].join(), /undefined|NaN|Infinity|null/);
        for (const line of working) line.split("$").forEach((part, at) => at % 2 && assertSums(part));
        answers.push(wanted.join());
      }
      assert.ok(new Set(answers).size > 4);
      assert.deepEqual(await pose(maker, problem, 7), await pose(maker, problem, 7));
    }
  });
}

test("an answer may be written in any usual way, but must be given", () => {
  const accepted = (answer, ...typed) => typed.map((text) => isRight({ answer }, text));
  assert.deepEqual(accepted(3360, "3360", " 3,360 ", "3 360", "3360.0", "336"), [true, true, true, true, false]);
  assert.deepEqual(accepted(Infinity, "inf", "∞", "Infinity", "", "99"), [true, true, true, false, false]);
  assert.deepEqual(accepted(0, "0", "", " ", "none"), [true, false, false, false]);
});
