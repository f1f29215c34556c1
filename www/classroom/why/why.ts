// "Why not lower?": for any threshold T, a grouping that meets it or the reason there is none.
import { html } from "lit-html";
import { rightward } from "../../editor/controls/arrows.js";
import type { Html } from "../../editor/controls/html.js";
import { inspector } from "../../editor/controls/inspector.js";
import { button, numberField, slider } from "../../editor/controls/parts.js";
import type { Spider } from "../../editor/model/spider.js";
import type { Result } from "../../editor/model/types.js";
import { checkPosition } from "../../editor/model/validate.js";
import { MEASURE, number } from "../../editor/model/words.js";
import { unsettled } from "../../editor/modes/answer.js";
import type { Mode, Showing } from "../../editor/modes/mode.js";
import { extent, roundStep, roundTo } from "../../editor/scene/layout/lengths.js";
import type { App } from "../../editor/state/app.js";
import { Derived } from "../../editor/state/derived.js";
import { compute } from "../../editor/worker/client.js";
import { solveTask } from "../../editor/worker/tasks.js";
import { explain, type Explanation } from "./explain.js";

const SEARCH_LIMIT_MS = 10_000;
const SLIDER_STOPS = 200;

/** A grouping that meets the threshold, or why there is none. */
type Finding = { spider: Spider; threshold: number } & ({ result: Result } | Explanation);

async function investigate(spider: Spider, threshold: number, optimal: Result, signal: AbortSignal): Promise<Finding> {
  if (threshold === optimal.value) return { spider, threshold, result: optimal };
  if (threshold < optimal.value!) return { spider, threshold, ...(await explain(spider, threshold, signal)) };
  const found = await compute(solveTask, [spider, { threshold, timeLimitMs: SEARCH_LIMIT_MS }], signal);
  return { spider, threshold, result: found.value! <= threshold ? found : optimal };
}

/** Without the noise of a sum such as 0.1 + 0.2, for a field. */
const withoutNoise = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(12)));

/** The slider's stops: round values up to half as much again as the optimum, and the optimum itself. */
function stopsFor(spider: Spider, optimum: number): number[] {
  const top = optimum * 1.5 || extent(spider);
  const step = roundStep(top / SLIDER_STOPS);
  const round = Array.from({ length: Math.ceil(top / step) + 1 }, (_, index) => roundTo(index * step, step));
  return [...round.filter((stop) => number(stop) !== number(optimum)), optimum].sort((a, b) => a - b);
}

export class Why implements Mode {
  readonly #app: App;
  readonly #findings: Derived<Finding>;
  #finding?: Finding;
  #stops: number[] = [];
  /** The index of the stop at or below T. */
  #stop = 0;

  constructor(app: App) {
    this.#app = app;
    this.#findings = new Derived(() => app.refresh());
  }

  advance(by: number): void {
    if (this.#stops[this.#stop + by] === undefined) return;
    this.#stop += by;
    this.#setThreshold(this.#stops[this.#stop]);
  }

  key(key: string): boolean {
    const by = rightward(key);
    if (by) this.advance(by);
    return by !== 0;
  }

  leave(): void {
    this.#findings.cancel();
    this.#finding = undefined;
  }

  #setThreshold(threshold: number | null): void {
    this.#app.store.setView({ threshold });
  }

  show(): Showing {
    const app = this.#app;
    const { spider, result } = app.live.shown ?? { spider: app.store.spider };
    const panel = [
      inspector(app),
      html`<section>
        <h2>What the slider asks</h2>
        <p>
          Can everyone be grouped with a ${MEASURE[spider.problem]} of at most <var>T</var>? The optimum is the least
          <var>T</var> for which the answer is yes.
        </p>
      </section>`,
    ];
    const pending = unsettled(app, spider, result);
    if (pending) {
      this.leave();
      return { picture: { spider }, ...pending, panel };
    }

    const optimum = result!.value!;
    const stops = stopsFor(spider, optimum);
    this.#stops = stops;
    const wanted = app.store.view.threshold ?? stops[Math.max(0, stops.indexOf(optimum) - 1)];
    // Typing the optimum as it is shown must count as the optimum, whatever its last bits.
    const threshold = number(wanted) === number(optimum) ? optimum : wanted;
    this.#stop = stops.findLastIndex((stop) => stop <= threshold);
    const { value, error } = this.#findings.get([spider, threshold], (signal) =>
      investigate(spider, threshold, result!, signal),
    );
    // Each finding names its own T and spider, so the last one can stay up until the next arrives.
    const finding = value ?? this.#finding;
    this.#finding = finding;
    const shown = finding && !error ? this.#describe(finding) : { picture: { spider }, caption: error ?? "Checking…" };
    return { ...shown, dock: this.#dock(threshold, optimum), panel };
  }

  #describe(finding: Finding): Showing {
    const { spider } = finding;
    const t = number(finding.threshold);
    if ("result" in finding) {
      const { result } = finding;
      const detail = `Here is a grouping whose ${MEASURE[spider.problem]} is ${number(result.value!)}.`;
      return {
        picture: this.#app.answerPictures.of(spider, result),
        caption: html`<b>T = ${t}</b> is possible.`,
        detail,
      };
    }
    const { sentence, marks } = finding;
    return { picture: { spider, marks }, caption: html`<b>T = ${t}</b> is impossible. ${sentence}` };
  }

  #dock(threshold: number, optimum: number): Html {
    const type = (value: number): void => this.#app.attempt(() => this.#setThreshold(checkPosition(value, "T")));
    return html`<div class="row">
        <var aria-hidden="true">T</var>${numberField("Threshold T", withoutNoise(threshold), type)}
        ${slider("Threshold slider", this.#stop, this.#stops.length - 1, number(threshold), (stop) => this.#setThreshold(this.#stops[stop]))}
      </div>
      <div class="row chips">
        ${button("Just below the optimum", () => this.#setThreshold(null))}${button(`The optimum, ${number(optimum)}`, () => this.#setThreshold(optimum))}
      </div>`;
  }
}
