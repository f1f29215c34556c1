// Questions about the two recurrences, the choices at a user, and the size of the table.
import type { Place } from "../../editor/model/types.js";
import { counted } from "../../editor/model/words.js";
import {
  amount,
  applied,
  cellOf,
  legLetter,
  moveName,
  nameOf,
  paymentNames,
  setOf,
  stateOf,
  tailFormula,
} from "../notation.js";
import { placesOn, range, scatter, type Small } from "../spiders.js";
import { work, type Cell, type Offer } from "../working.js";
import { braced, oneOf, type QuestionMaker } from "./question.js";

const sameState = (a: Cell, b: Cell): boolean => a.ball === b.ball && setOf(a.legs) === setOf(b.legs);

const paymentsOf = (offer: Offer, user: Place): string =>
  paymentNames(offer, user)
    .map((name, at) => `$${name} = ${amount(offer.payments[at])}$`)
    .join(" and ");

export const workLine: QuestionMaker = async (dice, problem) => {
  const spider = scatter(dice, problem, { r: 2, users: [6], facilities: [2], farthest: 15 });
  const [tails] = (await work(spider)).lines;
  if (new Set(tails.map(({ value }) => value)).size < 5) return undefined;
  const inward = [...placesOn(spider, "users").entries()].reverse();
  const line = ([at, user]: [number, Place]): string => {
    const firsts = tails[at].terms.map(({ first }) => {
      const site = problem === "gathering" ? ` at ${nameOf(first.meeting)}` : "";
      return `${braced(first.members)} costs ${first.cost}${site}`;
    });
    return `${firsts.join(" and ") || "One user is too few"}, so $${tailFormula(user, tails[at])}$.`;
  };
  return {
    ask: "With $r = 2$, work out $R⁻$ for each user, from the tip inward. Write inf for $∞$.",
    blackboard: { spider },
    blanks: inward.map(([at, user]) => ({ label: `$R⁻(${nameOf(user)})$`, answer: tails[at].value })),
    working: inward.map(line),
  };
};

export const listChoices: QuestionMaker = async (dice, problem) => {
  const spider = scatter(dice, problem, { r: 3, users: dice.shuffled([5, 4, 2]), facilities: [1, 1, 0], farthest: 14 });
  const { user, offers } = (await work(spider)).rows[dice.between(1, 3)];
  const { from } = dice.pick(offers);
  const open = offers.filter((offer) => sameState(offer.from, from));
  const closes = open.filter(({ kind }) => kind === "close");
  const priced = closes.find(({ to }) => to.cost < Infinity);
  if (closes.length < 2 || !priced) return undefined;
  const ball = from.ball + 1;
  const [least, most] = [Math.max(1, spider.r - ball), 2 * spider.r - 1 - ball];
  const payment = Math.max(...priced.payments);
  return {
    ask: `Now $r = 3$. The sweep comes to $u = ${nameOf(user)}$ with ${stateOf(from)}. What may it do? Write inf for $∞$.`,
    blackboard: { spider, fills: [{ places: [user], tone: "u" }], tags: [{ at: user, text: "u", tone: "u" }] },
    blanks: [
      { label: "Payment to stay", answer: open[0].payments[0] },
      { label: "Least $p$ that the limits allow", answer: least },
      { label: "Largest $p$", answer: most },
      { label: "Number of ways to close", answer: closes.length },
      { label: `Payment to ${moveName(priced)}`, answer: payment },
    ],
    working: [
      `To stay is to group $u$ and the rest of leg ${legLetter(user.leg)} alone: ${paymentsOf(open[0], user)}.`,
      `With $u$ the ball part has ${counted(ball, "user")}, and may have up to $2r − 2 = 4$, so $u$ may join.`,
      `To close needs $p ≥ 1$ and $3 ≤ ${ball} + p ≤ 5$, so $p$ is ${least} to ${most}. It also needs another leg of $S$ with $p$ users after $u$. The segment part can be ${closes.map(({ segment }) => braced(segment)).join(" or ")}.`,
      `To ${moveName(priced)} pays the larger of ${paymentsOf(priced, user)}, which is ${payment}.`,
    ],
  };
};

export const fillCells: QuestionMaker = async (dice, problem) => {
  const spider = scatter(dice, problem, { r: 2, users: dice.shuffled([3, 3, 1]), facilities: [1, 1, 1], farthest: 13 });
  const { rows } = await work(spider);
  const row = dice.between(2, 3);
  const { user, cells, offers } = rows[row - 1];
  const bidsFor = (cell: Cell): Offer[] => offers.filter(({ to }) => sameState(to, cell));
  const contested = (kind: Offer["kind"]): Cell | undefined =>
    dice.shuffled(cells).find((cell) => {
      const bids = bidsFor(cell);
      return bids.length <= 4 && bids.some((bid) => bid.kind === kind) && bids.some(({ to }) => to.cost > cell.cost);
    });
  const closed = contested("close");
  const stayed = contested("drop");
  if (!closed || !stayed || rows[row - 2].cells.length > 10) return undefined;
  const bid = (offer: Offer): string => {
    const read = `To ${moveName(offer)} reads $${cellOf(row - 1, offer.from)} = ${offer.from.cost}$`;
    if (offer.payments.length === 0) return `${read}, and pays nothing.`;
    const total = `$${applied("max", [offer.from.cost, ...offer.payments])} = ${amount(offer.to.cost)}$`;
    return `${read}, and pays ${paymentsOf(offer, user)}: ${total}.`;
  };
  const least = (cell: Cell): string =>
    `So $${cellOf(row, cell)} = ${applied(
      "min",
      bidsFor(cell).map(({ to }) => to.cost),
    )} = ${cell.cost}$.`;
  const before = rows[row - 2].cells.toReversed();
  const sets = [...new Set(before.map(({ legs }) => setOf(legs)))];
  const valueAt = (set: string, j: number): string =>
    amount(before.find(({ legs, ball }) => setOf(legs) === set && ball === j)?.cost ?? Infinity);
  return {
    ask: `With $r = 2$, here is row ${row - 1} of the table; every set that is not listed has only $∞$. Row ${row} belongs to $u = ${nameOf(user)}$. Fill two of its cells.`,
    blackboard: { spider, fills: [{ places: [user], tone: "u" }], tags: [{ at: user, text: "u", tone: "u" }] },
    given: [
      ["$S$", "$j = 0$", "$j = 1$", "$j = 2$"],
      ...sets.map((set) => [`$${set}$`, ...range(0, 2).map((j) => valueAt(set, j))]),
    ],
    blanks: [stayed, closed].map((cell) => ({ label: `$${cellOf(row, cell)}$`, answer: cell.cost })),
    working: [stayed, closed].flatMap((cell) => [...bidsFor(cell).map(bid), least(cell)]),
  };
};

export const sizeTable: QuestionMaker = async (dice, problem) => {
  const [d, r] = [dice.between(3, 4), dice.between(2, 3)];
  const counts = range(1, d).map(() => dice.between(3, 24));
  const spider: Small = { problem, r, legs: counts.map((count) => ({ users: range(1, count), facilities: [1] })) };
  const { cutOff, rows, cells } = await work(spider);
  const kept = counts.map((count) => Math.min(count, cutOff));
  if (!counts.some((count) => count > cutOff) || !counts.some((count) => count < cutOff)) return undefined;
  const [base, power] = [dice.between(2, 9), dice.between(2, 4)];
  const times = [`${base}ᵈ · n${"²³⁴"[power - 2]}`, `${base} · nᵈ`, `d${"²³⁴"[power - 2]} · rᵈ + n`];
  return {
    ask: `A spider has ${d} legs, with ${counts.join(", ")} users, and $r = ${r}$. How large is its table, leaving out row 0?`,
    blanks: [
      { label: "Cut-off", answer: cutOff },
      { label: "Rows", answer: rows.length },
      { label: "Cells in all", answer: cells },
      oneOf(dice, "Which time is FPT in $d$?", times),
    ],
    working: [
      `The cut-off is $(2r − 1)d = ${2 * r - 1} × ${d} = ${cutOff}$, so the legs give $${kept.join(" + ")} = ${rows.length}$ rows.`,
      `A row has $2^${d}$ sets and ${2 * r - 1} values of $j$: $${rows.length} × ${2 ** d} × ${2 * r - 1} = ${amount(cells)}$ cells.`,
      `Only $${base}^d n^${power}$ is FPT. The other two raise $n$ or $r$, which grow with the input, to the power $d$.`,
    ],
  };
};
