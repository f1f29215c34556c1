// A path of moves through the paper's sweep, in pictures and words.
import { html } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import { joinLegs, placesOf } from "../../editor/model/grouping.js";
import { KINDS, legName, type Spider } from "../../editor/model/spider.js";
import type { Run, TraceStep } from "../teaching-types.js";
import type { Grouping } from "../../editor/model/types.js";
import { capital, counted, listed, number } from "../../editor/model/words.js";
import type { Picture } from "../../editor/scene/picture.js";
import { LIGHT_PALETTE, stillScene } from "../../editor/scene/still.js";
import { toSvgElement } from "../../editor/scene/painters/to-svg.js";
import type { App } from "../../editor/state/app.js";
import { ring, type Ranks } from "./ranks.js";

/** The paper's (S, j), and the most paid so far. */
export type State = Pick<TraceStep, "legs" | "ball" | "cost">;

const THUMBNAIL = { width: 320, height: 236, magnify: 1 };

export const startState = ({ legs }: Ranks): State => ({ legs, ball: 0, cost: 0 });

export const sameCell = (a: State, b: State): boolean => a.ball === b.ball && a.legs.join() === b.legs.join();

export const setText = (spider: Spider, legs: number[]): string =>
  `{${legs.map((leg) => legName(spider, leg)).join(", ")}}`;

export const cellText = (spider: Spider, { legs, ball }: State): string => `S = ${setText(spider, legs)}, j = ${ball}`;

/** Counts past 2^53 are only close. */
export const large = (count: number): string =>
  count < 2 ** 53 ? number(count) : `about ${count.toExponential(1).replace("e+", " × 10^")}`;

export function startSentence({ spider, legs }: Ranks): string {
  const names = listed(legs.map((leg) => legName(spider, leg)));
  return `The sweep starts at the centre with S holding ${names}: the legs that may still give users to clusters across the centre.`;
}

/** The closed clusters, and last the open ball part, which may be empty. */
function clustersOf(path: readonly TraceStep[]): Run[][] {
  const clusters: Run[][] = [[]];
  for (const { kind, leg, user, segment } of path) {
    if (kind === "join" || kind === "close") clusters.at(-1)!.push({ leg, from: user, to: user + 1 });
    if (!segment) continue;
    clusters.at(-1)!.push(segment);
    clusters.push([]);
  }
  return clusters;
}

/** What a path has built, with its last move marked. */
export function pathPicture(ranks: Ranks, path: readonly TraceStep[]): Picture {
  const step = path.at(-1);
  if (!step) return { spider: ranks.spider };
  const clusters = clustersOf(path);
  const ball = clusters.at(-1)!;
  const user = ranks.place(step.leg, step.user);
  const marks = step.segment
    ? ranks.anatomy(clusters.at(-2)!, step.clusterCost)
    : [ring(user, "u"), ...(ball.length > 0 ? [ranks.ballPart(ball)] : [])];
  return {
    ...ranks.picture(clusters),
    badge: (cluster) => (cluster === clusters.length - 1 ? `j = ${step.ball}` : String(cluster + 1)),
    fadedLegs: ranks.legs.filter((leg) => !step.legs.includes(leg)),
    marks: [{ type: "front", radius: user.x }, ...marks],
  };
}

/** The last move of a path. */
export function pathSentence(ranks: Ranks, path: readonly TraceStep[]): string {
  if (path.length === 0) return startSentence(ranks);
  const { kind, leg, user, segment, ball, clusterCost, restCost } = path.at(-1)!;
  const u = capital(ranks.name(ranks.place(leg, user)));
  if (kind === "skip") return `${u} is skipped, because that leg has already left S.`;
  if (kind === "join") return `${u} joins the ball part, which now has j = ${counted(ball, "user")}.`;
  if (!segment)
    return `${u} and everyone beyond it will stay on their leg, at cost R⁻ = ${number(restCost)}, so that leg leaves S.`;
  const name = legName(ranks.spider, segment.leg);
  const taken = counted(segment.to - segment.from, "user");
  const rest = segment.to < ranks.users[segment.leg].length ? `, with R⁺(v) = ${number(restCost)} for the rest` : "";
  return `${u} completes the ball part, and a segment part of ${taken} on ${name} closes cluster ${clustersOf(path).length - 1} at Cost(v, u) = ${number(clusterCost)}; ${name} leaves S${rest}.`;
}

export function statePanel(spider: Spider, state?: State): Html {
  return html`<section class="prints">
    <dl class="state">
      <dt><var>S</var>, legs in play</dt>
      <dd>${state ? setText(spider, state.legs) : "–"}</dd>
      <dt><var>j</var>, ball part’s size</dt>
      <dd>${state ? state.ball : "–"}</dd>
      <dt>most paid so far</dt>
      <dd>${state ? number(state.cost) : "–"}</dd>
    </dl>
  </section>`;
}

/** A small picture of a path, to set beside another. */
export function pathCard(app: App, ranks: Ranks, path: TraceStep[], words: Html, kept: boolean): Html {
  const picture = pathPicture(ranks, path);
  const plain = { ...picture, marks: picture.marks!.slice(0, 1) };
  // The second is for paper, which is light whatever the theme.
  const drawings = [app.palette, LIGHT_PALETTE].map((palette) =>
    toSvgElement(stillScene(plain, THUMBNAIL, false, palette), pathSentence(ranks, path)),
  );
  return html`<figure class=${kept ? "kept" : ""}>
    ${drawings}
    <figcaption>${words}</figcaption>
  </figure>`;
}

/** The same for any two groupings that differ only in numbering, or among users who share a place. */
function signature(spider: Spider, grouping: Grouping): string {
  const clusters: string[][] = [];
  for (const kind of KINDS) {
    const numbers = joinLegs(grouping, kind === "users" ? "userCluster" : "facilityCluster");
    placesOf(spider, kind).forEach(({ leg, x }, entry) => {
      if (numbers[entry] >= 0) (clusters[numbers[entry]] ??= []).push(`${kind} ${leg} ${x}`);
    });
  }
  return clusters
    .flatMap((members) => members.sort().join())
    .sort()
    .join(";");
}

/** For a picture of an optimum: says so if Explore shows another. */
export function otherOptimum({ live }: App, { spider, grouping }: Picture): string {
  const result = live.resultFor(spider);
  const differs = result?.status === "optimal" && signature(spider, result) !== signature(spider, grouping!);
  return differs ? " Explore shows a different grouping at the same cost: both are optimal." : "";
}
