// The stages of an untangling as frames: each move, then each special cluster, then the end.
import type { Spider } from "../../editor/model/spider.js";
import type { Slide } from "../diagrams/slide.js";
import type { UntangleStage, Untangling, StudentMove } from "../teaching-types.js";
import { capital, counted, MEASURE, number } from "../../editor/model/words.js";
import type { Mark, Picture } from "../../editor/scene/picture.js";
import { positionNotes } from "../diagrams/position-notes.js";
import { Ranks, ring, ringAs, sizeOf } from "../sweep/ranks.js";

/** What the rule works towards, in the order it does so. */
export const GOALS: [title: string, text: string][] = [
  ["Small clusters", "No cluster has more than 2r − 1 users."],
  ["Lemma 1", "On each leg, users of clusters that cross the centre come first."],
  ["Lemma 2", "Those clusters can be taken away one by one, each special when its turn comes."],
  ["The line case", "The other clusters are runs of neighbours."],
];

const GOAL_OF: Partial<Record<UntangleStage["kind"], number>> = { split: 0, prefix: 1, segment: 2, ball: 2, runs: 3 };

export interface StoryFrame extends Slide {
  stage: UntangleStage;
  /** The goal that this frame is about. */
  goal?: number;
  /** How many of the rule's moves are still to come. */
  left: number;
  /** Once none is, what to say in place of an invitation to move. */
  remark?: string;
}

export class Story {
  readonly ranks: Ranks;
  readonly frames: StoryFrame[];

  constructor(
    readonly spider: Spider,
    { users, stages }: Untangling,
  ) {
    this.ranks = new Ranks(spider, users);
    const stage = stages.at(-1)!;
    const special = stage.special.length;
    const crossing = special
      ? `the ${special > 1 ? `${special} clusters that cross the centre are suffix-special` : "one cluster that crosses the centre is special"}`
      : "none crosses the centre";
    const sentence = `Untangled, at a ${MEASURE[spider.problem]} of ${number(stage.cost)}. No cluster has more than ${counted(2 * spider.r - 1, "user")}, and ${crossing}.`;
    this.frames = [
      ...stages.map((_, index) => this.#moveFrame(stages, index)),
      ...stage.special.map((_, turn) => this.#specialFrame(stage, turn)),
      {
        title: "Untangled",
        sentence,
        picture: this.#picture(stage, this.ranks.dearest(stage.clusters)),
        stage,
        left: 0,
        remark: "",
      },
    ];
  }

  get lastStep(): number {
    return this.frames.length - 1;
  }

  /** Each user's cluster, with the legs end to end. */
  groups({ clusters }: UntangleStage): number[] {
    return [...this.ranks.groups(clusters)];
  }

  /** What came of a student's move from `before`. `names` are those of the users chosen. */
  verdict({ tool, first, second }: StudentMove, names: string[], before: UntangleStage, after: UntangleStage): string {
    const { r, problem } = this.spider;
    const [from, to] = [first, second].map((user) => this.groups(before)[user]);
    const size = sizeOf(before.clusters[from].runs);
    if (after.kind === "dearer")
      return `Not allowed: that would raise the ${MEASURE[problem]} from ${number(before.cost)} to ${number(after.cost)}.`;
    if (after.kind === "small")
      return tool === "split"
        ? `Not allowed: cluster ${from + 1} has ${counted(size, "user")}, and it takes ${2 * r} to split.`
        : `Not allowed: cluster ${from + 1} would be left with ${counted(size - 1, "user")}, and it needs ${r}.`;
    const deed = {
      swap: `You swapped ${names[0]} with ${names[1]}.`,
      handOver: `You handed ${names[0]} over to cluster ${to + 1}.`,
      split: `You split cluster ${from + 1}.`,
      merge: `You merged cluster ${from + 1} into cluster ${to + 1}.`,
    }[tool];
    return `${deed} ${this.#change(before, after)}`;
  }

  #change(before: UntangleStage, after: UntangleStage): string {
    const verb = after.cost < before.cost ? "falls to" : "stays at";
    return `The ${MEASURE[this.spider.problem]} ${verb} ${number(after.cost)}.`;
  }

  #picture({ clusters, special }: UntangleStage, marks: Mark[]): Picture {
    const badge = (cluster: number): string => {
      const turn = special.indexOf(cluster);
      return `${cluster + 1}${turn < 0 ? "" : ": special"}${turn > 0 ? ` after ${special[turn - 1] + 1}` : ""}`;
    };
    return { ...this.ranks.picture(clusters), badge, marks: [...marks, ...positionNotes(this.spider)] };
  }

  #moveFrame(stages: UntangleStage[], index: number): StoryFrame {
    const { spider, ranks } = this;
    const stage = stages[index];
    const left = stages.length - 1 - index;
    const goal = GOAL_OF[stage.kind];
    const rings = stage.named.map((run, nth) => (nth === 2 ? ringAs("v", ranks.end(run)) : ring(ranks.end(run))));
    const sentence =
      index > 0
        ? `${this.#explain(stages[index - 1], stage)} ${this.#change(stages[index - 1], stage)}`
        : `This grouping is valid, and its ${MEASURE[spider.problem]} is ${number(stage.cost)}. ${left > 0 ? "Untangle it without ever raising that." : "It has no tangle left."}`;
    const picture = this.#picture(stage, [...rings, ...ranks.dearest(stage.clusters)]);
    const remark = left > 0 ? undefined : "Nothing is left to untangle. Step forward to see the result.";
    return { title: goal === undefined ? "Untangle" : GOALS[goal][0], sentence, picture, stage, goal, left, remark };
  }

  #explain(before: UntangleStage, { kind, named, clusters }: UntangleStage): string {
    const { ranks } = this;
    const groups = this.groups(before);
    const [one, other] = named.map((run) => ranks.name(ranks.end(run)));
    const [own, theirs] = named.map(({ leg, from }) => groups[ranks.users[leg][from][1]] + 1);
    if (kind === "split") {
      const fresh = clusters.findIndex(({ runs }, at) => runs.length > 0 && !before.clusters[at]?.runs.length);
      return `Cluster ${own} has enough users for two, so it splits: cluster ${fresh + 1} forms around ${one}. A part never costs more than the whole.`;
    }
    if (kind === "prefix")
      return `Cluster ${theirs} crosses the centre, so on its way to ${other} it passed ${one}. Those two swap.`;
    if (kind === "runs") return `Cluster ${own} passed over ${other} to reach ${one}. Those two swap.`;
    const gain =
      kind === "segment"
        ? `Cluster ${own} already reaches out to v, so it takes ${other} too.`
        : `The ball part of cluster ${own} passed over ${other}, so it takes that one.`;
    return `${gain} ${capital(one)} is near enough to the centre to go to cluster ${theirs} in exchange.`;
  }

  #specialFrame(stage: UntangleStage, turn: number): StoryFrame {
    const { ranks } = this;
    const cluster = stage.special[turn];
    const { runs } = stage.clusters[cluster];
    const [u, v] = runs.slice(-2).map((run) => ranks.name(ranks.end(run)));
    const start =
      turn > 0
        ? `Leave out cluster ${stage.special[turn - 1] + 1} too, and cluster ${cluster + 1} is special.`
        : `Leave out any single-leg clusters, and cluster ${cluster + 1} is special.`;
    const sentence = `${start} Its ball part is everyone up to u, ${u}. Its segment part is the rest of one leg, out to v, ${v}.`;
    const picture = { ...this.#picture(stage, ranks.anatomy(stage.clusters[cluster])), highlight: cluster };
    const title = `Special cluster ${turn + 1} of ${stage.special.length}`;
    return { title, sentence, picture, stage, goal: 2, left: 0, remark: `${title}.` };
  }
}
