// The solver's answer in a sentence, and what to do when there is none.
import { html } from "lit-html";
import { totalOf, type Spider } from "../model/spider.js";
import type { Result } from "../model/types.js";
import { facilityAtEveryUser, setR } from "../state/edits.js";
import type { App } from "../state/app.js";
import type { Html } from "../controls/html.js";
import type { Showing } from "./mode.js";
import { button } from "../controls/parts.js";
import { describeResult } from "../model/sentences.js";
import { number } from "../model/words.js";

type Words = Pick<Showing, "caption" | "detail">;

function resultWords(spider: Spider, result: Result): Words {
  const { caption, detail } = describeResult(spider, result);
  const [start, value, end] = caption;
  return { caption: value === undefined ? start : html`${start}<b>${value}</b>${end}`, detail };
}

export function stepR({ store }: App, by: number): void {
  store.edit(setR(store.spider, Math.max(1, store.spider.r + by)));
}

function wayOut(app: App, spider: Spider): Html {
  const users = totalOf(spider, "users");
  if (app.readonly) return undefined;
  if (users < spider.r)
    return button(`Set r to ${number(users)}`, () => app.store.edit(setR(app.store.spider, users)), "link");
  const { store } = app;
  const switching = button(
    "Switch to clustering",
    () => store.edit({ spider: { ...store.spider, problem: "clustering" } }),
    "link",
  );
  // Where a click cannot place one, the advice to add a facility needs a button.
  const adding = button("Put a facility at every user", () => store.edit(facilityAtEveryUser(store.spider)), "link");
  return app.editable ? switching : [adding, " ", switching];
}

/** What to say when there is no proven grouping to talk about; otherwise undefined. */
export function unsettled(app: App, spider: Spider, result: Result | undefined): Words | undefined {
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
  if (result.status === "optimal" && result.bottleneck) return undefined;
  const { caption, detail } = resultWords(spider, result);
  if (result.value === null) return { caption, detail: wayOut(app, spider) };
  if (!result.bottleneck) return { caption, detail: app.editable ? "Click a leg to place one." : "" };
  const bar = html`<progress
    aria-label="Lower bound as a share of the best value"
    .value=${result.lowerBound / result.value}
  ></progress>`;
  return { caption, detail: [bar, detail, live.phase === "searching" ? " " : " Search stopped. ", control] };
}

export function answerWords(app: App, spider: Spider, result: Result | undefined): Words {
  return unsettled(app, spider, result) ?? resultWords(spider, result!);
}
