// "Step through": plays the frames of a replay.
import { html } from "lit-html";
import { totalOf, type Spider } from "../../core/spider.js";
import { toSpider } from "../../core/validate.js";
import { Derived } from "../../state/derived.js";
import { GALLERY } from "../../state/gallery.js";
import type { App } from "../../state/app.js";
import type { Html } from "../../controls/html.js";
import type { Mode, Showing } from "../shared/mode.js";
import { button, iconButton, select, slider, toggle } from "../../controls/parts.js";
import { compute } from "../../worker/client.js";
import { unsettled } from "../shared/answer.js";
import { CHAPTERS, Replay } from "./replay.js";
import { codePanel, effortPanel, tablePanel } from "./panel.js";

const FRAME_MS = 2400;
const SPEEDS = [0.5, 1, 2, 4, 8].map((speed): [number, string] => [speed, `${speed}×`]);

export class Steps implements Mode {
  readonly keepsPanel = true;
  readonly #app: App;
  readonly #derived: Derived<Replay>;
  #replay?: Replay;
  #timer?: ReturnType<typeof setTimeout>;
  #speed = 1;
  /** Set while the reader is in the table, away from the winning path. */
  #browsing?: { row: number; cell?: number };

  constructor(app: App) {
    this.#app = app;
    this.#derived = new Derived(() => app.refresh());
  }

  get #last(): number {
    return (this.#replay?.frames.length ?? 1) - 1;
  }

  get #step(): number {
    return Math.min(this.#app.store.view.step, this.#last);
  }

  advance(by: number): void {
    this.#jump(this.#step + by);
  }

  key(key: string): boolean {
    const target = { ArrowRight: this.#step + 1, ArrowLeft: this.#step - 1, Home: 0, End: this.#last }[key];
    if (target !== undefined) this.#jump(target);
    else if (key === " ") this.#playOrPause();
    return target !== undefined || key === " ";
  }

  leave(): void {
    this.#pause();
    this.#derived.cancel();
  }

  show(): Showing {
    const { spider } = this.#app.store;
    const { value, error } = this.#derived.get(
      [spider],
      async () => new Replay(spider, await compute("trace", [spider])),
    );
    if (value !== this.#replay && (value || error)) {
      this.#replay = value;
      this.#browsing = undefined;
    }
    // While a new trace is recorded the last stays up, with its own spider.
    const replay = this.#replay;
    if (!replay || totalOf(replay.spider, "users") === 0) return this.#untraced(spider, error);

    const { frames, trace } = replay;
    const cell = this.#browsing?.cell;
    const frame = cell === undefined ? frames[this.#step] : replay.stepFrame(trace.table!, cell);
    const lastRow = frame.state && frame.line > 1 ? trace.path.length - 1 : 0;
    const row = this.#browsing?.row ?? frame.row ?? lastRow;
    const browse = (row: number, cell?: number): void => {
      this.#pause();
      this.#browsing = { row, cell };
    };
    const table = tablePanel(replay, { row, cell, onRow: browse, onCell: (cell) => browse(row, cell) });
    return {
      picture: frame.picture,
      caption: frame.sentence,
      detail:
        cell === undefined
          ? `${frame.chapter}, step ${this.#step + 1} of ${frames.length}`
          : html`The cheapest way to one cell of the table.
            ${button("Back to the winning path", () => this.#jump(this.#step), "link")}`,
      dock: this.#player(replay),
      panel: [codePanel(replay, frame), effortPanel(replay), table],
    };
  }

  #untraced(spider: Spider, error?: string): Showing {
    const app = this.#app;
    const result = app.live.resultFor(spider);
    if (result && !result.bottleneck) return { picture: { spider }, ...unsettled(app, spider, result)! };
    const smaller = (): void => app.store.open(toSpider({ ...GALLERY.paper.instance, problem: spider.problem }));
    const detail = error && !app.readonly ? button("Step through a smaller spider", smaller, "link") : undefined;
    return { picture: { spider }, caption: error ?? "Recording the algorithm…", detail };
  }

  #player({ frames }: Replay): Html {
    const step = this.#step;
    const chapter = (name: string): Html => {
      const start = frames.findIndex((frame) => frame.chapter === name);
      return start < 0 ? undefined : toggle(name, frames[step].chapter === name, () => this.#jump(start));
    };
    const playing = this.#timer !== undefined;
    return html`<div class="row">
        ${iconButton("back", "Step back", () => this.advance(-1), step > 0)}
        ${iconButton(playing ? "pause" : "play", playing ? "Pause" : "Play", () => this.#playOrPause())}
        ${iconButton("forward", "Step forward", () => this.advance(1), step < this.#last)}
        ${slider("Step", step, this.#last, `${step + 1} of ${frames.length}`, (to) => this.#jump(to))}
        ${select("Speed", SPEEDS, this.#speed, (speed) => (this.#speed = speed))}
      </div>
      <div class="row chips" role="group" aria-label="Chapters">${CHAPTERS.map(chapter)}</div>`;
  }

  #go(step: number): void {
    this.#browsing = undefined;
    this.#app.store.setView({ step: Math.max(0, Math.min(this.#last, step)) });
  }

  #jump(step: number): void {
    this.#pause();
    this.#go(step);
  }

  #pause(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#app.refresh();
  }

  #playOrPause(): void {
    if (this.#timer !== undefined) return this.#pause();
    const tick = (step: number): void => {
      this.#go(step);
      this.#timer = step < this.#last ? setTimeout(() => tick(this.#step + 1), FRAME_MS / this.#speed) : undefined;
    };
    tick(this.#step < this.#last ? this.#step + 1 : 0);
  }
}
