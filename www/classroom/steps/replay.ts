// Turns the solver's trace into frames. It only applies recorded events; it decides nothing.
import { placesOf } from "../../editor/model/grouping.js";
import { legName, type Spider } from "../../editor/model/spider.js";
import type { Trace, TraceStep } from "../teaching-types.js";
import { counted, MEASURE, named, number } from "../../editor/model/words.js";
import type { Mark, Picture } from "../../editor/scene/picture.js";
import { pathPicture, pathSentence, startSentence, startState, type State } from "../shared/paths.js";
import { Ranks, ring } from "../shared/ranks.js";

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
  state?: State;
  /** The row of the table that this frame belongs to. */
  row?: number;
  /** One more of a run of infinite R values, which Play need not dwell on. */
  repeats?: boolean;
}

export class Replay {
  readonly ranks: Ranks;
  readonly frames: Frame[];
  /** Every R⁻, beside its user. */
  readonly #values: Mark[];

  constructor(
    readonly spider: Spider,
    readonly trace: Trace,
  ) {
    this.ranks = new Ranks(spider, trace.users);
    this.#values = this.#known(trace.line.length);
    // Once the last leg has left S, every later user is skipped, which shows nothing new.
    const path = trace.path.slice(0, trace.path.findLastIndex((step) => step.kind !== "skip") + 1);
    this.frames = [
      ...trace.line.map((_, index) => this.#lineFrame(index)),
      this.#startFrame(),
      ...path.map((_, index) => this.stepFrame(path, index)),
      ...this.#closingFrames(),
    ];
  }

  /** The partial solution that `steps[index]` and its ancestors build. */
  stepFrame(steps: TraceStep[], index: number): Frame {
    const path: TraceStep[] = [];
    for (let at: number | null = index; at !== null; at = steps[at].parent) path.unshift(steps[at]);
    const step = steps[index];
    return {
      chapter: "Sweep",
      line: { skip: 3, drop: 4, join: 5, close: 6 }[step.kind],
      sentence: pathSentence(this.ranks, path),
      picture: this.#valued(pathPicture(this.ranks, path)),
      state: step,
      row: step.row,
    };
  }

  /** The first `count` values of the line case. A stack shows that of its innermost user so far. */
  #known(count: number): Mark[] {
    const notes = new Map<string, Mark>();
    for (const { leg, from, value } of this.trace.line.slice(0, count)) {
      const at = this.ranks.place(leg, from);
      notes.set(`${leg} ${at.x}`, { type: "note", at, text: number(value) });
    }
    return [...notes.values()].reverse();
  }

  #valued(picture: Picture): Picture {
    return { ...picture, marks: [...(picture.marks ?? []), ...this.#values] };
  }

  #lineFrame(index: number): Frame {
    const { spider, trace, ranks } = this;
    const { leg, from, value, clusters } = trace.line[index];
    const at = ranks.place(leg, from);
    const users = trace.users[leg].length - from;
    const start = `From ${number(at.x)} outward, leg ${legName(spider, leg)}`;
    // Part of a stack may still lie inside.
    const left = from > 0 && ranks.place(leg, from - 1).x === at.x ? ", leaving out part of that stack," : "";
    const plus = from > 0 ? ", which is also R⁺ of its inner neighbour" : "";
    const sentence =
      clusters.length === 0
        ? `${start}${left} has only ${counted(users, "user")}, too few for a cluster of ${number(spider.r)}, so R⁻ = ∞ here${plus}.`
        : `${start}${left} can group its ${counted(users, "user")} alone with a ${MEASURE[spider.problem]} of ${number(value)}, so R⁻ = ${number(value)} here${plus}.`;
    const picture = {
      ...ranks.picture(clusters.map((run) => [run])),
      fadedLegs: ranks.legs.filter((other) => other !== leg),
      marks: [ring(at, `R⁻ = ${number(value)}`), ...this.#known(index + 1).slice(1)],
    };
    const repeats = value === Infinity && trace.line[index - 1]?.value === Infinity;
    return { chapter: "Line case", line: 0, sentence, picture, repeats };
  }

  #startFrame(): Frame {
    const { spider, ranks } = this;
    const picture = this.#valued({ spider });
    return { chapter: "Sweep", line: 1, sentence: startSentence(ranks), picture, state: startState(ranks) };
  }

  #closingFrames(): Frame[] {
    const { spider, trace, ranks } = this;
    const state = { legs: trace.path.at(-1)?.legs ?? [], ball: 0, cost: trace.value };
    const row = trace.path.length - 1;
    const special = trace.path.filter((step) => step.kind === "close").length;
    const groups = trace.clusters.map((cluster) => cluster.runs);
    const frames = trace.clusters.slice(special).map(({ runs: [run], cost }, offset): Frame => {
      const count = special + offset + 1;
      const first = ranks.place(run.leg, run.from);
      const span = `from ${number(first.x)} to ${number(ranks.end(run).x)} on ${legName(spider, run.leg)}`;
      const sentence = `The line case supplies cluster ${count}: ${counted(run.to - run.from, "user")} ${span}, at cost ${number(cost)}.`;
      const picture = this.#valued({
        ...ranks.picture(groups.slice(0, count)),
        marks: [ring(first), ring(ranks.end(run))],
      });
      return { chapter: "Single-leg clusters", line: 7, sentence, picture, state, row };
    });

    const places = spider.problem === "gathering" ? placesOf(spider, "facilities") : [];
    const chosen: number[] = [];
    const grouped = (marks: Mark[]): Picture => this.#valued({ ...ranks.picture(groups, chosen), marks });
    trace.clusters.forEach(({ facility, cost }, cluster) => {
      if (facility === null) return;
      chosen.push(facility);
      const first = chosen.indexOf(facility);
      const site = named(spider, "facilities", places[facility]);
      if (first < cluster) {
        groups[first] = [...groups[first], ...groups[cluster]];
        groups[cluster] = [];
      }
      const choice = first < cluster ? `also picks ${site}, so it merges into cluster ${first + 1}` : `opens ${site}`;
      const sentence = `Cluster ${cluster + 1} ${choice}; its longest trip is ${number(cost)}.`;
      frames.push({ chapter: "Facilities", line: 8, sentence, picture: grouped([ring(places[facility])]), state, row });
    });

    const sentence = `Everyone is grouped and the ${MEASURE[spider.problem]} is ${number(trace.value)}; no other path through the table costs less.`;
    return [...frames, { chapter: "Result", line: 9, sentence, picture: grouped([]), state, row }];
  }
}
