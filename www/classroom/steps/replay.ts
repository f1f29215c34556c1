// Turns the solver's trace into frames. It only applies recorded events; it decides nothing.
import { legName, type Spider } from "../../editor/model/spider.js";
import { counted, MEASURE, named, number } from "../../editor/model/words.js";
import type { Mark } from "../../editor/scene/picture.js";
import type { Slide } from "../diagrams/slide.js";
import { positionNotes } from "../diagrams/position-notes.js";
import { pathPicture, pathSentence, startState, withMarks, type Path } from "../sweep/paths.js";
import { Ranks, ring, ringAs, sizeOf } from "../sweep/ranks.js";
import { inRole } from "../diagrams/roles.js";
import type { Cluster, LineEntry, State, Trace } from "../teaching-types.js";
import { lineSubject } from "./line-case.js";

export const CHAPTERS = ["Line case", "Sweep", "Single-leg clusters", "Facilities", "Result"] as const;

/** The line of the pseudocode that each kind of frame is about. */
export const LINES = {
  lineCase: 0,
  start: 1,
  skip: 3,
  drop: 4,
  join: 5,
  close: 6,
  singleLeg: 7,
  facilities: 8,
  result: 9,
};

export interface ReplayFrame extends Slide {
  title: (typeof CHAPTERS)[number];
  line: number;
  /** The paper's (S, j) and the cost so far, once the sweep has begun. */
  state?: State;
  /** One more of a run of infinite R values, which shows nothing new. */
  repeats?: boolean;
}

export class Replay {
  readonly ranks: Ranks;
  readonly frames: ReplayFrame[];
  /** Every R⁻, beside its user. */
  readonly #values: Mark[];

  constructor(
    readonly spider: Spider,
    readonly trace: Trace,
  ) {
    this.ranks = new Ranks(spider, trace.users);
    this.#values = this.#known(trace.line.length);
    // Once the last leg has left S, every later user is skipped, which shows nothing new.
    const moves = trace.path.findLastIndex((step) => step.kind !== "skip") + 1;
    this.frames = [
      ...trace.line.map((entry, index) => this.#lineFrame(entry, index)),
      ...Array.from({ length: moves + 1 }, (_, count) => this.sweepFrame(trace.path.slice(0, count))),
      ...this.#closingFrames(),
    ];
  }

  sweepFrame(path: Path): ReplayFrame {
    const { ranks } = this;
    const step = path.at(-1);
    return {
      title: "Sweep",
      line: LINES[step?.kind ?? "start"],
      sentence: pathSentence(ranks, path),
      picture: withMarks(pathPicture(ranks, path), this.#values),
      state: step ?? startState(ranks),
    };
  }

  /** The first `count` values of the line case. A stack shows that of its innermost user so far. */
  #known(count: number): Mark[] {
    const notes = new Map<string, Mark>();
    for (const { leg, from, value } of this.trace.line.slice(0, count)) {
      const at = this.ranks.place(leg, from);
      notes.set(`${leg} ${at.x}`, { type: "note", at, text: `R⁻ ${number(value)}`, boxed: true, ...inRole("R") });
    }
    return [...notes.values()].reverse();
  }

  #lineFrame(entry: LineEntry, index: number): ReplayFrame {
    const { spider, trace, ranks } = this;
    const { leg, from, value, priced } = entry;
    const at = ranks.place(leg, from);
    const users = trace.users[leg].length - from;
    const start = `From ${number(at.x)} outward, leg ${legName(spider, leg)}`;
    // Part of a stack may still lie inside.
    const left = from > 0 && ranks.place(leg, from - 1).x === at.x ? ", leaving out part of that stack," : "";
    const plus = from > 0 ? ", which is also R⁺ of its inner neighbour" : "";
    const sentence =
      priced.length === 0
        ? `${start}${left} has only ${counted(users, "user")}, too few for a cluster of ${number(spider.r)}, so R⁻ = ∞ here${plus}.`
        : `${start}${left} can group its ${counted(users, "user")} alone with a ${MEASURE[spider.problem]} of ${number(value)}, so R⁻ = ${number(value)} here${plus}.`;
    const marks = [
      ringAs("u", at),
      ...priced.slice(0, 1).map(({ runs }) => ringAs("v", ranks.end(runs[0]))),
      ...ranks.dearest(priced, "R⁻(u) =", "R"),
      ...positionNotes(spider),
      ...this.#known(index + 1),
    ];
    return {
      title: "Line case",
      line: LINES.lineCase,
      sentence,
      picture: { ...ranks.picture(priced), fadedLegs: ranks.legs.filter((other) => other !== leg), marks },
      subject: lineSubject(ranks, trace.line, entry),
      repeats: value === Infinity && trace.line[index - 1]?.value === Infinity,
    };
  }

  #closingFrames(): ReplayFrame[] {
    const { spider, trace, ranks } = this;
    const state = { legs: trace.path.at(-1)?.legs ?? [], ball: 0, cost: trace.value };
    const frames: ReplayFrame[] = [];
    const add = (
      title: ReplayFrame["title"],
      line: number,
      sentence: string,
      clusters: Cluster[],
      marks: Mark[],
    ): void => {
      const picture = { ...ranks.picture(clusters), marks: [...marks, ...positionNotes(spider), ...this.#values] };
      frames.push({ title, line, sentence, picture, state });
    };

    const special = trace.path.filter((step) => step.kind === "close").length;
    trace.clusters.forEach((cluster, index) => {
      if (index < special) return;
      const [run] = cluster.runs;
      const ends = [ranks.place(run.leg, run.from), ranks.end(run)];
      const span = `from ${number(ends[0].x)} to ${number(ends[1].x)} on ${legName(spider, run.leg)}`;
      const sentence = `The line case supplies cluster ${index + 1}: ${counted(sizeOf([run]), "user")} ${span}, at cost ${number(cluster.cost)}.`;
      const marks = [...ends.map((end) => ring(end)), ...ranks.dearest([cluster])];
      add("Single-leg clusters", LINES.singleLeg, sentence, trace.clusters.slice(0, index + 1), marks);
    });

    const merged = [...trace.clusters];
    trace.clusters.forEach((cluster, index) => {
      if (cluster.facility === null) return;
      const first = merged.findIndex(({ facility }) => facility === cluster.facility);
      const site = named(spider, "facilities", cluster.measure!.to);
      if (first < index) {
        merged[first] = { ...merged[first], runs: [...merged[first].runs, ...cluster.runs] };
        merged[index] = { runs: [], cost: 0, facility: null, measure: null };
      }
      const choice = first < index ? `also picks ${site}, so it merges into cluster ${first + 1}` : `opens ${site}`;
      const sentence = `Cluster ${index + 1} ${choice}; its longest trip is ${number(cluster.cost)}.`;
      add("Facilities", LINES.facilities, sentence, merged, ranks.dearest([cluster]));
    });

    const sentence = `Everyone is grouped and the ${MEASURE[spider.problem]} is ${number(trace.value)}; no other path through the table costs less.`;
    add("Result", LINES.result, sentence, merged, ranks.dearest(trace.clusters));
    return frames;
  }
}
