// Turns the solver's trace into frames. It only applies recorded events; it decides nothing.
import { placesOf, splitByLeg } from "../../core/grouping.js";
import { legName, totalOf, type Spider } from "../../core/spider.js";
import type { Run, Trace, TraceStep } from "../../core/teaching-types.js";
import type { Place } from "../../core/types.js";
import type { Mark, Picture } from "../../scene/picture.js";
import { counted, listed, MEASURE, number, where } from "../../core/words.js";

export const CHAPTERS = ["Line case", "Sweep", "Single-leg clusters", "Facilities", "Result"] as const;

/** Each line with its indentation. A frame's `line` indexes this. */
export const PSEUDOCODE: [depth: number, text: string][] = [
  [0, "fill R⁻ and R⁺ on each leg, outside in"],
  [0, "S ← all legs, j ← 0, cost ← 0"],
  [0, "for each user u, from the centre out:"],
  [1, "if u’s leg is not in S, skip u"],
  [1, "else drop its leg and pay R⁻(u),"],
  [1, "or add u to the ball part, j ← j + 1,"],
  [2, "and maybe close with a segment part ending at v: pay Cost(v, u) and R⁺(v)"],
  [0, "group what is left on each leg"],
  [0, "open each cluster’s best facility"],
  [0, "return the least cost with j = 0"],
];

export interface Frame {
  chapter: (typeof CHAPTERS)[number];
  line: number;
  sentence: string;
  picture: Picture;
  /** The paper's (S, j) and the cost so far, once the sweep has begun. */
  state?: Pick<TraceStep, "legs" | "ball" | "cost">;
  /** The row of the table that this frame belongs to. */
  row?: number;
}

export class Replay {
  readonly frames: Frame[];
  readonly #legs: number[];

  constructor(
    readonly spider: Spider,
    readonly trace: Trace,
  ) {
    this.#legs = trace.users.flatMap((users, leg) => (users.length > 0 ? [leg] : []));
    // Once the last leg has left S, every later user is skipped, which shows nothing new.
    const path = trace.path.slice(0, trace.path.findLastIndex((step) => step.kind !== "skip") + 1);
    this.frames = [
      ...trace.line.map((_, index) => this.#lineFrame(index)),
      this.#startFrame(),
      ...path.map((_, index) => this.stepFrame(path, index)),
      ...this.#closingFrames(),
    ];
  }

  place(leg: number, rank: number): Place {
    return { leg, x: this.trace.users[leg][rank][0] };
  }

  /** The partial solution that `steps[index]` and its ancestors build. */
  stepFrame(steps: TraceStep[], index: number): Frame {
    const chain: TraceStep[] = [];
    for (let at: number | null = index; at !== null; at = steps[at].parent) chain.unshift(steps[at]);
    const clusters: Run[][] = [[]];
    for (const { kind, leg, user, segment } of chain) {
      if (kind === "join" || kind === "close") clusters.at(-1)!.push({ leg, from: user, to: user + 1 });
      if (segment) clusters.splice(-1, 1, [...clusters.at(-1)!, segment], []);
    }
    const step = steps[index];
    const u = this.place(step.leg, step.user);
    const marks: Mark[] = [
      { type: "front", radius: u.x },
      { type: "note", at: u, ring: true, text: "u" },
    ];
    if (step.segment)
      marks.push({ type: "note", at: this.place(step.segment.leg, step.segment.to - 1), ring: true, text: "v" });
    const picture: Picture = {
      ...this.#picture(clusters),
      badge: (cluster) => (cluster === clusters.length - 1 ? "ball" : String(cluster + 1)),
      fadedLegs: this.#legs.filter((leg) => !step.legs.includes(leg)),
      marks,
    };
    const line = { skip: 3, drop: 4, join: 5, close: 6 }[step.kind];
    return {
      chapter: "Sweep",
      line,
      sentence: this.#stepSentence(step, clusters.length - 1),
      picture,
      state: step,
      row: step.row,
    };
  }

  #stepSentence({ kind, leg, user, segment, ball, clusterCost, restCost }: TraceStep, closed: number): string {
    const u = `The user ${where(this.spider, this.place(leg, user))}`;
    if (kind === "skip") return `${u} is skipped, because that leg has already left S.`;
    if (kind === "join") return `${u} joins the ball part, which now has j = ${counted(ball, "user")}.`;
    if (!segment)
      return `${u} and everyone beyond it will stay on their leg, at cost R⁻ = ${number(restCost)}, so that leg leaves S.`;
    const name = legName(this.spider, segment.leg);
    const taken = counted(segment.to - segment.from, "user");
    const rest =
      segment.to < this.trace.users[segment.leg].length ? `, with R⁺(v) = ${number(restCost)} for the rest` : "";
    return `${u} completes the ball part, and a segment part of ${taken} on ${name} closes cluster ${closed} at Cost(v, u) = ${number(clusterCost)}; ${name} leaves S${rest}.`;
  }

  /** `facilities` maps a facility, counted across all legs, to the cluster it serves. */
  #picture(clusters: Run[][], facilities = new Map<number, number>()): Picture {
    const { spider, trace } = this;
    const [users, sites] = [totalOf(spider, "users"), totalOf(spider, "facilities")].map((length) =>
      new Int32Array(length).fill(-1),
    );
    clusters.forEach((runs, cluster) => {
      for (const { leg, from, to } of runs)
        for (const [, entry] of trace.users[leg].slice(from, to)) users[entry] = cluster;
    });
    facilities.forEach((cluster, facility) => (sites[facility] = cluster));
    return { spider, grouping: { legs: splitByLeg(spider, users, sites) } };
  }

  #lineFrame(index: number): Frame {
    const { spider, trace } = this;
    const { leg, from, value, clusters } = trace.line[index];
    const at = this.place(leg, from);
    const users = trace.users[leg].length - from;
    const known = trace.line
      .slice(0, index)
      .filter((entry) => entry.leg === leg)
      .slice(-12);
    const marks: Mark[] = [
      { type: "note", at, ring: true, text: `R⁻ = ${number(value)}` },
      ...known
        .reverse()
        .map((entry): Mark => ({ type: "note", at: this.place(leg, entry.from), text: number(entry.value) })),
    ];
    const start = `From ${number(at.x)} outward, leg ${legName(spider, leg)}`;
    const plus = from > 0 ? ", which is also R⁺ of its inner neighbour" : "";
    const sentence =
      clusters.length === 0
        ? `${start} has only ${counted(users, "user")}, too few for a cluster of ${number(spider.r)}, so R⁻ = ∞ here${plus}.`
        : `${start} can group its ${counted(users, "user")} alone with a ${MEASURE[spider.problem]} of ${number(value)}, so R⁻ = ${number(value)} here${plus}.`;
    const picture = {
      ...this.#picture(clusters.map((run) => [run])),
      fadedLegs: this.#legs.filter((other) => other !== leg),
      marks,
    };
    return { chapter: "Line case", line: 0, sentence, picture };
  }

  #startFrame(): Frame {
    const names = listed(this.#legs.map((leg) => legName(this.spider, leg)));
    const sentence = `The sweep starts at the centre with S holding ${names || "no leg"}: the legs that may still give users to clusters across the centre.`;
    return {
      chapter: "Sweep",
      line: 1,
      sentence,
      picture: { spider: this.spider },
      state: { legs: this.#legs, ball: 0, cost: 0 },
    };
  }

  #closingFrames(): Frame[] {
    const { spider, trace } = this;
    const state = { legs: trace.path.at(-1)?.legs ?? [], ball: 0, cost: trace.value };
    const special = trace.path.filter((step) => step.kind === "close").length;
    const groups = trace.clusters.map((cluster) => cluster.runs);
    const frames = trace.clusters.slice(special).map(({ runs: [{ leg, from, to }], cost }, offset): Frame => {
      const count = special + offset + 1;
      const span = `from ${number(this.place(leg, from).x)} to ${number(this.place(leg, to - 1).x)} on ${legName(spider, leg)}`;
      const sentence = `The line case supplies cluster ${count}: ${counted(to - from, "user")} ${span}, at cost ${number(cost)}.`;
      return {
        chapter: "Single-leg clusters",
        line: 7,
        sentence,
        picture: this.#picture(groups.slice(0, count)),
        state,
      };
    });

    const places = spider.problem === "gathering" ? placesOf(spider, "facilities") : [];
    const open = new Map<number, number>();
    trace.clusters.forEach(({ facility, cost }, cluster) => {
      if (facility === null) return;
      const first = open.get(facility);
      const site = `the facility ${where(spider, places[facility])}`;
      if (first === undefined) open.set(facility, cluster);
      else {
        groups[first] = [...groups[first], ...groups[cluster]];
        groups[cluster] = [];
      }
      const choice =
        first === undefined ? `opens ${site}` : `also picks ${site}, so it merges into cluster ${first + 1}`;
      const sentence = `Cluster ${cluster + 1} ${choice}; its longest trip is ${number(cost)}.`;
      const picture: Picture = {
        ...this.#picture(groups, open),
        marks: [{ type: "note", at: places[facility], ring: true }],
      };
      frames.push({ chapter: "Facilities", line: 8, sentence, picture, state });
    });

    const sentence = `Everyone is grouped and the ${MEASURE[spider.problem]} is ${number(trace.value)}; no other path through the table costs less.`;
    return [...frames, { chapter: "Result", line: 9, sentence, picture: this.#picture(groups, open), state }];
  }
}
