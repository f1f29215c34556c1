// The lesson's rules, written out just as its text states them, and a way to evaluate its formulas.
import assert from "node:assert/strict";

export const distance = (a, b) => (a.leg === b.leg ? Math.abs(a.x - b.x) : a.x + b.x);
export const points = ({ legs }, kind) => legs.flatMap((own, leg) => own[kind].map((x) => ({ leg, x })));
export const outward = (places) => places.toSorted((a, b) => a.x - b.x || a.leg - b.leg);

/** From the definition: every pair of users, or every facility and every user. */
export function price(spider, members) {
  const farthest = (from) => Math.max(...members.map((member) => distance(from, member)));
  if (spider.problem === "clustering") return Math.max(...members.map(farthest));
  return Math.min(...points(spider, "facilities").map(farthest));
}

/** R of some users of one leg, given outward. */
export function lineCase(spider, users) {
  let least = users.length === 0 ? 0 : Infinity;
  for (let size = spider.r; size <= Math.min(users.length, 2 * spider.r - 1); size++)
    least = Math.min(least, Math.max(price(spider, [users[0], users[size - 1]]), lineCase(spider, users.slice(size))));
  return least;
}

/** DP[i][S][j], where S is a rising list of legs. */
export function tableOf(spider) {
  const { r, legs } = spider;
  const users = outward(points(spider, "users"));
  const known = new Map();
  const fill = (i, S, j) => {
    if (i === 0) return S.length === legs.length && j === 0 ? 0 : Infinity;
    const u = users[i - 1];
    const plus = (leg) => [...S, leg].sort();
    const after = (leg) => users.slice(i).filter((user) => user.leg === leg);
    if (!S.includes(u.leg))
      return Math.min(DP(i - 1, S, j), Math.max(DP(i - 1, plus(u.leg), j), lineCase(spider, [u, ...after(u.leg)])));
    if (j >= 1) return DP(i - 1, S, j - 1);
    let least = Infinity;
    for (const leg of [...legs.keys()].filter((leg) => !S.includes(leg)))
      for (let earlier = 0; earlier <= 2 * r - 2; earlier++)
        for (const [index, v] of after(leg).entries()) {
          const size = earlier + 1 + (index + 1);
          if (size < r || size > 2 * r - 1) continue;
          const rest = lineCase(spider, after(leg).slice(index + 1));
          least = Math.min(least, Math.max(DP(i - 1, plus(leg), earlier), price(spider, [u, v]), rest));
        }
    return least;
  };
  const DP = (...cell) => {
    const key = JSON.stringify(cell);
    if (!known.has(key)) known.set(key, fill(...cell));
    return known.get(key);
  };
  return DP;
}

const NUMERIC = /^(?:min|max|[\d.,()+−×^∞\s])+$/;

function evaluate(side) {
  const code = side
    .replace(/(?<=\d),(?=\d{3}\b)/g, "")
    .replace(/min|max/g, "Math.$&")
    .replace(/[−×^∞]/g, (sign) => ({ "−": "-", "×": "*", "^": "**", "∞": "Infinity" })[sign]);
  return new Function(`return ${code}`)();
}

/** Asserts that the sides of "a = b = c" that hold only numbers agree. Gives how many comparisons that took. */
export function assertSums(formula) {
  const values = formula
    .split("=")
    .filter((side) => NUMERIC.test(side) && side.trim())
    .map(evaluate);
  for (const value of values) assert.equal(value, values[0], formula);
  return Math.max(0, values.length - 1);
}
