// The solver's answer as a picture and a sentence. Several modes show it.
import { html } from "lit-html";
import { totalOf, type Spider } from "../../core/spider.js";
import type { Result } from "../../core/types.js";
import { colourClusters, type Coloured } from "../../scene/colours.js";
import type { Picture } from "../../scene/picture.js";
import { setR } from "../../state/edits.js";
import type { App, Html, Showing } from "../../state/app.js";
import { button } from "../../controls/parts.js";
import { COST, counted, MEASURE, number, where } from "../../core/words.js";

/** Remembers the last colours given, so that the next answer can keep them. */
export class AnswerPainter {
  #last?: Coloured;

  picture(spider: Spider, result: Result | undefined): Picture {
    if (!result?.bottleneck) return { spider };
    if (this.#last?.result !== result) this.#last = colourClusters(spider, result, this.#last);
    const { from, to } = result.bottleneck;
    const marks = result.value
      ? [{ type: "measure", from, to, text: `${COST[spider.problem]} ${number(result.value)}` } as const]
      : [];
    return { spider, grouping: result, colours: this.#last.colours, marks };
  }
}

export function stepR({ store }: App, by: number): void {
  store.edit(setR(store.spider, Math.max(1, store.spider.r + by)));
}

function wayOut(app: App, spider: Spider): Html {
  const users = totalOf(spider, "users");
  if (app.readonly) return undefined;
  if (users < spider.r)
    return button(`Set r to ${number(users)}`, () => app.store.edit(setR(app.store.spider, users)), "link");
  return button(
    "Switch to clustering",
    () => app.store.edit({ spider: { ...app.store.spider, problem: "clustering" } }),
    "link",
  );
}

/** What to say when there is no proven grouping to talk about; otherwise undefined. */
export function unsettled(
  app: App,
  spider: Spider,
  result: Result | undefined,
): Pick<Showing, "caption" | "detail"> | undefined {
  const { live, store } = app;
  const halted = live.phase === "halted";
  const control = halted
    ? button("Solve again", () => (live.ask(store.spider), app.refresh()), "link")
    : button("Stop", () => live.stop(), "link");
  if (spider.legs.length === 0)
    return { caption: "This spider has no legs yet.", detail: app.editable ? "Drag from the centre to draw one." : "" };
  if (!result)
    return {
      caption: halted ? "Not solved." : "Solving…",
      detail: [halted ? undefined : html`<progress aria-label="Solving"></progress>`, control],
    };
  if (result.value === null) return { caption: result.reason, detail: wayOut(app, spider) };
  if (!result.bottleneck)
    return { caption: "There are no users yet.", detail: app.editable ? "Click a leg to place one." : "" };
  if (result.status === "optimal") return undefined;
  const bar = html`<progress
    aria-label="Lower bound as a share of the best value"
    .value=${result.lowerBound / result.value}
  ></progress>`;
  return {
    caption: html`Best so far: the ${MEASURE[spider.problem]} is <b>${number(result.value)}</b>. Not proven optimal.`,
    detail: html`${bar}Nothing below ${number(result.lowerBound)} is possible.
    ${live.phase === "searching" ? control : html`Search stopped. ${control}`}`,
  };
}

export function answerWords(app: App, spider: Spider, result: Result | undefined): Pick<Showing, "caption" | "detail"> {
  const pending = unsettled(app, spider, result);
  if (pending) return pending;
  const { value, clusterSizes, bottleneck } = result!;
  const from = where(spider, bottleneck!.from);
  const to = where(spider, bottleneck!.to);
  const least = number(spider.r);
  const best = html`<b>${number(value!)}</b>`;
  if (spider.problem === "clustering") {
    return {
      caption: html`${counted(clusterSizes.length, "cluster")} of at least ${least}. The widest spans ${best}, and no
      grouping does better.`,
      detail: value ? `That is the distance between the users ${from} and ${to}.` : "No cluster has any width.",
    };
  }
  const open = counted(clusterSizes.length, "facility opens", "facilities open");
  return {
    caption: html`${open}, for at least ${least} each. The longest trip is ${best}, and no plan does better.`,
    detail: value ? `That is the trip from the user ${from} to the facility ${to}.` : "Nobody has to travel.",
  };
}
