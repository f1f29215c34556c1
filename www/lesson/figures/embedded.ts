// The figures that are the editor itself, in one of its modes.
import { html, nothing } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import type { SpiderGatherElement } from "../../editor/element/custom-element.js";
import { hasFork } from "../../editor/model/forks.js";
import { totalOf } from "../../editor/model/spider.js";
import type { Instance } from "../../editor/model/types.js";
import { toSpider } from "../../editor/model/validate.js";
import { GALLERY } from "../../editor/state/gallery.js";
import { winningContest } from "../contest.js";
import { example, oneShort, shortage, TANGLE } from "../example.js";
import { withMidpoints } from "../midpoints.js";
import { best, range } from "../spiders.js";
import type { Figure, FigureMaker } from "./figure.js";

/** The element's attributes. The figure's state is its `step`, or in "why" its `threshold`. */
interface Embedding {
  data: object;
  mode?: string;
  controls?: string;
  omit?: string;
  subject?: string;
  remember?: string;
  start?: number;
  stops?: number[];
}

function embedded({
  data,
  mode,
  controls = "none",
  omit,
  subject,
  remember,
  start = 1,
  stops = [start],
}: Embedding): Figure {
  const text = JSON.stringify(data);
  const view: Figure["view"] = (state, _, presenting) =>
    html`${keyed(
      text,
      html`<spider-gather
        data=${text}
        mode=${mode ?? nothing}
        ?readonly=${mode !== undefined}
        controls=${controls}
        omit=${omit ?? nothing}
        subject=${subject ?? nothing}
        remember=${remember ?? nothing}
        step=${mode === "why" ? nothing : state}
        threshold=${mode === "why" ? state : nothing}
        ?present=${presenting}
      ></spider-gather>`,
    )}`;
  return { start, stops, view };
}

/** The midpoints grow with the square of this. */
const MAX_PAIRED_USERS = 100;

const midpoints: FigureMaker = () => {
  const spider = example("clustering");
  const follow = ({ target, detail }: CustomEvent<Instance>): void => {
    const twin = (target as Element).nextElementSibling as SpiderGatherElement;
    const edited = toSpider(detail);
    twin.hidden = hasFork(edited) || totalOf(edited, "users") > MAX_PAIRED_USERS;
    if (!twin.hidden) twin.instance = withMidpoints(edited);
  };
  const view: Figure["view"] = (_state, _go, presenting) =>
    html`<div class="twins">
      <spider-gather
        controls="history"
        ?present=${presenting}
        data=${JSON.stringify(spider)}
        @change=${follow}
      ></spider-gather>
      <spider-gather
        readonly
        controls="none"
        ?present=${presenting}
        data=${JSON.stringify(withMidpoints(toSpider(spider)))}
      ></spider-gather>
      <p>The second picture needs a spider with no fork and at most ${MAX_PAIRED_USERS} users.</p>
    </div>`;
  return { start: 0, stops: [0], view };
};

export const EMBEDDED: Record<string, FigureMaker> = {
  play: (problem) => embedded({ data: example(problem), controls: "r history" }),
  midpoints,
  turn: (problem) =>
    embedded({ data: example(problem), mode: "practice", controls: "history", remember: "example-turn" }),
  untangle: (problem) =>
    embedded({
      data: { version: 1, instance: example(problem), view: { groups: TANGLE } },
      mode: "untangle",
      controls: "history",
      omit: "play speed slider shuffle tools",
      remember: "example-untangle",
      stops: range(1, 7),
    }),
  choices: (problem) =>
    embedded({
      data: example(problem),
      mode: "choices",
      omit: "views",
      remember: "example-choices",
      stops: range(1, 4),
    }),
  async merge(problem) {
    const { step } = (await winningContest(example(problem)))!;
    const omit = "play speed slider views working jumps spider";
    return embedded({ data: example(problem), mode: "table", subject: "merge", omit, start: step + 1 });
  },
  async table(problem) {
    const { step, lastStep } = (await winningContest(example(problem)))!;
    const stops = [...range(1, 5), step + 1, lastStep + 1];
    return embedded({ data: example(problem), mode: "table", omit: "play speed views", start: step + 1, stops });
  },
  users: (problem) =>
    embedded({
      data: example(problem),
      mode: "fpt",
      subject: "users",
      omit: "play speed views",
      start: 7,
      stops: [1, 3, 5, 7, 9],
    }),
  legs: (problem) =>
    embedded({ data: example(problem), mode: "fpt", subject: "legs", omit: "play speed slider views spider" }),
  async why(problem) {
    const { value } = await best(shortage(problem));
    return embedded({ data: shortage(problem), mode: "why", start: value - 1, stops: [value - 1, value - 0.2, value] });
  },
  "what-if": (problem) => embedded({ data: oneShort(problem), mode: "what-if", subject: "user" }),
  river: () => embedded({ data: GALLERY.river.instance, controls: "r history" }),
};
