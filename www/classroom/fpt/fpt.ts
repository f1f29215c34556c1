// "Why it is FPT": users beyond the cut-off add no rows, and only more legs make the table grow.
import { html } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import { iconButton, slider } from "../../editor/controls/parts.js";
import { total, type Spider, type SpiderLeg } from "../../editor/model/spider.js";
import type { Slide } from "../materials/beamer.js";
import { teaching } from "../tasks.js";
import type { Growth } from "../teaching-types.js";
import { counted, number } from "../../editor/model/words.js";
import type { Span } from "../../editor/scene/picture.js";
import type { App } from "../../editor/state/app.js";
import { compute } from "../../editor/worker/client.js";
import type { Mode, Showing } from "../../editor/modes/mode.js";
import { large } from "../shared/paths.js";
import { Player } from "../shared/player.js";
import { Recorder } from "../shared/recorder.js";
import { METHODS, plot } from "./plot.js";

interface Grown extends Growth {
  spider: Spider;
  slides: Slide[];
}

/** The spider with `added` more users on each leg in use, which is drawn long enough for them all. */
function withAdded(spider: Spider, { users }: Growth, added: number): Spider {
  const grow = (leg: SpiderLeg, index: number): SpiderLeg => {
    const { x, counts } = leg.users;
    const more = users[index].slice(total(leg.users)).map(([position]) => position);
    const shown = more.slice(0, added);
    return {
      ...leg,
      length: more.at(-1) ?? leg.length,
      users: {
        ...leg.users,
        x: Float64Array.of(...x, ...shown),
        counts: counts && Uint32Array.of(...counts, ...shown.map(() => 1)),
      },
    };
  };
  return { ...spider, legs: spider.legs.map(grow) };
}

function slidesOf(spider: Spider, growth: Growth): Slide[] {
  const { cutOff, byUsers } = growth;
  const addedBy = (step: number): number => (byUsers[step].users - byUsers[0].users) / byUsers[0].legs;
  const fit = withAdded(spider, growth, Infinity);
  return byUsers.map(({ users, rows, legs }, step) => {
    const grown = withAdded(spider, growth, addedBy(step));
    const spans = grown.legs.flatMap((points, leg): Span[] => {
      const shaded = Math.min(cutOff, total(points.users));
      return shaded > 0 ? [{ leg, from: 0, to: growth.users[leg][shaded - 1][0] }] : [];
    });
    const rest =
      rows === cutOff * legs
        ? "Every leg is full, so no further user can add a row."
        : `A leg adds rows only until it has ${counted(cutOff, "user")}.`;
    return {
      title: "Why it is FPT",
      sentence: `With n = ${counted(users, "user")}, the table has ${counted(rows, "row")}: one for each of the first (2r − 1)d = ${number(cutOff)} on a leg. ${rest}`,
      picture: {
        ...(step > 0 ? { spider: grown, fit } : { spider }),
        marks: [{ type: "shade", spans, text: counted(rows, "row") }],
      },
    };
  });
}

export class Fpt implements Mode {
  /** The drawing's points could not be told from the added ones. */
  readonly locksEditing = true;
  readonly keepsPanel = true;
  readonly #recorder: Recorder<Grown>;
  readonly #player: Player;

  constructor(app: App) {
    this.#recorder = new Recorder(app, async (spider) => {
      const growth = await compute(teaching.growth, [spider]);
      return { ...growth, spider, slides: slidesOf(spider, growth) };
    });
    this.#player = new Player(app, { last: () => this.#recorder.value && this.#recorder.value.slides.length - 1 });
  }

  advance(by: number): void {
    this.#player.advance(by);
  }

  key(key: string): boolean {
    return this.#player.key(key);
  }

  leave(): void {
    this.#player.pause();
    this.#recorder.cancel();
  }

  async slides(): Promise<Slide[]> {
    return (await this.#recorder.record()).slides;
  }

  show(): Showing {
    return this.#recorder.show([], (grown) => this.#draw(grown));
  }

  #draw(grown: Grown): Showing {
    const player = this.#player;
    const { step } = player;
    const { slides, byUsers } = grown;
    const { users, legs } = byUsers[step];
    const last = slides.length - 1;
    const added = `${number((users - byUsers[0].users) / legs)} more a leg`;
    return {
      picture: slides[step].picture,
      caption: slides[step].sentence,
      detail: `In an untangled optimum, at most d = ${legs} ${legs > 1 ? "clusters cross" : "cluster crosses"} the centre, with at most 2r − 1 = ${counted(2 * grown.spider.r - 1, "user")} apiece, so the sweep never needs anyone farther out.`,
      dock: html`<div class="row">
        ${iconButton("minus", "Fewer users", () => player.advance(-1), step > 0)}
        ${slider("Users added", step, last, added, (to) => player.jump(to))}
        ${iconButton("plus", "More users", () => player.advance(1), step < last)}
        <span class="muted added">${added}</span>
      </div>`,
      panel: this.#panel(grown, step),
    };
  }

  #panel({ byUsers, byLegs }: Grown, step: number): Html {
    const effort = byUsers[step];
    const entry = ([method, name]: (typeof METHODS)[number]): Html =>
      html`<dt>
          <svg class="plot key" viewBox="0 0 28 8" aria-hidden="true">
            <polyline class=${method} points="0,4 28,4" /></svg
          >${name}
        </dt>
        <dd>${large(effort[method])}</dd>`;
    return html`<section class="prints">
        <h2>Tries at <var>n</var> = ${number(effort.users)}</h2>
        <dl class="state">${METHODS.map(entry)}</dl>
        <p>
          <small>
            A try is one choice applied to one partial answer: a move on a path, a move on a state, or a leg’s cut on a
            set of legs. All three first solve each leg alone, which is not counted.
          </small>
        </p>
      </section>
      <section class="prints">
        <h2>Against <var>n</var>, as users are added</h2>
        ${plot(byUsers, "users", effort.users)}
      </section>
      <section class="prints">
        <h2>Against <var>d</var>, as drawn legs are copied</h2>
        ${plot(byLegs, "legs", effort.legs)}
      </section>`;
  }
}
