// "Cost against r": the optimum for every r, filled in behind the editor's own solves.
import { html } from "lit-html";
import { rightward } from "../../editor/controls/arrows.js";
import { totalOf, type Spider } from "../../editor/model/spider.js";
import type { Result } from "../../editor/model/types.js";
import { setR } from "../../editor/state/edits.js";
import { samePoints } from "../../editor/state/same.js";
import type { App } from "../../editor/state/app.js";
import type { Html } from "../../editor/controls/html.js";
import type { Mode, Showing } from "../../editor/modes/mode.js";
import { capital, MEASURE, number } from "../../editor/model/words.js";
import { compute } from "../../editor/worker/client.js";
import { Explore } from "../../editor/modes/explore.js";
import { solveTask } from "../../editor/worker/tasks.js";

const MAX_BARS = 48;
const LIMIT_MS = 1500;
/** Waiting out a drag saves charting spiders that are already gone. */
const SETTLE_MS = 150;

type Bounds = Pick<Result, "value" | "lowerBound">;

/** Every r up to `users`, or where those are too many, values that grow by a steady factor. */
export function sampledR(users: number): number[] {
  const values = users > 0 ? [1] : [];
  for (let r = 1; r < users; values.push(r)) {
    const grown = Math.round(r * (users / r) ** (1 / (MAX_BARS - values.length)));
    r = users <= MAX_BARS ? r + 1 : Math.max(r + 1, grown);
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
    return { ...this.#explore.show(), dock: this.#chart(spider) };
  }

  #choose(r: number): void {
    this.#app.store.edit(setR(this.#app.store.spider, r));
  }

  async #fill(spider: Spider): Promise<void> {
    this.leave();
    const controller = new AbortController();
    const { signal } = controller;
    const bounds = (this.#bounds = new Map());
    const values = (this.#values = sampledR(totalOf(spider, "users")));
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
    const values = this.#values;
    const top = Math.max(0, ...[...this.#bounds.values()].map(({ value }) => value ?? 0));
    const current = values.findLast((r) => r <= spider.r);
    const every = values.length <= 16 ? 1 : Math.ceil(values.length / 7);
    const bar = (r: number, index: number): Html => {
      const { value, lowerBound = 0 } = this.#bounds.get(r) ?? {};
      const cost =
        value === undefined
          ? "not yet solved"
          : value === null
            ? "infeasible"
            : value === lowerBound
              ? number(value)
              : `${number(lowerBound)} to ${number(value)}`;
      const share = (part: number, whole: number): string => `height:${whole > 0 ? (100 * part) / whole : 0}%`;
      const label = `r = ${number(r)}: ${cost}`;
      return html`<button
        title=${label}
        aria-label=${label}
        aria-pressed=${r === spider.r}
        class=${r === current ? "current" : ""}
        tabindex=${r === current ? 0 : -1}
        @click=${() => this.#choose(r)}
      >
        <span class="bar" .style=${share(value ?? 0, top)}><span .style=${share(lowerBound, value ?? 0)}></span></span>
        <span class="tick">${index % every === 0 ? number(r) : ""}</span>
      </button>`;
    };
    const onKey = (event: KeyboardEvent): void => {
      const by = rightward(event.key);
      if (!by) return;
      event.preventDefault();
      this.advance(by);
      this.#app.focus('.bars [tabindex="0"]');
    };
    const sampled = values.length < (values.at(-1) ?? 0) ? ", sampled on a log scale" : "";
    return html`<div class="muted">
        ${capital(MEASURE[spider.problem])} at the optimum for each <var>r</var>${sampled}. Choose a bar to set
        <var>r</var>.
      </div>
      <div class="chart">
        <div class="axis" aria-hidden="true"><span>${number(Number(top.toPrecision(5)))}</span><span>0</span></div>
        <div
          class="bars"
          role="group"
          aria-label="Optimum for each r"
          aria-busy=${this.#bounds.size < values.length}
          @keydown=${onKey}
        >
          ${values.map(bar)}
        </div>
      </div>`;
  }
}
