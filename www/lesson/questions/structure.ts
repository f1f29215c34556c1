// Questions about the shape of a cluster, and the exchanges that bring it about.
import { teaching } from "../../classroom/tasks.js";
import type { Run, UntangleStage } from "../../classroom/teaching-types.js";
import type { Place } from "../../editor/model/types.js";
import { toSpider } from "../../editor/model/validate.js";
import { listed } from "../../editor/model/words.js";
import { runHere } from "../../editor/worker/here.js";
import { grouped } from "../blackboard.js";
import { clusterLetter, legLetter, nameOf, pricing } from "../notation.js";
import { clustersFrom, placesOn, samePlace, scatter } from "../spiders.js";
import { judge, type Priced } from "../working.js";
import { braced, yesOrNo, type QuestionMaker } from "./question.js";

const partsOf = ({ members, ball, u, v }: Priced): string =>
  `The outermost user is $v = ${nameOf(v)}$, and the outermost off leg ${legLetter(v.leg)} is $u = ${nameOf(u!)}$. ` +
  `So the ball part is ${braced(members.slice(0, ball))} and the segment part is ${braced(members.slice(ball))}.`;

export const priceCrossing: QuestionMaker = async (dice, problem) => {
  const spider = scatter(dice, problem, { r: 3, users: dice.shuffled([3, 1, 1]), facilities: [1, 1, 1], farthest: 12 });
  const users = placesOn(spider, "users");
  const [{ cluster }] = await judge(spider, [users]);
  if (cluster.ball === users.length - 1) return undefined;
  const options = users.map(nameOf);
  return {
    ask: "These five users are one cluster. Take it apart, and price it.",
    blackboard: { spider },
    blanks: [
      { label: "$v$", answer: nameOf(cluster.v), options },
      { label: "$u$", answer: nameOf(cluster.u!), options },
      { label: "Users in the ball part", answer: cluster.ball },
      { label: "$Cost(v, u)$", answer: cluster.cost },
    ],
    working: [partsOf(cluster), pricing(cluster)],
  };
};

export const spotSpecial: QuestionMaker = async (dice) => {
  const spider = scatter(dice, "clustering", { r: 2, users: [4, 2, 2], facilities: [0, 0, 0], farthest: 13 });
  const clusters = clustersFrom(spider, dice.shuffled([0, 0, 0, 1, 1, 1, 2, 2]));
  const judged = await judge(spider, clusters);
  const [{ cluster, passed, special }] = judged;
  if (!cluster.u || !judged[1].cluster.u || judged[2].cluster.u) return undefined;
  // Few random clusters are special, so most of the others are thrown back.
  if (!special && dice.between(1, 12) > 1) return undefined;
  const leg = legLetter(cluster.v.leg);
  const verdict = special
    ? `Y has nobody nearer the centre than $u$ and nobody on leg ${leg}, so X is special.`
    : `X passes over ${listed(passed.map(nameOf))}, which Y holds nearer the centre than $u$ or on leg ${leg}. So X is not special.`;
  return {
    ask: `X is ${braced(clusters[0])}, Y is ${braced(clusters[1])} and Z is ${braced(clusters[2])}. Look at X.`,
    blackboard: grouped(spider, clusters),
    blanks: [
      { label: "Users in its ball part", answer: cluster.ball },
      { label: "Users in its segment part", answer: cluster.members.length - cluster.ball },
      { label: "Users that it passes over", answer: passed.length },
      yesOrNo("Is it special?", special),
    ],
    working: [partsOf(cluster), `Z keeps to one leg, so its users do not count. ${verdict}`],
  };
};

export const makeExchange: QuestionMaker = async (dice, problem) => {
  const spider = scatter(dice, problem, { r: 2, users: [3, 1, 1], facilities: [1, 1, 0], farthest: 12 });
  const groups = dice.shuffled([0, 0, 0, 1, 1]);
  const [before, after] = (await runHere(teaching.untangle, toSpider(spider), groups, 0)).stages;
  if (!["prefix", "ball", "segment"].includes(after?.kind)) return undefined;
  const placesOf = ({ leg, from, to }: Run): Place[] => spider.legs[leg].users.slice(from, to).map((x) => ({ leg, x }));
  const clustersOf = ({ clusters }: UntangleStage): Place[][] => clusters.map(({ runs }) => runs.flatMap(placesOf));
  const old = clustersOf(before);
  const [first, second] = after.named.flatMap(placesOf);
  const [home, other] = [first, second].map((user) =>
    clusterLetter(old.findIndex((members) => members.some((member) => samePlace(user, member)))),
  );
  // The lesson mends the cluster whose meeting place is farthest out, and Untangle need not pick the same one.
  const meetings = (await judge(spider, old)).map(({ cluster }) => cluster.meeting.x);
  if (after.kind !== "prefix" && clusterLetter(meetings.indexOf(Math.max(...meetings))) !== home) return undefined;
  const priced = (await judge(spider, clustersOf(after))).map(({ cluster }) => cluster);
  const reason =
    after.kind === "prefix"
      ? `${home} keeps to one leg and ${other} crosses, so this is exchange 2. ${nameOf(first)} lies on the way from the centre to ${nameOf(second)}, so it is in the range of ${other}. And ${home} either reaches past ${nameOf(second)} already, or now lies wholly in that range.`
      : `Both clusters cross, so this is exchange 3. ${home} takes ${nameOf(second)}, whom it passed over, and gives up its $u$, ${nameOf(first)}, who is within the reach of ${other}.`;
  return {
    ask: `X is ${braced(old[0])} and Y is ${braced(old[1])}. Swap ${nameOf(first)} and ${nameOf(second)}.`,
    blackboard: grouped(spider, old),
    blanks: [
      { label: "Which exchange is it?", answer: after.kind === "prefix" ? "2" : "3", options: ["1", "2", "3"] },
      { label: "Cost of the grouping before", answer: before.cost },
      ...priced.map(({ cost }, at) => ({ label: `Cost of ${clusterLetter(at)} after`, answer: cost })),
    ],
    working: [
      `Before, X costs ${before.clusters[0].cost} and Y costs ${before.clusters[1].cost}, so the grouping costs ${before.cost}.`,
      reason,
      ...priced.map((cluster, at) => `${clusterLetter(at)} becomes ${braced(cluster.members)}. ${pricing(cluster)}`),
      `Neither is above ${before.cost}.`,
    ],
  };
};
