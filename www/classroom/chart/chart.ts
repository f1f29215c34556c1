// "Cost against r": the optimum for every r, filled in behind the editor's own solves.
import { html } from "lit-html";
import { rightward } from "../../editor/controls/arrows.js";
import { totalOf, type Spider } from "../../editor/model/spider.js";
import { setR } from "../../editor/state/edits.js";
import type { Bounds } from "../../editor/state/live.js";
import { samePoints } from "../../editor/state/same.js";
import type { App } from "../../editor/state/app.js";
import type { Html } from "../../editor/controls/html.js";
import type { Mode, Showing } from "../../editor/modes/mode.js";
import { compute } from "../../editor/worker/client.js";
import { Explore } from "../../editor/modes/explore.js";
import { solveTask } from "../../editor/worker/tasks.js";
import { barChart } from "./bars.js";

const MAX_BARS = 48;
const LIMIT_MS = 1500;
/** Waiting out a drag saves charting spiders that are already gone. */
const SETTLE_MS = 150;

/** Every r up to `users`, or where those are too many, values that grow by a steady factor. */
export function sampledR(users: number): number[] {
  const values = users > 0 ? [1] : [];
  let r = 1;
  while (r < users) {
    const grown = Math.round(r * (users / r) ** (1 / (MAX_BARS - values.length)));
    r = users <= MAX_BARS ? r + 1 : Math.max(r + 1, grown);
    values.push(r);
  }
  return values;
}

export class Chart implements Mode {
  readonly #app: App;
  readonly #explore: Explore;
  #charted?: { spider: Spider; controller: AbortController };
  #values: number[] = [];
  #bounds = new Map<number, Bounds>();

  constructor(app: App) {
    this.#app = app;
    this.#explore = new Explore(app);
  }

  advance(by: number): void {
    const { r } = this.#app.store.spider;
    const next = by > 0 ? this.#values.find((value) => value > r) : this.#values.findLast((value) => value < r);
    if (next) this.#choose(next);
  }

  hover(cluster: number | undefined): void {
    this.#explore.hover(cluster);
  }

  leave(): void {
    this.#charted?.controller.abort();
    this.#charted = undefined;
  }

  show(): Showing {
    const { spider } = this.#app.store;
    const charted = this.#charted?.spider;
    if (charted?.problem !== spider.problem || !samePoints(charted, spider))
      this.#app.attempt(() => this.#fill(spider));
    const answer = this.#explore.show();
    const chart = this.#chart(spider);
    if (!this.#app.store.view.present) return { ...answer, dock: chart };
    const onScreen = html`<div class="diagram charted">${chart}</div>`;
    return { ...answer, subject: { onScreen, onPaper: () => html`<figure class="whole">${chart}</figure>` } };
  }

  #choose(r: number): void {
    this.#app.store.edit(setR(this.#app.store.spider, r));
  }

  async #fill(spider: Spider): Promise<void> {
    this.leave();
    const controller = new AbortController();
    const { signal } = controller;
    const bounds = new Map<number, Bounds>();
    const values = sampledR(totalOf(spider, "users"));
    this.#bounds = bounds;
    this.#values = values;
    this.#charted = { spider, controller };
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    try {
      // The largest r comes first, because it fixes the chart's height.
      for (const r of [...values.slice(-1), ...values.slice(0, -1)]) {
        const { value, lowerBound } = await compute(solveTask, [{ ...spider, r }, { timeLimitMs: LIMIT_MS }], signal);
        bounds.set(r, { value, lowerBound });
        this.#app.refresh();
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }

  #chart(spider: Spider): Html {
    const onKey = (event: KeyboardEvent): void => {
      const by = rightward(event.key);
      if (!by) return;
      event.preventDefault();
      this.advance(by);
      this.#app.focus('.bars [tabindex="0"]');
    };
    const onChoose = (r: number): void => this.#choose(r);
    return barChart({ question: spider, values: this.#values, bounds: this.#bounds, onChoose, onKey });
  }
}
