// "Why it is FPT": users beyond the cut-off add no rows, and only more legs make the table grow.
import { html } from "lit-html";
import { iconButton, slider } from "../../editor/controls/parts.js";
import { total, type Spider, type SpiderLeg } from "../../editor/model/spider.js";
import { counted, number } from "../../editor/model/words.js";
import type { Span } from "../../editor/scene/picture.js";
import { compute } from "../../editor/worker/client.js";
import type { Subject } from "../diagrams/diagram.js";
import { plotsDiagram, type Plot } from "../diagrams/plot.js";
import type { Slide } from "../diagrams/slide.js";
import type { Drawn } from "../stepping/recorded-mode.js";
import { SteppedMode } from "../stepping/stepped-mode.js";
import { large } from "../sweep/paths.js";
import { teaching } from "../tasks.js";
import type { Growth } from "../teaching-types.js";

interface Grown extends Growth {
  spider: Spider;
  /** The spider after the last round, which the camera takes in. */
  largest: Spider;
  lastStep: number;
}

const addedBy = ({ byUsers }: Growth, step: number): number =>
  (byUsers[step].users - byUsers[0].users) / byUsers[0].legs;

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

/** Both plots, unless `only` names one. */
function plotted({ cutOff, byUsers, byLegs }: Growth, step: number, only?: string): Subject {
  const { users, legs, enumerate, dp } = byUsers[step];
  const full = byUsers.find(({ rows }) => rows === cutOff * legs)!;
  const againstUsers: Plot = {
    title: "Algorithm 2’s moves, as users are added",
    along: "n",
    points: byUsers.map((effort) => [effort.users, effort.dp]),
    here: users,
    shaded: [full.users, "past the cut-off"],
  };
  const againstLegs: Plot = {
    title: "Algorithm 2’s moves, as legs are copied",
    along: "d",
    points: byLegs.map((effort) => [effort.legs, effort.dp]),
    here: legs,
  };
  const plots = only === "users" ? [againstUsers] : only === "legs" ? [againstLegs] : [againstUsers, againstLegs];
  const rows = [
    ["Algorithm 1", "on every path:", large(enumerate)],
    ["Algorithm 2", "once on every state:", large(dp)],
  ];
  const heading = `At n = ${number(users)} and d = ${legs}, the moves (skip, stay, join, close) tried by`;
  return { diagram: plotsDiagram(plots), working: { heading, rows } };
}

export class Fpt extends SteppedMode<Grown> {
  /** The drawing's points could not be told from the added ones. */
  readonly locksEditing = true;

  protected async record(spider: Spider): Promise<Grown> {
    const growth = await compute(teaching.growth, [spider]);
    return { ...growth, spider, largest: withAdded(spider, growth, Infinity), lastStep: growth.byUsers.length - 1 };
  }

  protected slidesOf(grown: Grown): Slide[] {
    return grown.byUsers.map((_, step) => this.#slide(grown, step));
  }

  protected draw(grown: Grown): Drawn {
    const { step } = this;
    const { legs } = grown.byUsers[step];
    const added = `${number(addedBy(grown, step))} more a leg`;
    return {
      ...this.#slide(grown, step),
      detail: `In an untangled optimum, at most d = ${legs} ${legs > 1 ? "clusters cross" : "cluster crosses"} the centre, with at most 2r − 1 = ${counted(2 * grown.spider.r - 1, "user")} apiece, so the sweep never needs anyone farther out.`,
      dock: html`<div class="row" data-control="slider">
        ${iconButton("minus", "Fewer users", () => this.advance(-1), step > 0)}
        ${slider("Users added", step, grown.lastStep, added, (to) => this.jump(to))}
        ${iconButton("plus", "More users", () => this.advance(1), step < grown.lastStep)}
        <span class="muted added">${added}</span>
      </div>`,
    };
  }

  #slide(growth: Grown, step: number): Slide {
    const { spider, largest, cutOff } = growth;
    const { users, rows, legs } = growth.byUsers[step];
    const grown = withAdded(spider, growth, addedBy(growth, step));
    const spans = grown.legs.flatMap((points, leg): Span[] => {
      const shaded = Math.min(cutOff, total(points.users));
      return shaded > 0 ? [{ leg, from: 0, to: growth.users[leg][shaded - 1][0] }] : [];
    });
    const rest =
      rows === cutOff * legs
        ? "Every leg is full, so no further user can add a row."
        : `A leg adds rows only until it has ${counted(cutOff, "user")}.`;
    const { subject } = this.app.store.view;
    return {
      title: "Why it is FPT",
      sentence:
        subject === "legs"
          ? `With d = ${counted(legs, "leg")}, S can be any of ${counted(2 ** legs, "set")}. Each further leg doubles that, and so the width of the table.`
          : `With n = ${counted(users, "user")}, the table has ${counted(rows, "row")}: one for each of the first (2r − 1)d = ${number(cutOff)} on a leg. ${rest}`,
      picture: {
        ...(step > 0 ? { spider: grown, fit: largest } : { spider }),
        marks: [{ type: "shade", spans, text: counted(rows, "row") }],
      },
      subject: plotted(growth, step, subject),
    };
  }
}
