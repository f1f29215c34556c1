// A recorded mode with a fixed run of steps. This moves `view.step` by button, key, slider and clock.
import { html } from "lit-html";
import type { Html } from "../../editor/controls/html.js";
import { iconButton, select, slider } from "../../editor/controls/parts.js";
import type { Spider } from "../../editor/model/spider.js";
import { RecordedMode } from "./recorded-mode.js";

const STEP_MS = 2400;
/** A step that shows little new is on screen for this share of the usual time. */
const HURRY = 1 / 8;
const SPEEDS = [0.5, 1, 2, 4, 8].map((speed): [number, string] => [speed, `${speed}×`]);

export abstract class SteppedMode<
  Recording extends { spider: Spider; lastStep: number },
> extends RecordedMode<Recording> {
  #timer?: ReturnType<typeof setTimeout>;
  #speed = 1;

  /** Whether only the slider stops at a step. The first and the last are never passed over. */
  protected passesOver?(step: number): boolean;
  /** Whether Play need not dwell on the step on show. */
  protected hurries?(): boolean;

  protected get step(): number {
    return Math.min(this.app.store.view.step, this.recording?.lastStep ?? Infinity);
  }

  advance(by: number): void {
    this.jump(this.#next(by));
  }

  key(key: string): boolean {
    const targets = { ArrowRight: this.#next(1), ArrowLeft: this.#next(-1), Home: 0, End: this.#last };
    if (key === " ") this.#playOrPause();
    else if (key in targets) this.jump(targets[key as keyof typeof targets]);
    else return false;
    return true;
  }

  override leave(): void {
    this.pause();
    super.leave();
  }

  protected jump(step: number): void {
    this.pause();
    this.#go(step);
  }

  protected pause(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.app.refresh();
  }

  protected stepControls(): Html {
    const { step } = this;
    const last = this.#last;
    const playing = this.#timer !== undefined;
    return html`<div class="row">
      ${iconButton("back", "Step back", () => this.advance(-1), step > 0)}
      <span data-control="play">
        ${iconButton(playing ? "pause" : "play", playing ? "Pause" : "Play", () => this.#playOrPause())}
      </span>
      ${iconButton("forward", "Step forward", () => this.advance(1), step < last)}
      <span data-control="slider"
        >${slider("Step", step, last, `${step + 1} of ${last + 1}`, (to) => this.jump(to))}</span
      >
      <span data-control="speed">${select("Speed", SPEEDS, this.#speed, (speed) => (this.#speed = speed))}</span>
    </div>`;
  }

  get #last(): number {
    return this.recording?.lastStep ?? this.step;
  }

  #next(by: number): number {
    let step = this.step + by;
    while (step > 0 && step < this.#last && this.passesOver?.(step)) step += by;
    return step;
  }

  #go(step: number): void {
    this.app.store.setView({ step: Math.max(0, Math.min(this.recording?.lastStep ?? step, step)) });
  }

  #playOrPause(): void {
    if (this.#timer !== undefined) return this.pause();
    const wait = (share: number, then: () => void): void => {
      this.#timer = setTimeout(then, (share * STEP_MS) / this.#speed);
    };
    const onward = (): void => tick(this.#next(1));
    const tick = (step: number): void => {
      this.#go(step);
      this.#timer = undefined;
      // Whether to linger is asked only after the short wait, by when the step has been worked out.
      if (this.step < this.#last) wait(HURRY, () => (this.hurries?.() ? onward() : wait(1 - HURRY, onward)));
    };
    tick(this.step < this.#last ? this.#next(1) : 0);
  }
}
