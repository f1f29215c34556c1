// The solver's answer as a picture.
import { KINDS, type Spider } from "../model/spider.js";
import type { Place, Problem, Result } from "../model/types.js";
import { COST, number } from "../model/words.js";
import { colourClusters, type Coloured } from "./colours.js";
import type { Mark, Picture } from "./picture.js";

/** Twice as many as undo can reach. */
const MAX_REMEMBERED = 400;

/** The distance that sets a cost, drawn and labelled. There is nothing to draw for a cost of 0. */
export const costMarks = (problem: Problem, cost: number, { from, to }: { from: Place; to: Place }): Mark[] =>
  cost > 0 ? [{ type: "measure", from, to, text: `${COST[problem]} ${number(cost)}` }] : [];

/** Equal for the same answer to the same drawing. If two others ever share one, they only share their colours. */
function fingerprint({ problem, r, legs }: Spider, { clusterSizes, clusterCosts }: Result): string {
  let sum = 0;
  let weight = 0;
  for (const list of [...legs.flatMap((leg) => KINDS.map((kind) => leg[kind].x)), clusterSizes, clusterCosts]) {
    weight++;
    for (const value of list) sum += value * Math.sqrt(++weight);
  }
  return [problem, r, clusterSizes.length, sum].join();
}

/** An answer that was shown before gets the colours it had. A new one keeps those of the last, as far as it can. */
export class AnswerPictures {
  readonly #isDragging: () => boolean;
  /** By fingerprint, the least recently shown first. */
  readonly #remembered = new Map<string, Int8Array>();
  #last?: Coloured;
  #lastRemembered?: Coloured;

  /** In a drag, colours only follow their clusters, so that none jumps at a place that was visited before. */
  constructor(isDragging = (): boolean => false) {
    this.#isDragging = isDragging;
  }

  of(spider: Spider, result: Result | undefined): Picture {
    if (!result?.bottleneck) return { spider };
    const isAtRest = !this.#isDragging();
    if (this.#last?.result !== result) {
      const colours = isAtRest ? this.#remembered.get(fingerprint(spider, result)) : undefined;
      this.#last = colours ? { spider, result, colours } : colourClusters(spider, result, this.#last);
    }
    if (isAtRest && this.#last !== this.#lastRemembered) this.#remember(this.#last);
    const marks = costMarks(spider.problem, result.value!, result.bottleneck);
    return { spider, grouping: result, colours: this.#last.colours, marks };
  }

  #remember(coloured: Coloured): void {
    const key = fingerprint(coloured.spider, coloured.result);
    this.#lastRemembered = coloured;
    this.#remembered.delete(key);
    this.#remembered.set(key, coloured.colours);
    if (this.#remembered.size > MAX_REMEMBERED) this.#remembered.delete(this.#remembered.keys().next().value!);
  }
}
