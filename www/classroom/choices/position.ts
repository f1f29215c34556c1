// Where a student's choices have led: the tree so far, the choices that are open, and the outlook.
import { legName, type Spider } from "../../editor/model/spider.js";
import { MEASURE, number } from "../../editor/model/words.js";
import type { Picture } from "../../editor/scene/picture.js";
import type { Diagram, Working } from "../diagrams/diagram.js";
import { treeDiagram, type Level, type TreeNode } from "../diagrams/tree.js";
import type { Slide } from "../diagrams/slide.js";
import { levelTitle, pathNode, rootLevel, type OnPointAtPath } from "../sweep/path-trees.js";
import { cellText, pathPicture, pathSentence, startState, withMarks, type Path } from "../sweep/paths.js";
import { Ranks, ring } from "../sweep/ranks.js";
import type { State, Turn } from "../teaching-types.js";

/** Where these stand among a turn's options. The ways to close follow. */
export const STAY = 0;
export const JOIN = 1;

export interface TreeActions {
  /** Takes an option at this turn, or at an earlier one. */
  choose(turn: number, option: number): void;
  preview: OnPointAtPath;
}

export class Position {
  readonly ranks: Ranks;
  readonly #state: State;

  constructor(
    readonly spider: Spider,
    readonly turn: Turn,
  ) {
    this.ranks = new Ranks(spider, turn.users);
    this.#state = turn.path.at(-1) ?? startState(this.ranks);
  }

  /** The student's path and any rival to the same state, the cheaper first. */
  get ways(): Path[] {
    const ways = [this.turn.path, this.turn.rival].filter((way) => way.length > 0);
    return ways.sort((a, b) => a.at(-1)!.cost - b.at(-1)!.cost);
  }

  get outlook(): string {
    const { spider } = this;
    const { options, finish, optimum } = this.turn;
    const { cost, ball } = this.#state;
    const versus = finish > optimum ? `; the optimum is ${number(optimum)}` : ", which is the optimum";
    if (cost === Infinity)
      return `A dead end: that leaves fewer than ${number(spider.r)} users to a leg’s own clusters.`;
    if (options.length > 0)
      return finish < Infinity
        ? `The best finish from here costs ${number(finish)}${versus}.`
        : "Every way on from here is a dead end.";
    if (finish < Infinity)
      return `The path is complete, and the line case groups anyone left. The ${MEASURE[spider.problem]} is ${number(finish)}${versus}.`;
    return ball > 0
      ? "A dead end: the ball part is still open, and nobody can close it."
      : "A dead end: too few users are left on a leg for a cluster of their own.";
  }

  slide(actions?: TreeActions): Slide {
    const subject = { diagram: this.#tree(actions), working: this.#rules() };
    return {
      title: "Algorithm 1",
      sentence: pathSentence(this.ranks, this.turn.path),
      picture: this.#picture(),
      subject,
    };
  }

  /** The last move, and at the end of a complete path the whole grouping. */
  #picture(): Picture {
    const { ranks } = this;
    const { path, options, clusters, finish } = this.turn;
    const picture = pathPicture(ranks, path);
    if (options.length > 0) return withMarks(picture, [ring(ranks.place(options[0].leg, options[0].user), "next")]);
    if (clusters.length === 0) return picture;
    const { clusterCost, restCost } = path.at(-1)!;
    const isDrawn = Math.max(clusterCost, restCost) === finish;
    return withMarks({ ...ranks.picture(clusters), marks: picture.marks }, isDrawn ? [] : ranks.dearest(clusters));
  }

  #tree(actions?: TreeActions): Diagram {
    const { ranks } = this;
    const { path, choices, offered, options } = this.turn;
    const level = (steps: Path, turn: number): Level => {
      const before = path.filter(({ row }) => row < steps[0].row);
      const nodes = steps.map((step, option): TreeNode => {
        const taken = turn === choices.length - 1 ? "current" : "taken";
        return {
          ...pathNode(ranks, [...before, step], choices[turn - 1] ?? 0, actions?.preview),
          tone: turn === choices.length ? "open" : option === choices[turn] ? taken : "other",
          choose: () => actions?.choose(turn, option),
        };
      });
      return { title: levelTitle(ranks, steps[0]), nodes };
    };
    const turns = options.length > 0 ? [...offered, options] : offered;
    return treeDiagram("The tree of choices", [rootLevel(ranks), ...turns.map(level)]);
  }

  /** The choices open at the next user, each with its condition in the current numbers. */
  #rules(): Working {
    const { spider, ranks } = this;
    const { options, rival } = this.turn;
    const state = cellText(spider, this.#state);
    const merge = rival.length > 0 ? [this.#mergeRow(rival.at(-1)!.cost)] : [];
    if (options.length === 0) return { heading: `No choice is left at ${state}.`, rows: merge };
    const { r } = spider;
    const { leg, user, restCost } = options[STAY];
    const name = legName(spider, leg);
    const size = this.#state.ball + 1;
    const shut = (isOpen: boolean): string => (isOpen ? "" : " Not open here.");
    const rows = [
      ["stay (b)", `It and all beyond it stay on ${name}, which leaves S. Pay R⁻ = ${number(restCost)}.`],
      [
        "join (a, c)",
        `It joins the ball part, which holds at most 2r − 2 = ${2 * r - 2}.${shut(options.length > JOIN)}`,
      ],
      [
        "close (a, d)",
        `It joins, and the next p ≥ 1 users of another leg in S make r to 2r − 1 in all: ${r} ≤ ${size} + p ≤ ${2 * r - 1}. That leg leaves S. Pay Cost(v, u) and R⁺(v).${shut(options.length > JOIN + 1)}`,
      ],
    ];
    const heading = `Next is ${ranks.name(ranks.place(leg, user))}, with ${state}. Choose a dashed box.`;
    return { heading, rows: [...rows, ...merge] };
  }

  #mergeRow(theirs: number): string[] {
    const mine = this.#state.cost;
    const kept = mine === theirs ? "either" : mine < theirs ? "yours" : "the other";
    return [
      "merge",
      `Yours has paid ${number(mine)}, and another path here ${number(theirs)}. Algorithm 2 keeps ${kept}.`,
    ];
  }
}
