// The solver's answer as a picture.
import type { Spider } from "../model/spider.js";
import type { Result } from "../model/types.js";
import { COST, number } from "../model/words.js";
import { colourClusters, type Coloured } from "./colours.js";
import type { Picture } from "./picture.js";

/** Remembers the last colours given, so that the next answer can keep them. */
export class AnswerPictures {
  #last?: Coloured;

  of(spider: Spider, result: Result | undefined): Picture {
    if (!result?.bottleneck) return { spider };
    if (this.#last?.result !== result) this.#last = colourClusters(spider, result, this.#last);
    const { from, to } = result.bottleneck;
    const marks = result.value
      ? [{ type: "measure", from, to, text: `${COST[spider.problem]} ${number(result.value)}` } as const]
      : [];
    return { spider, grouping: result, colours: this.#last.colours, marks };
  }
}
