// Paths as trees: the choices that a student had and has, and paths that merge in one state.
import { number } from "../../editor/model/words.js";
import type { Level, TreeNode } from "../diagrams/tree.js";
import type { State, TraceStep } from "../teaching-types.js";
import { moveText, setText, startState, userText, type Path } from "./paths.js";
import type { Ranks } from "./ranks.js";

/** Hears which path the reader points at, if any. */
export type OnPointAtPath = (path?: Path) => void;

const stateText = ({ spider }: Ranks, { legs, ball, cost }: State): string =>
  `paid ${number(cost)}, j = ${ball}, ${setText(spider, legs, ",")}`;

export const rootLevel = (ranks: Ranks): Level => ({
  title: "",
  nodes: [{ lines: ["start", stateText(ranks, startState(ranks))], parents: [], tone: "taken" }],
});

export const levelTitle = (ranks: Ranks, { leg, user }: TraceStep): string => `user at ${userText(ranks, leg, user)}`;

/** The last move of a path, and the state that it leads to. */
export function pathNode(ranks: Ranks, path: Path, parent: number, preview?: OnPointAtPath): TreeNode {
  const step = path.at(-1)!;
  return {
    lines: [moveText(ranks.spider, step), stateText(ranks, step)],
    parents: [parent],
    tone: "other",
    point: (over) => preview?.(over ? path : undefined),
  };
}

/** The part of Algorithm 1's tree that holds `ways`, and then the one cell that they share. The first is kept. */
export function mergeLevels(ranks: Ranks, ways: Path[], preview?: OnPointAtPath): Level[] {
  const levels = [rootLevel(ranks)];
  /** For each way, its node in the last level. */
  let reached = ways.map(() => 0);
  ways[0].forEach((step, row) => {
    const keys = ways.map((way, index) => `${reached[index]} ${moveText(ranks.spider, way[row])} ${way[row].legs}`);
    const distinct = [...new Set(keys)];
    const nodes = distinct.map((key, place): TreeNode => {
      const index = keys.indexOf(key);
      const node = pathNode(ranks, ways[index].slice(0, row + 1), reached[index], preview);
      return place === 0 ? { ...node, tone: "taken" } : node;
    });
    levels.push({ title: levelTitle(ranks, step), nodes });
    reached = keys.map((key) => distinct.indexOf(key));
  });
  const lines = ["keep the cheapest", stateText(ranks, ways[0].at(-1)!)];
  return [...levels, { title: "one cell", nodes: [{ lines, parents: reached, tone: "current" }] }];
}
