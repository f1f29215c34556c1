// Finds two paths that meet in one cell of the table, of which the cheaper goes on to win.
import { teaching } from "../classroom/tasks.js";
import type { TraceStep } from "../classroom/teaching-types.js";
import { toSpider } from "../editor/model/validate.js";
import { runHere } from "../editor/worker/here.js";
import type { Small } from "./spiders.js";

export interface Contest {
  /** The step of the "table" mode that fills the cell, and its last step, both from 0. */
  step: number;
  lastStep: number;
  /** The two paths up to the cell. */
  winner: TraceStep[];
  loser: TraceStep[];
  /** The whole winning path. */
  path: TraceStep[];
}

const movesOf = (path: TraceStep[]): string => JSON.stringify(path.map(({ kind, segment }) => [kind, segment]));

/** The first such cell that just two paths reach, at different costs. */
export async function winningContest(instance: Small): Promise<Contest | undefined> {
  const spider = toSpider(instance);
  const end = await runHere(teaching.filling, spider, Infinity);
  const [path] = end.ways;
  let step = (await runHere(teaching.filling, spider, 0)).nextContest;
  while (step !== null) {
    const { ways, offers, nextContest } = await runHere(teaching.filling, spider, step);
    const [winner, loser] = ways;
    const wins = movesOf(winner) === movesOf(path.slice(0, winner.length));
    if (wins && offers === 2 && winner.at(-1)!.cost < loser.at(-1)!.cost)
      return { step, lastStep: end.starts.at(-1)!, winner, loser, path };
    step = nextContest;
  }
  return undefined;
}
