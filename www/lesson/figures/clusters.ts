// Figures of single clusters: what they cost, when they are special, and whom they can take in.
import { html } from "lit-html";
import { slider } from "../../editor/controls/parts.js";
import type { Place } from "../../editor/model/types.js";
import { listed } from "../../editor/model/words.js";
import { drawBlackboard, grouped } from "../blackboard.js";
import { example, NONE_SPECIAL, SUFFIX_SPECIAL } from "../example.js";
import { prose } from "../formula.js";
import { applied, clusterLetter, nameOf, namesOf, widthOf } from "../notation.js";
import { best, clustersFrom, placesOn, range, samePlace } from "../spiders.js";
import { judge } from "../working.js";
import { anatomy, costlyWay, grid, picker, says, type FigureMaker } from "./figure.js";

export const bestGrouping: FigureMaker = async (problem) => {
  const spider = example(problem);
  const { value, clusters } = await best(spider);
  const priced = (await judge(spider, clusters)).map(({ cluster }) => cluster);
  const costs = priced.map(({ cost }) => cost);
  const open = problem === "gathering" ? priced.map(({ meeting }) => meeting) : [];
  return {
    start: 0,
    stops: range(0, clusters.length - 1),
    view(state, go) {
      const cluster = priced[state];
      const way = costlyWay(cluster);
      const measure =
        problem === "gathering"
          ? `Its longest trip, from ${nameOf(way[1])} to the facility ${nameOf(way[0])}, is ${cluster.cost}.`
          : `Its width is $${widthOf(cluster)} = ${cluster.cost}$.`;
      return html`${drawBlackboard({ ...grouped(spider, clusters), ways: [way], open })}
      ${picker("Cluster", [...clusters.keys()].map(clusterLetter), state, go)}
      ${says(`${clusterLetter(state)} holds ${listed(cluster.members.map(nameOf))}. ${measure} The grouping costs $${applied("max", costs)} = ${value}$.`)}`;
    },
  };
};

export const crossingCost: FigureMaker = (problem) => {
  const spider = example(problem);
  const users = placesOn(spider, "users").sort((a, b) => a.x - b.x);
  const pairs = users.flatMap((v) => users.filter((u) => u.leg !== v.leg && u.x < v.x).map((u) => ({ u, v })));
  const pair = (u: string, v: string): number => pairs.findIndex((one) => nameOf(one.u) === u && nameOf(one.v) === v);
  const farEnds = [...new Set(pairs.map(({ v }) => v))];
  return {
    start: pair("C5", "A10"),
    stops: [pair("C5", "A10"), pair("B4", "A10"), pair("B4", "A13"), pair("A3", "B12"), pair("A2", "C5")],
    async view(state, go) {
      const { u, v } = pairs[state];
      const members = users.filter(({ leg, x }) => x <= (leg === v.leg ? v.x : u.x));
      const [{ cluster }] = await judge(spider, [members]);
      const nearEnds = pairs.filter((one) => one.v === v).map((one) => one.u);
      const chooseV = (far: Place): void => {
        const kept = pair(nameOf(u), nameOf(far));
        go(kept >= 0 ? kept : pairs.findIndex((one) => one.v === far));
      };
      const open = problem === "gathering" ? [cluster.meeting] : [];
      const trips = cluster.trips.map(([site, toU, toV]) => [
        nameOf(site),
        ...[toU, toV, Math.max(toU, toV)].map(String),
      ]);
      const sum = problem === "gathering" ? `min(${trips.map((trip) => trip[3]).join(", ")})` : widthOf(cluster);
      const isBest = (row: number): boolean => samePlace(cluster.trips[row][0], cluster.meeting);
      return html`${drawBlackboard({ spider, ...anatomy(cluster), ways: [costlyWay(cluster)], open })}
        <div class="beside">
          <div>
            ${picker("$v$", farEnds.map(nameOf), farEnds.indexOf(v), (at) => chooseV(farEnds[at]))}
            ${picker("$u$", nearEnds.map(nameOf), nearEnds.indexOf(u), (at) => go(pair(nameOf(nearEnds[at]), nameOf(v))))}
            <p class="worked" data-thing="cost" aria-live="polite">
              ${prose(`$Cost(v, u) = ${sum} = ${cluster.cost}$`)}
            </p>
          </div>
          ${trips.length > 0 ? grid([["Facility", "to $u$", "to $v$", "longer"], ...trips], isBest) : ""}
        </div>`;
    },
  };
};

export const specialClusters: FigureMaker = () => {
  const spider = example("clustering");
  const cases = [
    { title: "1: X", groups: SUFFIX_SPECIAL, shown: 0, removed: 0 },
    { title: "1: Y", groups: SUFFIX_SPECIAL, shown: 1, removed: 0 },
    { title: "1: Y without X", groups: SUFFIX_SPECIAL, shown: 1, removed: 1 },
    { title: "2: X", groups: NONE_SPECIAL, shown: 0, removed: 0 },
    { title: "2: Y", groups: NONE_SPECIAL, shown: 1, removed: 0 },
  ];
  return {
    start: 0,
    stops: [...cases.keys()],
    async view(state, go) {
      const { groups, shown, removed } = cases[state];
      const clusters = clustersFrom(spider, groups);
      const judged = await judge(spider, clusters.slice(removed));
      const { cluster, passed, special } = judged[shown - removed];
      const counted = judged.flatMap(({ cluster }) => (cluster.u ? cluster.members : []));
      const faded = placesOn(spider, "users").filter((user) => !counted.some((other) => samePlace(user, other)));
      const { bands, fills, tags } = anatomy(cluster);
      fills.push({ places: passed, tone: "flaw" });
      tags.push(...passed.map((at) => ({ at, text: "✕", tone: "flaw" as const, below: true })));
      const verdict = special
        ? "passes over nobody: it is special"
        : `passes over ${listed(passed.map(nameOf))}: it is not special`;
      const crossing = [0, 1].map((at) => `$${clusterLetter(at)} = {${namesOf(clusters[at])}}$`);
      return html`${drawBlackboard({ spider, bands, fills, tags, faded })}
      ${picker(
        "Grouping",
        cases.map(({ title }) => title),
        state,
        go,
      )}
      ${says(`${crossing.join(" and ")} cross the centre. ${removed ? "With X gone, " : ""}${clusterLetter(shown)} ${verdict}.`)}`;
    },
  };
};

const RADIUS = 7;

export const clusterRange: FigureMaker = () => {
  const spider = example("clustering");
  return {
    start: 2,
    stops: [0, 2, 4, 6],
    view(y, go) {
      const ends = spider.legs.map((_, leg) => ({ leg, x: leg === 0 ? RADIUS + y : RADIUS - y }));
      const inside = placesOn(spider, "users").filter(({ leg, x }) => x <= ends[leg].x);
      const at = { leg: 0, x: y };
      const picture = drawBlackboard({
        spider: { ...spider, legs: spider.legs.map((leg) => ({ ...leg, length: RADIUS })) },
        bands: [{ places: ends, tone: "range" }],
        fills: [{ places: inside, tone: "range" }],
        ways: [[{ leg: 0, x: 0 }, at]],
        tags: [{ at, text: `y = ${y}` }],
      });
      return html`${picture}
        <label class="picker"
          >${prose("Meeting place $y$")}${slider("Meeting place", y, RADIUS - 1, String(y), go)}</label
        >
        ${says(`With $ρ = ${RADIUS}$, the range runs out to $${RADIUS} + ${y} = ${ends[0].x}$ on A, and its reach on every other leg is $${RADIUS} − ${y} = ${ends[1].x}$.`)}`;
    },
  };
};
