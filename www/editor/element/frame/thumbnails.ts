// Small solved pictures of the examples, made when they are first wanted.
import type { Html } from "../../controls/html.js";
import type { Instance } from "../../model/types.js";
import { toSpider } from "../../model/validate.js";
import { AnswerPictures } from "../../scene/answer-picture.js";
import { toSvgElement } from "../../scene/painters/to-svg.js";
import type { Picture } from "../../scene/picture.js";
import type { Palette } from "../../scene/shapes.js";
import { stillScene } from "../../scene/still.js";
import type { App } from "../../state/app.js";
import { compute } from "../../worker/client.js";
import { solveTask } from "../../worker/tasks.js";

/** CSS shrinks it. */
const DRAWN_AT = { width: 340, height: 250, magnify: 1 };

export class Thumbnails {
  readonly #app: App;
  readonly #made = new Map<Instance, { picture?: Picture; palette?: Palette; svg?: SVGElement }>();

  constructor(app: App) {
    this.#app = app;
  }

  /** Nothing, until it is solved. */
  of(instance: Instance): Html {
    if (!this.#made.has(instance)) this.#app.attempt(() => this.#solve(instance));
    const made = this.#made.get(instance)!;
    const { palette } = this.#app;
    if (made.picture && made.palette !== palette) {
      made.palette = palette;
      made.svg = toSvgElement(stillScene(made.picture, DRAWN_AT, false, palette), "");
    }
    return made.svg;
  }

  async #solve(instance: Instance): Promise<void> {
    this.#made.set(instance, {});
    const spider = toSpider(instance);
    const answer = new AnswerPictures().of(spider, await compute(solveTask, [spider, {}]));
    this.#made.set(instance, { picture: { ...answer, marks: [], badge: () => "" } });
    this.#app.refresh();
  }
}
