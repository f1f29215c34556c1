// A path of moves through the paper's sweep, in pictures and words.
import { legName, type Spider } from "../../editor/model/spider.js";
import { capital, counted, listed, number } from "../../editor/model/words.js";
import type { Mark, Picture } from "../../editor/scene/picture.js";
import { positionNotes } from "../diagrams/position-notes.js";
import type { Cluster, Run, State, TraceStep } from "../teaching-types.js";
import { measured, ringAs, sizeOf, type Ranks } from "./ranks.js";
import { inRole } from "../diagrams/roles.js";

export type Path = readonly TraceStep[];

export const startState = ({ legs }: Ranks): State => ({ legs, ball: 0, cost: 0 });

export const sameCell = (a: State, b: State): boolean => a.ball === b.ball && a.legs.join() === b.legs.join();

export const setText = (spider: Spider, legs: number[], comma = ", "): string =>
  `{${legs.map((leg) => legName(spider, leg)).join(comma)}}`;

export const cellText = (spider: Spider, { legs, ball }: State): string => `S = ${setText(spider, legs)}, j = ${ball}`;

/** "3 on A" */
export const userText = (ranks: Ranks, leg: number, rank: number): string =>
  `${number(ranks.place(leg, rank).x)} on ${legName(ranks.spider, leg)}`;

/** "close: 2 users of B" */
export function moveText(spider: Spider, { kind, leg, segment }: TraceStep): string {
  if (segment) return `close: ${counted(sizeOf([segment]), "user")} of ${legName(spider, segment.leg)}`;
  return kind === "drop" ? `stay on ${legName(spider, leg)}` : kind;
}

/** Counts past 2^53 are only close. */
export const large = (count: number): string =>
  count < 2 ** 53 ? number(count) : `about ${count.toExponential(1).replace("e+", " × 10^")}`;

/** The clusters that a path has closed, and its open ball part, which may be empty. */
export function builtBy(path: Path): { closed: Cluster[]; ball: Run[] } {
  const closed: Cluster[] = [];
  let ball: Run[] = [];
  for (const { kind, leg, user, segment, clusterCost, clusterMeasure } of path) {
    if (kind === "join" || kind === "close") ball.push({ leg, from: user, to: user + 1 });
    if (!segment) continue;
    const { facility } = clusterMeasure!;
    closed.push({ runs: [...ball, segment], cost: clusterCost, facility, measure: clusterMeasure });
    ball = [];
  }
  return { closed, ball };
}

/** What a path has built, with its last move and that move's prices marked. */
export function pathPicture(ranks: Ranks, path: Path): Picture {
  const step = path.at(-1);
  const { legs } = step ?? ranks;
  const { closed, ball } = builtBy(path);
  const marks: Mark[] = [{ type: "glow", legs, thin: true, ...inRole("S") }];
  if (step) {
    const u = ranks.place(step.leg, step.user);
    marks.push(
      { type: "front", radius: u.x },
      ...(step.segment ? ranks.anatomy(closed.at(-1)!) : [ringAs("u", u)]),
      ...(ball.length > 0 ? [ranks.ballPart(ball, `ball part, j = ${step.ball}`)] : []),
      ...measured(step.restMeasure, `${step.segment ? "R⁺(v)" : "R⁻(u)"} = ${number(step.restCost)}`, "R"),
    );
  }
  const fadedLegs = ranks.legs.filter((leg) => !legs.includes(leg));
  return { ...ranks.picture(closed), fadedLegs, marks: [...marks, ...positionNotes(ranks.spider)] };
}

export const withMarks = (picture: Picture, marks: Mark[]): Picture => ({
  ...picture,
  marks: [...(picture.marks ?? []), ...marks],
});

/** Draws the most that a path has paid, where that was not in its last move. */
export function earlierPayment(path: Path): Mark[] {
  const { cost } = path.at(-1)!;
  const pays = ({ clusterCost, restCost }: TraceStep): boolean => Math.max(clusterCost, restCost) === cost;
  const step = path.findLast((step) => pays(step) && (step.clusterMeasure ?? step.restMeasure));
  if (!step || step === path.at(-1)) return [];
  return measured(
    step.restCost < cost ? step.clusterMeasure : (step.restMeasure ?? step.clusterMeasure),
    `paid ${number(cost)}`,
  );
}

/** The last move of a path. */
export function pathSentence(ranks: Ranks, path: Path): string {
  if (path.length === 0) {
    const names = listed(ranks.legs.map((leg) => legName(ranks.spider, leg)));
    return `The sweep starts at the centre with S holding ${names}: the legs that may still give users to clusters across the centre.`;
  }
  const { kind, leg, user, segment, ball, clusterCost, restCost } = path.at(-1)!;
  const u = capital(ranks.name(ranks.place(leg, user)));
  if (kind === "skip") return `${u} is skipped, because that leg has already left S.`;
  if (kind === "join") return `${u} joins the ball part, which now has j = ${counted(ball, "user")}.`;
  if (!segment)
    return `${u} and everyone beyond it will stay on their leg, at cost R⁻ = ${number(restCost)}, so that leg leaves S.`;
  const name = legName(ranks.spider, segment.leg);
  const taken = counted(sizeOf([segment]), "user");
  const rest = segment.to < ranks.users[segment.leg].length ? `, with R⁺(v) = ${number(restCost)} for the rest` : "";
  return `${u} completes the ball part, and a segment part of ${taken} of ${name} closes cluster ${builtBy(path).closed.length} at Cost(v, u) = ${number(clusterCost)}; ${name} leaves S${rest}.`;
}
