// Questions about whole groupings: their cost, and the best one.
import { grouped } from "../blackboard.js";
import { applied, clusterLetter, legLetter, nameOf, pricing, widthOf } from "../notation.js";
import { best, clustersFrom, placesOn, scatter, withUser, type Small } from "../spiders.js";
import { judge, work } from "../working.js";
import { bestInWords, braced, oneOf, type QuestionMaker } from "./question.js";

const SIX_USERS = { r: 2, users: [3, 2, 1], facilities: [1, 1, 0], farthest: 11 };

export const priceGrouping: QuestionMaker = async (dice, problem) => {
  const spider = scatter(dice, problem, SIX_USERS);
  const clusters = clustersFrom(spider, dice.shuffled([0, 0, 0, 1, 1, 1]));
  const priced = (await judge(spider, clusters)).map(({ cluster }) => cluster);
  const costs = priced.map(({ cost }) => cost);
  if (costs[0] === costs[1]) return undefined;
  const facility = problem === "gathering" ? ", if each cluster uses the facility that suits it best" : "";
  return {
    ask: `Cluster X is ${braced(clusters[0])} and cluster Y is ${braced(clusters[1])}. What do they cost${facility}?`,
    blackboard: grouped(spider, clusters),
    blanks: [
      ...costs.map((answer, at) => ({ label: `Cost of ${clusterLetter(at)}`, answer })),
      { label: "Cost of the grouping", answer: Math.max(...costs) },
    ],
    working: [
      ...priced.map((cluster, at) => `${clusterLetter(at)}: ${pricing(cluster)}`),
      `A grouping costs what its dearest cluster does: $${applied("max", costs)} = ${Math.max(...costs)}$.`,
    ],
  };
};

export const findMidpoint: QuestionMaker = async (dice) => {
  const spider = scatter(dice, "clustering", {
    r: 2,
    users: dice.shuffled([2, 1, 1]),
    facilities: [0, 0, 0],
    farthest: 12,
  });
  const [{ cluster }] = await judge(spider, [placesOn(spider, "users")]);
  const { meeting, cost, v } = cluster;
  if (cost % 2 === 1) return undefined;
  return {
    ask: "These four users are one cluster. Where would a facility serve them best?",
    blackboard: { spider },
    blanks: [
      { label: "Width of the cluster", answer: cost },
      { label: "Leg of the facility", answer: legLetter(meeting.leg), options: ["A", "B", "C"] },
      { label: "Its position", answer: meeting.x },
      { label: "Longest trip", answer: cost / 2 },
    ],
    working: [
      `The two farthest apart are ${nameOf(cluster.near)} and ${nameOf(v)}, so the width is $${widthOf(cluster)} = ${cost}$.`,
      `Walk half of that in from ${nameOf(v)}, to ${nameOf(meeting)}. Both ends travel ${cost / 2}, and nobody travels farther.`,
    ],
  };
};

export const beatGreedy: QuestionMaker = async (dice, problem) => {
  const spider = scatter(dice, problem, { ...SIX_USERS, facilities: [1, 1, 1] });
  const { greedy } = await work(spider);
  const { value } = await best(spider);
  if (greedy === value) return undefined;
  return {
    ask: `With $r = 2$, the greedy rule pays ${greedy} here. Do better.`,
    blackboard: { spider },
    blanks: [
      { label: "The optimum", answer: value },
      { label: "The most that the factor-3 method could pay", answer: 3 * value },
      oneOf(dice, "New in the paper", [
        "NP-hardness on a spider",
        "linear time on a line",
        "a polynomial for each fixed d",
      ]),
    ],
    working: [
      await bestInWords(spider),
      `The factor-3 method promises at most $3 × ${value} = ${3 * value}$.`,
      "The line, and a polynomial for each fixed $d$, were known. NP-hardness on a spider is new, and so is the FPT algorithm.",
    ],
  };
};

export const addUser: QuestionMaker = async (dice, problem) => {
  const spider = scatter(dice, problem, { r: 2, users: [2, 1, 2], facilities: [1, 1, 1], farthest: 11 });
  const added = { leg: dice.between(0, 2), x: dice.between(1, 11) };
  const { users, facilities } = spider.legs[added.leg];
  if ([...users, ...facilities].includes(added.x)) return undefined;
  const grown = withUser(spider, added.leg, added.x);
  const before = (await best(spider)).value;
  const after = (await best(grown)).value;
  if (before === after) return undefined;
  return {
    ask: `With $r = 2$, the user ${nameOf(added)} is new. What does its coming do to the optimum?`,
    blackboard: { spider: grown, fills: [{ places: [added], tone: "cluster-0" }], tags: [{ at: added, text: "new" }] },
    blanks: [
      { label: "Optimum without it", answer: before },
      { label: "Optimum with it", answer: after },
    ],
    working: [`Without it: ${await bestInWords(spider)}`, `With it: ${await bestInWords(grown)}`],
  };
};

export const solveFork: QuestionMaker = async (dice, problem) => {
  const { legs } = scatter(dice, problem, { r: 2, users: [2, 1, 1], facilities: [1, 1, 0], farthest: 7 });
  const from = { leg: 0, x: dice.between(2, 4) };
  const { users, facilities } = legs[0];
  if ([...users, ...facilities].includes(from.x) || users[1] < from.x || legs[2].users[0] === 1) return undefined;
  const spider: Small = {
    problem,
    r: 2,
    legs: [
      { ...legs[0], angle: 0 },
      { ...legs[1], angle: 180 },
      { ...legs[2], angle: 50, from },
    ],
  };
  const pair = [
    { leg: 0, x: users[1] },
    { leg: 2, x: legs[2].users[0] },
  ];
  const twoUsers = spider.legs.map((leg, at) => ({
    ...leg,
    users: pair.filter((user) => user.leg === at).map(({ x }) => x),
  }));
  const apart = (await best({ problem: "clustering", r: 2, legs: twoUsers })).value;
  return {
    ask: `Leg C starts at ${nameOf(from)}, and its positions count from there. Take $r = 2$.`,
    blackboard: { spider },
    blanks: [
      { label: `Distance from ${nameOf(pair[0])} to ${nameOf(pair[1])}`, answer: apart },
      { label: "The optimum", answer: (await best(spider)).value },
    ],
    working: [
      `The way turns at the fork, and never sees the centre: $(${pair[0].x} − ${from.x}) + ${pair[1].x} = ${apart}$.`,
      await bestInWords(spider),
    ],
  };
};
